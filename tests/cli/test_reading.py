"""What list and show print, and how a call is understood."""

import json
import re
import subprocess

import pytest

from harness.models import (
    LEVEL,
    PAN,
    VERSIONS,
    guid,
    model,
    pavilion,
    pset,
    root,
    single,
    toilet,
    write,
)

KEYS = ["id", "role", "entity", "name", "kind", "type", "storey", "space"]


@pytest.mark.parametrize("version", VERSIONS)
def test_list_gives_each_terminal_with_its_role_type_and_place(cli, tmp_path, version):
    listed = cli.json("list", write(tmp_path, pavilion(version=version)))
    fixture = "IfcFlowTerminal" if version == "IFC2X3" else "IfcSanitaryTerminal"
    sanitary = "IfcSanitaryTerminalType"

    assert listed["schema"] == version
    assert sorted([terminal[key] for key in KEYS] for terminal in listed["terminals"]) == [
        [guid(22), "type", sanitary, "WC", "TOILETPAN", None, None, None],
        [guid(23), "type", sanitary, "Tank", "CISTERN", None, None, None],
        [guid(24), "type", "IfcAirTerminalType", "Vent", "DIFFUSER", None, None, None],
        [guid(25), "type", sanitary, "Unknown", None, None, None, None],
        [guid(30), "occurrence", fixture, "WC left", "TOILETPAN", guid(22), "Ground", "Washroom"],
        [guid(31), "occurrence", fixture, "WC right", "TOILETPAN", guid(22), "Ground", None],
        [guid(33), "candidate", "IfcFlowTerminal", "Loose", None, None, "Ground", None],
    ]
    assert all("suggested_kind" in t and "properties" not in t for t in listed["terminals"])


def test_show_is_list_with_properties(cli, path):
    shown = cli.json("show", path)
    for terminal in shown["terminals"]:
        for name in ("classifications", "documents", "properties"):
            assert isinstance(terminal.pop(name), list)
        assert isinstance(terminal.pop("facts"), dict)
    assert shown == cli.json("list", path)


def test_a_property_has_its_value_in_si_and_its_origin(cli, path):
    assert cli.fields(path, "WC")[LEVEL] == {
        "set": PAN,
        "name": "SpilloverLevel",
        "label": "Spillover level",
        "value": 0.41,
        "unit": "m",
        "origin": "own",
    }
    inherited = cli.fields(path, "WC left")
    assert (inherited[LEVEL]["value"], inherited[LEVEL]["origin"]) == (0.41, "type")
    unset = inherited[f"{PAN}.PanMounting"]
    assert (unset["value"], unset["origin"]) == (None, None)


def test_text_for_people_has_everyday_units_and_rooms(cli, path):
    assert re.search(r"WC +Toilet pan +2 installed", cli.succeed("list", path).stdout)
    shown = cli.succeed("show", path, "WC left").stdout
    assert re.search(r"Spillover level .* 410\smm", shown)
    assert "Washroom" in shown


def test_a_model_without_terminals_says_so(cli, tmp_path):
    path = write(tmp_path, model())
    assert cli.json("list", path)["terminals"] == []
    assert "no sanitary or air terminals" in cli.succeed("show", path).stdout


def test_ids_are_global_ids_or_names(cli, tmp_path):
    path = write(tmp_path, pavilion(toilet(100, "Bowl, white"), toilet(101, "Cuvette é")))
    shown = cli.json("show", path, guid(24), "Bowl, white", "Cuvette e\u0301")
    assert [terminal["id"] for terminal in shown["terminals"]] == [guid(24), guid(100), guid(101)]


def test_an_ambiguous_name_is_refused_with_the_ids(cli, tmp_path):
    cause = cli.refuse("show", write(tmp_path, pavilion(toilet(100, "WC"))), "WC")
    assert guid(22) in cause and guid(100) in cause


def test_an_unknown_name_is_refused_with_the_nearest(cli, path):
    assert "“Tank”" in cli.refuse("show", path, "WC", "Tonk")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "command is missing"),
        (["lst", "model.ifc"], "lst"),
        (["list"], "Usage"),
        (["list", "model.ifc", "WC"], "Usage"),
        (["list", "model.ifc", "--in-place"], "--in-place"),
        (["list", "model.ifc", "--lang", "es"], "en, de, fr, ja"),
        (["list", "model.ifc", "--lang"], "needs a value"),
        (["list", "absent.ifc"], "does not exist"),
        (["list", "."], "folder"),
        (["set", "model.ifc", "WC", "--in-place"], "Usage"),
        (["set", "model.ifc", "WC", "Name=A"], "exactly one"),
        (["set", "model.ifc", "WC", "Name=A", "--in-place", "--dry-run"], "exactly one"),
        (["set", "model.ifc", "WC", "Name=A", "-o"], "needs a value"),
        (["set", "model.ifc", "WC", "Name=A", "-o", ""], "Cannot save"),
        (["set", "model.ifc", "WC", "Name=A", "-o", "absent/"], "Cannot save"),
        (["set", "model.ifc", "WC", "Name", "--in-place"], "NAME=VALUE"),
        (["set", "model.ifc", "", "Name=A", "--in-place"], "No terminal"),
        (["set", "model.ifc", "WC", b"Name=\xff", "--in-place"], "UTF-8"),
        (["set", "model.ifc", "WC", b"N\xff=1", "--in-place"], "no field"),
        (["set", "model.ifc", "WC", LEVEL.encode() + b"=4\xff", "--in-place"], "Spillover"),
    ],
)
def test_a_wrong_call_is_refused(cli, path, arguments, cause):
    assert cause in cli.refuse(*arguments)


def test_help_names_the_commands(cli):
    printed = cli.succeed("--help").stdout
    assert all(f"fitout-cli {command} " in printed for command in ["list", "show", "set"])


def test_output_that_cannot_be_written_is_a_failure(cli, path):
    with open("/dev/full", "wb") as full:
        assert "full" in cli.refuse("show", path, "--json", stdout=full)


@pytest.mark.parametrize("locale", ["C", "POSIX", "C.UTF-8", "xx_XX.UTF-8"])
@pytest.mark.parametrize(
    ("language", "label"),
    [
        ("en", "Wall-hung"),
        ("ja", "壁掛け型"),
        ("de", "[Ww]andhängend"),
        ("fr", "[Ss]uspendu|[Mm]ural"),
    ],
)
def test_lang_works_in_any_locale(cli, path, locale, language, label):
    env = {"LC_ALL": locale, "LANGUAGE": "de"}
    cli.succeed("set", path, "WC", f"{PAN}.PanMounting=壁掛け型", "--in-place", env=env)
    assert re.search(label, cli.succeed("show", path, "WC", "--lang", language, env=env).stdout)
    field = cli.fields(path, "WC", "--lang", language, env=env)[f"{PAN}.PanMounting"]
    assert field["value"] == ["WALLHUNG"]


def test_the_language_follows_the_desktop(cli, path):
    chosen = cli.succeed("show", path, "--lang", "ja").stdout
    assert cli.succeed("show", path, env={"LANG": "ja_JP.UTF-8"}).stdout == chosen
    assert cli.succeed("show", path).stdout != chosen


def test_refusals_are_in_the_chosen_language(cli):
    languages = ["en", "ja", "fr", "de"]
    causes = {cli.refuse("list", "absent.ifc", "--lang", code) for code in languages}
    assert len(causes) == len(languages)


def test_a_locale_with_a_decimal_comma_reaches_neither_json_nor_the_file(cli, path, tmp_path):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", tmp_path / "de_DE"], check=True)
    env = {"LOCPATH": str(tmp_path), "LC_ALL": "de_DE"}
    cli.succeed("set", path, "WC", f"{LEVEL}=412,5 mm", "--in-place", env=env)
    assert "IFCPOSITIVELENGTHMEASURE(412.5)" in path.read_text()
    assert cli.fields(path, "WC", env=env)[LEVEL]["value"] == 0.4125


CONTROLS = "\x1b[2J\x07\r\x08\x7f\x9b\u202e"
ESCAPED = "\\X2\\" + "".join(f"{ord(character):04X}" for character in CONTROLS) + "\\X0\\%s%n"


@pytest.mark.parametrize(
    "arguments",
    [
        ["list"],
        ["list", "--json"],
        ["show"],
        ["show", "--json"],
        ["show", "Nothing" + CONTROLS],
        ["show", "--x" + CONTROLS],
        ["set", guid(22), "Name=" + CONTROLS, "--dry-run"],
        ["set", guid(22), "Name=Plain", "--dry-run"],
        ["set", guid(22), CONTROLS + "=1", "--dry-run"],
        ["set", guid(22), f"{LEVEL}={CONTROLS}", "--dry-run"],
        ["set", guid(22), "Name=Plain", "-o", CONTROLS + "/out.ifc"],
    ],
)
def test_control_codes_never_reach_the_terminal(cli, tmp_path, arguments):
    text = model(
        single(20, ESCAPED, f"IFCLABEL('{ESCAPED}')"),
        pset(21, ESCAPED, "#20"),
        toilet(22, ESCAPED, "(#21)"),
        root(23, "IFCSANITARYTERMINAL", "Raw\x1b[2J", "$,$,$,$,$"),
        root(24, "IFCSPACE", ESCAPED, "$,$,$,$,$,$,$"),
        root(25, "IFCRELCONTAINEDINSPATIALSTRUCTURE", "", "(#23),#24"),
    )
    done = cli.run(arguments[0], write(tmp_path, text), *arguments[1:])
    printed = done.stdout + done.stderr

    assert done.returncode in (0, 2) and printed
    assert not set(printed) & (set(CONTROLS) - set("[2J"))
    if "--json" in arguments:
        assert json.loads(done.stdout)["terminals"][0]["name"] == CONTROLS + "%s%n"
