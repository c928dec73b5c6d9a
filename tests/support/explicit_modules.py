"""Modules as matrices over a prime field. Nothing here reads a fusion rule."""

from collections import Counter
from typing import NamedTuple

from sage.matrix.constructor import matrix
from sage.matrix.special import diagonal_matrix
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ


class Module(NamedTuple):
    """The weights of a basis, which are tuples, and the matrices of the generators on columns."""

    weights: list
    matrices: list


def root_of_unity(order):
    """Return a primitive root of that order in a prime field."""
    prime = next(n for n in range(2 * order + 1, 10**6, 2 * order) if ZZ(n).is_prime())
    return GF(prime).multiplicative_generator() ** ((prime - 1) // order)


def module(field, weights, *entries):
    size = len(weights)
    return Module(weights, [matrix(field, size, size, each, sparse=False) for each in entries])


def tensor(X, Y, coproducts, add=lambda a, b: tuple(x + y for x, y in zip(a, b, strict=True))):
    """Each generator g acts as g ⊗ right + left ⊗ g, for functions (left, right) of the weight."""
    matrices = []
    for a, b, (left, right) in zip(X.matrices, Y.matrices, coproducts, strict=True):
        first = diagonal_matrix(a.base_ring(), list(map(left, X.weights)), sparse=False)
        second = diagonal_matrix(a.base_ring(), list(map(right, Y.weights)), sparse=False)
        both = a.tensor_product(second, subdivide=False), first.tensor_product(b, subdivide=False)
        matrices.append(sum(both))
    return Module([add(v, w) for v in X.weights for w in Y.weights], matrices)


def homs(X, Y):
    """Return a basis of the maps from X to Y that keep the weights and intertwine."""
    field, shape = X.matrices[0].base_ring(), (len(Y.weights), len(X.weights))
    places = [(i, j) for j, w in enumerate(X.weights) for i, v in enumerate(Y.weights) if v == w]
    if not places:
        return []
    entries, columns = Counter(), {}
    for g, (a, b) in enumerate(zip(X.matrices, Y.matrices, strict=True)):
        for n, (i, j) in enumerate(places):
            for k in a.nonzero_positions_in_row(j):
                entries[n, columns.setdefault((g, i, k), len(columns))] += a[j, k]
            for k in b.nonzero_positions_in_column(i):
                entries[n, columns.setdefault((g, k, j), len(columns))] -= b[k, i]
    system = matrix(field, len(places), len(columns), dict(entries), sparse=False)
    solutions = system.left_kernel().basis()
    return [
        matrix(field, *shape, dict(zip(places, x, strict=True))).dense_matrix() for x in solutions
    ]


def multiplicity(M, X):
    """
    Return how often M, whose endomorphisms are scalars plus nilpotents, is a summand of X.

    That is the rank of Hom(X,M) × Hom(M,X) → End(M)/radical. A p-th power gives the scalar part.
    """
    if Counter(M.weights) - Counter(X.weights) or not (into := homs(M, X)):
        return 0
    field = into[0].base_ring()
    scalars = [[((g * f) ** field.order() ** 4)[0, 0] for f in into] for g in homs(X, M)]
    return matrix(field, scalars).rank()


def decomposed(X, candidates):
    """Return the multiplicities of the named ``candidates`` in X, which they must fill."""
    found = {name: m for name, M in candidates.items() if (m := multiplicity(M, X))}
    assert sum(m * len(candidates[name].weights) for name, m in found.items()) == len(X.weights)
    return found


class QuantumSl2:
    """Unrolled quantum sl(2), where q^2 has the order p. Weights are integers, in units of 1/m."""

    def __init__(self, p, m=1, order=None, modulus=None):
        self.p, self.m, self.modulus = p, m, modulus
        self.root = root_of_unity(order or 2 * p * m)  # q^(1/m)

    def _number(self, weight):
        z, m = self.root, self.m
        return (z**weight - z**-weight) / (z**m - z**-m)

    def _weight(self, weight):
        return (weight % self.modulus if self.modulus else weight,)

    def _chain(self, top, length, start=0):
        m, steps = self.m, range(1, length)
        weights = [self._weight(top - 2 * m * i) for i in range(length)]
        numbers = {i: self._number(m * i) * self._number(top - m * (i - 1)) for i in steps}
        E = {(start + i - 1, start + i): numbers[i] for i in steps}
        return weights, E, {(start + i, start + i - 1): 1 for i in steps}

    def simple(self, s, k):
        return module(self.root.parent(), *self._chain(self.m * (k * self.p + s - 1), s))

    def typical(self, j):
        return module(self.root.parent(), *self._chain(j + self.m * (self.p - 1), self.p))

    def cover(self, s, k):
        """Return the extension of two Verma modules that has ``simple(s, k)`` on top."""
        p, t = self.p, self.p - s
        upper = self._chain(self.m * (k * p + 2 * p - s - 1), p)
        lower = self._chain(self.m * (k * p + s - 1), p, start=p)
        link = {(t - 1 + i, p + i): 1 for i in range(s + 1)}
        parts = upper[0] + lower[0], upper[1] | lower[1] | link, upper[2] | lower[2]
        E, F = (P := module(self.root.parent(), *parts)).matrices
        assert diagonal_matrix([self._number(w) for (w,) in P.weights]) == E * F - F * E
        assert E**p == F**p == 0
        return P

    def tensor(self, X, Y):
        E = lambda w: self.root ** w[0], lambda w: 1
        F = lambda w: 1, lambda w: self.root ** -w[0]
        return tensor(X, Y, [E, F], lambda v, w: self._weight(v[0] + w[0]))


class QuantumGl21:
    """Quantum gl(2|1). A weight is (H_1, H_2, the grade), and the second root is odd."""

    def __init__(self, order):
        self.q = root_of_unity(order)

    def simple(self, top):
        """Return the simple module of that highest weight: no lower vector is singular."""
        q, field, size = self.q, self.q.parent(), 4 * (top[0] + 1)
        E, F = ([matrix(field, size, size) for _ in range(2)] for _ in range(2))
        weights = [top]
        for b, weight in enumerate(weights):  # the list grows meanwhile
            for j, root in enumerate([(-2, 1, 0), (1, 0, 1)]):
                raised = [(-1) ** (i * j) * F[j] * E[i].column(b) for i in range(2)]
                raised[j][b] += (q ** weight[j] - q ** -weight[j]) / (q - 1 / q)
                try:
                    image = E[0].stack(E[1])[:, 1:].solve_right(vector([*raised[0], *raised[1]]))
                    F[j].set_column(b, [0, *image])
                except ValueError:
                    F[j][len(weights), b] = 1
                    for i in range(2):
                        E[i].set_column(len(weights), raised[i])
                    weights.append(tuple(x + y for x, y in zip(weight, root, strict=True)))
        return Module(weights, [a[: len(weights), : len(weights)] for a in E + F])

    def tensor(self, X, Y):
        q = self.q
        E = [
            (lambda w: q ** w[0], lambda w: 1),
            (lambda w: (-(q**0)) ** w[2] * q ** w[1], lambda w: 1),
        ]
        F = [
            (lambda w: 1, lambda w: q ** -w[0]),
            (lambda w: (-(q**0)) ** w[2], lambda w: q ** -w[1]),
        ]
        return tensor(X, Y, E + F)
