#include "app/form/fit-field-popover.h"

#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-scroll.h"
#include "app/widgets/fit-twin-label.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-text.h"
#include "model/edit/fit-exporter-property.h"
#include "model/form/fit-fact.h"
#include "schema/fit-labels.h"

static char *
describe_term (const FitField *field)
{
  const char *concept_name = field->spec.concept_name;
  const char *term =
      concept_name != NULL ? fit_label_standard_term (concept_name, NULL, NULL) : NULL;
  g_autofree char *term_key = term != NULL ? fit_text_key (term) : NULL;
  g_autofree char *label_key = fit_text_key (fit_field_get_label (field, NULL));

  if (term == NULL || g_str_equal (term_key, label_key))
    return NULL;
  return g_strdup_printf (_ ("The standard calls this “%s”."), term);
}

static void
aim_button (GtkBuilder *builder, const char *id, const char *action, const FitField *field)
{
  GtkButton *button = fit_ui_file_get (builder, id);

  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", field->key);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), action);
  g_signal_connect_object (button, "clicked", G_CALLBACK (gtk_popover_popdown),
                           fit_ui_file_get (builder, "popover"), G_CONNECT_SWAPPED);
}

void
fit_field_popover_attach (GtkMenuButton *button, FitSubject *subject, const FitField *field)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("form/field-popover");
  g_autofree char *term = describe_term (field);
  g_autofree char *full_name = fit_fact_name_places (field);
  const char *help = fit_field_get_help (field, NULL);
  g_autofree char *filler =
      field->is_placeholder ? fit_field_describe_irregularities (field) : NULL;
  const FitTerminal *only = fit_subject_get_only (subject);

  FIT_SHOW_TWIN (fit_ui_file_get (builder, "title"), fit_field_get_label (field, NULL));
  FIT_SHOW_TWIN (fit_ui_file_get (builder, "help"), fit_field_get_help (field, NULL));
  fit_plain_text_show_line (fit_ui_file_get (builder, "description"),
                            g_strcmp0 (field->description, help) != 0 ? field->description : NULL);
  fit_plain_text_show_line (fit_ui_file_get (builder, "term"), term);
  fit_plain_text_show_line (fit_ui_file_get (builder, "filler"), filler);
  fit_plain_text_show_line (fit_ui_file_get (builder, "full_name"), full_name);
  gtk_widget_set_visible (fit_ui_file_get (builder, "type_actions"),
                          only != NULL && fit_override_can_move_to_type (only, field));
  aim_button (builder, "move_button", "form.move-to-type", field);
  aim_button (builder, "apply_button", "form.apply-to-all", field);
  gtk_widget_set_visible (
      fit_ui_file_get (builder, "property_actions"),
      fit_exporter_property_is_field (field) &&
          !fit_terminal_all_have_role (fit_subject_get_terminals (subject), FIT_ROLE_CANDIDATE));
  aim_button (builder, "rename_button", "win.rename-property", field);
  aim_button (builder, "standard_button", "win.move-property", field);
  aim_button (builder, "remove_button", "win.remove-property", field);
  fit_scroll_attach_popover (button, fit_ui_file_get (builder, "popover"));
}
