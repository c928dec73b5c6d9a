"""Each method that Sage gives our parents and elements is right, or raises a clear error."""

import re

import pytest
from support.helpers import algebra
from support.public_objects import inherited_calls

from wlm_sage import fusion_algebras

from sage.matrix.constructor import matrix
from sage.misc.persist import dumps, loads
from sage.misc.sage_unittest import TestSuite as Suite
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


# What Sage itself cannot do for these objects. Any other error is a fault.
UNSUPPORTED = {
    *("derivation", "derivation_module", "frobenius_endomorphism", "localization"),
    *("is_field", "is_integral_domain", "is_square", "sqrt", "additive_order", "order"),
    *("latex_name", "latex_variable_names", "variable_name", "variable_names"),
    *("n", "numerical_approx", "set_order", "support_of_term"),
}
NEEDS_ARGUMENTS = re.compile(r"missing \d+ required|takes (exactly|at least) \w+ (positional )?arg")
OUR_REFUSAL = re.compile(
    r"Sage's generic \w+\(\) does not apply here: use |Sage has no \w+\(\) for"
)


@pytest.mark.parametrize("name", list(EXAMPLES))
def test_every_call_without_arguments_answers_or_explains(name):
    thing, answers = EXAMPLES[name], {}
    for method, call in inherited_calls(thing):
        try:
            answers[method] = call()
        except (NotImplementedError, TypeError, ValueError) as error:
            expected = OUR_REFUSAL if type(error) is NotImplementedError else NEEDS_ARGUMENTS
            assert method in UNSUPPORTED or expected.search(str(error)), (method, error)
    if name.startswith("element"):
        assert answers["length"] == len(thing.support()) and not answers["is_zero"]
        assert answers["leading_term"] == thing.terms()[-1]
    else:
        assert answers["dimension"] == answers["rank"] == len(thing.get_order())
        assert list(answers["gens"]) == list(thing.basis()) and not answers["zero"]


def test_terms_come_in_basis_order():
    order = [key for key in W.get_order() if x[key]]
    assert order != sorted(order)
    assert [m.label() for m in x.monomials()] == order
    assert W.sum_of_terms(zip(x.support(), x.coefficients(sort=False), strict=True)) == x
    assert x.terms() == [c * m for c, m in zip(x.coefficients(), x.monomials(), strict=True)]
    assert (x.trailing_term(), x.leading_term()) == (x.terms()[0], x.terms()[-1])
    assert x.leading_monomial() == x.monomials()[-1] and x.leading_coefficient() == 2
    assert x.dense_coefficient_list() == list(x.to_vector()) == [x[k] for k in W.get_order()]
    assert list(x.to_vector(order=[(2, 1), (1, 1), (1, 8)])) == [5, 0, 2]


def test_maps_of_terms_check_their_keys():
    assert x.map_support(lambda key: (2, 8)) == 12 * W[1, 4]
    assert x.map_coefficients(lambda c: c - 2) == W[1, 4, 0, 1] + 3 * W[2, 1]
    with pytest.raises(ValueError, match="module of WLM"):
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


def test_compositions_of_linear_maps_keep_the_basis_order():
    y, z = W[1, 4], W[1, 2] + 3
    f, h = (
        W.module_morphism(function=y.__mul__, codomain=W),
        W.module_morphism(matrix=z.to_matrix(), codomain=W),
    )
    for composite, product in (f * h, y * z), (f**2, y**2), (h * f**3 * h, z**2 * y**3):
        assert composite.matrix() == product.to_matrix()
        kernel = composite.kernel_basis()
        assert len(kernel) == product.to_matrix().nullity() > 0 and not any(map(composite, kernel))
    for S in W.subalgebra(y), W.radical():
        columns = matrix([b.lift().to_vector() for b in S.basis()]).T
        assert S.lift.matrix() == columns and (f * S.lift).matrix() == y.to_matrix() * columns


def test_ring_maps_are_equal_if_their_values_are():
    characters = W.ring_characters()
    assert [k for k, f in characters.items() if f == W.hom([2, 2], f.codomain())] == [(0, 0)]
    sign = W.hom([2 * W[2, 1], -W[1, 2]])
    assert W.hom([2 * W[2, 1], W[1, 2]]) == sign * sign != sign
    for f in sign, characters[0, 0]:
        Suite(f).run(raise_on_failure=True)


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


def test_sages_maps_out_of_an_algebra_refuse_a_number_that_may_be_a_module():
    for A, n in (algebra(2, 3), QQ(5) / 8), (W, 1 - QQ(25) / 16), (fusion_algebras.su2(4), 2):
        y = A.an_element()
        f, S = A.module_morphism(function=y.__mul__, codomain=A), A.subalgebra(y)
        for call in f, f * f, S.retract, S.reduce, A.quotient_module([y]).retract:
            with pytest.raises(ValueError, match="a scalar or a module"):
                call(n)
        assert f(QQ(9) / 7) * 7 == 9 * y and A.coerce_map_from(QQ)(n) == n * A.one()
        assert QQ["t"].hom([y])(QQ["t"]([n, n])) == n * y + n
