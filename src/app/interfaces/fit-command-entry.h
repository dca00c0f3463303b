/* A command of the window. Each folder that has any exports a table of them, which ends in one
 * without a name. */

#pragma once

#include "session/fit-session.h"

G_BEGIN_DECLS

/* The action "win.<name>". It is enabled while a model is open and no long work runs, and what is
 * being typed is committed before it runs. */
typedef struct
{
  const char *name;
  FitSessionCommand run;
  gboolean takes_argument;                   /* a string; otherwise the argument is NULL */
  gboolean (*applies) (FitSession *session); /* NULL if it always does */
} FitCommandEntry;

extern const FitCommandEntry fit_carry_commands[];
extern const FitCommandEntry fit_cobie_commands[];
extern const FitCommandEntry fit_definitions_commands[];
extern const FitCommandEntry fit_findings_commands[];
extern const FitCommandEntry fit_links_commands[];
extern const FitCommandEntry fit_others_commands[];
extern const FitCommandEntry fit_ref_commands[];
extern const FitCommandEntry fit_report_commands[];
extern const FitCommandEntry fit_requirements_commands[];
extern const FitCommandEntry fit_review_commands[];
extern const FitCommandEntry fit_sidebar_commands[];
extern const FitCommandEntry fit_spreadsheet_commands[];
extern const FitCommandEntry fit_table_commands[];
extern const FitCommandEntry fit_tidy_commands[];

G_END_DECLS
