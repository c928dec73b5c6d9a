"""The families as users meet them: names, pickles, spectra, isomorphisms and bad input."""

import pytest

from wlm_sage import WLM, LimitError
from wlm_sage import fusion_algebras as F

from sage.misc.latex import latex
from sage.misc.persist import dumps, loads
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.integer_ring import ZZ

CALLS = [
    ("symplectic_fermions", 2),
    ("taft", 4, 2),
    ("triplet_orbifold", 2, 2),
    ("small_quantum_group", 3),
    ("cyclic_green", 2, 2),
    ("tilting", 2, 2, 3),
    ("higher_verlinde", 3, 2),
    ("sl2_finite", 3),
    ("su2", 3),
    ("abelian_group", 2, 2),
    ("near_group", [2], 1),
    ("singlet", 3),
    ("gl11",),
    ("beta_gamma",),
    ("admissible_sl2", 3, 4),
]


def test_the_catalogue_lists_these_families_and_each_has_an_example():
    assert {name for name in dir(F) if not name.startswith("_")} == {call[0] for call in CALLS}
    assert all("sage: " in getattr(F, call[0]).__doc__ for call in CALLS)
    assert loads(dumps(F)) is F


@pytest.mark.parametrize("call", CALLS, ids=lambda call: call[0])
def test_a_family_prints_and_pickles_as_its_call(call):
    name, *parameters = call
    A = getattr(F, name)(*parameters)
    assert repr(A) == f"Fusion algebra {name}({','.join(map(str, parameters))}) over Rational Field"
    assert name.replace("_", r"\_") in latex(A)
    x = A.an_element() ** 3
    for thing in A, A.change_ring(ZZ):
        assert loads(dumps(thing)) is thing and len(dumps(thing)) < 300
    assert loads(dumps(x)) == A(repr(x)) == A(str(latex(x))) == x
    if name in ("taft", "singlet", "gl11", "beta_gamma", "admissible_sl2"):
        Suite(A).run(catch=False, max_runs=8)


def test_generators_keep_their_labels_where_those_suit_a_variable():
    A = F.symplectic_fermions(2)
    assert dict(A.algebra_generators()) == {"Pi": A["Pi"], "T": A["T"]}
    assert list(F.taft(3).algebra_generators()) == [F.taft(3)[1, 1], F.taft(3)[2, 0]]


def test_default_parameters_give_the_same_algebra():
    assert F.taft(ZZ(3), 3) is F.taft(3) and F.tilting(3, 2, 3) is F.tilting(3, 2)
    assert F.near_group((2,), 0) is F.near_group([2]) and F.singlet(ZZ(2)) is F.singlet(2)


@pytest.mark.parametrize(
    "A, x, characters, blocks",
    [
        (lambda: F.symplectic_fermions(3), "T", 4, {1: 3, 3: 1}),
        (lambda: F.taft(3), (2, 0), 7, {1: 5, 2: 2}),
        (lambda: F.taft(6, 3), (2, 0), 16, {1: 14, 2: 2}),
        (lambda: F.triplet_orbifold(2, 2), "V(2,0)", 16, {1: 17, 3: 1}),
        (lambda: F.triplet_orbifold(3, 2), "V(2,0)", 24, {1: 26, 3: 2}),
        (lambda: F.small_quantum_group(7), "V2", 7, {1: 4, 3: 3}),
        (lambda: F.cyclic_green(3, 2), "V4", 9, {1: 9}),
        (lambda: F.tilting(3, 2), "T(1)", 8, {1: 8}),
        (lambda: F.higher_verlinde(2, 4), "L(1)", 8, {1: 8}),
        (lambda: F.sl2_finite(7), "V2", 13, {1: 13}),
    ],
)
def test_ring_characters_and_jordan_blocks(A, x, characters, blocks):
    assert (len(A().ring_characters()), A().jordan_block_counts(x)) == (characters, blocks)


@pytest.mark.parametrize("p, m", [(2, 2), (3, 2), (2, 3)])
def test_local_summands_of_the_orbifolds(p, m):
    dimensions = [summand.dimension() for summand in F.triplet_orbifold(p, m).local_summands()]
    assert [n for n in dimensions if n > 1] == [2 * m + 1] * (p - 1)


def test_isomorphisms():
    for p in 2, 3, 4, 5, 7:
        assert F.triplet_orbifold(p, 1).isomorphism(WLM(1, p).fusion_algebra())
    for l in 3, 5:
        W = WLM(1, l).fusion_algebra()
        assert F.small_quantum_group(l).isomorphism(W.quotient(W[2, 1] - 1))
    assert F.symplectic_fermions(1).isomorphism(WLM(1, 2).fusion_algebra())
    assert F.near_group([2]).isomorphism(WLM(3, 4).minimal_model_algebra())
    assert F.near_group([], 1).isomorphism(WLM(2, 5).minimal_model_algebra())
    assert F.tilting(5, 1).isomorphism(F.su2(3))


@pytest.mark.parametrize(
    "name, parameters, words",
    [
        ("cyclic_green", (6, 1), "p must be a prime of at least 2, not 6"),
        ("sl2_finite", (2,), "p must be a prime of at least 3, not 2"),
        ("tilting", (3, 2, 6), "l must be p = 3 or prime to it, not 6"),
        ("higher_verlinde", (3, 1), "n must be an integer from 2"),
        ("small_quantum_group", (4,), "l must be odd, not 4"),
        ("taft", (6, 4), "d must be a divisor of n = 6, not 4"),
        ("taft", (2.0,), "n must be an integer of at least 2, not 2.0"),
        ("abelian_group", ([2, 2],), r"must be an integer of at least 1, not \[2, 2\]"),
        ("near_group", (2,), "orders must be a list"),
        ("singlet", (1,), "p must be an integer of at least 2, not 1"),
        ("admissible_sl2", (4, 6), "coprime, unlike 4 and 6"),
    ],
)
def test_bad_parameters(name, parameters, words):
    with pytest.raises((TypeError, ValueError), match=words):
        getattr(F, name)(*parameters)


@pytest.mark.parametrize("call", CALLS[:11], ids=lambda call: call[0])
def test_a_huge_member_is_refused_before_it_is_listed(call):
    prime = 2**127 - 1
    first = [prime] if call[0] == "near_group" else prime * (2 if call[0] == "taft" else 1)
    with pytest.raises(LimitError):
        getattr(F, call[0])(first, *call[2:])


def test_parameters_with_more_digits_than_python_prints():
    N = 10**5000
    assert repr(F.singlet(N)).count("0") == 5000 and F.singlet(N) is not F.singlet(N + 1)
    with pytest.raises(ValueError, match=r"from 1 to (about 10\^5000|10+\.\.\.0+), not 0"):
        F.singlet(N)["M", 1, 0]
    for call in (
        lambda: F.near_group([2], N),
        lambda: F.small_quantum_group(N + 1),
        lambda: F.cyclic_green(N**20 + 1, 1),
    ):
        with pytest.raises(LimitError):
            call()
