"""Reading the indices of one module from a stream of tokens."""

import re
from collections.abc import Callable
from contextlib import suppress
from itertools import combinations, pairwise
from typing import TypeVar

from wlm_sage._types import Scalar
from wlm_sage.fusion.text.grammar import CLOSING, Parser
from wlm_sage.models.labels import factors, weights
from wlm_sage.models.labels.label import KindLabel, Label
from wlm_sage.models.labels.order import read_label
from wlm_sage.models.notation.tokens import scan

_INDEX_KINDS = frozenset(["number", "P", "P'", "+", "-", "*", ",", "kind"])
_MAX_RUN = 12  # digits of indices with no comma between them

Indices = tuple[Scalar, ...]  # integers, of which the first may be a kind instead
Key = TypeVar("Key")


def _cuts(digits: str, count: int = 2) -> list[Indices]:
    """Return the tuples of so many numbers that a run of digits may be, with no commas."""
    if len(digits) > _MAX_RUN or not digits.isdigit():
        return []
    commas = combinations(range(1, len(digits)), count - 1)
    found = ([digits[m:n] for m, n in pairwise([0, *at, len(digits)])] for at in commas)
    return [tuple(map(int, parts)) for parts in found if all(str(int(n)) == n for n in parts)]


def written(name: Indices) -> str:
    """Return indices as a reading of some text."""
    return f"the indices ({','.join(map(str, name))})"


class IndexReader(Parser):
    """A place in the tokens of a text about WLM(p,q). Each method reads on from there."""

    def __init__(self, text: str, p: int, q: int) -> None:
        super().__init__(text, scan(text))
        self.p, self.q = p, q
        self.read_label: Callable[[int, int, object], Label] = read_label

    def checked(self, start: int, function: Callable[..., Key], name: object) -> Key:
        """Return ``function(p, q, name)``, and give its ``ValueError`` a position."""
        try:
            return function(self.p, self.q, name)
        except ValueError as error:
            self.fail(str(error), start)

    def at_indices(self) -> bool:
        """Return whether a bracket comes that holds a list of indices, and not a sum."""
        if self.peek().kind not in CLOSING:
            return False
        ahead = 1
        while (kind := self.peek(ahead).kind) in _INDEX_KINDS or (kind, ahead) == ("L", 1):
            if kind == ",":
                return self.peek(1).kind != "L" or ahead == 2
            ahead += 1
        return False

    def _index(self) -> int:
        """Read an integer, which may be written with p and p', as in ``2p'-1``."""
        total, sign = 0, self.take("-")
        while True:
            term = 1 if self.peek().kind in ("P", "P'") else self.whole_number("an index")
            if self.peek(1).kind in ("P", "P'"):
                self.take("*")
            if letter := self.take("P", "P'"):
                term *= self.p if letter.kind == "P" else self.q
            total += -term if sign and sign.kind == "-" else term
            if not (sign := self.take("+", "-")):
                return total

    def bracketed(self) -> Indices:
        """Read a bracket of indices, the first of which may be a kind."""
        closing = CLOSING[self.peek().kind]
        self.place += 1
        kind = self.take("kind", "+", "-", "*", "L") if self.peek(1).kind == "," else None
        found: list[int | str] = [self._index() if kind is None else kind.text]
        if kind and kind.kind != "kind":
            found = [kind.kind]
        while self.take(","):
            found.append(self._index())
        self.expect(closing, f"',' or '{closing}'")
        return tuple(found)

    def _pairs(self) -> list[Indices]:
        """Read ``{2,3}``, ``(2,3)``, ``2,3`` or ``{23}``, and return what it may mean."""
        start, first = self.peek().start, self.peek(1)
        if self.peek().kind not in CLOSING:
            first = self.peek()
            found: Indices = (self.whole_number("two indices"),)
            if self.take(","):
                found += (self.whole_number("an index"),)
        elif self.peek(2).kind == "}" or self.at_indices():
            found = self.bracketed()
        else:
            self.fail("expected two indices, as in {2,3}")
        pairs = _cuts(first.text) if len(found) == 1 else [found]
        if not pairs or len(pairs[0]) != 2 or isinstance(found[0], str):
            self.fail("expected two indices, as in {2,3}", start)
        return pairs

    def lower_pairs(self) -> list[Indices]:
        """Read the indices (r,s) after a letter."""
        self.take("_")
        return self._pairs()

    def one_of(self, start: int, read: Callable[..., Key], names: list[Indices]) -> Key:
        """Return the only key that ``read`` makes of any of the names."""
        keys = {}
        for name in names if len(names) > 1 else []:
            with suppress(ValueError):
                keys[read(self.p, self.q, name)] = name
        if len(keys) > 1:
            self.ambiguous(map(written, keys.values()), start)
        return next(iter(keys)) if keys else self.checked(start, read, names[0])

    def key(self, start: int, name: Indices) -> Label | KindLabel:
        """Return the key of (r,s), (r,s,a,b) or (kind,r,s)."""
        if isinstance(name[0], str):
            return self.checked(start, factors.read_kind_label, name)
        return self.checked(start, self.read_label, name)

    def labels_without_commas(self, number: str) -> list[Indices]:
        """Return the labels that a number may be, if their commas were left out or mistyped."""
        names = _cuts(number.replace(".", ""), 2) + _cuts(number.replace(".", ""), 4)
        labels = []
        for name in names:
            if re.fullmatch(r"\.?".join(map(str, name)), number):
                with suppress(ValueError):
                    self.read_label(self.p, self.q, name)
                    labels.append(name)
        return labels

    def bracketed_rank(self) -> int | None:
        """Read ``^(2)``, ``^{(2)}`` or, as copied from a PDF, ``(2)``, if one of them comes."""
        for before, after in ("^{(", ")}"), ("^(", ")"), ("(", ")"):
            kinds = [*before, "number", *after]
            if all(self.peek(n).kind == kind for n, kind in enumerate(kinds)):
                self.place += len(before)
                rank = self.whole_number("a rank")
                self.place += len(after)
                return rank
        return None

    def after_r(self, start: int) -> Label:
        """Read the four indices of R."""
        names: list[Indices] = []
        if self.at_indices():
            names = [self.bracketed()]
        elif self.peek().kind == "number":
            names = self._flattened()
        elif self.take("^"):
            upper = self._pairs()
            names = [rs + ab for rs in self.lower_pairs() for ab in upper]
        elif self.take("_"):
            lower = self._pairs()
            names = [rs + ab for ab in self._pairs() for rs in lower] if self.take("^") else []
        if not names or len(names[0]) != 4:
            self.fail("R needs two lower and two upper indices, as in R_{2,3}^{1,1}", start)
        return self.one_of(start, self.read_label, names)

    def _flattened(self) -> list[Indices]:
        """Read ``1,1 2,3`` or ``1,12,3``, as copied from a PDF. Either pair may be the upper."""
        first = self.whole_number("an index")
        self.expect(",", "','")
        digits = self.peek().text
        second = self.whole_number("an index")
        spaced = self.peek().kind == "number"
        middles = [(second, self.whole_number("an index"))] if spaced else _cuts(digits)
        if not self.take(","):
            return []
        last = self.whole_number("an index")
        return [n for b, c in middles for n in ((c, last, first, b), (first, b, c, last))]

    def _triplet_index(self) -> int | None:
        """Read the one lower index of ``_s`` or ``_{s}`` if it comes, and p is 1."""
        kinds = [self.peek(n).kind for n in range(4)]
        braced = kinds == ["_", "{", "number", "}"]
        if self.p > 1 or not (braced or (kinds[:2] == ["_", "number"] and kinds[2] != ",")):
            return None
        self.place += 1 + braced
        s = self.whole_number("an index")
        self.place += braced
        return s

    def _pairs_of_x(self) -> list[Indices]:
        """Read the indices (r,s) of X. In the triplet, s alone means (1,s)."""
        if (s := self._triplet_index()) is None:
            return self.lower_pairs()
        return [(1, s), *_cuts(str(s))]

    def after_p(self, start: int) -> Label:
        """Read the sign and the index of the triplet's projective cover P, in either order."""
        s = self._triplet_index()
        sign = self.take("^") and self.take("+", "-")
        s = self._triplet_index() if s is None else s
        if not sign or s is None or not 1 <= s <= self.q:
            self.fail(f"P needs a sign and an index from 1 to {self.q}, as in P^+_1", start)
        return read_label(1, self.q, (1, self.q if sign.kind == "+" else 2 * self.q, 0, self.q - s))

    def after_x(self, start: int) -> KindLabel:
        """Read the sign and the indices of X, in either order."""
        if self.peek().kind in ("+", "-") and self.peek().start > self.passed():
            sign = self.peek().kind
            self.ambiguous([f"a sum with a polynomial, which text cannot hold, or X{sign}(r,s)"])
        pairs = self._pairs_of_x() if self.peek().kind == "_" else None
        if not self.take("^") and pairs:
            self.fail("X needs a sign, as in X+(1,1) or X^+_{1,1}", start)
        token = self.take("+", "-") or self.fail("X needs a sign, as in X+(1,1) or X^+_{1,1}")
        return self.of_kind(start, token.kind, pairs or self._pairs_of_x())

    def of_kind(self, start: int, kind: str, pairs: list[Indices]) -> KindLabel:
        """Return the module of this kind that the pairs mean."""
        return self.one_of(start, factors.read_kind_label, [(kind, *pair) for pair in pairs])

    def after_delta(self, start: int) -> KindLabel:
        """Read the indices of a weight Δ, and return the irreducible of that weight."""

        def read(p: int, q: int, pair: Indices) -> KindLabel:
            return factors.irreducible_of_weight(p, q, weights.conformal_weight(p, q, *pair))

        return self.one_of(start, read, self.lower_pairs())
