/* The strings of ISO 10303-21, with all their escapes, to and from UTF-8. */

#pragma once

#include "step/fit-step-encoding.h"

G_BEGIN_DECLS

/* @text is what stands between the apostrophes. Always gives valid UTF-8: a backslash that starts
 * no escape is itself, and bytes that mean nothing become U+FFFD. */
char *fit_step_string_decode (const char *text, gsize length, const FitEncoding *encoding);
/* Appends valid UTF-8 as a string in ASCII, with its apostrophes. */
void fit_step_string_append (GString *out, const char *text);

/* Whether @text has bytes that are not UTF-8, or 8-bit escapes: both depend on an encoding. */
gboolean fit_step_string_needs_encoding (const char *text, gsize length);
/* The bytes that @text's plain characters and 8-bit escapes stand for. */
GString *fit_step_string_get_escaped_bytes (const char *text, gsize length);
/* Whether @bytes are UTF-8 beyond ASCII, and hardly Latin-1 that happens to be valid as that. */
gboolean fit_step_string_looks_like_utf8 (const char *bytes, gsize length);

G_END_DECLS
