/* The terminals that a form is about, and the one way from a form to the document.
 *
 * Signals:
 *   form-read ()        The terminals were too many to read at once, and their form is ready now.
 *   overrides-found ()  Likewise. */

#pragma once

#include "app/window/fit-window.h"
#include "check/rules/fit-finding.h"
#include "model/edit/fit-overrides.h"
#include "model/suggest/fit-found-values.h"
#include "schema/fit-notation.h"

G_BEGIN_DECLS

#define FIT_TYPE_SUBJECT (fit_subject_get_type ())
G_DECLARE_FINAL_TYPE (FitSubject, fit_subject, FIT, SUBJECT, GObject)

/* @terminals are FitTerminal, at least one. */
FitSubject *fit_subject_new (FitDocument *document, const GPtrArray *terminals,
                             FitUnitSystem units);
FitDocument *fit_subject_get_document (FitSubject *self);
/* Of FitTerminal. Empty once undo has taken them all away. */
const GPtrArray *fit_subject_get_terminals (FitSubject *self);
/* NULL unless there is exactly one. */
FitTerminal *fit_subject_get_only (FitSubject *self);
/* For controls that name their unit, in the language that was current when it was made. */
const FitNotation *fit_subject_get_notation (FitSubject *self);

/* Whether fit_subject_get_form() would answer at once. If not, "form-read" follows. */
gboolean fit_subject_prepare_form (FitSubject *self);
/* How far that has come, from 0 to 1. */
double fit_subject_get_progress (FitSubject *self);

/* What these give is worked out once, and lasts until fit_subject_forget(). */
/* The fields that the terminals have in common. Its terminal is the first. */
const FitForm *fit_subject_get_form (FitSubject *self);
/* NULL where there is none, and for several terminals. */
const FitFoundValue *fit_subject_find_offer (FitSubject *self, const char *key);
/* NULL where there are none, unless the subject is one type, and until all are found. */
const FitOverrides *fit_subject_find_overrides (FitSubject *self, const char *key);
/* Of FitFinding: the errors and warnings on a field, or for a NULL @key on the terminal as a whole.
 * NULL where there are none, and for several terminals. */
const GPtrArray *fit_subject_find_findings (FitSubject *self, const char *key);
/* NULL without a second language. */
const char *fit_subject_get_second_message (FitSubject *self, const FitFinding *finding);
/* As fit_list_movable(); none until all overrides are found. */
const char *const *fit_subject_get_movable (FitSubject *self);
/* Finds the rest at once, without the signal. */
void fit_subject_finish_overrides (FitSubject *self);
/* Call it when the document has changed. @changed are the FitTerminal whose own data did, or NULL
 * if anything may have. */
void fit_subject_forget (FitSubject *self, const GPtrArray *changed);

/* With its unit, and short enough for a sentence. */
char *fit_subject_quote_value (FitSubject *self, const FitField *field, const FitValue *value);

gboolean fit_subject_has_changed (FitSubject *self, const FitField *field);
/* On every terminal, as one step. In a mixed range, each keeps the limit that @value lacks. */
gboolean fit_subject_set (FitSubject *self, const FitField *field, const FitValue *value,
                          GError **error);
/* Likewise, but a long edit is only tried here, and goes on as a task of @window, unless that is
 * NULL. */
gboolean fit_subject_set_soon (FitSubject *self, FitWindow *window, const FitField *field,
                               const FitValue *value, GError **error);
/* Says whether fit_subject_set() would work on the first terminal, and changes nothing. */
gboolean fit_subject_try (FitSubject *self, const FitField *field, const FitValue *value,
                          GError **error);
/* A long one is a task of @window, as above. */
gboolean fit_subject_revert (FitSubject *self, FitWindow *window, const FitField *field,
                             GError **error);
/* Likewise. @own_name is the element type of the kind USERDEFINED, and otherwise NULL. */
gboolean fit_subject_set_kind (FitSubject *self, FitWindow *window, const char *kind,
                               const char *own_name, GError **error);
/* Says whether that would work, and changes nothing. Of very many, only the first is tried. */
gboolean fit_subject_try_kind (FitSubject *self, const char *kind, const char *own_name,
                               GError **error);

G_END_DECLS
