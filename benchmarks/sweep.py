"""
Time every public call, in every algebra, on a small, a middle and a largest module.

Each call runs in a fork of one process that has started Sage and built the algebra, so its caches
are cold. The unit is the CPU time of starting Sage. The slowest calls are printed as a table,
and ``--output`` keeps all of them as JSON Lines.
"""

import argparse
import gc
import inspect
import json
import os
import re
import resource
import signal
import sys
import tempfile
import time
from contextlib import suppress
from functools import partial

_started = time.process_time()
from wlm_sage import _sage  # noqa: E402, F401

UNIT = time.process_time() - _started

import wlm_sage  # noqa: E402
from wlm_sage import WLM, LimitError, fusion_algebra, fusion_algebras, progress  # noqa: E402
from wlm_sage.files import ALGEBRAS  # noqa: E402

from sage.matrix.constructor import matrix  # noqa: E402
from sage.rings.integer_ring import ZZ  # noqa: E402
from sage.rings.qqbar import AA, QQbar  # noqa: E402
from sage.rings.rational_field import QQ  # noqa: E402

MODELS = ["3,4", "10,11", "30,31", "awkward"]
MEMORY = 6 * 10**9
PLAIN = {
    "i": 1,
    "j": 1,
    "r": 1,
    "s": 2,
    "n": 3,
    "k": 2,
    "level": 10,
    "tau": 1j,
    "h": 0,
    "ring": ZZ,
    "im_gens": [2, 2],
    "generator": "Y",
    "label": ("G", 0, 0, 0),
    "depth": 2,
    "weight": 4,
    "a": 0,
    "b": 1,
    "L": 12,
    "u": 0.3,
    "rank": 2,
    "normalization": "L-n",
}


def modules(algebra):
    """A small, a middle and a largest module, by the number of terms of their squares."""
    rule = algebra._rule
    keys = sorted(rule.keys, key=lambda key: rule.term_bound(key, key))
    small = next((key for key in keys if rule.term_bound(key, key) > 4), keys[0])
    chosen = {"small": small, "middle": keys[len(keys) // 2], "largest": keys[-1]}
    return {size: algebra.monomial(key) for size, key in chosen.items()}


def public_methods(thing):
    """Yield the name and the required parameters of each method that this package defines."""
    for name in dir(type(thing)):
        function = inspect.getattr_static(type(thing), name)
        ours = inspect.isfunction(function) and function.__module__.startswith("wlm_sage")
        if ours and function.__name__ == name and not (name[0] == "_" or vars(function)):
            parameters = list(inspect.signature(function).parameters.values())[1:]
            starred = [p.name for p in parameters if p.kind is p.VAR_POSITIONAL]
            plain = [p for p in parameters if p.kind is p.POSITIONAL_OR_KEYWORD]
            names = [p.name for p in plain if p.default is p.empty]
            yield name, names + [n for n in starred if n != "args"]


def calls_of(owner, thing, chosen):
    """Yield (name, call): once, or for each size if the method takes a module."""
    for name, parameters in public_methods(thing):
        sized = any(parameter not in PLAIN for parameter in parameters)
        for size, x in chosen.items() if sized else [("", None)]:
            arguments = [PLAIN.get(parameter, x) for parameter in parameters]
            yield f"{owner}.{name}({size})", partial(getattr(thing, name), *arguments)


def finite_algebras(model):
    """Yield the algebras of a model and, where they are not refused, a quotient and a copy."""
    yield from ((kind, getattr(model, kind)()) for kind in ALGEBRAS.values())
    W, (p, q) = model.fusion_algebra(), model.parameters()
    with suppress(LimitError):
        yield "quotient", W.quotient(W[p, q])
    if W.dimension() < 100:
        yield "user's algebra", fusion_algebra(W)


def calls_on(owner, parent, chosen):
    yield from calls_of(owner, parent, chosen)
    for size, x in chosen.items():
        yield from calls_of(f"{owner}[{size}]", x, {"": x})


def exported(thing, **options):
    with tempfile.TemporaryDirectory() as folder:
        wlm_sage.export(thing, os.path.join(folder, "data.json"), **options)


def calls(p, q):
    model = WLM(p, q)
    fundamental = modules(model.fusion_algebra())
    yield from calls_of("M", model, fundamental)
    yield from calls_of("modular_data", data := model.modular_data(), fundamental)
    for name in "s_matrix", "t_matrix":
        yield f"modular_data.{name}(irreducible)", partial(getattr(data, name), basis="irreducible")
    yield "export(modular_data)", partial(exported, data)
    yield "export(characters)", partial(exported, model.fusion_algebra(), what="characters")
    for kind, algebra in finite_algebras(model):
        yield from calls_on(kind, algebra, chosen := modules(algebra))
        if kind not in ("character_ring", "extended_algebra", "user's algebra"):
            web = algebra.jordan_web()
            yield from calls_of(f"{kind}.web", web, chosen)
            yield from calls_of(f"{kind}.subweb", web[1, 1][0], chosen)
    for kind in "virasoro_algebra", "kac_algebra", "tensor_category":
        parent = getattr(model, kind)()
        yield from calls_on(kind, parent, {n: parent[x.label()] for n, x in fundamental.items()})
    yield from calls_of("lattice", model.lattice(12), {})
    module = model.virasoro_algebra()[2, 2].module()
    yield from calls_of("virasoro_module", module, {"": module})
    yield "virasoro_module.fuse(depth)", partial(module.fuse, module, depth=6)
    family, singlet = fusion_algebras.small_quantum_group(2 * p + 1), fusion_algebras.singlet(q)
    yield from calls_on("small_quantum_group", family, modules(family))
    yield from calls_on("singlet", singlet, {"largest": singlet["P", 1, 1]})
    for kind, algebra in (
        ("su2", fusion_algebras.su2(2 * q)),
        ("taft", fusion_algebras.taft(p // 2 + 2)),
    ):
        regular = algebra.nimrep({x: x.fusion_matrix() for x in algebra.algebra_generators()})
        yield from calls_of(f"{kind}.nimrep", regular, modules(algebra))
    yield from calls_of("local_summand", model.fusion_algebra().local_summands()[-1], fundamental)


def awkward_calls():
    """Yield calls on small input with tied eigenvalues, large numbers or long algebraic ones."""

    def dimensions(build, *arguments):
        return lambda: [x.fp_dimension() for x in build(*arguments).basis()]

    def tridiagonal(diagonal, squares):
        entries = {(n, n): c for n, c in enumerate(diagonal)}
        for n, square in enumerate(squares):
            entries[n, n + 1] = entries[n + 1, n] = AA(square).sqrt()
        return lambda: wlm_sage.simultaneous_triangular_form([matrix(AA, entries).dense_matrix()])

    def even_part_times_fibonacci(level):
        whole = fusion_algebras.su2(level)
        return whole.subring([whole[2]]).tensor_product(fusion_algebras.near_group([], 1))

    x = QQ["x"].gen()
    septic = x.parent().quotient(x**7 + x + 1)
    yield "dimensions of Z3 + 17", dimensions(fusion_algebras.near_group, [3], 17)
    yield "dimensions of Z13 + 13", dimensions(fusion_algebras.near_group, [13], 13)
    yield "dimensions of PSU(2)_29 with Fibonacci", dimensions(even_part_times_fibonacci, 29)
    yield "dimension of x, for x^7 + x + 1", lambda: fusion_algebra(septic)["x"].fp_dimension()
    yield "tridiagonal of size 5", tridiagonal([1, 0, 0, 0, 0], [2, 3, 5, 7])
    yield "tridiagonal of size 6", tridiagonal([0] * 6, [2, 3, 5, 7, 11])
    yield (
        "a long discriminant",
        lambda: fusion_algebra(f"a*a = {10**100 + 1} + a")["a"].jordan_type(),
    )
    number = QQbar(2).nth_root(3) * QQbar.gen() + QQ(1) / 10**10
    yield "closed_form of degree 6", lambda: repr(wlm_sage.closed_form(number))
    yield (
        "a prime among the constants",
        partial(fusion_algebra, "a*a=47453111 b; a*b=1", None, ["a"]),
    )


def measured(call, seconds):
    """Run a call in this process, which is about to end."""
    loops, track = [], progress.track

    def recording_track(items, total, what):
        for item in track(items, total, what):
            yield item
            loops[:] = [what]

    def stop(*_):
        raise TimeoutError

    progress.track = recording_track
    signal.signal(signal.SIGPROF, stop)
    signal.setitimer(signal.ITIMER_PROF, seconds)
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    resource.setrlimit(resource.RLIMIT_CPU, (int(seconds) + 2,) * 2)
    before, start = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, time.process_time()
    try:
        result = call()
        if hasattr(result, "row_keys"):  # a table computes its entries when it is shown
            repr(result)
        outcome = "answered"
    except LimitError:
        outcome = "refused"
    except TimeoutError:
        outcome = "stopped"
    except (ValueError, TypeError, ZeroDivisionError, NotImplementedError):
        outcome = "does not apply"
    except Exception as error:
        outcome = f"failed: {error!r}"
    signal.setitimer(signal.ITIMER_PROF, 0)
    return {
        "outcome": outcome,
        "units": (time.process_time() - start) / UNIT,
        "megabytes": (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) // 1000,
        "progress": bool(loops),
    }


def in_a_fork(call, seconds):
    source, target = os.pipe()
    if not (child := os.fork()):
        os.write(target, json.dumps(measured(call, seconds)).encode())
        os._exit(0)
    os.close(target)
    with os.fdopen(source) as stream:
        text = stream.read()
    os.waitpid(child, 0)
    killed = {"outcome": "stopped", "units": seconds / UNIT, "megabytes": 0}
    return json.loads(text) if text else {**killed, "progress": False}


def is_long(row):
    return row["units"] > 5 or row["outcome"] == "stopped"


def summary(model, rows):
    counts = [
        len(rows),
        sum(row["outcome"] == "refused" for row in rows),
        sum(map(is_long, rows)),
        sum(row["units"] > 1 and row["outcome"] == "refused" for row in rows),
        sum(is_long(row) and not row["progress"] for row in rows),
    ]
    return f"| ({model}) | {' | '.join(map(str, counts))} |"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", default=MODELS, metavar="P,P'")
    parser.add_argument("--only", default="", help="a regular expression for the names of calls")
    parser.add_argument("--stop", type=float, default=20, help="units after which a call ends")
    parser.add_argument("--above", type=float, default=5, help="units from which a call is shown")
    parser.add_argument("--output", type=argparse.FileType("w"), help="a file for every result")
    arguments = parser.parse_args()
    warm = WLM(1, 2).fusion_algebra()  # these import Sage's partitions, graphs, plots and Singular
    warm.jordan_web().verify(), warm.verify(), warm.fusion_graph("Y"), warm.jordan_type("Y")
    warm.plot_fusion_graph("Y"), warm.universal_grading()
    print(f"One unit is {UNIT:.2f} s.\n\n| model | call | units | MB | outcome |")
    print("| --- " * 5 + "|")
    summaries = []
    for model in arguments.models:
        found = awkward_calls() if model == "awkward" else calls(*map(int, model.split(",")))
        rows, listed = [], list(found)
        gc.freeze()
        for name, call in listed:
            if not re.search(arguments.only, name):
                continue
            row = {"model": model, "call": name, **in_a_fork(call, arguments.stop * UNIT)}
            rows.append(row)
            if arguments.output:
                print(json.dumps(row), file=arguments.output, flush=True)
            if row["units"] > arguments.above or row["outcome"].startswith(("failed", "stopped")):
                cells = f"{row['units']:.1f} | {row['megabytes']}"
                print(f"| ({model}) | `{name}` | {cells} | {row['outcome']} |", flush=True)
        summaries.append(summary(model, rows))
    print("\n| model | calls | refused | over 5 units | refused after 1 unit |", end="")
    print(" over 5 units, no progress |")
    print("| --- " * 6 + "|", *summaries, sep="\n")


if __name__ == "__main__":
    sys.exit(main())
