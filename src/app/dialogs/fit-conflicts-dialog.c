#include "app/dialogs/fit-conflicts-dialog.h"

#include "app/widgets/fit-labelling.h"
#include "app/widgets/fit-layout.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"

typedef struct
{
  FitDocument *document;
  GPtrArray *conflicts;
  GPtrArray *ours_buttons; /* a GtkToggleButton for each conflict */
  FitUnitSystem units;
} Resolution;

static void
resolution_free (gpointer data, GClosure *closure)
{
  Resolution *resolution = data;

  g_ptr_array_unref (resolution->ours_buttons);
  g_ptr_array_unref (resolution->conflicts);
  g_object_unref (resolution->document);
  g_free (resolution);
}

static void
on_response (GtkWindow *dialog, const char *response, Resolution *resolution)
{
  g_autoptr (FitChangeSet) kept = fit_change_set_new ();
  g_autoptr (GPtrArray) refused = NULL;

  for (guint i = 0; i < resolution->conflicts->len; i++)
    {
      const FitConflict *conflict = resolution->conflicts->pdata[i];

      if (conflict->kind == FIT_CONFLICT_CHANGED &&
          gtk_toggle_button_get_active (resolution->ours_buttons->pdata[i]))
        fit_change_set_add (kept, fit_change_copy (conflict->change));
    }
  refused = fit_replay (resolution->document, kept, resolution->units, TRUE);
  if (refused->len > 0)
    fit_conflicts_dialog_present (gtk_window_get_transient_for (dialog), resolution->document,
                                  refused, resolution->units);
}

static char *
quote (const char *value)
{
  return fit_text_excerpt (value != NULL && *value != '\0' ? value : _ ("Not set"));
}

static void
show_side (GtkBuilder *builder, const char *button_id, const char *label_id, const char *name,
           const char *value)
{
  gtk_label_set_text (fit_layout_get (builder, label_id), value);
  fit_set_accessible_name (fit_layout_get (builder, button_id), name);
  fit_set_accessible_description (fit_layout_get (builder, button_id), value);
}

static void
add_row (Resolution *resolution, GtkBox *rows, const FitConflict *conflict)
{
  g_autoptr (GtkBuilder) builder = fit_layout_load ("conflict-row");
  const FitChange *change = conflict->change;
  g_autofree char *terminal =
      fit_text_excerpt (change->terminal_name != NULL ? change->terminal_name : change->terminal);
  g_autofree char *field = fit_text_excerpt (fit_change_get_label (change));
  g_autofree char *title = g_strjoin (" · ", terminal, field, NULL);
  g_autofree char *ours = quote (conflict->ours);
  g_autofree char *theirs = quote (conflict->theirs);
  g_autofree char *ours_name =
      g_strdup_printf (C_ ("field, part", "%s, %s"), title, _ ("Your value"));
  g_autofree char *theirs_name =
      g_strdup_printf (C_ ("field, part", "%s, %s"), title, _ ("The file’s value"));
  g_autofree char *lost = g_strdup_printf (_ ("Your value was “%s”."), ours);
  g_autofree char *reason = g_strjoin ("\n", lost, conflict->message, NULL);
  gboolean has_choice = conflict->kind == FIT_CONFLICT_CHANGED;

  gtk_label_set_text (fit_layout_get (builder, "title"), title);
  fit_show_text (fit_layout_get (builder, "reason"), has_choice ? NULL : reason);
  gtk_widget_set_visible (fit_layout_get (builder, "choice"), has_choice);
  show_side (builder, "ours", "ours_value", ours_name, ours);
  show_side (builder, "theirs", "theirs_value", theirs_name, theirs);
  g_ptr_array_add (resolution->ours_buttons, g_object_ref (fit_layout_get (builder, "ours")));
  gtk_box_append (rows, fit_layout_get (builder, "row"));
}

GtkWindow *
fit_conflicts_dialog_present (GtkWindow *parent, FitDocument *document, GPtrArray *conflicts,
                              FitUnitSystem units)
{
  g_autoptr (GtkBuilder) builder = fit_layout_load ("conflicts-dialog");
  GtkWindow *dialog = fit_layout_get (builder, "dialog");
  Resolution *resolution = g_new0 (Resolution, 1);

  resolution->document = g_object_ref (document);
  resolution->conflicts = g_ptr_array_ref (conflicts);
  resolution->ours_buttons = g_ptr_array_new_with_free_func (g_object_unref);
  resolution->units = units;
  for (guint i = 0; i < conflicts->len; i++)
    add_row (resolution, fit_layout_get (builder, "rows"), conflicts->pdata[i]);

  g_signal_connect_data (dialog, "response", G_CALLBACK (on_response), resolution, resolution_free,
                         0);
  gtk_window_set_transient_for (dialog, parent);
  gtk_window_present (dialog);
  return dialog;
}
