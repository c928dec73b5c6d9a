"""The spectral theory of users' algebras, in the form that ``cases.py`` describes."""

from collections import Counter


def _algebra(p, q):
    from wlm_sage import WLM

    return WLM(p, q).fusion_algebra()


def _table(p, q):
    W = _algebra(p, q)
    return [x.fusion_matrix() for x in W.basis()]


def summands_of_a_table(p, q):
    from wlm_sage import fusion_algebra

    table = _table(p, q)
    yield
    summands = fusion_algebra(table).local_summands()
    yield
    assert sum(summand.dimension() for summand in summands) == len(table)
    yield len({summand._summand.orbit for summand in summands})  # as over QQ


def primary_decomposition(p, q, checked):
    """Sage tests the unit and commutativity in any case, and associativity if ``checked``."""
    table = [matrix.dense_matrix() for matrix in _table(p, q)]

    from sage.algebras.finite_dimensional_algebras.finite_dimensional_algebra import (
        FiniteDimensionalAlgebra,
    )
    from sage.rings.rational_field import QQ

    yield
    # Without the assumption Sage runs this same test, and then fails for want of ideal_monoid().
    assert not checked or FiniteDimensionalAlgebra(QQ, table).is_associative()
    parts = FiniteDimensionalAlgebra(QQ, table, assume_associative=True).primary_decomposition()
    yield
    yield len(parts)


def block_forms_of_a_table(p, q):
    from cases import _digest

    from wlm_sage import fusion_algebra

    table, place = _table(p, q), _algebra(p, q).get_order_key()
    yield
    A = fusion_algebra(table)
    A.similarity_matrix()
    A.similarity_matrix_inverse()
    A.block_form(A[place((2, 1))])
    A.block_form(Y := A[place((1, 2))])
    yield
    blocks = Counter(
        (round(complex(value).real, 9) + 0.0, size)
        for value, sizes in A.jordan_type(Y).items()
        for size in sizes
    )
    yield _digest(sorted(blocks.items()))


def _columns(matrix):
    """Each column divided by its first entry, rounded."""
    rows = [[complex(c).real for c in row] for row in matrix.rows()]
    return sorted(
        [round(c / column[0], 5) + 0.0 for c in column] for column in zip(*rows, strict=True)
    )


def _fusion_ring(level):
    from sage.all import FusionRing

    return FusionRing("A1", level)


def characters_of_a_fusion_ring(level):
    from cases import _digest

    from wlm_sage import fusion_algebra

    ring = _fusion_ring(level)
    yield
    Q = fusion_algebra(ring).similarity_matrix()
    yield
    yield _digest(_columns(Q))


def s_matrix(level):
    from cases import _digest

    ring = _fusion_ring(level)
    yield
    S = ring.s_matrix()
    yield
    yield _digest(_columns(S))


def characters_of_a_path(level):
    """The same characters from the graph alone, for a Sage without ``FusionRing``."""
    from wlm_sage import graph_fusion_algebra

    from sage.graphs.graph_generators import graphs

    yield
    Q = graph_fusion_algebra(graphs.PathGraph(level + 1), 0).similarity_matrix()
    yield
    yield Q.ncols()


def web_of_two_graphs(p, q):
    from wlm_sage import graph_fusion_algebra

    W = _algebra(p, q)
    graphs = [W.X(), W.Y()]
    yield
    A = graph_fusion_algebra(graphs, 0)
    web = A.jordan_web()
    web.similarity_matrix()
    web.similarity_matrix_inverse()
    yield
    assert web.counts() == W.jordan_web().counts()
    yield int(A.dimension())


def quintic():
    from wlm_sage import fusion_algebra

    yield
    A = fusion_algebra("x*x = a; x*a = b; x*b = c; x*c = x + 1")
    A.similarity_matrix()
    A.similarity_matrix_inverse()
    A.jordan_web().verify()
    yield
    yield len(A.local_summands())
