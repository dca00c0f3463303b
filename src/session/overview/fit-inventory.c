#include "session/overview/fit-inventory.h"

#include "model/query/fit-air.h"

typedef struct
{
  FitStock stock;
  gboolean is_unchecked;
} Count;

static int
compare_stocks (gconstpointer a, gconstpointer b)
{
  const FitStock *one = a, *other = b;

  if ((one->kind == NULL) != (other->kind == NULL))
    return one->kind == NULL ? 1 : -1;
  if (one->n_installed != other->n_installed)
    return one->n_installed > other->n_installed ? -1 : 1;
  return g_strcmp0 (one->kind, other->kind);
}

static Count *
find_count (GHashTable *by_kind, const char *kind)
{
  Count *count = g_hash_table_lookup (by_kind, kind != NULL ? kind : "");

  if (count == NULL)
    {
      count = g_new0 (Count, 1);
      count->stock.kind = g_intern_string (kind);
      g_hash_table_insert (by_kind, (gpointer) (kind != NULL ? kind : ""), count);
    }
  return count;
}

static void
count_terminal (Count *count, const FitTerminal *terminal, const FitStanding *standing)
{
  if (terminal->role != FIT_ROLE_TYPE && count->stock.n_installed++ == 0)
    count->stock.sample = terminal;
  count->is_unchecked |= standing == NULL;
  if (standing == NULL)
    return;
  fit_completeness_add (&count->stock.handover, standing->tally.handover);
  fit_completeness_add (&count->stock.completeness, standing->tally.completeness);
}

FitInventory *
fit_inventory_new (FitChecker *checker)
{
  const GPtrArray *terminals = fit_document_get_terminals (fit_checker_get_document (checker));
  g_autoptr (GHashTable) by_kind = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);
  FitInventory *self = g_new0 (FitInventory, 1);
  GHashTableIter iter;
  gpointer value;

  for (guint i = 0; i < terminals->len; i++)
    {
      const FitTerminal *terminal = terminals->pdata[i];

      self->n_types += terminal->role == FIT_ROLE_TYPE;
      self->n_installed += terminal->role != FIT_ROLE_TYPE;
      self->n_possible += terminal->role == FIT_ROLE_CANDIDATE;
      self->has_air |= terminal->role == FIT_ROLE_OCCURRENCE && fit_air_is_terminal (terminal);
      count_terminal (find_count (by_kind, fit_terminal_get_kind (terminal)), terminal,
                      fit_checker_get_standing (checker, terminal));
    }

  self->stocks = g_array_new (FALSE, FALSE, sizeof (FitStock));
  g_hash_table_iter_init (&iter, by_kind);
  while (g_hash_table_iter_next (&iter, NULL, &value))
    {
      Count *count = value;

      if (count->is_unchecked)
        count->stock.handover = count->stock.completeness = (FitCompleteness){ 0 };
      if (count->stock.n_installed > 0)
        g_array_append_val (self->stocks, count->stock);
    }
  g_array_sort (self->stocks, compare_stocks);
  return self;
}

void
fit_inventory_free (FitInventory *self)
{
  g_array_unref (self->stocks);
  g_free (self);
}
