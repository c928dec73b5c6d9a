"""
The characters of W-modules as sums of theta series, with N = pq.

REFERENCES: arXiv:0911.3229, (2.12) and (2.13). The characters of other modules are not the paper's.
"""

from collections.abc import Mapping
from functools import partial
from typing import TypeVar

from wlm_sage import limits
from wlm_sage._types import Scalar
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.models.labels import factors
from wlm_sage.models.labels.label import KindLabel, Label
from wlm_sage.render.series import Numerator, Theta

Module = TypeVar("Module", bound=Label | KindLabel)


def multiplicities(p: int, q: int, terms: Sum[Module]) -> Sum[KindLabel]:
    """Return the composition factors of the sum of modules ``terms``, by increasing weight."""
    limits.check("decomposing this element", entries=5 * len(terms), instead="take fewer modules")
    total: Sum[KindLabel] = {}
    for key, c in terms.items():
        for factor, m in factors.composition_factors(p, q, key).items():
            total[factor] = total.get(factor, 0) + m * c
    return {x: total[x] for x in sorted(total, key=partial(factors.momentum, p, q)) if total[x]}


def _numerator(p: int, q: int, irreducible: KindLabel) -> Numerator:
    """Return eta times the character of an irreducible W-module."""
    kind, r, s = irreducible
    c0, c1, c2 = {"+": (0, 0, 1), "-": (0, 1, 1), "L": (-1, 0, 0)}[kind]
    centre = r * q + (p * q if kind == "-" else 0)
    series = Theta(centre + s * p, c0, c1, c2), Theta(centre - s * p, -c0, -c1, -c2)
    return Numerator(factors.momentum(p, q, irreducible), series)


def numerators(p: int, q: int, irreducibles: Mapping[KindLabel, Scalar]) -> Sum[Numerator]:
    """Return eta times the character of the sum of W-modules ``irreducibles``."""
    return {_numerator(p, q, factor): m for factor, m in irreducibles.items()}
