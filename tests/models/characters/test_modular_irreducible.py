"""S and T in the irreducible characters."""

import pytest

from wlm_sage import WLM, LimitError

from sage.modules.free_module_element import vector
from sage.rings.complex_double import CDF
from sage.rings.complex_mpfr import ComplexField
from sage.rings.qqbar import QQbar

C = ComplexField(200)


def values(M, tau):
    """The characters from their own series, and then the functions with a factor tau."""
    D = M.modular_data()
    rest = [value for x, value in zip(D.basis(), D.evaluate(tau), strict=True) if x[3]]
    return vector([x.character_value(tau) for x in M.character_ring().basis()] + rest)


@pytest.mark.parametrize("model", [(1, 2), (1, 5), (2, 3), (3, 4), (3, 5), (2, 5), (5, 7)])
def test_s_and_t_move_the_values_of_the_characters(model):
    M, tau = WLM(*model), C(0.875, 0.1875)
    D, here = M.modular_data(), values(M, tau)
    assert min(map(abs, here)) > 2**-130  # so that every column of the matrices is seen
    for matrix, moved in (D.s_matrix, -1 / tau), (D.t_matrix, tau + 1):
        assert (matrix(C, "irreducible") * here - values(M, moved)).norm() < 2**-170


@pytest.mark.parametrize("model", [(1, 3), (2, 3)])
def test_the_exact_matrices(model):
    M = WLM(*model)
    D, order = M.modular_data(), M.character_ring().get_order()
    S, T, n = D.s_matrix(basis="irreducible"), D.t_matrix(basis="irreducible"), len(order)
    assert D.basis("irreducible") == (*order, *(x for x in D.basis() if x[3]))
    assert S.is_sparse() and S.is_immutable() and S * S == (S * T) ** 3 == 1
    assert all(c.parent() is D.field() for A in (S, T) for c in A.dict().values())
    assert all(i == j for i, j in T[:n].dict())
    rounded = D.s_matrix(CDF, "irreducible")
    assert rounded.dict().keys() == S.dict().keys()
    assert (rounded - S.change_ring(CDF)).norm() < 1e-12 * rounded.norm()
    Z = D.invariants("irreducible")[1]
    assert S[:n, :n].T * Z * S[:n, :n].conjugate() == Z


def test_algebraic_entries():
    D = WLM(1, 2).modular_data()
    assert D.s_matrix(QQbar, "irreducible")[1].list() == [1, 0.5, 1, 0.5, 0]


def test_the_other_kinds_and_bad_input():
    M = WLM(3, 4)
    minimal = M.modular_data("minimal")
    assert minimal.basis("irreducible") == M.modular_data().basis("irreducible")[24:27]
    assert (
        minimal.s_matrix(basis="irreducible")
        == M.modular_data().s_matrix(basis="irreducible")[24:27, 24:27]
    )
    with pytest.raises(ValueError, match="needs modular_data"):
        M.modular_data("projective").t_matrix(basis="irreducible")
    with pytest.raises(ValueError, match="the basis must be"):
        minimal.s_matrix(basis="simple")
    with pytest.raises(LimitError):
        WLM(100, 101).modular_data().s_matrix(CDF, "irreducible")
