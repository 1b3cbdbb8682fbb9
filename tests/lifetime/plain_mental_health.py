"""The mental-health model the slow, obvious way: one person, one state and one year at a time."""

from collections import defaultdict

from model.inputs.smoking import smoking_shares


def _death_risk(model, number, status, sex, age):
    band = min(35 + (age - 35) // 10 * 10, 75)
    printed = {s: number(f"death_risk.{s}.{sex}.{band}") for s in ("smoker", "former")}
    ratio = number(f"relative_risk.{model.disorder}")
    if model.as_published:
        return min(printed[status] * ratio, 1)
    shares = smoking_shares(model.inputs, range(age, age + 1))
    smoking, former = (share[("female", "male").index(sex), 0] for share in shares)
    against_never = {"former": number(f"former_against_never.{sex}")}
    against_never["smoker"] = against_never["former"] * printed["smoker"] / printed["former"]
    never = model.inputs[f"death_risk.{sex}.{age}"].value / (
        1 - smoking - former + smoking * against_never["smoker"] + former * against_never["former"]
    )
    return 1 - (1 - min(never * against_never[status], 1)) ** ratio


def plain_totals(model, drawn, sex, start, quits, horizon):
    """Cost, QALYs, life years and deaths. `drawn` has a number for each input not in a table."""

    def number(key):
        return drawn[f"mental_health.{key}"]

    people = {0 if quits else "smoking": 1.0}  # an ex-smoker's state is the years since quitting
    cost = qalys = life_years = deaths = 0.0
    for year, age in enumerate(range(start, min(start + (horizon or 99), 90))):
        risk = {s: _death_risk(model, number, s, sex, age) for s in ("smoker", "former")}
        after = defaultdict(float)
        for state, share in people.items():
            died = share * risk["smoker" if state == "smoking" else "former"]
            deaths += died if horizon or age < 75 else 0
            if state == "smoking":
                after[0] += (share - died) * number("background_quit_rate")
                after["smoking"] += (share - died) * (1 - number("background_quit_rate"))
            else:
                relapse = number("relapse") if state < 10 else 0
                after["smoking"] += (share - died) * relapse
                after[state + 1] += (share - died) * (1 - relapse)
        people = after
        for state, share in people.items():
            status = "smoker" if state == "smoking" else "former"
            band = min(35 + (age - 35) // 10 * 10, 75)
            yearly = model.inputs[f"mental_health.cost.{model.disorder}.{status}.{sex}.{band}"]
            utility = number("utility.level") + number("utility.gap") * (status == "former")
            utility += number("utility.men") * (0.5 if sex == "male" else -0.5)
            spent = yearly.value * number(f"cost_scale.{status}")
            cost += share * spent / (1 + drawn["discount.costs"]) ** year
            qalys += share * utility / (1 + drawn["discount.health"]) ** year
            life_years += share / (1 + drawn["discount.health"]) ** year
    return cost, qalys, life_years, deaths
