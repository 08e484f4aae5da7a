"""Writing instances and proofs for other tools, so that we need not be trusted."""
