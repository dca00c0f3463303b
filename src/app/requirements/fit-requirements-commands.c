#include "app/requirements/fit-requirements-commands.h"

#include "app/requirements/fit-requirements-dialog.h"
#include "base/fit-path-text.h"
#include "check/ids/fit-ids-store.h"

typedef struct
{
  char *path;
  FitIds *ids;
} Loading;

static void
loading_free (gpointer data)
{
  Loading *self = data;

  g_clear_pointer (&self->ids, fit_ids_unref);
  g_free (self->path);
  g_free (self);
}

static void
remember (FitWindow *window)
{
  FitDocument *document = fit_window_get_document (window);
  const char *path = document != NULL ? fit_document_get_path (document) : NULL;
  g_autoptr (GError) error = NULL;
  g_autofree char *message = NULL;

  if (path == NULL || fit_ids_store_remember (path, fit_ids_of_document (document), &error))
    return;
  message = g_strdup_printf (_ ("Could not remember the requirements: %s"), error->message);
  fit_window_toast (window, message);
}

/* Under a new name, the model takes its requirements along. */
static void
on_saved (FitDocument *document, FitWindow *window)
{
  if (fit_ids_of_document (document) != NULL)
    remember (window);
}

void
fit_requirements_restore (FitWindow *window)
{
  FitDocument *document = fit_window_get_document (window);
  const char *path = fit_document_get_path (document);
  g_autoptr (GError) error = NULL;
  g_autoptr (FitIds) ids = path != NULL ? fit_ids_store_recall (path, &error) : NULL;

  fit_requirements_dialog_close (window);
  fit_ids_attach (ids, document);
  g_signal_connect_object (document, "saved", G_CALLBACK (on_saved), window, 0);
  if (error != NULL)
    fit_window_show_error (window, _ ("Could Not Load the Requirements"), error->message);
}

/* An IDS that cannot be applied to this model is refused before any form depends on it. */
static gboolean
read_and_validate (FitDocument *clone, gpointer data, GCancellable *cancellable, GError **error)
{
  Loading *loading = data;
  g_autoptr (GPtrArray) results = NULL;

  loading->ids =
      loading->path != NULL ? fit_ids_load (loading->path, error) : fit_ids_new_example ();
  if (loading->ids != NULL)
    results = fit_ids_validate (loading->ids, clone, cancellable, error);
  return results != NULL;
}

static void
on_loaded (FitWindow *window, gpointer data, const GError *error)
{
  Loading *loading = data;
  g_autofree char *name = fit_path_display_name (loading->path != NULL ? loading->path : "");
  g_autofree char *refusal = NULL;

  if (error != NULL)
    refusal = g_strdup_printf (_ ("Could not load “%s”. %s"), name, error->message);
  else
    {
      fit_ids_attach (loading->ids, fit_window_get_document (window));
      remember (window);
    }
  fit_requirements_dialog_present (window, refusal);
}

static void
load (FitWindow *window, const char *path)
{
  static const FitTask task = { read_and_validate, on_loaded, loading_free };
  Loading *loading = g_new0 (Loading, 1);

  loading->path = g_strdup (path);
  fit_window_run_task (window, _ ("Checking the requirements…"), &task, loading);
}

static void
show (FitWindow *window, const char *argument)
{
  fit_requirements_dialog_present (window, NULL);
}

static void
unload (FitWindow *window, const char *argument)
{
  fit_ids_attach (NULL, fit_window_get_document (window));
  remember (window);
}

void
fit_requirements_add_commands (FitWindow *window)
{
  static const FitCommandEntry entries[] = {
    { "requirements", show },
    { "load-requirements", load, TRUE },
    { "load-example-requirements", load },
    { "remove-requirements", unload },
  };

  fit_window_add_commands (window, entries, G_N_ELEMENTS (entries));
}
