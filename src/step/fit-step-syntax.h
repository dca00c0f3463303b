/* Where the strings, comments, ids and keywords of ISO 10303-21 begin and end. The index and the
 * parser share these, so that they cannot disagree. No function reads at or past @end. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* #0 is a record like any other. */
#define FIT_STEP_NO_ID G_MAXUINT64

/* Ids are keys of hash tables. */
G_STATIC_ASSERT (sizeof (gpointer) == sizeof (guint64));
#define FIT_STEP_ID_KEY(id) GSIZE_TO_POINTER (id)

/* Past white space and comments. */
const char *fit_step_syntax_skip_blank (const char *at, const char *end);
const char *fit_step_syntax_skip_keyword (const char *at, const char *end);
/* From an opening apostrophe to just past the closing one, or NULL if there is none. */
const char *fit_step_syntax_skip_string (const char *at, const char *end);
/* Whether the value at @at is all that keeps a string before it closed, as the "$" in 'C:\S\',$ is.
 * @start is that of its record. */
gboolean fit_step_syntax_holds_string_closed (const char *start, const char *at);
/* From a '#' to past its digits. @id is FIT_STEP_NO_ID if there are none, or too many. */
const char *fit_step_syntax_read_id (const char *at, const char *end, guint64 *id);
/* Reads "#12 = ", and gives where the keyword starts; NULL if that is not what stands at @at. */
const char *fit_step_syntax_read_record_start (const char *at, const char *end, guint64 *id);

/* Gets a string with its apostrophes. Returning FALSE stops the search. */
typedef gboolean (*FitStepStringFunc) (const char *start, const char *end, gpointer user_data);

/* From within a statement, after any "=", to just past its semicolon; or, if that is missing, to
 * the start of the next record or of ENDSEC. NULL if the text ends first. @on_string may be NULL.
 */
const char *fit_step_syntax_skip_statement (const char *at, const char *end,
                                            FitStepStringFunc on_string, gpointer user_data);

/* The same for a text that goes on past @end, but NULL unless nothing there can change the answer.
 * @on_string may get strings of such a statement too. */
const char *fit_step_syntax_skip_certain_statement (const char *at, const char *end,
                                                    FitStepStringFunc on_string,
                                                    gpointer user_data);

/* Appends the guint64 ids that a record's text refers to. This works on damaged records too. */
void fit_step_syntax_collect_references (const char *start, const char *end, GArray *ids);

G_END_DECLS
