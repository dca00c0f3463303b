/* The functions of fit-subject.h that edit the document. */

#include "session/fit-subject.h"

#include "model/edit/fit-bulk-edit.h"
#include "model/edit/fit-ref-edit.h"

/* Copies, as the edit refreshes the form that the caller has them from. */
typedef struct
{
  FitField *field;
  FitValue *value;
} Setting;

static void
setting_free (gpointer data)
{
  Setting *setting = data;

  fit_value_free (setting->value);
  fit_field_free (setting->field);
  g_free (setting);
}

static gboolean
set_value (FitTask *task, GError **error)
{
  const Setting *setting = task->data;

  return fit_bulk_edit_set (task->document, task->terminals, setting->field, setting->value, error);
}

static gboolean
revert (FitTask *task, GError **error)
{
  return fit_bulk_edit_revert (task->document, task->terminals, ((Setting *) task->data)->field,
                               error);
}

static gboolean
set_kind (FitTask *task, GError **error)
{
  return fit_bulk_edit_set_kind (task->document, task->terminals, task->argument, task->data,
                                 error);
}

static FitTask
make_task (gboolean (*work) (FitTask *, GError **), const FitField *field, const FitValue *value)
{
  const Setting setting = { fit_field_copy (field), value != NULL ? fit_value_copy (value) : NULL };

  return (FitTask){ .work = work,
                    .data = g_memdup2 (&setting, sizeof setting),
                    .free_data = setting_free };
}

FitTask
fit_subject_make_setting (const GPtrArray *terminals, const FitField *field, const FitValue *value)
{
  FitTask task = make_task (set_value, field, value);

  task.terminals = terminals;
  return task;
}

static FitTask
make_kind_task (const char *kind, const char *own_name)
{
  return (FitTask){
    .work = set_kind, .argument = g_strdup (kind), .data = g_strdup (own_name), .free_data = g_free
  };
}

/* On the first @n_terminals. */
static gboolean
run_here (FitSubject *self, FitTask *task, guint n_terminals, gboolean keeps, GError **error)
{
  g_autoptr (GPtrArray) terminals =
      g_ptr_array_copy ((GPtrArray *) fit_subject_get_terminals (self), NULL, NULL);
  gboolean works;

  g_ptr_array_set_size (terminals, (int) n_terminals);
  task->document = fit_subject_get_document (self);
  task->terminals = terminals;
  fit_document_begin (task->document);
  works = task->work (task, error);
  if (keeps)
    return fit_document_end (task->document, works, error);
  fit_document_rollback (task->document);
  return works;
}

static gboolean
run (FitSubject *self, FitTask task, gboolean is_trial, GError **error)
{
  FitSession *session = fit_subject_get_session (self);
  const GPtrArray *all = fit_subject_get_terminals (self);
  gboolean is_short = all->len <= FIT_JOB_MOST_AT_ONCE;
  /* Even a trial would leave the clone of a long edit out of date. */
  gboolean is_free = !fit_session_is_editing (session) &&
                     fit_subject_get_document (self) == fit_session_get_document (session);
  gboolean works =
      !is_free || run_here (self, &task, is_short ? all->len : 1, is_short && !is_trial, error);

  task.terminals = all;
  if (works && !is_trial && !(is_free && is_short))
    fit_session_run_edit (session, task);
  else
    fit_task_clear (&task);
  return works;
}

gboolean
fit_subject_set (FitSubject *self, const FitField *field, const FitValue *value, GError **error)
{
  return run (self, make_task (set_value, field, value), FALSE, error);
}

gboolean
fit_subject_try (FitSubject *self, const FitField *field, const FitValue *value, GError **error)
{
  return run (self, make_task (set_value, field, value), TRUE, error);
}

gboolean
fit_subject_revert (FitSubject *self, const FitField *field, GError **error)
{
  return run (self, make_task (revert, field, NULL), FALSE, error);
}

gboolean
fit_subject_set_kind (FitSubject *self, const char *kind, const char *own_name, GError **error)
{
  return run (self, make_kind_task (kind, own_name), FALSE, error);
}

gboolean
fit_subject_try_kind (FitSubject *self, const char *kind, const char *own_name, GError **error)
{
  return run (self, make_kind_task (kind, own_name), TRUE, error);
}

typedef struct
{
  FitExternalRef *former;
  FitExternalRef *ref;
} Replacement;

static void
replacement_free (gpointer data)
{
  Replacement *replacement = data;

  g_clear_pointer (&replacement->former, fit_external_ref_free);
  g_clear_pointer (&replacement->ref, fit_external_ref_free);
  g_free (replacement);
}

static gboolean
replace_ref (FitTask *task, GError **error)
{
  const Replacement *replacement = task->data;

  return replacement->former == NULL
             ? fit_ref_edit_add (task->document, task->terminals, replacement->ref, error)
             : fit_ref_edit_replace (task->document, task->terminals, replacement->former,
                                     replacement->ref, error);
}

gboolean
fit_subject_replace_ref (FitSubject *self, const FitExternalRef *former, const FitExternalRef *ref,
                         GError **error)
{
  const Replacement replacement = { former != NULL ? fit_external_ref_copy (former) : NULL,
                                    ref != NULL ? fit_external_ref_copy (ref) : NULL };

  return run (self,
              (FitTask){ .work = replace_ref,
                         .data = g_memdup2 (&replacement, sizeof replacement),
                         .free_data = replacement_free },
              FALSE, error);
}
