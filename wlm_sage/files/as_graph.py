"""Fusion graphs and the graph of a web, as GraphML and DOT."""

import html
import json
from collections.abc import Iterator

from wlm_sage._types import Key, Scalar
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.files.as_json import dumps
from wlm_sage.files.content import Content
from wlm_sage.files.entries import entries, joined, to_float
from wlm_sage.fusion.web import JordanWeb

from sage.rings.integer_ring import ZZ

Edge = tuple[int, int, str, Scalar]  # from, to, the matrix that it belongs to, its weight

_COLOURS = {"X": "blue3", "Y": "red3"}
_OTHER_COLOUR = "black"


def _web(web: JordanWeb) -> tuple[list[str], list[Edge]]:
    names: list[str] = []
    edges: list[Edge] = []
    for subweb in web.components():
        (i, j), arrows = subweb.indices(), subweb._shape().arrows
        place = {point: n for n, point in enumerate(subweb.points(), len(names))}
        names += [f"G({i},{j};{l},{m})" for l, m in place]
        for point, n in place.items():
            ends = zip("XY", arrows, strict=True)
            edges += [(n, place[end[point]], name, 1) for name, end in ends if point in end]
    return names, edges


def _generators(content: Content) -> dict[str, Sum[Key]]:
    """Return the generators of a user's algebra as X, Y, X3, X4, ..."""
    sums = content.algebra._rule.generators().values()
    return {"XY"[n] if n < 2 else f"X{n + 1}": x for n, x in enumerate(sums)}


def _graph(content: Content) -> tuple[str, list[str], list[Edge]]:
    """Return a title, the names of the vertices, and the edges."""
    if content.parts == ("web",):
        return repr(content.web), *_web(content.web)
    matrices = content.matrices
    what = [str(content.element) if name == "N" else name for name in matrices]
    if not content.parts:
        generators = _generators(content)
        matrices = {name: content.algebra.fusion_matrix(x) for name, x in generators.items()}
        what = ["the generators"]
    edges = [
        (row, column, name, weight)
        for name, matrix in matrices.items()
        for (row, column), weight in entries(matrix)
    ]
    return f"{' and '.join(what)} in the {content.title}", content.names(), edges


def _elements(content: Content) -> dict[str, str]:
    """Return, with the graphs of a user's generators, what else it takes to find the table."""
    if content.parts:
        return {}
    sums = {**_generators(content), "unit": content.algebra._rule.unit or {}}
    return {"elements": dumps({name: content.by_position(x) for name, x in sums.items()})}


def graphml(content: Content) -> Iterator[str]:
    """Yield GraphML. Weights that are not all small integers come as floats, and exactly too."""
    title, names, edges = _graph(content)
    integral = all(weight in ZZ and abs(weight) < 2**63 for *_, weight in edges)
    keys = [("graph", "title", "string"), ("node", "label", "string"), ("edge", "matrix", "string")]
    keys.append(("edge", "weight", "long" if integral else "double"))
    keys += [("edge", "exact", "string")] * (not integral)
    elements = _elements(content)
    keys += [("graph", name, "string") for name in elements]

    def data(**values: object) -> str:
        return "".join(f'<data key="{k}">{html.escape(str(v))}</data>' for k, v in values.items())

    def edge(start: int, end: int, name: str, weight: Scalar) -> str:
        sizes = data(weight=weight) if integral else data(weight=to_float(weight), exact=weight)
        return f'<edge source="n{start}" target="n{end}">{data(matrix=name)}{sizes}</edge>\n'

    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for owner, name, kind in keys:
        yield f'<key id="{name}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>\n'
    yield f'<graph edgedefault="directed">{data(title=title, **elements)}\n'
    yield from joined(
        f'<node id="n{n}">{data(label=text)}</node>\n' for n, text in enumerate(names)
    )
    yield from joined(edge(*found) for found in edges)
    yield "</graph>\n</graphml>\n"


def _quoted(text: str) -> str:
    """Return a string of DOT that Graphviz shows as it stands, with no escape or entity."""
    return json.dumps(text.replace("&", "&amp;"), ensure_ascii=False)


def dot(content: Content) -> Iterator[str]:
    """Yield DOT. Its own attribute ``weight`` steers the layout, so ours is ``multiplicity``."""
    title, names, edges = _graph(content)
    yield f"digraph {_quoted(title[:800])} {{\n"
    yield from (f"  {name}={_quoted(text)};\n" for name, text in _elements(content).items())
    yield from joined(f"  n{n} [label={_quoted(text)}];\n" for n, text in enumerate(names))
    yield from joined(
        f'  n{start} -> n{end} [matrix="{name}", multiplicity="{weight}", '
        f'label="{"" if weight == 1 else weight}", color="{_COLOURS.get(name, _OTHER_COLOUR)}"];\n'
        for start, end, name, weight in edges
    )
    yield "}\n"
