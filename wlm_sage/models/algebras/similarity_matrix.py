r"""
Multiplying out Q and its inverse from their two factors.

Entries repeat very often. So the exact route first gives each entry of a factor a code, equal for
equal numbers and opposite for opposite ones, then folds the codes as arrays, and last computes one
product for each distinct pair of codes.

REFERENCES: arXiv:0911.3229, (5.20) to (5.26). The inverse is not the paper's.
"""

from collections.abc import Sequence
from functools import cache

import numpy as np

from wlm_sage import limits, progress
from wlm_sage._types import Array, Matrix, Ring, Scalar
from wlm_sage.arithmetic import cyclotomic, rings
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.models.labels.arrays import second_pairs, vertex_arrays
from wlm_sage.models.labels.order import Labels
from wlm_sage.models.tadpole import spectrum, tables, vertices
from wlm_sage.spectral.web_layout import Column

from sage.matrix.constructor import matrix
from sage.rings import abc


def _float_factor(table: tables.Table, rho: int, wanted: list[tuple[int, int]]) -> Array:
    """Return the ``wanted`` vectors (i, l) of a ``table`` of order ``rho``, as rows of floats."""

    @cache
    def coefficients(g: int) -> Array:
        return np.array([[list(map(float, c.list())) for c in v] for v in table(rho, g)])

    @cache
    def chain(i: int) -> Array:
        g, k = spectrum.orbit(rho, i)
        multiples = np.arange(cyclotomic.degree(2 * rho)) * k % (2 * rho)
        return coefficients(g) @ np.cos(multiples * np.pi / rho)

    return np.array([chain(i)[l] for i, l in wanted])


def _coded_factor(
    table: tables.Table,
    rho: int,
    wanted: list[tuple[int, int]],
    cosines: tuple[Scalar, ...],
) -> tuple[Array, list[Scalar]]:
    """
    Return the ``wanted`` vectors (i, l) of a ``table`` as rows of codes, and the codes' values.
    """
    table = cache(table)  # the chains of a large order are not kept elsewhere
    values = [cyclotomic.field(2 * rho).zero()]
    codes = {values[0]: 0}

    def code(value: Scalar) -> int:
        if value not in codes:
            codes[value], codes[-value] = len(values), -len(values)
            values.append(value)
        return codes[value]

    @cache
    def chain(i: int) -> list[list[int]]:
        return [list(map(code, vector)) for vector in tables.chain(table, rho, i)]

    rows = np.array([chain(i)[l] for i, l in wanted], dtype=np.int64)
    return rows, [cyclotomic.conjugate(value, 1, cosines) for value in values]


def _halves(columns: Sequence[Column]) -> tuple[list[tuple[int, int]], list[tuple[int, int]]]:
    """Return the (i, l) of the first tadpole and the (j, m) of the second, for the ``columns``."""
    return [(i, l) for i, _, l, _ in columns], [(j, m) for _, j, _, m in columns]


def float_array(labels: Labels, columns: Sequence[Column], inverse: bool) -> Array:
    """Return some columns of Q, or rows of its inverse, as the rows of an array of floats."""
    table = tables.hermite if inverse else tables.taylor
    first, second = _halves(columns)
    left, right = _float_factor(table, labels.p, first), _float_factor(table, labels.q, second)
    us, vs = vertex_arrays(labels)
    result = left.take(us, axis=1)
    result *= right.take(vs, axis=1)
    if inverse:
        where, us, vs = second_pairs(labels)
        result[:, where] += left.take(us, axis=1) * right.take(vs, axis=1)
    return result


def _distinct(codes: Array) -> tuple[list[int], Array]:
    """Return the distinct absolute values of an array, and the array recoded by their positions."""
    found, positions = np.unique(np.append(np.abs(codes), 0), return_inverse=True)
    return found.tolist(), np.sign(codes) * positions[:-1].reshape(codes.shape)


def _signed(values: list[Scalar]) -> list[Scalar]:
    """Return the ``values`` and then their negatives, so that the index -n gives -values[n]."""
    return values + [-value for value in values[:0:-1]]


def _exact_entries(
    labels: Labels, columns: Sequence[Column], inverse: bool, ring: Ring, needed: Array = True
) -> tuple[Array, list[Scalar]]:
    """
    Return the ``columns`` of Q, or those rows of its inverse, as rows of codes, and their values.

    The values lie in ``ring``, and the code -n stands for the negative of the value n.
    """
    p, q = labels.p, labels.q
    table = tables.hermite if inverse else tables.taylor
    first, second = _halves(columns)
    left, xs = _coded_factor(table, p, first, rings.cosines(p, ring, 2 * p * q))
    right, ys = _coded_factor(table, q, second, rings.cosines(q, ring, 2 * p * q))
    (us, vs), needed = vertex_arrays(labels), np.broadcast_to(needed, labels.size)
    if inverse:
        where, us2, vs2 = second_pairs(labels)
        us, vs, needed = np.append(us, us2), np.append(vs, vs2), np.append(needed, needed[where])
    a, b = left[:, us] * needed, right[:, vs]
    pairs, codes = _distinct(np.sign(a * b) * (np.abs(a) * len(ys) + np.abs(b)))
    there, back = cyclotomic.quick_arithmetic(ring)
    xs, ys = list(map(there, xs)), list(map(there, ys))
    products = (xs[n // len(ys)] * ys[n % len(ys)] for n in pairs)
    values = list(map(back, progress.track(products, len(pairs), "entries")))
    if inverse:
        codes, more = codes[:, : labels.size], codes[:, labels.size :]
        terms, width = _signed(values), 2 * len(values)
        sums, recoded = _distinct(codes[:, where] * width + more)
        codes[:, where] = recoded + np.sign(recoded) * (len(values) - 1)
        for n in sums[1:]:
            m, k = divmod(n + width // 2, width)
            values.append(terms[m] + terms[k - width // 2])
    return codes, values


def check(labels: Labels, vectors: int, ring: Ring) -> None:
    """Refuse so many ``vectors`` of Q on the ``labels``, over ``ring``, if they are too large."""
    what, entries, instead = "multiplying out the web", vectors * labels.size, "take one subweb"
    if isinstance(ring, abc.RealDoubleField):
        limits.check(what, memory=40 * entries, instead=instead)
        return
    degree = cyclotomic.degree(2 * labels.p * labels.q)
    size = ring.precision() // 8 if rings.is_float(ring) else 8 * degree
    limits.check(what, entries=entries, memory=entries * size, instead=f"use floats, or {instead}")


def assemble(
    labels: Labels, columns: Sequence[Column], inverse: bool, ring: Ring, needed: Array = True
) -> Matrix:
    """
    Return the matrix of the given columns of Q, or rows of its inverse, on the ``labels``.

    The exact entries at a label that is not ``needed`` are left at 0.
    """
    check(labels, len(columns), ring)
    shape = (len(columns), labels.size) if inverse else (labels.size, len(columns))
    if not columns:
        return frozen_matrix(ring, *shape, {})
    if isinstance(ring, abc.RealDoubleField):
        array = float_array(labels, columns, inverse)
        result = matrix(ring, np.ascontiguousarray(array if inverse else array.T))
        result.set_immutable()
        return result
    working = rings.with_guard_digits(ring) if rings.is_float(ring) else ring
    codes, values = _exact_entries(labels, columns, inverse, working, needed)
    values = _signed(values if working is ring else list(map(ring, values)))
    codes = codes if inverse else codes.T
    rows, places = np.nonzero(np.array(list(map(bool, values)))[codes])
    positions = zip(rows.tolist(), places.tolist(), strict=True)
    entries = map(values.__getitem__, codes[rows, places].tolist())
    return frozen_matrix(ring, *shape, dict(zip(positions, entries, strict=True)), coerce=False)


def _factor_support(rho: int) -> Array:
    """Return whether Q_T is not zero at each [i, l, vertex]. Conjugates vanish together."""
    found = np.zeros((rho + 1, 3, vertices.size(rho)), dtype=bool)
    for g in spectrum.orbits(rho):
        for l, vector in enumerate(tables.taylor(rho, g)):
            found[g, l] = list(map(bool, vector))
    return found[[spectrum.orbit(rho, i)[0] for i in range(rho + 1)]]


def support(labels: Labels, columns: Sequence[Column]) -> Array:
    """Return the positions where Q is not zero, which is where neither factor is."""
    (i, j, l, m), (us, vs) = np.array(columns).T, vertex_arrays(labels)
    both = _factor_support(labels.p)[i, l][:, us] & _factor_support(labels.q)[j, m][:, vs]
    return np.argwhere(both.T)
