"""Presenting checked results: summaries, explanations, curves and plots."""
