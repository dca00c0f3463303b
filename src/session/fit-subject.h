/* The terminals that a form is about, and the one way from a form to the document.
 *
 * Signals:
 *   form-read ()        The terminals were too many to read at once, and their form is ready now.
 *   overrides-found ()  Likewise. */

#pragma once

#include "check/rules/fit-finding.h"
#include "ifc/fit-external-ref.h"
#include "model/edit/fit-overrides.h"
#include "model/suggest/fit-found-values.h"
#include "schema/fit-value-notation.h"
#include "session/fit-session.h"

G_BEGIN_DECLS

#define FIT_TYPE_SUBJECT (fit_subject_get_type ())
G_DECLARE_FINAL_TYPE (FitSubject, fit_subject, FIT, SUBJECT, GObject)

/* The selection as it is now, which is not empty. */
FitSubject *fit_subject_new (FitSession *session);
FitSession *fit_subject_get_session (FitSubject *self);
FitDocument *fit_subject_get_document (FitSubject *self);
/* Of FitTerminal. Empty once undo has taken them all away. */
const GPtrArray *fit_subject_get_terminals (FitSubject *self);
/* NULL unless there is exactly one. */
FitTerminal *fit_subject_get_only (FitSubject *self);
/* The terminal after or before them in the list that is, like the first, a type or not, and has the
 * field with @key unless that is NULL. NULL if there is none. */
FitTerminal *fit_subject_find_neighbour (FitSubject *self, const char *key, gboolean goes_back);
/* For controls that name their unit, in the language that was current when it was made. */
const FitNotation *fit_subject_get_notation (FitSubject *self);

/* Whether fit_subject_get_form() would answer at once. If not, "form-read" follows. */
gboolean fit_subject_prepare_form (FitSubject *self);
/* The job that it is waiting for then. */
FitJob *fit_subject_get_job (FitSubject *self);

/* What these give is worked out once, and lasts until fit_subject_forget(). */
/* The fields that the terminals have in common. Its terminal is the first. */
const FitForm *fit_subject_get_form (FitSubject *self);
/* NULL where there is none, and for several terminals. */
const FitFoundValue *fit_subject_find_offer (FitSubject *self, const char *key);
/* NULL where there are none, unless the subject is one type, and until all are found. */
const FitOverrides *fit_subject_find_overrides (FitSubject *self, const char *key);
/* Of FitFinding: the errors and warnings. NULL for several terminals. */
const GPtrArray *fit_subject_get_findings (FitSubject *self);
/* Those on a field, or for a NULL @key on the terminal as a whole. NULL where there are none. */
const GPtrArray *fit_subject_find_findings (FitSubject *self, const char *key);
/* NULL without a second language. */
const char *fit_subject_get_second_message (FitSubject *self, const FitFinding *finding);
/* As fit_overrides_list_movable_among(); none until all overrides are found. */
const char *const *fit_subject_get_movable (FitSubject *self);
/* Finds the rest at once. */
void fit_subject_finish_overrides (FitSubject *self);
/* Call it when the document has changed. @changed are the FitTerminal whose own data did, or NULL
 * if anything may have. */
void fit_subject_forget (FitSubject *self, const GPtrArray *changed);

/* With its unit, and short enough for a sentence. */
char *fit_subject_quote_value (FitSubject *self, const FitField *field, const FitValue *value);

gboolean fit_subject_has_changed (FitSubject *self, const FitField *field);

/* These three edit every terminal, as one step. A long edit is only tried here, on the first, and
 * goes on in the session. */
gboolean fit_subject_set (FitSubject *self, const FitField *field, const FitValue *value,
                          GError **error);
gboolean fit_subject_revert (FitSubject *self, const FitField *field, GError **error);
/* @own_name is the element type of the kind USERDEFINED, and otherwise NULL. */
gboolean fit_subject_set_kind (FitSubject *self, const char *kind, const char *own_name,
                               GError **error);
/* Likewise takes away @former, or gives @ref, or both in one. */
gboolean fit_subject_replace_ref (FitSubject *self, const FitExternalRef *former,
                                  const FitExternalRef *ref, GError **error);
/* fit_subject_set() as a task, for any of the FitTerminal @terminals. */
FitTask fit_subject_make_setting (const GPtrArray *terminals, const FitField *field,
                                  const FitValue *value);
/* These two say whether that would start, and change nothing. */
gboolean fit_subject_try (FitSubject *self, const FitField *field, const FitValue *value,
                          GError **error);
gboolean fit_subject_try_kind (FitSubject *self, const char *kind, const char *own_name,
                               GError **error);

G_END_DECLS
