/* What is selected, and in which view it is shown. */

#include "session/fit-session-private.h"

#include "session/fit-trace.h"

const GPtrArray *
fit_session_get_selection (FitSession *self)
{
  return fit_terminal_list_get_selection (self->terminal_list);
}

gboolean
fit_session_has_selection (FitSession *self)
{
  return fit_session_get_selection (self)->len > 0;
}

gboolean
fit_session_commit (FitSession *self)
{
  gboolean is_refused;

  g_signal_emit_by_name (self, "committing", &is_refused);
  if (is_refused)
    fit_session_tell (self, _ ("Correct this value, or press Esc to drop it"));
  return !is_refused;
}

static void
set_selection (FitSession *self, const GPtrArray *terminals)
{
  fit_terminal_list_set_selection (self->terminal_list, terminals);
  g_object_notify (G_OBJECT (self), "selection");
  fit_session_check_damage (self);
}

static gboolean
is_the_selection (FitSession *self, const GPtrArray *terminals)
{
  for (guint i = 0; i < terminals->len; i++)
    if (!fit_terminal_list_is_selected (self->terminal_list, terminals->pdata[i]))
      return FALSE;
  return terminals->len == fit_session_get_selection (self)->len;
}

gboolean
fit_session_select (FitSession *self, const GPtrArray *terminals)
{
  if (is_the_selection (self, terminals))
    return TRUE;
  if (!fit_session_commit (self) || !fit_session_post_comment (self))
    return FALSE;
  set_selection (self, terminals);
  fit_trace_mark ("selected");
  return TRUE;
}

gboolean
fit_session_select_one (FitSession *self, FitTerminal *terminal)
{
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();

  g_ptr_array_add (terminals, terminal);
  return fit_session_select (self, terminals);
}

/* Editing a type together with its own occurrences would give each a needless override. A single
 * occurrence that is being added wins over its type; otherwise the type does. */
void
fit_session_pick (FitSession *self, GPtrArray *terminals, const FitTerminal *added)
{
  g_autoptr (GHashTable) present = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();

  if (added != NULL)
    g_ptr_array_remove (terminals, added->type);
  for (guint i = 0; i < terminals->len; i++)
    g_hash_table_add (present, terminals->pdata[i]);
  for (guint i = 0; i < terminals->len; i++)
    if (!g_hash_table_contains (present, ((FitTerminal *) terminals->pdata[i])->type))
      g_ptr_array_add (kept, terminals->pdata[i]);
  if (kept->len > 0)
    fit_session_select (self, kept);
}

void
fit_session_drop_gone (FitSession *self)
{
  const GPtrArray *selection = fit_session_get_selection (self);
  const GPtrArray *all = fit_document_get_terminals (self->document);
  g_autoptr (GPtrArray) left = g_ptr_array_new ();

  for (guint i = 0; i < selection->len; i++)
    if (!((FitTerminal *) selection->pdata[i])->is_gone)
      g_ptr_array_add (left, selection->pdata[i]);
  if (left->len == selection->len)
    return;
  if (left->len == 0 && all->len > 0)
    g_ptr_array_add (left, all->pdata[0]);
  set_selection (self, left);
}

static void
reveal (FitSession *self, const char *field_key)
{
  g_signal_emit_by_name (self, "revealed", field_key);
}

void
fit_session_go_to_all (FitSession *self, const GPtrArray *terminals)
{
  if (terminals->len > 0 && fit_session_select (self, terminals))
    reveal (self, NULL);
}

void
fit_session_go_to_several (FitSession *self, const char *keys)
{
  g_auto (GStrv) each = g_strsplit (keys, " ", -1);
  g_autoptr (GPtrArray) terminals = fit_document_lookup_all (self->document, each);

  fit_session_go_to_all (self, terminals);
}

void
fit_session_go_to (FitSession *self, const char *key)
{
  FitTerminal *terminal = fit_document_lookup (self->document, key);

  if (terminal != NULL && fit_session_select_one (self, terminal))
    reveal (self, NULL);
}

/* A step that concerns the selection leaves that as it is. */
static void
follow_step (FitSession *self, FitTerminal *terminal)
{
  if (terminal != NULL && !terminal->is_gone &&
      (fit_terminal_list_is_selected (self->terminal_list, terminal) ||
       fit_session_select_one (self, terminal)))
    reveal (self, NULL);
}

void
fit_session_undo (FitSession *self)
{
  if (fit_document_can_undo (self->document))
    follow_step (self, fit_document_undo (self->document));
}

void
fit_session_redo (FitSession *self)
{
  if (fit_document_can_redo (self->document))
    follow_step (self, fit_document_redo (self->document));
}

const char *
fit_session_get_view (FitSession *self)
{
  return self->view;
}

gboolean
fit_session_show_view (FitSession *self, const char *name)
{
  if (!fit_session_commit (self))
    return FALSE;
  self->view = g_intern_string (name);
  /* Also for the same view, which a narrow window may have behind its list. */
  g_object_notify (G_OBJECT (self), "view");
  fit_session_check_damage (self);
  return TRUE;
}

static gboolean
reveal_in_form (FitSession *self, const char *key)
{
  if (!fit_session_show_view (self, "form"))
    return FALSE;
  reveal (self, g_strcmp0 (key, "") != 0 ? key : NULL);
  return TRUE;
}

gboolean
fit_session_show_field (FitSession *self, FitTerminal *terminal, const char *key)
{
  return fit_session_select_one (self, terminal) && reveal_in_form (self, key);
}

gboolean
fit_session_show_common_field (FitSession *self, const GPtrArray *terminals, const char *key)
{
  return fit_session_select (self, terminals) && reveal_in_form (self, key);
}
