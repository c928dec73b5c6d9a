r"""
Labels that are typed in LaTeX, such as ``\mathcal{X}_2``.

A label is typeset only if it is made of letters, fonts, accents, fractions and indices. It is
parsed and written again, so that no other command, and nothing that TeX would refuse, gets through.
"""

import re
from collections import deque

from wlm_sage.render import prose

_DEEPEST = 4  # TeX takes exponentially long on nested accents
_SYMBOLS = """
    alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi
    pi varpi rho varrho sigma varsigma tau upsilon phi varphi chi psi omega
    Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega
    ell hbar imath jmath infty pm mp ast star dagger prime
"""
_FONTS = "mathrm mathbf mathit mathsf mathtt mathfrak boldsymbol"
_ACCENTS = "bar overline tilde widetilde hat widehat check breve acute grave dot ddot vec"
_CAPITAL_FONTS = r"\mathcal", r"\mathbb"  # which have other signs in place of the small letters
_ARGUMENTS = {
    f"\\{command}": count
    for count, commands in enumerate([_SYMBOLS, f"{_FONTS} {_ACCENTS}", "frac tfrac"])
    for command in commands.split()
} | dict.fromkeys(_CAPITAL_FONTS, 1)
_OLD_FONT = re.compile(r"\{\\(cal|bf|rm)\s*(\{)?([A-Za-z0-9]+)(?(2)\})\}")
_TOKEN = re.compile(r"\\[A-Za-z]+|(?<=[_^])(?:[0-9]+|[A-Za-z]+)|\S[\u0300-\u036f]*")
_AS_TYPED = re.compile(r"[A-Za-z0-9]+|[-+*/,.()]")


def _atom(tokens: deque[str], depth: int) -> str:
    """Take a sign, a group, or a command with its arguments from the ``tokens``."""
    if not tokens or depth > _DEEPEST:
        raise ValueError
    token = tokens.popleft()
    if token == "{":
        return "{" + _formula(tokens, depth + 1, "}") + "}"
    if token in _ARGUMENTS:
        arguments = "".join(_argument(tokens, depth) for _ in range(_ARGUMENTS[token]))
        if token in _CAPITAL_FONTS and not re.fullmatch(r"\{[A-Z]+\}", arguments):
            raise ValueError
        return token + (arguments or " ")
    if _AS_TYPED.fullmatch(token):
        return token
    if math := prose.as_math(token):
        return "{" + math + "}"
    raise ValueError


def _argument(tokens: deque[str], depth: int) -> str:
    """Take an index or the argument of a command from the ``tokens``, and put it in braces."""
    if tokens and tokens[0] == "{":
        return _atom(tokens, depth)
    return "{" + _atom(tokens, depth + 1).rstrip() + "}"


def _formula(tokens: deque[str], depth: int, end: str) -> str:
    """Take atoms, each with at most one index of each kind, from the ``tokens`` up to ``end``."""
    result = ""
    while tokens and tokens[0] != end:
        result += _atom(tokens, depth)
        indices = ""
        while tokens and tokens[0] in ("_", "^", "'"):
            sign = tokens.popleft()
            if sign.replace("'", "^") in indices:
                raise ValueError
            indices += sign
            result = result.rstrip() + sign + ("" if sign == "'" else _argument(tokens, depth))
            if indices.endswith("'_"):  # primes are an upper index, which now is closed
                indices += "^"
    if not (result and tokens):
        raise ValueError
    tokens.popleft()
    return result.rstrip()


def typeset(label: str) -> str | None:
    r"""
    Return a ``label`` in math mode, or ``None`` if it must be shown as text.

    EXAMPLES::

        sage: from wlm_sage.render.label_latex import typeset
        sage: print(typeset(r"\tilde\sigma^+_\frac12"))
        \tilde{\sigma}^{+}_{\frac{1}{2}}
        sage: typeset(r"\input{file}"), typeset("a_1_2")
        (None, None)
    """
    tokens = _TOKEN.findall(_OLD_FONT.sub(r"\\math\1{\3}", label))
    try:
        return _formula(deque([*tokens, ""]), 0, "")
    except ValueError:
        return None
