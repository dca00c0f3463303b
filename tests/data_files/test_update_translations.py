"""build-aux/update-translations, run on a small project of its own."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = "build-aux/update-translations"
FILES = {
    "data/catalogue/labels.tsv": "what\tkey\tlabel\thelp\nkind\tBATH\tBath\t\n",
    "src/cli/count.c": 'fit_ngettext ("%u bath", "%u baths", n);\n',
    "ui/window.ui": '<interface><object class="GtkLabel">'
    '<property name="label" translatable="yes">Open</property></object></interface>',
    "po/LINGUAS": "de\n",
    "po/de.po": r"""msgid ""
msgstr ""
"Language: de\n"
"Content-Type: text/plain; charset=UTF-8\n"
"Plural-Forms: nplurals=2; plural=(n != 1);\n"

# model-translated
msgctxt "kind BATH"
msgid "Bath"
msgstr "Badewanne"

#, c-format
msgid "%u bath"
msgid_plural "%u baths"
msgstr[0] "%u Wanne"
msgstr[1] "%u Wannen"

msgid "Open"
msgstr "Öffnen"
""",
}


@pytest.fixture
def project(tmp_path):
    for name, text in {**FILES, SCRIPT: ""}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, "utf-8")
    shutil.copy(Path(__file__).resolve().parents[2] / SCRIPT, tmp_path / SCRIPT)
    return tmp_path


def run(project, *options):
    command = [sys.executable, project / SCRIPT, *options]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False)


def test_a_complete_translation_passes(project):
    assert run(project, "--check").returncode == 0


def test_a_message_in_a_header_needs_a_translation(project):
    (project / "src/cli/count.h").write_text('#define TITLE _ ("Baths")\n', "utf-8")
    assert 'untranslated: msgid "Baths"' in run(project, "--check").stderr


@pytest.mark.parametrize(
    ("name", "old", "new", "complaint"),
    [
        ("ui/window.ui", "Open", "Close", 'untranslated: msgid "Close"'),
        ("po/de.po", "%u Wannen", "", 'untranslated: msgid "%u bath"'),
        ("po/de.po", 'msgid "Open"', '#, fuzzy\nmsgid "Open"', 'fuzzy: msgid "Open"'),
        ("po/de.po", "# model-translated\n", "", "no provenance comment"),
        ("po/de.po", "%u Wannen", "%s Wannen", "msgstr[1]"),
    ],
)
def test_check_names_a_fault_and_writes_nothing(project, name, old, new, complaint):
    (project / name).write_text(FILES[name].replace(old, new), "utf-8")
    before = (project / "po/de.po").read_bytes()
    result = run(project, "--check")
    assert result.returncode == 1
    assert complaint in result.stderr
    assert (project / "po/de.po").read_bytes() == before


def test_update_follows_the_sources_and_keeps_comments(project):
    ui = project / "ui/window.ui"
    ui.write_text(FILES["ui/window.ui"].replace("Open", "Opens"), "utf-8")
    assert run(project).returncode == 0
    po = (project / "po/de.po").read_text("utf-8")
    assert 'msgid "Opens"\nmsgstr ""' in po
    assert '# model-translated\nmsgctxt "kind BATH"' in po
    for unwanted in ("Öffnen", "#:", "POT-Creation-Date"):
        assert unwanted not in po


def test_a_new_language_gets_a_file_with_its_plural_rule(project):
    (project / "po/LINGUAS").write_text("de\npl\n", "utf-8")
    assert run(project).returncode == 0
    po = (project / "po/pl.po").read_text("utf-8")
    assert "nplurals=3" in po
    assert "charset=UTF-8" in po
    assert 'msgid "Bath"\nmsgstr ""' in po
