"""Reading a model again with every digit, for a certificate that was made from that reading."""

from partialcover.basics.messages import quietly
from partialcover.formats.model_files import instance_in
from partialcover.formats.options import ReadSummary
from partialcover.formats.overrides import with_overrides
from partialcover_checks import Certificate, InputError, Instance
from partialcover_checks.optimum import total_profit
from partialcover_checks.source import has_own_question
from partialcover_checks.terms import reachable_profit

from .model_solutions import parsed_model_of


def as_written(instance: Instance, answer: Certificate[str]) -> Instance | None:
    """The instance as --digits all would read it, with the same target, budget and fixed sets.

    None if no number was rounded, or if the answer brings no proof of its own.
    """
    proofs = answer.dual, answer.branch_tree, answer.upper_bound, answer.reachable_profit
    is_over_budget = answer.status == "infeasible" and answer.budget is not None
    if (source := instance.source) is None:
        return None
    if (parse_again := parsed_model_of(instance).as_written) is None:
        return None
    if all(proof is None for proof in proofs) and not is_over_budget:
        return None
    try:
        with quietly():
            written = instance_in(parse_again(), ReadSummary())
        include, exclude = ({*ids} - source.fixed for ids in (instance.include, instance.exclude))
        written = with_overrides(written, include=include, exclude=exclude)
        # An amount that was given beside the model may be the model's own, once that is rounded.
        is_own = answer.budget == written.budget and answer.target in (None, written.target)
        if has_own_question(instance) and (is_own or instance.multiplier is not None):
            return written
        if instance.budget is not None:
            return with_overrides(written, budget=instance.budget)
        is_same = _is_same_target(instance, written, answer)
        return with_overrides(written, target=answer.target if is_same else instance.target)
    except InputError:
        return None


def _is_same_target(instance: Instance, written: Instance, answer: Certificate[str]) -> bool:
    """Whether the answer's target is the share of `written` that `instance` asks of itself.

    A percentage of the total profit, or all that can be reached, changes with the last digits.
    """
    return answer.target is not None and any(
        whole(instance) and answer.target * whole(instance) == instance.target * whole(written)
        for whole in (reachable_profit, total_profit)
    )
