#include "app/table/fit-filter-popover.h"

#include "app/table/fit-column-list.h"
#include "app/table/fit-condition-editor.h"
#include "app/widgets/fit-accessible.h"

/* To each side of its middle: half the width that its style gives it, and a margin. */
#define REACH 168

#define FIT_TYPE_FILTER_POPOVER (fit_filter_popover_get_type ())
G_DECLARE_FINAL_TYPE (FitFilterPopover, fit_filter_popover, FIT, FILTER_POPOVER, GtkPopover)

struct _FitFilterPopover
{
  GtkPopover parent_instance;

  GtkBox *pages;
  FitColumnList *list; /* these two are made when they are first shown */
  GtkWidget *editor;

  FitCurrentView *view;
  FitCondition *former;
};

G_DEFINE_FINAL_TYPE (FitFilterPopover, fit_filter_popover, GTK_TYPE_POPOVER)

static void show_list (FitFilterPopover *self);

static void
put (FitFilterPopover *self, const FitCondition *condition)
{
  g_autoptr (FitFilterPopover) held = g_object_ref (self);

  gtk_popover_popdown (GTK_POPOVER (held));
  fit_current_view_put_condition (held->view, condition, held->former);
}

/* The focus moves before the other page goes, or it would leave the popover. */
static void
turn_to (GtkWidget *page, GtkWidget *other)
{
  gtk_widget_show (page);
  if (other == NULL)
    return;
  gtk_widget_grab_focus (page);
  gtk_widget_hide (other);
}

/* FALSE if the model has no such column. */
static gboolean
show_editor (FitFilterPopover *self, const char *key)
{
  FitGrid *grid = fit_current_view_get_grid (self->view);
  FitGridColumn *column = fit_column_offer_dup_column (grid, key);
  gboolean is_former = self->former != NULL && g_str_equal (self->former->key, key);

  if (column == NULL)
    return FALSE;
  if (self->editor != NULL)
    gtk_box_remove (self->pages, self->editor);
  self->editor = fit_condition_editor_new (grid, column, is_former ? self->former : NULL);
  g_signal_connect_object (self->editor, "chosen", G_CALLBACK (put), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->editor, "left", G_CALLBACK (show_list), self, G_CONNECT_SWAPPED);
  gtk_box_append (self->pages, self->editor);
  turn_to (self->editor, (GtkWidget *) self->list);
  return TRUE;
}

static void
on_column_clicked (GtkWidget *row, FitFilterPopover *self)
{
  const char *key = fit_column_list_get_key (row);
  g_autoptr (FitCondition) any = fit_condition_new (FIT_MISSING_ANY, FIT_OPERATOR_MISSING, NULL);

  if (g_str_equal (key, FIT_MISSING_ANY))
    put (self, any);
  else
    show_editor (self, key);
}

static GtkWidget *
make_row (const FitColumnOffer *offer, GtkWidget *label, gpointer owner)
{
  GtkWidget *row = g_object_new (GTK_TYPE_BUTTON, "has-frame", FALSE, "child", label, NULL);

  fit_accessible_set_name (row, offer->name);
  fit_accessible_set_description (row, offer->details);
  g_signal_connect_object (row, "clicked", G_CALLBACK (on_column_clicked), owner, 0);
  return row;
}

static void
show_list (FitFilterPopover *self)
{
  if (self->list == NULL)
    {
      self->list = fit_column_list_new (fit_current_view_get_grid (self->view),
                                        FIT_COLUMNS_TO_FILTER, make_row, self);
      fit_column_list_refill (self->list);
      gtk_box_prepend (self->pages, GTK_WIDGET (self->list));
    }
  turn_to (GTK_WIDGET (self->list), self->editor);
}

static void
fit_filter_popover_show (GtkWidget *widget)
{
  FitFilterPopover *self = FIT_FILTER_POPOVER (widget);

  GTK_WIDGET_CLASS (fit_filter_popover_parent_class)->show (widget);
  if (self->editor != NULL)
    gtk_widget_grab_focus (self->editor);
}

static void
fit_filter_popover_finalize (GObject *object)
{
  FitFilterPopover *self = FIT_FILTER_POPOVER (object);

  g_clear_pointer (&self->former, fit_condition_free);
  g_object_unref (self->view);
  G_OBJECT_CLASS (fit_filter_popover_parent_class)->finalize (object);
}

static void
fit_filter_popover_class_init (FitFilterPopoverClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_filter_popover_finalize;
  GTK_WIDGET_CLASS (klass)->show = fit_filter_popover_show;
}

static void
fit_filter_popover_init (FitFilterPopover *self)
{
  self->pages = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  gtk_popover_set_child (GTK_POPOVER (self), GTK_WIDGET (self->pages));
  gtk_widget_add_css_class (GTK_WIDGET (self), "table-popover");
}

/* GTK keeps a popover on the screen, but lets it hang out of a narrow window. */
static int
find_offset (GtkWidget *button)
{
  GtkWidget *window = GTK_WIDGET (gtk_widget_get_root (button));
  double middle = 0;

  gtk_widget_translate_coordinates (button, window, gtk_widget_get_width (button) / 2.0, 0, &middle,
                                    NULL);
  return (int) (MAX (MIN (middle, gtk_widget_get_width (window) - REACH), REACH) - middle);
}

void
fit_filter_popover_attach (GtkMenuButton *button, FitCurrentView *view, const char *key,
                           const FitCondition *former)
{
  FitFilterPopover *self = g_object_new (FIT_TYPE_FILTER_POPOVER, NULL);

  self->view = g_object_ref (view);
  self->former = former != NULL ? fit_condition_copy (former) : NULL;
  if (key == NULL || !show_editor (self, key))
    show_list (self);
  gtk_popover_set_offset (GTK_POPOVER (self), find_offset (GTK_WIDGET (button)), 0);
  gtk_menu_button_set_popover (button, GTK_WIDGET (self));
}
