"""Readers of the model objects of PuLP, Pyomo, gurobipy and highspy."""
