"""
The fold on whole matrices, as array operations.

REFERENCES: arXiv:0911.3229, (2.19) and (2.29).
"""

from functools import lru_cache

import numpy as np
from scipy.sparse import csr_array, kron, vstack

from wlm_sage import limits
from wlm_sage._types import Array, SparseArray
from wlm_sage.models.labels import fold
from wlm_sage.models.labels.label import Label
from wlm_sage.models.labels.order import Labels
from wlm_sage.models.tadpole import products, vertices


def vertex_arrays(labels: Labels) -> tuple[Array, Array]:
    """Return the first and the second vertex of each label, in basis order."""
    return _arrays(labels)[:2]


def second_pairs(labels: Labels) -> tuple[Array, Array, Array]:
    """Return the positions of the labels that two pairs fold to, and their second pairs."""
    p, q = labels.p, labels.q
    us, vs = vertex_arrays(labels)
    (where,) = np.nonzero(vertices.on_cycle(p, us) & vertices.on_cycle(q, vs))
    return where, vertices.opposite(p, us[where]), vertices.opposite(q, vs[where])


def positions(labels: Labels) -> Array:
    """Return the position among the ``labels`` of each pair of vertices, or -1."""
    return _arrays(labels)[2]


def _arrays(labels: Labels) -> tuple[Array, Array, Array]:
    """Return :func:`_listed` for the ``labels``, unless they are too many."""
    limits.check("listing the basis", entries=labels.size, instead="take single products")
    return _listed(labels.p, labels.q, labels.cycles)


@lru_cache(maxsize=6)
def _listed(p: int, q: int, cycles: int) -> tuple[Array, Array, Array]:
    """Return the two vertex arrays, and the position of each pair of vertices (or -1)."""
    labels = Labels(p, q, cycles)
    us, vs = labels.vertex_arrays()
    positions = np.full((vertices.size(p), vertices.size(q)), -1)
    positions[us, vs] = np.arange(labels.size)
    on_cycles = positions[p - 1 :, q - 1 :]
    np.maximum(on_cycles, np.roll(on_cycles, (p, q), axis=(0, 1)), out=on_cycles)
    for array in (us, vs, positions):
        array.flags.writeable = False
    return us, vs, positions


def _folded_rows(labels: Labels, left: SparseArray, right: SparseArray, rows: Array) -> csr_array:
    """
    Return the ``rows`` of the Kronecker product of ``left`` and ``right``, with folded columns.
    """
    outer = kron(left, right, format="csr")[rows].tocoo()
    places = outer.row, positions(labels).flat[outer.col]
    return csr_array((outer.data, places), shape=(len(rows), labels.size))


def fusion_array(labels: Labels, label: Label) -> csr_array:
    """Return the matrix by which any module of the model acts on the span of ``labels``."""
    p, q = labels.p, labels.q
    u, v = fold.pair(label)
    what, instead = "this fusion matrix", "take single products"
    limits.check(what, entries=labels.size, steps=q * products.term_bound(q, v, v), instead=instead)
    left, right = products.multiplication_array(p, u), products.multiplication_array(q, v)
    limits.check(what, memory=50 * left.nnz * right.nnz, instead=instead)
    us, vs = vertex_arrays(labels)
    return _folded_rows(labels, left, right, us * vertices.size(q) + vs)


def structure_constants(labels: Labels) -> csr_array:
    """Return the fusion arrays of all ``labels``, one above the other."""
    p, q, n = labels.p, labels.q, labels.size
    what, instead = "the array of all structure constants", "take single fusion matrices"
    limits.check(what, memory=10 * n * n * (p + 2) * (q + 2), instead=instead)
    us, vs = vertex_arrays(labels)
    left, size = products.product_table(p), vertices.size(q)
    right = vstack(products.product_table(q), format="csr")
    blocks = []
    # One pass for each run of labels with the same first vertex.
    for run in np.split(np.arange(n), np.flatnonzero(np.diff(us)) + 1):
        some = right[(vs[run, None] * size + np.arange(size)).ravel()]
        rows = (us * len(run) + np.arange(len(run))[:, None]) * size + vs
        blocks.append(_folded_rows(labels, left[us[run[0]]], some, rows.ravel()))
    return csr_array(vstack(blocks, format="csr"))
