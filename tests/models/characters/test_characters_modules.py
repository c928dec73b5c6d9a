"""What a module knows about itself: rank, weight, composition factors and embedding pattern."""

from collections import Counter

import pytest

from wlm_sage import WLM

from sage.rings.rational_field import QQ

MODELS = [(1, 2), (1, 3), (2, 3), (2, 5), (3, 4), (3, 5), (5, 7)]
MODULE_CALLS = [
    "rank",
    "is_irreducible",
    "is_boundary",
    "is_projective",
    "lowest_weight",
    "embedding_pattern",
]


def test_the_census_of_percolation():
    """The numbers in the abstract of Rasmussen and Pearce, arXiv:0804.4335."""
    B = WLM(2, 3).boundary_algebra()
    assert Counter(x.rank() for x in B.basis()) == {1: 8, 2: 14, 3: 4}
    assert len({h for x in B.basis() for h in x.composition_factors()}) == 13
    characters = {str(x.character(3)) for x in WLM(2, 3).character_ring().basis()}
    assert len(characters) == 13


@pytest.mark.parametrize(("p", "q"), MODELS)
def test_the_counts_of_the_paper(p, q):
    """Equations (6pp), (r1), (r2), (r3), (ab), and the projective modules of the conclusion."""
    M = WLM(p, q)
    modules, n = list(M.fusion_algebra().basis()), (p - 1) * (q - 1)
    irreducible = 2 * p + 2 * q - 2
    ranks = Counter({1: irreducible + n, 2: 4 * p * q - 2 * p - 2 * q, 3: 2 * n})
    assert Counter(x.rank() for x in modules) == ranks
    assert sum(x.is_irreducible() for x in modules) == irreducible
    for test, ideal, count in [
        ("is_boundary", M.boundary_algebra(), 6 * p * q - 2 * p - 2 * q),
        ("is_projective", M.projective_algebra(), 2 * p * q),
    ]:
        chosen = {x.label() for x in modules if getattr(x, test)()}
        assert chosen == set(ideal.get_order())
        assert len(chosen) == count


@pytest.mark.parametrize(("p", "q"), [(1, 3), (2, 3), (3, 4)])
def test_a_module_is_the_same_in_every_algebra(p, q):
    M = WLM(p, q)
    W, K, E = M.fusion_algebra(), M.character_ring(), M.extended_algebra()
    for x in K.basis():
        h = x.lowest_weight()
        assert K.irreducible(h) == x
        homes = [E] + [W, M.boundary_algebra()] * x.is_boundary()
        for A in homes + [M.projective_algebra()] * x.is_projective():
            y = A.irreducible(h)
            assert y.parent() is A
            assert y.composition_factors() == {h: 1}
            assert y.character_coefficients(5) == x.character_coefficients(5)
            for name in MODULE_CALLS:
                assert getattr(y, name)() == getattr(x, name)()
    assert sum(x.is_boundary() for x in K.basis()) == 2 * p + 2 * q - 2
    assert sum(x.is_projective() for x in K.basis()) == 2
    for x in W.basis():
        assert K(x).composition_factors() == E(x).composition_factors() == x.composition_factors()


@pytest.mark.parametrize(("p", "q"), [(2, 3), (3, 4), (5, 7)])
def test_the_embedding_pattern_of_the_paper(p, q):
    """Equation (abemb), in both of its forms."""
    M = WLM(p, q)
    W, E, delta = M.fusion_algebra(), M.extended_algebra(), M.conformal_weight
    for a in range(1, p):
        for b in range(1, q):
            pattern = W[a, b].embedding_pattern()
            (arrow,) = pattern.edges(labels=False)
            assert arrow == (delta(a, b), delta(2 * p - a, b)) == (delta(a, b), delta(a, 2 * q - b))
            assert "Conjectured" in repr(pattern)
            assert list(E["*", a, b].embedding_pattern().edges(labels=False)) == [arrow[::-1]]
            assert not E["*", a, b].is_irreducible()
    assert W[p, 1].embedding_pattern().vertices() == [delta(p, 1)]
    with pytest.raises(NotImplementedError, match="rank 2"):
        W[p, 1, 1, 0].embedding_pattern()


def test_composition_factors_are_linear_and_sorted():
    W = WLM(2, 3).fusion_algebra()
    found = (W[2, 1, 1, 0] / 2 - W[4, 1, 1, 0] / 2 + 3 * W[2, 3]).composition_factors()
    assert list(found.items()) == [(QQ(-1) / 24, 3), (0, QQ(1) / 2)]


def test_weights():
    M = WLM(2, 3)
    W = M.fusion_algebra()
    assert W.irreducible(0.625) == W.irreducible(QQ(5) / 8) == W[2, 1]
    with pytest.raises(ValueError, match="nearest weights are 1/3 and 5/8"):
        W.irreducible(QQ(1) / 2)
    with pytest.raises(ValueError, match="a float counts only"):
        W.irreducible(1 / 3)
    with pytest.raises(ValueError, match="the extended algebra"):
        W.irreducible(2)
    with pytest.raises(ValueError, match="projective fusion algebra"):
        M.projective_algebra().irreducible(QQ(5) / 8)
    large = WLM(1000, 1001)
    x = large.fusion_algebra().irreducible(large.conformal_weight(2000, 77))
    assert x.label() == (2000, 77, 0, 0)


def test_only_modules_have_these_properties():
    W = WLM(2, 3).fusion_algebra()
    for x in (W.zero(), W[2, 1] / 2, W[2, 1] - W[1, 2]):
        for name in MODULE_CALLS:
            with pytest.raises(ValueError, match="module"):
                getattr(x, name)()
    for x in (W.zero(), 2 * W[2, 1], W[2, 1] + W[1, 2]):
        with pytest.raises(ValueError, match="module"):
            x.character_coefficients(3)


def test_quotients_have_no_characters():
    M = WLM(3, 4)
    W = M.fusion_algebra()
    for A in (M.grothendieck_ring(), W.quotient([W[3, 4]])):
        x = A.one()
        for call in (
            lambda x=x: x.character(3),
            lambda x=x: x.character_coefficients(3),
            lambda x=x: x.character_value(1j),
            lambda x=x: M.modular_data().expand(x),
            x.composition_factors,
        ):
            with pytest.raises(ValueError, match="different characters"):
                call()


def test_irreducibles_of_the_minimal_model_and_the_grothendieck_ring():
    M = WLM(3, 4)
    V, G, spin = M.minimal_model_algebra(), M.grothendieck_ring(), M.conformal_weight(2, 2)
    assert V.irreducible(spin) == V[2, 2]
    assert G.irreducible(M.conformal_weight(3, 1)) == G(M.fusion_algebra()[3, 1])
    for A, weight in (G, spin), (V, M.conformal_weight(3, 1)):
        with pytest.raises(ValueError, match=f"weight {weight} is not in"):
            A.irreducible(weight)
