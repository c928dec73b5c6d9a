"""Extrapolation to infinite size, and the conformal weight of a boundary."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from wlm_sage import progress
from wlm_sage._types import Array, SageObject, Scalar
from wlm_sage.models.lattice import bethe, figures, spectrum, tables
from wlm_sage.models.lattice.results import DrawnResult
from wlm_sage.models.lattice.strip import Strip
from wlm_sage.render import names
from wlm_sage.render.figures.scene import Scene
from wlm_sage.render.table import Table

FEWEST_SIZES = 5

_LEAST_ERROR = 1e-9


class Extrapolation(NamedTuple):
    """A limit, an estimate of its error, and the interpolating function of the size."""

    value: float
    error: float
    at: Callable[[Array], Array]


def extrapolated(
    sizes: Sequence[int], values: Sequence[float], powers: Sequence[Fraction | int]
) -> Extrapolation:
    """
    Interpolate ``values`` at falling ``sizes`` by the first of the terms L^-power.

    The j-th repeat of one of the ``powers`` is multiplied by (log L)^j. The limit is the
    coefficient of 1, and the function leaves out the terms that grow.
    """
    exponents = np.array(powers[: len(sizes)], float)
    logarithms = np.array([powers[:n].count(powers[n]) for n in range(len(sizes))])

    def terms(L: Array) -> Array:
        x = sizes[0] / np.array(L, float)[:, None]
        return x**exponents * np.log(x) ** logarithms

    matrix, constant = terms(sizes), powers.index(0)
    counts = len(sizes) - np.arange(3)
    try:
        best, *shorter = (np.linalg.solve(matrix[:n, :n], values[:n]) for n in counts)
    except np.linalg.LinAlgError:  # floats cannot tell the powers apart
        return Extrapolation(math.nan, math.inf, terms)
    error = max(_LEAST_ERROR, *(abs(other[constant] - best[constant]) for other in shorter))
    return Extrapolation(
        float(best[constant]), float(error), lambda L: terms(L)[:, constant:] @ best[constant:]
    )


class Subject(NamedTuple):
    """What a fit measures and where, each as plain text and as LaTeX."""

    quantity: str
    quantity_latex: str
    place: str
    place_latex: str


class Fit(DrawnResult):
    r"""
    A number that was measured on lattices and extrapolated to infinite size, and its exact value.

    Its figure has the values at each size against `1/L`, the interpolating curve, and a grey line
    at the exact value.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: WLM(2, 3).lattice(256, (2,1)).fit()
        Δ - c/24 for (1,1)|(2,1) in LM(2,3), from 9 sizes up to L = 256
        lattice  0.62...  (estimated error ...)
        exact    0.6250... = 5/8
    """

    def __init__(
        self,
        call: tuple[SageObject, ...],
        subject: Subject,
        sizes: Sequence[int],
        result: Extrapolation,
        exact: Scalar,
    ) -> None:
        """Make the fit that the public ``call``, (owner, method, arguments...), returns."""
        self._call, self._subject, self._sizes = call, subject, sorted(sizes)
        self._result, self._exact = result, exact

    def value(self) -> float:
        r"""
        Return the extrapolated value.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: round(-24 * WLM(3, 4).lattice(256).fit().value(), 3)    # the central charge
            0.5
        """
        return self._result.value

    def error(self) -> float:
        r"""
        Return an estimate of the error. It is not a bound: the true error can be larger.

        It is the larger change of the value on dropping the last one or two terms of the
        interpolation, and at least `10^{-9}`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).lattice(256, (2,1)).fit().error() < 1e-3
            True
        """
        return self._result.error

    def exact(self) -> Scalar:
        r"""
        Return the value that conformal field theory predicts. The fit does not use it.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(3, 4).lattice(64).fit().exact()
            -1/48
        """
        return self._exact

    def table(self) -> Table:
        r"""
        Return the table of the values at each size, of their limit and of the exact value.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: T = WLM(2, 3).lattice(256, (2,1)).fit().table()
            sage: T.row_keys()
            [16, 22, 32, 44, 64, 90, 128, 180, 256, 'limit', 'estimated error', 'exact']
            sage: T[256, "value"]
            0.618...
        """
        keys = [*self._sizes, "limit", "estimated error", "exact"]
        values = [*self._result.at(self._sizes).tolist(), self.value(), self.error(), self._exact]
        rows = dict(zip(keys, values, strict=True))
        headings = {key: names.word(str(key), "latex") for key in rows}
        column = tables.listed("column", {"value": self._subject.quantity_latex})
        return Table(
            (self, "table"),
            self._caption(),
            (tables.listed("row", headings), column),
            lambda row, _: rows[row],
            lambda row, _, style: [tables.number(rows[row], self._digits(), style)],
            letters=("L",),
        )

    def _digits(self) -> int:
        """Return the number of decimals that shows two digits of the estimated error."""
        return max(1, 1 - math.floor(math.log10(self.error())))

    def _caption(self) -> str:
        subject, sizes = self._subject, self._sizes
        return (
            f"{subject.quantity} for {subject.place}, from {len(sizes)} sizes up to L = {sizes[-1]}"
        )

    def _repr_(self) -> str:
        value, exact = (f"{float(x): z.{self._digits()}f}" for x in (self.value(), self._exact))
        return (
            f"{self._caption()}\nlattice {value}  (estimated error {self.error():.1e})\n"
            f"exact   {exact} = {self._exact}"
        )

    def _latex_(self) -> str:
        value, error, exact = (
            tables.number(x, self._digits(), "latex")
            for x in (self.value(), self.error(), self._exact)
        )
        return (
            rf"{self._subject.quantity_latex} \approx {value} \quad "
            rf"(\text{{estimated error }} {error};\ \text{{exactly }} {exact})"
        )

    def _scenes(self) -> list[Scene]:
        sizes, at, subject = np.array(self._sizes), self._result.at, self._subject
        x = np.linspace(0, 1, 41)[1:] ** 2 / sizes[0]
        curve = [(0, self.value()), *zip(x.tolist(), at(1 / x).tolist(), strict=True)]
        dots = list(zip((1 / sizes).tolist(), at(sizes).tolist(), strict=True))
        line = {float(self._exact): str(self._exact)}
        return [figures.chart(dots, [curve], line, subject.quantity_latex, subject.place_latex)]


def _sizes(strip: Strip) -> list[int]:
    """Return the falling sizes of a fit: in a geometric series if the Bethe ansatz reaches them."""
    L, least = strip.L, max(strip.least_size(), 3)
    smallest = max(L // 16, least, min(4 * sum(strip.seams()), L // 4))
    if max(64, least) <= L and bethe.solvable_boundary(strip._replace(L=smallest - 1)):
        bethe.check_size(L)
        rounded = (round(L * (smallest / L) ** (n / 8)) for n in range(9))
        sizes = sorted({size - (L - size) % 2 for size in rounded}, reverse=True)
    else:
        sizes = list(range(L, 0, -2)[:6])
    sizes = [size for size in sizes if size >= least]
    if len(sizes) < FEWEST_SIZES:
        raise ValueError(
            f"a fit needs {FEWEST_SIZES} sizes, and {strip.name()} has only {len(sizes)}: take "
            f"more than {least + 2 * FEWEST_SIZES - 2} sites"
        )
    return sizes


def weight_fit(lattice: object, strip: Strip) -> Fit:
    """Return Δ - c/24 from the ground energies of ``strip`` and of narrower ones."""
    p, q, angle, side = strip.p, strip.q, strip.angle(), strip.one_boundary()
    has_roots = bethe.solvable_boundary(strip._replace(L=strip.L // 16 - 1))  # at the least size
    if side and side.width == 1 and not has_roots and 2 * (q // p) < strip.L:
        # A wider seam has the same weight, and real Bethe roots.
        strip = Strip(p, q, strip.L - (q // p - 1) % 2, side._replace(width=q // p, detuning=0))
    sizes = _sizes(strip)
    energies = [
        spectrum.ground_energy(strip._replace(L=L))
        for L in progress.track(sizes, len(sizes), "ground states")
    ]
    bulk, spacing = bethe.bulk_energy(angle), bethe.level_spacing(angle)
    scaled = [L * (E - L * bulk) / spacing for L, E in zip(sizes, energies, strict=True)]
    gap = Fraction(q - p, p) * (4 if strip.left.width == strip.right.width == 1 else 2)
    powers = sorted(i + k * gap for i in range(8) for k in range(8))
    result = extrapolated(sizes, scaled, [-1, *powers])  # the first term is the boundary energy
    if not result.error < 1:
        raise ArithmeticError(
            f"the fit for {strip.name()} does not converge, since its estimated error is more than "
            "a level: take more sites, smaller Kac labels, or a model with smaller p and p'"
        )
    exact = min(strip.exponent(r, s) for r, s in strip.kac_labels())
    subject = Subject("Δ - c/24", r"\Delta - c/24", strip.place(), strip.latex())
    return Fit((lattice, "fit"), subject, sizes, result, exact)
