/* Making the edits of a change set in the model, and asking about those in conflict. */

#include "session/fit-session-private.h"

#include "model/changes/fit-carry.h"
#include "model/changes/fit-change-pairing.h"
#include "model/match/fit-trait-reader.h"
#include "review/fit-review-pairing.h"

typedef struct
{
  FitChangeSet *changes;
  gboolean are_kept; /* those in conflict wait until they are settled */
  GPtrArray *conflicts;

  FitDocument *document; /* that the conflicts are with */
  FitChangeSet *winners;
  GPtrArray *refused; /* of the winners, after all */

  FitReview
      *review; /* a copy, and then the pairing, while terminals that are gone are looked for */
  FitPairing *pairing;
} Replay;

static Replay *
replay_new (FitChangeSet *changes, gboolean are_kept)
{
  return g_memdup2 (&(Replay){ changes, are_kept }, sizeof (Replay));
}

static void
replay_free (gpointer data)
{
  Replay *replay = data;

  g_clear_pointer (&replay->pairing, fit_pairing_unref);
  g_clear_object (&replay->review);
  g_clear_pointer (&replay->refused, g_ptr_array_unref);
  g_clear_pointer (&replay->winners, fit_change_set_free);
  g_clear_object (&replay->document);
  g_clear_pointer (&replay->conflicts, g_ptr_array_unref);
  fit_change_set_free (replay->changes);
  g_free (replay);
}

static void
run (FitSession *self, const FitChangeSet *changes, Replay *replay, FitTask task)
{
  task.size = fit_change_set_get_size (changes);
  task.data = replay;
  task.free_data = replay_free;
  fit_session_run_edit (self, task);
}

static gboolean
force_winners (FitTask *task, GError **error)
{
  Replay *replay = task->data;

  replay->refused = fit_replay (task->document, replay->winners, task->units, TRUE);
  return TRUE;
}

/* The user has settled each choice. Only those that were refused after all go on waiting. */
static void
keep_the_rest (FitSession *self, const Replay *replay)
{
  g_autoptr (FitChangeSet) before =
      fit_carry_select_unmade (self->document, replay->changes, replay->conflicts);
  g_autoptr (GPtrArray) rest = fit_conflicts_list_losses (replay->conflicts, replay->refused);
  g_autoptr (FitChangeSet) after = fit_carry_select_unmade (self->document, replay->changes, rest);

  fit_session_change_waiting (self, before, after);
}

static void
on_forced (FitSession *self, FitTask *task)
{
  Replay *replay = task->data;

  if (replay->are_kept)
    keep_the_rest (self, replay);
  if (replay->refused->len > 0)
    fit_question_ask (self,
                      (FitQuestion){ "conflicts", .conflicts = g_ptr_array_ref (replay->refused),
                                     .are_kept = replay->are_kept });
}

static void
on_answered (FitSession *self, FitQuestion *question, const char *response)
{
  Replay *replay = question->data;

  if (replay->document != self->document)
    return;
  replay->winners = g_steal_pointer (&question->winners);
  run (self, replay->winners, g_steal_pointer (&question->data),
       (FitTask){ .work = force_winners, .done = on_forced });
}

static void
ask (FitSession *self, const FitChangeSet *changes, GPtrArray *conflicts, gboolean are_kept)
{
  Replay *replay = replay_new (fit_change_set_copy (changes), are_kept);

  replay->conflicts = g_ptr_array_ref (conflicts);
  replay->document = g_object_ref (self->document);
  fit_question_ask (self, (FitQuestion){ "conflicts", .conflicts = g_ptr_array_ref (conflicts),
                                         .are_kept = are_kept, .answered = on_answered,
                                         .data = replay, .free_data = replay_free });
}

gboolean
fit_session_settle_replay (FitSession *self, const FitChangeSet *changes, GPtrArray *conflicts,
                           gboolean were_waiting)
{
  g_autoptr (FitChangeSet) unmade = fit_carry_select_unmade (self->document, changes, conflicts);
  gboolean is_stored = fit_session_change_waiting (self, were_waiting ? changes : NULL, unmade);

  if (conflicts->len > 0)
    ask (self, changes, conflicts, TRUE);
  return is_stored;
}

static gboolean
make_changes (FitTask *task, GError **error)
{
  Replay *replay = task->data;

  replay->conflicts = fit_replay (task->document, replay->changes, task->units, FALSE);
  return TRUE;
}

static void
on_restored (FitSession *self, FitTask *task)
{
  Replay *replay = task->data;
  const FitChange *first = fit_change_set_list (replay->changes)->data;

  fit_session_settle_replay (self, replay->changes, replay->conflicts, TRUE);
  fit_session_go_to (self, first->terminal);
}

static void
restore (FitSession *self)
{
  if (fit_change_set_get_size (self->waiting) > 0)
    run (self, self->waiting, replay_new (fit_change_set_copy (self->waiting), TRUE),
         (FitTask){ .work = make_changes, .done = on_restored });
}

void
fit_session_ask_for_matches (FitSession *self, FitQuestion question)
{
  question.name = "matches";
  question.body = g_strdup (_ ("This export has given some terminals new identifiers, or split "
                               "their types. Your work follows only the matches that are ticked."));
  fit_question_ask (self, question);
}

static void
on_waiting_matched (FitSession *self, FitQuestion *question, const char *response)
{
  g_autoptr (FitChangeSet) before = fit_change_set_copy (self->waiting);
  g_autoptr (FitChangeSet) after = NULL;

  if (!g_str_equal (response, "match"))
    return;
  after = fit_change_pairing_rewrite (question->pairing, before);
  fit_session_change_waiting (self, before, after);
  fit_session_follow_matches (self, question->pairing);
  restore (self);
}

static gboolean
find_pairing (FitTask *task, GError **error)
{
  Replay *replay = task->data;

  replay->pairing = fit_review_find_pairing (replay->review, task->document, replay->changes, NULL);
  return TRUE;
}

static void
on_waiting_paired (FitSession *self, FitTask *task)
{
  const Replay *replay = task->data;

  if (fit_pairing_has_proposals (replay->pairing, FALSE))
    fit_session_ask_for_matches (self, (FitQuestion){ .pairing = fit_pairing_ref (replay->pairing),
                                                      .answered = on_waiting_matched });
  else
    restore (self);
}

static void
start_pairing (FitSession *self, const FitChangeSet *changes,
               void (*done) (FitSession *, FitTask *))
{
  Replay *replay = replay_new (fit_change_set_copy (changes), TRUE);

  replay->review = fit_review_copy (self->review);
  fit_session_run_task (self, (FitTask){ _ ("Comparing your changes with the model"), find_pairing,
                                         done, .data = replay, .free_data = replay_free });
}

void
fit_session_restore_waiting (FitSession *self)
{
  guint n_needed;

  if (fit_carry_count_terminals (self->document, self->waiting, &n_needed) == n_needed &&
      fit_change_set_get_traits (self->waiting) == NULL)
    restore (self);
  else
    start_pairing (self, self->waiting, on_waiting_paired);
}

static void
on_twins_matched (FitSession *self, FitQuestion *question, const char *response)
{
  const Replay *replay = question->data;
  FitChangeSet *of_twins;

  if (!g_str_equal (response, "match"))
    return;
  of_twins = fit_change_pairing_rewrite (question->pairing, replay->changes);
  fit_change_set_remove_all (of_twins, replay->changes);
  fit_session_replay (self, of_twins, NULL);
  fit_session_follow_matches (self, question->pairing);
}

static void
on_twins_paired (FitSession *self, FitTask *task)
{
  FitPairing *pairing = ((Replay *) task->data)->pairing;

  /* The changes to terminals that are gone wait, and are matched when they are restored. */
  for (guint i = 0; i < pairing->pairs->len; i++)
    {
      FitPair *pair = pairing->pairs->pdata[i];

      if (pair->followers == NULL || fit_pairing_find (pairing, pair->before->key) != NULL)
        pair->is_wanted = pair->is_taken = FALSE;
    }
  if (fit_pairing_has_proposals (pairing, FALSE))
    fit_session_ask_for_matches (self, (FitQuestion){ .pairing = fit_pairing_ref (pairing),
                                                      .answered = on_twins_matched,
                                                      .data = g_steal_pointer (&task->data),
                                                      .free_data = replay_free });
}

void
fit_session_offer_to_twins (FitSession *self, const FitChangeSet *changes)
{
  const FitTraitTable *traits = fit_change_set_get_traits (changes);

  if (traits != NULL && !fit_trait_reader_finds_all (traits, self->document))
    start_pairing (self, changes, on_twins_paired);
}

static void
on_made (FitSession *self, FitTask *task)
{
  Replay *replay = task->data;

  if (replay->conflicts->len == 0)
    return;
  g_clear_pointer (&task->message, g_free);
  ask (self, replay->changes, replay->conflicts, FALSE);
}

void
fit_session_replay (FitSession *self, FitChangeSet *changes, const char *success)
{
  run (self, changes, replay_new (changes, FALSE),
       (FitTask){ .work = make_changes, .done = on_made, .message = g_strdup (success) });
}
