"""Which checks ``J.verify()`` runs, and its report."""

from typing import Any

from wlm_sage.render.report import VerificationReport
from wlm_sage.webs import cross_check, proof

_CROSS_CHECKED_UP_TO = 70  # modules; Sage's jordan_form takes a few seconds there


def verify(web: Any, wanted: bool | None) -> VerificationReport:
    """Prove a web, and cross-check it if that is ``wanted``, or by default if it is small."""
    algebra = web.algebra()
    labels, size = algebra._presentation()[0], algebra._keys.size
    factorised = labels is algebra._keys
    generic = size <= _CROSS_CHECKED_UP_TO if wanted is None else wanted
    reason = "not asked for" if wanted is not None else f"slow for {size} modules"
    reason += "; cross_check=True runs it"
    if generic or not factorised:
        cross_check.check_size(size, web._p * web._q, generic)
    checked, left_out = proof.prove(web, algebra, labels) if factorised else [], []
    if generic or not factorised:
        checked.append(cross_check.multiply_out(web, algebra))
    else:
        left_out.append((f"multiplying out {cross_check.MULTIPLIED}", reason))
    if generic:
        checked.append(cross_check.jordan_form(web, algebra))
    else:
        left_out.append(("the comparison with Sage's jordan_form", reason))
    return VerificationReport(repr(web), checked, left_out)
