/* Comparing and showing text that people wrote. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Without case, accents and character width, and with katakana as hiragana: for searching. */
char *fit_text_fold (const char *text);
/* Trimmed and then folded, for comparing whole texts. */
char *fit_text_fold_trimmed (const char *text);
/* Folded, and then only letters and digits: "Wall-hung" and "WALLHUNG" give the same. */
char *fit_text_key (const char *text);
/* For strcmp(): as the locale sorts the folded text, and with "WC 9" before "WC 10". */
char *fit_text_sort_key (const char *text);
/* Whether @c changes the direction in which the text after it is shown. */
gboolean fit_text_is_reordered_by (gunichar c);
/* Whether it has a Han character, a kana or their punctuation, to be shown in Japanese shapes.
 * @length is in bytes, or -1 for all. */
gboolean fit_text_has_japanese (const char *text, gssize length);
/* One line with no control codes or noncharacters, for a terminal, a label or a page. */
char *fit_text_printable (const char *text);
/* The same, but it keeps its lines, however they ended. NULL is taken as empty. */
char *fit_text_printable_lines (const char *text);
/* Printable, and cut with an ellipsis: for quoting in a message. */
char *fit_text_excerpt (const char *text);
/* Without white space of any script at either end. */
char *fit_text_trim (const char *text);
/* Full-width forms and superscripts as plain ones, and trimmed: for reading numbers and dates. */
char *fit_text_narrow (const char *text);
/* How many columns of a terminal @text takes. */
guint fit_text_width (const char *text);
/* The one of @candidates that takes the fewest keystrokes to reach from @text; NULL if none. */
const char *fit_text_nearest (const char *text, const GPtrArray *candidates);

G_END_DECLS
