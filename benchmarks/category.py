"""The jobs of the tensor category, in the form that ``cases.py`` describes."""

from itertools import product


def _largest(p, q):
    from wlm_sage import WLM

    C = WLM(p, q).tensor_category()
    return C, C[p, q, 1, 1]


def largest_decomposition(p, q):
    C, V = _largest(p, q)
    yield
    labels, _, _ = (V * V).decomposition()  # which computes every entry of I and P
    yield
    W = C.model().fusion_algebra()
    assert sum(map(W, labels)) == W[p, q, 1, 1] ** 2
    yield len(labels)


def largest_f_matrix(p, q):
    C, V = _largest(p, q)
    yield
    F = C.f_matrix(V, V, V).matrix()
    yield
    yield F.nrows()


def _invariant(symbols):
    """The sum of the fourth powers of the orthogonal F-symbols, from their squares."""
    return round(sum(complex(square).real ** 2 for square in symbols), 6)


def f_symbols(level):
    from wlm_sage import WLM

    from sage.matrix.constructor import matrix

    C = WLM(1, level + 2).tensor_category()
    spins = [(1, n + 1) for n in range(level + 1)]
    yield
    found = [C.f_symbols(*triple) for triple in product(spins, repeat=3)]
    yield
    squares = []
    for symbols in found:
        for w in {key[0] for key in symbols}:
            es, fs = (sorted({key[n] for key in symbols if key[0] == w}) for n in (1, 2))
            F = matrix([[symbols[w, e, f] for e in es] for f in fs], sparse=True)
            squares += F.elementwise_product((~F).T.sparse_matrix()).list()
    yield _invariant(squares)


def f_symbols_by_sages_solver(level):
    from sage.all import FusionRing

    ring = FusionRing("A1", level)
    yield
    solver = ring.get_fmatrix()
    solver.find_orthogonal_solution(verbose=False, use_mp=False)
    yield
    embedding = solver.get_qqbar_embedding()
    entries = (solver.fmat(*labels) for labels in product(ring.basis(), repeat=6))
    yield _invariant(complex(embedding(solver.field()(c))) ** 2 for c in entries if c)


def huge_category(p, q):
    from wlm_sage import WLM

    yield
    C = WLM(p, q).tensor_category()
    answer = len(C[p, q, 7, 9].layers()), int(C.hom_dimension((p, q, 7, 9), (p, q, p - 7, q - 9)))
    yield
    yield answer
