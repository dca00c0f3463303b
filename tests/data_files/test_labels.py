"""The catalogue's labels cover the catalogue exactly, in every language."""

import gettext
import io
import re
import subprocess
from collections import Counter, defaultdict
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
TRANSLATED = re.sub(r"#.*", "", (ROOT / "po/LINGUAS").read_text("utf-8")).split()


def read_table(name):
    lines = (ROOT / "data" / name).read_text("utf-8").split("\n")
    header, *rows = (line.split("\t") for line in lines if line and line[0] != "#")
    return [dict(zip(header, row, strict=True)) for row in rows]


ROWS = read_table("catalogue/labels.tsv")
LABELS = {(row["what"], row["key"]): row for row in ROWS}
CHOICES = defaultdict(set)
for _row in read_table("standard/properties.tsv"):
    CHOICES[_row["concept"]].update(filter(None, _row["values"].upper().split(",")))
FACTS = read_table("facts.tsv")
for _row in {row["fact"]: row for row in reversed(FACTS)}.values():
    CHOICES.setdefault(f"{_row['sets']}.{_row['properties']}", set())
KINDS = defaultdict(set)
for _row in read_table("standard/kinds.tsv"):
    KINDS[_row["family"]].update(set(_row["kinds"].split(",")) - {"NOTDEFINED"})


def find(what, *keys):
    """The first of the keys that has a label, or else the first key."""
    return next(((what, key) for key in keys if (what, key) in LABELS), (what, keys[0]))


def key_of(concept, value=""):
    name = concept.partition(".")[2]
    if value:
        return find("choice", f"{concept}.{value}", f"{name}.{value}", value)
    return find("property", concept, name)


def needed_keys():
    keys = {("set", row["set"]) for row in read_table("catalogue/sets.tsv")}
    keys |= {("set", row["sets"]) for row in FACTS if row["home"]}
    for concept, values in CHOICES.items():
        keys |= {key_of(concept, value) for value in ("", *values)}
    for family, kinds in KINDS.items():
        keys |= {("family", family), ("families", family)}
        keys |= {(what, kind) for kind in kinds for what in ("kind", "kinds")}
    return keys


def labels_in(language):
    """Each label by key; None where it has no translation."""
    if language == "en":
        return {key: row["label"] for key, row in LABELS.items()}
    command = ["msgfmt", "--output-file=-", ROOT / "po" / f"{language}.po"]
    catalogue = gettext.GNUTranslations(io.BytesIO(subprocess.check_output(command)))
    catalogue.add_fallback(Missing())
    return {key: catalogue.pgettext(" ".join(key), row["label"]) for key, row in LABELS.items()}


class Missing(gettext.NullTranslations):
    def pgettext(self, context, message):
        return None


def repeated(items):
    return [item for item, count in Counter(items).items() if count > 1]


def as_matched(label):
    """Typed choices match without regard to case and spaces."""
    return "".join(label.casefold().split())


def test_every_set_property_choice_and_kind_has_a_label():
    assert needed_keys() - LABELS.keys() == set()


def test_no_label_is_unused():
    assert LABELS.keys() - needed_keys() == set()


def test_no_key_is_listed_twice():
    assert repeated((row["what"], row["key"]) for row in ROWS) == []


def test_properties_and_only_properties_have_help():
    with_help = {key for key, row in LABELS.items() if row["help"]}
    assert with_help == {key_of(concept) for concept in CHOICES}


@pytest.mark.parametrize("language", ["en", *TRANSLATED])
def test_every_label_has_a_text(language):
    assert [key for key, label in labels_in(language).items() if not label] == []


@pytest.mark.parametrize("language", ["en", *TRANSLATED])
def test_choices_of_a_property_read_differently(language):
    labels = labels_in(language)
    for concept, values in CHOICES.items():
        texts = (as_matched(labels[key_of(concept, value)]) for value in values)
        assert repeated(texts) == [], concept


@pytest.mark.parametrize("language", ["en", *TRANSLATED])
def test_kinds_of_a_family_read_differently(language):
    labels = labels_in(language)
    for family, kinds in KINDS.items():
        assert repeated(as_matched(labels["kind", k]) for k in kinds) == [], family


@pytest.mark.parametrize("language", TRANSLATED)
def test_provenance_agrees_with_the_standards_terms(language):
    terms = defaultdict(set)
    for row in read_table("standard/terms.tsv"):
        if row["language"] == language:
            terms[key_of(row["concept"], row["value"])].add(row["term"].casefold())
    po = (ROOT / "po" / f"{language}.po").read_text("utf-8")
    entries = re.findall(r'^# (.*)\n(?:#.*\n)*msgctxt "(.*)"', po, flags=re.MULTILINE)
    marked = {context: comment for comment, context in entries}
    for key, label in labels_in(language).items():
        if not terms[key]:
            expected = "model-translated"
        elif label.casefold() in terms[key]:
            expected = "standard"
        else:
            expected = "standard, corrected"
        assert marked.get(" ".join(key)) == expected, key
