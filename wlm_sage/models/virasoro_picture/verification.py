"""The closed forms of the Virasoro and the Kac algebra against the fusion of their modules."""

from itertools import combinations_with_replacement, product

from wlm_sage import progress
from wlm_sage.errors import require
from wlm_sage.models.labels.label import Label
from wlm_sage.models.virasoro_picture import blocks, modules
from wlm_sage.models.virasoro_picture.presentations import presentation, top_level
from wlm_sage.models.virasoro_picture.rule import KacRule
from wlm_sage.render.report import VerificationReport
from wlm_sage.virasoro import constructions, fusion, maps

_RANK_ONE_LEVEL, _RANK_TWO_LEVEL = 6, 12  # of the last relation of a label that counts as small


def _small_labels(rule: KacRule) -> tuple[list[Label], list[Label]]:
    """Return the small modules of rank 1 of the algebra of ``rule``, and those of rank 2."""
    p, q, span = rule.p, rule.q, range(1, _RANK_TWO_LEVEL + 1)
    first = [(r, s, 0, 0) for r, s in product(span, span) if r * s <= _RANK_ONE_LEVEL]
    first += [(r, 1, 0, 0) for r in (p, p + 1)] + [(1, s, 0, 0) for s in (q, q + 1)]
    second = [(p, 1, 1, 0), (1, q, 0, 1), (1, q, 0, q - 1), (1, 2 * q, 0, 1)]
    found = dict.fromkeys(rule.keys.normalise(x) for x in first + second if x in rule.keys)
    small = [x for x in found if top_level(p, q, x) <= _RANK_TWO_LEVEL]
    return [x for x in small if not (x.a or x.b)], [x for x in small if x.a or x.b]


def verify(rule: KacRule, depth: int) -> VerificationReport:
    """Compare the products of small labels at ``depth``, and their couplings, with the modules."""
    p, q = rule.p, rule.q
    simple, staggered = _small_labels(rule)
    pairs = [
        *combinations_with_replacement(simple, 2),
        *product(staggered, (Label(2, 1), Label(1, 2))),
    ]
    for x, y in progress.track(pairs, len(pairs), "products"):
        fused = fusion.at_depth(presentation(p, q, x), presentation(p, q, y), depth)
        computed = constructions.jordan_blocks(constructions.l0_ranks(fused))
        name = f"{rule.shown({x: 1})} * {rule.shown({y: 1})}"
        predicted = blocks.jordan_type(p, q, rule.product(x, y), depth)
        require(computed == predicted, f"the Jordan blocks of {name} at depth {depth}")
    statement = f"{len(pairs)} small products have the predicted Jordan blocks at depth {depth}"
    checked = [(statement, "fused over QQ from the relations of the factors")]
    coupled = [x for x in staggered if modules.coupling_level(p, q, x)]
    for x in coupled:
        beta = maps.logarithmic_coupling(presentation(p, q, x), "L-1")
        statement = f"the logarithmic coupling of {rule.shown({x: 1})} obeys the product formula"
        require(beta == modules.logarithmic_coupling(p, q, x, "L-1"), statement)
        checked.append((statement, f"it is {beta} in the module, a summand of a computed product"))
    left_out = (
        [] if coupled else [("logarithmic couplings", "no small module of this model has one")]
    )
    return VerificationReport(rule.title, checked, left_out)
