/* Something that the user has asked for, and waits for. The caller fills in what applies, and a
 * session runs it: see fit_session_run_task(). It takes the strings and the data. */

#pragma once

#include "model/document/fit-document.h"
#include "schema/fit-quantity.h"

G_BEGIN_DECLS

typedef struct _FitSession FitSession;
typedef struct FitTask FitTask;

struct FitTask
{
  const char *title; /* beside the progress of a task that does not edit */
  /* It may run in a thread, and must touch nothing but this struct and the data. */
  gboolean (*work) (FitTask *task, GError **error);
  /* One of these follows on the main loop, unless the task is cancelled. Both may be NULL. */
  void (*done) (FitSession *session, FitTask *task);
  void (*failed) (FitSession *session, FitTask *task, const GError *error);
  char *failure; /* without failed(), the heading of the error; NULL for "Nothing Was Changed" */

  /* Of FitTerminal. The work finds here those of them that its document has, and at least one. */
  const GPtrArray *terminals;
  guint size;           /* how many things it touches, if that is more than the terminals */
  gboolean names_rooms; /* its document must have the linked models, even just after opening */
  char *argument;
  gpointer data; /* the work may set it */
  GDestroyNotify free_data;

  /* For the work. In a thread, the document is a clone. */
  FitDocument *document;
  GCancellable *cancellable;
  FitUnitSystem units;

  /* The caller, the work or done() may set these, for when it has succeeded. */
  char *message;
  char *key_to_select;
};

/* For one that no session has taken. */
void fit_task_clear (FitTask *self);

G_END_DECLS
