"""The version of what pickles hold."""

from typing import Any

from ._errors import Error

FORMAT_VERSION = 2

State = dict[str, Any]

#: What version 2 added to a network.
NO_TURNS: State = {
    "banned": [],
    "barriers": b"",
    "limits_u_turns": False,
    "turns_file": "",
    "snap": None,
}


def stamped(**parts: object) -> State:
    return {"format_version": FORMAT_VERSION, **parts}


def current(state: State) -> State:
    """The state in today's format. A migration from an older one belongs here."""
    if state["format_version"] > FORMAT_VERSION:
        raise Error(
            f"this was pickled in format version {state['format_version']}, and this fairfront "
            f"reads up to version {FORMAT_VERSION}; install a newer one"
        )
    if state["format_version"] == 1 and "network" in state:
        state = state | {"network": NO_TURNS | state["network"]}
    return state
