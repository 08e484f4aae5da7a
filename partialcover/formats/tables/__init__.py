"""Tables, and the trees that are read with a node table."""
