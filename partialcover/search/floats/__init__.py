"""The LP in floating point, and the way back from its duals to exact ones."""
