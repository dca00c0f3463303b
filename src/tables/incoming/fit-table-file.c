#include "tables/incoming/fit-table-file.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-file.h"
#include "base/fit-progress.h"
#include "base/fit-zip.h"
#include "tables/cobie/fit-cobie-import.h"
#include "tables/cobie/fit-cobie-table.h"
#include "tables/formats/fit-csv.h"
#include "tables/formats/fit-workbook.h"
#include "tables/import/fit-importer.h"
#include "tables/mapping/fit-mapped-rows.h"

/* Of an old Excel workbook, and of one with a password. */
#define COMPOUND_FILE_SIGNATURE "\xd0\xcf\x11\xe0"

typedef gboolean (*AddRows) (FitImporter *importer, const GPtrArray *sheets,
                             GCancellable *cancellable, GError **error);

static const AddRows importers[] = {
  [FIT_TABLE_WITH_IDS] = fit_import_sheets,
  [FIT_TABLE_COBIE] = fit_cobie_import_sheets,
  [FIT_TABLE_FOREIGN] = NULL,
};

static gboolean
refuse_old_workbook (GBytes *bytes, GError **error)
{
  gsize length = strlen (COMPOUND_FILE_SIGNATURE);

  return g_bytes_get_size (bytes) < length ||
         memcmp (g_bytes_get_data (bytes, NULL), COMPOUND_FILE_SIGNATURE, length) != 0 ||
         fit_fail (error, FIT_ERROR_FORMAT, "%s",
                   _ ("The file is an old Excel workbook (.xls), or has a password. Save the table "
                      "as XLSX, ODS or CSV, without a password."));
}

static gboolean
check_head (GBytes *head, gboolean needs_ids, GError **error)
{
  return fit_zip_recognise (head) ||
         (refuse_old_workbook (head, error) && fit_csv_check_head (head, needs_ids, error));
}

static gboolean
check_known_head (GBytes *head, GError **error)
{
  return check_head (head, TRUE, error);
}

static gboolean
check_any_head (GBytes *head, GError **error)
{
  return check_head (head, FALSE, error);
}

static gboolean
is_known_headings (const FitSheetRow *row)
{
  return fit_column_keys_have_id (row) || fit_cobie_table_is_headed_by (row);
}

static GPtrArray *
read_sheets (FitTableFile *self, GBytes *bytes, gboolean whole, GCancellable *cancellable,
             GError **error)
{
  GPtrArray *sheets;
  FitSheet *sheet;

  if (fit_zip_recognise (bytes))
    return fit_workbook_read (bytes, whole ? NULL : is_known_headings, cancellable, error);
  sheet = fit_csv_read (bytes, &self->guessed_encoding, error);
  if (sheet == NULL)
    return NULL;
  sheets = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_sheet_free);
  g_ptr_array_add (sheets, sheet);
  return sheets;
}

static FitTableSort
find_sort (const GPtrArray *sheets)
{
  if (fit_cobie_table_recognise (sheets))
    return FIT_TABLE_COBIE;
  for (guint i = 0; i < sheets->len; i++)
    if (fit_column_keys_head_sheet (sheets->pdata[i]))
      return FIT_TABLE_WITH_IDS;
  return FIT_TABLE_FOREIGN;
}

static gboolean
needs_the_rest (const FitTableFile *self, FitTableReach reach)
{
  if (self->sort == FIT_TABLE_COBIE)
    return fit_cobie_table_any_is_cut (self->sheets);
  if (self->sort == FIT_TABLE_WITH_IDS ||
      (self->sort == FIT_TABLE_FOREIGN && reach == FIT_READ_KNOWN))
    return FALSE;
  for (guint i = 0; i < self->sheets->len; i++)
    if (((FitSheet *) self->sheets->pdata[i])->is_cut)
      return TRUE;
  return FALSE;
}

/* Nothing else tells it from a supplier's table, as which it would be misread. */
static gboolean
refuse_view (const FitTableFile *self, GError **error)
{
  for (guint i = 0; self->sort == FIT_TABLE_FOREIGN && i < self->sheets->len; i++)
    if (!fit_column_keys_check_is_no_view (self->sheets->pdata[i], error))
      return FALSE;
  return TRUE;
}

/* The whole lines at the start of a long text, which tell enough of its columns. NULL if there are
 * none. */
static FitTableFile *
read_first_lines (const char *path)
{
  g_autoptr (FitTableFile) self = g_new0 (FitTableFile, 1);
  g_autoptr (GBytes) head = fit_file_read_head (path);
  g_autoptr (GBytes) lines = NULL;
  gsize size = 0;
  const char *data = head != NULL ? g_bytes_get_data (head, &size) : NULL;
  const char *end = size > 1 ? memrchr (data, '\n', size - 1) : NULL;

  if (end == NULL)
    return NULL;
  /* In UTF-16 it has a second byte. */
  lines =
      g_bytes_new_from_bytes (head, 0, end + 1 - data + (end[1] == '\0' && (end - data) % 2 == 0));
  self->sort = FIT_TABLE_FOREIGN;
  self->sheets = read_sheets (self, lines, FALSE, NULL, NULL);
  return self->sheets != NULL ? g_steal_pointer (&self) : NULL;
}

/* Takes @cause. */
static FitTableFile *
salvage_start (const char *path, GError *cause, GError **error)
{
  g_autoptr (FitTableFile) self =
      g_error_matches (cause, FIT_ERROR, FIT_ERROR_NOT_FOUND) ? read_first_lines (path) : NULL;

  g_propagate_error (self == NULL ? error : NULL, cause);
  return self != NULL && refuse_view (self, error) ? g_steal_pointer (&self) : NULL;
}

FitTableFile *
fit_table_file_read (const char *path, FitTableReach reach, GCancellable *cancellable,
                     GError **error)
{
  g_autoptr (FitTableFile) self = g_new0 (FitTableFile, 1);
  g_autoptr (GBytes) bytes = NULL;
  GError *cause = NULL;

  fit_progress_begin_stage (cancellable, 0, 0.1);
  bytes = fit_file_read_checked (path, reach == FIT_READ_KNOWN ? check_known_head : check_any_head,
                                 NULL, cancellable, &cause);
  if (bytes == NULL)
    return salvage_start (path, cause, error);
  if (!refuse_old_workbook (bytes, error))
    return NULL;
  self->sheets = read_sheets (self, bytes, reach == FIT_READ_ALL, cancellable, error);
  if (self->sheets == NULL)
    return NULL;
  self->sort = find_sort (self->sheets);
  if (!refuse_view (self, error))
    return NULL;
  if (needs_the_rest (self, reach))
    {
      g_ptr_array_unref (self->sheets);
      self->sheets = read_sheets (self, bytes, TRUE, cancellable, error);
    }
  return self->sheets != NULL ? g_steal_pointer (&self) : NULL;
}

void
fit_table_file_free (FitTableFile *self)
{
  g_clear_pointer (&self->sheets, g_ptr_array_unref);
  g_free (self);
}

static void
note_guess (FitImportLog *log, const char *encoding)
{
  g_autofree char *message = g_strdup_printf (
      _ ("The encoding of the table was guessed to be %s. If text looks wrong, save the table "
         "in UTF-8."),
      encoding);

  fit_import_log_add (log, FIT_IMPORT_NOTE, &(FitImportPlace){ 0 }, message);
}

static FitImport *
import (const FitTableFile *self, const FitMapping *mapping, const FitNotation *notation,
        FitDocument *document, FitUnitSystem units, GCancellable *cancellable, GError **error)
{
  g_autoptr (FitImporter) importer = NULL;

  if (mapping == NULL && self->sort == FIT_TABLE_FOREIGN)
    {
      fit_column_keys_fail_without_id (error);
      return NULL;
    }
  fit_progress_begin_stage (cancellable, 0.1, 0.3);
  importer = fit_importer_new (document, units, cancellable, error);
  if (importer == NULL)
    return NULL;
  importer->notation = notation;
  if (self->guessed_encoding != NULL)
    note_guess (importer->log, self->guessed_encoding);

  fit_progress_begin_stage (cancellable, 0.3, 1);
  if (mapping != NULL ? !fit_mapped_rows_add (importer, mapping, cancellable, error)
                      : !importers[self->sort](importer, self->sheets, cancellable, error))
    return NULL;
  return fit_importer_finish (importer, cancellable, error);
}

FitImport *
fit_table_file_import (const FitTableFile *self, FitDocument *document, FitUnitSystem units,
                       GCancellable *cancellable, GError **error)
{
  return fit_table_file_import_mapped (self, NULL, document, units, cancellable, error);
}

FitImport *
fit_table_file_import_mapped (const FitTableFile *self, const FitMapping *mapping,
                              FitDocument *document, FitUnitSystem units, GCancellable *cancellable,
                              GError **error)
{
  return import (self, mapping, &(FitNotation){ 0 }, document, units, cancellable, error);
}

FitImport *
fit_table_file_import_cobie (const FitTableFile *self, const FitNotation *notation,
                             FitDocument *document, GError **error)
{
  return import (self, NULL, notation, document, notation->units, NULL, error);
}
