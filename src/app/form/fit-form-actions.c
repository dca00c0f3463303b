#include "app/form/fit-form-actions.h"

#include "app/form/fit-field-row.h"
#include "app/form/fit-form-view.h"
#include "app/window/fit-window-commands.h"
#include "check/fit-fix.h"
#include "model/fit-suggestion.h"

/* Each sets @toast if it reached terminals other than those of the form. What was typed is
 * committed first, after which there may be nothing left to do. */
typedef gboolean (*Edit) (FitSubject *subject, const char *key, const char **toast, GError **error);

static gboolean
use_offer (FitSubject *subject, const char *key, const char **toast, GError **error)
{
  const FitOffer *offer = fit_subject_find_offer (subject, key);

  return offer == NULL || fit_subject_set (subject, offer->field, offer->value, error);
}

static gboolean
move_to_type (FitSubject *subject, const char *key, const char **toast, GError **error)
{
  const FitOverrides *overrides;

  fit_subject_finish_overrides (subject);
  overrides = fit_subject_find_overrides (subject, key);
  *toast = _ ("Value moved to the type");
  return fit_move_to_type (fit_subject_get_document (subject),
                           overrides != NULL ? overrides->occurrences->pdata[0]
                                             : fit_subject_get_only (subject),
                           key, error);
}

static gboolean
apply_to_all (FitSubject *subject, const char *key, const char **toast, GError **error)
{
  *toast = _ ("Value applied to all installed");
  return fit_apply_to_all_installed (fit_subject_get_document (subject),
                                     fit_subject_get_only (subject), key, error);
}

static gboolean
move_all (FitSubject *subject, const char *key, const char **toast, GError **error)
{
  guint count;

  fit_subject_finish_overrides (subject);
  count = g_strv_length ((char **) fit_subject_get_movable (subject));
  if (count == 0)
    return TRUE;
  *toast = count == 1 ? _ ("Value moved to the type") : _ ("Values moved to the type");
  return fit_move_all_to_type (fit_subject_get_document (subject), fit_subject_get_only (subject),
                               error);
}

static gboolean
accept_suggestion (FitSubject *subject, const char *key, const char **toast, GError **error)
{
  const GPtrArray *terminals = fit_subject_get_terminals (subject);
  const FitTerminal *first = terminals->pdata[0];

  if (fit_suggest_kind (fit_subject_get_document (subject), first).kind == NULL)
    return TRUE;
  if (first->role == FIT_ROLE_CANDIDATE)
    *toast = _ ("Assigned to a type of this kind");
  else if (first->type != NULL)
    *toast = _ ("Kind set on the type");
  return fit_accept_suggestions (fit_subject_get_document (subject), terminals, error);
}

static gboolean
fix (FitSubject *subject, const char *target, const char **toast, GError **error)
{
  return fit_fix_apply_target (fit_subject_get_document (subject), target, error);
}

static const struct
{
  const char *name;
  const char *parameter_type;
  Edit edit;
  gboolean takes_several;
} actions[] = {
  { "form.use-offer", "s", use_offer, FALSE },
  { "form.fix", "s", fix, FALSE },
  { "form.move-to-type", "s", move_to_type, FALSE },
  { "form.apply-to-all", "s", apply_to_all, FALSE },
  { "form.move-all", NULL, move_all, FALSE },
  { "form.accept-suggestion", NULL, accept_suggestion, TRUE },
};

/* The button that was pressed is about to go, and the focus must stay in its row. */
static void
keep_focus (GtkRoot *root)
{
  GtkWidget *focus = gtk_root_get_focus (root);
  GtkWidget *row = focus != NULL ? gtk_widget_get_ancestor (focus, FIT_TYPE_FIELD_ROW) : NULL;

  if (row != NULL)
    fit_field_row_focus (FIT_FIELD_ROW (row));
}

static void
run (GtkWidget *view, const char *name, GVariant *parameter)
{
  GtkRoot *root = gtk_widget_get_root (view);
  g_autofree char *key = parameter != NULL ? g_variant_dup_string (parameter, NULL) : NULL;
  g_autoptr (FitSubject) subject = NULL;
  g_autoptr (GError) error = NULL;
  const char *toast = NULL;
  gsize i = 0;

  while (i + 1 < G_N_ELEMENTS (actions) && !g_str_equal (actions[i].name, name))
    i++;
  if (root == NULL || !fit_form_view_commit (FIT_FORM_VIEW (view)))
    return;
  g_set_object (&subject, fit_form_view_get_subject (FIT_FORM_VIEW (view)));
  if (subject == NULL || fit_subject_get_terminals (subject)->len == 0 ||
      (!actions[i].takes_several && fit_subject_get_only (subject) == NULL))
    return;

  keep_focus (root);
  if (!actions[i].edit (subject, key, &toast, &error))
    fit_window_show_error (FIT_WINDOW (root), _ ("Nothing Was Changed"), error->message);
  else if (toast != NULL)
    fit_window_toast_with_undo (FIT_WINDOW (root), toast);
  if (error == NULL && actions[i].edit == accept_suggestion)
    fit_form_view_show_field (FIT_FORM_VIEW (view), FIT_ATTRIBUTE_KIND);
}

void
fit_form_actions_install (GtkWidgetClass *widget_class)
{
  for (gsize i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_class_install_action (widget_class, actions[i].name, actions[i].parameter_type, run);
}
