#include "model/document/fit-terminal-order.h"

#include "base/fit-text.h"

typedef struct
{
  FitTerminal *terminal;
  double elevation;
  const char *storey; /* these three are keys */
  const char *room;
  const char *title;
} Ranked;

static const char *
get_text_key (GHashTable *keys, const char *text)
{
  char *key = g_hash_table_lookup (keys, text);

  if (key == NULL)
    {
      key = fit_text_sort_key (text);
      g_hash_table_insert (keys, (gpointer) text, key);
    }
  return key;
}

static int
compare_ranked (gconstpointer first, gconstpointer second)
{
  const Ranked *a = first;
  const Ranked *b = second;
  int order = (a->elevation > b->elevation) - (a->elevation < b->elevation);

  if (order == 0)
    order = strcmp (a->storey, b->storey);
  if (order == 0)
    order = strcmp (a->room, b->room);
  /* Those that the file puts in a room, then those inferred to stand there. */
  if (order == 0)
    order = (a->terminal->space == NULL) - (b->terminal->space == NULL);
  return order != 0 ? order : strcmp (a->title, b->title);
}

void
fit_terminal_order_sort_with_keys (GPtrArray *terminals, FitTitleKeyFunc get_key,
                                   gpointer user_data)
{
  g_autoptr (GHashTable) keys = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GArray) ranks = g_array_sized_new (FALSE, FALSE, sizeof (Ranked), terminals->len);

  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];
      const FitPlace *storey = terminal->storey;
      const FitPlace *room = fit_terminal_get_room (terminal);
      Ranked ranked = {
        terminal,
        storey != NULL ? storey->elevation : G_MAXDOUBLE,
        storey != NULL ? get_text_key (keys, storey->title) : "",
        room != NULL ? get_text_key (keys, room->title) : "",
        get_key != NULL ? get_key (terminal, user_data)
                        : get_text_key (keys, fit_terminal_get_title (terminal)),
      };

      g_array_append_val (ranks, ranked);
    }
  g_array_sort (ranks, compare_ranked);
  for (guint i = 0; i < terminals->len; i++)
    terminals->pdata[i] = g_array_index (ranks, Ranked, i).terminal;
}

void
fit_terminal_order_sort (GPtrArray *terminals)
{
  fit_terminal_order_sort_with_keys (terminals, NULL, NULL);
}

GPtrArray *
fit_terminal_order_list_by_type (const GPtrArray *all)
{
  GPtrArray *terminals = g_ptr_array_new ();

  for (guint i = 0; i < all->len; i++)
    {
      FitTerminal *terminal = all->pdata[i];

      if (terminal->type == NULL)
        g_ptr_array_add (terminals, terminal);
      if (terminal->occurrences != NULL)
        g_ptr_array_extend (terminals, terminal->occurrences, NULL, NULL);
    }
  return terminals;
}

GPtrArray *
fit_terminal_order_list_types (const GPtrArray *terminals)
{
  GPtrArray *types = g_ptr_array_new ();

  for (guint i = 0; i < terminals->len; i++)
    if (((const FitTerminal *) terminals->pdata[i])->role == FIT_ROLE_TYPE)
      g_ptr_array_add (types, terminals->pdata[i]);
  fit_terminal_order_sort (types);
  return types;
}

static int
compare_records (gconstpointer first, gconstpointer second)
{
  guint64 a = (*(FitTerminal *const *) first)->record;
  guint64 b = (*(FitTerminal *const *) second)->record;

  return (a > b) - (a < b);
}

GPtrArray *
fit_terminal_order_list_installed (const GPtrArray *terminals)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new ();
  GPtrArray *installed = g_ptr_array_new ();

  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];

      if (terminal->occurrences != NULL)
        g_ptr_array_extend (all, terminal->occurrences, NULL, NULL);
      else
        g_ptr_array_add (all, terminal);
    }
  g_ptr_array_sort (all, compare_records);
  for (guint i = 0; i < all->len; i++)
    if (i == 0 || all->pdata[i] != all->pdata[i - 1])
      g_ptr_array_add (installed, all->pdata[i]);
  return installed;
}
