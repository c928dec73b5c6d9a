"""
A Virasoro module by generators and relations, and its weight spaces.

The relations are completed to a Gröbner basis, weight by weight. A weight space has as its basis
the monomials that are not multiples of a leading monomial.
"""

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from wlm_sage._types import Scalar
from wlm_sage.arithmetic.matrices import echelon_rows
from wlm_sage.arithmetic.scalars import most_bits
from wlm_sage.arithmetic.sums import combination
from wlm_sage.virasoro import words
from wlm_sage.virasoro.words import ONE, Monomial, State, Word

from sage.data_structures.blas_dict import iaxpy
from sage.rings.rational_field import QQ

Action = tuple[State, State, State]  # L_0 - h, L_1 and L_2 on a generator of weight h
Multiples = dict[Monomial, tuple[Word, int]]  # leading monomial -> (word, Gröbner basis element)


def coset(weight: Scalar) -> Scalar:
    """Return ``weight`` modulo 1."""
    return weight - weight.floor()


def least_in_cosets(weights: Iterable[Scalar]) -> dict[Scalar, Scalar]:
    """Return the least of the ``weights`` in each of their cosets modulo 1."""
    return {coset(h): h for h in sorted(weights, reverse=True)}


class Cut(NamedTuple):
    """
    How much of a module is kept.

    Words of degree above ``depth`` are zero, and so are the weights above the value that ``tops``
    has for their coset modulo 1.
    """

    depth: float = math.inf
    tops: Mapping[Scalar, Scalar] = {}

    @classmethod
    def at_level(cls, weights: Iterable[Scalar], level: int) -> "Cut":
        """Return the cut at ``level`` above the least of ``weights`` in each coset modulo 1."""
        return cls(tops={k: h + level for k, h in least_in_cosets(weights).items()})

    def keeps(self, weight: Scalar) -> bool:
        """Return whether ``weight`` is not above its top."""
        return weight <= self.tops.get(coset(weight), weight)

    def meet(self, other: "Cut") -> "Cut":
        """Return the cut that keeps what this one and ``other`` both keep."""
        tops = least_in_cosets([*self.tops.values(), *other.tops.values()])
        return Cut(min(self.depth, other.depth), tops)


WHOLE = Cut()


def _order(monomial: Monomial) -> tuple[int, int, Word, int]:
    """
    Sort the monomials of one weight, the leading one first.

    Commutators shorten words, so they do not change what leads. The words of high degree come last,
    so a state vanishes at a depth if its leading monomial does.
    """
    word, g = monomial
    return sum(word), -len(word), word, -g


class ModulePresentation:
    """
    Generators of the given ``weights`` at the central charge ``c``, with ``actions`` on them.

    The ``relations`` are states of one weight each. With their products by words they span a
    subspace that all modes keep, and modulo which the modes obey the commutation relations.
    """

    def __init__(
        self,
        c: Scalar,
        weights: Iterable[Scalar] = (),
        actions: Iterable[Action] = (),
        relations: Iterable[State] = (),
        cut: Cut = WHOLE,
    ) -> None:
        self.c, self.cut = c, cut
        self.weights, self.actions, self.relations = list(weights), list(actions), list(relations)
        self._acted: dict[tuple[int, Monomial], State] = {}
        self._leads: list[Monomial] = []  # of the Gröbner basis
        self._products: dict[tuple[Word, int], State] = {}  # of a word and one of its elements
        self._multiples: dict[Scalar, Multiples] = {}  # by weight, each in order

    def with_cut(self, cut: Cut) -> "ModulePresentation":
        """Return the same generators and relations with another ``cut``."""
        if cut == self.cut:
            return self
        return ModulePresentation(self.c, self.weights, self.actions, self.relations, cut)

    def check_level(self, level: int) -> None:
        """Refuse a ``level`` that is too high for the length of the numbers of this module."""
        words.check_level(level, bits=most_bits([self.c, *self.weights]))

    def weight(self, state: Iterable[Monomial]) -> Scalar:
        """Return the weight of a ``state`` that is not zero."""
        word, g = next(iter(state))
        return self.weights[g] + sum(word)

    def degrees(self, weight: Scalar) -> dict[int, int]:
        """Return, for each generator, the degree of the words that take it to ``weight``."""
        gaps = ((g, weight - h) for g, h in enumerate(self.weights))
        return {g: int(n) for g, n in gaps if n.is_integer() and 0 <= int(n) <= self.cut.depth}

    # The modes, on states that are not reduced

    def act(self, n: int, state: State) -> State:
        """Return L_n on ``state``; for n = 0 only the nilpotent part of L_0."""
        if n < 0:
            return words.lower(-n, state)
        return combination((self.raised(n, key), c) for key, c in state.items())

    def raised(self, n: int, monomial: Monomial) -> State:
        """Return what ``act`` gives on ``monomial``, for n >= 0. Do not change the result."""
        if (result := self._acted.get((n, monomial))) is not None:
            return result
        word, g = monomial
        if word:  # [L_n, L_{-m}] = (n + m) L_{n-m} + central term
            m, rest = word[0], (word[1:], g)
            result = words.lower(m, self.raised(n, rest))
            if n >= m:
                iaxpy(n + m, self.raised(n - m, rest), result)
            elif n:
                iaxpy(n + m, words.lower(m - n, {rest: ONE}), result)
            if n == m:
                iaxpy(2 * n * self.weight([rest]) + self.c * (n**3 - n) / 12, {rest: ONE}, result)
        elif n <= 2:
            result = self.actions[g][n]
        else:  # [L_{n-1}, L_1] = (n - 2) L_n
            one_first = self.act(n - 1, self.raised(1, monomial))
            one_last = self.act(1, self.raised(n - 1, monomial))
            result = combination([(one_first, ONE / (n - 2)), (one_last, ONE / (2 - n))])
        self._acted[n, monomial] = result
        return result

    # Weight spaces

    def _product(self, word: Word, i: int) -> State:
        """Return ``word`` times the element ``i`` of the Gröbner basis."""
        if (word, i) not in self._products:
            rest = words.truncated(self._product(word[1:], i), self.cut.depth - word[0])
            self._products[word, i] = words.lower(word[0], rest)
        return self._products[word, i]

    def _multiples_at(self, weight: Scalar) -> Multiples:
        """Return the leading monomials at ``weight``, completing the Gröbner basis up to there."""
        if weight in self._multiples:
            return self._multiples[weight]
        degrees = self.degrees(weight)
        if level := max(degrees.values(), default=0):
            self.check_level(level)
            self._multiples_at(weight - 1)
        found: Multiples = {}
        overlaps = []
        for i, (lead, g) in enumerate(self._leads):
            if degrees.get(g, 0) > sum(lead):
                for word in words.words(degrees[g] - sum(lead)):
                    key = tuple(sorted(word + lead, reverse=True)), g
                    first, j = found.setdefault(key, (word, i))
                    if j != i and set(first).isdisjoint(word):  # a least common multiple
                        overlaps.append(self._product(word, i))
        self._multiples[weight] = {key: found[key] for key in sorted(found, key=_order)}
        try:
            for state in overlaps + [r for r in self.relations if self.weight(r) == weight]:
                self._impose(state, weight)
        except BaseException:  # after Ctrl-C, what was found so far must not pass for all
            self._leads, self._products, self._multiples = [], {}, {}
            raise
        return self._multiples[weight]

    def _impose(self, state: State, weight: Scalar) -> None:
        """Add ``state``, which is zero in the module, to the Gröbner basis if it is new."""
        if state := self.reduce(state):
            lead, place = min(state, key=_order), ((), len(self._leads))
            self._leads.append(lead)
            self._products[place] = combination([(state, ~state[lead])])
            found = {**self._multiples[weight], lead: place}
            self._multiples[weight] = {key: found[key] for key in sorted(found, key=_order)}

    def reduce(self, state: State) -> State:
        """Return ``state``, which has one weight, in the basis of its weight space."""
        if state := words.truncated(state, self.cut.depth):
            for key, (word, i) in self._multiples_at(self.weight(state)).items():
                if key in state:
                    iaxpy(-state[key], self._product(word, i), state)
        return state

    def basis(self, weight: Scalar) -> list[Monomial]:
        """Return the basis of a weight space, by generators and then in the order of the words."""
        multiples = self._multiples_at(weight)
        keys = ((word, g) for g, n in self.degrees(weight).items() for word in words.words(n))
        return [key for key in keys if key not in multiples]

    def adjoin(
        self, weight: Scalar, count: int, equations: Iterable[tuple[Mapping[int, Scalar], State]]
    ) -> tuple[list[State], list[int]]:
        """
        Adjoin ``count`` unknown states of ``weight``, which is above all that was used so far.

        Each of the ``equations`` is a sum of unknowns, by their numbers, and a state, which add up
        to zero. The unknowns with high numbers are solved for first, and the equations that are
        left become relations. Return the value of each unknown, and the numbers of those that are
        new generators. The caller must append their actions.
        """
        first = len(self.weights)
        rows = [
            {_order(((), first + i)): c for i, c in unknowns.items()}
            | {_order(key): c for key, c in self.reduce(state).items()}
            for unknowns, state in equations
        ]
        self._multiples_at(weight)
        solved: dict[int, State] = {}
        for row in echelon_rows(QQ, rows):
            (word, g), *_ = state = {(key[2], -key[3]): row[key] for key in sorted(row)}
            if word:
                self._impose(state, weight)
                self.relations.append(state)
            else:
                solved[g - first] = {key: -c for key, c in state.items() if key != (word, g)}
        free = [i for i in range(count) if i not in solved]
        self.weights += [weight] * len(free)
        number = {first + i: first + n for n, i in enumerate(free)}
        values = [solved.get(i, words.generator(first + i)) for i in range(count)]
        return [{(w, number.get(g, g)): c for (w, g), c in x.items()} for x in values], free
