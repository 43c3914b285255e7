"""Flows that spread load or shortage evenly."""

from typing import Literal, Unpack

from . import _native
from ._call import Call
from ._network import NetworkLike
from ._options import Label, Number, Options, TableLike, number
from ._result import Result


def minimax_flow(
    network: NetworkLike,
    from_: Label = None,
    to: Label = None,
    *,
    capacity: str = "capacity",
    weight: str | None = None,
    integer: bool = False,
    amount: Number | None = None,
    method: Literal["newton", "megiddo"] = "newton",
    **options: Unpack[Options],
) -> Result:
    """Among the maximum flows, or those of `amount`, one with the least `weight * flow` on any arc.

    The ends may be left out where the file names them. The values are `flow` and `peak`. An arc
    carries at least its `lower`, if the network has that column.
    """
    call = Call("minimax_flow", locals())
    native = call.network(network)._native
    keywords = {
        "capacity": capacity,
        "weight": weight,
        "integer": bool(integer),
        "amount": number(amount),
        "method": method,
    }
    return call.solve(_native.minimax_flow, native, *call.ends(from_, to), keywords)


def share(
    network: NetworkLike,
    from_: Label = None,
    sinks: TableLike = None,
    *,
    supply: Number | None = None,
    sources: TableLike = None,
    rule: Literal["lex", "optimal", "maximin", "minimax"] = "lex",
    capacity: str = "capacity",
    **options: Unpack[Options],
) -> Result:
    """Deliver as much as the network and the supply allow, as fairly as possible.

    `sinks` is a list of nodes, a mapping from node to weight, or a table with `node` and `weight`
    or `demand`; a Series is the one of those that it is named. `sources` is a mapping from node to
    supply, or such a table. The values are `total` and the `lowest` and `highest` ratio of amount
    to weight; `shares` has each sink's.

    With a column `priority`, lower numbers are served first, and a node may have a row in each
    class. An arc carries at least its `lower`, if the network has that column.
    """
    call = Call("share", locals())
    if sinks is None:
        raise TypeError("share() missing required argument: 'sinks'")
    native = call.network(network)._native
    sink_table = call.node_table("sinks", sinks, "weight", "demand")
    keywords = {
        "capacity": capacity,
        "supply": number(supply),
        "sources": None if sources is None else call.node_table("sources", sources, "supply"),
        "rule": rule,
    }
    return call.solve(_native.share, native, call.place(from_), sink_table, keywords)


def via_flow(
    network: NetworkLike,
    from_: Label,
    via: Label,
    to: Label,
    *,
    gain: Number = 1,
    capacity: str = "capacity",
    **options: Unpack[Options],
) -> Result:
    """The largest `flow` on an undirected network that all passes `via`, where it gains `gain`."""
    call = Call("via_flow", locals())
    native = call.network(network)._native
    keywords = {"capacity": capacity, "gain": number(gain)}
    return call.solve(_native.via_flow, native, *map(call.place, [from_, via, to]), keywords)
