"""Write each terminal's properties to CSV with IfcOpenShell.

It opens the model lazily, and reads each type's properties only once. With --plain it does neither,
and leaves inheritance to the library, as most scripts do.
"""

import csv
import importlib
import os
import sys
from typing import Any

UNWANTED = ["IfcRepresentationItem", "IfcRepresentation"]
ENTITIES = ["IfcSanitaryTerminal", "IfcAirTerminal"]

is_plain, (model_path, table_path) = "--plain" in sys.argv, sys.argv[-2:]
options = {} if is_plain else {"lazy": True, "bypass_types": UNWANTED}
model = importlib.import_module("ifcopenshell").open(model_path, **options)
element = importlib.import_module("ifcopenshell.util.element")


def add_cells(row: dict[str, Any], prefix: str, properties: dict[str, Any]) -> None:
    for name, value in properties.items():
        if isinstance(value, dict) and "properties" in value:
            add_cells(row, f"{prefix}.{name}", value["properties"])
        elif name != "id":
            row[f"{prefix}.{name}"] = format_value(value)


def format_value(value: Any) -> Any:
    if isinstance(value, dict) and "DefiningValues" in value:
        pairs = zip(value["DefiningValues"], value["DefinedValues"], strict=True)
        return "; ".join(f"{key.wrappedValue}: {item.wrappedValue}" for key, item in pairs)
    if isinstance(value, dict):
        limits = value["LowerBoundValue"], value["UpperBoundValue"]
        return "..".join("" if limit is None else str(limit.wrappedValue) for limit in limits)
    return "; ".join(map(str, value)) if isinstance(value, list) else value


def read(terminal: Any, inherited: dict[str, Any]) -> dict[str, Any]:
    row = {**inherited, "GlobalId": terminal.GlobalId, "Name": terminal.Name}
    for name, properties in element.get_psets(terminal, should_inherit=is_plain).items():
        add_cells(row, name, properties)
    return row


types = {each.id(): read(each, {}) for name in ENTITIES for each in model.by_type(f"{name}Type")}
rows = list(types.values())
for name in ENTITIES:
    for terminal in model.by_type(name):
        its_type = None if is_plain else element.get_type(terminal)
        rows.append(read(terminal, types[its_type.id()] if its_type else {}))

with open(table_path, "w", encoding="utf-8", newline="") as table:
    writer = csv.DictWriter(table, list({heading: None for row in rows for heading in row}))
    writer.writeheader()
    writer.writerows(rows)
os._exit(0)  # Freeing the model is no part of the job.
