#include "app/cobie/fit-cobie-dialog.h"

#include "app/dialogs/fit-dialog.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "base/fit-text.h"
#include "session/fit-settings.h"
#include "tables/cobie/fit-cobie-export.h"

#define GAP_KEY "fit-cobie-gap"
#define SPOT_KEY "fit-cobie-spot"
/* More are better filled in together. */
#define MAX_LISTED_TERMINALS 30

typedef struct
{
  FitSession *session;
  FitCobieGaps *gaps;
  void (*accepted) (FitSession *session);
  GtkWindow *dialog;
  GtkButton *export_button;
  AdwPreferencesGroup *gaps_group;
  GtkWidget *complete_group;
  GtkWidget *author_group;
  GtkWidget *author_row;
  GtkLabel *author_error;
  GtkWidget *notes_group;
  GtkLabel *notes_label;
} Dialog;

static void
dialog_free (gpointer data)
{
  Dialog *self = data;

  fit_cobie_gaps_free (self->gaps);
  g_free (self);
}

static FitTerminal *
find_terminal (const Dialog *self, const FitCobieSpot *spot)
{
  return fit_document_lookup (fit_session_get_document (self->session), spot->terminal);
}

static void
go_to_spot (Dialog *self, GObject *row)
{
  const FitCobieSpot *spot = g_object_get_data (row, SPOT_KEY);
  g_autofree char *field = g_strdup (spot->field);
  FitTerminal *terminal = find_terminal (self, spot);
  FitSession *session = self->session;

  gtk_window_destroy (self->dialog);
  if (terminal != NULL)
    fit_session_show_field (session, terminal, field);
}

static void
select_all (Dialog *self, GObject *row)
{
  const FitCobieGap *gap = g_object_get_data (row, GAP_KEY);
  g_autofree char *field = g_strdup (g_array_index (gap->spots, FitCobieSpot, 0).field);
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();
  FitSession *session = self->session;

  for (guint i = 0; i < gap->spots->len; i++)
    {
      FitTerminal *terminal = find_terminal (self, &g_array_index (gap->spots, FitCobieSpot, i));

      if (terminal != NULL)
        g_ptr_array_add (terminals, terminal);
    }
  gtk_window_destroy (self->dialog);
  if (terminals->len > 0)
    fit_session_show_common_field (session, terminals, field);
}

/* Both are markup in these rows. */
static void
set_titles (GtkWidget *row, const char *title, const char *subtitle)
{
  g_autofree char *plain_title = fit_text_printable (title);
  g_autofree char *plain_subtitle = fit_text_printable (subtitle);
  g_autofree char *escaped_title = g_markup_escape_text (plain_title, -1);
  g_autofree char *escaped_subtitle = g_markup_escape_text (plain_subtitle, -1);

  g_object_set (row, "title", escaped_title, "subtitle", escaped_subtitle, NULL);
  fit_accessible_set_name (row, plain_title);
  fit_accessible_set_description (row, plain_subtitle);
}

static GObject *
add_link (Dialog *self, AdwExpanderRow *expander, const char *title, const char *subtitle,
          void (*follow) (Dialog *self, GObject *row))
{
  GtkWidget *row = adw_action_row_new ();

  set_titles (row, title, subtitle);
  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), TRUE);
  adw_action_row_set_title_lines (ADW_ACTION_ROW (row), 3);
  adw_action_row_set_subtitle_lines (ADW_ACTION_ROW (row), 2);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row),
                             g_object_new (GTK_TYPE_IMAGE, "icon-name", "go-next-symbolic",
                                           "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION,
                                           NULL));
  g_signal_connect_swapped (row, "activated", G_CALLBACK (follow), self);
  adw_expander_row_add_row (expander, row);
  return G_OBJECT (row);
}

/* Only once it is opened. */
static void
list_terminals (AdwExpanderRow *expander, GParamSpec *unused, Dialog *self)
{
  FitCobieGap *gap = g_object_steal_data (G_OBJECT (expander), GAP_KEY);
  g_autofree char *count = gap != NULL ? fit_cobie_gap_describe_count (gap) : NULL;

  if (gap == NULL)
    return;
  if (gap->spots->len > 1)
    g_object_set_data (add_link (self, expander, _ ("Select All"), count, select_all), GAP_KEY,
                       gap);
  for (guint i = 0; i < MIN (gap->spots->len, MAX_LISTED_TERMINALS); i++)
    {
      FitCobieSpot *spot = &g_array_index (gap->spots, FitCobieSpot, i);
      const FitTerminal *terminal = find_terminal (self, spot);
      g_autofree char *place = terminal != NULL ? fit_terminal_describe (terminal) : NULL;

      if (terminal != NULL)
        g_object_set_data (
            add_link (self, expander, fit_terminal_get_title (terminal), place, go_to_spot),
            SPOT_KEY, spot);
    }
}

static void
show_gaps (Dialog *self)
{
  const GPtrArray *gaps = self->gaps->gaps;

  for (guint i = 0; i < gaps->len; i++)
    {
      FitCobieGap *gap = gaps->pdata[i];
      g_autofree char *count = fit_cobie_gap_describe_count (gap);
      g_autofree char *subtitle = fit_facts_join (count, gap->section, NULL);
      GtkWidget *row = adw_expander_row_new ();

      set_titles (row, gap->label, subtitle);
      g_object_set_data (G_OBJECT (row), GAP_KEY, gap);
      g_signal_connect (row, "notify::expanded", G_CALLBACK (list_terminals), self);
      adw_preferences_group_add (self->gaps_group, row);
    }
  gtk_widget_set_visible (GTK_WIDGET (self->gaps_group), gaps->len > 0);
  gtk_widget_set_visible (self->complete_group, gaps->len == 0);
}

static void
show_notes (Dialog *self)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < self->gaps->notes->len; i++)
    g_string_append_printf (text, "%s%s", i > 0 ? "\n\n" : "",
                            (char *) self->gaps->notes->pdata[i]);
  fit_plain_text_show (self->notes_label, text->str);
  gtk_widget_set_visible (self->notes_group, text->len > 0);
}

/* @message is NULL for none. */
static void
show_refusal (Dialog *self, const char *message)
{
  fit_plain_text_show (self->author_error, message);
  fit_style_set_class (self->author_row, "error", message != NULL);
  fit_accessible_set_standing (self->author_row, message, message != NULL);
}

static void
on_author_typed (Dialog *self)
{
  show_refusal (self, NULL);
}

static void
accept_export (Dialog *self)
{
  g_autofree char *author = fit_text_trim (gtk_editable_get_text (GTK_EDITABLE (self->author_row)));
  g_autoptr (GError) error = NULL;
  Dialog asked = *self;

  if (self->gaps->needs_author && *author != '\0' &&
      !fit_cobie_export_check_author (author, &error))
    {
      show_refusal (self, error->message);
      gtk_widget_grab_focus (self->author_row);
      return;
    }
  g_settings_set_string (fit_settings_get (), FIT_COBIE_AUTHOR_KEY, author);
  gtk_window_destroy (self->dialog);
  asked.accepted (asked.session);
}

void
fit_cobie_dialog_present (FitSession *session, FitCobieGaps *gaps,
                          void (*accepted) (FitSession *session))
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("cobie/cobie-dialog");
  g_autofree char *author = g_settings_get_string (fit_settings_get (), FIT_COBIE_AUTHOR_KEY);
  Dialog *self = g_new (Dialog, 1);

  *self = (Dialog){ session, gaps, accepted };
  FIT_UI_FILE_BIND (builder, self, dialog);
  FIT_UI_FILE_BIND (builder, self, export_button);
  FIT_UI_FILE_BIND (builder, self, gaps_group);
  FIT_UI_FILE_BIND (builder, self, complete_group);
  FIT_UI_FILE_BIND (builder, self, author_group);
  FIT_UI_FILE_BIND (builder, self, author_row);
  FIT_UI_FILE_BIND (builder, self, author_error);
  FIT_UI_FILE_BIND (builder, self, notes_group);
  FIT_UI_FILE_BIND (builder, self, notes_label);
  g_object_set_data_full (G_OBJECT (self->dialog), "fit-cobie-dialog", self, dialog_free);

  show_gaps (self);
  show_notes (self);
  gtk_widget_set_visible (self->author_group, gaps->needs_author);
  gtk_editable_set_text (GTK_EDITABLE (self->author_row), author);
  g_signal_connect_swapped (self->author_row, "changed", G_CALLBACK (on_author_typed), self);
  g_signal_connect_swapped (self->author_row, "entry-activated", G_CALLBACK (accept_export), self);
  g_signal_connect_swapped (self->export_button, "clicked", G_CALLBACK (accept_export), self);
  fit_dialog_present (self->dialog, fit_dialog_get_parent (session));
}
