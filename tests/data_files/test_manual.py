"""The man page and the completion of fitout-cli, held to what --help says."""

import re
import shlex
import subprocess

import pytest

from harness.cli import ROOT, Cli, find_program

OPTION = r"(?<![\w-])--?[a-z][a-z-]*"
COMPLETE = """
source /usr/share/bash-completion/bash_completion
source "$1"
while IFS= read -r COMP_LINE; do
  read -ra COMP_WORDS <<<"${COMP_LINE//=/ = }"
  [[ $COMP_LINE == *' ' ]] && COMP_WORDS+=('')
  COMP_CWORD=$((${#COMP_WORDS[@]} - 1)) COMP_POINT=${#COMP_LINE} COMPREPLY=()
  _fitout_cli fitout-cli "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
  echo "${COMPREPLY[@]@Q}"
done
"""


@pytest.fixture(scope="module")
def helps(tmp_path_factory):
    """For each command, its options and what they take."""
    cli = Cli(find_program(), tmp_path_factory.mktemp("help"))
    found = {}
    for command in re.findall(r"^fitout-cli (\w+)", cli.run("--help").stdout, re.MULTILINE):
        text = cli.run(command, "--help").stdout
        lines = re.findall(r"^ +(-\w)? (--\S+)(?: (\S+))?  ", text, re.MULTILINE)
        found[command] = {name: value for *names, value in lines for name in names if name}
    assert found["set"]["--output"] == "OUT"
    return found


@pytest.fixture(scope="module")
def sections():
    page = find_program().parents[2] / "data/cli/fitout-cli.1"
    done = subprocess.run(
        ["man", "--warnings", "--local-file", page],
        env={"PATH": "/usr/bin:/bin", "LANG": "C.UTF-8", "MANWIDTH": "120"},
        capture_output=True,
        text=True,
        check=True,
    )
    assert done.stderr == ""
    parts = re.split(r"^([A-Z ]*[A-Z])\n", done.stdout, flags=re.MULTILINE)
    return dict(zip(parts[1::2], parts[2::2], strict=True))


def complete(*lines, folder=None):
    done = subprocess.run(
        ["bash", "-c", COMPLETE, "bash", ROOT / "data/cli/fitout-cli.bash"],
        input="".join(f"fitout-cli {line}\n" for line in lines),
        cwd=folder,
        capture_output=True,
        text=True,
        check=True,
    )
    return [set(shlex.split(line)) for line in done.stdout.splitlines()]


def test_the_man_page_has_each_command_with_its_options(helps, sections):
    shared = set(re.findall(OPTION, sections["OPTIONS"]))
    common = set.intersection(*map(set, helps.values()))
    documented = {}
    for text in re.split(r"^   (?=\w)", sections["COMMANDS"], flags=re.MULTILINE)[1:]:
        spelt_out = text.replace("OUTPUT", "-o --in-place --dry-run")
        spelt_out = spelt_out.replace(" -o", " -o --output --force")
        documented[text.split()[0]] = set(re.findall(OPTION, spelt_out)) | common
    # Nearly all take --with, so it stands once, among the options.
    assert documented == {command: set(options) - {"--with"} for command, options in helps.items()}
    assert common | {"--with"} <= shared <= set().union(*helps.values())


def test_each_command_and_its_options_are_completed(helps):
    assert complete("") == [set(helps)]
    assert complete(*(f"{command} -" for command in helps)) == list(map(set, helps.values()))


def test_the_choices_of_an_option_are_documented_and_completed(helps, sections):
    choices = [
        (command, option, value)
        for command, options in helps.items()
        for option, value in options.items()
        if "|" in value
    ]
    offered = complete(*(f"{command} {option} " for command, option, _ in choices))
    assert offered == [set(value.split("|")) for *_, value in choices]
    for _, option, value in choices:
        assert f"{option} {value}" in sections["COMMANDS"] + sections["OPTIONS"]


def test_only_a_value_is_skipped_on_the_way_to_the_model(helps, tmp_path):
    (tmp_path / "a.ifc").touch()
    lines = [
        f"{command} {option} {value and 'x '}"
        for command, options in helps.items()
        for option, value in options.items()
        if command != "definitions"
    ]
    assert complete(*lines, folder=tmp_path) == [{"a.ifc"}] * len(lines)


def test_files_are_completed_by_what_each_place_takes(tmp_path):
    for name in ("a b.ifc", "c.IFCZIP", "t.csv", "r.bcf", "o.ids", "d.json"):
        (tmp_path / name).touch()
    models = {"a b.ifc", "c.IFCZIP"}
    expected = {
        "--lang de list ": models,
        "diff old.ifc ": models,
        "show m.ifc ": set(),
        "import m.ifc ": {"t.csv"},
        "export m.ifc -o ": {"t.csv"},
        "apply m.ifc ": {"d.json"},
        "review m.ifc ": {"r.bcf"},
        "check m.ifc --ids ": {"o.ids"},
        "report m.ifc --lang ja,d": {"ja,de"},
        "report m.ifc --paper=l": {"letter"},
        "definitions ": {"add", "remove"},
    }
    assert dict(zip(expected, complete(*expected, folder=tmp_path), strict=True)) == expected
