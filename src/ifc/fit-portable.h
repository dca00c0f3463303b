/* Attributes as text that means the same outside its file, where record numbers do not.
 *
 * Units and enumerations are spelt out in place of the references to them, and can be added to any
 * model. Other references are pinned by a checksum of what they lead to, and hold only in a file
 * that still has those records under those numbers. */

#pragma once

#include "ifc/fit-records.h"

G_BEGIN_DECLS

char *fit_portable_describe (FitRecords *records, const FitStepValue *value);
/* "KEYWORD(…)" for all of @record, pinned, with its attribute @left_out unset. */
char *fit_portable_describe_record (FitRecords *records, const FitStepRecord *record,
                                    const char *left_out);

/* Remembers which records say what, so that thousands of changes need not each look. */
GHashTable *fit_portable_index_new (void);
/* What to write in @records for such a text, which may come from anywhere. Adds the units and
 * enumerations that are missing. NULL if it does not hold here. @index may be NULL. */
char *fit_portable_resolve (FitRecords *records, const char *text, GHashTable *index);
/* Any text of a value, as the first item of a record's arguments. NULL unless it is just that. */
FitStepRecord *fit_portable_parse (const char *text);

G_END_DECLS
