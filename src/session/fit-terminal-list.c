#include "session/fit-terminal-list-private.h"

#define PAUSE_IN_TYPING_MS 250
/* As many as GTK keeps, and a few */
#define MOST_ROWS 210

typedef struct
{
  const char *heading;
  FitTerminal *terminal;
} Line;

static guint refreshed_signal;

static Line *
get_line (GArray *lines, guint position)
{
  return &g_array_index (lines, Line, position);
}

static GType
get_item_type (GListModel *model)
{
  return G_TYPE_OBJECT;
}

static guint
get_n_items (GListModel *model)
{
  return ((FitTerminalList *) model)->lines->len;
}

static gpointer
get_item (GListModel *model, guint position)
{
  return position < get_n_items (model) ? g_object_new (G_TYPE_OBJECT, NULL) : NULL;
}

const char *
fit_terminal_list_get_heading (FitTerminalList *self, guint position)
{
  return position < self->lines->len ? get_line (self->lines, position)->heading : NULL;
}

FitTerminal *
fit_terminal_list_get_terminal (FitTerminalList *self, guint position)
{
  return position < self->lines->len ? get_line (self->lines, position)->terminal : NULL;
}

const char *
fit_terminal_list_get_caption (FitTerminalList *self, guint position, GString *subtitle)
{
  const FitTerminal *terminal = fit_terminal_list_get_terminal (self, position);

  if (terminal != NULL)
    return fit_grouping_get_caption (self->grouping, terminal, subtitle);
  return position < self->lines->len ? get_line (self->lines, position)->heading : "";
}

static void
list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (FitTerminalList, fit_terminal_list, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

static void
append_line (GArray *lines, const char *heading, FitTerminal *terminal)
{
  Line line = { heading, terminal };

  g_array_append_val (lines, line);
}

static void
append_group (FitTerminalList *self, GArray *lines, const FitGroup *group, gboolean expands_all,
              guint enough)
{
  guint start = lines->len;

  for (guint i = 0; i < group->terminals->len && lines->len < enough; i++)
    {
      FitTerminal *terminal = group->terminals->pdata[i];
      const GPtrArray *occurrences;

      if (!fit_terminal_list_matches (self, terminal))
        continue;
      if (lines->len == start)
        append_line (lines, group->title, NULL);
      append_line (lines, NULL, terminal);
      if (expands_all ? !fit_terminal_list_is_nested (self) || terminal->role != FIT_ROLE_TYPE
                      : !fit_terminal_list_is_expanded (self, terminal))
        continue;
      occurrences = fit_grouping_get_occurrences (self->grouping, terminal);
      for (guint k = 0; k < occurrences->len && lines->len < enough; k++)
        if (fit_terminal_list_matches (self, occurrences->pdata[k]))
          append_line (lines, NULL, occurrences->pdata[k]);
    }
}

static gboolean
same_line (const Line *a, const Line *b)
{
  return a->heading == b->heading && a->terminal == b->terminal;
}

/* Announces only the stretch that differs, so that the list keeps its place and focus. */
static void
replace_lines (FitTerminalList *self, GArray *lines)
{
  g_autoptr (GArray) old = self->lines;
  guint shorter = MIN (old->len, lines->len);
  guint head = 0, tail = 0;

  while (head < shorter && same_line (get_line (old, head), get_line (lines, head)))
    head++;
  while (head + tail < shorter &&
         same_line (get_line (old, old->len - 1 - tail), get_line (lines, lines->len - 1 - tail)))
    tail++;
  self->lines = lines;
  if (head + tail < MAX (old->len, lines->len))
    g_list_model_items_changed (G_LIST_MODEL (self), head, old->len - head - tail,
                                lines->len - head - tail);
}

/* The items stay as far as there are lines for them. */
static void
overwrite_lines (FitTerminalList *self, GArray *lines)
{
  g_autoptr (GArray) old = self->lines;
  guint shorter = MIN (old->len, lines->len);

  self->lines = lines;
  if (old->len != lines->len)
    g_list_model_items_changed (G_LIST_MODEL (self), shorter, old->len - shorter,
                                lines->len - shorter);
  for (guint i = 0; i < shorter; i++)
    if (fit_terminal_list_is_selected (self, get_line (old, i)->terminal) !=
        fit_terminal_list_is_selected (self, get_line (lines, i)->terminal))
      g_signal_emit_by_name (self, "selection-changed", i, 1);
}

/* It stops soon after @enough lines. */
static GArray *
list_lines (FitTerminalList *self, gboolean expands_all, guint enough)
{
  const GPtrArray *groups = fit_grouping_get_groups (self->grouping);
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (Line));

  for (guint i = 0; i < groups->len; i++)
    append_group (self, lines, groups->pdata[i], expands_all, enough);
  return lines;
}

GPtrArray *
fit_terminal_list_list_terminals (FitTerminalList *self)
{
  g_autoptr (GArray) lines = list_lines (self, TRUE, G_MAXUINT);
  GPtrArray *terminals = g_ptr_array_sized_new (lines->len);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < lines->len; i++)
    if (get_line (lines, i)->terminal != NULL &&
        g_hash_table_add (seen, get_line (lines, i)->terminal))
      g_ptr_array_add (terminals, get_line (lines, i)->terminal);
  return terminals;
}

static void
finish_rebuilding (FitTerminalList *self)
{
  g_clear_handle_id (&self->rebuild_source, g_source_remove);
  g_clear_handle_id (&self->rest_source, g_source_remove);
  self->may_have_moved = FALSE;
  g_signal_emit (self, refreshed_signal, 0);
}

void
fit_terminal_list_rebuild (FitTerminalList *self)
{
  replace_lines (self, list_lines (self, FALSE, G_MAXUINT));
  finish_rebuilding (self);
}

static void
show_the_rest (gpointer user_data)
{
  FIT_TERMINAL_LIST (user_data)->rest_source = 0;
  fit_terminal_list_rebuild (user_data);
}

void
fit_terminal_list_rebuild_top (FitTerminalList *self)
{
  guint n_at_once = MAX (self->screenful, MIN (self->lines->len, MOST_ROWS));
  GArray *lines = list_lines (self, FALSE, n_at_once + 1);
  gboolean has_more = lines->len > n_at_once;

  overwrite_lines (self, g_array_set_size (lines, MIN (lines->len, n_at_once)));
  finish_rebuilding (self);
  if (has_more)
    self->rest_source = g_timeout_add_once (PAUSE_IN_TYPING_MS, show_the_rest, self);
}

static gboolean
rebuild_now (gpointer user_data)
{
  FitTerminalList *self = user_data;

  self->rebuild_source = 0;
  if (self->may_have_moved)
    fit_terminal_list_rebuild (self);
  else
    g_signal_emit (self, refreshed_signal, 0);
  return G_SOURCE_REMOVE;
}

/* Later, because a click on a line may be what committed the edit, but before the next frame. */
static void
queue_rebuild (FitTerminalList *self)
{
  if (self->rebuild_source == 0)
    self->rebuild_source = g_idle_add_full (G_PRIORITY_HIGH_IDLE, rebuild_now, self, NULL);
}

static void
on_changed (FitTerminalList *self, GPtrArray *terminals, gboolean restructured)
{
  self->may_have_moved |= fit_grouping_follow (self->grouping, terminals, restructured);
  queue_rebuild (self);
  fit_terminal_list_queue_search_work (self);
}

static void
on_rooms_inferred (FitTerminalList *self, GPtrArray *terminals)
{
  fit_grouping_follow_rooms (self->grouping);
  self->may_have_moved = TRUE;
  self->lacks_rooms = self->matches != NULL;
  queue_rebuild (self);
  fit_terminal_list_queue_search_work (self);
}

static void
fit_terminal_list_finalize (GObject *object)
{
  FitTerminalList *self = FIT_TERMINAL_LIST (object);

  g_clear_handle_id (&self->rebuild_source, g_source_remove);
  g_clear_handle_id (&self->rest_source, g_source_remove);
  g_clear_pointer (&self->matches, fit_matches_free);
  g_hash_table_unref (self->expanded);
  g_hash_table_unref (self->toggled_since_query);
  g_hash_table_unref (self->selected);
  g_ptr_array_unref (self->selection);
  g_array_unref (self->lines);
  g_free (self->query);
  fit_grouping_free (self->grouping);
  fit_job_cancel (&self->work);
  g_object_unref (self->search);
  g_object_unref (self->document);
  G_OBJECT_CLASS (fit_terminal_list_parent_class)->finalize (object);
}

static void
fit_terminal_list_class_init (FitTerminalListClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_terminal_list_finalize;
  g_signal_new ("selection-changed", FIT_TYPE_TERMINAL_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_UINT);
  refreshed_signal = g_signal_new ("refreshed", FIT_TYPE_TERMINAL_LIST, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 0);
}

static void
fit_terminal_list_init (FitTerminalList *self)
{
  self->lines = g_array_new (FALSE, FALSE, sizeof (Line));
  self->selection = g_ptr_array_new ();
  self->selected = g_hash_table_new (NULL, NULL);
  self->query = g_strdup ("");
  self->expanded = g_hash_table_new (NULL, NULL);
  self->toggled_since_query = g_hash_table_new (NULL, NULL);
}

FitTerminalList *
fit_terminal_list_new (FitDocument *document, FitSearch *search)
{
  FitTerminalList *self = g_object_new (FIT_TYPE_TERMINAL_LIST, NULL);

  self->document = g_object_ref (document);
  self->search = g_object_ref (search);
  self->grouping = fit_grouping_new (document);
  fit_terminal_list_queue_search_work (self);
  g_signal_connect_object (document, "changed", G_CALLBACK (on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "rooms-inferred", G_CALLBACK (on_rooms_inferred), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "saved", G_CALLBACK (queue_rebuild), self, G_CONNECT_SWAPPED);
  fit_terminal_list_rebuild (self);
  return self;
}

gboolean
fit_terminal_list_is_expanded (FitTerminalList *self, FitTerminal *type)
{
  if (!fit_terminal_list_is_nested (self))
    return FALSE;
  return g_hash_table_contains (self->expanded, type) ||
         (self->matches != NULL && fit_matches_are_within (self->matches, type) &&
          !g_hash_table_contains (self->toggled_since_query, type));
}

void
fit_terminal_list_set_expanded (FitTerminalList *self, FitTerminal *type, gboolean is_expanded)
{
  g_return_if_fail (type->role == FIT_ROLE_TYPE);

  g_hash_table_add (self->toggled_since_query, type);
  if (is_expanded)
    g_hash_table_add (self->expanded, type);
  else
    g_hash_table_remove (self->expanded, type);
  fit_terminal_list_rebuild (self);
}

FitTerminal *
fit_terminal_list_get_first (FitTerminalList *self)
{
  /* The line before it is a heading. */
  return fit_terminal_list_get_terminal (self, 1);
}

gboolean
fit_terminal_list_is_nested (FitTerminalList *self)
{
  return fit_grouping_get_arrangement (self->grouping) == FIT_BY_KIND;
}

void
fit_terminal_list_set_arrangement (FitTerminalList *self, FitArrangement arrangement)
{
  if (fit_grouping_get_arrangement (self->grouping) == arrangement)
    return;
  fit_grouping_set_arrangement (self->grouping, arrangement);
  fit_terminal_list_queue_search_work (self);
  fit_terminal_list_rebuild (self);
  fit_terminal_list_expand_to_selection (self);
}
