r"""
From the sites back to the fundamental algebra: sums of the rows of the inverse of Q.

Row (i, j, l, l') is the element that equals x^l y^l' at the site (i, j) and 0 at all others.
"""

from collections.abc import Iterable, Iterator
from typing import Any

from wlm_sage import limits
from wlm_sage.arithmetic import cyclotomic, rings
from wlm_sage.labels import fold
from wlm_sage.limits import Cost
from wlm_sage.tadpole import spectrum, tables
from wlm_sage.webs import local
from wlm_sage.webs.local import Series, Terms


def check_interpolation(p: int, q: int, rational: bool, what: str) -> None:
    """Refuse to run :func:`interpolate` over all sites if that is too much."""
    count = 7 * p * q
    limits.check(
        Cost(
            entries=count,
            steps=2
            * count
            * local.site_count(p, q, rational)
            * cyclotomic.product_steps(2 * p * q),
        ),
        what,
        "use a smaller model",
    )


def interpolate(
    p: int, q: int, parts: Iterable[tuple[int, int, int, Series]], field: Any, rational: bool
) -> Terms:
    """
    Return the element with the given series at the sites (i, j), each standing for n sites.

    For ``rational`` the series at the other sites of an orbit are the conjugates.
    """
    total: Terms = {}
    for i, j, n, series in parts:
        left = tables.chain(tables.hermite, p, i, rings.cosines(p, field, 2 * p * q))
        right = tables.chain(tables.hermite, q, j, rings.cosines(q, field, 2 * p * q))
        for l, row in enumerate(left):
            scaled = [(n * c, right[m]) for (k, m), c in series.items() if k == l]
            other = [sum(c * h[v] for c, h in scaled) for v in range(len(right[0]))]
            for label, c in fold.fold(p, q, _terms(row), _terms(other)).items():
                total[label] = total.get(label, 0) + c
    return {k: cyclotomic.mean_of_conjugates(c) for k, c in total.items()} if rational else total


def _terms(vector: Iterable[Any]) -> list[tuple[int, Any]]:
    return [(vertex, c) for vertex, c in enumerate(vector) if c]


def _rational_rows(rho: int, g: int, l: int) -> list[list[tuple[int, Any]]]:
    """Return a rational basis of the span of the rows (i, l), for i in the orbit of g."""
    row = tables.hermite(rho, g)[l]
    multipliers = cyclotomic.multiples_of_angle(
        spectrum.eigenvalue(rho, g), spectrum.orbits(rho)[g]
    )
    return [_terms(cyclotomic.mean_of_conjugates(c * h) for h in row) for c in multipliers]


def rational_basis(p: int, q: int, least_order: int) -> Iterator[Terms]:
    """Yield a basis over QQ of the span of the rows with l + l' >= ``least_order``."""
    limits.check(Cost(entries=(7 * p * q) ** 2), "a basis of the radical", "use a smaller model")
    for i, j, _ in local.sites_up_to_conjugacy(p, q, True):
        for l, m in local.staircase(p, q, i, j):
            if l + m >= least_order:
                rights = _rational_rows(q, j, m)
                for left in _rational_rows(p, i, l):
                    yield from (fold.fold(p, q, left, right) for right in rights)
