"""The jobs of the families, in the form that ``cases.py`` describes."""

import random

# The largest members of up to 256 modules
_LARGEST = [
    ("taft", 16),
    ("triplet_orbifold", 2, 7),
    ("small_quantum_group", 127),
    ("cyclic_green", 2, 8),
    ("tilting", 2, 8),
    ("higher_verlinde", 2, 9),
    ("sl2_finite", 127),
    ("su2", 255),
    ("abelian_group", *[2] * 8),
    ("near_group", [255], 3),
]


def _catalogue():
    from wlm_sage import fusion_algebras

    return fusion_algebras


def characters_of_a_family(number):
    name, *parameters = _LARGEST[number]
    family = getattr(_catalogue(), name)
    yield
    characters = family(*parameters).ring_characters()
    yield
    yield f"`{name}({', '.join(map(str, parameters))})`, {len(characters)} characters"


def singlet_products_of_index(digits):
    """Products of the same shapes, in which the label r of one factor has so many digits."""
    S, choose = _catalogue().singlet(20), random.Random(0)

    def module(shift):
        return S[choose.choice("MP"), shift + choose.randrange(10), choose.randrange(1, 21)]

    pairs = [(module(10**digits), module(0)) for _ in range(5000)]
    yield
    results = [x * y for x, y in pairs]
    yield
    yield sum(map(len, results))


def one_singlet_product(p):
    x = _catalogue().singlet(p)("F(1/2)")
    yield
    z = x * x.dual()
    yield
    yield len(z)
