"""One report of all that can be verified of a finite algebra: its web and its products."""

from collections.abc import Callable

from wlm_sage.errors import LimitError, NoJordanWeb
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.fusion.web import JordanWeb
from wlm_sage.models.algebras.algebra import WLMAlgebra
from wlm_sage.render.report import VerificationReport

WEB = "the Jordan web"
_PRODUCTS = "the products, against the quotient ring"
_AXIOMS = "the axioms"


def web_or_reason(algebra: FiniteFusionAlgebra) -> JordanWeb | ValueError:
    """Return the Jordan web, or the error that says why there is none to show."""
    try:
        return algebra.jordan_web()
    except ValueError as error:
        return error


def verification(
    algebra: FiniteFusionAlgebra, cross_check: bool | None, excuse: Callable[[LimitError], str]
) -> VerificationReport:
    """
    Prove the web and check the products. What a limit refuses is left out, with its ``excuse``.

    A cross-check that was asked for is never left out.
    """
    checked: list[tuple[str, str]] = []
    left_out: list[tuple[str, str]] = []
    web = web_or_reason(algebra)
    products = _PRODUCTS if isinstance(algebra, WLMAlgebra) else _AXIOMS
    jobs: dict[str, Callable[[], VerificationReport]] = {products: algebra.verify}
    if not isinstance(web, ValueError):
        jobs = {WEB: lambda: web.verify(cross_check), **jobs}
    elif cross_check:
        raise web
    elif isinstance(web, NoJordanWeb):
        left_out.append((WEB, "this algebra has no web"))
    else:
        left_out.append((WEB, excuse(web) if isinstance(web, LimitError) else str(web)))
    for name, job in jobs.items():
        try:
            report = job()
        except LimitError as error:
            if cross_check and name == WEB:
                raise
            left_out.append((name, excuse(error)))
        else:
            checked += report.checked()
            left_out += report.left_out()
    title = algebra._title()
    return VerificationReport(title[0].upper() + title[1:], checked, left_out)


def as_fields(report: VerificationReport) -> dict[str, object]:
    """Return a report as plain data, for JSON."""
    return {
        "title": report.title(),
        "checked": [{"statement": what, "method": how} for what, how in report.checked()],
        "left_out": [{"statement": what, "reason": why} for what, why in report.left_out()],
    }
