/* What a row held when it was exported, in one cell. It tells a cell that was edited from one that
 * was left alone, and a value that has since changed in the model from one that has not. */

#pragma once

#include "schema/fit-value.h"
#include "tables/sheet/fit-sheet.h"

G_BEGIN_DECLS

/* Of one cell that was not empty. The hashes are in base 64, and not terminated. */
typedef struct
{
  char column[6];
  char text[5];
  char value[5];
} FitCellFingerprint;

typedef struct
{
  gboolean is_guarded; /* it was exported as CSV: see fit-cell-guard.h */
  const FitCellFingerprint *cells;
  gsize n_cells;
} FitRowFingerprint;

/* @key is NULL where the column is set later, or does not matter. */
FitCellFingerprint fit_cell_fingerprint_make (const char *key, FitCellKind kind, const char *text,
                                              const FitValue *value);
void fit_cell_fingerprint_set_column (FitCellFingerprint *self, const char *key);
/* A NULL print is that of an empty cell, here and below. A number matches however a spreadsheet has
 * respelt it. */
gboolean fit_cell_fingerprint_has_text (const FitCellFingerprint *self, const char *text);
gboolean fit_cell_fingerprint_has_value (const FitCellFingerprint *self, const FitValue *value);

/* @id is that of the row. */
char *fit_row_fingerprint_format (const FitRowFingerprint *self, const char *id);
/* Fails if @text is damaged, another row's, or of a later format. @self points into @text. */
gboolean fit_row_fingerprint_parse (FitRowFingerprint *self, const char *text, const char *id,
                                    GError **error);
const FitCellFingerprint *fit_row_fingerprint_find (const FitRowFingerprint *self, const char *key);

G_END_DECLS
