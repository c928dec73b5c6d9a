"""
Characters as exact series.

A character is given by its *content*: a sum of numerators with different momenta, without zeros.

REFERENCES:

- arXiv:0911.3229, (2.12) and (2.13). The characters of other modules are not the paper's.
"""

import sys
from collections.abc import Mapping
from math import gcd, isqrt

from wlm_sage import limits, progress
from wlm_sage._types import Polynomial, Ring, Scalar, Series
from wlm_sage.errors import integer, shown
from wlm_sage.models.characters import thetas
from wlm_sage.models.characters.thetas import Numerator
from wlm_sage.models.characters.typeset import CharacterSeries
from wlm_sage.models.labels import factors
from wlm_sage.models.labels.label import KindLabel, Label

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.puiseux_series_ring import PuiseuxSeriesRing
from sage.rings.rational_field import QQ
from sage.structure.element import Expression


def multiplicities(
    p: int, q: int, terms: Mapping[Label | KindLabel, Scalar]
) -> dict[KindLabel, Scalar]:
    """Return the composition factors of a sum of modules, by increasing weight, without zeros."""
    count = len(terms)  # each has up to five factors
    limits.check("decomposing this element", entries=5 * count, instead="take fewer modules")
    total: dict[KindLabel, Scalar] = {}
    for key, c in progress.track(terms.items(), count, "composition factors"):
        for factor, m in factors.composition_factors(p, q, key).items():
            total[factor] = total.get(factor, 0) + m * c
    order = sorted(total, key=lambda factor: factors.momentum(p, q, factor))
    return {factor: total[factor] for factor in order if total[factor]}


def numerators(p: int, q: int, irreducibles: Mapping[KindLabel, Scalar]) -> dict[Numerator, Scalar]:
    """Return the content of the character of a sum of irreducible W-modules."""
    return {thetas.numerator(p, q, factor): m for factor, m in irreducibles.items()}


def _check_length(prec: int, count: int) -> None:
    """Refuse ``count`` long lists of ``prec`` coefficients; the n-th has some sqrt(n) bits."""
    memory = (count + 9) * prec * isqrt(prec)
    limits.check(f"a character to {shown(prec)} levels", memory=memory, instead="ask for fewer")


def _partitions(prec: int) -> Polynomial:
    """Return the generating function of partitions, from Euler's pentagonal series."""
    euler = [0] * prec
    for k in range(-isqrt(prec), isqrt(prec) + 1):
        if (n := k * (3 * k - 1) // 2) < prec:
            euler[n] = -1 if k % 2 else 1
    return PolynomialRing(ZZ, "z")(euler).inverse_series_trunc(prec)


def _levels(
    N: int, content: Mapping[Numerator, Scalar], partitions: Polynomial, prec: int
) -> list[Scalar]:
    """Return ``prec`` coefficients of a sum of characters whose weights differ by integers."""
    lowest = min(content).momentum ** 2
    total = [0] * prec
    for numerator, m in content.items():
        for square, c in numerator.terms(N, lowest + 4 * N * prec):
            if c:
                total[(square - lowest) // (4 * N)] += m * c
    return partitions.multiplication_trunc(partitions.parent()(total), prec).padded_list(prec)


def coefficient_lists(
    N: int, content: Mapping[Numerator, Scalar], prec: Scalar
) -> list[tuple[Scalar, list[Scalar]]]:
    """
    Return the leading exponent and ``prec`` coefficients for each class of weights modulo 1.

    The multiplicities must be rational. The classes are in the order of their leading exponents.
    """
    prec = integer(prec, "the precision", 0)
    classes: dict[int, dict[Numerator, Scalar]] = {}
    for numerator in sorted(content):
        classes.setdefault(numerator.momentum**2 % (4 * N), {})[numerator] = content[numerator]
    _check_length(prec, len(classes))
    partitions = _partitions(max(prec, 1))
    if not all(m in ZZ for m in content.values()):
        partitions = partitions.change_ring(QQ)
    return [
        (
            QQ(6 * min(part).momentum ** 2 - N) / (24 * N),
            _levels(N, part, partitions, prec) if prec else [],
        )
        for part in progress.track(classes.values(), len(classes), "characters")
    ]


def _puiseux_ring(ring: Ring, var: object) -> Ring:
    if not isinstance(var, str):
        raise TypeError(f'var must be the name of a variable, such as "q", not {shown(var)}')
    if not (var.isidentifier() and var[0].isalpha()):
        raise ValueError(f'var must be the name of a variable, such as "q", not {shown(var)}')
    if not (ring.is_exact() or isinstance(ring.one(), Expression)):
        raise TypeError(
            f"Sage cannot tell the padding of a Puiseux series over {ring} from its terms: use "
            "an exact base ring, character_coefficients() or character_value()"
        )
    if var in ring.gens_dict_recursive():
        raise ValueError(f"the base ring already has a variable {var}: choose another with var=")
    return PuiseuxSeriesRing(ring, var)


def puiseux_series(
    N: int, content: Mapping[Numerator, Scalar], ring: Ring, prec: Scalar, var: object
) -> Series:
    """Return a sum of characters, up to ``prec`` past its leading exponent."""
    prec = integer(prec, "the precision", 0)
    series_ring = _puiseux_ring(ring, var)
    if not content:
        return CharacterSeries(series_ring, 0)
    _check_length(prec, 1)

    # Exponents are counted in units of 1/24N, and then in the largest unit that serves.
    level = 24 * N
    starts = {x: 6 * x.momentum**2 - N for x in content}
    first = min(starts.values())
    end = first + level * prec
    lengths = {x: -((start - end) // level) for x, start in starts.items() if start < end}
    unit = gcd(level, first, *(starts[x] for x in lengths))
    last = max((starts[x] + level * (n - 1) for x, n in lengths.items()), default=first)
    padded = (last - first) // unit + 1
    what = "this Puiseux series, which Sage pads with zeros,"
    limits.check(what, entries=padded, instead="use character_coefficients()")
    _check_length(prec, len(lengths))
    if (abs(first) + level * (prec + 1)) // unit > sys.maxsize:
        raise ValueError("Sage cannot hold these exponents: use character_coefficients()")

    partitions = _partitions(max(prec, 1))
    found: dict[int, Scalar] = {}
    for x, length in progress.track(lengths.items(), len(lengths), "characters"):
        for n, c in enumerate(_levels(N, {x: 1}, partitions, length)):
            position = (starts[x] - first + level * n) // unit
            found[position] = found.get(position, 0) + content[x] * c
    laurent_ring = series_ring.laurent_series_ring()
    body = laurent_ring.power_series_ring()(PolynomialRing(ring, var)(found), (end - first) // unit)
    return CharacterSeries(series_ring, laurent_ring(body, first // unit), level // unit)
