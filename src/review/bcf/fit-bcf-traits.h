/* A terminal's traits as part of a tag (see fit-bcf-tag.h), so that its topic can follow it to
 * another GlobalId. */

#pragma once

#include "model/document/fit-traits.h"
#include "review/bcf/fit-bcf-tag.h"

G_BEGIN_DECLS

/* Adds what @table has of @terminal to the tag that @text ends with. Takes @text. */
char *fit_bcf_traits_append (char *text, const FitTraitTable *table, const char *terminal);
/* Adds the traits of the terminal that @tag is on to @table, and what it says of that one's type
 * to @types. FALSE if it has none. */
gboolean fit_bcf_traits_read (const FitBcfTag *tag, FitTraitTable *table, FitTraitTable *types);

G_END_DECLS
