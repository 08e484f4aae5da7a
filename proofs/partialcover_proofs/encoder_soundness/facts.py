"""True statements about products and floors, as hints for queries that were made linear.

Each is true whatever terms are put in it, so a poor choice can only cost a proof.
"""

from collections.abc import Iterable, Sequence

from partialcover_checks.smtlib import Term, all_of, numeral, total

MINUS_ONE = numeral(-1)


def floor_of(x: Term) -> Term:
    return f"(to_real (to_int {x}))"


def sign_of_product(p: Term, q: Term) -> Term:
    """The signs of p and q give the sign of p·q."""
    return (
        f"(let ((p {p}) (q {q}) (pq (* {p} {q}))) (and"
        " (=> (or (and (>= p 0.0) (>= q 0.0)) (and (<= p 0.0) (<= q 0.0))) (>= pq 0.0))"
        " (=> (or (and (>= p 0.0) (<= q 0.0)) (and (<= p 0.0) (>= q 0.0))) (<= pq 0.0))"
        " (=> (or (and (> p 0.0) (> q 0.0)) (and (< p 0.0) (< q 0.0))) (> pq 0.0))"
        " (=> (or (and (> p 0.0) (< q 0.0)) (and (< p 0.0) (> q 0.0))) (< pq 0.0))))"
    )


def quotient(top: Term, bottom: Term, times: Term = "1.0") -> Term:
    """A quotient times its divisor is its dividend, here with both sides times a third term."""
    return f"(or (= {bottom} 0.0) (= (* (/ {top} {bottom}) {bottom} {times}) (* {top} {times})))"


def stays_whole(products: Iterable[Sequence[Term]]) -> Term:
    """A sum of products of whole numbers is whole, and so is its negative."""
    products = list(products)
    factors = (f"(is_int {x})" for some in products for x in some if x != MINUS_ONE)
    sum_ = total(f"(* 1.0 {' '.join(some)})" for some in products)
    return f"(=> {all_of(factors)} (and (is_int {sum_}) (is_int (- {sum_}))))"


def a_floor(x: Term) -> Term:
    """⌊x⌋ is whole, and at most x."""
    return f"(let ((f {floor_of(x)})) (and (is_int f) (is_int (- f)) (<= f {x})))"


def beside_the_floor(n: Term, x: Term) -> Term:
    """A whole number n is at most x only if it is at most ⌊x⌋, and above x only from ⌊x⌋ + 1."""
    floor = floor_of(x)
    return f"(=> (is_int {n}) (ite (<= {n} {x}) (<= {n} {floor}) (>= {n} (+ {floor} 1.0))))"


def nothing_between(n: Term, at: int) -> Term:
    """No whole number n lies strictly between `at` and `at` + 1."""
    return f"(=> (is_int {n}) (or (<= {n} {numeral(at)}) (>= {n} {numeral(at + 1)})))"
