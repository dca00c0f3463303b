#include "session/fit-session-output.h"

#include "base/fit-file-identity.h"
#include "base/fit-i18n.h"
#include "base/fit-path-text.h"
#include "model/document/fit-destination.h"

typedef struct
{
  FitWindow *window; /* weak */
  const FitOutput *output;
  char *path;
  FitReview *review; /* a copy for the thread, if it is to be written */
  FitFileStamp seen;
  gboolean is_passed_on;
} Request;

static void
request_clear (gpointer data)
{
  Request *request = data;

  if (!request->is_passed_on && request->window != NULL && request->output->give_up != NULL)
    request->output->give_up (request->window);
  g_clear_weak_pointer (&request->window);
  g_clear_object (&request->review);
  g_free (request->path);
}

static void
request_unref (gpointer request)
{
  g_rc_box_release_full (request, request_clear);
}

static void
pass_on (Request *request)
{
  request->is_passed_on = TRUE;
  request->output->write (request->window, request->path, &request->seen);
}

static gboolean
judge (FitDocument *clone, gpointer data, GCancellable *cancellable, GError **error)
{
  Request *request = data;
  FitFileSort sort = request->output->sort;

  return fit_destination_check_contents (request->path, sort, &request->seen, error) &&
         (sort != FIT_FILE_REVIEW ||
          fit_review_check_destination (request->review, request->path, cancellable, error));
}

static void
on_response (AdwMessageDialog *dialog, const char *response, Request *request)
{
  g_signal_handlers_disconnect_by_data (dialog, request);
  if (g_str_equal (response, "replace") && request->window != NULL &&
      fit_window_get_document (request->window) != NULL)
    pass_on (request);
  g_object_set_data (G_OBJECT (dialog), "request", NULL);
}

static void
on_judged (FitWindow *window, gpointer data, const GError *error)
{
  Request *request = data;
  g_autofree char *name = fit_path_display_name (request->path);
  g_autofree char *heading = g_strdup_printf (_ ("Replace “%s”?"), name);
  AdwMessageDialog *dialog;

  if (error == NULL)
    {
      pass_on (request);
      return;
    }
  dialog = fit_window_ask (window, "dialogs/replace-dialog", heading, error->message);
  g_object_set_data_full (G_OBJECT (dialog), "request", g_rc_box_acquire (request), request_unref);
  g_signal_connect (dialog, "response", G_CALLBACK (on_response), request);
}

static void
refuse (FitWindow *window, const char *path, const GError *error)
{
  g_autofree char *name = fit_path_display_name (path);
  g_autofree char *heading = g_strdup_printf (_ ("Could Not Save “%s”"), name);

  fit_window_show_error (window, heading, error->message);
}

void
fit_write_or_ask (FitWindow *window, const FitOutput *output, const char *path)
{
  static const FitTask task = { judge, on_judged, request_unref };
  FitReview *review = output->writes_review ? fit_window_get_review (window) : NULL;
  FitFileStamp seen = fit_file_stamp_take (path);
  gboolean is_own =
      fit_file_is_same (path, fit_document_get_path (fit_window_get_document (window))) ||
      (review != NULL && fit_file_is_same_place (path, fit_review_get_path (review)));
  g_autoptr (GError) error = NULL;
  Request *request;

  if (!is_own && !fit_destination_check_name (path, output->sort, &error))
    (output->refuse != NULL ? output->refuse : refuse) (window, path, error);
  else if (is_own || !seen.exists)
    output->write (window, path, &seen);
  else
    {
      request = g_rc_box_new (Request);
      *request = (Request){ NULL, output, g_strdup (path),
                            review != NULL ? fit_review_copy (review) : NULL };
      g_set_weak_pointer (&request->window, window);
      fit_window_run_task (window, _ ("Looking at the file…"), &task, request);
    }
}
