#include "step/fit-step-search.h"

#include <string.h>

#include "step/fit-step-syntax.h"

#define MAX_ID_DIGITS 20
#define COMPARED_DIGITS 3

/* The compiler maps these to whatever the processor has. A comparison gives -1 where it holds. */
typedef signed char Bytes __attribute__ ((vector_size (16)));

static inline Bytes
load (const char *at)
{
  Bytes bytes;

  memcpy (&bytes, at, sizeof bytes);
  return bytes;
}

static inline gboolean
has_any (Bytes bytes)
{
  guint64 halves[2];

  memcpy (halves, &bytes, sizeof halves);
  return (halves[0] | halves[1]) != 0;
}

static inline Bytes
find_digits (Bytes bytes)
{
  return (bytes > '0' - 1) & (bytes < '9' + 1);
}

gulong
fit_step_search_count_lines (const char *text, gsize offset)
{
  gulong line = 1;
  gsize i = 0;

  if (offset > 0)
    {
      line += text[0] == '\r' || text[0] == '\n';
      i = 1;
    }
  while (offset - i >= sizeof (Bytes))
    {
      Bytes counts = { 0 };

      for (guint n = 0; n < G_MAXINT8 && offset - i >= sizeof (Bytes); n++, i += sizeof (Bytes))
        counts -=
            (load (text + i) == '\r') | ((load (text + i) == '\n') & (load (text + i - 1) != '\r'));
      for (guint lane = 0; lane < sizeof (Bytes); lane++)
        line += (guchar) counts[lane];
    }
  for (; i < offset; i++)
    line += text[i] == '\r' || (text[i] == '\n' && text[i - 1] != '\r');
  return line;
}

static void
add_ids (GHashTable *ids, const char *at, const char *limit, const char *end, guint64 lowest)
{
  for (; at < limit; at++)
    {
      guint64 id;

      if (*at != '#')
        continue;
      fit_step_syntax_read_id (at, end, &id);
      if (id >= lowest && id != FIT_STEP_NO_ID)
        g_hash_table_add (ids, FIT_STEP_ID_KEY (id));
    }
}

/* Only a number that is longer than @lowest, or as long and starts no lower, needs reading. */
GHashTable *
fit_step_search_ids_from (const char *text, gsize length, guint64 lowest)
{
  GHashTable *ids = g_hash_table_new (NULL, NULL);
  const char *end = text + length;
  const char *at = text;
  char digits[MAX_ID_DIGITS + 1];
  int n_digits = g_snprintf (digits, sizeof digits, "%" G_GUINT64_FORMAT, lowest);
  Bytes first = (Bytes){ 0 } + (signed char) digits[0];
  Bytes second = (Bytes){ 0 } + (signed char) digits[1];
  Bytes third = (Bytes){ 0 } + (signed char) digits[MIN (2, n_digits)];

  for (; n_digits >= COMPARED_DIGITS && end - at > (gssize) sizeof (Bytes) + MAX_ID_DIGITS;
       at += sizeof (Bytes))
    {
      Bytes starts_lower =
          (load (at + 1) < first) |
          ((load (at + 1) == first) &
           ((load (at + 2) < second) | ((load (at + 2) == second) & (load (at + 3) < third))));

      if (G_UNLIKELY (has_any ((load (at) == '#') & find_digits (load (at + n_digits)) &
                               (find_digits (load (at + n_digits + 1)) | ~starts_lower))))
        add_ids (ids, at, at + sizeof (Bytes), end, lowest);
    }
  add_ids (ids, at, end, end, lowest);
  return ids;
}
