"""Heuristics that find good covers. Each offers what it finds to the search's state."""
