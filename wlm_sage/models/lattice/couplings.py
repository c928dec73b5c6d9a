"""Logarithmic couplings, from the lattice's approximations to the modes of the Virasoro algebra."""

import math

import numpy as np

from wlm_sage import progress
from wlm_sage._types import Array, SparseArray
from wlm_sage.errors import integer
from wlm_sage.models.labels import weights
from wlm_sage.models.labels.label import indices
from wlm_sage.models.lattice import bethe, fits, spectrum
from wlm_sage.models.lattice.basis import LinkBasis, Move
from wlm_sage.models.lattice.induction import read_module
from wlm_sage.models.lattice.operators import sparse_array
from wlm_sage.models.lattice.strip import Boundary, Strip
from wlm_sage.models.virasoro_picture.algebra import VirasoroAlgebra

_SHIFT = 1e-4  # of λ, which splits the Jordan cell
_STATES = 6  # more than lie at the levels up to 2


def _hamiltonian(basis: LinkBasis, L: int, angle: float) -> SparseArray:
    return sparse_array(basis, {Move(i, i): -1 for i in range(1, L)}, 2 * math.cos(angle))


def _mode(basis: LinkBasis, L: int, angle: float, j: int, x: Array) -> Array:
    """Return the image of ``x`` under the lattice's L_j + L_{-j}."""
    factor = -2 * L / bethe.level_spacing(angle)
    terms = {Move(i, i): factor * math.cos(math.pi * i * j / L) for i in range(1, L)}
    constant = bethe.bulk_energy(angle) * sum(terms.values())
    return sparse_array(basis, terms, 2 * math.cos(angle)) @ x + constant * x


def _coupling(strip: Strip, upper: int, level: int, angle: float) -> float:
    """
    Return the coupling at ``level`` on one size, with λ = ``angle`` near that of the model.

    ``strip`` is the standard module with the lower weight. At the model's own angle, one of its
    states forms a Jordan cell with the ground state of the standard module W_``upper``.
    """
    L, s, basis = strip.L, strip.right.s, strip.basis()
    other = _hamiltonian(strip._replace(right=Boundary(1, upper)).basis(), L, angle)
    energy = spectrum.eigenpairs(other.T, 1)[0].real.min()
    H, pairs = _hamiltonian(basis, L, angle), []
    for matrix in H, H.T:
        values, vectors = spectrum.eigenpairs(matrix, _STATES)
        lowest, nearest = values.real.argmin(), np.abs(values - energy).argmin()
        pairs.append(vectors[:, [lowest, nearest]])
    right, left = pairs
    image = _mode(basis, L, angle, level, right)
    if level == 2 and s > 1:
        h = float(weights.conformal_weight(strip.p, strip.q, 1, s))
        image -= 3 / (4 * h + 2) * _mode(basis, L, angle, 1, _mode(basis, L, angle, 1, right))
    A, overlaps = left.T @ image, (left.T @ right).diagonal()
    splitting = L * (energy - values[nearest]) / bethe.level_spacing(angle)
    return float((-A[0, 1] * A[1, 0] / overlaps.prod() / splitting).real)


def coupling_fit(Kac: VirasoroAlgebra, module: object, sites: object) -> fits.Fit:
    """Return the coupling of a ``module`` of the Kac algebra, from sizes up to ``sites``."""
    x = read_module(Kac, module)
    model, label, last = Kac.model(), x.label(), integer(sites, "the number of sites L", 1)
    p, q = map(int, model.parameters())
    level = (label.s // q * p - 1) * label.b
    if label.r > 1 or level not in (1, 2):
        raise ValueError(
            f"the lattice measures the coupling of (1,{q}k,0,b) at the levels ({p}k-1)b = 1 and 2 "
            f"only, and {x} is not such a module"
        )
    upper, lower = label.s + label.b, label.s - label.b
    sizes = range(last - (last + upper + 1) % 2, max(upper - 2, 2), -2)[: fits.FEWEST_SIZES]
    if len(sizes) < fits.FEWEST_SIZES:
        least = max(upper - 1, 3 + upper % 2) + 2 * fits.FEWEST_SIZES - 2
        raise ValueError(f"the coupling of {x} needs L = {least} or more, not {last}")
    values = []
    for L in progress.track(sizes, len(sizes), "couplings"):
        strip = Strip(p, q, L, Boundary(1, lower))
        spectrum.check_size(strip, _STATES)
        angles = strip.angle() - _SHIFT, strip.angle() + _SHIFT
        values.append(sum(_coupling(strip, upper, level, angle) for angle in angles) / 2)
    place = rf"\mathcal{{LM}}({p},{q}),\ ({indices(label)})"
    subject = fits.Subject(
        "The logarithmic coupling", r"\beta", f"({indices(label)}) in LM({p},{q})", place
    )
    result = fits.extrapolated(sizes, values, range(len(sizes)))
    exact = x.logarithmic_coupling(f"L-{level}")
    return fits.Fit((model, "lattice_coupling", x, last), subject, sizes, result, exact)
