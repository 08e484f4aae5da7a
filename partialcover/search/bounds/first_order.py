"""Where the LP takes long, a rough solution and the local search come before it."""

from .. import tuning
from ..covers import local_search
from ..proofs.twins import Twins
from ..state import TargetSearch
from .linear_program import relaxed


def run(search: TargetSearch) -> None:
    control, twins = search.control, Twins(search.model)
    lp = search.lp_of(twins.merged)
    with control.allowing(max(control.seconds_left * tuning.LP_TIME_SHARE, tuning.GRACE_SECONDS)):
        rough = lp.estimate()
    search.promising = lp.floats.promising_sets()
    control.begin("improving the cover")
    search.adopt(rough._replace(dual=twins.spread(rough.dual)))
    search.offer(search.greedy, *search.hints)
    with control.allowing(max(control.seconds_left, tuning.GRACE_SECONDS)):
        local_search.run(search)
    if search.wants_cover() and control.seconds_left:
        control.begin("solving the LP")
        if 5 * len(twins.groups) < 4 * len(search.model.rows):
            root = relaxed(search, lp)
            search.adopt(root._replace(dual=twins.spread(root.dual)))
        else:  # Cuts and branching need the model's own LP, which is then solved just once.
            search.adopt(relaxed(search, search.lp))
    if search.wants_proof() and search.has_many_elements() and not search.lp.floats.work:
        local_search.run(search)  # The LP that is still to be solved takes longer.
