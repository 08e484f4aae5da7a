"""Techniques that offer the search a cover."""
