"""A survey from start to end, without Sage: choose the models, resume, run, and store."""

from collections.abc import Callable, Iterable
from contextlib import ExitStack, closing
from math import gcd

from wlm_sage import limits
from wlm_sage._types import SageObject
from wlm_sage.errors import integer, model_parameters, shown
from wlm_sage.progress import track
from wlm_sage.surveys import executors, files, records
from wlm_sage.surveys.fingerprint import header_of
from wlm_sage.surveys.records import Header, Pair, Record
from wlm_sage.surveys.values import pickled
from wlm_sage.surveys.worker import JOBS, Function, Task


def chosen_models(models: object, up_to: object) -> list[Pair]:
    """Return the distinct pairs (p, p') of a survey, by p' and then p."""
    if (models is None) == (up_to is None):
        raise TypeError("give either a list of models, or up_to=N for all with p' <= N")
    if up_to is not None:
        top = integer(up_to, "the largest p'", 2)
        _check_number(top * top * 31 // 100)
        return [(p, q) for q in range(2, top + 1) for p in range(1, q) if gcd(p, q) == 1]
    if isinstance(models, str) or not isinstance(models, Iterable):
        raise TypeError(
            f"models must be a list of pairs (p, p') or of WLMs, not {shown(models)}; "
            "for all with p' <= N, pass up_to=N"
        )
    pairs = set()
    for count, model in enumerate(models, 1):
        _check_number(count)
        pairs.add(_pair(model))
    return sorted(pairs, key=lambda pair: pair[::-1])


def _check_number(count: int) -> None:
    limits.check("listing the models", entries=count, instead="survey fewer at a time")


def _pair(model: SageObject) -> Pair:
    try:
        if isinstance(model, str | bytes | set | frozenset | dict):
            raise TypeError
        p, q = model.parameters() if hasattr(model, "parameters") else model
    except (TypeError, ValueError):
        raise TypeError(
            f"each model must be a WLM or a pair, as in [(2, 3), (3, 4)], not {shown(model)}"
        ) from None
    return model_parameters(p, q)


def _job(function: object, is_sent: bool) -> str | bytes | Function:
    """Return the job as a task holds it."""
    names = ", ".join(map(repr, JOBS))
    rule = f"the job must be a function of the model, or one of {names}, not {shown(function)}"
    if isinstance(function, str):
        if function not in JOBS:
            raise ValueError(rule)
        return str(function)
    if not callable(function):
        raise TypeError(rule)
    try:
        return pickled(function) if is_sent else function
    except Exception as error:
        raise TypeError(
            f"the function cannot be sent to another process ({shown(error)}): make what does "
            "not pickle inside the function, or pass jobs=0 to run in this process"
        ) from None


def run_survey(
    function: object,
    models: list[Pair],
    take: Callable[[Record, str | None], None],
    *,
    executor: object = None,
    jobs: object = None,
    output: object = None,
    retry_failed: bool = False,
    check_code: bool = True,
) -> None:
    """
    Run a survey, and call ``take(record, line)`` for each of ``models``.

    The line is None for a record that was in the file. A failure from the file may be followed
    by another record of the same model, which replaces it.
    """
    place = executors.runner(executor, jobs)
    job = _job(function, is_sent=jobs is None or jobs != 0)
    wanted, done = set(models), set()

    def resume(record: Record) -> None:
        if record.model in wanted and not (retry_failed and record.failure is not None):
            done.add(record.model)
            take(record, None)

    name = None if output is None else files.survey_file(output)
    with ExitStack() as stack:
        run = stack.enter_context(place)
        if name is not None:
            header, known = Header(job, None) if isinstance(job, str) else header_of(function), None
            if check_code and header.fingerprint is not None:
                former = (header_of(function, False, with_lines) for with_lines in (False, True))
                known = {each.fingerprint for each in (header, *former)}
            append = stack.enter_context(files.appending(name, header, resume, known))
        left = sorted(wanted - done, key=lambda pair: (pair[0] * pair[1], pair[1]), reverse=True)
        if not left:
            return
        allowed = limits.get_limits()
        lines = stack.enter_context(closing(run([Task(job, model, allowed) for model in left])))
        for line in track(lines, len(left), "survey"):
            if name is not None:
                append(line)
            take(records.as_record(records.load(line.encode())), line)
