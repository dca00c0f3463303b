#include "app/form/fit-overrides-popover.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-scroll.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"

#define MAX_ROWS 100

static void
aim (GtkWidget *button, GtkWidget *popover, const char *action, const char *target)
{
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", target);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), action);
  g_signal_connect_object (button, "clicked", G_CALLBACK (gtk_popover_popdown), popover,
                           G_CONNECT_SWAPPED);
}

static char *
describe_place (const FitTerminal *occurrence)
{
  g_autofree char *location = fit_terminal_dup_location (occurrence);
  gboolean has_room = *fit_terminal_get_room_title (occurrence) != '\0';

  return fit_facts_join (location, has_room ? NULL : fit_terminal_get_title (occurrence), NULL);
}

static void
add_row (GtkBuilder *list, const FitTerminal *occurrence, const char *value)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("form/override-row");
  g_autofree char *place = describe_place (occurrence);
  GtkWidget *row = fit_ui_file_get (builder, "row");

  fit_plain_text_show_line (fit_ui_file_get (builder, "place"), place);
  gtk_label_set_text (fit_ui_file_get (builder, "value"), value);
  fit_accessible_name_part (row, place, value);
  aim (row, fit_ui_file_get (list, "popover"), "win.select", occurrence->key);
  gtk_box_append (fit_ui_file_get (list, "list"), row);
}

void
fit_overrides_popover_attach (GtkMenuButton *button, FitSubject *subject, const char *key)
{
  const FitOverrides *overrides = fit_subject_find_overrides (subject, key);
  const FitField *field = fit_form_find (fit_subject_get_form (subject), key);
  guint count = overrides != NULL && field != NULL ? overrides->occurrences->len : 0;
  guint n_rest = count - MIN (count, MAX_ROWS);
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("form/overrides-popover");
  g_autoptr (GString) keys = g_string_new (NULL);
  g_autofree char *rest = g_strdup_printf (
      fit_ngettext ("%u more is not shown.", "%u more are not shown.", n_rest), n_rest);
  GtkWidget *popover = fit_ui_file_get (builder, "popover");
  GtkWidget *select_button = fit_ui_file_get (builder, "select_button");

  for (guint i = 0; i < count; i++)
    {
      const FitTerminal *occurrence = overrides->occurrences->pdata[i];
      g_autofree char *value =
          i < MAX_ROWS ? fit_subject_quote_value (subject, field, overrides->values->pdata[i])
                       : NULL;

      if (value != NULL)
        add_row (builder, occurrence, value);
      g_string_append_printf (keys, "%s ", occurrence->key);
    }
  fit_plain_text_show (fit_ui_file_get (builder, "rest_label"), n_rest > 0 ? rest : NULL);
  gtk_widget_set_visible (select_button, count > 1);
  aim (select_button, popover, "win.select-several", keys->str);
  fit_scroll_attach_popover (button, popover);
}
