"""Makes a relief into a solid, face by face.

The faces share their edges from the start, so there are no booleans and no sewing. That is what
keeps a ring with hundreds of treads fast and valid.
"""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.Geom import Geom_Circle, Geom_CylindricalSurface, Geom_Line, Geom_Plane
from OCP.Geom2d import Geom2d_Line
from OCP.gp import gp_Ax2, gp_Ax3, gp_Dir, gp_Dir2d, gp_Pnt, gp_Pnt2d
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopoDS import (
    TopoDS_Edge,
    TopoDS_Face,
    TopoDS_Shape,
    TopoDS_Shell,
    TopoDS_Solid,
    TopoDS_Vertex,
    TopoDS_Wire,
)

from parametric.geometry.curves import COINCIDENT, Arc, Line, Point
from parametric.geometry.relief import Relief
from parametric.geometry.terraces import Edge, Flat, Terraces, Wall, resolve

TOLERANCE = 4 * COINCIDENT  # corners within a cell or two of each other were made one
UP = gp_Dir(0, 0, 1)
ALONG_U, ALONG_V = gp_Dir2d(1, 0), gp_Dir2d(0, 1)


def solid_of(relief: Relief, seams: tuple[Line, ...] = ()) -> cq.Solid:
    return cq.Solid(_Stitcher(resolve(relief, seams)).solid())


def _point(point: Point, height: float) -> gp_Pnt:
    return gp_Pnt(point.real, point.imag, height)


def _level(direction: Point) -> gp_Dir:
    return gp_Dir(direction.real, direction.imag, 0)


class _Stitcher:
    def __init__(self, terraces: Terraces) -> None:
        self._terraces, self._builder = terraces, BRep_Builder()
        self._vertices: dict[tuple[int, float], TopoDS_Vertex] = {}
        self._uprights: dict[tuple[int, float], TopoDS_Edge] = {}
        self._edges: dict[Edge, TopoDS_Shape] = {}  # each running the way of its `Edge`
        self._heights_at: dict[int, set[float]] = defaultdict(set)
        for wall in terraces.walls:
            for edge in (*wall.foot, *wall.crest):
                self._heights_at[edge.start].add(edge.height)
                self._heights_at[edge.end].add(edge.height)

    def solid(self) -> TopoDS_Solid:
        shell, solid = TopoDS_Shell(), TopoDS_Solid()
        self._builder.MakeShell(shell)
        for wall in self._terraces.walls:
            self._builder.Add(shell, self._wall(wall))
        for flat in self._terraces.flats:
            self._builder.Add(shell, self._flat(flat))
        for flat in self._terraces.underside:
            self._builder.Add(shell, self._flat(flat).Reversed())
        shell.Closed(True)
        self._builder.MakeSolid(solid)
        self._builder.Add(solid, shell)
        return solid

    def _vertex(self, corner: int, height: float) -> TopoDS_Vertex:
        if (corner, height) not in self._vertices:
            vertex = self._vertices[corner, height] = TopoDS_Vertex()
            place = _point(self._terraces.corners[corner], height)
            self._builder.MakeVertex(vertex, place, TOLERANCE)
        return self._vertices[corner, height]

    def _edge(
        self, curve: object, span: tuple[float, float], start: TopoDS_Vertex, end: TopoDS_Vertex
    ) -> TopoDS_Edge:
        edge, builder = TopoDS_Edge(), self._builder
        builder.MakeEdge(edge, curve, TOLERANCE)
        builder.Add(edge, start.Oriented(TopAbs_FORWARD))
        builder.Add(edge, end.Oriented(TopAbs_REVERSED))
        builder.Range(edge, *span)
        return edge

    def _upright(self, corner: int, low: float, high: float) -> TopoDS_Edge:
        if (corner, low) not in self._uprights:
            line = Geom_Line(_point(self._terraces.corners[corner], 0), UP)
            ends = self._vertex(corner, low), self._vertex(corner, high)
            self._uprights[corner, low] = self._edge(line, (low, high), *ends)
        return self._uprights[corner, low]

    def _climb(self, corner: int, start: float, end: float) -> Iterator[tuple[TopoDS_Edge, bool]]:
        """The upright edges from one height to another, parted where other edges meet them."""
        low, high = sorted((start, end))
        stops = sorted(height for height in self._heights_at[corner] if low <= height <= high)
        for span in list(pairwise(stops))[:: 1 if start < end else -1]:
            yield self._upright(corner, *span), start < end

    def _wall(self, wall: Wall) -> TopoDS_Shape:
        first = wall.foot[0].curve
        face, cylinder = TopoDS_Face(), None
        if isinstance(first, Arc):
            cylinder = _Cylinder(wall, first)
            self._builder.MakeFace(face, cylinder.surface, TOLERANCE)
        else:
            outwards = _level(first.direction(0) * -1j)
            self._builder.MakeFace(face, Geom_Plane(_point(first.start, 0), outwards), TOLERANCE)
        circuit = [(edge, True) for edge in wall.foot] + [(e, False) for e in reversed(wall.crest)]
        sides: list[TopoDS_Shape] = []
        for (edge, along), (following, _) in pairwise([*circuit, circuit[0]]):
            shape = self._arc(edge, cylinder, face) if cylinder else self._line(edge)
            self._edges[edge] = shape
            sides.append(shape if along else shape.Reversed())
            corner = edge.end if along else edge.start
            for upright, rising in self._climb(corner, edge.height, following.height):
                if cylinder:
                    u = cylinder.angle_of(self._terraces.corners[corner])
                    trace = Geom2d_Line(gp_Pnt2d(u, 0), ALONG_V)
                    self._builder.UpdateEdge(upright, trace, face, TOLERANCE)
                sides.append(upright if rising else upright.Reversed())
        # A cylinder's own normal points away from its axis, which in a hole is into the material.
        hollow = isinstance(first, Arc) and first.sweep < 0
        wire = self._wire(sides)
        self._builder.Add(face, wire.Reversed() if hollow else wire)
        return face.Reversed() if hollow else face

    def _line(self, edge: Edge) -> TopoDS_Edge:
        curve = edge.curve
        line = Geom_Line(_point(curve.start, edge.height), _level(curve.direction(0)))
        ends = self._vertex(edge.start, edge.height), self._vertex(edge.end, edge.height)
        return self._edge(line, (0, curve.length), *ends)

    def _arc(self, edge: Edge, cylinder: "_Cylinder", face: TopoDS_Face) -> TopoDS_Shape:
        corners = (edge.start, edge.end)[:: 1 if cylinder.anticlockwise else -1]
        first, last = (cylinder.angle_of(self._terraces.corners[corner]) for corner in corners)
        ends = (self._vertex(corner, edge.height) for corner in corners)
        arc = self._edge(cylinder.circle(edge.height), (first, last), *ends)
        trace = Geom2d_Line(gp_Pnt2d(0, edge.height), ALONG_U)
        self._builder.UpdateEdge(arc, trace, face, TOLERANCE)
        return arc if cylinder.anticlockwise else arc.Reversed()

    def _flat(self, flat: Flat) -> TopoDS_Face:
        face = TopoDS_Face()
        self._builder.MakeFace(face, Geom_Plane(gp_Pnt(0, 0, flat.height), UP), TOLERANCE)
        for loop in flat.loops:
            for seam in (edge for edge, _ in loop if edge not in self._edges):
                self._edges[seam] = self._line(seam)
            sides = (self._edges[e] if along else self._edges[e].Reversed() for e, along in loop)
            self._builder.Add(face, self._wire(sides))
        return face

    def _wire(self, sides: Iterable[TopoDS_Shape]) -> TopoDS_Wire:
        wire = TopoDS_Wire()
        self._builder.MakeWire(wire)
        for side in sides:
            self._builder.Add(wire, side)
        wire.Closed(True)
        return wire


class _Cylinder:
    """A wall's surface, with its seam opposite the wall's middle, where no edge crosses it."""

    def __init__(self, wall: Wall, first: Arc) -> None:
        sweep = math.copysign(sum(edge.curve.length for edge in wall.foot), first.sweep)
        self._arc, self.anticlockwise = first, first.sweep > 0
        self._seam = -cmath.rect(1, first.angle + sweep / first.radius / 2)
        axes = gp_Ax3(_point(first.centre, 0), UP, _level(self._seam))
        self.surface = Geom_CylindricalSurface(axes, first.radius)

    def angle_of(self, point: Point) -> float:
        return cmath.phase((point - self._arc.centre) / self._seam) % math.tau

    def circle(self, height: float) -> Geom_Circle:
        axes = gp_Ax2(_point(self._arc.centre, height), UP, _level(self._seam))
        return Geom_Circle(axes, self._arc.radius)
