"""Shows a report: the answer, the headline figures, and then one section at a time."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from html import escape

import streamlit as st

from model.inputs.errors import InputError
from model.reporting.inputs_table import inputs_table
from model.reporting.report import Figure, Report, Section

from ..state.address import apply_typed
from ..state.draft import Draft
from ..widgets.blocks import show_blocks, show_table
from ..widgets.follow_up import ask_if_unknown
from ..widgets.text import bullets, markup, show_notices, write
from .local_questions import local_controls
from .pinning import show_pinned
from .questions import question_controls
from .toolbar import toolbar

SectionControls = Mapping[str, Callable[[], None]]
NEXT, FOR_ANALYSTS = "Next questions", "For analysts"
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
        explanations = " ".join(dict.fromkeys(figure.explanation for figure in report.figures))
        st.html(
            markup(report.context, "small")
            + markup(report.answer, "answer")
            + markup(report.verdict)
            + f'<dl class="q-figures">{"".join(map(_card, report.figures))}</dl>'
            + "".join(markup(note, "note") for note in report.notes)
            + markup(explanations, "small")
            + "".join(markup(warning, "warning") for warning in report.warnings)
        )


def _show_section(section: Section, key: str, controls: SectionControls) -> None:
    with refusals_shown():
        # Its controls come between its lead and the rest, and stay if it is refused.
        lead = st.container() if section.has_lead else None
        with st.container():
            if section.title in controls:
                controls[section.title]()
        with st.spinner("Working it out…"):
            blocks = section.build()
        if lead:
            lead.html(markup(str(blocks[0]), "heading"))
        show_blocks(blocks[section.has_lead :], key)


def _show_further(draft: Draft, sections: Sequence[Section], controls: SectionControls) -> None:
    titles = [section.title for section in sections]
    chosen = st.segmented_control(
        "Question",
        titles,
        default=titles[0],
        required=True,
        label_visibility="collapsed",
        key=draft.key("question"),
        persist_state="session",
    )
    index = titles.index(chosen)
    _show_section(sections[index], f"further-{index}", controls)


def _show_sections(draft: Draft, report: Report, controls: SectionControls) -> None:
    further = [section for section in report.sections if section.further or section.folded]
    main = [section for section in report.sections if section not in further]
    folded = FOR_ANALYSTS if any(section.folded for section in further) else NEXT
    titles = [*(section.title for section in main), *([folded] if further else []), ASSUMPTIONS]
    controls = {**question_controls(draft, report), **local_controls(draft, report), **controls}
    *tabs, assumptions = st.tabs(titles, key=draft.key("section"), on_change="rerun")
    for index, tab in enumerate(tabs):
        if tab.open:
            with tab:
                if index < len(main):
                    _show_section(main[index], str(index), controls)
                else:
                    _show_further(draft, further, controls)
    if assumptions.open:
        with assumptions:
            bullets(report.caveats)
            if shown := [each for each in report.inputs.values() if not each.in_table]:
                show_table(inputs_table(shown))


def show_report(
    draft: Draft, make_report: Callable[[], Report], controls: SectionControls | None = None
) -> None:
    """`controls` draws a section's own widgets above it, by the section's title."""
    if apply_typed(draft):
        st.rerun()
    refused = st.session_state.setdefault("refused", set())
    tools = st.container()
    show_notices(draft.page)
    try:
        with st.spinner("Working it out…"):
            report = make_report()
    except InputError as error:
        refused.add(draft.page)
        with tools:
            toolbar(draft, None)
        if not ask_if_unknown(draft):
            write(str(error), "error")
        return
    refused.discard(draft.page)
    show_answer(report)
    with tools:
        toolbar(draft, report)
    with st.container():
        show_pinned(draft, report)
    _show_sections(draft, report, controls or {})
