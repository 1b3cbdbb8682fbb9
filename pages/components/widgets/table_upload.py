"""Uploads a table, and lets the user settle by hand what the reader cannot.

The file is held in this tab's session alone, so it survives leaving the page. The matching is a
dict with the keys of `TableMatching`, which the caller keeps and these controls change.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, TypeVar, cast

import streamlit as st

from model.analyses.register.scenario import TableMatching
from model.inputs.errors import InputError
from model.inputs.scenario.checking import checked
from model.inputs.tables import MAX_ROWS, Column, LeftOut, Matching
from model.inputs.tables.outline import Outline, outline
from model.reporting.tables import Table

from .blocks import show_table
from .controls import bound
from .text import write

Answer = TypeVar("Answer")
Chosen = dict[str, Any]

ROWS_A_PAGE = 100
_AUTOMATIC, _LEFT_OUT, _BLANK = "(automatic)", "(leave out)", "(not known)"
_MARKS = {None: _AUTOMATIC, "point": "Point: 1,234.5", "comma": "Comma: 1.234,5"}
_ENCODINGS = {
    None: _AUTOMATIC,
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1257": "Baltic",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
}


@dataclass(frozen=True, eq=False, repr=False)
class Upload:
    key: str
    name: str
    data: bytes
    _last: dict[str, tuple[Hashable, Any]] = field(default_factory=dict)

    def remembered(self, what: str, settings: Hashable, work: Callable[[], Answer]) -> Answer:
        """The last answer or refusal, while the settings stay the same."""
        if what not in self._last or self._last[what][0] != settings:
            try:
                self._last[what] = settings, work()
            except InputError as error:
                self._last[what] = settings, str(error)
        if isinstance(answer := self._last[what][1], str):
            raise InputError(answer)
        return cast("Answer", answer)

    def outline(self, columns: Sequence[Column], chosen: Chosen) -> Outline:
        matching = matching_of(chosen)
        return self.remembered(
            "outline", repr(matching), lambda: outline(self.data, columns, matching)
        )


def matching_of(chosen: Mapping[str, Any]) -> Matching:
    own = {key: value for key, value in chosen.items() if key in TableMatching.model_fields}
    return checked(TableMatching, own).matching


def forget_matching(chosen: Chosen) -> None:
    for key in TableMatching.model_fields:
        chosen.pop(key, None)


def upload_box(
    key: str, label: str, changed: Callable[[Upload | None], None] | None = None
) -> Upload | None:
    """The box for a file, or once there is one its name and a button to remove it."""
    held: dict[str, Upload] = st.session_state.setdefault("uploads", {})

    def take() -> None:
        if file := st.session_state[f"{key}-file"]:
            held[key] = Upload(key, file.name, file.getvalue())
            if changed:
                changed(held[key])

    def remove() -> None:
        held.pop(key, None)
        if changed:
            changed(None)

    if key in held:
        write(held[key].name, "row")
        st.button("Remove file", key=f"{key}-remove", on_click=remove, icon=":material/delete:")
    else:
        limits = f"CSV, TSV or xlsx, with up to {MAX_ROWS:,} rows."
        st.file_uploader(label, key=f"{key}-file", on_change=take, help=limits)
    return held.get(key)


def _store(chosen: Chosen, path: Sequence[str], value: str | None) -> None:
    """None removes the key, and any table that this leaves empty."""
    first, *rest = path
    if rest:
        _store(chosen.setdefault(first, {}), rest, value)
    else:
        chosen[first] = value
    if chosen[first] in (None, {}):
        del chosen[first]


def _select(
    upload: Upload,
    chosen: Chosen,
    path: Sequence[str],
    label: str,
    options: Mapping[str | None, str],
    *,
    labelled: bool = True,
) -> None:
    value: Any = chosen
    for step in path:
        value = (value or {}).get(step)
    labels = {**options, value: options.get(value, value)}
    values = {text: option for option, text in labels.items()}
    save = partial(_store, chosen, path)
    st.selectbox(
        label,
        values,
        label_visibility="visible" if labelled else "collapsed",
        **bound("-".join((upload.key, *path)), labels[value], lambda text: save(values[text])),
    )


def _options(unset: str, names: Iterable[str], empty: str = "") -> dict[str | None, str]:
    options: dict[str | None, str] = {None: unset}
    options.update((name, name) for name in names)
    if empty:
        options[""] = empty
    return options


def _in_columns(count: int) -> list[Any]:
    return [place for _ in range(0, count, 4) for place in st.columns(4)][:count]


def has_unmatched_codes(found: Outline, chosen: Chosen) -> bool:
    matched = chosen.get("values", {})
    return any(set(codes) - set(matched.get(name, ())) for name, codes in found.codes.items())


def matching_controls(upload: Upload, columns: Sequence[Column], chosen: Chosen) -> None:
    """Shows headings and unknown codes, and no other content of the file."""
    found, select = upload.outline(columns, chosen), partial(_select, upload, chosen)
    for column in (each for each in columns if each.name in found.codes):
        write(f"What do these mean in the column for {column.name}?", "row")
        meanings = _options("(choose)", column.choices, _BLANK)
        codes = found.codes[column.name]
        for number, (place, code) in enumerate(zip(_in_columns(len(codes)), codes, strict=True), 1):
            with place:
                write(f"'{code}' means", "small")
                label = f"Meaning of {column.name} code {number}"
                select(("values", column.name, code), label, meanings, labelled=False)
    if found.headings:
        write("Which heading holds each column?", "row")
        for place, column in zip(_in_columns(len(columns)), columns, strict=True):
            usual = _AUTOMATIC
            if column.name not in chosen.get("columns", {}):
                usual = f"({found.found.get(column.name, 'not found')})"
            with place:
                label = column.name.replace("_", " ").capitalize()
                select(("columns", column.name), label, _options(usual, found.headings, _LEFT_OUT))
    mark, origin, _, _ = st.columns(4)
    with mark:
        select(("decimal_mark",), "Decimal mark", _MARKS)
    with origin:
        if found.sheets:
            select(("sheet",), "Sheet", _options(_AUTOMATIC, found.sheets))
        else:
            select(("encoding",), "Alphabet", _ENCODINGS)
    st.button("Clear matching", key=f"{upload.key}-clear", on_click=forget_matching, args=(chosen,))


def show_unusable(upload: Upload, rows: Sequence[LeftOut]) -> None:
    """On the screen only: the reasons quote cells, so they are in no report and no download."""
    if not rows:
        return
    start = 0
    if len(rows) > ROWS_A_PAGE:
        pages = -(-len(rows) // ROWS_A_PAGE)
        label = f"Page of rows not used, from 1 to {pages:,}"
        page = st.number_input(label, 1, pages, key=f"{upload.key}-page-{pages}", width=280)
        start = (page - 1) * ROWS_A_PAGE
    listed = [(str(each.row), each.reason) for each in rows[start : start + ROWS_A_PAGE]]
    show_table(Table(f"Rows that could not be used: {len(rows):,}", ("Row", "Reason"), listed))
