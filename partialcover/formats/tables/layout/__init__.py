"""Deciding, from evidence, which of a table's rows and columns play which role."""
