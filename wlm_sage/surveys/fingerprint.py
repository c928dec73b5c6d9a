"""Tell one user's function from another, so that a file never mixes the results of two."""

import dis
import hashlib
import importlib
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache, partial
from importlib.util import find_spec, resolve_name
from types import CellType, CodeType, FunctionType, MethodType, ModuleType

from wlm_sage._types import SageObject
from wlm_sage.surveys.records import Header
from wlm_sage.surveys.values import PROMPTS, resolved

_ADDRESS = re.compile(r" at 0x[0-9a-f]+")
_GLOBAL_LOADS = ("LOAD_GLOBAL", "LOAD_NAME")

# The printed names of the parents that are known by them, and whose elements print in full.
_EXACT_PARENT = re.compile(
    r"(Full MatrixSpace of [\w ]+? matrices over |Vector space of dimension [0-9]+ over "
    r"|Ambient free module of rank [0-9]+ over the principal ideal domain "
    r"|\w+ Polynomial Ring in [\w, ]+? over |(?!Quotient)[\w ]+ of WLM\([0-9,]+\) over )*"
    r"(Integer Ring|Rational Field|Real Double Field|The Infinity Ring|Finite Field of size [0-9]+"
    r"|Cyclotomic Field of order [0-9]+ and degree [0-9]+|Partitions)"
)
_OTHER_NAME = re.compile(
    r"WLM\([0-9,]+\)|(Real|Complex) Field with [0-9]+ bits of precision|Complex Double Field"
    r"|Algebraic (Real )?Field"
)
_PLAIN_TYPES = {"float", "complex", "range", "Fraction", "Decimal", "PurePath", "BuiltinFunction"}
# A parent's text ends with its class, which releases 1.0 and 1.1 had in these modules.
_FORMER_HOMES = {
    "wlm_sage.models.wlm.": "wlm_sage.model.",
    "wlm_sage.models.algebras.": "wlm_sage.wlm.",
}


def header_of(function: object, with_files: bool = True, with_lines: bool = False) -> Header:
    """
    Return the name of a function, and a digest of its code and of the values that it uses.

    Functions, classes and modules that it names are followed if they are the user's own; those of
    installed libraries count by their names. Line numbers, comments, addresses and the order of
    sets make no difference. Workers import the user's modules afresh, so ``with_files`` the code in
    their files counts too: it may have been edited since this process read it.

    Releases 1.0 and 1.1 read no files, and knew most values by their text alone. Where that text
    tells all, the digest is still theirs, so that their surveys resume. From Python 3.13 on a class
    knows its first line. Release 1.0 let that number into some digests; ``with_lines`` gives those.
    """
    inner = function
    while isinstance(inner, partial):
        inner = inner.func
    name = getattr(inner, "__name__", type(inner).__name__)
    home = {*PROMPTS, None, getattr(inner, "__module__", None)}
    followed: dict[SageObject, int] = {}

    @cache
    def is_own(module: str | None) -> bool:
        return module in home or _is_users_module(str(module))

    def digest(value: object, above: tuple[int, ...]) -> str:
        value = resolved(value)
        if id(value) in above:  # it holds itself
            return f"up {above.index(id(value))}"
        is_code = isinstance(value, FunctionType | type) and is_own(value.__module__)
        if is_code or (isinstance(value, ModuleType) and _is_users_module(value.__name__)):
            if value in followed:
                return f"again {followed[value]}"
            followed[value] = len(followed)
        text, parts = _parts(value, is_own, with_lines)
        digests = [digest(part, (*above, id(value))) for part in parts]
        if isinstance(value, set | frozenset):
            digests.sort()
        return hashlib.sha256(ascii([type(value).__name__, text, digests]).encode()).hexdigest()

    found = digest(function, ())
    if with_files and (stored := _stored_code(followed)):
        found = digest([found, stored], ())
    return Header(str(name), found[:16])


def _is_users_module(name: str) -> bool:
    """Return whether the module ``name`` is in a file of the user, and in no installed library."""
    top = name.partition(".")[0]
    if top in ("sage", "wlm_sage", *PROMPTS, *sys.stdlib_module_names):
        return False
    try:
        spec = find_spec(top)
    except (ImportError, ValueError):  # a module that has no file, such as Cython's
        return False
    places = [spec.origin or "", *(spec.submodule_search_locations or [])] if spec else []
    return bool(places) and not any(re.search("(site|dist)-packages", path) for path in places)


def _parts(
    value: SageObject, is_own: Callable[[str | None], bool], with_lines: bool
) -> tuple[str, list[object]]:
    """
    Return what tells ``value`` from others of its type: a text, and further objects.

    ``is_own`` says whether the code of a module, given by its name, is to be followed.
    """
    if isinstance(value, str | bytes):
        return repr(value), []
    if isinstance(value, int):
        return hex(value), []
    if isinstance(value, list | tuple | set | frozenset):
        return "", list(value)
    if isinstance(value, dict):
        return "", list(value.items())
    if isinstance(value, CodeType):
        if "__firstlineno__" in value.co_names and not with_lines:
            return "class body", _without_first_line(value)
        return value.co_code.hex(), [value.co_consts, value.co_names, value.co_exceptiontable]
    if isinstance(value, partial):
        return "", [value.func, value.args, value.keywords]
    if isinstance(value, MethodType):
        return "", [value.__func__, value.__self__]
    if isinstance(value, property):
        return "", [value.fget]
    if isinstance(value, ModuleType):
        return value.__name__, [_own_variables(value)] if _is_users_module(value.__name__) else []
    if isinstance(value, FunctionType | type):
        if not is_own(value.__module__):
            return value.__qualname__, []
        if isinstance(value, FunctionType):
            return "", _uses(value, with_lines)
        members = vars(value).items()
        own = {k: v for k, v in members if callable(v) or not k.startswith(("__", "_abc_"))}
        return value.__qualname__, [value.__bases__, own]
    if hasattr(type(value), "tobytes"):  # an array, which prints only its corners
        return f"{value!s} {hashlib.sha256(value.tobytes()).hexdigest()}", []
    if is_own(type(value).__module__) and hasattr(value, "__dict__"):
        return "", [type(value), vars(value)]
    # Sage's cached functions keep what they wrap in `f`; elements print without their parents.
    inside = [getattr(value, name, None) for name in ("__wrapped__", "f") if callable(value)]
    wrapped: list[object] = [x for x in inside if type(x) is FunctionType]
    parent = str(value.parent()) if callable(getattr(type(value), "parent", None)) else ""
    text = _ADDRESS.sub("", f"{value!s} {parent}")
    for home, former in _FORMER_HOMES.items():
        text = text.replace(home, former)
    return (text, wrapped) if wrapped or _prints_in_full(value, parent) else ("", _content(value))


def _prints_in_full(value: SageObject, parent: str) -> bool:
    """Return whether the text of ``value``, with the text of its ``parent``, determines it."""
    names = {getattr(value, "__module__", ""), type(value).__module__}
    homes = [sys.modules[name] for name in names & sys.modules.keys()]
    if any(x is value for home in homes for x in vars(home).values()):
        return True  # a library's function or constant, such as euler_phi
    return bool(
        value is None
        or any(kind.__name__ in _PLAIN_TYPES for kind in type(value).__mro__)
        or _EXACT_PARENT.fullmatch(parent)
        or _EXACT_PARENT.fullmatch(str(value))
        or _OTHER_NAME.fullmatch(str(value))
    )


def _content(value: SageObject) -> list[object]:
    """Return what a pickle of ``value`` holds, without what Sage changes as it computes."""
    kinds = {kind.__name__ for kind in type(value).__mro__ if kind.__module__.startswith("sage.")}
    if "Matrix" in kinds:
        return [value.parent(), sorted(value.dict().items())]
    if "GenericGraph" in kinds:
        return [value.weighted(), list(value), list(value.edge_iterator())]
    if "AlgebraicNumber_base" in kinds:
        return [value.minpoly(), value.real().n(100), value.imag().n(100)]
    if "Expression" in kinds:
        return [
            value.operator(),
            value.operands(),
            value.pyobject() if value.is_numeric() else str(value),
        ]
    try:
        reduction = value.__reduce_ex__(4)
    except Exception:  # such as an open file, which has only its text
        return [_ADDRESS.sub("", str(value))]
    if isinstance(reduction, str):
        return [reduction]
    return [list(part) if isinstance(part, Iterator) else _uncached(part) for part in reduction]


def _uncached(state: object) -> object:
    """Return the ``state`` in a pickle without the attributes that hold Sage's cached results."""
    if type(state) is tuple:
        return tuple(map(_uncached, state))
    if type(state) is not dict:
        return state
    kept = (item for item in state.items() if type(item[1]).__module__ != "sage.misc.cachefunc")
    return {name: x for name, x in kept if "cache" not in str(name)}


def _own_variables(module: ModuleType) -> dict[str, object]:
    """Return the variables of ``module``, less those of a ``from sage.all import *``."""
    sages = [vars(x) for name, x in list(sys.modules.items()) if name.startswith("sage.all")]
    return {
        name: value
        for name, value in vars(module).items()
        if not name.startswith("__") and not any(x.get(name, x) is value for x in sages)
    }


def _nested(code: CodeType) -> list[CodeType]:
    """Return ``code``, and that of the functions and classes which it defines, at any depth."""
    inner = (const for const in code.co_consts if isinstance(const, CodeType))
    return [code, *(found for const in inner for found in _nested(const))]


def _imports(code: CodeType, package: str | None) -> Iterator[str]:
    """Yield all that may be a module in the import statements of ``code`` in a ``package``."""
    for part in _nested(code):
        steps = [op for op in dis.get_instructions(part) if op.opname != "EXTENDED_ARG"]
        for level, members, op in zip(steps, steps[1:], steps[2:], strict=False):
            if op.opname == "IMPORT_NAME" and (package or not level.argval):
                yield (name := resolve_name("." * level.argval + op.argval, package))
                yield from (f"{name}.{member}" for member in members.argval or ())


def _stored_code(used: Iterable[SageObject]) -> dict[str, CodeType]:
    """Return the code in the user's files that comes with the ``used`` functions and modules."""
    names, stored = [], {}
    for x in used:
        names.append(x.__name__ if isinstance(x, ModuleType) else str(x.__module__))
        names += _imports(x.__code__, None) if isinstance(x, FunctionType) else ()
    for name in names:  # which grows
        if name in stored or not _is_users_module(name):
            continue
        with suppress(AttributeError, ImportError, OSError):  # not a module, or not in Python
            names.append(package := name.rpartition(".")[0])
            outer: SageObject = package and find_spec(package)
            if outer and not outer.submodule_search_locations:
                continue  # a search inside a plain module would run it
            spec: SageObject = find_spec(name)
            if code := spec.loader.get_code(name):
                stored[name] = code
                names += _imports(code, spec.parent)
    return dict(sorted(stored.items()))


def _without_first_line(body: CodeType) -> list[object]:
    """Return the instructions of a class's body, less the one that loads its line number."""
    steps = [op for op in dis.get_instructions(body) if op.opname != "EXTENDED_ARG"]
    del steps[[op.argval for op in steps].index("__firstlineno__") - 1]
    return [(op.opname, op.argval) for op in steps]


def _uses(function: FunctionType, with_lines: bool) -> list[object]:
    """Return the code of a function, its defaults, and the variables and modules that it names."""
    steps = [op for code in _nested(function.__code__) for op in dis.get_instructions(code)]
    names = {op.argval for op in steps if op.opname in _GLOBAL_LOADS}
    imports = [op.argval for op in steps if op.opname == "IMPORT_NAME"]
    modules = [importlib.import_module(name) for name in imports if _is_users_module(name)]
    outer = {name: function.__globals__[name] for name in sorted(names & set(function.__globals__))}
    empty = CellType()
    closure = dict(zip(function.__code__.co_freevars, function.__closure__ or (), strict=True))
    if not with_lines:
        closure.pop("__classdict__", None)  # through which annotations see all of their class
    cells = [cell.cell_contents for cell in closure.values() if cell != empty]
    code = [function.__code__, function.__defaults__, function.__kwdefaults__]
    return [*code, outer, cells, *modules]
