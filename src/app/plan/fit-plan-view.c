#include "app/plan/fit-plan-view.h"

#include "app/plan/fit-legend-view.h"
#include "app/plan/fit-plan-canvas.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-drop-down.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "base/fit-signal.h"
#include "base/fit-text.h"
#include "review/fit-colouring.h"
#include "session/fit-plan-loader.h"
#include "session/fit-settings.h"

#define COLOURING_KEY "plan-colouring"

struct _FitPlanView
{
  GtkBox parent_instance;
  FitSession *session;
  FitDocument *document; /* NULL until the view is first shown, as is all that follows */
  FitPlanLoader *loader;
  GPtrArray *storeys;
  gboolean needs_count; /* of their terminals */
  FitPlan *plan;        /* the loader's; NULL while it is being read */
  guint refresh_source;

  GtkDropDown *storey_chooser;
  GtkDropDown *colouring_chooser;
  FitPlanCanvas *canvas;
  GtkWidget *tools;
  GtkWidget *empty_page;
  GtkWidget *loading_page;
  GtkProgressBar *progress_bar;
  GtkFlowBox *legend;
  GtkLabel *gaps_label;
  GtkLabel *selection_label;
};

static void view_init (FitViewInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (FitPlanView, fit_plan_view, GTK_TYPE_BOX,
                               G_IMPLEMENT_INTERFACE (FIT_TYPE_VIEW, view_init))

/* NULL if it has stopped being a terminal. */
static FitTerminal *
get_terminal (FitPlanView *self, guint marker)
{
  return fit_document_lookup_record (self->document, FIT_MARKER_AT (self->plan, marker)->record);
}

/* The installed terminals that are selected, or whose type is, in the order of the selection. */
static GPtrArray *
list_selected (FitPlanView *self)
{
  const GPtrArray *selection = fit_session_get_selection (self->session);
  GPtrArray *installed = g_ptr_array_new ();

  for (guint i = 0; i < selection->len; i++)
    {
      FitTerminal *terminal = selection->pdata[i];

      if (terminal->occurrences != NULL)
        g_ptr_array_extend (installed, terminal->occurrences, NULL, NULL);
      else
        g_ptr_array_add (installed, terminal);
    }
  return installed;
}

static GHashTable *
make_set (const GPtrArray *terminals)
{
  GHashTable *set = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < terminals->len; i++)
    g_hash_table_add (set, terminals->pdata[i]);
  return set;
}

static void
describe_terminal (const FitTerminal *terminal, GString *text)
{
  fit_facts_append (text, fit_terminal_get_title (terminal));
  fit_facts_append (text, terminal->type != NULL ? terminal->type->name : NULL);
  fit_facts_append (text, fit_terminal_get_room_title (terminal));
}

static void
describe_selection (FitPlanView *self, guint n_installed, guint n_shown)
{
  const GPtrArray *selection = fit_session_get_selection (self->session);
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *line = NULL;

  if (selection->len == 1)
    describe_terminal (selection->pdata[0], text);
  else
    fit_facts_append_printf (text, fit_ngettext ("%u terminal", "%u terminals", selection->len),
                             selection->len);
  if (n_shown < n_installed && self->plan != NULL)
    /* Translators: of the installed terminals that are selected. */
    fit_facts_append_printf (text, _ ("%1$u of %2$u on this plan"), n_shown, n_installed);
  line = fit_text_printable (text->str);
  gtk_label_set_text (self->selection_label, line);
  fit_accessible_set_description (self->canvas, line);
}

static void
mark_selection (FitPlanView *self)
{
  g_autoptr (GPtrArray) installed = list_selected (self);
  g_autoptr (GHashTable) selected = make_set (installed);
  guint n_shown = 0;

  if (self->plan != NULL)
    {
      gboolean *marks = g_new (gboolean, self->plan->markers->len);

      for (guint i = 0; i < self->plan->markers->len; i++)
        {
          marks[i] = g_hash_table_contains (selected, get_terminal (self, i));
          n_shown += marks[i];
        }
      fit_plan_canvas_set_selection (self->canvas, marks);
    }
  describe_selection (self, g_hash_table_size (selected), n_shown);
}

/* NULL if the model has none. */
static const FitStorey *
get_storey (FitPlanView *self)
{
  guint chosen = gtk_drop_down_get_selected (self->storey_chooser);

  return chosen < self->storeys->len ? self->storeys->pdata[chosen] : NULL;
}

static void
refresh (FitPlanView *self)
{
  const FitStorey *storey = get_storey (self);
  FitColouring colouring = gtk_drop_down_get_selected (self->colouring_chooser);
  FitPlan *plan = storey != NULL ? fit_plan_loader_get (self->loader, storey->record) : NULL;
  FitLegend *legend = plan != NULL ? fit_colouring_apply (colouring, plan, self->document,
                                                          fit_session_get_checker (self->session),
                                                          fit_session_get_review (self->session))
                                   : NULL;
  gboolean is_empty = storey == NULL || (plan != NULL && fit_bounds_is_empty (&plan->extent));
  g_autofree char *gaps = plan != NULL ? fit_plan_describe_gaps (plan) : NULL;
  double progress = fit_plan_loader_get_progress (self->loader);

  g_clear_handle_id (&self->refresh_source, g_source_remove);
  self->plan = plan;
  fit_legend_view_show (self->legend, legend);
  gtk_widget_set_visible (GTK_WIDGET (self->legend), legend != NULL && legend->entries->len > 0);
  fit_plan_canvas_show (self->canvas, plan, legend);
  fit_plain_text_show (self->gaps_label, gaps);
  gtk_widget_set_visible (self->empty_page, is_empty);
  gtk_widget_set_visible (self->tools, !is_empty);
  gtk_widget_set_visible (self->loading_page, progress >= 0);
  gtk_progress_bar_set_fraction (self->progress_bar, MAX (progress, 0));
  mark_selection (self);
}

/* Keeps the choice, and else goes to the fullest. */
static void
list_storeys (FitPlanView *self)
{
  GtkStringList *names = GTK_STRING_LIST (gtk_drop_down_get_model (self->storey_chooser));
  g_autoptr (GPtrArray) former = g_steal_pointer (&self->storeys);
  g_autoptr (GPtrArray) labels = g_ptr_array_new_with_free_func (g_free);
  guint chosen = gtk_drop_down_get_selected (self->storey_chooser);
  guint n_former = former != NULL ? former->len : 0;
  gboolean differs;

  self->needs_count = FALSE;
  self->storeys = fit_storeys_list (self->document);
  differs = self->storeys->len != n_former;
  for (guint i = 0; i < self->storeys->len; i++)
    {
      const FitStorey *storey = self->storeys->pdata[i];
      g_autofree char *title = fit_text_excerpt (fit_storey_get_title (storey));

      g_ptr_array_add (labels, g_strdup_printf ("%s (%u)", title, storey->n_terminals));
      differs |= g_strcmp0 (labels->pdata[i], gtk_string_list_get_string (names, i)) != 0;
    }
  gtk_widget_set_visible (GTK_WIDGET (self->storey_chooser), self->storeys->len > 0);
  if (!differs)
    return;
  g_ptr_array_add (labels, NULL);
  g_signal_handlers_block_by_func (self->storey_chooser, refresh, self);
  gtk_string_list_splice (names, 0, n_former, (const char *const *) labels->pdata);
  if (self->storeys->len > 0)
    gtk_drop_down_set_selected (self->storey_chooser,
                                chosen < MIN (n_former, self->storeys->len)
                                    ? chosen
                                    : fit_storeys_find_fullest (self->storeys));
  g_signal_handlers_unblock_by_func (self->storey_chooser, refresh, self);
}

static void
refresh_now (gpointer user_data)
{
  FitPlanView *self = user_data;

  self->refresh_source = 0;
  if (self->needs_count)
    list_storeys (self);
  refresh (self);
}

static void
queue_refresh (FitPlanView *self)
{
  if (self->refresh_source == 0 && gtk_widget_get_visible (GTK_WIDGET (self)))
    self->refresh_source = g_idle_add_once (refresh_now, self);
}

static void
on_changed (FitPlanView *self)
{
  self->needs_count = TRUE;
  queue_refresh (self);
}

static void
on_checked (FitPlanView *self)
{
  if (fit_colouring_needs_checks (gtk_drop_down_get_selected (self->colouring_chooser)))
    queue_refresh (self);
}

static void
on_colouring_chosen (FitPlanView *self)
{
  g_settings_set_string (
      fit_settings_get (), COLOURING_KEY,
      fit_colouring_get_name (gtk_drop_down_get_selected (self->colouring_chooser)));
  refresh (self);
}

static void
on_picked (FitPlanView *self, const GArray *markers, FitPick how)
{
  g_autoptr (GPtrArray) terminals =
      how == FIT_PICK_INSTEAD ? g_ptr_array_new () : list_selected (self);
  g_autoptr (GHashTable) present = make_set (terminals);

  for (guint i = 0; i < markers->len; i++)
    {
      FitTerminal *terminal = get_terminal (self, g_array_index (markers, guint, i));

      if (terminal != NULL && g_hash_table_add (present, terminal))
        g_ptr_array_add (terminals, terminal);
      else if (how == FIT_PICK_TOGGLE)
        g_ptr_array_remove (terminals, terminal);
    }
  fit_session_go_to_all (self->session, terminals);
}

static void
on_activated (GtkWidget *canvas)
{
  gtk_widget_activate_action (canvas, "win.view", "s", "form");
}

static gboolean
on_query_tooltip (FitPlanView *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  int marker = by_keyboard ? -1 : fit_plan_canvas_find_marker (self->canvas, x, y);
  const FitTerminal *terminal = marker >= 0 ? get_terminal (self, marker) : NULL;
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *line = NULL;

  if (terminal == NULL)
    return FALSE;
  describe_terminal (terminal, text);
  fit_facts_append (text,
                    fit_category_get_label (
                        fit_plan_canvas_get_legend (self->canvas)->categories->pdata[marker]));
  line = fit_text_printable (text->str);
  gtk_tooltip_set_text (tooltip, line);
  return TRUE;
}

static void
select_entry (GtkWidget *widget, const char *action, GVariant *parameter)
{
  FitPlanView *self = FIT_PLAN_VIEW (widget);
  const FitLegend *legend = fit_plan_canvas_get_legend (self->canvas);
  guint entry = g_variant_get_uint32 (parameter);
  g_autoptr (GArray) markers = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; legend != NULL && entry < legend->entries->len && i < legend->categories->len;
       i++)
    if (legend->categories->pdata[i] ==
        g_array_index (legend->entries, FitLegendEntry, entry).category)
      g_array_append_val (markers, i);
  on_picked (self, markers, FIT_PICK_INSTEAD);
}

static void
zoom (GtkWidget *widget, const char *action, GVariant *parameter)
{
  FitPlanCanvas *canvas = FIT_PLAN_VIEW (widget)->canvas;

  if (g_str_equal (action, "plan.fit"))
    fit_plan_canvas_fit (canvas);
  else
    fit_plan_canvas_zoom (canvas,
                          g_str_equal (action, "plan.zoom-in") ? FIT_ZOOM_STEP : 1 / FIT_ZOOM_STEP);
}

static void
on_pan_toggled (FitPlanView *self, GtkToggleButton *button)
{
  fit_plan_canvas_set_drag_pans (self->canvas, gtk_toggle_button_get_active (button));
}

static void
fill_choosers (FitPlanView *self, GtkBuilder *builder)
{
  g_autofree char *colouring = g_settings_get_string (fit_settings_get (), COLOURING_KEY);

  list_storeys (self);
  for (FitColouring i = 0; i < FIT_N_COLOURINGS; i++)
    {
      gtk_string_list_append (fit_ui_file_get (builder, "colouring_names"),
                              fit_colouring_get_label (i));
      if (g_str_equal (colouring, fit_colouring_get_name (i)))
        gtk_drop_down_set_selected (self->colouring_chooser, i);
    }
  fit_drop_down_limit_width (self->storey_chooser, 28);
  fit_drop_down_limit_width (self->colouring_chooser, 20);
  fit_accessible_name_drop_down (self->storey_chooser, _ ("Storey"));
  fit_accessible_name_drop_down (self->colouring_chooser, _ ("Markers"));
}

static void
build (FitPlanView *self)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_apply (self, FIT_TYPE_PLAN_VIEW, "plan/plan-view");

  FIT_UI_FILE_BIND (builder, self, storey_chooser);
  FIT_UI_FILE_BIND (builder, self, colouring_chooser);
  FIT_UI_FILE_BIND (builder, self, canvas);
  FIT_UI_FILE_BIND (builder, self, tools);
  FIT_UI_FILE_BIND (builder, self, empty_page);
  FIT_UI_FILE_BIND (builder, self, loading_page);
  FIT_UI_FILE_BIND (builder, self, progress_bar);
  FIT_UI_FILE_BIND (builder, self, legend);
  FIT_UI_FILE_BIND (builder, self, gaps_label);
  FIT_UI_FILE_BIND (builder, self, selection_label);
  self->document = g_object_ref (fit_session_get_document (self->session));
  self->loader = fit_plan_loader_new (self->document);
  fill_choosers (self, builder);
  fit_plan_canvas_keep_clear_of (self->canvas, self->tools);
  fit_legend_view_limit_height (fit_ui_file_get (builder, "legend_frame"));

  fit_signal_follow (self, self->storey_chooser, "notify::selected", G_CALLBACK (refresh));
  fit_signal_follow (self, self->colouring_chooser, "notify::selected",
                     G_CALLBACK (on_colouring_chosen));
  fit_signal_follow (self, fit_ui_file_get (builder, "pan_button"), "toggled",
                     G_CALLBACK (on_pan_toggled));
  fit_signal_follow (self, self->canvas, "picked", G_CALLBACK (on_picked));
  fit_signal_follow (self, self->canvas, "query-tooltip", G_CALLBACK (on_query_tooltip));
  fit_signal_follow (self, self->loader, "progressed", G_CALLBACK (refresh));
  fit_signal_follow (self, self->document, "changed", G_CALLBACK (on_changed));
  fit_signal_follow (self, self->document, "links-changed", G_CALLBACK (queue_refresh));
  fit_signal_follow (self, self->document, "rooms-inferred", G_CALLBACK (queue_refresh));
  fit_signal_follow (self, self->session, "review-changed", G_CALLBACK (queue_refresh));
  fit_signal_follow (self, fit_session_get_checker (self->session), "changed",
                     G_CALLBACK (on_checked));
  g_signal_connect (self->canvas, "activated", G_CALLBACK (on_activated), NULL);
}

static void
go_to_selection (FitPlanView *self)
{
  g_autoptr (GPtrArray) installed = list_selected (self);
  const FitStorey *current = get_storey (self);

  for (guint i = 0; current != NULL && i < installed->len; i++)
    if (fit_storey_record_of (installed->pdata[i]) == current->record)
      return;
  for (guint i = 0; installed->len > 0 && i < self->storeys->len; i++)
    if (((FitStorey *) self->storeys->pdata[i])->record ==
        fit_storey_record_of (installed->pdata[0]))
      gtk_drop_down_set_selected (self->storey_chooser, i);
}

/* It goes to a storey that has some of the selection. */
static void
show_selection (FitView *view)
{
  FitPlanView *self = FIT_PLAN_VIEW (view);

  if (self->document == NULL)
    build (self);
  if (self->needs_count)
    list_storeys (self);
  go_to_selection (self);
  refresh (self);
  fit_plan_canvas_reveal_selection (self->canvas);
}

static void
fit_plan_view_hide (GtkWidget *widget)
{
  FitPlanView *self = FIT_PLAN_VIEW (widget);

  g_clear_handle_id (&self->refresh_source, g_source_remove);
  if (self->loader != NULL)
    fit_plan_loader_cancel (self->loader);
  GTK_WIDGET_CLASS (fit_plan_view_parent_class)->hide (widget);
}

static gboolean
fit_plan_view_grab_focus (GtkWidget *widget)
{
  return FIT_PLAN_VIEW (widget)->canvas != NULL &&
         gtk_widget_grab_focus (GTK_WIDGET (FIT_PLAN_VIEW (widget)->canvas));
}

static void
fit_plan_view_dispose (GObject *object)
{
  FitPlanView *self = FIT_PLAN_VIEW (object);

  g_clear_handle_id (&self->refresh_source, g_source_remove);
  g_clear_object (&self->loader);
  G_OBJECT_CLASS (fit_plan_view_parent_class)->dispose (object);
}

static void
fit_plan_view_finalize (GObject *object)
{
  FitPlanView *self = FIT_PLAN_VIEW (object);

  g_clear_pointer (&self->storeys, g_ptr_array_unref);
  g_clear_object (&self->document);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (fit_plan_view_parent_class)->finalize (object);
}

static void
view_init (FitViewInterface *iface)
{
  iface->show_selection = show_selection;
}

static void
fit_plan_view_class_init (FitPlanViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = fit_plan_view_dispose;
  G_OBJECT_CLASS (klass)->finalize = fit_plan_view_finalize;
  widget_class->hide = fit_plan_view_hide;
  widget_class->grab_focus = fit_plan_view_grab_focus;
  gtk_widget_class_install_action (widget_class, "plan.zoom-in", NULL, zoom);
  gtk_widget_class_install_action (widget_class, "plan.zoom-out", NULL, zoom);
  gtk_widget_class_install_action (widget_class, "plan.fit", NULL, zoom);
  gtk_widget_class_install_action (widget_class, "plan.select-entry", "u", select_entry);
  g_type_ensure (FIT_TYPE_PLAN_CANVAS);
}

static void
fit_plan_view_init (FitPlanView *self)
{
}

FitView *
fit_plan_view_new (FitSession *session)
{
  FitPlanView *self = g_object_new (FIT_TYPE_PLAN_VIEW, NULL);

  self->session = g_object_ref (session);
  return FIT_VIEW (self);
}
