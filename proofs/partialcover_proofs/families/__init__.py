"""Families of instances. These modules only build them, and do not import Z3."""
