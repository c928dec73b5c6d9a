"""What the rules of all algebras of one model share, and what its quotients do."""

from abc import abstractmethod
from collections.abc import Mapping
from functools import cached_property, partial

from wlm_sage import limits
from wlm_sage._types import Key, Polynomial, Ring, Scalar
from wlm_sage.arithmetic.scalars import Scalars
from wlm_sage.arithmetic.sums import K, Sum, linear_image
from wlm_sage.fusion.families.singlet import SingletRule
from wlm_sage.fusion.rule import FiniteFusionRule, FusionRule, Presentation
from wlm_sage.models.algebras import sites
from wlm_sage.models.algebras.notation import ModuleNotation
from wlm_sage.models.algebras.taylor_decomposition import Rewriting, TaylorDecomposition
from wlm_sage.models.algebras.web_layout import StaircaseLayout
from wlm_sage.models.labels import fold, polynomials
from wlm_sage.models.labels.label import KindLabel, Label
from wlm_sage.models.labels.order import read_label
from wlm_sage.models.notation import names
from wlm_sage.models.tadpole import vertices
from wlm_sage.models.virasoro_picture.branching import induction
from wlm_sage.models.virasoro_picture.rule import VirasoroRule
from wlm_sage.spectral.shapes import Points
from wlm_sage.spectral.web_layout import WebLayout


def _induced_from_singlet(singlet: SingletRule, x: Key) -> Sum[Label]:
    """Return the module of WLM(1,p) that the module ``x`` of the ``singlet`` induces."""
    if x[0] == "F":
        raise ValueError(f"{singlet.shown({x: 1})} induces a twisted module: give only M and P")
    (kind, r, s), p = x, singlet.p
    kappa = 2 - r % 2
    return {read_label(1, p, (kappa, s) if kind == "M" else (1, kappa * p, 0, p - s)): 1}


class WLMRule(FiniteFusionRule[K]):
    """A rule of WLM(p,q), which the fundamental algebra acts on."""

    call: str  # the method of the model that returns the algebra
    prefix: str  # the letter that its modules print with
    readable = ""  # the letters of the quotients whose classes it reads in text
    has_modules = False  # whether the basis are W-modules, and not only their images
    has_characters = False  # whether each element has one character
    has_direct_sums = False  # whether a sum with multiplicities is a module too
    is_fusion = False  # whether + and * are written as the paper writes direct sums and fusion
    has_contragredients = False
    has_integer_dimensions = True  # of most modules

    def __init__(self, p: int, q: int) -> None:
        self.p, self.q = p, q
        self.model_name = f"WLM({p},{q})"

    def _identity(self) -> tuple[object, ...]:
        return type(self), self.p, self.q, self.name

    def __eq__(self, other: object) -> bool:
        return isinstance(other, WLMRule) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash((self.p, self.q, self.name))

    @cached_property
    def notation(self) -> ModuleNotation[K]:
        return ModuleNotation(self)

    @property
    def ambient(self) -> "WLMRule[K]":
        return self

    @property
    @abstractmethod
    def decomposition(self) -> TaylorDecomposition[K]: ...

    @abstractmethod
    def from_fundamental(self, x: Sum[Label]) -> Sum[K]:
        """Return what a sum of modules of the fundamental algebra is here."""

    def has_nonnegative_integer_constants(self) -> bool:
        # A product of W-modules has multiplicities, except in the character ring.
        if self.has_modules:
            return self.is_integral()
        return super().has_nonnegative_integer_constants()

    def fp_is_ring_map(self) -> bool:
        return self.has_modules or super().fp_is_ring_map()

    def as_fundamental(self, x: Sum[K]) -> Sum[Label] | None:
        """Return ``x`` as a sum of modules of the fundamental algebra, or ``None`` if it is not."""
        return None if x else {}

    def module(self, key: Key) -> Label | KindLabel:
        """Return the W-module that a basis element is or comes from, unless its key is a number."""
        return key

    def check_characters(self, what: str) -> None:
        """Refuse ``what`` if an element stands for modules with different characters."""
        if not self.has_characters:
            raise ValueError(
                f"{what} has no meaning in the {self.title}, whose elements stand for modules "
                "with different characters: use the fundamental algebra, the character ring or "
                "the extended algebra"
            )

    def check_modules(self, what: str) -> None:
        """Refuse ``what`` unless the basis elements are W-modules."""
        if not self.has_modules:
            self.check_characters(what)
            raise ValueError(f"{what} needs W-modules, and the {self.title} has only their images")

    def modules(self, x: Sum[K]) -> Sum[Label | KindLabel]:
        """Return a sum of W-modules that has the character of ``x``."""
        return {self.module(key): c for key, c in x.items()}

    def key_of(self, irreducible: KindLabel) -> object:
        """Return the key that an ``irreducible`` would have here; it need not be in the basis."""
        return irreducible

    def from_kind_label(self, key: KindLabel, letter: str) -> Sum[K]:
        """Return what a module outside the fundamental algebra means, written with this letter."""
        raise ValueError(
            f"{names.module(key)} is not in the {self.title}: use the extended algebra"
        )

    def converted(self, source: FusionRule[Key], x: Sum[Key]) -> Sum[K]:
        if isinstance(source, VirasoroRule):
            return self.from_fundamental(linear_image(partial(induction, self.p, self.q), x))
        if isinstance(source, SingletRule) and (1, source.p) == (self.p, self.q):
            return self.from_fundamental(linear_image(partial(_induced_from_singlet, source), x))
        if isinstance(source, WLMRule) and not self.includes(source):
            modules = source.as_fundamental(x)
            if modules is not None:
                return self.from_fundamental(modules)
        return super().converted(source, x)

    def generators(self) -> Mapping[str, Sum[K]]:
        """Return X and Y, which lead from the first vertex of a tadpole to its neighbour."""
        p, q, first = self.p, self.q, [(0, 1)]
        x = fold.fold(p, q, vertices.neighbours(p, 0).items(), first)
        y = fold.fold(p, q, first, vertices.neighbours(q, 0).items())
        return {"X": self.ambient.from_fundamental(x), "Y": self.ambient.from_fundamental(y)}


class SubquotientRule(WLMRule[K]):
    """
    An ideal or a quotient of the fundamental algebra, and so a ``Subquotient`` of itself.

    It is presented in X and Y, and has a web of staircases where nothing is rewritten.
    """

    def lift(self, key: Key) -> Sum[Label]:
        """Return a sum of modules of the fundamental algebra whose image is the element ``key``."""
        return {key: 1}

    @abstractmethod
    def image(self, label: Label) -> Sum[K]:
        """Return the image of a module of the fundamental algebra."""

    def relations(self) -> list[Sum[Label]]:
        """Return generators of the ideal of the fundamental algebra that is divided out."""
        return []

    def points_of_kind(self, kind: sites.Kind) -> Points | None:
        """Return the monomials that are a basis at a site, if its ``kind`` alone decides them."""
        return None

    def points(self, i: int, j: int) -> Points:
        return self.points_of_kind(sites.kind(self.p, self.q, i, j)) or ()

    def rewriting(self, i: int, j: int) -> Rewriting:
        return {}

    @property
    def presentation(self) -> Presentation[K]:
        return _PresentationInXY(self)

    @cached_property
    def decomposition(self) -> TaylorDecomposition[K]:
        return TaylorDecomposition(self.p, self.q, self.keys, {"": (self,)})

    @cached_property
    def web_layout(self) -> WebLayout[K]:
        return StaircaseLayout(self)


class _PresentationInXY(Presentation[K]):
    """The paper's quotient ring, with the further relations of a quotient."""

    variables = ("X", "Y")
    denominator = 2

    def __init__(self, rule: SubquotientRule[K]) -> None:
        self._rule, self._model = rule, (rule.p, rule.q)

    def relations(self, ring: Ring) -> list[Polynomial]:
        p, q = self._model
        limits.check("the quotient ring", steps=(p * q) ** 2 // 4, instead="compute with modules")
        more = [polynomials.of_terms(*self._model, x, ring) for x in self._rule.relations()]
        return [*polynomials.relations(*self._model, ring), *more]

    def polynomial(self, x: Sum[K], ring: Ring) -> Polynomial:
        return polynomials.of_terms(*self._model, linear_image(self._rule.lift, x), ring)

    def in_modules(self, terms: dict[tuple[int, ...], Scalar]) -> Sum[K]:
        return self._rule.from_fundamental(polynomials.in_modules(*self._model, terms))


class QuotientRule(SubquotientRule[K]):
    """A quotient of the fundamental algebra. Products follow from the lifts and the images."""

    def product(self, x: K, y: K) -> Sum[K]:
        scalars = Scalars(self.field)
        product = fold.product_of_sums(self.p, self.q, self.lift(x), self.lift(y), scalars)
        return linear_image(self.image, product)

    def from_fundamental(self, x: Sum[Label]) -> Sum[K]:
        return linear_image(self.image, x)

    def named(self, name: object) -> Sum[K]:
        if isinstance(name, tuple) and len(name) in (2, 4) and name not in self.keys:
            return self.image(read_label(self.p, self.q, name))
        return super().named(name)

    def converted(self, source: FusionRule[Key], x: Sum[Key]) -> Sum[K]:
        if not isinstance(source, QuotientRule) or self.includes(source):
            return super().converted(source, x)
        if any(map(self.from_fundamental, source.relations())):
            raise TypeError(
                f"the {self.title} is not a quotient of the {source.title}, so it has "
                f"no image of {source.shown(x)}: lift() that first"
            )
        return self.from_fundamental(linear_image(source.lift, x))
