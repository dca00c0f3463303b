"""list --others and adopt."""

import pytest

from harness import models
from harness.cli import ROOT
from harness.models import guid, root

PROXY = "IFCBUILDINGELEMENTPROXY"
DELIVERED = models.pavilion(
    root(100, f"{PROXY}TYPE", "KX 7", "$,$,$,$,$,.NOTDEFINED."),
    root(101, PROXY, "KX 7", "$,$,$,$,$"),
    root(102, PROXY, "Second, left", "$,$,$,$,$"),
    root(103, "IFCRELDEFINESBYTYPE", "Typing", "(#101,#102),#100"),
    root(106, "IFCRELCONTAINEDINSPATIALSTRUCTURE", "", "(#101),#41"),
    models.toilet(104, "Spare"),
    models.toilet(105, "WC"),
)


@pytest.fixture
def model(tmp_path):
    return models.write(tmp_path, DELIVERED)


def list_others(cli, model):
    return [
        t["id"] for t in cli.json("list", model, "--others")["terminals"] if t["role"] == "other"
    ]


def test_others_are_listed_only_when_asked_for(cli, model):
    assert list_others(cli, model) == [guid(101), guid(102)]
    assert "KX 7" not in cli.names(model)
    assert "Other object" in cli.succeed("list", model, "--others").stdout
    assert "Type: KX 7" in cli.succeed("list", model, "--others").stdout
    shown = cli.terminal(model, "Second, left")
    assert (shown["role"], shown["type"], shown["generic_type"]) == ("other", None, guid(100))


@pytest.mark.parametrize("ids", [guid(100), "KX 7,Second, left"])
@pytest.mark.parametrize("kind", ["TOILETPAN", "toilet pan", "大便器"])
def test_a_whole_type_is_adopted_once(cli, model, ids, kind):
    cli.succeed("adopt", model, ids, "--kind", kind, "--in-place")
    terminal = cli.terminal(model, guid(102))
    assert (terminal["kind"], terminal["type"]) == ("TOILETPAN", guid(100))
    adopted = model.read_bytes()
    again = cli.succeed("adopt", model, guid(102), "--kind", kind, "--in-place")
    assert "Nothing has changed." in again.stdout
    assert model.read_bytes() == adopted


def test_an_object_joins_a_type_and_that_is_carried(cli, model, tmp_path):
    adopted, changes = tmp_path / "adopted.ifc", tmp_path / "changes.json"
    cli.succeed("adopt", model, "KX 7", "--type", "Spare", "-o", adopted)
    assert cli.terminal(adopted, "KX 7")["type"] == guid(104)
    assert list_others(cli, adopted) == [guid(102)]

    assert "Washroom" not in cli.run("diff", model, adopted).stdout
    changes.write_text(cli.run("diff", model, adopted, "--json").stdout)
    cli.succeed("apply", model, changes, "--in-place")
    cli.succeed("diff", model, adopted)
    assert cli.terminal(model, "KX 7")["entity"] == "IfcSanitaryTerminal"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["KX 7"], "either --kind"),
        (["KX 7", "--kind", "BATH", "--type", "Spare"], "either --kind"),
        (["KX 7", "--kind", "USERDEFINED"], "USERDEFINED"),
        (["KX 7", "--kind", "BATH;SINK"], "only one"),
        (["KX 7", "--type", guid(102)], "is not a terminal"),
        (["KX 8", "--kind", "BATH"], "KX 7"),
    ],
)
def test_refusals_name_their_cause(cli, model, arguments, cause):
    assert cause in cli.refuse("adopt", model, *arguments, "--in-place")


def test_a_stored_adoption_merge_room_and_tag_open_whole(cli, model):
    cli.succeed("apply", model, ROOT / "tests/fixtures/change-set-v2-delivery.json", "--in-place")
    adopted, moved = cli.terminal(model, guid(102)), cli.terminal(model, "WC right")
    assert (adopted["entity"], adopted["kind"]) == ("IfcSanitaryTerminal", "BIDET")
    assert (moved["space"], moved["tag"]) == ("Washroom", "WC-02")
    assert cli.names(model).count("WC") == 1
