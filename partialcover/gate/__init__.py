"""The gate: `partialcover test`, which runs another solver on our cases and judges its answers.

Start at `campaign`. It puts each case to a `solver_under_test`, has `faults` judge the answer
against a `contract`, then runs the `hunt`, and has `shrink` make each failure small.
"""
