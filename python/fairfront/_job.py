"""What the rows of a batch share, on a thread or on a worker."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ._errors import Error
from ._result import Result

Row = dict[str, Any]
Outcome = Result | Error


@dataclass
class Job:
    """What all rows share."""

    function: Callable[..., Any]
    data: Any
    keywords: Row

    def solve(self, row: Row) -> Outcome:
        try:
            result: Result = self.function(self.data, **(self.keywords | row))
        except Error as error:
            return error
        return result
