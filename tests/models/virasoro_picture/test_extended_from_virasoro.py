"""
The extended algebra from the fusion of Virasoro modules.

A module here is a pair (symbol, label). The symbol is None for a module of the Virasoro algebra.
With a label inside the Kac table it may also be "L", "I" or an index k >= 1, as in rings.md.
"""

import random
from collections import Counter
from functools import cache, reduce
from itertools import combinations_with_replacement
from operator import add

import pytest
from support.virasoro_labels import modules

from wlm_sage import WLM, virasoro_module
from wlm_sage.virasoro.module import VirasoroModule
from wlm_sage.virasoro.presentation import WHOLE

MODELS = [(2, 3), (2, 5), (3, 4), (3, 5)]


def times(i, j):
    return range(abs(i - j) + 1, i + j, 2)


def symbols_times(x, y):
    if x is None or y is None:
        return [x or y]
    if "L" in (x, y):
        return ["L"] if x == y else []
    if "I" in (x, y):
        return [1] if x == y else [y if x == "I" else x]
    return times(x, y)


def product(M, x, y):
    """The product of two modules by the rule of the manual."""
    (p, q), Vir, total = M.parameters(), M.virasoro_algebra(), Counter()
    for label, m in Vir[x[1]] * Vir[y[1]]:
        r, s, a, b = label
        for symbol in symbols_times(x[0], y[0]):
            if r < p and s < q:
                total[symbol, (r, s)] += m
            elif symbol in (None, "I"):
                total[None, label] += m
            elif symbol != "L":
                for k in times(symbol, max(r // p, s // q)):
                    moved = (r, k * q, a, b) if r < p else (k * p, min(s, q), a, b)
                    total[None, Vir[moved].label()] += m
    return total


def some_modules(M, top, ranks):
    (p, q), Vir = M.parameters(), M.virasoro_algebra()
    inside = [(r, s) for r in range(1, p) for s in range(1, q)]
    new = [(symbol, x) for symbol in ("L", "I", *range(1, top + 1)) for x in inside]
    return new, [(None, x.label()) for x in modules(Vir, top) if x.rank() in ranks]


def weight(M, symbol, label):
    """The weight of an irreducible; for the index 1, that of the top of the contragredient."""
    (r, s), k = label, {"L": 0, "I": 1}.get(symbol, symbol)
    return M.conformal_weight((k + 1) * M.parameters()[0] - r if k else r, s)


@cache
def module(M, symbol, label):
    if symbol is None:
        return M.virasoro_algebra()[label].module()
    if symbol != 1:
        return virasoro_module(M.central_charge(), weight(M, symbol, label))
    # The contragredient is an extension of two irreducibles, so it has no relation above theirs.
    top = module(M, "I", label)._module
    level = max(map(top.weight, top.relations)) - weight(M, "L", label)
    level = max(
        level, *(r * s for r, s in [[n - i for n, i in zip(M.parameters(), label, strict=True)]])
    )
    return VirasoroModule(module(M, None, label).dual(level)._module.with_cut(WHOLE), None)


def agree(M, x, y, **cut):
    computed = module(M, *x).fuse(module(M, *y), **cut)
    terms = [module(M, *z) for z in product(M, x, y).elements()]
    return computed.is_isomorphic(reduce(add, terms)) if terms else not computed.summands()


def test_the_irreducibles_of_percolation_fuse_by_the_rule():
    M = WLM(2, 3)
    new = [("L", (1, 1)), ("I", (1, 1)), ("I", (1, 2)), (1, (1, 1)), (2, (1, 1))]
    for x, y in combinations_with_replacement(new, 2):
        assert agree(M, x, y, depth=3)
    for x in new:
        assert agree(M, x, (None, (2, 1)), depth=3) and agree(M, x, (None, (1, 2)), depth=3)
    two = virasoro_module(0, 2)  # blocks alone would not tell its square from a direct sum
    assert agree(M, new[1], new[1], level=8)
    assert not two.fuse(two, level=8).is_isomorphic(virasoro_module(0, 0) + two)


@pytest.mark.parametrize(("p", "q"), MODELS[1:])
def test_other_models_fuse_by_the_rule(p, q):
    M, vacuum = WLM(p, q), (1, 1)
    for x, y in [
        (("I", vacuum), ("I", vacuum)),
        (("L", (1, 2)), ("I", vacuum)),
        (("L", (1, 2)), ("L", (1, 2))),
        (("I", vacuum), (None, (1, 2))),
        (("I", vacuum), (None, (p, 1))),
    ]:
        assert agree(M, x, y, depth=2)


def induced(M, terms):
    """The image in the extended algebra of a sum of modules."""
    E, total = M.extended_algebra(), 0
    for (symbol, label), m in terms.items():
        if symbol is None:
            total += m * E(M.fusion_algebra()(M.virasoro_algebra()[label]))
        elif symbol in ("L", "I"):
            total += m * E["L" if symbol == "L" else "+", *label]
        else:
            total += m * symbol * E["*" if symbol % 2 else "-", *label]
    return E(total)


@pytest.mark.parametrize(("p", "q"), MODELS)
def test_induction_is_a_ring_map_onto_the_extended_algebra(p, q):
    M, choose = WLM(p, q), random.Random(q).choice
    new, old = some_modules(M, 3, (1, 2, 3))
    assert {induced(M, {x: 1}).support()[0] for x in new + old} == set(
        M.extended_algebra().get_order()
    )
    for _ in range(150):
        x, y = choose(new), choose(choose([new, old]))
        assert induced(M, product(M, x, y)) == induced(M, {x: 1}) * induced(M, {y: 1})


@pytest.mark.parametrize(("p", "q"), MODELS)
def test_induced_modules_have_the_characters_of_their_images(p, q):
    M = WLM(p, q)
    new, old = some_modules(M, 3, (1, 2, 3))
    for x in new + old[::5]:
        factors, image = Counter(), induced(M, {x: 1})
        for k in range(1, 16, 2):  # W is the vacuum and k copies of the irreducible of index k
            for (symbol, label), m in product(M, x, (k if k > 1 else None, (1, 1))).items():
                if symbol in (None, 1):
                    content = M.virasoro_algebra()[label].composition_factors()
                else:
                    content = {weight(M, symbol, label): 1}
                factors.update({h: k * m * n for h, n in content.items()})
        top = min(factors) + 60
        assert image.branching(60, irreducible=True) == {
            h: m for h, m in factors.items() if h <= top
        }
