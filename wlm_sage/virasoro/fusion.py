"""
The fusion product of two Virasoro modules, from their presentations alone.

The first module stands at z = 1 and the second at z = 0, and Y(a,u) is the image of two states in
the product. Each Y is a sum of terms word f(x) Omega, where Omega is the Y of a pair of generators
and x is L_0 acting on it. Such an *expansion* is held as a state with coefficients in QQ[x], whose
generators are the pairs. The expansions of the factors' relations are all the relations there are.
"""

from functools import cached_property
from itertools import product

from wlm_sage import limits, progress
from wlm_sage._types import Matrix, Polynomial, Scalar
from wlm_sage.arithmetic.matrices import echelon_rows
from wlm_sage.arithmetic.sums import Sum, combination
from wlm_sage.errors import shown
from wlm_sage.virasoro import words
from wlm_sage.virasoro.presentation import Cut, ModulePresentation, least_in_cosets
from wlm_sage.virasoro.words import ONE, Monomial, State, Word

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

Expansion = Sum[Monomial]
Terms = list[tuple[Expansion, Scalar]]

_RING = PolynomialRing(QQ, "x")
_X = _RING.gen()


def _taylor(f: Polynomial | Scalar, point: Scalar) -> Polynomial:
    """Return the Taylor series of ``f`` at ``point``."""
    return _RING(f)(_X + point)


def _top_level(module: ModulePresentation) -> int:
    """Return the greatest degree of a word in the relations of ``module``."""
    return max((sum(word) for relation in module.relations for word, _ in relation), default=0)


class _Intertwiner:
    """The expansions of Y for two modules, without the words of degree above ``depth``."""

    def __init__(self, A: ModulePresentation, B: ModulePresentation, depth: int) -> None:
        self.A, self.B = sorted((A, B), key=_top_level)  # a word at z = 1 gives the longer sums
        self.depth, self.pairs = (
            depth,
            list(product(*(range(len(M.weights)) for M in (self.A, self.B)))),
        )
        # No L_n above a generator's height, plus the degree of a word, acts on their monomial.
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
            steps=count * (sizes[0] * sizes[1] + sizes[2] * sizes[3]),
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
        shift = _X + (m * A.weight(left) - B.weight(right))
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
        if not left and not right:
            terms = [({((), self.pairs.index((g, h))): _RING.one()}, ONE)]
        elif sum(right) >= sum(left):
            n, rest = right[0], (right[1:], h)
            terms = self._lower(n, self._y(a, rest), ONE) + self._commutator(-n, a, rest, -ONE)
        elif left[0] == 1:
            terms = self._commutator(-1, (left[1:], g), u, ONE)
        else:
            n, rest = left[0], (left[1:], g)
            y, sign = self._y(rest, u), (-ONE) ** n
            terms = self._lower(1, y, sign) + self._commutator(-1, rest, u, -sign)
            terms += [(y, sign * (n - 1) * self.B.weight([u]))]
            for i in range(self.depth - n + 1):
                terms += self._lower(n + i, y, QQ(ZZ(n - 2 + i).binomial(i)))
            for i in range(1, sum(right) + self._heights[1][h] + 2):
                c = sign * ZZ(n - 2 + i).binomial(i)
                terms += self._terms({rest: ONE}, self.B.raised(i - 1, u), c)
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
        first, second = (
            list(map(words.generator, range(len(M.weights)))) for M in (self.A, self.B)
        )
        states = [*product(self.A.relations, second), *product(first, self.B.relations)]
        tracked = progress.track(states, len(states), "relations of the product")
        return [combination(self._terms(a, u, ONE)) for a, u in tracked]


def _l0_at_depth_zero(A: ModulePresentation, B: ModulePresentation) -> Matrix:
    """
    Return the matrix of x on QQ[x]^pairs modulo the relations at depth 0.

    A row has the key (-n, pair) for x^n Omega. Multiples of the rows of least degree are added, up
    to the greatest degree of a relation, until the echelon form stays as it is.
    """
    Y = _Intertwiner(A, B, 0)
    rows = [
        {(-n, pair): c for (_, pair), f in R.items() for n, c in enumerate(_RING(f))}
        for R in Y.relations
    ]
    top, rank = max((-n for row in rows for n, _ in row), default=0), -1
    while len(form := {min(row): row for row in echelon_rows(QQ, rows)}) > rank:
        least = {pair: n for n, pair in form}
        rank, rows = len(form), list(form.values())
        for pair, n in least.items():
            row = form[n, pair].items()
            rows += [{(m - k, i): c for (m, i), c in row} for k in range(1, top + n + 1)]
    if len(least) < len(Y.pairs):
        raise ValueError(
            "this fusion product is infinite even at depth 0: divide a factor by a singular vector"
        )
    basis = [(n, pair) for pair, end in least.items() for n in range(0, end, -1)]
    images = (form.get((n - 1, pair), {(n - 1, pair): -ONE}) for n, pair in basis)
    return matrix(
        QQ, len(basis), len(basis), [-image.get(key, 0) for image in images for key in basis]
    )


def generator_weights(A: ModulePresentation, B: ModulePresentation) -> list[Scalar]:
    """Return the weights of the generators of the product of ``A`` and ``B``, each once."""
    factors = [f for f, _ in _l0_at_depth_zero(A, B).charpoly().factor()]
    for f in factors:
        if f.degree() > 1:
            raise ValueError(f"this fusion product has irrational weights, the roots of {shown(f)}")
    return sorted(-f[0] for f in factors)


def _component(
    y: Expansion, weight: Scalar, shift: int, parts: dict[Scalar, list[list[State]]], depth: int
) -> State:
    """
    Return (L_0 - weight)^shift on the component of ``weight`` of the expansion ``y``.

    ``parts[w][pair][j]`` is (L_0 - w)^j on the component of weight w of an Omega. The weights that
    it lacks count as zero.
    """
    terms: dict[Word, Terms] = {}
    kept = {
        n: [[words.truncated(state, depth - n) for state in chain[shift:]] for chain in chains]
        for n in range(depth + 1)
        if (chains := parts.get(weight - n))
    }
    for (word, pair), f in y.items():
        if (n := sum(word)) in kept:
            taylor = _taylor(f, weight - n).list()
            terms.setdefault(word, []).extend(zip(kept[n][pair], taylor, strict=False))
    return words.words_times({word: combination(part) for word, part in terms.items()})


def _solve(
    Y: _Intertwiner, weights: list[Scalar], cut: Cut, order: int
) -> ModulePresentation | None:
    """Return the product at ``weights``, or None if a Jordan block may have the size ``order``."""
    module, count = ModulePresentation(Y.A.c, cut=cut), len(Y.pairs)
    parts: dict[Scalar, list[list[State]]] = {}
    for w in progress.track(weights, len(weights), "weights of the product"):
        equations = []  # (L_0 - w)^j Omega_w is the unknown j count + pair
        for R in Y.relations:
            state = module.reduce(_component(R, w, 0, parts, Y.depth))
            taylor = [(pair, _taylor(f, w)) for (word, pair), f in R.items() if not word]
            for j in range(order):
                unknowns = {
                    i * count + pair: f[i - j] for pair, f in taylor for i in range(j, order)
                }
                equations.append((unknowns, state))
                state = module.reduce(module.act(0, state))
        values, free = module.adjoin(w, order * count, equations)
        if any(values[-count:]):
            return None
        parts[w] = [values[pair::count] for pair in range(count)]
        for i in free:
            j, pair = divmod(i, count)
            L1, L2 = (_component(Y.mode(m, pair), w - m, j, parts, Y.depth) for m in (1, 2))
            module.actions.append((values[i + count], module.reduce(L1), module.reduce(L2)))
    return module


def fuse(
    A: ModulePresentation, B: ModulePresentation, roots: list[Scalar], cut: Cut
) -> ModulePresentation:
    """
    Return the product of ``A`` and ``B`` as far as ``cut`` keeps it.

    ``roots`` are its ``generator_weights``; to leave out a whole coset modulo 1 is to leave out a
    direct summand. The cut must have a depth, or a top for each coset.
    """
    if cut.tops:
        depth = max(int(cut.tops[k] - h) for k, h in least_in_cosets(roots).items())
        words.check_level(depth)
    else:
        depth = int(cut.depth) if roots else 0
    Y, order = _Intertwiner(A, B, depth), 4
    weights = sorted(filter(cut.keeps, {h + n for h in roots for n in range(depth + 1)}))
    while (module := _solve(Y, weights, cut, order)) is None:
        order *= 2
    return module


def at_depth(A: ModulePresentation, B: ModulePresentation, depth: int) -> ModulePresentation:
    """Return the quotient of ``depth`` of the product of ``A`` and ``B``."""
    return fuse(A, B, generator_weights(A, B), Cut(depth))
