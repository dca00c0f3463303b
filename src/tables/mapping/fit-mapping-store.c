#include "tables/mapping/fit-mapping-store.h"

#include <errno.h>

#include "base/fit-atomic-file.h"
#include "base/fit-error.h"
#include "base/fit-path.h"
#include "base/fit-text.h"

#define FORMAT_VERSION 1
#define FOLDER "mappings"
#define GROUP "Mapping"

static const char *const decimal_separators[] = { "", ".", "," };
static const char *const date_orders[] = {
  [FIT_DATE_ORDER_UNKNOWN] = "",
  [FIT_DATE_ORDER_DAY_FIRST] = "dmy",
  [FIT_DATE_ORDER_MONTH_FIRST] = "mdy",
};

/* By the headings and their columns. */
static char *
locate_note (const FitSheetRow *row)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *digest = NULL;

  for (guint i = 0; i < MIN (row->n_cells, FIT_MAX_MAPPED_COLUMNS); i++)
    {
      g_autofree char *line = fit_text_printable (row->cells[i].shown);

      g_string_append_printf (text, "%u %s\n", row->cells[i].column, line);
    }
  digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, text->str, -1);
  return fit_path_in_state_folder (FOLDER, digest);
}

gboolean
fit_mapping_store_remember (const FitMapping *mapping, GError **error)
{
  g_autoptr (GKeyFile) keys = g_key_file_new ();
  g_autofree char *folder = fit_path_in_state_folder (FOLDER, NULL);
  g_autofree char *note = locate_note (fit_mapping_get_heading_row (mapping));
  g_autofree char *key_letters = fit_mapped_column_dup_letters (mapping->key_column);
  g_autofree char *text = NULL;
  gsize length;

  g_key_file_set_integer (keys, GROUP, "Version", FORMAT_VERSION);
  g_key_file_set_string (keys, GROUP, "KeyColumn", key_letters);
  g_key_file_set_string (keys, GROUP, "Key", mapping->key);
  g_key_file_set_string (keys, GROUP, "Decimal", (char[]){ mapping->decimal_separator, '\0' });
  g_key_file_set_string (keys, GROUP, "Dates", date_orders[mapping->date_order]);
  for (guint i = 0; i < mapping->columns->len; i++)
    {
      const FitMappedColumn *column = mapping->columns->pdata[i];
      g_autofree char *letters = fit_mapped_column_dup_letters (column);

      g_key_file_set_string (keys, letters, "Heading", column->heading);
      if (column->choice != NULL)
        g_key_file_set_string (keys, letters, "Field", column->choice->name);
      if (column->unit != NULL)
        g_key_file_set_string (keys, letters, "Unit", column->unit);
    }
  text = g_key_file_to_data (keys, &length, NULL);
  if (g_mkdir_with_parents (folder, 0700) != 0)
    return fit_fail (error, FIT_ERROR_WRITE, "%s", fit_error_describe_errno (errno));
  return fit_atomic_file_write (note, text, length, error);
}

/* The index of the word that @key has, or else 0. */
static guint
read_word (GKeyFile *keys, const char *key, const char *const *words, guint n_words)
{
  g_autofree char *word = g_key_file_get_string (keys, GROUP, key, NULL);

  for (guint i = 0; i < n_words; i++)
    if (g_strcmp0 (words[i], word) == 0)
      return i;
  return 0;
}

/* FALSE if it cannot be as it was. */
static gboolean
read_column (GKeyFile *keys, const char *letters, FitFieldChoices *choices, FitMappedColumn *column)
{
  g_autofree char *heading = g_key_file_get_string (keys, letters, "Heading", NULL);
  g_autofree char *name = g_key_file_get_string (keys, letters, "Field", NULL);
  g_autofree char *unit = g_key_file_get_string (keys, letters, "Unit", NULL);

  if (name == NULL)
    return heading != NULL;
  fit_mapped_column_choose (column, fit_field_choices_find (choices, name));
  /* A row of units below the same headings may now name another. */
  if (column->choice == NULL || g_strcmp0 (heading, column->heading) != 0)
    return FALSE;
  g_free (column->unit);
  column->unit = unit != NULL ? fit_field_choice_spell_unit (column->choice, unit) : NULL;
  return (unit == NULL) == (column->unit == NULL);
}

static FitMapping *
read_note (FitMapper *mapper, const FitSheet *sheet, guint index, gboolean *is_whole)
{
  g_autofree char *note = locate_note (fit_sheet_get_row (sheet, index));
  g_autoptr (GKeyFile) keys = g_key_file_new ();
  g_autoptr (FitMapping) mapping = NULL;
  g_autofree char *key_letters = NULL;
  g_autofree char *key = NULL;

  if (!g_key_file_load_from_file (keys, note, G_KEY_FILE_NONE, NULL) ||
      g_key_file_get_integer (keys, GROUP, "Version", NULL) != FORMAT_VERSION)
    return NULL;
  key_letters = g_key_file_get_string (keys, GROUP, "KeyColumn", NULL);
  key = g_key_file_get_string (keys, GROUP, "Key", NULL);
  mapping = fit_mapping_new (sheet, index, fit_mapper_get_choices (mapper));
  if (mapping == NULL || key == NULL || !g_strv_contains (fit_key_index_list_keys (), key))
    return NULL;
  mapping->key = g_intern_string (key);
  mapping->key_column = NULL;
  mapping->decimal_separator = *decimal_separators[read_word (keys, "Decimal", decimal_separators,
                                                              G_N_ELEMENTS (decimal_separators))];
  mapping->date_order = read_word (keys, "Dates", date_orders, G_N_ELEMENTS (date_orders));
  *is_whole = TRUE;
  for (guint i = 0; i < mapping->columns->len; i++)
    {
      g_autofree char *letters = fit_mapped_column_dup_letters (mapping->columns->pdata[i]);

      *is_whole &=
          read_column (keys, letters, fit_mapper_get_choices (mapper), mapping->columns->pdata[i]);
      if (g_strcmp0 (letters, key_letters) == 0)
        mapping->key_column = mapping->columns->pdata[i];
    }
  return mapping->key_column != NULL ? g_steal_pointer (&mapping) : NULL;
}

static FitMapping *
recall (FitMapper *mapper, const FitSheet *sheet, gboolean *is_whole)
{
  FitMapping *mapping = NULL;

  for (guint i = 0; mapping == NULL && i < MIN (sheet->rows->len, FIT_MAX_HEADING_CANDIDATES); i++)
    mapping = read_note (mapper, sheet, i, is_whole);
  return mapping;
}

FitMapping *
fit_mapping_store_choose (FitMapper *mapper, const GPtrArray *sheets, gboolean *is_settled,
                          GError **error)
{
  FitMapping *best = NULL;
  guint most = 0;

  *is_settled = FALSE;
  for (guint i = 0; i < sheets->len; i++)
    {
      gboolean is_whole = FALSE;
      g_autoptr (FitMapping) mapping = recall (mapper, sheets->pdata[i], &is_whole);
      guint count = mapping != NULL ? fit_mapper_count_matched (mapper, mapping) : 0;

      if (count > 0)
        *is_settled = is_whole && best == NULL;
      if (count <= most)
        continue;
      most = count;
      g_clear_pointer (&best, fit_mapping_free);
      best = g_steal_pointer (&mapping);
    }
  return best != NULL ? best : fit_mapper_guess (mapper, sheets, error);
}
