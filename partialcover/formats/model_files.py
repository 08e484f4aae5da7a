"""Turning a parsed model into the instance that the checker is given."""

from partialcover.search.recognise import recognise
from partialcover_checks import InputError, Instance
from partialcover_checks.source import with_source, without_cover

from .models.parsed_model import ParsedModel
from .options import ReadSummary


def instance_in(parsed: ParsedModel, summary: ReadSummary) -> Instance:
    """The cover that the search recognises in the model, or else an instance with no sets.

    The recognition is not trusted. The model is attached afterwards, so the search cannot replace
    it, and the checker holds every answer to that model.
    """
    model = parsed.model()
    try:
        instance, summary.layout, summary.sources, limit_rows = recognise(model)
    except InputError as misfit:
        return without_cover(model, str(misfit), parsed)
    return with_source(instance, model, limit_rows, parsed)
