#include "exchange/fit-import.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-file-reader.h"
#include "base/fit-progress.h"
#include "base/fit-text.h"
#include "base/fit-zip.h"
#include "exchange/fit-cell-reader.h"
#include "exchange/fit-csv.h"
#include "exchange/fit-import-row.h"
#include "exchange/fit-xlsx-reader.h"

/* Of an old Excel workbook, and of one with a password. */
#define COMPOUND_FILE_SIGNATURE "\xd0\xcf\x11\xe0"

static void
entry_free (gpointer data)
{
  FitImportEntry *entry = data;

  g_clear_pointer (&entry->change, fit_change_free);
  g_free (entry->new_text);
  g_free (entry->old_text);
  g_free (entry->message);
  g_free (entry->label);
  g_free (entry->terminal);
  g_free (entry->address);
  g_free (entry);
}

static FitImportEntry *
add_entry (FitImport *result, FitImportKind kind, const char *message)
{
  FitImportEntry *entry = g_new0 (FitImportEntry, 1);

  entry->kind = kind;
  entry->message = g_strdup (message);
  g_ptr_array_add (result->entries, entry);
  result->counts[kind]++;
  return entry;
}

FitImportEntry *
fit_importer_add (FitImporter *self, FitImportKind kind, const FitSheet *sheet, guint row_number,
                  guint column, const char *message)
{
  FitImportEntry *entry = add_entry (self->result, kind, message);

  entry->address = fit_sheet_format_address (sheet, row_number, column);
  return entry;
}

/* By what the file holds, whatever it is called. */
static GPtrArray *
read_sheets (FitImport *result, const char *path, GCancellable *cancellable, GError **error)
{
  g_autoptr (GBytes) bytes = fit_file_read (path, NULL, cancellable, error);
  const char *guessed = NULL;
  GPtrArray *sheets;
  FitSheet *sheet;

  if (bytes == NULL)
    return NULL;
  if (fit_zip_recognise (bytes))
    return fit_xlsx_read (bytes, cancellable, error);
  if (g_bytes_get_size (bytes) >= strlen (COMPOUND_FILE_SIGNATURE) &&
      memcmp (g_bytes_get_data (bytes, NULL), COMPOUND_FILE_SIGNATURE,
              strlen (COMPOUND_FILE_SIGNATURE)) == 0)
    {
      fit_fail (error, FIT_ERROR_FORMAT, "%s",
                _ ("The file is an old Excel workbook (.xls), or has a password. Save the table as "
                   "XLSX or CSV, without a password."));
      return NULL;
    }

  sheet = fit_csv_read (bytes, &guessed, error);
  if (sheet == NULL)
    return NULL;
  if (guessed != NULL)
    {
      g_autofree char *message = g_strdup_printf (
          _ ("The encoding of the table was guessed to be %s. If text looks wrong, save the table "
             "in UTF-8."),
          guessed);

      add_entry (result, FIT_IMPORT_NOTE, message);
    }
  sheets = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_sheet_free);
  g_ptr_array_add (sheets, sheet);
  return sheets;
}

static const FitHeading *
find_heading (const GPtrArray *headings, FitHeadingKind kind)
{
  for (guint i = 0; i < headings->len; i++)
    if (((FitHeading *) headings->pdata[i])->kind == kind)
      return headings->pdata[i];
  return NULL;
}

/* Once for each column that has content but no heading that means anything. */
static void
report_unknown_columns (FitImporter *importer, const FitSheet *sheet, guint header,
                        const GPtrArray *headings)
{
  const FitSheetRow *titles = sheet->rows->pdata[header];
  g_autoptr (GHashTable) settled = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < headings->len; i++)
    if (((FitHeading *) headings->pdata[i])->kind != FIT_HEADING_UNKNOWN)
      g_hash_table_add (settled, GUINT_TO_POINTER (((FitHeading *) headings->pdata[i])->column));
  for (guint r = header + 1; r < sheet->rows->len; r++)
    {
      const GArray *cells = ((FitSheetRow *) sheet->rows->pdata[r])->cells;

      for (guint i = 0; i < cells->len; i++)
        {
          guint column = g_array_index (cells, FitCell, i).column;
          const FitCell *title;

          if (!g_hash_table_add (settled, GUINT_TO_POINTER (column)))
            continue;
          title = fit_sheet_row_find (titles, column);
          fit_importer_add (importer, FIT_IMPORT_NOTE, sheet, titles->number, column,
                            title != NULL ? _ ("No field has this name, so the column is left out.")
                                          : _ ("The column has no heading, so it is left out."))
              ->label = title != NULL ? fit_text_excerpt (title->text) : NULL;
        }
    }
}

/* In delimited text, a stray or a missing delimiter moves every cell after it. */
static gboolean
check_width (const FitSheetRow *row, const FitSheetRow *titles, const FitHeading *fingerprint,
             GError **error)
{
  if (row->width > titles->width &&
      g_array_index (row->cells, FitCell, row->cells->len - 1).column >= titles->width)
    return fit_fail (error, FIT_ERROR_FORMAT, "%s",
                     _ ("The row has more cells than there are headings. Put quotation marks round "
                        "a value that contains the separator."));
  if (row->width > 0 && fingerprint != NULL && row->width <= fingerprint->column)
    return fit_fail (error, FIT_ERROR_FORMAT, "%s",
                     _ ("The row has fewer cells than there are headings. The file may have been "
                        "cut short."));
  return TRUE;
}

/* FALSE, with an entry unless it repeats the headings, if the row cannot be imported. */
static gboolean
identify_row (FitImporter *importer, FitImportRow *row, const FitSheetRow *titles)
{
  const FitHeading *fingerprint = find_heading (row->headings, FIT_HEADING_FINGERPRINT);
  const FitCell *id = fit_sheet_row_find (row->cells, row->id_column);
  const FitCell *print =
      fingerprint != NULL ? fit_sheet_row_find (row->cells, fingerprint->column) : NULL;
  const char *key = id != NULL ? fit_csv_unguard (id->text) : NULL;
  g_autoptr (GError) error = NULL;
  guint column = row->id_column;

  if (id != NULL && g_str_equal (id->text, fit_sheet_row_find (titles, column)->text))
    return FALSE;
  row->terminal = fit_document_lookup (importer->document, key);
  /* One cell on its own is a subheading or a remark. */
  if (row->terminal == NULL && row->cells->cells->len == 1)
    {
      fit_importer_add (importer, FIT_IMPORT_NOTE, row->sheet, row->cells->number, column,
                        _ ("The row names no terminal, so it is left out."));
      return FALSE;
    }

  row->fingerprint.is_guarded = row->sheet->name == NULL;
  if (id == NULL)
    fit_fail (&error, FIT_ERROR_FORMAT, "%s",
              _ ("The row has no GlobalId to tell which terminal it is about."));
  else if (check_width (row->cells, titles, fingerprint, &error) && print != NULL)
    {
      row->has_fingerprint = fit_fingerprint_parse (&row->fingerprint, print->text, key, &error);
      column = fingerprint->column;
    }
  if (error == NULL)
    return TRUE;
  /* Then it is the id that was edited, and that is the thing to say. */
  if (id != NULL && row->terminal == NULL)
    {
      row->fingerprint.n_cells = 0;
      return TRUE;
    }
  fit_importer_add (importer, FIT_IMPORT_REJECTED, row->sheet, row->cells->number, column,
                    error->message);
  return FALSE;
}

static void
report_headless (FitImporter *importer, const FitSheet *sheet)
{
  for (guint i = 0; i < sheet->rows->len; i++)
    {
      const FitSheetRow *row = sheet->rows->pdata[i];
      const FitCell *cell = row->cells->len > 0 ? &g_array_index (row->cells, FitCell, 0) : NULL;

      if (cell == NULL)
        continue;
      if (!g_str_equal (cell->text, FIT_KEY_CHOICES))
        fit_importer_add (importer, FIT_IMPORT_NOTE, sheet, row->number, cell->column,
                          _ ("The sheet has no column headed “GlobalId”, so it is left out."));
      return;
    }
}

static GPtrArray *
collect_rows (FitImporter *importer, const FitSheet *sheet, guint header,
              const FitVocabulary *vocabulary, GArray *rows)
{
  GPtrArray *headings = fit_read_headings (sheet->rows->pdata[header], vocabulary);

  fit_settle_notations (headings, (FitSheetRow **) sheet->rows->pdata + header + 1,
                        sheet->rows->len - header - 1);
  report_unknown_columns (importer, sheet, header, headings);
  for (guint i = header + 1; i < sheet->rows->len; i++)
    {
      FitImportRow row = { sheet, headings, sheet->rows->pdata[i],
                           .id_column = find_heading (headings, FIT_HEADING_ID)->column };

      if (row.cells->cells->len > 0 && identify_row (importer, &row, sheet->rows->pdata[header]))
        g_array_append_val (rows, row);
    }
  return headings;
}

static gboolean
is_type_row (const FitImportRow *row)
{
  return row->terminal != NULL && row->terminal->role == FIT_ROLE_TYPE;
}

/* A type's row decides what its occurrences inherit, wherever it was sorted to. */
static int
compare_rows (gconstpointer a, gconstpointer b)
{
  return is_type_row (b) - is_type_row (a);
}

static int
compare_entries (gconstpointer a, gconstpointer b)
{
  return (int) (*(FitImportEntry *const *) a)->kind - (int) (*(FitImportEntry *const *) b)->kind;
}

static gboolean
import_sheets (FitImporter *importer, const GPtrArray *sheets, const FitVocabulary *vocabulary,
               GCancellable *cancellable, GError **error)
{
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (FitImportRow));
  g_autoptr (GPtrArray) headings =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);

  for (guint i = 0; i < sheets->len; i++)
    {
      guint header;

      if (fit_find_heading_row (sheets->pdata[i], &header))
        g_ptr_array_add (headings,
                         collect_rows (importer, sheets->pdata[i], header, vocabulary, rows));
      else
        report_headless (importer, sheets->pdata[i]);
    }
  if (headings->len == 0)
    return fit_fail (error, FIT_ERROR_FORMAT, "%s",
                     _ ("The table has no column headed “GlobalId” to tell which terminal a row is "
                        "about. Export a table to see what it should look like."));

  g_array_sort (rows, compare_rows);
  for (guint i = 0; i < rows->len; i++)
    {
      if (!fit_progress_report (cancellable, i, rows->len, error))
        return FALSE;
      fit_import_row (importer, &g_array_index (rows, FitImportRow, i));
    }
  g_ptr_array_sort (importer->result->entries, compare_entries);
  return TRUE;
}

FitImport *
fit_import_table (FitDocument *document, const char *path, FitUnitSystem units,
                  GCancellable *cancellable, GError **error)
{
  g_autoptr (FitImport) self = g_new0 (FitImport, 1);
  g_autoptr (GHashTable) edited = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GPtrArray) sheets = NULL;
  g_autoptr (FitVocabulary) vocabulary = NULL;
  g_autoptr (FitDocument) original = NULL;

  self->entries = g_ptr_array_new_with_free_func (entry_free);
  fit_progress_begin_stage (cancellable, 0, 0.1);
  sheets = read_sheets (self, path, cancellable, error);
  fit_progress_begin_stage (cancellable, 0.1, 0.3);
  vocabulary = sheets != NULL ? fit_vocabulary_new (document, cancellable, error) : NULL;
  if (vocabulary == NULL)
    return NULL;

  fit_progress_begin_stage (cancellable, 0.3, 1);
  original = fit_document_clone (document);
  if (!import_sheets (&(FitImporter){ self, document, original, units, edited }, sheets, vocabulary,
                      cancellable, error))
    return NULL;
  return g_steal_pointer (&self);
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
