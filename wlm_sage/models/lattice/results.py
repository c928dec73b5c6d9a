"""What the objects of the lattice share: each is known by the public call that returns it."""

from abc import abstractmethod

from wlm_sage._pickling import Reduction, by_method
from wlm_sage._types import Graphics, SageObject
from wlm_sage.render import prose
from wlm_sage.render.display import Formula
from wlm_sage.render.figures import as_graphics, as_tikz
from wlm_sage.render.figures.scene import Scene


class LatticeResult(Formula):
    """Something that compares and pickles as its ``_call``: (owner, method, arguments...)."""

    _call: tuple[SageObject, ...]

    def _art(self, style: str) -> str:
        return prose.as_ascii(repr(self)) if style == "ascii" else repr(self)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LatticeResult) and self._call == other._call

    def __hash__(self) -> int:
        return hash(self._call)

    def __reduce__(self) -> Reduction:
        return by_method(*self._call)


class DrawnResult(LatticeResult):
    """A result that has a figure."""

    @abstractmethod
    def _scenes(self) -> list[Scene]:
        """Return the parts of the figure."""

    @abstractmethod
    def _caption(self) -> str:
        """Return what the figure shows."""

    def plot(self, **options: object) -> Graphics:
        r"""
        Return the figure as Sage graphics; ``options`` are those of ``show``.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: WLM(2, 3).lattice(4, (2,1)).states().plot()
            Graphics object consisting of ... graphics primitives
        """
        return as_graphics(self._scenes(), **options)

    def tikz(self, **options: object) -> str:
        r"""
        Return the figure as TikZ; the ``options`` are its greatest ``width`` and ``height``.

        EXAMPLES::

            sage: from wlm_sage import WLM
            sage: print(WLM(2, 3).lattice(4, (2,1)).states()[0].tikz())
            % The link state ((()))
            \begin{tikzpicture}...
        """
        return as_tikz(self._scenes(), self._caption(), **options)
