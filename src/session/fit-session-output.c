/* Looking at what a file would replace. A file chooser asks only whether to replace a name, and an
 * action with a path does not even do that. */

#include "session/fit-session-private.h"

#include "base/fit-file-identity.h"
#include "base/fit-path-text.h"
#include "model/document/fit-destination.h"

typedef struct
{
  const FitOutput *output;
  char *path;
  FitReview *review; /* a copy for the thread, if it is to be written */
  FitFileStamp seen;
} Request;

static void
request_free (gpointer data)
{
  Request *request = data;

  g_clear_object (&request->review);
  g_free (request->path);
  g_free (request);
}

static gboolean
judge (FitTask *task, GError **error)
{
  Request *request = task->data;
  FitFileSort sort = request->output->sort;

  return fit_destination_check_contents (request->path, sort, &request->seen, error) &&
         (sort != FIT_FILE_REVIEW ||
          fit_review_check_destination (request->review, request->path, task->cancellable, error));
}

static void
on_harmless (FitSession *self, FitTask *task)
{
  Request *request = task->data;

  request->output->write (self, request->path, &request->seen);
}

static void
on_answered (FitSession *self, FitQuestion *question, const char *response)
{
  Request *request = question->data;

  if (g_str_equal (response, "replace"))
    request->output->write (self, request->path, &request->seen);
  else
    fit_session_give_up_saving (self);
}

static void
ask (FitSession *self, FitTask *task, const GError *error)
{
  Request *request = g_steal_pointer (&task->data);
  g_autofree char *name = fit_path_text_name (request->path);

  fit_question_ask (self, (FitQuestion){ "replace", g_strdup_printf (_ ("Replace “%s”?"), name),
                                         g_strdup (error->message), .answered = on_answered,
                                         .data = request, .free_data = request_free });
}

void
fit_session_write_or_ask (FitSession *self, const FitOutput *output, const char *path)
{
  Request request = { output, .seen = fit_file_stamp_take (path) };
  gboolean is_own = fit_file_identity_is_same (path, fit_document_get_path (self->document)) ||
                    (output->is_the_review &&
                     fit_file_identity_is_same_place (path, fit_review_get_path (self->review)));
  g_autofree char *heading = fit_path_text_unsaved (path);
  g_autoptr (GError) error = NULL;

  if (!fit_session_check_is_not_link (self, path, &error) ||
      (!is_own && !fit_destination_check_name (path, output->sort, &error)))
    {
      if (output->refuse != NULL)
        output->refuse (self, path, error);
      else
        fit_session_show_error (self, heading, error->message);
    }
  else if (is_own || !request.seen.exists)
    output->write (self, path, &request.seen);
  else
    {
      request.path = g_strdup (path);
      request.review = output->is_the_review ? fit_review_copy (self->review) : NULL;
      fit_session_run_task (self, (FitTask){ _ ("Looking at the file…"), judge, on_harmless, ask,
                                             .data = g_memdup2 (&request, sizeof request),
                                             .free_data = request_free });
    }
}
