"""The jobs of the Virasoro picture and the torus, in the form that ``cases.py`` describes."""

import random
from fractions import Fraction
from itertools import combinations_with_replacement


def _model(p, q):
    from wlm_sage import WLM

    return WLM(p, q)


def _pairs(p, q, count, shift=0):
    """Random pairs of modules with k <= 3; ``shift`` is added to the first one's index k."""
    Vir, choose = _model(p, q).virasoro_algebra(), random.Random(0).randrange

    def module(shift):
        k, a, b = choose(1, 4) + shift, choose(p), choose(q)
        on_one_cycle = [(k * p, b or q, a, 0), (a or p, k * q, 0, b)]
        return Vir[[*on_one_cycle, (k * p, q, a, b)][choose(3)]]

    return Vir, [(module(shift), module(0)) for _ in range(count)]


def _values(polynomials, p, q):
    """The values of some polynomials at a point of T_p(X/2) = T_q(Y/2)."""
    return [
        str(f(2**q + f.base_ring()(2) ** -q, 2**p + f.base_ring()(2) ** -p)) for f in polynomials
    ]


def virasoro_products(p, q, count):
    _, pairs = _pairs(p, q, count)
    yield
    results = [x * y for x, y in pairs]
    yield
    yield _values((z.polynomial() for z in results[:3]), p, q)


def virasoro_products_in_the_quotient_ring(p, q, count):
    Vir, pairs = _pairs(p, q, count)
    ring = Vir.polynomial_quotient()
    pairs = [(ring(x), ring(y)) for x, y in pairs]
    yield
    results = [x * y for x, y in pairs]
    yield
    yield _values((z.lift() for z in results[:3]), p, q)


def virasoro_products_of_index(digits):
    _, pairs = _pairs(20, 21, 500, 10**digits)
    yield
    results = [x * y for x, y in pairs]
    yield
    yield sum(map(len, results))


def one_virasoro_product(k):
    x = _model(20, 21).virasoro_algebra()[20 * k, 21, 7, 9]
    yield
    z = x * x
    yield
    yield len(z)


def _in_sage(level):
    """The words of a level, their states in Sage's Verma module of (0, 1/3), and its action."""
    _model(2, 3)
    from sage.algebras.lie_algebras.virasoro import VirasoroAlgebra
    from sage.combinat.partition import Partitions
    from sage.rings.rational_field import QQ

    algebra, words = VirasoroAlgebra(QQ), list(Partitions(level))
    v = algebra.verma_module(0, QQ(1) / 3).highest_weight_vector()

    def act(modes, state):
        for n in modes:
            state = algebra.d(n) * state
        return state

    return words, [act([-n for n in word[::-1]], v) for word in words], act


def gram_matrix(level):
    from wlm_sage import virasoro_module

    module = virasoro_module(0, Fraction(1, 3), [])
    yield
    gram = module.gram_matrix(level)
    yield
    yield str(sum(gram.list()))


def gram_matrix_in_sage(level):
    words, states, act = _in_sage(level)
    yield
    entries = [sum(act(word, state).coefficients()) for word in words for state in states]
    yield
    yield str(sum(entries))


def singular_vector(level):
    from wlm_sage import virasoro_module

    module = virasoro_module(0, Fraction(1, 3), [])
    yield
    vector = module.singular_vector(level)
    yield
    yield str(sum(vector.monomial_coefficients().values()))


def singular_vector_in_sage(level):
    _, states, act = _in_sage(level)
    from sage.matrix.constructor import matrix

    yield
    images = [dict(act([1], state)) | dict(act([2], state)) for state in states]
    keys = list({key: None for image in images for key in image})
    (vector,) = matrix([[x.get(key, 0) for key in keys] for x in images]).left_kernel().basis()
    yield
    yield str(sum(vector / vector[-1]))


def fusion_of_irreducibles():
    from wlm_sage import virasoro_module

    weights = map(Fraction, [0, 1, 2, 5, 7, "1/3", "5/8", "1/8", "-1/24"])
    yield
    pairs = combinations_with_replacement([virasoro_module(0, h) for h in weights], 2)
    blocks = [A.fuse(B, depth=0).l0_jordan_type() for A, B in pairs]
    yield
    yield len(blocks)


def fusion_of_modules(depth, *label):
    """The square of a module of LM(2,3), and whether it has the predicted Jordan blocks."""
    x = _model(2, 3).virasoro_algebra()[label]
    yield
    module = x.module()
    blocks = module.fuse(module, depth=depth).l0_jordan_type()
    yield
    yield blocks == (x * x).l0_jordan_type(depth)


def invariants(p, q):
    D = _model(p, q).modular_data()
    yield
    found = D.invariants(), D.invariants("irreducible")
    yield
    yield len(found[0])
