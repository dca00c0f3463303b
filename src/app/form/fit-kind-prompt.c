#include "app/form/fit-kind-prompt.h"

#include "app/form/fit-form-view.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-kind-menu.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-twin-label.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-text.h"
#include "model/document/fit-likeness.h"
#include "model/suggest/fit-suggestion.h"
#include "schema/fit-labels.h"
#include "session/fit-adoption-task.h"

struct _FitKindPrompt
{
  GtkBox parent_instance;
  FitSubject *subject;

  GtkLabel *suggestion_label;
  GtkLabel *evidence_label;
  GtkButton *accept_button;
  GtkMenuButton *adopt_button;
  GtkWidget *alike_label;
};

G_DEFINE_FINAL_TYPE (FitKindPrompt, fit_kind_prompt, GTK_TYPE_BOX)

static void
adopt (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_autoptr (FitSubject) subject = g_object_ref (FIT_KIND_PROMPT (widget)->subject);
  /* The prompt goes once it is answered, and the focus must stay in the form. */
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
  fit_plain_text_show (self->evidence_label, evidence);
  fit_accessible_set_description (self->accept_button, text);
}

gboolean
fit_kind_prompt_is_needed (FitSubject *subject)
{
  return all_lack_a_kind (fit_subject_get_terminals (subject));
}

static const char *
advise (const GPtrArray *terminals, gboolean can_adopt)
{
  if (!can_adopt)
    return _ ("Choose its kind, and the form will show the fields that belong to it.");
  return terminals->len > 1 ? _ ("What kind of terminals are these?")
                            : _ ("What kind of terminal is this?");
}

void
fit_kind_prompt_update (FitKindPrompt *self, FitSubject *subject)
{
  const GPtrArray *terminals = fit_subject_get_terminals (subject);
  gboolean can_adopt = fit_terminal_all_have_role (terminals, FIT_ROLE_CANDIDATE);
  FitSuggestion suggestion = suggest_for_all (fit_subject_get_document (subject), terminals);

  g_set_object (&self->subject, subject);
  gtk_widget_set_visible (GTK_WIDGET (self->accept_button), suggestion.kind != NULL);
  fit_style_set_class (self->suggestion_label, "dim-label", suggestion.kind == NULL && !can_adopt);
  if (suggestion.kind != NULL)
    show_suggestion (self, &suggestion);
  else
    {
      FIT_SHOW_TWIN (self->suggestion_label, advise (terminals, can_adopt));
      fit_plain_text_show (self->evidence_label, NULL);
    }
  offer_adoption (self, can_adopt);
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
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "prompt.adopt", "(ss)", adopt);
}

static void
fit_kind_prompt_init (FitKindPrompt *self)
{
  g_autoptr (GtkBuilder) builder =
      fit_ui_file_apply (self, FIT_TYPE_KIND_PROMPT, "form/kind-prompt");

  FIT_UI_FILE_BIND (builder, self, suggestion_label);
  FIT_UI_FILE_BIND (builder, self, evidence_label);
  FIT_UI_FILE_BIND (builder, self, accept_button);
  FIT_UI_FILE_BIND (builder, self, adopt_button);
  FIT_UI_FILE_BIND (builder, self, alike_label);
}
