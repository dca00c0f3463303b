/* What a window offers to the commands that work on its model, each of which has a folder of its
 * own. */

#pragma once

#include "app/window/fit-window.h"
#include "model/document/fit-document.h"
#include "review/fit-review.h"
#include "session/fit-session-review.h"

G_BEGIN_DECLS

/* The action "win.<name>". It is enabled while a model is open and no job or task runs, and what is
 * being typed is committed before it runs. */
typedef struct
{
  const char *name;
  void (*run) (FitWindow *window, const char *argument);
  gboolean takes_argument;                 /* a string; otherwise the argument is NULL */
  gboolean (*applies) (FitWindow *window); /* to the selection; NULL if it always does */
} FitCommandEntry;

/* @entries must last for good. */
void fit_window_add_commands (FitWindow *self, const FitCommandEntry *entries, gsize n_entries);

/* NULL once the window is closed. A reload gives the window another. */
FitDocument *fit_window_get_document (FitWindow *self);
char *fit_window_get_model_name (FitWindow *self);
/* Opening a review gives the window another. */
FitReview *fit_window_get_review (FitWindow *self);
/* What changes are shown against: the file as it was opened, or the version that the user chose.
 * Clone it for a thread. */
FitDocument *fit_window_get_baseline (FitWindow *self);
/* The name of that version's file, or NULL for the file as it was opened. */
const char *fit_window_get_baseline_name (FitWindow *self);
FitReviewDesk *fit_window_get_desk (FitWindow *self);
/* Of FitTerminal. It lasts until the selection changes. */
const GPtrArray *fit_window_get_selection (FitWindow *self);
/* These fail, and show why, while something that was typed is refused. */
gboolean fit_window_commit (FitWindow *self);
/* Adds the comment that is being typed, if there is one. Changing the selection does so too. */
gboolean fit_window_post_comment (FitWindow *self);
gboolean fit_window_select (FitWindow *self, FitTerminal *terminal);
gboolean fit_window_select_all (FitWindow *self, const GPtrArray *terminals);
/* Selects @terminal, shows its form, and goes to the field of that FitField.key, which may be NULL.
 */
gboolean fit_window_show_field (FitWindow *self, FitTerminal *terminal, const char *key);

/* All texts here are plain. */
void fit_window_toast (FitWindow *self, const char *text);
/* For an edit that has just been made. */
void fit_window_toast_with_undo (FitWindow *self, const char *text);
void fit_window_show_error (FitWindow *self, const char *heading, const char *body);
/* Shows the AdwMessageDialog "dialog" of @name.ui. @heading and @body replace its own unless NULL.
 */
AdwMessageDialog *fit_window_ask (FitWindow *self, const char *name, const char *heading,
                                  const char *body);
/* Takes @changes and makes them as one step, soon. Then it lists the conflicts or, if there are
 * none, toasts @success. */
void fit_window_replay (FitWindow *self, FitChangeSet *changes, const char *success);
/* Stores @changes, which could not be made, and offers them until the user restores or discards
 * them. */
void fit_window_keep_waiting (FitWindow *self, const FitChangeSet *changes);

typedef struct
{
  /* In a thread, on a clone of the document. See fit_progress_report() for @cancellable. */
  gboolean (*work) (FitDocument *clone, gpointer data, GCancellable *cancellable, GError **error);
  /* Afterwards; @error is NULL if the work succeeded. Not called if the task was cancelled, which
   * closing or reloading does too. */
  void (*done) (FitWindow *window, gpointer data, const GError *error);
  GDestroyNotify free_data;
} FitTask;

/* Shows @title, progress and Cancel if it takes long. Starting another cancels it. */
void fit_window_run_task (FitWindow *self, const char *title, const FitTask *task, gpointer data);
/* Whether so many terminals or changes are worth a thread. */
gboolean fit_edit_is_long (guint size);
/* Likewise for a task that edits, as one step to undo. If its @size is long, its work is on a
 * clone, whose edits the model takes over before done(), and until then nothing else can edit or
 * save. Otherwise it all happens at once. Either way the work must find terminals by their keys. */
void fit_window_run_edit (FitWindow *self, guint size, const FitTask *task, gpointer data);
/* The keys of the FitTerminal @terminals, and those terminals again in another copy. */
GStrv fit_list_keys (const GPtrArray *terminals);
GPtrArray *fit_look_up_keys (FitDocument *document, GStrv keys);

G_END_DECLS
