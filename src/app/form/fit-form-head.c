#include "app/form/fit-form-head.h"

#include "app/dialogs/fit-other-kind-dialog.h"
#include "app/form/fit-section-view.h"
#include "app/widgets/fit-labelling.h"
#include "app/widgets/fit-layout.h"
#include "base/fit-text.h"
#include "schema/fit-labels.h"

struct _FitFormHead
{
  GtkBox parent_instance;
  FitSubject *subject;
  const FitValue *offered_kinds;

  GtkLabel *title;
  GtkLabel *facts;
  GtkLabel *note;
  GtkLabel *global_id;
  GtkLabel *entity;
  GtkLabel *tag;
  GtkWidget *tag_heading;
  GtkWidget *type_button;
  GtkLabel *type_label;
  GtkWidget *prompt;
  GtkFlowBox *kinds;
  FitRowList *rows;
};

G_DEFINE_FINAL_TYPE (FitFormHead, fit_form_head, GTK_TYPE_BOX)

static const char *
get_kind_label (const char *kind)
{
  const char *label = kind != NULL ? fit_label_kind (kind, NULL) : NULL;

  return label != NULL ? label : kind;
}

static void
append_completeness (GString *facts, const FitForm *form)
{
  g_autofree char *text = NULL;
  guint all_set = 0, all_fields = 0;

  for (guint i = 0; i < form->sections->len; i++)
    {
      const FitSection *section = form->sections->pdata[i];
      guint n_set, n_fields;

      if (section->definition == NULL || !section->applies || !section->definition->is_main)
        continue;
      fit_section_count (section, &n_set, &n_fields);
      all_set += n_set;
      all_fields += n_fields;
    }
  text = fit_describe_completeness (all_set, all_fields);
  if (all_fields > 0)
    fit_append_fact (facts, text);
}

static void
show_line (GtkLabel *label, const char *text)
{
  g_autofree char *line = text != NULL ? fit_text_printable (text) : NULL;

  fit_show_text (label, line);
}

static void
update_facts (FitFormHead *self, const FitForm *form)
{
  const FitTerminal *terminal = form->terminal;
  const char *kind = fit_terminal_get_kind (terminal);
  g_autoptr (GString) facts = g_string_new (NULL);

  if (kind != NULL)
    fit_append_fact (facts, get_kind_label (kind));
  else if (terminal->family != NULL)
    fit_append_fact (facts, fit_label_family (terminal->family->name, NULL));
  if (terminal->occurrences != NULL)
    {
      guint count = terminal->occurrences->len;
      g_autofree char *installed =
          g_strdup_printf (fit_ngettext ("%u installed", "%u installed", count), count);

      fit_append_fact (facts, installed);
    }
  if (terminal->storey != NULL)
    fit_append_fact (facts, terminal->storey->title);
  if (terminal->space != NULL)
    fit_append_fact (facts, terminal->space->title);
  append_completeness (facts, form);

  show_line (self->title, fit_terminal_get_title (terminal));
  show_line (self->facts, facts->str);
  show_line (self->global_id, terminal->global_id);
  show_line (self->entity, terminal->entity);
  show_line (self->tag, terminal->tag);
  gtk_widget_set_visible (self->tag_heading, gtk_widget_get_visible (GTK_WIDGET (self->tag)));
}

static const char *
explain_role (const FitTerminal *terminal)
{
  if (terminal->role == FIT_ROLE_CANDIDATE)
    return _ ("The model does not say what this is. It may be a sanitary or an air terminal.");
  if (terminal->role == FIT_ROLE_TYPE)
    return NULL;
  if (terminal->type == NULL)
    return _ ("This terminal has no type, so all its values are its own.");
  return _ ("What you change here applies to this one terminal. Its type stays as it is.");
}

static void
update_type_link (FitFormHead *self, const FitTerminal *terminal)
{
  g_autofree char *text = NULL;

  fit_show_text (self->note, explain_role (terminal));
  gtk_widget_set_visible (self->type_button, terminal->type != NULL);
  if (terminal->type == NULL)
    return;
  /* Translators: a link from an installed terminal to its type. */
  text = g_strdup_printf (_ ("Type: %s"), fit_terminal_get_title (terminal->type));
  show_line (self->type_label, text);
  fit_set_accessible_name (self->type_button, gtk_label_get_text (self->type_label));
}

static void
show_type (GtkWidget *widget, const char *action, GVariant *parameter)
{
  const FitTerminal *type = fit_subject_get_terminal (FIT_FORM_HEAD (widget)->subject)->type;

  if (type != NULL)
    gtk_widget_activate_action (widget, "win.select", "s", type->key);
}

static void
choose_kind (GtkWidget *widget, const char *action, GVariant *parameter)
{
  FitFormHead *self = FIT_FORM_HEAD (widget);
  const char *kind = g_variant_get_string (parameter, NULL);
  g_autoptr (GError) error = NULL;

  if (g_str_equal (kind, FIT_KIND_USER_DEFINED))
    fit_other_kind_dialog_present (widget, self->subject);
  else if (!fit_subject_set_kind (self->subject, kind, NULL, &error))
    fit_show_text (self->note, error->message);
}

static void
add_kind_button (FitFormHead *self, const char *kind)
{
  GtkButton *button = GTK_BUTTON (gtk_button_new_with_label (get_kind_label (kind)));
  GtkLabel *label = GTK_LABEL (gtk_button_get_child (button));

  fit_name_button_by_label (button);
  gtk_label_set_wrap (label, TRUE);
  gtk_label_set_justify (label, GTK_JUSTIFY_CENTER);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", kind);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "head.choose-kind");
  gtk_flow_box_append (self->kinds, GTK_WIDGET (button));
  gtk_widget_set_focusable (gtk_widget_get_parent (GTK_WIDGET (button)), FALSE);
}

static void
update_prompt (FitFormHead *self, const FitForm *form)
{
  const FitTerminal *terminal = form->terminal;
  const FitField *field = fit_form_find (form, FIT_ATTRIBUTE_KIND);
  gboolean asks = field != NULL && !field->is_read_only && terminal->type == NULL &&
                  fit_terminal_get_kind (terminal) == NULL;
  const FitValue *kinds;
  GtkWidget *child;

  gtk_widget_set_visible (self->prompt, asks);
  if (!asks)
    return;
  kinds =
      terminal->family->kinds[fit_document_get_version (fit_subject_get_document (self->subject))];
  if (kinds == self->offered_kinds)
    return;
  self->offered_kinds = kinds;
  while ((child = gtk_widget_get_first_child (GTK_WIDGET (self->kinds))) != NULL)
    gtk_flow_box_remove (self->kinds, child);
  for (guint i = 0; i < kinds->n_items; i++)
    add_kind_button (self, kinds->items[i].text);
}

static GPtrArray *
list_attributes (const FitForm *form)
{
  static const char *const order[] = { FIT_ATTRIBUTE_NAME, FIT_ATTRIBUTE_KIND,
                                       FIT_ATTRIBUTE_ELEMENT_TYPE, FIT_ATTRIBUTE_DESCRIPTION };
  gboolean is_other =
      g_strcmp0 (fit_terminal_get_kind (form->terminal), FIT_KIND_USER_DEFINED) == 0;
  GPtrArray *fields = g_ptr_array_new ();

  for (guint i = 0; i < G_N_ELEMENTS (order); i++)
    {
      FitField *field = fit_form_find (form, order[i]);

      /* The element type means something only as the name of the kind "Other". */
      if (field != NULL &&
          (is_other || !fit_field_is_attribute (field, FIT_ATTRIBUTE_ELEMENT_TYPE)))
        g_ptr_array_add (fields, field);
    }
  return fields;
}

void
fit_form_head_update (FitFormHead *self, FitSubject *subject, const FitForm *form,
                      const char *folded_query)
{
  g_autoptr (GPtrArray) attributes = list_attributes (form);

  g_set_object (&self->subject, subject);
  update_facts (self, form);
  update_type_link (self, form->terminal);
  update_prompt (self, form);
  fit_row_list_update (self->rows, subject, attributes, folded_query);
}

void
fit_form_head_collect (FitFormHead *self, GPtrArray *rows)
{
  fit_row_list_collect (self->rows, rows);
}

static void
fit_form_head_finalize (GObject *object)
{
  g_clear_object (&FIT_FORM_HEAD (object)->subject);
  G_OBJECT_CLASS (fit_form_head_parent_class)->finalize (object);
}

static void
fit_form_head_class_init (FitFormHeadClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_form_head_finalize;
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "head.choose-kind", "s", choose_kind);
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "head.show-type", NULL, show_type);
  g_type_ensure (FIT_TYPE_ROW_LIST);
}

static void
fit_form_head_init (FitFormHead *self)
{
  g_autoptr (GtkBuilder) builder = fit_layout_apply (self, FIT_TYPE_FORM_HEAD, "form-head");

  FIT_LAYOUT_BIND (builder, self, title);
  FIT_LAYOUT_BIND (builder, self, facts);
  FIT_LAYOUT_BIND (builder, self, note);
  FIT_LAYOUT_BIND (builder, self, global_id);
  FIT_LAYOUT_BIND (builder, self, entity);
  FIT_LAYOUT_BIND (builder, self, tag);
  FIT_LAYOUT_BIND (builder, self, tag_heading);
  FIT_LAYOUT_BIND (builder, self, type_button);
  FIT_LAYOUT_BIND (builder, self, type_label);
  FIT_LAYOUT_BIND (builder, self, prompt);
  FIT_LAYOUT_BIND (builder, self, kinds);
  FIT_LAYOUT_BIND (builder, self, rows);
}
