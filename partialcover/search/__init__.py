"""The search for covers and bounds. All of it is untrusted: it only proposes certificates.

Some words recur throughout. A *case* is a node of branch and bound, in which some sets are *taken*
and some are *dropped*. *Twins* are elements that lie in the same sets, and are merged into one. The
*grid* is the largest number of which every cost is a multiple, so that a bound can be rounded up to
it. `control` holds the time limit and reports progress.
"""
