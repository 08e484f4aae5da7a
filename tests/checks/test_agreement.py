"""On random claims the checkers agree, or `verify` would raise, and what they accept is true."""

from collections import Counter
from fractions import Fraction
from random import Random

from partialcover_checks import Branch, Certificate, Dual, Instance, Listing, Unreachable
from partialcover_reference.instance import transpose
from support.near_misses import changed_cases, lemma_cases, lemmas_of
from support.oracles import best_value, has_gamma, optimum, subsets
from support.verdicts import verify


def random_instance(random, height, width, density=0.5):
    covers = [[i for i in range(height) if random.random() < density] for _ in range(width)]
    numbers = [
        Fraction(random.randint(0, 4), random.choice([1, 1, 2])) for _ in range(height + width)
    ]
    elements, sets = [f"e{i}" for i in range(height)], [f"s{j}" for j in range(width)]
    return Instance(
        elements,
        numbers[:height],
        sets,
        numbers[height:],
        covers,
        Fraction(random.randint(0, 8), 2),
    )


def random_dual(random, instance):
    multiplier = Fraction(random.randint(0, 4), 2)
    pairs = zip(instance.elements, instance.profits, strict=True)
    return Dual(
        multiplier,
        {name: multiplier * p * random.choice([0, 1, 1, Fraction(1, 2)]) for name, p in pairs},
    )


def random_tree(random, instance, free):
    if not free or random.random() < 0.4:
        return [Unreachable() if random.random() < 0.2 else random_dual(random, instance)]
    return [
        Branch(free[0]),
        *random_tree(random, instance, free[1:]),
        *random_tree(random, instance, free[1:]),
    ]


def test_no_accepted_bound_exceeds_the_optimum():
    outcomes = Counter()
    for seed in range(2500):
        random = Random(seed)
        instance = random_instance(random, 3, 3)

        def some_sets(instance=instance, random=random):
            return [name for name in instance.sets if random.random() < 0.6]

        optional = {
            "lp_covers": (some_sets(), some_sets()),
            "prize_collecting_cover": some_sets(),
            "merge_cover": some_sets(),
            "branch_tree": random_tree(random, instance, some_sets()),
            "lower_bound": Fraction(random.randint(0, 6), 2),
            "ratio": Fraction(random.randint(2, 8), 2),
            "status": "optimal",
        }
        chosen = dict(random.sample(sorted(optional.items()), random.randint(1, 2)))
        verdict = verify(
            instance, Certificate(cover=some_sets(), dual=random_dual(random, instance), **chosen)
        )
        if verdict:
            best = optimum(instance)
            assert verdict.lower_bound <= best
            assert verdict.cost <= chosen.get("ratio", 0) * best or "ratio" not in chosen
            outcomes.update(f"true {claim}" for claim in chosen)
        else:
            outcomes[f"false {verdict.check}"] += 1
    expected = {f"{truth} {claim}" for claim in optional for truth in ("true", "false")}
    assert expected - outcomes.keys() == set()


def accepts_order(instance):
    return bool(
        verify(
            instance,
            Certificate(cover=instance.sets, order=Listing(instance.elements, instance.sets)),
        )
    )


def matrix_instance(rows, width):
    elements, sets = [f"e{i}" for i in range(len(rows))], [f"s{j}" for j in range(width)]
    return Instance(elements, [1] * len(rows), sets, [1] * width, transpose(rows, width), 0)


def test_an_order_is_accepted_exactly_if_it_has_no_gamma():
    for bits in range(2**9):
        rows = [[j for j in range(3) if bits >> (3 * i + j) & 1] for i in range(3)]
        assert accepts_order(matrix_instance(rows, 3)) == (not has_gamma(rows))


def test_one_wrong_entry_is_found_across_the_encoding_s_windows():
    verdicts = Counter()
    for seed in range(150):
        random, width = Random(seed), 130
        ends = sorted(random.randrange(width) for _ in range(30))
        rows = [list(range(max(end - random.randint(0, 9), 0), end + 1)) for end in ends]
        rows.append(list(range(width)))
        changed = random.choice([random.randrange(len(rows)), -1])
        rows[changed] = sorted(set(rows[changed]) ^ {random.choice(rows[changed - 1])})
        verdicts[is_greedy := not has_gamma(rows)] += 1
        assert accepts_order(matrix_instance(rows, width)) == is_greedy
        assert accepts_order(matrix_instance(transpose(rows, width), len(rows))) == is_greedy
    assert min(verdicts[True], verdicts[False]) > 10


def is_true(instance, lemma):
    """Of every choice of sets, whatever the instance allows."""

    def left_side(chosen):
        covered = {instance.elements[i] for j in chosen for i in instance.covers[j]}
        on_sets = sum(lemma.sets.get(instance.sets[j], 0) for j in chosen)
        return on_sets + sum(b for name, b in lemma.elements.items() if name not in covered)

    return min(map(left_side, subsets(range(len(instance.sets))))) >= lemma.at_least


def test_no_accepted_lemma_is_false_and_no_bound_from_one():
    originals, outcomes = lemma_cases(60), Counter()
    assert all(verify(*case) for case in originals)
    for instance, claims in [*originals, *changed_cases(originals, 8)]:
        verdict = verify(instance, claims)
        if verdict or verdict.check == "cuts":
            outcomes[bool(verdict), all(is_true(instance, one) for one in lemmas_of(claims))] += 1
        if verdict and verdict.status != "infeasible":
            best = best_value(instance)
            assert verdict.lower_bound <= best
            assert verdict.upper_bound is None or best <= verdict.upper_bound
    assert outcomes[True, False] == 0
    assert min(outcomes[True, True], outcomes[False, False], outcomes[False, True]) >= 10
