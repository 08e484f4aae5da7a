"""Trying a certificate with some of its claims changed."""

from dataclasses import replace
from fractions import Fraction

from partialcover_checks import Rejected, Verified, verify

HAIR = Fraction(1, 10**30)


def rejection(instance, certificate, **changes):
    verdict = verify(instance, replace(certificate, **changes))
    assert isinstance(verdict, Rejected)
    assert not verdict
    return str(verdict)


def accepts(instance, certificate, **changes):
    return isinstance(verify(instance, replace(certificate, **changes)), Verified)
