/* What a session has to ask or tell the user before it goes on. */

#pragma once

#include "model/document/fit-change-set.h"
#include "model/match/fit-pairing.h"
#include "session/fit-task.h"

G_BEGIN_DECLS

typedef struct FitQuestion FitQuestion;

/* The names, with the responses that do something. Any other declines.
 *
 *   error, reload-failed
 *   save-changes      save, discard
 *   save-failed       save-as
 *   changed-on-disk   save-as, reload
 *   replace           replace
 *   replace-review    merge, discard
 *   recovery          restore, discard
 *   conflicts         any, once the winners are set
 *   carry-preview     carry, likewise
 *   matches           match, once the pairs are taken */
struct FitQuestion
{
  const char *name;
  char *heading; /* these two are NULL where the name says it all */
  char *body;

  GPtrArray *conflicts;  /* FitConflict */
  gboolean are_kept;     /* those that cannot be made go on waiting */
  FitDocument *trial;    /* a clone whose unsaved changes are those without a conflict, or NULL */
  FitChangeSet *winners; /* those for which the user keeps their own value */
  FitPairing *pairing;   /* whose wanted pairs the user confirms or changes */

  FitSession *session;
  void (*answered) (FitSession *session, FitQuestion *question, const char *response);
  gpointer data;
  GDestroyNotify free_data;
};

/* Takes what @question holds, and emits the session's "asked". */
void fit_question_ask (FitSession *session, FitQuestion question);
FitQuestion *fit_question_ref (FitQuestion *self);
void fit_question_unref (FitQuestion *self);
/* Only the first answer counts, and none once the session is closed. */
void fit_question_answer (FitQuestion *self, const char *response);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitQuestion, fit_question_unref)

G_END_DECLS
