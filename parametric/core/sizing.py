"""What every family's sizing gives: its figures, its parts and their assembly."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from itertools import cycle
from typing import Any

from parametric.core.design import Design
from parametric.core.explanation import Explanation
from parametric.geometry.relief import Relief
from parametric.version import FORMAT

ASSEMBLY = "assembly"
PALETTE = ("#6f8fb3", "#d9a648", "#6aa896", "#cf7f5a")


@dataclass(frozen=True)
class Part:
    """One part to make, lying as it is machined: axis on Z, flat face on z = 0."""

    name: str  # the stem of its files, such as "coarse-base"
    title: str  # for people, such as "Coarse base ring"
    role: str
    stage: str | None
    quantity: int
    relief: Relief
    # A second side, as it lies once turned over about X. The part is what both sides leave.
    reverse: Relief | None = None
    drawing: str | None = None  # the name of a tabulated drawing that it shares with other parts
    # The top falls by so much for each millimetre along -X, from the blank's height at its edge.
    slope: float = 0.0


@dataclass(frozen=True)
class Placement:
    """A part in the assembly: turned over about X if `flipped`, turned about Z, then moved."""

    part: str
    label: str  # unique in the assembly
    flipped: bool = False
    turn: float = 0.0  # degrees
    offset: tuple[float, float, float] = (0.0, 0.0, 0.0)


@dataclass(frozen=True)
class Sizing(ABC):
    """A sized compensator. Whatever is sized can be built."""

    design: Design
    warnings: tuple[str, ...]

    @abstractmethod
    def figures(self) -> dict[str, Any]:
        """The family's keys of `size --json`, with every target that its check needs."""

    @abstractmethod
    def promise(self) -> str:
        """One sentence on what the parts achieve."""

    @abstractmethod
    def explain(self) -> Explanation:
        """What is to be made, and the sizing step by step."""

    def summary(self) -> str:
        """The explanation's first sentence, for which a family may spare the rest."""
        return self.explain().summary

    @abstractmethod
    def parts(self) -> tuple[Part, ...]:
        """The distinct parts to make."""

    @abstractmethod
    def placements(self) -> tuple[Placement, ...]:
        """The assembly, at a representative setting."""

    def colours(self) -> dict[str, str]:
        """For each part, the colour that it has in the assembly and in the report."""
        return {part.name: colour for part, colour in zip(self.parts(), cycle(PALETTE))}

    def to_json(self) -> dict[str, Any]:
        """The object that `shimless size --json` prints, in millimetres and degrees."""
        return {
            "format": FORMAT,
            "kind": self.design.kind,
            "name": self.design.name,
            "warnings": list(self.warnings),
            **self.figures(),
        }
