/* Which terminal each row of Type or Component is about: by its ExtIdentifier, and then by a name
 * that only one row and one terminal have. */

#pragma once

#include "tables/cobie/fit-cobie-table.h"

G_BEGIN_DECLS

/* Items by a name, which is looked up as it is spelt and then as fit_cobie_table_fold_name() gives
 * it. */
typedef struct FitCobieIndex FitCobieIndex;

FitCobieIndex *fit_cobie_index_new (void);
void fit_cobie_index_free (FitCobieIndex *self);
/* These two take a NULL @name. */
void fit_cobie_index_add (FitCobieIndex *self, const char *name, gconstpointer item);
/* NULL unless just one has it. @count, which may be NULL, is 0, 1, or 2 for several. */
gpointer fit_cobie_index_find (const FitCobieIndex *self, const char *name, guint *count);

typedef struct
{
  const FitCobieTable *table;
  FitTerminal **terminals;  /* for each row; NULL where it has none */
  GHashTable *matched;      /* those FitTerminal */
  FitCobieIndex *rows;      /* by a row's Name, its place in @terminals */
  FitCobieIndex *unmatched; /* by their names, the terminals that no ExtIdentifier names */
  guint n_others;           /* rows about other equipment */
} FitCobieMatch;

/* A row that could mean several terminals gets none, and a note in @log. A row of Type may name an
 * occurrence by its ExtIdentifier, as Fitout writes one for each that has no type. */
FitCobieMatch *fit_cobie_match_new (const FitCobieTable *table, FitDocument *document,
                                    FitImportLog *log);
void fit_cobie_match_free (FitCobieMatch *self);
/* That of the row which has @name. @is_row says whether any has, and may be NULL. */
FitTerminal *fit_cobie_match_find (const FitCobieMatch *self, const char *name, gboolean *is_row);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitCobieIndex, fit_cobie_index_free)

G_END_DECLS
