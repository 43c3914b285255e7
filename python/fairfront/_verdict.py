"""What the independent checker found."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Verdict:
    """What `verify` found. It is true if every claim that was checked holds."""

    __module__ = "fairfront"

    holds: bool
    #: The first thing that does not hold.
    fault: str
    checked: list[str]
    #: Claims that were taken on trust, mostly since a search for a better answer ran out of steps.
    unchecked: list[str]

    @property
    def proved(self) -> bool:
        """It holds, and nothing is left unchecked."""
        return self.holds and not self.unchecked

    def __bool__(self) -> bool:
        return self.holds


def verdict_of(native: Any) -> Verdict:
    return Verdict(native.holds, native.fault, native.checked, native.unchecked)
