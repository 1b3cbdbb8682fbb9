"""EQUIPTMOD one cohort and one year at a time, written to be obviously right and not fast."""

from collections import Counter
from itertools import product
from math import prod

import numpy as np

DISEASES = ("lung_cancer", "chd", "copd", "stroke")


class PlainEquipt:
    def __init__(self, numbers):
        """`numbers` holds one value for each input's key."""
        self.numbers = numbers
        self.tables = {}
        for key, value in numbers.items():
            table, _, age = key.rpartition(".")
            if age.isdigit():
                self.tables.setdefault(table, {})[int(age)] = value
        self.smoking_scale = 1.0
        if "smoking.prevalence" in numbers:
            adults = list(product(("female", "male"), range(18, 101)))
            people = [self.look_up("population", *adult) for adult in adults]
            shares = [self.look_up("smoking.current", *adult) for adult in adults]
            self.smoking_scale = numbers["smoking.prevalence"] / np.average(shares, weights=people)
        self.years = {key: self.year(*key) for key in product(("female", "male"), range(16, 100))}

    def look_up(self, table, sex, age):
        cells = self.tables[f"{table}.{sex}"]
        return cells[max(start for start in cells if start <= age)]

    def split(self, overall, risk, sex, age):
        if age < 35:
            return {"current": overall, "former": overall}
        surveyed = self.look_up("smoking.current", sex, age)
        current = surveyed * self.smoking_scale
        former = surveyed + self.look_up("smoking.former", sex, age) - current
        ratio = {
            status: self.look_up(f"equipt.relative_risk.{status}.{risk}", sex, age)
            * self.numbers[f"equipt.risk_scale.{risk}.{status}"]
            for status in ("current", "former")
        }
        mix = 1 - current - former + current * ratio["current"] + former * ratio["former"]
        return {status: min(1.0, overall / mix * ratio[status]) for status in ratio}

    def year(self, sex, age):
        lung = self.tables[f"equipt.lung_cancer_prevalence.{sex}"]
        overall = {d: self.look_up(f"equipt.prevalence.{d}", sex, age) for d in DISEASES[1:]}
        overall["lung_cancer"] = np.interp(age, list(lung), list(lung.values()))
        ill = {disease: self.split(overall[disease], disease, sex, age) for disease in DISEASES}
        death = self.split(self.look_up("death_risk", sex, age), "death", sex, age)
        year = {}
        for status in ("current", "former"):
            utility = self.numbers["equipt.utility.former"]
            utility -= self.numbers["equipt.utility.gap"] if status == "current" else 0
            for has in product((True, False), repeat=len(DISEASES)):
                pairs = list(zip(DISEASES, has, strict=True))
                chance = prod(ill[d][status] if yes else 1 - ill[d][status] for d, yes in pairs)
                losses = [self.numbers[f"equipt.decrement.{d}"] for d, yes in pairs if yes]
                utility -= chance * max(losses, default=0)
            year[status] = (death[status], utility, {d: ill[d][status] for d in DISEASES})
        return year

    def follow(self, sex, start_age, starts_as, horizon):
        numbers, totals, yearly_cost = self.numbers, Counter(), Counter()
        alive = {"current": 0.0, "former": 0.0} | {starts_as: 1.0}
        for cycle, age in enumerate(range(start_age, 100)[:horizon]):
            year = self.years[sex, age]
            before = sum(alive.values())
            alive = {status: alive[status] * (1 - year[status][0]) for status in alive}
            if horizon or age < 75:
                totals["deaths"] += before - sum(alive.values())
            quitting = alive["current"] * numbers["equipt.background_quit_rate"] if cycle else 0
            alive = {"current": alive["current"] - quitting, "former": alive["former"] + quitting}
            for_costs = (1 + numbers["discount.costs"]) ** -cycle
            for_health = (1 + numbers["discount.health"]) ** -cycle
            if age < numbers["productivity.retirement_age"]:
                totals["working_years_smoking"] += alive["current"] * for_costs
            for status, share in alive.items():
                _, utility, ill = year[status]
                totals["life_years"] += share * for_health
                totals["qalys"] += share * utility * for_health
                for disease in DISEASES:
                    price = numbers[f"equipt.cost.{disease}"]
                    price *= numbers[f"equipt.cost_factor.{disease}"] * numbers["equipt.cost_scale"]
                    totals[f"years_with.{disease}"] += share * ill[disease]
                    for key in ("cost", f"cost.{disease}"):
                        totals[key] += share * ill[disease] * price * for_costs
                    yearly_cost[cycle] += share * ill[disease] * price * for_costs
        return totals, yearly_cost

    def run(self, cohort, starts_as, horizon=None):
        totals, yearly_cost = Counter(), Counter()
        for sex, age, weight in cohort.shares:
            parts = self.follow(sex, age, starts_as, horizon)
            for whole, part in zip((totals, yearly_cost), parts, strict=True):
                for key, value in part.items():
                    whole[key] += weight * value
        return totals, yearly_cost
