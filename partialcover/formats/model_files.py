"""From a parsed model to the problem that the checker is given."""

from partialcover.search.recognise import recognise
from partialcover_checks import InputError, Instance
from partialcover_checks.source import with_source, without_cover

from .models.parsed_model import ParsedModel
from .options import ReadSummary


def instance_in(parsed: ParsedModel, summary: ReadSummary) -> Instance:
    """The search proposes the instance. The model is attached here, out of its reach."""
    model = parsed.model()
    try:
        instance, summary.layout, summary.sources, limit_rows = recognise(model)
    except InputError as misfit:
        return without_cover(model, str(misfit), parsed)
    return with_source(instance, model, limit_rows, parsed)
