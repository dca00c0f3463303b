#include "app/tidy/fit-type-choice.h"

#include "app/widgets/fit-ui-file.h"
#include "model/document/fit-terminal-order.h"
#include "model/edit/fit-edit.h"
#include "model/edit/fit-type-edit.h"
#include "model/suggest/fit-suggestion.h"
#include "schema/fit-labels.h"

enum
{
  TYPES,
  KINDS,
};

typedef struct
{
  const FitFamily *family;
  const char *kind; /* may be NULL */
} KindChoice;

/* In Japanese and large text, the two would not fit a narrow window. */
static void
let_wrap (GtkButton *button)
{
  gtk_label_set_wrap (GTK_LABEL (gtk_button_get_child (button)), TRUE);
}

static gboolean
wants_new_type (FitTidyDialog *dialog)
{
  return gtk_toggle_button_get_active (fit_ui_file_get (dialog->builder, "new_button"));
}

gboolean
fit_type_choice_is_made (FitTidyDialog *dialog)
{
  g_autofree char *name = fit_tidy_dialog_dup_name (dialog);

  if (!wants_new_type (dialog))
    return fit_checklist_count_checked (dialog->lists->pdata[TYPES]) > 0;
  return *name != '\0' && fit_checklist_count_checked (dialog->lists->pdata[KINDS]) > 0;
}

/* The argument is the key of the type, or NULL for a new one. */
FitTerminal *
fit_type_choice_obtain (FitTask *task, GError **error)
{
  FitTidyDialog *dialog = task->data;
  const KindChoice *choice;
  FitTerminal *type;

  if (task->argument != NULL)
    return fit_document_lookup (task->document, task->argument);
  choice = dialog->checked[KINDS]->pdata[0];
  type = fit_edit_create_type (task->document, choice->family, dialog->name, choice->kind, NULL,
                               error);
  dialog->is_name_refused = type == NULL;
  task->key_to_select = type != NULL ? g_strdup (type->key) : NULL;
  return type;
}

FitTerminal *
fit_type_choice_get_existing (FitTidyDialog *dialog)
{
  g_autoptr (GPtrArray) checked = fit_checklist_list_checked (dialog->lists->pdata[TYPES]);

  return wants_new_type (dialog) ? NULL : checked->pdata[0];
}

void
fit_type_choice_prepare (FitTidyDialog *dialog, FitTask *task)
{
  const FitTerminal *type = fit_type_choice_get_existing (dialog);

  task->terminals = dialog->selection;
  task->argument = type != NULL ? g_strdup (type->key) : NULL;
}

static gboolean
is_type_of_all (const FitTerminal *type, const GPtrArray *terminals)
{
  for (guint i = 0; i < terminals->len; i++)
    if (((const FitTerminal *) terminals->pdata[i])->type != type)
      return FALSE;
  return TRUE;
}

/* Those that have @kind, or those that do not. Returns how many. */
static guint
add_types (FitTidyDialog *dialog, const GPtrArray *types, const char *kind, gboolean of_that_kind)
{
  guint count = 0;

  for (guint i = 0; i < types->len; i++)
    {
      FitTerminal *type = types->pdata[i];
      const char *own = type->own_kind != NULL
                            ? type->own_kind
                            : fit_suggestion_for_terminal (dialog->document, type).kind;
      g_autofree char *facts = NULL;

      if ((kind != NULL && g_strcmp0 (own, kind) == 0) != of_that_kind ||
          is_type_of_all (type, dialog->selection))
        continue;
      facts = fit_terminal_describe (type);
      fit_checklist_add (dialog->lists->pdata[TYPES], fit_terminal_get_title (type), facts, FALSE,
                         type);
      count++;
    }
  return count;
}

static GPtrArray *
list_suitable_types (FitTidyDialog *dialog)
{
  g_autoptr (GPtrArray) types =
      fit_terminal_order_list_types (fit_document_get_terminals (dialog->document));
  const GPtrArray *all = fit_family_list ();
  g_autoptr (GPtrArray) families = g_ptr_array_new ();
  GPtrArray *suitable = g_ptr_array_new ();

  for (guint i = 0; i < all->len; i++)
    if (fit_type_edit_family_suits (dialog->document, all->pdata[i], dialog->selection))
      g_ptr_array_add (families, all->pdata[i]);
  for (guint i = 0; i < types->len; i++)
    if (g_ptr_array_find (families, ((FitTerminal *) types->pdata[i])->family, NULL))
      g_ptr_array_add (suitable, types->pdata[i]);
  return suitable;
}

/* Returns whether one is likely to be wanted. */
static gboolean
list_types (FitTidyDialog *dialog, const char *kind, gboolean offers_own)
{
  g_autoptr (GPtrArray) types = list_suitable_types (dialog);
  FitChecklist *list =
      fit_tidy_dialog_add_list (dialog, "existing_page", _ ("Types"), FIT_CHECK_ONE);
  guint n_alike;
  guint n_others;
  FitTerminal *own = ((FitTerminal *) dialog->selection->pdata[0])->type;

  fit_checklist_add_heading (list, _ ("Same Kind"), NULL);
  n_alike = add_types (dialog, types, kind, TRUE);
  fit_checklist_add_heading (list, n_alike > 0 ? _ ("Other Types") : _ ("Types"), NULL);
  n_others = add_types (dialog, types, kind, FALSE);
  if (offers_own && own != NULL && is_type_of_all (own, dialog->selection))
    {
      fit_checklist_add_heading (list, _ ("The Same Product"), NULL);
      fit_checklist_add (list, fit_terminal_get_title (own), NULL, FALSE, own);
    }
  return n_alike > 0 || (kind == NULL && n_others > 0);
}

static void
add_kind (FitTidyDialog *dialog, KindChoice choice, const char *detail, gboolean is_checked)
{
  KindChoice *kept = g_memdup2 (&choice, sizeof choice);

  g_ptr_array_add (dialog->owned, kept);
  fit_checklist_add (dialog->lists->pdata[KINDS], fit_label_kind_title (choice.kind, FALSE), detail,
                     is_checked, kept);
}

static void
list_kinds (FitTidyDialog *dialog, FitSuggestion likely)
{
  const GPtrArray *families = fit_family_list ();
  FitVersion version = fit_document_get_version (dialog->document);
  FitChecklist *list = fit_tidy_dialog_add_list (dialog, "new_page", _ ("Kind"), FIT_CHECK_ONE);
  guint first;

  dialog->owned = g_ptr_array_new_with_free_func (g_free);
  /* Whoever replaces a grille should not have to scroll past the baths. */
  if (!g_ptr_array_find ((GPtrArray *) families, likely.family, &first))
    first = 0;
  if (likely.kind != NULL && fit_family_has_kind (likely.family, version, likely.kind))
    add_kind (dialog, (KindChoice){ likely.family, likely.kind }, _ ("Suggested"), TRUE);
  for (guint f = 0; f < families->len; f++)
    {
      const FitFamily *family = families->pdata[(first + f) % families->len];

      if (!fit_type_edit_family_suits (dialog->document, family, dialog->selection))
        continue;
      fit_checklist_add_heading (list, fit_label_family_plural (family->name, NULL), NULL);
      for (guint i = 0; i < family->kinds[version]->n_items; i++)
        {
          const char *kind = family->kinds[version]->items[i].text;

          /* That one needs a name of its own, which the type's form asks for. */
          if (!g_str_equal (kind, FIT_KIND_USER_DEFINED) && g_strcmp0 (kind, likely.kind) != 0)
            add_kind (dialog, (KindChoice){ family, kind }, NULL, FALSE);
        }
      add_kind (dialog, (KindChoice){ family, NULL }, NULL, FALSE);
    }
}

static void
show_page (FitTidyDialog *dialog)
{
  gtk_widget_set_visible (fit_ui_file_get (dialog->builder, "new_page"), wants_new_type (dialog));
  gtk_widget_set_visible (fit_ui_file_get (dialog->builder, "existing_page"),
                          !wants_new_type (dialog));
  fit_tidy_dialog_update (dialog);
}

static gboolean
can_share_a_type (FitDocument *document, const GPtrArray *terminals)
{
  const GPtrArray *families = fit_family_list ();

  for (guint i = 0; i < families->len; i++)
    if (fit_type_edit_family_suits (document, families->pdata[i], terminals))
      return TRUE;
  return FALSE;
}

FitTidyDialog *
fit_type_choice_new_dialog (FitSession *session, const FitTidyJob *job, const char *introduction,
                            const GPtrArray *elements, gboolean offers_own)
{
  FitDocument *document = fit_session_get_document (session);
  FitSuggestion likely = fit_suggestion_in_common (document, elements);
  FitTidyDialog *dialog;
  GtkToggleButton *new_button;

  if (!can_share_a_type (document, elements))
    {
      fit_session_tell (session, _ ("Sanitary and air terminals cannot share a type"));
      return NULL;
    }
  if (g_strcmp0 (likely.kind, FIT_KIND_USER_DEFINED) == 0)
    likely.kind = NULL;

  dialog = fit_tidy_dialog_new (session, job, introduction);
  g_ptr_array_set_size (dialog->selection, 0);
  g_ptr_array_extend (dialog->selection, (GPtrArray *) elements, NULL, NULL);
  new_button = fit_ui_file_get (dialog->builder, "new_button");
  let_wrap (fit_ui_file_get (dialog->builder, "existing_button"));
  let_wrap (GTK_BUTTON (new_button));
  gtk_toggle_button_set_active (new_button, !list_types (dialog, likely.kind, offers_own));
  gtk_widget_set_visible (fit_ui_file_get (dialog->builder, "switcher"),
                          fit_checklist_count_lines (dialog->lists->pdata[TYPES]) > 0);
  list_kinds (dialog, likely);
  g_signal_connect_swapped (new_button, "toggled", G_CALLBACK (show_page), dialog);
  return dialog;
}

void
fit_type_choice_present (FitTidyDialog *dialog, const char *name)
{
  GtkWidget *entry = fit_tidy_dialog_offer_name (dialog, name);

  show_page (dialog);
  fit_tidy_dialog_present (dialog, wants_new_type (dialog) ? entry : NULL);
}
