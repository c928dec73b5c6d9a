"""Estimates of the work on Virasoro modules."""

from wlm_sage.limits import Cost


def product(terms: int) -> Cost:
    """One product, given a generous bound on its terms."""
    return Cost(entries=terms // 2)


def decomposing(p: int, q: int, exponents: list[tuple[int, ...]]) -> Cost:
    """Writing a polynomial with these exponents of X and Y in modules."""
    rows = {m for m, _ in exponents}
    m, n = 1 + max(rows, default=0), 1 + max((n for _, n in exponents), default=0)
    terms = m * n * (1 + min(m // p, n // q)) // 4
    work = len(exponents) * n + len(rows) * (terms + m * m // (20 * p) + n * n // (20 * q))
    return Cost(steps=work * (1 + (m + n) // 5000))


def coupling(level: int, rho: int) -> Cost:
    """A product of 4 ``level`` fractions with the denominator ``rho``."""
    bits = 4 * level * (level * rho).bit_length()
    return Cost(memory=2 * bits, steps=4 * level + bits // 2)
