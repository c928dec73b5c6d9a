"""Fusion rings with infinitely many modules, whose labels are numbers, text and tuples."""

import itertools
import re
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from numbers import Integral, Rational

from wlm_sage import limits, progress
from wlm_sage._pickling import Reduction, by_method, by_name
from wlm_sage._types import Key
from wlm_sage.arithmetic.scalars import Scalars
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.errors import cut, integer, require, shown
from wlm_sage.fusion import arguments, sage_overrides
from wlm_sage.fusion.algebra import FusionAlgebra
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.fusion.finite_element import FiniteFusionElement
from wlm_sage.fusion.keys import Keys
from wlm_sage.fusion.rule import FusionRule
from wlm_sage.fusion.tables.labels import as_label, number_or_text, text_of
from wlm_sage.fusion.tables.notation import OpenNotation
from wlm_sage.render.report import VerificationReport

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

_LIKE_ANOTHER_LABEL = re.compile(r"-?[0-9]+(/[0-9]+)?|\w*\(.*\)|")
_PUNCTUATION = re.compile(" ?([(),]) ?")
_MOST_BRACKETS = 100  # in the text of one label, since tuples are printed by recursion
_FINITE_RINGS = "make a finite ring with subring(), or in a family with orbit_algebra()"


def _exact_label(name: object) -> Key:
    """Return ``name`` as text, a rational number or a tuple of such, or raise ``ValueError``."""
    if isinstance(name, tuple | list):
        parts = tuple(map(_exact_label, name))
        if any(isinstance(part, str) and _PUNCTUATION.search(part) for part in parts):
            raise ValueError(
                f"the text in {shown(name)} has a comma or a round bracket, so that it would print "
                "as another tuple"
            )
        return parts
    if isinstance(name, bool) or not isinstance(name, str | Rational):
        raise ValueError(
            f"a label holds text, integers and exact fractions such as QQ(1)/2, not {shown(name)}"
        )
    label = as_label(name)
    if isinstance(label, str) and _LIKE_ANOTHER_LABEL.fullmatch(label):
        raise ValueError(
            f"the text {shown(name)} is not a label: give a number or a tuple as such, and a "
            "fraction in lowest terms"
        )
    return label


def _printed_tuple(text: str) -> Key:
    """Return the tuple that prints as this ``text``, such as ``(a,V(1))``; else the text."""
    tuples: list[list[Key]] = [[]]  # those that are still open
    pieces = _PUNCTUATION.split(text) if text.count("(") <= _MOST_BRACKETS else []
    for word, sign in itertools.zip_longest(pieces[::2], pieces[1::2]):
        if sign == "(":
            tuples.append([])
        if word:
            tuples[-1].append(number_or_text(word))
        if sign == ")" and len(tuples) > 1:
            closed = tuple(tuples.pop())
            tuples[-1].append(closed)
    is_printed = tuples[0] and text_of(tuples[0][0]) == _PUNCTUATION.sub(r"\1", text)
    return tuples[0][0] if is_printed and isinstance(tuples[0][0], tuple) else text


class OpenLabels(Keys[Key]):
    """The labels that the function ``normal_form`` accepts; ``samples`` are some of them."""

    def __init__(self, normal_form: Callable[[Key], object], samples: Sequence[Key]) -> None:
        self._normal_form = normal_form
        self._samples = list(dict.fromkeys(map(self.normalise, samples)))
        self.are_integers = isinstance(self._samples[0], Integral)

    def normalise(self, name: object) -> Key:
        label = _exact_label(_printed_tuple(name) if isinstance(name, str) else name)
        try:
            return _exact_label(self._normal_form(label))
        except (TypeError, ValueError) as error:
            raise ValueError(f"{cut(text_of(label))} is not a module: {error}") from error

    def sort_key(self, key: Key) -> Key:
        """Put numbers before text, and text before tuples."""
        if isinstance(key, tuple):
            return 2, tuple(map(self.sort_key, key))
        return int(isinstance(key, str)), key

    def samples(self) -> list[Key]:
        return list(self._samples)


class InfiniteRule(FusionRule[Key]):
    """A rule on open labels, whose first sample is the unit; ``identity`` tells it from others."""

    unit: Sum[Key]

    def __init__(self, name: str, keys: OpenLabels, identity: object) -> None:
        self.name, self.keys, self._identity = name, keys, identity
        self.unit = {keys.samples()[0]: 1}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, InfiniteRule) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self.name)

    @cached_property
    def notation(self) -> OpenNotation:
        return OpenNotation(self)


@sage_overrides.refusing_methods_of(
    FiniteFusionElement, "to_vector", "_vector_", "_matrix_", instead=_FINITE_RINGS
)
class InfiniteElement(FusionElement):
    """A linear combination of the modules of an infinite ring."""

    _converts_silently = False  # A map to a finite ring forgets much, so it must be asked for.


@sage_overrides.refusing_methods_of(FiniteFusionAlgebra, "quotient", "gens", instead=_FINITE_RINGS)
class InfiniteFusionAlgebra(FusionAlgebra):
    """The parent of an infinite rule."""

    Element = InfiniteElement
    _rule: InfiniteRule

    def verify(self, modules: object) -> VerificationReport:
        r"""
        Check the unit, commutativity and associativity on some modules.

        INPUT:

        - ``modules`` -- a list of elements, labels or text

        OUTPUT: a report. The first false statement raises :class:`~wlm_sage.VerificationError`,
        which names its modules.

        EXAMPLES::

            sage: from wlm_sage import fusion_algebras
            sage: fusion_algebras.singlet(3).verify(["M(1,2)", "P(0,1)", "F(1/2)"])
            Fusion algebra singlet(3): 3 statements checked
            Checked:
              1. M(1,1) is the unit on 3 given modules
                 method: exact, by multiplying out
              2. ab = ba for all pairs of them
                 method: exact, by multiplying out
              3. (ab)c = a(bc) for all triples of them
                 method: exact, by multiplying out
        """
        rule, keys, scalars = self._rule, arguments.module_keys(self, modules), Scalars(ZZ)
        if not keys:
            raise ValueError("verify() needs at least one module")
        limits.check("testing these triples", steps=100 * len(keys) ** 3, instead="give fewer")
        names = {key: rule.shown({key: 1}) for key in keys}
        (one,), unit = rule.unit, rule.shown(rule.unit)
        for a in keys:
            require(rule.product(one, a) == rule.product(a, one) == {a: 1}, f"{unit}*{names[a]}")
        for a, b in itertools.combinations(keys, 2):
            statement = f"{names[a]}*{names[b]} = {names[b]}*{names[a]}"
            require(rule.product(a, b) == rule.product(b, a), statement)
        for a, b, c in progress.track(itertools.product(keys, repeat=3), len(keys) ** 3, "triples"):
            left = rule.multiply(rule.product_in(a, b, scalars), {c: ZZ.one()}, scalars)
            right = rule.multiply({a: ZZ.one()}, rule.product_in(b, c, scalars), scalars)
            x, y, z = names[a], names[b], names[c]
            require(left == right, f"({x}*{y})*{z} = {x}*({y}*{z})")
        given = "1 given module" if len(keys) == 1 else f"{len(keys)} given modules"
        statements = [
            f"{unit} is the unit on {given}",
            "ab = ba for all pairs of them",
            "(ab)c = a(bc) for all triples of them",
        ]
        checked = [(statement, "exact, by multiplying out") for statement in statements]
        return VerificationReport(rule.title[0].upper() + rule.title[1:], checked)


def _not_a_number(label: Key) -> Key:
    """Return a ``label`` of a ring in which numbers are scalars, since its unit is not a number."""
    if isinstance(label, Rational):
        raise ValueError("a number is a label only if the unit is one, or if label= accepts it")
    return label


class FunctionRule(InfiniteRule):
    """The rule of the arguments of :func:`infinite_fusion_algebra`."""

    def __init__(
        self,
        product: Callable[[Key, Key], object],
        unit: object,
        label: Callable[[Key], object] | None,
        name: str | None,
    ) -> None:
        default = _exact_label if isinstance(unit, Rational) else _not_a_number
        keys = OpenLabels(label or default, [unit])
        self.arguments = product, keys.samples()[0], label, name
        title = "infinite fusion algebra" if name is None else f"fusion algebra {name}"
        super().__init__(title, keys, self.arguments)
        self._function = product

    def product(self, x: Key, y: Key) -> Sum[Key]:
        # No product is kept: the function may read a variable that changes, such as a level.
        terms = self._function(x, y)
        total: Sum[Key] = {}
        try:
            if not isinstance(terms, Mapping):
                raise TypeError(f"a dict from labels to multiplicities is needed: {shown(terms)}")
            for name, m in terms.items():
                if m := integer(m, "a multiplicity"):
                    z = self.keys.normalise(_exact_label(name))
                    total[z] = total.get(z, 0) + m
        except (TypeError, ValueError) as error:
            place = f"{self.shown({x: 1})}*{self.shown({y: 1})}"
            raise ValueError(f"in the product {place}, {error}") from error
        return {z: m for z, m in total.items() if m}


class FunctionAlgebra(InfiniteFusionAlgebra):
    r"""
    A ring from :func:`~wlm_sage.infinite_fusion_algebra`.

    EXAMPLES::

        sage: from wlm_sage import infinite_fusion_algebra
        sage: infinite_fusion_algebra(lambda a, b: {a + b: 1}, 0, name="U(1)")
        Fusion algebra U(1) over Rational Field
    """

    _rule: FunctionRule

    def __reduce__(self) -> Reduction:
        if self.base_ring() is QQ:
            return by_name("infinite_fusion_algebra", *self._rule.arguments)
        return by_method(self.change_ring(QQ), "change_ring", self.base_ring())


def infinite_fusion_algebra(
    product: object, unit: object, label: object = None, name: object = None
) -> FunctionAlgebra:
    r"""
    Return the commutative ring, over ``QQ``, whose modules multiply by a function.

    A label is an integer, an exact fraction, text, or a tuple of such; ``("F", 1/2)`` prints as
    ``F(1/2)``. The axioms are not tested until you call ``verify(modules)`` or
    ``subring(modules)``. The ring can be pickled if its functions can. An element reads back from
    its ``repr``, but ASCII and LaTeX may respell text, as ``σ`` to the other label ``sigma``.

    INPUT:

    - ``product`` -- a function of two labels that returns a dict from labels to integers
    - ``unit`` -- the label of the unit
    - ``label`` -- a function that returns the normal form of a label, or raises ``ValueError``. The
      labels from ``product`` pass through it too. By default every label is accepted, but a number
      only if the unit is a number
    - ``name`` -- text to print

    .. SEEALSO:: :func:`~wlm_sage.fusion_algebra`, :obj:`~wlm_sage.fusion_algebras`

    EXAMPLES:

    The representations of SU(2), by their spins::

        sage: from wlm_sage import infinite_fusion_algebra
        sage: def product(a, b):
        ....:     return {("V", abs(a[1] - b[1]) + k): 1 for k in range(2*min(a[1], b[1]) + 1)}
        sage: R = infinite_fusion_algebra(product, ("V", 0))
        sage: R["V",1/2]^3, R("V(1) * V(1/2)")
        (2*V(1/2) + V(3/2), V(1/2) + V(3/2))

    TESTS::

        sage: R["V", 0.5]
        Traceback (most recent call last):
        ...
        ValueError: a label holds text, integers and exact fractions such as QQ(1)/2,
        not 0.500000000000000
    """
    if not callable(product):
        raise TypeError(f"product must be a function of two labels, not {shown(product)}")
    if label is not None and not callable(label):
        raise TypeError(f"label must be a function of one label, not {shown(label)}")
    if name is not None and not (isinstance(name, str) and name.isprintable()):
        raise TypeError(f"name must be one line of text, not {shown(name)}")
    return FunctionAlgebra(FunctionRule(product, unit, label, name), QQ)
