#include "app/report/fit-report-dialog.h"

#include "app/dialogs/fit-dialog.h"
#include "app/widgets/fit-ui-file.h"
#include "session/fit-settings.h"

typedef struct
{
  FitSession *session;
  FitReportFunc save;
  FitReportFunc print;
  GtkWindow *dialog;
  AdwComboRow *format_row;
  AdwComboRow *paper_row;
  AdwComboRow *version_row;
  AdwComboRow *language_row;
  AdwComboRow *second_row;
  GtkWidget *parts_group;
  GtkWidget *empty_row;
  GtkSwitch *empty_switch;
  GtkWidget *print_bar;
  GtkCheckButton *parts[FIT_N_PARTS];
} Dialog;

static void
offer_languages (AdwComboRow *row, const FitLanguage *chosen)
{
  GtkStringList *names = GTK_STRING_LIST (adw_combo_row_get_model (row));

  for (const FitLanguage *const *language = fit_language_list (); *language != NULL; language++)
    {
      gtk_string_list_append (names, fit_language_get_name (*language));
      if (*language == chosen)
        adw_combo_row_set_selected (row, g_list_model_get_n_items (G_LIST_MODEL (names)) - 1);
    }
}

static void
show_what_applies (Dialog *self)
{
  static const char *const purposes[] = {
    [FIT_REPORT_PDF] = N_ ("Pages to print and sign"),
    [FIT_REPORT_HTML] = N_ ("One file for any browser"),
    [FIT_REPORT_BCF] = N_ ("The findings, for other BIM tools"),
  };
  FitReportFormat format = adw_combo_row_get_selected (self->format_row);

  adw_action_row_set_subtitle (ADW_ACTION_ROW (self->format_row), _ (purposes[format]));
  gtk_widget_set_visible (GTK_WIDGET (self->paper_row), format == FIT_REPORT_PDF);
  gtk_widget_set_visible (GTK_WIDGET (self->version_row), format == FIT_REPORT_BCF);
  gtk_widget_set_visible (self->parts_group, format != FIT_REPORT_BCF);
  gtk_widget_set_visible (self->empty_row, format != FIT_REPORT_BCF);
  gtk_widget_set_visible (self->print_bar, format == FIT_REPORT_PDF);
}

static void
accept_choices (Dialog *self, FitReportFunc then)
{
  FitSession *session = self->session;
  FitReportChoices *choices = fit_session_get_report_choices (self->session);
  guint second = adw_combo_row_get_selected (self->second_row);

  choices->format = adw_combo_row_get_selected (self->format_row);
  choices->options.paper = adw_combo_row_get_selected (self->paper_row);
  choices->options.bcf_version = adw_combo_row_get_selected (self->version_row);
  choices->options.language = fit_language_list ()[adw_combo_row_get_selected (self->language_row)];
  choices->options.second_language = second > 0 ? fit_language_list ()[second - 1] : NULL;
  if (choices->options.second_language == choices->options.language)
    choices->options.second_language = NULL;
  for (FitReportPart part = 0; part < FIT_N_PARTS; part++)
    choices->options.omits[part] = !gtk_check_button_get_active (self->parts[part]);
  choices->options.shows_empty = gtk_switch_get_active (self->empty_switch);
  fit_settings_remember_report (&choices->options);
  gtk_window_destroy (self->dialog);
  then (session);
}

static void
on_save (Dialog *self)
{
  accept_choices (self, self->save);
}

static void
on_print (Dialog *self)
{
  accept_choices (self, self->print);
}

void
fit_report_dialog_present (FitSession *session, FitReportFunc save, FitReportFunc print)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("report/report-dialog");
  const FitReportChoices *choices = fit_session_get_report_choices (session);
  Dialog *self = g_new (Dialog, 1);

  *self = (Dialog){ session, save, print };
  FIT_UI_FILE_BIND (builder, self, dialog);
  FIT_UI_FILE_BIND (builder, self, format_row);
  FIT_UI_FILE_BIND (builder, self, paper_row);
  FIT_UI_FILE_BIND (builder, self, version_row);
  FIT_UI_FILE_BIND (builder, self, language_row);
  FIT_UI_FILE_BIND (builder, self, second_row);
  FIT_UI_FILE_BIND (builder, self, parts_group);
  FIT_UI_FILE_BIND (builder, self, empty_row);
  FIT_UI_FILE_BIND (builder, self, empty_switch);
  FIT_UI_FILE_BIND (builder, self, print_bar);
  g_object_set_data_full (G_OBJECT (self->dialog), "fit-report-dialog", self, g_free);

  for (FitReportPart part = 0; part < FIT_N_PARTS; part++)
    {
      self->parts[part] = fit_ui_file_get (builder, fit_report_part_get_name (part));
      gtk_check_button_set_active (self->parts[part], !choices->options.omits[part]);
    }
  gtk_switch_set_active (self->empty_switch, choices->options.shows_empty);
  offer_languages (self->language_row, choices->options.language);
  offer_languages (self->second_row, choices->options.second_language);
  adw_combo_row_set_selected (self->format_row, choices->format);
  adw_combo_row_set_selected (self->paper_row, choices->options.paper);
  adw_combo_row_set_selected (self->version_row, choices->options.bcf_version);
  show_what_applies (self);

  g_signal_connect_swapped (self->format_row, "notify::selected", G_CALLBACK (show_what_applies),
                            self);
  fit_ui_file_connect (builder, "create_button", "clicked", G_CALLBACK (on_save), self);
  fit_ui_file_connect (builder, "print_button", "clicked", G_CALLBACK (on_print), self);
  fit_dialog_present (self->dialog, fit_dialog_get_parent (session));
}
