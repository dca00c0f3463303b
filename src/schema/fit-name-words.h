/* A product's name as folded words. Every element of a model may be read so on opening, so this
 * allocates nothing. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define FIT_NAME_WORDS_MAX_BYTES 512

typedef struct
{
  /* Without case, accents and width, and with one space before and after each word. A word also
   * ends where its case or script changes, so "WashHandBasin_600" has four. */
  char text[FIT_NAME_WORDS_MAX_BYTES];
  /* Which clause each byte is in. One ends at a comma, a bracket, " - " and a number. */
  guint8 clauses[FIT_NAME_WORDS_MAX_BYTES];
  gsize length;
} FitNameWords;

/* Reads up to the colon of a "Family:Variant", and returns what follows that, or else NULL. Of a
 * long name it reads only the start. */
const char *fit_name_words_read (FitNameWords *self, const char *name);
/* Whether the script of @c puts no spaces between words. */
static inline gboolean
fit_name_words_is_spaceless (gunichar c)
{
  return c >= 0x3000;
}

G_END_DECLS
