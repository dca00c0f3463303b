#include "app/table/fit-table-view.h"

#include "app/table/fit-grid-view.h"
#include "app/table/fit-table-bar.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "session/fit-settings.h"

/* Installed, sort, descending, cursor's column, typed text. */
#define STATE_FORMAT "(bmsbmsms)"

struct _FitTableView
{
  AdwBin parent_instance;

  FitTableBar *bar;
  GtkScrolledWindow *scroller;
  GtkWidget *empty;
  GtkProgressBar *progress;
  GtkLabel *status;
  GtkLabel *count;
  GtkWidget *refresh;

  FitSession *session;
  FitGrid *grid;
  FitGridView *sheet;
  char *query;
  char *carried_text; /* what was being typed in the view that this one replaces */
  FitJob *work;
  gboolean has_options;
  gboolean is_selecting;
  gboolean bar_is_stale;
  gboolean selects_cursor; /* once the rows that the user asked for are there */
};

static void view_init (FitViewInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (FitTableView, fit_table_view, ADW_TYPE_BIN,
                               G_IMPLEMENT_INTERFACE (FIT_TYPE_VIEW, view_init))

static gboolean commit (FitView *view);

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

  gtk_label_set_text (self->status, refusal != NULL ? refusal : sum != NULL ? sum : cell);
  gtk_label_set_wrap (self->status, refusal != NULL);
  gtk_label_set_ellipsize (self->status,
                           refusal != NULL ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_START);
  fit_style_set_class (self->status, "error", refusal != NULL);
  fit_plain_text_show (self->count, refusal != NULL ? NULL : count);
  gtk_widget_set_visible (self->empty, n_rows == 0 && !fit_grid_is_ordering (self->grid, NULL));
  gtk_widget_set_visible (self->refresh, refusal == NULL && fit_grid_is_stale (self->grid) &&
                                             (query->conditions->len > 0 || query->sort != NULL ||
                                              query->search != NULL));
}

static gboolean
can_work (FitTableView *self)
{
  return gtk_widget_get_mapped (GTK_WIDGET (self)) && !fit_grid_view_is_editing (self->sheet) &&
         (self->bar_is_stale || fit_grid_has_work (self->grid));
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

static void
finish_ordering (FitTableView *self)
{
  if (self->selects_cursor && !has_cursor_row (self) && fit_grid_get_rows (self->grid)->len > 0)
    {
      fit_grid_view_go_to (self->sheet, fit_grid_get_rows (self->grid)->pdata[0], NULL);
      select_block (self);
    }
  self->selects_cursor = FALSE;
}

static gboolean
work (gpointer user_data, gint64 deadline)
{
  FitTableView *self = user_data;
  gboolean was_ordering = fit_grid_is_ordering (self->grid, NULL);
  gboolean is_ordering;
  double fraction;

  if (can_work (self))
    fit_grid_work (self->grid, deadline - g_get_monotonic_time ());
  if (self->bar_is_stale)
    fit_table_bar_show (self->bar, self->grid);
  self->bar_is_stale = FALSE;

  is_ordering = fit_grid_is_ordering (self->grid, &fraction);
  gtk_widget_set_visible (GTK_WIDGET (self->progress), is_ordering && fraction > 0);
  /* A frame for each slice would take longer than the work. */
  if (ABS (fraction - gtk_progress_bar_get_fraction (self->progress)) > 0.02)
    gtk_progress_bar_set_fraction (self->progress, fraction);
  if (was_ordering && !is_ordering)
    finish_ordering (self);
  if (self->carried_text != NULL)
    resume_typing (self);
  return can_work (self);
}

static void
wake (FitTableView *self)
{
  if (!self->has_options || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  show_status (self);
  if (can_work (self))
    fit_job_run_in_slices (&self->work, G_PRIORITY_DEFAULT_IDLE, work, NULL, self);
}

static void
on_grid_changed (FitTableView *self)
{
  self->bar_is_stale = TRUE;
  wake (self);
}

static void
on_sheet_updated (FitTableView *self)
{
  wake (self);
  g_signal_emit_by_name (self, "typed");
}

static void
set_query (FitTableView *self, gboolean installed)
{
  gboolean is_same = installed == fit_grid_get_query (self->grid)->installed;
  g_autoptr (FitQuery) query =
      is_same ? fit_query_copy (fit_grid_get_query (self->grid)) : fit_query_new ();

  query->installed = installed;
  g_free (query->search);
  query->search = g_strdup (self->query);
  self->has_options = TRUE;
  fit_grid_set_query (self->grid, query);
}

static void
on_chosen (FitTableView *self)
{
  if (!commit (FIT_VIEW (self)))
    {
      fit_table_bar_show (self->bar, self->grid);
      return;
    }
  self->selects_cursor = TRUE;
  set_query (self, fit_table_bar_is_installed (self->bar));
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

static const char *
get_typed (FitTableView *self)
{
  return self->carried_text != NULL ? self->carried_text : fit_grid_view_get_typed (self->sheet);
}

static GVariant *
save_state (FitView *view)
{
  FitTableView *self = FIT_TABLE_VIEW (view);
  const FitQuery *query;

  if (!self->has_options)
    return NULL;
  query = fit_grid_get_query (self->grid);
  return g_variant_ref_sink (
      g_variant_new (STATE_FORMAT, query->installed, query->sort, query->descending,
                     fit_grid_view_get_column_key (self->sheet), get_typed (self)));
}

/* The sidebar's search narrows the rows. */
static void
follow_query (FitTableView *self, FitTerminalList *list)
{
  const char *query = fit_terminal_list_get_query (list);

  if (*query == '\0')
    query = NULL;
  if (self->grid == NULL || fit_terminal_list_is_searching (list) ||
      g_strcmp0 (query, self->query) == 0)
    return;
  g_free (self->query);
  self->query = g_strdup (query);
  if (self->has_options)
    set_query (self, fit_grid_get_query (self->grid)->installed);
}

static void
show_selection (FitView *view)
{
  FitTableView *self = FIT_TABLE_VIEW (view);
  const GPtrArray *terminals = fit_session_get_selection (self->session);
  FitTerminal *first = terminals->len > 0 ? terminals->pdata[0] : NULL;

  if (self->is_selecting || self->grid == NULL || first == NULL)
    return;
  if (!self->has_options ||
      fit_grid_get_query (self->grid)->installed != (first->role != FIT_ROLE_TYPE))
    set_query (self, first->role != FIT_ROLE_TYPE);
  if (!g_ptr_array_find ((GPtrArray *) terminals, fit_grid_view_get_terminal (self->sheet), NULL))
    {
      fit_grid_view_drop (self->sheet);
      fit_grid_view_go_to (self->sheet, first, NULL);
    }
}

static void
load_state (FitView *view, GVariant *state)
{
  FitTableView *self = FIT_TABLE_VIEW (view);
  g_autoptr (FitQuery) query = fit_query_new ();
  g_autofree char *column_key = NULL;

  g_variant_get (state, STATE_FORMAT, &query->installed, &query->sort, &query->descending,
                 &column_key, &self->carried_text);
  fit_grid_set_query (self->grid, query);
  set_query (self, query->installed);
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
  g_clear_pointer (&self->query, g_free);
  g_clear_pointer (&self->carried_text, g_free);
  g_clear_object (&self->grid);
  g_clear_object (&self->session);
  self->sheet = NULL;
  self->has_options = FALSE;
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
  g_type_ensure (FIT_TYPE_TABLE_BAR);
  fit_style_add_sheet ("table/table");
}

static void
fit_table_view_init (FitTableView *self)
{
  g_autoptr (GtkBuilder) builder =
      fit_ui_file_apply (self, FIT_TYPE_TABLE_VIEW, "table/table-view");

  FIT_UI_FILE_BIND (builder, self, bar);
  FIT_UI_FILE_BIND (builder, self, scroller);
  FIT_UI_FILE_BIND (builder, self, empty);
  FIT_UI_FILE_BIND (builder, self, progress);
  FIT_UI_FILE_BIND (builder, self, status);
  FIT_UI_FILE_BIND (builder, self, count);
  FIT_UI_FILE_BIND (builder, self, refresh);
  g_signal_connect_object (self->bar, "chosen", G_CALLBACK (on_chosen), self, G_CONNECT_SWAPPED);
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
  self->sheet = fit_grid_view_new (session, self->grid);
  gtk_scrolled_window_set_child (self->scroller, GTK_WIDGET (self->sheet));
  g_signal_connect_object (self->grid, "changed", G_CALLBACK (on_grid_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->sheet, "moved", G_CALLBACK (select_block), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->sheet, "updated", G_CALLBACK (on_sheet_updated), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (list, "refreshed", G_CALLBACK (follow_query), self, G_CONNECT_SWAPPED);
  follow_query (self, list);
  return FIT_VIEW (self);
}
