/* What an exported sheet holds, whatever its format: a row for each terminal, and a column for each
 * field. */

#pragma once

#include "model/document/fit-document.h"
#include "model/form/fit-field.h"
#include "schema/fit-quantity.h"
#include "tables/fit-sheet.h"

G_BEGIN_DECLS

#define FIT_KEY_ID "GlobalId"
/* Starts the keys of the columns that are no fields. */
#define FIT_KEY_PREFIX "fitout:"
#define FIT_KEY_FINGERPRINT FIT_KEY_PREFIX "fingerprint"
/* In the first cell of the sheet that feeds the drop-downs. */
#define FIT_KEY_CHOICES FIT_KEY_PREFIX "choices"

typedef enum
{
  FIT_LOOK_OWN,
  FIT_LOOK_INHERITED,
  FIT_LOOK_IRREGULAR,
  FIT_LOOK_FIXED, /* it does not apply, or an import does not take it */
  FIT_N_LOOKS,
} FitLook;

typedef struct
{
  FitCellKind kind;
  FitLook look;
  char *text; /* NULL for an empty cell */
} FitExportCell;

typedef struct
{
  char *key; /* "Set.Property" for a property */
  char *label;
  const FitUnit *unit; /* may be NULL */
  FitField *field;     /* NULL for the id, the fingerprint and the like */
} FitExportColumn;

typedef struct
{
  char *title;
  GPtrArray *columns;   /* FitExportColumn: the id first, the fingerprint last */
  GPtrArray *terminals; /* FitTerminal, one for each row */
  GArray *cells;        /* FitExportCell, row after row */
  GStringChunk *texts;  /* those of the cells */
} FitExportSheet;

FitExportSheet *fit_export_sheet_new (FitDocument *document, const char *title,
                                      GPtrArray *terminals, FitUnitSystem units, gboolean is_csv,
                                      GCancellable *cancellable, GError **error);
void fit_export_sheet_free (FitExportSheet *self);
const FitExportCell *fit_export_sheet_get_cell (const FitExportSheet *self, guint row,
                                                guint column);

/* The cell for @field, in a column that names @unit or none. */
FitExportCell fit_export_cell_make (const FitField *field, const FitUnit *unit,
                                    FitUnitSystem units);
/* A copy with its measures as they are exported. With all the digits that a file has in its own
 * unit, 480 m³/h would come out as 479.999999999. @exact may be NULL. */
FitValue *fit_export_round (const FitValueSpec *spec, const FitValue *exact, FitUnitSystem units);
/* The unit that the heading of such a field names, or NULL. */
const FitUnit *fit_export_get_unit (const FitValueSpec *spec, FitUnitSystem units);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitExportSheet, fit_export_sheet_free)

G_END_DECLS
