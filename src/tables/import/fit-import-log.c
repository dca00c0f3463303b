#include "tables/import/fit-import-log.h"

#include "base/fit-i18n.h"

/* Of entries that are alike. */
typedef struct
{
  guint n_listed;
  FitImportEntry *last_listed;
  guint n_unlisted;
  guint last_row;
} Tally;

struct FitImportLog
{
  FitImport *result;
  GHashTable *tallies; /* see make_key() → Tally */
  guint n_listed[FIT_IMPORT_N_KINDS];
  guint n_unmentioned[FIT_IMPORT_N_KINDS];
};

static void
entry_free (gpointer data)
{
  FitImportEntry *entry = data;

  g_clear_pointer (&entry->changes, g_ptr_array_unref);
  g_free (entry->new_text);
  g_free (entry->old_text);
  g_free (entry->message);
  g_free (entry->label);
  g_free (entry->terminal);
  g_free (entry->address);
  g_free (entry);
}

FitImportLog *
fit_import_log_new (void)
{
  FitImportLog *self = g_new0 (FitImportLog, 1);

  self->result = g_new0 (FitImport, 1);
  self->result->entries = g_ptr_array_new_with_free_func (entry_free);
  self->tallies = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  return self;
}

void
fit_import_log_free (FitImportLog *self)
{
  g_hash_table_unref (self->tallies);
  g_clear_pointer (&self->result, fit_import_free);
  g_free (self);
}

static FitImportEntry *
list (FitImportLog *self, FitImportKind kind, const FitImportPlace *place, const char *message)
{
  FitImportEntry *entry = g_new0 (FitImportEntry, 1);

  entry->kind = kind;
  if (place->sheet != NULL)
    entry->address = fit_sheet_format_address (place->sheet, place->row_number, place->column);
  entry->terminal = g_strdup (place->terminal);
  entry->label = g_strdup (place->label);
  entry->message = g_strdup (message);
  g_ptr_array_add (self->result->entries, entry);
  self->n_listed[kind]++;
  return entry;
}

static char *
make_key (FitImportKind kind, const FitImportPlace *place, const char *message)
{
  return g_strdup_printf ("%d %p %u %s", kind, (gconstpointer) place->sheet, place->column,
                          place->topic != NULL ? place->topic : message);
}

FitImportEntry *
fit_import_log_add (FitImportLog *self, FitImportKind kind, const FitImportPlace *place,
                    const char *message)
{
  gboolean is_full = self->n_listed[kind] >= FIT_MAX_LISTED;
  g_autofree char *key = NULL;
  Tally *tally;

  self->result->counts[kind]++;
  if (kind == FIT_IMPORT_CHANGE || kind == FIT_IMPORT_CONFLICT)
    return list (self, kind, place, message);

  key = make_key (kind, place, message);
  tally = g_hash_table_lookup (self->tallies, key);
  if (tally == NULL && is_full)
    {
      self->n_unmentioned[kind]++;
      return NULL;
    }
  if (tally == NULL)
    {
      tally = g_new0 (Tally, 1);
      g_hash_table_insert (self->tallies, g_steal_pointer (&key), tally);
    }
  if (is_full || tally->n_listed == FIT_MAX_LISTED_ALIKE)
    {
      tally->n_unlisted++;
      tally->last_row = MAX (tally->last_row, place->row_number);
      return NULL;
    }
  tally->n_listed++;
  tally->last_listed = list (self, kind, place, message);
  return tally->last_listed;
}

static void
mention_unlisted (gpointer key, gpointer value, gpointer unused)
{
  const Tally *tally = value;
  g_autofree char *own = NULL;

  if (tally->n_unlisted == 0)
    return;
  own = tally->last_listed->message;
  tally->last_listed->message = g_strdup_printf (
      /* Translators: %s is a whole sentence on a cell of a table. */
      fit_ngettext ("%s The same goes for %u more cell of this column, in row %u.",
                    "%s The same goes for %u more cells of this column, down to row %u.",
                    tally->n_unlisted),
      own, tally->n_unlisted, tally->last_row);
}

static int
compare_entries (gconstpointer a, gconstpointer b)
{
  return (int) (*(FitImportEntry *const *) a)->kind - (int) (*(FitImportEntry *const *) b)->kind;
}

FitImport *
fit_import_log_finish (FitImportLog *self)
{
  guint n_cells = self->n_unmentioned[FIT_IMPORT_REJECTED];
  guint n_notes = self->n_unmentioned[FIT_IMPORT_NOTE];
  g_autofree char *cells =
      g_strdup_printf (fit_ngettext ("%u more rejected cell is not listed.",
                                     "%u more rejected cells are not listed.", n_cells),
                       n_cells);
  g_autofree char *notes = g_strdup_printf (
      fit_ngettext ("%u more note is not listed.", "%u more notes are not listed.", n_notes),
      n_notes);

  g_hash_table_foreach (self->tallies, mention_unlisted, NULL);
  if (n_cells > 0)
    list (self, FIT_IMPORT_REJECTED, &(FitImportPlace){ 0 }, cells);
  if (n_notes > 0)
    list (self, FIT_IMPORT_NOTE, &(FitImportPlace){ 0 }, notes);
  g_ptr_array_sort (self->result->entries, compare_entries);
  return g_steal_pointer (&self->result);
}
