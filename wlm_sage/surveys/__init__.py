"""
One job on many models, in other processes, with results streamed to a file.

Importing this package does not start Sage. Sage works only in a process's main thread, so
whatever passes through a thread here, or through a Dask worker, is plain text, bytes and numbers.
"""

from wlm_sage.surveys.interface import read_survey, survey
from wlm_sage.surveys.records import SurveyFailure

__all__ = ["SurveyFailure", "read_survey", "survey"]
