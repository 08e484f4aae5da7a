"""Reading tables, lists of sets and Newick trees. `reading.py` is the way in for a table."""
