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
    #: Claims that have no short proof, and that were taken on trust.
    unchecked: list[str]

    def __bool__(self) -> bool:
        return self.holds


def verdict_of(native: Any) -> Verdict:
    return Verdict(native.holds, native.fault, native.checked, native.unchecked)
