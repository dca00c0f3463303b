#include "app/table/fit-filter-chips.h"

#include "app/table/fit-filter-popover.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-tooltip.h"
#include "app/widgets/fit-ui-file.h"
#include "app/widgets/fit-wrap-layout.h"
#include "base/fit-text.h"
#include "model/views/fit-column-offer.h"

#define CONDITION_KEY "fit-condition"

struct _FitFilterChips
{
  GtkWidget parent_instance;

  FitCurrentView *view;
  GtkWidget *heir;
};

G_DEFINE_FINAL_TYPE (FitFilterChips, fit_filter_chips, GTK_TYPE_WIDGET)

static const FitCondition *
get_condition (GtkWidget *chip)
{
  return g_object_get_data (G_OBJECT (chip), CONDITION_KEY);
}

static void
make_popover (GtkMenuButton *button, gpointer user_data)
{
  FitFilterChips *self = user_data;
  const FitCondition *condition = get_condition (gtk_widget_get_parent (GTK_WIDGET (button)));

  fit_filter_popover_attach (button, self->view, condition->key, condition);
}

static void
on_remove (GtkWidget *button, FitFilterChips *self)
{
  fit_current_view_remove_condition (self->view, get_condition (gtk_widget_get_parent (button)));
}

static GtkWidget *
add_chip (FitFilterChips *self)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("table/filter-chip");
  GtkWidget *chip = fit_ui_file_get (builder, "chip");

  gtk_menu_button_set_create_popup_func (fit_ui_file_get (builder, "edit"), make_popover, self,
                                         NULL);
  g_signal_connect_object (fit_ui_file_get (builder, "remove"), "clicked", G_CALLBACK (on_remove),
                           self, 0);
  gtk_widget_set_parent (chip, GTK_WIDGET (self));
  return chip;
}

static void
fill_chip (GtkWidget *chip, FitGrid *grid, const FitCondition *condition)
{
  const FitNotation *notation = fit_grid_get_notation (grid);
  g_autoptr (FitGridColumn) column = fit_column_offer_dup_column (grid, condition->key);
  g_autofree char *words = fit_condition_describe (condition, column, notation);
  g_autofree char *text = fit_text_printable (words);
  GtkWidget *edit = gtk_widget_get_first_child (chip);

  g_object_set_data_full (G_OBJECT (chip), CONDITION_KEY, fit_condition_copy (condition),
                          (GDestroyNotify) fit_condition_free);
  gtk_label_set_text (GTK_LABEL (gtk_menu_button_get_child (GTK_MENU_BUTTON (edit))), text);
  fit_accessible_set_name (edit, text);
  fit_tooltip_set (edit, text);
  fit_accessible_name_part (gtk_widget_get_last_child (chip), text, _ ("Remove Filter"));
}

/* Chips are used again, so that the one whose popover has just closed keeps the keyboard. */
static void
update (FitFilterChips *self)
{
  FitGrid *grid = fit_current_view_get_grid (self->view);
  const GPtrArray *conditions = fit_grid_get_query (grid)->conditions;
  GtkWidget *chip = gtk_widget_get_first_child (GTK_WIDGET (self));

  for (guint i = 0; i < conditions->len; i++, chip = gtk_widget_get_next_sibling (chip))
    {
      if (chip == NULL)
        chip = add_chip (self);
      if (get_condition (chip) == NULL ||
          !fit_condition_equal (get_condition (chip), conditions->pdata[i]))
        fill_chip (chip, grid, conditions->pdata[i]);
    }
  while (chip != NULL)
    {
      GtkWidget *next = gtk_widget_get_next_sibling (chip);

      if (gtk_widget_get_focus_child (GTK_WIDGET (self)) == chip)
        gtk_widget_grab_focus (self->heir);
      gtk_widget_unparent (chip);
      chip = next;
    }
  gtk_widget_set_visible (GTK_WIDGET (self), conditions->len > 0);
}

static void
fit_filter_chips_dispose (GObject *object)
{
  GtkWidget *chip;

  while ((chip = gtk_widget_get_first_child (GTK_WIDGET (object))) != NULL)
    gtk_widget_unparent (chip);
  g_clear_object (&FIT_FILTER_CHIPS (object)->view);
  G_OBJECT_CLASS (fit_filter_chips_parent_class)->dispose (object);
}

static void
fit_filter_chips_class_init (FitFilterChipsClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = fit_filter_chips_dispose;
  gtk_widget_class_set_layout_manager_type (GTK_WIDGET_CLASS (klass), FIT_TYPE_WRAP_LAYOUT);
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
fit_filter_chips_init (FitFilterChips *self)
{
  gtk_widget_add_css_class (GTK_WIDGET (self), "filter-chips");
  fit_accessible_set_name (self, _ ("Filters"));
}

GtkWidget *
fit_filter_chips_new (FitCurrentView *view, GtkWidget *heir)
{
  FitFilterChips *self = g_object_new (FIT_TYPE_FILTER_CHIPS, NULL);

  self->view = g_object_ref (view);
  self->heir = heir;
  g_signal_connect_object (view, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);
  return GTK_WIDGET (self);
}
