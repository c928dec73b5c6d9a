"""
The released interface stays: every name, parameter and flag in fixtures/interface.json.

New ones are recorded by ``python -m package.test_interface`` in tests/, which never drops
an old one.
"""

import argparse
import importlib
import inspect
import json

import pytest
from support import FIXTURES
from support.public_objects import examples, methods

import wlm_sage
from wlm_sage import cli

RECORD = FIXTURES / "interface.json"


def functions():
    """Yield (owner, name, function) for everything public."""
    for name in wlm_sage.__all__:
        yield "wlm_sage", name, getattr(wlm_sage, name)
    for owner, thing in examples().items():
        for name, function in methods(thing).items():
            if not hasattr(function, "is_shadow"):
                yield owner, name, function


def signature(function):
    if inspect.isclass(function) and not issubclass(function, tuple):
        function = function.__init__
    if not inspect.isfunction(function) and not inspect.isclass(function):
        return []
    return [
        ("keyword " if p.kind is p.KEYWORD_ONLY else "") + str(p.replace(annotation=p.empty))
        for p in inspect.signature(function).parameters.values()
        if p.name != "self"
    ]


def commands():
    for command in cli._COMMANDS:
        parser = argparse.ArgumentParser()
        importlib.import_module(f"wlm_sage.cli.{command}").add_arguments(parser)
        flags = []
        for action in parser._actions:
            names = action.option_strings or [action.dest]
            flags += names + [f"{names[-1]} {choice}" for choice in action.choices or ()]
        yield command, flags


def interface():
    found = {f"{owner}: {name}({', '.join(signature(f))})" for owner, name, f in functions()}
    return found | {f"wlm {command} {flag}" for command, flags in commands() for flag in flags}


def keeps(new, old):
    """Whether a signature only adds optional parameters to a released one."""
    if old.endswith(rest := ", **options)") and new.endswith(rest):
        new, old = (signature.removesuffix(rest) + ")" for signature in (new, old))
    if not (old.endswith(")") and new.startswith(old[:-1])):
        return False
    added = new[len(old) - 1 : -1]
    starts_well = added.startswith(", ") or old.endswith("()")
    return starts_well and all("=" in p or "*" in p for p in added.strip(", ").split(", "))


def test_nothing_released_is_gone():
    now = interface()
    released = set(json.loads(RECORD.read_text(encoding="utf-8")))
    assert not [old for old in released - now if not any(keeps(new, old) for new in now)]


def test_everything_public_is_recorded():
    assert not interface() - set(json.loads(RECORD.read_text(encoding="utf-8")))


@pytest.mark.parametrize(
    "new, kept",
    [("f(x, y=1)", True), ("f(x, y)", False), ("f()", False), ("f(xs=1)", False), ("f(z)", False)],
)
def test_what_counts_as_keeping_a_signature(new, kept):
    assert keeps(new, "f(x)") == kept


def test_every_public_name_has_an_example():
    assert not {name for _, name, f in functions() if "sage: " not in (f.__doc__ or "")}


if __name__ == "__main__":
    old = json.loads(RECORD.read_text(encoding="utf-8")) if RECORD.exists() else []
    RECORD.write_text(json.dumps(sorted({*old, *interface()}), indent=0) + "\n", encoding="utf-8")
