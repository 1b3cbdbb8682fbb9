"""The model's own keys in a scenario."""

from ...inputs.scenario.fields import Name, Schema
from ..interface import Viewpoint


class SwedishSettings(Schema):
    perspective: Viewpoint | None = None
    preset: Name | None = None
