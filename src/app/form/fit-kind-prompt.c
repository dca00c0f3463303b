#include "app/form/fit-kind-prompt.h"

#include "app/form/fit-form-view.h"
#include "app/form/fit-other-kind-dialog.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-kind-menu.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-twin-label.h"
#include "app/widgets/fit-ui-file.h"
#include "app/workarounds/fit-button-names.h"
#include "base/fit-text.h"
#include "model/document/fit-likeness.h"
#include "model/suggest/fit-suggestion.h"
#include "schema/fit-labels.h"
#include "session/fit-adoption-task.h"

struct _FitKindPrompt
{
  GtkBox parent_instance;
  FitSubject *subject;
  const FitValue *offered_kinds;

  GtkLabel *question;
  GtkWidget *suggestion;
  GtkLabel *suggestion_label;
  GtkLabel *evidence_label;
  GtkButton *accept_button;
  GtkLabel *advice;
  GtkMenuButton *adopt_button;
  GtkWidget *alike_label;
  GtkLabel *error_label;
  GtkFlowBox *kinds;
};

G_DEFINE_FINAL_TYPE (FitKindPrompt, fit_kind_prompt, GTK_TYPE_BOX)

static void
choose_kind (GtkWidget *widget, const char *action, GVariant *parameter)
{
  FitKindPrompt *self = FIT_KIND_PROMPT (widget);
  /* The prompt goes once it is answered, and the focus must stay in the form. */
  FitFormView *form = FIT_FORM_VIEW (gtk_widget_get_ancestor (widget, FIT_TYPE_FORM_VIEW));
  const char *kind = g_variant_get_string (parameter, NULL);
  g_autoptr (GError) error = NULL;

  if (g_str_equal (kind, FIT_KIND_USER_DEFINED))
    fit_other_kind_dialog_present (self->subject);
  else if (!fit_subject_set_kind (self->subject, kind, NULL, &error))
    fit_plain_text_show (self->error_label, error->message);
  else
    fit_form_view_show_field (form, FIT_ATTRIBUTE_KIND);
}

static void
adopt (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_autoptr (FitSubject) subject = g_object_ref (FIT_KIND_PROMPT (widget)->subject);
  FitFormView *form = FIT_FORM_VIEW (gtk_widget_get_ancestor (widget, FIT_TYPE_FORM_VIEW));
  FitSession *session = fit_subject_get_session (subject);
  const char *family;
  const char *kind;

  g_variant_get (parameter, "(&s&s)", &family, &kind);
  if (fit_family_find (family) == NULL || !fit_session_commit (session))
    return;
  fit_session_run_edit (session,
                        fit_adoption_task_make_for_alike (fit_subject_get_document (subject),
                                                          fit_subject_get_terminals (subject),
                                                          fit_family_find (family), kind));
  fit_form_view_show_field (form, FIT_ATTRIBUTE_KIND);
}

static void
offer_adoption (FitKindPrompt *self, gboolean can_adopt)
{
  FitDocument *document = fit_subject_get_document (self->subject);
  const GPtrArray *terminals = fit_subject_get_terminals (self->subject);
  g_autoptr (GPtrArray) alike = can_adopt ? fit_likeness_extend (document, terminals) : NULL;
  g_autoptr (GMenuModel) kinds = NULL;

  gtk_widget_set_visible (GTK_WIDGET (self->adopt_button), can_adopt);
  gtk_widget_set_visible (self->alike_label, can_adopt && alike->len > terminals->len);
  if (!can_adopt || gtk_menu_button_get_menu_model (self->adopt_button) != NULL)
    return;
  kinds = fit_kind_menu_new (fit_document_get_version (document), "prompt.adopt");
  gtk_menu_button_set_menu_model (self->adopt_button, kinds);
  fit_accessible_set_name (self->adopt_button, gtk_menu_button_get_label (self->adopt_button));
}

static void
add_kind_button (FitKindPrompt *self, const char *kind)
{
  GtkButton *button = GTK_BUTTON (gtk_button_new_with_label (fit_label_kind_title (kind, FALSE)));
  GtkLabel *label = GTK_LABEL (gtk_button_get_child (button));

  fit_button_names_take_label (button);
  FIT_SHOW_TWIN (label, fit_label_kind_title (kind, FALSE));
  gtk_label_set_wrap (label, TRUE);
  gtk_label_set_wrap_mode (label, PANGO_WRAP_WORD_CHAR);
  gtk_label_set_justify (label, GTK_JUSTIFY_CENTER);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", kind);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "prompt.choose-kind");
  gtk_flow_box_append (self->kinds, GTK_WIDGET (button));
  gtk_widget_set_focusable (gtk_widget_get_parent (GTK_WIDGET (button)), FALSE);
}

static void
offer_kinds (FitKindPrompt *self, const FitValue *kinds)
{
  GtkWidget *child;

  if (kinds == self->offered_kinds)
    return;
  self->offered_kinds = kinds;
  while ((child = gtk_widget_get_first_child (GTK_WIDGET (self->kinds))) != NULL)
    gtk_flow_box_remove (self->kinds, child);
  for (guint i = 0; i < kinds->n_items; i++)
    add_kind_button (self, kinds->items[i].text);
}

static gboolean
all_lack_a_kind (const GPtrArray *terminals)
{
  for (guint i = 0; i < terminals->len; i++)
    if (fit_terminal_get_kind (terminals->pdata[i]) != NULL)
      return FALSE;
  return TRUE;
}

/* One click must not accept what the user has not seen, so several have to agree. */
static FitSuggestion
suggest_for_all (FitDocument *document, const GPtrArray *terminals)
{
  FitSuggestion first = fit_suggestion_for_terminal (document, terminals->pdata[0]);

  for (guint i = 1; first.kind != NULL && i < terminals->len; i++)
    if (g_strcmp0 (fit_suggestion_for_terminal (document, terminals->pdata[i]).kind, first.kind) !=
        0)
      first.kind = NULL;
  return first;
}

static char *
word_suggestion (const FitSuggestion *suggestion)
{
  /* Translators: %s is a kind of terminal, such as "Wash basin". */
  return g_strdup_printf (_ ("Suggested: %s"), fit_label_kind_title (suggestion->kind, FALSE));
}

static void
show_suggestion (FitKindPrompt *self, const FitSuggestion *suggestion)
{
  g_autofree char *name = fit_text_excerpt (suggestion->evidence);
  g_autofree char *text = word_suggestion (suggestion);
  g_autofree char *second = FIT_IN_SECOND_LANGUAGE (word_suggestion (suggestion));
  g_autofree char *evidence = NULL;

  if (suggestion->is_from_code)
    /* Translators: why a kind is suggested. %s is a system and a code. */
    evidence = g_strdup_printf (_ ("From the classification %s"), name);
  else
    /* Translators: why a kind is suggested. %s is the name of a terminal. */
    evidence = g_strdup_printf (_ ("From the name “%s”"), name);
  fit_twin_label_show (self->suggestion_label, text, second);
  gtk_label_set_text (self->evidence_label, evidence);
  fit_accessible_set_description (self->accept_button, text);
}

void
fit_kind_prompt_update (FitKindPrompt *self, FitSubject *subject)
{
  FitDocument *document = fit_subject_get_document (subject);
  const GPtrArray *terminals = fit_subject_get_terminals (subject);
  const FitField *field = fit_form_find (fit_subject_get_form (subject), FIT_ATTRIBUTE_KIND);
  gboolean lacks = all_lack_a_kind (terminals);
  gboolean can_choose = lacks && field != NULL && !field->is_read_only;
  gboolean can_adopt =
      terminals->len > 0 && fit_terminal_all_have_role (terminals, FIT_ROLE_CANDIDATE);
  FitSuggestion suggestion = lacks ? suggest_for_all (document, terminals) : (FitSuggestion){ 0 };

  g_set_object (&self->subject, subject);
  gtk_widget_set_visible (GTK_WIDGET (self), can_choose || can_adopt || suggestion.kind != NULL);
  FIT_SHOW_TWIN (self->question, terminals->len > 1 ? _ ("What kind of terminals are these?")
                                                    : _ ("What kind of terminal is this?"));
  fit_plain_text_show (self->error_label, NULL);

  gtk_widget_set_visible (self->suggestion, suggestion.kind != NULL);
  if (suggestion.kind != NULL)
    show_suggestion (self, &suggestion);

  gtk_widget_set_visible (GTK_WIDGET (self->kinds), can_choose);
  gtk_widget_set_visible (GTK_WIDGET (self->advice), can_choose || can_adopt);
  offer_adoption (self, can_adopt);
  if (suggestion.kind != NULL)
    gtk_label_set_text (self->advice, _ ("Or choose another kind:"));
  else
    gtk_label_set_text (
        self->advice, _ ("Choose its kind, and the form will show the fields that belong to it."));
  if (can_choose)
    offer_kinds (
        self,
        ((FitTerminal *) terminals->pdata[0])->family->kinds[fit_document_get_version (document)]);
}

static void
fit_kind_prompt_finalize (GObject *object)
{
  g_clear_object (&FIT_KIND_PROMPT (object)->subject);
  G_OBJECT_CLASS (fit_kind_prompt_parent_class)->finalize (object);
}

static void
fit_kind_prompt_class_init (FitKindPromptClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_kind_prompt_finalize;
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "prompt.choose-kind", "s",
                                   choose_kind);
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "prompt.adopt", "(ss)", adopt);
}

static void
fit_kind_prompt_init (FitKindPrompt *self)
{
  g_autoptr (GtkBuilder) builder =
      fit_ui_file_apply (self, FIT_TYPE_KIND_PROMPT, "form/kind-prompt");

  FIT_UI_FILE_BIND (builder, self, question);
  FIT_UI_FILE_BIND (builder, self, suggestion);
  FIT_UI_FILE_BIND (builder, self, suggestion_label);
  FIT_UI_FILE_BIND (builder, self, evidence_label);
  FIT_UI_FILE_BIND (builder, self, accept_button);
  FIT_UI_FILE_BIND (builder, self, advice);
  FIT_UI_FILE_BIND (builder, self, adopt_button);
  FIT_UI_FILE_BIND (builder, self, alike_label);
  FIT_UI_FILE_BIND (builder, self, error_label);
  FIT_UI_FILE_BIND (builder, self, kinds);
}
