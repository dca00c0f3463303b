"""Real models edited in the real window, in Japanese and French, and read back by IfcOpenShell."""

import shutil
from pathlib import Path

import ifcopenshell
import ifcopenshell.util.element
import ifcopenshell.util.unit
import pytest

from harness import records
from harness.corpus import CORPUS
from harness.window import work_and_save


def edit_in_window(folder, name, language, steps):
    """Play steps on a copy of a model. Return the copy, and how its records differ."""
    model = Path(shutil.copyfile(CORPUS / name, folder / name))
    work_and_save(folder, ["--lang", language, model], steps)
    difference = records.compare((CORPUS / name).read_bytes(), model.read_bytes())
    return ifcopenshell.open(model), difference


def find_type(model, name):
    (found,) = (item for item in model.by_type("IfcFlowTerminalType") if item.Name == name)
    return found


def list_sets(terminal, name):
    return [item for item in terminal.HasPropertySets if item.Name == name]


def list_entities(model, ids):
    return sorted(model.by_id(number).is_a() for number in ids)


def test_a_toilet_is_completed_in_japanese(tmp_path):
    model, difference = edit_in_window(
        tmp_path,
        "cobie-ifc2x3-duplex-handover.ifc",
        "ja",
        [
            ("select", "Toilet"),
            ("choose", "種類", "大便器"),
            ("choose", "取付方法", "壁掛け型"),
            ("fill", "水位", "４０ cm"),
        ],
    )
    toilet = find_type(model, "Toilet")
    values = ifcopenshell.util.element.get_pset(toilet, "Pset_SanitaryTerminalTypeToiletPan")
    metres = ifcopenshell.util.unit.calculate_unit_scale(model)
    assert toilet.PredefinedType == "TOILETPAN"
    assert values["PanMounting"] == ["WallHung"]
    assert values["SpilloverLevel"] * metres == pytest.approx(0.4)

    assert (list(difference.changed), difference.removed) == ([toilet.id()], {})
    assert list_entities(model, difference.added) == [
        "IfcPropertyEnumeratedValue",
        "IfcPropertyEnumeration",
        "IfcPropertySet",
        "IfcPropertySingleValue",
    ]


def test_a_diffuser_gets_its_flows_in_french(tmp_path):
    flows = "Plage de débit de ventilation"
    table = "Débit d’air selon l’élément de contrôle du flux"
    model, difference = edit_in_window(
        tmp_path,
        "revit-ifc4-ahu-heating-air.ifc",
        "fr",
        [
            ("select", "Supply"),
            ("fill", f"{flows}, limite inférieure", "90"),
            ("fill", f"{flows}, limite supérieure", "62,5 l/s"),
            ("press", f"{table}, ajouter une ligne"),
            ("fill", f"{table}, ligne 1, colonne 1", "90"),
            ("fill", f"{table}, ligne 1, colonne 2", "0,25"),
            ("press", f"{table}, ajouter une ligne"),
            ("fill", f"{table}, ligne 2, colonne 1", "180"),
            ("fill", f"{table}, ligne 2, colonne 2", "0,5"),
        ],
    )
    sets = list_sets(find_type(model, "Supply"), "Pset_AirTerminalTypeCommon")
    assert sets
    # The project's unit of flow is m³/s.
    for property_set in sets:
        properties = {item.Name: item for item in property_set.HasProperties}
        limits = properties["AirFlowrateRange"]
        curve = properties["AirFlowrateVersusFlowControlElement"]
        assert limits.LowerBoundValue.wrappedValue == pytest.approx(0.025)
        assert limits.UpperBoundValue.wrappedValue == pytest.approx(0.0625)
        assert [v.wrappedValue for v in curve.DefiningValues] == pytest.approx([0.025, 0.05])
        assert [v.wrappedValue for v in curve.DefinedValues] == pytest.approx([0.25, 0.5])

    assert (set(difference.changed), difference.removed) == ({item.id() for item in sets}, {})
    assert set(list_entities(model, difference.added)) == {
        "IfcPropertyBoundedValue",
        "IfcPropertyTableValue",
    }
