"""COBie workbooks of real models, and the Duplex's against the one that was published with it."""

import shutil
from datetime import datetime, timedelta

import ifcopenshell
import ifcopenshell.util.element
import pytest

from harness.cli import ROOT
from harness.cobie import KEYS, NO_VALUE, identify, list_faults, read_book, read_headings
from harness.corpus import CORPUS, SHARED, read_manifest
from harness.libreoffice import resave

DELIVERIES = SHARED / "deliveries"
DUPLEX = CORPUS / "cobie-ifc2x3-duplex-handover.ifc"
PUBLISHED = DELIVERIES / "cobie-2.4-duplex-handover.xlsx"
MECHANICAL = DELIVERIES / "revit2026-ifc2x3-re1-mechanical.ifc"
ARCHITECTURE = DELIVERIES / "revit2026-ifc2x3-re1-architecture.ifc"
MANIFEST = read_manifest()


def export(cli, tmp_path, model, *options):
    cli.succeed("export", model, "-o", "out.xlsx", "--cobie", *options)
    return read_book(tmp_path / "out.xlsx")


def agree(ours, theirs):
    """The model has some numbers in single precision, and the workbook has some as text."""
    if isinstance(ours, str):
        return ours == (theirs.strip() if isinstance(theirs, str) else f"{theirs:g}")
    return theirs != NO_VALUE and ours == pytest.approx(float(theirs), rel=1e-6)


def find_history(model, sheet, row):
    guid = row.get("ExtIdentifier") or row.get("ExternalFacilityIdentifier")
    return (model.by_guid(guid) if guid else model.by_type("IfcProject")[0]).OwnerHistory


def find_party(model, email):
    def has_it(party):
        addresses = party.TheOrganization.Addresses
        return any(email in map(str.strip, a.ElectronicMailAddresses) for a in addresses[:1])

    return next(filter(has_it, model.by_type("IfcPersonAndOrganization")))


def read_author(model, sheet, row):
    organization = find_history(model, sheet, row).OwningUser.TheOrganization
    return organization.Addresses[0].ElectronicMailAddresses[0]


def read_date(model, sheet, row):
    seconds = find_history(model, sheet, row).CreationDate
    return (datetime(1970, 1, 1) + timedelta(seconds=seconds)).isoformat()


def read_application(model, sheet, row):
    return find_history(model, sheet, row).OwningApplication.ApplicationFullName


def read_system(model, sheet, row):
    system = model.by_guid(row["ExtIdentifier"])
    members = {member.Name for member in system.IsGroupedBy[0].RelatedObjects}
    assert (system.Name, row["ComponentNames"] in members) == (row["Name"], True)
    return system


def read_postal(model, sheet, row):
    party = find_party(model, row["Email"])
    addresses = (party.ThePerson.Addresses or ()) + party.TheOrganization.Addresses
    assert not any(address.is_a("IfcPostalAddress") for address in addresses)
    return NO_VALUE


def read_property(set_name, name):
    def read(model, sheet, row):
        owner = model.by_guid(row["ExtIdentifier"])
        return ifcopenshell.util.element.get_pset(owner, set_name, name)

    return read


def find_room(model, sheet, row):
    return next(room for room in model.by_type("IfcSpace") if room.Name == row["Name"])


def read_length_unit(model, sheet, row):
    (unit,) = [unit for unit in model.by_type("IfcSIUnit") if unit.UnitType == "LENGTHUNIT"]
    return {("MILLI", "METRE"): "millimeters"}[unit.Prefix, unit.Name]


# The columns that may differ, as docs/cobie.md lists them, and what the model holds there.
DIFFERENCES = {
    "CreatedBy": read_author,
    "CreatedOn": read_date,
    "ExtSystem": read_application,
    "ExternalSystem": read_application,
    "Contact.ExternalObject": lambda model, _, row: find_party(model, row["Email"]).is_a(),
    **dict.fromkeys(
        [f"Contact.{c}" for c in ("Street", "Town", "StateRegion", "PostalCode", "Country")],
        read_postal,
    ),
    "Facility.LinearUnits": read_length_unit,
    "Facility.AreaMeasurement": lambda model, *_: (
        model.by_type("IfcElementQuantity")[0].MethodOfMeasurement
    ),
    "Space.ExtObject": lambda *where: find_room(*where).is_a(),
    "Space.ExtIdentifier": lambda *where: find_room(*where).GlobalId,
    "Space.UsableHeight": read_property("Pset_SpaceCommon", "UsableHeight"),
    "Type.ReplacementCost": read_property("Pset_EconomicImpactValues", "Cost"),
    "System.ExtObject": lambda *where: read_system(*where).is_a(),
    "System.ExtIdentifier": lambda *where: read_system(*where).GlobalId,
}


def test_the_duplex_agrees_with_its_published_workbook(cli, tmp_path):
    ours, theirs = export(cli, tmp_path, DUPLEX), read_book(PUBLISHED)
    model = ifcopenshell.open(str(DUPLEX))
    headings = read_headings(PUBLISHED)
    assert list(read_headings(tmp_path / "out.xlsx").items()) == [(s, headings[s]) for s in KEYS]

    seen, unexplained = set(), []
    for sheet, rows in ours.items():
        published = {identify(sheet, row): row for row in theirs[sheet]}
        for row in rows:
            for column, cell in row.items():
                other = published[identify(sheet, row)][column]
                name = column if column in DIFFERENCES else f"{sheet}.{column}"
                if agree(cell, other):
                    continue
                seen.add(name)
                if name not in DIFFERENCES or cell != DIFFERENCES[name](model, sheet, row):
                    unexplained.append((sheet, identify(sheet, row), column, cell, other))
    assert unexplained == []
    assert seen == set(DIFFERENCES)
    page = (ROOT / "docs/cobie.md").read_text(encoding="utf-8").partition("## The Duplex")[2]
    assert [name for name in seen if f"`{name.rpartition('.')[2]}`" not in page] == []


def test_the_duplex_lacks_no_row_that_its_model_holds(cli, tmp_path):
    ours, theirs = export(cli, tmp_path, DUPLEX), read_book(PUBLISHED)
    types = {r["Name"] for r in theirs["Type"] if r["ExtObject"] == "IfcSanitaryTerminalType"}
    components = {r["Name"] for r in theirs["Component"] if r["TypeName"] in types}
    is_wanted = {
        "Facility": lambda row: True,
        "Floor": lambda row: True,
        "Space": lambda row: True,
        "Type": lambda row: row["Name"] in types,
        "Component": lambda row: row["Name"] in components,
        "System": lambda row: row["ComponentNames"] in components,
        "Attribute": lambda row: row["RowName"] in types | components,
    }
    assert (len(types), len(components)) == (6, 16)
    for sheet, wanted in is_wanted.items():
        expected = sorted(identify(sheet, row) for row in theirs[sheet] if wanted(row))
        assert sorted(identify(sheet, row) for row in ours[sheet]) == expected
    assert ours["Document"] == []
    assert not ifcopenshell.open(str(DUPLEX)).by_type("IfcRelAssociatesDocument")


@pytest.mark.parametrize("name", MANIFEST)
def test_a_workbook_keeps_cobies_rules_and_has_each_terminal(cli, tmp_path, name):
    book = export(cli, tmp_path, CORPUS / name)
    n_types = sum(row["ExtObject"].endswith("Type") for row in book["Type"])
    assert list_faults(book) == []
    assert (n_types, len(book["Component"])) == (sum(MANIFEST[name][:2]), sum(MANIFEST[name][2:]))


def test_rooms_come_from_the_linked_architecture(cli, tmp_path):
    book = export(cli, tmp_path, MECHANICAL, "--with", ARCHITECTURE)
    listed = cli.json("list", MECHANICAL, "--with", ARCHITECTURE)["terminals"]
    terminals = {t["id"]: t for t in listed if t["role"] == "occurrence"}
    architecture = ifcopenshell.open(str(ARCHITECTURE))
    assert list_faults(book) == []
    assert len(book["Component"]) == 7
    for row in book["Component"]:
        terminal = terminals[row["ExtIdentifier"]]
        systems = [s["Name"] for s in book["System"] if s["ComponentNames"] == row["Name"]]
        assert (row["Space"], systems) == (terminal["space"], terminal["systems"])
        assert len(systems) == 1
    for row in book["Space"]:
        room = architecture.by_guid(row["ExtIdentifier"])
        storey = room.Decomposes[0].RelatingObject
        assert [row[c] for c in ("Name", "Description", "FloorName")] == [
            room.Name,
            room.LongName,
            storey.Name,
        ]
    assert [row["Name"] for row in book["Floor"]] == ["Level 1", "Level 2"]


def test_libreoffice_opens_it_and_takes_no_text_for_anything_else(cli, tmp_path):
    model = shutil.copyfile(DUPLEX, tmp_path / "duplex.ifc")
    texts = {"SerialNumber": "007", "TagNumber": "=1+1", "BarCode": "1-2", "AssetIdentifier": "1E5"}
    cli.edit(model, "Toilet-1", *(f"{name}={text}" for name, text in texts.items()))
    book = export(cli, tmp_path, model)
    resave(tmp_path, "xlsx", ["out.xlsx"])
    saved = read_book(tmp_path / "saved/out.xlsx")
    (toilet,) = [row for row in saved["Component"] if row["Name"] == "Toilet-1"]
    assert saved == book
    assert {name: toilet[name] for name in texts} == texts
