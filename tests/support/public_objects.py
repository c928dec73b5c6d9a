"""One example of each kind of object that users get, and a way to call all of its methods."""

import inspect
from functools import cache, partial

import wlm_sage
from wlm_sage import WLM

from sage.matrix.special import identity_matrix
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ

ALGEBRAS = [
    "fusion_algebra",
    "boundary_algebra",
    "projective_algebra",
    "minimal_model_algebra",
    "grothendieck_ring",
    "character_ring",
    "extended_algebra",
]
ISING = "s*s = 1 + e; s*e = s"


def builders(p=2, q=3):
    """Return a function for each example; the names are those of the record of the interface."""
    M = WLM(p, q)
    W = M.fusion_algebra()
    found = {"model": lambda: M, **{name: getattr(M, name) for name in ALGEBRAS}}
    return {
        **found,
        "quotient": lambda: W.quotient(W[2, 1] ** 2),
        "user's algebra": lambda: wlm_sage.fusion_algebra(ISING),
        "user's quotient": lambda: wlm_sage.fusion_algebra(ISING).quotient("e - 1"),
        "finite family": lambda: wlm_sage.fusion_algebras.taft(2),
        "infinite family": lambda: wlm_sage.fusion_algebras.singlet(q),
        "element of an infinite family": lambda: wlm_sage.fusion_algebras.singlet(q)["P", 1, 1],
        "orbit algebra": lambda: wlm_sage.fusion_algebras.gl11().orbit_algebra("A(2,0)", "P(1,0)"),
        "subring": lambda: W.subring(W[1, 2]),
        "tensor product": lambda: wlm_sage.fusion_algebra(ISING).tensor_product(W.subring(1)),
        "semisimplification": W.semisimplification,
        "NIM-rep": lambda: W.nimrep({"X": [[2]], "Y": [[2]]}),
        "element": lambda: W[p, q, 1, 1],
        "element of the character ring": lambda: M.character_ring()["+", 1, 2],
        "element of the extended algebra": lambda: M.extended_algebra()["*", 1, 2],
        "keys": W.indices,
        "ideal": lambda: W.ideal(W[2, 1]),
        "web": W.jordan_web,
        "web of two elements": lambda: W.jordan_web(W[1, 2], W[1, 2]),
        "subweb": lambda: M.boundary_algebra().jordan_web()[1, 1][0],
        "report": lambda: WLM(1, 2).fusion_algebra().verify(),
        "table": M.kac_table,
        "table of Q": lambda: wlm_sage.fusion_algebra(ISING).similarity_table(inverse=True),
        "Verlinde formula": lambda: WLM(1, 2).fusion_algebra().verlinde_formula(),
        "closed form": lambda: wlm_sage.closed_form(M.field().gen()),
        "modular data": M.modular_data,
        "projective modular data": lambda: M.modular_data("projective"),
        "minimal modular data": lambda: WLM(2, 5).modular_data("minimal"),
        "cylinder": lambda: M.cylinder_partition_function((p, 1), (1, q)),
        "virasoro_algebra": M.virasoro_algebra,
        "element of the Virasoro algebra": lambda: M.virasoro_algebra()[1, 2 * q, 0, 1],
        "kac_algebra": M.kac_algebra,
        "virasoro_module": lambda: wlm_sage.virasoro_module(0, 0),
        "singular vector": lambda: wlm_sage.virasoro_module(0, 0).singular_vector(2),
        "lattice": lambda: M.lattice(12),
        "link states": lambda: M.lattice(6).states(),
        "link state": lambda: M.lattice(6).states()[0],
        "Jordan cells": lambda: M.lattice(4, (2, 1), (2, 1), detuning=(0, 2)).jordan_cells(),
        "tower": lambda: M.lattice(6).tower(2),
        "element of the Kac algebra": lambda: M.kac_algebra()[3, 4],
        "fusion product": lambda: (
            M.virasoro_algebra()[2, 1].module().fuse(M.virasoro_algebra()[2, 1].module(), 2)
        ),
        "FusionGraph": lambda: W.fusion_graph("Y"),
        "lattice fit": lambda: M.lattice(64).fit(),
        "tensor category": M.tensor_category,
        "quantum-group module": lambda: M.tensor_category()[p, q, 1, 0] * W[1, 2] + W[p, q],
        "quantum-group morphism": lambda: M.tensor_category().r_matrix((p, q), (p, q)),
        "CycleGraph": lambda: wlm_sage.CycleGraph(q),
        "TadpoleGraph": lambda: wlm_sage.TadpoleGraph(q),
        "EyePatchGraph": lambda: wlm_sage.EyePatchGraph(q),
        "Label": lambda: wlm_sage.Label(2, 1),
        "KindLabel": lambda: wlm_sage.KindLabel("+", 1, 1),
    }


@cache
def examples():
    return {name: build() for name, build in builders().items()}


def _definition(thing, name):
    owner = next((c for c in type(thing).__mro__ if name in vars(c)), None)
    return (owner.__module__, vars(owner)[name]) if owner else ("", None)


def methods(thing):
    """Return the public methods that this package defines for an object, by name."""
    found = {}
    for name in dir(type(thing)):
        module, value = _definition(thing, name)
        value = getattr(value, "f", None) or getattr(value, "_cachedfunc", value)
        value = getattr(value, "f", value)
        ours = inspect.isfunction(value) and value.__module__.startswith("wlm_sage")
        if ours and module.startswith("wlm_sage") and not name.startswith("_"):
            found[name] = value
    return found


def _argument(thing, method, name):
    """Return a sensible value for the required parameter ``name`` of a ``method`` of ``thing``."""
    package = type(thing).__module__
    if package.startswith("wlm_sage.models.category"):
        return {"n": 3, "other": thing, "matrix": identity_matrix(2)}.get(name, (1, 2))
    if package.startswith("wlm_sage.virasoro"):
        return {"n": -1, "other": thing, "normalization": "L-n"}.get(name, 2)
    if method == "is_isomorphic":
        return thing
    if method.startswith("lattice"):
        return 4 if name == "L" else (1, 3, 0, 1)
    A = thing.web() if hasattr(thing, "web") else thing
    A = A.parent() if hasattr(A, "is_module") else getattr(A, "_algebra", A)
    if not hasattr(A, "fusion_table"):
        A = WLM(getattr(A, "_p", 2), getattr(A, "_q", 3)).projective_algebra()
    module = [x for x in A.some_elements() if x.is_module()][-1]
    plain = {"i": 1, "j": 1, "r": 1, "s": 2, "n": 3, "position": 0, "tau": 1j, "ring": ZZ}
    plain |= {"k": 2, "level": 9, "depth": 1, "L": 5, "u": 0.3, "rank": 1, "a": 0, "b": 0}
    plain |= {"im_gens": [2, 2], "label": ("G", 0, 0, 0), "normalization": "L-n"}
    if name == "generator" and method != "principal_ideal":
        return "Y"
    if name in plain:
        return plain[name]
    if name in ("left", "right", "index", "name"):
        return module.label()
    if name == "h":
        return A.model().conformal_weight(*A.model().parameters())
    if name == "other" and thing is A:
        return wlm_sage.fusion_algebras.su2(1) if method == "tensor_product" else A
    if name == "graphs":
        return {"Y": [[2]], "X": [[2]]}
    if name == "currents":
        return [A["M", 3, 1]]
    if name == "vector":
        return module.to_vector()
    return [module] if name in ("iter_of_elements", "modules") or method == "prod" else module


def calls(thing):
    """Yield (name, call) for each of our methods."""
    for name, function in methods(thing).items():
        if hasattr(function, "is_shadow") or name == "set_order":  # these only refuse
            continue
        parameters = list(inspect.signature(function).parameters.values())[1:]
        required = [
            p.name for p in parameters if p.default is p.empty and p.kind is p.POSITIONAL_OR_KEYWORD
        ]
        required += [p.name for p in parameters if p.kind is p.VAR_POSITIONAL and p.name != "args"]
        yield name, partial(_call, thing, name, required)


def _call(thing, method, required):
    if method == "subring" and thing.basis().cardinality() == Infinity:
        return thing.subring([thing.one()])
    options = {
        "module_morphism": {"function": lambda x: x, "codomain": thing},
        "fuse": {"depth": 1},
        "l0_jordan_type": {"depth": 1},
    }.get(method, {})
    required = [name for name in required if name not in options]
    return getattr(thing, method)(*(_argument(thing, method, n) for n in required), **options)


def inherited_calls(thing):
    """Yield (name, method) for Sage's methods, and for our shadows of them."""
    ours = {name for name, f in methods(thing).items() if not hasattr(f, "is_shadow")}
    with_side_effects = {"dump", "save", "rename", "reset_name", "inject_variables"}
    for name in sorted({*dir(thing), *dir(type(thing))}):
        if not name.startswith("_") and name not in ours | with_side_effects:
            method = getattr(thing, name, None)
            if callable(method):
                yield name, method
