"""The Swedish model: individuals, the dental-clinic trial, and a whole smoking population."""

from collections.abc import Iterator

from model import analyse, scenario_from
from model.analyses.running import report_of
from model.appraisal.questions import Sensitivity
from model.appraisal.quitter import quitter_valuation
from model.inputs.cohort import Cohort
from model.inputs.data_files import read_toml
from model.inputs.sampling import Draws
from model.lifetime.choice import ModelChoice
from model.lifetime.swedish import Swedish
from model.lifetime.swedish.microsimulation import simulate

from .measuring import ROOT, Measurement, seconds


def measurements() -> Iterator[Measurement]:
    valuation = quitter_valuation(ModelChoice(model="swedish"))
    model, youngest = valuation.model, Cohort.of([("female", 15, 1)])
    assert isinstance(model, Swedish)
    trial = read_toml(ROOT / "examples" / "dental-trial.toml")
    trial |= {"paper_value": False, "follow_up": "first"}
    low, high = trial["programmes"]
    packages = analyse(scenario_from({"model": "swedish", "draws": 1}))
    yield Measurement(
        "Swedish model, 10,000 simulated smokers and 10,000 quitters aged 15",
        seconds(lambda seed: simulate(model, youngest, None, seed)),
        target=0.5,
    )
    yield Measurement(
        "The dental-clinic trial's 14 groups, 1,000 draws",
        seconds(lambda seed: analyse(scenario_from(trial | {"seed": seed})).comparisons),
        target=1,
    )

    def repriced(extra: int) -> object:
        programmes = [low, high | {"cost": high["cost"] + extra}]
        return report_of(analyse(scenario_from(trial | {"programmes": programmes})))

    yield Measurement("Its answer after a change of cost", seconds(repriced), target=0.1)
    yield Measurement(
        "Sweden's whole smoking population, 1,000 draws",
        seconds(lambda seed: model.run(valuation.cohort, Draws(1000, seed), None)),
        target=1,
    )
    yield Measurement(
        "Its tornado chart", seconds(lambda _: Sensitivity(packages).swings), target=1
    )
