"""Parsers of LP and MPS files. Each gives the file's own variables, rows and objective."""
