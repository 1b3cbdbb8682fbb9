"""Controls for the arms of a trial, whichever lifetime model they run through."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from model.analyses.trials.arms.scenario import MOST_TRIAL_QALYS
from model.analyses.trials.arms.worked_trials import has_worked_cost, is_worked_trial
from model.analyses.trials.scenario import MOST_PEOPLE, OLDEST
from model.appraisal.follow_up import UNASKED
from model.inputs.parameters import LARGEST_VALUE
from model.reporting.numbers import symbol

from ...state.defaults import defaults
from ...state.draft import Draft
from ...state.notices import notify
from ...widgets import controls
from ...widgets.follow_up import OF_A_TRIAL
from ...widgets.option_list import OptionList
from ...widgets.text import write

# The limits, the step, and whether it is a share.
_FIELDS: dict[str, tuple[tuple[float, float], float, bool]] = {
    "quit_rate": ((0, 1), 1, True),
    "cost": ((0, LARGEST_VALUE), 10, False),
    "cost_se": ((0, LARGEST_VALUE), 10, False),
    "people": ((1, MOST_PEOPLE), 10, False),
    "mean_age": ((0, OLDEST), 1, False),
    "share_male": ((0, 1), 1, True),
    "qalys": ((0, MOST_TRIAL_QALYS), 0.01, False),
    "qalys_se": ((0, MOST_TRIAL_QALYS), 0.01, False),
}
_HELP = {
    "cost": "For each person in the arm, whether or not they quit.",
    "cost_se": "The standard error says how uncertain the mean cost is. Use 0 if it is known.",
    "people": "The fewer people, the less certain the quit rate.",
}


def _arms(draft: Draft) -> OptionList:
    return OptionList(draft, "arms", "arm")


def _is_example(draft: Draft) -> bool:
    """Whether the follow-up time came with the quit rates, and not from the user."""
    weeks = draft.get(*OF_A_TRIAL)
    return weeks is None or is_worked_trial(_arms(draft).entries, weeks)


def _drop_cost_error(draft: Draft, index: int) -> None:
    draft.set(("arms", index, "cost_se"), None)
    notify("Your cost is taken as certain. Its standard error was the example trial's.", "warning")


def _row(draft: Draft, index: int, **labels: str) -> None:
    after: dict[str, Callable[[], None]] = {}
    if _is_example(draft):
        after["quit_rate"] = partial(draft.set, OF_A_TRIAL, UNASKED)
    if has_worked_cost(_arms(draft).entries[index]):
        after["cost"] = partial(_drop_cost_error, draft, index)
    for column, (field, label) in zip(st.columns(len(labels)), labels.items(), strict=True):
        limits, step, percent = _FIELDS[field]
        with column:
            controls.number(
                draft,
                label,
                ("arms", index, field),
                draft.get("arms", index, field, default=0),
                limits=limits,
                step=step,
                percent=percent,
                whole=field == "people",
                keep_default=True,
                quick=True,
                after=after.get(field),
                help_text=_HELP.get(field),
            )


def quit_rates_and_costs(draft: Draft) -> None:
    """The everyday controls: two for each arm."""
    currency = symbol(defaults(draft).prices).strip()
    for index, arm in enumerate(_arms(draft).entries):
        with st.container(key=f"arm-{index}", gap="xxsmall"):
            write(arm["name"], "row", aside=f"{arm['people']:,} people, aged {arm['mean_age']:g}")
            _row(draft, index, quit_rate="Quit rate (%)", cost=f"Cost each ({currency})")


def _count_qalys(draft: Draft, on: bool) -> None:
    """Switching them off sets them aside, so that they are there on switching back."""
    for arm in _arms(draft).entries:
        label = ("trial qalys", arm["name"])
        if on:
            arm.update({"qalys": 0.0} | draft.aside.take(label).settings)
        else:
            draft.aside.put(
                label, {key: arm.pop(key) for key in ("qalys", "qalys_se") if key in arm}
            )


def _arm_details(draft: Draft, index: int, *, with_qalys: bool) -> None:
    _arms(draft).name_box(index, "Name")
    _row(draft, index, people="People", mean_age="Mean age")
    _row(draft, index, share_male="Men (%)", cost_se="Cost's standard error")
    if with_qalys:
        _row(draft, index, qalys="QALYs in the trial", qalys_se="Their standard error")
    _arms(draft).remove_button(index)


def details(draft: Draft) -> None:
    """The specialist controls, for an expander."""
    arms = _arms(draft)
    with_qalys = any("qalys" in arm for arm in arms.entries)
    for index in range(len(arms.entries)):
        with st.container(key=f"arm-details-{index}"):
            _arm_details(draft, index, with_qalys=with_qalys)
    arms.add_button("Add an arm")
    st.toggle(
        "The trial measured QALYs",
        help="Each arm's mean QALYs during the trial are added to its later ones.",
        **controls.bound(draft.key("with_qalys"), with_qalys, lambda on: _count_qalys(draft, on)),
    )
    controls.switch(
        draft,
        "Pool age and sex",
        ("pool",),
        default=True,
        help_text="Randomised arms differ in age and sex only by chance, so all of them get the "
        "whole trial's.",
    )
    arms.pair()
