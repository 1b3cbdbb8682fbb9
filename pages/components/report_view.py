"""Shows a report: the answer, the headline figures, and then one section at a time."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from html import escape

import streamlit as st

from model.inputs.errors import InputError
from model.present.inputs_table import inputs_table
from model.present.report import Figure, Report

from .blocks import show_blocks, show_table
from .draft import Draft
from .text import bullets, markup, write

SectionControls = Mapping[str, Callable[[], None]]
ASSUMPTIONS = "Assumptions"


@contextmanager
def refusals_shown() -> Iterator[None]:
    """Turns bad input into its message."""
    try:
        yield
    except InputError as error:
        write(str(error), "error")


def _card(figure: Figure) -> str:
    label, text, detail = (escape(part) for part in (figure.label, figure.text, figure.detail))
    return f"<div><dt>{label}</dt><dd><strong>{text}</strong><small>{detail}</small></dd></div>"


def show_answer(report: Report) -> None:
    with st.container(key="answer"):
        explanations = " ".join(filter(None, (figure.explanation for figure in report.figures)))
        st.html(
            markup(report.context, "small")
            + f'<h1 class="q-answer">{escape(report.answer)}</h1>'
            + markup(report.verdict)
            + f'<dl class="q-figures">{"".join(map(_card, report.figures))}</dl>'
            + markup(explanations, "small")
            + "".join(markup(warning, "warning") for warning in report.warnings)
        )


def _show_sections(draft: Draft, report: Report, controls: SectionControls) -> None:
    titles = [section.title for section in report.sections]
    *tabs, assumptions = st.tabs(
        [*titles, ASSUMPTIONS], key=draft.key("section"), on_change="rerun"
    )
    for index, (tab, section) in enumerate(zip(tabs, report.sections, strict=True)):
        if tab.open:
            with tab, refusals_shown():
                if section.title in controls:
                    controls[section.title]()
                with st.spinner("Working it out…"):
                    blocks = section.build()
                show_blocks(blocks, str(index))
    if assumptions.open:
        with assumptions:
            bullets(report.caveats)
            if shown := [each for each in report.inputs.values() if not each.in_table]:
                show_table(inputs_table(shown))


def show_report(
    draft: Draft, make_report: Callable[[], Report], controls: SectionControls | None = None
) -> None:
    """`controls` draws a section's own widgets above it, by the section's title."""
    with refusals_shown():
        with st.spinner("Working it out…"):
            report = make_report()
        show_answer(report)
        _show_sections(draft, report, controls or {})
