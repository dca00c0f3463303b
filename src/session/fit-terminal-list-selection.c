/* Which of the listed terminals are selected. */

#include "session/fit-terminal-list-private.h"

void
fit_terminal_list_expand_to_selection (FitTerminalList *self)
{
  gboolean has_changed = FALSE;

  for (guint i = 0; fit_terminal_list_is_nested (self) && i < self->selection->len; i++)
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
    g_signal_emit_by_name (self, "selection-changed", 0, self->lines->len);
}

guint
fit_terminal_list_find_selected (FitTerminalList *self)
{
  for (guint i = 0; i < self->lines->len; i++)
    if (fit_terminal_list_is_selected (self, fit_terminal_list_get_terminal (self, i)))
      return i;
  return G_MAXUINT;
}

void
fit_terminal_list_go_on_from (FitTerminalList *self, FitTerminalList *former)
{
  g_auto (GStrv) keys = fit_terminal_dup_keys ((former != NULL ? former : self)->selection);
  g_autoptr (GPtrArray) selection = fit_document_lookup_all (self->document, keys);

  if (selection->len == 0 && fit_terminal_list_get_first (self) != NULL)
    g_ptr_array_add (selection, fit_terminal_list_get_first (self));
  fit_terminal_list_set_selection (self, selection);
  if (former != NULL)
    fit_terminal_list_set_query (self, former->query, 0);
}
