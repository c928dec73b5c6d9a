"""The LaTeX of ``wlm report``: a whole document with the data of one model."""

from collections import defaultdict
from collections.abc import Iterator

from wlm_sage import __version__
from wlm_sage._types import Matrix
from wlm_sage.errors import LimitError, for_the_command_line
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.models.algebras.algebra import WLMAlgebra
from wlm_sage.render import prose
from wlm_sage.render.closed_form import closed_form
from wlm_sage.render.report import VerificationReport
from wlm_sage.render.table import Table
from wlm_sage.reports.verification import web_or_reason

from sage.misc.latex import latex

_MOST_MODULES = 300  # of the fundamental algebra; S would no longer be legible on a page
_WIDTH, _HEIGHT = 480, 640  # points
_DIGITS = 124  # on a line of a table
_PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage[margin=18mm]{geometry}
\usepackage{amsmath,amssymb,booktabs,longtable,graphicx,tikz}
\setlength{\parindent}{0pt}\setlength{\parskip}{3pt}\sloppy
\setlength{\defaultaddspace}{2pt}\setlength{\LTpre}{4pt}\setlength{\LTpost}{4pt}
\newsavebox{\formula}
\newcommand{\fitted}[1]{\par\sbox{\formula}{$#1$}%
  \ifdim\wd\formula>\linewidth\resizebox{\linewidth}{!}{\usebox{\formula}}%
  \else\usebox{\formula}\fi\par}
\begin{document}"""

Block = tuple[str, int]  # a family of functions, and their degree in tau


def small(table: Table) -> str:
    """Return a table in small type, as wide as a line of the sheet."""
    return f"{{\\scriptsize\\tabcolsep=4.5pt\n{table.text('latex', _DIGITS)}\n}}"


def _centred(pictures: str) -> str:
    return f"\\begin{{center}}\n{pictures}\\end{{center}}"


def graph(algebra: FiniteFusionAlgebra, x: object) -> str:
    """Return the figure of the fusion graph of ``x``, at most as large as a page of the sheet."""
    return _centred(algebra.tikz_fusion_graph(x, width=_WIDTH, height=_HEIGHT))


def _modules(algebra: WLMAlgebra) -> Iterator[str]:
    model = algebra.model()
    yield r"\section{Weights}"
    yield r"The weights $\Delta_{r,s}$. That of each irreducible is framed where it first occurs."
    yield small(model.kac_table(mark=True))
    yield r"\section{Modules}"
    yield (
        r"A name lists the weights $\Delta_{r\pm a,s\pm b}$ of $\mathcal{R}_{r,s}^{a,b}$. The"
        " dimension is the Frobenius--Perron dimension. The factors and characters of rank 2 and 3"
        " are not in the paper; they are checked by computation, and not proved."
    )
    yield small(algebra.module_table())
    yield r"\section{Characters of the irreducibles}"
    yield r"{\scriptsize\renewcommand{\arraystretch}{1.3}\begin{longtable}{@{}ll@{}}"
    for x in model.character_ring().irreducibles():
        yield rf"${x.text('latex', by_weight=True)}$ & ${latex(x.character(10))}$ \\"
    yield r"\end{longtable}}"


def _fusion(algebra: WLMAlgebra) -> Iterator[str]:
    twice = "2" if algebra.model().parameters()[0] == 1 else ""
    yield r"\section{Fundamental fusion rules}"
    yield rf"The products with $X={twice}(2,1)_{{\mathcal{{W}}}}$ and $Y=(1,2)_{{\mathcal{{W}}}}$."
    yield r"{\scriptsize\renewcommand{\arraystretch}{1.3}\begin{longtable}{@{}lll@{}}"
    yield r"\toprule $\otimes$ & $X$ & $Y$ \\ \midrule \endhead \bottomrule \endfoot"
    x, y = map(algebra._operator, "XY")
    for module in algebra.basis():
        yield " & ".join(f"${latex(z)}$" for z in (module, x * module, y * module)) + r" \\"
    yield r"\end{longtable}}"
    for generator in "XY":
        yield rf"\section{{The fusion graph of ${generator}$}}"
        yield graph(algebra, generator)
    yield from web(algebra, "$X$ and $Y$")


def web(algebra: FiniteFusionAlgebra, generators: str) -> Iterator[str]:
    """Yield the section on the web of the ``generators``, which are given in LaTeX."""
    yield rf"\section{{The Jordan web of {generators}}}"
    found = web_or_reason(algebra)
    if isinstance(found, ValueError):
        yield prose.as_latex(f"None is shown: {for_the_command_line(found)}.")
    else:
        yield _centred(found.tikz(width=_WIDTH, height=_HEIGHT))


def _block_name(block: Block) -> str:
    family, degree = block
    return ["", r"\tau ", r"\tau^2 "][degree] + family


def _blocks(letter: str, whole: Matrix, places: dict[Block, list[int]]) -> Iterator[str]:
    """Yield the blocks that are not zero, each with those that are its rational multiples."""
    found: list[tuple[str, Matrix, list[str]]] = []
    for row in places:
        for column in places:
            if not (block := whole[places[row], places[column]]):
                continue
            name = f"{letter}_{{{_block_name(row)},\\,{_block_name(column)}}}"
            place = min(block.dict())
            for first, other, multiples in found:
                if other.dimensions() == block.dimensions() and other[place]:
                    ratio = block[place] / other[place]
                    if ratio.is_rational() and block == ratio * other:
                        factor = {1: "", -1: "-"}.get(ratio, latex(closed_form(ratio)))
                        multiples.append(f"{name} = {factor}{first}")
                        break
            else:
                found.append((name, block, []))
    for name, block, multiples in found:
        if block.is_diagonal() and block.nrows() > 1:
            value = r"\operatorname{diag}" + closed_form(block.diagonal()).text("latex")
        else:
            value = closed_form(block).text("latex")
        yield rf"\fitted{{{name} = {value}}}"
        if multiples:
            yield r"\hspace*{2em}" + ",\\quad ".join(f"${text}$" for text in multiples) + "\n"


def _modular_data(algebra: WLMAlgebra) -> Iterator[str]:
    data = algebra.model().modular_data()
    basis, places = data.basis(), defaultdict(list)
    for n, (family, _, _, degree) in enumerate(basis):
        places[family, degree].append(n)
    yield r"\section{$S$ and $T$}"
    yield (
        rf"The characters generate a space of dimension {len(basis)}, on which"
        r" $f_i(-1/\tau)=\sum_j S_{ij}f_j(\tau)$ and $f_i(\tau+1)=\sum_j T_{ij}f_j(\tau)$."
        " This basis is not the paper's; the package's manual defines it. $G$ are the projective"
        r" characters, $M$ those of the minimal model, and $B$, $C$ and $D$ are made of the"
        r" derivatives of theta functions."
        " The blocks that are not listed are zero. Their rows and columns have these $(a,b)$:"
    )
    for (family, degree), rows in places.items():
        if degree == 0:
            pairs = ", ".join("$({1},{2})$".format(*basis[n]) for n in rows)
            yield rf"\par\hspace*{{2em}}${family}$: {pairs}."
    yield r"\par\medskip{\small"
    yield from _blocks("S", data.s_matrix(), places)
    yield from _blocks("T", data.t_matrix(), places)
    yield "}"


def check_size(algebra: FiniteFusionAlgebra) -> None:
    """Refuse an algebra whose sheet nobody could read; ``set_limits`` cannot change that."""
    name, size = f"the {algebra._title()}", algebra.dimension()
    if isinstance(algebra, WLMAlgebra):
        name, size = str(algebra.model()), algebra.model().fusion_algebra().dimension()
    if size > _MOST_MODULES:
        raise LimitError(
            f"a data sheet holds at most {_MOST_MODULES} modules, and {name} has {size}: "
            "use --format text, or `wlm table`, `wlm graph` and `wlm web` for its parts"
        )


def whole(lines: list[str], unchecked: str, report: VerificationReport) -> str:
    """Return a document of the ``lines``, then of what is ``unchecked``, and the ``report``."""
    verified = [r"\section{What was verified}", unchecked, rf"{{\small {report._latex_()}}}"]
    return "\n".join([_PREAMBLE, *lines, *verified, r"\end{document}", ""])


def document(algebra: WLMAlgebra, report: VerificationReport) -> str:
    """Return the sheet of an algebra, which ends with the report of what was verified."""
    model = algebra.model()
    lines = [
        rf"\begin{{center}}\LARGE ${latex(model)}$\end{{center}}",
        f"${latex(algebra)}$, of dimension {algebra.dimension()}.",
        f"The central charge is $c={latex(model.central_charge())}$.",
        r"The notation is that of J.~Rasmussen, \emph{Graph fusion algebras of WLM(p,p')},",
        rf"arXiv:0911.3229, ``the paper''. Computed with \texttt{{wlm\_sage}} {__version__}.",
        *_modules(algebra),
        *_fusion(algebra),
        *_modular_data(algebra),
    ]
    unchecked = "The weights, the characters, $S$ and $T$ come from closed forms, unchecked here."
    return whole(lines, unchecked, report)
