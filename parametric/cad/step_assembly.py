"""An assembly as STEP, put together from its parts' own files.

So it holds the very solids that are in those files, and the kernel does not write each twice.
The product structure is that of AP214.
"""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from parametric.cad.step_text import entities_in, quoted, step_file
from parametric.core.sizing import Placement

# A file has these two once, and the kernel too begins with them.
APPLICATION = (
    "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#2)",
    "APPLICATION_CONTEXT('core data for automotive mechanical design processes')",
)


@dataclass(frozen=True)
class _Product:
    """The entities by which an assembly refers to it."""

    definition: str
    shape: str
    origin: str


def assembly_step(name: str, parts: Mapping[str, bytes], places: Sequence[Placement]) -> bytes:
    """`parts` are from `part_step`. One without a place is left out, as are most shims of a kit."""
    data = _Entities()
    placed = {key: data.include(parts[key]) for key in dict.fromkeys(p.part for p in places)}
    frames = [_frame(data, place) for place in places]
    whole = _whole(data, name, frames)
    for number, (place, frame) in enumerate(zip(places, frames, strict=True), 1):
        part = placed[place.part]
        usage = data.add(
            f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{number}',{quoted(place.label)},'',"
            f"{whole.definition},{part.definition},$)"
        )
        shape = data.add(f"PRODUCT_DEFINITION_SHAPE('Placement','Placement of an item',{usage})")
        move = data.add(f"ITEM_DEFINED_TRANSFORMATION('','',{part.origin},{frame})")
        relation = data.add(
            f"( REPRESENTATION_RELATIONSHIP('','',{part.shape},{whole.shape})\n"
            f"  REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move})\n"
            "  SHAPE_REPRESENTATION_RELATIONSHIP() )"
        )
        data.add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{shape})")
    return step_file(name, data.text())


class _Entities:
    def __init__(self) -> None:
        self._lines: list[str] = []
        self._count = 0
        for entity in APPLICATION:
            self.add(entity)

    def text(self) -> str:
        return "".join(self._lines)

    def add(self, entity: str) -> str:
        self._count += 1
        self._lines.append(f"#{self._count} = {entity};\n")
        return f"#{self._count}"

    def include(self, part: bytes) -> _Product:
        """All of a part's file, numbered on from here."""
        shared = len(APPLICATION)
        shift = self._count - shared

        def renumbered(found: re.Match[str]) -> str:
            is_own = found[1] and int(found[1]) > shared
            return f"#{int(found[1]) + shift}" if is_own else found[0]

        own = entities_in(part.decode()).split(";\n", shared)[-1]
        if shift:
            own = re.sub(r"'[^']*'|#(\d+)", renumbered, own)  # a string may hold a # too
        self._lines.append(own)
        self._count = int(own.rpartition(";\n#")[2].partition(" ")[0])
        definition = re.search(r"(#\d+) = PRODUCT_DEFINITION\(", own)
        shape = re.search(r"(#\d+) = ADVANCED_BREP_SHAPE_REPRESENTATION\('',\((#\d+)", own)
        assert definition and shape
        return _Product(definition[1], shape[1], shape[2])


def _whole(data: _Entities, name: str, frames: Sequence[str]) -> _Product:
    field = data.add("PRODUCT_CONTEXT('',#2,'mechanical')")
    product = data.add(f"PRODUCT({quoted(name)},{quoted(name)},'',({field}))")
    data.add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))")
    version = data.add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
    stage = data.add("PRODUCT_DEFINITION_CONTEXT('part definition',#2,'design')")
    definition = data.add(f"PRODUCT_DEFINITION('design','',{version},{stage})")
    origin = _frame(data, Placement(name, name))
    items = ",\n  ".join((origin, *frames))
    shape = data.add(f"SHAPE_REPRESENTATION('',({items}),{_millimetres(data)})")
    aspect = data.add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
    data.add(f"SHAPE_DEFINITION_REPRESENTATION({aspect},{shape})")
    return _Product(definition, shape, origin)


def _millimetres(data: _Entities) -> str:
    length = data.add("( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) )")
    angle = data.add("( NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.) )")
    solid_angle = data.add("( NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT() )")
    accuracy = data.add(
        f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(5.E-07),{length},\n"
        "  'distance_accuracy_value','confusion accuracy')"
    )
    return data.add(
        f"( GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({accuracy}))\n"
        f"  GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle}))\n"
        "  REPRESENTATION_CONTEXT('Assembly','3D Context with UNIT and UNCERTAINTY') )"
    )


def _frame(data: _Entities, place: Placement) -> str:
    def vector(kind: str, *numbers: float) -> str:
        reals = ",".join(f"{number:z.14f}".rstrip("0") for number in numbers)
        return data.add(f"{kind}('',({reals}))")

    turn = math.radians(place.turn)
    point = vector("CARTESIAN_POINT", *place.offset)
    z = vector("DIRECTION", 0, 0, -1 if place.flipped else 1)
    x = vector("DIRECTION", math.cos(turn), math.sin(turn), 0)
    return data.add(f"AXIS2_PLACEMENT_3D('',{point},{z},{x})")
