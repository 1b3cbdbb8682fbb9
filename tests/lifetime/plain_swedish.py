"""The Swedish model for one person, written slowly and plainly, to check the fast trace."""

import math
from collections import defaultdict

import numpy as np

from model.lifetime.swedish.incidence import lung_cancer_risk

KINDS = ("medical", "medicines", "social_care", "informal_care", "productivity")


class Plain:
    def __init__(self, inputs, sex):
        self.inputs, self.sex = inputs, sex
        self.values = {key.removeprefix("swedish."): p.value for key, p in inputs.items()}
        self.lung_cancer = dict(zip(range(16, 96), lung_cancer_risk(inputs, sex), strict=True))

    def banded(self, table, age):
        return next(
            self.values[k] for a in range(age, -1, -1) if (k := f"{table}.{a}") in self.values
        )

    def left(self, cause, years):
        table = f"risk_after_quitting.{cause}.{self.sex}"
        if cause == "lung_cancer":
            return self.banded(table, years)
        knots = [year for year in range(80) if f"{table}.{year}" in self.values]
        return np.interp(years, knots, [self.values[f"{table}.{year}"] for year in knots])

    def risk(self, cause, age, smoking):
        if cause == "lung_cancer":
            return self.lung_cancer[age] * smoking
        if cause == "copd":
            return 0.016 * (age >= 46) * smoking
        log_age, woman = math.log(age - 1), self.sex == "female"
        if cause == "stroke":
            mu = 26.5116 + 0.2019 * woman - 2.3741 * log_age - 2.4643 * math.log(120)
            mu -= 0.3914 * smoking + 0.0229 * math.log(4 / 1.5)
            sigma = math.exp(-0.04312 * mu)
        else:
            mu = 15.5305 - 1.479 * log_age - 0.9119 * math.log(120)
            mu += woman * (28.4441 - 14.4588 * log_age + 1.8515 * log_age**2)
            mu -= 0.2767 * smoking + 0.7181 * math.log(4 / 1.5)
            sigma = math.exp(0.9145 - 0.2784 * mu)
        return 1 - math.exp(-math.exp(-mu / sigma))

    def onset(self, cause, age, years_quit):
        risk = self.risk(cause, age, 1)
        if years_quit is not None:
            floor = self.risk(cause, age, 0)
            excess = self.risk(cause, age, self.left(cause, years_quit)) - floor
            risk = floor + excess * self.values[f"remaining_scale.{cause}"]
        return risk * self.values[f"risk_scale.{cause}"]

    def unrelated(self, disease, age):
        if age < 85 and "unrelated_death.copd.male.15" in self.values:
            return self.banded(f"unrelated_death.{disease}.{self.sex}", age)
        return self.values[f"death_risk.{self.sex}.{age}"]

    def fatal(self, disease, year, age):
        general = self.values[f"death_risk.{self.sex}.{age}"]
        if disease == "lung_cancer":
            shares = [self.banded(f"lung_cancer_deaths.year_{y}", age) for y in range(1, year + 1)]
            risk = shares[-1] / (1 - sum(shares[:-1]))
        elif disease == "copd":
            risk = 4 * general * (58 <= age <= 70)
        elif disease == "ihd":
            risk = general * (2.5 if year == 1 else 2.15)
        elif disease == "heart_failure" or year == 1:
            risk = self.banded(f"case_fatality.{disease}.{self.sex}", age)
        else:
            risk = general * (3 if age <= 93 else 2)
        return min(risk * self.values[f"death_scale.{disease}"], 1 - self.unrelated(disease, age))

    def cost(self, kind, disease, year, age):
        if kind == "productivity" and age >= self.values["retirement_age"]:
            return 0
        if (kind, disease) == ("productivity", "lung_cancer"):
            lost = 0.09 * 1 + 0.2 * 0.8 + 0.4 * 0.5 + 0.31 * 0.2
            return self.values[f"wage.{self.sex}"] * 12 * 1.4 * lost
        endings = (
            "",
            "_first_year" if year == 1 else "_later",
            "_under_65" if age < 65 else "_from_65",
        )
        return sum(self.values.get(f"cost.{kind}.{disease}{ending}", 0) for ending in endings)

    def next_year(self, people, age, years_quit):
        """Who is alive a year on, and who died of a modelled disease."""
        after, died = defaultdict(float), 0.0
        for (disease, year), share in people.items():
            if disease == "no_disease":
                continue
            fatal = self.fatal(disease, year, age)
            died += share * fatal
            state = (disease, year + 1 if disease == "lung_cancer" else 2)
            state = ("no_disease", 0) if state == ("lung_cancer", 6) else state
            after[state] += share * (1 - fatal - self.unrelated(disease, age))
        healthy = people["no_disease", 0] * (1 - self.unrelated("no_disease", age))
        new = {
            c: healthy * self.onset(c, age, years_quit) for c in ("lung_cancer", "copd", "stroke")
        }
        for event in ("heart_attack", "ihd", "heart_failure", "sudden_death"):
            share = self.banded(f"heart_disease_share.{event}.{self.sex}", age)
            new[event] = healthy * self.onset("heart_disease", age, years_quit) * share
        after["no_disease", 0] += healthy - sum(new.values())
        died += new.pop("sudden_death")
        for disease, share in new.items():
            after[disease, 1] += share
        return after, died

    def totals(self, start, horizon, quits):
        people, totals = {("no_disease", 0): 1.0}, defaultdict(float)
        costs, health = (1 / (1 + self.values[f"discount.{key}"]) for key in ("costs", "health"))
        for t, age in enumerate(range(start + 1, 96)[:horizon], start=1):
            people, died = self.next_year(people, age, t - 1 if quits else None)
            totals["life_years_lost"] += died * sum(health**y for y in range(t, 96 - start))
            totals["undiscounted_life_years_lost"] += died * (96 - age)
            if t == horizon or (horizon is None and age == 75):
                totals["deaths"] = 1 - sum(people.values())
            for (disease, year), share in people.items():
                utility = self.banded(f"quality_of_life.{self.sex}", age)
                utility -= self.values.get(f"decrement.{disease}", 0)
                totals["qalys"] += (
                    share * health**t * self.values.get(f"utility.{disease}", utility)
                )
                totals["life_years"] += share * health**t
                if disease != "no_disease":
                    totals[f"years_with.{disease}"] += share
                    for kind in KINDS:
                        spent = share * costs**t * self.cost(kind, disease, year, age)
                        for key in ("cost", f"cost.{disease}", f"kind.{kind}"):
                            totals[key] += spent
        return totals
