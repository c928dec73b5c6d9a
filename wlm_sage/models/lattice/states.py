"""Link states as users see them."""

from collections.abc import Sequence

from wlm_sage._types import Scalar
from wlm_sage.errors import integer
from wlm_sage.models.lattice import figures
from wlm_sage.models.lattice.basis import partners
from wlm_sage.models.lattice.results import DrawnResult
from wlm_sage.models.lattice.strip import Strip
from wlm_sage.render.figures.scene import Scene, check_size
from wlm_sage.render.table import ends

_SHOWN = 20


class LinkState(DrawnResult):
    r"""
    A link state. It prints as a bracket for each node, those of the seams included.

    In its figure the r-type seams are dark, and the s-type seams pale.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: state = WLM(2, 3).lattice(4, (2,1)).states()[1]; state
        (()())
        sage: latex(state)
        \mathtt{(()())}
    """

    def __init__(self, states: "LinkStates", position: int) -> None:
        self._states, self._position = states, position
        self._call = states, "__getitem__", position

    def _repr_(self) -> str:
        basis = self._states._basis
        mask = int(basis.masks[self._position])
        return "".join("(" if mask >> node & 1 else ")" for node in range(basis.nodes))

    def _latex_(self) -> str:
        return rf"\mathtt{{{self}}}"

    def _caption(self) -> str:
        return f"The link state {self}"

    def _scenes(self) -> list[Scene]:
        basis = self._states._basis
        other_ends = partners(basis.masks[[self._position]], basis.nodes)
        return [figures.state_scene(other_ends[:, 0].tolist(), self._states._strip.seams())]


class LinkStates(DrawnResult, Sequence[LinkState]):
    r"""
    The link states of a lattice, as a sequence in the order of its matrices.

    EXAMPLES::

        sage: from wlm_sage import WLM
        sage: states = WLM(2, 3).lattice(4, (2,1)).states(); states
        [((())), (()()), ()(())]
        sage: len(states), states[-1]
        (3, ()(()))
    """

    def __init__(self, lattice: object, strip: Strip) -> None:
        self._call, self._strip, self._basis = (lattice, "states"), strip, strip.basis()

    def __len__(self) -> int:
        return len(self._basis)

    def __getitem__(self, position: Scalar) -> Scalar:
        if isinstance(position, slice):
            return [LinkState(self, n) for n in range(len(self))[position]]
        n = integer(position, "the position of a state")
        if not -len(self) <= n < len(self):
            raise IndexError(f"there are {len(self)} states, so none has the position {n}")
        return LinkState(self, n % len(self))

    def _repr_(self) -> str:
        states = ("..." if n is None else repr(self[n]) for n in ends(len(self), _SHOWN))
        return f"[{', '.join(states)}]"

    def _latex_(self) -> str:
        states = (r"\ldots" if n is None else self[n]._latex_() for n in ends(len(self), _SHOWN))
        return "[" + r",\ ".join(states) + "]"

    def _caption(self) -> str:
        return f"The link states of {self._strip.name()}"

    def _scenes(self) -> list[Scene]:
        check_size(len(self), 500, "link states", "draw single states")
        return [scene for state in self for scene in state._scenes()]
