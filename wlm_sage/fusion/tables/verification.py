"""The checks of ``verify()`` on a user's algebra."""

import random
from itertools import product

from wlm_sage import progress
from wlm_sage._types import Key
from wlm_sage.errors import LimitError, VerificationError, require
from wlm_sage.fusion.tables.axioms import Source
from wlm_sage.fusion.tables.table_rule import TableRule, checked_table
from wlm_sage.fusion.web_checks import Checks

_ALL_TRIPLES_UP_TO = 12  # modules
_SAMPLE = 100
_VERLINDE_SAMPLE = 10


def _triples(size: int) -> tuple[list[tuple[int, ...]], str]:
    if size <= _ALL_TRIPLES_UP_TO:
        return list(product(range(size), repeat=3)), f"all {size**3} triples"
    choose = random.Random(0).randrange
    sample: list[tuple[int, ...]] = [
        (choose(size), choose(size), choose(size)) for _ in range(_SAMPLE)
    ]
    return sample, f"a seeded sample of {_SAMPLE} triples"


def axioms(rule: TableRule[Key]) -> Checks:
    """Prove the axioms again, and test associativity by multiplying out too."""
    constants, names, unit, generators = rule.table
    size, times = constants.size, constants.product_of_sums
    try:
        fresh = checked_table(constants, Source(names)).with_generators(generators)
    except LimitError:
        raise
    except ValueError as error:
        raise VerificationError(f"verification failed at: {error}") from None
    triples, which = _triples(size)
    for a, b, c in progress.track(triples, len(triples), "triples"):
        left, right = times(constants.product(a, b), {c: 1}), times({a: 1}, constants.product(b, c))
        require(left == right, f"({names[a]}*{names[b]})*{names[c]}")
    require(fresh.unit == unit, "the unit")
    for a in range(size if unit else 0):
        require(times(unit or {}, {a: 1}) == {a: 1}, f"the unit times {names[a]}")
    checks = [
        (f"all {size} modules commute", "exact, on the whole table"),
        ("the generators generate the algebra", "by a rank modulo a prime, which proves it"),
        ("the product is associative", "exact: the matrices of generators commute with all others"),
        (f"(ab)c = a(bc) for {which}", "exact, by multiplying out"),
    ]
    if unit is None:
        return [*checks, ("there is no unit", "exact, by linear equations")]
    return [*checks, (f"the unit is {rule.shown(rule.in_keys(unit))}", "exact, on every module")]


def verlinde(rule: TableRule[Key]) -> Checks:
    """Compare some constants with the Verlinde formula."""
    keys, choose = list(rule.keys), random.Random(0).choice
    for _ in range(_VERLINDE_SAMPLE):
        x, y = choose(keys), choose(keys)
        terms = rule.product(x, y)
        for z in choose([*terms] or keys), choose(keys):
            found = rule.decomposition.verlinde_coefficient(x, y, z)
            require(found == terms.get(z, 0), f"the Verlinde formula for {x}, {y} and {z}")
    statement = f"the Verlinde formula gives a seeded sample of {2 * _VERLINDE_SAMPLE} constants"
    return [(statement, "exact, from the local summands")]
