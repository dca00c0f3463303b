#include "app/table/fit-table-bar.h"

#include "app/table/fit-column-chooser.h"
#include "app/table/fit-filter-chips.h"
#include "app/table/fit-filter-popover.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "base/fit-text.h"

/* Below this width, the buttons have only their icons. */
#define LABELS_FROM 600
/* In the columns of fit_text_width(). A menu is as wide as its longest item. */
#define MAX_ITEM_WIDTH 34

struct _FitTableBar
{
  GtkWidget parent_instance;

  GtkBox *content;
  GtkMenuButton *views;
  GtkLabel *name;
  GtkWidget *edited;
  GtkMenuButton *filter;
  GtkWidget *filter_label;
  GtkMenuButton *group;
  GtkLabel *group_label;
  GtkWidget *columns_label;

  FitCurrentView *view;
  GSimpleActionGroup *actions;
  const char *key_to_filter;
  guint fitting;
};

G_DEFINE_FINAL_TYPE (FitTableBar, fit_table_bar, GTK_TYPE_WIDGET)

static void
set_state (FitTableBar *self, const char *action, const char *state)
{
  g_simple_action_set_state (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), action)),
      g_variant_new_string (state));
}

static void
show_grouping (FitTableBar *self, FitGroupBy group_by)
{
  gboolean is_grouped = group_by != FIT_GROUP_BY_NONE;

  /* Translators: a button that puts the rows of a table in groups. */
  gtk_label_set_text (self->group_label,
                      is_grouped ? fit_group_by_get_label (group_by) : _ ("Group"));
  fit_accessible_set_description (self->group,
                                  is_grouped ? fit_group_by_get_label (group_by) : NULL);
  fit_style_set_class (self->group, "is-on", is_grouped);
  set_state (self, "group", fit_group_by_get_name (group_by));
}

static void
update (FitTableBar *self)
{
  const FitSavedView *base = fit_current_view_get_base (self->view);
  gboolean is_edited = fit_current_view_is_edited (self->view);
  g_autofree char *description = NULL;

  if (base == NULL)
    return;
  description = fit_facts_join (base->name, is_edited ? C_ ("view", "Edited") : NULL, NULL);
  gtk_label_set_text (self->name, base->name);
  gtk_widget_set_visible (self->edited, is_edited);
  fit_accessible_set_description (self->views, description);
  set_state (self, "view", base->id);
  show_grouping (self, fit_grid_get_query (fit_current_view_get_grid (self->view))->group_by);
}

/* A name is no mnemonic. */
static char *
make_item_label (const char *name)
{
  g_autoptr (GString) label = g_string_new (name);

  if (fit_text_width (name) > MAX_ITEM_WIDTH)
    {
      while (fit_text_width (label->str) >= MAX_ITEM_WIDTH)
        g_string_truncate (label, g_utf8_prev_char (label->str + label->len) - label->str);
      g_string_append (label, "…");
    }
  g_string_replace (label, "_", "__", 0);
  return g_strdup (label->str);
}

static void
append_choice (GMenu *section, const char *name, const char *action, const char *target)
{
  g_autofree char *label = make_item_label (name);
  g_autoptr (GMenuItem) item = g_menu_item_new (label, NULL);

  g_menu_item_set_action_and_target (item, action, "s", target);
  g_menu_append_item (section, item);
}

static void
fill_section (GMenu *section, const GPtrArray *views)
{
  g_menu_remove_all (section);
  for (guint i = 0; i < views->len; i++)
    {
      const FitSavedView *view = views->pdata[i];

      append_choice (section, view->name, "table.view", view->id);
    }
}

/* Each time, since another window may have saved a view. */
static void
make_views_menu (GtkMenuButton *button, gpointer user_data)
{
  FitTableBar *self = user_data;
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("table/views-menu");
  g_autoptr (GPtrArray) faults = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) built_in = fit_view_store_list_built_in ();
  g_autoptr (GPtrArray) saved = fit_view_store_list (faults);
  GMenu *saved_section = fit_ui_file_get (builder, "saved_section");
  const FitSavedView *base = fit_current_view_get_base (self->view);

  fill_section (fit_ui_file_get (builder, "built_in_section"), built_in);
  fill_section (saved_section, saved);
  if (faults->len > 0)
    g_menu_append (saved_section, _ ("Views That Cannot Be Read…"), "win.explain-table-views");
  if (base == NULL || !fit_view_store_is_users (base->id))
    g_menu_remove_all (fit_ui_file_get (builder, "own_section"));
  gtk_menu_button_set_menu_model (button, fit_ui_file_get (builder, "views_menu"));
  gtk_widget_set_halign (GTK_WIDGET (gtk_menu_button_get_popover (button)), GTK_ALIGN_START);
}

static void
make_group_menu (GtkMenuButton *button, gpointer user_data)
{
  FitTableBar *self = user_data;
  gboolean is_installed = fit_grid_get_query (fit_current_view_get_grid (self->view))->installed;
  g_autoptr (GMenu) menu = g_menu_new ();
  g_autoptr (GMenu) section = g_menu_new ();

  /* A type is in no one place. */
  for (FitGroupBy by = 0; by < FIT_N_GROUP_BYS; by++)
    if (is_installed || by == FIT_GROUP_BY_NONE || by == FIT_GROUP_BY_KIND)
      append_choice (section, fit_group_by_get_label (by), "table.group",
                     fit_group_by_get_name (by));
  g_menu_append_section (menu, _ ("Group By"), G_MENU_MODEL (section));
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
  gtk_widget_set_halign (GTK_WIDGET (gtk_menu_button_get_popover (button)), GTK_ALIGN_END);
}

static void
make_filter_popover (GtkMenuButton *button, gpointer user_data)
{
  FitTableBar *self = user_data;

  fit_filter_popover_attach (button, self->view, self->key_to_filter, NULL);
}

static void
make_column_chooser (GtkMenuButton *button, gpointer user_data)
{
  gtk_menu_button_set_popover (button, fit_column_chooser_new (FIT_TABLE_BAR (user_data)->view));
}

void
fit_table_bar_ask_for_filter (FitTableBar *self, const char *key)
{
  self->key_to_filter = key;
  gtk_menu_button_popup (self->filter);
  self->key_to_filter = NULL;
}

static void
on_view (GSimpleAction *action, GVariant *id, gpointer bar)
{
  gtk_widget_activate_action_variant (bar, "win.table-view", id);
}

static void
on_group (GSimpleAction *action, GVariant *name, gpointer bar)
{
  FitGroupBy group_by;

  if (fit_group_by_from_name (g_variant_get_string (name, NULL), &group_by))
    fit_current_view_group (FIT_TABLE_BAR (bar)->view, group_by);
}

static gboolean
has_room_for_labels (int width)
{
  return width >= fit_style_scale_with_text (LABELS_FROM);
}

static void
fit_labels (gpointer user_data)
{
  FitTableBar *self = user_data;
  gboolean has_room = has_room_for_labels (gtk_widget_get_width (GTK_WIDGET (self)));

  self->fitting = 0;
  gtk_widget_set_visible (self->filter_label, has_room);
  gtk_widget_set_visible (GTK_WIDGET (self->group_label), has_room);
  gtk_widget_set_visible (self->columns_label, has_room);
}

static void
fit_table_bar_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                       int *natural, int *minimum_baseline, int *natural_baseline)
{
  gtk_widget_measure (GTK_WIDGET (FIT_TABLE_BAR (widget)->content), orientation, for_size, minimum,
                      natural, NULL, NULL);
}

static GtkSizeRequestMode
fit_table_bar_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

/* Widgets may not be shown or hidden during an allocation. */
static void
fit_table_bar_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  FitTableBar *self = FIT_TABLE_BAR (widget);

  gtk_widget_allocate (GTK_WIDGET (self->content), width, height, baseline, NULL);
  if (self->fitting == 0 &&
      gtk_widget_get_visible (self->filter_label) != has_room_for_labels (width))
    self->fitting = g_idle_add_once (fit_labels, self);
}

static void
fit_table_bar_dispose (GObject *object)
{
  FitTableBar *self = FIT_TABLE_BAR (object);

  if (self->content != NULL)
    gtk_widget_unparent (GTK_WIDGET (g_steal_pointer (&self->content)));
  g_clear_handle_id (&self->fitting, g_source_remove);
  g_clear_object (&self->actions);
  g_clear_object (&self->view);
  G_OBJECT_CLASS (fit_table_bar_parent_class)->dispose (object);
}

static void
fit_table_bar_class_init (FitTableBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = fit_table_bar_dispose;
  widget_class->measure = fit_table_bar_measure;
  widget_class->get_request_mode = fit_table_bar_get_request_mode;
  widget_class->size_allocate = fit_table_bar_size_allocate;
  fit_style_add_sheet ("table/table-bar");
}

static void
fit_table_bar_init (FitTableBar *self)
{
  static const GActionEntry entries[] = {
    { "view", on_view, "s", "''" },
    { "group", on_group, "s", "''" },
  };
  g_autoptr (GtkBuilder) builder = fit_ui_file_apply (self, FIT_TYPE_TABLE_BAR, "table/table-bar");
  GtkMenuButton *columns = fit_ui_file_get (builder, "columns");

  FIT_UI_FILE_BIND (builder, self, content);
  FIT_UI_FILE_BIND (builder, self, views);
  FIT_UI_FILE_BIND (builder, self, name);
  FIT_UI_FILE_BIND (builder, self, edited);
  FIT_UI_FILE_BIND (builder, self, filter);
  FIT_UI_FILE_BIND (builder, self, filter_label);
  FIT_UI_FILE_BIND (builder, self, group);
  FIT_UI_FILE_BIND (builder, self, group_label);
  FIT_UI_FILE_BIND (builder, self, columns_label);
  fit_accessible_set_name (self->views, _ ("Table Views"));
  fit_accessible_set_name (self->filter, _ ("Filter"));
  fit_accessible_set_name (self->group, _ ("Group"));
  fit_accessible_set_name (columns, _ ("Columns"));
  gtk_menu_button_set_create_popup_func (self->views, make_views_menu, self, NULL);
  gtk_menu_button_set_create_popup_func (self->filter, make_filter_popover, self, NULL);
  gtk_menu_button_set_create_popup_func (self->group, make_group_menu, self, NULL);
  gtk_menu_button_set_create_popup_func (columns, make_column_chooser, self, NULL);
  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "table", G_ACTION_GROUP (self->actions));
}

FitTableBar *
fit_table_bar_new (FitCurrentView *view)
{
  FitTableBar *self = g_object_new (FIT_TYPE_TABLE_BAR, NULL);

  self->view = g_object_ref (view);
  gtk_box_append (self->content, fit_filter_chips_new (view, GTK_WIDGET (self->filter)));
  g_signal_connect_object (view, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);
  return self;
}
