"""The model's own keys in a scenario."""

from typing import Literal

from ...inputs.scenario.fields import Name, Schema

Viewpoint = Literal["societal", "health_and_social_care", "health_care"]


class SwedishSettings(Schema):
    perspective: Viewpoint | None = None
    preset: Name | None = None
