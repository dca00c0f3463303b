#include "app/overview/fit-overview-list.h"

#include "app/overview/fit-trail-layout.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "app/workarounds/fit-button-names.h"
#include "base/fit-facts.h"
#include "base/fit-text.h"

#define ROW_KEY "fit-overview-row"
#define N_ADDED_KEY "fit-overview-rows"
#define TEXT_WIDTH 150

typedef struct
{
  GtkWidget *row;
  GtkImage *icon;
  GtkLabel *title;
  GtkLabel *detail;
  GtkLabel *figure;
  GtkLabel *note;
  GtkButton *button;
  GtkWidget *dismiss_button;
  GtkWidget *arrow;
  const char *action;
  char *target;
  const char *dismissal;
} Row;

static void
row_free (gpointer row)
{
  g_free (((Row *) row)->target);
  g_free (row);
}

/* Not as an actionable, which would lose the focus each time that a task disables its action. */
static void
activate (Row *self)
{
  g_autofree char *target = g_strdup (self->target);

  gtk_widget_activate_action (self->row, self->action, target != NULL ? "s" : NULL, target);
}

static void
dismiss (Row *self)
{
  gtk_widget_activate_action (self->row, self->dismissal, NULL);
}

static void
on_row_activated (GtkListBox *list, GObject *row)
{
  activate (g_object_get_data (row, ROW_KEY));
}

static Row *
append_row (GtkListBox *list)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("overview/overview-row");
  Row *self = g_new0 (Row, 1);

  FIT_UI_FILE_BIND (builder, self, row);
  FIT_UI_FILE_BIND (builder, self, icon);
  FIT_UI_FILE_BIND (builder, self, title);
  FIT_UI_FILE_BIND (builder, self, detail);
  FIT_UI_FILE_BIND (builder, self, figure);
  FIT_UI_FILE_BIND (builder, self, note);
  FIT_UI_FILE_BIND (builder, self, button);
  FIT_UI_FILE_BIND (builder, self, dismiss_button);
  FIT_UI_FILE_BIND (builder, self, arrow);
  fit_trail_layout_apply (fit_ui_file_get (builder, "body"), TEXT_WIDTH);
  g_signal_connect_swapped (self->button, "clicked", G_CALLBACK (activate), self);
  g_signal_connect_swapped (self->dismiss_button, "clicked", G_CALLBACK (dismiss), self);
  g_object_set_data_full (G_OBJECT (self->row), ROW_KEY, self, row_free);
  if (gtk_list_box_get_row_at_index (list, 0) == NULL)
    g_signal_connect (list, "row-activated", G_CALLBACK (on_row_activated), NULL);
  gtk_list_box_append (list, self->row);
  return self;
}

static void
show_button (Row *self, const FitOverviewLine *line)
{
  gtk_widget_set_visible (GTK_WIDGET (self->button), line->button != NULL);
  gtk_widget_set_visible (self->dismiss_button, line->dismissal != NULL);
  if (line->button == NULL)
    return;
  gtk_button_set_label (self->button, line->button);
  fit_style_set_class (self->button, "suggested-action", line->is_suggested);
  fit_button_names_take_label (self->button);
  fit_accessible_set_description (self->button, line->title);
}

static void
show_line (Row *self, const FitOverviewLine *line)
{
  gboolean is_link = line->action != NULL && line->button == NULL;
  g_autofree char *name = fit_text_printable (line->title);
  g_autofree char *facts = fit_facts_join (line->detail, line->figure, line->note);
  g_autofree char *description = fit_text_printable (facts);

  self->action = line->action;
  self->dismissal = line->dismissal;
  g_free (self->target);
  self->target = g_strdup (line->target);

  gtk_widget_show (self->row);
  gtk_widget_set_visible (GTK_WIDGET (self->icon), line->icon != NULL);
  gtk_image_set_from_icon_name (self->icon, line->icon);
  gtk_widget_set_css_classes (GTK_WIDGET (self->icon), (const char *[]){ line->style, NULL });
  fit_plain_text_show (self->title, name);
  fit_plain_text_show_line (self->detail, line->detail);
  fit_plain_text_show (self->figure, line->figure);
  fit_plain_text_show (self->note, line->note);
  show_button (self, line);
  gtk_widget_set_visible (self->arrow, is_link);
  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (self->row), is_link);
  gtk_widget_set_focusable (self->row, line->button == NULL);
  fit_accessible_set_name (self->row, name);
  fit_accessible_set_description (self->row, description);
}

static int
count_added (GtkListBox *list)
{
  return GPOINTER_TO_INT (g_object_get_data (G_OBJECT (list), N_ADDED_KEY));
}

void
fit_overview_list_begin (GtkListBox *list)
{
  g_object_set_data (G_OBJECT (list), N_ADDED_KEY, NULL);
}

static Row *
take_next (GtkListBox *list)
{
  int index = count_added (list);
  gpointer row = gtk_list_box_get_row_at_index (list, index);

  g_object_set_data (G_OBJECT (list), N_ADDED_KEY, GINT_TO_POINTER (index + 1));
  return row != NULL ? g_object_get_data (row, ROW_KEY) : append_row (list);
}

void
fit_overview_list_add (GtkListBox *list, const FitOverviewLine *line)
{
  show_line (take_next (list), line);
}

void
fit_overview_list_skip (GtkListBox *list)
{
  gtk_widget_hide (take_next (list)->row);
}

/* When its row goes, the focus moves to the first that is left. */
static void
keep_focus (GtkListBox *list)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (list)));

  if (focus == NULL || !gtk_widget_is_ancestor (focus, GTK_WIDGET (list)) ||
      gtk_widget_is_visible (focus))
    return;
  for (int i = 0; i < count_added (list); i++)
    {
      const Row *row =
          g_object_get_data (G_OBJECT (gtk_list_box_get_row_at_index (list, i)), ROW_KEY);

      if (gtk_widget_get_visible (row->row) &&
          gtk_widget_grab_focus (gtk_widget_get_focusable (row->row) ? row->row
                                                                     : GTK_WIDGET (row->button)))
        return;
    }
}

void
fit_overview_list_end (GtkListBox *list)
{
  GtkListBoxRow *spare;

  for (int i = count_added (list); (spare = gtk_list_box_get_row_at_index (list, i)) != NULL; i++)
    gtk_widget_hide (GTK_WIDGET (spare));
  keep_focus (list);
}
