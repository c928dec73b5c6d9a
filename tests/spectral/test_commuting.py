"""Whether two commuting matrices have a web, against constructions and against brute force."""

import itertools
import random

import pytest

from wlm_sage import NoJordanWeb, common_jordan_basis
from wlm_sage.models.labels.arrays import fusion_array
from wlm_sage.models.labels.label import Label
from wlm_sage.models.labels.order import Labels
from wlm_sage.spectral.commuting import family, forms

from sage.matrix.constructor import matrix
from sage.matrix.special import block_diagonal_matrix, identity_matrix, jordan_block
from sage.rings.rational_field import QQ


def has_web(x, y):
    """Whether there is a web over any field, even if the given one cannot be extended."""
    try:
        forms._webs(family.read([("x", x), ("y", y)]))
    except NoJordanWeb:
        return False
    return True


def nilpotent(n):
    return jordan_block(QQ(0), n)


def from_cells(cells):
    """The pair that lowers l and l' on a skew shape."""
    index = {cell: k for k, cell in enumerate(sorted(cells))}
    n = len(index)
    return tuple(
        matrix(
            QQ,
            n,
            n,
            {(index[a - i, b - j], k): 1 for (a, b), k in index.items() if (a - i, b - j) in index},
            sparse=False,
        )
        for i, j in ((1, 0), (0, 1))
    )


def random_shape(rng, side, skew=True):
    outer = sorted((rng.randint(1, side) for _ in range(rng.randint(1, side))), reverse=True)
    inner = sorted((rng.randrange(n) if skew else 0 for n in outer), reverse=True)
    return {(a, b) for a, n in enumerate(outer) for b in range(inner[a], n)}


def cylinder(columns, drop, twist):
    """
    The pair on a shape with column a + len(columns) equal to column a lowered by ``drop``.

    Each cell is a copy of the space of ``twist``, by which x acts where it crosses the seam.
    """
    cells = [(a, b) for a, (low, high) in enumerate(columns) for b in range(low, high)]
    m = twist.nrows()
    index = {cell: k * m for k, cell in enumerate(cells)}
    x, y = (matrix(twist.base_ring(), m * len(cells)) for _ in "xy")
    for (a, b), k in index.items():
        left = (a - 1, b) if a else (len(columns) - 1, b - drop)
        if left in index:
            x.set_block(index[left], k, twist if a == 0 else twist**0)
        if (a, b - 1) in index:
            y.set_block(index[a, b - 1], k, twist**0)
    return x, y


def random_cylinder(rng):
    """Columns and drop of a connected cylindric shape that has no shorter period."""
    while True:
        width, drop, gap = rng.randint(1, 3), rng.randint(1, 3), rng.randint(1, 3)
        lows, highs = (sorted(rng.choices(range(drop + 1), k=width))[::-1] for _ in "lh")
        columns = [(low, high + gap) for low, high in zip(lows, highs, strict=True)]
        twice = columns + [(low - drop, high - drop) for low, high in columns]
        connected = all(a[0] < b[1] for a, b in itertools.pairwise(twice))
        moves = [(a[0] - b[0], a[1] - b[1], a[1] - a[0]) for a, b in itertools.pairwise(twice)]
        if connected and all(moves[k : k + width] != moves[:width] for k in range(1, width)):
            return columns, drop


def cycle(k):
    return matrix(QQ, k, k, lambda i, j: int(i == (j + 1) % k))


def direct_sum(*pairs):
    return tuple(
        block_diagonal_matrix([pair[k] for pair in pairs], subdivide=False) for k in (0, 1)
    )


def disguised(matrices, rng):
    n = matrices[0].nrows()
    while True:
        change = matrix(QQ, n, n, [rng.randint(-2, 2) for _ in range(n * n)])
        if change.det():
            return [~change * m.dense_matrix() * change for m in matrices]


def arrows(form):
    """The Jordan chains of a matrix in a web, as a dict; fails if the basis is no web."""
    links = {j: i for i, j in form.nonzero_positions() if i != j}
    assert len(set(links.values())) == len(links)
    rest = form - matrix(
        form.base_ring(), *form.dimensions(), {(i, j): 1 for j, i in links.items()}
    )
    assert rest.is_diagonal()
    assert all(form[i, i] == form[j, j] for j, i in links.items())
    assert (form - rest) ** form.nrows() == 0
    return links


def subwebs(a, b):
    """The sorted connected parts of a pair that is in a web, each in a canonical labelling."""
    maps = [arrows(a), arrows(b)]
    maps += [{i: j for j, i in links.items()} for links in maps]

    def explored(start):
        order = [start]
        for i in order:
            for links in maps:
                if i in links and links[i] not in order:
                    order.append(links[i])
        code = [order.index(m[i]) if i in m else -1 for i in order for m in maps[:2]]
        return frozenset(order), (len(order), a[start, start], b[start, start], code)

    parts = {}
    for part, code in map(explored, range(a.nrows())):
        parts[part] = min(code, parts.get(part, code))
    return sorted(parts.values())


def web_of(a, b):
    s = common_jordan_basis(a, b).dense_matrix()
    return subwebs(~s * a * s, ~s * b * s)


def assert_recovered(pair, rng):
    assert web_of(*disguised(pair, rng)) == subwebs(*pair)


def test_appendix_a():
    rng = random.Random(0)
    first = matrix([[5, 1], [0, 5]]), matrix([[5, 2], [0, 5]])
    for pair in (first, disguised(first, rng)):
        with pytest.raises(NoJordanWeb, match="eigenvalues 5 and 5"):
            common_jordan_basis(*pair)
    second = matrix([[5, 1, 0], [0, 5, 0], [0, 0, 5]]), matrix([[5, 0, 1], [0, 5, 0], [0, 0, 5]])
    assert web_of(*second) == subwebs(*second)
    assert_recovered(second, rng)


def test_one_matrix_gets_its_jordan_form():
    blocks = [jordan_block(QQ(value), n) for value, n in [(3, 1), (1, 4), (1, 2), (1, 2), (0, 3)]]
    form = block_diagonal_matrix(blocks, subdivide=False)
    (a,) = disguised([form], random.Random(1))
    for pair in ((a, 0 * a), (0 * a, a), (a, a**0), (a, a)):
        s = common_jordan_basis(*pair).dense_matrix()
        assert a * s == s * form and s.det()
    assert common_jordan_basis(identity_matrix(3), identity_matrix(3)) == 1


@pytest.mark.parametrize("seed", range(30))
def test_skew_shapes(seed):
    rng = random.Random(seed)
    assert_recovered(from_cells(random_shape(rng, 6, skew=seed % 3)), rng)


@pytest.mark.parametrize("seed", range(30))
def test_sums_with_repeated_summands(seed):
    rng = random.Random(seed)
    parts = [from_cells(random_shape(rng, 3)) for _ in range(2)]
    parts.append(cylinder(*random_cylinder(rng), cycle(rng.randint(1, 2))))
    parts = [*rng.choices(parts, k=3), parts[0]]
    x, y = parts[-1]
    assert_recovered(direct_sum(*parts, (x + seed % 2, y - 1)), rng)


@pytest.mark.parametrize("seed", range(20))
def test_a_band_has_a_web_when_its_twist_permutes_a_basis(seed):
    rng = random.Random(seed)
    shape = random_cylinder(rng)
    lengths = rng.choice([[1], [2], [3], [1, 1], [1, 2], [2, 2], [4], [1, 3]])
    assert_recovered(cylinder(*shape, block_diagonal_matrix([cycle(k) for k in lengths])), rng)
    twists = [[[2]], [[-1]], [[1, 1], [0, 1]], [[0, -1], [1, -1]], [[0, -1], [1, 0]]]
    twists += [[[1, 0, 0], [0, -1, 0], [0, 0, -1]], [[3, 0], [0, -1]]]
    assert not has_web(*disguised(cylinder(*shape, matrix(QQ, twists[seed % 7])), rng))


def test_bands_of_several_lengths_on_one_shape():
    twist = block_diagonal_matrix([cycle(k) for k in (6, 3, 2, 2, 1)])
    assert_recovered(cylinder([(0, 2)], 1, twist), random.Random(0))


def test_a_sum_may_have_a_web_though_a_summand_has_none():
    n = nilpotent(2)
    assert not has_web(n, -n)
    found = web_of(*direct_sum((n, n), (n, -n)))
    assert found == subwebs(*cylinder([(0, 2)], 1, cycle(2)))
    assert not has_web(*direct_sum((n, n), (n, -n), (n, -n)))


def test_each_obstruction_is_named():
    n = nilpotent(3)
    with pytest.raises(NoJordanWeb, match="no choice of vectors closes"):
        common_jordan_basis(n, n + n**2)
    with pytest.raises(NoJordanWeb, match="permutes no basis"):
        common_jordan_basis(n, 2 * n**2)
    # The algebra of Q[x,y]/(x^2 + xy + y^2, all cubes) has three monomials in a plane.
    x = matrix(QQ, 5, 5, {(1, 0): 1, (3, 1): 1, (4, 2): 1})
    y = matrix(QQ, 5, 5, {(2, 0): 1, (4, 1): 1, (3, 2): -1, (4, 2): -1})
    with pytest.raises(NoJordanWeb, match="kernels and images"):
        common_jordan_basis(x, y)


@pytest.mark.parametrize("cycles", [0, 1, 2])
@pytest.mark.parametrize(("p", "q"), [(1, 3), (2, 3)])
def test_our_own_webs_come_back(p, q, cycles):
    labels = Labels(p, q, cycles)
    x, y = (
        matrix(QQ, fusion_array(labels, label).toarray().tolist())
        for label in (Label(2, 1, 0, 0), Label(1, 2, 0, 0))
    )
    x *= 2 if p == 1 else 1
    # The paper's subwebs at (i,j), as sets of (l,l').
    expected = []
    betas = {1: [2, -2], 2: [2, 0, -2], 3: [2, 1, -1, -2]}
    for (i, beta), (j, gamma) in itertools.product(enumerate(betas[p]), enumerate(betas[q])):
        inner = 0 < i < p, 0 < j < q
        cells = set(itertools.product(*(range(3 if is_inner else 1) for is_inner in inner)))
        if (i + j) % 2:
            cells = {c for c in cells if (inner[0] and not c[0]) or (inner[1] and not c[1])}
        if cycles == 1 and all(inner):
            cells.discard((0, 0))
        if cycles == 2:
            cells = {c for c in cells if c[0] >= inner[0] and c[1] >= inner[1]}
        if cells:
            lower_l, lower_m = from_cells(cells)
            expected.append((lower_l + beta, lower_m + gamma))
    assert web_of(*disguised((x, y), random.Random(cycles))) == subwebs(*direct_sum(*expected))


def all_webs(n):
    """One pair for each web with n vectors: y in Jordan form, and every x that fits."""
    found = {}
    for breaks in itertools.product((0, 1), repeat=n - 1):
        y = {k + 1: k for k in range(n - 1) if breaks[k]}
        for images in itertools.product(range(-1, n), repeat=n):
            x = {k: i for k, i in enumerate(images) if i >= 0}
            if len(set(x.values())) == len(x) and all(
                x.get(y.get(k)) == y.get(x.get(k)) for k in range(n)
            ):
                pair = [matrix(QQ, n, n, {(i, k): 1 for k, i in m.items()}) for m in (x, y)]
                if pair[0] ** n == 0:
                    found[repr(subwebs(*pair))] = [m.dense_matrix() for m in pair]
    return list(found.values())


def similar(one, other, rng):
    """Whether a random intertwiner is invertible, as nearly all are if any is."""
    n = one[0].nrows()
    unit = identity_matrix(QQ, n)
    x, y = (other[k].tensor_product(unit) - unit.tensor_product(one[k].T) for k in (0, 1))
    space = x.stack(y).dense_matrix().right_kernel_matrix()
    return matrix(QQ, n, n, list(sum(rng.randrange(2**40) * row for row in space))).det() != 0


def ranks(x, y):
    return [(x**a * y**b).rank() for a in range(3) for b in range(3)]


def random_commuting_pair(rng, n):
    """x in Jordan form, and a sparse nilpotent y from its centralizer."""
    while True:
        x = matrix(
            QQ, n, n, {(k, k + 1): int(rng.random() < 0.6) for k in range(n - 1)}, sparse=False
        )
        unit = identity_matrix(QQ, n)
        centralizer = (x.tensor_product(unit) - unit.tensor_product(x.T)).right_kernel_matrix()
        terms = rng.choices(centralizer.rows(), k=rng.randint(1, 4))
        y = matrix(QQ, n, n, list(sum(rng.choice([1, 1, 1, -1]) * term for term in terms)))
        if y**n == 0:
            return x, y


@pytest.mark.parametrize("n", [2, 3, 4, 5])
def test_against_a_list_of_all_small_webs(n):
    rng = random.Random(n)
    webs = [(web, ranks(*web)) for web in all_webs(n)]
    for web, _ in webs:
        assert_recovered(web, rng)
    answers = set()
    for _ in range(20 * n):
        pair = random_commuting_pair(rng, n)
        invariants = ranks(*pair)
        expected = any(r == invariants and similar(pair, web, rng) for web, r in webs)
        assert has_web(*disguised(pair, rng)) == expected
        answers.add(expected)
    assert answers == {True, False}
