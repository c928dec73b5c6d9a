"""The index from the paper's equations to calls is complete, and each of its calls runs."""

import re

import pytest
from support import ROOT

from sage.repl.preparse import preparse
from sage.rings.integer import Integer

INDEX = (ROOT / "doctests" / "paper" / "index.rst").read_text("utf-8")
SETUP, TABLES = INDEX.split(".. list-table::", 1)
LAST_EQUATION = {"2": 30, "3": 57, "4": 34, "5": 62, "6": 2, "A": 7, "B": 2}


def test_every_equation_and_figure_is_listed_once():
    listed = []
    for cell in re.findall(r"\* - (.*)", TABLES):
        listed += re.findall(r"Figure \d", cell)
        for section, first, last in re.findall(r"\((\w)\.(\d+)\)(?: to \(\w\.(\d+)\))?", cell):
            listed += [f"{section}.{n}" for n in range(int(first), int(last or first) + 1)]
    expected = [f"{s}.{n}" for s, last in LAST_EQUATION.items() for n in range(1, last + 1)]
    assert sorted(listed) == sorted(expected + [f"Figure {n}" for n in range(1, 6)])


@pytest.fixture(scope="module")
def names():
    namespace = {"Integer": Integer}
    for line in re.findall(r"sage: (.*)", SETUP):
        exec(preparse(line), namespace)
    return namespace


@pytest.mark.parametrize("call", sorted(set(re.findall(r"``(.+?)``", TABLES))))
def test_each_call_answers(call, names):
    assert eval(preparse(call), names) is not None
