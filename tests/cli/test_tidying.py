"""The command tidy."""

import pytest

from harness import models
from harness.models import MAKER, guid, pset, root, single


def untidy(version="IFC4"):
    """A basin as two twins without a kind. An exporter's set names a model for each."""
    rest = "$,$,$,$"
    return models.model(
        single(20, "Model", "IFCLABEL('Left')"),
        single(21, "Model", "IFCLABEL('Right')"),
        pset(22, "Identity Data", "#20"),
        pset(23, "Identity Data", "#21"),
        root(24, "IFCSANITARYTERMINALTYPE", "Basin", "$,(#22),$,$,$,.NOTDEFINED."),
        root(25, "IFCSANITARYTERMINALTYPE", "Basin", "$,(#23),$,$,$,.NOTDEFINED."),
        root(30, "IFCFLOWTERMINAL", "A", rest),
        root(31, "IFCFLOWTERMINAL", "B", rest),
        root(32, "IFCRELDEFINESBYTYPE", "", "(#30),#24"),
        root(33, "IFCRELDEFINESBYTYPE", "", "(#31),#25"),
        version=version,
    )


def list_kinds(cli, path):
    return [t["kind"] for t in cli.json("list", path)["terminals"] if t["role"] == "type"]


@pytest.mark.parametrize("version", models.VERSIONS)
def test_without_options_all_is_done_once(cli, tmp_path, version):
    path = models.write(tmp_path, untidy(version))
    printed = cli.succeed("tidy", path, "--in-place").stdout
    assert printed.splitlines()[-3:] == [
        "Accepted 2 suggested kinds",
        "Merged 2 types into 1",
        "Filled in 2 values",
    ]
    assert list_kinds(cli, path) == ["WASHHANDBASIN"]
    assert [cli.value(path, name, f"{MAKER}.ModelLabel") for name in "AB"] == ["Left", "Right"]

    tidied = path.read_bytes()
    assert "No types are twins" in cli.succeed("tidy", path, "--in-place").stdout
    assert path.read_bytes() == tidied


@pytest.mark.parametrize(
    ("option", "kinds", "model"),
    [
        ("--kinds", ["WASHHANDBASIN"] * 2, None),
        ("--twins", [None], None),
        ("--values", [None] * 2, "Right"),
    ],
)
def test_an_option_does_only_its_part(cli, tmp_path, option, kinds, model):
    out = tmp_path / "out.ifc"
    cli.succeed("tidy", models.write(tmp_path, untidy()), option, "-o", out)
    assert list_kinds(cli, out) == kinds
    assert cli.value(out, "B", f"{MAKER}.ModelLabel") == model


def test_nothing_is_written_without_an_output(cli, tmp_path):
    path = models.write(tmp_path, untidy())
    assert "--in-place" in cli.refuse("tidy", path, "--twins")
    assert "Merged into its twin" in cli.succeed("tidy", path, "--twins", "--dry-run").stdout
    assert path.read_text() == untidy()


def test_a_merge_is_carried_to_twins_with_other_ids(cli, tmp_path):
    old = models.write(tmp_path, untidy())
    merged, out = tmp_path / "merged.ifc", tmp_path / "out.ifc"
    cli.succeed("tidy", old, "--twins", "-o", merged)
    changes = models.write(tmp_path, cli.run("diff", old, merged, "--json").stdout, "changes.json")
    later = untidy().replace(guid(24), guid(124)).replace(guid(25), guid(125))

    cli.succeed("apply", models.write(tmp_path, later, "later.ifc"), changes, "--match", "-o", out)
    assert cli.terminal(out, "Basin")["id"] == cli.terminal(out, "B")["type"] == guid(124)
    assert cli.value(out, "B", "Identity Data.Model") == "Right"


def test_a_merge_takes_in_a_further_twin_of_the_next_export(cli, tmp_path):
    third = root(34, "IFCFLOWTERMINAL", "C", "$,$,$,$")
    fourth = root(35, "IFCFLOWTERMINAL", "D", "$,$,$,$")
    text = untidy().replace("#32=", f"{third}\n{fourth}\n#32=")
    old = models.write(tmp_path, text.replace("(#30)", "(#30,#35)").replace("(#31)", "(#31,#34)"))
    merged, out = tmp_path / "merged.ifc", tmp_path / "out.ifc"
    cli.succeed("tidy", old, "--twins", "-o", merged)
    changes = models.write(tmp_path, cli.run("diff", old, merged, "--json").stdout, "changes.json")
    twin = root(40, "IFCSANITARYTERMINALTYPE", "Basin", "$,(#23),$,$,$,.NOTDEFINED.")
    typing = root(41, "IFCRELDEFINESBYTYPE", "", "(#34),#40")
    later = text.replace("(#30)", "(#30,#35)").replace("#32=", f"{twin}\n{typing}\n#32=")

    cli.succeed("apply", models.write(tmp_path, later, "later.ifc"), changes, "--match", "-o", out)
    assert cli.terminal(out, "Basin")["id"] == cli.terminal(out, "C")["type"] == guid(24)
    assert cli.value(out, "C", "Identity Data.Model") == "Right"
