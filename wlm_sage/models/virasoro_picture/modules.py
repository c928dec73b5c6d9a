"""
Characters, irreducible factors and logarithmic couplings of the Virasoro modules.

A Verma module and its irreducible quotient go by their *momentum*: the m >= 0 for which the weight
is (m^2 - (q-p)^2)/4pq. None of this is the paper's.
"""

from wlm_sage import limits
from wlm_sage._types import Scalar
from wlm_sage.arithmetic.sums import linear_image
from wlm_sage.models.labels import weights
from wlm_sage.models.labels.label import Label, indices, rank
from wlm_sage.models.virasoro_picture.labels import is_virasoro, kac_content
from wlm_sage.render.series import Numerator
from wlm_sage.virasoro.verma import normalization_factor

from sage.misc.misc_c import prod
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ


def verma_content(p: int, q: int, label: Label) -> dict[Numerator, int]:
    """Return the character of a module as a signed sum of Verma characters."""

    def kac_character(kac_label: tuple[int, int]) -> dict[Numerator, int]:
        i, j = kac_label
        return {Numerator(abs(i * q - j * p)): 1, Numerator(i * q + j * p): -1}

    return linear_image(kac_character, kac_content(label))


def momentum(p: int, q: int, label: Label) -> int:
    """Return the momentum of the lowest weight of a module."""
    return min(abs(i * q - j * p) for i, j in kac_content(label))


def verma_factors(p: int, q: int, m: int, top: int) -> dict[int, int]:
    """
    Return the irreducibles in a Verma module, up to the momentum ``top``.

    Its block is all momenta that are +-m modulo 2p and +-m modulo 2q. A block of four residues
    modulo 2pq is a braid: its members after the first come in pairs, neither below the other.
    """
    period = 2 * p * q
    count = 2 * (top - m) // period
    limits.check("listing these composition factors", entries=count, instead="use smaller indices")
    mirror = m - 2 * p * (m * pow(p, -1, q))  # m modulo 2p, and -m modulo 2q
    residues = sorted({n % period for n in (m, -m, mirror, -mirror)})
    block = sorted(n for r in residues for n in range(m + (r - m) % period, top + 1, period))
    if len(residues) == 4 and residues.index(m % period) % 2:
        del block[1:2]
    return dict.fromkeys(block, 1)


def composition_factors(p: int, q: int, label: Label) -> dict[int, int]:
    """Return the irreducibles in a module, with their multiplicities."""
    content = verma_content(p, q, label)
    top = max(content).momentum + 2 * p * q  # all factors above it cancel
    return linear_image(lambda verma: verma_factors(p, q, verma.momentum, top), content)


def coupling_level(p: int, q: int, label: Label) -> int:
    """Return the level of the first Jordan block of a module of rank 2 of the Virasoro algebra."""
    r, s, a, b = label
    return a * (r // p * q - s) if a else b * (s // q * p - r)


def logarithmic_coupling(p: int, q: int, label: Label, normalization: str) -> Scalar:
    """Return the coupling of the module (r,kq,0,b) with r <= p, or (kp,s,a,0) with s <= q."""
    name, (r, s, a, b) = f"({indices(label)})", label
    if rank(label) != 2 or not is_virasoro(p, q, label):
        raise NotImplementedError(
            f"no logarithmic coupling is known here for {name}, only for the modules of rank 2 of "
            "the Virasoro algebra"
        )
    if not (level := coupling_level(p, q, label)):
        raise ValueError(f"{name} has no logarithmic coupling: its Jordan cell is at level 0")
    bits = 4 * level * (level * q).bit_length()
    limits.check("this coupling", steps=bits, instead="use a module with smaller indices")
    c, h = weights.central_charge(p, q), weights.conformal_weight(p, q, r - a, s - b)
    scale = normalization_factor(c, h, level, normalization)
    if a:
        p, q, r, s, b = q, p, s, r, a
    t, height = QQ((p, q)), level // b  # the singular vector has the Kac label (height, b)
    norm = prod(
        ZZ(i * q - j * p)
        for i in range(1 - height, height + 1)
        for j in range(1 - b, b + 1)
        if (i, j) not in ((0, 0), (height, b))
    ) / ZZ(q) ** (4 * level - 2)
    return scale * t ** (1 - 2 * level) * (s - b - r / t) / b * norm
