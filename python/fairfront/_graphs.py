"""The nodes and arcs of the objects that other libraries keep networks in."""

from array import array
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ._columns import is_missing, plain_cells
from ._errors import Error
from ._options import Label
from ._table import Columns, columns_of, columns_of_rows, find_columns


@dataclass
class Graph:
    labels: list[Label]
    #: The two ends of each arc in turn, as positions in `labels`; -1 where one is missing.
    ends: Any
    arc_columns: Columns
    node_columns: Columns = field(default_factory=dict)
    is_undirected: bool = False
    crs: str = ""
    is_table: bool = False


def _attributes(rows: list[Mapping[Any, Any]]) -> Columns:
    return {str(name): cells for name, cells in columns_of_rows(rows).items() if name != "geometry"}


def _from_networkx(graph: Any) -> Graph:
    positions = {node: position for position, node in enumerate(graph)}
    keyed = graph.is_multigraph()
    edges = list(graph.edges(keys=True, data=True) if keyed else graph.edges(data=True))
    columns = _attributes([edge[-1] for edge in edges])
    if keyed:
        columns.setdefault("key", [edge[2] for edge in edges])
    return Graph(
        list(positions),
        array("q", [positions[end] for edge in edges for end in edge[:2]]),
        columns,
        _attributes([attributes for _, attributes in graph.nodes(data=True)]),
        not graph.is_directed(),
        str(graph.graph.get("crs", "")),
    )


def _from_sparse(matrices: Mapping[str, Any]) -> Graph:
    import numpy as np

    entries = {name: matrix.tocoo(copy=True) for name, matrix in matrices.items()}
    for matrix in entries.values():
        matrix.sum_duplicates()  # as SciPy reads them; it also sorts
    first = next(iter(entries.values()))
    if first.shape[0] != first.shape[1]:
        raise Error(f"the matrix of a network is square, and this one has the shape {first.shape}")
    for name, matrix in entries.items():
        if not (np.array_equal(matrix.row, first.row) and np.array_equal(matrix.col, first.col)):
            raise Error(f"the matrix '{name}' has other entries than the first; store zeros too")
    ends = np.column_stack([first.row, first.col]).ravel().astype(np.int64)
    columns = {name: matrix.data for name, matrix in entries.items()}
    return Graph(list(range(first.shape[0])), ends, columns)


def _number_ends(tails: Any, heads: Any) -> tuple[list[Label], Any]:
    """Labels in order of first mention, as a file would give them."""
    if hasattr(tails, "factorize") and getattr(heads, "dtype", None) == tails.dtype:
        import numpy as np
        import pandas as pd

        codes, labels = pd.factorize(np.column_stack([tails, heads]).ravel())
        return plain_cells(labels), codes.astype(np.int64, copy=False)
    positions: dict[Label, int] = {}
    ends = [
        -1 if is_missing(end) else positions.setdefault(end, len(positions))
        for pair in zip(plain_cells(tails), plain_cells(heads), strict=True)
        for end in pair
    ]
    return list(positions), array("q", ends)


def _from_table(data: Any, options: Mapping[str, object]) -> Graph:
    columns = columns_of(data)
    ends = find_columns(columns, ["from", "to"], options)
    if ends is None:
        raise Error(
            f"found no columns 'from' and 'to' among {list(columns)}; "
            "name them with from_column and to_column"
        )
    return Graph(*_number_ends(columns.pop(ends[0]), columns.pop(ends[1])), columns, is_table=True)


def to_graph(data: Any, options: Mapping[str, Any]) -> Graph:
    if hasattr(data, "is_multigraph"):
        return _from_networkx(data)
    if hasattr(data, "tocoo"):
        return _from_sparse({(options.get("columns") or ["weight"])[0]: data})
    if isinstance(data, Mapping) and data and all(hasattr(one, "tocoo") for one in data.values()):
        return _from_sparse(data)
    if options.get("columns") and not hasattr(data, "keys"):
        rows = [dict(zip(options["columns"], row, strict=True)) for row in plain_cells(data)]
        return _from_table(rows, options)
    return _from_table(data, options)
