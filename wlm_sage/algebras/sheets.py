r"""
The extended algebra as a direct sum, and what that says about eigenvalues and inverses.

The idempotents (I^2 + J)/2, (I^2 - J)/2, L and 1 - I^2 - L are orthogonal and sum to 1. With
U = U_{p-1}(X/2) and V = U_{q-1}(Y/2), their summands are:

- for each sign e of J, the polynomials modulo (T_p(X/2) - e) U and (T_q(Y/2) - e) V;
- the minimal model's algebra;
- the polynomials modulo U and V, with the element I - I^2 of square 0 adjoined.

The last is two *sheets*, the parts without and with that element, and each other summand is one.
"""

from collections.abc import Iterator
from typing import Any

from wlm_sage import limits, progress
from wlm_sage.algebras.blocks import BlockMethods
from wlm_sage.algebras.jordan import Part
from wlm_sage.arithmetic import cyclotomic, rings
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.labels import extension
from wlm_sage.labels.extension import PLAIN, Key
from wlm_sage.labels.label import Label
from wlm_sage.limits import Cost
from wlm_sage.tadpole import spectrum
from wlm_sage.webs import hermite, layout, local
from wlm_sage.webs.shapes import Points

from sage.rings.rational_field import QQ

_HALF = QQ((1, 2))
_ORIGIN: Points = ((0, 0),)

# The coordinate of each kind on a sheet, and the sum of kinds that is 1 there and 0 elsewhere.
_COORDINATES: dict[str, dict[str, int]] = {
    "even": {PLAIN: 1, "+": 1, "*": 1, "-": 1},
    "odd": {PLAIN: 1, "+": 1, "*": 1, "-": -1},
    "minimal": {PLAIN: 1, "L": 1},
    "rest": {PLAIN: 1},
    "nilpotent": {"+": 1},
}
_GENERATORS: dict[str, dict[str, Any]] = {
    "even": {"*": _HALF, "-": _HALF},
    "odd": {"*": _HALF, "-": -_HALF},
    "minimal": {"L": 1},
    "rest": {PLAIN: 1, "*": -1, "L": -1},
    "nilpotent": {"+": 1, "*": -1},
}

Expansions = dict[str, local.Expansion]


def _depth(rho: int, i: int, parity: int) -> int:
    """Return the order of the zero of (T_rho - (-1)^parity) U_{rho-1} at beta_i."""
    return spectrum.depth(rho, i) if i % 2 == parity else int(0 < i < rho)


class SheetMethods(BlockMethods):
    """The hooks of the Jordan types and of the spectral decomposition, for the extended algebra."""

    def _pieces(self, i: int, j: int) -> list[tuple[str, Points]]:
        p, q = self._p, self._q
        found = []
        for parity, sheet in enumerate(("even", "odd")):
            rows, columns = _depth(p, i, parity), _depth(q, j, parity)
            if rows and columns:
                found.append((sheet, tuple((l, m) for l in range(rows) for m in range(columns))))
        inner, inner2, even = layout.kind(p, q, i, j)
        if inner and inner2:
            found += [(sheet, _ORIGIN) for sheet in ("rest", "nilpotent", "minimal")[: 2 + even]]
        return found

    def _lift_to(self, sheet: str, key: Key) -> dict[Label, int]:
        kind, label = extension.split(key)
        return {label: _COORDINATES[sheet][kind]} if kind in _COORDINATES[sheet] else {}

    def _image_from(self, sheet: str, label: Label) -> dict[Key, Any]:
        total: dict[Key, Any] = {}
        for kind, c in _GENERATORS[sheet].items():
            extension.act(self._p, self._q, kind, {label: c}, total)
        return {key: c for key, c in total.items() if c}

    def _on_sheets(self, x: Any) -> tuple[Expansions, Any, bool]:
        """Return the series of ``x`` on each sheet, their field, and whether ``x`` is rational."""
        p, q, x = self._p, self._q, self._operator(x)
        numbers = [c for _, c in x]
        field, rational = rings.field_for(2 * p * q, numbers), rings.are_rational(numbers)
        expansions = {}
        for sheet in _COORDINATES:
            terms: local.Terms = {}
            for key, c in x:
                for label, m in self._lift_to(sheet, key).items():
                    terms[label] = terms.get(label, 0) + c * m
            expansions[sheet] = local.Expansion(p, q, terms, field)
            expansions[sheet].check(local.site_count(p, q, rational), orders=60)
        return expansions, field, rational

    def _summands(self, rational: bool) -> Iterator[tuple[int, int, int, str, Points]]:
        """Yield (i, j, n, sheet, points) for the local summands, each standing for n conjugates."""
        for i, j, n in local.sites_up_to_conjugacy(self._p, self._q, rational):
            for sheet, points in self._pieces(i, j):
                if sheet != "nilpotent":
                    yield i, j, n, sheet, points

    def _parts(self, series: Expansions, field: Any, rational: bool) -> dict[Any, Part]:
        """Return the eigenvalue and the Jordan blocks of each local summand (i, j, sheet)."""
        found = {}
        for i, j, n, sheet, points in self._summands(rational):
            if sheet == "rest":
                blocks = [2] if series["nilpotent"].coefficient(i, j) else [1, 1]
            else:
                nothing = frozen_matrix(field, 0, len(points), {})
                blocks = local.jordan_blocks(series[sheet].at(i, j), points, nothing)
            found[i, j, sheet] = series[sheet].coefficient(i, j), n, blocks
        return found

    def _spectrum(self, x: Any) -> tuple[bool, list[Part]]:
        series, field, rational = self._on_sheets(x)
        return rational, list(self._parts(series, field, rational).values())

    def _eigenvalues(self, x: Any) -> list[Any]:
        series, _, rational = self._on_sheets(x)
        return [series[sheet].coefficient(i, j) for i, j, _, sheet, _ in self._summands(rational)]

    def _jordan_type(self, x: Any) -> dict[Any, list[int]]:
        p, q = self._p, self._q
        series, field, rational = self._on_sheets(x)
        series["even"].check((p + 1) * (q + 1), orders=4)
        parts = self._parts(series, field, rational)
        left, right = local.representatives(p, rational), local.representatives(q, rational)
        found: dict[Any, list[int]] = {}
        for i, g in enumerate(progress.track(left, p + 1, "eigenvalues")):
            for j, h in enumerate(right):
                for sheet, expansion in series.items():
                    if part := parts.get((g, h, sheet)):
                        found.setdefault(expansion.coefficient(i, j), []).extend(part[2])
        return found

    def _inverse(self, x: Any) -> Any:
        p, q = self._p, self._q
        series, field, rational = self._on_sheets(x)
        cost = 60 * p * q * local.site_count(p, q, rational) * cyclotomic.product_steps(2 * p * q)
        limits.check(
            Cost(entries=self._keys.size, steps=cost), "this inverse", "use a smaller model"
        )
        parts: dict[str, list[Any]] = {sheet: [] for sheet in series}
        for i, j, n, sheet, points in self._summands(rational):
            inverse = local.inverse(series[sheet].at(i, j), points)
            parts[sheet].append((i, j, n, inverse))
            if sheet == "rest":
                slope = -series["nilpotent"].coefficient(i, j) * inverse[0, 0] ** 2
                parts["nilpotent"].append((i, j, n, {(0, 0): slope}))
        total: dict[Key, Any] = {}
        for sheet, part in parts.items():
            for label, c in hermite.interpolate(p, q, part, field, rational).items():
                for key, m in self._image_from(sheet, label).items():
                    total[key] = total.get(key, 0) + c * m
        return self._from_terms(total)
