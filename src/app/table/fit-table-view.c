#include "app/table/fit-table-view.h"

#include "app/table/fit-empty-page.h"
#include "app/table/fit-grid-view.h"
#include "app/table/fit-table-bar.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "base/fit-signal.h"
#include "session/fit-settings.h"

/* The view, the followed selection, the cursor's column, the typed text. */
#define STATE_FORMAT "(^asmsmsms)"
#define VIEW_KEY "fit-table-view"

struct _FitTableView
{
  AdwBin parent_instance;

  GtkBox *content;
  FitTableBar *bar; /* NULL until it is first shown */
  GtkOverlay *overlay;
  GtkScrolledWindow *scroller;
  GtkWidget *empty;
  GtkProgressBar *progress;
  GtkLabel *status;
  GtkLabel *count;
  GtkWidget *refresh;
  GtkWidget *give_unit;

  FitSession *session;
  FitGrid *grid;
  FitGridView *sheet;
  FitCurrentView *current;
  char *followed;     /* the key of the selection that has had its say in whether types are shown */
  char *carried_text; /* what was being typed in the view that this one replaces */
  FitJob *work;
  gboolean is_selecting;
  gboolean selects_cursor; /* once the rows that the user asked for are there */
};

static void view_init (FitViewInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (FitTableView, fit_table_view, ADW_TYPE_BIN,
                               G_IMPLEMENT_INTERFACE (FIT_TYPE_VIEW, view_init))

static gboolean commit (FitView *view);

static gboolean
has_view (FitTableView *self)
{
  return self->current != NULL && fit_current_view_get_base (self->current) != NULL;
}

static FitTerminal *
get_first_selected (FitTableView *self)
{
  const GPtrArray *terminals = fit_session_get_selection (self->session);

  return terminals->len > 0 ? terminals->pdata[0] : NULL;
}

/* Returns whether it is another than before. */
static gboolean
note_selection (FitTableView *self)
{
  const FitTerminal *first = get_first_selected (self);

  if (first == NULL || g_strcmp0 (first->key, self->followed) == 0)
    return FALSE;
  g_free (self->followed);
  self->followed = g_strdup (first->key);
  return TRUE;
}

static void
select_block (FitTableView *self)
{
  FitGridBlock block = fit_grid_view_get_block (self->sheet);
  g_autoptr (GPtrArray) terminals = fit_grid_list_terminals (self->grid, &block);

  if (gtk_widget_get_root (GTK_WIDGET (self)) == NULL || !fit_session_is_open (self->session) ||
      terminals->len == 0)
    return;
  self->is_selecting = TRUE;
  fit_session_select (self->session, terminals);
  self->is_selecting = FALSE;
  note_selection (self);
}

static void
show_status (FitTableView *self)
{
  const FitQuery *query = fit_grid_get_query (self->grid);
  const char *refusal = fit_grid_view_get_refusal (self->sheet);
  guint n_rows = fit_grid_get_terminals (self->grid)->len;
  g_autofree char *cell = fit_grid_view_describe_cursor (self->sheet);
  g_autofree char *sum = fit_grid_view_describe_sum (self->sheet);
  g_autofree char *count = g_strdup_printf (fit_ngettext ("%u row", "%u rows", n_rows), n_rows);
  g_autofree char *uncompared =
      n_rows > 0 ? fit_answer_describe_uncompared (fit_grid_get_answer (self->grid)) : NULL;
  g_autofree char *line = fit_facts_join (sum != NULL ? sum : cell, uncompared, NULL);

  gtk_label_set_text (self->status, refusal != NULL ? refusal : line);
  gtk_label_set_wrap (self->status, refusal != NULL);
  gtk_label_set_ellipsize (self->status,
                           refusal != NULL ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_START);
  fit_style_set_class (self->status, "error", refusal != NULL);
  gtk_widget_set_visible (self->give_unit,
                          refusal == NULL && fit_grid_view_lacks_unit (self->sheet));
  fit_plain_text_show (self->count, refusal != NULL ? NULL : count);
  gtk_widget_set_visible (self->refresh, refusal == NULL && fit_grid_is_stale (self->grid) &&
                                             (query->conditions->len > 0 || query->sort != NULL ||
                                              query->search != NULL));
}

static gboolean
can_work (FitTableView *self)
{
  return gtk_widget_get_mapped (GTK_WIDGET (self)) && !fit_grid_view_is_editing (self->sheet) &&
         (self->selects_cursor || fit_grid_has_work (self->grid));
}

static gboolean
has_cursor_row (FitTableView *self)
{
  return fit_grid_find_row (self->grid, fit_grid_view_get_terminal (self->sheet)) >= 0;
}

/* The carried text waits for its cell for as long as that may still come. */
static void
resume_typing (FitTableView *self)
{
  gboolean has_cell =
      has_cursor_row (self) &&
      fit_grid_find_column (self->grid, fit_grid_view_get_column_key (self->sheet)) >= 0;
  g_autofree char *text = NULL;

  if (has_cell || !fit_grid_has_work (self->grid))
    text = g_steal_pointer (&self->carried_text);
  if (text == NULL)
    return;
  if (has_cell)
    fit_grid_view_resume_typing (self->sheet, text);
  g_signal_emit_by_name (self, "typed");
}

/* A type's first occurrence stands for it, and leaves it selected. */
static void
finish_ordering (FitTableView *self)
{
  const GPtrArray *rows = fit_grid_get_rows (self->grid);
  FitTerminal *first = get_first_selected (self);
  FitTerminal *stand_in =
      first != NULL ? fit_current_view_find_stand_in (self->current, first) : NULL;

  self->selects_cursor = FALSE;
  if (has_cursor_row (self) || rows->len == 0)
    return;
  if (fit_grid_find_row (self->grid, stand_in) >= 0)
    {
      fit_grid_view_go_to (self->sheet, stand_in, NULL);
      return;
    }
  fit_grid_view_go_to (self->sheet, rows->pdata[0], NULL);
  select_block (self);
}

static gboolean
work (gpointer user_data, gint64 deadline)
{
  FitTableView *self = user_data;
  gboolean is_ordering;
  double fraction;

  if (can_work (self))
    fit_grid_work (self->grid, deadline - g_get_monotonic_time ());

  is_ordering = fit_grid_is_ordering (self->grid, &fraction);
  gtk_widget_set_visible (GTK_WIDGET (self->progress), is_ordering && fraction > 0);
  /* A frame for each slice would take longer than the work. */
  if (ABS (fraction - gtk_progress_bar_get_fraction (self->progress)) > 0.02)
    gtk_progress_bar_set_fraction (self->progress, fraction);
  if (self->selects_cursor && !is_ordering)
    finish_ordering (self);
  if (self->carried_text != NULL)
    resume_typing (self);
  return can_work (self);
}

static void
wake (FitTableView *self)
{
  if (!has_view (self) || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  show_status (self);
  if (can_work (self))
    fit_job_run_in_slices (&self->work, G_PRIORITY_DEFAULT_IDLE, work, NULL, self);
}

static void
on_sheet_updated (FitTableView *self)
{
  wake (self);
  g_signal_emit_by_name (self, "typed");
}

static gboolean
on_changing (FitTableView *self)
{
  if (!commit (FIT_VIEW (self)))
    return TRUE;
  if (gtk_widget_get_focus_child (GTK_WIDGET (self->overlay)) == self->empty)
    gtk_widget_grab_focus (GTK_WIDGET (self->sheet));
  self->selects_cursor = TRUE;
  return FALSE;
}

static void
on_filtered (FitTableView *self, const char *key)
{
  fit_grid_view_go_to (self->sheet, NULL, key);
}

static void
on_filter_requested (FitTableView *self, const char *key)
{
  fit_table_bar_ask_for_filter (self->bar, key);
}

static void
on_group_requested (FitTableView *self, const char *key)
{
  fit_current_view_group (self->current, fit_group_by_from_key (key));
}

static void
on_refresh (FitTableView *self)
{
  if (!commit (FIT_VIEW (self)))
    return;
  gtk_widget_grab_focus (GTK_WIDGET (self->sheet));
  self->selects_cursor = TRUE;
  fit_grid_refresh (self->grid);
}

static void
on_give_unit (FitTableView *self)
{
  if (commit (FIT_VIEW (self)))
    fit_grid_view_ask_for_unit (self->sheet);
}

static const char *
get_typed (FitTableView *self)
{
  return self->carried_text != NULL ? self->carried_text : fit_grid_view_get_typed (self->sheet);
}

static GVariant *
save_state (FitView *view)
{
  FitTableView *self = FIT_TABLE_VIEW (view);
  g_auto (GStrv) current = has_view (self) ? fit_current_view_save (self->current) : NULL;

  if (current == NULL)
    return NULL;
  return g_variant_ref_sink (g_variant_new (STATE_FORMAT, current, self->followed,
                                            fit_grid_view_get_column_key (self->sheet),
                                            get_typed (self)));
}

/* The sidebar's search narrows the rows. */
static void
follow_search (FitTableView *self, FitTerminalList *list)
{
  const char *search = fit_terminal_list_get_query (list);

  if (self->current != NULL && !fit_terminal_list_is_searching (list))
    fit_current_view_set_search (self->current, *search != '\0' ? search : NULL);
}

static void
show_selection (FitView *view)
{
  FitTableView *self = FIT_TABLE_VIEW (view);
  FitTerminal *first;

  if (self->is_selecting || self->grid == NULL)
    return;
  first = get_first_selected (self);
  fit_current_view_follow (self->current, note_selection (self) ? first : NULL);
  first = first != NULL ? fit_current_view_find_stand_in (self->current, first) : NULL;
  if (first != NULL && !g_ptr_array_find ((GPtrArray *) fit_session_get_selection (self->session),
                                          fit_grid_view_get_terminal (self->sheet), NULL))
    {
      fit_grid_view_drop (self->sheet);
      fit_grid_view_go_to (self->sheet, first, NULL);
    }
}

static void
load_state (FitView *view, GVariant *state)
{
  FitTableView *self = FIT_TABLE_VIEW (view);
  g_auto (GStrv) current = NULL;
  g_autofree char *column_key = NULL;

  g_free (self->followed);
  g_variant_get (state, STATE_FORMAT, &current, &self->followed, &column_key, &self->carried_text);
  fit_current_view_load (self->current, (const char *const *) current);
  fit_grid_view_go_to (self->sheet, NULL, column_key);
  if (gtk_widget_get_visible (GTK_WIDGET (self)))
    show_selection (view);
}

static gboolean
is_typing (FitView *view)
{
  FitTableView *self = FIT_TABLE_VIEW (view);

  return self->sheet != NULL && get_typed (self) != NULL;
}

static gboolean
commit (FitView *view)
{
  FitTableView *self = FIT_TABLE_VIEW (view);

  while (self->carried_text != NULL)
    {
      fit_grid_work (self->grid, 0);
      resume_typing (self);
    }
  return self->sheet == NULL || fit_grid_view_commit (self->sheet);
}

static gboolean
drop_typing (FitView *view)
{
  FitTableView *self = FIT_TABLE_VIEW (view);
  g_autofree char *carried = g_steal_pointer (&self->carried_text);

  return carried != NULL || (self->sheet != NULL && fit_grid_view_drop (self->sheet));
}

/* The keyboard comes along, unless the user is searching. */
static void
fit_table_view_map (GtkWidget *widget)
{
  FitTableView *self = FIT_TABLE_VIEW (widget);
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (widget));

  if (self->bar == NULL && self->current != NULL)
    {
      self->bar = fit_table_bar_new (self->current);
      gtk_box_prepend (self->content, GTK_WIDGET (self->bar));
    }
  GTK_WIDGET_CLASS (fit_table_view_parent_class)->map (widget);
  if (self->sheet != NULL && !(GTK_IS_TEXT (focus) && gtk_widget_get_mapped (focus)))
    gtk_widget_grab_focus (GTK_WIDGET (self->sheet));
  wake (self);
}

static gboolean
fit_table_view_grab_focus (GtkWidget *widget)
{
  FitGridView *sheet = FIT_TABLE_VIEW (widget)->sheet;

  return sheet != NULL && gtk_widget_grab_focus (GTK_WIDGET (sheet));
}

static void
fit_table_view_dispose (GObject *object)
{
  FitTableView *self = FIT_TABLE_VIEW (object);

  fit_job_cancel (&self->work);
  if (self->session != NULL && g_object_get_data (G_OBJECT (self->session), VIEW_KEY) == self)
    g_object_set_data (G_OBJECT (self->session), VIEW_KEY, NULL);
  g_clear_object (&self->current);
  g_clear_pointer (&self->followed, g_free);
  g_clear_pointer (&self->carried_text, g_free);
  g_clear_object (&self->grid);
  g_clear_object (&self->session);
  self->sheet = NULL;
  G_OBJECT_CLASS (fit_table_view_parent_class)->dispose (object);
}

static void
view_init (FitViewInterface *iface)
{
  iface->show_selection = show_selection;
  iface->is_typing = is_typing;
  iface->commit = commit;
  iface->drop_typing = drop_typing;
  iface->save_state = save_state;
  iface->load_state = load_state;
}

static void
fit_table_view_class_init (FitTableViewClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = fit_table_view_dispose;
  GTK_WIDGET_CLASS (klass)->map = fit_table_view_map;
  GTK_WIDGET_CLASS (klass)->grab_focus = fit_table_view_grab_focus;
  fit_style_add_sheet ("table/table");
}

static void
fit_table_view_init (FitTableView *self)
{
  g_autoptr (GtkBuilder) builder =
      fit_ui_file_apply (self, FIT_TYPE_TABLE_VIEW, "table/table-view");

  FIT_UI_FILE_BIND (builder, self, content);
  FIT_UI_FILE_BIND (builder, self, scroller);
  FIT_UI_FILE_BIND (builder, self, overlay);
  FIT_UI_FILE_BIND (builder, self, progress);
  FIT_UI_FILE_BIND (builder, self, status);
  FIT_UI_FILE_BIND (builder, self, count);
  FIT_UI_FILE_BIND (builder, self, refresh);
  FIT_UI_FILE_BIND (builder, self, give_unit);
  g_signal_connect_object (self->give_unit, "clicked", G_CALLBACK (on_give_unit), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->refresh, "clicked", G_CALLBACK (on_refresh), self,
                           G_CONNECT_SWAPPED);
}

FitView *
fit_table_view_new (FitSession *session)
{
  FitTableView *self = g_object_new (FIT_TYPE_TABLE_VIEW, NULL);
  FitTerminalList *list = fit_session_get_terminal_list (session);

  self->session = g_object_ref (session);
  self->grid = fit_grid_new (fit_session_get_document (session), fit_session_get_search (session),
                             fit_settings_get_units ());
  self->current = fit_current_view_new (self->grid);
  self->sheet = fit_grid_view_new (session, self->grid);
  self->empty = fit_empty_page_new (self->current);
  gtk_scrolled_window_set_child (self->scroller, GTK_WIDGET (self->sheet));
  gtk_overlay_add_overlay (self->overlay, self->empty);
  g_object_set_data (G_OBJECT (session), VIEW_KEY, self);
  fit_signal_follow (self, self->grid, "changed", G_CALLBACK (wake));
  fit_signal_follow (self, self->current, "changing", G_CALLBACK (on_changing));
  fit_signal_follow (self, self->current, "filtered", G_CALLBACK (on_filtered));
  fit_signal_follow (self, self->sheet, "moved", G_CALLBACK (select_block));
  fit_signal_follow (self, self->sheet, "updated", G_CALLBACK (on_sheet_updated));
  fit_signal_follow (self, self->sheet, "filter-requested", G_CALLBACK (on_filter_requested));
  fit_signal_follow (self, self->sheet, "group-requested", G_CALLBACK (on_group_requested));
  fit_signal_follow (self, list, "refreshed", G_CALLBACK (follow_search));
  follow_search (self, list);
  /* The user did not choose the selection that a model opens with. */
  note_selection (self);
  return FIT_VIEW (self);
}

FitCurrentView *
fit_table_view_find_current (FitSession *session)
{
  return FIT_TABLE_VIEW (g_object_get_data (G_OBJECT (session), VIEW_KEY))->current;
}

void
fit_table_view_add_toast (FitSession *session, AdwToast *toast)
{
  GtkWidget *self = g_object_get_data (G_OBJECT (session), VIEW_KEY);

  adw_toast_overlay_add_toast (
      ADW_TOAST_OVERLAY (gtk_widget_get_ancestor (self, ADW_TYPE_TOAST_OVERLAY)), toast);
}
