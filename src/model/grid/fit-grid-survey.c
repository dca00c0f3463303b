#include "model/grid/fit-grid-survey.h"

#include "model/form/fit-all-fields.h"

/* Of each family. */
#define SAMPLE_SIZE 100

#define FILLED '1'
#define UNFILLED '0'

struct FitGridSurvey
{
  FitDocument *document;
  FitNotation notation;
  GPtrArray *computed; /* FitGridColumn: all that there can be */

  GPtrArray *sample;
  GPtrArray *queue; /* FitTerminal, of which the first n_read are done */
  guint n_read;
  guint n_urgent;

  GHashTable *indexes; /* by key, from 1 */
  GArray *n_filled;    /* guint, by index */
  /* By FitTerminal: FILLED or UNFILLED at each index. Most are alike, so they are interned. */
  GHashTable *patterns;
  GPtrArray *witnesses; /* terminals that between them have all the keys */
  gboolean has_other_keys;

  GPtrArray *columns;
  GHashTable *by_key;
};

FitGridSurvey *
fit_grid_survey_new (FitDocument *document, const FitNotation *notation)
{
  FitGridSurvey *self = g_new (FitGridSurvey, 1);

  *self = (FitGridSurvey){
    document,
    *notation,
    .computed = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_grid_column_free),
    .sample = g_ptr_array_new (),
    .queue = g_ptr_array_new (),
    .indexes = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
    .n_filled = g_array_new (FALSE, TRUE, sizeof (guint)),
    .patterns = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ref_string_release),
    .witnesses = g_ptr_array_new (),
    .columns = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_grid_column_free),
    .by_key = g_hash_table_new (g_str_hash, g_str_equal),
  };
  for (const char *const *key = fit_grid_column_list_computed (); *key != NULL; key++)
    g_ptr_array_add (self->computed, fit_grid_column_new_computed (*key, notation));
  return self;
}

void
fit_grid_survey_free (FitGridSurvey *self)
{
  g_hash_table_unref (self->by_key);
  g_ptr_array_unref (self->columns);
  g_ptr_array_unref (self->witnesses);
  g_hash_table_unref (self->patterns);
  g_array_unref (self->n_filled);
  g_hash_table_unref (self->indexes);
  g_ptr_array_unref (self->queue);
  g_ptr_array_unref (self->sample);
  g_ptr_array_unref (self->computed);
  g_free (self);
}

/* A few toilets among thousands of diffusers get their say too. */
static void
take_sample (FitGridSurvey *self, const GPtrArray *terminals, GPtrArray *others)
{
  g_autoptr (GHashTable) families =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_free);

  for (int is_counting = TRUE; is_counting >= FALSE; is_counting--)
    for (guint i = 0; i < terminals->len; i++)
      {
        FitTerminal *terminal = terminals->pdata[i];
        struct
        {
          guint64 size;
          guint64 n_seen;
        } *family = g_hash_table_lookup (families, terminal->family);

        if (family == NULL)
          g_hash_table_insert (families, (gpointer) terminal->family,
                               family = g_malloc0 (sizeof *family));
        if (is_counting)
          family->size++;
        else if (family->n_seen++ * SAMPLE_SIZE % MAX (family->size, 1) < SAMPLE_SIZE)
          g_ptr_array_add (self->sample, terminal);
        else
          g_ptr_array_add (others, terminal);
      }
}

void
fit_grid_survey_start (FitGridSurvey *self, const GPtrArray *terminals, gboolean is_urgent)
{
  g_autoptr (GPtrArray) others = g_ptr_array_new ();

  g_ptr_array_set_size (self->sample, 0);
  take_sample (self, terminals, others);
  g_ptr_array_set_size (self->queue, 0);
  g_ptr_array_extend (self->queue, self->sample, NULL, NULL);
  g_ptr_array_extend (self->queue, others, NULL, NULL);
  self->n_read = 0;
  self->n_urgent = is_urgent ? self->sample->len : 0;
  g_hash_table_remove_all (self->indexes);
  g_hash_table_remove_all (self->patterns);
  g_array_set_size (self->n_filled, 0);
  g_ptr_array_set_size (self->witnesses, 0);
  self->has_other_keys = TRUE;
}

void
fit_grid_survey_revisit (FitGridSurvey *self, FitTerminal *terminal)
{
  g_ptr_array_add (self->queue, terminal);
}

gboolean
fit_grid_survey_has_work (FitGridSurvey *self)
{
  return self->queue->len > 0 || self->has_other_keys;
}

static void
note (FitGridSurvey *self, GString *pattern, const char *key, gboolean is_filled)
{
  guint number = GPOINTER_TO_UINT (g_hash_table_lookup (self->indexes, key));

  if (number == 0)
    {
      number = self->n_filled->len + 1;
      g_array_set_size (self->n_filled, number);
      g_hash_table_insert (self->indexes, g_strdup (key), GUINT_TO_POINTER (number));
    }
  if (!is_filled)
    return;
  while (pattern->len < number)
    g_string_append_c (pattern, UNFILLED);
  pattern->str[number - 1] = FILLED;
}

static void
count (FitGridSurvey *self, const char *pattern, int step)
{
  for (guint i = 0; pattern != NULL && pattern[i] != '\0'; i++)
    if (pattern[i] == FILLED)
      g_array_index (self->n_filled, guint, i) += step;
}

/* A text to read is of no use while nobody has one, except to see that the room is unknown. */
static gboolean
has_column (const FitTerminal *terminal, const FitGridColumn *column, const FitGridCell *cell)
{
  if (g_str_equal (column->key, FIT_COLUMN_ROOM))
    return terminal->role != FIT_ROLE_TYPE;
  return column->field != NULL ? cell->state != FIT_CELL_ABSENT : fit_grid_cell_is_filled (cell);
}

static void
read_terminal (FitGridSurvey *self, FitTerminal *terminal)
{
  g_autoptr (FitForm) form = fit_form_new (self->document, terminal);
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form);
  g_autoptr (GString) pattern = g_string_new (NULL);
  guint n_known = self->n_filled->len;

  g_ptr_array_extend (fields, form->attributes, NULL, NULL);
  for (guint i = 0; i < fields->len; i++)
    note (self, pattern, ((FitField *) fields->pdata[i])->key,
          fit_field_is_filled (fields->pdata[i]));
  for (guint i = 0; i < self->computed->len; i++)
    {
      const FitGridColumn *column = self->computed->pdata[i];
      FitGridCell cell = fit_grid_cell_read (self->document, form, column);

      if (has_column (terminal, column, &cell))
        note (self, pattern, column->key, fit_grid_cell_is_filled (&cell));
    }
  count (self, g_hash_table_lookup (self->patterns, terminal), -1);
  count (self, pattern->str, 1);
  g_hash_table_insert (self->patterns, terminal, g_ref_string_new_intern (pattern->str));
  if (self->n_filled->len == n_known)
    return;
  g_ptr_array_add (self->witnesses, terminal);
  self->has_other_keys = TRUE;
}

static void
add_column (FitGridSurvey *self, FitGridColumn *column)
{
  g_ptr_array_add (self->columns, column);
  g_hash_table_insert (self->by_key, column->key, column);
}

static void
add_fields (FitGridSurvey *self, const GPtrArray *fields, gboolean are_in_sets,
            gboolean are_exporters)
{
  for (guint i = 0; i < fields->len; i++)
    {
      const FitField *field = fields->pdata[i];

      if ((field->set_name != NULL) == are_in_sets &&
          (fit_field_is_exporters (field) && field->fact == NULL) == are_exporters &&
          fit_grid_column_get_successor (field->key) == NULL)
        add_column (self, fit_grid_column_new (fit_field_copy (field), &self->notation));
    }
}

static void
build_columns (FitGridSurvey *self)
{
  g_autoptr (GPtrArray) fields = fit_all_fields_list (self->document, self->witnesses, NULL, NULL);

  g_hash_table_remove_all (self->by_key);
  g_ptr_array_set_size (self->columns, 0);
  add_fields (self, fields, FALSE, FALSE);
  for (guint i = 0; i < self->computed->len; i++)
    if (g_hash_table_contains (self->indexes, ((FitGridColumn *) self->computed->pdata[i])->key))
      add_column (self, fit_grid_column_copy (self->computed->pdata[i]));
  add_fields (self, fields, TRUE, FALSE);
  add_fields (self, fields, TRUE, TRUE);
  self->has_other_keys = FALSE;
}

gboolean
fit_grid_survey_work (FitGridSurvey *self, gint64 deadline)
{
  while (self->n_read < self->queue->len)
    {
      read_terminal (self, self->queue->pdata[self->n_read++]);
      if (self->n_read == self->n_urgent)
        break;
      if (self->n_read < self->queue->len && g_get_monotonic_time () >= deadline)
        return FALSE;
    }
  self->n_urgent = 0;
  if (self->n_read == self->queue->len)
    {
      g_ptr_array_set_size (self->queue, 0);
      self->n_read = 0;
    }
  if (self->has_other_keys)
    build_columns (self);
  return TRUE;
}

const GPtrArray *
fit_grid_survey_get_columns (FitGridSurvey *self)
{
  return self->columns;
}

FitGridColumn *
fit_grid_survey_lookup (FitGridSurvey *self, const char *key)
{
  return g_hash_table_lookup (self->by_key, key);
}

guint
fit_grid_survey_count_filled (FitGridSurvey *self, const char *key)
{
  guint number = GPOINTER_TO_UINT (g_hash_table_lookup (self->indexes, key));

  return number > 0 ? g_array_index (self->n_filled, guint, number - 1) : 0;
}

const GPtrArray *
fit_grid_survey_get_sample (FitGridSurvey *self)
{
  return self->sample;
}
