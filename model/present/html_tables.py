"""A table as HTML, with every piece of text escaped."""

from collections.abc import Sequence
from html import escape

from .tables import Cell, Table


def _cell(content: Cell | str, *, is_heading: bool) -> str:
    if isinstance(content, Cell):
        detail = f"<small>{escape(content.detail)}</small>" if content.detail else ""
        return f'<td class="number">{escape(content.text)}{detail}</td>'
    return (
        f'<th scope="row">{escape(content)}</th>' if is_heading else f"<td>{escape(content)}</td>"
    )


def _row(row: Sequence[Cell | str]) -> str:
    cells = (_cell(content, is_heading=index == 0) for index, content in enumerate(row))
    return f"<tr>{''.join(cells)}</tr>"


def table_html(table: Table) -> str:
    first = table.rows[0] if table.rows else table.columns
    kinds = ("number" if isinstance(content, Cell) else "text" for content in first)
    headings = "".join(
        f'<th scope="col" class="{kind}">{escape(column)}</th>'
        for kind, column in zip(kinds, table.columns, strict=True)
    )
    rows = "".join(map(_row, table.rows))
    return f"<table><thead><tr>{headings}</tr></thead><tbody>{rows}</tbody></table>"
