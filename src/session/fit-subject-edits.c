/* The functions of fit-subject.h that edit the document. */

#include "session/fit-subject.h"

#include "app/window/fit-window-commands.h"
#include "model/edit/fit-bulk-edit.h"

gboolean
fit_subject_set (FitSubject *self, const FitField *field, const FitValue *value, GError **error)
{
  return fit_edit_set_on_all (fit_subject_get_document (self), fit_subject_get_terminals (self),
                              field, value, error);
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

  return fit_edit_set_on_all (document, terminals, setting->field, setting->value, error);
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

static GPtrArray *
list_first (FitSubject *self)
{
  GPtrArray *first = g_ptr_array_new ();

  g_ptr_array_add (first, fit_subject_get_terminals (self)->pdata[0]);
  return first;
}

gboolean
fit_subject_try (FitSubject *self, const FitField *field, const FitValue *value, GError **error)
{
  g_autoptr (GPtrArray) first = list_first (self);
  gboolean works;

  fit_document_begin (fit_subject_get_document (self));
  works = fit_edit_set_on_all (fit_subject_get_document (self), first, field, value, error);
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

typedef struct
{
  GStrv keys;
  char *kind;
  char *own_name;
} KindSetting;

static gboolean
set_kind_on_keys (FitDocument *document, gpointer data, GCancellable *cancellable, GError **error)
{
  const KindSetting *setting = data;
  g_autoptr (GPtrArray) terminals = fit_look_up_keys (document, setting->keys);

  return fit_edit_set_kind_on_all (document, terminals, setting->kind, setting->own_name, error);
}

static void
kind_setting_free (gpointer data)
{
  KindSetting *setting = data;

  g_free (setting->own_name);
  g_free (setting->kind);
  g_strfreev (setting->keys);
  g_free (setting);
}

gboolean
fit_subject_try_kind (FitSubject *self, const char *kind, const char *own_name, GError **error)
{
  const GPtrArray *terminals = fit_subject_get_terminals (self);
  g_autoptr (GPtrArray) first = list_first (self);
  gboolean works;

  fit_document_begin (fit_subject_get_document (self));
  works = fit_edit_set_kind_on_all (fit_subject_get_document (self),
                                    fit_edit_is_long (terminals->len) ? first : terminals, kind,
                                    own_name, error);
  fit_document_rollback (fit_subject_get_document (self));
  return works;
}

gboolean
fit_subject_set_kind (FitSubject *self, FitWindow *window, const char *kind, const char *own_name,
                      GError **error)
{
  static const FitTask task = { set_kind_on_keys, on_set, kind_setting_free };
  const GPtrArray *terminals = fit_subject_get_terminals (self);
  KindSetting *setting;

  if (window == NULL || !fit_edit_is_long (terminals->len))
    return fit_edit_set_kind_on_all (fit_subject_get_document (self), terminals, kind, own_name,
                                     error);
  if (!fit_subject_try_kind (self, kind, own_name, error))
    return FALSE;
  setting = g_new (KindSetting, 1);
  *setting = (KindSetting){ fit_list_keys (terminals), g_strdup (kind), g_strdup (own_name) };
  fit_window_run_edit (window, terminals->len, &task, setting);
  return TRUE;
}
