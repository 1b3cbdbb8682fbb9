"""Edits a workbook of a country's inputs as a user would."""

from io import BytesIO

import openpyxl

from model.workspace.country_workbook.loading import country_in
from model.workspace.country_workbook.writing import country_workbook

from .tracing import untraced


def downloaded(**settings):
    published = settings.get("as_published", False)
    return country_workbook(country_in(settings), as_published=published)


@untraced()
def cell_of(book, key, heading="Value"):
    for sheet in book:
        headings = [cell.value for cell in sheet[3]]
        for row in sheet.iter_rows(min_row=4) if "Key" in headings else ():
            if row[headings.index("Key")].value == key:
                return row[headings.index(heading)]
    raise KeyError(key)


@untraced()
def saved(book):
    file = BytesIO()
    book.save(file)
    return file.getvalue()


@untraced()
def opened(content):
    return openpyxl.load_workbook(BytesIO(content))


def edited(content, values, heading="Value"):
    book = opened(content)
    for key, value in values.items():
        cell_of(book, key, heading).value = value
    return saved(book)


def where(content, key, heading="Value"):
    cell = cell_of(opened(content), key, heading)
    return f"Sheet '{cell.parent.title}', cell {cell.coordinate}"
