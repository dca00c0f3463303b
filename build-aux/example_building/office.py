"""Turns the plan into an IFC4 project: units, spatial structure, types and occurrences."""

import math
from collections import Counter
from dataclasses import dataclass, field

from . import plan
from .geometry import (
    Prism,
    write_axes,
    write_body,
    write_mapped_shape,
    write_placement,
    write_shape,
)
from .products import Product
from .properties import write_sets
from .records import DERIVED, Records, Token, Value, enumerator, typed

WHOLE = enumerator("ELEMENT")


@dataclass
class WrittenType:
    record: Token
    shape: Token
    occurrences: list[Token] = field(default_factory=list)


def write_units(records: Records) -> Token:
    def si_unit(quantity: str, name: str, prefix: Token | None = None) -> Token:
        return records.share("IfcSIUnit", DERIVED, enumerator(quantity), prefix, enumerator(name))

    volume, time = si_unit("VOLUMEUNIT", "CUBIC_METRE"), si_unit("TIMEUNIT", "SECOND")
    flow = [records.add("IfcDerivedUnitElement", *part) for part in [(volume, 1), (time, -1)]]
    radian = si_unit("PLANEANGLEUNIT", "RADIAN")
    degree = records.add("IfcMeasureWithUnit", typed("IfcPlaneAngleMeasure", math.pi / 180), radian)
    dimensionless = records.add("IfcDimensionalExponents", *[0] * 7)
    angle = enumerator("PLANEANGLEUNIT")
    units = [
        si_unit("LENGTHUNIT", "METRE", enumerator("MILLI")),
        si_unit("AREAUNIT", "SQUARE_METRE"),
        volume,
        time,
        si_unit("THERMODYNAMICTEMPERATUREUNIT", "DEGREE_CELSIUS"),
        records.add("IfcConversionBasedUnit", dimensionless, angle, "DEGREE", degree),
        records.add("IfcDerivedUnit", flow, enumerator("VOLUMETRICFLOWRATEUNIT"), None),
    ]
    return records.add("IfcUnitAssignment", units)


class OfficeWriter:
    def __init__(self) -> None:
        self.records = Records()
        self.types: dict[str, WrittenType] = {}
        self.marks: Counter[str] = Counter()
        world = write_axes(self.records)
        self.model_context = self.records.add(
            "IfcGeometricRepresentationContext", None, "Model", 3, 0.01, world, None
        )
        self.body_context = self.records.add(
            "IfcGeometricRepresentationSubContext",
            *("Body", "Model", DERIVED, DERIVED, DERIVED, DERIVED),
            *(self.model_context, None, enumerator("MODEL_VIEW"), None),
        )

    def add_placed(
        self, entity: str, name: str, placement: Token, shape: Token | None, *attributes: Value
    ) -> Token:
        """Add an IfcProduct with a unique name; the attributes follow its Representation."""
        return self.records.add_rooted(
            entity, name, name, None, None, placement, shape, *attributes
        )

    def write_type(self, product: Product) -> WrittenType:
        records = self.records
        body = write_body(records, self.body_context, product.shape)
        shape = records.add("IfcRepresentationMap", write_axes(records), body)
        sets = list(write_sets(records, product.name, product.sets).values())
        record = records.add_rooted(
            f"{product.entity}Type",
            *(product.name, product.name, product.description, None, sets or None, [shape]),
            *(None, None, enumerator(product.kind)),
        )
        return WrittenType(record, shape)

    def write_terminal(self, terminal: plan.Terminal, room_placement: Token) -> Token:
        records, product = self.records, terminal.product
        if product.name not in self.types:
            self.types[product.name] = self.write_type(product)
        written_type = self.types[product.name]

        self.marks[product.mark] += 1
        name = f"{product.mark}-{self.marks[product.mark]:02}"
        placement = write_placement(records, room_placement, terminal.position, terminal.degrees)
        shape = write_mapped_shape(records, self.body_context, written_type.shape)
        record = self.add_placed(product.entity, name, placement, shape, name, None)
        written_type.occurrences.append(record)
        for set_name, properties in write_sets(records, name, terminal.sets).items():
            records.relate("IfcRelDefinesByProperties", f"{name}/{set_name}", [record], properties)
        return record

    def write_room(self, number: str, room: plan.Room, storey_placement: Token) -> Token:
        placement = write_placement(self.records, storey_placement)
        shape = write_shape(self.records, self.body_context, [Prism(room.outline, 0, plan.CEILING)])
        space = self.add_placed(
            "IfcSpace", number, placement, shape, room.name, WHOLE, enumerator("INTERNAL"), None
        )
        terminals = [self.write_terminal(terminal, placement) for terminal in room.terminals]
        if terminals:
            self.records.relate("IfcRelContainedInSpatialStructure", number, terminals, space)
        return space

    def write_fabric(self, level: int, storey_placement: Token) -> list[Token]:
        def element(entity: str, name: str, kind: str, prism: Prism) -> Token:
            placement = write_placement(self.records, storey_placement)
            shape = write_shape(self.records, self.body_context, [prism])
            return self.add_placed(entity, name, placement, shape, None, enumerator(kind))

        height = plan.STOREY_HEIGHT - plan.SLAB_THICKNESS
        walls = [
            element("IfcWall", f"Wall {level}.{number:02}", "SOLIDWALL", Prism(outline, 0, height))
            for number, outline in enumerate(plan.walls(), 1)
        ]
        floor = Prism(plan.FOOTPRINT, -plan.SLAB_THICKNESS, 0)
        return [*walls, element("IfcSlab", f"Floor {level}", "FLOOR", floor)]

    def write_storey(self, level: int, storey: plan.Storey, building_placement: Token) -> Token:
        elevation = float(level * plan.STOREY_HEIGHT)
        placement = write_placement(self.records, building_placement, (0, 0, elevation))
        record = self.add_placed(
            "IfcBuildingStorey", storey.name, placement, None, None, WHOLE, elevation
        )
        rooms = [
            self.write_room(f"{level}.{number:02}", room, placement)
            for number, room in enumerate(storey.rooms, 1)
        ]
        self.records.relate("IfcRelAggregates", storey.name, record, rooms)
        fabric = self.write_fabric(level, placement)
        self.records.relate("IfcRelContainedInSpatialStructure", storey.name, fabric, record)
        return record

    def write_project(self) -> None:
        records = self.records
        project = records.add_rooted(
            "IfcProject",
            *("project", "Example office", "An invented building for trying Fitout"),
            *(None, None, None, [self.model_context], write_units(records)),
        )
        site_placement = write_placement(records, None)
        site = self.add_placed("IfcSite", "Site", site_placement, None, None, WHOLE, *[None] * 5)
        placement = write_placement(records, site_placement)
        building = self.add_placed(
            "IfcBuilding", "Example office", placement, None, None, WHOLE, None, None, None
        )
        storeys = [
            self.write_storey(level, storey, placement) for level, storey in enumerate(plan.STOREYS)
        ]
        records.relate("IfcRelAggregates", "project", project, [site])
        records.relate("IfcRelAggregates", "site", site, [building])
        records.relate("IfcRelAggregates", "building", building, storeys)
        for name, written in self.types.items():
            records.relate("IfcRelDefinesByType", name, written.occurrences, written.record)


def write_office() -> str:
    writer = OfficeWriter()
    writer.write_project()
    return writer.records.text()
