#include "model/grid/fit-grid-order.h"

#include <string.h>

#include "base/fit-text.h"
#include "model/document/fit-kind.h"
#include "schema/fit-period.h"

typedef enum
{
  RANK_NUMBER,
  RANK_TEXT,
  RANK_EMPTY,
  RANK_ABSENT,
} Rank;

typedef struct
{
  FitTerminal *terminal;
  Rank rank;
  double number;
  char *text;
  char *name;
} Entry;

struct FitGridOrder
{
  FitDocument *document;
  const FitGridOptions *options;
  const FitNotation *notation;
  GArray *entries;
};

gboolean
fit_grid_options_cover (const FitGridOptions *self, const FitTerminal *terminal)
{
  const char *kind = fit_terminal_get_kind (terminal);

  return !terminal->is_gone && self->installed == (terminal->role != FIT_ROLE_TYPE) &&
         (self->kind == NULL || g_str_equal (self->kind, kind != NULL ? kind : ""));
}

static void
entry_clear (gpointer data)
{
  Entry *entry = data;

  g_free (entry->text);
  g_free (entry->name);
}

FitGridOrder *
fit_grid_order_new (FitDocument *document, const FitGridOptions *options,
                    const FitNotation *notation)
{
  FitGridOrder *self = g_new (FitGridOrder, 1);

  *self = (FitGridOrder){ document, options, notation, g_array_new (FALSE, FALSE, sizeof (Entry)) };
  g_array_set_clear_func (self->entries, entry_clear);
  return self;
}

void
fit_grid_order_free (FitGridOrder *self)
{
  g_array_unref (self->entries);
  g_free (self);
}

static gboolean
lacks_a_main_value (const FitForm *form)
{
  for (guint i = 0; i < form->sections->len; i++)
    {
      const FitSection *section = form->sections->pdata[i];

      if (section->definition == NULL || !section->definition->is_main || !section->applies)
        continue;
      for (guint j = 0; j < section->fields->len; j++)
        if (((FitField *) section->fields->pdata[j])->definition != NULL &&
            !fit_field_is_filled (section->fields->pdata[j]))
          return TRUE;
    }
  return fit_terminal_get_kind (form->terminal) == NULL;
}

static gboolean
lacks (FitGridOrder *self, const FitForm *form, const char *key)
{
  const FitField *field;

  if (g_str_equal (key, FIT_MISSING_ANY))
    return lacks_a_main_value (form);
  field = fit_form_find (form, key);
  if (field != NULL)
    return !fit_field_is_filled (field);
  /* A standard field that a form does not have does not apply, so it is not missing. */
  return !fit_kind_has_key (key) &&
         fit_catalogue_find_property (fit_document_get_version (self->document), key) == NULL;
}

static void
rank_text (Entry *entry, const char *text)
{
  entry->rank = text != NULL && *text != '\0' ? RANK_TEXT : RANK_EMPTY;
  if (entry->rank == RANK_TEXT)
    entry->text = fit_text_sort_key (text);
}

static void
rank_field (FitGridOrder *self, Entry *entry, const FitField *field)
{
  g_autofree char *text = NULL;
  const FitScalar *item;
  FitPeriod period;

  entry->rank = field != NULL ? RANK_EMPTY : RANK_ABSENT;
  if (field == NULL || !fit_field_is_filled (field))
    return;
  text = fit_value_format (&field->spec, field->value, self->notation);
  rank_text (entry, text);

  /* A range without a lower limit goes by its upper one. */
  item = &field->value->items[field->value->items[0].type == NULL && field->value->n_items > 1];
  if (item->type == NULL)
    return;
  if (field->spec.is_period && fit_period_from_scalar (item, &period))
    entry->number = fit_period_to_seconds (&period);
  else if (fit_data_type_is_numeric (item->type))
    entry->number = item->number;
  else
    return;
  entry->rank = RANK_NUMBER;
}

void
fit_grid_order_offer (FitGridOrder *self, FitTerminal *terminal)
{
  const char *key = self->options->sort != NULL ? self->options->sort : FIT_ATTRIBUTE_NAME;
  g_autoptr (FitGridColumn) column = fit_grid_column_new_computed (key, self->notation);
  g_auto (FitRow) row = { self->document, terminal };
  const char *fixed = column != NULL ? fit_grid_cell_read_row (&row, column).fixed_text : NULL;
  gboolean sorts_by_field = fixed == NULL && !g_str_equal (key, FIT_ATTRIBUTE_NAME);
  g_autoptr (FitForm) form = NULL;
  Entry entry = { terminal };

  if (self->options->missing != NULL)
    form = fit_form_new (self->document, terminal);
  else if (sorts_by_field)
    form = fit_form_new_for_key (self->document, terminal, key);

  if (self->options->missing != NULL && !lacks (self, form, self->options->missing))
    return;
  if (sorts_by_field)
    rank_field (self, &entry, fit_form_find (form, key));
  else
    rank_text (&entry, fixed != NULL ? fixed : terminal->name);
  if (g_str_equal (key, FIT_COLUMN_STOREY) && terminal->storey != NULL)
    {
      entry.rank = RANK_NUMBER;
      entry.number = terminal->storey->elevation;
    }
  entry.name = fit_text_sort_key (fit_terminal_get_title (terminal));
  g_array_append_val (self->entries, entry);
}

static int
compare (gconstpointer first, gconstpointer second, gpointer user_data)
{
  const FitGridOrder *self = user_data;
  const Entry *a = first;
  const Entry *b = second;
  int order = (a->number > b->number) - (a->number < b->number);

  if (a->rank != b->rank)
    return (int) a->rank - (int) b->rank;
  if (order == 0)
    order = g_strcmp0 (a->text, b->text);
  if (order == 0)
    return strcmp (a->name, b->name);
  return self->options->descending ? -order : order;
}

GPtrArray *
fit_grid_order_finish (FitGridOrder *self)
{
  GPtrArray *rows = g_ptr_array_sized_new (self->entries->len);

  g_array_sort_with_data (self->entries, compare, self);
  for (guint i = 0; i < self->entries->len; i++)
    g_ptr_array_add (rows, g_array_index (self->entries, Entry, i).terminal);
  return rows;
}
