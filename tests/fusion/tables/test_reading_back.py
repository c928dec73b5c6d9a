"""Whatever is printed for a user's algebra reads back as the same, however awkward its labels."""

import csv
import io
import random

import numpy as np
import pytest
from support.user_rules import AWKWARD, abelian_group, su2, table_of

from wlm_sage import WLM, fusion_algebra, read_fusion_algebras

from sage.rings.rational_field import QQ

STYLES = "plain", "ascii", "unicode", "latex"
# Each group has labels that could be taken for one another, or for a formula in one another.
GROUPS = [
    ["a", "2a", "2*a", "-a", "a + a"],
    ["1", "0", "2", "1/2", "-1"],
    ["1", "a", "1 + a", "a^2", "a²"],
    ["σ", "sigma", r"\sigma", "𝜎", "σ'"],
    ["X_1", "X_{1}", "X₁", "X_1/2", "X"],
    ["2", "[2]", '"2"', "𝟐", r"\mathbf{2}"],
    ["x", "y", "x*y", "x y", "xy"],
    ["T", "T~", "T#", "T+", "T-"],
    ["φ", "ϕ", "phi", "1'", r"\bar 3"],
    [(1, 2), ("V", 1, -2), ("F", QQ("1/2")), "(a,b)", ((1, 2), 3)],
    ["1 ⊠ 1", "1 ⊠ t", "t ⊠ 1", "t ⊠ [0]", "[2] ⊠ t"],
    ["a", "b", "a ⊠ b", r"\times", "product"],
    AWKWARD[:5],
    AWKWARD[5:10],
]
NILPOTENT = np.fromfunction(lambda a, b, c: a + b == c, (5, 5, 5))
TABLES = [su2(4), -2 * abelian_group(5), NILPOTENT, 2 * su2(4)]


def algebra(seed):
    """Return a seeded table under one group of labels, or under a mixture of all."""
    choose = random.Random(seed)
    everything = list({str(label): label for group in GROUPS for label in group}.values())
    labels = choose.sample(GROUPS[seed] if seed < len(GROUPS) else everything, 5)
    return fusion_algebra(choose.choice(TABLES), labels=labels)


SEEDS = range(len(GROUPS) + 6)


def is_the_same(B, A):
    return (list(map(str, B.basis())), table_of(B)) == (list(map(str, A.basis())), table_of(A))


@pytest.mark.parametrize("seed", SEEDS)
def test_elements(seed):
    A = algebra(seed)
    sums = [c * x for x in A.basis() for c in (1, 2, -1, QQ("-1/2"))]
    sums += [x + c * y for x in A.basis() for y in A.basis() for c in (1, -2)]
    for style in STYLES:
        for x in sums:
            assert A(x.text(style)) == x, x.text(style)


@pytest.mark.parametrize("seed", SEEDS)
def test_rules(seed):
    A = algebra(seed)
    for style, sign in zip(STYLES, ("*", "*", "⊗", r"\otimes"), strict=True):
        pairs = [(x, y) for x in A.basis() for y in A.basis()]
        rules = "\n".join(
            f"{x.text(style)} {sign} {y.text(style)} = {(x * y).text(style)}" for x, y in pairs
        )
        assert is_the_same(fusion_algebra(rules, labels=A.get_order()), A), style
        if style == "plain":
            B = fusion_algebra(rules)
            assert all(str(B(str(x)) * B(str(y)) - B(str(x * y))) == "0" for x, y in pairs)
            assert sorted(map(str, B.basis())) == sorted(map(str, A.basis()))


def forms(table):
    """Yield whether each form of a table keeps the labels as they are, and its text."""
    for separator in ",;\t":
        stream = io.StringIO()
        csv.writer(stream, delimiter=separator).writerows(table.rows("plain"))
        yield True, stream.getvalue()
    rows = ([cell.replace("|", r"\|") for cell in row] for row in table.rows("plain"))
    yield True, "\n".join(f"| {' | '.join(row)} |" for row in rows)
    for style in STYLES:
        yield style == "plain", table.text(style, width=40)


@pytest.mark.parametrize("seed", SEEDS)
def test_tables(seed):
    A = algebra(seed)
    for keeps_labels, text in forms(A.fusion_table(compact=seed % 2 == 1)):
        B = fusion_algebra(text)
        assert is_the_same(B, A) if keeps_labels else table_of(B) == table_of(A), text
        assert is_the_same(fusion_algebra(text, labels=A.get_order()), A), text


@pytest.mark.parametrize("compact", [False, True])
def test_the_table_of_a_model_in_a_file(tmp_path, compact):
    W = WLM(1, 3).projective_algebra() if compact else WLM(1, 3).fusion_algebra()
    for _, text in forms(W.fusion_table(compact=compact)):
        (tmp_path / "table").write_text(text, encoding="utf-8")
        assert table_of(*read_fusion_algebras(tmp_path / "table")) == table_of(W), text
