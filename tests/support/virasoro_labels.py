"""The first modules of the Virasoro and the Kac algebra, whose bases cannot be listed."""


def modules(Vir, top):
    """Return the modules with an index k up to ``top``."""
    p, q = map(int, Vir.model().parameters())

    def vertices(rho):
        cycle = [(k * rho, a) for k in range(1, top + 1) for a in range(rho)]
        return [(r, 0) for r in range(1, rho)] + cycle

    labels = [(r, s, a, b) for r, a in vertices(p) for s, b in vertices(q) if r <= p or s <= q]
    return list(dict.fromkeys(Vir[label] for label in labels))


def kac_modules(Kac, top):
    """Return the modules of the Kac algebra with r <= ``top`` p and s <= ``top`` p'."""
    p, q = map(int, Kac.model().parameters())

    def vertices(rho):
        return [(r, a) for r in range(1, top * rho + 1) for a in range(1 if r % rho else rho)]

    elements = (Kac[r, s, a, b] for r, a in vertices(p) for s, b in vertices(q))
    return list(dict.fromkeys(x for x in elements if x.is_module()))
