"""The main job, which every installed Fitout must do in each language."""

import json

from harness.models import LEVEL
from harness.values import near

SPILLOVER = {
    "ja": "水位",
    "de": "Überlaufhöhe",
    "fr": "Niveau de débordement",
    "en": "Spillover level",
}
SAVE = {"ja": "保存", "de": "Speichern", "fr": "Enregistrer", "en": "Save"}


def read_level(cli, model):
    """In metres. `cli` runs the installed fitout-cli, and returns what it printed."""
    (terminal,) = json.loads(cli("show", model, "WC", "--json"))["terminals"]
    (field,) = (p for p in terminal["properties"] if f"{p['set']}.{p['name']}" == LEVEL)
    return field["value"]


def edit_in_window(app, cli, model):
    """`app` must have started in Japanese."""
    app.select("WC")
    for centimetres, (language, label) in enumerate(SPILLOVER.items(), start=41):
        if language != "ja":
            app.act("app.language", language)
        app.button(SAVE[language])
        app.fill(label, f"{centimetres} cm")
        app.save()
        assert read_level(cli, model) == near(centimetres / 100)


def edit_on_command_line(cli, model):
    for centimetres, (language, label) in enumerate(SPILLOVER.items(), start=51):
        cli("set", model, "WC", f"{LEVEL}={centimetres} cm", "--in-place")
        assert read_level(cli, model) == near(centimetres / 100)
        assert label in cli("show", model, "WC", "--lang", language)
