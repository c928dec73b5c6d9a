"""Maps between presentations with one cut: isomorphisms, direct summands, logarithmic couplings."""

import random
from collections.abc import Iterator, Sequence
from itertools import chain, starmap

from wlm_sage import limits, progress
from wlm_sage._types import Matrix, Polynomial, Scalar
from wlm_sage.arithmetic import sparse
from wlm_sage.arithmetic.sums import Sum, combination
from wlm_sage.virasoro import verma, words
from wlm_sage.virasoro.constructions import quotient
from wlm_sage.virasoro.presentation import ModulePresentation, coset, least_in_cosets
from wlm_sage.virasoro.words import ONE, Monomial, State, Word

from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ

Map = list[State]  # the images of the generators


def homomorphisms(source: ModulePresentation, target: ModulePresentation) -> list[Map]:
    """Return a basis of the maps from ``source`` to ``target``, which have the same cut."""
    unknowns = [(g, key) for g, h in enumerate(source.weights) for key in target.basis(h)]
    what = "finding the maps between these modules"
    limits.check(what, entries=len(unknowns) ** 2, instead="take fewer summands")
    # L_m is known on a quotient of some depth only as a map to that of m less.
    ends = [target.with_cut(target.cut._replace(depth=target.cut.depth - m)) for m in range(3)]
    conditions = [(0, x) for x in source.relations]
    conditions += [(m, x) for action in source.actions for m, x in enumerate(action)]
    parts: dict[int, dict[int, Sum[Word]]] = {g: {} for g in range(len(source.weights))}
    for i, (_, state) in enumerate(conditions):
        for (word, g), c in state.items():
            parts[g].setdefault(i, {})[word] = c
    places: dict[tuple[int, Monomial], int] = {}

    def failure(g: int, key: Monomial) -> Sum[int]:
        """Return how the conditions fail if g goes to ``key``, and the other generators to 0."""
        states = {
            i: words.words_times({word: {key: c} for word, c in part.items()})
            for i, part in parts[g].items()
        }
        for m in range(3):
            i = len(source.relations) + 3 * g + m
            states[i] = combination([(states.get(i, {}), ONE), (target.raised(m, key), -ONE)])
        return {
            places.setdefault((i, monomial), len(places)): c
            for i, state in states.items()
            for monomial, c in ends[conditions[i][0]].reduce(state).items()
        }

    columns = progress.track(starmap(failure, unknowns), len(unknowns), "maps")
    maps = []
    for solution in sparse.kernel(enumerate(columns), ONE).values():
        images: Map = [{} for _ in source.weights]
        for u, c in solution.items():
            g, key = unknowns[u]
            images[g][key] = c
        maps.append(images)
    return maps


def _on_generators(states: Sequence[State]) -> Matrix:
    """Return the square matrix with the coefficients of the generators in ``states`` as rows."""
    n = len(states)
    return matrix(QQ, n, n, [state.get(((), g), 0) for state in states for g in range(n)])


def _combined(maps: Sequence[Map], coefficients: Sequence[Scalar]) -> Map:
    """Return the linear combination of ``maps`` with ``coefficients``."""
    return [
        combination(zip(images, coefficients, strict=True)) for images in zip(*maps, strict=True)
    ]


def are_isomorphic(A: ModulePresentation, B: ModulePresentation) -> bool:
    """Return whether a random map each way is onto, as far as both modules are known."""
    cut, draw = A.cut.meet(B.cut), random.Random(0).getrandbits
    A, B = (M if M.cut == cut else quotient(M.with_cut(cut)) for M in (A, B))
    if A.c != B.c or sorted(A.weights) != sorted(B.weights):
        return False
    for source, target in ((A, B), (B, A)) if A.weights else ():
        maps = homomorphisms(source, target)
        if not maps or not _on_generators(_combined(maps, [QQ(draw(64)) for _ in maps])).det():
            return False
    return True


def _trial_maps(module: ModulePresentation) -> Iterator[Map]:
    """Yield endomorphisms that may split ``module``; end only if it is proved indecomposable."""
    maps = homomorphisms(module, module)
    # The basis maps with a trace are mostly projections, which this sum tells apart all at once.
    traced = [phi for phi in maps if sum(x.get(((), g), 0) for g, x in enumerate(phi))]
    yield _combined(traced, range(len(traced)))
    # The rank of the trace form is the dimension of the endomorphisms modulo their radical.
    tops = list(map(_on_generators, maps))
    if (matrix([T.list() for T in tops]) * matrix([T.T.list() for T in tops]).T).rank() == 1:
        return
    yield from maps
    # On isomorphic summands a random map has conjugate eigenvalues, unless it annihilates a state.
    draw, N = random.Random(0).randint, _on_generators([action[0] for action in module.actions])
    for state in [0 * N[0], *(row for k in (2, 1, 0) for row in N**k if row)]:
        if kernel := matrix([state * top for top in tops]).left_kernel().basis():
            yield _combined(maps, sum((draw(1, 100) * x for x in kernel[1:]), kernel[0]))
    raise NotImplementedError("this module splits over a number field, but perhaps not over QQ")


def _evaluated(f: Polynomial, phi: Map, module: ModulePresentation) -> Map:
    """Return the polynomial ``f`` in the endomorphism ``phi`` of ``module``."""
    images: Map = [{} for _ in phi]
    for c in reversed(f.list()):
        for g, x in enumerate(images):
            terms = [(words.substitute(x, phi), ONE), (words.generator(g), c)]
            images[g] = module.reduce(combination(terms))
    return images


def summands(module: ModulePresentation) -> list[ModulePresentation]:
    """Return the indecomposable summands of ``module``: generalized eigenspaces of its maps."""
    if not module.weights:
        return []
    for phi in _trial_maps(module) if len(module.weights) > 1 else []:
        if len(factors := _on_generators(phi).charpoly().factor()) > 1:
            tracked = progress.track(factors, len(factors), "summands")
            parts = (quotient(module, _evaluated(f**k, phi, module)) for f, k in tracked)
            return sorted(chain(*map(summands, parts)), key=lambda part: sorted(part.weights))
    # It lies in one coset modulo 1, and is known to be zero at all weights of the others.
    tops = {k: top for k, top in module.cut.tops.items() if k == coset(module.weights[0])}
    return [module.with_cut(module.cut._replace(tops=tops))]


def logarithmic_coupling(module: ModulePresentation, normalization: str) -> Scalar:
    """Return the coupling of the one summand of ``module`` on which L_0 is not diagonal."""
    cells = [M for M in summands(module) if any(M.reduce(action[0]) for action in M.actions)]
    if not cells:
        raise ValueError(
            "L_0 has no Jordan block on this module as far as it is known, so there is no "
            "logarithmic coupling; a block at the level l shows only from the depth l on"
        )
    if len(cells) > 1:
        raise ValueError(f"{len(cells)} summands have Jordan blocks: choose one of summands()")
    (cell,) = cells
    if len(cell.weights) > 2:
        raise NotImplementedError(
            f"a logarithmic coupling is defined here for two generators, not {len(cell.weights)}"
        )
    (h, xi), (top, psi) = sorted(zip(cell.weights, range(2), strict=True))
    if not (level := int(top - h)):
        raise ValueError("this module has no logarithmic coupling: its Jordan cell is at level 0")
    least = least_in_cosets(module.weights)[coset(top)]
    if int(top - least) > module.cut.depth:
        raise ValueError(
            f"the Jordan block at the weight {top} may be joined to the generator at {least}, "
            f"which shows only from the depth {top - least} on: cut at that depth or more"
        )
    A = verma.singular_vector(cell.c, h, level)
    chi, image = (
        cell.reduce(words.substitute(A, [words.generator(xi)])),
        cell.reduce(cell.actions[psi][0]),
    )
    beta = QQ.zero()
    for (word, _), c in A.items():
        state = words.generator(psi)
        for n in word:
            state = cell.act(n, state)
        beta += c * state.get(((), xi), 0)
    key = next(iter(chi))
    return (
        beta * chi[key] / image[key] * verma.normalization_factor(cell.c, h, level, normalization)
    )
