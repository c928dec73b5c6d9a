"""
The jobs of the lattice, in the form that ``cases.py`` describes.

They are in LM(3,4). In percolation a constant vector is the left ground state, which would flatter
the link states.
"""

import math
from collections import Counter


def _lattice(L, *boundaries):
    from wlm_sage import WLM

    WLM(3, 4).lattice(2).hamiltonian()  # the baselines, too, get their field for nothing
    return WLM(3, 4).lattice(L, *boundaries)


def _cell_module(L):
    beta = _lattice(2).generator(1)[0, 0]

    from sage.combinat.diagram_algebras import TemperleyLiebAlgebra

    algebra = TemperleyLiebAlgebra(L, beta, beta.parent())
    return algebra, algebra.cell_module(0)


def _counted(matrices):
    """How often each entry occurs; that does not depend on the order of the basis."""
    return sorted(Counter(str(c) for matrix in matrices for c in matrix.list()).items())


def lattice_generators(L):
    X = _lattice(L)
    yield
    matrices = [X.generator(i) for i in range(1, L)]
    yield
    yield _counted(matrices)


def generators_of_a_cell_module(L):
    algebra, module = _cell_module(L)

    from sage.matrix.constructor import matrix

    yield
    matrices = []
    for i in range(1, L):
        lines = [[j, -j] for j in range(1, L + 1) if j not in (i, i + 1)]
        e = algebra([[i, i + 1], [-i, -i - 1], *lines])
        matrices.append(matrix([(e * v).to_vector() for v in module.basis()]))
    yield
    yield _counted(matrices)


def lattice_gram_matrix(L):
    X = _lattice(L)
    yield
    G = X.gram_matrix()
    yield
    yield _counted([G])


def gram_matrix_of_a_cell_module(L):
    _, module = _cell_module(L)
    yield
    G = module.bilinear_form_matrix()
    yield
    yield _counted([G])


def lattice_ground_state(L):
    from wlm_sage import set_limits

    X = _lattice(L)
    set_limits(memory=6 * 10**9)
    yield
    (energy,) = X.energies(algorithm="diagonalization")
    yield
    assert abs(energy - X.energies(algorithm="bethe")[0]) < 1e-10
    yield round(energy, 8)


def xxz_ground_state(L):
    """The same Hamiltonian on spins, with the total spin 0 along z."""
    import numpy as np
    from scipy.sparse import csr_array
    from scipy.sparse.linalg import eigs

    yield
    angle, every = math.pi / 4, np.arange(2**L, dtype=np.int32)
    states = every[sum(every >> i & 1 for i in range(L)) == L // 2]
    size, position = len(states), np.zeros(2**L, np.int32)
    position[states] = every[:size]
    diagonal = 1j * math.sin(angle) * ((states & 1) - (states >> L - 1))
    rows, columns = [], []
    for i in range(L - 1):
        (unlike,) = np.nonzero((states >> i ^ states >> i + 1) & 1)
        diagonal[unlike] -= math.cos(angle)
        rows.append(unlike.astype(np.int32))
        columns.append(position[states[unlike] ^ 3 << i])
    values = np.concatenate([diagonal, np.full(sum(map(len, rows)), -1)])
    places = np.concatenate([every[:size], *rows]), np.concatenate([every[:size], *columns])
    (energy,), _ = eigs(
        csr_array((values, places)), 1, which="SR", v0=np.ones(size), ncv=12, tol=1e-14
    )
    yield
    yield round(energy.real, 8)


def _products(matrix):
    import numpy as np

    x = np.ones(matrix.shape[0])
    yield
    for _ in range(100):
        matrix @ x
    yield
    yield matrix.nnz


def lattice_products(L):
    yield from _products(_lattice(L).hamiltonian(float))


def banded_products(L):
    """As many entries in each row, side by side, which is the best case for SciPy."""
    import numpy as np
    from scipy.sparse import csr_array

    H = _lattice(L).hamiltonian(float)
    columns = (np.arange(H.nnz) % H.shape[0]).astype(np.int32)
    yield from _products(csr_array((H.data, columns, H.indptr), shape=H.shape))


def lattice_fit(L):
    X = _lattice(L, (2, 2))
    yield
    fit = X.fit()
    yield
    yield abs(fit.value() - float(fit.exact()))


def lattice_cells(L):
    """(2,2)|(2,3) of percolation, which has 497 states on 9 sites."""
    from wlm_sage import WLM

    X = WLM(2, 3).lattice(L, (2, 3), (2, 2), detuning=(0, 2))
    yield
    cells = X.jordan_cells()
    yield
    yield int(X.dimension()), str(dict(cells))
