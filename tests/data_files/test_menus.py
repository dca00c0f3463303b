"""Every menu keeps to the GNOME guidelines: short, flat, and with an access key for each item."""

import gettext
import re
from xml.etree import ElementTree

import pytest

from harness.cli import ROOT, find_program


def list_entries(menu):
    """The items and submenus of one level, but for those that only hold a widget's place."""
    for child in menu:
        if child.tag == "section":
            yield from list_entries(child)
        elif child.tag in ("item", "submenu") and child.find("*[@name='custom']") is None:
            yield child


def read_label(entry):
    label = entry.find("attribute[@name='label']")
    return label.get("context"), label.text


MENUS = {
    f"{path.stem}: {menu.get('id') or read_label(menu)[1]}": menu
    for path in sorted((ROOT / "ui").rglob("*.ui"))
    for menu in ElementTree.parse(path).iter()
    if menu.tag in ("menu", "submenu")
}
LABELS = {name: [read_label(entry) for entry in list_entries(m)] for name, m in MENUS.items()}
LABELS["header: view_menu"] = [
    (None, label)
    for label in re.findall(
        r'N_ \("[^"]*"\),\s+N_ \("([^"]*)"\)',
        (ROOT / "src/app/window/fit-view-stack.c").read_text("utf-8"),
    )
]


def test_menus_are_short_and_submenus_flat():
    for name, menu in MENUS.items():
        if menu.tag == "submenu":
            assert 3 <= len(LABELS[name]) <= 6, name
            assert menu.find(".//submenu") is None, name
        else:
            assert len(LABELS[name]) <= 12, name


def test_the_main_menu_ends_with_the_standard_items():
    last = MENUS["header: main_menu"].findall("section")[-1]
    actions = [action.text for action in last.iterfind("item/attribute[@name='action']")]
    assert actions == ["app.preferences", "app.shortcuts", "app.help", "app.about"]


@pytest.mark.parametrize("language", ["en", "de", "fr", "ja"])
def test_each_item_has_an_access_key_of_its_own(language):
    catalogue = gettext.NullTranslations()
    if language != "en":
        with (find_program().parents[2] / f"po/{language}.mo").open("rb") as file:
            catalogue = gettext.GNUTranslations(file)
    assert len(LABELS["header: view_menu"]) >= 4
    faults = []
    for name, labels in LABELS.items():
        taken = {}
        for context, label in labels:
            shown = catalogue.pgettext(context, label) if context else catalogue.gettext(label)
            keys = re.findall(r"_([a-z0-9])", shown.lower())
            if len(keys) != 1:
                faults.append(f"{name}: {shown} needs one, on a plain letter")
            elif taken.setdefault(keys[0], shown) != shown:
                faults.append(f"{name}: {shown} has that of {taken[keys[0]]}")
    assert faults == []
