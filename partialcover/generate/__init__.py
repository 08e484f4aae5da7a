"""Making instances: the families of `partialcover generate`, and the cases of the gate.

`cases` lists the gate's suite for a `domain`. The hunt draws from `patterns`, `decoys` and
`forests`, and changes its cases by `moves`. Whatever edits an instance does so through a `draft`.
"""
