"""The controls that end each page about a place."""

from ..state.draft import Draft
from ..widgets.folding import unfolded
from . import area, common
from .country_inputs import country_inputs


def place_method(draft: Draft, local_keys: tuple[str, ...]) -> None:
    if fold := unfolded(draft, "Combine areas, or name your place"):
        with fold:
            area.details(draft)
    common.model_assumptions(draft, with_first=True)
    if fold := unfolded(draft, "Discounting and draws"):
        with fold:
            common.method(draft, local_keys)
    country_inputs(draft, local_keys)
    common.reset_button(draft)
