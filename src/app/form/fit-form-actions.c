#include "app/form/fit-form-actions.h"

#include "app/form/fit-field-row.h"
#include "app/form/fit-form-view.h"
#include "app/tidy/fit-tidy-jobs.h"
#include "app/window/fit-window-commands.h"
#include "check/fit-fix.h"
#include "model/suggest/fit-suggestion.h"

/* An edit that may reach thousands, and so must be able to run on a clone of the document. */
typedef struct
{
  /* Either of these: on the first of the terminals, or on all. */
  gboolean (*on_first) (FitDocument *document, FitTerminal *terminal, const char *key,
                        GError **error);
  gboolean (*on_all) (FitDocument *document, const GPtrArray *terminals, GError **error);
  GStrv terminal_keys;
  char *field_key;
  const char *toast; /* if it reaches terminals other than those of the form */
} Edit;

static void
conclude (FitWindow *window, const char *toast, const GError *error)
{
  if (error != NULL)
    fit_window_show_error (window, _ ("Nothing Was Changed"), error->message);
  else if (toast != NULL)
    fit_window_toast_with_undo (window, toast);
}

static gboolean
make_edit (FitDocument *document, gpointer data, GCancellable *cancellable, GError **error)
{
  const Edit *edit = data;
  g_autoptr (GPtrArray) terminals = fit_look_up_keys (document, edit->terminal_keys);

  if (edit->on_all != NULL)
    return edit->on_all (document, terminals, error);
  return edit->on_first (document, terminals->pdata[0], edit->field_key, error);
}

static void
on_edited (FitWindow *window, gpointer data, const GError *error)
{
  conclude (window, ((Edit *) data)->toast, error);
}

static void
edit_free (gpointer data)
{
  Edit *edit = data;

  g_free (edit->field_key);
  g_strfreev (edit->terminal_keys);
  g_free (edit);
}

/* Takes what @edit holds. */
static void
run_edit (FitWindow *window, guint size, Edit edit)
{
  static const FitTask task = { make_edit, on_edited, edit_free };

  fit_window_run_edit (window, size, &task, g_memdup2 (&edit, sizeof edit));
}

/* For an edit that starts at @terminal and reaches all that are installed of its type. */
static void
run_on_installed (FitWindow *window, const FitTerminal *terminal, Edit edit)
{
  const FitTerminal *type = terminal->type != NULL ? terminal->type : terminal;

  edit.terminal_keys = g_strdupv ((char *[]){ terminal->key, NULL });
  run_edit (window, type->occurrences != NULL ? type->occurrences->len : 0, edit);
}

static void
use_offer (FitWindow *window, FitSubject *subject, const char *key)
{
  const FitFoundValue *offer = fit_subject_find_offer (subject, key);
  g_autoptr (GError) error = NULL;

  if (offer != NULL && !fit_subject_set (subject, offer->field, offer->value, &error))
    conclude (window, NULL, error);
}

static void
fix (FitWindow *window, FitSubject *subject, const char *target)
{
  g_autoptr (GError) error = NULL;

  if (!fit_fix_apply_target (fit_subject_get_document (subject), target, &error))
    conclude (window, NULL, error);
}

static void
move_to_type (FitWindow *window, FitSubject *subject, const char *key)
{
  const FitOverrides *overrides;

  fit_subject_finish_overrides (subject);
  overrides = fit_subject_find_overrides (subject, key);
  run_on_installed (
      window, overrides != NULL ? overrides->occurrences->pdata[0] : fit_subject_get_only (subject),
      (Edit){ .on_first = fit_move_to_type,
              .field_key = g_strdup (key),
              .toast = _ ("Value moved to the type") });
}

static void
apply_to_all (FitWindow *window, FitSubject *subject, const char *key)
{
  run_on_installed (window, fit_subject_get_only (subject),
                    (Edit){ .on_first = fit_apply_to_all_installed,
                            .field_key = g_strdup (key),
                            .toast = _ ("Value applied to all installed") });
}

static void
move_all (FitWindow *window, FitSubject *subject, const char *key)
{
  fit_subject_finish_overrides (subject);
  if (*fit_subject_get_movable (subject) != NULL)
    fit_ask_to_move_values (window, fit_subject_get_movable (subject));
}

static void
accept_suggestion (FitWindow *window, FitSubject *subject, const char *key)
{
  const GPtrArray *terminals = fit_subject_get_terminals (subject);
  const FitTerminal *first = terminals->pdata[0];
  Edit edit = { .on_all = fit_accept_suggestions };

  if (fit_suggest_kind (fit_subject_get_document (subject), first).kind == NULL)
    return;
  if (first->role == FIT_ROLE_CANDIDATE)
    edit.toast = _ ("Assigned to a type of this kind");
  else if (first->type != NULL)
    edit.toast = _ ("Kind set on the type");
  edit.terminal_keys = fit_list_keys (terminals);
  run_edit (window, terminals->len, edit);
}

/* What was typed is committed first, after which there may be nothing left to do. */
static const struct
{
  const char *name;
  const char *parameter_type;
  void (*run) (FitWindow *window, FitSubject *subject, const char *key);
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
  if (root == NULL || !fit_form_view_commit (FIT_FORM_VIEW (view)))
    return;
  g_set_object (&subject, fit_form_view_get_subject (FIT_FORM_VIEW (view)));
  if (subject == NULL || fit_subject_get_terminals (subject)->len == 0 ||
      (!actions[i].takes_several && fit_subject_get_only (subject) == NULL))
    return;

  keep_focus (root);
  actions[i].run (FIT_WINDOW (root), subject, key);
  if (actions[i].run == accept_suggestion)
    fit_form_view_show_field (FIT_FORM_VIEW (view), FIT_ATTRIBUTE_KIND);
}

void
fit_form_actions_install (GtkWidgetClass *widget_class)
{
  for (gsize i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_class_install_action (widget_class, actions[i].name, actions[i].parameter_type, run);
}
