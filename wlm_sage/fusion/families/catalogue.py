"""The object ``fusion_algebras``, which lists the families."""

from wlm_sage.fusion.families import hopf, modular, semisimple
from wlm_sage.fusion.families.calls import PickledCatalogue


class FusionAlgebras(PickledCatalogue):
    r"""
    The catalogue of fusion rings, with one method for each family.

    A finite family has all calls of :func:`~wlm_sage.fusion_algebra`. The documentation of each
    says what is known of its rule.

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

    def __repr__(self) -> str:
        return "Catalogue of fusion algebras"

    def _latex_(self) -> str:
        return rf"\text{{{self!r}}}"


fusion_algebras = FusionAlgebras()
