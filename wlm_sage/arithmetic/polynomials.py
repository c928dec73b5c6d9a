"""The terms of a polynomial, read the same way on every Sage."""

from wlm_sage._types import Polynomial, Scalar


def terms_of(f: Polynomial) -> dict[tuple[int, ...], Scalar]:
    """Return the coefficients by exponents; Sage before 10.5 has no ``monomial_coefficients``."""
    return {
        tuple(map(int, n)) if hasattr(n, "__len__") else (int(n),): c for n, c in f.dict().items()
    }
