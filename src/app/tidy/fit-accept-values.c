/* Taking over the values that the model keeps under other names. */

#include "app/tidy/fit-terminal-facts.h"
#include "app/tidy/fit-tidy-dialog.h"
#include "app/tidy/fit-tidy-jobs.h"
#include "base/fit-text.h"
#include "model/suggest/fit-found-values.h"
#include "schema/fit-notation.h"
#include "session/fit-settings.h"

typedef struct
{
  GPtrArray *found; /* FitFoundValue */
} Search;

typedef struct
{
  GPtrArray *found;
  GPtrArray *checked; /* some of those */
  guint n_taken;
} Filling;

static gboolean
fill_in (FitDocument *document, gpointer data, GCancellable *cancellable, GError **error)
{
  Filling *filling = data;

  return fit_accept_found_values (document, filling->checked, &filling->n_taken, error);
}

static void
on_filled_in (FitWindow *window, gpointer data, const GError *error)
{
  guint n = ((Filling *) data)->n_taken;
  g_autofree char *message =
      g_strdup_printf (fit_ngettext ("Filled in %u value", "Filled in %u values", n), n);

  if (error == NULL)
    fit_window_toast_with_undo (window, message);
  else
    fit_window_show_error (window, _ ("Nothing Was Changed"), error->message);
}

static void
filling_free (gpointer data)
{
  g_ptr_array_unref (((Filling *) data)->checked);
  g_ptr_array_unref (((Filling *) data)->found);
  g_free (data);
}

static void
accept_checked (FitTidyDialog *dialog)
{
  static const FitTask task = { fill_in, on_filled_in, filling_free };
  Filling *filling = g_new (Filling, 1);

  *filling = (Filling){ g_ptr_array_ref (dialog->owned),
                        fit_checklist_list_checked (dialog->lists->pdata[0]) };
  fit_window_run_edit (dialog->window, filling->checked->len, &task, filling);
}

static void
add_line (FitChecklist *list, FitFoundValue *found)
{
  const FitNotation notation = { .units = fit_settings_get_units (), .rounded = TRUE };
  g_autofree char *value = fit_value_format (&found->field->spec, found->value, &notation);
  /* Translators: a field's label, and then its value. */
  g_autofree char *title = g_strdup_printf (C_ ("field, value", "%s: %s"),
                                            fit_field_get_label (found->field, NULL), value);
  /* Translators: the name of the property that holds a value, and then that of its set. */
  g_autofree char *source =
      g_strdup_printf (_ ("Found as “%s” in “%s”"), found->source->name, found->source->set_name);

  fit_checklist_add (list, title, source, TRUE, found);
}

static void
add_by_terminal (FitChecklist *list, FitDocument *document, const GPtrArray *all)
{
  const FitTerminal *previous = NULL;

  for (guint i = 0; i < all->len; i++)
    {
      FitFoundValue *found = all->pdata[i];
      const FitTerminal *terminal = fit_document_lookup (document, found->terminal);

      if (terminal == NULL)
        continue;
      if (terminal != previous)
        {
          g_autofree char *facts = fit_terminal_describe (terminal);

          fit_checklist_add_heading (list, fit_terminal_get_title (terminal), facts);
        }
      add_line (list, found);
      previous = terminal;
    }
}

static gboolean
find (FitDocument *clone, gpointer data, GCancellable *cancellable, GError **error)
{
  Search *search = data;

  search->found = fit_find_values (clone, cancellable, error);
  return search->found != NULL;
}

static void
show_found (FitWindow *window, gpointer data, const GError *error)
{
  static const FitTidyJob job = {
    .title = N_ ("Found Values"),
    .confirm_label = N_ ("_Fill In"),
    .hand_over = accept_checked,
  };
  Search *search = data;
  FitTidyDialog *dialog;

  if (error != NULL || search->found->len == 0)
    {
      fit_window_toast (window,
                        error != NULL ? error->message : _ ("No values found under other names"));
      return;
    }
  dialog = fit_tidy_dialog_new (window, &job,
                                _ ("These standard fields are empty, but the model has their "
                                   "values under other names. The originals are kept."));
  dialog->owned = g_steal_pointer (&search->found);
  add_by_terminal (fit_tidy_dialog_add_list (dialog, NULL, _ (job.title), FIT_CHECK_ANY),
                   dialog->document, dialog->owned);
  fit_tidy_dialog_present (dialog, NULL);
}

static void
search_free (gpointer data)
{
  g_clear_pointer (&((Search *) data)->found, g_ptr_array_unref);
  g_free (data);
}

void
fit_review_values (FitWindow *window, const char *argument)
{
  static const FitTask task = { find, show_found, search_free };

  fit_window_run_task (window, _ ("Looking for values…"), &task, g_new0 (Search, 1));
}
