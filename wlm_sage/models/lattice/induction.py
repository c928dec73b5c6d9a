"""
Fusion by induction of Temperley-Lieb modules. It reads no fusion rule.

W_s is the standard module with the label s, and P_s its projective cover.

REFERENCES: arXiv:1203.6289, for the definition.
"""

from collections import Counter
from collections.abc import Callable
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from wlm_sage import limits, progress
from wlm_sage._types import Array
from wlm_sage.errors import cut
from wlm_sage.fusion.element import FusionElement
from wlm_sage.models.labels.label import Label, indices
from wlm_sage.models.lattice import gram
from wlm_sage.models.lattice.basis import LinkBasis, Move
from wlm_sage.models.lattice.residues import Residues, confirmed
from wlm_sage.models.lattice.strip import Strip
from wlm_sage.models.virasoro_picture.algebra import VirasoroAlgebra, VirasoroElement
from wlm_sage.models.virasoro_picture.labels import index, with_index


class ChainModule(NamedTuple):
    """W_s, or P_s if that is larger and ``is_cover`` is true."""

    s: int
    is_cover: bool


def _chain_module(p: int, q: int, label: Label) -> ChainModule:
    """Return the Temperley-Lieb module that stands for a module of the Kac algebra."""
    r, s, a, b = label
    if p == 1 and s == q:  # here (r,q) is another name of (1,rq)
        r, s = 1, r * q
    if r > 1 or a:
        raise ValueError(
            f"only modules with r = 1 are Temperley-Lieb modules, unlike ({cut(indices(label))}): "
            "Jordan cells of the lattice do not give the other fusion rules"
        )
    return ChainModule(s + b, b > 0)


def _label(p: int, q: int, module: ChainModule) -> Label:
    b = module.s % q if module.is_cover else 0
    label = Label(1, module.s - b, 0, b)
    return with_index(p, q, label, index(p, q, label))


@lru_cache(maxsize=16)
def _standard_module(L: int, s: int) -> tuple[Array, Array, Array]:
    """Return the ``images`` of all e_i on W_s, and its ``loop_counts``. They suit every model."""
    basis = LinkBasis([], L, [s - 1])
    return *basis.images([Move(i, i) for i in range(1, L)]), gram.loop_counts(basis, L)


def _condition(
    prime: int, module: ChainModule, targets: Array, factors: Array
) -> Callable[[Array], Array]:
    """
    Return a linear map on the dual of a standard module, whose kernel is the maps from ``module``.

    The i-th generator on the sites of ``module`` sends the state n to ``factors[i, n]`` times the
    state ``targets[i, n]``, modulo ``prime``.
    """
    generators, states = np.nonzero(factors)
    images, size = targets[generators, states], targets.shape[1]
    if not module.is_cover:
        # The common kernel of the generators consists of the forms that vanish on their images.
        return lambda vectors: vectors[np.unique(images)]
    coefficients = np.random.default_rng(prime).integers(prime, size=(3, len(targets)))
    x, y, z = (
        csr_array(
            (c[generators] * factors[generators, states] % prime, (states, images)), (size,) * 2
        )
        for c in coefficients
    )

    def cube(vectors: Array) -> Array:
        for _ in range(3):
            vectors = (x @ vectors + y @ (z @ vectors % prime)) % prime
        return vectors

    return cube


def _induced(p: int, q: int, x: ChainModule, y: ChainModule, residues: Residues) -> Counter[Label]:
    """Return the summands of the module induced from ``x`` and ``y``, modulo one prime."""
    L, prime, result = x.s + y.s - 2, residues.prime, Counter[Label]()
    beta = int(Strip(p, q, L).beta(residues.cosine))
    powers = np.array([*(pow(beta, n, prime) for n in range(L)), 0])
    covers: dict[int, int] = {}  # how often each P_s occurs, as the modules below it tell
    for s in progress.track(range(1 + L % 2, L + 2, 2), L // 2 + 1, "induction"):
        targets, loops, counts = _standard_module(L, s)
        factors, G = np.where(loops, beta, targets >= 0), powers[counts]
        conditions = [  # e_i joins the two factors for i = x.s - 1
            _condition(prime, module, targets[sites], factors[sites])
            for module, sites in ((x, slice(x.s - 2)), (y, slice(x.s - 1, None)))
        ]
        whole, on_image = (
            residues.matrix(np.vstack([condition(vectors) for condition in conditions])).rank()
            for vectors in (np.eye(len(G), dtype=np.int64), G)
        )
        in_top = residues.matrix(G).rank() - on_image  # the copies of the irreducible in the top
        if s % q:
            covers[s + 2 * (-s % q)] = len(G) - whole - in_top
        result[_label(p, q, ChainModule(s, s > q))] += covers.get(s, 0)
        result[_label(p, q, ChainModule(s, False))] += in_top - covers.get(s, 0)
    return result


def read_module(Kac: VirasoroAlgebra, x: object) -> VirasoroElement:
    """Return ``x``, an element, a label or text, as an element of the Kac algebra ``Kac``."""
    return Kac(x) if isinstance(x, FusionElement) else Kac[x]


def fusion(Kac: VirasoroAlgebra, x: object, y: object) -> VirasoroElement:
    """Return the product of two modules with r = 1, in the Kac algebra ``Kac``."""
    p, q = map(int, Kac.model().parameters())
    first, second = (_chain_module(p, q, read_module(Kac, z).label()) for z in (x, y))
    if min(first.s, second.s) == 1:  # one factor has no sites, so there is nothing to induce
        return Kac.monomial(_label(p, q, max(first, second)))
    L = min(first.s + second.s - 2, 100)
    size = 2**L // (L + 1)  # about that of the largest standard module
    limits.check("this induction", steps=size**3 // 400, instead="take modules with smaller s")
    summands, _ = confirmed(q, partial(_induced, p, q, first, second))
    return Kac.sum_of_terms((label, count) for label, count in summands.items() if count)
