/* Something that is wrong with a terminal, or missing from it, and what to do about that. */

#pragma once

#include "model/form/fit-field.h"

G_BEGIN_DECLS

/* The gravest first. */
typedef enum
{
  FIT_SEVERITY_ERROR,
  FIT_SEVERITY_WARNING,
  FIT_SEVERITY_NOTE, /* worth a look; to a script it is a hint, and fails no check */
  FIT_SEVERITY_HINT, /* a value is missing */
} FitSeverity;

#define FIT_N_SEVERITIES 4

/* What is certain to put a finding right: see fit-fix.h. */
typedef enum
{
  FIT_FIX_NONE,
  FIT_FIX_REWRITE, /* in the standard's kind, data type and spelling */
  FIT_FIX_RENAME,  /* to this version's name */
  FIT_FIX_MERGE,   /* copies that agree */
  FIT_FIX_MOVE,    /* to where this version keeps it */
} FitFix;

typedef struct
{
  /* Of the form that was checked. NULL where it is about the terminal as a whole. */
  const FitField *field;
  const char *rule; /* a stable name, and a static string */
  FitSeverity severity;
  char *message;
  gboolean is_irregularity; /* the field says so itself: see FitIrregularity */
  FitFix fix;
} FitFinding;

GPtrArray *fit_findings_new (void);
/* Copies @message. */
FitFinding *fit_findings_add (GPtrArray *findings, const FitField *field, const char *rule,
                              FitSeverity severity, const char *message);
FitFinding *fit_findings_add_printf (GPtrArray *findings, const FitField *field, const char *rule,
                                     FitSeverity severity, const char *format, ...)
    G_GNUC_PRINTF (5, 6);

/* "error", "warning" or "hint" */
const char *fit_severity_get_name (FitSeverity severity);
/* Translated: "Error". */
const char *fit_severity_get_label (FitSeverity severity);

G_END_DECLS
