"""List a model's terminals with IfcOpenShell, which in lazy mode parses only what is asked for."""

import importlib
import os
import sys

UNWANTED = ["IfcRepresentationItem", "IfcRepresentation", "IfcProperty"]

model = importlib.import_module("ifcopenshell").open(sys.argv[1], lazy=True, bypass_types=UNWANTED)
types = [*model.by_type("IfcSanitaryTerminalType"), *model.by_type("IfcAirTerminalType")]
found = {terminal.id(): terminal for terminal in types}
type_ids = set(found)
untyped = {each.id(): each for each in model.by_type("IfcFlowTerminal", include_subtypes=False)}
if model.schema != "IFC2X3":
    for entity in ("IfcSanitaryTerminal", "IfcAirTerminal"):
        found.update((terminal.id(), terminal) for terminal in model.by_type(entity))

# Attributes are taken by position, which is faster than by name.
RELATED_OBJECTS, RELATING_TYPE = 4, 5
for relation in model.by_type("IfcRelDefinesByType") if untyped else ():
    is_terminal = relation[RELATING_TYPE].id() in type_ids
    for element in relation[RELATED_OBJECTS]:
        if untyped.pop(element.id(), None) is not None and is_terminal:
            found[element.id()] = element

print(
    "".join(f"{each[0]}\t{each[2]!r}\n" for each in (found | untyped).values()), end="", flush=True
)
os._exit(0)  # Freeing the model is no part of the job.
