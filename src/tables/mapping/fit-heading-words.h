/* What suppliers write above their columns, from data/headings.tsv. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef enum
{
  FIT_ABOUT_UNKNOWN,
  FIT_ABOUT_KEY,     /* which terminal is meant, or else nothing that a guess may overwrite */
  FIT_ABOUT_PRODUCT, /* the same for all that is installed as one type */
  FIT_ABOUT_UNIT,
} FitAbout;

/* The short name, key or concept that @heading says, or NULL. */
const char *fit_heading_words_find (const char *heading);
/* @name is one of those, or anything else, or NULL. */
FitAbout fit_heading_words_get_about (const char *name);
/* Gives what may be a unit at the end of @heading, as in "Flow [l/s]" or "Flow in l/s", or NULL.
 * Then @stem gets what is before it, and @is_bracketed, which may be NULL, how it was set off. */
char *fit_heading_words_split_unit (const char *heading, char **stem, gboolean *is_bracketed);

G_END_DECLS
