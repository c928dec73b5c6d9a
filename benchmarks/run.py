"""
Measure wlm_sage beside Sage's generic routes, and print the tables of the performance page.

Each figure is the CPU time of a fresh process, so all caches are cold. The full run takes about
a quarter of an hour, nearly all of it in the baselines; name rows to run only those.
"""

import argparse
import json
import math
import os
import subprocess
import sys
from functools import cache
from importlib.util import find_spec
from pathlib import Path

CASES = Path(__file__).with_name("cases.py")
ENVIRONMENT = {**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


def _once(arguments):
    command = [sys.executable, str(CASES), *map(str, arguments)]
    done = subprocess.run(command, env=ENVIRONMENT, stdout=subprocess.PIPE, text=True, check=True)
    return json.loads(done.stdout.splitlines()[-1])


@cache
def case(*arguments):
    """Run a case; one that takes less than five seconds gets the best of three."""
    results = [_once(arguments)]
    if results[0]["seconds"] < 5:
        results += [_once(arguments) for _ in range(2)]
    return min(results, key=lambda result: result["seconds"])


@cache
def python(*arguments):
    """Run Python itself, and return the best of five."""
    results = []
    for _ in range(5):
        process = subprocess.Popen(
            [sys.executable, *arguments], env=ENVIRONMENT, stdout=subprocess.DEVNULL
        )
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            sys.exit(f"python {' '.join(arguments)} failed")
        peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        results.append({"seconds": usage.ru_utime + usage.ru_stime, "peak": peak})
    return min(results, key=lambda result: result["seconds"])


def _same(ours, theirs):
    if ours["answer"] != theirs["answer"]:
        sys.exit(f"the answers differ: {ours} and {theirs}")
    return ours, theirs, "same answer"


def _products(p, q, count):
    return _same(
        case("products", p, q, count, 5), case("products_in_the_quotient_ring", p, q, count, 5)
    )


def _floats():
    error = _once(("float_web", 20, 21, 1))["answer"]
    if not error < 1e-9:
        sys.exit(f"the floats are off by {error}")
    return case("float_web", 20, 21, 0), case("zero_matrices", 20, 21), f"error {error:.0e}"


def _huge():
    ours = case("huge_model", 1000, 1001)
    return ours, case("start_sage"), f"{ours['more'] / 1e6:.0f} MB more"


def _bare(*arguments):
    return python(*arguments), python("-c", "pass"), ""


def _level(level):
    ours = case("f_symbols", level)
    if find_spec("sage.all") is None:  # the wheels cannot build a FusionRing
        return ours, case("start_sage"), "no solver in this Sage: the baseline is its start"
    return _same(ours, case("f_symbols_by_sages_solver", level))


def _characters(level):
    if find_spec("sage.all") is None:
        note = "no `FusionRing` in this Sage: from the graph, and the baseline is its start"
        return case("characters_of_a_path", level), case("start_sage"), note
    return _same(case("characters_of_a_fusion_ring", level), case("s_matrix", level))


def _slowest_family():
    results = [case("characters_of_a_family", number) for number in range(10)]
    slowest = max(results, key=lambda result: result["seconds"])
    return slowest, case("start_sage"), slowest["answer"]


def _fused(depth, *label):
    ours = case("fusion_of_modules", depth, *label)
    if not ours["answer"]:
        sys.exit(f"the square of {label} does not have the predicted Jordan blocks")
    return ours, case("start_sage"), "blocks as predicted"


def _ground_state(L, states):
    ours, theirs, note = _same(case("lattice_ground_state", L), case("xxz_ground_state", L))
    return ours, theirs, f"{note}; {ours['more'] / states:.0f} bytes a state"


def _lattice_fit():
    ours = case("lattice_fit", 1024)
    return ours, case("start_sage"), f"error {ours['answer']:.0e}"


# name: (work, baseline, how to measure both)
ROWS = {
    "web-5-7": (
        "Q, Q⁻¹, J_X, J_Y of (5,7), exact",
        "`jordan_form` of Y by its best route",
        lambda: _same(case("web", 5, 7), case("jordan_form_best", 5, 7)),
    ),
    "web-3-4": (
        "the same for (3,4)",
        "`jordan_form`, dense, cyclotomic",
        lambda: _same(case("web", 3, 4), case("jordan_form_obvious", 3, 4)),
    ),
    "products-11-13": (
        "2,000 random products in (11,13)",
        "the quotient ring",
        lambda: _products(11, 13, 2000),
    ),
    "products-20-21": (
        "2,000 random products in (20,21)",
        "the quotient ring",
        lambda: _products(20, 21, 2000),
    ),
    "first-products": (
        "the first 100 of them",
        "the quotient ring",
        lambda: _products(20, 21, 100),
    ),
    "constants": (
        "all structure constants of (5,7)",
        "the quotient ring, half the table",
        lambda: _same(
            case("structure_constants", 5, 7),
            case("structure_constants_in_the_quotient_ring", 5, 7),
        ),
    ),
    "verify": (
        "`verify()` of (100,101), 70,098 modules",
        "the dense `jordan_form` of (3,4)",
        lambda: (case("verify", 100, 101), case("jordan_form_obvious", 3, 4), "proved"),
    ),
    "floats": ("Q and Q⁻¹ of (20,21) over RDF", "two zero matrices of that size", _floats),
    "huge": ("(1000,1001): dimension, a product, `J[i,j]`, counts", "starting Sage", _huge),
    "table-3-4": (
        "`local_summands()` from the bare table of (3,4), with its checks",
        "`is_associative()` and `primary_decomposition()`",
        lambda: _same(case("summands_of_a_table", 3, 4), case("primary_decomposition", 3, 4, 1)),
    ),
    "table-3-4-assumed": (
        "`local_summands()` from the bare table of (3,4), with its checks",
        "`primary_decomposition()` with `assume_associative=True`",
        lambda: _same(case("summands_of_a_table", 3, 4), case("primary_decomposition", 3, 4, 0)),
    ),
    "table-5-7": (
        "Q, Q⁻¹ and two block forms from the bare table of (5,7)",
        "`jordan_form` of Y by its best route",
        lambda: _same(case("block_forms_of_a_table", 5, 7), case("jordan_form_best", 5, 7)),
    ),
    "characters": (
        "the ring characters of A1 at level 60",
        "`s_matrix()`",
        lambda: _characters(60),
    ),
    "graphs-7-12": (
        "the algebra, web, Q and Q⁻¹ from the two graphs of (7,12), 532 modules",
        "starting Sage",
        lambda: (case("web_of_two_graphs", 7, 12), case("start_sage"), "same subwebs"),
    ),
    "nimreps-28": (
        "su(2) at level 28, and all its symmetric NIM-reps",
        "starting Sage",
        lambda: (case("nimreps_of_su2", 28), case("start_sage"), "E8, D16, A29"),
    ),
    "tensor-square": (
        "the tensor product of (2,3) with itself, 784 modules",
        "starting Sage",
        lambda: (case("tensor_square", 2, 3), case("start_sage"), ""),
    ),
    "quintic": (
        "Q, Q⁻¹ and the verified web for x⁵ − x − 1",
        "starting Sage",
        lambda: (case("quintic"), case("start_sage"), "proved"),
    ),
    "families": (
        "the slowest of ten families of about 256 modules, with its ring characters",
        "starting Sage",
        _slowest_family,
    ),
    "singlet-index": (
        "5,000 products in `singlet(20)`, with one r near 10³⁰",
        "the same with r near 10",
        lambda: _same(*(case("singlet_products_of_index", digits) for digits in (30, 1))),
    ),
    "decomposition": (
        "I and P of the largest product of (4,5), of dimension 6,400",
        "starting Sage",
        lambda: (case("largest_decomposition", 4, 5), case("start_sage"), ""),
    ),
    "f-matrix": (
        "the largest F of (2,3), of dimension 13,824",
        "starting Sage",
        lambda: (case("largest_f_matrix", 2, 3), case("start_sage"), ""),
    ),
    "f-symbols": (
        "all scalar F-symbols of level 6, in (1,8)",
        "the solver of `FusionRing`",
        lambda: _level(6),
    ),
    "huge-category": (
        "(1000,1001): `layers()` and `hom_dimension()`",
        "starting Sage",
        lambda: (case("huge_category", 1000, 1001), case("start_sage"), ""),
    ),
    "virasoro": (
        "1,000 random Virasoro products in (20,21), with k ≤ 3",
        "the quotient ring",
        lambda: _same(
            case("virasoro_products", 20, 21, 1000),
            case("virasoro_products_in_the_quotient_ring", 20, 21, 1000),
        ),
    ),
    "virasoro-index": (
        "500 Virasoro products in (20,21), with one k near 10³⁰",
        "the same with k near 10",
        lambda: _same(*(case("virasoro_products_of_index", digits) for digits in (30, 1))),
    ),
    "gram": (
        "a Gram matrix of the Virasoro algebra at level 10",
        "Sage's Verma module, entry by entry",
        lambda: _same(case("gram_matrix", 10), case("gram_matrix_in_sage", 10)),
    ),
    "singular-vector": (
        "a singular vector at level 18",
        "a kernel in Sage's Verma module",
        lambda: _same(case("singular_vector", 18), case("singular_vector_in_sage", 18)),
    ),
    "fuse-irreducibles": (
        "all 45 products of nine irreducibles at c = 0, at depth 0",
        "starting Sage",
        lambda: (case("fusion_of_irreducibles"), case("start_sage"), ""),
    ),
    "fuse-12": ("(2,3)² of LM(2,3), fused at depth 12", "starting Sage", lambda: _fused(12, 2, 3)),
    "fuse-16": ("the same at depth 16", "starting Sage", lambda: _fused(16, 2, 3)),
    "fuse-rank-3": ("(2,3,1,1)² at depth 2", "starting Sage", lambda: _fused(2, 2, 3, 1, 1)),
    "invariants": (
        "the modular invariants of (11,13), on both bases",
        "starting Sage",
        lambda: (case("invariants", 11, 13), case("start_sage"), ""),
    ),
    "closed-form": (
        "`closed_form` of the S matrix of (3,4), 44 by 44",
        "starting Sage",
        lambda: (case("closed_form_of_s", 3, 4), case("start_sage"), ""),
    ),
    "lattice-generators": (
        "the exact generators on 10 sites of LM(3,4)",
        "Sage's cell module",
        lambda: _same(case("lattice_generators", 10), case("generators_of_a_cell_module", 10)),
    ),
    "lattice-gram": (
        "the exact Gram matrix on 12 sites",
        "Sage's cell module",
        lambda: _same(case("lattice_gram_matrix", 12), case("gram_matrix_of_a_cell_module", 12)),
    ),
    "lattice-ground-state": (
        "H and its ground state on 22 sites, 58,786 states",
        "the XXZ chain with `eigs`",
        lambda: _ground_state(22, 58_786),
    ),
    "lattice-products": (
        "100 products with that H",
        "a banded matrix with as many entries",
        lambda: _same(case("lattice_products", 22), case("banded_products", 22)),
    ),
    "lattice-fit": ("a fit up to 1,024 sites", "starting Sage", _lattice_fit),
    "lattice-cells": (
        "the Jordan cells of 497 states, modulo two primes",
        "starting Sage",
        lambda: (case("lattice_cells", 9), case("start_sage"), ""),
    ),
    "report": (
        "`wlm report 11 13`",
        "a Python that starts Sage",
        lambda: (
            python("-m", "wlm_sage", "report", "11", "13"),
            python("-c", "import wlm_sage._sage"),
            "",
        ),
    ),
    "import": ("`import wlm_sage`", "a bare Python", lambda: _bare("-c", "import wlm_sage")),
    "help": ("`wlm --help`", "a bare Python", lambda: _bare("-m", "wlm_sage", "--help")),
}

# work, what its size counts, and the case at a usual size and at ten times that
GROWTH = [
    ("one large product", "terms", "one_product", (100, 101), (316, 317)),
    ("a Virasoro product in (20,21)", "terms", "one_virasoro_product", (100,), (1000,)),
    ("F(1/2) F(−1/2) in `singlet(p)`", "terms", "one_singlet_product", (20_000,), (200_000,)),
    ("the matrix of (3,3)", "entries", "fusion_matrix", (20, 21), (63, 64)),
    ("`verify()`", "modules", "verify_size", (31, 32), (100, 101)),
    ("the Jordan type of (3,3)", "rational numbers", "jordan_type", (10, 11), (18, 19)),
    ("a character of (5,7)", "bits", "character", (10_000,), (100_000,)),
]


def _figure(result):
    return f"{result['seconds']:.3g} s, {result['peak'] / 1e6:,.0f} MB"


def _ratio(ours, theirs):
    ratio = theirs["seconds"] / ours["seconds"]
    if ratio < 1:
        return f"{1 / ratio:.1f}× as long"
    return f"{ratio:,.0f}× faster" if ratio >= 10 else f"{ratio:.1f}× faster"


def _line(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def compare(names):
    _line("work", "ours", "baseline", "its cost", "ratio", "check")
    _line(*["---"] * 6)
    for name in names:
        work, baseline, measure = ROWS[name]
        ours, theirs, note = measure()
        _line(work, _figure(ours), baseline, _figure(theirs), _ratio(ours, theirs), note)


def growth():
    _line("work", "arguments", "size", "time", "more memory", "exponent of time", "of memory")
    _line(*["---"] * 7)
    for work, unit, name, *sizes in GROWTH:
        small, large = (case(name, *size) for size in sizes)

        def exponent(key, small=small, large=large):
            if small[key] < 1e6 and key == "more":
                return "too small to tell"
            return f"{math.log(large[key] / small[key], large['answer'] / small['answer']):.2f}"

        _line(
            work,
            " → ".join(",".join(map(str, size)) for size in sizes),
            f"{small['answer']:,} → {large['answer']:,} {unit}",
            f"{small['seconds']:.2g} → {large['seconds']:.2g} s",
            f"{small['more'] / 1e6:.0f} → {large['more'] / 1e6:.0f} MB",
            exponent("seconds"),
            exponent("more"),
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    known = [*ROWS, "growth"]
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of {', '.join(known)}")
    names = parser.parse_args().rows or known
    if unknown := set(names) - set(known):
        parser.error(f"unknown rows {sorted(unknown)}: choose from {', '.join(known)}")
    if rows := [name for name in names if name in ROWS]:
        compare(rows)
    if "growth" in names:
        print()
        growth()


if __name__ == "__main__":
    main()
