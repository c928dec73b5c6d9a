"""The algebra of a finite family, from its labels and the products of its generators."""

from collections.abc import Callable, Iterable, Mapping

from wlm_sage import limits
from wlm_sage._types import Key
from wlm_sage.fusion.tables.algebra import UserAlgebra
from wlm_sage.fusion.tables.axioms import Source
from wlm_sage.fusion.tables.graph_algebras import of_graphs
from wlm_sage.fusion.tables.labels import UserLabels
from wlm_sage.fusion.tables.rule import rule_of
from wlm_sage.fusion.tables.table_rule import Origin

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ


def check_digits(what: str, bits: int) -> None:
    """Refuse the job ``what`` if its numbers, of so many ``bits``, are too long."""
    limits.check(what, steps=bits * bits, instead="take a smaller parameter")


def finite_family(
    origin: Origin,
    latex_names: Mapping[Key, str],
    generators: Iterable[Key],
    product: Callable[[Key, Key], Mapping[Key, int]],
) -> UserAlgebra:
    """
    Return the algebra in which ``product(g, y)`` is the product of a generator g and a module y.

    The other products follow by associativity. The keys of ``latex_names`` are the labels in their
    order, from the unit on. Any of the ``generators`` that is not among them is passed over, so
    that the smallest members of a family need no case of their own.
    """
    labels = UserLabels(latex_names, latex_names)
    size, index = labels.size, labels.index
    matrices = []
    for g in [g for g in generators if g in latex_names] or [labels.at(0)]:
        entries = {(index(y), index(z)): m for y in labels for z, m in product(g, y).items() if m}
        matrices.append(matrix(ZZ, size, size, entries, sparse=True))
    table = of_graphs(matrices, unit=0)._replace(labels=labels, source=Source(labels.names))
    return UserAlgebra(rule_of(table, origin=origin), QQ)
