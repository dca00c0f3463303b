#include "tables/import/fit-import.h"

#include <string.h>

#include "base/fit-cell-guard.h"
#include "base/fit-error.h"
#include "base/fit-file.h"
#include "base/fit-progress.h"
#include "base/fit-text.h"
#include "base/fit-zip.h"
#include "model/form/fit-lookup.h"
#include "tables/formats/fit-csv.h"
#include "tables/formats/fit-xlsx-read.h"
#include "tables/import/fit-cell-reader.h"
#include "tables/import/fit-import-row.h"

/* Of an old Excel workbook, and of one with a password. */
#define COMPOUND_FILE_SIGNATURE "\xd0\xcf\x11\xe0"
/* Each takes as long as a whole form, and a GlobalId may have been filled down. */
#define MAX_ROWS_OF_TERMINAL 1000

/* The rows that name a terminal. */
typedef struct
{
  FitImporter *importer;
  GArray *rows;       /* FitImportRow */
  GHashTable *counts; /* FitTerminal → how many of them it has */
} Collection;

static gboolean
refuse_old_workbook (GBytes *bytes, GError **error)
{
  gsize length = strlen (COMPOUND_FILE_SIGNATURE);

  return g_bytes_get_size (bytes) < length ||
         memcmp (g_bytes_get_data (bytes, NULL), COMPOUND_FILE_SIGNATURE, length) != 0 ||
         fit_fail (error, FIT_ERROR_FORMAT, "%s",
                   _ ("The file is an old Excel workbook (.xls), or has a password. Save the table "
                      "as XLSX or CSV, without a password."));
}

static gboolean
check_head (GBytes *head, GError **error)
{
  return fit_zip_recognise (head) ||
         (refuse_old_workbook (head, error) && fit_csv_check_head (head, error));
}

/* By what the file holds, whatever it is called. */
static GPtrArray *
read_sheets (FitImportLog *log, const char *path, GCancellable *cancellable, GError **error)
{
  g_autoptr (GBytes) bytes = fit_file_read_checked (path, check_head, NULL, cancellable, error);
  const char *guessed = NULL;
  GPtrArray *sheets;
  FitSheet *sheet;

  if (bytes == NULL || !refuse_old_workbook (bytes, error))
    return NULL;
  if (fit_zip_recognise (bytes))
    return fit_xlsx_read (bytes, cancellable, error);

  sheet = fit_csv_read (bytes, &guessed, error);
  if (sheet == NULL)
    return NULL;
  if (guessed != NULL)
    {
      g_autofree char *message = g_strdup_printf (
          _ ("The encoding of the table was guessed to be %s. If text looks wrong, save the table "
             "in UTF-8."),
          guessed);

      fit_import_log_add (log, FIT_IMPORT_NOTE, &(FitImportPlace){ 0 }, message);
    }
  sheets = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_sheet_free);
  g_ptr_array_add (sheets, sheet);
  return sheets;
}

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

/* In delimited text, a stray or a missing delimiter moves every cell after it. */
static gboolean
check_width (const FitSheetRow *row, const FitBlock *block, const FitHeading *fingerprint,
             GError **error)
{
  if (row->width > block->width && row->cells[row->n_cells - 1].column >= block->width)
    return fit_fail (error, FIT_ERROR_FORMAT, "%s",
                     _ ("The row has more cells than there are headings. Put quotation marks round "
                        "a value that contains the separator."));
  if (row->width > 0 && fingerprint != NULL && row->width <= fingerprint->column)
    return fit_fail (error, FIT_ERROR_FORMAT, "%s",
                     _ ("The row has fewer cells than there are headings. The file may have been "
                        "cut short."));
  return TRUE;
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

/* A subheading, a row of totals, or one of dashes. */
static gboolean
is_remark (const FitSheetRow *row, const char *key)
{
  /* Translators: what people write at the start of a row of totals, separated by |. */
  const char *totals = NC_ ("row of a table", "total|totals|sum|subtotal|grand total");
  gboolean has_words = FALSE;

  if (fit_sheet_row_is_one_cell (row) ||
      (key != NULL && fit_languages_have_word ("row of a table", totals, key)))
    return TRUE;
  for (guint i = 0; i < row->n_cells && !has_words; i++)
    {
      g_autofree char *words = fit_text_key (row->cells[i].text);

      has_words = *words != '\0';
    }
  return !has_words;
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
  if (key != NULL && check_width (row->cells, row->block, clues->fingerprint, &damage) &&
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
  else if (ambiguity == NULL && is_remark (row->cells, key))
    log_row (importer, FIT_IMPORT_NOTE, row, id_column,
             _ ("The row names no terminal, so it is left out."));
  else if (key == NULL)
    log_row (importer, FIT_IMPORT_REJECTED, row, id_column,
             _ ("The row has no GlobalId to tell which terminal it is about."));
  else
    log_unmatched (importer, row, key, ambiguity);
  return FALSE;
}

static void
collect_row (Collection *collection, const FitImportRow *row)
{
  guint count = GPOINTER_TO_UINT (g_hash_table_lookup (collection->counts, row->terminal)) + 1;
  g_autofree char *message = NULL;

  g_hash_table_insert (collection->counts, row->terminal, GUINT_TO_POINTER (count));
  if (count <= MAX_ROWS_OF_TERMINAL)
    {
      g_array_append_val (collection->rows, *row);
      return;
    }
  message = g_strdup_printf (_ ("This GlobalId is in more rows than the limit of %d."),
                             MAX_ROWS_OF_TERMINAL);
  log_row (collection->importer, FIT_IMPORT_REJECTED, row, row->block->id->column, message);
}

static gboolean
collect_rows (Collection *collection, const FitBlock *block, GCancellable *cancellable,
              GError **error)
{
  const Clues clues = { find_name_heading (block),
                        fit_block_find_heading (block, FIT_HEADING_FINGERPRINT) };

  fit_cell_reader_settle_notations (block);
  report_unknown_columns (collection->importer->log, block);
  for (guint i = 0; i < block->rows->len; i++)
    {
      FitImportRow row = { block, &g_array_index (block->rows, FitSheetRow, i) };

      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      if (identify_row (collection->importer, &row, &clues))
        collect_row (collection, &row);
    }
  return TRUE;
}

static gboolean
has_headings (const FitSheet *sheet)
{
  for (guint i = 0; i < sheet->rows->len; i++)
    if (fit_column_keys_have_id (fit_sheet_get_row (sheet, i)))
      return TRUE;
  return FALSE;
}

/* Those without headings get a note instead. Fails if that is all of them. */
static gboolean
keep_headed_sheets (FitImportLog *log, const GPtrArray *sheets, GPtrArray *headed, GError **error)
{
  for (guint i = 0; i < sheets->len; i++)
    {
      FitSheet *sheet = sheets->pdata[i];
      const FitSheetRow *first = sheet->rows->len > 0 ? fit_sheet_get_row (sheet, 0) : NULL;

      if (has_headings (sheet))
        g_ptr_array_add (headed, sheet);
      else if (first != NULL && first->n_cells > 0 &&
               !g_str_equal (first->cells->text, FIT_KEY_CHOICES))
        fit_import_log_add (log, FIT_IMPORT_NOTE,
                            &(FitImportPlace){ sheet, first->number, first->cells->column },
                            _ ("The sheet has no column headed “GlobalId”, so it is left out."));
    }
  return headed->len > 0 || fit_column_keys_fail_without_id (error);
}

/* A type's row decides what its occurrences inherit, wherever it was sorted to. */
static int
compare_rows (gconstpointer a, gconstpointer b)
{
  return (((const FitImportRow *) b)->terminal->role == FIT_ROLE_TYPE) -
         (((const FitImportRow *) a)->terminal->role == FIT_ROLE_TYPE);
}

static gboolean
import_sheets (FitImporter *importer, const GPtrArray *sheets, const FitFieldNames *field_names,
               GCancellable *cancellable, GError **error)
{
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (FitImportRow));
  g_autoptr (GHashTable) counts = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) all_blocks =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  Collection collection = { importer, rows, counts };

  for (guint i = 0; i < sheets->len; i++)
    {
      GPtrArray *blocks =
          fit_blocks_find (sheets->pdata[i], importer->document, field_names, importer->log, error);

      if (blocks == NULL)
        return FALSE;
      g_ptr_array_add (all_blocks, blocks);
      for (guint b = 0; b < blocks->len; b++)
        if (!collect_rows (&collection, blocks->pdata[b], cancellable, error))
          return FALSE;
    }

  g_array_sort (rows, compare_rows);
  for (guint i = 0; i < rows->len; i++)
    {
      if (!fit_progress_report (cancellable, i, rows->len, error))
        return FALSE;
      fit_import_row (importer, &g_array_index (rows, FitImportRow, i));
    }
  return TRUE;
}

FitImport *
fit_import_table (FitDocument *document, const char *path, FitUnitSystem units,
                  GCancellable *cancellable, GError **error)
{
  g_autoptr (FitImportLog) log = fit_import_log_new ();
  g_autoptr (GHashTable) edited = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GPtrArray) sheets = NULL;
  g_autoptr (GPtrArray) headed = g_ptr_array_new ();
  g_autoptr (FitFieldNames) field_names = NULL;
  g_autoptr (FitDocument) original = NULL;

  fit_progress_begin_stage (cancellable, 0, 0.1);
  sheets = read_sheets (log, path, cancellable, error);
  if (sheets == NULL || !keep_headed_sheets (log, sheets, headed, error))
    return NULL;
  fit_progress_begin_stage (cancellable, 0.1, 0.3);
  field_names = fit_field_names_new (document, cancellable, error);
  if (field_names == NULL)
    return NULL;

  fit_progress_begin_stage (cancellable, 0.3, 1);
  original = fit_document_clone (document);
  if (!import_sheets (&(FitImporter){ log, document, original, units, edited }, headed, field_names,
                      cancellable, error))
    return NULL;
  return fit_import_log_finish (log);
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

      if (entry->is_taken)
        fit_change_set_add (changes, fit_change_copy (entry->change));
    }
  return changes;
}
