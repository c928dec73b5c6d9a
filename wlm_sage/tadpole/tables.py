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

from wlm_sage import limits
from wlm_sage._types import Scalar
from wlm_sage.arithmetic import cyclotomic
from wlm_sage.arithmetic.scalars import Scalars
from wlm_sage.tadpole import costs, spectrum, vertices

from sage.rings.rational_field import QQ

Chain = tuple[tuple[Scalar, ...], ...]  # indexed by the order l, and then by the vertex
Table = Callable[[int, int], Chain]

_KEPT_UP_TO = 128  # the chains of a larger order take tens of megabytes each


def check(rho: int, chains: int = 1) -> None:
    """Refuse to compute so many chains if that is too much."""
    limits.check(
        costs.chains(rho, chains),
        f"the table of eigenvectors of order {rho}",
        "use counts(), J[i,j] and eigenvalues(), which need no table",
    )


def _taylor(rho: int, g: int) -> Chain:
    """Solve A q_l = beta q_l + q_(l-1) from the first vertex on: each row gives the next entry."""
    beta = spectrum.eigenvalue(rho, g)
    scalars = Scalars(beta.parent())
    zero, one = scalars[0], scalars[1]
    chain = [(zero,) * vertices.size(rho)]
    for l in range(spectrum.depth(rho, g)):
        column = [zero if l else one]
        for u in range(vertices.size(rho) - 1):
            row = vertices.neighbours(rho, u)
            rest = sum((scalars[m] * column[w] for w, m in row.items() if w <= u), zero)
            column.append((beta * column[u] + chain[-1][u] - rest) * scalars[QQ((1, row[u + 1]))])
        chain.append(tuple(column))
    return tuple(chain[1:])


def _left_chain(rho: int, g: int) -> list[list[Scalar]]:
    """Solve k_l A = beta k_l + k_(l+1) from the last vertex back."""
    beta, n = spectrum.eigenvalue(rho, g), vertices.size(rho)
    scalars = Scalars(beta.parent())
    zero, one = scalars[0], scalars[1]
    chain = [[zero] * n]
    for l in range(spectrum.depth(rho, g)):
        row, inflow = [zero] * (n - 1) + [zero if l else one], [zero] * n
        for u in range(n - 1, 0, -1):
            for w, m in vertices.neighbours(rho, u).items():
                inflow[w] += scalars[m] * row[u] if w < u else zero
            weight = vertices.neighbours(rho, u - 1)[u]
            row[u - 1] = (beta * row[u] + chain[0][u] - inflow[u]) * scalars[QQ((1, weight))]
        chain.insert(0, row)
    return chain[:-1]


def _hermite(rho: int, g: int) -> Chain:
    """Scale the left chain: k_0 is e_g times a series in x - beta, which is divided out."""
    left = _left_chain(rho, g)
    series = [sum(a * b for a, b in zip(left[0], q, strict=True)) for q in taylor(rho, g)]
    inverse = [~series[0]]
    for m in range(1, len(series)):
        inverse.append(-inverse[0] * sum(series[m - k] * inverse[k] for k in range(m)))
    return tuple(
        tuple(
            sum(c * k for c, k in zip(inverse, ks, strict=False))
            for ks in zip(*left[l:], strict=True)
        )
        for l in range(len(left))
    )


def _kept(compute: Table) -> Table:
    many, few = lru_cache(maxsize=64)(compute), lru_cache(maxsize=4)(compute)
    return lambda rho, g: (many if rho <= _KEPT_UP_TO else few)(rho, g)


_kept_taylor, _kept_hermite = _kept(_taylor), _kept(_hermite)


def taylor(rho: int, g: int) -> Chain:
    """Return the columns (g, l) of Q_T, for the least index g of an orbit."""
    check(rho)
    return _kept_taylor(rho, g)


def hermite(rho: int, g: int) -> Chain:
    """Return the rows (g, l) of the inverse of Q_T, for the least index g of an orbit."""
    check(rho)
    return _kept_hermite(rho, g)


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
