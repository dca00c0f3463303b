#include "session/fit-adoption-task.h"

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "model/document/fit-likeness.h"
#include "model/edit/fit-adoption.h"
#include "model/suggest/fit-suggestion.h"
#include "schema/fit-labels.h"

/* A task's own terminals cannot be others. */
typedef struct
{
  GStrv keys;
  const FitFamily *family;
} Adoption;

static void
adoption_free (gpointer data)
{
  g_strfreev (((Adoption *) data)->keys);
  g_free (data);
}

static gboolean
adopt (FitTask *task, GError **error)
{
  const Adoption *adoption = task->data;
  g_autoptr (GPtrArray) elements = g_ptr_array_new ();
  g_autoptr (GPtrArray) types = g_ptr_array_new ();

  for (char **key = adoption->keys; *key != NULL; key++)
    if (fit_document_lookup_any (task->document, *key) != NULL)
      g_ptr_array_add (elements, fit_document_lookup_any (task->document, *key));
  if (elements->len == 0)
    return fit_fail (error, FIT_ERROR_INVALID, "%s",
                     _ ("The selected terminals are no longer in the model."));
  if (!fit_adoption_make_terminals (task->document, elements, adoption->family, task->argument,
                                    types, error))
    return FALSE;
  task->key_to_select = g_strdup (((FitTerminal *) types->pdata[0])->key);
  task->message = g_strdup_printf (
      /* Translators: %s is a kind of terminal, such as "Wash basin". */
      fit_ngettext ("Added %u terminal: %s", "Added %u terminals: %s", elements->len),
      elements->len, fit_label_kind_title (task->argument, FALSE));
  return TRUE;
}

FitTask
fit_adoption_task_make (const GPtrArray *elements, const FitFamily *family, const char *kind)
{
  return (FitTask){
    .work = adopt,
    .size = elements->len,
    .argument = g_strdup (kind),
    .data = g_memdup2 (&(Adoption){ fit_terminal_dup_keys (elements), family }, sizeof (Adoption)),
    .free_data = adoption_free,
  };
}

FitTask
fit_adoption_task_make_for_alike (FitDocument *document, const GPtrArray *candidates,
                                  const FitFamily *family, const char *kind)
{
  g_autoptr (GPtrArray) alike = fit_likeness_extend (document, candidates);
  const char *own = fit_suggestion_for_terminal (document, candidates->pdata[0]).kind;
  int n_kept = (int) candidates->len;

  for (guint i = candidates->len; i < alike->len; i++)
    if (g_strcmp0 (fit_suggestion_for_terminal (document, alike->pdata[i]).kind, own) == 0)
      alike->pdata[n_kept++] = alike->pdata[i];
  g_ptr_array_set_size (alike, n_kept);
  return fit_adoption_task_make (alike, family, kind);
}
