#include "app/table/fit-column-chooser.h"

#include "app/table/fit-column-list.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-scroll.h"
#include "app/widgets/fit-tooltip.h"

#define FIT_TYPE_COLUMN_CHOOSER (fit_column_chooser_get_type ())
G_DECLARE_FINAL_TYPE (FitColumnChooser, fit_column_chooser, FIT, COLUMN_CHOOSER, GtkPopover)

struct _FitColumnChooser
{
  GtkPopover parent_instance;

  FitCurrentView *view;
  FitGrid *grid;
  FitColumnList *list;
};

G_DEFINE_FINAL_TYPE (FitColumnChooser, fit_column_chooser, GTK_TYPE_POPOVER)

/* The row stays where it is, so that the next can be ticked without a search for it. */
static void
on_toggled (GtkCheckButton *check, FitColumnChooser *self)
{
  const char *key = fit_column_list_get_key (GTK_WIDGET (check));
  gboolean is_wanted = gtk_check_button_get_active (check);
  gboolean is_shown = fit_grid_find_column (self->grid, key) >= 0;

  if (is_wanted != is_shown && fit_current_view_may_change (self->view))
    fit_grid_show_column (self->grid, key, is_wanted);
  /* The last column stays. */
  is_shown = fit_grid_find_column (self->grid, key) >= 0;
  gtk_check_button_set_active (check, is_shown);
  for (GtkWidget *mover = gtk_widget_get_next_sibling (GTK_WIDGET (check)); mover != NULL;
       mover = gtk_widget_get_next_sibling (mover))
    gtk_widget_set_visible (mover, is_shown);
}

static guint
count_before (GtkWidget *widget)
{
  guint count = 0;

  while ((widget = gtk_widget_get_prev_sibling (widget)) != NULL)
    count++;
  return count;
}

/* The keyboard goes along with the row, on the same control. */
static void
move (FitColumnChooser *self, GtkWidget *control, int step)
{
  g_autofree char *key = g_strdup (fit_column_list_get_key (control));
  int from = key != NULL ? fit_grid_find_column (self->grid, key) : -1;
  guint place = count_before (control);
  GtkWidget *row;

  if (from < 0 || from + step < 0 || from + step >= (int) fit_grid_get_columns (self->grid)->len ||
      !fit_current_view_may_change (self->view))
    return;
  fit_grid_move_column (self->grid, key, from + step);
  fit_column_list_refill (self->list);
  row = fit_column_list_find_row (self->list, key);
  if (row == NULL)
    return;
  control = gtk_widget_get_first_child (row);
  while (place-- > 0 && gtk_widget_get_next_sibling (control) != NULL)
    control = gtk_widget_get_next_sibling (control);
  if (!gtk_widget_grab_focus (control))
    gtk_widget_grab_focus (gtk_widget_get_first_child (row));
  fit_scroll_into_view (row);
}

static void
on_up (GtkWidget *button, FitColumnChooser *self)
{
  move (self, button, -1);
}

static void
on_down (GtkWidget *button, FitColumnChooser *self)
{
  move (self, button, 1);
}

static gboolean
move_focused (GtkWidget *widget, GVariant *step, gpointer unused)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (widget));

  if (focus != NULL)
    move (FIT_COLUMN_CHOOSER (widget), focus, g_variant_get_int32 (step));
  return TRUE;
}

static GtkWidget *
make_mover (const FitColumnOffer *offer, const char *icon, const char *name, gboolean can_move)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "icon-name", icon, "has-frame", FALSE,
                                    "valign", GTK_ALIGN_CENTER, "sensitive", can_move, NULL);

  fit_accessible_name_part (button, offer->name, name);
  fit_tooltip_set (button, name);
  return button;
}

static void
add_movers (FitColumnChooser *self, GtkBox *row, const FitColumnOffer *offer)
{
  int index = fit_grid_find_column (self->grid, offer->key);
  GtkWidget *up = make_mover (offer, "go-up-symbolic", _ ("Move Up"), index > 0);
  GtkWidget *down = make_mover (offer, "go-down-symbolic", _ ("Move Down"),
                                index + 1 < (int) fit_grid_get_columns (self->grid)->len);

  g_signal_connect_object (up, "clicked", G_CALLBACK (on_up), self, 0);
  g_signal_connect_object (down, "clicked", G_CALLBACK (on_down), self, 0);
  gtk_box_append (row, up);
  gtk_box_append (row, down);
}

static GtkWidget *
make_row (const FitColumnOffer *offer, GtkWidget *label, gpointer owner)
{
  FitColumnChooser *self = owner;
  GtkBox *row = g_object_new (GTK_TYPE_BOX, NULL);
  GtkWidget *check = g_object_new (GTK_TYPE_CHECK_BUTTON, "active", offer->is_shown, "hexpand",
                                   TRUE, "child", label, NULL);

  fit_accessible_set_name (check, offer->name);
  fit_accessible_set_description (check, offer->details);
  g_signal_connect_object (check, "toggled", G_CALLBACK (on_toggled), self, 0);
  gtk_box_append (row, check);
  if (offer->is_shown && !fit_column_list_is_searching (self->list))
    add_movers (self, row, offer);
  return GTK_WIDGET (row);
}

static void
on_reset (FitColumnChooser *self)
{
  fit_current_view_reset_columns (self->view);
  fit_column_list_refill (self->list);
}

static void
fit_column_chooser_finalize (GObject *object)
{
  g_object_unref (FIT_COLUMN_CHOOSER (object)->view);
  G_OBJECT_CLASS (fit_column_chooser_parent_class)->finalize (object);
}

static void
fit_column_chooser_class_init (FitColumnChooserClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = fit_column_chooser_finalize;
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Up, GDK_ALT_MASK, move_focused, "i", -1);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Down, GDK_ALT_MASK, move_focused, "i", 1);
}

static void
fit_column_chooser_init (FitColumnChooser *self)
{
  gtk_widget_add_css_class (GTK_WIDGET (self), "table-popover");
  /* Its button is at the edge of the window. */
  gtk_widget_set_halign (GTK_WIDGET (self), GTK_ALIGN_END);
}

GtkWidget *
fit_column_chooser_new (FitCurrentView *view)
{
  FitColumnChooser *self = g_object_new (FIT_TYPE_COLUMN_CHOOSER, NULL);
  GtkWidget *reset =
      g_object_new (GTK_TYPE_BUTTON, "icon-name", "edit-undo-symbolic", "has-frame", FALSE, NULL);

  self->view = g_object_ref (view);
  self->grid = fit_current_view_get_grid (view);
  self->list = fit_column_list_new (self->grid, FIT_COLUMNS_TO_SHOW, make_row, self);
  fit_accessible_set_name (reset, _ ("Reset Columns"));
  fit_tooltip_set (reset, _ ("Reset Columns"));
  g_signal_connect_object (reset, "clicked", G_CALLBACK (on_reset), self, G_CONNECT_SWAPPED);
  fit_column_list_add_control (self->list, reset);
  fit_column_list_refill (self->list);
  gtk_popover_set_child (GTK_POPOVER (self), GTK_WIDGET (self->list));
  return GTK_WIDGET (self);
}
