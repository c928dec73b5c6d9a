"""The first modules of the Virasoro algebra, whose basis cannot be listed."""


def modules(Vir, top):
    """Return the modules with an index k up to ``top``."""
    p, q = map(int, Vir.model().parameters())

    def vertices(rho):
        cycle = [(k * rho, a) for k in range(1, top + 1) for a in range(rho)]
        return [(r, 0) for r in range(1, rho)] + cycle

    labels = [(r, s, a, b) for r, a in vertices(p) for s, b in vertices(q) if r <= p or s <= q]
    return list(dict.fromkeys(Vir[label] for label in labels))
