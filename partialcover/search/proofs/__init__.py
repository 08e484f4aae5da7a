"""Proofs as the search holds them: in exact numbers, with positions in place of ids."""
