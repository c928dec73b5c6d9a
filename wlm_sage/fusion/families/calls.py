"""The name and the pickle of a member of a family, both of which are its call."""

from wlm_sage._pickling import Call, Reduction, by_name
from wlm_sage.fusion.tables.table_rule import Origin

from sage.rings.integer_ring import ZZ


class PickledCatalogue:
    """Unpickles as ``wlm_sage.fusion_algebras``."""

    def __reduce__(self) -> Reduction:
        return by_name("__getattribute__", "fusion_algebras")


def member(family: str, *parameters: object) -> Origin:
    """Return the origin of ``fusion_algebras.<family>(*parameters)``."""
    # Python's int refuses to print thousands of digits, and Sage's does not.
    listed = ",".join(str(ZZ(x) if isinstance(x, int) else x) for x in parameters).replace(" ", "")
    name = f"fusion algebra {family}({listed})"
    return Origin(name, Call(PickledCatalogue(), family, *parameters))
