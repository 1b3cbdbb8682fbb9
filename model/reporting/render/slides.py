"""The slides: the answer, then each section's charts and tables, then the caveats."""

from collections.abc import Iterator, Sequence
from copy import deepcopy
from dataclasses import replace
from datetime import UTC, datetime
from io import BytesIO

from pptx.util import Pt

from ..charts import Chart, HeatMap, Map
from ..report import Block, Report
from ..tables import Table
from .contents import Built, built, figure_notes, in_parts, in_rows, printable, stamp_line
from .slide_charts import add_chart
from .slide_map import add_map
from .slide_shapes import (
    BODY,
    FOOTER,
    MUTED,
    NAVY,
    PALE,
    TITLE,
    TITLE_AND_TEXT,
    TITLE_ONLY,
    Box,
    Slide,
    Words,
    add_table,
    add_text,
    colour_heat_map,
    fill_frame,
    new_deck,
    place,
)
from .text_metrics import BOLD, LINE, Grid, in_columns, largest_size, measure, text_height

MOST_TABLE_SLIDES = 3
MOST_CHARTS = 6
"""From one section."""
_MOST_COLUMNS = 8
_MOST_CHART_ROWS = 14
_NOTE, _LEAD, _GAP, _BULLET_GAP = 13, 16, 10, 8
_MOST_LEAD_HEIGHT = 4 * _LEAD * LINE
_BULLET_WIDTH = BODY.width - 30


class _Deck:
    def __init__(self, report: Report) -> None:
        self.file = new_deck()
        self.stamp = stamp_line(report)
        about = self.file.core_properties
        about.title, about.comments = printable(report.title)[:255], ""
        about.author = about.last_modified_by = "QuitROI"
        about.created = about.modified = datetime.now(UTC)

    def slide(self, title: str, layout_name: str = TITLE_ONLY, box: Box = TITLE) -> Slide:
        layout = self.file.slide_layouts.get_by_name(layout_name)
        slide = self.file.slides.add_slide(layout)
        if box != TITLE:
            place(slide.shapes.title, box)
        run = slide.shapes.title.text_frame.paragraphs[0].add_run()
        run.text = printable(title)
        sizes = (30, 26, 22, 18, 15, 12)[box == TITLE :]
        run.font.size = Pt(largest_size(title, sizes, box.width / BOLD, box.height))
        # python-pptx leaves a layout's footer and slide number off new slides.
        for shape in layout.placeholders:
            if (kind := shape.element.ph.get("type")) in ("ftr", "sldNum"):
                copy = deepcopy(shape.element)
                copy.xpath(".//p:cNvPr")[0].set(
                    "id", str(max(s.shape_id for s in slide.shapes) + 1)
                )
                slide.shapes.element.append(copy)
                if kind == "ftr":
                    place(slide.shapes[-1], FOOTER)
                    fill_frame(slide.shapes[-1].text_frame, [Words(self.stamp, 10, MUTED)])
        return slide

    def bullets(self, title: str, texts: Sequence[str]) -> None:
        def height(text: str, size: float) -> float:
            return text_height(text, size, _BULLET_WIDTH) + _BULLET_GAP

        fitting = (s for s in (18, 16) if sum(height(text, s) for text in texts) <= BODY.height)
        size = next(fitting, 14)
        for index, rows in enumerate(_paged([height(text, size) for text in texts], BODY.height)):
            slide = self.slide(_continued(title, index), TITLE_AND_TEXT)
            words = [Words(text, size) for text in texts[rows]]
            fill_frame(slide.placeholders[1].text_frame, words, gap=_BULLET_GAP)


def _continued(title: str, index: int) -> str:
    return f"{title} (continued)" if index else title


def _paged(heights: Sequence[float], room: float) -> list[slice]:
    """Shares rows out evenly between as few pages as will hold them."""

    def filled(limit: float) -> list[slice]:
        pages, start = [], 0
        for end in range(1, len(heights) + 1):
            if end == len(heights) or sum(heights[start : end + 1]) > limit:
                pages.append(slice(start, end))
                start = end
        return pages

    count = len(filled(room))
    return next(
        pages for tenths in range(5, 11) if len(pages := filled(room * tenths / 10)) == count
    )


def _answer_slide(deck: _Deck, report: Report) -> Sequence[str]:
    """Gives the warnings for which it has no room."""
    left, width = BODY.left, BODY.width
    slide = deck.slide(report.answer, box=Box(left, 70, width, 112))
    context = f"{report.title} · {report.context}"
    size = largest_size(context, (14, 12, 10), width, 42)
    add_text(slide, Box(left, 24, width, 42), Words(context, size, MUTED))
    size = largest_size(report.verdict, (18, 16, 14, 12, 10), width, 70)
    add_text(slide, Box(left, 188, width, 70), Words(report.verdict, size))
    step = (width + _GAP) / max(len(report.figures), 1)
    room = step - _GAP - 20
    for index, figure in enumerate(report.figures):
        add_text(
            slide,
            Box(left + index * step, 266, step - _GAP, 124),
            Words(figure.label, largest_size(figure.label, (13, 11, 9), room, 32), MUTED),
            Words(
                figure.text,
                largest_size(figure.text, (28, 22, 16, 13, 10), room / BOLD, 40),
                NAVY,
                True,
            ),
            Words(figure.detail, largest_size(figure.detail, (12, 10, 8), room, 30), MUTED),
            background=PALE,
            margin=10,
        )
    notes = figure_notes(report)
    size = largest_size(notes, (12, 10, 8), width, 32)
    add_text(slide, Box(left, 398, width, 32), Words(notes, size, MUTED))
    height = 12 + sum(text_height(text, 13, width - 12) + 3 for text in report.beside_answer)
    if height > 68:
        return report.beside_answer
    warnings = (Words(text, 13) for text in report.beside_answer)
    add_text(slide, Box(left, 434, width, height), *warnings, background="#FDF3DC", margin=6)
    return ()


def _above_note(slide: Slide, box: Box, note: str, height: float | None = None) -> Box:
    """Writes a note at the foot of the box, and gives the rest."""
    height = height or text_height(note, _NOTE, box.width)
    add_text(slide, box.inset(top=box.height - height), Words(note, _NOTE, MUTED))
    return box.inset(bottom=height + _GAP)


def _lead_height(lead: str) -> float:
    return text_height(lead, _LEAD, BODY.width) + _GAP if lead else 0.0


def _below_lead(slide: Slide, lead: str) -> Box:
    add_text(slide, BODY._replace(height=_lead_height(lead)), Words(lead, _LEAD))
    return BODY.inset(top=_lead_height(lead))


def _largest_grid(table: Table, box: Box, sizes: Sequence[float]) -> Grid:
    grids = [measure(table, size, box.width) for size in sizes]
    return next((grid for grid in grids if sum(grid.heights) <= box.height), grids[-1])


def _heat_map(slide: Slide, box: Box, chart: HeatMap) -> None:
    add_text(
        slide, box._replace(height=20), Words(f"Across: {chart.column_title}", _NOTE, NAVY, True)
    )
    box = box.inset(top=22)
    plain = [[replace(cell, detail="") for cell in row] for row in chart.cells]
    grid = _largest_grid(replace(chart, cells=plain).table(), box, (14, 12, 11, 10, 9, 8))
    spare = min(max(box.height - sum(grid.heights), 0) / len(grid.heights), 16)
    grid = replace(grid, heights=[height + spare for height in grid.heights])
    colour_heat_map(add_table(slide, box, grid), chart)


def _chart_slide(deck: _Deck, title: str, charts: Sequence[Chart], lead: str) -> Slide:
    slide = deck.slide(title)
    body = _below_lead(slide, lead)
    width = (body.width + 30) / len(charts) - 30
    notes = max(text_height(chart.explanation, _NOTE, width) for chart in charts)
    headings = max(text_height(chart.title, 16, width / BOLD) for chart in charts)
    for index, chart in enumerate(charts):
        box = body._replace(left=body.left + index * (width + 30), width=width)
        if chart.title != title:
            add_text(slide, box._replace(height=headings), Words(chart.title, 16, NAVY, True))
            box = box.inset(top=headings + 4)
        box = _above_note(slide, box, chart.explanation, notes)
        if isinstance(chart, HeatMap):
            _heat_map(slide, box, chart)
        elif isinstance(chart, Map):
            add_map(slide, box, chart)
        else:
            add_chart(slide, box, chart)
    return slide


def _table_pages(table: Table, size: float, room: Box) -> Iterator[Grid]:
    grid = measure(table, size, room.width)
    heading, *heights = grid.heights
    for rows in _paged(heights, room.height - heading) or [slice(0)]:
        part = replace(table, rows=table.rows[rows])
        yield replace(grid, table=part, heights=[heading, *heights[rows]])


def _table_slides(deck: _Deck, table: Table, lead: str) -> None:
    more = "The workbook has the rest of this table."
    foot = text_height(f"{table.explanation} {more}", _NOTE, BODY.width) + _GAP
    room = BODY.inset(_lead_height(lead), foot)
    parts = list(in_columns(table, _MOST_COLUMNS))
    at_each_size = (
        [page for part in parts for page in _table_pages(part, size, room)] for size in (16, 14, 12)
    )
    pages = min(at_each_size, key=len)
    for index, page in enumerate(pages[:MOST_TABLE_SLIDES]):
        slide = deck.slide(_continued(table.title, index))
        is_cut = index + 1 == MOST_TABLE_SLIDES < len(pages)
        note = f"{table.explanation} {more}".strip() if is_cut else table.explanation
        add_table(slide, _above_note(slide, _below_lead(slide, "" if index else lead), note), page)


def _parted(blocks: Sequence[Block]) -> Iterator[Block]:
    for block in blocks:
        yield from [block] if isinstance(block, str | Table) else in_parts(block, _MOST_CHART_ROWS)


def _section_slides(deck: _Deck, section: Built) -> None:
    """A short paragraph leads the slide that follows it, or else the section's last."""
    waiting: list[str] = []
    rows = in_rows(_parted(section.blocks))
    match rows[-2:]:
        case [[before, *_], [str(last)]] if not isinstance(before, str):
            if _lead_height(last) <= _MOST_LEAD_HEIGHT:
                rows[-2:] = rows[-1], rows[-2]
    for row in rows:
        if isinstance(first := row[0], str):
            waiting.append(first)
            continue
        lead = " ".join(waiting)
        if _lead_height(lead) > _MOST_LEAD_HEIGHT:
            deck.bullets(section.title, waiting)
            lead = ""
        waiting = []
        if isinstance(first, Table):
            _table_slides(deck, first, lead)
        else:
            charts = [block for block in row if isinstance(block, Chart)]
            _chart_slide(deck, section.title if len(row) > 1 else first.title, charts, lead)
    deck.bullets(section.title, waiting)


def _further_slide(deck: _Deck, section: Built) -> None:
    """Only the first chart, with the section's words as the speaker's notes."""
    if charts := [block for block in section.blocks if isinstance(block, Chart)]:
        chart = next(in_parts(charts[0], _MOST_CHART_ROWS + 2))
        slide = _chart_slide(deck, chart.title, [chart], "")
        if words := [printable(block) for block in section.blocks if isinstance(block, str)]:
            slide.notes_slide.notes_text_frame.text = "\n".join(words)


def _led_slides(deck: _Deck, section: Built) -> None:
    """Its sentence is the title, over its charts. Its tables are only in the workbook."""
    title, (lead, *rest) = section.title, section.blocks
    words = [block for block in rest if isinstance(block, str)]
    rows = in_rows(block for block in rest if isinstance(block, Chart))
    if not rows:
        deck.bullets(title, [str(lead), *words])
    for index, row in enumerate(rows):
        charts = [block for block in row if isinstance(block, Chart)]
        if index:
            _chart_slide(deck, _continued(title, index), charts, "")
        else:
            is_short = _lead_height(" ".join(words)) <= _MOST_LEAD_HEIGHT + _GAP
            slide = _chart_slide(
                deck, f"{title}: {lead}", charts, " ".join(words) if is_short else ""
            )
            slide.notes_slide.notes_text_frame.text = "\n".join(map(printable, words))


def write(report: Report) -> bytes:
    deck, sections = _Deck(report), [built(section) for section in report.sections]
    deck.bullets("Warnings", _answer_slide(deck, report))
    left_out: list[Chart | Table] = []
    for section in sections:
        if section.further:
            _further_slide(deck, section)
            continue
        if section.has_lead:
            _led_slides(deck, section)
            left_out += [block for block in section.blocks if isinstance(block, Table)]
            continue
        surplus = [block for block in section.blocks if isinstance(block, Chart)][MOST_CHARTS:]
        shown = [block for block in section.blocks if not any(block is each for each in surplus)]
        _section_slides(deck, replace(section, blocks=shown))
        left_out += surplus
    titles = "; ".join(each.title for each in left_out)
    rest = [f"Only in the workbook: {titles}."] if left_out else []
    failures = [section.failure for section in sections if section.failure]
    deck.bullets("What to bear in mind", [*failures, *report.caveats, *rest])
    file = BytesIO()
    deck.file.save(file)
    return file.getvalue()
