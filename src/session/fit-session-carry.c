/* Carrying the edits of another export over to the model. */

#include "session/fit-session-private.h"

#include "base/fit-path-text.h"
#include "model/changes/fit-carry.h"
#include "model/changes/fit-change-pairing.h"
#include "model/changes/fit-change-set-json.h"
#include "review/fit-review-pairing.h"

/* It passes from the matches to the trial and the preview, and on to the edit. */
typedef struct
{
  char *path;
  FitReview *review; /* a copy */
  FitChangeSet *stored;
  FitPairing *pairing;
  guint revision;
  FitChangeSet *changes; /* with the keys of the matches */
  GPtrArray *conflicts;
  guint n_made; /* in the trial */
  FitChangeSet *winners;
  GPtrArray *refused; /* those of the winners that could not be made after all */
} Carrying;

static void try_out (FitSession *self, Carrying *carrying);

static void
carrying_free (gpointer data)
{
  Carrying *carrying = data;

  g_clear_pointer (&carrying->refused, g_ptr_array_unref);
  g_clear_pointer (&carrying->winners, fit_change_set_free);
  g_clear_pointer (&carrying->conflicts, g_ptr_array_unref);
  g_clear_pointer (&carrying->changes, fit_change_set_free);
  g_clear_pointer (&carrying->pairing, fit_pairing_unref);
  g_clear_pointer (&carrying->stored, fit_change_set_free);
  g_clear_object (&carrying->review);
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

/* Those that have waited under a key that is gone, and are now carried to its match. */
static FitChangeSet *
select_matched_waiting (FitSession *self, const Carrying *carrying)
{
  FitChangeSet *matched = fit_change_set_new ();

  for (const GList *link = fit_change_set_list (self->waiting); link != NULL; link = link->next)
    {
      const FitChange *change = link->data;
      const FitChange *stored = fit_change_set_find_like (carrying->stored, change);

      if (stored != NULL && fit_value_equal (stored->new_value, change->new_value) &&
          fit_change_set_find_like (carrying->changes, change) == NULL)
        fit_change_set_add (matched, fit_change_copy (change));
    }
  return matched;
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
  g_autoptr (FitChangeSet) matched = select_matched_waiting (self, carrying);

  /* Those that wait already may be stored nowhere else. */
  fit_change_set_remove_all (others, self->waiting);
  if (fit_change_set_get_size (others) + fit_change_set_get_size (matched) > 0)
    fit_session_change_waiting (self, matched, others);
  fit_session_follow_matches (self, carrying->pairing);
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
      try_out (self, g_steal_pointer (&question->data));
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

  g_clear_pointer (&carrying->changes, fit_change_set_free);
  g_clear_pointer (&carrying->conflicts, g_ptr_array_unref);
  carrying->changes = fit_change_pairing_rewrite (carrying->pairing, carrying->stored);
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
    {
      fit_session_follow_matches (self, carrying->pairing);
      task->message = g_strdup (_ ("The model has all of these changes already"));
    }
  else
    fit_question_ask (
        self, (FitQuestion){
                  "carry-preview", NULL,
                  summarise (carrying->n_made, carrying->conflicts->len - losses->len, losses->len),
                  g_ptr_array_ref (carrying->conflicts), .trial = g_object_ref (task->document),
                  .answered = on_answered, .data = g_steal_pointer (&task->data),
                  .free_data = carrying_free });
}

static void
run (FitSession *self, Carrying *carrying, FitTask task)
{
  task.title = _ ("Comparing your changes with the model");
  task.data = carrying;
  task.free_data = carrying_free;
  fit_session_run_task (self, task);
}

static void
try_out (FitSession *self, Carrying *carrying)
{
  carrying->revision = self->revision;
  run (self, carrying, (FitTask){ .work = try_changes, .done = on_tried });
}

static gboolean
load_and_pair (FitTask *task, GError **error)
{
  Carrying *carrying = task->data;

  carrying->stored = fit_change_set_load (carrying->path, error);
  if (carrying->stored == NULL)
    return FALSE;
  carrying->pairing =
      fit_review_find_pairing (carrying->review, task->document, carrying->stored, NULL);
  return TRUE;
}

static void
on_matched (FitSession *self, FitQuestion *question, const char *response)
{
  if (g_str_equal (response, "match"))
    try_out (self, g_steal_pointer (&question->data));
}

static void
on_paired (FitSession *self, FitTask *task)
{
  Carrying *carrying = g_steal_pointer (&task->data);

  if (fit_pairing_has_proposals (carrying->pairing, TRUE))
    fit_session_ask_for_matches (self,
                                 (FitQuestion){ .pairing = fit_pairing_ref (carrying->pairing),
                                                .answered = on_matched,
                                                .data = carrying,
                                                .free_data = carrying_free });
  else
    try_out (self, carrying);
}

void
fit_session_carry_over (FitSession *self, const char *path)
{
  const Carrying carrying = { g_strdup (path), fit_review_copy (self->review) };

  run (self, g_memdup2 (&carrying, sizeof carrying),
       (FitTask){
           .work = load_and_pair, .done = on_paired, .failure = fit_path_text_unopened (path) });
}
