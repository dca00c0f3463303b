/* How ready a terminal is to be handed over: whether those who maintain it will know who made it,
 * which model it is, its warranty, its serial number, when it was installed and in which room.
 * Where the document has an owner's requirements, those count in place of these. */

#pragma once

#include "check/fit-completeness.h"

G_BEGIN_DECLS

#define FIT_RULE_MISSING_FOR_HANDOVER "missing-for-handover"

/* Counts an installed terminal's facts, inherited or not, and a type's only while nothing is
 * installed as it. Appends a hint to @findings for each that is best entered on this terminal. */
FitCompleteness fit_handover_check_form (const FitForm *form, GPtrArray *findings);
/* Appends "Handover 75%" to a line of facts, unless nothing is expected. */
void fit_handover_append (GString *line, FitCompleteness handover);

G_END_DECLS
