"""Fusion graphs and the graph of a web, as GraphML and DOT."""

import html
import json
from collections.abc import Iterator

from wlm_sage._types import Scalar
from wlm_sage.exporting.content import Content
from wlm_sage.exporting.entries import entries, joined, to_float

from sage.rings.integer_ring import ZZ

Edge = tuple[int, int, str, Scalar]  # from, to, the matrix that it belongs to, its weight

_COLOURS = {"X": "blue3", "Y": "red3", "N": "black"}


def _graph(content: Content) -> tuple[str, list[str], list[Edge]]:
    """Return a title, the names of the vertices, and the edges."""
    if content.parts != ("web",):
        what = [str(content.element) if name == "N" else name for name in content.matrices]
        edges = [
            (row, column, name, weight)
            for name, matrix in content.matrices.items()
            for (row, column), weight in entries(matrix)
        ]
        return f"{' and '.join(what)} in the {content.title}", content.names(), edges
    place = {column: n for n, column in enumerate(content.web.columns())}
    edges = [
        (n, place[lower], name, 1)
        for (i, j, l, m), n in place.items()
        for name, lower in (("X", (i, j, l - 1, m)), ("Y", (i, j, l, m - 1)))
        if lower in place
    ]
    return repr(content.web), [f"G({i},{j};{l},{m})" for i, j, l, m in place], edges


def graphml(content: Content) -> Iterator[str]:
    """Yield GraphML. Weights that are not all small integers come as floats, and exactly too."""
    title, names, edges = _graph(content)
    integral = all(weight in ZZ and abs(weight) < 2**63 for *_, weight in edges)
    keys = [("graph", "title", "string"), ("node", "label", "string"), ("edge", "matrix", "string")]
    keys.append(("edge", "weight", "long" if integral else "double"))
    keys += [("edge", "exact", "string")] * (not integral)

    def data(**values: object) -> str:
        return "".join(f'<data key="{k}">{html.escape(str(v))}</data>' for k, v in values.items())

    def edge(start: int, end: int, name: str, weight: Scalar) -> str:
        sizes = data(weight=weight) if integral else data(weight=to_float(weight), exact=weight)
        return f'<edge source="n{start}" target="n{end}">{data(matrix=name)}{sizes}</edge>\n'

    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for owner, name, kind in keys:
        yield f'<key id="{name}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>\n'
    yield f'<graph edgedefault="directed">{data(title=title)}\n'
    yield from joined(
        f'<node id="n{n}">{data(label=text)}</node>\n' for n, text in enumerate(names)
    )
    yield from joined(edge(*found) for found in edges)
    yield "</graph>\n</graphml>\n"


def dot(content: Content) -> Iterator[str]:
    """Yield DOT. Its own attribute ``weight`` steers the layout, so ours is ``multiplicity``."""
    title, names, edges = _graph(content)
    yield f"digraph {json.dumps(title[:800])} {{\n"
    yield from joined(f"  n{n} [label={json.dumps(text)}];\n" for n, text in enumerate(names))
    yield from joined(
        f'  n{start} -> n{end} [matrix="{name}", multiplicity="{weight}", '
        f'label="{"" if weight == 1 else weight}", color="{_COLOURS[name]}"];\n'
        for start, end, name, weight in edges
    )
    yield "}\n"
