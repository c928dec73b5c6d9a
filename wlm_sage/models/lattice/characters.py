"""Finitized characters, of boundaries and of W-modules."""

from collections import Counter
from collections.abc import Mapping

from wlm_sage import limits
from wlm_sage._types import Scalar, Series
from wlm_sage.errors import integer
from wlm_sage.models.labels import fold
from wlm_sage.models.labels.label import KindLabel, Label
from wlm_sage.models.lattice.strip import Boundary, Strip, allowed_widths
from wlm_sage.models.notation import names
from wlm_sage.models.virasoro_picture.labels import index, kac_content, with_index
from wlm_sage.render.series import Numerator, coefficient_lists
from wlm_sage.render.series_text import CharacterSeries

from sage.arith.functions import lcm
from sage.combinat.q_analogues import q_binomial
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.puiseux_series_ring import PuiseuxSeriesRing
from sage.rings.rational_field import QQ


def finitized(p: int, q: int, L: int, boundaries: Mapping[Boundary, Scalar]) -> Series:
    """Return the sum of the characters of ``boundaries`` on L sites, with multiplicities."""
    what, instead = "this finitized character", "take fewer sites"
    size = len(boundaries) * L * L // 4  # the coefficients have about L bits each
    limits.check(what, entries=size, steps=size * L // 2, instead=instead)
    z, terms = PolynomialRing(ZZ, "z").gen(), Counter[Scalar]()

    for (r, s, width, _), count in boundaries.items():
        first, second = (q_binomial(L, (L + sign * width - s) // 2, z) for sign in (1, -1))
        exponent = Strip(p, q, L).exponent(r, s)
        for level, c in (first - second.shift(r * s) if second else first).dict().items():
            terms[exponent + level] += count * c
    ring, least = PuiseuxSeriesRing(QQ, "q"), min(terms, default=0)
    unit = lcm([exponent.denominator() for exponent in terms])
    padded = unit * (max(terms, default=0) - least)  # Sage stores the zeros in between
    limits.check(what, memory=150 * padded, instead="take fewer sites or a smaller model")
    body = PolynomialRing(QQ, "q")({ZZ(unit * (e - least)): c for e, c in terms.items()})
    return CharacterSeries(ring, ring.laurent_series_ring()(body, ZZ(unit * least)), unit)


def of_w_modules(
    p: int, q: int, modules: Mapping[Label | KindLabel, Scalar], sites: object
) -> Series:
    """Return the finitized character of a sum of boundary ``modules``, from their branching."""
    L, boundaries = integer(sites, "the number of sites L", 1), Counter[Boundary]()
    limits.check("this finitized character", entries=L * L // 4, instead="take fewer sites")
    for module, count in modules.items():
        if not (isinstance(module, Label) and fold.cycles(p, q, module)):
            raise ValueError(
                f"the W-module {names.module(module)} belongs to no boundary condition, so it has "
                "no finitized character"
            )
        for k in range(index(p, q, module), L // q + 4, 2):  # later ones have no states
            for r, s in kac_content(with_index(p, q, module, k)):
                widths = [width for width in allowed_widths(p, q, r) if (L + width + s) % 2 == 0]
                if not widths:
                    raise ValueError(
                        f"the W-module {names.module(module)} has no character on {L} sites, which "
                        f"is the wrong parity for its boundary ({r},{s}): take L = "
                        + " or ".join(str(size) for size in (L - 1, L + 1) if size)
                    )
                boundaries[Boundary(r, s, widths[0])] += k * ZZ(count)
    return finitized(p, q, L, boundaries)


def limiting_levels(strip: Strip, k: int) -> Counter[Scalar]:
    """Return the multiplicities of the scaling limit's levels above its ground state, k or more."""
    p, q, found = strip.p, strip.q, Counter[Scalar]()
    for r, s in strip.kac_labels():
        content = {Numerator(abs(r * q - s * p)): 1, Numerator(r * q + s * p): -1}
        ((exponent, coefficients),) = coefficient_lists(p * q, content, k + 1)
        found.update({exponent + n: c for n, c in enumerate(coefficients) if c})
    least = min(found)
    return Counter({exponent - least: found[exponent] for exponent in sorted(found)})
