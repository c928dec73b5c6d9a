"""A NIM-rep from the graphs of generators, in which every module is a polynomial."""

import re
from collections.abc import Mapping, Sequence
from itertools import combinations

from wlm_sage import limits, progress
from wlm_sage._types import Key, Matrix, Polynomial
from wlm_sage.arithmetic import rings
from wlm_sage.arithmetic.polynomials import terms_of
from wlm_sage.arithmetic.rational_arrays import RationalArray
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.errors import cut, shown
from wlm_sage.fusion import characteristic
from wlm_sage.fusion.constructions.derived import over_rationals
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.fusion.nimreps.nimrep import NimRep, exact_element
from wlm_sage.fusion.rule import FiniteFusionRule, Presentation
from wlm_sage.fusion.tables.graph_algebras import adjacency_matrices
from wlm_sage.fusion.tables.labels import UserLabels
from wlm_sage.fusion.tables.structure_constants import check_size, missing_module
from wlm_sage.fusion.tables.table_presentation import TablePresentation

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ


def _presentation(rule: FiniteFusionRule[Key], generators: list[Sum[Key]]) -> Presentation[Key]:
    """Return the presentation of a ``rule`` with a unit in the ``generators``, if they generate."""
    if rule.presentation and generators == list(rule.generators().values()):
        return rule.presentation
    size = rule.keys.size
    check_size(size)
    unit, *sums = ({rule.keys.index(k): x[k] for k in x} for x in [rule.unit or {}, *generators])
    entries = (characteristic.matrix_entries(rule, x) for x in generators)
    matrices = [RationalArray.of_entries((size, size), found) for found in entries]
    if shortfall := missing_module(size, unit, sums, matrices):
        module = rule.shown({rule.keys.at(shortfall[1]): 1})
        raise ValueError(
            f"the graphs do not determine a NIM-rep, since {module} is not a polynomial in these "
            f"elements: give graphs for generators, such as {', '.join(rule.generators())}"
        )
    return TablePresentation(rule.keys, unit, {f"g{n}": N for n, N in enumerate(matrices)})


class _Evaluation:
    """The values of polynomials at commuting ``matrices``; those of the monomials are kept."""

    def __init__(self, matrices: Sequence[Matrix]) -> None:
        self._matrices = matrices
        self._values = {(0,) * len(matrices): matrices[0].parent().one()}

    def _monomial(self, exponents: tuple[int, ...]) -> Matrix:
        if exponents in self._values:
            return self._values[exponents]
        reached = [0] * len(exponents)
        value = self._values[tuple(reached)]
        for g, exponent in enumerate(exponents):
            for reached[g] in range(1, exponent + 1):
                if tuple(reached) not in self._values:
                    self._values[tuple(reached)] = value * self._matrices[g]
                value = self._values[tuple(reached)]
        return value

    def __call__(self, f: Polynomial) -> Matrix:
        # For c * M, Sage would first build sample matrices of this size, which takes far longer.
        terms = (self._monomial(exponents)._lmul_(c) for exponents, c in terms_of(f).items())
        return sum(terms, self._matrices[0].parent().zero())


def nimrep(algebra: FiniteFusionAlgebra, graphs: object, labels: object) -> NimRep:
    """Return ``algebra.nimrep(graphs, labels)``."""
    rule = over_rationals(algebra, "a NIM-rep")._rule
    if rule.unit is None:
        raise ValueError(f"a NIM-rep needs a unit, and the {rule.title} has none")
    if not isinstance(graphs, Mapping) or not graphs:
        raise TypeError(f"give a dict from generators to graphs or matrices, not {shown(graphs)}")
    generators = [exact_element(algebra, x)._terms() for x in graphs]
    if not rings.are_rational(c for x in generators for c in x.values()):
        raise ValueError("the generators of a NIM-rep must have rational coefficients")
    own = rule.generators().items()
    names = [next((name for name, g in own if g == x), rule.shown(x)) for x in generators]
    arrays, vertices = adjacency_matrices(list(graphs.values()), [f"graphs[{x}]" for x in names])
    boundaries, rank = UserLabels.given(labels, len(vertices), vertices), len(vertices)
    size = rule.keys.size
    steps = size * size * (10 + rank * rank // 100)  # a matrix for each term of each module
    instead = "use a smaller algebra or graph"
    limits.check("this NIM-rep", memory=30 * size * rank * rank, steps=steps, instead=instead)
    given = [matrix(QQ, rank, rank, array.entries(), sparse=False) for array in arrays]

    def place(a: int, b: int) -> str:
        return f"in row {boundaries.texts[a]} and column {boundaries.texts[b]}"

    def require_zero(value: Matrix, relation: str) -> None:
        for (a, b), c in value.dict().items():
            raise ValueError(
                f"the graphs break the relation {cut(relation)} = 0: it gives {shown(c)} "
                f"{place(a, b)}"
            )

    factors = [f"({name})" if " " in name or "*" in name else name for name in names]
    for (x, M), (y, N) in combinations(zip(factors, given, strict=True), 2):
        require_zero(M * N - N * M, f"{x}*{y} - {y}*{x}")
    presentation, value = _presentation(rule, generators), _Evaluation(given)
    ring = PolynomialRing(QQ, len(given), [f"g{n}" for n in range(len(given))])
    for f in presentation.relations(ring):
        require_zero(value(f), re.sub(r"g(\d+)", lambda g: factors[int(g[1])], str(f)))
    matrices = {}
    for x in progress.track(rule.keys, size, "matrices"):
        matrices[x] = value(presentation.polynomial({x: 1}, ring)).dict()
        for (a, b), c in matrices[x].items():
            if c < 0 or c not in ZZ:
                raise ValueError(
                    f"the graphs give no NIM-rep: the matrix of {rule.shown({x: 1})} has the entry "
                    f"{shown(c)} {place(a, b)}"
                )
    return NimRep(algebra, boundaries, matrices)
