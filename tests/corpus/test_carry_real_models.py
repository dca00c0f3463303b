"""diff and apply on real models, with IfcOpenShell as the other exporter and as the judge."""

import re

import pytest

from harness import corpus, oracle
from harness.values import near

MODELS = [
    "cobie-ifc2x3-duplex-handover.ifc",
    "revit-ifc4-ahu-heating-air.ifc",
    "revit-ifc4-product-s6966.ifczip",
    "revit2019-ifc2x3-all-categories-feet.ifc",
    "spec-ifc4x3-air-terminal-library-object.ifc",
]


# Two of the files use another version's spellings, where a new property gets their own version's.
RESPELT = {"Pset_AirTerminalTypeCommon.AirTerminalShape": "Pset_AirTerminalTypeCommon.Shape"}


def respell(values):
    return {
        RESPELT.get(name, name): [item.upper() for item in value]
        if "ToiletPan." in name and isinstance(value, list)
        else value
        for name, value in values.items()
    }


def read_all(path, ids):
    model = oracle.open_model(path)
    return {key: respell(oracle.read_values(model, model.by_guid(key))) for key in ids}


def renumber(source, target):
    text = oracle.open_model(source).to_string()
    pattern = r"'(?:[^']|'')*'|#(\d+)"
    target.write_text(re.sub(pattern, lambda m: f"#{9000000 - int(m[1])}" if m[1] else m[0], text))
    return target


def strip(source, ids, target):
    """The model without the terminals' property sets."""
    model = oracle.open_model(source)
    for element in map(model.by_guid, ids):
        if element.is_a("IfcTypeObject"):
            element.HasPropertySets = None
            continue
        for link in element.IsDefinedBy:
            if link.is_a("IfcRelDefinesByProperties"):
                link.RelatedObjects = [other for other in link.RelatedObjects if other != element]
                if not link.RelatedObjects:
                    model.remove(link)
    model.write(str(target))
    return target


@pytest.mark.parametrize("name", MODELS)
def test_a_diff_gives_a_stripped_export_its_values_back(cli, tmp_path, name):
    source = corpus.CORPUS / name
    ids = [terminal["id"] for terminal in cli.json("list", source)["terminals"]]
    assert cli.json("diff", source, renumber(source, tmp_path / "same.ifc"))["changes"] == []

    bare = renumber(strip(source, ids, tmp_path / "bare.ifc"), tmp_path / "next.ifc")
    done = cli.run("diff", bare, source, "--json")
    assert done.returncode == 1
    (tmp_path / "changes.json").write_text(done.stdout)
    cli.succeed("apply", bare, "changes.json", "--in-place")
    cli.succeed("diff", bare, source)

    found, expected = read_all(bare, ids), read_all(source, ids)
    for key in ids:
        assert found[key] == near(expected[key]), key
