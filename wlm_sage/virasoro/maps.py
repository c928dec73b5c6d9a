"""Maps between presentations with one cut: isomorphisms, direct summands, logarithmic couplings."""

import random
from collections.abc import Iterator, Sequence

from wlm_sage import limits, progress
from wlm_sage._types import Matrix, Scalar
from wlm_sage.arithmetic.matrices import echelon_rows
from wlm_sage.arithmetic.sums import Sum, combination
from wlm_sage.virasoro import verma, words
from wlm_sage.virasoro.constructions import quotient
from wlm_sage.virasoro.presentation import ModulePresentation
from wlm_sage.virasoro.words import ONE, State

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
    equations: dict[object, Sum[int]] = {}
    for u, (g, key) in progress.track(enumerate(unknowns), len(unknowns), "maps"):
        images = [{key: ONE} if i == g else {} for i in range(len(source.weights))]
        failures = [target.reduce(words.substitute(x, images)) for x in source.relations]
        for action, image in zip(source.actions, images, strict=True):
            for m, end in enumerate(ends):
                terms = [(words.substitute(action[m], images), ONE), (target.act(m, image), -ONE)]
                failures.append(end.reduce(combination(terms)))
        for i, failure in enumerate(failures):
            for monomial, c in failure.items():
                equations.setdefault((i, monomial), {})[u] = c
    solved = {min(row): row for row in echelon_rows(QQ, list(equations.values()))}
    maps: list[Map] = []
    for u in sorted(set(range(len(unknowns))) - set(solved)):
        maps.append([{} for _ in source.weights])
        for v, c in [(u, ONE), *((v, -row[u]) for v, row in solved.items() if u in row)]:
            g, key = unknowns[v]
            maps[-1][g][key] = c
    return maps


def _on_generators(states: Sequence[State]) -> Matrix:
    """Return the square matrix whose rows are ``states`` modulo the words that are not empty."""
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


def _trial_maps(module: ModulePresentation, maps: list[Map], tops: list[Matrix]) -> Iterator[Map]:
    """
    Yield endomorphisms that may split ``module``; ``tops`` is the basis ``maps`` on the generators.

    After the basis come random ones that annihilate a state. They separate isomorphic summands,
    on which a map that is wholly random has conjugate eigenvalues.
    """
    yield from maps
    draw, N = random.Random(0).randint, _on_generators([action[0] for action in module.actions])
    for state in [0 * N[0], *(row for k in (2, 1, 0) for row in N**k if row)]:
        kernel = matrix([state * top for top in tops]).left_kernel().basis()
        if kernel:
            yield _combined(maps, sum((draw(1, 100) * x for x in kernel[1:]), kernel[0]))


def summands(module: ModulePresentation) -> list[ModulePresentation]:
    """Return the indecomposable summands of ``module``: generalized eigenspaces of its maps."""
    if len(module.weights) < 2:
        return [module] if module.weights else []
    maps = homomorphisms(module, module)
    tops = list(map(_on_generators, maps))
    # The rank of the trace form is the dimension of the endomorphisms modulo their radical.
    rows, columns = matrix([T.list() for T in tops]), matrix([T.T.list() for T in tops]).T
    if (rows * columns).rank() == 1:
        return [module]
    for phi in _trial_maps(module, maps, tops):
        if len(factors := _on_generators(phi).charpoly().factor()) == 1:
            continue
        parts = []
        for f, multiplicity in factors:
            images: Map = [{} for _ in phi]
            for c in reversed((f**multiplicity).list()):
                images = [
                    module.reduce(
                        combination([(words.substitute(x, phi), ONE), (words.generator(g), c)])
                    )
                    for g, x in enumerate(images)
                ]
            parts += summands(quotient(module, images))
        return sorted(parts, key=lambda part: sorted(part.weights))
    raise NotImplementedError(
        "this module splits over a number field, but none of the maps tried splits it over QQ"
    )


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
    return verma.renormalized(beta * chi[key] / image[key], cell.c, h, level, normalization)
