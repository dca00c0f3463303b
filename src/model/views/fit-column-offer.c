#include "model/views/fit-column-offer.h"

#include <string.h>

#include "base/fit-facts.h"
#include "base/fit-text.h"
#include "model/query/fit-computation.h"
#include "model/search/fit-field-filter.h"

/* Of terminals whose fields are read while the user waits. */
#define SAMPLE_SIZE 2000

static const char *const common_keys[] = { FIT_ATTRIBUTE_KIND, FIT_COLUMN_ROOM,
                                           FIT_COLUMN_WARRANTY_END, FIT_COLUMN_SERVICE_LIFE_END };

static void
offer_free (gpointer data)
{
  FitColumnOffer *offer = data;

  g_free (offer->name);
  g_free (offer->details);
  g_free (offer->label);
  g_free (offer->key);
  g_free (offer);
}

static FitFieldMatch
match (const FitFieldFilter *filter, const FitGridColumn *column)
{
  const char *message = column->computation != NULL ? column->computation->label : NULL;
  /* The end of a service life only borrows the field of a warranty's. */
  gboolean is_field =
      column->computation != NULL ? column->computation->replaces_like : column->field != NULL;
  FitFieldMatch by_field =
      is_field ? fit_field_filter_match (filter, column->field) : FIT_FIELD_MATCH_NONE;
  FitFieldMatch by_message = message != NULL
                                 ? fit_field_filter_match_message (filter, NULL, message)
                                 : FIT_FIELD_MATCH_NONE;

  return MAX (by_field, by_message);
}

/* @position is its place within the section. */
static FitColumnSection
find_section (FitGrid *grid, const FitGridColumn *column, FitColumnPurpose purpose, int *position)
{
  int shown_at = fit_grid_find_column (grid, column->key);

  for (guint i = 0; purpose == FIT_COLUMNS_TO_FILTER && i < G_N_ELEMENTS (common_keys); i++)
    if (g_str_equal (column->key, common_keys[i]))
      {
        *position = (int) i;
        return FIT_COLUMNS_COMMON;
      }
  if (shown_at >= 0)
    {
      *position = shown_at;
      return FIT_COLUMNS_SHOWN;
    }
  if (fit_grid_count_filled (grid, column->key) == 0)
    return FIT_COLUMNS_EMPTY;
  return column->computation == NULL && fit_field_is_exporters (column->field)
             ? FIT_COLUMNS_EXPORTERS
             : FIT_COLUMNS_FILLED;
}

static int
make_rank (FitFieldMatch quality, FitColumnSection section, int position)
{
  return (int) ((FIT_FIELD_MATCH_WHOLE - quality) << 26 | section << 22) + position;
}

static void
add_offer (GPtrArray *offers, FitGrid *grid, const FitGridColumn *column, FitColumnPurpose purpose,
           const FitFieldFilter *filter)
{
  FitFieldMatch quality = filter != NULL ? match (filter, column) : FIT_FIELD_MATCH_WHOLE;
  guint n_filled = fit_grid_count_filled (grid, column->key);
  int position = (int) offers->len;
  g_autofree char *count = NULL;
  g_autofree char *set_label = NULL;
  FitColumnOffer *offer;

  if (quality == FIT_FIELD_MATCH_NONE)
    return;
  count = n_filled > 0
              ? g_strdup_printf (fit_ngettext ("%u value", "%u values", n_filled), n_filled)
              : g_strdup (_ ("No values"));
  set_label = fit_text_printable (column->set_label);
  offer = g_new (FitColumnOffer, 1);
  *offer = (FitColumnOffer){ g_strdup (column->key),
                             g_strdup (column->label),
                             fit_facts_join (count, set_label, NULL),
                             fit_facts_join (column->label, set_label, NULL),
                             find_section (grid, column, purpose, &position),
                             fit_grid_find_column (grid, column->key) >= 0 };
  offer->rank = make_rank (quality, offer->section, position);
  g_ptr_array_add (offers, offer);
}

static void
add_any_missing (GPtrArray *offers, const FitFieldFilter *filter)
{
  const char *message = N_ ("Any value missing");
  FitColumnOffer offer = { .section = FIT_COLUMNS_COMMON };

  if (filter != NULL &&
      fit_field_filter_match_message (filter, NULL, message) == FIT_FIELD_MATCH_NONE)
    return;
  offer.key = g_strdup (FIT_MISSING_ANY);
  offer.label = g_strdup (_ (message));
  offer.name = g_strdup (offer.label);
  offer.details = g_strdup (_ ("Among the fields of its kind"));
  offer.rank = make_rank (filter != NULL ? FIT_FIELD_MATCH_SET : FIT_FIELD_MATCH_WHOLE,
                          offer.section, G_N_ELEMENTS (common_keys));
  g_ptr_array_add (offers, g_memdup2 (&offer, sizeof offer));
}

static int
compare_ranks (gconstpointer a, gconstpointer b)
{
  return (*(FitColumnOffer *const *) a)->rank - (*(FitColumnOffer *const *) b)->rank;
}

GPtrArray *
fit_column_offer_list (FitGrid *grid, FitColumnPurpose purpose, const char *search)
{
  const GPtrArray *available = fit_grid_get_available_columns (grid);
  g_autoptr (FitFieldFilter) filter = fit_field_filter_new (search);
  GPtrArray *offers = g_ptr_array_new_with_free_func (offer_free);

  for (guint i = 0; i < available->len; i++)
    add_offer (offers, grid, available->pdata[i], purpose, filter);
  if (purpose == FIT_COLUMNS_TO_FILTER)
    add_any_missing (offers, filter);
  g_ptr_array_sort (offers, compare_ranks);
  return offers;
}

FitGridColumn *
fit_column_offer_dup_column (FitGrid *grid, const char *key)
{
  const FitGridColumn *column = fit_grid_lookup_column (grid, key);

  if (column != NULL)
    return fit_grid_column_copy (column);
  return fit_grid_column_new_for_key (fit_grid_get_document (grid), key,
                                      fit_grid_get_notation (grid));
}

static gboolean
has_texts (const FitGridColumn *column)
{
  return column->field == NULL ||
         (!column->field->spec.is_period && column->field->spec.kind != FIT_VALUE_TABLE &&
          column->field->spec.kind != FIT_VALUE_BOUNDED && !fit_grid_column_is_numeric (column) &&
          !fit_grid_column_is_date (column));
}

/* Takes @text. */
static void
note_text (GHashTable *seen, char *text)
{
  if (*text == '\0' || g_hash_table_contains (seen, text))
    g_free (text);
  else
    g_hash_table_insert (seen, text, fit_text_sort_key (text));
}

/* A condition is about one item of a list. */
static void
note_cell (GHashTable *seen, FitGridCell cell, const FitNotation *notation)
{
  const FitValue *value = cell.value;

  if (!fit_grid_cell_is_filled (&cell))
    return;
  if (value == NULL)
    note_text (seen, fit_grid_cell_format (&cell, notation, TRUE));
  else if (cell.field == NULL || (cell.field->irregularities & FIT_IRREGULAR_VALUE) ||
           value->kind == FIT_VALUE_BOUNDED || value->kind == FIT_VALUE_TABLE)
    return;
  for (guint i = 0; value != NULL && i < value->n_items; i++)
    note_text (seen, fit_value_format (&cell.field->spec,
                                       &(FitValue){ value->kind, 1, &value->items[i] }, notation));
}

/* A room is the same one where it is only inferred, and a terminal may be in several systems. */
static void
note_terminal (GHashTable *seen, FitGrid *grid, FitTerminal *terminal, const FitGridColumn *column)
{
  g_auto (FitRow) row = { fit_grid_get_document (grid), terminal };
  const FitPlace *room = fit_terminal_get_room (terminal);

  if (g_str_equal (column->key, FIT_COLUMN_ROOM))
    note_text (seen, g_strdup (room != NULL ? room->title : ""));
  else if (g_str_equal (column->key, FIT_COLUMN_SYSTEMS))
    for (const char *const *name = fit_document_get_systems (row.document, terminal); *name != NULL;
         name++)
      note_text (seen, g_strdup (*name));
  else
    note_cell (seen, fit_grid_cell_read_row (&row, column), fit_grid_get_notation (grid));
}

static int
compare_texts (gconstpointer a, gconstpointer b, gpointer seen)
{
  return strcmp (g_hash_table_lookup (seen, *(char *const *) a),
                 g_hash_table_lookup (seen, *(char *const *) b));
}

GPtrArray *
fit_column_offer_list_values (FitGrid *grid, const FitGridColumn *column)
{
  const GPtrArray *all = fit_document_get_terminals (fit_grid_get_document (grid));
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_auto (GStrv) choices = NULL;
  GPtrArray *texts = g_ptr_array_new_with_free_func (g_free);
  guint step = column->field != NULL ? all->len / SAMPLE_SIZE + 1 : 1;
  GHashTableIter iter;
  gpointer text;

  if (!has_texts (column))
    return texts;
  for (guint i = 0; i < all->len; i++)
    {
      FitTerminal *terminal = all->pdata[i];

      /* The first of each type has all that the others inherit. */
      if ((terminal->role != FIT_ROLE_TYPE) == fit_grid_get_query (grid)->installed &&
          (i % step == 0 ||
           (terminal->type != NULL && terminal->type->occurrences->pdata[0] == terminal)))
        note_terminal (seen, grid, terminal, column);
    }
  g_hash_table_iter_init (&iter, seen);
  while (g_hash_table_iter_next (&iter, &text, NULL))
    g_ptr_array_add (texts, g_strdup (text));
  g_ptr_array_sort_with_data (texts, compare_texts, seen);

  /* Of the kinds, only those that the model has are of use. */
  if (column->field != NULL && !g_str_equal (column->key, FIT_ATTRIBUTE_KIND))
    choices = fit_grid_cell_list_choices (&(FitGridCell){ FIT_CELL_EMPTY, column->field },
                                          fit_grid_get_notation (grid));
  for (GStrv choice = choices; choice != NULL && *choice != NULL; choice++)
    if (!g_hash_table_contains (seen, *choice))
      g_ptr_array_add (texts, g_strdup (*choice));
  return texts;
}
