"""Z3 lemmas for all sizes. Each also says how its hypotheses show up in a real run."""
