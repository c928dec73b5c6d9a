"""The energy of the ground state by the Bethe ansatz, and the constants of the infinite chain."""

import math

import numpy as np

from wlm_sage import limits, progress
from wlm_sage._types import Array
from wlm_sage.models.lattice.strip import Boundary, Strip

_MOST_STEPS = 100


def level_spacing(angle: float) -> float:
    """Return πv at the crossing parameter ``angle``: L times the energy between two levels."""
    return math.pi**2 * math.sin(angle) / angle


def bulk_energy(angle: float) -> float:
    """Return the energy per site at λ = ``angle``, by the trapezoidal rule, to the last bit."""
    step, end = 1 / 16, 20 / angle
    limits.check("the bulk energy", memory=64 * end / step, instead="take a smaller model")
    x = np.arange(step, end, step)
    sines = np.expm1(-2 * (math.pi - angle) * x) / np.expm1(-2 * math.pi * x)
    values = 4 * sines / (np.exp(2 * angle * x) + 1)
    return -math.sin(angle) * step * math.fsum([1 - angle / math.pi, *values])


def solvable_boundary(strip: Strip) -> Boundary | None:
    """Return a boundary with real Bethe roots and the same ground energy, if one is known."""
    p, q, side = strip.p, strip.q, strip.one_boundary()
    if side is None or (side.detuning and side.width > 1):
        return None
    if side.width > 1 or (side.s + 1) * p > q:
        return side
    return Boundary(1, 2 * q - side.s) if p == 1 and 2 * q - side.s <= strip.L + 1 else None


def _phase(x: Array, b: float) -> tuple[Array, Array]:
    """Return θ(x,b) = 2 arctan(tanh x / tan b), and its derivative."""
    y = np.tanh(x) / math.tan(b)
    return 2 * np.arctan(y), 2 / (math.tan(b) * np.cosh(x) ** 2 * (1 + y * y))


def _scattering(x: Array, angle: float) -> tuple[Array, Array]:
    """
    Return the sums over l ≠ j of θ(x_j - x_l, λ) + θ(x_j + x_l, λ), and their Jacobian matrix.

    Each term is -2 arg(sinh² x_l - z_j), with z_j = sinh²(x_j + iλ).
    """
    z, slope = np.sinh(x + 1j * angle) ** 2, np.sinh(2 * x + 2j * angle)
    real, imaginary = np.sinh(x) ** 2 - z.real[:, None], z.imag[:, None]
    phases, weights = np.arctan2(imaginary, real), 2 / (real * real + imaginary**2)
    np.fill_diagonal(phases, 0)
    np.fill_diagonal(weights, 0)
    diagonal = slope.imag * (real * weights).sum(axis=1) + slope.real * z.imag * weights.sum(axis=1)
    jacobian = -imaginary * weights * np.sinh(2 * x)
    np.fill_diagonal(jacobian, diagonal)
    return 2 * phases.sum(axis=1), jacobian


def _roots(L: int, count: int, angle: float, a: float) -> Array:
    """Solve the Bethe equations for ``count`` roots, with the boundary's phase θ(x,``a``)."""
    numbers = np.arange(1, count + 1)
    x = angle / math.pi * np.arcsinh(np.tan(math.pi * numbers / max(L + 1, 2 * count + 1)))
    for _ in progress.track(range(_MOST_STEPS), 0, "Newton's method"):
        (bulk, bulk_slope), (edge, edge_slope) = _phase(x, angle / 2), _phase(x, a)
        phases, jacobian = _scattering(x, angle)
        excess = phases + 2 * math.pi * numbers - 2 * L * bulk - 2 * edge
        jacobian[np.diag_indices(count)] -= 2 * L * bulk_slope + 2 * edge_slope
        step = np.linalg.solve(jacobian, excess)
        longest = np.abs(step).max()
        x -= step if longest < angle / 4 else step * (angle / 4 / longest)
        if longest < 1e-8 * angle and (np.diff(x, prepend=0) > 0).all():
            return x
    raise ArithmeticError(
        f"Newton's method did not converge on the Bethe equations for {L} sites: take another size"
    )


def check_size(L: int) -> None:
    """Refuse the Bethe equations for L sites if they are past the limits."""
    memory, steps = 12 * L**2, L**3 // 10_000
    limits.check("the Bethe ansatz", memory=memory, steps=steps, instead="take fewer sites")


def ground_energy(strip: Strip, side: Boundary) -> float:
    """Return the least energy of ``strip``, whose :func:`solvable_boundary` is ``side``."""
    p, q, L, angle = strip.p, strip.q, strip.L, strip.angle()
    r, s, width, _ = side
    check_size(L)
    energy = 0.0
    if width > 1 and s * p < r * q:
        # This is h [width], with its angles reduced exactly, since the width may be huge.
        below, above = (strip.cosine((width + n) * (q - p)) for n in (-1, 1))
        h, beta = strip.field(side, strip.cosine), strip.beta(strip.cosine)
        energy = float(h * (below - above) / (4 - beta**2))
        r, s, width = -r, -s, -width
    count = (L + width - s) // 2
    if not count:
        return energy
    turns = (r * q - (width - 1) * p + q) % (2 * q) - q  # reduced exactly, since it may be near 0
    x = _roots(L, count, angle, turns / (2 * q) * math.pi)
    return energy - math.fsum(math.sin(angle) ** 2 / (np.sinh(x) ** 2 + math.sin(angle / 2) ** 2))
