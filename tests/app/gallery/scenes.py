"""The scenes, in the order of playing. Each starts from what those before it left."""

from dataclasses import dataclass

from harness import models
from harness.cli import ROOT

from .props import BASIN, DIFFUSER, INSTALLED_WC, SHOWER, SINK, WC

LEVEL = "property SpilloverLevel::Spillover level"
CURVE = f"{models.AIR}.AirFlowrateVersusFlowControlElement"
EXPORTED = "Identity Data\x1fHersteller"
TOO_LONG = "Long " * 60
CLOSE = [("escape",)]
CLOSE_POPOVER = [("key", "Escape")]


@dataclass
class Scene:
    name: str
    steps: list[tuple]  # Each is a method of Stage and its arguments.
    leaving: list[tuple]


def view(name, *steps, leaving=()):
    return Scene(name, list(steps), list(leaving))


def popover(name, button):
    return Scene(name, [("open_popover", button)], CLOSE_POPOVER)


def dialog(name, *steps, leaving=CLOSE):
    return Scene(name, list(steps), leaving)


SCENES = [
    view("welcome", ("see", "Welcome to Fitout")),
    view("open-failed", ("act", "app.open", "{folder}/cut-short.ifc"), ("see", "cut-short.ifc")),
    view("overview", ("act", "app.open", "{folder}/town-hall.ifc"), ("see", "Merge…")),
    view("list", ("leave_overview",), ("item", "WC 540 wall-hung")),
    popover("group-menu", "Grouping"),
    popover("main-menu", "Main Menu"),
    view("form", ("show", WC, "form")),
    popover("identifiers", "Identifiers"),
    popover("form-menu", "More Actions"),
    view(
        "form-error",
        ("act", "win.show-field", models.LEVEL),
        ("fill", LEVEL, "high"),
        ("key", "Return"),
        leaving=[("fill", LEVEL, "420")],
    ),
    view("field-help", ("key", "F1"), leaving=CLOSE_POPOVER),
    view(
        "find-field",
        ("press", "Find a Field"),
        ("fill", "Find a field", "warranty"),
        leaving=[("press", "Show All Fields")],
    ),
    view(
        "no-such-field",
        ("press", "Find a Field"),
        ("fill", "Find a field", "Flavour"),
        leaving=[("press", "Show All Fields")],
    ),
    view(
        "form-documents",
        ("act", "win.classify-as", "Uniclass 2015:Pr_40_20_93_94 | WC pans"),
        ("act", "win.attach-document-from", "https://example.org/products/wc-540/data-sheet.pdf"),
        ("act", "win.show-field", "Documents"),
    ),
    dialog("classify", ("ask", "win.classify")),
    dialog(
        "add-document",
        ("ask", "win.add-document"),
        ("fill", "Name (optional)", "Manual"),
        ("press", "_Add"),
        ("see", "Manual"),
    ),
    view("installed", ("show", INSTALLED_WC, "form")),
    view("inherited", ("act", "win.show-field", models.LEVEL)),
    view("kind", ("show", SINK, "form")),
    dialog(
        "other-kind",
        ("choose", "Kind", "kind USERDEFINED::Other"),
        ("await_dialogs",),
        ("fill", "Name of the kind", TOO_LONG),
    ),
    view("curve", ("show", DIFFUSER, "form"), ("act", "win.show-field", CURVE)),
    view("several", ("show", DIFFUSER, "form"), ("act", "win.select-installed")),
    view("plan", ("act", "win.view", "plan"), ("see", "(19)")),
    view("table", ("act", "win.view", "table")),
    view("table-column-menu", ("key", "alt+Down"), ("see", "_Hide Column"), leaving=CLOSE_POPOVER),
    view(
        "table-groups",
        ("act", "win.table-view", "air-by-room"),
        ("see", "Total"),
        leaving=[("act", "win.table-view", "installed")],
    ),
    popover("table-views", "Table Views"),
    popover("table-columns", "Columns"),
    popover("table-group", "Group"),
    view("table-filter", ("open_popover", "Filter")),
    view("table-filter-date", ("press", "Warranty end"), ("see", "Next Year")),
    view("table-calendar", ("hold_down", "Calendar"), leaving=[("press", "Today")]),
    dialog("save-view", ("ask", "win.save-table-view")),
    view(
        "table-empty",
        ("act", "win.table-view", "kind:BIDET"),
        ("see", "None in This Model"),
        leaving=[("act", "win.table-view", "installed")],
    ),
    view(
        "findings", ("show", WC, "form"), ("act", "win.findings"), leaving=[("act", "win.findings")]
    ),
    view(
        "two-languages",
        ("show_second_language",),
        ("show", WC, "form"),
        leaving=[("act", "app.second-language", "")],
    ),
    view("review-approved", ("show", BASIN, "review"), ("act", "win.approve")),
    dialog(
        "replace-review",
        ("ask", "win.open-review-from", "{folder}/review.bcf"),
        leaving=[("respond", "_Merge"), ("wait_until_idle",)],
    ),
    view(
        "review",
        ("show", WC, "review"),
        ("fill", "Comment", "Corrected."),
        ("act", "win.post-comment"),
    ),
    popover("review-menu", "Review Menu"),
    view("review-changed", ("act", "win.only-changed"), leaving=[("act", "win.only-changed")]),
    popover("reviewer", "Reviewer"),
    dialog("review-kinds", ("ask", "win.review-kinds")),
    dialog("other-objects", ("ask", "win.other-objects"), ("see", "KX 7")),
    dialog("review-twins", ("ask", "win.review-twins"), leaving=[]),
    dialog("review-twins-values", ("press", "_Next"), ("see", "On the wall")),
    dialog("review-values", ("ask", "win.review-values")),
    dialog(
        "duplicate-type",
        ("ask", "win.duplicate-type"),
        ("fill", "Name", TOO_LONG),
        ("press", "_Duplicate"),
        ("see", "255"),
    ),
    dialog("copy-values", ("ask", "win.copy-values"), leaving=[]),
    dialog(
        "copy-values-to", ("press", "_Next"), ("see", "Replace values that are already filled in")
    ),
    dialog("number", ("ask", "win.number")),
    dialog("replace-product", ("ask", "win.replace-product"), leaving=[]),
    dialog(
        "replace-product-date",
        ("hold_down", "Ne_w Type"),
        ("fill", "Name", "WC 700 rimless"),
        ("press", "_Next"),
        ("see", "Installed on"),
    ),
    dialog("rename-property", ("ask", "win.rename-property", EXPORTED)),
    dialog("remove-property", ("ask", "win.remove-property", EXPORTED)),
    dialog("move-property", ("ask", "win.move-property", EXPORTED), leaving=[]),
    dialog("move-property-values", ("press", "_Next"), ("see", "Preview")),
    dialog("assign-new-type", ("show", SHOWER, "form"), ("ask", "win.assign-type"), leaving=[]),
    dialog("assign-type", ("hold_down", "_Existing Type")),
    dialog(
        "add-field",
        ("show", WC, "form"),
        ("ask", "win.add-field", ""),
        ("fill", "Name of the field", "Key number"),
        ("press", "_Add"),
        ("see", "Give the set a name."),
    ),
    dialog(
        "own-fields",
        ("ask", "win.load-definitions", ROOT / "tests/fixtures/definitions-care.xml"),
        leaving=[],
    ),
    dialog("forget-fields", ("press_first", "Forget “%s”"), ("await_dialogs", 2)),
    dialog("no-requirements", ("ask", "win.requirements"), leaving=[]),
    dialog(
        "requirements",
        ("act", "win.load-requirements", ROOT / "data/example.ids"),
        ("see", "BACKTOWALL"),
    ),
    dialog("no-links", ("ask", "win.linked-models")),
    dialog(
        "linked-models",
        ("act", "win.link-model-from", "{folder}/annex.ifc"),
        ("see", "annex.ifc"),
        ("ask", "win.linked-models"),
        leaving=[*CLOSE, ("act", "win.unlink-model", "{folder}/annex.ifc")],
    ),
    dialog("import", ("ask", "win.import-table-from", "{folder}/terminals.csv")),
    dialog("import-columns", ("ask", "win.import-table-from", "{folder}/delivery.csv")),
    dialog("error", ("ask", "win.import-table-from", "{folder}/town-hall.ifc")),
    dialog("carry-sources", ("ask", "win.carry-over")),
    dialog("carry-matches", ("ask", "win.carry-over-from", "{folder}/other-ids.json")),
    dialog("carry-preview", ("ask", "win.carry-over-from", "{folder}/changes.json")),
    dialog("report", ("ask", "win.report")),
    dialog("cobie", ("ask", "win.export-cobie")),
    dialog("encoding", ("ask", "win.choose-encoding")),
    dialog("preferences", ("ask", "app.preferences")),
    dialog("shortcuts", ("ask", "app.shortcuts")),
    dialog("about", ("ask", "app.about")),
    dialog("help", ("ask", "app.help")),
    dialog("save-changes", ("ask", "win.close")),
    dialog("save-failed", ("ask", "win.save-to", "{folder}/gone/town-hall.ifc")),
    dialog(
        "recovery", ("crash_and_reopen",), ("await_dialogs",), leaving=[("respond", "_Restore")]
    ),
    view(
        "changed-banner",
        ("edit_behind_its_back",),
        ("see", "_Reload"),
    ),
    dialog("changed-on-disk", ("ask", "win.save"), leaving=[("respond", "_Reload")]),
    dialog("conflicts", ("await_dialogs",)),
    dialog("reload-failed", ("damage_the_file",), ("ask", "win.reload")),
]
