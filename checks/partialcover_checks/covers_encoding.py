"""The claims about an instance's terms and about a cover, as SMT-LIB obligations.

In every encoding, Python only picks which of the problem's and the answer's own numbers enter a
term. The solver does every sum, product and comparison. No id or name of the user's appears.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import compress, zip_longest

from .certificate import Certificate, claimed
from .exact import Rational
from .instance import Instance
from .smtlib import Commands, Definition, Names, Obligation, Term, distinct, each, numeral, total


class CoverClaimsEncoding:
    """The checks of `CoverClaims`, each stated again for Z3.

    `term` writes a number. The proofs of soundness pass one that writes a symbol instead.
    """

    def __init__(
        self,
        instance: Instance,
        certificate: Certificate[int],
        term: Callable[[Rational], Term] = numeral,
    ) -> None:
        self.instance, self.claims, self.term = instance, certificate, term
        self.names = Names(term)
        self.costs = list(map(term, instance.costs))
        self.profits = list(map(term, instance.profits))

    def prelude(self) -> Commands:
        yield Definition("target", self.term(self.instance.target))
        yield Definition("total_profit", total(self.profits))

    def check_target(self) -> Commands:
        yield self.equal(self.claims.target, "target")

    def check_budget(self) -> Commands:
        yield self.equal(self.claims.budget, self.term(claimed(self.instance.budget)))

    def check_include(self) -> Commands:
        yield from _same(claimed(self.claims.include), self.instance.taken)

    def check_exclude(self) -> Commands:
        yield from _same(claimed(self.claims.exclude), self.instance.dropped)

    def check_reachable_profit(self) -> Commands:
        dropped = set(self.instance.dropped)
        reachable = self._profit(j for j in range(len(self.costs)) if j not in dropped)
        yield self.equal(self.claims.reachable_profit, reachable)

    def check_cover(self) -> Commands:
        yield from self.measure("cover", claimed(self.claims.cover))
        if self.instance.budget is not None:
            yield Obligation(f"(<= cover_cost {self.term(self.instance.budget)})")
        elif self.instance.multiplier is None:
            yield Obligation("(>= cover_profit target)")

    def check_cost(self) -> Commands:
        yield self.equal(self.claims.cost, "cover_cost")

    def check_profit(self) -> Commands:
        yield self.equal(self.claims.profit, "cover_profit")

    def measure(self, name: str, cover: Sequence[int]) -> Commands:
        """The instance allows this choice. Defines `name`_cost and `name`_profit."""
        included = set(self.instance.taken)
        yield from distinct([*cover, *self.instance.dropped])
        yield from _same([j for j in cover if j in included], self.instance.taken)
        yield Definition(f"{name}_cost", total(self.costs[j] for j in cover))
        yield Definition(f"{name}_profit", self._profit(cover))

    def equal(self, claim: Rational | None, actual: Term) -> Obligation:
        return Obligation(f"(= {self.term(claimed(claim))} {actual})")

    def _profit(self, cover: Iterable[int]) -> Term:
        covered = bytearray(len(self.profits))
        for j in cover:
            for i in self.instance.covers[j]:
                covered[i] = True
        return total(compress(self.profits, covered))


def _same(listed: Sequence[int], actual: Sequence[int]) -> Commands:
    """The lists have the same positions. `actual` is in order."""
    pairs = zip_longest(sorted(listed), actual, fillvalue="(- 1)")
    yield from each(f"(= {ours} {theirs})" for ours, theirs in pairs)
