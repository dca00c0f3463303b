/* A session with a front end that only takes notes. */

#pragma once

#include "session/fit-session.h"
#include "support/test-files.h"
#include "support/test-model.h"

G_BEGIN_DECLS

typedef struct
{
  FitSession *session;
  char *path;       /* of the model */
  GQueue questions; /* FitQuestion, unanswered */
  char *told;       /* the last news */
  gboolean can_undo;
  FitFileSort path_needed;
  char *revealed; /* the field's key, "" for none, or NULL */
  gboolean refuses_typing;
} Front;

/* With init_tests(). */
void init_session_tests (int *argc, char ***argv);

/* The types "Vent" and "Spare", and @n_vents occurrences of the first: "V0", "V1"… Their keys are
 * their names in lower case. */
char *make_vents (guint n_vents);
/* It opens the test's "model.ifc", having written @text there unless that is NULL. */
Front *open_front (const char *text);
Front *open_vents (guint n_vents);
/* As in a crash: nothing is saved or discarded. */
void front_free (Front *self);

FitDocument *get_document (Front *self);
/* Runs the main loop until no job is left. */
void settle (Front *self);
/* Answers the oldest question, which must be called @name, and settles. */
void answer (Front *self, const char *name, const char *response);
/* The names of the selected terminals, with spaces between. */
char *list_selected (Front *self);
void select_vents (Front *self);
/* As the file has it now. */
char *read_saved (Front *self, const char *terminal, const char *name);

#define MAKER_NAME MAKER "Manufacturer"
#define MANY (FIT_JOB_MOST_AT_ONCE + 1)
#define assert_maker(front, terminal, expected)                                                    \
  assert_text (read_value (get_document (front), terminal, MAKER_NAME), expected)
#define WAIT_UNTIL(condition)                                                                      \
  while (!(condition))                                                                             \
  g_main_context_iteration (NULL, TRUE)

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Front, front_free)

G_END_DECLS
