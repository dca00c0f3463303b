/* Commenting on the selection, and judging it. */

#include "session/fit-session-private.h"

#include "base/fit-progress.h"
#include "session/fit-settings.h"

typedef struct
{
  FitReview *review;
  FitDocument *document;
  GPtrArray *left; /* FitTerminal */
  GSourceOnceFunc done;
  gpointer owner;
} Weighing;

static gboolean
announce (gpointer session)
{
  FIT_SESSION (session)->review_source = 0;
  g_signal_emit_by_name (session, "review-changed");
  return G_SOURCE_REMOVE;
}

static void
queue_announcement (FitSession *self)
{
  if (self->review_source == 0)
    self->review_source = g_idle_add_full (G_PRIORITY_HIGH_IDLE, announce, self, NULL);
}

void
fit_session_set_review (FitSession *self, FitReview *review)
{
  if (self->review != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->review, self);
      queue_announcement (self);
    }
  g_set_object (&self->review, review);
  g_signal_connect_object (review, "changed", G_CALLBACK (queue_announcement), self,
                           G_CONNECT_SWAPPED);
}

FitReview *
fit_session_get_review (FitSession *self)
{
  return self->review;
}

FitCommentDraft *
fit_session_get_draft (FitSession *self)
{
  return self->draft;
}

const GPtrArray *
fit_session_get_authors (FitSession *self)
{
  return self->authors;
}

gboolean
fit_session_has_unsaved_review (FitSession *self)
{
  return fit_review_is_modified (self->review) || !fit_comment_draft_is_blank (self->draft);
}

/* The author's name, which from now on is among those who have taken a turn. */
static char *
sign (FitSession *self)
{
  char *author = fit_settings_dup_author ();

  if (!g_ptr_array_find_with_equal_func (self->authors, author, g_str_equal, NULL))
    g_ptr_array_add (self->authors, g_strdup (author));
  return author;
}

gboolean
fit_session_post_comment (FitSession *self)
{
  const GPtrArray *terminals = fit_session_get_selection (self);
  guint count = terminals->len;
  g_autofree char *author = fit_comment_draft_is_blank (self->draft) ? NULL : sign (self);
  g_autoptr (GError) error = NULL;
  g_autofree char *message = NULL;

  if (!fit_comment_draft_post (self->draft, self->review, self->document, terminals, author,
                               &error))
    {
      fit_session_show_view (self, "review");
      fit_session_tell (self, error->message);
      return FALSE;
    }
  /* Otherwise it is there to be seen. */
  if (author == NULL || (count == 1 && g_str_equal (self->view, "review")))
    return TRUE;
  message = g_strdup_printf (
      fit_ngettext ("Comment added to %u terminal", "Comment added to %u terminals", count), count);
  fit_session_tell (self, message);
  return TRUE;
}

static gboolean
approve_apart (FitTask *task, GError **error)
{
  for (guint i = 0; i < task->terminals->len; i++)
    {
      if (!fit_progress_report (task->cancellable, i, task->terminals->len, error))
        return FALSE;
      fit_review_set_verdict (task->data, task->document, task->terminals->pdata[i], task->argument,
                              FIT_VERDICT_APPROVED);
    }
  return TRUE;
}

static void
on_approved (FitSession *self, FitTask *task)
{
  fit_review_merge (self->review, task->data);
}

void
fit_session_give_verdict (FitSession *self, FitVerdict verdict)
{
  const GPtrArray *terminals = fit_session_get_selection (self);
  g_autofree char *author = sign (self);

  if (!fit_session_post_comment (self))
    return;
  /* Only an approval reads the terminal's values. */
  if (verdict == FIT_VERDICT_APPROVED && terminals->len > FIT_JOB_MOST_AT_ONCE)
    fit_session_run_task (self,
                          (FitTask){ _ ("Approving…"), approve_apart, on_approved,
                                     .terminals = terminals, .argument = g_steal_pointer (&author),
                                     .data = fit_review_new (), .free_data = g_object_unref });
  else
    for (guint i = 0; i < terminals->len; i++)
      fit_review_set_verdict (self->review, self->document, terminals->pdata[i], author, verdict);
}

static void
weighing_free (gpointer data)
{
  Weighing *weighing = data;

  g_ptr_array_unref (weighing->left);
  g_object_unref (weighing->document);
  g_object_unref (weighing->review);
  g_free (weighing);
}

static gboolean
weigh_one (gpointer data, gint64 deadline)
{
  Weighing *weighing = data;
  GPtrArray *left = weighing->left;
  FitTerminal *terminal = left->len > 0 ? g_ptr_array_remove_index (left, left->len - 1) : NULL;

  if (terminal != NULL && !terminal->is_gone)
    fit_review_get_state (weighing->review, weighing->document, terminal);
  return left->len > 0;
}

static void
on_weighed (gpointer weighing)
{
  ((Weighing *) weighing)->done (((Weighing *) weighing)->owner);
}

void
fit_session_weigh_verdicts (FitSession *self, const GPtrArray *terminals, FitJob **slot,
                            GSourceOnceFunc done, gpointer owner)
{
  Weighing *weighing = g_new (Weighing, 1);

  *weighing = (Weighing){ g_object_ref (self->review), g_object_ref (self->document),
                          g_ptr_array_copy ((GPtrArray *) terminals, NULL, NULL), done, owner };
  fit_job_cancel (slot);
  fit_job_run_in_slices (slot, G_PRIORITY_DEFAULT_IDLE, weigh_one, on_weighed, weighing);
  g_object_set_data_full (G_OBJECT (*slot), "weighing", weighing, weighing_free);
  fit_job_run_slice (slot);
}
