"""A user who modifies a result does not change the next one."""

import copy
from contextlib import suppress

import numpy
import scipy.sparse
from support.public_objects import calls, examples, methods

from sage.graphs.generic_graph import GenericGraph
from sage.structure.element import Matrix, Vector


def vandalise(value):
    """Change a value, and all inside it, wherever that is allowed."""
    with suppress(TypeError, ValueError):
        if isinstance(value, Matrix | Vector):
            if value.list():
                value[(0, 0) if isinstance(value, Matrix) else 0] += 1
        elif isinstance(value, GenericGraph):
            value.delete_vertices(list(value))
        elif isinstance(value, numpy.ndarray):
            value += 1
        elif scipy.sparse.issparse(value):
            value.data += 1
        elif isinstance(value, dict | list | set | tuple):
            for item in list(value.values() if isinstance(value, dict) else value):
                vandalise(item)
            if not isinstance(value, tuple):
                value.clear()


def snapshot(value):
    if isinstance(value, Matrix | Vector):
        return value.list()
    if isinstance(value, GenericGraph):
        return list(value), list(value.edges(sort=False))
    if isinstance(value, numpy.ndarray) or scipy.sparse.issparse(value):
        return scipy.sparse.coo_array(value).toarray().tolist()
    if isinstance(value, dict):
        return {key: snapshot(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [snapshot(item) for item in value]
    return copy.copy(value) if isinstance(value, set) else repr(value)


def test_results_are_immutable_or_copied():
    """A call may not apply to an example, but each of our methods must answer for one of them."""
    answered, refusals = set(), {}
    for name, thing in examples().items():
        for method, call in calls(thing):
            if method.startswith(("random", "plot", "tikz")):
                continue
            function = methods(thing)[method]
            try:
                first = call()
            except (ValueError, ZeroDivisionError, NotImplementedError) as error:
                refusals[function] = f"{method} of {name}: {error}"
                continue
            answered.add(function)
            before = snapshot(first)
            vandalise(first)
            assert snapshot(call()) == before, (name, method)
            is_sages = isinstance(thing, GenericGraph)  # whose methods change these matrices
            if isinstance(first, Matrix) and first.base_ring().is_exact() and not is_sages:
                assert first.is_sparse() and first.is_immutable(), (name, method)
    never = {f.__qualname__: why for f, why in refusals.items() if f not in answered}
    assert never.keys() == {"WLMAlgebra.fusion_graph_components"}, never  # it only explains
