"""
The checks of ``A.verify()``. Sage's quotient ring, with its Groebner basis, is the main witness.

REFERENCES: arXiv:0911.3229, (2.16) to (2.18) and (2.22) to (2.25).
"""

import random
from functools import cache
from itertools import combinations_with_replacement
from typing import TYPE_CHECKING

from wlm_sage import limits, progress
from wlm_sage._types import Polynomial
from wlm_sage.errors import require
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.web_checks import Checks
from wlm_sage.models.algebras import paper_rules

if TYPE_CHECKING:
    from wlm_sage.models.algebras.algebra import WLMAlgebra

_ALL_PAIRS_UP_TO = 70  # modules
_SAMPLE = 100
_GROEBNER = "exact, by Singular's Groebner basis"


def against_quotient_ring(algebra: "WLMAlgebra") -> Checks:
    """Check that the polynomials of the modules are a basis, and multiply as the modules do."""
    rule, whole = algebra._rule, algebra._ambient_algebra()
    keys, size = rule.keys, whole._rule.keys.size
    steps, instead = size * size * (rule.p + rule.q) // 30, "verify only the web"
    limits.check("the comparison with the quotient ring", steps=steps, instead=instead)
    ring = whole.polynomial_quotient()
    reduced = cache(lambda key: ring(whole._monomial(key).polynomial()).lift())

    def image(x: FusionElement) -> Polynomial:
        return ring.cover_ring().sum(c * reduced(key) for key, c in x)

    require(
        size == max(ring.defining_ideal().vector_space_dimension(), 0)
        and image(whole.one()) == ring.one().lift(),
        f"the quotient ring has dimension {size} and the same unit",
    )
    generators = list(zip(ring.gens(), whole._first_ngens(ring.ngens()), strict=True))
    for x in progress.track(whole.basis(), size, "products with generators"):
        for variable, g in generators:
            require((variable * ring(image(x))).lift() == image(g * x), f"{variable} * {x}")
    if keys.size <= _ALL_PAIRS_UP_TO:
        pairs = list(combinations_with_replacement(range(keys.size), 2))
        which = f"all {len(pairs)} products"
    else:
        choose = random.Random(0).randrange
        pairs = [(choose(keys.size), choose(keys.size)) for _ in range(_SAMPLE)]
        which = f"a seeded sample of {_SAMPLE} products"
    for pair in progress.track(pairs, len(pairs), "products"):
        x, y = (algebra._monomial(keys.at(n)) for n in pair)
        require(ring(image(x) * image(y)).lift() == image(x * y), f"{x} * {y}")
    return [
        (f"the polynomials of {size} basis elements are a basis of the quotient ring", _GROEBNER),
        (f"{which} equal those in the quotient ring", _GROEBNER),
    ]


def against_papers_rules(algebra: "WLMAlgebra") -> Checks:
    """Check the products of the two fundamental modules against the paper's list."""
    rule, whole = algebra._rule, algebra._ambient_algebra()
    for name, times in ((2, 1), paper_rules.times_21), ((1, 2), paper_rules.times_12):
        for label in rule.keys:
            expected = whole.sum_of_terms(times(rule.p, rule.q, label))
            require(whole[name] * whole[label] == expected, f"{whole[name]} * {whole[label]}")
    products = f"the products of (2,1) and (1,2) with all {rule.keys.size} modules"
    return [(f"{products} follow the paper's rules", "exact, in integers")]


def classes_of_modules(algebra: "WLMAlgebra") -> Checks:
    """Check that a ring of classes identifies each module with its composition factors."""
    basis, ring = algebra.model().fusion_algebra().basis(), algebra.polynomial_quotient()
    for x in progress.track(basis, len(basis), "composition factors"):
        difference = x.polynomial() - algebra(x).polynomial()
        require(not ring(difference), f"{x} has the class {algebra(x)}")
    return [(f"each of the {len(basis)} modules equals the sum of its factors there", _GROEBNER)]


def map_to_grothendieck_ring(algebra: "WLMAlgebra") -> Checks:
    """Check that the composition factors of a product are the product of the factors."""
    image, size = algebra.model().grothendieck_ring(), algebra._rule.keys.size
    generators = [(g, image(g)) for g in map(algebra._operator, algebra._rule.generators())]
    for x in progress.track(algebra.basis(), size, "composition factors"):
        for g, factors in generators:
            require(image(g * x) == factors * image(x), f"the factors of {g} * {x}")
    statement = "taking composition factors is a ring map to the Grothendieck ring"
    return [(statement, f"exact, on the products of the generators with all {size} modules")]
