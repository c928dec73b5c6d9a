"""The Kac algebra: its products, its text, and the Virasoro algebra within it."""

import pickle
import random
from collections import Counter

import pytest
from support.virasoro_labels import kac_modules, modules

from wlm_sage import WLM, LimitError

from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.integer_ring import ZZ

MODELS = [(1, 2), (1, 3), (2, 3), (2, 5), (3, 4), (3, 5), (5, 7)]
M = WLM(2, 3)
Vir, Kac = M.virasoro_algebra(), M.kac_algebra()


def test_worked_products():
    assert repr(Kac[1, 4] ** 2) == "Kac[1,3] + Kac[1,3,0,2] + Kac[1,7]"
    assert Kac[3, 1] ** 2 == Kac[2, 1, 1, 0] + Kac[5, 1]
    assert Kac[3, 1] * Kac[1, 3, 0, 1] == Kac[3, 3, 0, 1]
    assert Kac[4, 6] == Kac[4, 1] * Kac[1, 6] == Kac[2, 3] + Kac[6, 3] == Kac("(4,6)")
    K = WLM(1, 2).kac_algebra()
    assert K[2, 3] * K[1, 3] == K[1, 4, 0, 1] + K[2, 5]


@pytest.mark.parametrize("style", ["plain", "ascii", "unicode", "latex"])
def test_text_reads_back(style):
    x = Kac[3, 3, 0, 1] + 2 * Kac[5, 7] + Kac[1, 4]
    assert Kac(x.text(style)) == x and Kac("Vir[1,2] * Kac[1,4]") == Kac[1, 3] + Kac[1, 5]


def in_the_virasoro_algebra(V, x):
    """The image of ``x`` under the ring map that takes a module to its polynomial."""
    X, Y = V.polynomial_quotient().ambient().gens()
    u, v = [0 * X, X**0], [0 * Y, Y**0]
    content = Counter(x.kac_content())
    for _ in range(max(map(max, content))):
        u.append(X * u[-1] - u[-2])
        v.append(Y * v[-1] - v[-2])
    return V(sum(c * u[i] * v[j] for (i, j), c in content.items()))


@pytest.mark.parametrize(("p", "q"), MODELS)
def test_products_are_associative_and_keep_polynomials(p, q):
    K, V, choose = WLM(p, q).kac_algebra(), WLM(p, q).virasoro_algebra(), random.Random(p).choice
    basis = kac_modules(K, 3)
    for _ in range(100 // p):
        x, y, z = choose(basis), choose(basis), choose(basis)
        assert all(m > 0 and m in ZZ for _, m in x * y)
        assert len(x * y) <= K._rule.term_bound(x.label(), y.label())
        assert (x * y) * z == x * (y * z)
    for _ in range(10 // p):
        x, y = choose(basis), choose(basis)
        images = (in_the_virasoro_algebra(V, z) for z in (x * y, x, y))
        assert next(images) == next(images) * next(images)


def test_the_virasoro_algebra_coerces():
    assert Kac.has_coerce_map_from(Vir) and not Vir.has_coerce_map_from(Kac)
    assert all(Kac(x) == x == Vir(Kac(x)) for x in modules(Vir, 2))
    assert (Vir[1, 2] * Kac[1, 4]).parent() is Kac
    with pytest.raises(ValueError, match="the Kac algebra has every Kac label"):
        Vir(Kac[1, 4])
    with pytest.raises(TypeError, match="no map"):
        M.fusion_algebra()(Kac[1, 4])
    with pytest.raises(TypeError, match="one model"):
        Kac[1, 4] * WLM(3, 4).kac_algebra()[1, 4]


def test_large_indices():
    n = 3 * 10**40
    assert Kac[1, n + 1] * Kac[1, 2] == Kac[1, n] + Kac[1, n + 2]
    for x in Kac[1, n + 1], Kac[20001, 30001]:
        with pytest.raises(LimitError):
            x * x


@pytest.mark.parametrize(("p", "q"), [(1, 2), (3, 4)])
def test_sage_is_satisfied(p, q):
    K = WLM(p, q).kac_algebra()
    Suite(K).run(raise_on_failure=True)
    x = K[p + 1, q + 1] / 2
    assert pickle.loads(pickle.dumps(x)) == x and b"wlm_sage." not in pickle.dumps(x)
