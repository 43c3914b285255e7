"""The independent checker."""

import os
from typing import Unpack

from . import _native
from ._options import File, RunOptions
from ._result import Result
from ._run import Runner
from ._verdict import Verdict, verdict_of


def verify(result: Result | File, **options: Unpack[RunOptions]) -> Verdict:
    """Check a result against its inputs, or a saved `.json` against the files that it names.

    The checker works in exact arithmetic and shares no code with the solvers. A result that cannot
    be checked at all, such as one with values only, raises `Error`.
    """
    if isinstance(result, Result):
        return result.verify(**options)
    return verdict_of(Runner(options)(_native.verify, os.fspath(result)))
