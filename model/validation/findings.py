"""One published result beside ours."""

from dataclasses import dataclass
from typing import Literal

Role = Literal["check", "fitted", "differs"]


@dataclass(frozen=True)
class Finding:
    """A check is predicted from inputs alone, and must be within its tolerance.

    A fitted result was used to set an input, so it proves nothing. One that differs cannot be
    reached from the printed inputs, and its note says why.
    """

    model: str
    quantity: str
    published: float
    ours: float
    role: Role
    tolerance: float | None = None
    """As a share of the published figure."""
    note: str = ""

    def __post_init__(self) -> None:
        if self.role == "check" and self.tolerance is None:
            raise ValueError(f"The check '{self.quantity}' has no tolerance.")
        if self.role != "check" and not self.note:
            raise ValueError(f"'{self.quantity}' is not a check, so it needs a note on why.")

    @property
    def gap(self) -> float | None:
        """Ours less the published figure, as a share of the published figure."""
        return (self.ours - self.published) / abs(self.published) if self.published else None

    @property
    def fails(self) -> bool:
        if self.role != "check" or self.tolerance is None:
            return False
        return not abs(self.ours - self.published) <= self.tolerance * abs(self.published)
