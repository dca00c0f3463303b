/* Turns a file's bytes into text in UTF-8, for every reader. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define FIT_BYTE_ORDER_MARK "\xef\xbb\xbf"

typedef struct
{
  const char *charset; /* NULL if it is not Unicode, and was not to be guessed */
  gboolean is_guessed;
  char *text; /* without a byte order mark; NULL unless all of it is text in that charset */
} FitDecoded;

/* Fails only if memory is short. */
gboolean fit_charset_decode (GBytes *bytes, gboolean may_guess, FitDecoded *decoded,
                             GError **error);
/* Enough of a file's start to tell its sort. Unless it is in a wide charset, that is only its
 * ASCII, so nothing is guessed. */
char *fit_charset_decode_head (GBytes *head);

/* The steps of decoding, for a reader that goes in pieces or has to keep the bytes. */

/* UTF-16 or UTF-32 with its byte order, as "UTF-16LE"; NULL for a charset that extends ASCII. */
const char *fit_charset_detect_wide (const char *data, gsize size);
/* Up to a character that is damaged or cut short. @n_read says how far that is. */
char *fit_charset_convert (const char *data, gsize size, const char *charset, gsize *n_read,
                           gsize *length);
/* The length of the byte order marks at the start of a text in UTF-8. */
gsize fit_charset_measure_marks (const char *text, gsize length);

G_END_DECLS
