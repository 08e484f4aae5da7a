"""Prove that the checker's Z3 encoding accepts nothing false, on small problems.

The encoder is run with symbols in place of numbers. So for one small problem and one shape of
certificate, Z3 proves this for all the numbers at once. `argument` puts the questions to Z3,
`steps` follows a proof step by step, and `models` and `claims` list the shapes.
"""
