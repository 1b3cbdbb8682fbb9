"""What a result looks like to a reader, whether on a page, in a terminal or in a file."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from ..inputs.parameters import Inputs
from .charts import Chart
from .tables import Table


@dataclass(frozen=True)
class Figure:
    """A headline figure."""

    label: str
    text: str
    detail: str = ""
    explanation: str = ""


Block = Chart | Table | str


@dataclass(frozen=True)
class Section:
    """Charts, tables and paragraphs on one question, built only when somebody opens them."""

    title: str
    build: Callable[[], Sequence[Block]]
    further: bool = False
    """A follow-up question that is slow to answer, and so left out of short summaries."""
    folded: bool = False
    """It is for analysts, and shares a tab with the further questions."""
    has_lead: bool = False
    """Its first block is a sentence that answers it."""
    lacks: Callable[[], Sequence[str]] = tuple
    """Names the figures that we do not hold for it, which a page asks for."""


@dataclass(frozen=True)
class Report:
    """All text in a report is plain: each renderer escapes it for its own medium."""

    title: str
    context: str
    """What is compared, where, over how long and in whose money."""
    answer: str
    verdict: str
    figures: tuple[Figure, ...]
    sections: tuple[Section, ...]
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    """What belongs beside the answer without being a warning."""
    caveats: tuple[str, ...] = ()
    inputs: Inputs = field(default_factory=Inputs)
    per_person: bool = False
    has_model_context: bool = False
    """`context` already says how the model is set."""
    stamp: tuple[tuple[str, str], ...] = ()
    """The version, seed, price year and so on, as labels and text. Every export states them."""
    data: Callable[[], Sequence[Table]] = tuple
    """Long tables for analysts, such as the draws. Only a workbook holds them."""

    @property
    def beside_answer(self) -> tuple[str, ...]:
        return (*self.warnings, *self.notes)
