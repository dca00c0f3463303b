/* Tells programs from documents. A model comes from others, so a click on what it names must never
 * start a program, a script, a launcher or an installer. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* How much of a file's start is looked at. */
#define FIT_PROGRAMS_HEAD_BYTES 4096

gboolean fit_programs_match_name (const char *path);
/* @is_executable is what its permissions say. */
gboolean fit_programs_match_contents (const char *head, gsize length, gboolean is_executable);

G_END_DECLS
