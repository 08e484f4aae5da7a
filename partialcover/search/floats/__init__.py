"""The LP in floats, and the way back from its duals to exact ones."""
