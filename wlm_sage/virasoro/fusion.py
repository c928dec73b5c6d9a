"""
The fusion product of two Virasoro modules, from their presentations alone.

The relations among the images Omega of the pairs of generators are solved weight by weight. The
notation is that of :mod:`.intertwiner`.
"""

from wlm_sage import progress
from wlm_sage._types import Matrix, Polynomial, Scalar
from wlm_sage.arithmetic.matrices import echelon_rows
from wlm_sage.arithmetic.sums import combination
from wlm_sage.errors import shown
from wlm_sage.virasoro import words
from wlm_sage.virasoro.intertwiner import RING, Expansion, Intertwiner, Terms
from wlm_sage.virasoro.presentation import Cut, ModulePresentation, least_in_cosets
from wlm_sage.virasoro.words import ONE, State, Word

from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ


def _taylor(f: Polynomial | Scalar, point: Scalar) -> Polynomial:
    """Return the Taylor series of ``f`` at ``point``."""
    return RING(f)(RING([point, 1]))


def _l0_at_depth_zero(A: ModulePresentation, B: ModulePresentation) -> Matrix:
    """
    Return the matrix of x on QQ[x]^pairs modulo the relations at depth 0.

    A row has the key (-n, pair) for x^n Omega. Multiples of the rows of least degree are added, up
    to the greatest degree of a relation, until the echelon form stays as it is.
    """
    Y = Intertwiner(A, B, 0)
    rows = [
        {(-n, pair): c for (_, pair), f in R.items() for n, c in enumerate(RING(f))}
        for R in Y.relations
    ]
    top, rank = max((-n for row in rows for n, _ in row), default=0), -1
    while len(form := {min(row): row for row in echelon_rows(QQ, rows)}) > rank:
        least = {pair: n for n, pair in form}
        rank, rows = len(form), list(form.values())
        for pair, n in least.items():
            row = form[n, pair].items()
            rows += [{(m - k, i): c for (m, i), c in row} for k in range(1, top + n + 1)]
    if len(least) < len(Y.pairs):
        raise ValueError(
            "this fusion product is infinite even at depth 0: divide a factor by a singular vector"
        )
    basis = [(n, pair) for pair, end in least.items() for n in range(0, end, -1)]
    images = (form.get((n - 1, pair), {(n - 1, pair): -ONE}) for n, pair in basis)
    entries = [-image.get(key, 0) for image in images for key in basis]
    return matrix(QQ, len(basis), len(basis), entries)


def generator_weights(A: ModulePresentation, B: ModulePresentation) -> list[Scalar]:
    """Return the weights of the generators of the product of ``A`` and ``B``, each once."""
    factors = [f for f, _ in _l0_at_depth_zero(A, B).charpoly().factor()]
    for f in factors:
        if f.degree() > 1:
            raise ValueError(f"this fusion product has irrational weights, the roots of {shown(f)}")
    return sorted(-f[0] for f in factors)


def _component(
    y: Expansion, weight: Scalar, shift: int, parts: dict[Scalar, list[list[State]]], depth: int
) -> State:
    """
    Return (L_0 - weight)^shift on the component of ``weight`` of the expansion ``y``.

    ``parts[w][pair][j]`` is (L_0 - w)^j on the component of weight w of an Omega. The weights that
    it lacks count as zero.
    """
    terms: dict[Word, Terms] = {}
    kept = {
        n: [[words.truncated(state, depth - n) for state in chain[shift:]] for chain in chains]
        for n in range(depth + 1)
        if (chains := parts.get(weight - n))
    }
    for (word, pair), f in y.items():
        if (n := sum(word)) in kept:
            taylor = _taylor(f, weight - n).list()
            terms.setdefault(word, []).extend(zip(kept[n][pair], taylor, strict=False))
    return words.words_times({word: combination(part) for word, part in terms.items()})


def _solve(
    Y: Intertwiner, weights: list[Scalar], cut: Cut, order: int
) -> ModulePresentation | None:
    """
    Return the product of the modules of ``Y``, solved at the rising ``weights`` and with ``cut``.

    The unknowns are the powers of L_0 - w below ``order`` on each Omega. If the last of them is not
    zero, a Jordan block may be longer than that, and the result is None.
    """
    module, count = ModulePresentation(Y.A.c, cut=cut), len(Y.pairs)
    parts: dict[Scalar, list[list[State]]] = {}
    for w in progress.track(weights, len(weights), "weights of the product"):
        equations = []  # (L_0 - w)^j Omega_w is the unknown j count + pair
        for R in Y.relations:
            state = module.reduce(_component(R, w, 0, parts, Y.depth))
            taylor = [(pair, _taylor(f, w)) for (word, pair), f in R.items() if not word]
            for j in range(order):
                unknowns = {
                    i * count + pair: f[i - j] for pair, f in taylor for i in range(j, order)
                }
                equations.append((unknowns, state))
                state = module.reduce(module.act(0, state))
        values, free = module.adjoin(w, order * count, equations)
        if any(values[-count:]):
            return None
        parts[w] = [values[pair::count] for pair in range(count)]
        for i in free:
            j, pair = divmod(i, count)
            L1, L2 = (_component(Y.mode(m, pair), w - m, j, parts, Y.depth) for m in (1, 2))
            module.actions.append((values[i + count], module.reduce(L1), module.reduce(L2)))
    return module


def fuse(
    A: ModulePresentation, B: ModulePresentation, roots: list[Scalar], cut: Cut
) -> ModulePresentation:
    """
    Return the product of ``A`` and ``B`` as far as ``cut`` keeps it.

    ``roots`` are its ``generator_weights``; to leave out a whole coset modulo 1 is to leave out a
    direct summand. The cut must have a depth, or a top for each coset.
    """
    if cut.tops:
        depth = max(int(cut.tops[k] - h) for k, h in least_in_cosets(roots).items())
    else:
        depth = int(cut.depth) if roots else 0
    A.check_level(depth)
    B.check_level(depth)
    Y, order = Intertwiner(A, B, depth), 4
    weights = sorted(filter(cut.keeps, {h + n for h in roots for n in range(depth + 1)}))
    while (module := _solve(Y, weights, cut, order)) is None:
        order *= 2
    return module


def at_depth(A: ModulePresentation, B: ModulePresentation, depth: int) -> ModulePresentation:
    """Return the quotient of ``depth`` of the product of ``A`` and ``B``."""
    return fuse(A, B, generator_weights(A, B), Cut(depth))
