"""The partition function of a cylinder, in both channels. It is not the paper's."""

from wlm_sage._pickling import Reduction, by_method
from wlm_sage._types import SageObject, Scalar, Series, Vector
from wlm_sage.models.characters import transformations
from wlm_sage.models.characters.families import BasisLabel
from wlm_sage.render import closed_form, names, sums
from wlm_sage.render.display import Formula

from sage.modules.free_module import FreeModule

_PRINTED = 150  # the largest dimension of the modular data for which the closed channel is printed
_TERMS_A_LINE = 3
_TAU = {"plain": "tau", "ascii": "tau", "unicode": "τ", "latex": r"\tau"}


def function_name(label: BasisLabel, style: str) -> str:
    """Return the name of the basis function ``label``, such as ``tau*C(0,1)`` or ``D1(1,1)``."""
    name, a, b, k = label
    if style == "latex":
        name = f"D^{{({k})}}_{{{a},{b}}}" if name == "D" else f"{name}_{{{a},{b}}}"
    else:
        name = f"D{k}({a},{b})" if name == "D" else f"{name}({a},{b})"
    return _TAU[style] + sums.TIMES[style] + name if k and label[0] != "D" else name


def _term(name: str, coefficient: Scalar, style: str) -> tuple[bool, str]:
    """Return whether ``coefficient`` times ``name`` is subtracted, and its unsigned text."""
    words = closed_form.words(coefficient, style)
    text = " ".join(words)
    size = text if len(words) > 1 else text.removeprefix(names.minus(style))
    subtracted = size != text
    if style == "latex" and (len(words) > 1 or r"\sin" in size or r"\cos" in size):
        size = rf"\left({size}\right)"  # or tau would seem to be in the angle
    elif len(words) > 1:
        size = f"({size})"
    return subtracted, name if size == "1" else size + sums.TIMES[style] + name


class CylinderPartitionFunction(Formula):
    r"""
    The partition function `Z_{x|y}`; get it from ``WLM.cylinder_partition_function``.

    In the open channel it is the character of the fusion product of the two boundary conditions.
    In the closed channel, `Z(-1/\tau)`, it is a sum of the basis functions of the full modular
    data. That sum is printed for models up to about WLM(5,7); ``D1(a,b)`` is the basis function
    ``("D", a, b, 1)``.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: M = WLM(1, 2); W = M.fusion_algebra()
        sage: Z = M.cylinder_partition_function(W[1,1], W[2,1]); Z
        Cylinder of WLM(1,2) between W[1,1] and W[2,1]:
        Z(tau)    = ch W[2,1]
        Z(-1/tau) = 1/4*G(0,0) - 1/4*G(0,2) + 1/4*I*tau*C(0,1)

    TESTS::

        sage: TestSuite(Z).run()
    """

    def __init__(self, x: SageObject, y: SageObject) -> None:
        self._model, self._boundaries, self._product = x.parent().model(), (x, y), x * y

    def __reduce__(self) -> Reduction:
        return by_method(self._model, "cylinder_partition_function", *self._boundaries)

    def _key(self) -> tuple[SageObject, ...]:
        return self._model, *self._boundaries

    def __eq__(self, other: object) -> bool:
        return isinstance(other, CylinderPartitionFunction) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _channels(self, style: str) -> list[list[str]]:
        """Return the right-hand sides of Z(tau) and of Z(-1/tau), each as its lines."""
        modules = []
        for label, m in self._product:
            module = self._product.parent()(label)
            name = repr(module) if style == "plain" else module.text(style)
            modules.append((rf"\chi\bigl[{name}\bigr]" if style == "latex" else f"ch {name}", m))
        channels = [sums.words(modules, style, direct=False)]
        data = self._model.modular_data()
        if data.dimension() <= _PRINTED:
            basis, found = data.basis(), sorted(self.closed_channel().dict().items())
            terms = [_term(function_name(basis[n], style), c, style) for n, c in found]
            channels.append(sums.signed_words(terms, style))
        return [
            [" ".join(words[n : n + _TERMS_A_LINE]) for n in range(0, len(words), _TERMS_A_LINE)]
            for words in channels
        ]

    def _art(self, style: str) -> str:
        x, y = (repr(z) if style == "plain" else z.text(style) for z in self._boundaries)
        lines = [f"Cylinder of {self._model} between {x} and {y}:"]
        tau = _TAU[style]
        heads = f"Z({tau})    = ", f"Z({names.minus(style)}1/{tau}) = "
        for head, parts in zip(heads, self._channels(style), strict=False):
            lines.append(head + ("\n" + " " * len(head)).join(parts))
        return "\n".join(lines)

    def _repr_(self) -> str:
        return self._art("plain")

    def _latex_(self) -> str:
        x, y = (z.text("latex") for z in self._boundaries)
        rows = [
            rf"Z_{{{x}|{y}}}({argument}) &= " + " \\\\\n&\\quad {}".join(parts)
            for argument, parts in zip((r"\tau", r"-1/\tau"), self._channels("latex"), strict=False)
        ]
        return "\\begin{aligned}\n" + " \\\\\n".join(rows) + "\n\\end{aligned}"

    def character(self, prec: Scalar = 10, var: str = "q") -> Series:
        r"""
        Return the open channel as a Puiseux series in `q = e^{2\pi i\tau}`.

        INPUT:

        - ``prec``, ``var`` -- as for the ``character`` of an element

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).cylinder_partition_function((2,1), (2,1)).character(5)
            1 + 2*q^2 + 2*q^3 + 4*q^4 + O(q^5)
        """
        return self._product.character(prec, var)

    def value(self, tau: Scalar, prec: Scalar = None) -> Scalar:
        r"""
        Return `Z(\tau)`, summed in the open channel.

        INPUT:

        - ``tau``, ``prec`` -- as for the ``character_value`` of an element

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(1, 2).cylinder_partition_function((1,2), (1,2)).value(1j)
            1.18920711500272
        """
        return self._product.character_value(tau, prec)

    def closed_channel(self) -> Vector:
        r"""
        Return the coordinates of `Z(-1/\tau)` in the basis of the full modular data.

        OUTPUT: a sparse immutable row vector, over the field of the modular data

        ALGORITHM: The expansion of the character is multiplied by `S`, without building that
        matrix.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: M = WLM(1, 2)
            sage: Z = M.cylinder_partition_function((1,2), (1,2))
            sage: Z.closed_channel()
            (1, 0, -1, 0, 0)
            sage: abs(Z.closed_channel() * M.modular_data().evaluate(2j) - Z.value(0.5j)) < 1e-14
            True
        """
        p, q = map(int, self._model.parameters())
        data, scale = self._model.modular_data(), 4 * (p * q) ** 2
        x = {n: int(scale * c) for n, c in data.expand(self._product).dict().items()}
        coordinates = transformations.character_at_inverse(p, q, x)
        result = FreeModule(data.field(), data.dimension(), sparse=True)(coordinates)
        result.set_immutable()
        return result
