"""Verma modules: their singular vectors and Gram matrices, and the levels of their submodules."""

from collections.abc import Iterable
from functools import cache

from wlm_sage import progress
from wlm_sage._types import Matrix, Scalar
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.arithmetic.sums import Sum, combination
from wlm_sage.errors import shown
from wlm_sage.virasoro import words
from wlm_sage.virasoro.presentation import ModulePresentation
from wlm_sage.virasoro.words import ONE, State, Word

from sage.data_structures.blas_dict import iaxpy
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

NORMALIZATIONS = ("L-1", "L-2", "L-n")


def quotient(c: Scalar, h: Scalar, levels: Iterable[int] = ()) -> ModulePresentation:
    """Return the Verma module of ``c`` and ``h``, modulo its singular vectors at ``levels``."""
    relations = [singular_vector(c, h, level) for level in sorted(levels, reverse=True)]
    return ModulePresentation(c, [h], [({}, {}, {})], relations[::-1])


def singular_vector(c: Scalar, h: Scalar, level: int) -> State:
    """
    Return the singular vector L_{-1}^level + ... of the Verma module of ``c`` and ``h``.

    The equations L_n = 0 are triangular, if the words are taken by falling number of parts 1 and
    then by rising least part j > 1: one coefficient in the image of L_{j-1} gives that of the word.
    """
    verma, vector = quotient(c, h), {}
    verma.check_level(level)
    images: dict[int, State] = {n: {} for n in range(1, max(level, 2) + 1)}
    order = sorted(words.words(level), key=lambda word: (-word.count(1), word[::-1]))
    for word in progress.track(order, len(order), "singular vector"):
        coefficient = ONE
        if place := len(word) - word.count(1):
            j = word[place - 1]
            target = word[: place - 1] + word[place:] + (1,)
            coefficient = -images[j - 1].get((target, 0), QQ.zero()) / (word.count(j) * (2 * j - 1))
        if coefficient:
            vector[word, 0] = coefficient
            for n, image in images.items():
                iaxpy(coefficient, verma.raised(n, (word, 0)), image)
    if images[1] or images[2]:
        raise ValueError(
            f"the Verma module of c = {shown(c)} and h = {shown(h)} has no singular vector at "
            f"level {level}"
        )
    return vector


def gram_matrix(c: Scalar, h: Scalar, level: int) -> Matrix:
    """Return the Gram matrix of the words of degree ``level`` on the highest weight ``h``."""
    verma = quotient(c, h)
    verma.check_level(level)

    @cache
    def mode(n: int, degree: int) -> dict[Word, Sum[int]]:
        """Return the rows of the matrix of L_n on the words of ``degree``."""
        rows: dict[Word, Sum[int]] = {word: {} for word in words.words(degree - n)}
        for j, word in enumerate(words.words(degree)):
            for (image, _), x in verma.raised(n, (word, 0)).items():
                rows[image][j] = x
        return rows

    @cache
    def row(word: Word) -> Sum[int]:
        if not word:
            return {0: ONE}
        rows, below = mode(word[0], sum(word)), words.words(sum(word[1:]))
        return combination((rows[below[i]], x) for i, x in row(word[1:]).items())

    n = words.size(level)
    tracked = progress.track(enumerate(words.words(level)), n, "Gram matrix")
    entries = {(i, j): x for i, word in tracked for j, x in sorted(row(word).items())}
    return frozen_matrix(QQ, n, n, entries, coerce=False)


def irreducible_levels(c: Scalar, h: Scalar) -> list[int]:
    """
    Return the levels of singular vectors that generate the maximal submodule of a Verma module.

    With c = 13 - 6t - 6/t, Kac's determinant vanishes from the level rs on if h has the Kac label
    (r,s). By the theorem of Feigin and Fuchs, the first zero on each of two lines is enough.
    """
    discriminant = (c - 1) * (c - 25)
    if not discriminant.is_square():  # t is irrational, and only the labels (r,r) are rational
        square = 1 + 24 * h / (1 - c)
        return [int(square)] if square in ZZ and square > 0 and square.is_square() else []
    t = (13 - c + discriminant.sqrt()) / 12
    p, q = t.numerator(), t.denominator()
    square = 4 * p * q * h + (q - p) ** 2
    if square not in ZZ or not square.is_square():
        return []
    m, labels = ZZ(square.sqrt()), []
    for n in m, -m:  # the solutions of rq - sp = n with the least r, and with the least s
        r, s = n * q.inverse_mod(abs(p)) % abs(p) or abs(p), -n * p.inverse_mod(q) % q or q
        labels += [(r, (r * q - n) // p), ((n + s * p) // q, s)]
    levels = sorted({int(r * s) for r, s in labels if r > 0 and s > 0})
    return levels[:2] if m % p and m % q else levels[:1]


def normalization_factor(c: Scalar, h: Scalar, level: int, normalization: str) -> Scalar:
    """
    Return what takes a logarithmic coupling for L_{-1}^level + ... to ``normalization``.

    Its singular vector lies at ``level`` in the Verma module of ``c`` and ``h``.
    """
    if normalization == "L-1":
        return ONE
    if normalization == "L-2" and level != 2:
        raise ValueError(
            f'the normalization "L-2" is for level 2, and this coupling has the level '
            f'{shown(level)}: use "L-n"'
        )
    if not (coefficient := singular_vector(c, h, level).get(((level,), 0))):
        raise ValueError(
            f'this singular vector has no term L(-{level}): use the normalization "L-1"'
        )
    return coefficient**-2
