"""Checks of a web by routes that know nothing of how it was found."""

import operator
from collections import Counter
from functools import cache, lru_cache
from itertools import groupby, pairwise
from typing import TYPE_CHECKING, TypeAlias

from wlm_sage import limits, progress
from wlm_sage._types import Matrix, Scalar
from wlm_sage.arithmetic import cyclotomic
from wlm_sage.arithmetic.matrices import frozen, rows_of
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.errors import require
from wlm_sage.fusion import costs
from wlm_sage.spectral import shapes

if TYPE_CHECKING:
    from wlm_sage.fusion.web import JordanWeb

Checks: TypeAlias = list[tuple[str, str]]  # statements, each with its method

MULTIPLIED = "X Q = Q P^-1 J_X P, Y Q = Q J_Y and Q^-1 Q = 1"
GENERIC = "Sage's jordan_form gives the same eigenvalues and block sizes for X and Y"


def check_size(web: "JordanWeb", jordan_form: bool = False) -> None:
    """Refuse :func:`multiply_out`, with or without :func:`jordan_form`, if it is too large."""
    steps = cyclotomic.steps_of_product(cyclotomic.degree_of(web._layout.decomposition.field()))
    limits.check(
        costs.web_cross_check(web.algebra()._rule.keys.size, steps, jordan_form),
        "checking the multiplied-out matrices",
        "use verify(cross_check=False) in the fundamental algebra",
    )


def _generator_matrices(web: "JordanWeb") -> list[Matrix]:
    algebra = web.algebra()._exact()
    ambient = algebra._ambient_algebra()
    return [algebra.fusion_matrix(ambient._from_terms(x)) for x in web._layout.generators]


def _intertwines(matrix: Matrix, vectors: list[Sum[int]], form: Matrix) -> bool:
    """Return whether M V = V F, for the matrix V that has the ``vectors`` as its columns."""
    times = lru_cache(maxsize=1 << 16, typed=True)(operator.mul)  # the entries repeat
    difference: list[Sum[int]] = [{} for _ in vectors]

    def add(total: Sum[int], k: int, value: Scalar) -> None:
        total[k] = total[k] + value if k in total else value

    entries = matrix.dict().items()
    for total, vector in zip(difference, vectors, strict=True):
        for (row, column), c in entries:
            if column in vector:
                add(total, row, times(c, vector[column]))
    for (row, column), c in (-form).dict().items():
        for k, entry in vectors[row].items():
            add(difference[column], k, times(c, entry))
    return not any(any(total.values()) for total in difference)


def multiply_out(web: "JordanWeb") -> tuple[str, str]:
    """
    Check the matrices that users get, entry by entry; Sage's sparse product is far slower.

    Q and its claimed inverse both intertwine X and Y with the Jordan forms. So their product
    commutes with those, and has no entries between different sites: the rest is computed.
    The block forms of X, of Y and of a sum of modules of every kind are checked too.
    """
    check_size(web)
    algebra, columns, permutation = web.algebra()._exact(), web.columns(), web.permutation_matrix()
    right = rows_of(web.similarity_matrix().T.dict(), len(columns))
    left = rows_of(web.similarity_matrix_inverse().dict(), len(columns))
    jx, jy = web.jordan_forms()
    ring = jx.base_ring()
    require(not columns or (permutation.T * permutation).is_one(), "P is a permutation matrix")
    forms = permutation.T * jx * permutation, jy
    generators = map(algebra._ambient_algebra()._from_terms, web._layout.generators)
    for name, x, form in zip("XY", generators, forms, strict=True):
        matrix = frozen(algebra.fusion_matrix(x), ring)
        require(_intertwines(matrix, right, form), f"Q brings {name} to its form")
        require(web.block_form(x) == form, f"the block form of {name} is that form")
        require(_intertwines(matrix.T, left, form.T), f"Q^-1 does so for {name}")
    x = algebra.sum(algebra.some_elements())
    require(
        _intertwines(frozen(algebra.fusion_matrix(x), ring), right, web.block_form(x)),
        "Q brings a sum of modules to its form",
    )
    sites = [list(run) for _, run in groupby(range(len(columns)), lambda n: columns[n][:2])]
    for site in progress.track(sites, len(sites), "Q^-1 Q"):
        times = cache(operator.mul)
        for a in site:
            for b in site:
                entry = sum(times(c, right[b][k]) for k, c in left[a].items() if k in right[b])
                require(entry == int(a == b), f"entry ({a},{b}) of Q^-1 Q is that of 1")
    field = f"CyclotomicField({ring._n()})" if cyclotomic.is_cyclotomic(ring) else str(ring)
    return MULTIPLIED, f"exact, multiplied out over {field}"


def jordan_form(web: "JordanWeb") -> tuple[str, str]:
    """Compare with Sage's ``jordan_form``, by its best route: sparse, over a real field."""
    for axis, matrix in enumerate(_generator_matrices(web)):
        values = web._spectrum_for_sage(axis)
        ours = Counter(
            (values[subweb.indices()[axis]], size)
            for subweb in web.components()
            for size in shapes.chains(subweb._points, axis)
        )
        theirs: Counter[tuple[Scalar, int]] = Counter()
        if matrix.nrows():
            form = frozen(matrix, values[0].parent()).jordan_form()
            cuts = [0, *form.subdivisions()[0], form.nrows()]
            theirs.update((form[a, a], b - a) for a, b in pairwise(cuts))
        require(ours == theirs, f"Sage's jordan_form of {'XY'[axis]} has the web's blocks")
    return GENERIC, "jordan_form, sparse, over the real fields of the eigenvalues"
