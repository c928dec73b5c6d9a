"""Figures of webs and subwebs."""

from typing import Any

import numpy as np

from wlm_sage._mixin import Mixin
from wlm_sage.errors import shown
from wlm_sage.labels.arrays import vertex_arrays
from wlm_sage.labels.order import Labels
from wlm_sage.render import figures
from wlm_sage.render.figures.matrices import sparsity_scene
from wlm_sage.render.figures.scene import Scene, check_size
from wlm_sage.render.figures.webs import Shape, site_name, subweb_scene, web_scene
from wlm_sage.tadpole import spectrum, tables, vertices

_SITES = 12_000
_SITES_ACROSS = 300
_COLUMNS = 1000


def _factor_support(rho: int) -> Any:
    """Return whether Q_T is not zero at each [i, l, vertex]. Conjugates vanish together."""
    tables.check(rho, len(spectrum.orbits(rho)))
    support = np.zeros((rho + 1, 3, vertices.size(rho)), dtype=bool)
    for i in range(rho + 1):
        g = spectrum.orbit(rho, i)[0]
        if i == g:
            for l, vector in enumerate(tables.taylor(rho, g)):
                support[i, l] = list(map(bool, vector))
        else:
            support[i] = support[g]
    return support


class WebDrawingMethods(Mixin):
    """The methods of a web that draw it."""

    def _shapes(self, i: int, j: int) -> list[Shape]:
        return [Shape(part.shape(), part.points()) for part in self.__getitem__((i, j))]

    def _scene(self) -> Scene:
        p, q = self._p, self._q
        instead = "use counts(), or plot a subweb of J[i,j]"
        check_size((p + 1) * (q + 1), _SITES, "sites", instead)
        check_size(q + 1, _SITES_ACROSS, "sites in a row", instead)
        return web_scene([[self._shapes(i, j) for j in range(q + 1)] for i in range(p + 1)])

    def _support(self) -> Any:
        """Return where Q is not zero: in the paper's algebras, where neither factor is."""
        labels = self._algebra._keys
        if not isinstance(labels, Labels):
            return self.similarity_matrix().nonzero_positions()
        i, j, l, m = np.array(self.columns()).T
        us, vs = vertex_arrays(labels)
        both = _factor_support(self._p)[i, l][:, us] & _factor_support(self._q)[j, m][:, vs]
        return np.argwhere(both.T)

    def _sparsity_scene(self, x: Any) -> Scene:
        algebra = self._algebra
        if not algebra._keys.size:
            raise ValueError(f"the {algebra._title()} is zero, so there is no matrix to draw")
        check_size(
            algebra._keys.size, _COLUMNS, "columns", "use the vectors() or block() of J[i,j]"
        )
        positions = self._support() if x is None else self.block_form(x).nonzero_positions()
        layout = self._layout
        blocks = [
            (site_name(self._shapes(*site)), len(layout.points(*site))) for site in layout.sites()
        ]
        rows = algebra._key_formulas() if x is None else None
        return sparsity_scene(positions, blocks, rows)

    def plot(self, **options: Any) -> Any:
        r"""
        Return this web on its grid of rows `i` and columns `j`, as Sage graphics.

        A dot is a vector. The arrows of `X` point left and those of `Y` down. For `p' > 11` each
        site only has the colour of its shape. The ``options`` are those of Sage's ``show``.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra().jordan_web().plot(figsize=3)
            Graphics object consisting of ... graphics primitives

        TESTS::

            sage: WLM(1000, 1001).fusion_algebra().jordan_web().plot()
            Traceback (most recent call last):
            ...
            wlm_sage.errors.LimitError: a figure holds at most 12,000 sites, ...
        """
        return figures.as_graphics([self._scene()], **options)

    def tikz(self, **options: Any) -> str:
        r"""
        Return the figure of :meth:`plot` as TikZ code.

        The document must load amsmath, amssymb, graphicx and tikz.

        INPUT:

        - ``width``, ``height`` -- (default: 328 and 500) the greatest size, in points

        EXAMPLES:

        There is a dot for each of the 28 vectors::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().jordan_web().tikz().count("circle")
            28
        """
        return figures.as_tikz([self._scene()], f"The {self!r}", **options)

    def plot_sparsity(self, x: Any = None, **options: Any) -> Any:
        r"""
        Return the non-zero entries of `Q`, or of the block form of ``x``, as Sage graphics.

        The entries are tested exactly. The columns are headed by the shapes of their subwebs.
        A matrix of more than 240 rows is shaded by the share of its entries that are not zero.

        INPUT:

        - ``x`` -- (default: draw `Q`) anything that :meth:`block_form` takes
        - ``options`` -- any options of Sage's ``show``

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).fusion_algebra().jordan_web().plot_sparsity("Y")
            Graphics object consisting of ... graphics primitives
        """
        return figures.as_graphics([self._sparsity_scene(x)], **options)

    def tikz_sparsity(self, x: Any = None, **options: Any) -> str:
        r"""
        Return the figure of :meth:`plot_sparsity` as TikZ code, with the options of :meth:`tikz`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: print(WLM(1, 2).fusion_algebra().jordan_web().tikz_sparsity())
            % The non-zero entries of Q in the Jordan web of the fundamental fusion algebra
            of WLM(1,2)
            \begin{tikzpicture}...
            \end{tikzpicture}
        """
        scene = self._sparsity_scene(x)
        name = "Q" if x is None else f"the block form of {shown(x)}"
        return figures.as_tikz(
            [scene], f"The non-zero entries of {name} in the {self!r}", **options
        )


class SubwebDrawingMethods(Mixin):
    """The methods of a subweb that draw it."""

    def _scene(self) -> Scene:
        return subweb_scene(Shape(self.shape(), self.points()), self._i, self._j, self._p, self._q)

    def plot(self, **options: Any) -> Any:
        r"""
        Return this subweb, drawn as in the paper, as Sage graphics.

        With the eigenvalues `\lambda` and `\lambda'`, an arrow to the left is the action of
        `X - \lambda`, and an arrow down that of `Y - \lambda'`. The ``options`` are those of
        Sage's ``show``.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().jordan_web()[1,2][0].plot()
            Graphics object consisting of 2 graphics primitives
        """
        return figures.as_graphics([self._scene()], **options)

    def tikz(self, **options: Any) -> str:
        r"""
        Return the figure of :meth:`plot` as TikZ code, with the options of :meth:`JordanWeb.tikz`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).fusion_algebra().jordan_web()[1,1][0].tikz().count(r"\draw[->]")
            12
        """
        return figures.as_tikz([self._scene()], f"{self!r} of the {self._web!r}", **options)
