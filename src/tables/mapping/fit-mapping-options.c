#include "tables/mapping/fit-mapping-options.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "tables/mapping/fit-column-option.h"
#include "tables/mapping/fit-heading-words.h"
#include "tables/sheet/fit-column-keys.h"

/* Below the likeliest row if @key names a column there, or else below the best that has its
 * heading. */
static FitMapping *
find_headings (FitMapper *mapper, const FitSheet *sheet, const char *key)
{
  const FitFieldChoices *choices = fit_mapper_get_choices (mapper);
  g_autoptr (FitMapping) likeliest =
      fit_mapping_new (sheet, fit_mapper_find_headings (mapper, sheet), choices);
  g_autofree char *heading = g_strndup (key, strcspn (key, "="));
  const char *name;
  guint best = 0;
  guint most = 0;

  if (likeliest != NULL && fit_column_option_split (likeliest, key, &name, NULL) != NULL)
    return g_steal_pointer (&likeliest);
  for (guint r = 0; r < MIN (sheet->rows->len, FIT_MAX_TITLE_ROWS + 1); r++)
    {
      const FitSheetRow *row = fit_sheet_get_row (sheet, r);
      guint rating = 0;

      for (guint i = 0; rating == 0 && i < MIN (row->n_cells, FIT_MAX_MAPPED_COLUMNS); i++)
        if (fit_column_option_is_alike (row->cells[i].shown, heading))
          rating = 1 + fit_mapper_rate_headings (mapper, row);
      if (rating > most)
        best = r;
      most = MAX (most, rating);
    }
  return most > 0 ? fit_mapping_new (sheet, best, choices) : g_steal_pointer (&likeliest);
}

static gboolean
fail_field (const FitFieldChoices *choices, const char *name, GError **error)
{
  const GPtrArray *all = fit_field_choices_list (choices);
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autofree char *shown = fit_text_excerpt (name);
  g_autofree char *nearest = NULL;

  for (guint i = 0; i < all->len; i++)
    g_ptr_array_add (names, ((FitFieldChoice *) all->pdata[i])->name);
  nearest = fit_text_printable (fit_text_nearest (name, names));
  return fit_fail (error, FIT_ERROR_NOT_FOUND, _ ("No field is named “%s”. The nearest is %s."),
                   shown, nearest);
}

static const char *
find_key (FitMapper *mapper, FitDocument *document, const char *name, GError **error)
{
  const char *word = fit_heading_words_find (name);
  const FitFieldChoice *choice = NULL;
  g_autofree char *shown = fit_text_excerpt (name);
  g_autofree char *keys = g_strjoinv (", ", (char **) fit_key_index_list_keys ());

  if (word != NULL && g_strv_contains (fit_key_index_list_keys (), word))
    return word;
  choice = fit_field_choices_find (fit_mapper_get_choices (mapper), name);
  if (choice != NULL && choice->field != NULL)
    {
      g_autofree char *own = fit_field_get_lookup_name (choice->field);
      const char *key = g_intern_string (strchr (name, '.') != NULL ? name : own);

      fit_mapper_add_key (mapper, document, key);
      return key;
    }
  fit_fail (error, FIT_ERROR_NOT_FOUND,
            _ ("Rows cannot be matched by “%s”. Use the name of a field, or one of %s."), shown,
            keys);
  return NULL;
}

static FitMapping *
read_key (FitMapper *mapper, FitDocument *document, const FitSheet *sheet, const char *option,
          GError **error)
{
  g_autoptr (FitMapping) mapping = find_headings (mapper, sheet, option);
  const char *name = NULL;
  FitMappedColumn *column =
      mapping != NULL ? fit_column_option_split (mapping, option, &name, error) : NULL;

  if (column == NULL)
    return NULL;
  mapping->key_column = column;
  if (name == NULL)
    fit_mapper_guess_key_of (mapper, mapping, column);
  else
    mapping->key = g_intern_string (find_key (mapper, document, name, error));
  return mapping->key != NULL ? g_steal_pointer (&mapping) : NULL;
}

/* For the one sheet whose rows match, or else for the first that has the heading. */
static FitMapping *
choose_sheet (FitMapper *mapper, FitDocument *document, const GPtrArray *sheets, const char *key,
              GError **error)
{
  g_autoptr (FitMapping) best = NULL;
  g_autoptr (GError) cause = NULL;
  g_autoptr (GString) names = g_string_new (NULL);
  guint n_matching = 0;
  guint most_rows = 0;

  for (guint i = 0; i < sheets->len; i++)
    {
      const FitSheet *sheet = sheets->pdata[i];
      g_autoptr (GError) own = NULL;
      g_autoptr (FitMapping) mapping =
          sheet->rows->len > 0 ? read_key (mapper, document, sheet, key, &own) : NULL;
      gboolean matches = mapping != NULL && fit_mapper_count_matched (mapper, mapping) > 0;

      /* That a cover sheet lacks the heading is no news. */
      if (own != NULL && sheet->rows->len > most_rows)
        {
          most_rows = sheet->rows->len;
          g_clear_error (&cause);
          cause = g_steal_pointer (&own);
        }
      if (matches)
        fit_column_option_append_name (names, n_matching++,
                                       fit_text_excerpt (sheet->name != NULL ? sheet->name : ""));
      if (best == NULL || matches)
        {
          g_clear_pointer (&best, fit_mapping_free);
          best = g_steal_pointer (&mapping);
        }
    }
  if (n_matching > 1)
    fit_fail (error, FIT_ERROR_INVALID,
              _ ("Several sheets have rows that match. Choose one with --sheet: %s"), names->str);
  else if (best == NULL && cause != NULL)
    g_propagate_error (error, g_steal_pointer (&cause));
  else if (best == NULL)
    fit_fail (error, FIT_ERROR_FORMAT, "%s", _ ("The table is empty."));
  return n_matching <= 1 ? g_steal_pointer (&best) : NULL;
}

/* The key alone would do for these columns, but they show what it means. */
static void
propose (FitMapper *mapper, const FitMapping *mapping, gboolean names_sheet, GError **error)
{
  g_autoptr (GString) options = g_string_new (NULL);

  if (fit_mapper_count_matched (mapper, mapping) == 0)
    {
      fit_fail (error, FIT_ERROR_FORMAT, "%s",
                _ ("The table has no column headed “GlobalId” near its top, and no other whose "
                   "cells match the terminals. Name one with --key HEADING=NAME."));
      return;
    }
  if (names_sheet)
    fit_column_option_append (options, "--sheet", mapping, NULL, mapping->sheet->name, NULL);
  fit_column_option_append (options, "--key", mapping, mapping->key_column, mapping->key, NULL);
  for (guint i = 0; i < mapping->columns->len; i++)
    {
      const FitMappedColumn *column = mapping->columns->pdata[i];

      if (column->choice != NULL)
        fit_column_option_append (options, "--map", mapping, column, column->choice->name,
                                  column->unit);
    }
  fit_fail (error, FIT_ERROR_FORMAT,
            /* Translators: %s is options of the command line. */
            _ ("The table has no column headed “GlobalId” near its top. Say what its columns mean, "
               "probably with: %s"),
            options->str);
}

static gboolean
read_unit (FitMappedColumn *column, const char *unit, GError **error)
{
  g_autoptr (GPtrArray) units = fit_field_choice_list_units (column->choice);
  g_autofree char *shown = fit_text_excerpt (unit);
  g_autofree char *name = fit_text_excerpt (column->choice->name);
  g_autofree char *all = NULL;

  g_free (column->unit);
  column->unit = fit_field_choice_spell_unit (column->choice, unit);
  if (column->unit != NULL)
    return TRUE;
  if (units->len == 0)
    return fit_fail (error, FIT_ERROR_INVALID, _ ("%s takes no unit."), name);
  g_ptr_array_add (units, NULL);
  all = g_strjoinv (", ", (char **) units->pdata);
  return fit_fail (error, FIT_ERROR_INVALID, _ ("“%s” is not a unit for %s. Use one of %s."), shown,
                   name, all);
}

/* Gives the column. */
static FitMappedColumn *
read_map (FitMapping *mapping, FitFieldChoices *choices, const char *option, GError **error)
{
  const char *name = NULL;
  FitMappedColumn *column = fit_column_option_split (mapping, option, &name, error);
  const char *bracket = name != NULL && g_str_has_suffix (name, "]") ? strrchr (name, '[') : NULL;
  g_autofree char *stem = NULL;
  g_autofree char *unit = NULL;

  if (column == NULL)
    return NULL;
  if (name == NULL)
    {
      fit_fail (error, FIT_ERROR_INVALID, _ ("Usage: %s"), "--map HEADING=NAME");
      return NULL;
    }
  /* A name may end in brackets itself. Spaces and punctuation would not tell it from another. */
  stem = bracket != NULL ? g_strchomp (g_strndup (name, bracket - name)) : NULL;
  if (stem != NULL && !fit_field_choices_have_name (choices, name))
    {
      unit = g_strndup (bracket + 1, strlen (bracket) - 2);
      name = stem;
    }
  fit_mapped_column_choose (column, *name != '\0' ? fit_field_choices_find (choices, name) : NULL);
  if (column->choice == NULL && (*name != '\0' || unit != NULL))
    {
      fail_field (choices, name, error);
      return NULL;
    }
  return unit == NULL || read_unit (column, unit, error) ? column : NULL;
}

static gboolean
read_maps (FitMapping *mapping, FitMapper *mapper, const GPtrArray *maps, GError **error)
{
  g_autoptr (GPtrArray) left_out = g_ptr_array_new ();

  for (guint i = 0; maps != NULL && i < maps->len; i++)
    {
      FitMappedColumn *column =
          read_map (mapping, fit_mapper_get_choices (mapper), maps->pdata[i], error);

      if (column == NULL)
        return FALSE;
      if (column->choice == NULL)
        g_ptr_array_add (left_out, column);
    }
  fit_mapper_guess_fields (mapper, mapping);
  for (guint i = 0; i < left_out->len; i++)
    fit_mapped_column_choose (left_out->pdata[i], NULL);
  return TRUE;
}

/* Gives 0 if @value is NULL, 1 or 2 for one of the words, and -1 for anything else. */
static int
read_either (const char *option, const char *value, const char *first, const char *second,
             GError **error)
{
  g_autofree char *shown = value != NULL ? fit_text_excerpt (value) : NULL;
  g_autofree char *both = g_strjoin ("|", first, second, NULL);

  if (value == NULL || g_str_equal (value, first) || g_str_equal (value, second))
    return value == NULL ? 0 : 1 + g_str_equal (value, second);
  fit_fail (error, FIT_ERROR_INVALID, _ ("“%s” is not a value for %s. Use one of %s."), shown,
            option, both);
  return -1;
}

gboolean
fit_mapping_options_read_notation (const FitMappingOptions *self, FitNotation *notation,
                                   GError **error)
{
  int decimal = read_either ("--decimal", self->decimal, "point", "comma", error);
  int dates = decimal >= 0 ? read_either ("--dates", self->dates, "dmy", "mdy", error) : -1;

  if (dates < 0)
    return FALSE;
  notation->decimal_separator = "\0.,"[decimal];
  notation->date_order = dates;
  return TRUE;
}

static gboolean
read_notation (const FitMappingOptions *self, FitMapping *mapping, GError **error)
{
  FitNotation notation = { 0 };

  if (!fit_mapping_options_read_notation (self, &notation, error))
    return FALSE;
  mapping->decimal_separator = notation.decimal_separator;
  mapping->date_order = notation.date_order;
  return TRUE;
}

static gboolean
check_columns (const FitMapping *mapping, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < mapping->columns->len; i++)
    {
      const FitMappedColumn *column = mapping->columns->pdata[i];
      const FitCell *bare = fit_mapping_find_bare_number (mapping, column);
      g_autofree char *title = fit_mapped_column_dup_title (column);
      g_autofree char *number = NULL;
      g_autoptr (GPtrArray) units = NULL;

      fit_column_option_append_name (names, i, g_strdup (title));
      if (bare == NULL)
        continue;
      number = fit_text_excerpt (bare->shown);
      units = fit_field_choice_list_units (column->choice);
      g_string_truncate (names, 0);
      fit_column_option_append (names, "--map", mapping, column, column->choice->name,
                                units->pdata[0]);
      return fit_fail (error, FIT_ERROR_INVALID,
                       _ ("The column “%s” has numbers without a unit, such as %s. Give their unit "
                          "in brackets, as in: %s"),
                       title, number, names->str);
    }
  return fit_mapping_has_fields (mapping) ||
         fit_fail (error, FIT_ERROR_NOT_FOUND,
                   _ ("No heading names a field. Use --map HEADING=NAME for some of these: %s"),
                   names->str);
}

/* Of FitSheet: all, or the one with @name. */
static GPtrArray *
select_sheets (const GPtrArray *sheets, const char *name, GError **error)
{
  g_autoptr (GPtrArray) selected = g_ptr_array_new ();
  g_autoptr (GString) names = g_string_new (NULL);
  g_autofree char *shown = name != NULL ? fit_text_excerpt (name) : NULL;

  for (int loosely = 0; loosely <= 1 && selected->len == 0; loosely++)
    for (guint i = 0; i < sheets->len; i++)
      {
        const char *own = ((FitSheet *) sheets->pdata[i])->name;

        if (name == NULL || own == NULL ||
            (loosely ? fit_column_option_is_alike (own, name) : g_str_equal (own, name)))
          g_ptr_array_add (selected, sheets->pdata[i]);
        else if (loosely)
          fit_column_option_append_name (names, i, fit_text_excerpt (own));
      }
  if (selected->len > 0 || name == NULL)
    return g_steal_pointer (&selected);
  fit_fail (error, FIT_ERROR_NOT_FOUND, _ ("No sheet is named “%s”. The sheets are: %s"), shown,
            names->str);
  return NULL;
}

FitMapping *
fit_mapping_options_read (const FitMappingOptions *self, FitMapper *mapper, FitDocument *document,
                          const GPtrArray *sheets, GError **error)
{
  g_autoptr (GPtrArray) selected = select_sheets (sheets, self->sheet, error);
  g_autoptr (FitMapping) mapping = NULL;
  g_autofree char *key = g_strdup (self->key);

  if (selected == NULL)
    return NULL;
  if (key == NULL)
    {
      g_autoptr (FitMapping) guess = fit_mapper_guess (mapper, selected, error);

      if (guess == NULL)
        return NULL;
      if (!fit_column_key_is_id (guess->key_column->own_heading))
        {
          propose (mapper, guess, sheets->len > 1, error);
          return NULL;
        }
      key = g_strjoin ("=", guess->key_column->own_heading, FIT_KEY_ID, NULL);
    }
  mapping = choose_sheet (mapper, document, selected, key, error);
  if (mapping == NULL || !read_notation (self, mapping, error) ||
      !read_maps (mapping, mapper, self->maps, error) || !check_columns (mapping, error))
    return NULL;
  return g_steal_pointer (&mapping);
}
