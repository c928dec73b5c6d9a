"""The numbers of the quantum group: a root of unity, and the parameters of its two sides."""

from functools import cache, cached_property

from wlm_sage._types import Ring, Scalar
from wlm_sage.arithmetic import cyclotomic
from wlm_sage.models.category.keys import Key, Vertex


class QuantumGroup:
    """
    Two commuting quantum sl(2), with zeta = exp(2 pi i / 4pq). The field is built on first use.

    Use :func:`quantum_group`: caches tell these objects apart by identity.
    """

    def __init__(self, p: int, q: int) -> None:
        self.p, self.q = p, q
        self.order = 4 * p * q
        self.period = 2 * p * q  # a morphism changes weights by multiples of this
        self.sides = Side(self, 0, p, q), Side(self, 1, q, -p)
        self._power = cache(lambda n: cyclotomic.root_sum(self.order, [(n, 1)]))

    @cached_property
    def field(self) -> Ring:
        return cyclotomic.field(self.order)

    @cached_property
    def one(self) -> Scalar:
        return self.field.one()

    def zeta(self, n: int) -> Scalar:
        """Return the n-th power of zeta."""
        return self._power(n % self.order)

    def sign(self, n: int) -> Scalar:
        """Return (-1)^n, in the field."""
        return self.zeta(self.period * n)

    def pivot(self, k: int) -> Scalar:
        """Return the value of the pivotal element g on the weight k."""
        return self.zeta(2 * (self.q - self.p) * k)

    def weight(self, key: Key, n: int, m: int) -> int:
        """Return the weight k of a vector of a basis module with the weights n, m on its sides."""
        return self.q * n - self.p * m + self.p * self.q * key.epsilon

    def generator_weight(self, key: Key) -> int:
        """Return the weight of the vector that generates a basis module."""
        (r, a), (s, b) = key.vertices
        return self.weight(key, r - a - 1, s - b - 1)


class Side:
    """One quantum sl(2): e and f vanish in the power ``rho``, and e adds 2 ``sigma`` to weights."""

    def __init__(self, group: QuantumGroup, index: int, rho: int, sigma: int) -> None:
        self.group, self.index, self.rho, self.sigma = group, index, rho, sigma
        self.integer = cache(self._integer)
        self._gammas: list[Scalar] = []  # from n = 1, as far as needed

    def K(self, k: int) -> Scalar:
        """Return the value of K on the weight k."""
        return self.group.zeta(2 * self.sigma * k)

    def q(self, n: int = 1) -> Scalar:
        """Return the n-th power of this side's q."""
        return self.K(self.sigma * n)

    @cached_property
    def q_difference(self) -> Scalar:
        """The number q - 1/q."""
        return self.q(1) - self.q(-1)

    def _integer(self, n: int) -> Scalar:
        """Return the quantum integer [n] = q^(n-1) + q^(n-3) + ... + q^(1-n)."""
        terms = ((2 * self.sigma**2 * m, 1 if n > 0 else -1) for m in range(1 - abs(n), abs(n), 2))
        return cyclotomic.root_sum(self.group.order, terms)

    def reciprocal(self, n: int) -> Scalar:
        """Return 1/[n] for 0 < n < rho. With w = q^2n, the sum of k w^k is rho/(w - 1)."""
        exponents = ((n * (2 * k + 1) + e, e * k) for k in range(self.rho) for e in (1, -1))
        terms = ((2 * self.sigma**2 * m, c) for m, c in exponents)
        return cyclotomic.root_sum(self.group.order, terms, self.rho)

    def gamma(self, n: int) -> Scalar:
        """Return the coefficient (q - 1/q)^n q^(n(n-1)/2) / [n]! of the R-matrix, for n < rho."""
        found = self._gammas
        for m in range(len(found), n):
            last = found[-1] if found else self.group.one
            found.append(last * self.q_difference * self.q(m) * self.reciprocal(m + 1))
        return found[n - 1] if n else self.group.one

    def vertex(self, key: Key) -> Vertex:
        """Return a key's vertex of this side."""
        return key.vertices[self.index]

    def parity(self, key: Key) -> int:
        """Return 0 or 1 as e acts on a basis module by its vertex's E or by -E."""
        other = key.vertices[1 - self.index]
        return (other.highest_weight + self.sigma * key.epsilon) % 2


quantum_group = cache(QuantumGroup)
