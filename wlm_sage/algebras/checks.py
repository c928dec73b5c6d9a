"""``A.verify()``, and the theorems that ``TestSuite(A).run()`` checks."""

import random
from functools import cache
from itertools import combinations_with_replacement
from typing import Any

from wlm_sage import limits, progress
from wlm_sage._mixin import Mixin
from wlm_sage.errors import require
from wlm_sage.limits import Cost
from wlm_sage.render.report import VerificationReport

_ALL_PAIRS_UP_TO = 70  # modules
_SAMPLE = 100


class CheckMethods(Mixin):
    """Sage's quotient ring, with its Groebner basis, is the witness for every algebra."""

    def _more_checks(self) -> list[tuple[str, str]]:
        """Run the checks that only this kind of algebra has, and return what they were."""
        return []

    def _check_quotient_ring(self) -> list[tuple[str, str]]:
        whole, keys = self._acting(), self._keys
        ring = whole.polynomial_quotient()
        reduced = cache(lambda key: ring(whole._monomial(key).polynomial()).lift())

        def image(x: Any) -> Any:
            return ring.cover_ring().sum(c * reduced(key) for key, c in x)

        size = whole._keys.size
        require(
            size == max(ring.defining_ideal().vector_space_dimension(), 0)
            and image(whole.one()) == ring.one().lift(),
            f"the quotient ring has dimension {size} and the same unit",
        )
        generators = list(zip(ring.gens(), whole._generators(), strict=True))
        for x in progress.track(whole.basis(), size, "products with generators"):
            for variable, g in generators:
                require((variable * ring(image(x))).lift() == image(g * x), f"{variable} * {x}")
        pairs = list(combinations_with_replacement(range(min(keys.size, _ALL_PAIRS_UP_TO)), 2))
        which = f"all {len(pairs)} products"
        if keys.size > _ALL_PAIRS_UP_TO:
            choose = random.Random(0).randrange
            pairs = [(choose(keys.size), choose(keys.size)) for _ in range(_SAMPLE)]
            which = f"a seeded sample of {_SAMPLE} products"
        for pair in progress.track(pairs, len(pairs), "products"):
            x, y = (self._monomial(keys.at(n)) for n in pair)
            require(ring(image(x) * image(y)).lift() == image(x * y), f"{x} * {y}")
        method = "exact, by Singular's Groebner basis"
        return [
            (f"the polynomials of {size} basis elements are a basis of the quotient ring", method),
            (f"{which} equal those in the quotient ring", method),
        ]

    def verify(self) -> VerificationReport:
        r"""
        Check the products against Sage's quotient ring, and against the paper's fusion rules.

        All products with the generators are compared. So are all other products for at most 70
        modules, and beyond that a seeded sample.

        OUTPUT: a report of each statement with its method. The first false statement raises
        :class:`~wlm_sage.VerificationError`.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: for statement, method in WLM(2, 3).fusion_algebra().verify().checked():
            ....:     print(statement)
            the polynomials of 28 basis elements are a basis of the quotient ring
            all 406 products equal those in the quotient ring
            the products of (2,1) and (1,2) with all 28 modules follow the paper's rules
        """
        exact = self._exact()
        size = exact._acting()._keys.size
        limits.check(
            Cost(steps=size * (500 + size * (self._p + self._q) // 30)),
            "the comparison with the quotient ring",
            "use jordan_web().verify()",
        )
        title = self._title()
        checked = exact._check_quotient_ring() + exact._more_checks()
        return VerificationReport(title[0].upper() + title[1:], checked)

    def _test_quotient_ring(self, **options: Any) -> None:
        """Check the products against the quotient ring."""
        self._tester(**options).assertTrue(self.verify())

    def _test_fusion_matrices(self, **options: Any) -> None:
        """Check that fusion matrices multiply as their elements do."""
        tester, matrix = self._tester(**options), self.fusion_matrix
        for x, y in tester.some_elements(repeat=2)[:25]:
            tester.assertEqual(matrix(x) * matrix(y), matrix(x * y))

    def _web_if_any(self) -> Any:
        try:
            return self._exact().jordan_web()
        except ValueError as error:
            if isinstance(error, limits.LimitError):
                raise
            return None

    def _test_jordan_web(self, **options: Any) -> None:
        """Prove the web, where there is one."""
        if (web := self._web_if_any()) is not None:
            self._tester(**options).assertTrue(web.verify(cross_check=False))

    def _test_verlinde(self, **options: Any) -> None:
        """Check the Verlinde formula on some modules, where there is a web."""
        tester, exact = self._tester(**options), self._exact()
        if self._web_if_any() is None:
            return
        modules = [x for x in exact.some_elements() if x.is_module()]
        for x, y in zip(modules, reversed(modules), strict=True):
            for key in {y.label(), *(x * y).support()[:2]}:
                tester.assertEqual(exact.verlinde_coefficient(x, y, key), (x * y)[key])
