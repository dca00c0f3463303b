"""A second language beside the first, in the form and the table."""


def test_labels_choices_help_and_findings_show_in_both(desktop, model):
    app = desktop.launch("--lang", "de,ja", model)
    app.select("WC")
    app.see("Überlaufhöhe\n水位")
    app.see("WC-Becken\n大便器")
    app.choose("Montageart", "Wandhängend / 壁掛け型")
    app.see("Wandhängend\n壁掛け型")

    app.act("app.language", "en")
    app.act("app.second-language", "fr")
    app.choose("Toilet pan type", "Squat / À la turque")
    app.see("Squat\nÀ la turque")
    english, french = app.see("A squat pan lies in the floor.").split("\n")
    assert "sol" in french and english != french

    app.open_popover("Spillover level, help and options")
    assert sum("\n" in name for name in app.names() if "How high the water" in name) == 1
    app.key("Escape")

    app.act("win.view", "table")
    app.see("Kind / Catégorie")
    app.save()
    app.quit()

    app = desktop.launch(model)
    app.see("Name\nNom")
    app.act("app.second-language", "")
    app.see_no("Name\nNom")
