"""What every finite rule must do, checked by Sage's linear algebra on its products alone."""

import subprocess
import sys
from functools import cache
from importlib.util import find_spec
from itertools import product

import pytest
from support import ROOT
from support.helpers import X, Y, algebra, jordan_type_from_ranks
from support.public_objects import ALGEBRAS
from support.user_rules import FERMIONS, su2

from wlm_sage import fusion_algebra
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.fusion.keys import ListedKeys
from wlm_sage.fusion.rule import FiniteFusionRule

from sage.matrix.constructor import matrix
from sage.misc.persist import dumps, loads
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF


class Fibonacci(FiniteFusionRule):
    keys = ListedKeys(["1", "t"])
    unit = {"1": 1}

    def product(self, x, y):
        return {"1": 1, "t": 1} if x == y == "t" else {max(x, y): 1}


def irrational_quotient():
    field = CyclotomicField(5)
    W, z = algebra(2, 5, base_ring=field), field.gen()
    return W.quotient((W[1, 2] - z - 1 / z) ** 2)


BUILDERS = {
    "Fibonacci": lambda: FiniteFusionAlgebra(Fibonacci(), QQ),
    **{f"{kind} (2,3)": lambda kind=kind: algebra(2, 3, kind) for kind in ALGEBRAS[:2]},
    **{f"{kind} (2,5)": lambda kind=kind: algebra(2, 5, kind) for kind in ALGEBRAS[2:-1]},
    **{f"{kind} (1,3)": lambda kind=kind: algebra(1, 3, kind) for kind in ALGEBRAS[4:]},
    "extended_algebra (2,3)": lambda: algebra(2, 3, "extended_algebra"),
    "character_ring (3,4)": lambda: algebra(3, 4, "character_ring"),
    "monomial quotient": lambda: algebra(2, 5).quotient(X**2),
    "quotient by a parabola": lambda: algebra(2, 5).quotient((Y**2 - Y - 1) ** 2 - X),
    "quotient in a basis": lambda: algebra(2, 3).quotient([X**2, Y - 1 - X], basis=[1 + X, 2 - X]),
    "irrational quotient": irrational_quotient,
    "rules as text": lambda: fusion_algebra(FERMIONS),
    "a table": lambda: fusion_algebra(su2(3)),
    "a unit that is a sum": lambda: fusion_algebra("e*e = e/2; e*f = 0; f*f = -3 f"),
    "a quotient of rules": lambda: fusion_algebra(FERMIONS).quotient("P - PiP"),
}


@cache
def built(name):
    return BUILDERS[name]()


@pytest.fixture(params=list(BUILDERS))
def A(request):
    return built(request.param)


def modules(A):
    return [x for x in A.some_elements() if x.is_module()]


def mixed(A):
    return A.sum(x / n for n, x in enumerate(modules(A), 2))


def test_a_fibonacci_rule_needs_no_other_code():
    F = built("Fibonacci")
    t, golden = F["t"], (1 + AA(5).sqrt()) / 2
    assert t**5 == 3 + 5 * t and ~t == t - 1 and (t.trace(), t.det()) == (1, -1)
    assert t.fusion_matrix() == matrix([[0, 1], [1, 1]]) and F.fusion_table()["t", "t"] == 1 + t
    assert sorted(F.fusion_graph(t).edges(sort=False)) == [
        ("1", "t", 1),
        ("t", "1", 1),
        ("t", "t", 1),
    ]
    assert F.similarity_matrix(AA) == matrix(AA, [[1, 1], [golden, 1 - golden]])
    assert [F.verlinde_coefficient(t, t, z) for z in "1t"] == [1, 1] and t.fp_dimension() == golden


def test_keys_and_names(A):
    keys, notation = A._rule.keys, A._rule.notation
    assert [keys.index(key) for key in keys] == list(range(keys.size))
    assert all(keys.normalise(key) == key for key in keys)
    assert len({notation.name(key, "latex") for key in keys}) == keys.size


def test_the_closed_forms_follow_from_the_product(A):
    rule, order = A._rule, A.get_order()
    for x in rule.keys.samples():
        rows = [rule.product(x, y) for y in order]
        entries = {(n, order.index(z)): c for n, row in enumerate(rows) for z, c in row.items()}
        assert rule.matrix_entries(x) == entries
        assert all(len(row) <= rule.term_bound(x, y) for y, row in zip(order, rows, strict=True))
        assert [rule.coefficient(x, order[-1], z) for z in order] == [
            rows[-1].get(z, 0) for z in order
        ]
    x, y = mixed(A), A.an_element()
    assert x * y == A.sum(c * d * A[a] * A[b] for a, c in x for b, d in y)


@pytest.mark.parametrize("p, q", [(1, 4), (3, 4), (4, 5), (5, 7)])
def test_whole_matrices_are_those_of_the_products(p, q):
    W = algebra(p, q)
    kinds = ["grothendieck_ring", "extended_algebra"] + ["minimal_model_algebra"] * (p > 1)
    for B in *(algebra(p, q, kind) for kind in kinds), W.quotient(W[p, q]):
        rule = B._rule
        for x in list(rule.keys)[:: 1 + rule.keys.size // 20]:
            whole, index = rule.whole_matrix(x).toarray(), rule.keys.index
            for row, y in zip(whole, rule.keys, strict=True):
                terms = {index(z): c for z, c in rule.product(x, y).items()}
                assert {n: int(row[n]) for n in row.nonzero()[0].tolist()} == terms


def test_matrices_with_long_rows_are_filled_whole():
    B = algebra(12, 13, "projective_algebra")
    x, index = B[12, 13, 6, 6], B.get_order_key()
    entries = {(m, index(z)): c for m, y in enumerate(B.basis()) for z, c in x * y}
    assert len(entries) > 64 * B.dimension()
    assert x.fusion_matrix().dict() == x.to_matrix().T.dict() == entries
    assert x.fusion_matrix().is_immutable() and x.to_matrix().is_immutable()


def test_to_matrix_converts_the_entries_of_the_fusion_matrix():
    N = algebra(2, 3)[2, 3].fusion_matrix().T
    assert algebra(2, 3, base_ring=GF(2))[2, 3].to_matrix(QQ) == N.apply_map(lambda c: c % 2) != N
    assert (3 * algebra(2, 3, base_ring=AA)[2, 3]).to_matrix(GF(4, "a")) == N.change_ring(GF(2))


def test_a_small_radical_of_a_large_model_is_not_refused():
    assert algebra(30, 31, "minimal_model_algebra").radical_basis() == ()


@pytest.mark.parametrize("c", [-3, 10**4, 10**6, 10**9, 10**20])
def test_long_coefficients_of_a_basis_do_not_overflow(c):
    B = algebra(2, 3).quotient([X**2, Y - 1 - X], basis=[1, c + X])
    assert B[1].fusion_matrix() == matrix([[0, 1], [-c * c, 2 * c]])
    assert not B.has_nonnegative_integer_constants()


def test_the_axioms(A):
    for x, y in product(modules(A), repeat=2):
        assert x * y == y * x and (x * y) * mixed(A) == x * (y * mixed(A))
    assert A._rule.unit is None or A.one() * mixed(A) == mixed(A)


def test_q_brings_every_element_to_triangular_blocks(A):
    Q, inverse, x = A.similarity_matrix(), A.similarity_matrix_inverse(), mixed(A)
    form, summands = A.block_form(x), A.local_summands()
    assert x.fusion_matrix() * Q == Q * form
    rows = inverse[:: 1 + Q.nrows() // 6]
    assert rows * Q == matrix.identity(Q.nrows(), sparse=True)[:: 1 + Q.nrows() // 6]
    assert all(row <= column for row, column in form.dict())
    assert form.diagonal() == [S.eigenvalue(x) for S in summands for _ in range(S.dimension())]
    assert (A.similarity_matrix(RDF) - Q.change_ring(AA).change_ring(RDF)).norm() < 1e-9


def test_the_invariants_are_those_of_the_matrix(A):
    x = mixed(A)
    N = x.fusion_matrix()
    f = N.dense_matrix().charpoly() if A.base_ring() is QQ else N.charpoly(algorithm="hessenberg")
    assert (x.trace(), x.det(), x.charpoly()) == (N.trace(), (-1) ** f.degree() * f[0], f)
    assert sum(x.eigenvalues()) == N.trace() and len(x.eigenvalues()) == A.dimension()
    sizes = [size for blocks in x.jordan_type().values() for size in blocks]
    assert A.jordan_block_counts(x) == {size: sizes.count(size) for size in sizes}
    assert A.base_ring() is not QQ or jordan_type_from_ranks(N, x.jordan_type())


def test_the_verlinde_formula(A):
    for x, y in zip(modules(A), modules(A)[1:], strict=False):
        for z in {x.label(), *(x * y).support()[:2]}:
            assert A.verlinde_coefficient(x, y, z) == (x * y)[z]


def test_inverse_radical_and_idempotents(A):
    if A._rule.unit is None:
        with pytest.raises(ValueError, match="no unit"):
            A.radical_basis()
        return
    x = mixed(A) + 1000
    assert ~x * x == 1
    idempotents, radical = list(A.primitive_idempotents().values()), A.radical_basis()
    assert sum(idempotents) == 1 and idempotents[-1] ** 2 == idempotents[-1]
    assert (
        len(radical)
        == A.dimension() - len(idempotents)
        == (matrix(A.base_ring(), [y.to_vector() for y in radical], sparse=True).rank())
    )
    n = A.loewy_length()
    assert not A.radical_basis(n) and A.radical_basis(n - 1) and not (A.sum(radical) ** n)
    assert n == max(S.loewy_length() for S in A.local_summands())
    assert all(f(x * x) == f(x) ** 2 for f in A.ring_characters().values())


def test_local_summands_pickle():
    S = algebra(2, 3, "extended_algebra").local_summands()[-2]
    assert loads(dumps(S)) == S and hash(loads(dumps(S))) == hash(S)


def test_the_polynomials_of_a_generator_are_those_of_its_matrix(A):
    for name in list(A._rule.generators())[:2]:
        N = A.fusion_matrix(name)
        f, g = A.characteristic_polynomial(name), A.minimal_polynomial(name)
        assert f == N.dense_matrix().charpoly()
        assert not g(N) and all((g // factor)(N) for factor, _ in g.factor())


def test_a_local_algebra_has_the_dimension_and_the_relations_of_its_summand(A):
    if A._rule.unit is None or A._rule.presentation is None:
        with pytest.raises(ValueError, match="no unit|not a quotient of a polynomial ring"):
            A.local_summands()[0].local_algebra()
        return
    S = max(A.local_summands(), key=lambda S: S.dimension())
    relations = S.local_algebra().defining_ideal().gens()
    blocks = [S.block(A(x)) for x in A.defining_ideal().ring().gens()]
    nilpotents = [(B - B[0, 0]).change_ring(QQbar) for B in blocks]
    assert not any(f.change_ring(QQbar)(*nilpotents) for f in relations)
    leading = relations[0].parent().change_ring(QQ).ideal([f.lm() for f in relations])
    assert leading.vector_space_dimension() == S.dimension()


def test_counts_are_sages_integers():
    A = fusion_algebra(FERMIONS)
    web, S = A.jordan_web(A["Pi"], A["T"]), A.local_summands()[0]
    blocks = A.jordan_block_counts(A["T"])
    counts = [*web.counts().values(), *blocks, *blocks.values(), web.components()[0].dimension()]
    counts += [A.loewy_length(), S.loewy_length(), S.dimension(), A.ideal(A["P"]).dimension()]
    assert {type(n) for n in counts} == {Integer}


def test_a_polynomial_has_a_variable_that_its_coefficients_lack():
    tau, x, t = built("Fibonacci")["t"], QQ["x"].gen(), QQ["t"].gen()
    assert repr((x * tau).charpoly()) == "x1^2 - x*x1 - x^2"
    assert repr((x * tau).charpoly("y")) == "y^2 - x*y - x^2"
    assert (t * tau).multiplicity_series("t").parent().variable_name() == "t1"
    assert repr(tau.parent().change_ring(GF(5))["t"].charpoly()) == "x^2 + 4*x + 4"
    with pytest.raises(ValueError, match="already have a variable x"):
        (x * tau).charpoly("x")


def test_only_a_model_keeps_x_and_y_for_its_modules():
    tau = built("Fibonacci")["t"]
    assert (X * tau) ** 2 == X**2 * (1 + tau)


@pytest.mark.skipif(find_spec("mypy") is None, reason="needs mypy")
def test_mypy_knows_the_methods_of_a_rule(tmp_path):
    file = tmp_path / "rule.py"
    file.write_text(
        "from wlm_sage.fusion.rule import FusionRule\n"
        "def square(rule: FusionRule[int]) -> object:\n"
        "    return rule.prodcut(1, 1)\n"
    )
    done = subprocess.run([sys.executable, "-m", "mypy", file], cwd=ROOT, capture_output=True)
    assert b'has no attribute "prodcut"' in done.stdout
