"""The keys of a ring design file."""

from fractions import Fraction
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, PlainValidator, model_validator

from parametric.chain.links import Distribution
from parametric.chain.row import checked_cpk
from parametric.chain.thermal import Temperatures
from parametric.core.design import (
    Count,
    Design,
    Diameter,
    Length,
    Number,
    PositiveLength,
    PositiveNumber,
    Section,
    TableFile,
    TableSection,
    Text,
    Tolerance,
    check_order,
)
from parametric.standards.bolts import BOLTS
from parametric.standards.iso2768 import class_letter

MAX_POSITIONS = 100  # of one stage


def _bolt(name: str) -> str:
    if (known := name.strip().upper()) not in BOLTS:
        raise ValueError(f"is not a known bolt. Choose from {', '.join(BOLTS)}")
    return known


def _stages(value: object) -> object:
    if value != "auto" and not (type(value) is int and value in (1, 2)):
        raise ValueError('must be 1, 2 or "auto"')
    return value


BoltName = Annotated[Text, AfterValidator(_bolt)]
Seats = Annotated[Count, Field(ge=3, le=36)]
Expansion = Annotated[Number, Field(ge=0, le=500)]


class Gap(TableSection):
    min: PositiveLength | None = None
    max: PositiveLength | None = None
    chain: TableFile | None = None
    basis: Literal["worst-case", "rss"] = "worst-case"
    uncertainty: Tolerance = Fraction(0)
    general_tolerance: Annotated[Text, AfterValidator(class_letter)] | None = None
    distribution: Distribution | None = None
    cpk: Annotated[Number, AfterValidator(checked_cpk)] | None = None

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if self.chain is not None:
            if self.min is not None or self.max is not None:
                raise ValueError("gives both chain and min or max. Keep one or the other")
            return self
        if self.min is None or self.max is None:
            raise ValueError('needs both min and max, or chain = "file.csv". Add what is missing')
        keys = ("sheet", "encoding", "decimal", "general_tolerance", "distribution", "cpk")
        stray = [key for key in keys if getattr(self, key)] + ["basis"] * (self.basis == "rss")
        if stray:
            raise ValueError(f"{stray[0]} applies to a chain only. Remove it, or give chain")
        return self

    _ordered = check_order("min", "max")


class Clearance(Section):
    min: Length
    max: Length | None = None
    sense: Literal["closes", "opens"] = "closes"

    _ordered = check_order("min", "max")


class FineRings(Section):
    """What the fine pair has of its own; the rest is as on the coarse pair."""

    outer_diameter: Diameter | None = None
    inner_diameter: Diameter | None = None
    bolt: BoltName | None = None
    bolt_circle: PositiveLength | None = None
    seats: Seats | None = None


class Rings(Section):
    outer_diameter: Diameter
    inner_diameter: Diameter
    bolt: BoltName | None = None
    bolt_circle: PositiveLength | None = None
    seats: Seats = 4
    stages: Annotated[int | str, PlainValidator(_stages)] = "auto"
    style: Literal["lugs", "stairs"] = "lugs"
    slots_in: Literal["base", "auxiliary"] = "base"
    height_tolerance: Tolerance | None = None
    pitch: Annotated[Number, Field(ge=0.1, le=60)] | None = None  # degrees
    base_thickness: PositiveLength | None = None  # at its lowest tread
    fine: FineRings | None = None

    _ordered = check_order("inner_diameter", "outer_diameter")

    @model_validator(mode="after")
    def _fine_stage(self) -> Self:
        if self.fine is not None and self.stages == 1:
            raise ValueError("has stages = 1 and a [rings.fine]. Remove one of them")
        fine = self.for_fine_stage()
        if self.fine is not None and fine.inner_diameter >= fine.outer_diameter:
            raise ValueError("fine.inner_diameter must be below the fine pair's outer_diameter")
        return self

    def for_fine_stage(self) -> "Rings":
        own = {key: value for key, value in self.fine or () if value is not None}
        # What was given for another face does not carry over.
        if any(own.get(k, v) != v for k, v in self if k.endswith("_diameter")):
            own = {"bolt_circle": None, "bolt": None, "pitch": None, **own}
        if own.get("seats", self.seats) != self.seats:
            own["pitch"] = None
        return self.model_copy(update=own)


class Load(Section):
    axial_force: PositiveNumber
    allowable_pressure: PositiveNumber = Fraction(150)


class Thermal(Section):
    min: Number
    max: Number
    assembly: Number = Fraction(20)
    ring_expansion: Expansion = Fraction("11.5")

    @model_validator(mode="after")
    def _plausible(self) -> Self:
        self.temperatures()
        if 0 < self.ring_expansion < Fraction(1, 1000):
            raise ValueError("ring_expansion is in 10⁻⁶/K. Write 11.5 for steel")
        return self

    def temperatures(self) -> Temperatures:
        return Temperatures(self.min, self.max, self.assembly)


class Bostan(Section):
    step: PositiveLength | None = None
    ratio: Annotated[PositiveNumber, Field(le=1)] | None = None
    fine_steps: Annotated[Count, Field(ge=1, lt=MAX_POSITIONS)] | None = None

    @model_validator(mode="after")
    def _one_method(self) -> Self:
        given = [value is not None for value in (self.step, self.ratio, self.fine_steps)]
        if given not in ([True, False, False], [False, True, True]):
            raise ValueError("needs step for one stage, or ratio and fine_steps for two. Give one")
        return self

    @property
    def stages(self) -> int:
        return 2 if self.step is None else 1


class RingDesign(Design):
    has_bolt_holes = True

    gap: Gap
    clearance: Clearance
    rings: Rings
    load: Load | None = None
    thermal: Thermal | None = None
    bostan: Bostan | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.thermal is not None and self.gap.chain is None:
            raise ValueError("[thermal] needs the links' coefficients. Give gap.chain")
        if self.process.kind == "print":
            for name, key in (("load", "allowable_pressure"), ("thermal", "ring_expansion")):
                if (table := getattr(self, name)) and key not in table.model_fields_set:
                    raise ValueError(f"{name}.{key} defaults to steel's. Give your plastic's")
        if self.bostan is None:
            if self.clearance.max is None:
                raise ValueError("clearance.max is missing. Add it")
        elif self.rings.stages not in ("auto", self.bostan.stages):
            raise ValueError(
                f"rings.stages = {self.rings.stages}, but the keys of [bostan] are for "
                f"{self.bostan.stages}. Remove rings.stages"
            )
        elif self.clearance.min <= 0:
            raise ValueError(
                "[bostan] needs clearance.min above zero. For preload, remove [bostan]"
            )
        return self


DESIGN = RingDesign
