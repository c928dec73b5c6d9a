"""What ``verify()`` returns."""

import html
import textwrap
from collections.abc import Iterable

from wlm_sage._pickling import Reduction, by_name
from wlm_sage.errors import shown
from wlm_sage.render import prose
from wlm_sage.render.display import Block

_WIDTH = 100

Pairs = tuple[tuple[str, str], ...]


def _pairs(items: object, name: str) -> Pairs:
    """Return ``items`` as a tuple of pairs of strings."""
    pairs = tuple(items) if isinstance(items, Iterable) else (items,)
    for pair in pairs:
        if not isinstance(pair, tuple | list) or [isinstance(s, str) for s in pair] != [True] * 2:
            raise TypeError(f"{name} must hold pairs of strings, not {shown(pair)}")
    return tuple((first, second) for first, second in pairs)


class VerificationReport(Block):
    r"""
    The statements that ``verify()`` checked, each with its method, and those that it left out.

    A report is always true as a condition, since a false statement raises
    :class:`VerificationError` instead. It is wrapped at the prompt; ``str`` has one line for each
    statement and one for each method. ``latex`` gives numbered lists, for text mode.

    INPUT:

    - ``title`` -- string; what was verified
    - ``checked`` -- pairs of strings (statement, method)
    - ``left_out`` -- pairs of strings (statement, reason)

    EXAMPLES::

        sage: from wlm_sage import VerificationReport
        sage: VerificationReport("A small web", [("XY = YX", "multiplied out over ZZ")],
        ....:                    [("Sage's Jordan form agrees", "it would take minutes")])
        A small web: 1 statement checked, 1 left out
        Checked:
          1. XY = YX
             method: multiplied out over ZZ
        Left out:
          1. Sage's Jordan form agrees
             reason: it would take minutes

    TESTS::

        sage: VerificationReport("A small web", ["XY = YX"])
        Traceback (most recent call last):
        ...
        TypeError: checked must hold pairs of strings, not 'XY = YX'
    """

    __slots__ = ("_data",)
    _data: tuple[str, Pairs, Pairs]

    def __init__(
        self,
        title: str,
        checked: Iterable[tuple[str, str]],
        left_out: Iterable[tuple[str, str]] = (),
    ) -> None:
        if not isinstance(title, str):
            raise TypeError(f"the title must be a string, not {shown(title)}")
        data = title, _pairs(checked, "checked"), _pairs(left_out, "left_out")
        object.__setattr__(self, "_data", data)

    def title(self) -> str:
        r"""
        Return what was verified.

        EXAMPLES::

            sage: from wlm_sage import VerificationReport
            sage: VerificationReport("A small web", [("XY = YX", "multiplied out")]).title()
            'A small web'
        """
        return self._data[0]

    def checked(self) -> Pairs:
        r"""
        Return the pairs (statement, method), in the order of checking.

        EXAMPLES::

            sage: from wlm_sage import VerificationReport
            sage: VerificationReport("A small web", [("XY = YX", "multiplied out")]).checked()
            (('XY = YX', 'multiplied out'),)
        """
        return self._data[1]

    def left_out(self) -> Pairs:
        r"""
        Return the pairs (statement, reason) of the checks that did not run.

        EXAMPLES::

            sage: from wlm_sage import VerificationReport
            sage: VerificationReport("A large web", [], [("XY = YX", "too slow")]).left_out()
            (('XY = YX', 'too slow'),)
        """
        return self._data[2]

    def _heading(self) -> str:
        """Return the title with the numbers of statements."""
        title, checked, left_out = self._data
        heading = f"{title}: {len(checked)} statement{'' if len(checked) == 1 else 's'} checked"
        return heading + (f", {len(left_out)} left out" if left_out else "")

    def _sections(self) -> list[tuple[str, str, Pairs]]:
        """Return each part that is not empty as (its heading, what its remarks are, its pairs)."""
        parts = ("Checked", "method", self.checked()), ("Left out", "reason", self.left_out())
        return [part for part in parts if part[2]]

    def _lines(self) -> list[tuple[str, str]]:
        """Return each line as (its margin, its text)."""
        lines = [("", self._heading())]
        for heading, word, pairs in self._sections():
            lines.append(("", f"{heading}:"))
            for number, (statement, remark) in enumerate(pairs, 1):
                lines += [(f"{number:3}. ", statement), (f"     {word}: ", remark)]
        return lines

    def __str__(self) -> str:
        return "\n".join(margin + text for margin, text in self._lines())

    def __repr__(self) -> str:
        return "\n".join(
            textwrap.fill(
                text,
                _WIDTH,
                initial_indent=margin,
                subsequent_indent=" " * len(margin),
                break_on_hyphens=False,
            )
            for margin, text in self._lines()
        )

    def _art(self, style: str) -> str:
        return prose.as_ascii(repr(self)) if style == "ascii" else repr(self)

    def _latex_(self) -> str:
        lines = [rf"\par\noindent\textbf{{{prose.as_latex(self._heading())}}}"]
        for heading, word, pairs in self._sections():
            lines += [rf"\par\noindent {heading}:", r"\begin{enumerate}\raggedright"]
            for statement, remark in pairs:
                lines.append(rf"\item\relax {prose.as_latex(statement)}")
                lines.append(rf"\par\emph{{{word.title()}:}} {prose.as_latex(remark)}")
            lines.append(r"\end{enumerate}")
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        lines = [f"<p><b>{html.escape(self._heading())}</b></p>"]
        for heading, word, pairs in self._sections():
            items = (
                f"<li>{html.escape(statement)}<br><i>{word.title()}:</i> {html.escape(remark)}</li>"
                for statement, remark in pairs
            )
            lines += [f"<p>{heading}:</p>", "<ol>", *items, "</ol>"]
        return "\n".join(lines)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a verification report cannot be changed")

    def __delattr__(self, name: str) -> None:
        raise AttributeError("a verification report cannot be changed")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, VerificationReport) and self._data == other._data

    def __hash__(self) -> int:
        return hash(self._data)

    def __reduce__(self) -> Reduction:
        return by_name("VerificationReport", *self._data)
