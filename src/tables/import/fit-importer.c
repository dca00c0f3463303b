#include "tables/import/fit-importer.h"

#include "base/fit-progress.h"
#include "tables/import/fit-cell-reader.h"

/* Each takes as long as a whole form, and a key may have been filled down. */
#define MAX_ROWS_OF_TERMINAL 1000

static void
row_clear (gpointer data)
{
  FitImportRow *row = data;

  if (row->headings != NULL)
    g_ptr_array_unref ((GPtrArray *) row->headings);
}

FitImporter *
fit_importer_new (FitDocument *document, FitUnitSystem units, GCancellable *cancellable,
                  GError **error)
{
  FitFieldNames *field_names = fit_field_names_new (document, cancellable, error);
  FitImporter *self;

  if (field_names == NULL)
    return NULL;
  self = g_new (FitImporter, 1);
  *self = (FitImporter){
    .log = fit_import_log_new (),
    .document = document,
    .original = fit_document_clone (document),
    .units = units,
    .field_names = field_names,
    .edited = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
    .blocks = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_block_free),
    .rows = g_array_new (FALSE, FALSE, sizeof (FitImportRow)),
    .row_counts = g_hash_table_new (NULL, NULL),
  };
  g_array_set_clear_func (self->rows, row_clear);
  return self;
}

void
fit_importer_free (FitImporter *self)
{
  g_hash_table_unref (self->row_counts);
  g_array_unref (self->rows);
  g_ptr_array_unref (self->blocks);
  g_hash_table_unref (self->edited);
  fit_field_names_free (self->field_names);
  g_object_unref (self->original);
  fit_import_log_free (self->log);
  g_free (self);
}

FitBlock *
fit_importer_add_foreign_block (FitImporter *self, const FitSheet *sheet, guint heading_row)
{
  FitBlock *block = g_new (FitBlock, 1);

  *block =
      (FitBlock){ sheet, fit_headings_new (), .heading_row = heading_row,
                  .rows = g_array_new (FALSE, FALSE, sizeof (FitSheetRow)), .is_foreign = TRUE };
  g_ptr_array_add (self->blocks, block);
  return block;
}

void
fit_importer_add_row (FitImporter *self, const FitImportRow *row)
{
  guint count = GPOINTER_TO_UINT (g_hash_table_lookup (self->row_counts, row->terminal)) + 1;
  const FitBlock *block = row->block;
  g_autofree char *message = NULL;

  g_hash_table_insert (self->row_counts, row->terminal, GUINT_TO_POINTER (count));
  if (count <= MAX_ROWS_OF_TERMINAL)
    {
      g_array_append_val (self->rows, *row);
      if (row->headings != NULL)
        g_ptr_array_ref ((GPtrArray *) row->headings);
      return;
    }
  message = g_strdup_printf (_ ("This terminal is in more rows than the limit of %d."),
                             MAX_ROWS_OF_TERMINAL);
  fit_import_log_add (self->log, FIT_IMPORT_REJECTED,
                      &(FitImportPlace){ block->sheet, row->cells->number,
                                         block->id != NULL ? block->id->column : 0 },
                      message);
}

/* A type's row decides what its occurrences inherit, wherever it was sorted to. */
static int
compare_rows (gconstpointer a, gconstpointer b)
{
  return (((const FitImportRow *) b)->terminal->role == FIT_ROLE_TYPE) -
         (((const FitImportRow *) a)->terminal->role == FIT_ROLE_TYPE);
}

FitImport *
fit_importer_finish (FitImporter *self, GCancellable *cancellable, GError **error)
{
  FitImport *import;

  for (guint i = 0; i < self->blocks->len; i++)
    fit_cell_reader_settle_notations (self->blocks->pdata[i]);
  g_array_sort (self->rows, compare_rows);
  for (guint i = 0; i < self->rows->len; i++)
    {
      if (!fit_progress_report (cancellable, i, self->rows->len, error))
        return NULL;
      fit_import_row (self, &g_array_index (self->rows, FitImportRow, i));
    }
  import = fit_import_log_finish (self->log);
  for (guint i = 0; i < self->blocks->len; i++)
    {
      const FitBlock *block = self->blocks->pdata[i];

      import->is_made_by_hand |=
          !block->is_foreign && fit_block_find_heading (block, FIT_HEADING_FINGERPRINT) == NULL;
      import->has_fields |= fit_block_find_heading (block, FIT_HEADING_KEY) != NULL ||
                            fit_block_find_heading (block, FIT_HEADING_LABEL) != NULL;
    }
  return import;
}
