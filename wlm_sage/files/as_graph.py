"""Fusion graphs and the graph of a web, as GraphML and DOT."""

import html
import json
import re
from collections.abc import Iterable, Iterator
from xml.etree import ElementTree

from wlm_sage._types import Key, Scalar
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.errors import shown
from wlm_sage.files import fields, table_fields
from wlm_sage.files.access import load_json
from wlm_sage.files.as_json import dumps
from wlm_sage.files.content import Content
from wlm_sage.files.entries import entries, joined, to_float
from wlm_sage.fusion.tables import graph_algebras
from wlm_sage.fusion.tables.axioms import Source
from wlm_sage.fusion.tables.completion import without_last_module
from wlm_sage.fusion.tables.tables import UncheckedTable
from wlm_sage.fusion.web import JordanWeb

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

Edge = tuple[int, int, str, Scalar]  # from, to, the matrix that it belongs to, its weight

_COLOURS = {"X": "blue3", "Y": "red3"}
_OTHER_COLOUR = "black"
_NO_GENERATORS = "of graphs, only the default export of a user's algebra is read"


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
    sums = content.algebra._named_generators().values()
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
    sums = {**_generators(content), "unit": content.algebra._unit_terms() or {}}
    return {"elements": dumps({name: content.by_position(x) for name, x in sums.items()})}


def graphml(content: Content) -> Iterator[str]:
    """Yield GraphML. Weights that are not all small integers come as floats, and exactly too."""
    title, names, edges = _graph(content)
    integral = all(weight in ZZ and abs(weight) < 2**63 for *_, weight in edges)
    keys = [("graph", "title", "string"), ("node", "label", "string"), ("edge", "matrix", "string")]
    keys.append(("edge", "weight", "long" if integral else "double"))
    if not integral:
        keys.append(("edge", "exact", "string"))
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
        f'  n{start} -> n{end} [matrix="{name}", multiplicity="{weight!s}", '
        f'label="{"" if weight == 1 else weight!s}", '
        f'color="{_COLOURS.get(name, _OTHER_COLOUR)}"];\n'
        for start, end, name, weight in edges
    )
    yield "}\n"


def _table(
    nodes: list[tuple[str, str]], elements: str, edges: Iterable[tuple[str, ...]]
) -> UncheckedTable:
    """
    Return the table of the algebra whose generators have these graphs.

    ``nodes`` holds each vertex's identifier and name, and ``edges`` each edge's start, end,
    generator and weight. ``elements`` says in JSON which sums the generators and the unit are.
    """
    size, sums = len(nodes), load_json(elements.encode())
    positions, names = {f"n{n}": n for n in range(size)}, dict(nodes)
    if names.keys() != positions.keys():
        raise ValueError(f"its {size} vertices must have the identifiers n0, n1, ...")
    labels = table_fields.labels(map(names.__getitem__, positions))
    if not isinstance(sums, dict) or len(sums) < 2 or "unit" not in sums:
        raise ValueError(f"elements must name the generators and the unit, unlike {shown(sums)}")
    terms = {name: table_fields.element(x, f"elements.{name}", size) for name, x in sums.items()}
    # A last module is adjoined as a unit, since the algebra may have none.
    entries = {name: {(size, a): c for a, c in x.items()} for name, x in terms.items()}
    if terms.pop("unit"):
        entries["unit"].update({(a, a): 1 for a in range(size)})
    for start, end, name, weight in edges:
        edge = f"the edge from {shown(start)} to {shown(end)} of {shown(name)}"
        is_known = name in entries and start in positions and end in positions
        if not is_known or (place := (positions[start], positions[end])) in entries[name]:
            raise ValueError(f"{edge} is unknown or repeated")
        entries[name][place] = fields.rational(weight, f"the weight of {edge}")
    matrices = [frozen_matrix(QQ, size + 1, size + 1, found) for found in entries.values()]
    constants = without_last_module(graph_algebras.of_graphs(matrices, size).constants)
    return UncheckedTable(labels, constants, Source(labels.names), list(terms.values()))


def table_of_dot(text: str) -> UncheckedTable:
    """Return the table in the ``text`` that :func:`dot` wrote of a user's generators."""

    def string(quoted: str) -> str:
        return html.unescape(str(load_json(quoted.encode())))

    elements = re.search(r'^  elements=(".*"); *$', text, re.MULTILINE)
    nodes = re.findall(r'^  (n[0-9]+) \[label=(".*")\]; *$', text, re.MULTILINE)
    edges = re.findall(r'(n\S+) -> (n\S+) \[matrix="(\w+)", multiplicity="([^"]*)"', text)
    if not elements:
        raise ValueError(_NO_GENERATORS)
    if len(nodes) + len(edges) + 3 != len(text.strip().split("\n")):
        raise ValueError(table_fields.NOT_AS_WRITTEN)
    return _table([(node, string(name)) for node, name in nodes], string(elements[1]), edges)


def table_of_graphml(text: str) -> UncheckedTable:
    """Return the table in the GraphML ``text`` of a user's generators, however it is laid out."""
    try:
        root = ElementTree.fromstring(text)
    except ElementTree.ParseError as error:
        raise ValueError(f"it is not XML, or is cut short ({error})") from None
    names = {key.get("id"): key.get("attr.name") for key in root.iterfind("{*}key")}

    def tagged(path: str) -> Iterator[dict[str | None, str]]:
        """Yield the attributes and the data of each element at ``path``."""
        for element in root.iterfind(path):
            data = element.iterfind("{*}data")
            yield {names.get(x.get("key")): (x.text or "").strip() for x in data} | element.attrib

    graphs = list(tagged("{*}graph"))
    if len(graphs) != 1 or "elements" not in graphs[0]:
        raise ValueError(_NO_GENERATORS)
    try:
        nodes = [(x["id"], x["label"]) for x in tagged("{*}graph/{*}node")]
        edges = [
            (x["source"], x["target"], x["matrix"], x.get("exact") or x["weight"])
            for x in tagged("{*}graph/{*}edge")
        ]
    except KeyError as error:
        raise ValueError(f"a vertex or an edge in it has no {error}") from None
    return _table(nodes, graphs[0]["elements"], edges)
