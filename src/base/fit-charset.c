#include "base/fit-charset.h"

#include <string.h>

#include "base/fit-code-page.h"
#include "base/fit-limits.h"
#include "base/fit-memory.h"

#define SAMPLE_BYTES 65536
/* Converted to UTF-8, a text can take this many times its memory. */
#define CONVERSION_FACTOR 3

static const struct
{
  const char *mark;
  gsize length;
  const char *charset;
} marks[] = {
  { "\xff\xfe\0\0", 4, "UTF-32LE" },
  { "\0\0\xfe\xff", 4, "UTF-32BE" },
  { "\xff\xfe", 2, "UTF-16LE" },
  { "\xfe\xff", 2, "UTF-16BE" },
};

const char *
fit_charset_detect_wide (const char *data, gsize size)
{
  gssize balance = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (marks); i++)
    if (size >= marks[i].length && memcmp (data, marks[i].mark, marks[i].length) == 0)
      return marks[i].charset;

  /* Without a mark, by the zero half of ASCII: in the first two characters, or in one of four. */
  for (gsize i = 0; i < MIN (size, SAMPLE_BYTES); i++)
    {
      if (data[i] == '\0')
        balance += i % 2 == 1 ? 1 : -1;
      if (i == 3 && ABS (balance) == 2)
        return balance > 0 ? "UTF-16LE" : "UTF-16BE";
    }
  if ((gsize) ABS (balance) <= MIN (size, SAMPLE_BYTES) / 8)
    return NULL;
  return balance > 0 ? "UTF-16LE" : "UTF-16BE";
}

char *
fit_charset_convert (const char *data, gsize size, const char *charset, gsize *n_read,
                     gsize *length)
{
  char *text = g_convert (data, (gssize) size, "UTF-8", charset, n_read, length, NULL);

  return text != NULL ? text
                      : g_convert (data, (gssize) *n_read, "UTF-8", charset, n_read, length, NULL);
}

gsize
fit_charset_measure_marks (const char *text, gsize length)
{
  const gsize step = strlen (FIT_BYTE_ORDER_MARK);
  gsize at = 0;

  while (length - at >= step && memcmp (text + at, FIT_BYTE_ORDER_MARK, step) == 0)
    at += step;
  return at;
}

/* One stray byte does not make it another encoding, in which all its accents would be garbled. */
static gboolean
is_mostly_utf8 (const char *data, gsize size)
{
  gint64 balance = 0;

  for (gsize i = 0; i < size; i++)
    if ((guchar) data[i] >= 0x80)
      {
        gboolean is_valid =
            g_unichar_validate (g_utf8_get_char_validated (data + i, (gssize) (size - i)));

        balance += is_valid ? 1 : -1;
        i += is_valid ? g_utf8_skip[(guchar) data[i]] - 1 : 0;
      }
  return balance > 0;
}

static const char *
guess_code_page (const char *data, gsize size)
{
  g_autoptr (GString) sample = g_string_new_len (data, (gssize) size);

  return fit_code_page_guess (g_string_append_c (sample, '\n'));
}

gboolean
fit_charset_decode (GBytes *bytes, gboolean may_guess, FitDecoded *decoded, GError **error)
{
  gsize size = g_bytes_get_size (bytes);
  const char *data = size > 0 ? g_bytes_get_data (bytes, NULL) : "";
  const char *charset = fit_charset_detect_wide (data, size);
  gboolean is_utf8 = charset == NULL && g_utf8_validate_len (data, size, NULL);
  g_autofree char *text = NULL;
  gsize n_read = size;
  gsize length = size;
  gsize start;

  if (!fit_memory_check (is_utf8 ? size : size * CONVERSION_FACTOR, error))
    return FALSE;
  if (charset == NULL &&
      (is_utf8 || fit_charset_measure_marks (data, size) > 0 || is_mostly_utf8 (data, size)))
    charset = "UTF-8";
  *decoded = (FitDecoded){ charset, .is_guessed = charset == NULL && may_guess };
  if (decoded->is_guessed)
    decoded->charset = guess_code_page (data, size);
  if (decoded->charset == NULL)
    return TRUE;

  text = is_utf8 ? g_strndup (data, size)
                 : fit_charset_convert (data, size, decoded->charset, &n_read, &length);
  if (text == NULL || n_read < size || !(is_utf8 || g_utf8_validate_len (text, length, NULL)))
    return TRUE;
  start = fit_charset_measure_marks (text, length);
  decoded->text = memmove (text, text + start, length - start + 1);
  text = NULL;
  return TRUE;
}

char *
fit_charset_decode_head (GBytes *head)
{
  gsize size = MIN (g_bytes_get_size (head), FIT_HEAD_BYTES);
  const char *data = g_bytes_get_data (head, NULL);
  const char *wide = fit_charset_detect_wide (data, size);
  g_autofree char *converted = NULL;
  GString *text = g_string_new (NULL);
  gsize n_read;

  if (wide != NULL)
    {
      converted = fit_charset_convert (data, size, wide, &n_read, &size);
      data = converted;
    }
  for (gsize i = fit_charset_measure_marks (data, size); i < size; i++)
    if (data[i] != '\0' && (wide != NULL || (guchar) data[i] < 0x80))
      g_string_append_c (text, data[i]);
  return g_string_free (text, FALSE);
}
