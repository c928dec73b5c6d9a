"""The base class of the quotients of the fundamental algebra."""

from collections.abc import Callable
from typing import Any

from wlm_sage import limits
from wlm_sage.algebras.base import Algebra
from wlm_sage.arithmetic import rings
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.errors import NoJordanWeb, shown
from wlm_sage.labels import fold
from wlm_sage.labels.label import Label
from wlm_sage.labels.order import Labels, read_label
from wlm_sage.limits import Cost
from wlm_sage.webs import layout, local
from wlm_sage.webs.shapes import Points

from sage.misc.cachefunc import cached_method


def _multiplication(point: tuple[int, int], points: Points, ideal: Any) -> Any:
    """Return the matrix of a monomial on a local algebra modulo an echelon basis of an ideal."""
    field, pivots = ideal.base_ring(), ideal.pivots()
    kept = [n for n in range(len(points)) if n not in pivots]
    block = local.block({point: field.one()}, points, field)
    return (block - block.matrix_from_columns(pivots) * ideal)[kept, kept]


def _over(ring: Any, rows: int, columns: int, entries: dict[tuple[int, int], Any]) -> Any:
    try:
        entries = {position: rings.converted(c, ring) for position, c in entries.items()}
    except (TypeError, ValueError):
        raise ValueError(
            f"the relations or the basis of this quotient have coefficients outside {ring}: "
            "leave the ring out"
        ) from None
    return frozen_matrix(ring, rows, columns, entries)


class ImageAlgebra(Algebra):
    r"""
    A quotient of the fundamental algebra. Calling it on an element of that gives its image.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: M = WLM(3, 4)
        sage: V = M.minimal_model_algebra()
        sage: V(M.fusion_algebra()[2,2]), V[3,1]
        (V[1,2], 0)
    """

    # A subclass supplies _image, _lift and _relations. If the shapes of its web depend on the
    # kind of a site alone, it gives that rule, and nothing is computed to find them.
    _rule: Callable[[bool, bool, bool], Points] | None = None

    def _image(self, label: Label) -> dict[Any, Any]:
        """Return the image of a module of the fundamental algebra."""
        raise NotImplementedError

    def _lift(self, key: Any) -> dict[Label, Any]:
        """Return a sum of modules of the fundamental algebra whose image is a basis element."""
        raise NotImplementedError

    def _image_of(self, terms: dict[Label, Any]) -> dict[Any, Any]:
        total: dict[Any, Any] = {}
        for label, c in terms.items():
            for key, m in self._image(label).items():
                total[key] = total.get(key, 0) + c * m
        return {key: c for key, c in total.items() if c}

    def _product(self, x: Any, y: Any) -> dict[Any, Any]:
        left, right = self._lift(x), self._lift(y)
        return self._image_of(fold.product_of_sums(self._p, self._q, left, right))

    def _from_fundamental(self, terms: dict[Label, Any]) -> Any:
        limits.check(Cost(entries=5 * len(terms)), "the image of this element", "use fewer terms")
        return self._from_terms(self._image_of(terms))

    def _from_name(self, name: Any) -> Any:
        is_label = isinstance(name, tuple) and len(name) in (2, 4)
        if is_label and name not in self._indices:
            return self._from_fundamental({read_label(self._p, self._q, name): 1})
        return self._monomial(name)

    def _from_element(self, x: Any) -> Any:
        source = x.parent()
        if isinstance(source, ImageAlgebra) and not self._includes(source):
            if any(map(self._image_of, source._relations())):
                raise TypeError(
                    f"the {self._title()} is no quotient of the {source._title()}, so it has "
                    f"no image of {shown(x)}: lift() that first"
                )
            return self._from_fundamental(source._lifted(x))
        return super()._from_element(x)

    def _local_ideal(self, i: int, j: int, field: Any) -> tuple[Points, Any]:
        if self._rule is not None:
            return super()._local_ideal(i, j, field)
        points = local.staircase(self._p, self._q, i, j)
        return points, local.ideal((e.at(i, j) for e in self._expansions(field)), points, field)

    @cached_method
    def _expansions(self, field: Any) -> list[local.Expansion]:
        return [local.Expansion(self._p, self._q, terms, field) for terms in self._relations()]

    @cached_method
    def _layout(self) -> layout.Layout:
        p, q = self._p, self._q
        if self._rule is not None:
            return layout.RuleLayout(p, q, self._rule)
        expansion, rational = self._expansion(self.zero())
        found, others = {}, []
        for i, j, _, points, ideal in self._present(expansion.field, rational):
            found[i, j] = tuple(x for n, x in enumerate(points) if n not in ideal.pivots())
            if len(ideal.dict()) > ideal.nrows():
                others.append((i, j, points, ideal))
        if others:
            self._refuse_web(others)
        left, right = local.representatives(p, rational), local.representatives(q, rational)
        everywhere = {
            (i, j): found[g, h]
            for i, g in enumerate(left)
            for j, h in enumerate(right)
            if (g, h) in found
        }
        return layout.ListedLayout(p, q, everywhere)

    def _refuse_web(self, sites: list[tuple[int, int, Points, Any]]) -> None:
        """Raise the right error, given the sites whose ideals are not monomial."""
        from wlm_sage.spectral.commuting import has_web

        for i, j, points, ideal in sites:
            if has_web(*(_multiplication(x, points, ideal) for x in ((1, 0), (0, 1)))) is False:
                raise NoJordanWeb(
                    f"the {self._title()} has no Jordan web: X and Y have none on their common "
                    f"generalized eigenspace at (i,j) = ({i},{j}); jordan_type() still works"
                )
        i, j = sites[0][:2]
        raise ValueError(
            f"the relations of the {self._title()} at (i,j) = ({i},{j}) are not monomials, so it "
            "has no web of staircases: try common_jordan_basis(A.X(), A.Y())"
        )

    def _presentation(self) -> tuple[Labels, Any]:
        labels = Labels(self._p, self._q)
        limits.check(
            Cost(entries=labels.size), "the web of this quotient", "use counts() or J[i,j]"
        )

        def restrict(matrix: Any, inverse: bool) -> Any:
            """Combine the rows of Q by the lifts, or the columns of its inverse by the images."""
            source, target = (labels, self._keys) if inverse else (self._keys, labels)
            entries = {
                (row, target.index(key)): c
                for row, name in enumerate(source)
                for key, c in (self._image if inverse else self._lift)(name).items()
            }
            change = _over(matrix.base_ring(), source.size, target.size, entries)
            result = matrix * change if inverse else change * matrix
            result.set_immutable()
            return result

        return labels, restrict

    def lift(self, x: Any) -> Any:
        r"""
        Return an element of the fundamental algebra whose image is ``x``.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: V = WLM(3, 4).minimal_model_algebra()
            sage: V.lift(V[2,2])
            W[1,2]
        """
        ring = self.base_ring()
        terms = self._lifted(self(x))
        inside = all(c in ring for c in terms.values())
        return self._model.fusion_algebra(ring if inside else ring.fraction_field())(terms)

    def kernel(self) -> Any:
        r"""
        Return the ideal of the fundamental algebra that is divided out.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(3, 4).minimal_model_algebra().kernel().dimension()
            61
        """
        whole = self._model.fusion_algebra(self._exact().base_ring())
        return whole.ideal([whole._from_terms(terms) for terms in self._relations()])
