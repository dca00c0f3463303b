"""A hotel of 440 terminals, as an architect's program exports it one month and the next."""

from harness import models
from harness.models import guid

STOREYS = 4
ROOMS_ON_A_STOREY = 55
FIRST_ROOM = 1000
# Each room has one terminal of each family: its record, entity, and the names of its types.
FAMILIES = [
    (
        1,
        "SANITARYTERMINAL",
        {"Water Closet - Flush Tank": "TOILETPAN", "Lavabo 60": "WASHHANDBASIN"},
    ),
    (2, "AIRTERMINAL", {"Dralldurchlass 600": "DIFFUSER", "天井グリル": "GRILLE"}),
]
KINDS = {name: kind for _, _, types in FAMILIES for name, kind in types.items()}


def export(version: str = "IFC4", offset: int = 0) -> str:
    """No type has a kind. `offset` renumbers and reorders the records, but keeps the GlobalIds."""
    records = []

    def add(number: int, entity: str, name: str, rest: str) -> None:
        text = "".join(c if c.isascii() else f"\\X2\\{ord(c):04X}\\X0\\" for c in name)
        records.append(f"#{number + offset}=IFC{entity}('{guid(number)}',#5,'{text}',$,{rest});")

    def refer(*numbers: int) -> str:
        return ",".join(f"#{number + offset}" for number in numbers)

    rooms = [FIRST_ROOM + 10 * i for i in range(STOREYS * ROOMS_ON_A_STOREY)]
    for level in range(STOREYS):
        storey, own_rooms = 20 + 2 * level, rooms[level::STOREYS]
        add(storey, "BUILDINGSTOREY", f"Level {level}", f"$,$,$,$,.ELEMENT.,{3000 * level}.")
        add(storey + 1, "RELAGGREGATES", "", f"{refer(storey)},({refer(*own_rooms)})")
    for room in rooms:
        add(room, "SPACE", f"Room {room // 10}", "$,$,$,$,.ELEMENT.,.INTERNAL.,$")
        contents = refer(*(room + place for place, _, _ in FAMILIES))
        add(room + 9, "RELCONTAINEDINSPATIALSTRUCTURE", "", f"({contents}),{refer(room)}")

    for place, entity, types in FAMILIES:
        for room in rooms:
            add(room + place, entity, f"{entity[0]}-{room // 10}", "$,$,$,$,$")
        for index, name in enumerate(types):
            number = 100 * place + 2 * index
            installed = refer(*(room + place for room in rooms[index :: len(types)]))
            add(number, f"{entity}TYPE", name, "$,$,$,$,$,.NOTDEFINED.")
            add(number + 1, "RELDEFINESBYTYPE", "", f"({installed}),{refer(number)}")

    return models.model(*(reversed(records) if offset else records), version=version)
