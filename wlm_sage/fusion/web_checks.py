"""Checks of a web by routes that know nothing of how it was found."""

import operator
from collections import Counter
from collections.abc import Sequence
from functools import cache
from itertools import groupby, pairwise
from typing import TYPE_CHECKING, TypeAlias

from wlm_sage import limits, progress
from wlm_sage._types import Matrix, Ring, Scalar
from wlm_sage.arithmetic import cyclotomic, rings, sparse
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.errors import require
from wlm_sage.spectral import shapes

from sage.rings.rational_field import QQ

if TYPE_CHECKING:
    from wlm_sage.fusion.element import FusionElement
    from wlm_sage.fusion.web import JordanWeb

Checks: TypeAlias = list[tuple[str, str]]  # statements, each with its method

MULTIPLIED = "X Q = Q P^-1 J_X P, Y Q = Q J_Y and Q^-1 Q = 1"
GENERIC = "Sage's jordan_form gives the same eigenvalues and block sizes for X and Y"


def check_size(web: "JordanWeb", jordan_form: bool = False) -> None:
    """Refuse :func:`multiply_out`, with or without :func:`jordan_form`, if it is too large."""
    n, field = web.algebra()._rule.keys.size, web._layout.decomposition.field()
    limits.check(
        "checking the multiplied-out matrices",
        steps=n * n * (10 * cyclotomic.degree_of(field) + (n if jordan_form else 0)),
        instead="leave out the cross-check, or take a smaller algebra",
    )


def _elements(web: "JordanWeb") -> Sequence["FusionElement"]:
    """Return X and Y, with exact coefficients."""
    ambient = web.algebra()._exact()._ambient_algebra()
    return web._elements or [ambient._from_terms(x) for x in web._layout.generators]


def _matrix(web: "JordanWeb", x: "FusionElement", ring: Ring) -> Matrix:
    matrix = web.algebra()._exact().fusion_matrix(x)
    entries = {at: rings.converted(c, ring) for at, c in matrix.dict().items()}
    return frozen_matrix(ring, matrix.nrows(), matrix.ncols(), entries)


def _intertwines(matrix: Matrix, V: sparse.Columns, form: Matrix) -> bool:
    """Return whether M V = V F, for the ``matrix`` M and the ``form`` F."""
    M, F = sparse.from_matrix(matrix), sparse.from_matrix(form)
    return sparse.product(M, V) == sparse.product(V, F)


def multiply_out(web: "JordanWeb") -> tuple[str, str]:
    """
    Check the matrices that users get, entry by entry; Sage's sparse product is far slower.

    Q and its claimed inverse both intertwine X and Y with the Jordan forms. So their product
    commutes with those, and has no entries between different sites: the rest is computed.
    The block forms of X, of Y and of a sum of modules of every kind are checked too.
    """
    check_size(web)
    algebra, columns, permutation = web.algebra()._exact(), web.columns(), web.permutation_matrix()
    right = sparse.from_matrix(web.similarity_matrix())
    left = sparse.from_matrix(web.similarity_matrix_inverse().T)
    jx, jy = web.jordan_forms()
    ring = jx.base_ring()
    require(not columns or (permutation.T * permutation).is_one(), "P is a permutation matrix")
    forms = permutation.T * jx * permutation, jy
    for name, x, form in zip("XY", _elements(web), forms, strict=True):
        matrix = _matrix(web, x, ring)
        require(_intertwines(matrix, right, form), f"Q brings {name} to its form")
        require(web.block_form(x) == form, f"the block form of {name} is that form")
        require(_intertwines(matrix.T, left, form.T), f"Q^-1 does so for {name}")
    x = algebra.sum(algebra.some_elements())
    require(
        _intertwines(_matrix(web, x, ring), right, web.block_form(x)),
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
    statement = MULTIPLIED if len(web._axes()) == 2 else "X Q = Q J_X and Q^-1 Q = 1"
    return statement, f"exact, multiplied out over {field}"


def _blocks_of_web(web: "JordanWeb", axis: int) -> Counter[tuple[int, int]]:
    """Return how many Jordan blocks X or Y has, by the index of the eigenvalue and the size."""
    return Counter(
        (subweb.indices()[axis], size)
        for subweb in web.components()
        for size in shapes.chains(subweb._points, axis)
    )


def jordan_form(web: "JordanWeb", spectra: list[list[Scalar]]) -> tuple[str, str]:
    """Compare with Sage's ``jordan_form``, by its best route: sparse, over a real field."""
    for axis, (x, values) in enumerate(zip(_elements(web), spectra, strict=True)):
        ours = Counter({(values[i], size): n for (i, size), n in _blocks_of_web(web, axis).items()})
        theirs: Counter[tuple[Scalar, int]] = Counter()
        if (matrix := _matrix(web, x, values[0].parent())).nrows():
            form = matrix.jordan_form()
            cuts = [0, *form.subdivisions()[0], form.nrows()]
            theirs.update((form[a, a], b - a) for a, b in pairwise(cuts))
        require(ours == theirs, f"Sage's jordan_form of {'XY'[axis]} has the web's blocks")
    return GENERIC, "jordan_form, sparse, over the real fields of the eigenvalues"


def ranks(web: "JordanWeb") -> tuple[str, str]:
    """Check the Jordan blocks by the ranks of f(X)^k and f(Y)^k, with f a minimal polynomial."""
    for axis, x in enumerate(_elements(web)):
        field, blocks = web._layout.decomposition.field(), _blocks_of_web(web, axis)
        rational = web.algebra()._rule.decomposition.summands_for(x._terms())[0]
        matrix = _matrix(web, x, QQ).dense_matrix() if rational else _matrix(web, x, field)
        evaluated = cache(operator.methodcaller("__call__", matrix))
        for i, value in enumerate(web._layout.eigenvalues(axis, field)):
            f = value.minpoly() if rational else field["x"]([-value, 1])
            sizes = [size for k, size in blocks.elements() if k == i]
            power = evaluated(f)
            for exponent in range(1, max(sizes) + 2):
                nullity = f.degree() * sum(min(size, exponent) for size in sizes)
                holds = matrix.nrows() - power.rank() == nullity
                require(holds, f"the powers of {'XY'[axis]} have the ranks of the web's blocks")
                power *= evaluated(f)
    subject = "X and Y have" if len(web._axes()) == 2 else "X has"
    return f"{subject} the web's eigenvalues and block sizes", "exact ranks of powers"
