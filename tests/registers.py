"""Small registers for tests."""

import random

from model.analyses.register.reading import read_register
from model.analyses.register.result import analyse_register
from model.analyses.running import scenario_from


def people(count=120, seed=1):
    pick = random.Random(seed)
    return [
        {
            "age": pick.randint(22, 75),
            "sex": pick.choice(["female", "male"]),
            "abstinent": pick.choice(["yes", "no", "no", ""]),
            "cost": pick.choice([88, 120.5, 340.25, 1250.75]),
            "cigarettes_per_day": pick.randint(5, 30),
            "fagerstrom": pick.randint(0, 10),
            "setting": pick.choice(["Hospital", "Pharmacy", "Café Nørre"]),
        }
        for _ in range(count)
    ]


def alike(count, stopped, **person):
    usual = {"age": 50, "sex": "male", "cost": 200}
    return [usual | {"abstinent": "yes" if n < stopped else "no"} | person for n in range(count)]


def csv_of(rows):
    lines = [rows[0], *(map(str, row.values()) for row in rows)]
    return "\n".join(",".join(line) for line in lines).encode()


def windows_file(rows):
    """As a Danish Excel saves it, with a title and a total."""
    words = {"female": "Woman", "male": " MAN", "yes": "Y", "no": "n", "": "lost to follow-up"}
    lines = ["Rygestop på Nørrebro", "", ";".join(name.title() for name in rows[0])]
    for row in rows:
        cost = f"{row['cost']:,.2f}".translate(str.maketrans(",.", ".,"))
        lines.append(";".join(words.get(v, str(v)) for v in (row | {"cost": cost}).values()))
    return "\r\n".join([*lines, "Total;;;1.000,00"]).encode("cp1252")


def analysed(rows, register=None, **settings):
    scenario = scenario_from({"draws": 200, "register": register or {}} | settings)
    return analyse_register(scenario, read_register(csv_of(rows), "a.csv", scenario.register))


def register_of(rows, **settings):
    return read_register(csv_of(rows), "a.csv", scenario_from({"register": settings}).register)


def everything_in(report):
    """All the text and numbers that an export could hold."""
    blocks = [block for section in report.sections for block in section.build()]
    return repr((report, blocks, report.data(), list(report.inputs.values())))
