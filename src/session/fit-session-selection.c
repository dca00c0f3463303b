/* What is selected, and in which view it is shown. */

#include "session/fit-session-private.h"

#include "model/suggest/fit-twins.h"
#include "session/fit-trace.h"

#define OVERVIEW "overview"

static gboolean
has_terminals (FitSession *self)
{
  return fit_document_get_terminals (self->document)->len > 0;
}

static void
set_view (FitSession *self, const char *name)
{
  self->view = g_intern_string (has_terminals (self) ? name : OVERVIEW);
  g_object_notify (G_OBJECT (self), "view");
  fit_session_check_damage (self);
}

gboolean
fit_session_shows_overview (FitSession *self)
{
  return g_str_equal (self->view, OVERVIEW);
}

static void
leave_overview (FitSession *self)
{
  if (fit_session_shows_overview (self))
    set_view (self, "form");
}

/* As far as that shows without reading a form. A candidate has no kind either. */
static gboolean
needs_tidying (FitSession *self)
{
  const GPtrArray *terminals = fit_document_get_top_terminals (self->document);

  for (guint i = 0; i < terminals->len; i++)
    if (((const FitTerminal *) terminals->pdata[i])->own_kind == NULL)
      return TRUE;
  return fit_twins_count_products (self->document) > 0 || fit_session_wants_rooms (self);
}

void
fit_session_choose_view (FitSession *self, gboolean is_reload)
{
  if (!has_terminals (self) || (!is_reload && needs_tidying (self)))
    self->view = g_intern_static_string (OVERVIEW);
}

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
  if (kept->len > 0 && fit_session_select (self, kept))
    leave_overview (self);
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
  if (all->len == 0)
    set_view (self, OVERVIEW);
  if (left->len == selection->len && (left->len > 0 || all->len == 0))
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
  if (terminals->len == 0 || !fit_session_select (self, terminals))
    return;
  leave_overview (self);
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
  g_autoptr (GPtrArray) one =
      fit_document_lookup_all (self->document, (char *[]){ (char *) key, NULL });

  fit_session_go_to_all (self, one);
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
  set_view (self, name);
  g_signal_emit_by_name (self, "view-wanted");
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
