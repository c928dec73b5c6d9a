"""The web of any two elements, with their eigenvalues numbered in decreasing order."""

from collections.abc import Sequence

from wlm_sage._types import Ring, Scalar
from wlm_sage.arithmetic import rings
from wlm_sage.arithmetic.sums import K, Sum
from wlm_sage.render import names
from wlm_sage.render.closed_form import closed_form
from wlm_sage.spectral.decomposition import Decomposition, Summand
from wlm_sage.spectral.embeddings import enclosure
from wlm_sage.spectral.invariants import distinct_eigenvalues
from wlm_sage.spectral.shapes import Points
from wlm_sage.spectral.web_basis import WebBasis
from wlm_sage.spectral.web_layout import Site, WebLayout

from sage.rings.rational_field import QQ

_LONGEST_NAME = 28  # of an eigenvalue in closed form; a longer one gives way to a decimal


class ElementLayout(WebLayout[K]):
    """The sites go by i and then by j. Making this raises ``NoJordanWeb`` if there is no web."""

    decomposition: WebBasis[K]

    def __init__(
        self, decomposition: Decomposition[K], elements: tuple[Sum[K], Sum[K]], title: str
    ) -> None:
        (xs, rows), (ys, columns) = (distinct_eigenvalues(decomposition, x) for x in elements)
        self._spectra, self.size, self.generators = (xs, ys), (len(xs), len(ys)), elements
        sites: dict[Site, list[Summand]] = {}
        for i, j, summand in zip(rows, columns, decomposition.summands(), strict=True):
            sites.setdefault((i, j), []).append(summand)
        self._sites = sorted(sites)
        ordered = {site: sites[site] for site in self._sites}
        self.decomposition = WebBasis(decomposition, elements, ordered, title)

    def subwebs(self, i: int, j: int) -> Sequence[Points]:
        return self.decomposition.subwebs(i, j)

    def sites(self) -> list[Site]:
        return list(self._sites)

    def summand(self, i: int, j: int) -> Summand:
        return self.decomposition.summand(i, j)

    def eigenvalue(self, axis: int, i: int) -> Scalar:
        return self._spectra[axis][i]

    def eigenvalues(self, axis: int, ring: Ring) -> list[Scalar]:
        return [rings.converted(value, ring) for value in self._spectra[axis]]

    def eigenvalue_name(self, axis: int, i: int, style: str) -> str:
        value = self.eigenvalue(axis, i)
        if rings.are_rational([value]):
            return names.rational(QQ(value), style)
        form = closed_form(value)
        if len(form.text()) > _LONGEST_NAME:
            return names.decimal(enclosure(value, 200), style)
        return form.text(style)
