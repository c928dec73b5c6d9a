"""The lowest levels of a lattice, beside those of the character of its scaling limit."""

from itertools import islice

from wlm_sage._types import Scalar
from wlm_sage.models.lattice import bethe, figures, spectrum, tables
from wlm_sage.models.lattice.characters import limiting_levels
from wlm_sage.models.lattice.results import DrawnResult
from wlm_sage.models.lattice.strip import Strip
from wlm_sage.render import names
from wlm_sage.render.figures.scene import Scene
from wlm_sage.render.table import Table, numbered

_DIGITS = {"energy": 10, "level": 4, "character": 0}


def _levels(strip: Strip, energies: list[complex]) -> list[complex]:
    unit = bethe.level_spacing(strip.angle()) / strip.L
    return [(energy - energies[0].real) / unit for energy in energies]


class Tower(Table):
    r"""
    The table of the lowest energies of a lattice, of their levels, and of the character's levels.

    Its figure has the levels of this size and of smaller ones against `1/L`. A grey line is a
    level of the character, with its multiplicity.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: T = WLM(2, 3).lattice(12).tower(2)
        sage: T[1, "level"], T[1, "character"]
        (1.858..., 2)
        sage: print(T.tikz())
        % Lowest levels of (1,1)|(1,1) in LM(2,3) on 12 sites
        \begin{tikzpicture}...
    """

    def __init__(self, lattice: object, strip: Strip, k: int) -> None:
        energies = spectrum.diagonalized(strip, k)
        self._strip, self._levels = strip, _levels(strip, energies)
        self._multiplicities = limiting_levels(strip, k)
        repeated = (x for x, count in self._multiplicities.items() for _ in range(min(count, k)))
        self._limits = list(islice(repeated, k))
        columns: dict[str, list[Scalar]] = dict(
            zip(_DIGITS, (energies, self._levels, self._limits), strict=True)
        )
        headings = {name: names.word(name, "latex") for name in columns}
        super().__init__(
            (lattice, "tower", k),
            f"Lowest levels of {strip.name()}",
            (numbered("n", 0, k - 1), tables.listed("column", headings)),
            lambda n, column: columns[column][n],
            lambda n, column, style: [tables.number(columns[column][n], _DIGITS[column], style)],
            letters=("n",),
        )

    plot, tikz, _caption = DrawnResult.plot, DrawnResult.tikz, Table.title

    def _scenes(self) -> list[Scene]:
        strip, k = self._strip, len(self._levels)
        levels = {strip.L: self._levels}
        for L in range(strip.L - 2, max(strip.L // 2, strip.L - 16, strip.least_size()) - 1, -2):
            smaller = strip._replace(L=L)
            if smaller.dimension() >= k:
                levels[L] = _levels(smaller, spectrum.diagonalized(smaller, k))
        curves = [[(1 / L, found[n].real) for L, found in levels.items()] for n in range(k)]
        lines = {float(x): rf"\times {self._multiplicities[x]}" for x in self._limits}
        dots, quantity = [dot for curve in curves for dot in curve], r"L\,(E_n - E_0)/\pi v"
        return [figures.chart(dots, curves, lines, quantity, strip.latex())]
