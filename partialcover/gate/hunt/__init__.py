"""The search for the instance on which a program does worst, guided by its answers.

`hunter` runs it and has its findings checked. `climbs` chooses the cases, by the scores that
`appraisal` gives, from the unchecked numbers of `estimates`. `standing` is how near a case came.
"""
