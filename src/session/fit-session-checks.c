/* The owner's requirements for the model, and fixing its findings. */

#include "session/fit-session-private.h"

#include "base/fit-path-text.h"
#include "base/fit-progress.h"
#include "check/fit-fix.h"
#include "check/ids/fit-ids-store.h"

/* The rule and the field's key are interned, as a reload takes the findings away. */
typedef struct
{
  char *terminal;
  const char *rule;
  const char *field_key;
} Fix;

typedef struct
{
  FitIds *ids;
  FitSessionCommand loaded;
} Loading;

static void
fix_clear (gpointer fix)
{
  g_free (((Fix *) fix)->terminal);
}

static gboolean
apply_fixes (FitTask *task, GError **error)
{
  const GArray *fixes = task->data;
  gboolean succeeded = TRUE;
  guint n = 0;

  fit_document_begin (task->document);
  for (guint i = 0; succeeded && i < fixes->len; i++)
    {
      const Fix *fix = &g_array_index (fixes, Fix, i);
      g_autoptr (GPtrArray) one =
          fit_document_lookup_all (task->document, (char *[]){ fix->terminal, NULL });
      guint count = 0;

      succeeded = fit_progress_report (task->cancellable, i, fixes->len, error) &&
                  fit_fix_apply (task->document, one, fix->rule, fix->field_key, &count, error);
      n += count;
    }
  if (n > 0)
    task->message = g_strdup_printf (fit_ngettext ("Fixed %u finding", "Fixed %u findings", n), n);
  return fit_document_end (task->document, succeeded, error);
}

void
fit_session_fix_all (FitSession *self, const char *unused)
{
  GArray *fixes = g_array_new (FALSE, FALSE, sizeof (Fix));

  g_array_set_clear_func (fixes, fix_clear);
  for (guint i = 0; fixes->len < fit_finding_list_count_fixable (self->findings); i++)
    {
      g_autoptr (FitFindingItem) item = g_list_model_get_item (G_LIST_MODEL (self->findings), i);
      const FitNote *note = fit_finding_item_get_note (item);
      Fix fix = { NULL, g_intern_string (note->rule), g_intern_string (note->field_key) };

      if (note->fix == FIT_FIX_NONE)
        continue;
      fix.terminal = g_strdup (fit_finding_item_get_terminal (item)->key);
      g_array_append_val (fixes, fix);
    }
  fit_session_run_edit (self, (FitTask){ .work = apply_fixes,
                                         .failure = g_strdup (_ ("Nothing Was Fixed")),
                                         .size = fixes->len,
                                         .data = fixes,
                                         .free_data = (GDestroyNotify) g_array_unref });
}

void
fit_session_remember_requirements (FitSession *self)
{
  const char *path = fit_document_get_path (self->document);
  g_autoptr (GError) error = NULL;
  g_autofree char *message = NULL;

  if (path == NULL || fit_ids_store_remember (path, fit_ids_of_document (self->document), &error))
    return;
  message = g_strdup_printf (_ ("Could not remember the requirements: %s"), error->message);
  fit_session_tell (self, message);
}

static void
loading_free (gpointer loading)
{
  g_clear_pointer (&((Loading *) loading)->ids, fit_ids_unref);
  g_free (loading);
}

/* An IDS that cannot be applied to this model is refused before any form depends on it. */
static gboolean
read_and_validate (FitTask *task, GError **error)
{
  Loading *loading = task->data;
  g_autoptr (GPtrArray) results = NULL;

  loading->ids =
      task->argument != NULL ? fit_ids_load (task->argument, error) : fit_ids_new_example ();
  if (loading->ids != NULL)
    results = fit_ids_validate (loading->ids, task->document, task->cancellable, error);
  return results != NULL;
}

static void
on_loaded (FitSession *self, FitTask *task)
{
  Loading *loading = task->data;

  fit_ids_attach (loading->ids, self->document);
  fit_session_remember_requirements (self);
  loading->loaded (self, NULL);
}

static void
on_refused (FitSession *self, FitTask *task, const GError *error)
{
  g_autofree char *name = fit_path_text_name (task->argument != NULL ? task->argument : "");
  g_autofree char *refusal = g_strdup_printf (_ ("Could not load “%s”. %s"), name, error->message);

  ((Loading *) task->data)->loaded (self, refusal);
}

void
fit_session_load_requirements (FitSession *self, const char *path, FitSessionCommand loaded)
{
  fit_session_run_task (self,
                        (FitTask){ _ ("Checking the requirements…"), read_and_validate, on_loaded,
                                   on_refused, .argument = g_strdup (path),
                                   .data = g_memdup2 (&(Loading){ NULL, loaded }, sizeof (Loading)),
                                   .free_data = loading_free });
}

void
fit_session_remove_requirements (FitSession *self, const char *unused)
{
  fit_ids_attach (NULL, self->document);
  fit_session_remember_requirements (self);
}
