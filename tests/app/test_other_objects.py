"""Finding fixtures that the model lists as something else, and saying what they are."""

from driver.waiting import wait_for

from harness import models, shapes
from harness.models import guid, root

PROXY = "IFCBUILDINGELEMENTPROXY"
OBJECTS = [
    root(100, f"{PROXY}TYPE", "KX <b>7", "$,$,$,$,$,.NOTDEFINED."),
    root(101, PROXY, "Objekt-001", "$,$,$,$,$"),
    root(102, PROXY, "Objekt-002", "$,$,$,$,$"),
    root(103, "IFCRELDEFINESBYTYPE", "Typing", "(#101,#102),#100"),
    root(104, "IFCFURNITURE", "Armchair", "$,$,$,$,$"),
]


def list_roles(cli, model):
    return {t["name"]: t["role"] for t in cli.json("list", model, "--others")["terminals"]}


def test_a_model_without_terminals_leads_to_its_other_objects(cli, desktop, tmp_path):
    model = models.write(tmp_path, models.model(*OBJECTS))
    original = model.read_bytes()
    app = desktop.launch(model)
    app.see("They may be among its other objects")
    app.press("Look Through…")
    dialog = app.dialog("Other Objects")
    app.see("2 installed · Objekt-001")
    assert app.unnamed_controls(dialog) == []

    app.type("objekt-002")
    app.see_no("Armchair")
    app.key("Return", "Return")
    app.choose_from_menu("Toilet pan")
    app.see("Added 2 terminals: Toilet pan")
    app.see("No Results")
    app.key("Escape")
    app.see("Armchair")
    app.key("Escape")
    app.button("Toilets")
    app.act("win.view", "form")
    wait_for(lambda: app.entry("Name").text == "KX <b>7", "the new type's form")
    app.save()
    assert cli.terminal(model, "Objekt-001")["kind"] == "TOILETPAN"
    assert cli.terminal(model, "KX <b>7")["id"] == guid(100)

    app.act("win.undo")
    app.see("No Terminals in This Model")
    app.save()
    assert model.read_bytes() == original


def test_one_of_several_is_adopted_and_undone_in_the_dialog(cli, desktop, tmp_path):
    model = models.write(tmp_path, models.pavilion(*OBJECTS))
    app = desktop.launch(model)
    app.act("win.other-objects")
    app.dialog("Other Objects")
    app.press("KX <b>7, one by one")
    app.click(app.item("Objekt-002"))
    app.choose_from_menu("Grille")
    app.see("Added 1 terminal: Grille")
    app.key_to("Up", "Armchair")
    app.key("Return")
    app.choose_from_menu("Bath")
    app.see("Added 1 terminal: Bath")
    app.key("ctrl+z")
    app.see_no("Added 1 terminal: Bath")
    app.key("Escape")
    app.save()
    roles = list_roles(cli, model)
    assert [roles[name] for name in ("Objekt-001", "Objekt-002", "Armchair")] == [
        "other",
        "occurrence",
        "other",
    ]


def test_a_candidate_takes_those_like_it_along(cli, desktop, tmp_path):
    model = models.write(
        tmp_path,
        models.model(
            root(100, "IFCDISTRIBUTIONELEMENTTYPE", "Model 9", "$,$,$,$,$"),
            root(101, "IFCFLOWTERMINAL", "First", "$,$,$,$"),
            root(102, "IFCFLOWTERMINAL", "Second", "$,$,$,$"),
            root(103, "IFCRELDEFINESBYTYPE", "Typing", "(#101,#102),#100"),
        ),
    )
    app = desktop.launch(model)
    app.act("win.select", guid(102))
    app.see("Others like it become terminals too.")
    assert not app.is_enabled("win.other-objects")
    app.open_popover("This is a…")
    app.choose_from_menu("Bidet")
    app.see("Added 2 terminals: Bidet")
    app.save()
    first = cli.terminal(model, "First")
    assert (first["entity"], first["kind"], first["type"]) == (
        "IfcSanitaryTerminal",
        "BIDET",
        guid(100),
    )


def test_an_object_is_found_by_its_inferred_room(desktop, tmp_path):
    builder = shapes.Building()
    builder.room("Scullery", shapes.block(0, 0, 3000, 3000, 2500))
    for name, x in (("Inside", 1000), ("Outside", 9000)):
        body = [shapes.representation(shapes.block(0, 0, 400, 400, 400))]
        builder.contain(builder.element(PROXY, name, body, shapes.axes(x, 1000)))
    app = desktop.launch(models.write(tmp_path, builder.text()))
    app.act("win.other-objects")
    app.see("Scullery (inferred)")
    app.type("scull")
    app.see_no("Outside")
    app.item("Inside")
