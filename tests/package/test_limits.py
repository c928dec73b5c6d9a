"""What is too large is refused before it starts, and ordinary work is not."""

import math
import sys

import pytest
from support.helpers import X, Y, algebra
from support.public_objects import builders, calls

from wlm_sage import (
    WLM,
    LimitError,
    fusion_algebras,
    get_limits,
    progress,
    set_limits,
    virasoro_module,
)
from wlm_sage.models.algebras import similarity_matrix
from wlm_sage.models.labels.order import Labels
from wlm_sage.models.tadpole import proof as table_proof
from wlm_sage.models.tadpole import tables

from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RealField

W, HUGE, N = algebra(2, 3), algebra(1000, 1001), 10**30
VAST = algebra(N, N + 1)


# The calls that have no meaning for an object, whatever its size.
NEED_A_UNIT = {"one", "unit_ideal", "loewy_length", "primitive_idempotents", "radical_basis"}
NEED_A_UNIT |= {"ring_characters", "nimrep", "nimreps", "semisimplification"}
DO_NOT_APPLY = {
    "fusion_algebra": set(),
    "projective_algebra": NEED_A_UNIT,
    "grothendieck_ring": {"fusion_graph_components"},
    "keys": set(),
    "web": set(),
    "subweb": set(),
}


@pytest.mark.parametrize("name", DO_NOT_APPLY)
def test_every_call_on_a_huge_model_answers_or_meets_a_limit(name):
    errors = {}
    for method, call in calls(builders(10**4, 10**4 + 1)[name]()):
        try:
            repr(call())
        except ValueError as error:
            errors[method] = error
    others = {method for method, error in errors.items() if not isinstance(error, LimitError)}
    assert others == DO_NOT_APPLY[name], errors
    assert len(errors) > len(others) or name == "keys"


@pytest.mark.parametrize(
    "call",
    [
        lambda: W[1, 2] ** N,
        lambda: W[1, 2] ** 10**9,
        lambda: (W[1, 2] / 2) ** -N,
        lambda: HUGE[2, 2] ** 10**6,
        lambda: W(Y**10**9),
        lambda: HUGE(X**60000 * Y**60000),
        lambda: W[2, 1].powers(10**9),
        lambda: (2**10**7 * W[1, 2] + 1).inverse(),
        lambda: (2**10**7 * algebra(5, 7)[1, 2] + 1).det(),
        lambda: W.random_element(N),
        lambda: W.jordan_web().jordan_forms(RealField(10**9)),
        lambda: HUGE.jordan_web().similarity_matrix(RDF),
        lambda: algebra(20, 21).jordan_web().similarity_matrix(),
        lambda: algebra(20, 21).structure_constants(),
        lambda: algebra(20, 21).quotient(X),
        lambda: algebra(20, 21).center(),
        lambda: algebra(20, 21).jordan_web().verify(cross_check=True),
        lambda: list(HUGE.basis()),
        lambda: HUGE[2, 1].to_vector(),
        lambda: list(VAST.basis()),
        lambda: VAST[N, N + 1] ** 2,
        lambda: VAST[N, 1].polynomial(),
        lambda: VAST.jordan_web()[5, 7][0].eigenvalues(),
        lambda: WLM(N, N + 1).real_field(),
        lambda: W.model().lattice(N).dimension(),
        lambda: W.model().lattice(200).hamiltonian(float),
        lambda: W.model().lattice(60).jordan_cells(),
        lambda: W.model().lattice(10**9).energies(),
        lambda: W.model().lattice_fusion((1, N), (1, N)),
        lambda: W.model().kac_algebra()[N, N] ** 2,
        lambda: W.model().kac_algebra()[1, N].module(),
        lambda: W.model().kac_algebra().verify(N),
        lambda: virasoro_module(0, 0).gram_matrix(N),
        lambda: virasoro_module(0, 0).fuse(virasoro_module(0, 0), depth=N),
        lambda: fusion_algebras.taft(N),
        lambda: fusion_algebras.singlet(N)["P", 1, 1] ** 2,
        lambda: HUGE.tensor_product(HUGE),
        lambda: HUGE.subring([HUGE[2, 2]]),
        lambda: HUGE.nimreps(2),
    ],
)
def test_refusals(call):
    with pytest.raises(LimitError, match=r"needs about .+, past the limit of .+: .+set_limits\("):
        call()


def test_a_product_with_a_million_terms_is_allowed():
    assert len(HUGE[1000, 1001, 500, 500] ** 2) > 10**6 - 2002


def _whole_web(ring):
    def check(p, q):
        similarity_matrix.check(Labels(p, q), Labels(p, q).size, ring or WLM(p, q).field())

    return check


@pytest.mark.parametrize(
    "check, allowed, refused",
    [
        (_whole_web(RDF), (35, 36), (36, 37)),
        (_whole_web(None), (13, 15), (15, 16)),
        (table_proof.check_size, (270,), (272,)),
    ],
)
def test_the_reach_that_the_manual_states(check, allowed, refused):
    check(*allowed)
    with pytest.raises(LimitError):
        check(*refused)


def test_small_things_in_an_absurd_model():
    assert VAST[N, 1] * VAST[2, 2] == VAST[N, 2, 1, 0]
    assert VAST.jordan_web().counts()["(3,3)"] == (N - 1) * N // 2


def test_changing_the_limits():
    before = set_limits(entries=27)
    assert get_limits() == {**before, "entries": 27}
    with pytest.raises(LimitError, match="needs about 28 entries, past the limit of 27"):
        W.get_order()
    set_limits(entries=28, steps=math.inf)
    get_limits().clear()
    assert len(W.get_order()) == 28


@pytest.mark.parametrize("value", [0, -1, math.nan, "9", True, [1]])
def test_bad_limits_change_nothing(value):
    before = get_limits()
    with pytest.raises(ValueError, match="memory must be a positive number or infinity"):
        set_limits(entries=5, memory=value)
    assert get_limits() == before


@pytest.mark.parametrize("after", [0, 3, 9])
def test_an_interrupt_leaves_the_caches_sound(monkeypatch, after):
    J, true, count = (
        algebra(2, 15 + 2 * after).jordan_web(),
        tables.vertices.neighbours,
        iter(range(N)),
    )

    def interrupted(*arguments):
        if next(count) == 10 * after:
            raise KeyboardInterrupt
        return true(*arguments)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(tables.vertices, "neighbours", interrupted)
        J.verify(False)
    assert J.verify(False)


def test_progress_is_drawn_only_for_a_terminal(monkeypatch, capsys):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    assert list(progress.track("abc", 3, "letters")) == list("abc") and not capsys.readouterr().err
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert list(progress.track("abc", 3, "letters")) == list("abc")
    drawn = capsys.readouterr().err
    assert "letters:" in drawn and "0/3" in drawn and drawn.endswith(" \r")
