#include "app/dialogs/fit-file-chooser.h"

#include "app/dialogs/fit-dialog.h"
#include "app/workarounds/fit-dialog-mends.h"
#include "base/fit-portal.h"

typedef struct
{
  FitSession *session;
  GtkWindow *parent;
  FitSessionCommand use;
  void (*use_file) (FitSession *session, GFile *file);
} Asking;

void
fit_file_chooser_pass_on (FitSession *session, GFile *file, FitSessionCommand command)
{
  if (g_file_peek_path (file) != NULL)
    fit_session_run_command (session, command, g_file_peek_path (file));
  else
    fit_session_show_error (session, _ ("Could Not Use This File"),
                            _ ("Choose a file on this computer or on a mounted share."));
}

static void
on_response (GtkNativeDialog *chooser, int response, Asking *asking)
{
  g_autoptr (GFile) file = response == GTK_RESPONSE_ACCEPT
                               ? gtk_file_chooser_get_file (GTK_FILE_CHOOSER (chooser))
                               : NULL;

  fit_dialog_mend_file_chooser (chooser);
  if (file == NULL || fit_session_get_state (asking->session) == FIT_SESSION_CLOSED)
    fit_session_give_up_saving (asking->session);
  else if (asking->use_file != NULL)
    asking->use_file (asking->session, file);
  else
    fit_file_chooser_pass_on (asking->session, file, asking->use);
  g_object_unref (asking->parent);
  g_object_unref (asking->session);
  g_free (asking);
  g_object_unref (chooser);
}

static void
add_filters (GtkFileChooser *chooser, const FitFileRequest *request)
{
  const FitFileRequest models = { .filter = _ ("IFC models"), .suffixes = { "ifc", "ifczip" } };
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();
  g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();

  if (request->filter == NULL)
    request = &models;
  gtk_file_filter_set_name (filter, request->filter);
  for (const char *const *suffix = request->suffixes; *suffix != NULL; suffix++)
    gtk_file_filter_add_suffix (filter, *suffix);
  if (request->suffixes[0] != NULL)
    gtk_file_chooser_add_filter (chooser, filter);
  gtk_file_filter_set_name (all, _ ("All files"));
  gtk_file_filter_add_pattern (all, "*");
  gtk_file_chooser_add_filter (chooser, all);
}

/* Nothing can be saved in a lent file's folder. A portal that tells where the file really is also
 * starts its dialog there. An older one would show the made-up folder. */
static gboolean
can_start_beside (const char *path)
{
  g_autofree char *lent = fit_portal_dup_lent_neighbour (path);
  g_autofree char *host_path = lent != NULL ? fit_portal_dup_host_path (lent) : NULL;

  return g_path_is_absolute (path) && (!fit_portal_lends (path) || host_path != NULL);
}

static void
suggest (GtkFileChooser *chooser, const char *path)
{
  g_autofree char *folder_path = g_path_get_dirname (path);
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (GFile) folder = g_file_new_for_path (folder_path);

  if (can_start_beside (path) && g_file_test (folder_path, G_FILE_TEST_IS_DIR))
    gtk_file_chooser_set_current_folder (chooser, folder, NULL);
  gtk_file_chooser_set_current_name (chooser, name);
}

void
fit_file_chooser_ask (FitSession *session, const FitFileRequest *request)
{
  GtkWindow *parent = request->parent != NULL ? request->parent : fit_dialog_get_parent (session);
  const Asking asking = { g_object_ref (session), g_object_ref (parent), request->use,
                          request->use_file };
  gboolean saves = request->suggestion != NULL;
  gpointer chooser = gtk_file_chooser_native_new (
      request->title, parent, saves ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN,
      saves ? _ ("_Save") : _ ("_Open"), _ ("_Cancel"));

  add_filters (chooser, request);
  if (saves)
    suggest (chooser, request->suggestion);
  g_signal_connect (chooser, "response", G_CALLBACK (on_response),
                    g_memdup2 (&asking, sizeof asking));
  gtk_native_dialog_set_modal (chooser, TRUE);
  gtk_native_dialog_show (chooser);
}
