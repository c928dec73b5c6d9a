"""Which statements ``C.verify()`` checks, in which cases, and its report."""

import random
from collections.abc import Callable, Sequence
from functools import partial
from inspect import signature
from itertools import product
from math import isqrt, prod
from typing import NamedTuple

from wlm_sage import limits, progress
from wlm_sage._types import SageObject
from wlm_sage.errors import require
from wlm_sage.models.category import axioms, comparison, keys, summands, text
from wlm_sage.models.category.group import QuantumGroup
from wlm_sage.models.category.representations import BasisRepresentation, basis
from wlm_sage.models.labels.order import Labels
from wlm_sage.render.report import VerificationReport

_CASES = {1: "modules", 2: "pairs", 3: "triples", 4: "quadruples"}
_SAMPLE = 12  # cases
_DRAWS = 50  # for each case, before the sample stays smaller
_BUDGET = 600_000  # steps for one statement, for each unit of effort
_WORTH_MORE = {"fusion": 10, "pentagon": 15, "hexagons": 3}  # budgets, if they buy every case
_OVERHEAD = 200  # steps of a case, for each unit of the c below
# A case of dimension d takes as long as c d^n products, with (c, n) = (4, 1.5) or else as here.
_GROWTH = {
    "dimensions": (0.3, 1),
    "hom_dimension": (0.3, 1),
    "fusion": (1, 1.5),
    "duality": (40, 1.5),
    "layers": (8, 1.5),
    "twist_is_trace": (2, 2.5),
    "balance": (7, 1.5),
    "pentagon": (7, 1.4),
    "hexagons": (12, 1.5),
    "modified_trace": (10, 1.5),
}
_WORDS: dict[Callable[..., bool], str] = {
    axioms.relations: "basis modules and their products satisfy the relations of the quantum group",
    comparison.dimensions: (
        "the dimension is fp_dimension(), and quantum_dimension() is the trace of the pivot"
    ),
    axioms.duality: "each module is isomorphic to its dual, and its four pairings are morphisms",
    comparison.layers: (
        "layers() are the socle and the radical layers, and add up to composition_factors() "
        "without the L(r,s)"
    ),
    comparison.hom_dimension: (
        "hom_dimension() counts the solutions of the equations for a morphism"
    ),
    comparison.fusion: (
        "the summands of a tensor product are the product in the fundamental algebra"
    ),
    axioms.decomposition: "in decomposition(), I is a morphism and P is its inverse",
    axioms.search: "a search in the whole product finds the summands that the two sides give",
    comparison.twist: (
        "the twist has the eigenvalue exp(2 pi i lowest_weight()), and its largest Jordan cell "
        "has the size rank()"
    ),
    axioms.twist_is_trace: (
        "the twist is the partial trace of the braiding, and its transpose on the dual"
    ),
    axioms.balance: (
        "the braiding is a morphism, and its square gives twists of products and Hopf links"
    ),
    axioms.naturality: "the braiding commutes with the inclusions of the summands of a product",
    axioms.braid_relations: (
        "a product is braided factor by factor, and the Yang-Baxter equation holds"
    ),
    axioms.factorisation: "F, as a product of one F for each side, is F by its definition",
    axioms.pentagon: "F satisfies the pentagon identity",
    axioms.hexagons: "F and R satisfy both hexagon identities",
    comparison.hopf_link: "the coefficients of an open Hopf link are entries of the Jordan web's Q",
    comparison.modified_trace: (
        "modified_trace() is the partial trace on the product of (p,p') with a simple module"
    ),
}


class Statement(NamedTuple):
    """What must hold for any ``arity`` basis modules, or for projective ones."""

    words: str
    holds: Callable[..., bool]
    arity: int
    projective: bool


def statements(algebra: SageObject) -> dict[str, Statement]:
    """Return the statements about the fundamental ``algebra``, by the names of their tests."""
    found = {}
    for test, words in _WORDS.items():
        parameters = signature(test).parameters
        holds = partial(test, algebra) if "algebra" in parameters else test
        arity = len(parameters.keys() - {"algebra"})
        found[test.__name__] = Statement(words, holds, arity, test is comparison.modified_trace)
    return found


def sample(
    modules: Sequence[BasisRepresentation], arity: int, largest: int, count: int, seed: str
) -> list[tuple[BasisRepresentation, ...]]:
    """Return up to ``count`` different cases whose product is at most ``largest``."""
    choices, cases = random.Random(seed), dict[tuple[BasisRepresentation, ...], None]()
    modules = [V for V in modules if V.key != keys.UNIT]
    least = min(V.dimension for V in modules)
    for _ in range(_DRAWS * count):
        case: list[BasisRepresentation] = []
        for left in reversed(range(arity)):
            room = largest // (prod(V.dimension for V in case) * least**left)
            if not (fitting := [V for V in modules if V.dimension <= room]):
                return []
            case.append(choices.choice(fitting))
        choices.shuffle(case)
        cases[tuple(case)] = None
        if len(cases) == count:
            break
    return list(cases)


def _steps_of_product(group: QuantumGroup) -> int:
    """Return the steps of one product of two numbers with small coefficients in the field."""
    degree = int(group.field.degree())
    return 2 + degree // 4 + degree**2 // 1200


def _cases(
    name: str, statement: Statement, modules: Sequence[BasisRepresentation], effort: int
) -> tuple[list[tuple[BasisRepresentation, ...]], str]:
    """Return the cases in which a statement is checked, and how the report describes them."""
    group, arity = modules[0].group, statement.arity
    if statement.projective:
        modules = [V for V in modules if keys.is_projective(group.p, group.q, V.key)]
    kind = "projective modules" if statement.projective else _CASES[arity]
    total = f"{len(modules) ** arity:,} {kind}"
    (c, n), each, budget = _GROWTH.get(name, (4, 1.5)), _steps_of_product(group), effort * _BUDGET
    products = sum(V.dimension**n for V in modules) ** arity
    steps = c * (_OVERHEAD * len(modules) ** arity + products * each)
    if name == "fusion":  # all pairs share a few one-sided decompositions
        every = [V.key for V in modules]
        steps = summands.products_to_fuse(every, every) * each + len(modules) ** 2 * group.order
    if steps <= budget * _WORTH_MORE.get(name, 1):
        return list(product(modules, repeat=arity)), f"all {total}"
    count = _SAMPLE * isqrt(effort)  # the rest of the effort goes into larger cases
    cases = sample(modules, arity, int((budget / (count * c * each)) ** (1 / n)), count, name)
    reached = max((prod(V.dimension for V in case) for case in cases), default=0)
    return cases, f"a sample of {len(cases)} of the {total}, up to dimension {reached}"


def verify(title: str, algebra: SageObject, group: QuantumGroup, effort: int) -> VerificationReport:
    """Check every statement, in all cases or on a sample."""
    p, q = group.p, group.q
    claims = statements(algebra)
    steps = len(claims) * effort * _BUDGET + 100 * group.order * _steps_of_product(group)
    limits.check(
        "verifying the tensor category", steps=steps, instead="take a smaller model or effort"
    )
    modules = [basis(group, keys.key_of(p, q, label)) for label in Labels(p, q)]
    checked, left_out = [], []
    for name, statement in claims.items():
        cases, method = _cases(name, statement, modules, effort)
        for case in progress.track(cases, len(cases), name):
            names = ", ".join(text.name(V, "plain") for V in case)
            require(statement.holds(*case), f"{statement.words}, for {names} in WLM({p},{q})")
        if cases:
            checked.append((statement.words, f"exactly, for {method}"))
        else:
            left_out.append(
                (statement.words, "every case is slow; verify() with a larger effort runs some")
            )
    return VerificationReport(title, checked, left_out)
