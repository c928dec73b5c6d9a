"""The quotient of the fundamental algebra by any relations. This is not in the paper."""

from collections.abc import Sequence
from functools import cached_property, partial

from scipy.sparse import csr_array

from wlm_sage._types import Key, Ring, Scalar, SparseArray
from wlm_sage.arithmetic.matrices import echelon_rows
from wlm_sage.arithmetic.sums import Sum, combination, linear_image
from wlm_sage.errors import integer, shown
from wlm_sage.fusion.constructions.quotients import quotient_map
from wlm_sage.fusion.keys import FiniteKeys, ListedKeys
from wlm_sage.models.algebras import sites
from wlm_sage.models.algebras.fundamental import FundamentalRule
from wlm_sage.models.algebras.rule import QuotientRule
from wlm_sage.models.algebras.taylor_decomposition import Rewriting, TaylorDecomposition
from wlm_sage.models.algebras.taylor_series import Expansion
from wlm_sage.models.algebras.web_layout import SearchedLayout, StaircaseLayout
from wlm_sage.models.characters import series
from wlm_sage.models.labels.label import Label
from wlm_sage.models.labels.order import read_label
from wlm_sage.spectral.shapes import Points
from wlm_sage.spectral.web_layout import Site, WebLayout

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ


def _position(name: object) -> int:
    """Return a user's ``name`` as the number of an element of a basis that the user chose."""
    try:
        return integer(name, "a position")
    except TypeError:
        raise ValueError(f"this basis is Q[0], Q[1], ..., and has no {shown(name)}") from None


class GeneralQuotientRule(QuotientRule[Key]):
    """
    The relations and the basis are sums of modules over ``field``.

    Without a ``basis`` the keys are the labels of the first independent modules, and with one they
    are 0, 1, 2, ...
    """

    prefix = readable = "Q"

    def __init__(
        self,
        whole: FundamentalRule,
        field: Ring,
        relations: Sequence[Sum[Label]],
        basis: Sequence[Sum[Label]] | None,
    ) -> None:
        super().__init__(whole.p, whole.q)
        self._whole, self.field, self._relations, self.basis = whole, field, list(relations), basis
        self._local_algebras: dict[Site, tuple[Points, Rewriting]] = {}
        keys, images = quotient_map(whole, relations, basis, field)
        read = partial(read_label, self.p, self.q) if basis is None else _position
        self.keys: FiniteKeys[Key] = ListedKeys(keys, read)
        self._images, self.unit = images, images[Label(1, 1)]
        self.has_characters = not any(series.multiplicities(self.p, self.q, x) for x in relations)
        self.name = f"quotient of dimension {self.keys.size} of the fundamental fusion algebra"

    def _identity(self) -> tuple[object, ...]:
        return *super()._identity(), self.field, self._relations, self.basis

    def image(self, label: Label) -> Sum[Key]:
        return self._images[label]

    def lift(self, key: Key) -> Sum[Label]:
        return {key: 1} if self.basis is None else self.basis[key]

    def relations(self) -> list[Sum[Label]]:
        return self._relations

    def modules(self, x: Sum[Key]) -> Sum[Key]:
        # Sage's linear combinations skip a factor 1, which would leave integers outside the ring.
        multiples = ({y: m * c for y, m in self.lift(key).items()} for key, c in x.items())
        return combination((terms, 1) for terms in multiples)

    def is_integral(self) -> bool:
        if all(c in ZZ for c in self._coefficients):
            return True
        return all(c in ZZ for c in self.distinct_constants)

    @cached_property
    def _coefficients(self) -> set[Scalar]:
        """The coefficients of all lifts and images, whose products add up to the constants."""
        return {c for x in (*self._images.values(), *(self.basis or ())) for c in x.values()}

    def has_nonnegative_integer_constants(self) -> bool:
        if all(c in ZZ and ZZ(c) >= 0 for c in self._coefficients):
            return True
        return super().has_nonnegative_integer_constants()

    @cached_property
    def _lifts_and_images(self) -> tuple[SparseArray, SparseArray] | None:
        """The arrays of the lifts and of the images, if products with them fit into 64 bits."""
        labels = self._whole.keys
        # The multiplicities in a product of two modules add up to at most that of their dimensions.
        largest = labels.size * max(map(self._whole.fp_dimension, labels))
        if not all(c in ZZ and largest**2 * abs(ZZ(c)) ** 3 < 2**62 for c in self._coefficients):
            return None
        return labels.array(map(self.lift, self.keys)), self.keys.array(map(self.image, labels))

    def whole_matrix(self, x: Key) -> SparseArray | None:
        if self._lifts_and_images is None:
            return None
        lifts, images = self._lifts_and_images
        matrix = sum(int(c) * self._whole.whole_matrix(y) for y, c in self.lift(x).items())
        return csr_array(lifts @ matrix @ images)

    # The local algebras

    @cached_property
    def decomposition(self) -> TaylorDecomposition[Key]:
        if self.field is QQ:
            return super().decomposition
        numbers = [c for x in (*self._relations, *(self.basis or ())) for c in x.values()]
        return _IrrationalDecomposition(self.p, self.q, self.keys, {"": (self,)}, numbers)

    @cached_property
    def _expansions(self) -> list[Expansion]:
        """The Taylor series of the relations."""
        p, q, decomposition = self.p, self.q, self.decomposition
        count = len(sites.up_to_conjugacy(p, q)) if self.field is QQ else (p + 1) * (q + 1)
        expansions = [Expansion(p, q, x, decomposition.field()) for x in self._relations]
        for expansion in expansions:
            expansion.check(count, 9)
        return expansions

    def _local_algebra(self, i: int, j: int) -> tuple[Points, Rewriting]:
        """
        Return the monomials that are a basis at the site (i, j), and the others in terms of them.

        Each multiple of a relation is solved for its term of least degree.
        """
        if (i, j) not in self._local_algebras:
            points = sorted(sites.staircase(self.p, self.q, i, j), key=sum)
            rows: list[Sum[int]] = []
            for expansion in self._expansions:
                taylor = expansion.at(i, j)
                for l, m in points:
                    shifted = enumerate(taylor.get((a - l, b - m)) for a, b in points)
                    rows.append({n: c for n, c in shifted if c})
                rows = echelon_rows(expansion.field, rows)
            solved = {
                points[min(row)]: {points[n]: -row[n] for n in sorted(row)[1:]} for row in rows
            }
            kept = [point for point in points if point not in solved]
            rewriting = {point: x for point, x in solved.items() if x}
            self._local_algebras[i, j] = tuple(kept if rewriting else sorted(kept)), rewriting
        return self._local_algebras[i, j]

    def _conjugate_site(self, i: int, j: int) -> Site:
        """Return the site whose local algebra has the same monomials as that at (i, j)."""
        return sites.least_conjugate(self.p, self.q, i, j) if self.field is QQ else (i, j)

    def points(self, i: int, j: int) -> Points:
        return self._local_algebra(*self._conjugate_site(i, j))[0]

    def rewriting(self, i: int, j: int) -> Rewriting:
        return self._local_algebra(*self._conjugate_site(i, j))[1] and self._local_algebra(i, j)[1]

    @cached_property
    def web_layout(self) -> WebLayout[Key]:
        summands = self.decomposition.summands(up_to_conjugacy=self.decomposition.is_rational)
        is_monomial = not any(self.rewriting(*summand.site) for summand in summands)
        return StaircaseLayout(self) if is_monomial else SearchedLayout(self)


class _IrrationalDecomposition(TaylorDecomposition[Key]):
    """Conjugate sites differ here, so the radical is found as the image of the fundamental one."""

    def radical_basis(self, power: int) -> list[Sum[Key]]:
        ((rule,),), keys = self._parts.values(), self._keys
        rows = [
            {keys.index(key): c for key, c in linear_image(rule.image, x).items()}
            for x in FundamentalRule(self.p, self.q).decomposition.radical_basis(power)
        ]
        echelon = echelon_rows(self._numbers[0].parent(), rows)
        return [{keys.at(n): c for n, c in row.items()} for row in echelon]
