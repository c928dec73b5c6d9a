"""The object ``fusion_algebras``, which lists the families."""

import inspect
import json
import re

from wlm_sage.errors import choice, shown
from wlm_sage.fusion.algebra import FusionAlgebra
from wlm_sage.fusion.families import admissible, ghosts, hopf, modular, semisimple, singlet
from wlm_sage.fusion.families.calls import PickledCatalogue


class FusionAlgebras(PickledCatalogue):
    r"""
    The catalogue of fusion rings, with one method for each family.

    A finite family has all calls of :func:`~wlm_sage.fusion_algebra`. The last four,
    :meth:`singlet`, :meth:`gl11`, :meth:`beta_gamma` and :meth:`admissible_sl2`, have infinitely
    many modules. The documentation of each family says what is known of its rule.

    EXAMPLES::

        sage: from wlm_sage import fusion_algebras
        sage: A = fusion_algebras.taft(3); A
        Fusion algebra taft(3) over Rational Field
        sage: A[2,0]^2
        (1,1) + (3,0)
    """

    symplectic_fermions = staticmethod(hopf.symplectic_fermions)
    taft = staticmethod(hopf.taft)
    triplet_orbifold = staticmethod(hopf.triplet_orbifold)
    small_quantum_group = staticmethod(hopf.small_quantum_group)
    cyclic_green = staticmethod(modular.cyclic_green)
    tilting = staticmethod(modular.tilting)
    higher_verlinde = staticmethod(modular.higher_verlinde)
    sl2_finite = staticmethod(modular.sl2_finite)
    su2 = staticmethod(semisimple.su2)
    abelian_group = staticmethod(semisimple.abelian_group)
    near_group = staticmethod(semisimple.near_group)
    singlet = staticmethod(singlet.singlet)
    gl11 = staticmethod(ghosts.gl11)
    beta_gamma = staticmethod(ghosts.beta_gamma)
    admissible_sl2 = staticmethod(admissible.admissible_sl2)

    def __repr__(self) -> str:
        return "Catalogue of fusion algebras"

    def _latex_(self) -> str:
        return rf"\text{{{self!r}}}"


fusion_algebras = FusionAlgebras()


def family_of_text(text: str) -> FusionAlgebra:
    """Return the algebra that ``text`` names, such as ``near_group([2], 1)``. Nothing is run."""
    call = re.fullmatch(r"(\w+) *(?:\(([-0-9, ]*(?:\[[-0-9, ]*\][-0-9, ]*)?)\))?", text.strip())
    try:
        parameters = json.loads(f"[{call[2] or ''}]") if call else None
    except ValueError:
        parameters = None
    if call is None or parameters is None:
        raise ValueError(f'a family is a name with integers, such as "taft(4)", not {shown(text)}')
    names = [name for name in vars(FusionAlgebras) if not name.startswith("_")]
    family = getattr(fusion_algebras, choice(call[1], "the family", names))
    signature = inspect.signature(family)
    try:
        signature.bind(*parameters)
    except TypeError as error:
        raise ValueError(f"{call[1]}({', '.join(signature.parameters)}): {error}") from None
    return family(*parameters)
