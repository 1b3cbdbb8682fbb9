"""One published result beside ours."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

Role = Literal["check", "fitted", "differs"]


@dataclass(frozen=True)
class Finding:
    """A check is predicted from inputs alone, and must be within its tolerance.

    A fitted result was used to set an input, so it proves nothing. One that differs needs inputs
    that are not printed, and its note says which.
    """

    model: str
    quantity: str
    published: float
    ours: float
    role: Role
    tolerance: float | None = None
    """As a share of the published figure."""
    note: str = ""
    independent: bool = False
    """It played no part in choosing an input or a reading, and repeats no other row."""
    outside: bool = False
    """It is not from the model's own paper."""

    def __post_init__(self) -> None:
        if self.role == "check" and self.tolerance is None:
            raise ValueError(f"The check '{self.quantity}' has no tolerance.")
        if self.role != "check" and not self.note:
            raise ValueError(f"'{self.quantity}' is not a check, so it needs a note on why.")
        if self.role == "fitted" and self.independent:
            raise ValueError(f"'{self.quantity}' is fitted, so it cannot be independent.")

    @property
    def gap(self) -> float | None:
        """Ours less the published figure, as a share of the published figure."""
        return (self.ours - self.published) / abs(self.published) if self.published else None

    def is_within(self, share: float) -> bool:
        return abs(self.ours - self.published) <= share * abs(self.published)

    @property
    def fails(self) -> bool:
        return self.role == "check" and not self.is_within(self.tolerance or 0.0)


class Use(NamedTuple):
    """How a table of published figures was used, which is the same for all of its like rows."""

    role: Role
    note: str = ""
    tolerance: float | None = None
    independent: bool = False

    def finding(self, model: str, quantity: str, published: float, ours: float) -> Finding:
        use = (self.role, self.tolerance, self.note, self.independent)
        return Finding(model, quantity, published, float(ours), *use)


class Record(NamedTuple):
    """The independent figures, misses included."""

    figures: int
    within_10: int
    within_25: int

    @classmethod
    def of(cls, findings: Sequence[Finding]) -> "Record":
        counted = [each for each in findings if each.independent]
        return cls(len(counted), *(sum(f.is_within(s) for f in counted) for s in (0.1, 0.25)))
