/* The other names that a standard field is known by: exporters' (data/aliases.tsv) and COBie's
 * (data/cobie-columns.tsv). */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef struct
{
  char *key;        /* see fit_text_key() */
  const char *unit; /* what a plain number under that name counts; may be NULL */
} FitAlias;

/* Of FitAlias, the likeliest first; NULL if the concept has none. */
const GArray *fit_aliases_find (const char *concept_name);
/* Whether @text is an alias or a column of COBie, whatever its case, spaces and punctuation. */
gboolean fit_aliases_include (const char *text);

G_END_DECLS
