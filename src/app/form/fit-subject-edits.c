/* The functions of fit-subject.h that edit the document. */

#include "app/form/fit-subject.h"

#include "app/window/fit-window-commands.h"
#include "model/fit-bulk-edit.h"

static gboolean
set_on (FitDocument *document, const GPtrArray *terminals, const FitField *field,
        const FitValue *value, GError **error)
{
  /* The edit refreshes the form, which frees the field that the caller holds. */
  G_GNUC_UNUSED g_autoptr (FitField) kept = fit_field_copy (field);

  if (kept->is_mixed && value != NULL && value->kind == FIT_VALUE_BOUNDED)
    return fit_edit_set_limits_on_all (document, terminals, kept, value, error);
  return fit_edit_set_on_all (document, terminals, kept, value, error);
}

gboolean
fit_subject_set (FitSubject *self, const FitField *field, const FitValue *value, GError **error)
{
  return set_on (fit_subject_get_document (self), fit_subject_get_terminals (self), field, value,
                 error);
}

typedef struct
{
  GStrv keys;
  FitField *field;
  FitValue *value;
} Setting;

static gboolean
set_on_keys (FitDocument *document, gpointer data, GCancellable *cancellable, GError **error)
{
  const Setting *setting = data;
  g_autoptr (GPtrArray) terminals = fit_look_up_keys (document, setting->keys);

  return set_on (document, terminals, setting->field, setting->value, error);
}

static gboolean
revert_on_keys (FitDocument *document, gpointer data, GCancellable *cancellable, GError **error)
{
  const Setting *setting = data;
  g_autoptr (GPtrArray) terminals = fit_look_up_keys (document, setting->keys);

  return fit_edit_revert_on_all (document, terminals, setting->field, error);
}

static void
on_set (FitWindow *window, gpointer data, const GError *error)
{
  if (error != NULL)
    fit_window_show_error (window, _ ("Nothing Was Changed"), error->message);
}

static void
setting_free (gpointer data)
{
  Setting *setting = data;

  fit_value_free (setting->value);
  fit_field_free (setting->field);
  g_strfreev (setting->keys);
  g_free (setting);
}

static void
run_setting (FitSubject *self, FitWindow *window, const FitTask *task, const FitField *field,
             const FitValue *value)
{
  Setting *setting = g_new (Setting, 1);

  *setting = (Setting){ fit_list_keys (fit_subject_get_terminals (self)), fit_field_copy (field),
                        value != NULL ? fit_value_copy (value) : NULL };
  fit_window_run_edit (window, fit_subject_get_terminals (self)->len, task, setting);
}

gboolean
fit_subject_set_soon (FitSubject *self, FitWindow *window, const FitField *field,
                      const FitValue *value, GError **error)
{
  static const FitTask task = { set_on_keys, on_set, setting_free };

  if (window == NULL || !fit_edit_is_long (fit_subject_get_terminals (self)->len))
    return fit_subject_set (self, field, value, error);
  if (!fit_subject_try (self, field, value, error))
    return FALSE;
  run_setting (self, window, &task, field, value);
  return TRUE;
}

gboolean
fit_subject_try (FitSubject *self, const FitField *field, const FitValue *value, GError **error)
{
  g_autoptr (GPtrArray) first = g_ptr_array_new ();
  gboolean works;

  g_ptr_array_add (first, fit_subject_get_terminals (self)->pdata[0]);
  fit_document_begin (fit_subject_get_document (self));
  works = set_on (fit_subject_get_document (self), first, field, value, error);
  fit_document_rollback (fit_subject_get_document (self));
  return works;
}

gboolean
fit_subject_revert (FitSubject *self, FitWindow *window, const FitField *field, GError **error)
{
  static const FitTask task = { revert_on_keys, on_set, setting_free };
  g_autoptr (FitField) kept = fit_field_copy (field);

  if (window == NULL || !fit_edit_is_long (fit_subject_get_terminals (self)->len))
    return fit_edit_revert_on_all (fit_subject_get_document (self),
                                   fit_subject_get_terminals (self), kept, error);
  run_setting (self, window, &task, kept, NULL);
  return TRUE;
}

static gboolean
set_attribute (FitSubject *self, const FitForm *form, const char *name, const char *text,
               GError **error)
{
  const FitField *field = fit_form_find (form, name);
  g_autoptr (FitValue) value = fit_value_new_text (field->spec.kind, field->spec.type, text);

  return fit_subject_set (self, field, value, error);
}

gboolean
fit_subject_set_kind (FitSubject *self, const char *kind, const char *own_name, GError **error)
{
  g_autoptr (FitForm) form =
      fit_form_new (fit_subject_get_document (self), fit_subject_get_terminals (self)->pdata[0]);

  fit_document_begin (fit_subject_get_document (self));
  if ((own_name == NULL ||
       set_attribute (self, form, FIT_ATTRIBUTE_ELEMENT_TYPE, own_name, error)) &&
      set_attribute (self, form, FIT_ATTRIBUTE_KIND, kind, error))
    return fit_document_commit (fit_subject_get_document (self), error);
  fit_document_rollback (fit_subject_get_document (self));
  return FALSE;
}
