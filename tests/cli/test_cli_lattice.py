"""``wlm lattice``."""

import json

import pytest
from support.command_line import answer, refusal


def test_text_has_the_weight_beside_the_exact_one():
    text = answer("lattice 3 4 --boundary 2 2 --size 256 --levels 2")
    assert text.startswith("The weight of (2,2) is 0.062") and "exactly 1/16." in text
    assert "up to L = 256" in text and "estimated error" in text and "Lowest levels" in text


def test_json_and_the_default_size():
    data = json.loads(answer("lattice 1 2 -b 1 2 --levels 3 -f json"))
    assert data["weight"]["exact"] == "-1/8" and data["fit"]["sizes"][-1] == 1023
    assert data["weight"]["lattice"] == pytest.approx(-1 / 8, abs=1e-7)
    assert data["tower"]["character"] == [0, 1, 2]
    assert data["tower"]["levels"] == pytest.approx([0, 1, 2], abs=0.05)


def test_latex_ascii_and_figures(tmp_path):
    line = "lattice 2 3 -b 2 1 --size 12 --levels 2"
    assert answer(line, "-f", "latex").count(r"\begin{tabular}") == 2
    assert "Delta - c/24" in answer(line, encoding="ascii")
    assert answer(line, "-f", "tikz").count("{$1/L$}") == 2
    answer(line, "-o", tmp_path / "figure.png")
    assert (tmp_path / "figure.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    "line, message",
    [
        ("2 3", "--boundary"),
        ("2 4 -b 1 1", "common factor"),
        ("2 3 -b 0 1", "at least 1"),
        ("2 3 -b 2 1 --size 99", "L = 98 or 100"),
        ("2 3 -b 2 1 --levels 0", "--levels"),
        ("2 3 -b 2 1 --size 1000000", "--no-limits"),
    ],
)
def test_refusals(line, message):
    assert message in refusal(f"lattice {line}")
