"""`quitroi compare`."""

import click

from ..analyses.external_results.problem import compare, read_external_results
from ..analyses.external_results.report import answer, comparison_tables
from ..inputs.tables import Matching
from .output import json_option, print_json, print_table, print_text
from .table_files import reads_table


@click.command("compare")
@click.option("--threshold", type=float, required=True, help="What one unit of effect is worth.")
@json_option
@reads_table
def command(
    data: bytes, file_name: str, matching: Matching, threshold: float, as_json: bool
) -> None:
    """Choose between strategies, from the results of any model.

    TABLE is a CSV, TSV or xlsx file with the columns strategy, cost and effect, and optionally
    draw and parameters.
    """
    comparison = compare(read_external_results(data, file_name, matching), threshold)
    for note in comparison.results.notes:
        click.echo(f"Note: {note}", err=True)
    if not as_json:
        print_text(answer(comparison))
        for table in comparison_tables(comparison):
            print_table(table)
        return
    options = [
        {
            "name": option.name,
            "cost": option.cost,
            "effect": option.effect,
            "status": option.standing.status,
            "icer": option.standing.icer,
            "probability_best": option.probability_best,
            "net_benefit": option.net_benefit,
            "expected_loss": option.expected_loss,
        }
        for option in comparison.options
    ]
    print_json(
        {
            "threshold": threshold,
            "draws": comparison.results.draws,
            "options": options,
            "recommended": comparison.recommended.name,
            "evpi": comparison.evpi,
        }
    )
