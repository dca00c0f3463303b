"""Check a model against an IDS with IfcTester, and print each verdict with its failures."""

import importlib
import json
import os
import sys

UNWANTED = ["IfcRepresentationItem", "IfcRepresentation"]

model = importlib.import_module("ifcopenshell").open(sys.argv[1], lazy=True, bypass_types=UNWANTED)
requirements = importlib.import_module("ifctester.ids").open(sys.argv[2])
requirements.validate(model)
results = [
    {
        "name": specification.name,
        "passed": bool(specification.status),
        "applicable": len(specification.applicable_entities),
        "failed": len(specification.failed_entities),
        "failures": [
            {"id": failure["element"].GlobalId, "message": failure["reason"]}
            for facet in specification.requirements
            for failure in facet.failures
        ],
    }
    for specification in requirements.specifications
]
print(json.dumps({"specifications": results}), flush=True)
os._exit(0)  # Freeing the model is no part of the job.
