"""Matching on real exports whose GlobalIds are all replaced, so that each match can be judged."""

import json
import re
import shutil

import pytest

from harness import corpus, models, oracle

DELIVERIES = corpus.SHARED / "deliveries"
REPORTED = corpus.SHARED / "reported"
PAIRS = [
    ("revit2015-ifc4-ahu-cooling-august.ifc", "revit2015-ifc4-ahu-cooling-november.ifc"),
    ("revit2026-ifc2x3-re1-architecture.ifc", "revit2026-ifc4x3-re1-architecture-later.ifc"),
]
# It has no placements, so it cannot do without names.
DUPLEX = "../corpus/cobie-ifc2x3-duplex-handover.ifc"


def scramble(global_id):
    return global_id[0] + global_id[:0:-1]


def write_scrambled(source, target, is_anonymous):
    """An anonymous export has also lost its elements' Tags and names."""
    model = oracle.open_model(source)
    for rooted in model.by_type("IfcRoot"):
        rooted.GlobalId = scramble(rooted.GlobalId)
        if is_anonymous and rooted.is_a("IfcElement"):
            rooted.Name = rooted.Tag = None
    model.write(str(target))
    return target


@pytest.mark.parametrize(
    ("earlier", "later", "is_anonymous"),
    [(DUPLEX, DUPLEX, False), *((*pair, flag) for pair in PAIRS for flag in (False, True))],
)
def test_each_terminal_gets_its_own_edit(cli, tmp_path, earlier, later, is_anonymous):
    old = shutil.copyfile(DELIVERIES / earlier, tmp_path / "old.ifc")
    cli.succeed("tidy", old, "--kinds", "--in-place")
    ids = [t["id"] for t in cli.json("list", old)["terminals"] if t["role"] != "candidate"]
    for global_id in ids:
        cli.edit(old, global_id, f"Description=was {global_id}")
    changes = models.write(tmp_path, json.dumps(cli.json("changes", old)), "changes.json")

    new = write_scrambled(DELIVERIES / later, tmp_path / "new.ifc", is_anonymous)
    done = cli.succeed("apply", new, changes, "--match", "--in-place")
    assert f"{len(ids)} matches:" in done.stdout
    model = oracle.open_model(new)
    for global_id in ids:
        terminal = model.by_guid(scramble(global_id))
        assert terminal.Description == f"was {global_id}"
        assert re.fullmatch(r"Ifc(Sanitary|Air|Flow)Terminal(Type)?", terminal.is_a())


@pytest.mark.parametrize("name", ["type-split", "new-type-id", "new-occurrence-id"])
def test_reported_exports(cli, name):
    call = ["apply", REPORTED / f"june-{name}.ifc", REPORTED / "may.json"]
    done = cli.run(*call, "--dry-run")
    assert "“WC-2”" in done.stderr if name == "type-split" else "likely match" in done.stdout
    cli.succeed(*call, "--match", "-o", "out.ifc")
    assert cli.value("out.ifc", "WC-2", models.LEVEL) == pytest.approx(0.41)
    assert cli.value("out.ifc", "WC-1", "Pset_ManufacturerOccurrence.SerialNumber") == "S1"
