"""Families of modules of Hopf algebras in characteristic 0. Their rings have Jordan blocks."""

from collections import Counter

from wlm_sage._types import Key
from wlm_sage.errors import integer, shown
from wlm_sage.fusion.families.calls import member
from wlm_sage.fusion.families.finite import check_digits, finite_family
from wlm_sage.fusion.families.singlet import singlet_product
from wlm_sage.fusion.tables.algebra import UserAlgebra
from wlm_sage.fusion.tables.structure_constants import check_size

from sage.rings.rational_field import QQ


def symplectic_fermions(d: object) -> UserAlgebra:
    r"""
    Return the fusion ring of the even part of `d` pairs of symplectic fermions.

    The modules are ``1``, ``Pi``, ``T``, ``PiT``, ``P`` and ``PiP``, with `\Pi^2 = 1`, `T^2 = P`
    and `TP = 2^{2d-1} (T + \Pi T)`. One pair gives WLM(1,2).

    INPUT:

    - ``d`` -- a positive integer

    The rule is recalled from the literature, and checked for `d \le 3` against the tensor power
    of WLM(1,2).

    EXAMPLES::

        sage: from wlm_sage import fusion_algebras
        sage: A = fusion_algebras.symplectic_fermions(2)
        sage: A["P"]^2, A["T"].jordan_type()
        (8*P + 8*PiP, {-4: [1], 0: [3, 1], 4: [1]})
    """
    d = integer(d, "the number of pairs", 1)
    check_digits(f"the table of {shown(d)} pairs of fermions", 2 * d)
    latex_names = {"1": "1", "Pi": r"\Pi", "T": "T", "PiT": r"\Pi T", "P": "P", "PiP": r"\Pi P"}
    times_pi = {"1": "Pi", "Pi": "1", "T": "PiT", "PiT": "T", "P": "PiP", "PiP": "P"}
    times_t = {"1": "T", "Pi": "PiT", "T": "P", "PiT": "PiP"}

    def product(g: str, y: str) -> dict[str, int]:
        if g == "Pi":
            return {times_pi[y]: 1}
        return {times_t[y]: 1} if y in times_t else dict.fromkeys(["T", "PiT"], 2 ** (2 * d - 1))

    return finite_family(member("symplectic_fermions", d), latex_names, ["Pi", "T"], product)


def taft(n: object, d: object = None) -> UserAlgebra:
    r"""
    Return the Green ring of the generalized Taft algebra of dimension `nd`.

    The module ``(l, r)`` has the length `1 \le l \le d`, and its top has the degree `r` modulo `n`.

    INPUT:

    - ``n`` -- an integer of at least 2
    - ``d`` -- (default: ``n``) a divisor of ``n``, of at least 2

    The rule is checked against explicit modules for small `n`, and is not proved here.

    EXAMPLES::

        sage: from wlm_sage import fusion_algebras
        sage: A = fusion_algebras.taft(4)
        sage: A[3,0] * A[3,1]
        (1,3) + (4,1) + (4,2)
        sage: len(A.ring_characters())
        13

    TESTS::

        sage: fusion_algebras.taft(6, 4)
        Traceback (most recent call last):
        ...
        ValueError: d must be a divisor of n = 6, not 4
    """
    n = integer(n, "n", 2)
    d = n if d is None else integer(d, "d", 2)
    if n % d:
        raise ValueError(f"d must be a divisor of n = {shown(n)}, not {shown(d)}")
    check_size(n * d)

    def product(x: tuple[int, int], y: tuple[int, int]) -> Counter[tuple[int, int]]:
        (l, r), (k, s) = x, y
        lengths = (d if i < l + k - d else l + k - 1 - 2 * i for i in range(min(l, k)))
        return Counter((length, (r + s + i) % n) for i, length in enumerate(lengths))

    latex_names = {(l, r): f"M_{{{l},{r}}}" for l in range(1, d + 1) for r in range(n)}
    origin = member("taft", n) if d == n else member("taft", n, d)
    return finite_family(origin, latex_names, [(1, 1), (2, 0)], product)


def triplet_orbifold(p: object, m: object) -> UserAlgebra:
    r"""
    Return the simples and projectives of quantum sl(2) at `e^{i\pi/p}`, with weights `j/m`.

    The modules are the simples ``V(s,k)`` for `1 \le s \le p` and `k` modulo `2m`, their covers
    ``P(s,k)`` for `s < p`, and ``F(j)`` for `j` modulo `2pm^2`, not a multiple of `m`. They are the
    orbits of ``M(k+1,s)``, ``P(k+1,s)`` and ``F(j/m)`` of the :meth:`singlet`.

    INPUT:

    - ``p`` -- an integer of at least 2
    - ``m`` -- a positive integer; 1 gives WLM(1,p)

    The rule is checked against explicit modules for small `p` and `m`. That it is the fusion of the
    `\mathbb{Z}_m` orbifold of the triplet algebra is recalled from the literature.

    EXAMPLES::

        sage: from wlm_sage import fusion_algebras
        sage: A = fusion_algebras.triplet_orbifold(2, 2)
        sage: A["F",1] * A["F",15], A["F",1]^2
        (P(1,0), V(2,0) + V(2,1))
    """
    p, m = integer(p, "p", 2), integer(m, "m", 1)
    check_size(2 * m * (2 * p - 1) + 2 * p * m * (m - 1))
    labels: list[Key] = [("V", s, k) for k in range(2 * m) for s in range(1, p + 1)]
    labels += [("P", s, k) for k in range(2 * m) for s in range(p - 1, 0, -1)]
    labels += [("F", j) for j in range(2 * p * m * m) if j % m]

    def lift(x: Key) -> Key:
        return ("F", QQ(x[1]) / m) if x[0] == "F" else (x[0].replace("V", "M"), x[2] + 1, x[1])

    def orbit(x: Key) -> Key:
        if x[0] == "F":
            return "F", int(x[1] * m) % (2 * p * m * m)
        return x[0].replace("M", "V"), x[2], (x[1] - 1) % (2 * m)

    def product(x: Key, y: Key) -> Counter[Key]:
        return Counter(map(orbit, singlet_product(p, lift(x), lift(y)).elements()))

    latex_names = {x: f"{x[0]}_{{{','.join(map(str, x[1:]))}}}" for x in labels}
    generators = [("V", 1, 1), ("V", 2, 0), *(("F", j) for j in range(1, 2 * m))]
    return finite_family(member("triplet_orbifold", p, m), latex_names, generators, product)


def small_quantum_group(l: object) -> UserAlgebra:
    r"""
    Return the simples and projectives of the small quantum group of sl(2) at a root of order `l`.

    The modules are the simples ``V1``, ..., ``Vl``, by their dimensions, and the projective covers
    of all but the last, from ``P(l-1)`` down to ``P1``. The ring is WLM(1,l) modulo `W[2,1] - 1`.

    INPUT:

    - ``l`` -- an odd integer of at least 3

    The rule is checked against explicit modules for small `l`. That it is the fusion of the
    `N = 1` super triplet algebra is recalled from the literature.

    EXAMPLES::

        sage: from wlm_sage import fusion_algebras
        sage: A = fusion_algebras.small_quantum_group(3)
        sage: A["P1"] * A["P2"]
        4*V3 + 2*P2 + 2*P1
    """
    l = integer(l, "l", 3)
    if l % 2 == 0:
        raise ValueError(f"l must be odd, not {shown(l)}")

    def product(g: str, y: str) -> Counter[str]:
        terms = singlet_product(l, ("M", 1, 2), (y[0].replace("V", "M"), 1, int(y[1:])))
        return Counter(f"{kind.replace('M', 'V')}{s}" for kind, _, s in terms.elements())

    return finite_family(member("small_quantum_group", l), simples_and_covers(l), ["V2"], product)


def simples_and_covers(n: int) -> dict[str, str]:
    """Return the labels V1, ..., Vn, P(n-1), ..., P1, each with its LaTeX."""
    check_size(2 * n - 1)
    simples = {f"V{s}": f"V_{{{s}}}" for s in range(1, n + 1)}
    return simples | {f"P{s}": f"P_{{{s}}}" for s in range(n - 1, 0, -1)}
