"""Surveys at the Sage prompt."""

import warnings

from wlm_sage._types import SageObject
from wlm_sage.surveys import files
from wlm_sage.surveys.driver import chosen_models, run_survey
from wlm_sage.surveys.records import Pair, Record, SurveyFailure


def survey(
    function: object,
    models: object = None,
    executor: object = None,
    *,
    up_to: object = None,
    output: object = None,
    jobs: object = None,
    retry_failed: bool = False,
    check_code: bool = True,
    allow_pickle: bool = False,
) -> dict[Pair, SageObject]:
    r"""
    Run one job on many models, largest first, in other processes.

    INPUT:

    - ``function`` -- a function of the model, which may be a lambda or be defined at the prompt;
      or a built-in job, which gives a dictionary over the paper's three algebras:

      - ``"verify"`` -- prove the Jordan web
      - ``"counts"`` -- the number of subwebs of each shape
      - ``"jordan-types"`` -- for each module, the pairs [size, number] of its Jordan blocks

    - ``models`` -- pairs `(p, p')` or models
    - ``executor`` -- a process-based :mod:`concurrent.futures` executor, a Dask ``Client`` or
      cluster, or the address of a Dask scheduler (default: local processes)
    - ``up_to`` -- in place of ``models``: every model with `p'` at most this
    - ``output`` -- a JSON Lines file that gets each result as it comes. Models that it has
      already are not run again; a file of another job is refused
    - ``jobs`` -- the number of local processes (default: one for each core); 0 runs the job in
      this process
    - ``retry_failed`` -- whether to run again the models that failed according to ``output``
    - ``check_code`` -- whether the function that wrote ``output`` must have had the same code and
      values, and not only the same name
    - ``allow_pickle`` -- whether to load the pickles in ``output``; see :func:`read_survey`

    OUTPUT:

    A dictionary from `(p, p')` to the result, ordered by `p'` and then `p`. Exact values stay
    exact, and integers come back as Sage's. Where the job raised an exception or its process
    died, the value is a :class:`SurveyFailure`, and there is a warning.

    EXAMPLES::

        sage: from wlm_sage import WLM, survey
        sage: survey(lambda M: M.central_charge(), up_to=4, jobs=1)
        {(1, 2): -2, (1, 3): -7, (1, 4): -25/2, (2, 3): 0, (3, 4): 1/2}

    A second survey into the same file runs only the models that are new::

        sage: name = tmp_filename(ext=".jsonl")
        sage: survey("verify", [WLM(2, 3)], output=name, jobs=0)[2,3]["boundary"]
        {'dimension': 26, 'verified': True}
        sage: len(survey("verify", up_to=4, output=name, jobs=0))
        5

    TESTS::

        sage: survey("counts", up_to=4, output=name)
        Traceback (most recent call last):
        ...
        ValueError: ... is a survey of the job 'verify', not of the job 'counts': choose another
        file
        sage: from concurrent.futures import ThreadPoolExecutor
        sage: survey("counts", [(2, 3)], ThreadPoolExecutor())
        Traceback (most recent call last):
        ...
        TypeError: a survey cannot run in a pool of threads, since Sage works only in a process's
        main thread and crashes elsewhere: ...
        sage: survey("counts", [(2, 4)])
        Traceback (most recent call last):
        ...
        ValueError: (2,4) has the common factor 2: WLM(p,p') needs coprime integers 1 <= p < p'
    """
    results: dict[Pair, SageObject] = dict.fromkeys(chosen_models(models, up_to))

    def take(record: Record, line: str | None) -> None:
        if line is None:
            results[record.model] = record.value(allow_pickle)
            return
        try:
            results[record.model] = record.value(allow_pickle=True)  # our own worker made it
        except ValueError as error:
            results[record.model] = SurveyFailure("ValueError", str(error))

    run_survey(
        function,
        list(results),
        take,
        executor=executor,
        jobs=jobs,
        output=output,
        retry_failed=retry_failed,
        check_code=check_code,
    )
    _warn_of_failures(results)
    return results


def read_survey(path: object, *, allow_pickle: bool = False) -> dict[Pair, SageObject]:
    r"""
    Return the results in a survey file, as :func:`survey` does, without running anything.

    The survey may be unfinished, or still running. The file is not changed.

    INPUT:

    - ``path`` -- the name of the file
    - ``allow_pickle`` -- whether to load results that are stored as pickles: all but numbers in
      `\QQ`, floats, text, and lists, tuples, sets and dictionaries of these. Loading a pickle can
      run any code, so allow it only for a file that you trust

    OUTPUT: a dictionary from `(p, p')` to the result or a :class:`SurveyFailure`

    EXAMPLES::

        sage: from wlm_sage import read_survey, survey
        sage: name = tmp_filename(ext=".jsonl")
        sage: _ = survey(lambda M: M.field().gen(), up_to=3, output=name, jobs=0)
        sage: read_survey(name, allow_pickle=True)
        {(1, 2): zeta4, (1, 3): zeta6, (2, 3): zeta12}

    TESTS::

        sage: read_survey(name)
        Traceback (most recent call last):
        ...
        ValueError: cannot use line 2 of ...: the result holds a pickle, and loading one can run
        any code: pass allow_pickle=True if you trust the file
    """
    name, found = files.survey_file(path), {}

    def take(record: Record) -> None:
        found[record.model] = record.value(allow_pickle)

    with open(name, "rb") as stream:
        files.read(stream, name, take, lambda header: None)
    results = {model: found[model] for model in sorted(found, key=lambda pair: pair[::-1])}
    _warn_of_failures(results)
    return results


def _warn_of_failures(results: dict[Pair, SageObject]) -> None:
    if failed := [model for model, value in results.items() if isinstance(value, SurveyFailure)]:
        first = results[failed[0]]._summary(failed[0])
        message = f"the job failed on {len(failed)} of {len(results)} models; {first}"
        warnings.warn(message, RuntimeWarning, stacklevel=3)
