"""The decision that follows from a table of results from any model."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from types import MappingProxyType

import numpy as np

from ...decision.acceptability import net_benefit, probability_best, recommended
from ...decision.frontier import Standing, frontier
from ...decision.partial_information import evppi
from ...decision.value_of_information import evpi, expected_loss
from ...inputs.arrays import Array, frozen
from ...inputs.errors import InputError
from ...inputs.tables import Column, Kind, LeftOut, Matching, TableData, read_table
from ...inputs.tables.results import Integers
from ...inputs.tables.spelling import listed, quoted

LARGEST = 1e15  # Far above any budget, and keeps every product finite and every draw number exact.
LISTED_ROWS = 5
MOST_PARAMETERS = 30
COLUMNS = (
    Column("strategy", Kind.TEXT, ("strategies", "option", "intervention", "programme", "arm")),
    Column("cost", Kind.NUMBER, ("costs", "total cost")),
    Column(
        "effect",
        Kind.NUMBER,
        ("effects", "effectiveness", "qaly", "qalys", "total qalys", "life years"),
    ),
    Column("draw", Kind.WHOLE_NUMBER, ("iteration", "simulation", "sim"), required=False),
)


@dataclass(frozen=True, eq=False)
class ExternalResults:
    """Costs and effects have the shape (options, draws), with draws in numerical order."""

    names: tuple[str, ...]
    cost: Array
    effect: Array
    parameters: Mapping[str, Array]  # one value a draw
    notes: tuple[str, ...]  # what was inferred or left out in reading the file

    @property
    def draws(self) -> int:
        return int(self.cost.shape[1])


@dataclass(frozen=True)
class Option:
    """Means over the draws. The last two are None when the table shows no uncertainty."""

    name: str
    cost: float
    effect: float
    net_benefit: float
    standing: Standing
    probability_best: float | None
    expected_loss: float | None


@dataclass(frozen=True, eq=False)
class Comparison:
    results: ExternalResults
    threshold: float
    options: tuple[Option, ...]
    recommended: Option
    tied: tuple[Option, ...]  # others with exactly the same expected net benefit
    evpi: float | None


def read_external_results(
    data: bytes, file_name: str, matching: Matching | None = None
) -> ExternalResults:
    """Refuses a table with any unusable row, since leaving one out could change the decision."""
    table = read_table(data, file_name, COLUMNS, matching, other_numbers=True)
    try:
        _refuse_unusable(table.unusable)
        _refuse_huge(table)
        grid = _grid(table)
    except InputError as error:
        raise InputError(f"{file_name}: {error}") from None
    parameters = _parameters(table, grid)
    unused = [*table.unrecognised_columns, *(n for n in table.other_numbers if n not in parameters)]
    notes = [*table.notes, *(f"Row {s.row} was skipped: {s.reason}." for s in table.skipped)]
    notes += [f"Columns not used: {listed(unused)}."] if unused else []
    return ExternalResults(
        names=table.labels["strategy"].names,
        cost=frozen(table.numbers["cost"][grid]),
        effect=frozen(table.numbers["effect"][grid]),
        parameters=MappingProxyType(parameters),
        notes=tuple(notes),
    )


def compare(results: ExternalResults, threshold: float) -> Comparison:
    if not (math.isfinite(threshold) and 0 <= threshold <= LARGEST):
        raise InputError(f"The threshold is {threshold:g}: give a number from 0 to {LARGEST:,.0f}.")
    cost, effect, at = results.cost, results.effect, [threshold]
    mean_cost, mean_effect = cost.mean(axis=1), effect.mean(axis=1)
    benefit = net_benefit(mean_cost, mean_effect, threshold)
    best, loss = probability_best(cost, effect, at), expected_loss(cost, effect, at)
    is_uncertain = results.draws > 1
    options = tuple(
        Option(
            results.names[index],
            float(mean_cost[index]),
            float(mean_effect[index]),
            float(benefit[index]),
            standing,
            float(best[index, 0]) if is_uncertain else None,
            float(loss[index, 0]) if is_uncertain else None,
        )
        for index, standing in enumerate(frontier(mean_cost, mean_effect))
    )
    # In order of name, so that the order of the file cannot choose between identical options.
    by_name = sorted(range(len(options)), key=results.names.__getitem__)
    choice = options[by_name[recommended(cost[by_name], effect[by_name], threshold)]]
    tied = tuple(o for o in options if o is not choice and o.net_benefit == choice.net_benefit)
    information = float(evpi(cost, effect, at)[0]) if is_uncertain else None
    return Comparison(results, threshold, options, choice, tied, information)


def evppi_by_parameter(comparison: Comparison) -> dict[str, float | None]:
    """For the first of the table's parameters, as each takes a regression."""
    results = comparison.results
    benefit = net_benefit(results.cost, results.effect, comparison.threshold)
    parameters = islice(results.parameters.items(), MOST_PARAMETERS)
    return {name: evppi(benefit, draws[None]) for name, draws in parameters}


def _refuse_unusable(rows: Sequence[LeftOut]) -> None:
    if rows:
        more = len(rows) - LISTED_ROWS
        ending = f" Further rows that cannot be used: {more:,}." if more > 0 else ""
        raise InputError(" ".join(map(str, rows[:LISTED_ROWS])) + ending)


def _refuse_huge(table: TableData) -> None:
    for name, values in table.numbers.items():
        if len(huge := np.flatnonzero(abs(values) > LARGEST)):
            raise InputError(
                f"Row {table.rows[huge[0]]}: {name} is {values[huge[0]]:g}, but must be no "
                f"further from zero than {LARGEST:,.0f}."
            )


def _grid(table: TableData) -> Integers:
    """The place in the table of each option's each draw."""
    names, option = table.labels["strategy"].names, table.labels["strategy"].codes
    has_draws = "draw" in table.numbers
    draws, draw = np.unique(table.numbers.get("draw", np.zeros(len(option))), return_inverse=True)
    slot = option * len(draws) + draw
    order = np.argsort(slot, kind="stable")
    if len(repeats := np.flatnonzero(np.diff(slot[order]) == 0)):
        first, second = order[repeats[0] : repeats[0] + 2]
        name = quoted(names[option[first]])
        what = f"draw {draws[draw[first]]:.0f} of {name}" if has_draws else f"the strategy {name}"
        fix = "for each draw" if has_draws else "only, or add a column 'draw' that numbers them"
        raise InputError(
            f"Row {table.rows[second]} repeats {what} from row {table.rows[first]}. "
            f"Give each strategy one row {fix}."
        )
    if len(short := np.flatnonzero(np.bincount(option) < len(draws))):
        example = np.flatnonzero(~np.isin(draw, draw[option == short[0]]))[0]
        raise InputError(
            f"Row {table.rows[example]} has draw {draws[draw[example]]:.0f} of "
            f"{quoted(names[option[example]])}, but {quoted(names[short[0]])} has no such draw. "
            "Give every strategy the same draws."
        )
    return order.reshape(len(names), len(draws))


def _parameters(table: TableData, grid: Integers) -> dict[str, Array]:
    """Further columns with one value in each draw, given on any or all of that draw's rows."""
    if "draw" not in table.numbers:
        return {}
    parameters = {}
    for name, values in table.other_numbers.items():
        lowest, highest = np.fmin.reduce(values[grid]), np.fmax.reduce(values[grid])
        if np.array_equal(lowest, highest):
            parameters[name] = frozen(lowest)
    return parameters
