"""Which statements ``C.verify()`` checks, in which cases, and its report."""

import random
from collections.abc import Callable, Sequence
from functools import partial
from itertools import product
from math import isqrt, prod
from typing import NamedTuple

from wlm_sage import limits, progress
from wlm_sage._types import SageObject
from wlm_sage.errors import require
from wlm_sage.models.category import axioms, comparison, costs, keys, text
from wlm_sage.models.category.group import QuantumGroup
from wlm_sage.models.category.representations import BasisRepresentation, basis
from wlm_sage.models.labels.order import Labels
from wlm_sage.render.report import VerificationReport

_CASES = {1: "modules", 2: "pairs", 3: "triples", 4: "quadruples"}
_SAMPLE = 12  # cases
_DRAWS = 50  # for each case, before the sample stays smaller


class Statement(NamedTuple):
    """What must hold for any ``arity`` basis modules, or for projective ones."""

    words: str
    holds: Callable[..., bool]
    arity: int
    projective: bool = False


def statements(algebra: SageObject) -> dict[str, Statement]:
    """Return the statements, by the names under which ``costs`` knows them."""
    return {
        "relations": Statement(
            "basis modules and their products satisfy the relations of the quantum group",
            axioms.relations,
            2,
        ),
        "dimensions": Statement(
            "the dimension is fp_dimension(), and quantum_dimension() is the trace of the pivot",
            partial(comparison.dimensions, algebra),
            1,
        ),
        "duality": Statement(
            "each module is isomorphic to its dual, and its four pairings are morphisms",
            axioms.duality,
            1,
        ),
        "layers": Statement(
            "layers() are the socle and the radical layers, and add up to composition_factors() "
            "without the L(r,s)",
            comparison.layers,
            1,
        ),
        "hom": Statement(
            "hom_dimension() counts the solutions of the equations for a morphism",
            comparison.hom_dimension,
            2,
        ),
        "fusion": Statement(
            "the summands of a tensor product are the product in the fundamental algebra",
            partial(comparison.fusion, algebra),
            2,
        ),
        "decomposition": Statement(
            "in decomposition(), I is a morphism and P is its inverse", axioms.decomposition, 2
        ),
        "search": Statement(
            "a search in the whole product finds the summands that the two sides give",
            axioms.search,
            2,
        ),
        "twist": Statement(
            "the twist has the eigenvalue exp(2 pi i lowest_weight()), and its largest Jordan cell "
            "has the size rank()",
            partial(comparison.twist, algebra),
            1,
        ),
        "ribbon": Statement(
            "the twist is the partial trace of the braiding, and its transpose on the dual",
            axioms.twist_is_trace,
            1,
        ),
        "balance": Statement(
            "the braiding is a morphism, and its square gives twists of products and Hopf links",
            axioms.balance,
            2,
        ),
        "naturality": Statement(
            "the braiding commutes with the inclusions of the summands of a product",
            axioms.naturality,
            3,
        ),
        "braids": Statement(
            "a product is braided factor by factor, and the Yang-Baxter equation holds",
            axioms.braid_relations,
            3,
        ),
        "factorisation": Statement(
            "F, as a product of one F for each side, is F by its definition",
            axioms.factorisation,
            3,
        ),
        "pentagon": Statement("F satisfies the pentagon identity", axioms.pentagon, 4),
        "hexagons": Statement("F and R satisfy both hexagon identities", axioms.hexagons, 3),
        "hopf": Statement(
            "the coefficients of an open Hopf link are entries of the Jordan web's Q",
            partial(comparison.hopf_link, algebra),
            2,
        ),
        "trace": Statement(
            "modified_trace() is the partial trace on the product of (p,p') with a simple module",
            comparison.modified_trace,
            1,
            projective=True,
        ),
    }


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


def _cases(
    name: str, statement: Statement, modules: Sequence[BasisRepresentation], effort: int
) -> tuple[list[tuple[BasisRepresentation, ...]], str]:
    """Return the cases in which a statement is checked, and how the report describes them."""
    group, arity = modules[0].group, statement.arity
    if statement.projective:
        modules = [V for V in modules if keys.is_projective(group.p, group.q, V.key)]
    total = f"{len(modules) ** arity:,} {'projective ' * statement.projective}{_CASES[arity]}"
    if costs.affords_all(name, group.order, [V.key for V in modules], arity, effort):
        return list(product(modules, repeat=arity)), f"all {total}"
    count = _SAMPLE * isqrt(effort)  # the rest of the effort goes into larger cases
    cases = sample(
        modules, arity, costs.largest_case(name, group.order, count, effort), count, name
    )
    reached = max((prod(V.dimension for V in case) for case in cases), default=0)
    return cases, f"a sample of {len(cases)} of the {total}, up to dimension {reached}"


def verify(title: str, algebra: SageObject, group: QuantumGroup, effort: int) -> VerificationReport:
    """Check every statement, in all cases or on a sample."""
    p, q = group.p, group.q
    group.check_field()
    claims = statements(algebra)
    cost = costs.verification(group.order, len(claims), effort)
    limits.check_cost(
        cost, "verifying the tensor category", "take a smaller model" + " or effort" * (effort > 1)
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
