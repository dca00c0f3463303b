/* One pass over a model for a report: which terminals share a data sheet, in what order they come,
 * and what the checks say of them. Its words are in the current language, but its order is the same
 * in all. */

#pragma once

#include "check/fit-completeness.h"
#include "check/rules/fit-finding.h"
#include "report/fit-register.h"

G_BEGIN_DECLS

/* Any but a missing value. */
typedef struct
{
  FitTerminal *terminal;
  FitSeverity severity;
  const char *label; /* of its field; may be NULL */
  const char *message;
} FitSurveyFinding;

/* A type with its occurrences; or the terminals of one kind that have no type; or the candidates.
 */
typedef struct
{
  FitTerminal *type;            /* may be NULL */
  const FitTerminal *specimen;  /* has the sheet's family and kind */
  GPtrArray *installed;         /* FitTerminal, by storey, room and name */
  FitCompleteness completeness; /* the type's own, or else that of its terminals together */
  FitCompleteness handover;     /* of all its terminals */
  GPtrArray *overriding;        /* those installed that have a fit_survey_is_override() */
  guint counts[FIT_N_SEVERITIES];
} FitSurveySheet;

typedef struct
{
  GPtrArray *sheets;    /* FitSurveySheet */
  GPtrArray *terminals; /* all of them, sheet by sheet */
  GArray *faults;       /* FitSurveyFinding, in that order */
  guint n_in_role[FIT_ROLE_CANDIDATE + 1];
  guint counts[FIT_N_SEVERITIES];
  FitCompleteness completeness;
  FitCompleteness handover;
  gboolean with_register;
  GPtrArray *results;    /* FitIdsResult; NULL without requirements */
  GArray *register_rows; /* FitRegisterRow, sorted; empty unless with_register */
  GStringChunk *strings;
} FitSurvey;

FitSurvey *fit_survey_new (FitDocument *document, gboolean with_register, GCancellable *cancellable,
                           GError **error);
void fit_survey_free (FitSurvey *self);
/* Whether this property of an installed terminal belongs on its type's data sheet. */
gboolean fit_survey_is_override (const FitSurvey *self, const FitField *field);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitSurvey, fit_survey_free)

G_END_DECLS
