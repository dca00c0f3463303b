/* Which terminals of an outline are selected. */

#include "session/fit-terminal-list-private.h"

static gboolean
is_selected (GtkSelectionModel *model, guint position)
{
  return fit_terminal_list_is_selected (
      FIT_TERMINAL_LIST (model),
      fit_terminal_list_get_terminal (FIT_TERMINAL_LIST (model), position));
}

/* Editing a type together with its own occurrences would give each a needless override. A single
 * occurrence that is being added wins over its type; otherwise the type does. */
static void
drop_overlaps (GPtrArray *terminals, const FitTerminal *added)
{
  g_autoptr (GHashTable) present = g_hash_table_new (NULL, NULL);
  guint n_kept = 0;

  if (added != NULL)
    g_ptr_array_remove (terminals, added->type);
  for (guint i = 0; i < terminals->len; i++)
    g_hash_table_add (present, terminals->pdata[i]);
  for (guint i = 0; i < terminals->len; i++)
    if (!g_hash_table_contains (present, ((FitTerminal *) terminals->pdata[i])->type))
      terminals->pdata[n_kept++] = terminals->pdata[i];
  g_ptr_array_set_size (terminals, (int) n_kept);
}

/* GTK turns every way of selecting into this. */
static gboolean
set_selection (GtkSelectionModel *model, GtkBitset *selected, GtkBitset *mask)
{
  FitTerminalList *self = FIT_TERMINAL_LIST (model);
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();

  for (guint i = 0; i < self->lines->len; i++)
    if (fit_terminal_list_get_terminal (self, i) != NULL &&
        (gtk_bitset_contains (mask, i) ? gtk_bitset_contains (selected, i)
                                       : is_selected (model, i)))
      g_ptr_array_add (terminals, fit_terminal_list_get_terminal (self, i));
  drop_overlaps (terminals,
                 gtk_bitset_get_size (selected) == 1
                     ? fit_terminal_list_get_terminal (self, gtk_bitset_get_minimum (selected))
                     : NULL);
  if (terminals->len > 0)
    g_signal_emit_by_name (model, "picked", terminals);
  return TRUE;
}

void
fit_terminal_list_selection_model_init (GtkSelectionModelInterface *iface)
{
  iface->is_selected = is_selected;
  iface->set_selection = set_selection;
}

void
fit_terminal_list_expand_to_selection (FitTerminalList *self)
{
  gboolean has_changed = FALSE;

  for (guint i = 0; !self->is_by_location && i < self->selection->len; i++)
    {
      FitTerminal *type = ((FitTerminal *) self->selection->pdata[i])->type;

      if (type == NULL)
        continue;
      has_changed |= !fit_terminal_list_is_expanded (self, type);
      g_hash_table_add (self->expanded, type);
    }
  if (has_changed)
    fit_terminal_list_rebuild (self);
}

const GPtrArray *
fit_terminal_list_get_selection (FitTerminalList *self)
{
  return self->selection;
}

FitTerminal *
fit_terminal_list_get_selected (FitTerminalList *self)
{
  return self->selection->len > 0 ? self->selection->pdata[0] : NULL;
}

gboolean
fit_terminal_list_is_selected (FitTerminalList *self, FitTerminal *terminal)
{
  return g_hash_table_contains (self->selected, terminal);
}

void
fit_terminal_list_pick (FitTerminalList *self, FitTerminal *terminal)
{
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();

  g_ptr_array_add (terminals, terminal);
  g_signal_emit_by_name (self, "picked", terminals);
}

void
fit_terminal_list_set_selection (FitTerminalList *self, const GPtrArray *terminals)
{
  G_GNUC_UNUSED g_autoptr (GPtrArray) previous = g_steal_pointer (&self->selection);

  self->selection = g_ptr_array_new ();
  g_hash_table_remove_all (self->selected);
  for (guint i = 0; i < terminals->len; i++)
    if (g_hash_table_add (self->selected, terminals->pdata[i]))
      g_ptr_array_add (self->selection, terminals->pdata[i]);
  fit_terminal_list_expand_to_selection (self);
  if (self->lines->len > 0)
    gtk_selection_model_selection_changed (GTK_SELECTION_MODEL (self), 0, self->lines->len);
}

guint
fit_terminal_list_find_selected (FitTerminalList *self)
{
  for (guint i = 0; i < self->lines->len; i++)
    if (is_selected (GTK_SELECTION_MODEL (self), i))
      return i;
  return GTK_INVALID_LIST_POSITION;
}
