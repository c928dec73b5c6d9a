"""``wlm survey``: a built-in job on every model up to a size. This process never starts Sage."""

import argparse
import sys
import time

from wlm_sage.cli import options

# Named here, since importing the surveys would slow `wlm --help`.
_JOBS = ("verify", "counts", "jordan-types")
_FAILURES_SHOWN = 10

_DESCRIPTION = """\
Run a job on every model WLM(p,p') with p' <= N, largest first, in the fundamental,
boundary and projective algebras. Results are JSON Lines, one line for each model.
The exit status is 1 if the job failed on a model.

jobs:
  verify        prove the Jordan web
  counts        count the subwebs of each shape
  jordan-types  find the sizes of the Jordan blocks of every module's matrix"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Give ``parser`` the description and options of the command."""
    options.describe(
        parser, _DESCRIPTION, "wlm survey --up-to 12 --job counts --output counts.jsonl"
    )
    add = parser.add_argument
    add("--up-to", type=int, required=True, metavar="N", help="the largest p'")
    add("--job", choices=_JOBS, default="verify", help="what to do (default: verify)")
    add(
        "--output",
        "-o",
        metavar="FILE",
        help="append to FILE, skipping the models that it has (default: standard output)",
    )
    add("--jobs", type=int, metavar="N", help="local processes (default: one for each core)")
    add("--scheduler", metavar="ADDRESS", help="run on the Dask cluster at tcp://HOST:PORT")
    add("--retry-failed", action="store_true", help="run again the models that failed in FILE")
    add("--no-limits", action="store_true", help="try each model however long or large it seems")


def run(arguments: argparse.Namespace) -> int:
    """Run the survey, sum it up on standard error, and return the exit status."""
    from wlm_sage.surveys.driver import chosen_models, run_survey
    from wlm_sage.surveys.records import Header, Pair, Record, SurveyFailure

    start, models = time.monotonic(), chosen_models(None, arguments.up_to)
    failures: dict[Pair, SurveyFailure] = {}
    computed = 0

    def take(record: Record, line: str | None) -> None:
        nonlocal computed
        failures.pop(record.model, None)
        if record.failure is not None:
            failures[record.model] = record.failure
        if line is None:
            return
        if arguments.output is None:
            header = "" if computed else Header(arguments.job, None).line()
            erase_bar = "\r\x1b[K" if sys.stdout.isatty() and sys.stderr.isatty() else ""
            print(erase_bar + header + line, end="", flush=True)
        computed += 1

    run_survey(
        arguments.job,
        models,
        take,
        executor=arguments.scheduler,
        jobs=arguments.jobs,
        output=arguments.output,
        retry_failed=arguments.retry_failed,
    )
    for model in [model for model in models if model in failures][:_FAILURES_SHOWN]:
        print(failures[model]._summary(model), file=sys.stderr)
    if any(failure.error == "LimitError" for failure in failures.values()):
        print("--retry-failed with --no-limits tries those that met a limit", file=sys.stderr)
    resumed = f", {len(models) - computed} were in the file" if computed < len(models) else ""
    print(
        f"{arguments.job}, p' <= {arguments.up_to}: {len(models) - len(failures)} of "
        f"{len(models)} models done, {len(failures)} failed{resumed} "
        f"({time.monotonic() - start:.1f} s)",
        file=sys.stderr,
    )
    return 1 if failures else 0
