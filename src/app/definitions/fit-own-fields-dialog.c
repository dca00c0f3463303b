#include "app/definitions/fit-own-fields-dialog.h"

#include "app/definitions/fit-definitions-commands.h"
#include "app/dialogs/fit-dialog.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-tooltip.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-text.h"
#include "model/definitions/fit-definition-store.h"
#include "schema/fit-labels.h"
#include "schema/fit-own-catalogue.h"

#define MANAGER_KEY "fit-own-fields"
/* On rows, buttons and questions. What they point to is published, and so lasts for good. */
#define SET_KEY "fit-set"
#define PROPERTY_KEY "fit-property"

typedef struct
{
  FitSession *session;
  GtkWindow *dialog;
  GtkWidget *outcome_group;
  GtkLabel *outcome_heading;
  GtkLabel *outcome_text;
  GtkWidget *from_file_button;
  GtkListBox *sets;
  GtkWidget *empty_label;
} Manager;

static Manager *
find_manager (FitSession *session)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *link = windows; link != NULL; link = link->next)
    if (gtk_window_get_transient_for (link->data) == fit_dialog_get_parent (session) &&
        g_object_get_data (link->data, MANAGER_KEY) != NULL)
      return g_object_get_data (link->data, MANAGER_KEY);
  return NULL;
}

GtkWindow *
fit_own_fields_dialog_find (FitSession *session)
{
  Manager *self = find_manager (session);

  return self != NULL ? self->dialog : NULL;
}

static char *
make_title (const FitSetDefinition *set, const FitPropertyDefinition *property)
{
  const char *label = property != NULL ? fit_property_definition_get_label (property)
                                       : fit_label_set (set->name, NULL);

  return fit_text_printable (label != NULL ? label : set->name);
}

static void
on_forget (GObject *question, const char *response, GtkWindow *dialog)
{
  const FitSetDefinition *set = g_object_get_data (question, SET_KEY);
  const FitPropertyDefinition *property = g_object_get_data (question, PROPERTY_KEY);
  FitSession *session = ((Manager *) g_object_get_data (G_OBJECT (dialog), MANAGER_KEY))->session;
  g_autoptr (GError) error = NULL;

  if (property != NULL)
    fit_definition_store_remove_property (set->name, property->path[0], &error);
  else
    fit_definition_store_remove ((const char *[]){ set->name, NULL }, &error);
  fit_definitions_commands_announce_change (session, NULL);
  fit_own_fields_dialog_present (session, error != NULL ? _ ("Could Not Forget the Fields") : NULL,
                                 error != NULL ? error->message : NULL);
}

static void
ask_to_forget (GObject *button)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("definitions/forget-fields-dialog");
  GtkWindow *question = fit_ui_file_get (builder, "dialog");
  GtkWindow *dialog = GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (button)));
  gpointer set = g_object_get_data (button, SET_KEY);
  gpointer property = g_object_get_data (button, PROPERTY_KEY);
  g_autofree char *title = make_title (set, property);
  g_autofree char *excerpt = fit_text_excerpt (title);

  adw_message_dialog_format_heading (ADW_MESSAGE_DIALOG (question), _ ("Forget “%s”?"), excerpt);
  g_object_set_data (G_OBJECT (question), SET_KEY, set);
  g_object_set_data (G_OBJECT (question), PROPERTY_KEY, property);
  g_signal_connect_object (question, "response::forget", G_CALLBACK (on_forget), dialog, 0);
  fit_dialog_present_message (ADW_MESSAGE_DIALOG (question), dialog);
}

static GtkWidget *
make_forget_button (const FitSetDefinition *set, const FitPropertyDefinition *property)
{
  GtkWidget *button = gtk_button_new_from_icon_name ("user-trash-symbolic");
  g_autofree char *title = make_title (set, property);
  g_autofree char *name = g_strdup_printf (_ ("Forget “%s”"), title);

  gtk_widget_set_valign (button, GTK_ALIGN_CENTER);
  gtk_widget_add_css_class (button, "flat");
  fit_tooltip_set (button, name);
  fit_accessible_set_name (button, name);
  g_object_set_data (G_OBJECT (button), SET_KEY, (gpointer) set);
  g_object_set_data (G_OBJECT (button), PROPERTY_KEY, (gpointer) property);
  g_signal_connect (button, "clicked", G_CALLBACK (ask_to_forget), NULL);
  return button;
}

/* Both are markup in these rows. */
static void
set_titles (GtkWidget *row, const char *title, const char *subtitle)
{
  g_autofree char *escaped_title = g_markup_escape_text (title, -1);
  g_autofree char *escaped_subtitle = g_markup_escape_text (subtitle != NULL ? subtitle : "", -1);

  g_object_set (row, "title", escaped_title, "subtitle", escaped_subtitle, NULL);
  fit_accessible_set_name (row, title);
}

/* Only once it is opened: a file of templates may bring hundreds. */
static void
add_property_rows (AdwExpanderRow *expander)
{
  const FitSetDefinition *set = g_object_steal_data (G_OBJECT (expander), SET_KEY);

  for (guint i = 0; set != NULL && i < set->properties->len; i++)
    {
      const FitPropertyDefinition *property = set->properties->pdata[i];
      g_autofree char *title = make_title (set, property);
      GtkWidget *row = adw_action_row_new ();

      set_titles (row, title, fit_wording_get_text (property->wording.helps, NULL));
      adw_action_row_set_subtitle_lines (ADW_ACTION_ROW (row), 3);
      if (property->path[1] == NULL)
        adw_action_row_add_suffix (ADW_ACTION_ROW (row), make_forget_button (set, property));
      adw_expander_row_add_row (expander, row);
    }
}

static void
list_sets (Manager *self)
{
  const GPtrArray *sets = fit_own_catalogue_list ();
  GtkListBoxRow *old;

  while ((old = gtk_list_box_get_row_at_index (self->sets, 0)) != NULL)
    gtk_list_box_remove (self->sets, GTK_WIDGET (old));
  for (guint i = 0; i < sets->len; i++)
    {
      g_autofree char *title = make_title (sets->pdata[i], NULL);
      g_autofree char *summary = fit_set_definition_summarise (sets->pdata[i]);
      GtkWidget *row = adw_expander_row_new ();

      set_titles (row, title, summary);
      adw_expander_row_add_action (ADW_EXPANDER_ROW (row),
                                   make_forget_button (sets->pdata[i], NULL));
      g_object_set_data (G_OBJECT (row), SET_KEY, sets->pdata[i]);
      g_signal_connect (row, "notify::expanded", G_CALLBACK (add_property_rows), NULL);
      gtk_list_box_append (self->sets, row);
    }
  gtk_widget_set_visible (GTK_WIDGET (self->sets), sets->len > 0);
  gtk_widget_set_visible (self->empty_label, sets->len == 0);
}

static void
show_outcome (Manager *self, const char *heading, const char *text)
{
  g_autofree char *faults = g_strjoinv ("\n\n", (char **) fit_definition_store_get_faults ());
  g_autofree char *all = g_strstrip (g_strjoin ("\n\n", faults, text, NULL));

  fit_plain_text_show (self->outcome_heading, heading);
  fit_plain_text_show (self->outcome_text, all);
  gtk_widget_set_visible (self->outcome_group, heading != NULL || *all != '\0');
}

/* The row's title says what the button does. */
static void
name_by_row (GtkBuilder *builder, const char *row_id, const char *button_id)
{
  fit_accessible_set_name (fit_ui_file_get (builder, button_id),
                           adw_preferences_row_get_title (fit_ui_file_get (builder, row_id)));
}

static Manager *
manager_new (FitSession *session)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("definitions/own-fields-dialog");
  Manager *self = g_new0 (Manager, 1);

  self->session = session;
  FIT_UI_FILE_BIND (builder, self, dialog);
  FIT_UI_FILE_BIND (builder, self, outcome_group);
  FIT_UI_FILE_BIND (builder, self, outcome_heading);
  FIT_UI_FILE_BIND (builder, self, outcome_text);
  FIT_UI_FILE_BIND (builder, self, from_file_button);
  FIT_UI_FILE_BIND (builder, self, sets);
  FIT_UI_FILE_BIND (builder, self, empty_label);
  name_by_row (builder, "from_file", "from_file_button");
  name_by_row (builder, "from_model", "from_model_button");
  g_object_set_data_full (G_OBJECT (self->dialog), MANAGER_KEY, self, g_free);
  g_signal_connect_swapped (self->from_file_button, "clicked",
                            G_CALLBACK (fit_definitions_commands_choose_file), session);
  g_signal_connect_object (fit_ui_file_get (builder, "from_model_button"), "clicked",
                           G_CALLBACK (fit_definitions_commands_load_from_model), session,
                           G_CONNECT_SWAPPED);
  return self;
}

void
fit_own_fields_dialog_present (FitSession *session, const char *heading, const char *text)
{
  Manager *self = find_manager (session);
  gboolean is_new = self == NULL;

  if (is_new)
    self = manager_new (session);
  /* The focus may be in a row that goes. */
  gtk_window_set_focus (self->dialog, NULL);
  list_sets (self);
  show_outcome (self, heading, text);
  if (is_new)
    fit_dialog_present (self->dialog, fit_dialog_get_parent (session));
}
