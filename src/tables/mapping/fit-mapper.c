#include "tables/mapping/fit-mapper.h"

#include "tables/mapping/fit-heading-words.h"
#include "tables/sheet/fit-column-keys.h"

#define ROWS_TO_TRY 1000
/* A running number may match as many tags as the column that is headed “Tag”. */
#define WEIGHT_OF_HEADING 3

struct FitMapper
{
  FitFieldChoices *choices;
  GHashTable *indexes; /* an interned key → FitKeyIndex */
};

FitMapper *
fit_mapper_new (FitDocument *document, GCancellable *cancellable, GError **error)
{
  g_autoptr (FitMapper) self = g_new0 (FitMapper, 1);

  self->indexes =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) fit_key_index_free);
  self->choices = fit_field_choices_new (document, cancellable, error);
  if (self->choices == NULL)
    return NULL;
  for (const char *const *key = fit_key_index_list_keys (); *key != NULL; key++)
    {
      FitKeyIndex *index = fit_key_index_new (document, *key, cancellable, error);

      if (index == NULL)
        return NULL;
      g_hash_table_insert (self->indexes, (gpointer) *key, index);
    }
  return g_steal_pointer (&self);
}

void
fit_mapper_free (FitMapper *self)
{
  g_hash_table_unref (self->indexes);
  g_clear_pointer (&self->choices, fit_field_choices_free);
  g_free (self);
}

FitFieldChoices *
fit_mapper_get_choices (const FitMapper *self)
{
  return self->choices;
}

void
fit_mapper_add_key (FitMapper *self, FitDocument *document, const char *key)
{
  if (!g_hash_table_contains (self->indexes, key))
    g_hash_table_insert (self->indexes, (gpointer) g_intern_string (key),
                         fit_key_index_new (document, key, NULL, NULL));
}

GArray *
fit_mapper_match (const FitMapper *self, const FitMapping *mapping)
{
  return fit_row_match_list (mapping, g_hash_table_lookup (self->indexes, mapping->key));
}

/* @first gets the first of them, if there is one. */
static guint
count_matched (const FitMapper *self, const FitMapping *mapping, FitKeyMatch *first)
{
  const FitKeyIndex *index = g_hash_table_lookup (self->indexes, mapping->key);
  g_autoptr (GHashTable) terminals = g_hash_table_new (NULL, NULL);
  guint end = MIN (mapping->sheet->rows->len, mapping->first_index + ROWS_TO_TRY);

  for (guint i = mapping->first_index; i < end && !fit_key_index_is_empty (index); i++)
    {
      const FitCell *cell =
          fit_mapped_column_find_cell (mapping->key_column, fit_sheet_get_row (mapping->sheet, i));
      FitKeyMatch match = cell != NULL ? fit_key_index_find (index, cell) : (FitKeyMatch){ 0 };

      if (match.count != 1)
        continue;
      if (first != NULL && g_hash_table_size (terminals) == 0)
        *first = match;
      g_hash_table_add (terminals, (gpointer) match.terminal);
    }
  return g_hash_table_size (terminals);
}

guint
fit_mapper_count_matched (const FitMapper *self, const FitMapping *mapping)
{
  return count_matched (self, mapping, NULL);
}

guint
fit_mapper_rate_headings (FitMapper *self, const FitSheetRow *row)
{
  guint rating = 0;

  for (guint i = 0; i < MIN (row->n_cells, FIT_MAX_MAPPED_COLUMNS); i++)
    {
      const FitCell *cell = &row->cells[i];

      /* Values start with a digit more often, and “Project:” has its own beside it. */
      if (cell->kind != FIT_CELL_TEXT || g_ascii_isdigit (*cell->text) ||
          (i > 0 && cell[-1].text == cell->text))
        continue;
      rating++;
      if (fit_heading_words_find (cell->text) != NULL ||
          fit_field_choices_guess (self->choices, cell->text, NULL, FALSE).choice != NULL)
        rating += g_str_has_suffix (cell->text, ":") ? 0 : 2;
    }
  return rating;
}

static gboolean
names_terminal (const FitMapper *self, const FitSheetRow *row)
{
  for (guint i = 0; row->n_cells > 1 && i < MIN (row->n_cells, FIT_MAX_MAPPED_COLUMNS); i++)
    for (const char *const *key = fit_key_index_list_keys (); *key != NULL; key++)
      if (fit_key_index_find (g_hash_table_lookup (self->indexes, *key), &row->cells[i]).count > 0)
        return TRUE;
  return FALSE;
}

guint
fit_mapper_find_headings (FitMapper *self, const FitSheet *sheet)
{
  guint best = 0;
  guint most = 0;

  for (guint i = 0; i < MIN (sheet->rows->len, FIT_MAX_HEADING_CANDIDATES); i++)
    {
      const FitSheetRow *row = fit_sheet_get_row (sheet, i);
      gboolean has_values = names_terminal (self, row);
      guint rating = has_values ? 0 : fit_mapper_rate_headings (self, row);

      /* Later rows may be wordier than the headings. But a title may name a type, in two cells. */
      if (most > 1 && has_values && row->n_cells > 2)
        break;
      if (rating > most)
        best = i;
      most = MAX (most, rating);
    }
  return best;
}

static gboolean
is_headed_as (const FitMapper *self, const FitMappedColumn *column, const char *key)
{
  const FitFieldChoice *choice =
      fit_field_choices_guess (self->choices, column->own_heading, NULL, FALSE).choice;

  return g_strcmp0 (fit_heading_words_find (column->own_heading), key) == 0 ||
         (choice != NULL && g_str_equal (choice->name, key));
}

/* A list of installed terminals names their types too, which tell less. */
static guint
rate_key (const FitMapper *self, const FitMapping *mapping)
{
  FitKeyMatch first = { 0 };
  guint count = count_matched (self, mapping, &first);
  gboolean is_headed = is_headed_as (self, mapping->key_column, mapping->key);

  if (count == 0 || first.is_type)
    return 2 * count + is_headed;
  return 2 * (count + 1) * (is_headed ? WEIGHT_OF_HEADING : 1);
}

guint
fit_mapper_guess_key_of (const FitMapper *self, FitMapping *mapping, FitMappedColumn *column)
{
  const char *best = fit_key_index_list_keys ()[0];
  guint most = 0;

  mapping->key_column = column;
  for (const char *const *key = fit_key_index_list_keys (); *key != NULL; key++)
    {
      guint rating;

      mapping->key = *key;
      rating = rate_key (self, mapping);
      if (rating > most)
        best = *key;
      most = MAX (most, rating);
    }
  mapping->key = g_intern_static_string (best);
  return most;
}

static gboolean
is_chosen (const FitMapping *mapping, const FitFieldChoice *choice)
{
  for (guint i = 0; i < mapping->columns->len; i++)
    if (((FitMappedColumn *) mapping->columns->pdata[i])->choice == choice)
      return TRUE;
  return FALSE;
}

/* Of “Serial number (old)” and “Serial number (new)”, neither is taken. */
static gboolean
has_rival (const GArray *guesses, guint index)
{
  const FitFieldGuess *all = (const FitFieldGuess *) guesses->data;

  for (guint i = 0; !all[index].is_exact && i < guesses->len; i++)
    if (i != index && all[i].choice == all[index].choice)
      return TRUE;
  return FALSE;
}

void
fit_mapper_guess_fields (FitMapper *self, FitMapping *mapping)
{
  g_autoptr (GArray) guesses = g_array_new (FALSE, FALSE, sizeof (FitFieldGuess));
  FitKeyMatch first = { 0 };

  count_matched (self, mapping, &first);
  for (guint i = 0; i < mapping->columns->len; i++)
    {
      const FitMappedColumn *column = mapping->columns->pdata[i];
      FitFieldGuess guess =
          fit_field_choices_guess (self->choices, column->heading, first.family, first.is_type);

      if (guess.choice == NULL)
        guess = fit_field_choices_guess (self->choices, column->own_heading, first.family,
                                         first.is_type);
      if (column == mapping->key_column)
        guess.choice = NULL;
      g_array_append_val (guesses, guess);
    }
  for (guint i = 0; i < mapping->columns->len; i++)
    {
      FitMappedColumn *column = mapping->columns->pdata[i];
      const FitFieldChoice *choice = g_array_index (guesses, FitFieldGuess, i).choice;

      if (column->choice == NULL && choice != NULL && !has_rival (guesses, i) &&
          !is_chosen (mapping, choice))
        fit_mapped_column_choose (column, choice);
    }
}

void
fit_mapper_move_key (FitMapper *self, FitMapping *mapping, FitMappedColumn *column)
{
  FitMappedColumn *old = mapping->key_column;
  const FitFieldChoice *choice =
      fit_field_choices_guess (self->choices, old->heading, NULL, FALSE).choice;

  fit_mapped_column_choose (old, is_chosen (mapping, choice) ? NULL : choice);
  fit_mapped_column_choose (column, NULL);
  fit_mapper_guess_key_of (self, mapping, column);
}

FitMapping *
fit_mapper_guess_below (FitMapper *self, const FitSheet *sheet, guint heading_index)
{
  FitMapping *mapping = fit_mapping_new (sheet, heading_index, self->choices);
  FitMappedColumn *best;
  guint most = 0;

  if (mapping == NULL)
    return NULL;
  best = mapping->key_column;
  for (guint i = 0; i < mapping->columns->len; i++)
    {
      guint rating = fit_mapper_guess_key_of (self, mapping, mapping->columns->pdata[i]);

      if (rating > most)
        best = mapping->columns->pdata[i];
      most = MAX (most, rating);
    }
  fit_mapper_guess_key_of (self, mapping, best);
  fit_mapper_guess_fields (self, mapping);
  return mapping;
}

FitMapping *
fit_mapper_guess (FitMapper *self, const GPtrArray *sheets, GError **error)
{
  FitMapping *best = NULL;
  guint most = 0;

  for (guint i = 0; i < sheets->len; i++)
    {
      const FitSheet *sheet = sheets->pdata[i];
      g_autoptr (FitMapping) mapping =
          sheet->rows->len > 1
              ? fit_mapper_guess_below (self, sheet, fit_mapper_find_headings (self, sheet))
              : NULL;
      guint rating = mapping != NULL ? 1 + fit_mapping_has_fields (mapping) +
                                           2 * count_matched (self, mapping, NULL)
                                     : 0;

      if (rating <= most)
        continue;
      most = rating;
      g_clear_pointer (&best, fit_mapping_free);
      best = g_steal_pointer (&mapping);
    }
  if (best == NULL)
    fit_column_keys_fail_without_id (error);
  return best;
}
