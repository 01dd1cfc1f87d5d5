"""Results as HTML, for notebooks. Users' text stays text."""

import base64
import html
from typing import Any

Columns = dict[str, list[Any]]

# A longer table no longer fits a screen.
MOST_ROWS = 60


def page(headline: str, columns: Columns, svg: str | None = None) -> str:
    # As an image, the picture's styles and ids cannot meet those of the notebook.
    data = base64.b64encode((svg or "").encode()).decode()
    picture = f'<img alt="" style="max-width: 100%" src="data:image/svg+xml;base64,{data}">' if svg else ""
    lines = "<br>".join(map(html.escape, headline.splitlines()))
    # These classes keep MathJax from reading a pair of dollar signs as a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore"><p>{lines}</p>{picture}{_table(columns)}</div>'


def _table(columns: Columns) -> str:
    shown = {name: values for name, values in columns.items() if any(value is not None for value in values)}
    rows = list(zip(*shown.values()))
    head = "".join(f"<th>{html.escape(name)}</th>" for name in shown)
    body = "".join(
        f"<tr>{''.join(f'<td>{_cell(value)}</td>' for value in row)}</tr>" for row in rows[:MOST_ROWS]
    )
    more = f"<p>{len(rows) - MOST_ROWS:,} more rows are in <code>to_pandas()</code>.</p>"
    table = f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
    return table + (more if len(rows) > MOST_ROWS else "")


def _cell(value: Any) -> str:
    if isinstance(value, float):
        return (
            f"{value:,.0f}" if value.is_integer() else f"{value:,.2f}" if abs(value) >= 1 else f"{value:.3g}"
        )
    return "" if value is None else html.escape(str(value))
