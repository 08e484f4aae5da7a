"""Evidence for the paper, for the reference and for the checker. `partialcover prove` runs it."""
