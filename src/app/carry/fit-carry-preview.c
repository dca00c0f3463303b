#include "app/carry/fit-carry-preview.h"

#include "app/carry/fit-change-list.h"
#include "app/carry/fit-conflicts-dialog.h"
#include "base/fit-i18n.h"
#include "base/fit-path-text.h"
#include "model/changes/fit-carry.h"
#include "model/changes/fit-change-set-json.h"
#include "session/fit-settings.h"

/* Counted, as it passes from the task to the dialog. */
typedef struct
{
  char *path;
  FitUnitSystem units;
  FitDocument *document;
  gulong changed_handler;
  gboolean is_stale;
  FitChangeSet *changes;
  FitDocument *trial;
  GPtrArray *conflicts;
  FitChangeSet *winners;
  GPtrArray *refused; /* those of the winners that could not be made after all */
} Preview;

static void
preview_clear (gpointer data)
{
  Preview *self = data;

  g_signal_handler_disconnect (self->document, self->changed_handler);
  g_clear_pointer (&self->conflicts, g_ptr_array_unref);
  g_clear_pointer (&self->refused, g_ptr_array_unref);
  g_clear_pointer (&self->winners, fit_change_set_free);
  g_clear_object (&self->trial);
  g_clear_pointer (&self->changes, fit_change_set_free);
  g_object_unref (self->document);
  g_free (self->path);
}

static void
preview_release (gpointer data)
{
  g_rc_box_release_full (data, preview_clear);
}

static void
release_with_closure (gpointer data, GClosure *closure)
{
  preview_release (data);
}

static void
on_document_changed (Preview *self)
{
  self->is_stale = TRUE;
}

static gboolean
apply (FitDocument *document, gpointer data, GCancellable *cancellable, GError **error)
{
  Preview *self = data;

  self->refused = fit_carry_apply (document, self->changes, self->winners, self->units, error);
  return self->refused != NULL;
}

static void
keep_unmade (FitWindow *window, const Preview *self)
{
  g_autoptr (GPtrArray) losses = fit_conflicts_list_losses (self->conflicts, self->refused);
  g_autoptr (FitChangeSet) unmade = fit_carry_select_unmade (self->document, self->changes, losses);

  fit_window_keep_waiting (window, unmade);
}

static void
on_applied (FitWindow *window, gpointer data, const GError *error)
{
  Preview *self = data;
  guint count = fit_change_set_get_size (fit_document_get_unsaved_changes (self->trial)) +
                fit_change_set_get_size (self->winners);
  GPtrArray *refused = self->refused;
  g_autofree char *message = NULL;

  if (error != NULL)
    {
      fit_window_show_error (window, _ ("Could Not Carry Over the Changes"), error->message);
      return;
    }
  keep_unmade (window, self);
  count -= refused->len;
  message = g_strdup_printf (
      fit_ngettext ("Carried over %u change", "Carried over %u changes", count), count);
  /* It has gone stale by now if, and only if, there is a step to undo. */
  if (self->is_stale)
    fit_window_toast_with_undo (window, message);
  else
    fit_window_toast (window, _ ("Nothing has changed."));
  if (refused->len > 0)
    fit_conflicts_dialog_present (GTK_WINDOW (window), refused, self->units, TRUE);
}

static void
on_response (AdwMessageDialog *dialog, const char *response, Preview *self)
{
  FitWindow *window = FIT_WINDOW (gtk_window_get_transient_for (GTK_WINDOW (dialog)));
  static const FitTask task = { apply, on_applied, preview_release };

  if (!g_str_equal (response, "carry") || window == NULL ||
      fit_window_get_document (window) == NULL)
    return;
  /* What was shown is no longer what would happen. */
  if (self->is_stale || fit_window_get_document (window) != self->document)
    {
      fit_carry_preview (window, self->path);
      return;
    }
  self->winners =
      fit_change_list_dup_winners (FIT_CHANGE_LIST (adw_message_dialog_get_extra_child (dialog)));
  fit_window_run_edit (window, fit_change_set_get_size (self->changes), &task,
                       g_rc_box_acquire (self));
}

static gboolean
try_changes (FitDocument *clone, gpointer data, GCancellable *cancellable, GError **error)
{
  Preview *self = data;

  self->changes = fit_change_set_load (self->path, error);
  if (self->changes == NULL)
    return FALSE;
  self->trial = g_object_ref (clone);
  self->conflicts = fit_replay (clone, self->changes, self->units, FALSE);
  return TRUE;
}

static char *
summarise (guint n_made, guint n_choices, guint n_lost)
{
  g_autoptr (GString) text = g_string_new (NULL);

  if (n_made > 0)
    g_string_append_printf (
        text, fit_ngettext ("%u change fits this model.", "%u changes fit this model.", n_made),
        n_made);
  if (n_choices > 0)
    g_string_append_printf (
        g_string_append_c (text, '\n'),
        fit_ngettext ("%u change needs your choice.", "%u changes need your choice.", n_choices),
        n_choices);
  if (n_lost > 0)
    g_string_append_printf (
        g_string_append_c (text, '\n'),
        fit_ngettext ("%u change will be left out.", "%u changes will be left out.", n_lost),
        n_lost);
  return g_strdup (g_strchug (text->str));
}

static void
present (FitWindow *window, Preview *self)
{
  guint n_made = fit_change_set_get_size (fit_document_get_unsaved_changes (self->trial));
  guint n_choices = 0;
  g_autofree char *body = NULL;
  AdwMessageDialog *dialog;

  for (guint i = 0; i < self->conflicts->len; i++)
    n_choices += ((FitConflict *) self->conflicts->pdata[i])->kind == FIT_CONFLICT_CHANGED;
  body = summarise (n_made, n_choices, self->conflicts->len - n_choices);
  dialog = fit_window_ask (window, "carry/carry-preview-dialog", NULL, body);
  fit_change_list_place (fit_change_list_new (self->conflicts, self->trial, self->units), dialog,
                         GTK_WINDOW (window));
  adw_message_dialog_set_response_enabled (dialog, "carry", n_made + n_choices > 0);
  g_signal_connect_data (dialog, "response", G_CALLBACK (on_response), g_rc_box_acquire (self),
                         release_with_closure, 0);
}

static void
on_tried (FitWindow *window, gpointer data, const GError *error)
{
  Preview *self = data;
  g_autofree char *name = fit_path_display_name (self->path);
  g_autofree char *heading = g_strdup_printf (_ ("Could Not Open “%s”"), name);

  if (error != NULL)
    fit_window_show_error (window, heading, error->message);
  else if (self->conflicts->len == 0 && !fit_document_is_modified (self->trial))
    fit_window_toast (window, _ ("The model has all of these changes already"));
  else
    present (window, self);
}

void
fit_carry_preview (FitWindow *window, const char *path)
{
  static const FitTask task = { try_changes, on_tried, preview_release };
  Preview *self = g_rc_box_new0 (Preview);

  self->path = g_strdup (path);
  self->units = fit_settings_get_units ();
  self->document = g_object_ref (fit_window_get_document (window));
  self->changed_handler =
      g_signal_connect_swapped (self->document, "changed", G_CALLBACK (on_document_changed), self);
  fit_window_run_task (window, _ ("Comparing your changes with the model"), &task, self);
}
