"""Controls for the user's package, and for what is provided today."""

from typing import Any

import streamlit as st

from model.analyses.packages.building import example_entries
from model.analyses.packages.catalogue import Intervention, catalogue
from model.analyses.packages.problem import usual_comparator
from model.analyses.packages.scenario import LARGEST_EFFECT, MOST_INTERVENTIONS, STANDARD_PACKAGES
from model.inputs.countries import PAYERS, Country
from model.reporting.numbers import percent, symbol

from ..state.defaults import defaults
from ..state.draft import Draft, Path
from ..widgets import controls
from ..widgets.text import write

ACTS_ON = {
    "attempts": "More smokers try",
    "success": "More attempts succeed",
    "uptake": "More use of an aid",
}
KINDS = {
    None: "Adds to any aid",
    "medicine": "Replaces a medicine",
    "support": "Replaces other support",
}


def _listed(draft: Draft, country: Country) -> Path:
    """The path of the edited package's interventions, with the example spelt out among them."""
    packages = draft.settings.setdefault(
        "packages", [package.model_dump(exclude_defaults=True) for package in STANDARD_PACKAGES]
    )
    names = [package["name"] for package in packages]
    index = names.index(draft.get("compare")) if draft.get("compare") in names else len(names) - 1
    package, today = packages[index], catalogue(country)
    entries = package.setdefault("interventions", [])
    keys = {each.name: key for key, each in today.items()}
    for entry in entries:
        if "use" in entry:
            entry["use"] = keys.get(entry["use"], entry["use"])
    if package.get("start_from") == "example":
        package["start_from"] = "current"
        for example in example_entries(country):
            own = next((entry for entry in entries if entry.get("use") == example["use"]), None)
            if own is None:
                entries.append(example)
            else:
                own.setdefault("reach", example["reach"])
    return ("packages", index, "interventions")


def _reach_today(draft: Draft, known: Intervention) -> float:
    return float(draft.get("inputs", known.reach.key, default=known.reach.value))


def _cost(draft: Draft, known: Intervention, label: str) -> None:
    controls.parameter(
        draft,
        known.unit_cost,
        label,
        step=10,
        explanation=f"In {known.unit_cost.unit}. The price is the same in every package.",
    )


def package(draft: Draft) -> None:
    country = defaults(draft)
    path, today = _listed(draft, country), catalogue(country)
    entries: list[dict[str, Any]] = draft.get(*path)
    changed = {entry["use"]: index for index, entry in enumerate(entries) if "use" in entry}

    def save(keys: list[str]) -> None:
        kept = [entry for entry in entries if "use" not in entry or entry["use"] in keys]
        added = [key for key in keys if key not in changed]
        draft.set(path, kept + [{"use": k, "reach": _reach_today(draft, today[k])} for k in added])

    st.multiselect(
        "**Your package** changes",
        today,
        format_func=lambda key: today[key].name,
        placeholder="Choose what to change",
        help="Whatever is not listed here stays as it is today. NRT is nicotine replacement "
        "therapy, such as patches or gum.",
        select_all=False,
        **controls.bound(draft.key("changed"), list(changed), save),
    )
    if changed:
        st.button(
            "Clear these and start from today",
            on_click=save,
            args=([],),
            icon=":material/backspace:",
            type="tertiary",
        )
    currency = symbol(country.prices).strip()
    for key, index in changed.items():
        known, now = today[key], _reach_today(draft, today[key])
        with st.container(key=f"intervention-{key}", gap="xxsmall"):
            write(known.name, "row", aside=f"today {percent(now)} of {known.reaches}")
            reach, cost = st.columns(2)
            with reach:
                controls.number(
                    draft,
                    "Reach (%)",
                    (*path, index, "reach"),
                    now,
                    limits=(0, 1),
                    step=0.5,
                    percent=True,
                    keep_default=True,
                )
            with cost:
                if (own := entries[index].get("unit_cost")) is None:
                    _cost(draft, known, f"Cost each ({currency})")
                else:
                    controls.number(
                        draft,
                        f"Cost each ({currency})",
                        (*path, index, "unit_cost"),
                        own,
                        step=10,
                        keep_default=True,
                    )


def _payer(draft: Draft, path: Path, default: str) -> None:
    country = defaults(draft)
    payers: dict[str, str] = dict(zip(PAYERS, country.payers, strict=True))
    controls.choice(draft, "Who pays", path, payers, default)


def provision_today(draft: Draft) -> None:
    country = defaults(draft)
    today = catalogue(country)
    known = today[
        st.selectbox(
            "Intervention",
            today,
            format_func=lambda key: today[key].name,
            key=draft.key("known"),
            persist_state="session",
        )
    ]
    left, right = st.columns(2)
    with left:
        controls.parameter(
            draft,
            known.reach,
            "Reach today (%)",
            step=0.5,
            explanation=f"The {known.reach.unit} that is publicly funded.",
        )
        # The package's own row has this control, and a control can appear only once.
        if not any(
            e.get("use") == known.key and "unit_cost" not in e
            for e in draft.get(*_listed(draft, country))
        ):
            _cost(draft, known, f"Price ({symbol(country.prices).strip()})")
    with right:
        controls.parameter(
            draft,
            known.effect,
            "Effect (times)",
            step=0.1,
            explanation=f"Its effect on {known.acts_on}, against no help.",
        )
        _payer(draft, ("payers", known.key), known.payer)


def new_interventions(draft: Draft) -> None:
    country = defaults(draft)
    path = _listed(draft, country)
    entries: list[dict[str, Any]] = draft.get(*path)
    aids = {key: each.name for key, each in catalogue(country).items() if each.acts_on == "success"}
    aids |= {entry["name"]: entry["name"] for entry in entries if entry.get("acts_on") == "success"}
    for index, entry in enumerate(entries):
        if "use" not in entry:
            _new_intervention(draft, (*path, index), aids)
            st.button(
                "Remove this intervention",
                key=draft.key("remove", index),
                on_click=entries.__delitem__,
                args=(index,),
            )
            st.divider()

    def add() -> None:
        taken = {entry.get("name") for entry in entries}
        names = (f"New intervention {number}" for number in range(1, len(entries) + 2))
        name = next(name for name in names if name not in taken)
        entries.append({"name": name, "acts_on": "success", "effect": 1.0, "reach": 0.0})

    st.button(
        "Add an intervention",
        on_click=add,
        icon=":material/add:",
        disabled=len(entries) >= MOST_INTERVENTIONS,
    )


def _new_intervention(draft: Draft, path: Path, aids: dict[str, str]) -> None:
    entry = draft.get(*path)
    currency = symbol(defaults(draft).prices).strip()

    def save_acts_on(acts_on: str) -> None:
        entry.pop("kind", None)
        entry.pop("target", None)
        entry.setdefault("reach", 1.0)
        entry["acts_on"] = acts_on
        if acts_on == "uptake":
            entry["target"] = next(iter(aids))

    def number(label: str, key: str, help_text: str, default: float = 0.0, **options: Any) -> None:
        controls.number(
            draft, label, (*path, key), default, keep_default=True, help_text=help_text, **options
        )

    controls.name(draft, "Name", (*path, "name"))
    acts_on = controls.choice(
        draft, "What it does", (*path, "acts_on"), ACTS_ON, "success", save=save_acts_on
    )
    if acts_on == "success":
        controls.choice(draft, "With other aids", (*path, "kind"), KINDS, None)
    elif acts_on == "uptake":
        controls.choice(draft, "Aid that it promotes", (*path, "target"), aids, entry["target"])
    reached = "quit attempts" if acts_on == "success" else "smokers"
    ratio: dict[str, Any] = {"limits": (0, LARGEST_EFFECT), "step": 0.1}
    left, right = st.columns(2)
    with left:
        number("Its effect (times)", "effect", "1.25 is a rise of a quarter.", **ratio)
        number(
            "Its reach (%)",
            "reach",
            f"The share of {reached} reached.",
            1.0,
            limits=(0, 1),
            percent=True,
        )
        number(
            f"Fixed cost ({currency})", "fixed_cost", "Paid once, if it reaches anybody.", step=1000
        )
    with right:
        number(
            "Standard error",
            "effect_se",
            "How unsure the effect is. 0 treats it as certain.",
            **ratio,
        )
        number(
            f"Unit cost ({currency})", "unit_cost", f"For each of the {reached} reached.", step=10
        )
        _payer(draft, (*path, "payer"), "local")


def comparison(draft: Draft) -> None:
    _listed(draft, defaults(draft))
    names = {package["name"]: package["name"] for package in draft.get("packages")}
    subject = controls.choice(
        draft, "Package to edit and assess", ("compare",), names, list(names)[-1]
    )
    starts = [package.get("start_from", "nothing") for package in draft.get("packages")]
    usual = list(names)[usual_comparator(starts, list(names).index(subject))]
    controls.choice(draft, "Compare it with", ("against",), names, usual)
