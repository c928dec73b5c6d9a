"""The lines of a survey: its header, and one record for each model."""

import json
import math
from dataclasses import dataclass, field
from typing import NamedTuple, TypeGuard

from wlm_sage import __version__
from wlm_sage._pickling import Reduction, by_name
from wlm_sage._types import SageObject
from wlm_sage.errors import model_parameters, shown
from wlm_sage.files.access import SURVEY_FORMAT, load_json
from wlm_sage.surveys.values import decode

FORMAT = SURVEY_FORMAT
VERSION = 1
RECORD_START = b'{"model": '

Pair = tuple[int, int]


@dataclass(frozen=True, repr=False)
class SurveyFailure:
    r"""
    What :func:`survey` gives in place of the result for a model on which the job failed.

    It is false, so that ``all(results.values())`` never passes over a model that has no answer.

    INPUT:

    - ``error`` -- the name of the exception, or ``"WorkerCrash"`` if the process died
    - ``message``, ``traceback`` -- text; all three are attributes

    EXAMPLES::

        sage: from wlm_sage import SurveyFailure, survey
        sage: results = survey(lambda M: 1 / M.central_charge(), up_to=3, jobs=0)
        doctest:...: RuntimeWarning: the job failed on 1 of 3 models; WLM(2,3): ZeroDivisionError...
        sage: results[2,3]
        SurveyFailure('ZeroDivisionError', 'rational division by zero')
        sage: [pair for pair, value in results.items() if isinstance(value, SurveyFailure)]
        [(2, 3)]
        sage: all(results.values())
        False

    TESTS::

        sage: loads(dumps(results)) == results
        True
    """

    error: str
    message: str
    traceback: str = field(default="", compare=False)

    def __bool__(self) -> bool:
        return False

    def __repr__(self) -> str:
        return f"SurveyFailure({self.error!r}, {self.message!r})"

    def __reduce__(self) -> Reduction:
        return by_name("SurveyFailure", self.error, self.message, self.traceback)

    def _summary(self, model: Pair) -> str:
        """Return one line that tells of this failure."""
        return " ".join(f"WLM({model[0]},{model[1]}): {self.error}: {self.message}".split())


class Header(NamedTuple):
    """Which job a file belongs to. Only a user's function has a fingerprint."""

    job: str
    fingerprint: str | None

    def line(self) -> str:
        """Return the first line of a file."""
        fields = {"format": FORMAT, "version": VERSION, **self._asdict(), "wlm_sage": __version__}
        return json.dumps(fields) + "\n"


class Record(NamedTuple):
    """What became of one model: a result in its JSON form, or a failure."""

    model: Pair
    result: object = None
    failure: SurveyFailure | None = None
    seconds: float = 0.0

    def line(self) -> str:
        """Return the line of this record, in ASCII."""
        outcome = {"result": self.result} if self.failure is None else vars(self.failure)
        fields = {"model": self.model, **outcome, "seconds": round(self.seconds, 3)}
        return json.dumps(fields, allow_nan=False) + "\n"

    def value(self, allow_pickle: bool) -> SageObject:
        """Return what a user gets for this model."""
        return decode(self.result, allow_pickle) if self.failure is None else self.failure


def load(line: bytes) -> object:
    """Return the JSON value of a line, or raise ``ValueError``; what is ambiguous is refused."""
    return load_json(line, _float)


def _float(text: str) -> float:
    if not math.isfinite(number := float(text)):
        raise ValueError(f"{shown(text)} is not a finite number")
    return number


def is_header(fields: object) -> TypeGuard[dict[str, object]]:
    """Return whether the JSON value of a line claims to be a header."""
    return isinstance(fields, dict) and fields.get("format") == FORMAT


def as_header(fields: object) -> Header:
    """Return the header that the JSON value of a line stands for, or raise ``ValueError``."""
    if not is_header(fields):
        raise ValueError(f'it is not a header with "format": "{FORMAT}"')
    version, job, fingerprint = map(fields.get, ("version", "job", "fingerprint"))
    if type(version) is not int or version != VERSION:
        raise ValueError(
            f"its format version is {shown(version)}, and wlm_sage {__version__} reads "
            f"version {VERSION}"
        )
    if not isinstance(job, str) or not isinstance(fingerprint, str | None):
        raise ValueError('its "job" and "fingerprint" must be text')
    return Header(job, fingerprint)


def as_record(fields: object) -> Record:
    """Return the record that the JSON value of a line stands for, or raise ``ValueError``."""
    fields = fields if isinstance(fields, dict) else {}
    match fields.get("model"):
        case [p, q] if type(p) is type(q) is int:
            model = model_parameters(p, q)
        case _:
            raise ValueError('it has no "model" that is a pair of integers')
    if ("result" in fields) == ("error" in fields):
        raise ValueError('it must have a "result" or an "error", and not both')
    if "result" in fields:
        return Record(model, fields["result"])
    texts = [fields.get(key, "") for key in ("error", "message", "traceback")]
    if not all(isinstance(text, str) for text in texts):
        raise ValueError('its "error", "message" and "traceback" must be text')
    return Record(model, failure=SurveyFailure(*texts))
