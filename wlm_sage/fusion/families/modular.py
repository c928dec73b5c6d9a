"""Families of modules in characteristic p. Their categories are not semisimple."""

from collections import Counter
from collections.abc import Callable
from functools import cache
from itertools import chain

from wlm_sage._types import Key
from wlm_sage.errors import integer, shown
from wlm_sage.fusion.families.calls import member
from wlm_sage.fusion.families.finite import check_digits, finite_family
from wlm_sage.fusion.families.hopf import simples_and_covers
from wlm_sage.fusion.tables.algebra import UserAlgebra
from wlm_sage.fusion.tables.structure_constants import check_size

from sage.rings.integer_ring import ZZ

_LARGEST_EXPONENT = 64  # p^n modules are far past any limit by then


def _prime(p: object, least: int = 2) -> int:
    """Return the parameter ``p``, which must be a prime of at least ``least``."""
    p = integer(p, "p")
    check_digits(f"testing that p = {shown(p)} is a prime", p.bit_length())
    if p < least or not ZZ(p).is_prime(proof=False):
        raise ValueError(f"p must be a prime of at least {least}, not {shown(p)}")
    return p


def _jordan_blocks(p: int, r: int, s: int) -> Counter[int]:
    """Return the sizes of the Jordan blocks in the tensor product of those ``r`` and ``s``."""
    r, s = sorted([r, s])
    if r <= 1:
        return Counter({s: r})
    q = p ** int(ZZ(s).exact_log(p))
    if r + s > p * q:
        return _jordan_blocks(p, p * q - r, p * q - s) + Counter({p * q: r + s - p * q})
    (a, c), (b, d) = divmod(r, q), divmod(s, q)
    inner = _jordan_blocks(p, c, d)
    blocks = Counter({(b - a) * q: max(c - d, 0)})
    for i in range(a + 1):
        t = (b - a + 2 * i) * q
        blocks.update({t + k: m for k, m in inner.items()})
        if i:
            blocks.update({t - k: m for k, m in inner.items()})
            blocks.update({t: abs(c - d), t - q: q - c - d})
    del blocks[0]
    return +blocks


def cyclic_green(p: object, n: object) -> UserAlgebra:
    r"""
    Return the Green ring of the cyclic group of order `p^n` in characteristic `p`.

    The modules ``V1``, ``V2``, ... are the Jordan blocks of the sizes 1 to `p^n`.

    INPUT:

    - ``p`` -- a prime
    - ``n`` -- a positive integer

    The rule is checked against Kronecker products for small orders, and is not proved here.

    EXAMPLES::

        sage: from wlm_sage import fusion_algebras
        sage: A = fusion_algebras.cyclic_green(3, 2)
        sage: A["V4"] * A["V5"]
        V2 + V4 + V6 + V8

    TESTS::

        sage: fusion_algebras.cyclic_green(4, 1)
        Traceback (most recent call last):
        ...
        ValueError: p must be a prime of at least 2, not 4
    """
    p, n = _prime(p), integer(n, "n", 1, _LARGEST_EXPONENT)
    check_size(p**n)

    def product(x: str, y: str) -> dict[str, int]:
        return {f"V{k}": m for k, m in _jordan_blocks(p, int(x[1:]), int(y[1:])).items()}

    latex_names = {f"V{k}": f"V_{{{k}}}" for k in range(1, p**n + 1)}
    generators = [f"V{p**i + 1}" for i in range(n)]
    return finite_family(member("cyclic_green", p, n), latex_names, generators, product)


def _quantum_order(p: int, l: object) -> int:
    """Return the parameter ``l``, the order of a root of unity in characteristic ``p``, or p."""
    order = p if l is None else integer(l, "l", 2)
    if order != p and order % p == 0:
        raise ValueError(f"l must be p = {shown(p)} or prime to it, not {shown(l)}")
    return order


def _digits(v: int, p: int, l: int) -> list[tuple[int, int]]:
    """Return the digits of ``v`` with their weights 1, l, lp, lp^2, ..., from the lowest."""
    higher = ZZ(v // l).digits(p)
    return [(v % l, 1), *((int(digit), l * p**i) for i, digit in enumerate(higher))]


def _times_doublet(character: Callable[[int], Counter[int]], v: int) -> dict[int, int]:
    """
    Decompose (z + 1/z) times a character, by taking out the highest one until none is left.

    ``character(v)`` counts the exponents of one that has the highest exponent v, which occurs once.
    """
    given = character(v)
    rest = {w: given[w - 1] + given[w + 1] for w in range(-v - 1, v + 2, 2)}
    found = {}
    for top in range(v + 1, -1, -2):
        if count := rest[top]:
            found[top] = count
            for w, m in character(top).items():
                rest[w] -= count * m
    return found


def tilting(p: object, n: object, l: object = None) -> UserAlgebra:
    r"""
    Return the tilting modules ``T(0)``, ..., ``T(Q-2)`` of SL(2), modulo the higher ones.

    The characteristic is `p`, and `Q = l p^{n-1}`.

    INPUT:

    - ``p`` -- a prime
    - ``n`` -- a positive integer
    - ``l`` -- (default: ``p``) for the quantum group, the order of the square of its parameter; an
      integer of at least 2 that is prime to ``p``

    The characters of these modules are recalled from the literature. The rule is checked against
    Donkin's tensor product formula for small parameters.

    EXAMPLES::

        sage: from wlm_sage import fusion_algebras
        sage: A = fusion_algebras.tilting(3, 2)
        sage: A["T",3] * A["T",4]
        2*T(3) + 2*T(5) + T(7)
    """
    p, n = _prime(p), integer(n, "n", 1, _LARGEST_EXPONENT)
    l = _quantum_order(p, l)
    size = l * p ** (n - 1) - 1
    check_size(size)

    @cache
    def character(m: int) -> Counter[int]:
        *lower, leading = (digit * weight for digit, weight in _digits(m + 1, p, l) if digit)
        dimensions = [leading]  # of the Weyl factors
        for term in lower:
            dimensions = [d + sign * term for d in dimensions for sign in (1, -1)]
        return Counter(chain.from_iterable(range(1 - d, d, 2) for d in dimensions))

    def product(g: Key, y: Key) -> dict[Key, int]:
        return {("T", m): c for m, c in _times_doublet(character, y[1]).items() if m < size}

    latex_names = {("T", m): f"T({m})" for m in range(size)}
    origin = member("tilting", p, n) if l == p else member("tilting", p, n, l)
    return finite_family(origin, latex_names, [("T", 1)], product)


def higher_verlinde(p: object, n: object, l: object = None) -> UserAlgebra:
    r"""
    Return the Grothendieck ring of the category `\mathrm{Ver}_{p^n}`.

    The simple modules are ``L(0)``, ..., ``L(S-1)``, where `S = Q - Q/p` and `Q = l p^{n-1}`.

    INPUT:

    - ``p`` -- a prime
    - ``n`` -- an integer of at least 2; for `n = 1` the ring is :meth:`su2` at level `l - 2`
    - ``l`` -- (default: ``p``) as for :meth:`tilting`

    The characters of the simple modules are recalled from the literature. The rule is checked, for
    small parameters, through its action on the projective modules, which are those of
    :meth:`tilting` from ``T(Q/p-1)`` on.

    EXAMPLES::

        sage: from wlm_sage import fusion_algebras
        sage: A = fusion_algebras.higher_verlinde(3, 2)
        sage: A["L",2]^2, A["L",4] * A["L",5]
        (2*L(0) + L(2) + L(4), 2*L(1) + L(3))
    """
    p, n = _prime(p), integer(n, "n", 2, _LARGEST_EXPONENT)
    l = _quantum_order(p, l)
    step = l * p ** (n - 2)
    size = (p - 1) * step
    check_size(size)

    @cache
    def character(v: int) -> Counter[int]:
        if v == size:  # This character is zero in the ring.
            return Counter(range(-size, size + 1, 2 * step))
        exponents = [0]
        for digit, weight in _digits(v, p, l):
            exponents = [w + k * weight for w in exponents for k in range(-digit, digit + 1, 2)]
        return Counter(exponents)

    def product(g: Key, y: Key) -> dict[Key, int]:
        return {("L", v): c for v, c in _times_doublet(character, y[1]).items() if v < size}

    latex_names = {("L", v): f"L({v})" for v in range(size)}
    origin = member("higher_verlinde", p, n) if l == p else member("higher_verlinde", p, n, l)
    return finite_family(origin, latex_names, [("L", 1)], product)


def sl2_finite(p: object) -> UserAlgebra:
    r"""
    Return the simples and projectives of the group `SL_2(\mathbb{F}_p)` in characteristic `p`.

    The modules are the simples ``V1``, ..., ``Vp``, by their dimensions, and the projective covers
    of all but the last, from ``P(p-1)`` down to ``P1``.

    INPUT:

    - ``p`` -- an odd prime

    The rule is checked against explicit modules for small `p`, and is not proved here.

    EXAMPLES::

        sage: from wlm_sage import fusion_algebras
        sage: A = fusion_algebras.sl2_finite(5)
        sage: A["V4"] * A["V5"]
        P4 + P2
    """
    p = _prime(p, 3)
    latex_names = simples_and_covers(p)
    path, steinberg = list(latex_names), f"V{p}"

    def product(g: str, y: str) -> Counter[str]:
        if y == steinberg:
            return Counter([f"P{p - 1}"])
        n = path.index(y)
        neighbours = [path[k] for k in (n - 1, n + 1) if 0 <= k < len(path)]
        return Counter(neighbours + [steinberg for s in (2, p - 1) if y == f"P{s}"])

    return finite_family(member("sl2_finite", p), latex_names, ["V2"], product)
