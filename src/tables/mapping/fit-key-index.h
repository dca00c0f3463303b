/* Finds the terminal that a cell means by its tag, serial number or the like, though a person has
 * typed it and a spreadsheet has taken it for a number. */

#pragma once

#include "model/document/fit-document.h"
#include "tables/sheet/fit-sheet.h"

G_BEGIN_DECLS

#define FIT_KEY_TYPE "Type"

typedef struct
{
  guint count;          /* how many terminals fit; the rest is about the first */
  const char *terminal; /* its key */
  const FitFamily *family;
  gboolean is_type;
} FitKeyMatch;

typedef struct FitKeyIndex FitKeyIndex;

/* What terminals are usually known by, the likeliest first. NULL-terminated. */
const char *const *fit_key_index_list_keys (void);
/* @key itself unless it is one of those. */
const char *fit_key_index_get_label (const char *key);

/* @key is one of those, or the name of any field. It outlasts @document. NULL if it is cancelled.
 */
FitKeyIndex *fit_key_index_new (FitDocument *document, const char *key, GCancellable *cancellable,
                                GError **error);
void fit_key_index_free (FitKeyIndex *self);
gboolean fit_key_index_is_empty (const FitKeyIndex *self);
/* The closest spelling that fits any terminal decides. */
FitKeyMatch fit_key_index_find (const FitKeyIndex *self, const FitCell *cell);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitKeyIndex, fit_key_index_free)

G_END_DECLS
