"""List a model's terminals with ifcfast's native index, which skips the rows of ifcfast.open()."""

import importlib.util
import os
import sys

TYPES = {"ifcsanitaryterminaltype", "ifcairterminaltype"}
OCCURRENCES = {"ifcsanitaryterminal", "ifcairterminal"}
COLUMNS = ("step_id", "entity", "guid", "name")

# Importing the package imports pandas, which takes longer than the indexing. So go round it.
package = importlib.util.find_spec("ifcfast")
assert package is not None
sys.modules["ifcfast"] = importlib.util.module_from_spec(package)
index = importlib.import_module("ifcfast._core").index_ifc(sys.argv[1])
type_of = dict(
    zip(index["defines_by_type"]["product"], index["defines_by_type"]["type"], strict=True)
)
found = {
    number: (guid, name)
    for number, entity, guid, name in zip(*map(index["type_objects"].get, COLUMNS), strict=True)
    if entity.lower() in TYPES
}
for number, entity, guid, name in zip(*map(index["products"].get, COLUMNS), strict=True):
    if entity.lower() in OCCURRENCES or (
        entity == "IfcFlowTerminal" and (number not in type_of or type_of[number] in found)
    ):
        found[number] = (guid, name)

print("".join(f"{guid}\t{name!r}\n" for guid, name in found.values()), end="", flush=True)
os._exit(0)  # Freeing the index is no part of the job.
