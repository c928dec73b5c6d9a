"""The axioms hold, and each check of them notices a fault."""

from itertools import product

import pytest

from wlm_sage import WLM, VerificationError
from wlm_sage.arithmetic import sparse
from wlm_sage.models.category import (
    axioms,
    comparison,
    keys,
    maps,
    recoupling,
    summands,
    traces,
    verification,
)
from wlm_sage.models.category.group import QuantumGroup, Side
from wlm_sage.models.category.representations import basis


def modules(p, q, *names):
    """Basis modules of a quantum group of their own, so that no fault stays in a shared cache."""
    group, W = QuantumGroup(p, q), WLM(p, q).fusion_algebra()
    found = [W[name].label() for name in names] or W.get_order()
    return [basis(group, keys.key_of(p, q, label)) for label in found]


def test_verify_checks_every_case_of_the_smallest_model():
    report = WLM(1, 2).tensor_category().verify()
    methods = dict(report.checked())
    assert all("for all" in method for method in methods.values()) and not report.left_out()
    assert "1,296 quadruples" in methods["F satisfies the pentagon identity"]
    assert "216 triples" in methods["F and R satisfy both hexagon identities"]


@pytest.mark.parametrize("p, q", [(1, 3), (2, 3), (3, 4), (3, 5), (5, 7)])
def test_every_statement_holds_on_a_sample(p, q):
    all_modules = modules(p, q)
    for name, statement in verification.statements(WLM(p, q).fusion_algebra()).items():
        some = [
            V for V in all_modules if not statement.projective or keys.is_projective(p, q, V.key)
        ]
        largest = {1: 35, 2: 60}.get(statement.arity, 80) // (2 if name == "twist_is_trace" else 1)
        cases = verification.sample(some, statement.arity, largest, 3, "test")
        assert cases and all(statement.holds(*case) for case in cases), name


def test_the_report_says_what_was_a_sample(monkeypatch):
    monkeypatch.setattr(verification, "_BUDGET", 5_000)
    report = WLM(2, 3).tensor_category().verify()
    methods = [method for _, method in report.checked()]
    assert "exactly, for all 28 modules" in methods
    assert any("sample of 12 of the 784 pairs" in method for method in methods)
    assert [statement for statement, _ in report.left_out() if "partial trace" in statement]


@pytest.mark.parametrize("p, q", [(1, 2), (2, 3), (3, 4), (3, 5)])
def test_f_of_sums_factorises(p, q):
    group = WLM(p, q).tensor_category()._group
    names = [(2 * p, 1), (1, 2)], [(1, 2 * q), (1, 1)], [(2, 1), (1, 2)]
    sums = [[V.key for V in modules(p, q, *terms)] for terms in names]
    for turn in range(3):
        triple = sums[turn:] + sums[:turn]
        assert recoupling.f_matrix(group, *triple) == recoupling.f_by_definition(group, *triple)


def test_the_hexagons_fail_without_the_sign_but_the_pentagon_does_not(monkeypatch):
    monkeypatch.setattr(maps, "odd_part", lambda A: {})
    monkeypatch.setattr(recoupling, "f_matrix", recoupling.f_by_definition)
    small = modules(1, 2, (1, 2), (2, 1), (2, 2))
    assert not all(axioms.hexagons(*case) for case in product(small, repeat=3))
    assert not all(axioms.naturality(*case) for case in product(small, repeat=3))
    assert all(axioms.pentagon(*case) for case in product(small, repeat=4))


def scalar_part(A):
    columns, rows, starts = {}, A.codomain.starts(), A.domain.starts()
    for (i, j), block in maps.blocks(A).items():
        if block.domain == block.codomain and (c := block.columns.get(0, {}).get(0)):
            part = sparse.scaled(c, block.domain.identity())
            columns = sparse.added(columns, sparse.shifted(part, rows[i], starts[j]))
    return A._replace(columns=columns)


def test_the_pentagon_fails_for_the_scalar_parts(monkeypatch):
    case = modules(2, 3, (1, 2), (1, 2), (1, 2), (1, 3))
    assert axioms.pentagon(*case)
    F, times = axioms._F, axioms._product
    monkeypatch.setattr(axioms, "_F", lambda *triple: scalar_part(F(*triple)))
    monkeypatch.setattr(axioms, "_product", lambda A, B: scalar_part(times(A, B)))
    assert not axioms.pentagon(*case)


def doubled(function):
    return lambda *arguments: function(*arguments) + function(*arguments)


def wrong_gamma(side, n):
    return side.group.one


def unsigned(side, x, y):
    return summands._one_sided(side, side.vertex(x), side.vertex(y))[1:]


def first_channel_lost(group, x, y, channels=summands.channels):
    return channels(group, x, y)[1:]


def unshifted_pivot(group, k):
    return group.one


# A fault, as (owner, name, replacement), and the statements that must notice it.
FAULTS = [
    ((Side, "parity", lambda side, key: 0), ["relations"]),
    (
        (QuantumGroup, "pivot", unshifted_pivot),
        ["dimensions", "duality", "twist_is_trace", "hopf_link", "modified_trace"],
    ),
    ((keys, "_targets", lambda rho, vertex: [(vertex, 0, 1)]), ["hom_dimension"]),
    ((comparison.loewy, "_factors", doubled(comparison.loewy._factors)), ["layers"]),
    ((summands, "channels", first_channel_lost), ["fusion", "search"]),
    ((summands, "_signed", unsigned), ["decomposition"]),
    ((Side, "gamma", wrong_gamma), ["twist", "balance", "braid_relations", "hexagons"]),
    ((maps, "odd_part", lambda A: {}), ["naturality"]),
    ((recoupling, "_parity", lambda *arguments: 0), ["factorisation", "pentagon"]),
    ((traces, "modified_trace", doubled(traces.modified_trace)), ["modified_trace"]),
]


@pytest.mark.parametrize("fault, names", FAULTS, ids=[fault[1] for fault, _ in FAULTS])
def test_each_statement_can_fail(monkeypatch, fault, names):
    monkeypatch.setattr(*fault)
    claims = verification.statements(WLM(2, 3).fusion_algebra())
    for name in names:
        few = [(2, 3, 1, 0)] if name == "modified_trace" else [(4, 1), (2, 2), (1, 3, 0, 1)]
        cases = product(modules(2, 3, *few), repeat=claims[name].arity)
        assert not all(claims[name].holds(*case) for case in cases), name


def test_no_statement_lacks_a_fault():
    names = verification.statements(WLM(2, 3).fusion_algebra())
    assert {name for _, noticed in FAULTS for name in noticed} == set(names)


def test_a_false_statement_is_an_error_that_names_the_case(monkeypatch):
    words = {lambda V, W: V.dimension < 4: verification._WORDS[axioms.relations]}
    monkeypatch.setattr(verification, "_WORDS", words)
    with pytest.raises(VerificationError, match=r"quantum group, for C\[1,2,0,1\], C\[1,1\] in"):
        WLM(1, 2).tensor_category().verify()
