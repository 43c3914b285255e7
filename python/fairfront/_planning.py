"""Rosters and spanning trees."""

from collections.abc import Iterable, Mapping
from typing import Unpack

from . import _native
from ._call import Call
from ._columns import plain_cells
from ._errors import Error
from ._network import NetworkLike
from ._options import Number, Options, TableLike, is_file, number, probability
from ._result import Result
from ._series import is_series
from ._table import Table, is_column, is_dataframe


def _periods(need: TableLike) -> TableLike:
    if is_file(need) or isinstance(need, Table) or is_dataframe(need):
        return need
    if is_series(need) and str(need.name).lower() == "period":
        raise Error("the Series is named 'period'; give the needs, with the periods as their index")
    if hasattr(need, "items"):
        pairs = list(need.items())
        if any(is_column(cells) for _, cells in pairs):
            return need
        return {"period": [name for name, _ in pairs], "need": [count for _, count in pairs]}
    rows = plain_cells(need)
    return rows if rows and isinstance(rows[0], Mapping) else {"need": rows}


def staff(
    need: Iterable[Number] | TableLike,
    *,
    off: int = 2,
    shifts: TableLike = None,
    **options: Unpack[Options],
) -> Result:
    """The fewest workers who cover each period of a cycle, each with `off` periods off in a row.

    `need` is a list of numbers, a mapping from period to need, or a table with `period` and `need`.
    In place of `off`, `shifts` is a table with `shift`, `duty`, `cost` and perhaps `most`, where a
    duty has `#` for each period worked and `.` for each off. The values are then the least `cost`,
    and with that the fewest `workers`.
    """
    call = Call("staff", locals())
    periods = call.table("periods", _periods(need), ["need"], [], is_main=True)
    call.keep(need, call.question.tables[0][1])
    listed = None if shifts is None else call.table("shifts", shifts, ["duty", "cost"], [])
    return call.solve(_native.staff, periods, {"off": off, "shifts": listed})


def tree(
    network: NetworkLike,
    *,
    mean: str,
    variance: str,
    budget: Number | None = None,
    confidence: Number | None = None,
    pareto: bool = False,
    **options: Unpack[Options],
) -> Result:
    """The best spanning tree when the costs of the edges are independent and normal.

    Give one of `budget`, for the tree most likely to meet it; `confidence`, for the least budget
    met with that probability; and `pareto`, for the corners of the mean and variance frontier.
    """
    call = Call("tree", locals())
    keywords = {
        "mean": mean,
        "variance": variance,
        "budget": number(budget),
        "confidence": probability(confidence),
        "pareto": bool(pareto),
    }
    return call.solve(_native.tree, call.network(network)._native, keywords)
