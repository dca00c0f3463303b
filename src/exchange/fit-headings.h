/* Finds the row of headings in a sheet, and what each heading means. */

#pragma once

#include "exchange/fit-sheet.h"
#include "model/fit-document.h"
#include "model/fit-field.h"
#include "schema/fit-notation.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_HEADING_UNKNOWN,
  FIT_HEADING_ID,
  FIT_HEADING_FINGERPRINT,
  FIT_HEADING_FACT,  /* the storey and the like, which are only there to be read */
  FIT_HEADING_KEY,   /* "Set.Property" or an attribute's name, whether or not there is one */
  FIT_HEADING_LABEL, /* which field that is may differ from row to row */
} FitHeadingKind;

typedef struct
{
  guint column;
  FitHeadingKind kind;
  char *label;
  char *key;              /* of a fact or a key */
  char *unit;             /* as it is spelt; may be NULL */
  const FitField *field;  /* one that has this key or label, on any terminal; may be NULL */
  GHashTable *field_keys; /* the FitField.key of all that have this label */
  /* What the column's cells settle, or nothing. */
  char decimal_separator;
  FitDateOrder date_order;
} FitHeading;

/* The names and labels of all the fields that a model has or may have. */
typedef struct FitVocabulary FitVocabulary;

FitVocabulary *fit_vocabulary_new (FitDocument *document, GCancellable *cancellable,
                                   GError **error);
void fit_vocabulary_free (FitVocabulary *self);

/* The first row that has a heading for GlobalIds, as an index into the sheet's rows. */
gboolean fit_find_heading_row (const FitSheet *sheet, guint *index);
/* Of FitHeading, one for each cell of @row. They last as long as @vocabulary. */
GPtrArray *fit_read_headings (const FitSheetRow *row, const FitVocabulary *vocabulary);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitVocabulary, fit_vocabulary_free)

G_END_DECLS
