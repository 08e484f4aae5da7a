"""Problems that become Partial Cover, and what is special to each."""
