"""A whole handover in the window, on a real services model with its architecture."""

import shutil

import ifcopenshell
import ifcopenshell.util.classification
import ifcopenshell.util.element
from test_adoption import assert_valid
from test_linked_models import ARCHITECTURES, MECHANICAL, find_rooms

from harness import records
from harness.cobie import list_faults, read_book
from harness.libreoffice import resave
from harness.window import work_and_save

DATA_SHEET = "docs/Datenblatt Lüftung.pdf"
CODES = {"Supply": "Pr_70_65_04_19", "Return": "Pr_70_65_04_34"}
MODELS = {"Supply": "ZL 300", "Return": "AG 600"}


def get_sort(element):
    return "Supply" if "Supply" in element.Name else "Return"


def write_delivery_note(folder, terminals):
    """As a German supplier would: a title, their own headings and order, and a spare part."""
    rows = [
        f"{t.Tag},Nordluft GmbH,{MODELS[get_sort(t)]},NL-{t.Tag[::-1]},2026-11-{day},5 Jahre"
        for day, t in enumerate(reversed(terminals), 20)
    ]
    lines = [
        "Lieferschein 2026-117",
        "",
        "Tag,Hersteller,Modell,Seriennummer,Einbaudatum,Garantiezeit",
        *rows,
        "999999,Nordluft GmbH,Ersatzfilter,NL-1,,",
    ]
    (folder / "delivery.csv").write_text("\n".join(lines) + "\n")
    resave(folder, "ods", ["delivery.csv"])
    return folder / "saved/delivery.ods"


def list_steps(folder, architecture, note, products):
    steps = [
        ("act", "win.link-model-from", str(architecture)),
        ("act", "win.view", "overview"),
        ("see", "Handover 33%"),
        ("act", "win.import-table-from", str(note)),
        ("see", "7 of 8 rows match"),
        ("see", "“999999” matches no terminal"),
        ("press", "Preview"),
        ("press", "Import"),
        ("see", "Handover 100%"),
    ]
    for product in products:
        steps += [
            ("act", "win.select", product.GlobalId),
            ("act", "win.number"),
            ("fill", "Pattern", "AT-{storey}-{01}"),
            ("see", "AT-Level 1-0"),
            ("respond", "Number"),
            ("act", "win.attach-document-from", str(folder / DATA_SHEET)),
            ("act", "win.classify"),
            ("fill", "Classification system", "Uniclass 2015"),
            ("fill", "Code", CODES[get_sort(product)]),
            ("press", "Add"),
            ("see", f"Remove “{CODES[get_sort(product)]}”"),
        ]
    return [
        *steps,
        ("act", "win.export-cobie-to", str(folder / "cobie.xlsx")),
        ("see", "Exported “cobie.xlsx”"),
    ]


def read_facts(terminal):
    sets = ifcopenshell.util.element.get_psets(terminal)
    return {
        "Manufacturer": sets["Pset_ManufacturerTypeInformation"]["Manufacturer"],
        "ModelNumber": sets["Pset_ManufacturerTypeInformation"]["ModelLabel"],
        "SerialNumber": sets["Pset_ManufacturerOccurrence"]["SerialNumber"],
        "AssetIdentifier": sets["COBie_Component"]["AssetIdentifier"],
        "InstallationDate": sets["COBie_Component"]["InstallationDate"][:10],
    }


def assert_model_holds_it(model, ids):
    before, after = ifcopenshell.open(MECHANICAL), ifcopenshell.open(model)
    terminals = [after.by_guid(guid) for guid in ids]
    facts = {t.GlobalId: read_facts(t) for t in terminals}
    for day, terminal in enumerate(reversed(terminals), 20):
        product = ifcopenshell.util.element.get_type(terminal)
        assert facts[terminal.GlobalId] | {"AssetIdentifier": None} == {
            "Manufacturer": "Nordluft GmbH",
            "ModelNumber": MODELS[get_sort(terminal)],
            "SerialNumber": f"NL-{terminal.Tag[::-1]}",
            "AssetIdentifier": None,
            "InstallationDate": f"2026-11-{day}",
        }
        warranty = ifcopenshell.util.element.get_pset(product, "Pset_Warranty", "WarrantyPeriod")
        assert warranty == 5 * 365 * 86400
        assert ("Uniclass 2015", CODES[get_sort(terminal)]) in {
            (reference.ReferencedSource.Name, reference.ItemReference)
            for reference in ifcopenshell.util.classification.get_references(product)
        }
        assert [
            association.RelatingDocument.Location
            for association in product.HasAssociations
            if association.is_a("IfcRelAssociatesDocument")
        ] == [DATA_SHEET]
    numbers = sorted(each["AssetIdentifier"] for each in facts.values())
    assert numbers == [f"AT-Level 1-{number:02}" for number in range(1, 8)]

    difference = records.compare(MECHANICAL.read_bytes(), model.read_bytes())
    assert not any(after.by_id(i).is_a("IfcProduct") for i in difference.changed)
    assert_valid(before, after, difference)
    return facts


def assert_workbook_holds_it(book, facts, rooms):
    products = {row["Name"]: row for row in book["Type"]}
    assert list_faults(book) == []
    assert sorted(row["ExtIdentifier"] for row in book["Component"]) == sorted(facts)
    for row in book["Component"]:
        product = products[row["TypeName"]]
        cells = product | row | {"InstallationDate": row["InstallationDate"][:10]}
        assert facts[row["ExtIdentifier"]].items() <= cells.items()
        assert row["Space"] == rooms[row["ExtIdentifier"]]
        assert product["WarrantyDurationParts"] == 5
    assert {row["Category"] for row in book["Type"]} == set(CODES.values())
    assert {(row["RowName"], f"{row['Directory']}/{row['File']}") for row in book["Document"]} == {
        (name, DATA_SHEET) for name in products
    }


def test_from_a_suppliers_sheet_to_cobie(cli, tmp_path):
    model = shutil.copyfile(MECHANICAL, tmp_path / "mechanical.ifc")
    architecture = shutil.copyfile(ARCHITECTURES[0], tmp_path / "architecture.ifc")
    (tmp_path / "docs").mkdir()
    (tmp_path / DATA_SHEET).write_text("%PDF-1.7\n")
    rooms = {guid: name for (guid, _), (name, _) in find_rooms(architecture).items()}
    delivered = ifcopenshell.open(model)
    note = write_delivery_note(tmp_path, [delivered.by_guid(guid) for guid in rooms])
    products = delivered.by_type("IfcAirTerminalType")

    work_and_save(tmp_path, [model], list_steps(tmp_path, architecture, note, products))

    facts = assert_model_holds_it(model, rooms)
    resave(tmp_path, "xlsx", ["cobie.xlsx"])
    assert_workbook_holds_it(read_book(tmp_path / "saved/cobie.xlsx"), facts, rooms)
    assert architecture.read_bytes() == ARCHITECTURES[0].read_bytes()
    assert cli.json("check", model, "--with", architecture)["handover"]["percent"] == 100
    cli.succeed("import", model, "cobie.xlsx", "-o", "again.ifc")
    assert (tmp_path / "again.ifc").read_bytes() == model.read_bytes()
