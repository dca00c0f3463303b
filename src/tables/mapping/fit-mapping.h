/* How one sheet of somebody else's table is to be read: where its headings are, which column tells
 * the terminals apart, and the field and unit of each other column. */

#pragma once

#include "schema/fit-value-notation.h"
#include "tables/mapping/fit-field-choices.h"
#include "tables/sheet/fit-sheet.h"

G_BEGIN_DECLS

/* Those further to the right are left out. */
#define FIT_MAX_MAPPED_COLUMNS 500

typedef struct
{
  guint first;             /* in the sheet */
  guint last;              /* the same, unless its heading is merged across */
  char *heading;           /* on one line, with a group above and a unit below; may be "" */
  const char *own_heading; /* only its cell in the row of headings */
  gboolean has_cells;

  const FitFieldChoice *choice; /* NULL to leave it out */
  char *unit;                   /* NULL where each cell names its own */
} FitMappedColumn;

typedef struct
{
  const FitSheet *sheet;
  guint heading_index; /* these two into its rows */
  guint first_index;
  GPtrArray *columns; /* FitMappedColumn, at least one */
  gboolean has_more_columns;

  FitMappedColumn *key_column;
  const char *key; /* for fit_key_index_new(); interned */
  /* 0 and unknown where each column's cells have to settle it. */
  char decimal_separator;
  FitDateOrder date_order;
} FitMapping;

/* With every column left out, and the first as the Tag. NULL if the row at @heading_index has
 * nothing within the limit. @sheet and @choices must outlast it. */
FitMapping *fit_mapping_new (const FitSheet *sheet, guint heading_index,
                             const FitFieldChoices *choices);
void fit_mapping_free (FitMapping *self);

const FitSheetRow *fit_mapping_get_heading_row (const FitMapping *self);
gboolean fit_mapping_has_fields (const FitMapping *self);
/* The first few different ones of @column, as a printable line. */
char *fit_mapping_dup_samples (const FitMapping *self, const FitMappedColumn *column);
/* A cell of @column that cannot be read for lack of a unit, or NULL. */
const FitCell *fit_mapping_find_bare_number (const FitMapping *self, const FitMappedColumn *column);

/* With the unit that its heading names. @choice may be NULL. */
void fit_mapped_column_choose (FitMappedColumn *self, const FitFieldChoice *choice);
/* NULL for an empty one. */
const FitCell *fit_mapped_column_find_cell (const FitMappedColumn *self, const FitSheetRow *row);
/* "C" */
char *fit_mapped_column_dup_letters (const FitMappedColumn *self);
/* Its heading, or else "Column C"; printable. */
char *fit_mapped_column_dup_title (const FitMappedColumn *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitMapping, fit_mapping_free)

G_END_DECLS
