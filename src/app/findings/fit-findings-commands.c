#include "app/findings/fit-findings-commands.h"

#include "base/fit-progress.h"
#include "check/fit-finding-list.h"
#include "check/fit-fix.h"

static void
toggle_list (FitWindow *window, const char *argument)
{
  FitFindingList *list = fit_finding_list_of_document (fit_window_get_document (window));

  fit_finding_list_set_shown (list, !fit_finding_list_is_shown (list));
  /* That brings the sidebar forward on a narrow window, and gives it the focus. */
  g_action_group_activate_action (G_ACTION_GROUP (window), "search", NULL);
}

static void
report_fixed (FitWindow *window, guint n_fixed)
{
  g_autofree char *text =
      g_strdup_printf (fit_ngettext ("Fixed %u finding", "Fixed %u findings", n_fixed), n_fixed);

  if (n_fixed > 0)
    fit_window_toast_with_undo (window, text);
}

static void
fix_one (FitWindow *window, const char *target)
{
  g_autoptr (GError) error = NULL;

  if (!fit_fix_apply_target (fit_window_get_document (window), target, &error))
    fit_window_show_error (window, _ ("Nothing Was Fixed"), error->message);
}

/* The note lasts as long as the document, and never changes. */
typedef struct
{
  char *terminal;
  const FitNote *note;
} Fix;

typedef struct
{
  FitDocument *document;
  GArray *fixes;
  guint n_fixed;
} Fixing;

static gboolean
apply_fix (FitDocument *document, const Fix *fix, guint *n_fixed, GError **error)
{
  g_autoptr (GPtrArray) one = fit_look_up_keys (document, (char *[]){ fix->terminal, NULL });
  guint count = 0;
  gboolean succeeded =
      fit_fix_apply (document, one, fix->note->rule, fix->note->field_key, &count, error);

  *n_fixed += count;
  return succeeded;
}

static gboolean
apply_fixes (FitDocument *document, gpointer data, GCancellable *cancellable, GError **error)
{
  Fixing *fixing = data;
  gboolean succeeded = TRUE;

  fit_document_begin (document);
  for (guint i = 0; succeeded && i < fixing->fixes->len; i++)
    succeeded =
        fit_progress_report (cancellable, i, fixing->fixes->len, error) &&
        apply_fix (document, &g_array_index (fixing->fixes, Fix, i), &fixing->n_fixed, error);
  return fit_document_end (document, succeeded, error);
}

static void
on_fixed (FitWindow *window, gpointer data, const GError *error)
{
  if (error == NULL)
    report_fixed (window, ((Fixing *) data)->n_fixed);
  else
    fit_window_show_error (window, _ ("Nothing Was Fixed"), error->message);
}

static void
fixing_free (gpointer data)
{
  Fixing *fixing = data;

  for (guint i = 0; i < fixing->fixes->len; i++)
    g_free (g_array_index (fixing->fixes, Fix, i).terminal);
  g_array_unref (fixing->fixes);
  g_object_unref (fixing->document);
  g_free (fixing);
}

static void
fix_all (FitWindow *window, const char *argument)
{
  static const FitTask task = { apply_fixes, on_fixed, fixing_free };
  FitDocument *document = fit_window_get_document (window);
  FitFindingList *list = fit_finding_list_of_document (document);
  Fixing *fixing = g_new (Fixing, 1);

  *fixing = (Fixing){ g_object_ref (document), g_array_new (FALSE, FALSE, sizeof (Fix)) };
  for (guint i = 0; fixing->fixes->len < fit_finding_list_count_fixable (list); i++)
    {
      g_autoptr (FitFindingItem) item = g_list_model_get_item (G_LIST_MODEL (list), i);
      Fix fix = { NULL, fit_finding_item_get_note (item) };

      if (fix.note->fix == FIT_FIX_NONE)
        continue;
      fix.terminal = g_strdup (fit_finding_item_get_terminal (item)->key);
      g_array_append_val (fixing->fixes, fix);
    }
  fit_window_run_edit (window, fixing->fixes->len, &task, fixing);
}

void
fit_findings_add_commands (FitWindow *window)
{
  static const FitCommandEntry entries[] = {
    { "findings", toggle_list },
    { "fix", fix_one, TRUE },
    { "fix-all", fix_all },
  };

  fit_window_add_commands (window, entries, G_N_ELEMENTS (entries));
}
