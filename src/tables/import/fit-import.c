#include "tables/import/fit-import.h"

#include "base/fit-cell-guard.h"
#include "base/fit-text.h"
#include "model/form/fit-lookup.h"
#include "tables/import/fit-importer.h"

/* Once for each column that has content but no heading that means anything. */
static void
report_unknown_columns (FitImportLog *log, const FitBlock *block)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  for (guint r = 0; r < block->rows->len; r++)
    {
      const FitSheetRow *row = &g_array_index (block->rows, FitSheetRow, r);

      for (guint i = 0; i < row->n_cells; i++)
        {
          guint column = row->cells[i].column;
          const FitHeading *heading;
          g_autofree char *label = NULL;

          if (!g_hash_table_add (seen, GUINT_TO_POINTER (column)))
            continue;
          heading = fit_headings_find_above (block->headings, &row->cells[i]);
          if (heading != NULL && heading->kind != FIT_HEADING_UNKNOWN)
            continue;
          label = heading != NULL ? fit_text_excerpt (heading->label) : NULL;
          fit_import_log_add (
              log, FIT_IMPORT_NOTE,
              &(FitImportPlace){ block->sheet, block->heading_row, column, .label = label },
              heading != NULL ? _ ("No field has this name, so the column is left out.")
                              : _ ("The column has no heading, so it is left out."));
        }
    }
}

static const FitHeading *
find_name_heading (const FitBlock *block)
{
  for (guint i = 0; i < block->headings->len; i++)
    {
      const FitHeading *heading = block->headings->pdata[i];

      if (heading->field_keys != NULL &&
          g_hash_table_contains (heading->field_keys, FIT_ATTRIBUTE_NAME))
        return heading;
    }
  return NULL;
}

/* The headings that tell what a row is about. Either may be NULL. */
typedef struct
{
  const FitHeading *name;
  const FitHeading *fingerprint;
} Clues;

static const char *
get_clue (const FitImportRow *row, const FitHeading *heading)
{
  const FitCell *cell = heading != NULL ? fit_heading_find_cell (heading, row->cells) : NULL;

  return cell != NULL ? fit_cell_guard_remove (cell->shown, FIT_GUARD_CONVERSIONS) : NULL;
}

static void
log_row (FitImporter *importer, FitImportKind kind, const FitImportRow *row, guint column,
         const char *message)
{
  fit_import_log_add (importer->log, kind,
                      &(FitImportPlace){ row->block->sheet, row->cells->number, column }, message);
}

/* For a row whose @key names no terminal, or several as @ambiguity says. It is no loss if nothing
 * in it was edited. */
static void
log_unmatched (FitImporter *importer, const FitImportRow *row, const char *key,
               const GError *ambiguity)
{
  const GPtrArray *headings = row->block->headings;
  g_autofree char *shown = fit_text_excerpt (key);
  g_autofree char *unknown =
      g_strdup_printf (_ ("The model has no terminal with the GlobalId “%s”."), shown);
  gboolean is_edited = FALSE;

  for (guint i = 0; i < headings->len && !is_edited; i++)
    is_edited = fit_heading_is_field (headings->pdata[i]) &&
                fit_import_row_asks_for (row, headings->pdata[i]);
  fit_import_log_add (importer->log, is_edited ? FIT_IMPORT_REJECTED : FIT_IMPORT_NOTE,
                      &(FitImportPlace){ row->block->sheet, row->cells->number,
                                         row->block->id->column,
                                         .topic = ambiguity != NULL ? NULL : "unknown id" },
                      ambiguity != NULL ? ambiguity->message : unknown);
}

/* A name that was edited since the export is no longer the terminal's. */
static const char *
get_name (const FitImportRow *row, const Clues *clues)
{
  if (clues->name != NULL && row->has_fingerprint && fit_import_row_asks_for (row, clues->name))
    return NULL;
  return get_clue (row, clues->name);
}

/* FALSE, with an entry, if the row cannot be imported. */
static gboolean
identify_row (FitImporter *importer, FitImportRow *row, const Clues *clues)
{
  const FitCell *id = fit_heading_find_cell (row->block->id, row->cells);
  const char *key = id != NULL ? fit_cell_guard_remove (id->text, FIT_GUARD_CONVERSIONS) : NULL;
  const char *print = get_clue (row, clues->fingerprint);
  g_autoptr (GError) damage = NULL;
  g_autoptr (GError) ambiguity = NULL;
  guint id_column = row->block->id->column;
  guint damaged_column = id_column;

  row->fingerprint.is_guarded = row->block->sheet->name == NULL;
  if (key != NULL && fit_block_check_width (row->block, row->cells, clues->fingerprint, &damage) &&
      print != NULL)
    {
      row->has_fingerprint = fit_row_fingerprint_parse (&row->fingerprint, print, key, &damage);
      damaged_column = clues->fingerprint->column;
    }
  if (key != NULL)
    row->terminal = fit_lookup_by_id (importer->document, key, get_name (row, clues), &ambiguity);
  if (row->terminal != NULL && damage == NULL)
    return TRUE;

  if (row->terminal != NULL)
    log_row (importer, FIT_IMPORT_REJECTED, row, damaged_column, damage->message);
  else if (ambiguity == NULL && fit_block_row_is_remark (row->cells, key))
    log_row (importer, FIT_IMPORT_NOTE, row, id_column,
             _ ("The row names no terminal, so it is left out."));
  else if (key == NULL)
    log_row (importer, FIT_IMPORT_REJECTED, row, id_column,
             _ ("The row has no GlobalId to tell which terminal it is about."));
  else
    log_unmatched (importer, row, key, ambiguity);
  return FALSE;
}

static gboolean
collect_rows (FitImporter *importer, const FitBlock *block, GCancellable *cancellable,
              GError **error)
{
  const Clues clues = { find_name_heading (block),
                        fit_block_find_heading (block, FIT_HEADING_FINGERPRINT) };

  report_unknown_columns (importer->log, block);
  for (guint i = 0; i < block->rows->len; i++)
    {
      FitImportRow row = { block, &g_array_index (block->rows, FitSheetRow, i) };

      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      if (identify_row (importer, &row, &clues))
        fit_importer_add_row (importer, &row);
    }
  return TRUE;
}

static void
note_sheet_without_ids (FitImportLog *log, const FitSheet *sheet)
{
  const FitSheetRow *first = sheet->rows->len > 0 ? fit_sheet_get_row (sheet, 0) : NULL;

  if (first != NULL && first->n_cells > 0 && !g_str_equal (first->cells->text, FIT_KEY_CHOICES))
    fit_import_log_add (log, FIT_IMPORT_NOTE,
                        &(FitImportPlace){ sheet, first->number, first->cells->column },
                        _ ("The sheet has no column headed “GlobalId”, so it is left out."));
}

static gboolean
collect_sheet (FitImporter *importer, const FitSheet *sheet, GCancellable *cancellable,
               GError **error)
{
  GPtrArray *blocks =
      fit_blocks_find (sheet, importer->document, importer->field_names, importer->log, error);
  guint first = importer->blocks->len;

  if (blocks == NULL)
    return FALSE;
  g_ptr_array_extend_and_steal (importer->blocks, blocks);
  for (guint i = first; i < importer->blocks->len; i++)
    if (!collect_rows (importer, importer->blocks->pdata[i], cancellable, error))
      return FALSE;
  return TRUE;
}

gboolean
fit_import_sheets (FitImporter *importer, const GPtrArray *sheets, GCancellable *cancellable,
                   GError **error)
{
  for (guint i = 0; i < sheets->len; i++)
    if (!fit_column_keys_head_sheet (sheets->pdata[i]))
      note_sheet_without_ids (importer->log, sheets->pdata[i]);
  for (guint i = 0; i < sheets->len; i++)
    if (fit_column_keys_head_sheet (sheets->pdata[i]) &&
        !collect_sheet (importer, sheets->pdata[i], cancellable, error))
      return FALSE;
  return TRUE;
}

void
fit_import_free (FitImport *self)
{
  g_ptr_array_unref (self->entries);
  g_free (self);
}

FitChangeSet *
fit_import_collect_changes (const FitImport *self)
{
  FitChangeSet *changes = fit_change_set_new ();

  for (guint i = 0; i < self->entries->len; i++)
    {
      const FitImportEntry *entry = self->entries->pdata[i];

      for (guint c = 0; entry->is_taken && c < entry->changes->len; c++)
        fit_change_set_add (changes, fit_change_copy (entry->changes->pdata[c]));
    }
  return changes;
}
