r"""
The proof of a web.

The first four statements are about the two tadpoles. Given them, a column is a Taylor coefficient
that vanishes on the relations, and the last two statements make the columns a basis of
generalized eigenvectors of the public X and Y. Nothing is multiplied out.

This proof is not the paper's.
"""

from collections import Counter

from wlm_sage import progress
from wlm_sage.errors import require
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.fusion.web import JordanWeb
from wlm_sage.fusion.web_checks import Checks
from wlm_sage.models.algebras import sites
from wlm_sage.models.labels import arrays, fold
from wlm_sage.models.labels.order import Labels
from wlm_sage.models.tadpole import proof as tadpole_proof
from wlm_sage.models.tadpole import spectrum, vertices
from wlm_sage.spectral import shapes

_INTEGERS = "exact, in integers"


def _columns(web: JordanWeb, labels: Labels) -> None:
    """Check that the columns of the ``web`` are distinct, respect the fold and form staircases."""
    p, q = labels.p, labels.q
    columns = web.columns()
    present = set(columns)
    require(len(columns) == len(present) == labels.size, "there is one column for each module")
    for column in columns:
        i, j, l, m = column
        inner, inner2, even = sites.kind(p, q, i, j)
        require(
            0 <= i <= p
            and 0 <= j <= q
            and 0 <= l < spectrum.depth(p, i)
            and 0 <= m < spectrum.depth(q, j)
            and (even or sites.cycles_vanishing(inner, inner2, (l, m)))
            and labels.cycles + sites.cycles_vanishing(inner, inner2, (l, m)) <= 2,
            f"column {column} respects the fold",
        )
        for lower in (l - 1, m), (l, m - 1):
            require(
                min(lower) < 0
                or (i, j, *lower) in present
                or labels.cycles + sites.cycles_vanishing(inner, inner2, lower) > 2,
                f"the columns below {column} are there or vanish",
            )
    points: dict[tuple[int, int], list[tuple[int, int]]] = {}
    for i, j, l, m in columns:
        points.setdefault((i, j), []).append((l, m))
    counts: Counter[str] = Counter()
    for site, number in Counter(map(tuple, points.values())).items():
        for part in shapes.components(site):
            counts[shapes.name(part)] += number
    require(web.counts() == counts, "the counts of the subwebs are those of the columns")


def _generators(algebra: FiniteFusionAlgebra, labels: Labels) -> None:
    """Check that X and Y of the ``algebra`` are the folds of the two adjacency matrices."""
    p, q = labels.p, labels.q
    order = algebra.get_order()
    position = {label: n for n, label in enumerate(order)}
    require(len(position) == labels.size, "the modules are distinct")
    left, right = (
        [tuple(vertices.neighbours(rho, v).items()) for v in range(vertices.size(rho))]
        for rho in (p, q)
    )
    xs, ys = {}, {}
    for row, label in enumerate(progress.track(order, len(order), "X and Y")):
        u, v = fold.pair(label)
        for w, m in left[u]:
            xs[row, position.get(fold.label_of(p, q, w, v))] = m
        for w, m in right[v]:
            ys[row, position.get(fold.label_of(p, q, u, w))] = m
    pairs = [fold.pairs(p, q, label) for label in order]
    first, second = arrays.vertex_arrays(labels), arrays.second_pairs(labels)
    require(
        list(zip(*(a.tolist() for a in first), strict=True)) == [both[0] for both in pairs]
        and list(zip(*(a.tolist() for a in second), strict=True))
        == [(n, *both[1]) for n, both in enumerate(pairs) if len(both) > 1],
        "the rows of Q and the columns of its inverse belong to the right pairs of vertices",
    )
    require(algebra.X().dict() == xs, "X is the fold of A and 1")
    require(algebra.Y().dict() == ys, "Y is the fold of 1 and A")


def prove(web: JordanWeb, labels: Labels) -> Checks:
    """Prove the web of the fundamental algebra or one of its ideals, and say what was checked."""
    p, q = labels.p, labels.q
    tadpole_proof.check_size(q)
    _columns(web, labels)
    for rho in p, q:
        tadpole_proof.vertex_basis(rho)
        tadpole_proof.eigenvalues(rho)
        tadpole_proof.chains(rho)
        tadpole_proof.product_table(rho)
    _generators(web.algebra(), labels)
    methods = {
        "the vertex polynomials are a basis modulo P_n, on which x acts as the tadpole A": (
            f"exact, in QQ[x], for n = {p} and {q}"
        ),
        "the eigenvalues are distinct, and fall into the stated Galois orbits": (
            f"exact, in CyclotomicField({2 * p}) and CyclotomicField({2 * q})"
        ),
        "the factors of Q are Jordan chains of A, with the stated inverses, signs and zeros": (
            "exact, in the same fields, at one eigenvalue of each orbit"
        ),
        "the products of vertices follow from A": _INTEGERS,
        f"the {labels.size} columns are distinct, respect the fold and form staircases": _INTEGERS,
        "X and Y are the folds of the two tadpoles, so Q is a web and Q^-1 its inverse": _INTEGERS,
    }
    return list(methods.items())
