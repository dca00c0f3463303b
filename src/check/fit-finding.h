/* Something that is wrong with a field, and what to do about it. */

#pragma once

#include "model/fit-field.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_SEVERITY_ERROR,
  FIT_SEVERITY_WARNING,
} FitSeverity;

typedef struct
{
  const FitField *field; /* of the form that was checked */
  const char *rule;      /* a stable name */
  FitSeverity severity;
  char *message;
  gboolean is_irregularity; /* the field says so itself: see FitIrregularity */
} FitFinding;

GPtrArray *fit_findings_new (void);
FitFinding *fit_findings_add (GPtrArray *findings, const FitField *field, const char *rule,
                              FitSeverity severity, const char *message);
const char *fit_severity_get_name (FitSeverity severity);

G_END_DECLS
