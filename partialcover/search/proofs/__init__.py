"""Proofs as the search holds them: in exact numbers, and by position."""
