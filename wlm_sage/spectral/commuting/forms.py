"""
Triangular forms and Jordan webs of any commuting matrices.

REFERENCES: arXiv:0911.3229, Appendix A, which has the examples. The methods are not the paper's.
"""

from collections.abc import Iterable

from wlm_sage._types import Matrix, Vector
from wlm_sage.arithmetic.dense import from_columns, independent, kernel, row_space, stacked
from wlm_sage.errors import NoJordanWeb, boolean, require, shown
from wlm_sage.progress import track
from wlm_sage.spectral.commuting.eigenspaces import Space, joint_eigenspaces
from wlm_sage.spectral.commuting.family import CommutingFamily, joined, read, rebased
from wlm_sage.spectral.commuting.fields import check_products
from wlm_sage.spectral.commuting.web import nilpotent_web
from wlm_sage.spectral.embeddings import image

from sage.structure import element


def _flag(nilpotents: list[Matrix]) -> Matrix:
    """Return a basis that begins with the common kernel, then what is mapped into that, etc."""
    field, size = nilpotents[0].base_ring(), nilpotents[0].nrows()
    check_products("a triangular form", field, size, size * len(nilpotents))
    equations = nilpotents[0].parent().one()
    vectors: dict[int, Vector] = {}
    for _ in range(size):
        equations, _ = row_space(stacked([equations * matrix for matrix in nilpotents]))
        # The kernels grow, and so do their sets of free coordinates.
        basis, free = kernel(equations)
        vectors |= {i: basis.column(k) for k, i in enumerate(free) if i not in vectors}
        if len(vectors) == size:
            break
    return from_columns(field, size, list(vectors.values()))


def _triangular(family: CommutingFamily, space: Space) -> Space:
    """Return a joint eigenspace in a checked basis in which every matrix is triangular."""
    parts = space.nilpotent_parts()
    flag = _flag(parts)
    require(flag.is_square() and independent(flag), "the vectors form a basis")
    inverse = flag.inverse()
    parts = [inverse * part * flag for part in parts]
    positions = (at for part in parts for at in part.nonzero_positions())
    require(all(row < column for row, column in positions), "every form is upper triangular")
    return rebased(family, space, flag, parts)


def _webbed(family: CommutingFamily, space: Space) -> Space:
    """Return a joint eigenspace in a checked web, or raise ``NoJordanWeb``."""
    try:
        web, _, parts = nilpotent_web(*space.nilpotent_parts())
    except NoJordanWeb as reason:
        raise NoJordanWeb(
            f"the matrices have no Jordan web: at {_place(family, space)}, {reason}"
        ) from None
    return rebased(family, space, web, parts)


def _place(family: CommutingFamily, space: Space) -> str:
    """Name the eigenvalues of a space, for an error message."""
    if space.basis.base_ring() is family.matrices[0].base_ring():
        first, second = (shown(image(value, family.generator)) for value in space.eigenvalues)
        return f"the eigenvalues {first} and {second}"
    first, second = (shown(value.minpoly()) for value in space.eigenvalues)
    return f"eigenvalues that are roots of {first} and {second}"


def simultaneous_triangular_form(matrices: Iterable[Matrix]) -> tuple[Matrix, list[Matrix]]:
    r"""
    Bring commuting matrices to upper triangular form by one change of basis.

    That this is possible is recalled in Appendix A of the paper. The answer is checked exactly
    before it is returned.

    INPUT:

    - ``matrices`` -- a list or other iterable of commuting square matrices of one size, over
      ``ZZ``, ``QQ``, a number field, ``AA`` or ``QQbar``

    OUTPUT:

    An invertible matrix `S`, and the list of `S^{-1} A S` for each given `A`. These are upper
    triangular and block diagonal, with one block for each joint generalized eigenspace. They are
    over the field of the given matrices if that holds every eigenvalue, and otherwise over
    ``QQbar``. All are immutable, and sparse unless they are over ``AA`` or ``QQbar``.

    ALGORITHM:

    The space is split by the factors of each characteristic polynomial in turn. Conjugate
    eigenspaces are treated once, in the field of one eigenvalue, so no splitting field is built.

    .. SEEALSO:: :func:`common_jordan_basis`

    EXAMPLES::

        sage: from wlm_sage import simultaneous_triangular_form
        sage: A = matrix([[1, 1, 0], [-1, 3, 0], [2, 0, 5]])
        sage: S, (T, U) = simultaneous_triangular_form([A, A^2 - 4*A])
        sage: T.diagonal(), U.diagonal()
        ([5, 2, 2], [5, -4, -4])
        sage: T.is_triangular("upper") and S^-1 * A * S == T
        True

    The field is extended where the eigenvalues need it::

        sage: R = matrix([[0, 2], [1, 0]])
        sage: S, (T,) = simultaneous_triangular_form([R])
        sage: T
        [ 1.414213562373095?                   0]
        [                  0 -1.414213562373095?]
        sage: K.<r> = QuadraticField(2)
        sage: simultaneous_triangular_form([R.change_ring(K)])[1]
        [
        [ r  0]
        [ 0 -r]
        ]

    TESTS::

        sage: simultaneous_triangular_form([R, R^2, R.transpose()])
        Traceback (most recent call last):
        ...
        ValueError: matrices[0] and matrices[2] do not commute
        sage: simultaneous_triangular_form([R, A])
        Traceback (most recent call last):
        ...
        ValueError: the matrices differ in size: matrices[0] is 2 x 2 and matrices[1] is 3 x 3
        sage: simultaneous_triangular_form([])
        Traceback (most recent call last):
        ...
        ValueError: there must be at least one matrix
        sage: simultaneous_triangular_form(R)
        Traceback (most recent call last):
        ...
        TypeError: matrices must be a list of matrices, such as [A] or [A, B], not [0 2] [1 0]
    """
    if isinstance(matrices, element.Matrix) or not isinstance(matrices, Iterable):
        raise TypeError(
            f"matrices must be a list of matrices, such as [A] or [A, B], not {shown(matrices)}"
        )
    family = read((f"matrices[{k}]", matrix) for k, matrix in enumerate(matrices))
    spaces = joint_eigenspaces(family.matrices)
    spaces = [_triangular(family, space) for space in track(spaces, len(spaces), "triangles")]
    similarity, *forms = joined(family, spaces, with_forms=True)
    return similarity, forms


def _webs(family: CommutingFamily) -> list[Space]:
    spaces = joint_eigenspaces(family.matrices)
    return [_webbed(family, space) for space in track(spaces, len(spaces), "webs")]


def common_jordan_basis(
    A: Matrix, B: Matrix, forms: bool = False
) -> Matrix | tuple[Matrix, Matrix, Matrix]:
    r"""
    Return a Jordan web of two commuting matrices, or prove that they have none.

    A web is a basis that consists of Jordan chains of `A`, and also of Jordan chains of `B`.
    Appendix A of the paper shows that there need not be one. Every case is decided, by a method
    that is not the paper's, and a web is checked exactly before it is returned.

    INPUT:

    - ``A``, ``B`` -- commuting square matrices of one size, over ``ZZ``, ``QQ``, a number field,
      ``AA`` or ``QQbar``
    - ``forms`` -- boolean (default: ``False``); whether to return `S^{-1} A S` and `S^{-1} B S` too

    OUTPUT:

    An immutable matrix `S` whose columns form a web, one connected subweb after another.
    `S^{-1} B S` is in Jordan canonical form, and `S^{-1} A S` is so up to a permutation of the
    basis. `S` is over the field of `A` and `B` if that holds every eigenvalue, and otherwise over
    ``QQbar``. If there is no web over any field, :class:`NoJordanWeb` is raised. With ``forms``,
    the result is the triple of `S` and both forms. All are sparse, unless they are over ``AA`` or
    ``QQbar``.

    ALGORITHM:

    In each joint generalized eigenspace, a basis is adapted to all iterated kernels and images of
    the two nilpotent parts, and then lifted to Jordan chains. The manual has the proof.

    .. SEEALSO:: :func:`simultaneous_triangular_form`

    EXAMPLES:

    The second pair of Appendix A, in disguise::

        sage: from wlm_sage import common_jordan_basis
        sage: P = matrix([[1, 2, 0], [1, 3, 1], [2, 1, -2]])
        sage: A = P * matrix([[7, 1, 0], [0, 7, 0], [0, 0, 7]]) * P^-1
        sage: B = P * matrix([[7, 0, 1], [0, 7, 0], [0, 0, 7]]) * P^-1
        sage: S, JA, JB = common_jordan_basis(A, B, forms=True)
        sage: A * S == S * JA and B * S == S * JB
        True
        sage: S = common_jordan_basis(A, B)
        sage: S^-1 * A * S, S^-1 * B * S
        (
        [7 0 1]  [7 1 0]
        [0 7 0]  [0 7 0]
        [0 0 7], [0 0 7]
        )

    Over ``QQbar``, ask for the forms, since Sage may never finish inverting `S`::

        sage: C = companion_matrix([-1, -1, 0, 0, 0, 1])
        sage: S, JA, JB = common_jordan_basis(C, C^2, forms=True)
        sage: JA[0, 0], JB[0, 0]
        (1.167303978261419?, 1.362598577664935?)

    The first pair has no web::

        sage: common_jordan_basis(matrix([[7, 1], [0, 7]]), matrix([[7, 2], [0, 7]]))
        Traceback (most recent call last):
        ...
        wlm_sage.errors.NoJordanWeb: the matrices have no Jordan web: at the eigenvalues 7 and 7,
        their chains interlace in a loop, and going round it permutes no basis

    TESTS::

        sage: common_jordan_basis(A, A.transpose())
        Traceback (most recent call last):
        ...
        ValueError: A and B do not commute
        sage: common_jordan_basis(A, B[:2])
        Traceback (most recent call last):
        ...
        ValueError: B is not square: it is 2 x 3
        sage: common_jordan_basis(A.change_ring(RDF), B)
        Traceback (most recent call last):
        ...
        TypeError: A is over Real Double Field, which is inexact, and rounding destroys Jordan
        blocks: give its exact entries over QQ, a number field or QQbar
    """
    forms = boolean(forms, "forms")
    family = read([("A", A), ("B", B)])
    found = joined(family, _webs(family), with_forms=forms)
    return tuple(found) if forms else found[0]
