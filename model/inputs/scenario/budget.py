"""The budget that a scenario asks to have spent best."""

from .fields import Settings


class Budget(Settings):
    pass
