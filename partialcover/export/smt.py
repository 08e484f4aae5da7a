"""A certificate's obligations as one SMT-LIB 2 query, which is unsatisfiable if they all hold."""

from partialcover_checks import Certificate, Instance
from partialcover_checks.certificate import claims_made
from partialcover_checks.encoding import Encoding
from partialcover_checks.smtlib import Obligation, all_of


def smtlib(instance: Instance, claims: Certificate[int]) -> str:
    """These are the very terms that Z3 is given."""
    encoding, made = Encoding(instance, claims), claims_made(claims)
    lines = [
        "; The claims of a Partial Cover certificate. The answer is unsat exactly if all hold.\n",
        "(set-logic ALL)\n",
        *(step.script() for step in encoding.prelude()),
    ]
    for claim in made:
        formulas = []
        for step in getattr(encoding, f"check_{claim}")():
            if isinstance(step, Obligation):
                formulas.append(step.formula)
            else:
                lines.append(step.script())
        lines.append(f"(define-fun claim_{claim} () Bool {all_of(formulas)})\n")
    lines.append(f"(assert (not {all_of(f'claim_{claim}' for claim in made)}))\n(check-sat)\n")
    return "".join(lines)
