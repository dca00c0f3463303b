#include "app/definitions/fit-add-field-dialog.h"

#include "app/definitions/fit-definitions-commands.h"
#include "app/dialogs/fit-dialog.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-text.h"
#include "model/definitions/fit-new-field.h"
#include "model/form/fit-form.h"
#include "schema/fit-labels.h"
#include "schema/fit-reserved-names.h"
#include "session/fit-settings.h"
#include "session/fit-subject.h"

/* In the order of the dialog's list. What allows a range allows a list too. */
static const FitValueKind kinds[] = { FIT_VALUE_SINGLE, FIT_VALUE_LIST, FIT_VALUE_BOUNDED };

typedef struct
{
  FitSession *session;
  FitVersion version;
  GStrv keys;           /* of the terminals, which a reload would replace */
  GPtrArray *set_names; /* as in the list, which then ends in a new set */
  GtkWindow *dialog;
  GtkEditable *name_row;
  AdwComboRow *sort_row;
  AdwComboRow *kind_row;
  GtkEditable *choices_row;
  GtkEditable *help_row;
  AdwComboRow *set_row;
  GtkEditable *set_name_row;
  AdwComboRow *reach_row;
  GtkEditable *value_row;
  GtkLabel *unit_label;
  GtkLabel *value_hint;
  GtkLabel *field_error;
  GtkLabel *set_error;
  GtkLabel *set_warning;
  GtkLabel *value_error;
  GtkWidget *refused_row; /* may be NULL */
} Draft;

static void
draft_free (gpointer data)
{
  Draft *self = data;

  g_ptr_array_unref (self->set_names);
  g_strfreev (self->keys);
  g_free (self);
}

static gboolean
makes_new_set (const Draft *self)
{
  return adw_combo_row_get_selected (self->set_row) >= self->set_names->len;
}

static FitNewField
read_field (const Draft *self)
{
  const FitSort *sort = &fit_sort_list ()[adw_combo_row_get_selected (self->sort_row)];
  FitValueKind kind =
      kinds[MIN (adw_combo_row_get_selected (self->kind_row), G_N_ELEMENTS (kinds) - 1)];

  return (FitNewField){
    .set_name = makes_new_set (self)
                    ? gtk_editable_get_text (self->set_name_row)
                    : self->set_names->pdata[adw_combo_row_get_selected (self->set_row)],
    .name = gtk_editable_get_text (self->name_row),
    .sort = sort,
    .kind = fit_sort_allows (sort, kind) ? kind : FIT_VALUE_SINGLE,
    .choices = gtk_editable_get_text (self->choices_row),
    .help = gtk_editable_get_text (self->help_row),
    .value = gtk_editable_get_text (self->value_row),
    .reach = makes_new_set (self) ? adw_combo_row_get_selected (self->reach_row) : FIT_REACH_KIND,
    .notation = { .units = fit_settings_get_units (), .unit_is_named = TRUE },
  };
}

static const char *
describe_notation (const FitValueSpec *spec)
{
  if (spec->kind == FIT_VALUE_BOUNDED)
    return _ ("Write a range as 3..6.");
  if (spec->kind == FIT_VALUE_LIST)
    return _ ("Put semicolons between the values.");
  if (spec->is_period)
    return _ ("Write a duration as 2 years 6 months.");
  if (spec->type->form == FIT_FORM_DATE)
    return _ ("Write a date as 2026-03-31.");
  return spec->type->form == FIT_FORM_BOOLEAN ? _ ("Write yes or no.") : NULL;
}

/* A NULL @message unmarks it. */
static void
mark_row (GtkWidget *row, const char *message)
{
  fit_style_set_class (row, "error", message != NULL);
  fit_accessible_set_standing (row, message, message != NULL);
  /* Newer releases of libadwaita show a screen reader the text inside, which has the focus. */
  if (GTK_IS_EDITABLE (row))
    fit_accessible_set_standing (gtk_editable_get_delegate (GTK_EDITABLE (row)), message,
                                 message != NULL);
}

static void
clear_errors (Draft *self)
{
  if (self->refused_row != NULL)
    mark_row (g_steal_pointer (&self->refused_row), NULL);

  fit_plain_text_show (self->field_error, NULL);
  fit_plain_text_show (self->set_error, NULL);
  fit_plain_text_show (self->value_error, NULL);
}

static void
update (Draft *self)
{
  const FitNewField field = read_field (self);
  const FitValueSpec spec = fit_sort_get_spec (field.sort, field.kind, self->version);
  const FitUnit *unit = spec.is_period ? NULL : fit_notation_get_unit (&field.notation, spec.type);
  g_autofree char *effect = g_strdup_printf (
      fit_ngettext ("The value is given to %u selected terminal.",
                    "The value is given to %u selected terminals.", g_strv_length (self->keys)),
      g_strv_length (self->keys));
  g_autofree char *hint = g_strjoin ("\n", effect, describe_notation (&spec), NULL);
  g_autofree char *set_name = fit_text_trim (field.set_name);
  g_autofree char *name = fit_text_trim (field.name);
  g_autofree char *warning = fit_reserved_name_warn (set_name, name);

  gtk_widget_set_visible (GTK_WIDGET (self->kind_row),
                          fit_sort_allows (field.sort, FIT_VALUE_LIST));
  gtk_widget_set_visible (GTK_WIDGET (self->choices_row), field.sort->is_choice);
  gtk_widget_set_visible (GTK_WIDGET (self->set_name_row), makes_new_set (self));
  gtk_widget_set_visible (GTK_WIDGET (self->reach_row), makes_new_set (self));
  fit_plain_text_show (self->unit_label, unit != NULL ? unit->symbol : NULL);
  fit_plain_text_show (self->value_hint, hint);
  fit_plain_text_show (self->set_warning, warning);
  clear_errors (self);
}

static GtkStringList *
get_options (AdwComboRow *row)
{
  return GTK_STRING_LIST (adw_combo_row_get_model (row));
}

static void
on_sort_chosen (Draft *self)
{
  GtkStringList *options = get_options (self->kind_row);
  guint range = G_N_ELEMENTS (kinds) - 1;
  gboolean is_offered = gtk_string_list_get_string (options, range) != NULL;
  gboolean is_allowed = fit_sort_allows (read_field (self).sort, FIT_VALUE_BOUNDED);

  if (!is_allowed && adw_combo_row_get_selected (self->kind_row) == range)
    adw_combo_row_set_selected (self->kind_row, 0);
  if (is_offered && !is_allowed)
    gtk_string_list_remove (options, range);
  else if (is_allowed && !is_offered)
    gtk_string_list_append (options, _ ("A range"));
  update (self);
}

static void
show_refusal (Draft *self, FitNewFieldPart culprit, const char *message)
{
  const struct
  {
    gpointer row;
    GtkLabel *label;
  } places[] = {
    [FIT_NEW_FIELD_SET] = { makes_new_set (self) ? (gpointer) self->set_name_row : self->set_row,
                            self->set_error },
    [FIT_NEW_FIELD_NAME] = { self->name_row, self->field_error },
    [FIT_NEW_FIELD_CHOICES] = { self->choices_row, self->field_error },
    [FIT_NEW_FIELD_VALUE] = { self->value_row, self->value_error },
    [FIT_NEW_FIELD_OTHER] = { self->name_row, self->field_error },
  };

  clear_errors (self);
  fit_plain_text_show (places[culprit].label, message);
  self->refused_row = places[culprit].row;
  mark_row (self->refused_row, message);
  gtk_widget_grab_focus (places[culprit].row);
}

static void
on_add (Draft *self)
{
  FitDocument *document = fit_session_get_document (self->session);
  const FitNewField field = read_field (self);
  g_autoptr (GPtrArray) terminals = fit_document_lookup_all (document, self->keys);
  g_autoptr (FitField) added = NULL;
  g_autoptr (FitValue) value = NULL;
  g_autoptr (GError) error = NULL;
  g_autofree char *name = fit_text_excerpt (field.name);
  g_autofree char *message = g_strdup_printf (_ ("Added the field “%s”"), name);
  FitNewFieldPart culprit;

  if (terminals->len == 0)
    show_refusal (self, FIT_NEW_FIELD_OTHER,
                  _ ("The selected terminals are no longer in the model."));
  else if (!fit_new_field_define (&field, document, terminals, &added, &value, &culprit, &error))
    show_refusal (self, culprit, error->message);
  else
    {
      if (value != NULL)
        fit_session_run_edit (self->session, fit_subject_make_setting (terminals, added, value));
      fit_definitions_commands_announce_change (self->session, message);
      gtk_window_destroy (self->dialog);
    }
}

/* Without a wish, the last set of the owner's own is the likeliest, or else a new one. */
static void
list_sets (Draft *self, FitTerminal *terminal, const char *wanted)
{
  g_autoptr (FitForm) form = fit_form_new (fit_session_get_document (self->session), terminal);
  guint chosen = form->sections->len;

  for (guint i = 0; i < form->sections->len; i++)
    {
      const FitSection *section = form->sections->pdata[i];
      const FitSetTemplate *set = section->definition;
      g_autofree char *label = fit_text_printable (fit_section_get_label (section, NULL));

      g_ptr_array_add (self->set_names, g_strdup (section->name));
      gtk_string_list_append (get_options (self->set_row), label);
      if (*wanted != '\0' ? g_str_equal (section->name, wanted)
                          : set != NULL && set->own != NULL && set->is_main)
        chosen = i;
    }
  gtk_string_list_append (get_options (self->set_row), _ ("A new set"));
  adw_combo_row_set_selected (self->set_row, chosen);
  if (chosen == form->sections->len)
    gtk_editable_set_text (self->set_name_row, wanted);
}

/* Each narrower reach is offered while the terminals have it in common. */
static void
list_reaches (Draft *self, const GPtrArray *terminals)
{
  const FitFamily *family = ((FitTerminal *) terminals->pdata[0])->family;
  const char *kind = fit_terminal_get_kind (terminals->pdata[0]);

  for (guint i = 1; i < terminals->len; i++)
    {
      if (((FitTerminal *) terminals->pdata[i])->family != family)
        return;
      if (g_strcmp0 (fit_terminal_get_kind (terminals->pdata[i]), kind) != 0)
        kind = NULL;
    }
  if (family == NULL)
    return;
  gtk_string_list_append (get_options (self->reach_row),
                          fit_label_family_plural (family->name, NULL));
  adw_combo_row_set_selected (self->reach_row, FIT_REACH_FAMILY);
  if (kind != NULL && fit_label_kind_plural (kind, NULL) != NULL)
    gtk_string_list_append (get_options (self->reach_row), fit_label_kind_plural (kind, NULL));
}

static void
bind_widgets (Draft *self, GtkBuilder *builder)
{
  FIT_UI_FILE_BIND (builder, self, dialog);
  FIT_UI_FILE_BIND (builder, self, name_row);
  FIT_UI_FILE_BIND (builder, self, sort_row);
  FIT_UI_FILE_BIND (builder, self, kind_row);
  FIT_UI_FILE_BIND (builder, self, choices_row);
  FIT_UI_FILE_BIND (builder, self, help_row);
  FIT_UI_FILE_BIND (builder, self, set_row);
  FIT_UI_FILE_BIND (builder, self, set_name_row);
  FIT_UI_FILE_BIND (builder, self, reach_row);
  FIT_UI_FILE_BIND (builder, self, value_row);
  FIT_UI_FILE_BIND (builder, self, unit_label);
  FIT_UI_FILE_BIND (builder, self, value_hint);
  FIT_UI_FILE_BIND (builder, self, field_error);
  FIT_UI_FILE_BIND (builder, self, set_error);
  FIT_UI_FILE_BIND (builder, self, set_warning);
  FIT_UI_FILE_BIND (builder, self, value_error);
}

static void
connect_widgets (Draft *self, GtkBuilder *builder)
{
  GtkEditable *const entries[] = { self->name_row, self->choices_row, self->help_row,
                                   self->set_name_row, self->value_row };

  for (gsize i = 0; i < G_N_ELEMENTS (entries); i++)
    {
      g_signal_connect_swapped (entries[i], "entry-activated", G_CALLBACK (on_add), self);
      g_signal_connect_swapped (entries[i], "changed", G_CALLBACK (update), self);
    }
  g_signal_connect_swapped (self->sort_row, "notify::selected", G_CALLBACK (on_sort_chosen), self);
  g_signal_connect_swapped (self->kind_row, "notify::selected", G_CALLBACK (update), self);
  g_signal_connect_swapped (self->set_row, "notify::selected", G_CALLBACK (update), self);
  fit_ui_file_connect (builder, "add_button", "clicked", G_CALLBACK (on_add), self);
}

static void
present (FitSession *session, const char *set_name, const char *name)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("definitions/add-field-dialog");
  const GPtrArray *terminals = fit_session_get_selection (session);
  Draft *self = g_new0 (Draft, 1);

  self->session = session;
  self->version = fit_document_get_version (fit_session_get_document (session));
  self->keys = fit_terminal_dup_keys (terminals);
  self->set_names = g_ptr_array_new_with_free_func (g_free);
  bind_widgets (self, builder);
  g_object_set_data_full (G_OBJECT (self->dialog), "fit-add-field", self, draft_free);

  for (const FitSort *sort = fit_sort_list (); sort->label != NULL; sort++)
    gtk_string_list_append (get_options (self->sort_row), C_ ("sort of value", sort->label));
  gtk_editable_set_text (self->name_row, name);
  list_sets (self, terminals->pdata[0], set_name);
  list_reaches (self, terminals);
  on_sort_chosen (self);
  connect_widgets (self, builder);
  fit_dialog_present (self->dialog, fit_dialog_get_parent (session));
  gtk_widget_grab_focus (GTK_WIDGET (self->name_row));
}

void
fit_add_field_dialog_present (FitSession *session, const char *set_name)
{
  present (session, set_name, "");
}

void
fit_add_field_dialog_present_named (FitSession *session, const char *name)
{
  present (session, "", name);
}
