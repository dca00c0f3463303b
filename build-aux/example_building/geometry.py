"""Outlines, upright extrusions and placements, in millimetres."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from .records import Records, Token, enumerator

Outline = Sequence[tuple[float, float]]
Position = tuple[float, float, float]


@dataclass(frozen=True)
class Prism:
    outline: Outline
    bottom: float
    top: float
    holes: Sequence[Outline] = ()


def box(left: float, back: float, right: float, front: float) -> Outline:
    return [(left, back), (right, back), (right, front), (left, front)]


def oval(width: float, depth: float, centre_y: float = 0) -> Outline:
    angles = [math.tau * step / 16 for step in range(16)]
    return [(width / 2 * math.cos(a), centre_y + depth / 2 * math.sin(a)) for a in angles]


def round_fronted(width: float, depth: float, curve_depth: float) -> Outline:
    """A D shape whose straight back is on the wall at y = 0."""
    front = oval(width, 2 * curve_depth, depth - curve_depth)[:9]
    return [(-width / 2, 0), (width / 2, 0), *front]


def turned(outline: Outline, degrees: float) -> Outline:
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return [(x * cos - y * sin, x * sin + y * cos) for x, y in outline]


def write_point(records: Records, coordinates: Sequence[float]) -> Token:
    # Whole millimetres hide the last digits of sine and cosine, which vary between systems.
    return records.share("IfcCartesianPoint", [float(round(c)) for c in coordinates])


def write_axes(records: Records, position: Position = (0, 0, 0), degrees: float = 0) -> Token:
    up = across = None
    if degrees:
        x, y = turned([(1, 0)], degrees)[0]
        up = records.share("IfcDirection", (0.0, 0.0, 1.0))
        across = records.share("IfcDirection", (round(x, 6), round(y, 6), 0.0))
    return records.share("IfcAxis2Placement3D", write_point(records, position), up, across)


def write_placement(
    records: Records, parent: Token | None, position: Position = (0, 0, 0), degrees: float = 0
) -> Token:
    return records.add("IfcLocalPlacement", parent, write_axes(records, position, degrees))


def write_loop(records: Records, outline: Outline) -> Token:
    points = [write_point(records, corner) for corner in outline]
    return records.share("IfcPolyline", [*points, points[0]])


def write_prism(records: Records, prism: Prism) -> Token:
    area = (enumerator("AREA"), None, write_loop(records, prism.outline))
    if prism.holes:
        holes = [write_loop(records, hole) for hole in prism.holes]
        profile = records.share("IfcArbitraryProfileDefWithVoids", *area, holes)
    else:
        profile = records.share("IfcArbitraryClosedProfileDef", *area)
    axes = write_axes(records, (0, 0, prism.bottom))
    up = records.share("IfcDirection", (0.0, 0.0, 1.0))
    return records.add("IfcExtrudedAreaSolid", profile, axes, up, float(prism.top - prism.bottom))


def write_body(records: Records, context: Token, prisms: Sequence[Prism]) -> Token:
    solids = [write_prism(records, prism) for prism in prisms]
    return records.add("IfcShapeRepresentation", context, "Body", "SweptSolid", solids)


def write_shape(records: Records, context: Token, prisms: Sequence[Prism]) -> Token:
    body = write_body(records, context, prisms)
    return records.add("IfcProductDefinitionShape", None, None, [body])


def write_mapped_shape(records: Records, context: Token, source: Token) -> Token:
    origin = write_point(records, (0, 0, 0))
    identity = records.share("IfcCartesianTransformationOperator3D", None, None, origin, None, None)
    item = records.add("IfcMappedItem", source, identity)
    body = records.add("IfcShapeRepresentation", context, "Body", "MappedRepresentation", [item])
    return records.add("IfcProductDefinitionShape", None, None, [body])
