"""Helpers for every layer: numbers, messages, text, JSON, the time limit, threads and signals."""
