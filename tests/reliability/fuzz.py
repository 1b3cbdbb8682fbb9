"""Feeds damaged files to each reader. Every case must end in a result or an `InputError`.

python -m tests.reliability.fuzz SECONDS [--reader NAME] [--first CASE]

A case follows from its reader and its number, so `0 --reader NAME --first CASE` repeats one.
"""

import base64
import csv
import io
import json
import tempfile
import time
import tomllib
import traceback
import warnings
import zlib
from collections import Counter
from functools import cache
from itertools import count
from pathlib import Path
from random import Random

import click
import tomli_w
import xlsxwriter

from model import InputError, analyse, scenario_from
from model.workspace.country_workbook.loading import load_country_inputs, with_country_inputs
from model.workspace.files import parse_scenario
from model.workspace.links import decode_link
from model.workspace.saving import saved_settings
from tests.registers import people
from tests.support import EXAMPLES, FILES, invoke
from tests.workbooks import downloaded

from .checks import assert_finite, assert_reportable
from .mutations import mutated_bytes, mutated_rows, mutated_settings, mutated_workbook

DRAWS = 20
SLOW_SECONDS = 10


@cache
def _scenarios():
    files = sorted(EXAMPLES.glob("*.toml"))
    return [tomllib.loads(file.read_text(encoding="utf-8")) | {"draws": DRAWS} for file in files]


@cache
def _saved_scenarios():
    return [saved_settings(scenario_from(settings)) for settings in _scenarios()]


def _run(scenario):
    result = analyse(scenario.model_copy(update={"draws": min(scenario.draws, DRAWS)}))
    assert_finite(result)
    assert_reportable(result, check_words=False)


def scenario(random):
    settings = mutated_settings(random.choice(_scenarios()), _scenarios(), random)
    content = tomli_w.dumps(settings).encode(random.choice(["utf-8", "utf-8-sig", "utf-16"]))
    _run(parse_scenario(mutated_bytes(content, random) if random.random() < 0.15 else content))


def link(random):
    settings = random.choice(_saved_scenarios())
    if random.random() < 0.5:
        settings = settings | {"saved": settings["saved"] | {"fingerprint": "of older defaults"}}
    settings = mutated_settings(settings, _scenarios(), random)
    # JSON can hold what TOML cannot.
    if random.random() < 0.2:
        settings[random.choice(list(settings))] = random.choice(
            [None, "\ud800", [None], {"": None}]
        )
    content, damaged = json.dumps(settings, default=str).encode(), random.randrange(15)
    for layer, pack in enumerate((zlib.compress, base64.urlsafe_b64encode, b"1.".__add__, bytes)):
        content = pack(mutated_bytes(content, random) if layer == damaged else content)
    _run(scenario_from(decode_link(content.decode("latin-1"))))


@cache
def _tables():
    random, register = Random(1), people(40)
    draws = [
        [draw, name, random.gauss(900 * size, 99), random.gauss(size, 1), draw % 7]
        for draw in range(1, 31)
        for size, name in enumerate("ABC")
    ]
    strategies = (EXAMPLES / "strategies.csv").read_text(encoding="utf-8").splitlines()
    compare, service = ("compare", "--threshold", 20000), ("service", "--draws", DRAWS)

    def rows_of(name):
        return list(csv.reader((FILES / name).read_text(encoding="utf-8").splitlines()[:40]))

    return [
        (compare, rows_of("wide-a.csv")),
        ((*compare, FILES / "wide-c-costs.csv", "--effects"), rows_of("wide-c-effects.csv")),
        ((*service, "--total-cost", 9000), rows_of("english-export.csv")),
        ((*service, "--repeats", "visits"), rows_of("repeated-people-a.csv")),
        (service, rows_of("age-bands-a.csv")),
        (compare, list(csv.reader(strategies))),
        (compare, [["draw", "strategy", "cost", "effect", "relapse"], *draws]),
        *(
            (
                (*service, "--model", model),
                [list(register[0]), *(list(person.values()) for person in register)],
            )
            for model in ("danish", "equipt")
        ),
    ]


def _command(arguments, name, content, random):
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, name)).write_bytes(content)
        outcome = invoke(*arguments, file, *random.choice([[], ["--json"]]))
    if outcome.exit_code == 2:
        raise InputError(outcome.stderr)
    if outcome.exception:
        raise outcome.exception


def csv_table(random):
    arguments, rows = random.choice(_tables())
    text = io.StringIO()
    csv.writer(text, delimiter=random.choice(",;\t")).writerows(mutated_rows(rows, random))
    content = text.getvalue().encode(random.choice(["utf-8", "cp1252", "utf-16"]), "replace")
    content = mutated_bytes(content, random) if random.random() < 0.2 else content
    _command(arguments, "table.csv", content, random)


def xlsx_table(random):
    arguments, rows = random.choice(_tables())
    file, in_cells = io.BytesIO(), random.random() < 0.3
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for index, row in enumerate(mutated_rows(rows, random) if in_cells else rows):
            sheet.write_row(index, 0, row)
    content = file.getvalue() if in_cells else mutated_workbook(file.getvalue(), random)
    _command(arguments, "table.xlsx", content, random)


@cache
def _workbooks():
    own = {"name": "Poland", "currency": "PLN", "rate": 5.0}
    return [downloaded(), downloaded(own_country=own), downloaded(as_published=True)]


def country_workbook(random):
    data = load_country_inputs(mutated_workbook(random.choice(_workbooks()), random))
    assert_finite(analyse(scenario_from(with_country_inputs({"draws": DRAWS}, data))))


READERS = {
    reader.__name__: reader for reader in (scenario, link, csv_table, xlsx_table, country_workbook)
}


def outcome_of(reader, case):
    """Gives "result" or "refused", and raises on anything else."""
    with warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)
        try:
            READERS[reader](Random(f"{reader} {case}"))
        except InputError:
            return "refused"
    return "result"


def fuzz(reader, seconds, first):
    """Prints each kind of fault once, and gives the number of faulty cases."""
    outcomes, seen, slowest, end = Counter(), set(), 0.0, time.monotonic() + seconds
    for case in count(first):
        start = time.process_time()
        try:
            outcomes[outcome_of(reader, case)] += 1
        except KeyboardInterrupt:
            raise
        except BaseException as error:  # noqa: BLE001 (a panic in a Rust library is no Exception)
            outcomes["fault"] += 1
            if (place := str(traceback.extract_tb(error.__traceback__)[-1])) not in seen:
                seen.add(place)
                click.echo(f"{reader} {case}: {traceback.format_exc(limit=-4)}")
        slowest = max(slowest, taken := time.process_time() - start)
        if taken > SLOW_SECONDS:
            outcomes["slow"] += 1
            click.echo(f"{reader} {case} took {taken:.0f} s")
        if time.monotonic() >= end:
            break
    click.echo(f"{reader}: {case - first + 1} cases, {dict(outcomes)}, slowest {slowest:.1f} s")
    return outcomes["fault"] + outcomes["slow"]


@click.command(help=__doc__)
@click.argument("seconds", type=float)
@click.option("--reader", "readers", type=click.Choice(list(READERS)), multiple=True)
@click.option("--first", default=0, help="The number of the first case.")
def main(seconds, readers, first):
    if sum(fuzz(reader, seconds, first) for reader in readers or READERS):
        raise SystemExit(1)


if __name__ == "__main__":
    main()
