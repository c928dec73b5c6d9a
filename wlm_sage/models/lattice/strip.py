"""
A strip with its two boundaries: its size, and its Hamiltonian as a combination of moves.

REFERENCES: arXiv:1410.0103, for the widths of the seams and the boundary field.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from wlm_sage import limits
from wlm_sage._types import Scalar
from wlm_sage.errors import cut, integer, shown
from wlm_sage.models.labels import weights
from wlm_sage.models.lattice.basis import LinkBasis, Move
from wlm_sage.models.virasoro_picture.products import clebsch_gordan

from sage.rings.integer_ring import ZZ
from sage.rings.real_mpfr import RealField

Cosine = Callable[[int], Scalar]  # from k to 2 cos(k pi / q): a float, an exact number or a residue
Combination = dict[Move, Scalar]


class Boundary(NamedTuple):
    """The Kac label (r,s), the width of its r-type seam, and the detuning of its field."""

    r: int = 1
    s: int = 1
    width: int = 1
    detuning: int = 0

    def is_vacuum(self) -> bool:
        """Return whether this boundary has no seam."""
        return self.s == self.width == 1


def allowed_widths(p: int, q: int, r: int) -> list[int]:
    """Return the widths of a seam that realize ``r``, with the default first."""
    return list(dict.fromkeys([1 if r == 1 else r * q // p, r * q // p, -(-r * q // p)]))


def standard_dimension(L: int, s: int, width: int = 1) -> int:
    """Return the number of states on L sites between the vacuum and (r,``s``) of that ``width``."""
    return int(ZZ(L).binomial((L + width - s) // 2) - ZZ(L).binomial((L - width - s) // 2))


def quantum_integers(beta: Scalar, last: int) -> list[Scalar]:
    """Return [0], [1], ..., [``last``] at the loop weight ``beta``."""
    values = [0, 1]
    while len(values) <= last:
        values.append(beta * values[-1] - values[-2])
    return values


class Strip(NamedTuple):
    """L sites of LM(p,q) between two boundaries."""

    p: int
    q: int
    L: int
    right: Boundary = Boundary()
    left: Boundary = Boundary()

    def seams(self) -> list[int]:
        """Return the numbers of nodes in the four seams, from the left."""
        return [self.left.s - 1, self.left.width - 1, self.right.width - 1, self.right.s - 1]

    def least_size(self) -> int:
        """Return the least number of sites at which these boundaries have a state."""
        nodes = sum(self.seams())
        return max(2 * max(self.seams()) - nodes, 2 - nodes % 2)

    def dimension(self) -> int:
        """Return the number of states."""
        a, b, c, d = sorted(nodes + 1 for nodes in self.seams())
        steps = a * b * (1 + self.L**2 // 1000)
        limits.check("counting the states", steps=steps, instead="take fewer sites")
        labels = (s for t in clebsch_gordan(a, b) for s in clebsch_gordan(t, c))
        return sum(standard_dimension(self.L, s, d) for s in labels)

    def _check_listing(self) -> None:
        """Refuse a strip whose link states are too many or too long to list."""
        size, nodes = self.dimension(), self.L + sum(self.seams())
        words = 1 + nodes // 63  # a mask of more than one word is a Python integer, and is slow
        steps = (size + 100) * nodes * words // (20 if words == 1 else 2)
        limits.check(
            "listing the states", steps=steps, instead="take fewer sites or smaller labels"
        )

    def basis(self) -> LinkBasis:
        """Return the link states, if there are few enough to list."""
        self._check_listing()
        seams = self.seams()
        return LinkBasis(seams[:2], self.L, seams[2:])

    def one_boundary(self) -> Boundary | None:
        """Return the boundary that faces the vacuum, if one does."""
        if self.left.is_vacuum():
            return self.right
        return self.left if self.right.is_vacuum() else None

    def kac_labels(self) -> list[tuple[int, int]]:
        """Return the labels whose Kac characters add up to the character of the scaling limit."""
        left, right = self.left, self.right
        count = min(left.r, right.r) * min(left.s, right.s)
        limits.check("fusing these boundaries", entries=count, instead="take smaller labels")
        rows, columns = clebsch_gordan(left.r, right.r), clebsch_gordan(left.s, right.s)
        return [(r, s) for r in rows for s in columns]

    def exponent(self, r: int, s: int) -> Scalar:
        """Return Δ(r,s) - c/24."""
        p, q = self.p, self.q
        return weights.conformal_weight(p, q, r, s) - weights.central_charge(p, q) / 24

    def angle(self) -> float:
        """Return the crossing parameter λ, if floats keep ten digits of sin λ and of its powers."""
        if self.q > 10**5 * self.p or self.q > 10**50 * (self.q - self.p):
            raise ValueError(
                f"the crossing parameter of LM({shown(self.p)},{shown(self.q)}) is too near 0 or "
                "pi for floats: p/p' must be between 10^-5 and 1 - 10^-50. In any model you can "
                'take hamiltonian(float), and energies(k, algorithm="diagonalization")'
            )
        return (self.q - self.p) / self.q * math.pi

    def cosine(self, k: int, bits: int = 53) -> Scalar:
        """Return 2 cos(k pi / q), so precisely that a boundary field has ``bits`` right."""
        reals, k = RealField(bits + 16 + 2 * self.q.bit_length()), k % (2 * self.q)
        return 2 * (reals.pi() * k / self.q).cos() if 2 * k % (2 * self.q) != self.q else reals(0)

    def beta(self, cosine: Cosine) -> Scalar:
        """Return the loop weight."""
        return cosine(self.q - self.p)

    def field(self, side: Boundary, cosine: Cosine) -> Scalar:
        """Return the field h of the boundary ``side``, in the ring of ``cosine``."""
        detuned = (-1) ** ((side.width + side.r) % 2) * cosine(side.detuning)
        return (4 - self.beta(cosine) ** 2) / (cosine(side.width * (self.q - self.p)) + detuned)

    def boundary_terms(self, cosine: Cosine) -> tuple[Combination, Combination]:
        """Return the operators h B of the left and of the right boundary."""

        def terms(side: Boundary, site: int, outwards: int) -> Combination:
            h, numbers = self.field(side, cosine), quantum_integers(self.beta(cosine), side.width)
            return {
                Move(site + outwards * j, site): (-1) ** j * numbers[side.width - 1 - j] * h
                for j in range(side.width - 1)
            }

        return terms(self.left, 0, -1), terms(self.right, self.L, 1)

    def hamiltonian(self, cosine: Cosine) -> Combination:
        """Return the Hamiltonian, with coefficients in the ring of ``cosine``."""
        self._check_listing()
        left, right = self.boundary_terms(cosine)
        return left | {Move(i, i): -1 for i in range(1, self.L)} | right

    def _sides(self, width_word: str, detuning_word: str) -> str:
        """Return (r,s)|(r,s), with any unusual width or detuning after the word for it."""
        sides = []
        for r, s, width, detuning in self.left, self.right:
            words = [f"{shown(r)},{shown(s)}"]
            if width != allowed_widths(self.p, self.q, r)[0]:
                words.append(f"{width_word}{shown(width)}")
            if detuning:
                words.append(f"{detuning_word}{detuning}")
            sides.append(f"({'; '.join(words)})")
        return "|".join(sides)

    def place(self) -> str:
        """Return the names of the boundaries and of the model."""
        sides = self._sides("width ", "detuning ")
        return f"{sides} in LM({self.p},{self.q})"

    def name(self) -> str:
        """Return :meth:`place` with the size."""
        return f"{self.place()} on {shown(self.L)} {'site' if self.L == 1 else 'sites'}"

    def latex(self) -> str:
        """Return :meth:`place` for math mode."""
        sides = self._sides(r"\rho = ", "t = ")
        return rf"\mathcal{{LM}}({self.p},{self.q}),\ {sides}"


def _pair(value: object, name: str, form: str) -> tuple[object, object]:
    if not isinstance(value, tuple | list) or len(value) != 2:
        raise TypeError(f"{name} must be a pair {form}, not {shown(value)}")
    return value[0], value[1]


def _boundary(p: int, q: int, side: str, label: object, width: object, t: object) -> Boundary:
    r, s = _pair(label, f"the {side} boundary", "(r, s)")
    r, s = integer(r, f"r of the {side} boundary", 1), integer(s, f"s of the {side} boundary", 1)
    allowed = allowed_widths(p, q, r)
    width = allowed[0] if width is None else integer(width, f"the {side} width")
    if width not in allowed:
        raise ValueError(
            f"the {side} width must be {' or '.join(map(shown, allowed))} for r = {shown(r)}, "
            f"not {shown(width)}"
        )
    last = q - abs(r * q - width * p) - 1
    return Boundary(r, s, width, integer(t, f"the {side} detuning", 0, last))


def checked_strip(
    p: int, q: int, L: object, right: object, left: object, widths: object, detuning: object
) -> Strip:
    """Return the strip that a user's arguments of ``WLM.lattice`` describe."""
    L = integer(L, "the number of sites L", 1)
    widths = (None, None) if widths is None else _pair(widths, "widths", "(left, right)")
    detuning = _pair(detuning, "detuning", "(left, right)")
    strip = Strip(
        p,
        q,
        L,
        _boundary(p, q, "right", right, widths[1], detuning[1]),
        _boundary(p, q, "left", left, widths[0], detuning[0]),
    )
    least, name = strip.least_size(), cut(strip.place())
    if least > L + 1:
        raise ValueError(
            f"{name} has no states on {shown(L)} sites: take L = {shown(least)} or more"
        )
    if (L - least) % 2:
        sizes = " or ".join(shown(size) for size in (L - 1, L + 1) if size >= least)
        raise ValueError(
            f"{name} needs an {'odd' if least % 2 else 'even'} number of sites, not {shown(L)}: "
            f"take L = {sizes}"
        )
    return strip
