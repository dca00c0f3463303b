/* What the parts of a COBie import share. Each cell is compared with the model as it was before the
 * import, so one that still reads as it was exported never takes back what another has changed. */

#pragma once

#include "tables/cobie/fit-cobie-cells.h"
#include "tables/cobie/fit-cobie-match.h"
#include "tables/import/fit-import-row.h"

G_BEGIN_DECLS

typedef struct
{
  FitImporter *importer;
  GCancellable *cancellable;
  FitCobieTable *tables[FIT_COBIE_N_SHEETS];
  FitCobieMatch *types;
  FitCobieMatch *components;
  FitCobieIndex *contacts; /* these two have FitSheetRow, by their first column */
  FitCobieIndex *spaces;
  FitCobieIndex *rooms; /* the model's FitPlace, by GlobalId and by name; NULL until it is needed */
  gboolean has_inferred_rooms;
  const char *linear_units;  /* as the Facility spells them; may be NULL */
  const FitUnit *own_length; /* the one that an export of the model has */
} FitCobieImport;

/* A row that is about a terminal. */
typedef struct
{
  FitCobieImport *import;
  const FitCobieTable *table;
  const FitSheetRow *cells;
  FitTerminal *terminal; /* in the document that takes the edits */
  const FitForm *form;   /* of that, as it was */
  /* From each FitField of @form that a column has given in full, to that FitCell. May be NULL. */
  GHashTable *in_columns;
  GArray *limits; /* FitCobieLimit. May be NULL. */
} FitCobieEntry;

/* A column that shows only the lower limit of a range. Its edit waits for the rows of Attribute,
 * one of which may give the whole. */
typedef struct
{
  FitCobieEntry entry;
  const char *column;
  const FitField *field;
  FitValue *value; /* NULL if there is nothing to set */
} FitCobieLimit;

/* As fit_cobie_table_find_cell(), but a formula without a result is rejected and gives NULL. */
const FitCell *fit_cobie_entry_find_cell (const FitCobieEntry *self, const char *column);
/* As fit_cobie_table_get_text(). */
const char *fit_cobie_entry_get_text (const FitCobieEntry *self, const char *column);
/* @label is NULL for the column's heading. */
FitImportEntry *fit_cobie_entry_log (const FitCobieEntry *self, FitImportKind kind,
                                     const char *column, const char *label, const char *message);
/* Reads @cell, which is in @column, in that column's notation. @unit may be NULL. */
gboolean fit_cobie_entry_read (const FitCobieEntry *self, const char *column, const FitCell *cell,
                               const char *unit, const FitValueSpec *spec, FitValue **value,
                               GError **error);
/* Makes and lists the edit, unless @field has @value already. */
void fit_cobie_entry_set (const FitCobieEntry *self, const char *column, const FitField *field,
                          const FitValue *value);
/* Whether @cell is a filler for @field, which may be NULL, or a date that stands for none. */
gboolean fit_cobie_import_is_placeholder (const FitCell *cell, const FitField *field);
/* Whether @cell says @text, which may be NULL, but for spaces and the spelling of a number. */
gboolean fit_cobie_import_says (const FitCell *cell, const char *text);
/* A single value of @type. */
FitField *fit_cobie_import_new_field (const char *set_name, const char *name, const char *type);

/* The columns of a row of Type or Component that show a field. */
void fit_cobie_entry_take_columns (const FitCobieEntry *self);
/* @exported is what an export has there, or NULL. */
void fit_cobie_entry_take_category (const FitCobieEntry *self, const char *exported);
/* The classifications in a row of Attribute. They replace those of their systems, but for the one
 * in the terminal's @category, which may be NULL. */
void fit_cobie_entry_take_codes (const FitCobieEntry *self, const FitValue *codes,
                                 const char *category);
void fit_cobie_entry_take_type (const FitCobieEntry *self);
void fit_cobie_entry_take_space (const FitCobieEntry *self);
/* These two take all the FitSheetRow @rows that the sheet of @self has about its terminal. */
void fit_cobie_entry_take_documents (const FitCobieEntry *self, const GPtrArray *rows);
void fit_cobie_entry_take_attributes (const FitCobieEntry *self, const GPtrArray *rows,
                                      const char *category);

G_END_DECLS
