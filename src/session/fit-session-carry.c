/* Carrying the edits of another export over to the model. */

#include "session/fit-session-private.h"

#include "base/fit-path-text.h"
#include "model/changes/fit-carry.h"
#include "model/changes/fit-change-set-json.h"

/* It passes from the trial to the question, and on to the edit. */
typedef struct
{
  char *path;
  guint revision;
  FitChangeSet *changes;
  GPtrArray *conflicts;
  guint n_made; /* in the trial */
  FitChangeSet *winners;
  GPtrArray *refused; /* those of the winners that could not be made after all */
} Carrying;

static void
carrying_free (gpointer data)
{
  Carrying *carrying = data;

  g_clear_pointer (&carrying->refused, g_ptr_array_unref);
  g_clear_pointer (&carrying->winners, fit_change_set_free);
  g_clear_pointer (&carrying->conflicts, g_ptr_array_unref);
  g_clear_pointer (&carrying->changes, fit_change_set_free);
  g_free (carrying->path);
  g_free (carrying);
}

static gboolean
apply (FitTask *task, GError **error)
{
  Carrying *carrying = task->data;

  carrying->refused =
      fit_carry_apply (task->document, carrying->changes, carrying->winners, task->units, error);
  return carrying->refused != NULL;
}

static void
on_applied (FitSession *self, FitTask *task)
{
  const Carrying *carrying = task->data;
  GPtrArray *refused = carrying->refused;
  guint count = carrying->n_made + fit_change_set_get_size (carrying->winners) - refused->len;
  g_autoptr (GPtrArray) losses = fit_conflicts_list_losses (carrying->conflicts, refused);
  g_autoptr (FitChangeSet) others =
      fit_carry_select_unmade (self->document, carrying->changes, losses);

  /* Those that wait already may be stored nowhere else. */
  fit_change_set_remove_all (others, self->waiting);
  if (fit_change_set_get_size (others) > 0)
    fit_session_change_waiting (self, NULL, others);
  task->message =
      carrying->revision == self->revision
          ? g_strdup (_ ("Nothing has changed."))
          : g_strdup_printf (
                fit_ngettext ("Carried over %u change", "Carried over %u changes", count), count);
  if (refused->len > 0)
    fit_question_ask (self, (FitQuestion){ "conflicts", .conflicts = g_ptr_array_ref (refused),
                                           .are_kept = TRUE });
}

static void
on_answered (FitSession *self, FitQuestion *question, const char *response)
{
  Carrying *carrying = question->data;

  if (!g_str_equal (response, "carry"))
    return;
  /* What was shown is no longer what would happen. */
  if (carrying->revision != self->revision)
    {
      fit_session_carry_over (self, carrying->path);
      return;
    }
  carrying->winners = g_steal_pointer (&question->winners);
  fit_session_run_edit (self,
                        (FitTask){ .work = apply,
                                   .done = on_applied,
                                   .failure = g_strdup (_ ("Could Not Carry Over the Changes")),
                                   .size = fit_change_set_get_size (carrying->changes),
                                   .data = g_steal_pointer (&question->data),
                                   .free_data = carrying_free });
}

static gboolean
try_changes (FitTask *task, GError **error)
{
  Carrying *carrying = task->data;

  carrying->changes = fit_change_set_load (carrying->path, error);
  if (carrying->changes == NULL)
    return FALSE;
  carrying->conflicts = fit_replay (task->document, carrying->changes, task->units, FALSE);
  carrying->n_made = fit_change_set_get_size (fit_document_get_unsaved_changes (task->document));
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
on_tried (FitSession *self, FitTask *task)
{
  const Carrying *carrying = task->data;
  g_autoptr (GPtrArray) none = g_ptr_array_new ();
  g_autoptr (GPtrArray) losses = fit_conflicts_list_losses (carrying->conflicts, none);

  if (carrying->conflicts->len == 0 && !fit_document_is_modified (task->document))
    task->message = g_strdup (_ ("The model has all of these changes already"));
  else
    fit_question_ask (
        self, (FitQuestion){
                  "carry-preview", NULL,
                  summarise (carrying->n_made, carrying->conflicts->len - losses->len, losses->len),
                  g_ptr_array_ref (carrying->conflicts), .trial = g_object_ref (task->document),
                  .answered = on_answered, .data = g_steal_pointer (&task->data),
                  .free_data = carrying_free });
}

void
fit_session_carry_over (FitSession *self, const char *path)
{
  const Carrying carrying = { g_strdup (path), self->revision };

  fit_session_run_task (self, (FitTask){ _ ("Comparing your changes with the model"), try_changes,
                                         on_tried, .failure = fit_path_text_unopened (path),
                                         .data = g_memdup2 (&carrying, sizeof carrying),
                                         .free_data = carrying_free });
}
