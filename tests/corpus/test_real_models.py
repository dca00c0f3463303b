"""Real models, against their manifest and against IfcOpenShell."""

import random
import re

import ifcopenshell.util.element
import pytest

from harness import oracle, records
from harness.cli import index_fields
from harness.corpus import CORPUS, read_manifest
from harness.models import AIR, CISTERN, MAKER, guid, pavilion, write
from harness.values import near

MANIFEST = read_manifest()
WITH_TERMINALS = [name for name, counts in MANIFEST.items() if any(counts)]


def with_toilet(text, name):
    """A model with one more record, a type called `name`."""
    before, end, after = text.rpartition(b"ENDSEC")
    record = b"#9000000=IFCSANITARYTERMINALTYPE('%b',$,'%b',$,$,$,$,$,$,.TOILETPAN.);"
    return before + record % (guid(1).encode(), name) + end + after


@pytest.mark.parametrize("name", MANIFEST)
def test_a_model_has_the_terminals_of_its_manifest(cli, name):
    terminals = cli.json("list", CORPUS / name)["terminals"]
    entities = {terminal["id"]: terminal["entity"] for terminal in terminals}
    found = [(t["role"], entities[t["type"] or t["id"]].removesuffix("Type")) for t in terminals]
    assert MANIFEST[name] == [
        found.count((role, entity))
        for role in ["type", "occurrence"]
        for entity in ["IfcSanitaryTerminal", "IfcAirTerminal"]
    ]


@pytest.mark.parametrize("name", MANIFEST)
def test_an_unedited_save_gives_the_same_bytes(cli, tmp_path, name):
    path = CORPUS / name
    # Only `set` saves, and it needs a terminal.
    if not cli.names(path):
        path = write(tmp_path, with_toilet(oracle.read_text(path), b"WC"))
    first = cli.json("list", path)["terminals"][0]
    out = tmp_path / f"out{path.suffix}"
    cli.succeed("set", path, first["id"], "Unused.Property=", "--add", "-o", out)
    is_same = out.read_bytes() == path.read_bytes()
    assert is_same


def test_ifcxml_is_refused(cli):
    assert "ifcXML" in cli.refuse("list", CORPUS / "revit-ifc4-ahu-heating-air-xml.ifcxml")


@pytest.mark.parametrize(
    ("name", "pattern", "expected"),
    [
        ("odd-archicad16-ifc2x3-shift-jis-escapes.ifc", rb"#63=.*?,'(.*?)'", "サイト"),
        ("odd-archicad17-ifc2x3-utf8-in-escapes.ifc", rb"(Coordena.*?o)", "Coordenação"),
    ],
)
def test_an_encoding_hidden_in_escapes_is_found(cli, tmp_path, name, pattern, expected):
    text = (CORPUS / name).read_bytes()
    path = write(tmp_path, with_toilet(text, re.search(pattern, text)[1]))
    assert cli.names(path) == [expected]
    assert "guessed" in cli.succeed("list", path).stderr


def as_shown(value, field):
    """Rules 9 and 10 let an irregular value show in the standard's form."""
    if not isinstance(field["value"], list):
        return value
    spellings = {item.upper(): item for item in field["value"] if isinstance(item, str)}
    items = value if isinstance(value, list) else [value]
    return [spellings.get(item.upper(), item) if isinstance(item, str) else item for item in items]


@pytest.mark.parametrize("name", WITH_TERMINALS)
def test_ifcopenshell_reads_the_same(cli, name):
    model = oracle.open_model(CORPUS / name)
    for terminal in cli.json("show", CORPUS / name)["terminals"]:
        element = model.by_guid(terminal["id"])
        assert (terminal["entity"], terminal["name"]) == (element.is_a(), element.Name)
        if terminal["role"] != "type":
            its_type = ifcopenshell.util.element.get_type(element)
            assert terminal["type"] == (its_type.GlobalId if its_type else None)
            assert (terminal["storey"], terminal["space"]) == oracle.read_place(element)

        fields = index_fields(terminal)
        values = oracle.read_values(model, element)
        shown = {key: f["value"] for key, f in fields.items() if f["value"] is not None}
        assert shown == near({key: as_shown(value, fields[key]) for key, value in values.items()})


def choose_edits(chance, terminal, is_air, schema):
    """Fields, each with what to type and what that means in SI."""
    n = chance.randrange(1, 500)
    edits = {
        f"{MAKER}.Manufacturer": (f"Müller's 陶器 \\{n}",) * 2,
        "Pset_Warranty.WarrantyStartDate": (f"{1900 + n}-03-31",) * 2,
        "Pset_Warranty.IsExtendedWarranty": ("false", False),
    }
    if is_air:
        # Rule 10: some IFC4X3 models have IFC4's name, and are edited under it.
        has_older = schema != "IFC4X3" or f"{AIR}.AirFlowrateRange" in index_fields(terminal)
        flow = "AirFlowrateRange" if has_older else "AirFlowRateRange"
        edits[f"{AIR}.{flow}"] = (f"{n}..500 l/s", {"lower": n / 1000, "upper": 0.5})
        edits[f"{AIR}.ThrowLength"] = (f"{n} in", n * 0.0254)
        edits[f"{AIR}.FlowPattern"] = ("swirl", ["SWIRL"])
        edits[f"{AIR}.TemperatureRange"] = (f"..{n} °C", {"lower": None, "upper": n + 273.15})
        edits[f"{AIR}.AirFlowrateVersusFlowControlElement"] = (f"{n} l/s:0.5", [[n / 1000, 0.5]])
    elif terminal["kind"] in (None, "CISTERN"):
        edits[f"{CISTERN}.CisternCapacity"] = (f"{n} l", n / 1000)
    edits = dict(chance.sample(sorted(edits.items()), len(edits) - 1))

    # The exporter's own properties are the ones that are shared.
    own = [(key, f["value"]) for key, f in index_fields(terminal).items() if f["origin"] == "own"]
    texts = [key for key, value in own if isinstance(value, str) and not key.startswith("Pset_")]
    for key in chance.sample(texts, min(len(texts), 3)):
        is_cleared = terminal["role"] == "type" and chance.random() < 0.5
        edits[key] = ("", None) if is_cleared else (f"T{n}", f"T{n}")
    return edits


@pytest.mark.parametrize("name", WITH_TERMINALS)
def test_random_edits_reach_only_their_targets(cli, tmp_path, name):
    chance = random.Random(name)
    path = write(tmp_path, (CORPUS / name).read_bytes(), name)
    shown = cli.json("show", path)
    entities = {terminal["id"]: terminal["entity"] for terminal in shown["terminals"]}
    expected = {}
    for role in ["type", "occurrence"]:
        terminals = [terminal for terminal in shown["terminals"] if terminal["role"] == role]
        for terminal in chance.sample(terminals, min(len(terminals), 2)):
            is_air = "Air" in entities[terminal["type"] or terminal["id"]]
            edits = expected[terminal["id"]] = choose_edits(
                chance, terminal, is_air, shown["schema"]
            )
            cli.edit(path, terminal["id"], *(f"{key}={edit[0]}" for key, edit in edits.items()))

    old, new = oracle.open_model(CORPUS / name), oracle.open_model(path)
    for global_id, edits in expected.items():
        values = oracle.read_values(new, new.by_guid(global_id))
        assert {key: values.get(key) for key in edits} == near({k: e[1] for k, e in edits.items()})

    targets = {old.by_guid(global_id).id() for global_id in expected}
    before, after = oracle.describe_own_sets(old), oracle.describe_own_sets(new)
    assert {number for number in before if before[number] != after[number]} == targets

    difference = records.compare(oracle.read_text(CORPUS / name), oracle.read_text(path))
    for number in {*difference.changed, *difference.removed} - targets:
        assert re.match("IfcProperty|IfcComplexProperty|IfcRelDe", old.by_id(number).is_a())

    # A fault can be new only in a record that was touched, or in a neighbour of one.
    touched = {*difference.changed, *difference.added, *difference.removed}
    old_ids, new_ids = ({record.id() for record in model} for model in (old, new))
    near_by = set(touched)
    for model, ids in [(old, old_ids), (new, new_ids)]:
        for record in map(model.by_id, touched & ids):
            neighbours = [*model.traverse(record, max_levels=1), *model.get_inverse(record)]
            near_by.update(neighbour.id() for neighbour in neighbours)
    assert oracle.list_faults(new, near_by & new_ids) <= oracle.list_faults(old, near_by & old_ids)


def test_the_oracle_notices_a_fault(tmp_path):
    model = oracle.open_model(write(tmp_path, pavilion().replace("(#20)", "()")))
    assert [fault[0] for fault in oracle.list_faults(model, [21, 22])] == [21]
