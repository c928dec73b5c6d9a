"""
The contract of a fusion algebra: its rule, its notation and its presentation.

A rule knows no Sage parent; a product of sums is told the ring of its coefficients. A rule needs
``keys``, a ``unit`` and ``product``. Everything else has a default that rests on those, and that
a closed form may replace. Two rules that are equal give the same parent.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Generic, Protocol

from scipy.sparse import csr_array, vstack

from wlm_sage import limits, progress
from wlm_sage._types import Entries, Key, Polynomial, Ring, Scalar, SparseArray
from wlm_sage.arithmetic.matrices import entries_of
from wlm_sage.arithmetic.scalars import Scalars
from wlm_sage.arithmetic.sums import K, Sum
from wlm_sage.errors import cut, shown
from wlm_sage.fusion.keys import FiniteKeys, Keys
from wlm_sage.render import sums
from wlm_sage.spectral import invariants
from wlm_sage.spectral.decomposition import Decomposition
from wlm_sage.spectral.web_layout import WebLayout

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

_SINGLE_PRODUCTS = "take single products"


class Notation(Generic[K]):
    """How modules are written and read. By default a module is written as its key."""

    prefix = "A"
    is_direct_sum = True  # whether + and * are the direct sum and the fusion of modules
    variables: tuple[str, ...] = ()  # names that stand for modules, so that no scalar may have them

    def __init__(self, keys: Keys[K]) -> None:
        self._keys = keys

    def name(self, key: K, style: str, by_weight: bool | str = False) -> str:
        """Return the name of a module in a style of ``render.names``; ``repr`` has "plain"."""
        return f"{self.prefix}[{key!r}]" if style in ("plain", "ascii") else str(key)

    def read(self, text: str) -> Sum[K]:
        """Return the sum that a user's text means, or raise ``ValueError``."""
        return {self._keys.normalise(text): 1}

    def module_of_weight(self, h: Scalar) -> str | None:
        """Return how to ask for the module of the rational weight ``h``, if there is one."""
        return None


class Presentation(Protocol[K]):
    """An algebra as a quotient of a polynomial ring, whose variables are its generators."""

    @property
    def variables(self) -> tuple[str, ...]: ...

    @property
    def denominator(self) -> int:
        """The polynomials of the modules hold in every characteristic that is prime to this."""

    def relations(self, ring: Ring) -> list[Polynomial]:
        """Return generators of the ideal, in a ring of polynomials in the variables."""

    def polynomial(self, x: Sum[K], ring: Ring) -> Polynomial:
        """Return a polynomial that stands for a sum."""

    def in_modules(self, terms: dict[tuple[int, ...], Scalar]) -> Sum[K]:
        """Return the sum that a polynomial, given by its exponents, stands for."""


class FusionRule(ABC, Generic[K]):
    """A commutative and associative product on a basis, which may be infinite."""

    keys: Keys[K]
    unit: Sum[K] | None
    name = "fusion algebra"  # as it stands after "the"
    model_name: str | None = None  # algebras of different models never mix
    caveat = ""  # printed with the name, if the products are not known to be the fusion
    field: Ring = QQ  # holds the structure constants

    @abstractmethod
    def product(self, x: K, y: K) -> Sum[K]:
        """Return the product of two modules as a new dict, with coefficients that are not 0."""

    @cached_property
    def notation(self) -> Notation[K]:
        return Notation(self.keys)

    @property
    def presentation(self) -> Presentation[K] | None:
        return None

    @property
    def ambient(self) -> "FusionRule[K]":
        """The rule in which the generators lie: this one, unless it is an ideal of another."""
        return self

    @property
    def title(self) -> str:
        return f"{self.name} of {self.model_name}" if self.model_name else self.name

    def generators(self) -> Mapping[str, Sum[K]]:
        """Return, by name, elements of the ambient rule that generate it together with its unit."""
        return {}

    def is_integral(self) -> bool:
        """Return whether all structure constants are integers."""
        return True

    def term_bound(self, x: K, y: K) -> int:
        """Return a bound on the number of terms of a product, without computing it."""
        return len(self.product(x, y))

    def coefficient(self, x: K, y: K, z: K) -> Scalar:
        """Return the multiplicity of z in the product of x and y."""
        return self.product(x, y).get(z, 0)

    def product_in(self, x: K, y: K, scalars: Scalars) -> Sum[K]:
        """Return the product of two modules, with coefficients in the ring of the ``scalars``."""
        return {key: scalars[m] for key, m in self.product(x, y).items()}

    def product_of_sums(self, x: Sum[K], y: Sum[K], scalars: Scalars) -> Sum[K]:
        """Return the product of two sums over the ring of the ``scalars``; it may hold zeros."""
        limits.check("this product", steps=10 * len(x) * len(y), instead="use fewer terms")
        total: Sum[K] = {}
        for a, c in progress.track(x.items(), len(x), "product"):
            for b, d in y.items():
                scalar = c * d
                for key, m in self.product(a, b).items():
                    total[key] = total.get(key, 0) + scalar * scalars[m]
        return total

    def multiply(self, x: Sum[K], y: Sum[K], scalars: Scalars) -> Sum[K]:
        """Return the product of sums x and y over the ring of the ``scalars``, without zeros."""
        if len(x) != 1 or len(y) != 1:
            return {key: c for key, c in self.product_of_sums(x, y, scalars).items() if c}
        ((a, c),), ((b, d),) = x.items(), y.items()
        product, scalar = self.product_in(a, b, scalars), c * d
        if scalar.is_one() and not scalars.have_torsion:
            return product
        return {key: term for key, m in product.items() if (term := scalar * m)}

    def named(self, name: object) -> Sum[K]:
        """Return the sum that ``A[name]`` means, for a name that is not text."""
        return {self.keys.normalise(name): 1}

    def includes(self, other: "FusionRule[Key]") -> bool:
        """Return whether another rule is a part of this one, with the same keys."""
        return other == self

    def converted(self, source: "FusionRule[Key]", x: Sum[Key]) -> Sum[K]:
        """Return the image of a sum under the natural map from another rule, if there is one."""
        if self.includes(source):
            return x
        raise TypeError(
            f"there is no map from the {source.title} to the {self.title} "
            f"that takes {source.shown(x)}"
        )

    def words(self, x: Sum[K], style: str, by_weight: bool | str = False) -> list[str]:
        """Return the terms of a sum in order, each with its sign, to be joined by spaces."""
        notation = self.notation
        keys = sorted(x, key=self.keys.sort_key)
        named = ((notation.name(key, style, by_weight), x[key]) for key in keys)
        return sums.words(named, style, direct=notation.is_direct_sum)

    def shown(self, x: Sum[K]) -> str:
        """Return a sum as it stands in a message."""
        return cut(" ".join(self.words(x, "plain")))


class FiniteFusionRule(FusionRule[K]):
    """A rule with a finite basis, and so with matrices and a spectral theory."""

    keys: FiniteKeys[K]

    @property
    def ambient(self) -> "FiniteFusionRule[K]":
        return self

    def term_bound(self, x: K, y: K) -> int:
        return self.keys.size

    def generating_sums(self) -> Sequence[Sum[K]]:
        """Return elements of this rule itself that generate it, together with its unit."""
        named = self.generators() if self.ambient is self else {}
        return list(named.values()) or [{key: 1} for key in self.keys]

    def has_nonnegative_integer_constants(self) -> bool:
        """Return whether the structure constants are multiplicities."""
        return all(c in ZZ and ZZ(c) >= 0 for c in self.distinct_constants)

    @cached_property
    def distinct_constants(self) -> frozenset[Scalar]:
        """The structure constants that are not zero."""
        n = self.keys.size
        limits.check("all structure constants", steps=n**3 // 10, instead=_SINGLE_PRODUCTS)
        keys = list(self.keys)
        rows = progress.track(enumerate(keys), n, "structure constants")
        products = (self.product(x, y) for k, x in rows for y in keys[k:])
        return frozenset(c for product in products for c in product.values())

    def mean_terms(self, keys: Sequence[K]) -> float:
        """Return about how many terms a product with one of the ``keys`` has, from a few."""
        probes = keys[:: 1 + len(keys) // 6]
        lengths = [len(self.product(x, y)) for x in probes for y in self.keys.samples()]
        return sum(lengths) / max(len(lengths), 1)

    def whole_matrix(self, x: K) -> SparseArray | None:
        """Return an integral fusion matrix at once, if that is quicker than product by product."""
        return None

    def matrix_entries(self, x: K) -> Entries:
        """Return the fusion matrix of a module: row n is its product with module n."""
        keys, index, what = self.keys, self.keys.index, "this fusion matrix"
        limits.check(what, entries=keys.size, instead=_SINGLE_PRODUCTS)
        if (array := self.whole_matrix(x)) is not None:
            limits.check(what, memory=200 * array.nnz, instead="use fusion_array()")
            return entries_of(array)
        terms = max(self.term_bound(x, y) for y in keys.samples())
        limits.check(what, entries=keys.size * (terms // 4), instead=_SINGLE_PRODUCTS)
        rows = progress.track(enumerate(keys), keys.size, "fusion matrix")
        return {(row, index(z)): c for row, y in rows for z, c in self.product(x, y).items()}

    def matrix_array(self, x: K) -> SparseArray:
        """Return the fusion matrix of the module x as a SciPy array, if it is integral."""
        limits.check("this fusion matrix", entries=self.keys.size, instead=_SINGLE_PRODUCTS)
        if (array := self.whole_matrix(x)) is not None:
            return array
        n, entries = self.keys.size, self.matrix_entries(x)
        if any(abs(c) >= 2**63 for c in entries.values()):
            raise ValueError("a structure constant has more than 64 bits: use fusion_matrix()")
        places = [row for row, _ in entries], [column for _, column in entries]
        return csr_array((list(map(int, entries.values())), places), shape=(n, n), dtype="int64")

    def structure_constants(self) -> SparseArray:
        """Return the fusion matrices of all modules, one above the other, if they are integral."""
        n = self.keys.size
        limits.check("the array of all structure constants", memory=n**3, instead=_SINGLE_PRODUCTS)
        arrays = [self.matrix_array(x) for x in progress.track(self.keys, n, "structure constants")]
        return csr_array(vstack(arrays, format="csr") if n else (0, 0), dtype="int64")

    @cached_property
    def decomposition(self) -> Decomposition[K]:
        """The local summands; by default the joint generalized eigenspaces of the generators."""
        from wlm_sage.spectral.joint_eigenspaces import JointEigenspaces

        keys = list(self.keys)
        return JointEigenspaces(keys, self.matrix_entries, self.generating_sums(), self.unit)

    def web_generators(self) -> list[Sum[K]]:
        """Return the elements whose web is the default, if there are two: 0 fills a gap."""
        found = list(self.generators().values())
        found = found or [x for x in self.generating_sums() if x != self.unit]
        return found + [{}] * (2 - len(found))

    @cached_property
    def web_layout(self) -> WebLayout[K]:
        """The Jordan web of the two :meth:`web_generators`."""
        from wlm_sage.fusion.element_layout import ElementLayout

        x, y = self.web_generators()
        return ElementLayout(self.decomposition, (x, y), f"the {self.title} has")

    def fp_dimension(self, x: K) -> Scalar:
        """Return the spectral radius of a module, in a number field or in QQbar."""
        return invariants.spectral_radius(self.decomposition, {x: 1})

    def fp_is_ring_map(self) -> bool:
        """Return whether the spectral radii of the modules extend to a ring map."""
        n = self.keys.size
        limits.check("testing the dimensions", steps=1000 * n * n, instead="ask for single modules")
        radius = {key: self.fp_dimension(key) for key in self.keys}
        factors = {x for terms in (self.unit or {}, *self.generating_sums()) for x in terms}
        return all(
            sum(m * radius[z] for z, m in self.product(x, y).items()) == radius[x] * radius[y]
            for x in factors
            for y in radius
        )


def checked_by_weight(by_weight: object) -> bool | str:
    """Return the argument ``by_weight`` of a public call."""
    if isinstance(by_weight, str) and by_weight == "all":
        return "all"
    if by_weight not in (True, False):
        raise TypeError(f'by_weight must be True, False or "all", not {shown(by_weight)}')
    return bool(by_weight)
