#include "model/grid/fit-grid.h"

#include "model/form/fit-all-fields.h"
#include "model/form/fit-ref-fields.h"

/* Several screens of rows. */
#define MAX_FORMS 256
/* After an edit of more terminals than this, the search for columns starts again. */
#define MAX_CHECKED 16

struct _FitGrid
{
  GObject parent_instance;

  FitDocument *document;
  FitSearch *search;
  FitNotation notation;
  FitGridOptions options;
  GPtrArray *texts; /* backs the options */

  GPtrArray *rows;
  GPtrArray *columns;
  GHashTable *forms;    /* by FitTerminal */
  GHashTable *examined; /* the terminals that the rows were chosen from */
  gboolean is_stale;

  /* The search for rows */
  FitGridOrder *order;
  GPtrArray *to_order;
  guint n_ordered;

  /* The search for columns */
  GPtrArray *to_survey;
  guint n_surveyed;
  GHashTable *keys;
  GPtrArray *samples; /* terminals that between them have all the keys */
  gboolean needs_first_columns;
};

G_DEFINE_FINAL_TYPE (FitGrid, fit_grid, G_TYPE_OBJECT)

static void
stop_ordering (FitGrid *self)
{
  g_clear_pointer (&self->order, fit_grid_order_free);
  g_clear_pointer (&self->to_order, g_ptr_array_unref);
}

static void
fit_grid_finalize (GObject *object)
{
  FitGrid *self = FIT_GRID (object);

  stop_ordering (self);
  g_clear_pointer (&self->to_survey, g_ptr_array_unref);
  g_ptr_array_unref (self->samples);
  g_hash_table_unref (self->keys);
  g_hash_table_unref (self->examined);
  g_hash_table_unref (self->forms);
  g_ptr_array_unref (self->columns);
  g_ptr_array_unref (self->rows);
  g_clear_pointer (&self->texts, g_ptr_array_unref);
  g_object_unref (self->search);
  g_object_unref (self->document);
  G_OBJECT_CLASS (fit_grid_parent_class)->finalize (object);
}

static void
fit_grid_class_init (FitGridClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_grid_finalize;
  g_signal_new ("changed", FIT_TYPE_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
fit_grid_init (FitGrid *self)
{
  self->rows = g_ptr_array_new ();
  self->columns = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_grid_column_free);
  self->forms = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) fit_form_free);
  self->examined = g_hash_table_new (NULL, NULL);
  self->keys = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->samples = g_ptr_array_new ();
}

static const FitForm *
get_form (FitGrid *self, FitTerminal *terminal)
{
  FitForm *form = g_hash_table_lookup (self->forms, terminal);

  if (form != NULL)
    return form;
  if (g_hash_table_size (self->forms) >= MAX_FORMS)
    g_hash_table_remove_all (self->forms);
  form = fit_form_new (self->document, terminal);
  g_hash_table_insert (self->forms, terminal, form);
  return form;
}

static gboolean
stands_for_its_type (const FitTerminal *terminal)
{
  return terminal->type != NULL && terminal->type->occurrences->pdata[0] == terminal;
}

/* One of each type goes first, so that the first slice finds nearly every column. */
static void
start_survey (FitGrid *self)
{
  const GPtrArray *all = fit_document_get_terminals (self->document);

  g_clear_pointer (&self->to_survey, g_ptr_array_unref);
  self->to_survey = g_ptr_array_new ();
  self->n_surveyed = 0;
  g_hash_table_remove_all (self->keys);
  g_ptr_array_set_size (self->samples, 0);
  for (int is_first = TRUE; is_first >= FALSE; is_first--)
    for (guint i = 0; i < all->len; i++)
      if (stands_for_its_type (all->pdata[i]) == is_first &&
          (fit_grid_options_cover (&self->options, all->pdata[i]) ||
           g_hash_table_contains (self->examined, all->pdata[i])))
        g_ptr_array_add (self->to_survey, all->pdata[i]);
}

/* Returns whether @terminal has a field that none before it had. */
static gboolean
survey (FitGrid *self, FitTerminal *terminal)
{
  g_autoptr (FitForm) form = fit_form_new (self->document, terminal);
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form);
  guint n_known = g_hash_table_size (self->keys);

  g_ptr_array_extend (fields, form->attributes, NULL, NULL);
  for (guint i = 0; i < fields->len; i++)
    if (!g_hash_table_contains (self->keys, ((FitField *) fields->pdata[i])->key))
      g_hash_table_add (self->keys, g_strdup (((FitField *) fields->pdata[i])->key));
  if (g_hash_table_size (self->keys) == n_known)
    return FALSE;
  g_ptr_array_add (self->samples, terminal);
  return TRUE;
}

/* What the kind's own sets say matters more than a description, which goes to the end. */
static gboolean
is_minor (const FitField *field)
{
  return g_str_equal (field->key, FIT_ATTRIBUTE_DESCRIPTION) ||
         g_str_equal (field->key, FIT_ATTRIBUTE_ELEMENT_TYPE) ||
         g_str_equal (field->key, FIT_ATTRIBUTE_TAG) || fit_ref_fields_have_sort (field->sort);
}

static void
build_columns (FitGrid *self)
{
  g_autoptr (GPtrArray) fields = fit_all_fields_list (self->document, self->samples, NULL, NULL);
  GPtrArray *columns = self->columns;
  guint n_minor = 0;

  g_ptr_array_set_size (columns, 0);
  for (guint i = 0; i < fields->len; i++)
    {
      const FitField *field = fields->pdata[i];
      gboolean is_exporters = fit_field_is_exporters (field);
      gboolean goes_last = is_exporters || is_minor (field);

      if (is_exporters && !self->options.with_exporter_columns)
        continue;
      g_ptr_array_insert (columns, (int) (columns->len - (goes_last ? 0 : n_minor)),
                          fit_grid_column_new (fit_field_copy (field), &self->notation));
      n_minor += goes_last;
    }
  if (!self->options.installed || columns->len == 0)
    return;
  g_ptr_array_insert (columns, 1, fit_grid_column_new_computed (FIT_COLUMN_ROOM, &self->notation));
  g_ptr_array_insert (columns, 2,
                      fit_grid_column_new_computed (FIT_COLUMN_STOREY, &self->notation));
  g_ptr_array_insert (columns, 3, fit_grid_column_new_computed (FIT_COLUMN_TYPE, &self->notation));
  if (fit_document_has_systems (self->document))
    g_ptr_array_insert (columns, 4,
                        fit_grid_column_new_computed (FIT_COLUMN_SYSTEMS, &self->notation));
}

static void
start_ordering (FitGrid *self)
{
  const GPtrArray *all = fit_document_get_terminals (self->document);

  stop_ordering (self);
  g_hash_table_remove_all (self->examined);
  self->order = fit_grid_order_new (self->document, &self->options, &self->notation);
  self->is_stale = FALSE;
  for (guint i = 0; i < all->len; i++)
    if (fit_grid_options_cover (&self->options, all->pdata[i]))
      g_hash_table_add (self->examined, all->pdata[i]);
}

/* The search waits for the first slice, so that a hidden table costs nothing. */
static void
list_to_order (FitGrid *self)
{
  const GPtrArray *all = fit_document_get_terminals (self->document);
  g_autoptr (FitMatches) found =
      self->options.query != NULL ? fit_search_find (self->search, self->options.query) : NULL;

  self->to_order = g_ptr_array_new ();
  self->n_ordered = 0;
  for (guint i = 0; i < all->len; i++)
    if (g_hash_table_contains (self->examined, all->pdata[i]) &&
        (found == NULL || fit_matches_contain (found, all->pdata[i])))
      g_ptr_array_add (self->to_order, all->pdata[i]);
}

static void
drop_gone_rows (FitGrid *self)
{
  guint n_kept = 0;

  for (guint i = 0; i < self->rows->len; i++)
    if (!((FitTerminal *) self->rows->pdata[i])->is_gone)
      self->rows->pdata[n_kept++] = self->rows->pdata[i];
  g_ptr_array_set_size (self->rows, (int) n_kept);
}

/* They go to the end whatever the filters say, so that the user sees what they have made. */
static void
add_new_rows (FitGrid *self)
{
  const GPtrArray *all = fit_document_get_terminals (self->document);

  for (guint i = 0; i < all->len; i++)
    if (fit_grid_options_cover (&self->options, all->pdata[i]) &&
        g_hash_table_add (self->examined, all->pdata[i]))
      g_ptr_array_add (self->rows, all->pdata[i]);
}

static gboolean
is_gone (gpointer key, gpointer value, gpointer user_data)
{
  return ((FitTerminal *) key)->is_gone;
}

static gboolean
may_have_new_columns (FitGrid *self, const GPtrArray *terminals)
{
  if (terminals->len > MAX_CHECKED)
    return TRUE;
  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];

      if (self->options.installed && terminal->occurrences != NULL &&
          terminal->occurrences->len > 0)
        terminal = terminal->occurrences->pdata[0];
      if (g_hash_table_contains (self->examined, terminal) && survey (self, terminal))
        return TRUE;
    }
  return FALSE;
}

static void
on_document_changed (FitGrid *self, GPtrArray *terminals, gboolean restructured)
{
  if (self->texts == NULL)
    return;
  g_hash_table_remove_all (self->forms);
  self->is_stale = TRUE;
  if (restructured)
    {
      drop_gone_rows (self);
      g_hash_table_foreach_remove (self->examined, is_gone, NULL);
    }
  if (self->order == NULL)
    add_new_rows (self);
  else if (restructured || self->to_order == NULL)
    start_ordering (self);
  if (restructured || may_have_new_columns (self, terminals))
    start_survey (self);
  g_signal_emit_by_name (self, "changed");
}

static void
start_afresh (FitGrid *self)
{
  on_document_changed (self, NULL, TRUE);
}

/* Unlike an edit, they are nothing that the user did, and the rows were chosen without them. */
static void
on_rooms_inferred (FitGrid *self)
{
  if (self->options.query != NULL || g_strcmp0 (self->options.sort, FIT_COLUMN_ROOM) == 0)
    start_ordering (self);
  g_signal_emit_by_name (self, "changed");
}

FitGrid *
fit_grid_new (FitDocument *document, FitSearch *search, FitUnitSystem units)
{
  FitGrid *self = g_object_new (FIT_TYPE_GRID, NULL);

  self->document = g_object_ref (document);
  self->search = g_object_ref (search);
  self->notation = (FitNotation){ .language = fit_language_get_current (),
                                  .units = units,
                                  .unit_is_named = TRUE };
  g_signal_connect_object (document, "changed", G_CALLBACK (on_document_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "requirements-changed", G_CALLBACK (start_afresh), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "rooms-inferred", G_CALLBACK (on_rooms_inferred), self,
                           G_CONNECT_SWAPPED);
  return self;
}

FitDocument *
fit_grid_get_document (FitGrid *self)
{
  return self->document;
}

const FitNotation *
fit_grid_get_notation (FitGrid *self)
{
  return &self->notation;
}

const FitGridOptions *
fit_grid_get_options (FitGrid *self)
{
  return &self->options;
}

void
fit_grid_set_options (FitGrid *self, const FitGridOptions *options)
{
  g_autoptr (GPtrArray) old_texts = self->texts;
  const FitGridOptions old = self->options;
  const char **texts[] = { &self->options.kind, &self->options.query, &self->options.missing,
                           &self->options.sort };
  gboolean has_other_scope = old_texts == NULL || old.installed != options->installed ||
                             g_strcmp0 (old.kind, options->kind) != 0;

  self->options = *options;
  self->texts = g_ptr_array_new_with_free_func (g_free);
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_ptr_array_add (self->texts, g_strdup (*texts[i]));
      *texts[i] = self->texts->pdata[i];
    }

  start_ordering (self);
  if (has_other_scope)
    g_ptr_array_set_size (self->rows, 0);
  if (has_other_scope || old.with_exporter_columns != options->with_exporter_columns)
    {
      start_survey (self);
      self->needs_first_columns = TRUE;
    }
  g_signal_emit_by_name (self, "changed");
}

gboolean
fit_grid_is_stale (FitGrid *self)
{
  return self->is_stale;
}

void
fit_grid_refresh (FitGrid *self)
{
  start_ordering (self);
  g_signal_emit_by_name (self, "changed");
}

gboolean
fit_grid_has_work (FitGrid *self)
{
  return self->order != NULL || self->to_survey != NULL;
}

static gboolean
work_on_columns (FitGrid *self, gint64 deadline)
{
  while (self->n_surveyed < self->to_survey->len)
    {
      survey (self, self->to_survey->pdata[self->n_surveyed++]);
      if (g_get_monotonic_time () >= deadline)
        break;
    }
  if (self->n_surveyed == self->to_survey->len)
    g_clear_pointer (&self->to_survey, g_ptr_array_unref);
  else if (!self->needs_first_columns)
    return FALSE;
  self->needs_first_columns = FALSE;
  build_columns (self);
  return TRUE;
}

static gboolean
work_on_rows (FitGrid *self, gint64 deadline)
{
  if (self->to_order == NULL)
    list_to_order (self);
  while (self->n_ordered < self->to_order->len)
    {
      fit_grid_order_offer (self->order, self->to_order->pdata[self->n_ordered++]);
      if (self->n_ordered < self->to_order->len && g_get_monotonic_time () >= deadline)
        return FALSE;
    }
  g_ptr_array_unref (self->rows);
  self->rows = fit_grid_order_finish (self->order);
  stop_ordering (self);
  return TRUE;
}

void
fit_grid_work (FitGrid *self, gint64 microseconds)
{
  gint64 deadline = g_get_monotonic_time () + microseconds;
  gboolean has_news = FALSE;

  if (self->order != NULL && !self->needs_first_columns)
    has_news = work_on_rows (self, deadline);
  else if (self->to_survey != NULL)
    has_news = work_on_columns (self, deadline);
  if (has_news)
    g_signal_emit_by_name (self, "changed");
}

gboolean
fit_grid_is_ordering (FitGrid *self, double *fraction)
{
  if (fraction != NULL)
    *fraction =
        self->to_order != NULL ? (double) self->n_ordered / MAX (self->to_order->len, 1) : 0;
  return self->order != NULL;
}

const GPtrArray *
fit_grid_get_rows (FitGrid *self)
{
  return self->rows;
}

const GPtrArray *
fit_grid_get_columns (FitGrid *self)
{
  return self->columns;
}

int
fit_grid_find_row (FitGrid *self, const FitTerminal *terminal)
{
  guint row;

  return g_ptr_array_find (self->rows, terminal, &row) ? (int) row : -1;
}

int
fit_grid_find_column (FitGrid *self, const char *key)
{
  for (guint i = 0; i < self->columns->len; i++)
    if (g_strcmp0 (((FitGridColumn *) self->columns->pdata[i])->key, key) == 0)
      return (int) i;
  return -1;
}

FitGridCell
fit_grid_get_cell (FitGrid *self, int row, int column)
{
  return fit_grid_cell_read (self->document, get_form (self, self->rows->pdata[row]),
                             self->columns->pdata[column]);
}
