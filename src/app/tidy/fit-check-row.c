#include "app/tidy/fit-check-row.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"

#define MARGIN 6
#define INDENT 18

struct _FitCheckRow
{
  GtkBox parent_instance;

  GtkCheckButton *mark;
  GtkLabel *title;
  GtkLabel *detail;
  gboolean is_radio;
};

G_DEFINE_FINAL_TYPE (FitCheckItem, fit_check_item, G_TYPE_OBJECT)
G_DEFINE_FINAL_TYPE (FitCheckRow, fit_check_row, GTK_TYPE_BOX)

static void
fit_check_item_finalize (GObject *object)
{
  FitCheckItem *self = FIT_CHECK_ITEM (object);

  g_free (self->folded);
  g_free (self->detail);
  g_free (self->title);
  G_OBJECT_CLASS (fit_check_item_parent_class)->finalize (object);
}

static void
fit_check_item_class_init (FitCheckItemClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_check_item_finalize;
}

static void
fit_check_item_init (FitCheckItem *self)
{
}

static void
toggle (GtkWidget *widget, const char *action, GVariant *parameter)
{
  gtk_widget_activate (gtk_widget_get_parent (widget));
}

static void
fit_check_row_class_init (FitCheckRowClass *klass)
{
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_CHECKBOX);
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "row.toggle", NULL, toggle);
}

static void
fit_check_row_init (FitCheckRow *self)
{
}

FitCheckRow *
fit_check_row_new (gboolean is_radio)
{
  FitCheckRow *self = g_object_new (FIT_TYPE_CHECK_ROW, NULL);
  g_autoptr (GtkBuilder) builder = fit_ui_file_apply (self, FIT_TYPE_CHECK_ROW, "tidy/check-row");

  FIT_UI_FILE_BIND (builder, self, mark);
  FIT_UI_FILE_BIND (builder, self, title);
  FIT_UI_FILE_BIND (builder, self, detail);
  self->is_radio = is_radio;
  if (is_radio)
    {
      /* GTK draws a check button round only while it is in a group. */
      GtkWidget *partner = g_object_new (GTK_TYPE_CHECK_BUTTON, "visible", FALSE, NULL);

      gtk_box_append (GTK_BOX (self), partner);
      gtk_check_button_set_group (self->mark, GTK_CHECK_BUTTON (partner));
      /* The row speaks for it, though the group has just made it a radio button. */
      g_object_set (self->mark, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
    }
  return self;
}

void
fit_check_row_show_state (FitCheckRow *self, const FitCheckItem *item)
{
  gboolean is_heading = item->data == NULL;
  gboolean is_checked = is_heading ? item->n_checked == item->n_shown : item->is_checked;
  gboolean is_mixed = is_heading && !is_checked && item->n_checked > 0;
  GtkAccessibleTristate state =
      is_checked ? GTK_ACCESSIBLE_TRISTATE_TRUE : GTK_ACCESSIBLE_TRISTATE_FALSE;

  gtk_check_button_set_active (self->mark, is_checked);
  gtk_check_button_set_inconsistent (self->mark, is_mixed);
  /* The keyboard's focus is on the list's own widget round this one. */
  for (GtkWidget *widget = GTK_WIDGET (self); widget != NULL && !GTK_IS_LIST_VIEW (widget);
       widget = gtk_widget_get_parent (widget))
    gtk_accessible_update_state (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_STATE_CHECKED,
                                 is_mixed ? GTK_ACCESSIBLE_TRISTATE_MIXED : state, -1);
}

void
fit_check_row_show (FitCheckRow *self, const FitCheckItem *item)
{
  gboolean is_heading = item->data == NULL;

  gtk_label_set_text (self->title, item->title);
  fit_plain_text_show (self->detail, item->detail);
  fit_style_set_class (self->title, "heading", is_heading);
  gtk_widget_set_visible (GTK_WIDGET (self->mark), !is_heading || !self->is_radio);
  gtk_widget_set_margin_start (GTK_WIDGET (self),
                               MARGIN + (item->heading != NULL && !self->is_radio ? INDENT : 0));
  for (GtkWidget *widget = GTK_WIDGET (self); widget != NULL && !GTK_IS_LIST_VIEW (widget);
       widget = gtk_widget_get_parent (widget))
    {
      fit_accessible_set_name (widget, item->title);
      fit_accessible_set_description (widget, item->detail);
    }
  fit_check_row_show_state (self, item);
}
