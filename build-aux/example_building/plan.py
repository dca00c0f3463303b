"""Where the rooms, walls and terminals are, in millimetres from the south-west corner."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from . import products
from .geometry import Outline, Position, box
from .properties import Choice, PropertySets, cubic_metres_per_hour, date, identifier, label
from .records import typed

STOREY_HEIGHT = 3300
SLAB_THICKNESS = 250
CEILING = 2700
OUTER_WALL = 300
INNER_WALL = 120
DOOR_WIDTH = 900

WIDTH, DEPTH = 16000, 10400
CORRIDOR_SOUTH, CORRIDOR_NORTH = 5200, 7000
# The clear width of each room, from west to east, on either side of the corridor.
SOUTH_BAYS = [(0, 10880), (11000, WIDTH)]
NORTH_BAYS = [(0, 3480), (3600, 7080), (7200, 9480), (9600, 12880), (13000, WIDTH)]


@dataclass(frozen=True)
class Terminal:
    product: products.Product
    position: Position
    degrees: float = 0
    sets: PropertySets = field(default_factory=dict)


@dataclass(frozen=True)
class Room:
    name: str
    outline: Outline
    terminals: Sequence[Terminal] = ()


@dataclass(frozen=True)
class Storey:
    name: str
    rooms: Sequence[Room]


def south_room(bay: int, name: str, *terminals: Terminal) -> Room:
    west, east = SOUTH_BAYS[bay]
    return Room(name, box(west, 0, east, CORRIDOR_SOUTH - INNER_WALL), terminals)


def north_room(bay: int, name: str, *terminals: Terminal) -> Room:
    west, east = NORTH_BAYS[bay]
    return Room(name, box(west, CORRIDOR_NORTH + INNER_WALL, east, DEPTH), terminals)


def on_north_wall(product: products.Product, x: float) -> Terminal:
    return Terminal(product, (x, DEPTH, 0), 180)


def on_west_wall(product: products.Product, bay: int, y: float) -> Terminal:
    return Terminal(product, (NORTH_BAYS[bay][0], y, 0), -90)


def toilet(x: float, pan: products.Product = products.WALL_HUNG_WC) -> list[Terminal]:
    return [on_north_wall(pan, x), on_north_wall(products.CISTERN, x)]


def in_ceiling(product: products.Product, x: float, y: float, flow: float | None) -> Terminal:
    terminal = Terminal(product, (x, y, CEILING))
    if flow is None:
        return terminal
    direction = "EXHAUSTAIR" if product is products.GRILLE else "SUPPLYAIR"
    air: PropertySets = {
        "Pset_AirTerminalOccurrence": {
            "AirflowType": Choice("AirTerminalAirflowType", direction),
            "AirFlowRate": cubic_metres_per_hour(flow),
        }
    }
    return with_sets(terminal, air)


def with_sets(terminal: Terminal, sets: PropertySets) -> Terminal:
    return replace(terminal, sets={**terminal.sets, **sets})


def with_serial(terminal: Terminal, serial: str) -> Terminal:
    bought = {"SerialNumber": identifier(serial), "AcquisitionDate": date("2025-02-17")}
    return with_sets(terminal, {"Pset_ManufacturerOccurrence": bought})


def washrooms(extract_flow: float | None) -> list[Room]:
    return [
        north_room(
            0,
            "Women",
            *toilet(1500),
            *toilet(2700),
            on_west_wall(products.BASIN, 0, 8300),
            in_ceiling(products.GRILLE, 2100, 9100, extract_flow),
        ),
        north_room(
            1,
            "Men",
            *toilet(6400),
            on_north_wall(products.URINAL, 5000),
            on_west_wall(products.BASIN, 1, 8300),
            in_ceiling(products.GRILLE, 5700, 9100, extract_flow),
        ),
    ]


def walls() -> list[Outline]:
    """The walls of one storey, with a gap for each room's door."""
    outlines = [
        box(-OUTER_WALL, -OUTER_WALL, WIDTH + OUTER_WALL, 0),
        box(-OUTER_WALL, DEPTH, WIDTH + OUTER_WALL, DEPTH + OUTER_WALL),
        box(-OUTER_WALL, 0, 0, DEPTH),
        box(WIDTH, 0, WIDTH + OUTER_WALL, DEPTH),
    ]
    sides = [
        (SOUTH_BAYS, CORRIDOR_SOUTH - INNER_WALL, (0, CORRIDOR_SOUTH - INNER_WALL)),
        (NORTH_BAYS, CORRIDOR_NORTH, (CORRIDOR_NORTH + INNER_WALL, DEPTH)),
    ]
    for bays, corridor_wall, (south, north) in sides:
        start = 0
        for _, east in bays:
            door = east - 200 - DOOR_WIDTH
            outlines.append(box(start, corridor_wall, door, corridor_wall + INNER_WALL))
            start = door + DOOR_WIDTH
            if east < WIDTH:
                outlines.append(box(east, south, east + INNER_WALL, north))
        outlines.append(box(start, corridor_wall, WIDTH, corridor_wall + INNER_WALL))
    return outlines


CORRIDOR = Room("Corridor", box(0, CORRIDOR_SOUTH, WIDTH, CORRIDOR_NORTH))
STAIRS = north_room(4, "Stairs")

BLACK_FINISH: PropertySets = {"Pset_AirTerminalTypeCommon": {"FinishColor": label("Black")}}
INSPECTED: PropertySets = {
    "Pset_Condition": {
        "AssessmentDate": date("2025-10-06"),
        "AssessmentCondition": label("Good"),
        "AssessmentDescription": typed("IfcText", "Sealant renewed along the wall."),
    }
}

GROUND_FLOOR = [
    south_room(
        0,
        "Reception",
        with_sets(in_ceiling(products.SWIRL_DIFFUSER, 2700, 2500, 300), BLACK_FINISH),
        with_serial(in_ceiling(products.SWIRL_DIFFUSER, 8100, 2500, 300), "EA-25-004117"),
    ),
    south_room(1, "Meeting room", in_ceiling(products.SLOT_DIFFUSER, 13500, 1200, 280)),
    CORRIDOR,
    *washrooms(extract_flow=100),
    north_room(
        2,
        "Accessible WC",
        with_serial(on_north_wall(products.ACCESSIBLE_WC, 8340), "EC-25-020931"),
        on_north_wall(products.CISTERN, 8340),
        with_sets(on_west_wall(products.HAND_RINSE_BASIN, 2, 8700), INSPECTED),
        in_ceiling(products.GRILLE, 8340, 9100, 60),
    ),
    north_room(3, "Kitchen", on_north_wall(products.SINK, 11200)),
    STAIRS,
]

FIRST_FLOOR = [
    south_room(
        0,
        "Open office",
        *(in_ceiling(products.SWIRL_DIFFUSER, x, 2500, 240) for x in (1400, 4100, 6800, 9500)),
    ),
    south_room(1, "Meeting room", in_ceiling(products.SLOT_DIFFUSER, 13500, 1200, None)),
    CORRIDOR,
    *washrooms(extract_flow=None),
    north_room(2, "Store"),
    north_room(3, "Kitchen", on_north_wall(products.SINK, 11200)),
    STAIRS,
]

STOREYS = [Storey("Ground floor", GROUND_FLOOR), Storey("First floor", FIRST_FLOOR)]
FOOTPRINT = box(-OUTER_WALL, -OUTER_WALL, WIDTH + OUTER_WALL, DEPTH + OUTER_WALL)
