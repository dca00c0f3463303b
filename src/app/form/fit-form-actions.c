#include "app/form/fit-form-actions.h"

#include "app/form/fit-field-row.h"
#include "app/form/fit-form-view.h"
#include "app/tidy/fit-tidy.h"
#include "check/fit-fix.h"
#include "model/suggest/fit-suggestion.h"
#include "session/fit-adoption-task.h"

static void
show_refusal (FitSession *session, const GError *error)
{
  fit_session_show_error (session, _ ("Nothing Was Changed"), error->message);
}

static gboolean
move_value (FitTask *task, GError **error)
{
  return fit_override_move_to_type (task->document, task->terminals->pdata[0], task->argument,
                                    error);
}

static gboolean
apply_value (FitTask *task, GError **error)
{
  return fit_override_apply_to_all_installed (task->document, task->terminals->pdata[0],
                                              task->argument, error);
}

static gboolean
accept (FitTask *task, GError **error)
{
  return fit_suggestions_accept (task->document, task->terminals, error);
}

/* For an edit that starts at @terminal and reaches all that are installed of its type. */
static void
run_on_installed (FitSession *session, FitTerminal *terminal, FitTask task)
{
  const FitTerminal *type = terminal->type != NULL ? terminal->type : terminal;
  g_autoptr (GPtrArray) one = g_ptr_array_new ();

  g_ptr_array_add (one, terminal);
  task.terminals = one;
  task.size = type->occurrences != NULL ? type->occurrences->len : 0;
  fit_session_run_edit (session, task);
}

static void
use_offer (FitSession *session, FitSubject *subject, const char *key)
{
  const FitFoundValue *offer = fit_subject_find_offer (subject, key);
  g_autoptr (GError) error = NULL;

  if (offer != NULL && !fit_subject_set (subject, offer->field, offer->value, &error))
    show_refusal (session, error);
}

static void
fix (FitSession *session, FitSubject *subject, const char *target)
{
  g_autoptr (GError) error = NULL;

  if (!fit_fix_apply_target (fit_subject_get_document (subject), target, &error))
    show_refusal (session, error);
}

static void
move_to_type (FitSession *session, FitSubject *subject, const char *key)
{
  const FitOverrides *overrides;

  fit_subject_finish_overrides (subject);
  overrides = fit_subject_find_overrides (subject, key);
  run_on_installed (session,
                    overrides != NULL ? overrides->occurrences->pdata[0]
                                      : fit_subject_get_only (subject),
                    (FitTask){ .work = move_value,
                               .argument = g_strdup (key),
                               .message = g_strdup (_ ("Value moved to the type")) });
}

static void
apply_to_all (FitSession *session, FitSubject *subject, const char *key)
{
  run_on_installed (session, fit_subject_get_only (subject),
                    (FitTask){ .work = apply_value,
                               .argument = g_strdup (key),
                               .message = g_strdup (_ ("Value applied to all installed")) });
}

static void
move_all (FitSession *session, FitSubject *subject, const char *key)
{
  fit_subject_finish_overrides (subject);
  if (*fit_subject_get_movable (subject) != NULL)
    fit_tidy_move_values (session, fit_subject_get_movable (subject));
}

static void
accept_suggestion (FitSession *session, FitSubject *subject, const char *key)
{
  const GPtrArray *terminals = fit_subject_get_terminals (subject);
  const FitTerminal *first = terminals->pdata[0];
  FitDocument *document = fit_subject_get_document (subject);
  FitSuggestion suggestion = fit_suggestion_in_common (document, terminals);
  FitTask edit = { .work = accept, .terminals = terminals };

  if (fit_suggestion_for_terminal (document, first).kind == NULL)
    return;
  if (suggestion.kind != NULL && fit_terminal_all_have_role (terminals, FIT_ROLE_CANDIDATE))
    edit =
        fit_adoption_task_make_for_alike (document, terminals, suggestion.family, suggestion.kind);
  else if (first->type != NULL)
    edit.message = g_strdup (_ ("Kind set on the type"));
  fit_session_run_edit (session, edit);
}

/* What was typed is committed first, after which there may be nothing left to do. */
static const struct
{
  const char *name;
  const char *parameter_type;
  void (*run) (FitSession *session, FitSubject *subject, const char *key);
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
  gsize i = 0;

  while (i + 1 < G_N_ELEMENTS (actions) && !g_str_equal (actions[i].name, name))
    i++;
  if (root == NULL || !FIT_VIEW_GET_IFACE (view)->commit (FIT_VIEW (view)))
    return;
  g_set_object (&subject, fit_form_view_get_subject (FIT_FORM_VIEW (view)));
  if (subject == NULL || fit_subject_get_terminals (subject)->len == 0 ||
      (!actions[i].takes_several && fit_subject_get_only (subject) == NULL))
    return;

  keep_focus (root);
  actions[i].run (fit_subject_get_session (subject), subject, key);
  if (actions[i].run == accept_suggestion)
    fit_form_view_show_field (FIT_FORM_VIEW (view), FIT_ATTRIBUTE_KIND);
}

void
fit_form_actions_install (GtkWidgetClass *widget_class)
{
  for (gsize i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_class_install_action (widget_class, actions[i].name, actions[i].parameter_type, run);
}
