"""Real models put in order in the window, and validated by IfcOpenShell."""

import shutil

import ifcopenshell.util.element

from harness import oracle, records
from harness.corpus import CORPUS
from harness.models import MAKER
from harness.window import work_and_save


def tidy_in_window(folder, name, steps):
    """Play steps on a copy of a model, and return it once its new records are found valid."""
    path = shutil.copyfile(CORPUS / name, folder / name)
    work_and_save(folder, [path], steps)

    difference = records.compare((CORPUS / name).read_bytes(), path.read_bytes())
    model = oracle.open_model(path)
    known = oracle.list_faults(oracle.open_model(CORPUS / name), list(difference.changed))
    assert difference.added
    assert oracle.list_faults(model, [*difference.changed, *difference.added]) <= known
    return model


def find(model, entity, name):
    (found,) = (item for item in model.by_type(entity) if item.Name == name)
    return found


def test_washroom_accessories_get_no_suggestion(cli):
    terminals = cli.json("list", CORPUS / "revit2011-ifc2x3-office-a.ifc")["terminals"]
    assert [t["suggested_kind"] for t in terminals if t["role"] == "type"] == [None] * 8


def test_untyped_fixtures_get_types(tmp_path):
    model = tidy_in_window(
        tmp_path,
        "bare-archicad9-ifc2x3-jasmin-german.ifc",
        [
            ("act", "win.select", "11mSR7nLDAMORF3GfgaddT"),
            ("act", "win.assign-type"),
            ("respond", "Assign"),
            ("act", "win.accept-kinds"),
        ],
    )
    types = {
        item.Name: ifcopenshell.util.element.get_type(item)
        for item in model.by_type("IfcFlowTerminal")
    }
    assert {name: found and found.PredefinedType for name, found in types.items()} == {
        "Waschbecken": "WASHHANDBASIN",
        "WC": "TOILETPAN",
        "": None,
    }


def test_untyped_air_terminals_share_a_new_type(tmp_path):
    model = tidy_in_window(
        tmp_path,
        "blenderbim-ifc4-untyped-air-terminals.ifc",
        [
            ("act", "win.select-several", "26yw1XLq1A0OFiSR53gzFT 1pDfDFFYv7W9vRiQ5XqJBQ"),
            ("act", "win.assign-type"),
            ("respond", "Assign"),
        ],
    )
    (created,) = model.by_type("IfcAirTerminalType")
    assert created.PredefinedType == "DIFFUSER"
    assert {item.Name for item in created.Types[0].RelatedObjects} == {"Zuluft", "Abluft"}


def test_a_type_is_duplicated_with_its_handover_data(tmp_path):
    name = "cobie-ifc2x3-duplex-handover.ifc"
    before = oracle.open_model(CORPUS / name)
    toilet = find(before, "IfcSanitaryTerminalType", "Toilet")
    held = {key.split(".")[-1]: value for key, value in oracle.read_values(before, toilet).items()}
    model = tidy_in_window(
        tmp_path,
        name,
        [
            ("act", "win.accept-kinds"),
            ("act", "win.select", toilet.GlobalId),
            ("act", "win.duplicate-type"),
            ("press", "All"),
            ("see", "4 of 4 selected"),
            ("respond", "Duplicate"),
        ],
    )
    source = find(model, "IfcSanitaryTerminalType", "Toilet")
    copy = find(model, "IfcSanitaryTerminalType", "Toilet (copy)")
    values = oracle.read_values(model, copy)
    assert copy.PredefinedType == "TOILETPAN"
    assert values["Pset_ManufacturersTypeInformation.Manufacturer"] == held["Manufacturer"]
    assert values["Pset_Warranty.WarrantyGuarantorParts"] == held["WarrantyGuarantorParts"]
    assert f"{MAKER}.Manufacturer" not in values
    assert values == oracle.read_values(model, source)
    assert (len(copy.ObjectTypeOf[0].RelatedObjects), source.ObjectTypeOf) == (4, ())
    # Its description is Revit's Lavatory.
    assert find(model, "IfcSanitaryTerminalType", "Sink Type B").PredefinedType == "WASHHANDBASIN"
