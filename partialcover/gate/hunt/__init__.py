"""The hunt: a search for the instance on which a solver does worst.

`hunter` runs it, and has its findings checked. `chooser` picks each case, from the probes and
climbs of `searches`. `appraisal` takes a quick look at each answer, with the unchecked numbers of
`estimates`. `quality` says how near an answer came to breaking the contract.
"""
