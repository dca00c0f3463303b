"""The help names controls as "{Save As…}", which the window replaces by their own words."""

import gettext
import re

import pytest

from harness.cli import ROOT, find_program

SOURCE = (ROOT / "src/app/help/fit-help-topics.c").read_text("utf-8")
MESSAGES = re.findall(r'N_ \("(.*)"\)', re.sub(r'"\s+"', "", SOURCE))


def controls(text):
    return sorted(re.findall(r"\{(.*?)\}", text))


def read_catalogue(language):
    with (find_program().parents[2] / f"po/{language}.mo").open("rb") as file:
        return gettext.GNUTranslations(file)


@pytest.mark.parametrize("language", ["de", "fr", "ja"])
def test_the_help_names_controls_that_exist(language):
    catalogue = read_catalogue(language)

    def is_a_message(label):
        spellings = [label, *(f"{label[:at]}_{label[at:]}" for at in range(len(label)))]
        return any(catalogue.gettext(spelling) is not spelling for spelling in spellings)

    named = {label for message in MESSAGES for label in controls(message)}
    assert "Save As…" in named
    assert [label for label in named if not is_a_message(label)] == []
    for message in MESSAGES:
        assert controls(catalogue.gettext(message)) == controls(message), message


@pytest.mark.parametrize(("language", "period"), [("ja", "来年"), ("fr", "L’année prochaine")])
def test_next_year_is_the_filters_and_not_the_calendars(language, period):
    """The help takes the message that has no context."""
    assert read_catalogue(language).gettext("Next Year") == period
