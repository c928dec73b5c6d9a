"""``--family``, in place of a model."""

import json

import pytest
from support.command_line import answer, refusal


def test_products_and_tables():
    assert answer('fuse --family "taft(4)" (3,0) (3,1)') == "(1,3) + (4,1) + (4,2)\n"
    assert answer('fuse --family="near_group([], 1)" m m') == "[0] + m\n"
    assert answer("fuse --family singlet(3) F(1/2) F(-1/2)") == "M(1,3) + P(1,1)\n"
    assert answer("fuse --family beta_gamma W(1/2,0)^2 -f latex") == "\\sigma^{-1}(\\mathcal{P})\n"
    (term,) = json.loads(answer("fuse --family gl11() A(0,1)^2 -f json"))["terms"]
    assert term["name"] == "A(-1/2,2)"
    table = json.loads(answer("table --family singlet(2) M(1,2) F(1/2) -f json"))
    assert table["rows"][1] == ["M(1,2)", "P(1,1)", "F(-1/2) + F(3/2)"]


@pytest.mark.parametrize("command", ["report", "verify", "web", "graph", "export", "table"])
def test_every_command_takes_a_finite_family(command):
    assert answer(f"{command} --family symplectic_fermions(2)")


@pytest.mark.parametrize(
    "line, words",
    [
        ("fuse --family taft(2+2) (1,0)", "a name with integers"),
        ("fuse --family taft(4).dimension() (1,0)", "a name with integers"),
        ("fuse --family taft(4,,) (1,0)", "a name with integers"),
        ("fuse --family __class__() (1,0)", "one of symplectic_fermions, taft"),
        ("fuse --family taft (1,0)", "taft(n, d): missing a required argument"),
        ("fuse --family taft(6,4) (1,0)", "divisor"),
        ("fuse --family taft(4) --rules x (1,0)", "not allowed with"),
        ("report --family taft(4) -a 2", "--family alone"),
        ("table --family gl11", "give a list of modules"),
        ("table --family gl11 --kind web", "orbit_algebra"),
        ("web --family singlet(2)", "orbit_algebra"),
    ],
)
def test_refusals(line, words):
    assert words in refusal(line)
