"""Classifications and documents of real models, as IfcOpenShell sees them."""

import ifcopenshell.util.classification
import pytest

from harness import oracle, records, validity
from harness.corpus import SHARED

MODELS = [
    "deliveries/revit2026-ifc2x3-re1-mechanical.ifc",
    "deliveries/revit2026-ifc4x3-re1-architecture-later.ifc",
    "corpus/cobie-ifc2x3-duplex-handover.ifc",
    "corpus/redacted-ifc4-building-22-sanitary.ifc",
]


def assert_codes_agree(cli, path):
    """Returns how many there are."""
    model = oracle.open_model(path)
    count = 0
    for terminal in cli.json("show", path)["terminals"]:
        references = ifcopenshell.util.classification.get_references(model.by_guid(terminal["id"]))
        codes = {item["code"] for item in terminal["classifications"]}
        assert codes == {reference[1] for reference in references}, terminal["id"]
        count += len(codes)
    return count


@pytest.mark.parametrize("name", MODELS)
def test_codes_are_read_and_replaced_validly(cli, tmp_path, name):
    source, target = SHARED / name, tmp_path / "edited.ifc"
    assert assert_codes_agree(cli, source) > 0
    ids = ",".join(terminal["id"] for terminal in cli.json("list", source)["terminals"])
    cli.succeed("set", source, ids, "Classification=DIN 276:412", "Documents=a.pdf", "-o", target)
    assert_codes_agree(cli, target)

    old, new = oracle.open_model(source), oracle.open_model(target)
    difference = records.compare(oracle.read_text(source), target.read_bytes())
    for number in {record.id() for record in old} - {record.id() for record in new}:
        assert old.by_id(number).is_a("IfcRelAssociatesClassification")
    for number in difference.changed:
        assert old.by_id(number).is_a("IfcRelAssociatesClassification")
    written = {*difference.added, *difference.changed}
    assert not oracle.list_faults(new, written)
    assert not [breach for breach in validity.list_breaches(new, written) if breach[0] in written]
    assert [document.Location for document in new.by_type("IfcDocumentReference")] == ["a.pdf"]
