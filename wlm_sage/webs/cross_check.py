"""Further checks of a web, by routes that know nothing of its factors."""

import operator
from collections import Counter
from functools import cache, lru_cache
from itertools import groupby
from typing import Any

from wlm_sage import limits, progress
from wlm_sage.arithmetic import cyclotomic, rings
from wlm_sage.arithmetic.matrices import frozen
from wlm_sage.errors import require
from wlm_sage.limits import Cost
from wlm_sage.webs import shapes

from sage.rings.rational_field import QQ

MULTIPLIED = "X Q = Q P^-1 J_X P, Y Q = Q J_Y and Q^-1 Q = 1"
GENERIC = "Sage's jordan_form gives the same eigenvalues and block sizes for X and Y"


def check_size(dimension: int, order: int, generic: bool) -> None:
    """Refuse :func:`multiply_out`, and if ``generic`` also :func:`jordan_form`, if too large."""
    limits.check(
        Cost(
            steps=dimension**2 * (8 * cyclotomic.product_steps(2 * order) + 5 * dimension * generic)
        ),
        "checking the multiplied-out matrices",
        "use verify(cross_check=False) in the fundamental algebra",
    )


def _vectors(entries: dict[tuple[int, int], Any], count: int) -> list[dict[int, Any]]:
    vectors: list[dict[int, Any]] = [{} for _ in range(count)]
    for (row, column), c in entries.items():
        vectors[row][column] = c
    return vectors


def _transposed(entries: dict[tuple[int, int], Any]) -> dict[tuple[int, int], Any]:
    return {(column, row): c for (row, column), c in entries.items()}


def _intertwines(matrix: dict[Any, Any], vectors: list[Any], form: dict[Any, Any]) -> bool:
    """Return whether M V = V F, for the matrix V that has the ``vectors`` as its columns."""
    times = lru_cache(maxsize=1 << 16, typed=True)(operator.mul)  # the entries repeat
    left: list[dict[int, Any]] = [{} for _ in vectors]
    right: list[dict[int, Any]] = [{} for _ in vectors]

    def add(total: dict[int, Any], k: int, value: Any) -> None:
        total[k] = total[k] + value if k in total else value

    for total, vector in zip(left, vectors, strict=True):
        for (row, column), c in matrix.items():
            if column in vector:
                add(total, row, times(c, vector[column]))
    for (row, column), c in form.items():
        for k, entry in vectors[row].items():
            add(right[column], k, times(c, entry))
    return all(_support(a) == _support(b) for a, b in zip(left, right, strict=True))


def _support(vector: dict[int, Any]) -> dict[int, Any]:
    return {k: c for k, c in vector.items() if c}


def multiply_out(web: Any, algebra: Any) -> tuple[str, str]:
    """
    Check the matrices that users get, entry by entry; Sage's sparse product is far slower.

    Q and its claimed inverse both intertwine X and Y with the Jordan forms. So their product
    commutes with those, and has no entries between different sites: the rest is computed.
    The block forms of X, of Y and of a sum of modules of every kind are checked too.
    """
    columns, permutation = web.columns(), web.permutation_matrix()
    right = _vectors(_transposed(web.similarity_matrix().dict()), len(columns))
    left = _vectors(web.similarity_matrix_inverse().dict(), len(columns))
    jx, jy = web.jordan_forms()
    require((permutation.T * permutation).is_one() or not columns, "P is a permutation matrix")
    top = sum(algebra._exact().some_elements())
    forms = {
        "X": (algebra.X(), permutation.T * jx * permutation),
        "Y": (algebra.Y(), jy),
        "a sum of modules": (algebra.fusion_matrix(top), web.block_form(top)),
    }
    for name, (matrix, form) in forms.items():
        m, f = frozen(matrix, jx.base_ring()).dict(), form.dict()
        require(_intertwines(m, right, f), f"Q brings {name} to its form")
        if name in ("X", "Y"):
            require(web.block_form(name) == form, f"the block form of {name} is that form")
            require(_intertwines(_transposed(m), left, _transposed(f)), f"Q^-1 does so for {name}")
    sites = [list(run) for _, run in groupby(range(len(columns)), lambda n: columns[n][:2])]
    for site in progress.track(sites, len(sites), "Q^-1 Q"):
        times = cache(operator.mul)
        for a in site:
            for b in site:
                entry = sum(times(c, right[b][k]) for k, c in left[a].items() if k in right[b])
                require(entry == int(a == b), f"entry ({a},{b}) of Q^-1 Q is that of 1")
    ring = jx.base_ring()
    field = f"CyclotomicField({ring._n()})" if hasattr(ring, "_n") else "QQbar"
    return MULTIPLIED, f"exact, multiplied out over {field}"


def jordan_form(web: Any, algebra: Any) -> tuple[str, str]:
    """Compare with Sage's ``jordan_form``, by its best route: sparse, over a real field."""
    for axis, (rho, matrix) in enumerate([(web._p, algebra.X()), (web._q, algebra.Y())]):
        field = cyclotomic.real_field(2 * rho)
        if not rings.are_rational(matrix.dict().values()):  # a quotient by irrational relations
            field = QQ.algebraic_closure()
        betas = rings.cosines(rho, field, 2 * rho)
        ours = Counter(
            (betas[part.indices()[axis]], size)
            for part in web.components()
            for size in shapes.chains(part._points, axis)
        )
        theirs: Counter[tuple[Any, int]] = Counter()
        if matrix.nrows():
            form = frozen(matrix, field).jordan_form()
            cuts = [0, *form.subdivisions()[0], form.nrows()]
            theirs.update((form[a, a], b - a) for a, b in zip(cuts, cuts[1:], strict=False))
        require(ours == theirs, f"Sage's jordan_form of {'XY'[axis]} has the web's blocks")
    return GENERIC, "jordan_form, sparse, over the real fields of the eigenvalues"
