"""
The spectral theory of a finite algebra as a paper shows it: summands, Q and Verlinde formula.

Nothing here is the paper's. The proof of the formula is in docs/mathematics/verlinde.md.
"""

from collections.abc import Callable, Mapping
from functools import cache
from typing import TYPE_CHECKING

from wlm_sage import limits
from wlm_sage._types import Key, Matrix, SageObject
from wlm_sage.arithmetic import cyclotomic, rings
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.errors import shown
from wlm_sage.fusion.cayley_table import module_axis
from wlm_sage.render import closed_form, names
from wlm_sage.render.spectral import (
    Constants,
    SummandKind,
    VerlindeFormula,
    summand_name,
    vector_name,
)
from wlm_sage.render.table import Axis, Table
from wlm_sage.spectral.decomposition import Decomposition, Summand

from sage.rings.rational_field import QQ

if TYPE_CHECKING:
    from wlm_sage.fusion.artinian import ArtinianAlgebra


def _degree(decomposition: Decomposition[Key]) -> int:
    """Return the degree of the field of the eigenvalues, with which a closed form gets slower."""
    return cyclotomic.degree_of(decomposition.field())


def _axis(keys: Mapping[Key, object], what: str, name: Callable[[Key, str], str]) -> Axis:
    """Return the axis of the ``keys``, each of which is ``what``."""
    listed = list(keys)

    def read(key: object) -> Key:
        if key not in listed:
            raise ValueError(f"{shown(key)} is not {what}: those are {shown(listed)}")
        return listed[listed.index(key)]

    return Axis(len(listed), listed.__getitem__, read, name)


def _summands(algebra: "ArtinianAlgebra") -> dict[Key, Summand]:
    """Return the local summands by their sites, in the order of the columns of Q."""
    summands = algebra._decomposition("this table").summands()
    if not summands:
        raise ValueError(f"the {algebra._title()} is zero, so there is no table")
    return {summand.site: summand for summand in summands}


def summand_table(algebra: "ArtinianAlgebra") -> Table:
    """Return the table with a row for each local summand."""
    from sage.combinat.partition import Partition

    rule, summands = algebra._rule, _summands(algebra)
    local = dict(zip(summands, algebra.local_summands(), strict=True))
    generators = rule.generators() or {rule.shown(x): x for x in rule.generating_sums()}
    columns: dict[str, tuple[str, Sum[Key]]]  # what each shows, and of which generator
    columns = {"dimension": ("dim", {}), "Loewy length": ("Loewy length", {})}
    columns |= {
        f"{word} of {name}": (word, x)
        for name, x in generators.items()
        for word in ("eigenvalue", "blocks")
    }

    def heading(column: Key, style: str) -> str:
        word, x = columns[column]
        is_value = word == "eigenvalue"
        return " ".join(rule.ambient.words(x, style)) if is_value else names.word(word, style)

    def entry(site: Key, column: Key) -> SageObject:
        (word, x), summand = columns[column], summands[site]
        if word == "eigenvalue":
            return next(rule.decomposition.eigenvalues(x, [summand]))
        if word == "blocks":
            return Partition(next(rule.decomposition.block_sizes(x, [summand])))
        return local[site].dimension() if word == "dim" else local[site].loewy_length()

    def cell(site: Key, column: Key, style: str) -> list[str]:
        if columns[column][0] == "blocks":
            return ", ".join(map(str, entry(site, column))).split()
        return closed_form.words(entry(site, column), style)

    return Table(
        (algebra, "summand_table"),
        f"Local summands of the {rule.title}",
        (_axis(summands, "a summand", summand_name), _axis(columns, "a column", heading)),
        entry,
        cell,
        letters=("summand",),
        terms=20 + _degree(rule.decomposition) // 4,
        status=rule.caveat,
    )


def similarity_table(algebra: "ArtinianAlgebra", inverse: bool) -> Table:
    """Return Q, or its ``inverse``, headed by the modules and the basis vectors of the summands."""
    rule, summands = algebra._rule, _summands(algebra)
    decomposition = rule.decomposition
    vectors = {(site, k): s for site, s in summands.items() for k in range(s.dimension)}

    def heading(vector: Key, style: str) -> str:
        site, k = vector
        return vector_name(summand_name(site, style), k, summands[site].dimension, style)

    @cache
    def part(summand: Summand) -> Matrix:
        find = decomposition.inverse_rows if inverse else decomposition.columns
        return find([summand], decomposition.field())

    def entry(row: Key, column: Key) -> SageObject:
        if inverse:
            return part(vectors[row])[row[1], rule.keys.index(column)]
        return part(vectors[column])[rule.keys.index(row), column[1]]

    axes = module_axis(algebra, None), _axis(vectors, "a pair (summand, index)", heading)
    return Table(
        (algebra, "similarity_table", inverse),
        f"{'The inverse of Q' if inverse else 'The matrix Q'} of the {rule.title}",
        (axes[1], axes[0]) if inverse else axes,
        entry,
        lambda row, column, style: closed_form.words(entry(row, column), style),
        letters=("Q^{-1}" if inverse else "Q",),
        terms=20 + 2 * _degree(decomposition),
        status=rule.caveat,
    )


def _structure_constants(decomposition: Decomposition[Key]) -> dict[Summand, Constants]:
    """
    Return the products of the basis vectors of each local summand.

    The block of basis vector k holds its products. One element serves all summands: the sum of
    their vectors k, which is rational if the algebra is.
    """
    summands, rational = decomposition.summands(), decomposition.is_rational
    orbits = decomposition.summands(up_to_conjugacy=rational)
    found: dict[Summand, Constants] = {summand: {} for summand in summands}
    for k in range(max((summand.dimension for summand in summands), default=0)):
        parts = [(s, [QQ(n == k) for n in range(s.dimension)]) for s in orbits if s.dimension > k]
        larger = [summand for summand in summands if summand.dimension > k]
        blocks = decomposition.blocks(decomposition.element(parts, rational), larger)
        for summand, block in zip(larger, blocks, strict=True):
            for (l, m), c in block.dict().items():
                is_rational = rings.are_rational([c])
                value = QQ(c) if is_rational else rings.converted(c, decomposition.field())
                found[summand][m, k, l] = value
    return found


def verlinde_formula(algebra: "ArtinianAlgebra") -> VerlindeFormula:
    """Return the formula with one sum for each kind of local summand, the smallest first."""
    decomposition, size = algebra._decomposition("the Verlinde formula"), algebra._rule.keys.size
    instead = "use verlinde_coefficient()"
    limits.check("writing out the Verlinde formula", steps=200 * size**2, instead=instead)
    kinds: list[SummandKind] = []
    for summand, constants in _structure_constants(decomposition).items():
        alike = [kind for kind in kinds if kind[1:] == (summand.dimension, constants)]
        if alike:
            alike[0].sites.append(summand.site)
        elif constants:
            kinds.append(SummandKind([summand.site], summand.dimension, constants))
    kinds.sort(key=lambda kind: kind.dimension)
    return VerlindeFormula(algebra, kinds, algebra._caveat())
