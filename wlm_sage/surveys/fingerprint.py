"""Tell one user's function from another, so that a file never mixes the results of two."""

import dis
import hashlib
import re
from functools import partial
from types import CellType, CodeType, FunctionType, MethodType, ModuleType

from wlm_sage._types import SageObject
from wlm_sage.surveys.records import Header
from wlm_sage.surveys.values import PROMPTS, resolved

_ADDRESS = re.compile(r" at 0x[0-9a-f]+")
_GLOBAL_LOADS = ("LOAD_GLOBAL", "LOAD_NAME")


def header_of(function: object, with_lines: bool = False) -> Header:
    """
    Return the name of a function, and a digest of its code and of the values that it uses.

    Functions and classes that it names are followed if they come from its own module or from
    the prompt; those of other modules count by their names. Line numbers, comments, addresses
    and the order of sets make no difference.

    From Python 3.13 on a class knows its first line. Release 1.0 let that number into some
    digests, and ``with_lines`` gives those, so that its files resume.
    """
    inner = function
    while isinstance(inner, partial):
        inner = inner.func
    name = getattr(inner, "__name__", type(inner).__name__)
    home = {*PROMPTS, None, getattr(inner, "__module__", None)}
    followed: dict[object, int] = {}

    def digest(value: object, above: tuple[int, ...]) -> str:
        value = resolved(value)
        if id(value) in above:  # it holds itself
            return f"up {above.index(id(value))}"
        if isinstance(value, FunctionType | type) and value.__module__ in home:
            if value in followed:
                return f"again {followed[value]}"
            followed[value] = len(followed)
        text, parts = _parts(value, home, with_lines)
        digests = [digest(part, (*above, id(value))) for part in parts]
        if isinstance(value, set | frozenset):
            digests.sort()
        return hashlib.sha256(ascii([type(value).__name__, text, digests]).encode()).hexdigest()

    return Header(str(name), digest(function, ())[:16])


def _parts(value: SageObject, home: set[str | None], with_lines: bool) -> tuple[str, list[object]]:
    """Return what tells ``value`` from others of its type: a text, and further objects."""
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
        return value.__name__, []
    if isinstance(value, FunctionType | type):
        if value.__module__ not in home:
            return value.__qualname__, []
        if isinstance(value, FunctionType):
            return "", _uses(value, with_lines)
        members = vars(value).items()
        own = {k: v for k, v in members if callable(v) or not k.startswith(("__", "_abc_"))}
        return value.__qualname__, [value.__bases__, own]
    if hasattr(type(value), "tobytes"):  # an array, which prints only its corners
        return f"{value!s} {hashlib.sha256(value.tobytes()).hexdigest()}", []
    if type(value).__module__ in home and hasattr(value, "__dict__"):
        return "", [type(value), vars(value)]
    # Sage's cached functions keep what they wrap in `f`; elements print without their parents.
    wrapped = [getattr(value, name, None) for name in ("__wrapped__", "f") if callable(value)]
    parent = str(value.parent()) if callable(getattr(type(value), "parent", None)) else ""
    return _ADDRESS.sub("", f"{value!s} {parent}"), [x for x in wrapped if type(x) is FunctionType]


def _without_first_line(body: CodeType) -> list[object]:
    """Return the instructions of a class's body, less the one that loads its line number."""
    steps = [op for op in dis.get_instructions(body) if op.opname != "EXTENDED_ARG"]
    del steps[[op.argval for op in steps].index("__firstlineno__") - 1]
    return [(op.opname, op.argval) for op in steps]


def _uses(function: FunctionType, with_lines: bool) -> list[object]:
    """Return the code of a function, its defaults, and the outer variables that it names."""
    names, codes = set[str](), [function.__code__]
    while codes:
        code = codes.pop()
        loads = (op for op in dis.get_instructions(code) if op.opname in _GLOBAL_LOADS)
        names.update(op.argval for op in loads)
        codes.extend(const for const in code.co_consts if isinstance(const, CodeType))
    outer = {name: function.__globals__[name] for name in sorted(names & set(function.__globals__))}
    empty = CellType()
    closure = dict(zip(function.__code__.co_freevars, function.__closure__ or (), strict=True))
    if not with_lines:
        closure.pop("__classdict__", None)  # through which annotations see all of their class
    cells = [cell.cell_contents for cell in closure.values() if cell != empty]
    return [function.__code__, function.__defaults__, function.__kwdefaults__, outer, cells]
