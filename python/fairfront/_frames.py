"""Rows as a DataFrame. Only this needs pandas."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

try:
    import pandas as pd
except ImportError as missing:
    raise ImportError("a DataFrame needs pandas: pip install pandas") from missing


def to_frame(columns: Sequence[str], rows: Iterable[Sequence[Any]], exact: bool) -> pd.DataFrame:
    if exact:
        return pd.DataFrame(list(rows), columns=columns, dtype=object)
    plain = [[float(cell) if type(cell) is Fraction else cell for cell in row] for row in rows]
    return pd.DataFrame(plain, columns=columns)


def to_matrix_frame(cells: Any, rows: Sequence[Any], columns: Sequence[Any]) -> pd.DataFrame:
    index, header = (pd.Index(side, tupleize_cols=False) for side in (rows, columns))
    return pd.DataFrame(cells, index.rename("from"), header.rename("to"), copy=False)
