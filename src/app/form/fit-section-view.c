#include "app/form/fit-section-view.h"

#include "app/form/fit-kind-prompt.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-twin-label.h"
#include "app/widgets/fit-ui-file.h"
#include "app/workarounds/fit-button-names.h"
#include "base/fit-facts.h"
#include "base/fit-text.h"
#include "model/form/fit-fact.h"

enum
{
  SYSTEM,
  STOREY,
  ROOM,
  N_FACTS
};

/* A line that looks like a field, for what cannot be edited. */
typedef struct
{
  GtkWidget *row;
  GtkLabel *value;
} FactRow;

struct _FitSectionView
{
  FitFold parent_instance;

  /* Each is NULL until it is needed. */
  FitRowList *rows;
  GtkWidget *add_button;
  FitKindPrompt *prompt;
  FactRow facts[N_FACTS];
  GtkWidget *type_button;
  GtkLabel *type_label;
  GtkLabel *type_note;
};

G_DEFINE_FINAL_TYPE (FitSectionView, fit_section_view, FIT_TYPE_FOLD)

static void
fit_section_view_class_init (FitSectionViewClass *klass)
{
}

static void
fit_section_view_init (FitSectionView *self)
{
}

static GtkBox *
get_body (FitSectionView *self)
{
  return fit_fold_get_body (FIT_FOLD (self));
}

static FitRowList *
obtain_rows (FitSectionView *self)
{
  if (self->rows == NULL)
    {
      self->rows = g_object_new (FIT_TYPE_ROW_LIST, NULL);
      gtk_box_append (get_body (self), GTK_WIDGET (self->rows));
    }
  return self->rows;
}

static void
append_value (GString *hint, FitSubject *subject, const char *fact)
{
  const FitField *field = fit_fact_find_field (fit_subject_get_form (subject), fact);
  g_autofree char *value = NULL;

  if (field == NULL || field->is_mixed || !fit_field_is_filled (field))
    return;
  value = fit_subject_quote_value (subject, field, field->value);
  fit_facts_append (hint, value);
}

/* What a closed section would otherwise keep from the user. */
static void
append_signs (GString *hint, const FitPart *part, const FitSectionSetting *setting)
{
  FitPartCount count = fit_part_count (part);
  guint n_offers = 0, n_overridden = count.n_overrides, n_faulty = 0;

  for (guint i = 0; i < part->fields->len; i++)
    {
      const FitField *field = part->fields->pdata[i];

      n_offers += fit_subject_find_offer (setting->subject, field->key) != NULL;
      n_faulty += fit_subject_find_findings (setting->subject, field->key) != NULL;
      n_overridden += fit_subject_find_overrides (setting->subject, field->key) != NULL;
    }
  if (n_faulty > 0)
    /* Translators: how many fields have an error or a warning. */
    fit_facts_append_printf (hint, fit_ngettext ("%u to check", "%u to check", n_faulty), n_faulty);
  if (n_offers > 0)
    /* Translators: values for empty fields, which the file holds under other names. */
    fit_facts_append_printf (hint, fit_ngettext ("%u value found", "%u values found", n_offers),
                             n_offers);
  if (n_overridden > 0)
    /* Translators: how many fields of a type have values of their own on installed terminals. */
    fit_facts_append_printf (hint, fit_ngettext ("%u overridden", "%u overridden", n_overridden),
                             n_overridden);
  if (setting->is_inherited && count.n_added > 0)
    /* Translators: how many values an installed terminal has itself, where its type has none. */
    fit_facts_append_printf (hint, fit_ngettext ("%u set here", "%u set here", count.n_added),
                             count.n_added);
}

static void
update_heading (FitSectionView *self, const FitPart *part, const FitSectionSetting *setting,
                const FitTerminal *type)
{
  g_autofree char *title = fit_part_dup_title (part, type);
  g_autofree char *second_title = FIT_IN_SECOND_LANGUAGE (fit_part_dup_title (part, type));
  g_autofree char *name = part->section != NULL ? fit_text_printable (part->section->name) : NULL;
  g_autoptr (GString) hint = g_string_new (NULL);
  FitPartCount count = fit_part_count (part);
  /* Translators: how many of the fields are filled in, as in "3 of 4 set". */
  g_autofree char *filled = g_strdup_printf (_ ("%1$u of %2$u set"), count.n_set, count.n_fields);
  gboolean is_counted = part->sort != FIT_PART_EXPORTER && !setting->is_narrowed;

  if (part->section != NULL && part->section->definition != NULL && !part->section->applies)
    fit_facts_append (hint, _ ("For another kind"));
  if (part->sort == FIT_PART_PRODUCT && is_counted)
    {
      append_value (hint, setting->subject, FIT_FACT_MANUFACTURER);
      append_value (hint, setting->subject, FIT_FACT_MODEL_LABEL);
      fit_facts_append (hint, filled);
      is_counted = FALSE;
    }
  if (!setting->is_open)
    append_signs (hint, part, setting);
  fit_fold_set_heading (FIT_FOLD (self), title, second_title, is_counted ? filled : NULL);
  fit_fold_set_hint (FIT_FOLD (self), hint->str);
  fit_fold_set_tooltip (FIT_FOLD (self), name);
}

/* It stands under the heading, and so shows while the group is closed. */
static void
update_type_link (FitSectionView *self, const FitSectionSetting *setting, const FitTerminal *type)
{
  const char *text = type != NULL && fit_terminal_get_kind (type) == NULL
                         ? _ ("Choose the Kind on the Type")
                         : _ ("Go to the Type");

  if (self->type_button == NULL)
    {
      g_autoptr (GtkBuilder) builder = fit_ui_file_load ("form/type-link");

      FIT_UI_FILE_BIND (builder, self, type_button);
      FIT_UI_FILE_BIND (builder, self, type_label);
      FIT_UI_FILE_BIND (builder, self, type_note);
      gtk_widget_insert_before (self->type_button, GTK_WIDGET (self), GTK_WIDGET (get_body (self)));
      gtk_widget_insert_after (GTK_WIDGET (self->type_note), GTK_WIDGET (self), self->type_button);
    }
  FIT_SHOW_TWIN (
      self->type_note,
      setting->is_open && !setting->is_narrowed && fit_subject_get_only (setting->subject) != NULL
          ? _ ("What you change here applies to this one terminal. Its type stays as it is.")
          : NULL);
  gtk_widget_set_visible (self->type_button, type != NULL && !setting->is_narrowed);
  if (type == NULL)
    return;
  fit_plain_text_show (self->type_label, text);
  fit_accessible_set_name (self->type_button, text);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (self->type_button), "s", type->key);
}

/* It goes after @previous. A NULL @value hides it. */
static void
show_fact (FitSectionView *self, FactRow *fact, GtkWidget *previous, const char *label,
           const char *value)
{
  gboolean is_known = value != NULL && *value != '\0';

  if (fact->row == NULL && is_known)
    {
      g_autoptr (GtkBuilder) builder = fit_ui_file_load ("form/fact-row");

      FIT_UI_FILE_BIND (builder, fact, row);
      FIT_UI_FILE_BIND (builder, fact, value);
      FIT_SHOW_TWIN (fit_ui_file_get (builder, "label"), _ (label));
      gtk_box_insert_child_after (get_body (self), fact->row, previous);
    }
  if (fact->row == NULL)
    return;
  gtk_widget_set_visible (fact->row, is_known);
  fit_plain_text_show_line (fact->value, value);
}

static void
update_place (FitSectionView *self, const FitPart *part, const FitSectionSetting *setting)
{
  static const char *const labels[N_FACTS] = { N_ ("System"), N_ ("Storey"), N_ ("Room") };
  const FitTerminal *only = setting->is_narrowed ? NULL : fit_subject_get_only (setting->subject);
  const char *values[N_FACTS] = { NULL };
  g_autofree char *systems = NULL;
  GtkWidget *previous = NULL;

  if (only != NULL)
    {
      systems = g_strjoinv (", ", (char **) fit_document_get_systems (
                                      fit_subject_get_document (setting->subject), only));
      values[SYSTEM] = systems;
      values[STOREY] = only->storey != NULL ? only->storey->title : NULL;
      /* A linked model's room is no field. */
      if (fit_part_find (part, FIT_KEY_ROOM) < 0)
        values[ROOM] = fit_terminal_get_room_title (only);
    }
  for (guint i = 0; i < N_FACTS; i++)
    {
      show_fact (self, &self->facts[i], previous, labels[i], values[i]);
      if (self->facts[i].row != NULL)
        previous = self->facts[i].row;
    }
}

static void
update_prompt (FitSectionView *self, const FitSectionSetting *setting)
{
  gboolean asks = !setting->is_inherited && !setting->is_narrowed &&
                  fit_kind_prompt_is_needed (setting->subject);

  if (self->prompt == NULL && asks)
    {
      self->prompt = g_object_new (FIT_TYPE_KIND_PROMPT, NULL);
      gtk_box_append (get_body (self), GTK_WIDGET (self->prompt));
    }
  if (self->prompt != NULL)
    gtk_widget_set_visible (GTK_WIDGET (self->prompt), asks);
  if (asks)
    fit_kind_prompt_update (self->prompt, setting->subject);
}

static void
update_add_button (FitSectionView *self, const FitPart *part, const FitSectionSetting *setting)
{
  const FitSetTemplate *definition = part->section->definition;
  gboolean can_add = (definition == NULL || definition->own != NULL) && !setting->is_narrowed;

  if (self->add_button == NULL && can_add)
    {
      g_autofree char *title = fit_part_dup_title (part, NULL);

      self->add_button =
          g_object_new (GTK_TYPE_BUTTON, "label", _ ("Add a Field…"), "has-frame", FALSE, NULL);
      gtk_widget_add_css_class (self->add_button, "add-field");
      fit_button_names_take_label (GTK_BUTTON (self->add_button));
      fit_plain_text_wrap_button (self->add_button);
      fit_accessible_set_description (self->add_button, title);
      gtk_actionable_set_action_target (GTK_ACTIONABLE (self->add_button), "s",
                                        part->section->name);
      gtk_actionable_set_action_name (GTK_ACTIONABLE (self->add_button), "win.add-field");
      gtk_box_append (get_body (self), self->add_button);
    }
  if (self->add_button != NULL)
    gtk_widget_set_visible (self->add_button, can_add);
}

void
fit_section_view_update (FitSectionView *self, const FitPart *part,
                         const FitSectionSetting *setting)
{
  const FitTerminal *type =
      part->sort == FIT_PART_PRODUCT
          ? fit_outline_get_common_type (fit_subject_get_terminals (setting->subject))
          : NULL;

  if (part->sort == FIT_PART_KIND)
    fit_fold_hide_heading (FIT_FOLD (self));
  else
    update_heading (self, part, setting, type);
  if (part->sort == FIT_PART_PRODUCT)
    update_type_link (self, setting, type);
  fit_fold_set_open (FIT_FOLD (self), setting->is_open);
  if (!setting->is_open || part->parts != NULL)
    return;
  fit_row_list_update (obtain_rows (self), setting->subject, part->fields, setting->folded_query);
  if (part->sort == FIT_PART_KIND)
    update_prompt (self, setting);
  else if (part->sort == FIT_PART_OWN)
    update_place (self, part, setting);
  else if (part->section != NULL)
    update_add_button (self, part, setting);
}

void
fit_section_view_collect (FitSectionView *self, GPtrArray *rows)
{
  if (self->rows != NULL)
    fit_row_list_collect (self->rows, rows);
}

void
fit_section_view_extend (FitSectionView *self, guint n_rows)
{
  fit_row_list_extend (obtain_rows (self), n_rows);
}
