#include "tables/cobie/fit-cobie-import.h"

#include "base/fit-progress.h"
#include "base/fit-text.h"
#include "model/form/fit-lookup.h"
#include "tables/cobie/fit-cobie-import-private.h"
#include "tables/import/fit-cell-reader.h"

/* All the rows about one terminal, so that its form is read once. */
typedef struct
{
  FitTerminal *terminal;
  const FitSheetRow *type; /* these two may be NULL */
  const FitSheetRow *component;
  GPtrArray *documents; /* FitSheetRow */
  GPtrArray *attributes;
} Subject;

typedef struct
{
  GPtrArray *all; /* Subject, with the types first, whose values the others inherit */
  GHashTable *by_terminal;
  guint n_others;
} Subjects;

static void
subject_free (gpointer data)
{
  Subject *subject = data;

  g_ptr_array_unref (subject->attributes);
  g_ptr_array_unref (subject->documents);
  g_free (subject);
}

static Subject *
obtain_subject (Subjects *subjects, FitTerminal *terminal)
{
  Subject *subject = g_hash_table_lookup (subjects->by_terminal, terminal);

  if (subject != NULL)
    return subject;
  subject = g_new (Subject, 1);
  *subject = (Subject){ terminal, NULL, NULL, g_ptr_array_new (), g_ptr_array_new () };
  g_ptr_array_add (subjects->all, subject);
  g_hash_table_insert (subjects->by_terminal, terminal, subject);
  return subject;
}

/* Once for each column that somebody has added, and filled for a terminal. */
static void
note_added_columns (FitImportLog *log, const FitCobieTable *table, const FitSheetRow *row,
                    GHashTable *noted)
{
  for (const FitCell *cell = row->cells; cell < row->cells + row->n_cells; cell++)
    {
      const FitCell *heading = fit_sheet_row_find (table->headings, cell->column);
      g_autofree char *label = NULL;

      if (heading == NULL || g_hash_table_contains (noted, heading) ||
          fit_cobie_table_knows (table, cell) || fit_cell_is_filler (cell, heading->text))
        continue;
      g_hash_table_add (noted, (gpointer) heading);
      label = fit_text_excerpt (heading->text);
      fit_import_log_add (log, FIT_IMPORT_NOTE,
                          &(FitImportPlace){ table->block.sheet, table->headings->number,
                                             cell->column, .label = label },
                          _ ("The column is not one of COBie 2.4’s, or is there twice, so it is "
                             "left out."));
    }
}

static void
collect_own_rows (FitCobieImport *self, Subjects *subjects, const FitCobieMatch *match)
{
  g_autoptr (GHashTable) noted = g_hash_table_new (NULL, NULL);

  subjects->n_others += match->n_others;
  for (guint i = 0; i < match->table->block.rows->len; i++)
    {
      const FitSheetRow *row = fit_cobie_table_get_row (match->table, i);
      Subject *subject;

      if (match->terminals[i] == NULL)
        continue;
      subject = obtain_subject (subjects, match->terminals[i]);
      *(match == self->types ? &subject->type : &subject->component) = row;
      note_added_columns (self->importer->log, match->table, row, noted);
    }
}

/* By the row that it refers to. Where the workbook lacks that, by an id or the model's names. */
static FitTerminal *
find_owner (const FitCobieImport *self, const FitCobieTable *table, const FitSheetRow *row)
{
  const char *sheet = fit_cobie_table_get_text (table, row, "SheetName");
  const char *name = fit_cobie_table_get_text (table, row, "RowName");
  const char *id = fit_cobie_table_get_text (table, row, "ExtIdentifier");
  const FitCobieMatch *match = NULL;
  FitTerminal *terminal;
  gboolean is_row;

  if (sheet != NULL && g_ascii_strcasecmp (sheet, "Type") == 0)
    match = self->types;
  else if (sheet != NULL && g_ascii_strcasecmp (sheet, "Component") == 0)
    match = self->components;
  else
    return NULL;
  terminal = fit_cobie_match_find (match, name, &is_row);
  if (terminal == NULL && !is_row)
    terminal = fit_cobie_index_find (match->unmatched, name, NULL);
  if (terminal == NULL && !is_row && id != NULL)
    terminal = fit_lookup_by_id (self->importer->document, id, name, NULL);
  return terminal;
}

static void
collect_details (FitCobieImport *self, Subjects *subjects, const FitCobieTable *table)
{
  for (guint i = 0; i < table->block.rows->len; i++)
    {
      const FitSheetRow *row = fit_cobie_table_get_row (table, i);
      FitTerminal *terminal = find_owner (self, table, row);
      Subject *subject = terminal != NULL ? obtain_subject (subjects, terminal) : NULL;

      if (subject == NULL)
        subjects->n_others += fit_cobie_table_get_text (table, row, "RowName") != NULL;
      else
        g_ptr_array_add (table->which == FIT_COBIE_DOCUMENT ? subject->documents
                                                            : subject->attributes,
                         (gpointer) row);
    }
}

static void
take_subject (FitCobieImport *self, const Subject *subject)
{
  FitDocument *original = self->importer->original;
  g_autoptr (FitForm) form =
      fit_form_new (original, fit_document_lookup (original, subject->terminal->key));
  g_autoptr (GHashTable) in_columns = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) limits = g_array_new (FALSE, FALSE, sizeof (FitCobieLimit));
  FitCobieEntry entry = {
    self, self->tables[FIT_COBIE_TYPE], subject->type, subject->terminal, form, in_columns, limits
  };

  if (entry.cells != NULL)
    fit_cobie_entry_take_columns (&entry);
  entry.table = self->tables[FIT_COBIE_COMPONENT];
  entry.cells = subject->component;
  if (entry.cells != NULL)
    {
      fit_cobie_entry_take_type (&entry);
      fit_cobie_entry_take_space (&entry);
      fit_cobie_entry_take_columns (&entry);
    }
  entry.table = self->tables[FIT_COBIE_DOCUMENT];
  if (subject->documents->len > 0)
    fit_cobie_entry_take_documents (&entry, subject->documents);
  entry.table = self->tables[FIT_COBIE_ATTRIBUTE];
  if (subject->attributes->len > 0)
    fit_cobie_entry_take_attributes (
        &entry, subject->attributes,
        subject->type != NULL
            ? fit_cobie_table_get_text (self->tables[FIT_COBIE_TYPE], subject->type, "Category")
            : NULL);
  for (guint i = 0; i < limits->len; i++)
    {
      FitCobieLimit *limit = &g_array_index (limits, FitCobieLimit, i);

      fit_cobie_entry_set (&limit->entry, limit->column, limit->field, limit->value);
      fit_value_free (limit->value);
    }
}

static int
compare_subjects (gconstpointer a, gconstpointer b)
{
  return ((*(Subject *const *) b)->terminal->role == FIT_ROLE_TYPE) -
         ((*(Subject *const *) a)->terminal->role == FIT_ROLE_TYPE);
}

static gboolean
take_subjects (FitCobieImport *self, GError **error)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func (subject_free);
  g_autoptr (GHashTable) by_terminal = g_hash_table_new (NULL, NULL);
  Subjects subjects = { all, by_terminal };
  g_autofree char *message = NULL;

  collect_own_rows (self, &subjects, self->types);
  collect_own_rows (self, &subjects, self->components);
  collect_details (self, &subjects, self->tables[FIT_COBIE_DOCUMENT]);
  collect_details (self, &subjects, self->tables[FIT_COBIE_ATTRIBUTE]);
  message = g_strdup_printf (
      fit_ngettext ("%u row is about other things than this model’s terminals, and is left out.",
                    "%u rows are about other things than this model’s terminals, and are left out.",
                    subjects.n_others),
      subjects.n_others);
  if (subjects.n_others > 0)
    fit_import_log_add (self->importer->log, FIT_IMPORT_NOTE, &(FitImportPlace){ 0 }, message);

  g_ptr_array_sort (all, compare_subjects);
  for (guint i = 0; i < all->len; i++)
    {
      if (!fit_progress_report (self->cancellable, i, all->len, error))
        return FALSE;
      take_subject (self, all->pdata[i]);
    }
  return TRUE;
}

static FitCobieIndex *
index_rows (const FitCobieTable *table, const char *column)
{
  FitCobieIndex *index = fit_cobie_index_new ();

  for (guint i = 0; i < table->block.rows->len; i++)
    {
      const FitSheetRow *row = fit_cobie_table_get_row (table, i);

      fit_cobie_index_add (index, fit_cobie_table_get_text (table, row, column), row);
    }
  return index;
}

static const char *
find_linear_units (const FitCobieTable *facility)
{
  const char *units = NULL;

  for (guint i = 0; units == NULL && i < facility->block.rows->len; i++)
    units =
        fit_cobie_table_get_text (facility, fit_cobie_table_get_row (facility, i), "LinearUnits");
  return units;
}

gboolean
fit_cobie_import_sheets (FitImporter *importer, const GPtrArray *sheets, GCancellable *cancellable,
                         GError **error)
{
  FitCobieImport self = { importer, cancellable };
  gboolean is_done;

  for (FitCobieSheet which = 0; which < FIT_COBIE_N_SHEETS; which++)
    {
      self.tables[which] = fit_cobie_table_new (sheets, which, importer->notation);
      fit_cobie_table_note_unread (self.tables[which], sheets, importer->log);
    }
  self.types = fit_cobie_match_new (self.tables[FIT_COBIE_TYPE], importer->document, importer->log);
  self.components =
      fit_cobie_match_new (self.tables[FIT_COBIE_COMPONENT], importer->document, importer->log);
  self.contacts = index_rows (self.tables[FIT_COBIE_CONTACT], "Email");
  self.spaces = index_rows (self.tables[FIT_COBIE_SPACE], "Name");
  self.linear_units = find_linear_units (self.tables[FIT_COBIE_FACILITY]);
  self.own_length = fit_cobie_cells_get_length_unit (importer->original);

  is_done = take_subjects (&self, error);

  g_clear_pointer (&self.rooms, fit_cobie_index_free);
  fit_cobie_index_free (self.spaces);
  fit_cobie_index_free (self.contacts);
  fit_cobie_match_free (self.components);
  fit_cobie_match_free (self.types);
  for (FitCobieSheet which = 0; which < FIT_COBIE_N_SHEETS; which++)
    fit_cobie_table_free (self.tables[which]);
  return is_done;
}
