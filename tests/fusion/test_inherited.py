"""Each method that Sage gives our parents and elements is right, or raises a clear error."""

import pytest
from support.helpers import algebra
from support.public_objects import inherited_calls

from sage.matrix.constructor import matrix
from sage.misc.persist import dumps, loads
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

W, P = algebra(1, 4), algebra(1, 3, "projective_algebra")
x = 2 * W[1, 8] + 3 * W[1, 4, 0, 1] + 5 * W[2, 1] + 2 * W[1, 8, 0, 2]
EXAMPLES = {
    "unital": algebra(1, 2),
    "ideal": algebra(1, 2, "projective_algebra"),
    "quotient": algebra(2, 5, "minimal_model_algebra"),
    "element": x,
    "element of an ideal": P.an_element(),
}


@pytest.mark.parametrize("name", list(EXAMPLES))
def test_every_call_without_arguments_answers_or_explains(name):
    for method, call in inherited_calls(EXAMPLES[name]):
        try:
            call()
        except NotImplementedError:
            pass
        except (ValueError, TypeError, ZeroDivisionError) as error:
            assert len(str(error)) > 15 and "NotImplementedType" not in str(error), method


def test_terms_come_in_basis_order():
    order = [key for key in W.get_order() if x[key]]
    assert order != sorted(order)
    assert [m.label() for m in x.monomials()] == order
    assert W.sum_of_terms(zip(x.support(), x.coefficients(sort=False), strict=True)) == x
    assert x.terms() == [c * m for c, m in zip(x.coefficients(), x.monomials(), strict=True)]
    assert (x.trailing_term(), x.leading_term()) == (x.terms()[0], x.terms()[-1])
    assert x.leading_monomial() == x.monomials()[-1] and x.leading_coefficient() == 2
    assert x.dense_coefficient_list() == list(x.to_vector()) == [x[k] for k in W.get_order()]


def test_maps_of_terms_check_their_keys():
    assert x.map_support(lambda key: (2, 8)) == 12 * W[1, 4]
    assert x.map_coefficients(lambda c: c - 2) == W[1, 4, 0, 1] + 3 * W[2, 1]
    with pytest.raises(ValueError, match="no module"):
        x.map_item(lambda key, c: ((9, 9), c))
    with pytest.raises(ValueError, match="polynomial"):
        x.subs(X=2)


def test_matrices_and_morphisms():
    N = x.fusion_matrix()
    assert matrix(x) == x.to_matrix() == N.T
    assert W.module_morphism(function=lambda y: x * y, codomain=W).matrix() == N.T
    assert len(W.annihilator_basis([x])) == N.dense_matrix().nullity()
    assert W.prod([x, x]) == x.powers(3)[2] == x**2 and W.bracket(x, W[1, 2]) == 0
    assert (x + 1).inverse_of_unit() * (x + 1) == 1 and W.center().dimension() == W.dimension()


def test_submodules_and_the_semisimple_quotient():
    radical, quotient = W.radical(), W.semisimple_quotient()
    assert all(radical.retract(y).lift() == y for y in W.radical_basis())
    assert not any(map(quotient.retract, W.radical_basis())) and quotient.dimension() == 8
    assert quotient.retract(x) ** 2 == quotient.retract(x**2)
    assert W.submodule([x, 2 * x, W[1, 2]]).dimension() == 2
    assert W.principal_ideal(x) == W.ideal(x) and W.zero_ideal() < W.unit_ideal()


def test_generic_radicals_of_the_quotients():
    G = algebra(2, 3, "grothendieck_ring")
    assert len(G.radical_basis()) == 6 and all(y.is_nilpotent() for y in G.radical_basis())


def test_base_change_and_properties():
    assert W.change_ring(ZZ).base_extend(QQ) is W and W.is_noetherian() and W.is_commutative()
    assert W.gens() == tuple(W.basis()) and W.rank() == W.dimension()
    assert loads(dumps(W.construction()[0]))(QQ) is W
