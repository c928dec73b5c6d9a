"""A table from single fusion rules, and reading those from a dict."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from wlm_sage.arithmetic.sums import Sum
from wlm_sage.errors import shown, with_prefix
from wlm_sage.fusion.tables.axioms import Pair, Source, not_commutative, on_lines
from wlm_sage.fusion.tables.completion import IncompleteRules, completed
from wlm_sage.fusion.tables.labels import UserLabels, as_label, text_of
from wlm_sage.fusion.tables.numbers import rational
from wlm_sage.fusion.tables.spelling import UNIT
from wlm_sage.fusion.tables.structure_constants import check_size
from wlm_sage.fusion.tables.tables import UncheckedTable

_OTHER_UNITS = ("0", "I", "id", "Id", "e", "E", "vac")  # which a message may suggest


class Rule(NamedTuple):
    """The product of two modules, in the user's labels."""

    left: Hashable
    right: Hashable
    terms: Sum[Hashable]
    line: int | None = None


@contextmanager
def on_line(line: int | None) -> Iterator[None]:
    """Put the number ``line``, if there is one, before the message of a ``ValueError``."""
    try:
        yield
    except ValueError as error:
        if line is None:
            raise
        raise with_prefix(f"line {line}: ", error) from None


def _labels_in_order(
    found: Iterable[Hashable], unit: str, heading: Sequence[Hashable]
) -> UserLabels:
    """
    Return the labels that are ``found``, in the order of a ``heading`` if that has them all.

    Otherwise numbers are sorted, and other labels stand as they come, with the ``unit`` first.
    """
    by_text: dict[str, Hashable] = {}
    for label in (*heading, *dict.fromkeys(found)):
        by_text.setdefault(text_of(label), label)
    check_size(len(by_text))
    if len(by_text) == len(heading):
        return UserLabels(heading)
    if any(isinstance(label, str | tuple) for label in by_text.values()):
        return UserLabels(by_text[text] for text in sorted(by_text, key=lambda text: text != unit))
    return UserLabels(sorted(by_text.values(), key=rational))


def _products(rules: list[Rule], labels: UserLabels) -> tuple[dict[Pair, Sum[int]], Source]:
    """Return the products of the pairs a <= b, having compared those that are given twice."""
    products: dict[Pair, Sum[int]] = {}
    lines: dict[Pair, int | None] = {}
    source = Source(labels.names, lambda a, b: lines.get((a, b)))
    positions: dict[Hashable, int] = {}
    for rule in rules:
        with on_line(rule.line):
            for label in rule.left, rule.right, *rule.terms:
                if label not in positions:
                    positions[label] = labels.position(label)
        a, b = positions[rule.left], positions[rule.right]
        terms = {positions[label]: c for label, c in rule.terms.items() if c}
        earlier = products.setdefault((min(a, b), max(a, b)), terms)
        if earlier != terms and (a, b) in lines:
            first = f"one rule for {source.product(a, b)}"
            difference = source.difference(first, earlier, "another", terms)
            raise ValueError(
                f"the rules are contradictory: {difference}{on_lines([lines[a, b], rule.line])}"
            )
        lines.setdefault((a, b), rule.line)
        if earlier != terms:
            raise not_commutative(source, b, a, earlier, terms)
    return products, source


def _rules_of_a_unit(unit: int, size: int) -> dict[Pair, Sum[int]]:
    return {(min(unit, a), max(unit, a)): {a: 1} for a in range(size)}


def _against_a_unit(unit: int, size: int, products: dict[Pair, Sum[int]]) -> Pair | None:
    """Return one of the ``products`` that shows that the module ``unit`` is not the unit."""
    rules = _rules_of_a_unit(unit, size).items()
    return next((pair for pair, terms in rules if products.get(pair, terms) != terms), None)


def of_rules(
    rules: list[Rule], labels: object, unit: object, heading: Sequence[Hashable] = ()
) -> UncheckedTable:
    """
    Return the table that some ``rules`` determine, with a user's ``labels`` and ``unit``.

    If no ``unit`` is given it is the module 1, unless 0 is a label too or a rule says otherwise.
    """
    if labels is None:
        found = (x for rule in rules for x in (rule.left, rule.right, *rule.terms))
        named = _labels_in_order(found, UNIT if unit is None else text_of(as_label(unit)), heading)
    else:
        named = UserLabels.given(labels, None)
    products, source = _products(rules, named)
    size, one = named.size, named.find(UNIT) if named.find(0) is None else None
    if unit is not None:
        one = named.position(unit)
        if pair := _against_a_unit(one, size, products):
            raise ValueError(
                f"the rules are contradictory: {source.name(one)} is the unit, so "
                f"{source.product(*pair)} must be {source.name(sum(pair) - one)}"
                f"{source.lines(pair)}"
            )
    if one is not None and not _against_a_unit(one, size, products):
        products.update(_rules_of_a_unit(one, size))
    try:
        return UncheckedTable(named, completed(size, products, source), source)
    except IncompleteRules as error:
        for text in _OTHER_UNITS:
            if (u := named.find(text)) is not None and not _against_a_unit(u, size, products):
                advice = f'if {text} is the unit, say so: unit="{text}", or --unit {text}'
                raise ValueError(f"{error}; {advice}") from None
        raise ValueError(str(error)) from None


def terms_of_dict(terms: object, what: str) -> Sum[Hashable]:
    """Return a user's dict from labels to multiplicities."""
    if not isinstance(terms, Mapping):
        raise ValueError(f"{what} must be a dict from labels to numbers, not {shown(terms)}")
    found: Sum[Hashable] = {}
    for name, number in terms.items():
        try:
            found[as_label(name)] = rational(number)
        except ValueError as error:
            raise ValueError(f"in {what}, for {shown(name)}, {error}") from None
    if len(set(map(text_of, found))) < len(terms):
        raise ValueError(f"{what} has a repeated label: {shown(terms)}")
    return found


def _may_be_multiplicities(rules: Mapping[object, object]) -> bool:
    """Return whether all ``rules`` give lists of numbers, with one for every factor or more."""
    lists = [terms for terms in rules.values() if isinstance(terms, list)]
    if len(lists) < len(rules) or len(set(map(len, lists))) != 1:
        return False
    factors = {as_label(x) for pair in rules if isinstance(pair, tuple) for x in pair}
    are_numbers = not any(isinstance(as_label(x), str | tuple) for terms in lists for x in terms)
    return are_numbers and len(lists[0]) >= max(2, len(factors))


def of_dict(
    rules: Mapping[object, object], labels: object = None, unit: object = None
) -> UncheckedTable:
    """Return the table of ``rules`` ``{(a, b): {c: multiplicity}}`` or ``{(a, b): [c, d]}``."""
    if _may_be_multiplicities(rules):
        raise ValueError(
            "these lists are ambiguous: they may hold labels, or the multiplicity of each module; "
            "write each product as a dict from labels to multiplicities"
        )
    found = []
    for pair, terms in rules.items():
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise ValueError(f"a key of the rules must be a pair of labels, not {shown(pair)}")
        counted = Counter(map(as_label, terms)) if isinstance(terms, list) else terms
        product = terms_of_dict(counted, f"the product of {shown(pair)}")
        found.append(Rule(as_label(pair[0]), as_label(pair[1]), product))
    return of_rules(found, labels, unit)
