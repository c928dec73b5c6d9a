"""The model as LaTeX and tables."""

from typing import Any

from wlm_sage._mixin import Mixin
from wlm_sage.errors import integer
from wlm_sage.labels import weights
from wlm_sage.render import names
from wlm_sage.render.table import Table, numbered


class ModelTextMethods(Mixin):
    """The methods of a model that typeset it."""

    def _latex_(self) -> str:
        return rf"\mathcal{{WLM}}({self._p},{self._q})"

    def kac_table(self, rows: Any = None, columns: Any = None) -> Table:
        r"""
        Return the table of the conformal weights `\Delta_{r,s}`, with `r` down and `s` across.

        INPUT:

        - ``rows``, ``columns`` -- the greatest `r` and `s` (default: `3p-1` and `3p'-1`, which
          takes in the weight of every irreducible); the minimal model has `p-1` and `p'-1`

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).kac_table()
            Conformal weights of WLM(1,2)
            r\s | 1     2  3     4  5
            ----+--------------------
              1 | 0  -1/8  0   3/8  1
              2 | 1   3/8  0  -1/8  0
            sage: WLM(1000, 1001).kac_table()[1, 2]
            499/2002

        TESTS::

            sage: WLM(2, 3).kac_table(0)
            Traceback (most recent call last):
            ...
            ValueError: rows must be an integer of at least 1, not 0
        """
        p, q = self._p, self._q
        rows = 3 * p - 1 if rows is None else integer(rows, "rows", 1)
        columns = 3 * q - 1 if columns is None else integer(columns, "columns", 1)
        return Table(
            (self, "kac_table", rows, columns),
            f"Conformal weights of {self}",
            (numbered("r", 1, rows), numbered("s", 1, columns)),
            lambda r, s: weights.conformal_weight(p, q, r, s),
            lambda weight, style: [names.rational(weight, style)],
            letters=("r", "s"),
            terms=10,  # no two cells are alike, and laying one out costs as much as ten terms
        )
