"""
Stored objects open again: in this release, and from the fixtures of every released one.

``python -m package.test_pickles NAME``, run in tests/, writes fixtures/pickles/NAME.sobj.
Never rewrite a fixture.
"""

import pickletools
import sys
import zlib

import pytest
from support import FIXTURES
from support.public_objects import ISING, builders

from wlm_sage import WLM, LimitError, __version__, fusion_algebra

from sage.misc.persist import dumps, load, loads
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

PICKLES = FIXTURES / "pickles"


def stored():
    M = WLM(3, 4)
    W, A = M.fusion_algebra(), WLM(1, 2).fusion_algebra()
    zeta, J = M.field().gen(), A.jordan_web()
    own = A.quotient(A[2, 1] - 1, basis=[1, A[1, 2] / 2, A[1, 2] ** 2])
    return {
        **{name: build() for name, build in builders().items()},
        "sum": W[6, 2] / 3 - 10**30 * W[3, 8, 0, 3],
        "integral": M.boundary_algebra(ZZ)[3, 1],
        "cyclotomic": zeta * W[3, 4, 1, 1] + 1,
        "real": M.real_field().gen() * W[2, 2],
        "polynomial": QQ["t"].gen() * W[2, 2],
        "zero": M.projective_algebra().zero(),
        "huge": WLM(1000, 1001).fusion_algebra()[2000, 1001, 7, 9],
        "in a quotient": own[1] + 2 * own[2],
        "in the minimal model": M.minimal_model_algebra()[2, 2],
        "in the Grothendieck ring": M.grothendieck_ring()["-", 2, 2],
        "idempotents": A.primitive_idempotents(),
        "ring character": W.ring_characters()[1, 1],
        "functor": W.construction()[0],
        "basis": A.basis(),
        "matrices": (J.similarity_matrix(), J.similarity_matrix_inverse(), A.Y()),
        "Jordan type": A[1, 2].jordan_type(),
        "second subweb": M.boundary_algebra().jordan_web()[1, 2][1],
        "web table": J.table(),
        "Cayley table": A.fusion_table(),
        "graph": A.fusion_graph("Y"),
        "components": W.fusion_graph_components("X"),
        "character": W[2, 2].character(4),
        "figure": J[1, 1][0].plot(),
        "local summand": M.character_ring().local_summands()[-1],
        "ring map": W.hom([2, 2], QQ),
        "in a user's algebra": fusion_algebra(ISING)["s"] / 2 + 1,
        "subweb of two elements": A.jordan_web(A[1, 2], A[2, 1]).components()[-1],
        "table of modules": A.module_table(),
        "compact table": A.fusion_table(compact=True),
        "marked table": M.kac_table(mark=True),
        "summand table": A.summand_table(),
        "similarity table": A.similarity_table(inverse=True),
        "cyclotomic field": M.field(),
        "irreducible S": WLM(1, 3).modular_data().s_matrix(basis="irreducible"),
        "quotient ring": A.polynomial_quotient()(A[2, 2]),
    }


def same(new, old):
    if hasattr(new, "matplotlib"):
        return new.get_minmax_data() == old.get_minmax_data() and bool(old.matplotlib().axes)
    if hasattr(new, "keys") and hasattr(new, "function"):  # Sage's lazy family
        return list(new) == list(old)
    return new == old and repr(new) == repr(old) if not isinstance(new, dict) else new == old


@pytest.fixture(scope="module")
def fresh():
    return stored()


def test_everything_comes_back(fresh):
    assert not [name for name, thing in fresh.items() if not same(loads(dumps(thing)), thing)]
    assert loads(dumps(fresh["fusion_algebra"])) is fresh["fusion_algebra"]
    assert str(loads(dumps(LimitError("too large")))) == "too large"


def test_pickles_name_no_private_layout(fresh):
    for name, thing in fresh.items():
        words = [str(word) for _, word, _ in pickletools.genops(zlib.decompress(dumps(thing)))]
        ours = {word.split()[0] for word in words if word.startswith("wlm_sage.")}
        # A figure is Sage's mutable Graphics, with primitives of ours: their module must stay.
        assert not ours or name == "figure", name


def test_pickles_hold_no_caches():
    W = WLM(2, 7).fusion_algebra()
    before = dumps(W.jordan_web())
    W.polynomial_quotient(), W.jordan_web().similarity_matrix(), W.basis()
    assert dumps(W.jordan_web()) == before


@pytest.mark.parametrize("file", sorted(PICKLES.glob("*.sobj")), ids=lambda file: file.stem)
def test_released_pickles_open(fresh, file):
    """Each was written by another process, and one of them by the other kind of Sage."""
    old = load(str(file))
    assert len(old) >= 49
    assert not [name for name, thing in old.items() if not same(fresh[name], thing)]


@pytest.mark.parametrize("release", ["1.0.0", __version__])
def test_both_kinds_of_sage_left_a_fixture(release):
    assert all(
        (PICKLES / f"{release}-{kind}.sobj").exists() for kind in ("passagemath", "sagemath")
    )


if __name__ == "__main__":
    PICKLES.mkdir(exist_ok=True)
    with open(PICKLES / f"{sys.argv[1]}.sobj", "xb") as target:
        target.write(dumps(stored()))
