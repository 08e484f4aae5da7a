"""The certificate checker. It shares no code with the solver.

To read it: `certificate` lists the claims, `kernel` checks each in exact arithmetic by the rules
in `inequalities` and `bounds`, `encoding` states each again for Z3, and `verdict` requires that the
two agree.
"""

from .certificate import Branch, Certificate, Cut, Dual, Lemma, Listing, Unreachable
from .exact import InputError, Rational
from .instance import Instance
from .prover import CheckerError
from .verdict import Rejected, Verified, verify

__all__ = [
    "Branch",
    "Certificate",
    "CheckerError",
    "Cut",
    "Dual",
    "InputError",
    "Instance",
    "Lemma",
    "Listing",
    "Rational",
    "Rejected",
    "Unreachable",
    "Verified",
    "verify",
]
