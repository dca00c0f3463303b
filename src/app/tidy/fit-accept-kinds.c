/* Accepting the suggested kinds, with or without a look at them. */

#include "app/tidy/fit-tidy-dialog.h"
#include "app/tidy/fit-tidy.h"
#include "base/fit-facts.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"
#include "model/document/fit-terminal-order.h"
#include "model/suggest/fit-suggestion.h"
#include "schema/fit-labels.h"

static gboolean
accept (FitTask *task, GError **error)
{
  guint count = task->terminals->len;

  task->message = g_strdup_printf (
      fit_ngettext ("Accepted %u suggested kind", "Accepted %u suggested kinds", count), count);
  return fit_suggestions_accept (task->document, task->terminals, error);
}

static gboolean
adopt (FitTask *task, GError **error)
{
  guint count = task->terminals->len;

  task->message =
      g_strdup_printf (fit_ngettext ("Adopted %u fixture", "Adopted %u fixtures", count), count);
  return fit_suggestions_accept (task->document, task->terminals, error);
}

static void
prepare (FitTidyDialog *dialog, FitTask *task)
{
  task->terminals = dialog->checked[0];
}

/* NULL, once the user is told, if there are none. */
static GPtrArray *
list_suggested (FitSession *session, const char *which, guint *n_without)
{
  g_autoptr (GPtrArray) all = fit_suggestions_list (fit_session_get_document (session), n_without);
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();

  for (guint i = 0; i < all->len; i++)
    if (which == NULL || (((FitTerminal *) all->pdata[i])->role == FIT_ROLE_CANDIDATE) ==
                             g_str_equal (which, "fixtures"))
      g_ptr_array_add (terminals, all->pdata[i]);
  if (terminals->len > 0)
    return g_steal_pointer (&terminals);
  fit_session_tell (session, _ ("No name suggests a kind"));
  return NULL;
}

void
fit_tidy_accept_all_kinds (FitSession *session, const char *argument)
{
  g_autoptr (GPtrArray) terminals = list_suggested (session, NULL, NULL);

  if (terminals != NULL)
    fit_session_run_edit (session, (FitTask){ .work = accept,
                                              .failure = g_strdup (_ ("Could Not Set the Kinds")),
                                              .terminals = terminals });
}

static void
add_line (FitChecklist *list, FitDocument *document, FitTerminal *terminal)
{
  const char *evidence = fit_suggestion_for_terminal (document, terminal).evidence;
  g_autofree char *facts = fit_terminal_describe (terminal);
  g_autoptr (GString) detail = g_string_new (facts);

  if (terminal->role == FIT_ROLE_CANDIDATE)
    fit_facts_append (detail, _ ("Becomes a terminal"));
  if (g_strcmp0 (evidence, terminal->name) != 0)
    {
      g_autofree char *quoted = fit_text_excerpt (evidence);

      /* Translators: the name or description from which a kind is suggested. */
      fit_facts_append_printf (detail, _ ("Suggested by “%s”"), quoted);
    }
  fit_checklist_add (list, fit_terminal_get_title (terminal), detail->str, TRUE, terminal);
}

static void
add_by_kind (FitChecklist *list, FitDocument *document, GPtrArray *terminals)
{
  g_autoptr (GHashTable) by_label =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_ptr_array_unref);
  g_autoptr (GList) labels = NULL;

  fit_terminal_order_sort (terminals);
  for (guint i = 0; i < terminals->len; i++)
    {
      const char *label = fit_label_kind_title (
          fit_suggestion_for_terminal (document, terminals->pdata[i]).kind, FALSE);

      if (!g_hash_table_contains (by_label, label))
        g_hash_table_insert (by_label, (gpointer) label, g_ptr_array_new ());
      g_ptr_array_add (g_hash_table_lookup (by_label, label), terminals->pdata[i]);
    }
  labels = g_list_sort (g_hash_table_get_keys (by_label), (GCompareFunc) g_utf8_collate);
  for (const GList *link = labels; link != NULL; link = link->next)
    {
      const GPtrArray *members = g_hash_table_lookup (by_label, link->data);

      fit_checklist_add_heading (list, link->data, NULL);
      for (guint i = 0; i < members->len; i++)
        add_line (list, document, members->pdata[i]);
    }
}

void
fit_tidy_suggest_kinds (FitSession *session, const char *which)
{
  static const FitTidyJob accepting = {
    .title = N_ ("Suggested Kinds"),
    .confirm_label = N_ ("_Accept"),
    .work = accept,
    .prepare = prepare,
  };
  static const FitTidyJob adopting = {
    .title = N_ ("Fixtures to Adopt"),
    .confirm_label = N_ ("_Adopt"),
    .work = adopt,
    .prepare = prepare,
  };
  const FitTidyJob *job = g_strcmp0 (which, "fixtures") == 0 ? &adopting : &accepting;
  guint n_without = 0;
  g_autoptr (GPtrArray) terminals = list_suggested (session, which, &n_without);
  g_autoptr (GString) introduction = NULL;
  FitTidyDialog *dialog;

  if (terminals == NULL)
    return;
  introduction = g_string_new (_ ("The names suggest these kinds. Untick any that are wrong."));
  if (n_without > 0 && which == NULL)
    g_string_append_printf (g_string_append_c (introduction, '\n'),
                            fit_ngettext ("%u more has no kind and no suggestion.",
                                          "%u more have no kind and no suggestion.", n_without),
                            n_without);
  dialog = fit_tidy_dialog_new (session, job, introduction->str);
  add_by_kind (fit_tidy_dialog_add_list (dialog, NULL, _ (job->title), FIT_CHECK_ANY),
               dialog->document, terminals);
  fit_tidy_dialog_present (dialog, NULL);
}
