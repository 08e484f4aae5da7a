"""From a parsed model to the problem that the checker is given."""

from partialcover.search.recognise import recognise
from partialcover_checks import InputError, Instance
from partialcover_checks.source import with_source, without_cover

from .models.program import ParsedModel
from .options import ReadSummary


def instance_in(program: ParsedModel, account: ReadSummary) -> Instance:
    """The search proposes the instance. The model is attached here, out of its reach."""
    model = program.model()
    try:
        instance, account.layout, account.sources, question_rows = recognise(model)
    except InputError as misfit:
        return without_cover(model, str(misfit), program)
    return with_source(instance, model, question_rows, program)
