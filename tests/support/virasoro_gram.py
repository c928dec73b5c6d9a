"""Gram matrices of Virasoro Verma modules, from the commutation relations alone."""

from functools import cache

from sage.matrix.constructor import matrix


def partitions_of(n, largest):
    if n == 0:
        yield ()
    for part in range(min(n, largest), 0, -1):
        for rest in partitions_of(n - part, part):
            yield part, *rest


def gram_matrices(c, h):
    """Return the function of a level; its last row belongs to the power of L_{-1}."""
    ring = (c + h).parent()

    @cache
    def vev(word):
        """<h| L_word[0] L_word[1] ... |h>, by moving the last L_n with n >= 0 to the right."""
        if not word:
            return ring.one()
        if word[0] < 0 or word[-1] > 0:
            return ring.zero()
        i = max(k for k, n in enumerate(word) if n >= 0)
        head, m, tail = word[:i], word[i], word[i + 1 :]
        if m == 0:
            return (h - sum(tail)) * vev(head + tail)
        n, rest = tail[0], tail[1:]
        central = c * (m**3 - m) / 12 * vev(head + rest) if m + n == 0 else 0
        return vev((*head, n, m, *rest)) + (m - n) * vev((*head, m + n, *rest)) + central

    def gram(level):
        words = list(partitions_of(level, level))
        return matrix(ring, [[vev(u[::-1] + tuple(-n for n in v)) for v in words] for u in words])

    return gram


def virasoro_dimensions(c, h, count):
    """The dimensions of the irreducible of weight h at the first levels."""
    gram = gram_matrices(c, h)
    return [gram(level).rank() for level in range(count)]
