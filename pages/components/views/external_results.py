"""The frontier, the plane and the curves for a table of results from any model."""

import streamlit as st

from model.analyses.external_results.problem import COLUMNS, LARGEST, compare, read_external_results
from model.analyses.external_results.report import answer, comparison_blocks
from model.inputs.data_files import EXAMPLES
from model.inputs.errors import InputError

from ..widgets.blocks import show_blocks
from ..widgets.table_upload import (
    Upload,
    forget_matching,
    matching_controls,
    matching_of,
    upload_box,
)
from ..widgets.text import bullets, write
from .report import refusals_shown

EXAMPLE = EXAMPLES / "strategies.csv"


def external_results() -> None:
    chosen = st.session_state.setdefault("external_results_matching", {})
    with st.sidebar:
        upload = upload_box(
            "external_results", "Your table of results", lambda _: forget_matching(chosen)
        )
        write(
            "Columns: strategy, cost and effect. For the plane and the curves, add draw, with one "
            "row for each strategy in each draw. Further columns of numbers are parameters.",
            "small",
        )
        threshold = st.number_input(
            "Worth of one unit of effect",
            0.0,
            LARGEST,
            20_000.0,
            step=1000.0,
            format="%.10g",
            key="own-results-threshold",
            persist_state="session",
        )
    table = upload or Upload("example", EXAMPLE.name, EXAMPLE.read_bytes())
    top, was_read = st.container(key="answer"), False
    with top, refusals_shown():
        matching = matching_of(chosen)
        results = table.remembered(
            "results",
            repr(matching),
            lambda: read_external_results(table.data, table.name, matching),
        )
        comparison = compare(results, threshold)
        write(table.name if upload else "A made-up example. Upload a table of your own.", "small")
        write(answer(comparison), "answer")
        bullets(results.notes)
        was_read = True
    if upload:
        with st.expander("Match columns by hand", expanded=not was_read):
            try:
                matching_controls(upload, COLUMNS, chosen)
            except InputError:
                write("The file cannot be read far enough to match its columns.", "small")
    if was_read:
        with st.spinner("Working it out…"):
            blocks = comparison_blocks(comparison)
        show_blocks(blocks, "own")
