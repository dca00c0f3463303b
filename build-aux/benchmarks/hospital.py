"""An IFC4 model that is mostly terminals and their properties, laid out as exporters write them.

Types are variants of the example's products, so they bring its standard sets. An exporter's own
sets come on top: some belong to one terminal, some are shared by a room's or a storey's, and equal
properties are one record. A few values are wrong, for the checks to find.
"""

from collections.abc import Iterator
from dataclasses import replace

from example_building import products
from example_building.geometry import write_mapped_shape, write_placement
from example_building.office import WHOLE, OfficeWriter, write_units
from example_building.products import Product
from example_building.properties import (
    Choice,
    boolean,
    cubic_metres_per_hour,
    date,
    identifier,
    label,
    millimetres,
    write_choice,
    write_sets,
)
from example_building.records import Token, enumerator, typed

PER_TYPE = 25
PER_ROOM = 10
ROOMS_PER_STOREY = 100
# Every fifth type is a diffuser with this word in its name, which nothing else has.
SEARCH_WORD = "Aurora"
OTHER_PRODUCTS = [
    products.WALL_HUNG_WC,
    products.ACCESSIBLE_WC,
    products.CISTERN,
    products.BASIN,
    products.HAND_RINSE_BASIN,
    products.URINAL,
    products.SINK,
    products.SLOT_DIFFUSER,
    products.GRILLE,
]


def make_product(number: int) -> Product:
    is_searched = number % 5 == 0
    base = products.SWIRL_DIFFUSER if is_searched else OTHER_PRODUCTS[number % len(OTHER_PRODUCTS)]
    series = f"{SEARCH_WORD if is_searched else 'Series'} {number:04}"
    maker = products.made_by(f"Maker {number % 40}", series, f"A-{number:05}")
    sets = {
        **base.sets,
        "Pset_ManufacturerTypeInformation": maker,
        "Identity Data": {
            "Type Mark": label(f"T{number}"),
            "Keynote": label(f"{22 + number % 2} 40 {number % 90:02}"),
            "Cost": typed("IfcReal", 80.0 + number % 400),
        },
        "Dimensions": {
            "Width": millimetres(300 + number % 13 * 25),
            "Depth": millimetres(200 + number % 17 * 20),
        },
    }
    if number % 50 == 1 and base.entity == products.SANITARY:
        sets["Pset_SanitaryTerminalTypeCommon"] = {"NominalWidth": label("600 mm")}
    return replace(base, name=f"{base.name} {series}", sets=sets)


class HospitalWriter(OfficeWriter):
    def __init__(self, n_terminals: int) -> None:
        super().__init__()
        self.n_rooms = n_terminals // PER_ROOM
        self.products = self.list_products(n_terminals)
        self.types = {product.name: self.write_type(product) for product in self.products}
        self.airflow_types = [
            write_choice(self.records, "AirflowType", Choice("AirTerminalAirflowType", value))
            for value in ("SUPPLYAIR", "RETURNAIR", "EXHAUSTAIR")
        ]

    def list_products(self, n_terminals: int) -> list[Product]:
        return [make_product(number) for number in range(n_terminals // PER_TYPE)]

    def attach(self, key: str, owners: list[Token], name: str, *members: Token) -> None:
        key = f"{key}/{name}"
        record = self.records.add_rooted("IfcPropertySet", key, name, None, members)
        self.records.relate("IfcRelDefinesByProperties", key, owners, record)

    def value(self, name: str, value: Token) -> Token:
        return self.records.share("IfcPropertySingleValue", name, None, value, None)

    def write_occurrence(self, number: int, room_placement: Token) -> Token:
        records, product = self.records, self.products[number % len(self.products)]
        written_type = self.types[product.name]
        name = f"{product.mark}-{number:05}"
        placement = write_placement(records, room_placement, (number % PER_ROOM * 800, 0, 0))
        shape = write_mapped_shape(records, self.body_context, written_type.shape)
        record = self.add_placed(product.entity, name, placement, shape, str(number), None)
        written_type.occurrences.append(record)
        self.write_own_sets(number, name, record, product)
        return record

    def write_own_sets(self, number: int, name: str, record: Token, product: Product) -> None:
        self.attach(
            *(name, [record], "Pset_ManufacturerOccurrence"),
            self.value("SerialNumber", identifier(f"SN{number * 7919 % 1000003:07}")),
            self.value("AcquisitionDate", date(f"2025-{number % 12 + 1:02}-{number % 28 + 1:02}")),
        )
        self.attach(
            *(name, [record], "Identity Data"),
            self.value("Mark", label(name)),
            self.value("System Name", label(f"System {number // 250}")),
            self.value("Offset from Host", typed("IfcLengthMeasure", number % 30 * 50.0)),
            self.value("Moves With Nearby Elements", boolean(False)),
        )
        if product.entity == products.AIR:
            flow = label("n. s.") if number % 499 == 0 else cubic_metres_per_hour(200 + number % 90)
            self.attach(
                *(name, [record], "Pset_AirTerminalOccurrence"),
                self.airflow_types[number % 3],
                self.value("AirFlowRate", flow),
            )

    def write_room_set(self, name: str, terminals: list[Token]) -> None:
        self.attach(name, terminals, "Constraints", self.value("Room", label(name)))

    def write_storey_set(self, name: str, terminals: list[Token]) -> None:
        phase = {"Phasing": {"Phase Created": label("New Construction"), "Level": label(name)}}
        for record in write_sets(self.records, name, phase).values():
            self.records.relate("IfcRelDefinesByProperties", name, terminals, record)

    def write_ward(self, room: int, storey_placement: Token) -> tuple[Token, list[Token]]:
        level, on_storey = divmod(room, ROOMS_PER_STOREY)
        name = f"{level}.{on_storey:02}"
        position = (on_storey % 10 * 9000, on_storey // 10 * 6000, 0)
        placement = write_placement(self.records, storey_placement, position)
        space = self.add_placed(
            "IfcSpace", name, placement, None, f"Ward {room}", WHOLE, enumerator("INTERNAL"), None
        )
        numbers = range(room * PER_ROOM, (room + 1) * PER_ROOM)
        terminals = [self.write_occurrence(number, placement) for number in numbers]
        self.records.relate("IfcRelContainedInSpatialStructure", name, terminals, space)
        self.write_room_set(name, terminals)
        return space, terminals

    def write_level(self, level: int, rooms: range, building_placement: Token) -> Token:
        name, elevation = f"Level {level}", level * 4000.0
        placement = write_placement(self.records, building_placement, (0, 0, elevation))
        storey = self.add_placed("IfcBuildingStorey", name, placement, None, None, WHOLE, elevation)
        wards = [self.write_ward(room, placement) for room in rooms]
        self.records.relate("IfcRelAggregates", name, storey, [space for space, _ in wards])
        self.write_storey_set(name, [terminal for _, of_ward in wards for terminal in of_ward])
        return storey

    def write_project(self) -> None:
        records = self.records
        project = records.add_rooted(
            "IfcProject",
            *("hospital", "Hospital", None, None, None, None),
            *([self.model_context], write_units(records)),
        )
        placement = write_placement(records, None)
        building = self.add_placed(
            "IfcBuilding", "Hospital", placement, None, None, WHOLE, None, None, None
        )
        rooms = range(self.n_rooms)
        storeys = [
            self.write_level(level, rooms[first : first + ROOMS_PER_STOREY], placement)
            for level, first in enumerate(rooms[::ROOMS_PER_STOREY])
        ]
        records.relate("IfcRelAggregates", "project", project, [building])
        records.relate("IfcRelAggregates", "building", building, storeys)
        for name, written in self.types.items():
            records.relate("IfcRelDefinesByType", name, written.occurrences, written.record)


def write_hospital(n_terminals: int) -> Iterator[bytes]:
    """@n_terminals is a multiple of 250."""
    writer = HospitalWriter(n_terminals)
    writer.write_project()
    yield writer.records.text().encode("ascii")
