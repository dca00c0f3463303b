/* Asks for a file to open, or for where to save one. */

#pragma once

#include <gtk/gtk.h>

#include "session/fit-session.h"

G_BEGIN_DECLS

typedef struct
{
  const char *title;
  const char *filter; /* the name of the files with the suffixes; NULL for models */
  const char *suffixes[6];
  const char *suggestion; /* a path or a name, to ask where to save; NULL to ask what to open */
  GtkWindow *parent;      /* NULL for the session's window */
  /* Either of these. The first gets the path of a file on this computer, as a command. */
  FitSessionCommand use;
  void (*use_file) (FitSession *session, GFile *file);
} FitFileRequest;

void fit_file_chooser_ask (FitSession *session, const FitFileRequest *request);
/* Runs @command with the path of @file, or says why it has none. */
void fit_file_chooser_pass_on (FitSession *session, GFile *file, FitSessionCommand command);

G_END_DECLS
