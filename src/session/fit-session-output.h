/* Asks before a file takes the place of one of another sort, or of a review. A file chooser asks
 * only whether to replace a name, and an action with a path does not even do that. */

#pragma once

#include "app/window/fit-window-commands.h"
#include "model/document/fit-file-sort.h"

G_BEGIN_DECLS

typedef struct
{
  FitFileSort sort;
  gboolean writes_review; /* the window's own, and not findings */
  /* @replaced is the file that was judged, which need not exist. */
  void (*write) (FitWindow *window, const char *path, const FitFileStamp *replaced);
  /* These two may be NULL. The first is for a name of another sort. */
  void (*refuse) (FitWindow *window, const char *path, const GError *error);
  void (*give_up) (FitWindow *window);
} FitOutput;

/* Ends in one of the functions of @output, which must last for good. The model's own file is passed
 * on unasked, for write() to save or refuse. */
void fit_write_or_ask (FitWindow *window, const FitOutput *output, const char *path);

G_END_DECLS
