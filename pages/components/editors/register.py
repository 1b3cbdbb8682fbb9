"""The register of this tab, and the controls that describe it."""

import streamlit as st

from model.analyses.register.problem import MEASURES
from model.analyses.register.reading import COLUMNS, COST_PARTS, read_register, template
from model.analyses.register.records import Register
from model.analyses.register.result import further_cost, quit_anyway_key
from model.analyses.register.scenario import LONGEST_FOLLOW_UP, RegisterSettings, TableMatching
from model.analyses.register.synthetic import synthetic_register
from model.appraisal.follow_up import UNASKED, VALIDATED_SHARE, WEEKS_IN_A_YEAR
from model.inputs.errors import InputError
from model.inputs.scenario.checking import checked
from model.lifetime.danish import local_inputs
from model.lifetime.danish.engine import ENROLLING, RELAPSE
from model.lifetime.registry import MODEL_SETTINGS, OFFERED
from model.reporting.numbers import percent, symbol

from ..state.defaults import defaults
from ..state.draft import Draft
from ..widgets import controls, table_upload
from ..widgets.folding import unfolded
from ..widgets.follow_up import OF_A_REGISTER, save_follow_up, weeks_box
from ..widgets.table_upload import Upload
from ..widgets.text import write
from . import common

_SOURCE = ("register", "source")
_READING = {*TableMatching.model_fields, "product_price", "hourly_cost"}
_MEASUREMENT = ("follow_up_weeks", "validated", "validated_share")
_FOR_ANY_MODEL = ("register.", "quitting.", "follow_up.")


def _is_synthetic(draft: Draft) -> bool:
    return bool(draft.get(*_SOURCE) == "synthetic")


def _use(draft: Draft, *, synthetic: bool) -> None:
    """The example's follow-up time does not pass to the user's own register."""
    register = draft.settings["register"]
    if synthetic and draft.get(*OF_A_REGISTER) == UNASKED:
        del register["follow_up_weeks"]
    elif not synthetic and _is_synthetic(draft):
        register.setdefault("follow_up_weeks", UNASKED)
        if "validated" not in register:
            register.setdefault("validated_share", defaults(draft).inputs[VALIDATED_SHARE].value)
    register["source"] = "synthetic" if synthetic else "file"


def source(draft: Draft) -> Upload | None:
    def changed(upload: Upload | None) -> None:
        _use(draft, synthetic=upload is None)
        if upload is None:
            for key in _MEASUREMENT:
                draft.set(("register", key), None)
            table_upload.forget_matching(draft.settings["register"])

    upload = table_upload.upload_box(draft.page, "Upload your register", changed)
    if upload or not _is_synthetic(draft):
        st.toggle(
            "Show the synthetic register instead",
            **controls.bound(
                draft.key(*_SOURCE),
                _is_synthetic(draft),
                lambda on: _use(draft, synthetic=on),
            ),
        )
    if not upload:
        write(
            "One row for each participant: age, sex, abstinent (blank if lost to follow-up) and "
            "cost. Records stay in this tab's memory, and are never saved or exported.",
            "small",
        )
        st.download_button(
            "Blank template",
            template(),
            "register-template.csv",
            "text/csv",
            on_click="ignore",
            icon=":material/download:",
        )
    return None if _is_synthetic(draft) else upload


def records(draft: Draft, upload: Upload | None) -> Register | None:
    """Read again only when the file or its matching changes. None when the file is still owed."""
    if _is_synthetic(draft):
        prices = defaults(draft).prices
        if st.session_state.get("synthetic_register", (None,))[0] != prices:
            st.session_state["synthetic_register"] = prices, synthetic_register(prices)
        synthetic: Register = st.session_state["synthetic_register"][1]
        return synthetic
    if upload is None:
        return None
    chosen = checked(
        RegisterSettings, {k: v for k, v in draft.get("register").items() if k in _READING}
    )
    with st.spinner("Reading the file…"):
        return upload.remembered(
            "register", repr(chosen), lambda: read_register(upload.data, upload.name, chosen)
        )


def file_panel(draft: Draft, upload: Upload) -> bool:
    """It opens by itself while something needs an answer. True when the file could be read."""
    chosen, register, refusal = draft.settings["register"], None, ""
    try:
        register = records(draft, upload)
    except InputError as error:
        refusal = str(error)
    if register and st.session_state.get("presenting"):
        return True
    found = upload.outline(COLUMNS, chosen)
    label = "Your file: match its columns and values"
    if register:
        label = f"Your file: {len(register):,} rows used, {len(register.unusable):,} not used"
        if chosen.keys() & TableMatching.model_fields.keys():
            label += ", with matching by hand"
    st.space("xxsmall")
    with st.expander(
        label, expanded=not register or table_upload.has_unmatched_codes(found, chosen)
    ):
        if refusal:
            write(refusal, "error")
        has_cost = "cost" in found.found
        columns = [each for each in COLUMNS if not (has_cost and each in COST_PARTS)]
        if not has_cost:
            _prices_of_parts(draft)
        table_upload.matching_controls(upload, columns, chosen)
        if register:
            for note in register.notes[: table_upload.ROWS_A_PAGE]:
                write(note, "small")
            table_upload.show_unusable(upload, register.unusable)
    return register is not None


def _prices_of_parts(draft: Draft) -> None:
    write(
        "With no column for cost, it is built from four: own products + product weeks × their "
        "price + instructor hours × hourly cost ÷ group size.",
        "small",
    )
    currency = symbol(defaults(draft).prices).strip()
    labels = {"product_price": "A week of nicotine products", "hourly_cost": "An instructor's hour"}
    for place, (key, label) in zip(st.columns(2), labels.items(), strict=True):
        with place:
            controls.optional_number(draft, f"{label} ({currency})", ("register", key))


def follow_up(draft: Draft) -> None:
    left, right = st.columns(2)
    with left:
        weeks = weeks_box(draft, OF_A_REGISTER, LONGEST_FOLLOW_UP)
    with right:
        controls.choice(
            draft,
            "Abstinence",
            ("register", "measure"),
            MEASURES,
            "reported",
            help_text="Which measure the answer and the subgroups use. Reported leaves out those "
            "lost to follow-up, and intention to treat counts them as smokers.",
        )
    if weeks and weeks < WEEKS_IN_A_YEAR:
        usual = defaults(draft).inputs[VALIDATED_SHARE].value
        path = ("register", "validated_share")
        share = draft.get(*path, default=float(draft.get("register", "validated", default=False)))
        options = {0.0: "None", usual: f"Not known: England's {usual:.0%}", 1.0: "All"}
        options.setdefault(share, percent(share))
        controls.choice(
            draft,
            "Quits confirmed by a test",
            path,
            options,
            share,
            save=lambda value: save_follow_up(draft, path, value),
            help_text="Such as a carbon monoxide breath test. More of these quits last.",
        )


def model(draft: Draft) -> None:
    def save(key: str) -> None:
        common.leave_paper_for(draft, key)
        inputs = draft.get("inputs", default={})
        carried = {k: inputs.pop(k) for k in list(inputs) if k.startswith(_FOR_ANY_MODEL)}
        draft.switch({"model": key}, ("inputs", *MODEL_SETTINGS))
        for name, value in carried.items():
            draft.set(("inputs", name), value)

    names = {
        key: f"{each.about.short_name} ({each.about.effect_unit}s)" for key, each in OFFERED.items()
    }
    controls.choice(
        draft,
        "Model",
        ("model",),
        names,
        "danish",
        save=save,
        help_text="The Danish model counts years of life. The others also count their quality, "
        "and the savings in care.",
    )
    # A register says for itself who smokes heavily.
    common.model_controls(draft, without=("intensity",))


def what_if(draft: Draft) -> None:
    country = defaults(draft)
    inputs = country.inputs | local_inputs(country, bool(draft.get("as_published")))
    anyway = quit_anyway_key(draft.get("model"), typed="value_per_quitter" in draft.settings)
    left, right = st.columns(2)
    with left:
        controls.parameter(
            draft,
            inputs[anyway],
            "Quit anyway (%)",
            explanation="Participants who would have stopped for a year with no service.",
        )
    with right:
        controls.parameter(
            draft,
            further_cost(country),
            f"Further cost each ({symbol(country.prices).strip()})",
            step=10,
        )
    controls.parameter(
        draft,
        inputs["quitting.achieved"],
        "Extra quitters achieved (% of observed)",
        step=10,
        explanation="What if only half as many quit? Set this to 50. The spend stays the same.",
    )
    is_danish = draft.get("model") == "danish"
    if is_danish and (fold := unfolded(draft, "Relapse and enrolling again")):
        with fold:
            controls.parameter(draft, inputs[RELAPSE], "Lifetime relapse (%)", step=5)
            controls.parameter(draft, inputs[ENROLLING], "Enrol again each year (%)")
