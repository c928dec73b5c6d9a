"""The jobs of the Virasoro algebra and the torus, in the form that ``cases.py`` describes."""

import random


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


def invariants(p, q):
    D = _model(p, q).modular_data()
    yield
    found = D.invariants(), D.invariants("irreducible")
    yield
    yield len(found[0])
