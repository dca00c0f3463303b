/* What BCF has no place for goes in a tag at the end of a text, the one thing that every tool
 * keeps:
 *
 *   [Spillover level | fitout/1 on=0Xk… field=Pset_….SpilloverLevel at=1774965900000000]
 *
 * Before the bar stand words for people. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef struct
{
  char *text;         /* without the tag */
  char *label;        /* may be empty */
  GHashTable *values; /* by name */
} FitBcfTag;

/* Names and values follow, up to a NULL name. A NULL value is left out. */
char *fit_bcf_tag_format (const char *text, const char *label, ...) G_GNUC_NULL_TERMINATED;
/* Adds a value, unless that is NULL, to the tag that @text ends with. Takes @text. */
char *fit_bcf_tag_extend (char *text, const char *name, const char *value);
/* NULL unless @text, which may be NULL, has a tag of this version that names a terminal. */
FitBcfTag *fit_bcf_tag_parse (const char *text);
/* Takes a NULL tag, and gives NULL. */
const char *fit_bcf_tag_get (const FitBcfTag *self, const char *name);
void fit_bcf_tag_free (FitBcfTag *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitBcfTag, fit_bcf_tag_free)

G_END_DECLS
