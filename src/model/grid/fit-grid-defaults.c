#include "model/grid/fit-grid-defaults.h"

#include <string.h>

#include "base/fit-text.h"
#include "model/form/fit-fact.h"

/* In the widths of a Latin letter. */
#define TABLE_WIDTH 170
#define MIN_COLUMN_WIDTH 12
#define MAX_COLUMN_WIDTH 36

#define MAX_COLUMNS 12
/* An exporter's columns only fill up a table that would have fewer with values than this. */
#define MIN_FILLED_COLUMNS 6
/* How many rows are compared, to tell whether a column says anything new. */
#define MAX_COMPARED 24

typedef enum
{
  ALWAYS,
  WITH_PREVIOUS, /* always, and nothing comes between the two */
  IF_FILLED,
} Presence;

typedef struct
{
  const char *name; /* a column's key, or a fact's short name */
  Presence presence;
} Wish;

static const Wish installed_wishes[] = {
  { FIT_ATTRIBUTE_NAME, ALWAYS },  { FIT_COLUMN_ROOM, IF_FILLED },
  { FIT_ATTRIBUTE_TAG, ALWAYS },   { FIT_FACT_SERIAL_NUMBER, ALWAYS },
  { FIT_COLUMN_AIR_FLOW, ALWAYS }, { NULL },
};
static const Wish type_wishes[] = {
  { FIT_ATTRIBUTE_NAME, ALWAYS },
  { FIT_ATTRIBUTE_KIND, ALWAYS },
  { FIT_FACT_MANUFACTURER, ALWAYS },
  { FIT_FACT_MODEL_LABEL, WITH_PREVIOUS },
  { NULL },
};

/* These go first among the rest, and the others after all of it, however well they are filled. */
static const char *const leading_keys[] = {
  FIT_COLUMN_AIR_DIRECTION,
  FIT_ATTRIBUTE_KIND,
  FIT_COLUMN_TYPE,
  FIT_COLUMN_STOREY,
  FIT_COLUMN_SYSTEMS,
  FIT_COLUMN_WARRANTY_END,
  NULL,
};
static const char *const trailing_keys[] = {
  FIT_ATTRIBUTE_TAG, FIT_ATTRIBUTE_ELEMENT_TYPE, FIT_COLUMN_NEXT_END, FIT_COLUMN_FAMILY, NULL,
};

typedef struct
{
  FitDocument *document;
  const FitNotation *notation;
  FitGridSurvey *survey;
  GPtrArray *forms; /* of the rows that are compared */
  GPtrArray *said;  /* GStrv: what each column that is taken shows in those */
  guint width;
  guint n_filled;
} Choice;

static gboolean
is_exporters (const FitGridColumn *column)
{
  return column->computation == NULL && fit_field_is_exporters (column->field) &&
         column->field->fact == NULL;
}

static guint
count_filled (const Choice *choice, const FitGridColumn *column)
{
  return fit_grid_survey_count_filled (choice->survey, column->key);
}

static int
rank (const FitGridColumn *column)
{
  for (int i = 0; leading_keys[i] != NULL; i++)
    if (g_str_equal (leading_keys[i], column->key))
      return i - (int) G_N_ELEMENTS (leading_keys);
  return g_strv_contains (trailing_keys, column->key) ? 2 : is_exporters (column);
}

static int
compare_columns (gconstpointer first, gconstpointer second, gpointer user_data)
{
  const FitGridColumn *a = *(const FitGridColumn *const *) first;
  const FitGridColumn *b = *(const FitGridColumn *const *) second;

  if (rank (a) != rank (b))
    return rank (a) - rank (b);
  return (int) count_filled (user_data, b) - (int) count_filled (user_data, a);
}

static GStrv
read_texts (const Choice *choice, const FitGridColumn *column)
{
  GStrv texts = g_new0 (char *, choice->forms->len + 1);

  for (guint i = 0; i < choice->forms->len; i++)
    {
      FitGridCell cell = fit_grid_cell_read (choice->document, choice->forms->pdata[i], column);

      texts[i] = fit_grid_cell_is_filled (&cell)
                     ? fit_grid_cell_format (&cell, choice->notation, FALSE)
                     : g_strdup ("");
    }
  return texts;
}

/* Revit repeats the name, whole and in parts, in half a dozen properties. A number that is part of
 * a name is still worth its own column. */
static gboolean
is_said (const Choice *choice, const FitGridColumn *column, char **texts)
{
  gboolean must_be_equal = fit_grid_column_is_numeric (column);
  gboolean has_text = FALSE;

  for (guint row = 0; texts[row] != NULL; row++)
    {
      gboolean is_found = *texts[row] == '\0';

      has_text |= !is_found;
      for (guint i = 0; !is_found && i < choice->said->len; i++)
        {
          const char *said = ((char **) choice->said->pdata[i])[row];

          is_found =
              must_be_equal ? g_str_equal (said, texts[row]) : strstr (said, texts[row]) != NULL;
        }
      if (!is_found)
        return FALSE;
    }
  /* The standard's numbers, such as a width and a depth, may well be the same by chance. */
  return has_text && (!must_be_equal || is_exporters (column));
}

/* Whether all rows that have a value have the same. */
static gboolean
is_constant (char **texts)
{
  const char *first = "";

  for (guint row = 0; texts[row] != NULL; row++)
    if (*first == '\0')
      first = texts[row];
    else if (*texts[row] != '\0' && !g_str_equal (first, texts[row]))
      return FALSE;
  return TRUE;
}

/* Takes @texts. */
static void
take (Choice *choice, const FitGridColumn *column, GStrv texts)
{
  guint width = fit_text_width (column->label);

  for (guint row = 0; texts[row] != NULL; row++)
    width = MAX (width, fit_text_width (texts[row]));
  choice->width += CLAMP (width + 2, MIN_COLUMN_WIDTH, MAX_COLUMN_WIDTH);
  choice->n_filled += count_filled (choice, column) > 0;
  g_ptr_array_add (choice->said, texts);
}

static const FitGridColumn *
find_wished (const Choice *choice, const Wish *wish)
{
  const char *fact_key = fit_fact_get_key (wish->name);
  const FitGridColumn *column =
      fit_grid_survey_lookup (choice->survey, fact_key != NULL ? fact_key : wish->name);

  if (column == NULL || (wish->presence == IF_FILLED && count_filled (choice, column) == 0))
    return NULL;
  return column;
}

static GPtrArray *
choose_rest (Choice *choice, GPtrArray *wished)
{
  const GPtrArray *all = fit_grid_survey_get_columns (choice->survey);
  g_autoptr (GPtrArray) candidates = g_ptr_array_new ();
  GPtrArray *rest = g_ptr_array_new ();

  for (guint i = 0; i < all->len; i++)
    if (count_filled (choice, all->pdata[i]) > 0 && !g_ptr_array_find (wished, all->pdata[i], NULL))
      g_ptr_array_add (candidates, all->pdata[i]);
  g_ptr_array_sort_with_data (candidates, compare_columns, choice);

  for (guint i = 0;
       i < candidates->len && choice->width < TABLE_WIDTH && choice->said->len < MAX_COLUMNS; i++)
    {
      FitGridColumn *column = candidates->pdata[i];
      g_auto (GStrv) texts = NULL;

      if (rank (column) > 0 && choice->n_filled >= MIN_FILLED_COLUMNS)
        break;
      texts = read_texts (choice, column);
      /* With one row, all of an exporter's columns are constant. */
      if ((rank (column) > (choice->forms->len == 1) && is_constant (texts)) ||
          (!g_str_equal (column->key, FIT_ATTRIBUTE_KIND) && is_said (choice, column, texts)))
        continue;
      take (choice, column, g_steal_pointer (&texts));
      g_ptr_array_add (rest, column);
    }
  return rest;
}

/* Columns that wait to be filled in are kept apart by those that have values, and where there are
 * too few of those by the trade, which nearly every terminal has. */
static GStrv
arrange (const Choice *choice, const Wish *wishes, GPtrArray *rest)
{
  FitGridColumn *trade = fit_grid_survey_lookup (choice->survey, FIT_COLUMN_FAMILY);
  g_autoptr (GStrvBuilder) keys = g_strv_builder_new ();
  gboolean follows_empty = FALSE;
  guint n_placed = 0;

  for (const Wish *wish = wishes; wish->name != NULL; wish++)
    {
      const FitGridColumn *column = find_wished (choice, wish);
      gboolean is_empty = column != NULL && count_filled (choice, column) == 0;
      gboolean needs_divider = is_empty && follows_empty && wish->presence != WITH_PREVIOUS;

      if (column == NULL)
        continue;
      if (needs_divider && n_placed == rest->len && trade != NULL &&
          !g_ptr_array_find (rest, trade, NULL))
        g_ptr_array_add (rest, trade);
      if (needs_divider && n_placed < rest->len)
        g_strv_builder_add (keys, ((FitGridColumn *) rest->pdata[n_placed++])->key);
      g_strv_builder_add (keys, column->key);
      follows_empty = is_empty;
    }
  while (n_placed < rest->len)
    g_strv_builder_add (keys, ((FitGridColumn *) rest->pdata[n_placed++])->key);
  return g_strv_builder_end (keys);
}

GStrv
fit_grid_defaults_choose (FitDocument *document, const FitQuery *query, const FitNotation *notation,
                          FitGridSurvey *survey)
{
  const GPtrArray *sample = fit_grid_survey_get_sample (survey);
  const Wish *wishes = query->installed ? installed_wishes : type_wishes;
  guint n_compared = MIN (sample->len, MAX_COMPARED);
  g_autoptr (GPtrArray) forms = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_form_free);
  g_autoptr (GPtrArray) said = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  g_autoptr (GPtrArray) wished = g_ptr_array_new ();
  g_autoptr (GPtrArray) rest = NULL;
  Choice choice = { document, notation, survey, forms, said };

  for (guint i = 0; i < n_compared; i++)
    g_ptr_array_add (forms, fit_form_new (document, sample->pdata[i * sample->len / n_compared]));
  for (const Wish *wish = wishes; wish->name != NULL; wish++)
    {
      const FitGridColumn *column = find_wished (&choice, wish);

      if (column == NULL)
        continue;
      take (&choice, column, read_texts (&choice, column));
      g_ptr_array_add (wished, (gpointer) column);
    }
  rest = choose_rest (&choice, wished);
  return arrange (&choice, wishes, rest);
}

GStrv
fit_grid_defaults_list (FitDocument *document, const FitQuery *query, const FitNotation *notation)
{
  const GPtrArray *all = fit_document_get_terminals (document);
  g_autoptr (FitGridSurvey) survey = fit_grid_survey_new (document, notation);
  g_autoptr (GPtrArray) covered = g_ptr_array_new ();

  for (guint i = 0; i < all->len; i++)
    if (fit_query_covers (query, all->pdata[i]))
      g_ptr_array_add (covered, all->pdata[i]);
  fit_grid_survey_start (survey, covered, TRUE);
  fit_grid_survey_work (survey, G_MAXINT64);
  return fit_grid_defaults_choose (document, query, notation, survey);
}
