"""What an export holds, whatever its format."""

from collections.abc import Iterator
from itertools import count, islice

from wlm_sage import limits, progress
from wlm_sage._types import Key, Matrix, Ring, SageObject, Scalar
from wlm_sage.arithmetic.matrices import frozen_matrix
from wlm_sage.arithmetic.sums import Sum
from wlm_sage.errors import LimitError, shown
from wlm_sage.files import ALGEBRAS, MATRICES, PARTS, TABLE
from wlm_sage.files.entries import Entry, to_complex, to_float
from wlm_sage.fusion.algebra import FusionAlgebra
from wlm_sage.fusion.element import FusionElement
from wlm_sage.fusion.finite_algebra import FiniteFusionAlgebra
from wlm_sage.fusion.tables.labels import label_of_name, text_of
from wlm_sage.fusion.web import JordanWeb
from wlm_sage.models.algebras.algebra import WLMAlgebra
from wlm_sage.models.algebras.algebras import GeneralQuotient
from wlm_sage.models.algebras.web import WLMSubweb
from wlm_sage.models.virasoro_picture.algebra import VirasoroAlgebra

from sage.rings.complex_double import CDF
from sage.rings.integer_ring import ZZ
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF

Record = dict[str, SageObject]  # plain data and rationals, by the names of the JSON fields

_OF_THE_WEB = ("web", "P", "JX", "JY", "Q", "Qinv", "block")
_OF_ANY_Q = ("Q", "Qinv", "block")
_OF_AN_ELEMENT = ("N", "block")
LEVELS = 20  # the number of coefficients of a character
_SPELLINGS = {part.lower().replace("-", ""): part for part in PARTS}


def exact_algebra(algebra: object) -> FiniteFusionAlgebra:
    """Return a user's algebra over the rationals, where an export can describe it."""
    if not isinstance(algebra, FiniteFusionAlgebra):
        raise TypeError(
            f"give a finite algebra, as WLM(2,3).fusion_algebra(), not {shown(algebra)}"
        )
    if algebra.base_ring().characteristic() or algebra._exact().base_ring() is not QQ:
        raise ValueError(
            f"an export has rational structure constants, which this algebra over "
            f"{shown(algebra.base_ring())} does not"
        )
    return algebra._exact()


def name_of(algebra: FiniteFusionAlgebra) -> str:
    """Return the name of a kind of algebra in a file."""
    if not isinstance(algebra, WLMAlgebra):
        return TABLE
    if isinstance(algebra, GeneralQuotient):
        return "quotient"
    return next(name for name, call in ALGEBRAS.items() if call == algebra._rule.call)


def key_of(algebra: FusionAlgebra, key: Key) -> Key:
    """Return a key as a file holds it: in a table, the label that its name reads back as."""
    if isinstance(algebra, WLMAlgebra | VirasoroAlgebra):
        return key
    return text_of(label_of_name(algebra._repr_term(key)))


def read_parts(what: object) -> tuple[str, ...]:
    """Return the parts that a user names, in a list or with commas, in their standard order."""
    given = what.split(",") if isinstance(what, str) else what
    if not isinstance(given, list | tuple | set) or not given:
        raise TypeError(f"what must name one part or a list of them, not {shown(what)}")
    found = set()
    for name in given:
        spelling = "".join(filter(str.isalnum, name.lower())) if isinstance(name, str) else ""
        if spelling not in _SPELLINGS:
            raise ValueError(f"{shown(name)} is not a part: the parts are {', '.join(PARTS)}")
        found.add(_SPELLINGS[spelling])
    return tuple(part for part in PARTS if part in found)


def all_parts(algebra: FiniteFusionAlgebra, with_element: bool) -> tuple[str, ...]:
    """Return the default parts: for a model all but the characters, and else the table."""
    if not isinstance(algebra, WLMAlgebra):
        return ("labels", "structure-constants", "N")[: 2 + with_element]
    lacking: tuple[str, ...] = ("characters",) if with_element else ("characters", *_OF_AN_ELEMENT)
    try:
        algebra.jordan_web()
    except LimitError:
        raise
    except ValueError:
        lacking += _OF_THE_WEB
    return tuple(part for part in PARTS if part not in lacking)


class Content:
    """
    Some parts of one algebra. Making it meets every limit and computes the matrices, so that a
    refusal comes before the first byte. The structure constants are computed as they are written.
    """

    def __init__(
        self, algebra: FiniteFusionAlgebra, parts: tuple[str, ...], element: object, floats: bool
    ) -> None:
        self.algebra, self.parts, self.floats = algebra, parts, floats
        self.model = algebra.model() if isinstance(algebra, WLMAlgebra) else None
        self.size = int(algebra.dimension())
        self.name = name_of(algebra)
        self.status = algebra._caveat() if self.model else ""
        self.title = algebra._title() + (f" ({self.status})" if self.status else "")
        self.element = self._element(element)
        limits.check("this export", entries=20 * self.size, instead="take a smaller algebra")
        if "structure-constants" in parts:
            self._check_constants()
        self.characters = self._characters() if "characters" in parts else []
        if set(parts) & set(_OF_THE_WEB) - set(() if self.model else _OF_ANY_Q):
            self.web: JordanWeb = algebra.jordan_web()
        self.matrices = {
            name: self._rounded(name) if floats else self._matrix(name)
            for name in parts
            if name in MATRICES
        }
        for name, matrix in self.matrices.items():
            self._check_matrix(name, matrix)

    def _element(self, element: object) -> FusionElement | None:
        needed = [part for part in self.parts if part in _OF_AN_ELEMENT]
        if element is None:
            if needed:
                raise ValueError(
                    f"the part {needed[0]} is a matrix of an element: give the element too"
                )
            return None
        if not needed:
            raise ValueError("an element is used by the parts N and block only: ask for one")
        x = self.algebra._operator(element)
        if not (x.base_ring().is_exact() and all(c in QQ for _, c in x)):
            raise ValueError(f"an exported element needs rational coefficients, unlike {shown(x)}")
        return self.algebra._ambient_algebra().sum_of_terms(iter(x))

    def _characters(self) -> list[Record]:
        """Return the leading exponent and the first coefficients of each module's character."""
        if not self.model:
            raise ValueError(f"the part characters needs an algebra of a model, not a {self.title}")
        limits.check("the part characters", steps=1000 * self.size, instead="take a smaller model")
        records = []
        for x in progress.track(self.algebra.get_order(), self.size, "characters"):
            exponent, coefficients = self.algebra.monomial(x).character_coefficients(LEVELS)
            records.append({"exponent": exponent, "coefficients": tuple(coefficients)})
        return records

    def _check_constants(self) -> None:
        what = "writing out the structure constants"
        limits.check(what, steps=self.size**2, instead="export fewer parts")  # before any product
        terms = self.algebra._rule.mean_terms(self.algebra.get_order())
        limits.check(what, steps=3 * self.size**2 * terms, instead="export fewer parts")

    def _check_matrix(self, name: str, matrix: Matrix) -> None:
        what, ring = f"writing out {name}", matrix.base_ring()
        if ring in (AA, QQbar):
            raise ValueError(
                f"{name} is over {'AA' if ring is AA else 'QQbar'}, and an exact export holds only "
                "matrices over QQ or a cyclotomic field: ask for floats"
            )
        count = self.size**2 if matrix.is_dense() else len(matrix.nonzero_positions(copy=False))
        limits.check(what, memory=250 * count, instead="take a smaller algebra")
        if ring.is_exact():
            limits.check(what, steps=count * ring.degree() // 2, instead="ask for floats")

    def _generator_matrix(self, number: int) -> Matrix:
        if isinstance(self.algebra, WLMAlgebra):
            return self.algebra.Y() if number else self.algebra.X()
        generators = list(self.algebra._named_generators())
        if number == len(generators):
            raise ValueError(f"the {self.title} has one generator, which is X, and so no Y")
        return self.algebra.fusion_matrix(generators[number])

    def _owner_of_q(self) -> JordanWeb | FiniteFusionAlgebra:
        """Return the web or, for a user's algebra that has none, the algebra itself."""
        try:
            return self.algebra.jordan_web()
        except ValueError as error:
            if self.model or isinstance(error, LimitError):
                raise
        return self.algebra

    def _matrix(self, name: str, ring: Ring = None) -> Matrix:
        return {
            "X": lambda: self._generator_matrix(0),
            "Y": lambda: self._generator_matrix(1),
            "N": lambda: self.algebra.fusion_matrix(self.element),
            "P": lambda: self.web.permutation_matrix(),
            "JX": lambda: self.web.jordan_forms(ring)[0],
            "JY": lambda: self.web.jordan_forms(ring)[1],
            "Q": lambda: self._owner_of_q().similarity_matrix(ring),
            "Qinv": lambda: self._owner_of_q().similarity_matrix_inverse(ring),
            "block": lambda: self._owner_of_q().block_form(self.element),
        }[name]()

    def _rounded(self, name: str) -> Matrix:
        """Return the matrix ``name`` over ZZ, or in floats, which are real if its entries are."""
        try:
            matrix = self._matrix(name, RDF)
        except LimitError:
            raise
        except ValueError:
            matrix = self._matrix(name, CDF)
        if matrix.base_ring() in (ZZ, RDF, CDF):
            return matrix
        exact = matrix.dict()
        is_real = self.model or all(c == c.conjugate() for c in exact.values())
        field, rounded = (RDF, to_float) if is_real else (CDF, to_complex)
        return frozen_matrix(field, self.size, self.size, {n: rounded(c) for n, c in exact.items()})

    def heading(self) -> Record:
        """Return the fields that say what this is an export of."""
        model = self.model
        heading: Record = {
            "model": model and model.parameters(),
            "algebra": self.name,
            **({"status": self.status} if self.status else {}),
            "central_charge": model and model.central_charge(),
            "dimension": self.size,
        }
        if not model:
            heading["generators"] = list(
                map(self.by_position, self.algebra._named_generators().values())
            )
        return heading

    def by_position(self, x: Sum[Key]) -> list[list[Scalar]]:
        """Return a sum as pairs of a position, from 0, and a rational."""
        position = self.algebra.get_order_key()
        return sorted([position(key), QQ(c)] for key, c in x.items())

    def names(self) -> list[str]:
        """Return the names of the basis elements, as they are printed."""
        return [self.algebra._repr_term(key) for key in self.algebra.get_order()]

    def labels(self) -> Iterator[Record]:
        """Yield a record of each basis element; a class of modules has no rank or weight."""
        algebra = self.algebra
        weighted = isinstance(algebra, WLMAlgebra) and algebra._rule.has_characters
        weighted = weighted and self.name != "minimal"  # as the format has it
        for key in progress.track(algebra.get_order(), self.size, "labels"):
            x = algebra.monomial(key) if weighted else None
            yield {
                "name": algebra._repr_term(key),
                "key": key_of(algebra, key),
                "rank": None if x is None else int(x.rank()),
                "weight": None if x is None else x.lowest_weight(),
            }

    def constants(self, every_module: bool = False) -> Iterator[tuple[int, list[Entry]]]:
        """
        Yield each position mu with the entries ((nu, lambda), N) of its fusion matrix.

        So that ``every_module`` occurs, one whose products are all 0 can have an entry 0.
        """
        keys = progress.track(self.algebra.get_order(), self.size, "structure constants")
        for position, key in enumerate(keys):
            found = sorted(self.algebra._matrix_entries(key).items())
            if not found and every_module:
                found = [((position, position), 0)]
            # Python refuses to print an int of thousands of digits.
            yield position, [(place, c if -(10**9) < c < 10**9 else QQ(c)) for place, c in found]

    def subwebs(self) -> Iterator[Record]:
        """Yield a record of each connected subweb, with its places among the columns of Q."""
        places = count()
        for subweb in self.web.components():
            i, j = subweb.indices()
            yield {
                "i": i,
                "j": j,
                "shape": subweb.shape(),
                "eigenvalues": subweb._eigenvalue_names("ascii"),
                "points": tuple(subweb.points()),
                "columns": tuple(islice(places, subweb.dimension())),
                "kac_label": subweb.kac_label() if isinstance(subweb, WLMSubweb) else None,
            }
