"""
The roots of a rational polynomial in the least cyclotomic field that holds them.

Let the root r lie in the field of zeta = exp(2 pi i / n). The automorphism zeta -> zeta^k takes r
to g_k(r), for a rational polynomial g_k that is x^q modulo every prime q = k (mod n). That gives
g_k, and so all conjugates of r, as p-adic numbers. Their Fourier transform is integral, and holds
the coefficients of r. The result is checked exactly. Nothing here is the paper's.
"""

from collections.abc import Iterator
from itertools import count, islice

from wlm_sage._types import Polynomial, SageObject, Scalar
from wlm_sage.arithmetic import cyclotomic

from sage.libs.pari import pari
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

# Beyond this degree a cyclotomic field is of less use than QQbar. No larger order has it.
LARGEST_DEGREE, _LARGEST_ORDER = 512, 2310
_PRIMES_THAT_SPLIT = 12  # a wrong order passes each with a chance of at most one half


def _primes(f: Polynomial, k: int, order: int, bits: int) -> Iterator[int]:
    """Yield the primes k (mod ``order``) past 2^bits, modulo which ``f`` has distinct roots."""
    polynomial = pari(f)
    for q in count(k + (2**bits // order + 1) * order, order):
        if pari(q).ispseudoprime() and (polynomial * pari.Mod(1, q)).issquarefree():
            yield q


def _frobenius(f: Polynomial, q: int) -> SageObject:
    """Return x^q modulo ``f`` and the prime ``q``, in PARI."""
    modulus = pari(f) * pari.Mod(1, q)
    return pari.Mod(modulus.variable() * pari.Mod(1, q), modulus) ** q


def _automorphism(f: Polynomial, k: int, order: int, bits: int) -> SageObject:
    """Return g_k f' modulo ``f``, in PARI. Its coefficients are integers below 2^``bits``."""
    primes = islice(_primes(f, k, order, 60), bits // 60 + 1)
    residues = [(_frobenius(f, q) * pari(f.derivative())).lift() for q in primes]
    return pari(residues).chinese().centerlift()


def _roots_in_field(f: Polynomial, order: int) -> list[Scalar]:
    """Return the roots of a monic integer polynomial in the field of this order, or none."""
    x = pari(f).variable()
    if not all(_frobenius(f, q) == x for q in islice(_primes(f, 1, order, 1), _PRIMES_THAT_SPLIT)):
        return []
    # Every root is below 2^size, and g_k f' is a sum of deg f products of a root and a factor of f.
    size = max(abs(c).nbits() // (f.degree() - n) + 2 for n, c in enumerate(f.list()[:-1]))
    bits = size + f.degree() + int(sum(map(abs, f))).bit_length() + 12
    prime, precision = next(_primes(f, 1, order, 60)), (size + 12) // 60 + 1
    if not (p_adic_roots := pari(f).polrootspadic(prime, precision)):
        return []
    modulus, derivative = prime**precision, pari(f.derivative())
    conjugates = {1: p_adic_roots[0].lift().Mod(modulus)}
    for k in map(int, pari(order).znstar()[2].lift()):
        g, waiting = _automorphism(f, k, order, bits), list(conjugates)
        for j in waiting:  # the list grows meanwhile
            if (image := j * k % order) not in conjugates:
                if (denominator := derivative(conjugates[j])).lift() % prime == 0:
                    return []
                conjugates[image] = g.subst(x, conjugates[j]) / denominator
                waiting.append(image)
    zeta = pari.polcyclo(order).polrootspadic(prime, precision)[0].lift().Mod(modulus)
    transform = pari([conjugates.get(k, 0) for k in range(order)]).Polrev()
    traces = [ZZ(transform(zeta**-j).centerlift()) for j in range(order)]
    root = cyclotomic.root_sum(order, enumerate(traces), order)
    if cyclotomic.value_at(f.list(), root):
        return []
    exponents = {
        int(r.lift()): k for k, r in conjugates.items()
    }.values()  # one for each distinct root
    return [cyclotomic.substituted(root, k, root.parent()) for k in exponents]


def cyclotomic_roots(polynomial: Polynomial, largest: int = LARGEST_DEGREE) -> list[Scalar]:
    """
    Return the roots of a monic irreducible polynomial in the least cyclotomic field that has them.

    For degree 1 that is QQ. There are none if no field up to the degree ``largest`` has them.
    """
    degree, scale = polynomial.degree(), polynomial.denominator()
    if degree == 1:
        return [-polynomial[0]]
    if degree > largest:
        return []
    f = (scale**degree * polynomial(QQ["x"].gen() / scale)).change_ring(ZZ)
    discriminant = f.discriminant()
    for order in range(3, _LARGEST_ORDER + 1):
        # Each prime of the least order is ramified, and so divides the discriminant.
        if order % 4 == 2 or pow(int(discriminant % order), 12, order):
            continue
        phi = cyclotomic.degree(order)
        if phi % degree or phi > largest:
            continue
        if roots := _roots_in_field(f, order):
            return roots if scale == 1 else [root / scale for root in roots]
    return []
