"""
The measured jobs. ``python cases.py NAME ARGS...`` runs one, in a process of its own.

A case prepares its input, and yields. What it does up to its second yield is timed. Then it
yields a digest of its answer, which must equal that of the case that it is compared with.
"""

import gc
import hashlib
import json
import random
import resource
import sys
import time
from collections import Counter

import category
import families
import lattice
import nimreps
import papers
import spectra
import virasoro


def _model(p, q):
    from wlm_sage import WLM

    return WLM(p, q)


def _digest(value):
    return hashlib.sha256(repr(value).encode()).hexdigest()[:12]


def _blocks(form):
    """The eigenvalues and block sizes of a Jordan form."""
    ends = [n + 1 for n in range(form.nrows()) if n + 1 == form.nrows() or not form[n, n + 1]]
    blocks = zip([0, *ends], ends, strict=False)
    return sorted(
        Counter((round(complex(form[a, a]).real, 9) + 0.0, b - a) for a, b in blocks).items()
    )


def web(p, q):
    model = _model(p, q)
    model.field()  # the baselines, too, get their field for nothing
    J = model.fusion_algebra().jordan_web()
    yield
    J.similarity_matrix()
    J.similarity_matrix_inverse()
    _, form = J.jordan_forms()
    yield
    yield _digest(_blocks(form))


def jordan_form_best(p, q):
    Y = _model(p, q).fusion_algebra().Y()

    from sage.rings.number_field.number_field import CyclotomicField, NumberField

    zeta = CyclotomicField(2 * q).gen()
    field = NumberField((zeta + ~zeta).minpoly(), "c", embedding=zeta + ~zeta)
    Y = Y.change_ring(field)
    yield
    form, _ = Y.jordan_form(transformation=True)
    yield
    yield _digest(_blocks(form.change_ring(zeta.parent())))


def jordan_form_obvious(p, q):
    model = _model(p, q)
    Y = model.fusion_algebra().Y().change_ring(model.field()).dense_matrix()
    yield
    form, _ = Y.jordan_form(transformation=True)
    yield
    yield _digest(_blocks(form))


def _pairs(W, count):
    choose, at = random.Random(0).randrange, W.indices().unrank
    return [[W[at(choose(W.dimension()))] for _ in range(2)] for _ in range(count)]


def products(p, q, count, compared):
    W = _model(p, q).fusion_algebra()
    pairs = _pairs(W, count)
    yield
    results = [x * y for x, y in pairs]
    yield
    yield _digest([W.polynomial_quotient()(z) for z in results[:compared]])


def products_in_the_quotient_ring(p, q, count, compared):
    W = _model(p, q).fusion_algebra()
    ring = W.polynomial_quotient()
    pairs = [(ring(x), ring(y)) for x, y in _pairs(W, count)]
    yield
    results = [x * y for x, y in pairs]
    yield
    yield _digest(results[:compared])


def _weights(n):
    choose = random.Random(0).randrange
    return [choose(1000) for _ in range(n)]


def structure_constants(p, q):
    W = _model(p, q).fusion_algebra()
    yield
    constants = W.structure_constants()
    yield
    weights = _weights(W.dimension())
    total = constants.T @ [a * b for a in weights for b in weights]
    yield _digest(W.polynomial_quotient()(W.from_vector(total.tolist())))


def structure_constants_in_the_quotient_ring(p, q):
    """Only the products with x <= y, and without converting them back to modules."""
    W = _model(p, q).fusion_algebra()
    ring = W.polynomial_quotient()
    modules = [ring(x) for x in W.basis()]
    yield
    table = {(a, b): x * y for a, x in enumerate(modules) for b, y in enumerate(modules[: a + 1])}
    yield
    w = _weights(len(modules))
    terms = (w[a] * w[b] * (2 - (a == b)) * z.lift() for (a, b), z in table.items())
    yield _digest(ring(sum(terms)))


def verify(p, q):
    J = _model(p, q).fusion_algebra().jordan_web()
    yield
    J.verify(cross_check=False)
    yield
    yield None


def float_web(p, q, compare):
    J = _model(p, q).fusion_algebra().jordan_web()

    from sage.rings.real_double import RDF

    yield
    results = J.similarity_matrix(RDF), J.similarity_matrix_inverse(RDF)
    yield
    yield max(_float_error(J, m, n) for n, m in enumerate(results)) if compare else None


def _float_error(J, matrix, inverse):
    """The distance from the exact tables, multiplied out in 120 bits, by column."""
    import numpy

    from wlm_sage.models.algebras import similarity_matrix

    from sage.rings.real_mpfr import RealField

    codes, values = similarity_matrix._exact_entries(
        J.algebra()._rule.keys, J.columns(), inverse, RealField(120)
    )
    exact = numpy.array(similarity_matrix._signed(list(map(float, values))))[
        codes if inverse else codes.T
    ]
    return float((abs(matrix.numpy() - exact).max(axis=0) / abs(exact).max(axis=0)).max())


def zero_matrices(p, q):
    n = _model(p, q).fusion_algebra().dimension()

    from sage.matrix.constructor import matrix
    from sage.rings.real_double import RDF

    yield
    _ = matrix(RDF, n, n), matrix(RDF, n, n)
    yield
    yield None


def start_sage():
    yield
    from wlm_sage import _sage  # noqa: F401

    yield
    yield None


def huge_model(p, q):
    """With the import of this package, but not that of Sage."""
    from wlm_sage import _sage  # noqa: F401

    yield
    W = _model(p, q).fusion_algebra()
    J = W.jordan_web()
    results = W.dimension(), W[2, 3] * W[4, 5], J[500, 500], J.counts()
    yield
    yield _digest(results)


def one_product(p, q):
    W = _model(p, q).fusion_algebra()
    x = W[p, q, p // 2, q // 2]
    yield
    z = x * x
    yield
    yield len(z)


def fusion_matrix(p, q):
    W = _model(p, q).fusion_algebra()
    yield
    N = W[3, 3].fusion_matrix()
    yield
    yield len(N.dict())


def verify_size(p, q):
    job = verify(p, q)
    yield next(job)
    yield next(job)
    yield 7 * p * q - 3 * p - 3 * q + 1


def jordan_type(p, q):
    model = _model(p, q)
    x = model.fusion_algebra()[3, 3]
    _model(1, 2).fusion_algebra().jordan_type(1)  # imports Sage's partitions
    yield
    types = x.jordan_type()
    yield
    yield len(types) * int(model.field().degree())


def character(terms):
    x = _model(5, 7).fusion_algebra()[5, 7, 2, 3]
    x.character_coefficients(2)
    yield
    _, coefficients = x.character_coefficients(terms)
    yield
    yield sum(int(c).bit_length() for c in coefficients)


def _peak():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (
        1 if sys.platform == "darwin" else 1024
    )


def main(name, *arguments):
    jobs = (
        vars(category)
        | vars(families)
        | vars(lattice)
        | vars(nimreps)
        | vars(papers)
        | vars(spectra)
        | vars(virasoro)
        | globals()
    )
    job = jobs[name](*map(int, arguments))
    next(job)
    gc.collect()  # what the imports left for the collector belongs to neither side
    before, start = _peak(), time.process_time()
    next(job)
    seconds, peak = time.process_time() - start, _peak()
    print(
        json.dumps({"seconds": seconds, "peak": peak, "more": peak - before, "answer": next(job)})
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
