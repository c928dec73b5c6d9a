"""The public functions that make a user's algebra."""

from collections.abc import Mapping

import numpy as np

from wlm_sage._types import Ring, SageObject
from wlm_sage.errors import LimitError, shown
from wlm_sage.fusion.base_change import checked_base_ring
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.ideal import Ideal
from wlm_sage.fusion.tables import (
    equations,
    graph_algebras,
    grids,
    sage_algebras,
    single_rules,
    tables,
)
from wlm_sage.fusion.tables.algebra import UserAlgebra
from wlm_sage.fusion.tables.labels import UserLabels
from wlm_sage.fusion.tables.rule import rule_of
from wlm_sage.fusion.tables.tables import UncheckedTable

from sage.rings.rational_field import QQ
from sage.structure.parent import Parent


def _table(rules: SageObject, labels: object, unit: object, ring: Ring) -> UncheckedTable:
    if isinstance(rules, str):
        if not equations.has_a_rule(rules) and (grid := grids.found_in(rules)):
            return grids.of_grid(grid, labels, unit)
        return equations.of_text(rules, labels, unit)
    if isinstance(rules, Ideal):
        raise TypeError(
            "an ideal I of A is not a table of rules: use A.subring(A.fusion_ideal(I)) for the "
            "modules in it, or A.quotient(I)"
        )
    if isinstance(rules, list | tuple) and rules and isinstance(rules[0], FusionElement):
        raise TypeError(
            "these are modules of an algebra A, and not rules: A.subring(modules) gives the "
            "algebra that they generate"
        )
    if isinstance(rules, Mapping):
        return single_rules.of_dict(rules, labels, unit)
    if isinstance(rules, np.ndarray) and rules.ndim not in (1, 3):
        raise ValueError(
            f"an array N[a][b][c] has three indices, unlike one of shape {rules.shape}"
        )
    if isinstance(rules, list | tuple | np.ndarray):
        return tables.of_matrices(rules, labels)
    if hasattr(rules, "cover_ring"):
        return sage_algebras.of_presentation(rules, labels, ring)
    if isinstance(rules, Parent) and sage_algebras.has_basis_and_product(rules):
        return sage_algebras.of_algebra(rules, labels)
    raise TypeError(
        "the rules must be a table N[a][b][c], a dict, text, a Sage algebra with a basis or a "
        f"quotient of a polynomial ring, not {shown(rules)}"
    )


def algebra_of(table: UncheckedTable, generators: object, ring: Ring, unit: object) -> UserAlgebra:
    """Return the algebra of a ``table``; the other arguments are as for :func:`fusion_algebra`."""
    try:
        rule = rule_of(table, generators)
    except LimitError:
        raise
    except ValueError as error:
        raise ValueError(f"{error}{tables.other_order(table.constants)}") from None
    if unit is not None and rule.unit != {rule.keys.normalise(unit): 1}:
        actual = "there is none" if rule.unit is None else f"that is {rule.shown(rule.unit)}"
        raise ValueError(f"by these rules {shown(unit)} is not the unit: {actual}")
    return UserAlgebra(rule, ring)


def fusion_algebra(
    rules: object,
    labels: object = None,
    generators: object = None,
    base_ring: Ring = QQ,
    unit: object = None,
    latex_names: object = None,
) -> UserAlgebra:
    r"""
    Return the finite commutative algebra that has these fusion rules.

    It need not be semisimple, or have duals or a unit. The structure constants may be any rational
    numbers. Commutativity and associativity are checked exactly.

    INPUT:

    - ``rules`` -- one of:

      - the table ``N[a][b][c]`` of the multiplicities of `c` in `a b`: nested lists, a list of
        matrices or a NumPy array
      - text with one rule to a line or between semicolons, or with a grid of products; or a dict
        ``{(a, b): {c: multiplicity}}`` or ``{(a, b): [c, d]}``. Products that follow by
        commutativity and associativity may be left out
      - a Sage algebra with a finite basis, such as a ``FusionRing`` or one of ours
      - a Sage quotient of a polynomial ring

    - ``labels`` -- (default: 0, 1, ... for a table, and else the names in the rules) the modules
      in their order; for a quotient of a polynomial ring, a dict from each label to its
      polynomial (default: the monomials that are not reduced)
    - ``generators`` -- (default: the variables of a quotient, and else a few modules) a list of
      labels, of sums as text or as dicts, or of elements of the Sage algebra. They must generate
      the algebra with its unit
    - ``base_ring`` -- (default: ``QQ``) a commutative ring
    - ``unit`` -- (default: ``1`` in text) the label of the unit, whose products may be left out
    - ``latex_names`` -- a dict from labels to their LaTeX, which is used as it is given

    EXAMPLES:

    Two pairs of symplectic fermions::

        sage: from wlm_sage import fusion_algebra
        sage: A = fusion_algebra("T*T = P; T*P = 8 T + 8 PiT; Pi*Pi = 1; Pi*T = PiT; Pi*P = PiP")
        sage: A["P"]^2
        8*P + 8*PiP

    The Fibonacci rules, as a table and as a presentation::

        sage: F = fusion_algebra([[[1, 0], [0, 1]], [[0, 1], [1, 1]]], labels=["1", "t"])
        sage: F["t"]^5
        3 + 5*t
        sage: R.<x> = QQ[]
        sage: fusion_algebra(R.quotient(x^2 - x - 1), labels={"1": 1, "t": x}) is F
        True

    A unit with another name, and your own LaTeX::

        sage: G = fusion_algebra("t*t = I + t", unit="I", latex_names={"t": r"\tau"})
        sage: latex(G["t"]^3)
        I \oplus 2\tau

    .. SEEALSO:: :func:`read_fusion_algebras`, :func:`graph_fusion_algebra`

    TESTS::

        sage: fusion_algebra("a*a = 1 + b")
        Traceback (most recent call last):
        ...
        ValueError: the rules are incomplete: the product a*b is left open, so add a rule for it
    """
    ring = checked_base_ring(base_ring)
    table = _table(rules, labels, unit, ring)
    if latex_names is not None:
        table = table._replace(labels=UserLabels(table.labels, latex_names))
    return algebra_of(table, generators, ring, unit)


def graph_fusion_algebra(graphs: object, unit: object, labels: object = None) -> UserAlgebra:
    r"""
    Return the fusion algebra of a graph, or of graphs whose adjacency matrices commute.

    The modules are the vertices. The fusion matrix `N_\mu` is the polynomial in the adjacency
    matrices whose row ``unit`` is the vertex `\mu`, and each adjacency matrix is that of a
    generator. This is the construction of arXiv:0911.3229, (2.19) and (2.29).

    INPUT:

    - ``graphs`` -- a Sage graph, one of our prototype graphs or a matrix; or a list of them.
      Parallel edges add, and the labels of a weighted graph are multiplicities
    - ``unit`` -- the vertex, or its label, that is to be the unit
    - ``labels`` -- (default: the vertices, or 0, 1, ...) the names of the vertices, which are taken
      in sorted order

    OUTPUT: an algebra as from :func:`fusion_algebra`; its constants may be negative or fractions

    EXAMPLES::

        sage: from wlm_sage import graph_fusion_algebra
        sage: from sage.graphs.graph import Graph
        sage: A = graph_fusion_algebra(Graph([("1", "s"), ("s", "e")]), unit="1")
        sage: A["s"]^2, A["e"]^2
        (1 + e, 1)

    The Dynkin diagram `D_4` does not tell two of its legs apart::

        sage: graph_fusion_algebra(Graph([(0, 1), (1, 2), (1, 3)]), unit=0)
        Traceback (most recent call last):
        ...
        ValueError: the graphs do not determine the algebra: from the unit [0], polynomials in them
        reach 3 of 4 dimensions, and not the vertex [2]; add a graph that commutes with them, or try
        another unit
    """
    return UserAlgebra(rule_of(graph_algebras.of_graphs(graphs, unit, labels)), QQ)
