#include "app/welcome/fit-welcome.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-path-text.h"
#include "session/fit-settings.h"

struct _FitWelcome
{
  AdwBin parent_instance;
  GtkWidget *recent;
  GtkBox *files;
};

G_DEFINE_FINAL_TYPE (FitWelcome, fit_welcome, ADW_TYPE_BIN)

static void
add_file (FitWelcome *self, const char *path)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("welcome/recent-file");
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree char *uri = g_file_get_uri (file);
  g_autofree char *name = fit_path_text_name (path);
  g_autofree char *folder = fit_path_text_folder (path);
  GtkActionable *button = fit_ui_file_get (builder, "button");

  gtk_label_set_text (fit_ui_file_get (builder, "name"), name);
  gtk_label_set_text (fit_ui_file_get (builder, "folder"), folder);
  gtk_widget_set_visible (fit_ui_file_get (builder, "folder"), *folder != '\0');
  fit_accessible_set_name (button, name);
  fit_accessible_set_description (button, folder);
  gtk_actionable_set_action_target (button, "s", uri);
  gtk_actionable_set_action_name (button, "app.open");
  gtk_box_append (self->files, GTK_WIDGET (button));
}

static void
update_recent (FitWelcome *self)
{
  g_auto (GStrv) paths = fit_settings_list_recent ();
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (GTK_WIDGET (self->files))) != NULL)
    gtk_box_remove (self->files, child);
  for (guint i = 0; paths[i] != NULL; i++)
    add_file (self, paths[i]);
  gtk_widget_set_visible (self->recent, paths[0] != NULL);
}

static void
fit_welcome_class_init (FitWelcomeClass *klass)
{
}

static void
fit_welcome_init (FitWelcome *self)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_apply (self, FIT_TYPE_WELCOME, "welcome/welcome");

  FIT_UI_FILE_BIND (builder, self, recent);
  FIT_UI_FILE_BIND (builder, self, files);
  g_signal_connect_object (fit_settings_get (), "changed::recent-files", G_CALLBACK (update_recent),
                           self, G_CONNECT_SWAPPED);
  update_recent (self);
}
