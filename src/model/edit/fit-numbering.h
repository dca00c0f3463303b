/* Numbers installed terminals by a pattern. The model is read once; a plan then takes only that
 * reading, so it can be made anew at each key that is typed, and carried out in any clone. */

#pragma once

#include "model/document/fit-document.h"
#include "model/edit/fit-number-pattern.h"

G_BEGIN_DECLS

/* The first is the default, as Revit has its element id in the Tag. */
typedef enum
{
  FIT_NUMBER_ASSET_IDENTIFIER,
  FIT_NUMBER_TAG_NUMBER,
  FIT_NUMBER_TAG,
  FIT_N_NUMBER_FIELDS,
} FitNumberField;

typedef struct
{
  char *key;
  char *title;
  char *location;
  char *texts[FIT_N_PLACEHOLDERS];    /* NULL for what it lacks */
  char *present[FIT_N_NUMBER_FIELDS]; /* its own values; NULL for none or a filler */
  char *number;                       /* by the plan; NULL where it keeps what it has */
} FitNumbered;

typedef struct
{
  GPtrArray *terminals; /* FitNumbered: by storey from the lowest, room and position */
  char *labels[FIT_N_NUMBER_FIELDS];
  GHashTable *borne[FIT_N_NUMBER_FIELDS]; /* what the other terminals show, folded */

  /* Of the last plan */
  FitNumberField field;
  guint n_changed;
  guint n_replaced; /* of those, the ones that have another value now */
} FitNumbering;

/* By a short name such as "TagNumber". */
gboolean fit_numbering_find_field (const char *name, FitNumberField *field, GError **error);

/* A type among the FitTerminal @selection stands for its occurrences. Their rooms should have been
 * looked for. Fails if none is installed, or if it is cancelled. */
FitNumbering *fit_numbering_new (FitDocument *document, const GPtrArray *selection,
                                 GCancellable *cancellable, GError **error);
void fit_numbering_free (FitNumbering *self);
/* By the pattern @text. Its counter runs apart for each rest, and passes over numbers that are
 * borne. With @keeps, only terminals without a value get one. If it fails, the plan changes
 * nothing. */
gboolean fit_numbering_plan (FitNumbering *self, const char *text, FitNumberField field,
                             gboolean keeps, GError **error);
/* The last plan, as one step. */
gboolean fit_numbering_apply (const FitNumbering *self, FitDocument *document,
                              GCancellable *cancellable, GError **error);
/* "Numbered 3 terminals" */
char *fit_numbering_describe_done (const FitNumbering *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitNumbering, fit_numbering_free)

G_END_DECLS
