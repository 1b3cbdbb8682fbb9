"""Shows charts, tables and paragraphs."""

from collections.abc import Sequence
from itertools import groupby

import plotly.graph_objects as go
import streamlit as st

from model.present.charts import Chart
from model.present.html_tables import table_html
from model.present.plotly_figures import figure
from model.present.report import Block
from model.present.tables import Table

from .text import markup, write

# A longer table scrolls in its own frame.
LONGEST_PLAIN_TABLE = 30


def show_table(table: Table, *, titled: bool = True) -> None:
    heading = markup(table.title, "heading") if titled else ""
    scrolls = " q-scrolls" if len(table.rows) > LONGEST_PLAIN_TABLE else ""
    footnote = markup(table.explanation, "small") if table.explanation else ""
    st.html(
        f'{heading}<div class="q-table{scrolls}" tabindex="0">{table_html(table)}</div>{footnote}'
    )


def show_chart(chart: Chart, key: str) -> None:
    with st.container(key=f"chart-{key}", gap="xxsmall"):
        write(chart.title, "heading")
        # Plotly's own checking of a figure takes longer than the whole analysis.
        drawn = go.Figure(figure(chart), _validate=False)
        st.plotly_chart(drawn, key=f"plot-{key}", config={"displayModeBar": False}, alt=chart.title)
        write(chart.explanation, "small")
        numbers = st.expander(
            "Show as a table", key=f"table-{key}", on_change="rerun", type="compact"
        )
        if numbers.open:
            with numbers:
                show_table(chart.table(), titled=False)


def show_blocks(blocks: Sequence[Block], key: str) -> None:
    """Charts that follow one another go in pairs."""
    for are_charts, group in groupby(enumerate(blocks), lambda pair: isinstance(pair[1], Chart)):
        run = list(group)
        columns = []
        for position, (index, block) in enumerate(run):
            if isinstance(block, str):
                write(block)
            elif isinstance(block, Table):
                show_table(block)
            else:
                if are_charts and position % 2 == 0:
                    columns = st.columns(min(2, len(run) - position), gap="medium")
                with columns[position % 2]:
                    show_chart(block, f"{key}-{index}")
