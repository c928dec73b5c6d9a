"""The closed forms of the Virasoro and the Kac algebra against the modules that the labels name."""

import random
from collections import Counter

import pytest
from support.command_line import answer, refusal
from support.virasoro_labels import kac_modules, modules

from wlm_sage import WLM, LimitError, VerificationError, virasoro_module
from wlm_sage.models.virasoro_picture import modules as closed_forms
from wlm_sage.models.virasoro_picture import products
from wlm_sage.models.virasoro_picture.presentations import top_level
from wlm_sage.virasoro import maps

MODELS = [(1, 2), (1, 3), (2, 3), (2, 5), (3, 4), (3, 5)]
Vir, Kac = WLM(2, 3).virasoro_algebra(), WLM(2, 3).kac_algebra()


def up_to_level(level, elements):
    """The modules among ``elements`` whose relations lie at most at that level."""
    p, q = map(int, elements[0].parent().model().parameters())
    return [x for x in elements if top_level(p, q, x.label()) <= level]


def agree(x, y, depth):
    computed = x.module().fuse(y.module(), depth=depth)
    return computed.l0_jordan_type() == (x * y).l0_jordan_type(depth)


@pytest.mark.parametrize(("p", "q"), [*MODELS, (5, 7)])
def test_products_have_the_predicted_blocks(p, q):
    M, choose = WLM(p, q), random.Random(p + q).choice
    for basis in modules(M.virasoro_algebra(), 3), kac_modules(M.kac_algebra(), 3):
        plain = up_to_level(8, [x for x in basis if x.rank() == 1])
        staggered = up_to_level(9, [x for x in basis if x.rank() == 2])
        for _ in range(3):
            assert agree(choose(plain), choose(plain), 4)
        if staggered:
            assert agree(choose(staggered), choose(plain), 4)


@pytest.mark.parametrize(
    ("x", "y", "depth"),
    [
        ((2, 2), (4, 3), 6),  # this is (4,3,1,1), whose pieces are not those of its Kac content
        ((2, 3), (2, 3), 8),
        ((2, 3, 1, 1), (1, 2), 4),
        ((2, 3, 1, 1), (3, 1), 4),
        ((2, 1, 1, 0), (1, 3, 0, 2), 4),
        ((3, 3, 0, 1), (1, 2), 4),
        ((3, 4), (1, 4), 4),
    ],
)
def test_products_of_percolation(x, y, depth):
    assert agree(Kac[x], Kac[y], depth)


@pytest.mark.parametrize(("x", "y"), [((1, 4), (1, 4)), ((3, 1), (3, 1)), ((2, 2), (2, 2))])
def test_products_are_isomorphic_to_the_predicted_sums(x, y):
    computed = Kac[x].module().fuse(Kac[y].module(), level=8)
    assert computed.is_isomorphic((Kac[x] * Kac[y]).module())


def test_equal_characters_are_not_enough():
    staggered, split = Kac[1, 3, 0, 1], Kac[1, 2] + Kac[1, 4]
    assert staggered.module().character() == split.module().character() == split.character()
    assert not staggered.module().is_isomorphic(split.module())
    assert not Kac[3, 4].module().is_isomorphic(virasoro_module(0, 0, [12]))


@pytest.mark.parametrize(("p", "q"), MODELS)
def test_modules_have_their_characters_ranks_and_couplings(p, q):
    for x in up_to_level(11, kac_modules(WLM(p, q).kac_algebra(), 3)):
        if x.rank() > 1 or min(x.label()[:2]) > 2:
            A = x.module()
            assert A.character(8) == x.character(8)
            assert A.l0_jordan_type(4) == x.l0_jordan_type(4)
            assert max(map(max, A.l0_jordan_type(7).values())) == x.rank()
    for x in up_to_level(11, modules(WLM(p, q).virasoro_algebra(), 3)):
        if x.rank() == 2 and closed_forms.coupling_level(p, q, x.label()):
            assert x.module().logarithmic_coupling("L-n") == x.logarithmic_coupling("L-n")


@pytest.mark.parametrize(("p", "q"), [*MODELS, (5, 7)])
def test_layers_hold_the_composition_factors(p, q):
    K = WLM(p, q).kac_algebra()
    for x in (K[r, s] for r in range(1, 3 * p + 1) for s in range(1, 3 * q + 1)):
        if x.is_module():
            assert sum(map(Counter, x.layers()), Counter()) == x.composition_factors()


@pytest.mark.parametrize("label", [(1, 4), (1, 5), (3, 2), (3, 4)])
def test_the_last_layer_is_the_socle(label):
    K = Kac[label].module()._module
    irreducibles = {
        h: virasoro_module(0, h)._module for h in Kac[label].composition_factors() if h < 8
    }
    socle = {h for h, L in irreducibles.items() if maps.homomorphisms(L, K)}
    assert socle == irreducibles.keys() & Kac[label].layers()[-1].keys()


def test_the_figure_of_the_layers():
    assert Kac[3, 4].layers() == [{1: 1}, {0: 1, 5: 1, 7: 1}, {2: 1, 15: 1}]
    tikz = Kac[3, 4].tikz_layers()
    assert all(f"{{${h}$}}" in tikz for h in (0, 1, 2, 5, 7, 15)) and r"\draw" not in tikz
    with pytest.raises(NotImplementedError, match="only those of a Kac module"):
        Kac[1, 3, 0, 1].layers()
    with pytest.raises(LimitError, match="use layers"):
        Kac[10**6 + 1, 10**6 + 1].plot_layers()


@pytest.mark.parametrize(("p", "q", "statements"), [(1, 2, 2), (3, 4, 3), (20, 21, 1)])
def test_verify(p, q, statements):
    report = WLM(p, q).kac_algebra().verify(depth=1)
    assert len(report.checked()) == statements and bool(report.left_out()) == (statements == 1)


def test_verify_on_the_command_line():
    assert "Jordan blocks at depth 2" in answer("verify 1 2 --algebra virasoro")
    assert "Kac fusion algebra of LM(1,2)" in answer("verify 1 2 --algebra kac --depth 0")
    assert "--algebra virasoro or kac" in refusal("verify 1 2 --depth 0")


def test_verify_can_fail(monkeypatch):
    product = products.product

    def split(p, q, x, y):
        """The right product, but with (2,1,1,0) replaced by the sum that has its character."""
        terms = product(p, q, x, y)
        return {x._replace(r=1): 1, x._replace(r=3): 1} if list(terms) == [(2, 1, 1, 0)] else terms

    with monkeypatch.context() as patch:
        patch.setattr(products, "product", split)
        with pytest.raises(VerificationError, match="Jordan blocks of .*2,1"):
            Vir.verify()
    monkeypatch.setattr(closed_forms, "logarithmic_coupling", lambda *_: 1)
    with pytest.raises(VerificationError, match="coupling"):
        Vir.verify(0)


def test_refusals():
    huge = Kac[10**20 + 1, 10**20]
    for call in (huge.composition_factors, huge.layers, lambda: huge.l0_jordan_type(0)):
        with pytest.raises(LimitError):
            call()
    for call in (Kac[5, 5].module, Vir[10**50, 1].module, (10**9 * Vir[2, 1]).module):
        with pytest.raises(LimitError):
            call()
    for x, normalization in (Vir[2 * 10**6, 3, 1, 0], "L-1"), (Vir[2 * 10**5, 3, 1, 0], "L-n"):
        with pytest.raises(LimitError):
            x.logarithmic_coupling(normalization)
    for call in (Vir.verify, Vir[2, 1].l0_jordan_type):
        with pytest.raises(LimitError, match="depth 19"):
            call(19)
    with pytest.raises(ValueError, match="direct sum"):
        (Vir[2, 1] - Vir[1, 2]).module()
    assert Vir[10**50, 1].l0_jordan_type(1).keys() == {
        Vir[10**50, 1].lowest_weight() + n for n in (0, 1)
    }
