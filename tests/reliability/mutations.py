"""Damages real files in ways that keep enough of their structure to reach the code behind it."""

import io
import re
import zipfile
from copy import deepcopy
from datetime import date

NUMBERS = (
    *(0, 1, -1, 2, 4, 15, 35, 89, 100, 120, 2018, 10**9, 10**12, 2**63, 10**400),
    *(0.0, -0.0, 0.5, 1.0, 0.999999999, 5e-324, 1e-300, 1e-9, 1e12, 1e308),
    *(float("nan"), float("inf")),
)
TEXTS = (
    *("", " ", "x" * 300, "=1+1", "<b>$1</b>", "{0}", "%s", "\0", "\n", "é\u202e", "../..", "²"),
    *("equipt", "mental-health", "swedish", "danish", "germany", "EUR", "lifetime", "Leeds"),
    *("current", "uptake", "varenicline", "long_term", "none", "file", "threshold", "smokers"),
)
CELLS = (
    *("", " ", "0", "1", "-1", "1e308", "1e-320", "1e999", "nan", "inf", "9" * 400, "1,5", "1.234"),
    *("£5", "€5", "(3)", "50%", "²", "٣", "yes", "lost", "male", "Total", '"', "'", "#DIV/0!"),
    *("=1+1", "2020-01-01", "cost", "age", "draw", "x" * 3000, "\0", "999999999999", "0.000001"),
)
# Optional keys that no example uses.
_SETTINGS = {
    "own_country": {"name": "Poland", "currency": "PLN", "rate": 5.0},
    "value_per_quitter": {"cost_saved": 100, "qalys": 1.0, "qalys_se": 0.1},
    "questions": {"across": "threshold", "down": "discount.costs", "decision_years": 30},
    "inputs": {"equipt.cost.copd": 1.0, "danish.natural_quit_rate": 0.5, "smokers": 10},
    "icer_table": {"gain": 0.5, "budget": 10, "gains": [0.1], "costs": [5]},
    "budget": {"amount": 1e6, "lower": {"group": 0.001}, "objective": "net_benefit"},
    "payers": {"varenicline": "local"},
    "model": "swedish",
    "country": "spain",
    "price_year": 2015,
    "currency": "EUR",
    "horizon": 1,
    "discount": 0.2,
    "preset": "A-high",
    "as_published": True,
    "pool": False,
    "paper_value": True,
    "compare": "Nothing",
    "against": "Expansion",
    "attempt_rate": 1.0,
}


def _places(data):
    for key in data if isinstance(data, dict) else range(len(data)):
        yield data, key
        if isinstance(data[key], dict | list):
            yield from _places(data[key])


def _like(value, random):
    if isinstance(value, bool):
        return not value
    if isinstance(value, int | float):
        return random.choice(NUMBERS)
    return random.choice(TEXTS) if isinstance(value, str) else type(value)()


def mutated_settings(settings, others, random):
    settings = deepcopy(settings)
    for _ in range(random.choice([1, 1, 2, 3])):
        holder, key = random.choice(list(_places(settings)))
        match random.randrange(10):
            case 0:
                del holder[key]
            case 1:
                holder[key] = random.choice([*NUMBERS, *TEXTS, [], {}, [[]], date(2020, 1, 1)])
            case 2 if isinstance(holder, list):
                holder.extend(deepcopy([holder[key]] * random.choice([1, 60])))
            case 2 | 3 | 4:
                source = random.choice([_SETTINGS, _SETTINGS, random.choice(others)])
                name = random.choice(list(source))
                settings[name] = deepcopy(source[name])
            case _:
                holder[key] = _like(holder[key], random)
    return settings


def mutated_bytes(content, random):
    start = random.randrange(len(content) + 1)
    end = start + random.choice([0, 1, 1, 8, len(content)])
    inserted = random.choice([b"", random.randbytes(2), content[start:end] * 2, b"[" * 2000, b'"'])
    return content[:start] + inserted + content[end:]


def mutated_rows(rows, random):
    rows = [list(row) for row in rows]
    for _ in range(random.choice([1, 1, 2, 5])):
        index = random.randrange(len(rows))
        column, cell = random.randrange(len(rows[index]) or 1), random.choice(CELLS)
        match random.randrange(9):
            case 0:
                rows = rows[: random.choice([1, 2, 3, index + 1])]
            case 1:
                rows.insert(index, list(random.choice([*rows, [], [cell]])))
            case 2:
                for row in rows[1:]:
                    row[column : column + 1] = [cell]
            case 3:
                copies = random.choice([0, 2])
                for row in rows:
                    row[column : column + 1] *= copies
            case 4:
                del rows[index][column:]
            case _:
                rows[index][column : column + 1] = [cell]
    return rows


# What to find in a workbook's XML, and what may take its place.
_XML = (
    (rb"(?<=<v>)[^<]*", [cell.encode() for cell in CELLS]),
    (rb"(?<=<v>)[^<]*", [b"0", b"1", b"0.5", b"2", b"1e12", b"1e-320"]),
    (rb"(?<=<t>)[^<]*", [text.encode() for text in TEXTS]),
    (rb'(?<= r=")\w+', [b"A1", b"A0", b"XFD1048576", b"ZZZZZZZZ1", b"A99999999999", b"0", b""]),
    (rb'(?<=ref=")[\w:]+', [b"A1:XFD1048576", b"C9:A1", b"A1", b""]),
    (rb'(?<= t=")\w+', [b"e", b"b", b"d", b"s", b"n", b"str", b"inlineStr"]),
    (rb'(?<= s=")\d+', [b"0", b"1", b"99999"]),
    (rb'(?<=ount=")\d+', [b"0", b"99999999999"]),
    (rb"<row .*?</row>|<c .*?</c>|<sheet .*?/>", [b""]),
    (
        rb"(?<=</sheetData>)",
        [
            b'<mergeCells><mergeCell ref="%s"/></mergeCells>' % cells
            for cells in (b"A2:A9", b"A1:XFD1048576", b"C9:A1", b"")
        ],
    ),
)


def mutated_workbook(content, random):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    for _ in range(random.choice([1, 1, 2, 4])):
        pattern, replacements = random.choice(_XML)
        found = {name: list(re.finditer(pattern, xml)) for name, xml in parts.items()}
        name = random.choice([name for name in parts if found[name]] or list(parts))
        if found[name] and random.random() < 0.9:
            start, end = random.choice(found[name]).span()
            parts[name] = parts[name][:start] + random.choice(replacements) + parts[name][end:]
        elif random.random() < 0.7:
            parts[name] = mutated_bytes(parts[name], random)
        else:
            del parts[random.choice(list(parts))]
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, xml in parts.items():
            archive.writestr(name, xml)
    return mutated_bytes(file.getvalue(), random) if random.random() < 0.1 else file.getvalue()
