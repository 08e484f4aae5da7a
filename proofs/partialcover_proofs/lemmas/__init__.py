"""Lemmas that Z3 proves for all sizes. Each says where to test its hypotheses in a real run."""
