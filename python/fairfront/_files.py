"""What a network holds, and writing it out."""

import os
from typing import Literal, Unpack

from . import _native
from ._call import Call
from ._errors import Error
from ._network import NetworkLike
from ._options import File, Names, Options, files_in, names, to_source
from ._result import Result
from ._table import Table, load_table
from ._timetable import Timetable, to_timetable


def _kind_of(data: object, call: Call) -> str:
    if isinstance(data, Table):
        return "table"
    is_feed = any(
        call.run(_native.is_feed, to_source(file, call.run.options)) for file in files_in(data)[:1]
    )
    return "timetable" if is_feed or isinstance(data, Timetable) else "network"


def info(
    network: NetworkLike | Timetable | Table,
    *,
    as_: Literal["network", "timetable", "table"] | None = None,
    **options: Unpack[Options],
) -> Result:
    """The size, the columns with their ranges, the components, and what the reader guessed.

    `as_` says how to take the input. By default a file is a network, unless it is a GTFS feed.
    """
    call = Call("info", locals())
    kind = as_ or _kind_of(network, call)
    if kind == "network":
        return call.solve(_native.info, call.network(network)._native)
    if kind not in ("table", "timetable"):
        raise Error(f"as_ takes 'network', 'timetable' or 'table', not {kind!r}")
    loaded = load_table(network, call.run) if kind == "table" else to_timetable(network, call.run)
    call.keep(network, loaded)
    return call.result(loaded._native.info())


def convert(
    network: NetworkLike, file: File, *, keep: Names = (), **options: Unpack[Options]
) -> Result:
    """Write a network as `.csv`, `.graphml`, `.gr`, `.max` or `.min`, whole or not at all.

    `keep` picks the columns. The result names the files, and whatever they could not hold.
    """
    call = Call("", locals())
    return call.solve(_native.convert, call.network(network)._native, os.fspath(file), names(keep))
