r"""
The tadpole's similarity matrix Q_T and its inverse H, one eigenvalue at a time.

Column (i, l) of Q_T holds the Taylor coefficients of order l of the vertex polynomials at beta_i.
Row (i, l) of H holds the Hermite element e_i (x - beta_i)^l as a sum of vertices, where e_i is the
idempotent at beta_i. Only the least index g of each Galois orbit is computed. Every other entry
is a conjugate of one of those, so a proof about them covers all that users get.

REFERENCES: arXiv:0911.3229, (3.43) to (3.47) for Q_T. Its inverse is not the paper's.
"""

from collections.abc import Callable
from functools import lru_cache
from math import factorial

from wlm_sage import limits
from wlm_sage._types import Scalar
from wlm_sage.arithmetic import cyclotomic
from wlm_sage.arithmetic.scalars import Scalars, dot
from wlm_sage.models.tadpole import spectrum, vertices

from sage.rings.rational_field import QQ

Chain = tuple[tuple[Scalar, ...], ...]  # indexed by the order l, and then by the vertex
Table = Callable[[int, int], Chain]

_KEPT_UP_TO = 128  # the chains of a larger order take tens of megabytes each


@lru_cache(maxsize=16)
def _derivatives(rho: int, vertex: int) -> tuple[list[int], ...]:
    """
    Return kappa times a vertex polynomial and two derivatives, in powers z^n with x = z + 1/z.

    Each list holds the coefficients for n >= 0, which are those of -n too. The polynomial is a sum
    of u_t = z^(t-1) + z^(t-3) + ... + z^(1-t), and z^n + z^-n has the derivative n u_n.
    """
    r, a = vertices.name(rho, vertex)
    found = [[sum(n < t for t in {r - a, r + a}) * ((vertex - n + 1) % 2) for n in range(r + a)]]
    for _ in range(2):
        derivative = [0] * (r + a + 1)
        for n in reversed(range(1, r + a)):
            derivative[n - 1] = derivative[n + 1] + n * found[-1][n]
        found.append(derivative)
    return tuple(found)


def taylor_entry(rho: int, i: int, l: int, vertex: int) -> Scalar:
    """Return one entry of Q_T, in closed form."""
    coefficients = enumerate(_derivatives(rho, vertex)[l])
    terms = ((sign * i * n, c) for n, c in coefficients if c for sign in ((1, -1) if n else (1,)))
    kappa = max((vertex + 1) // rho, 1)
    return cyclotomic.root_sum(2 * rho, terms, kappa * factorial(l))


def _taylor(rho: int, g: int) -> Chain:
    """Return the columns (g, l) of Q_T, for the least index ``g`` of an orbit."""
    orders = range(spectrum.depth(rho, g))
    rows = ([taylor_entry(rho, g, l, u) for l in orders] for u in range(vertices.size(rho)))
    return tuple(zip(*rows, strict=True))


def _left_chain(rho: int, g: int) -> list[list[Scalar]]:
    """Return the left Jordan chain k_l A = beta_g k_l + k_(l+1), solved from the last vertex."""
    beta, n = spectrum.eigenvalue(rho, g), vertices.size(rho)
    scalars = Scalars(beta.parent())
    zero, one = scalars[0], scalars[1]
    chain = [[zero] * n]
    for l in range(spectrum.depth(rho, g)):
        row, inflow = [zero] * (n - 1) + [zero if l else one], [zero] * n
        for u in range(n - 1, 0, -1):
            for w, m in vertices.neighbours(rho, u).items():
                if w < u:
                    inflow[w] += scalars.times(m, row[u])
            weight = vertices.neighbours(rho, u - 1)[u]
            row[u - 1] = scalars.times(QQ((1, weight)), beta * row[u] + chain[0][u] - inflow[u])
        chain.insert(0, row)
    return chain[:-1]


def _hermite(rho: int, g: int) -> Chain:
    """
    Return the rows (g, l) of the inverse of Q_T, for the least index ``g`` of an orbit.

    The first vector of the left Jordan chain is e_g times a series in x - beta, which is divided
    out.
    """
    left = _left_chain(rho, g)
    series = [dot(left[0], q) for q in taylor(rho, g)]
    inverse = [~series[0]]
    for m in range(1, len(series)):
        inverse.append(-inverse[0] * sum(series[m - k] * inverse[k] for k in range(m)))
    return tuple(
        tuple(dot(inverse, ks) for ks in zip(*left[l:], strict=True)) for l in range(len(left))
    )


def _cached(compute: Table) -> Table:
    """Return the table ``compute`` with a check of its size, and a cache that suits that size."""
    many, few = lru_cache(maxsize=64)(compute), lru_cache(maxsize=4)(compute)

    def table(rho: int, g: int) -> Chain:
        limits.check(
            f"the table of eigenvectors of order {rho}",
            steps=rho * cyclotomic.degree(2 * rho) ** 2 // 3,
            instead="ask only for the shapes and eigenvalues of the web",
        )
        return (many if rho <= _KEPT_UP_TO else few)(rho, g)

    return table


taylor, hermite = _cached(_taylor), _cached(_hermite)


def chain(table: Table, rho: int, i: int, cosines: tuple[Scalar, ...] | None = None) -> Chain:
    """
    Return the vectors of ``table``, :func:`taylor` or :func:`hermite`, for any index i.

    The entries lie in the field of order 2 rho, or in the ring of the given ``cosines``.
    """
    g, k = spectrum.orbit(rho, i)
    vectors = table(rho, g)
    if cosines is None:
        if i == g:
            return vectors
        cosines = cyclotomic.multiples_of_angle(spectrum.eigenvalue(rho, 1), 2 * rho)
    images: dict[Scalar, Scalar] = {}
    for vector in vectors:
        for value in vector:
            if value not in images:
                images[value] = cyclotomic.conjugate(value, k, cosines)
                images[-value] = -images[value]
    return tuple(tuple(map(images.__getitem__, vector)) for vector in vectors)
