"""The trial that Compare programmes opens on, and how it makes way for the user's own figures."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from model.analyses.trials.programmes.quitter_groups import RATE_KEYS, counted_rate
from model.appraisal.follow_up import UNASKED
from model.inputs.data_files import EXAMPLES
from model.workspace.files import load_scenario
from model.workspace.saving import reopened

from ...state.draft import Draft
from ...state.notices import notify
from ...widgets.follow_up import OF_A_TRIAL

TRIAL_KEYS = ("log_odds", "share_started")


@cache
def example() -> Mapping[str, Any]:
    return reopened(load_scenario(EXAMPLES / "dental-trial.toml"))


def drop_ages(draft: Draft) -> None:
    """Keeps the example's quit rates, without who quit."""
    pairs = [
        (entry, theirs)
        for entry in draft.get("programmes")
        for theirs in example()["programmes"]
        if entry.get("quitters") == theirs["quitters"]
    ]
    for entry, theirs in pairs:
        for follow_up, key in RATE_KEYS.items():
            entry.setdefault(key, round(counted_rate(theirs, follow_up), 4))
        for key in ("quitters", *TRIAL_KEYS):
            entry.pop(key, None)
    if pairs:
        for key in ("paper_value", "quit_equation"):
            draft.set((key,), None)
        notify("The example trial's ages, and its paper's values, are no longer used.", "warning")


def own_size(draft: Draft) -> None:
    """A size of the user's own is kept, unless they have said otherwise."""
    if len({entry["people"] for entry in draft.get("programmes")}) > 1:
        draft.settings.setdefault("totals", True)
    drop_ages(draft)


def own_rate(draft: Draft) -> None:
    """The example's follow-up time does not pass to a quit rate of the user's."""
    drop_ages(draft)
    if draft.get("long_term_name") != example()["long_term_name"] or draft.get(*OF_A_TRIAL):
        return
    shown = RATE_KEYS[draft.settings.pop("follow_up", "first")]
    for entry in draft.get("programmes"):
        if shown in entry:
            entry["quit_rate"] = entry[shown]
        entry.pop(RATE_KEYS["long_term"], None)
    draft.set(("long_term_name",), None)
    draft.settings.update(follow_up_weeks=UNASKED, validated=False)
