"""Reads a sheet's DXF entities back as strokes, fills and lettering, for the PDF and the SVG."""

import cmath
import math
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from ezdxf.render.hatching import hatch_entity

from parametric.drafting.layers import Layer
from parametric.drafting.lettering import NARROW, text_width, unescaped
from parametric.drafting.sheet import Paper, Sheet
from parametric.geometry.curves import Arc, Point

Stroke = Arc | tuple[Point, ...]


@dataclass(frozen=True)
class Lettering:
    text: str
    start: Point  # of its baseline
    height: float
    factor: float
    degrees: float


@dataclass
class Plot:
    """In millimetres on paper, with y upwards."""

    paper: Paper
    strokes: dict[Layer, list[Stroke]] = field(default_factory=lambda: defaultdict(list))
    fills: list[tuple[Point, ...]] = field(default_factory=list)
    lettering: list[Lettering] = field(default_factory=list)


def plot(sheet: Sheet) -> Plot:
    plotter = _Plotter(sheet)
    for entity in sheet.entities:
        plotter.add(entity, Layer[entity.dxf.layer])
    return plotter.plot


class _Plotter:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet, self.plot = sheet, Plot(sheet.paper)

    def _at(self, point: Any) -> Point:
        return (complex(point[0], point[1]) - self._sheet.origin) / self._sheet.magnification

    def add(self, entity: Any, layer: Layer) -> None:
        dxf, strokes, magnification = (
            entity.dxf,
            self.plot.strokes[layer],
            self._sheet.magnification,
        )
        match entity.dxftype():
            case "LINE":
                strokes.append((self._at(dxf.start), self._at(dxf.end)))
            case "LWPOLYLINE":
                points = [self._at(point) for point in entity.get_points("xy")]
                strokes.append((*points, *points[: int(entity.closed)]))
            case "CIRCLE":
                strokes.append(Arc(self._at(dxf.center), dxf.radius / magnification, 0, math.tau))
            case "ARC":
                angles = dxf.start_angle, (dxf.end_angle - dxf.start_angle) % 360
                strokes.append(
                    Arc(
                        self._at(dxf.center), dxf.radius / magnification, *map(math.radians, angles)
                    )
                )
            case "SOLID":
                self.plot.fills.append(tuple(map(self._at, entity.vertices())))
            case "HATCH":
                strokes += [
                    (self._at(start), self._at(end))
                    for start, end in hatch_entity(entity, jiggle_origin=False)
                ]
            case "TEXT":
                text, height = unescaped(dxf.text), dxf.height / magnification
                back = text_width(text, height, dxf.width) * dxf.halign / 2
                self.plot.lettering.append(
                    Lettering(text, self._at(dxf.insert) - back, height, dxf.width, 0)
                )
            case "MTEXT":  # a dimension's, which is centred on its insertion point
                text, height, degrees = (
                    entity.plain_text(),
                    dxf.char_height / magnification,
                    entity.get_rotation(),
                )
                back = (
                    complex(text_width(text, height), height)
                    / 2
                    * cmath.rect(1, math.radians(degrees))
                )
                self.plot.lettering.append(
                    Lettering(text, self._at(dxf.insert) - back, height, NARROW, degrees)
                )
            case "DIMENSION":
                for piece in entity.get_geometry_block():
                    self.add(piece, layer)
            case "INSERT":
                for piece in entity.virtual_entities():
                    self.add(piece, layer)
            case "POINT":  # a dimension's defining points, which are never plotted
                pass
            case other:
                raise TypeError(f"a {other} entity cannot be plotted")
