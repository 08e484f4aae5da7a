"""Techniques that offer the search a bound, with its proof."""
