"""
What Sage's categories would otherwise get wrong, fail at obscurely, or try on a huge basis.

Sage's generic linear algebra stays available, behind a limit. What has no meaning here, or rests
on an assumption that fails here, raises an error that names the call to use. Each decorator
puts such stand-ins into one of our classes.
"""

from collections.abc import Callable, Collection, Iterable
from inspect import signature
from numbers import Real
from typing import NoReturn, TypeVar

from wlm_sage import limits
from wlm_sage._types import Ring, SageObject

from sage.categories.map import Map
from sage.categories.rings import Rings
from sage.modules.with_basis.morphism import ModuleMorphismFromFunction
from sage.modules.with_basis.subquotient import SubmoduleWithBasis

Class = TypeVar("Class", bound=type)

_IDEMPOTENTS = "primitive_idempotents() and local_summands()"
_REFUSED = {
    "cartan_invariants_matrix": "cartan_matrix() of the Grothendieck ring, or the Jordan web",
    "isotypic_projective_modules peirce_decomposition": _IDEMPOTENTS,
    "orthogonal_idempotents_central_mod_radical": _IDEMPOTENTS,
    "addition_table multiplication_table": "fusion_table()",
    "cayley_graph": "fusion_graph()",
    "nilradical": "radical_basis()",
    "ideal_monoid": "ideal()",
    "over": "change_ring()",
    "magma_generators semigroup_generators objgen": "basis() or polynomial_quotient()",
    "regular_representation trivial_representation free_module": "fusion_matrix()",
    "one_from_one_basis from_base_ring_from_one_basis": "one()",
    "has_standard_involution is_integrally_closed krull_dimension zeta zeta_order": (
        "polynomial_quotient()"
    ),
}
# The power of the dimension with which the work of each grows.
_LIMITED = {
    "submodule echelon_form quotient_module intersection": 2,
    "annihilator annihilator_basis ideal_submodule center center_basis peirce_summand": 3,
    "semisimple_quotient to_finite_dimensional_algebra": 4,
    "derivations_basis": 6,
}


def _install(cls: type, name: str, method: Callable[..., object], doc: str) -> None:
    method.__name__ = method.__qualname__ = name
    method.__doc__ = doc
    method.is_shadow = True  # type: ignore[attr-defined]
    setattr(cls, name, method)


def _refuse(
    cls: type, names: Collection[str], error: Callable[[SageObject, str], Exception]
) -> None:
    """Make each of the methods ``names`` raise ``error(self, name)``, and hide it from ``dir``."""
    inherited: Callable[..., Iterable[str]] = cls.__dir__

    def refusal(name: str) -> Callable[..., NoReturn]:
        def method(self: SageObject, *args: object, **options: object) -> NoReturn:
            raise error(self, name)

        return method

    def listed(self: SageObject) -> list[str]:
        return [name for name in inherited(self) if name not in names]

    for name in names:
        _install(cls, name, refusal(name), "Raise an error that says what to use instead.")
    _install(cls, "__dir__", listed, "Return the names for completion, without those that refuse.")


def _limit(cls: type, name: str, power: int) -> None:
    def method(self: SageObject, *args: object, **options: object) -> object:
        steps = 10 * self._rule.keys.size**power
        limits.check(
            f"Sage's generic {name}()", steps=steps, instead="use the Jordan web, or ideal()"
        )
        if (inherited := getattr(super(cls, self), name, None)) is None:
            raise NotImplementedError(f"Sage has no {name}() for {self}")
        elements = args[0] if args and isinstance(args[0], list | tuple) else args
        for x in elements:
            if isinstance(x, Real | str):
                self._member(x)  # which refuses a number that may mean a module
        return lifting_in_basis_order(inherited(*args, **options), cls)

    _install(cls, name, method, f"Call Sage's generic ``{name}``, if the algebra is small enough.")


def refusing_generic_methods(cls: Class) -> Class:
    """Make a parent refuse Sage's methods that do not apply."""
    instead = {name: call for names, call in _REFUSED.items() for name in names.split()}
    if not hasattr(Rings.ParentMethods, "is_field"):  # as in Sage 10.4, which calls it all the same
        instead["is_integral_domain"] = _IDEMPOTENTS
    message = "Sage's generic {}() does not apply here: use {}"
    _refuse(cls, instead, lambda _, name: NotImplementedError(message.format(name, instead[name])))
    fixed = "the order of the basis is fixed: permute the rows and columns of a result"
    _refuse(cls, ["set_order"], lambda *_: TypeError(fixed))  # since an algebra is shared
    return cls


def refusing_methods_of(
    finite: type, *more: str, instead: str = "compute with chosen modules, or in a finite algebra"
) -> Callable[[Class], Class]:
    """Make a class with an infinite basis refuse the methods of ``finite``, and ``more``."""

    def error(self: SageObject, name: str) -> ValueError:
        return ValueError(
            f"{name.strip('_')}() needs a finite basis, and that of the {self._rule.title} "
            f"is infinite: {instead}"
        )

    def decorator(cls: Class) -> Class:
        classes = set(finite.__mro__) - set(cls.__mro__)
        public = {name for each in classes for name in vars(each) if name[0].islower()}
        _refuse(cls, public.union(more) - vars(cls).keys(), error)
        return cls

    return decorator


def limiting_generic_methods(cls: Class) -> Class:
    """Put Sage's generic linear algebra behind the limits."""
    for names, power in _LIMITED.items():
        for name in names.split():
            _limit(cls, name, power)
    return cls


def with_default(
    option: str, value: Callable[[SageObject], object], *names: str
) -> Callable[[Class], Class]:
    """Give the ``option`` of the inherited methods ``names`` the default ``value(self)``."""

    def override(cls: type, name: str) -> None:
        def method(self: SageObject, *args: object, **options: object) -> object:
            inherited = getattr(super(cls, self), name)
            by_position = args and option in list(signature(inherited).parameters)[: len(args)]
            if not by_position and options.get(option) is None:
                options[option] = value(self)
            return inherited(*args, **options)

        _install(cls, name, method, f"Call Sage's ``{name}``, with our default for ``{option}``.")

    def decorator(cls: Class) -> Class:
        for name in names:
            override(cls, name)
        return cls

    return decorator


def lifting_in_basis_order(result: SageObject, ours: type) -> SageObject:
    """Return ``result``; if that is a submodule, its ``lift`` is put :func:`in_basis_order`."""
    if isinstance(result, SubmoduleWithBasis):
        in_basis_order(result.lift, ours)
    return result


def in_basis_order(morphism: SageObject, ours: type) -> SageObject:
    """
    Return a linear ``morphism``, with its matrix in basis order on the parents of class ``ours``.

    passagemath sorts the keys for the matrix, but reads kernels and inverses in basis order. The
    compositions of the morphism are mended too.
    """
    if (sorted_matrix := getattr(morphism, "_matrix_side_bases_orders", None)) is None:
        return morphism

    def matrix(base_ring: Ring = None, side: str = "left", **orders: object) -> object:
        side = "left" if side == "any" else side
        spaces = [morphism.domain(), morphism.codomain()][:: -1 if side == "left" else 1]
        for name, space in zip(("row_order", "column_order"), spaces, strict=True):
            if orders.get(name) is None and issubclass(type(space), ours):
                orders[name] = space.get_order()
        return sorted_matrix(base_ring, side, **orders)

    def composition(first: SageObject, homset: SageObject) -> SageObject:
        composite = Map._composition_(morphism, first, homset)
        if not hasattr(composite, "_matrix_side_bases_orders"):
            return composite
        linear = ModuleMorphismFromFunction(
            homset.domain(), composite, homset.codomain(), homset.homset_category()
        )
        return in_basis_order(linear, ours)

    morphism._matrix_side_bases_orders, morphism._composition_ = matrix, composition
    return morphism
