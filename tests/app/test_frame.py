"""The header and its menus at both widths, and the actions that scripts may rely on."""

import pytest
from driver import Desktop, wait_equal, wait_for

# As in the last release. A "=" marks those that take a string.
RELEASED = {
    "app": """
        about help language= open= open-example preferences quit second-language= shortcuts units=
    """,
    "win": """
        accept-kinds add-field= approve assign-type back cancel carry-over carry-over-from=
        choose-encoding close comment comment-on= compare compare-with= compare-with-opened
        copy-values definitions delete-comment= duplicate-type edit-comment= encoding=
        export-changes export-changes-to= export-table export-table-to= findings fix= fix-all
        grouping= import-table import-table-from= load-definitions= load-example-requirements
        load-requirements= merge-review merge-review-from= needs-changes next-terminal
        next-without-verdict only-changed open open-review open-review-from= post-comment
        previous-terminal print recover redo reload remove-requirements remove-type report
        report-to= requirements revert-change= review-kinds review-values save save-as save-review
        save-review-3-as save-review-3-to= save-review-as save-review-to= save-to= search select=
        select-installed select-several= show-field= show-in-form= undo view= withdraw-verdict
    """,
}
MAIN_MENU = [
    "Save As…",
    "Import Table…",
    "Export",
    "Create Report…",
    "Carry Over My Changes…",
    "Model Setup",
    "Preferences",
    "Keyboard Shortcuts",
    "Help",
    "About Fitout",
]


def test_released_actions_keep_their_names_and_parameters(app):
    for scope, names in RELEASED.items():
        for name in names.split():
            signature = app.get_parameter_type(f"{scope}.{name.rstrip('=')}")
            assert signature == ("s" if name.endswith("=") else ""), name


@pytest.mark.parametrize("width", [360, 1366])
def test_the_main_menu_is_the_same_at_any_width_and_works_by_keys(tmp_path, model, width):
    with Desktop(tmp_path, size=(width, 720)) as desktop:
        app = desktop.launch(model)
        app.act("win.view", "table")
        app.click(app.button("Main Menu"))
        app.key_to("Down", MAIN_MENU[0])
        for name in [*MAIN_MENU[1:], MAIN_MENU[0]]:
            app.key("Down")
            wait_equal(lambda: app.focused().name, name)
        app.key("m")
        app.key_to("Down", "Linked Models…")
        app.key("Return")
        app.find("Link a Model…", within=app.dialog("Linked Models"))
        app.key("Escape")
        wait_equal(app.titles, ["model.ifc"])


def expect_in_view(app, *names):
    for button in map(app.button, names):
        wait_for(lambda b=button: 0 < app.locate(b)[0] + b.box[2] <= 360, f"{button} to fit")


def test_a_narrow_header_switches_views_and_has_open_above_the_list(tmp_path, model):
    with Desktop(tmp_path, size=(360, 720)) as desktop:
        app = desktop.launch(model)
        app.act("win.view", "table")
        switcher = app.button("Switch View")
        wait_equal(lambda: switcher.description, "Table")
        app.click(switcher)
        app.choose_from_menu("Review")
        app.button("Approve")
        wait_equal(lambda: switcher.description, "Review")
        expect_in_view(app, "Back", "Undo", "Switch View", "Save", "Main Menu", "Close")

        app.click(app.button("Back"))
        expect_in_view(
            app, "Open a Model", "Recent Files", "Language", "Save", "Main Menu", "Close"
        )
        assert app.unnamed_controls() == []
        app.click(app.button("Recent Files"))
        app.find("Try the Example", lambda widget: "menu item" in widget.role)
        app.key("Escape")
