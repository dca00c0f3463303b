#include "app/help/fit-help-window.h"

#include "app/help/fit-help-topics.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-i18n.h"

#define WIDTH 800
#define HEIGHT 600

struct _FitHelpWindow
{
  AdwWindow parent_instance;
  int topic;

  /* From contents.ui, and made anew for another language. */
  AdwLeaflet *leaflet;
  GtkListBox *topics;
  GtkLabel *heading;
  GtkListBox *paragraphs;
  GtkAdjustment *scrolling;
};

G_DEFINE_FINAL_TYPE (FitHelpWindow, fit_help_window, ADW_TYPE_WINDOW)

static FitHelpWindow *open_window;

/* Paragraphs are rows too, so that the arrow keys and a screen reader go through them. */
static void
append_row (GtkListBox *list, const char *markup, gboolean is_activatable)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("help/row");
  GtkListBoxRow *row = fit_ui_file_get (builder, "row");
  GtkLabel *label = fit_ui_file_get (builder, "label");

  gtk_label_set_markup (label, markup);
  fit_accessible_set_name (row, gtk_label_get_text (label));
  gtk_list_box_row_set_activatable (row, is_activatable);
  gtk_list_box_append (list, GTK_WIDGET (row));
}

static void
on_topic_selected (FitHelpWindow *self, GtkListBoxRow *row)
{
  const FitHelpTopic *topic;
  GtkListBoxRow *old;

  if (row == NULL)
    return;
  self->topic = gtk_list_box_row_get_index (row);
  topic = &fit_help_topics_get ()[self->topic];
  gtk_label_set_text (self->heading, _ (topic->title));
  while ((old = gtk_list_box_get_row_at_index (self->paragraphs, 0)) != NULL)
    gtk_list_box_remove (self->paragraphs, GTK_WIDGET (old));
  for (const char *const *paragraph = topic->paragraphs; *paragraph != NULL; paragraph++)
    {
      g_autofree char *markup = fit_help_topics_format (*paragraph);

      append_row (self->paragraphs, markup, FALSE);
    }
  gtk_adjustment_set_value (self->scrolling, 0);
}

static void
enter_topic (FitHelpWindow *self)
{
  adw_leaflet_set_visible_child_name (self->leaflet, "topic");
  gtk_widget_grab_focus (GTK_WIDGET (gtk_list_box_get_row_at_index (self->paragraphs, 0)));
}

static void
go_to_list (FitHelpWindow *self, int topic)
{
  GtkListBoxRow *row = gtk_list_box_get_row_at_index (self->topics, topic);

  adw_leaflet_set_visible_child_name (self->leaflet, "list");
  gtk_list_box_select_row (self->topics, row);
  gtk_widget_grab_focus (GTK_WIDGET (row));
}

static void
on_back (GtkWidget *widget, const char *action, GVariant *parameter)
{
  go_to_list (FIT_HELP_WINDOW (widget), FIT_HELP_WINDOW (widget)->topic);
}

static void
build_contents (FitHelpWindow *self)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("help/contents");

  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  gtk_window_set_title (GTK_WINDOW (self), _ ("Help"));
  FIT_UI_FILE_BIND (builder, self, leaflet);
  FIT_UI_FILE_BIND (builder, self, topics);
  FIT_UI_FILE_BIND (builder, self, heading);
  FIT_UI_FILE_BIND (builder, self, paragraphs);
  FIT_UI_FILE_BIND (builder, self, scrolling);
  adw_window_set_content (ADW_WINDOW (self), GTK_WIDGET (self->leaflet));
  for (const FitHelpTopic *topic = fit_help_topics_get (); topic->title != NULL; topic++)
    {
      g_autofree char *markup = fit_help_topics_format (topic->title);

      append_row (self->topics, markup, TRUE);
    }
  g_signal_connect_object (self->topics, "row-selected", G_CALLBACK (on_topic_selected), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->topics, "row-activated", G_CALLBACK (enter_topic), self,
                           G_CONNECT_SWAPPED);
  go_to_list (self, self->topic);
}

static void
fit_help_window_unrealize (GtkWidget *widget)
{
  open_window = NULL;
  GTK_WIDGET_CLASS (fit_help_window_parent_class)->unrealize (widget);
}

static void
fit_help_window_class_init (FitHelpWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->unrealize = fit_help_window_unrealize;
  gtk_widget_class_install_action (widget_class, "help.back", NULL, on_back);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Left, GDK_ALT_MASK, "help.back", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_w, GDK_CONTROL_MASK, "window.close",
                                       NULL);
}

static void
fit_help_window_init (FitHelpWindow *self)
{
  build_contents (self);
}

static void
follow_view (FitHelpWindow *self, GActionGroup *window)
{
  g_autoptr (GVariant) view = g_action_group_get_action_state (window, "view");
  const FitHelpTopic *topics = fit_help_topics_get ();

  for (int i = 0; view != NULL && topics[i].title != NULL; i++)
    if (g_strcmp0 (topics[i].view, g_variant_get_string (view, NULL)) == 0)
      go_to_list (self, i);
}

void
fit_help_window_present (GtkWindow *asker)
{
  if (open_window == NULL)
    {
      int width = asker != NULL ? gtk_widget_get_width (GTK_WIDGET (asker)) : 0;

      /* It is not one of the application's windows, so it does not outlast the last model's. */
      open_window = g_object_new (FIT_TYPE_HELP_WINDOW, NULL);
      gtk_window_set_default_size (GTK_WINDOW (open_window), width > 0 ? MIN (width, WIDTH) : WIDTH,
                                   HEIGHT);
    }
  if (G_IS_ACTION_GROUP (asker))
    follow_view (open_window, G_ACTION_GROUP (asker));
  gtk_window_present (GTK_WINDOW (open_window));
}

void
fit_help_window_rebuild (void)
{
  gboolean was_reading;

  if (open_window == NULL)
    return;
  was_reading = g_strcmp0 (adw_leaflet_get_visible_child_name (open_window->leaflet), "topic") == 0;
  build_contents (open_window);
  if (was_reading)
    enter_topic (open_window);
}

void
fit_help_window_close (void)
{
  if (open_window != NULL)
    gtk_window_destroy (GTK_WINDOW (open_window));
}
