#include "app/form/fit-subject.h"

#include "base/fit-text.h"
#include "model/fit-edit.h"

struct _FitSubject
{
  GObject parent_instance;
  FitDocument *document;
  FitTerminal *terminal;
  FitNotation notation;
};

G_DEFINE_FINAL_TYPE (FitSubject, fit_subject, G_TYPE_OBJECT)

static void
fit_subject_finalize (GObject *object)
{
  g_object_unref (FIT_SUBJECT (object)->document);
  G_OBJECT_CLASS (fit_subject_parent_class)->finalize (object);
}

static void
fit_subject_class_init (FitSubjectClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_subject_finalize;
}

static void
fit_subject_init (FitSubject *self)
{
}

FitSubject *
fit_subject_new (FitDocument *document, const GPtrArray *terminals, FitUnitSystem units)
{
  FitSubject *self = g_object_new (FIT_TYPE_SUBJECT, NULL);

  self->document = g_object_ref (document);
  self->terminal = terminals->pdata[0];
  self->notation = (FitNotation){
    .language = fit_language_get_current (), .units = units, .unit_is_named = TRUE, .rounded = TRUE
  };
  return self;
}

FitDocument *
fit_subject_get_document (FitSubject *self)
{
  return self->document;
}

FitTerminal *
fit_subject_get_terminal (FitSubject *self)
{
  return self->terminal;
}

const FitNotation *
fit_subject_get_notation (FitSubject *self)
{
  return &self->notation;
}

FitForm *
fit_subject_make_form (FitSubject *self)
{
  return fit_form_new (self->document, self->terminal);
}

char *
fit_subject_quote_value (FitSubject *self, const FitField *field, const FitValue *value)
{
  FitNotation notation = self->notation;
  g_autofree char *text = NULL;

  notation.unit_is_named = FALSE;
  text = fit_value_format (&field->spec, value, &notation);
  return fit_text_excerpt (text);
}

gboolean
fit_subject_has_changed (FitSubject *self, const FitField *field)
{
  return fit_change_set_find (fit_document_get_unsaved_changes (self->document),
                              self->terminal->key, field->key) != NULL;
}

gboolean
fit_subject_set (FitSubject *self, const FitField *field, const FitValue *value, GError **error)
{
  /* The edit refreshes the form, which frees the field that the caller holds. */
  g_autoptr (FitField) kept = fit_field_copy (field);

  return fit_edit_set (self->document, self->terminal, kept, value, error);
}

gboolean
fit_subject_try (FitSubject *self, const FitField *field, const FitValue *value, GError **error)
{
  gboolean works;

  fit_document_begin (self->document);
  works = fit_subject_set (self, field, value, error);
  fit_document_rollback (self->document);
  return works;
}

gboolean
fit_subject_revert (FitSubject *self, const FitField *field, GError **error)
{
  g_autoptr (FitField) kept = fit_field_copy (field);

  return fit_edit_revert (self->document, self->terminal, kept, error);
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
  g_autoptr (FitForm) form = fit_subject_make_form (self);

  fit_document_begin (self->document);
  if ((own_name == NULL ||
       set_attribute (self, form, FIT_ATTRIBUTE_ELEMENT_TYPE, own_name, error)) &&
      set_attribute (self, form, FIT_ATTRIBUTE_KIND, kind, error))
    return fit_document_commit (self->document, error);
  fit_document_rollback (self->document);
  return FALSE;
}

gboolean
fit_field_is_attribute (const FitField *field, const char *name)
{
  return field->set_name == NULL && g_str_equal (field->name, name);
}
