"""
The images of pairs of states in the fusion product of two Virasoro modules.

The first module stands at z = 1 and the second at z = 0, and Y(a,u) is the image of two states in
the product. Each Y is a sum of terms word f(x) Omega, where Omega is the Y of a pair of generators
and x is L_0 acting on it. Such an *expansion* is held as a state with coefficients in QQ[x], whose
generators are the pairs. The expansions of the factors' relations are all the relations there are.
"""

from functools import cached_property
from itertools import product

from wlm_sage import limits, progress
from wlm_sage._types import Scalar
from wlm_sage.arithmetic.sums import Sum, combination
from wlm_sage.virasoro import words
from wlm_sage.virasoro.presentation import ModulePresentation
from wlm_sage.virasoro.words import ONE, Monomial, State

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

Expansion = Sum[Monomial]
Terms = list[tuple[Expansion, Scalar]]

RING = PolynomialRing(QQ, "x")


def _top_level(module: ModulePresentation) -> int:
    """Return the greatest degree of a word in the relations of ``module``."""
    return max((sum(word) for relation in module.relations for word, _ in relation), default=0)


class Intertwiner:
    """The expansions of Y for two modules, without the words of degree above ``depth``."""

    def __init__(self, A: ModulePresentation, B: ModulePresentation, depth: int) -> None:
        self.A, self.B = sorted((A, B), key=_top_level)  # a word at z = 1 gives the longer sums
        self.depth = depth
        self.pairs = list(product(range(len(self.A.weights)), range(len(self.B.weights))))
        # L_n annihilates a monomial if n is above its degree plus the height of its generator.
        self._heights = [[max(M.degrees(h).values()) for h in M.weights] for M in (self.A, self.B)]
        self._check_size()
        self._known: dict[tuple[Monomial, Monomial], Expansion] = {}

    def _check_size(self) -> None:
        """Refuse a product with too many pairs of generators, or with too long expansions."""
        count, low, high = len(self.pairs), _top_level(self.A), _top_level(self.B)
        sizes = [sum(words.word_counts(n)) for n in (low, self.depth, high, min(high, self.depth))]
        limits.check(
            "this fusion product",
            entries=(count * max(high, 4)) ** 2,
            memory=300 * count * (sizes[0] * sizes[1] + sizes[2] * sizes[3]),
            instead="take a smaller depth, or factors with fewer generators and lower relations",
        )

    def _lower(self, n: int, y: Expansion, c: Scalar) -> Terms:
        """Return the terms of ``c`` times L_{-n} on the expansion ``y``."""
        return [(words.lower(n, words.truncated(y, self.depth - n)), c)] if n <= self.depth else []

    def _terms(self, a: State, u: State, c: Scalar) -> Terms:
        """Return the terms of ``c`` times Y(a,u)."""
        return [(self._y(i, j), c * x * y) for i, x in a.items() for j, y in u.items()]

    def _commutator(self, m: int, a: Monomial, u: Monomial, c: Scalar) -> Terms:
        """Return the terms of ``c`` times L_m Y(a,u) - Y(a, L_m u)."""
        A, B, left, right = self.A, self.B, {a: ONE}, {u: ONE}
        shift = RING.gen() + (m * A.weight(left) - B.weight(right))
        terms = [({key: f * (shift + sum(key[0])) for key, f in self._y(a, u).items()}, c)]
        terms += self._terms(left, B.raised(0, u), -c) + self._terms(A.raised(0, a), right, m * c)
        for n in range(1, sum(a[0]) + self._heights[0][a[1]] + 1):
            if binomial := ZZ(m + 1).binomial(n + 1):
                terms += self._terms(A.raised(n, a), right, binomial * c)
        return terms

    def _y(self, a: Monomial, u: Monomial) -> Expansion:
        """Return Y(a,u), by taking the first mode off the word of higher degree."""
        if (known := self._known.get((a, u))) is not None:
            return known
        (left, g), (right, h) = a, u
        terms: Terms
        if not left and not right:
            terms = [({((), self.pairs.index((g, h))): RING.one()}, ONE)]
        elif sum(right) >= sum(left):
            n, rest = right[0], (right[1:], h)
            terms = self._lower(n, self._y(a, rest), ONE) + self._commutator(-n, a, rest, -ONE)
        elif left[0] == 1:
            terms = self._commutator(-1, (left[1:], g), u, ONE)
        else:
            n, rest = left[0], (left[1:], g)
            y, sign = self._y(rest, u), (-ONE) ** n
            terms = self._lower(1, y, sign) + self._commutator(-1, rest, u, -sign)
            for i in range(self.depth - n + 1):
                terms += self._lower(n + i, y, QQ(ZZ(n - 2 + i).binomial(i)))
            for i in range(1, sum(right) + self._heights[1][h] + 2):
                c = sign * ZZ(n - 2 + i).binomial(i)
                terms += self._terms({rest: ONE}, self.B.raised(i - 1, u), c)
            terms.append((y, sign * (n - 1) * self.B.weight([u])))  # the diagonal part of L_0 u
        result = self._known[a, u] = combination(terms)
        return result

    def mode(self, m: int, pair: int) -> Expansion:
        """Return L_m on the Omega with the number ``pair``, for m > 0."""
        a, u = (((), g) for g in self.pairs[pair])
        terms = self._terms({a: ONE}, self.B.raised(m, u), ONE) + self._commutator(m, a, u, ONE)
        return combination(terms)

    @cached_property
    def relations(self) -> list[Expansion]:
        """The expansions of a relation of one module with a generator of the other."""
        A, B = self.A, self.B
        states = [(R, words.generator(g)) for R in A.relations for g in range(len(B.weights))]
        states += [(words.generator(g), R) for R in B.relations for g in range(len(A.weights))]
        tracked = progress.track(states, len(states), "relations of the product")
        return [combination(self._terms(a, u, ONE)) for a, u in tracked]
