#include "app/form/fit-overrides-popover.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-scroll.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"

#define MAX_ROWS 100

/* The field may be folded away on an installed terminal, so selecting that is not enough. */
typedef struct
{
  FitSubject *subject;
  GPtrArray *occurrences;
  char *key;
} Target;

static void
target_free (gpointer data, GClosure *closure)
{
  Target *target = data;

  g_object_unref (target->subject);
  g_ptr_array_unref (target->occurrences);
  g_free (target->key);
  g_free (target);
}

static void
on_clicked (GtkWidget *button, Target *target)
{
  gtk_popover_popdown (GTK_POPOVER (gtk_widget_get_ancestor (button, GTK_TYPE_POPOVER)));
  fit_session_show_common_field (fit_subject_get_session (target->subject), target->occurrences,
                                 target->key);
}

/* At @count of the FitTerminal @occurrences. */
static void
aim (GtkWidget *button, FitSubject *subject, const char *key, gpointer *occurrences, guint count)
{
  Target *target = g_new (Target, 1);

  *target = (Target){ g_object_ref (subject), g_ptr_array_sized_new (count), g_strdup (key) };
  for (guint i = 0; i < count; i++)
    g_ptr_array_add (target->occurrences, occurrences[i]);
  g_signal_connect_data (button, "clicked", G_CALLBACK (on_clicked), target, target_free, 0);
}

static char *
describe_place (const FitTerminal *occurrence)
{
  g_autofree char *location = fit_terminal_dup_location (occurrence);
  gboolean has_room = *fit_terminal_get_room_title (occurrence) != '\0';

  return fit_facts_join (location, has_room ? NULL : fit_terminal_get_title (occurrence), NULL);
}

static GtkWidget *
add_row (GtkBuilder *list, const FitTerminal *occurrence, const char *value)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("form/override-row");
  g_autofree char *place = describe_place (occurrence);
  GtkWidget *row = fit_ui_file_get (builder, "row");

  fit_plain_text_show_line (fit_ui_file_get (builder, "place"), place);
  gtk_label_set_text (fit_ui_file_get (builder, "value"), value);
  fit_accessible_name_part (row, place, value);
  gtk_box_append (fit_ui_file_get (list, "list"), row);
  return row;
}

void
fit_overrides_popover_attach (GtkMenuButton *button, FitSubject *subject, const char *key)
{
  const FitOverrides *overrides = fit_subject_find_overrides (subject, key);
  const FitField *field = fit_form_find (fit_subject_get_form (subject), key);
  guint count = overrides != NULL && field != NULL ? overrides->occurrences->len : 0;
  guint n_rest = count - MIN (count, MAX_ROWS);
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("form/overrides-popover");
  g_autofree char *rest = g_strdup_printf (
      fit_ngettext ("%u more is not shown.", "%u more are not shown.", n_rest), n_rest);
  GtkWidget *popover = fit_ui_file_get (builder, "popover");
  GtkWidget *select_button = fit_ui_file_get (builder, "select_button");

  for (guint i = 0; i < count - n_rest; i++)
    {
      gpointer *occurrence = &overrides->occurrences->pdata[i];
      g_autofree char *value =
          fit_subject_quote_value (subject, field, overrides->values->pdata[i]);

      aim (add_row (builder, *occurrence, value), subject, key, occurrence, 1);
    }
  fit_plain_text_show (fit_ui_file_get (builder, "rest_label"), n_rest > 0 ? rest : NULL);
  gtk_widget_set_visible (select_button, count > 1);
  if (count > 1)
    aim (select_button, subject, key, overrides->occurrences->pdata, count);
  fit_scroll_attach_popover (button, popover);
}
