"""Data frames and other values, in the forms that the extension reads."""

import csv
import io
import json
import math
from collections.abc import Mapping
from typing import Any

from .errors import InputError


def for_core(name: str, table: Any) -> object:
    """An Arrow stream, or else a dictionary of columns."""
    if _is_pandas(table):
        return _of_pandas(name, table)
    if hasattr(table, "__arrow_c_stream__"):
        return table.__arrow_c_stream__()
    if isinstance(table, Mapping) and name == "settings" and not all(map(_is_column, table.values())):
        return {"key": list(table), "value": list(table.values())}
    if isinstance(table, Mapping) and all(map(_is_column, table.values())):
        return dict(table)
    if isinstance(table, list | tuple) and all(isinstance(row, Mapping) for row in table):
        headings = dict.fromkeys(heading for row in table for heading in row)
        return {heading: [row.get(heading) for row in table] for heading in headings}
    raise TypeError(
        f"{name} is a {type(table).__name__}; give a pandas, Polars or Arrow table, "
        "a dictionary of columns or a list of rows"
    )


def _is_pandas(table: object) -> bool:
    return hasattr(table, "iloc") and hasattr(table, "columns")


def _is_column(values: object) -> bool:
    return hasattr(values, "__len__") and not isinstance(values, str | bytes | Mapping)


def _of_pandas(name: str, frame: Any) -> object:
    # An index with a name is data, as after `set_index` or `pivot`. One without only numbers the rows.
    named = [level for level in frame.index.names if level is not None and level not in frame.columns]
    frame = (frame.reset_index(level=named) if named else frame).reset_index(drop=True)
    frame.columns = [_heading(heading) for heading in frame.columns]
    for heading in frame.columns[frame.columns.duplicated()]:
        where, message = f"table {name}", f"two columns are called {heading!r}; rename one, or leave it out"
        raise InputError(f"{where}: {message}", [(where, message, name, None, heading)])
    for place, kind in enumerate(frame.dtypes):
        if str(kind).startswith("period"):
            frame.isetitem(place, frame.iloc[:, place].dt.to_timestamp())
    try:
        return frame.__arrow_c_stream__()
    except (AttributeError, ImportError, OverflowError, TypeError, ValueError):
        # There is no pyarrow, or a column mixes text and numbers as a sheet's may.
        return {
            heading: column.astype(object).where(column.notna(), None) for heading, column in frame.items()
        }


def _heading(heading: Any) -> str:
    """A wide history has dates or periods for headings."""
    start = getattr(heading, "start_time", heading)
    return str(start.strftime("%Y-%m-%d") if hasattr(start, "strftime") else heading)


def as_json(value: Any) -> str:
    """NumPy's numbers count as Python's, and a key whose value is NaN or None is left out."""

    def plain(value: Any) -> Any:
        if hasattr(value, "tolist"):
            value = value.tolist()
        if isinstance(value, Mapping):
            fields = {str(key): plain(field) for key, field in value.items()}
            return {key: field for key, field in fields.items() if field is not None}
        if isinstance(value, list | tuple):
            return [plain(item) for item in value]
        if isinstance(value, float) and not math.isfinite(value):
            return None if math.isnan(value) else str(value)
        return value

    return json.dumps(plain(value), default=str)


def plan_as_csv(plan: Any) -> bytes:
    """From a table with the columns of a plan, or from the service time of each stage."""
    if isinstance(plan, Mapping):
        columns = {"id": list(plan), "service_time": list(plan.values())}
    elif _is_pandas(plan):
        return bytes(plan.to_csv(index=any(name is not None for name in plan.index.names)), "utf-8")
    elif hasattr(plan, "to_pydict"):
        columns = plan.to_pydict()
    elif hasattr(plan, "write_csv"):
        return bytes(plan.write_csv(), "utf-8")
    else:
        raise TypeError(f"the plan is a {type(plan).__name__}; give a Plan, a path, a table or a dictionary")
    text = io.StringIO()
    csv.writer(text).writerows([columns, *zip(*columns.values())])
    return text.getvalue().encode()
