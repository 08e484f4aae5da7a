"""Lemmas that Z3 proves for all sizes. Each also says where to test its hypotheses in a real run."""
