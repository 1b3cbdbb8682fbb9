"""Programmes at each follow-up, for each sex, and by who quit."""

from ....inputs.sampling import BEST
from ....reporting.numbers import cell, money_in, number, people, percent
from ....reporting.tables import Row, Table
from ....reporting.verdicts import effects_label, icer_cell
from .problem import ProgrammesResult
from .quitter_groups import PEOPLE_OF_SEX
from .variants import CAUTIOUS, PAPER, Difference, by_sex, variants


def _against(result: ProgrammesResult) -> str:
    return f"{result.names[result.subject]} against {result.names[result.comparator]}"


def among(result: ProgrammesResult) -> str:
    if result.scenario.totals:
        return "in each whole programme, less those who would have quit anyway"
    return f"among {result.people:,.0f} people"


def _columns(result: ProgrammesResult) -> tuple[str, ...]:
    ratio = f"Cost per {result.valuation.effect_unit}"
    return (
        "Extra spend",
        "Savings",
        "Net cost",
        f"{effects_label(result.valuation.effect_unit)} gained",
        ratio,
    )


def _cells(result: ProgrammesResult, extra: Difference) -> Row:
    amounts = (extra.spend, extra.savings, extra.increment.cost)
    return [
        *(cell(amount, money_in(result.prices, exact=True)) for amount in amounts),
        cell(extra.effect),
        icer_cell(extra.increment, result.prices, result.valuation.effect_unit),
    ]


def follow_ups_table(result: ProgrammesResult) -> Table:
    names, found = result.scenario.follow_ups, list(variants(result))
    notes = {
        PAPER: "The trial paper's values are those of Table 3 in Feldman et al. 2019.",
        CAUTIOUS: "Low cost and low risk cuts disease costs by 25%, disease risks by half, death "
        "risks by 10% and the share of risk left after quitting by 0.1.",
    }
    used = {value for _, value, _ in found}
    return Table(
        "By follow-up and by the value of a quitter",
        ("Stopped at", "Value of a quitter", "Extra quitters", *_columns(result)),
        [
            [names[follow_up], value, cell(extra.quitters, people), *_cells(result, extra)]
            for follow_up, value, extra in found
        ],
        " ".join([f"{_against(result)}.", *(note for key, note in notes.items() if key in used)]),
    )


def sexes_tables(result: ProgrammesResult) -> list[Table]:
    """None without a logistic equation."""
    found, equation = by_sex(result), result.scenario.quit_equation
    if not (found and equation):
        return []
    chances = (f"Quit with {result.names[i]}" for i in (result.subject, result.comparator))
    rows: list[Row] = [
        [
            PEOPLE_OF_SEX[sex],
            *(cell(chance, percent) for chance in each.chances),
            *_cells(result, each.difference),
        ]
        for sex, each in found.items()
    ]
    return [
        Table(
            "Men and women, for one person",
            ("Who", *chances, *_columns(result)),
            rows,
            f"The chances of quitting for good at age {equation.mean_age:g} come from the "
            "scenario's logistic equation, and do not follow changes to the quitters. Each quitter "
            "is worth the mean of that sex's quitters. Few quitters make the split unsure.",
        )
    ]


def groups_table(result: ProgrammesResult) -> Table:
    problem, quitters = result.problem, result.best.quitters[:, 0]
    rows: list[Row] = []
    for group in problem.groups:
        saved, effect = problem.gains(group, BEST)[:, 0]
        counts = (
            total * each.mix.get(group, 0.0)
            for each, total in zip(problem.programmes, quitters, strict=True)
        )
        rows.append(
            [
                group.label,
                cell(saved, money_in(result.prices, exact=True)),
                cell(effect, lambda value: number(value, 2)),
                *(cell(count, people) for count in counts),
            ]
        )
    return Table(
        "Who quit, and what each is worth",
        (
            "Group",
            "Saving each",
            f"{effects_label(result.valuation.effect_unit)} each",
            *result.names,
        ),
        rows,
        f"The last columns count quitters {among(result)}.",
    )
