#include "app/dialogs/fit-app-dialogs.h"

#include "app/review/fit-author.h"
#include "app/widgets/fit-layout.h"
#include "base/fit-i18n.h"

static void
present (GtkBuilder *builder, GtkWindow *parent)
{
  GtkWindow *dialog = fit_layout_get (builder, "dialog");

  gtk_widget_insert_action_group (GTK_WIDGET (dialog), "app",
                                  G_ACTION_GROUP (g_application_get_default ()));
  gtk_window_set_transient_for (dialog, parent);
  gtk_window_set_destroy_with_parent (dialog, TRUE);
  gtk_window_present (dialog);
}

void
fit_preferences_present (GtkWindow *parent)
{
  g_autoptr (GtkBuilder) builder = fit_layout_load ("preferences");

  fit_author_bind (fit_layout_get (builder, "author"));
  present (builder, parent);
}

void
fit_shortcuts_present (GtkWindow *parent)
{
  g_autoptr (GtkBuilder) builder = fit_layout_load ("shortcuts");
  g_autoptr (GVariant) view =
      G_IS_ACTION_GROUP (parent) ? g_action_group_get_action_state (G_ACTION_GROUP (parent), "view")
                                 : NULL;

  if (view != NULL && g_str_equal (g_variant_get_string (view, NULL), "review"))
    g_object_set (fit_layout_get (builder, "dialog"), "section-name", "review", NULL);
  present (builder, parent);
}

void
fit_about_present (GtkWindow *parent)
{
  g_autoptr (GtkBuilder) builder = fit_layout_load ("about");
  AdwAboutWindow *about = fit_layout_get (builder, "dialog");

  adw_about_window_set_version (about, FIT_VERSION);
  adw_about_window_add_legal_section (about, _ ("Names and terms of the IFC standard"),
                                      "© buildingSMART International", GTK_LICENSE_UNKNOWN, NULL);
  present (builder, parent);
}
