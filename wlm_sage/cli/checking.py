"""The verification that ``wlm report`` and ``wlm verify`` share."""

from collections.abc import Callable
from typing import Any

from wlm_sage.cli.running import in_our_terms
from wlm_sage.errors import LimitError
from wlm_sage.render.report import VerificationReport

WEB = "the Jordan web"
_NO_WEB = "this algebra has no web of one staircase at each (i,j)"
_PRODUCTS = "the products, against the quotient ring"


def web_or_reason(algebra: Any) -> tuple[Any, ValueError | None]:
    """Return the Jordan web, or ``None`` and the error that says why there is none to show."""
    try:
        return algebra.jordan_web(), None
    except ValueError as error:
        return None, error


def verify(
    algebra: Any, cross_check: bool | None, excuse: Callable[[LimitError], str]
) -> VerificationReport:
    """
    Prove the web and check the products. What a limit refuses is left out, with its ``excuse``.

    A cross-check that was asked for is never left out.
    """
    checked: list[tuple[str, str]] = []
    left_out: list[tuple[str, str]] = []
    web, reason = web_or_reason(algebra)
    jobs: dict[str, Callable[[], Any]] = {_PRODUCTS: algebra.verify}
    if reason is None:
        jobs = {WEB: lambda: web.verify(cross_check), **jobs}
    elif cross_check:
        raise reason
    else:
        left_out.append((WEB, excuse(reason) if isinstance(reason, LimitError) else _NO_WEB))
    for name, job in jobs.items():
        try:
            report = job()
        except LimitError as error:
            if cross_check and name == WEB:
                raise
            left_out.append((name, excuse(error)))
        else:
            checked += report.checked()
            left_out += [(what, in_our_terms(why)) for what, why in report.left_out()]
    title = algebra._title()
    return VerificationReport(title[0].upper() + title[1:], checked, left_out)


def as_fields(report: VerificationReport) -> dict[str, Any]:
    """Return a report as plain data, for JSON."""
    return {
        "title": report.title(),
        "checked": [{"statement": what, "method": how} for what, how in report.checked()],
        "left_out": [{"statement": what, "reason": why} for what, why in report.left_out()],
    }
