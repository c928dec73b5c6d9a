"""The jobs of NIM-reps and constructions, in the form that ``cases.py`` describes."""


def nimreps_of_su2(level):
    from wlm_sage import fusion_algebras

    yield
    found = fusion_algebras.su2(level).nimreps(level + 1, symmetric=True)
    yield
    ranks = [int(B.rank()) for B in found]
    assert ranks[-2:] == [level // 2 + 2, level + 1]  # D and A
    yield ranks


def tensor_square(p, q):
    from wlm_sage import WLM

    W = WLM(p, q).fusion_algebra()
    yield
    T = W.tensor_product(W)
    yield
    assert T.structure_constants().sum() == W.structure_constants().sum() ** 2
    yield int(T.dimension())
