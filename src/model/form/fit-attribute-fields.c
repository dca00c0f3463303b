#include "model/form/fit-attribute-fields.h"

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "model/document/fit-document-private.h"
#include "schema/fit-conform.h"
#include "schema/fit-labels.h"

/* An occurrence names a kind of its own in its ObjectType. */
static const char *
get_stored_name (const FitTerminal *terminal, const char *name)
{
  return terminal->role != FIT_ROLE_TYPE && g_str_equal (name, FIT_ATTRIBUTE_ELEMENT_TYPE)
             ? "ObjectType"
             : name;
}

static FitValueSpec
make_spec (FitRecords *records, const FitTerminal *terminal, const char *name)
{
  FitValueSpec spec = {
    .kind = FIT_VALUE_SINGLE,
    .type =
        fit_data_type_find (g_str_equal (name, FIT_ATTRIBUTE_DESCRIPTION) ? "IfcText" : "IfcLabel"),
  };

  if (g_str_equal (name, FIT_ATTRIBUTE_KIND))
    {
      spec.kind = FIT_VALUE_ENUMERATED;
      spec.choices = terminal->family != NULL ? terminal->family->kinds[records->version] : NULL;
      spec.concept_name = FIT_CONCEPT_KIND;
    }
  return spec;
}

static FitValue *
read_value (FitRecords *records, const FitTerminal *terminal, const char *name)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, terminal->record);
  FitValueSpec spec = make_spec (records, terminal, name);
  g_autofree char *text =
      spec.kind == FIT_VALUE_ENUMERATED
          ? g_strdup (terminal->own_kind)
          : fit_records_dup_text (records, record, get_stored_name (terminal, name));

  return text != NULL && *text != '\0' ? fit_value_new_text (spec.kind, spec.type, text) : NULL;
}

static FitField *
read_field (FitRecords *records, const FitTerminal *terminal, const char *name)
{
  FitValueSpec spec = make_spec (records, terminal, name);
  FitField *field = fit_field_new (NULL, (const char *[]){ name, NULL }, &spec);
  const FitTerminal *source =
      fit_field_key_is_about_kind (name) ? fit_terminal_get_kind_source (terminal) : terminal;

  field->is_read_only = terminal->type != NULL && fit_field_key_is_about_kind (name);
  field->value = read_value (records, source, name);
  if (source != terminal)
    field->type_value = fit_value_share (field->value);
  if (!field->is_read_only)
    field->stored_value = fit_value_share (field->value);
  else if (spec.kind == FIT_VALUE_ENUMERATED)
    field->stored_value = read_value (records, terminal, name);
  field->is_stored = field->stored_value != NULL;
  if (field->value == NULL)
    return field;

  field->origin = source != terminal ? FIT_ORIGIN_TYPE : FIT_ORIGIN_OWN;
  if (spec.choices != NULL && fit_find_choice (&spec, &field->value->items[0]) == NULL)
    field->irregularities = FIT_IRREGULAR_VALUE;
  return field;
}

GPtrArray *
fit_read_attributes (FitRecords *records, const FitTerminal *terminal, const char *key)
{
  static const char *const names[] = {
    FIT_ATTRIBUTE_NAME,
    FIT_ATTRIBUTE_DESCRIPTION,
    FIT_ATTRIBUTE_KIND,
    FIT_ATTRIBUTE_ELEMENT_TYPE,
  };
  GPtrArray *fields = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_field_free);

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    if ((key == NULL || g_str_equal (key, names[i])) &&
        (terminal->role != FIT_ROLE_CANDIDATE || !fit_field_key_is_about_kind (names[i])))
      g_ptr_array_add (fields, read_field (records, terminal, names[i]));
  return fields;
}

static gboolean
check_writable (const FitTerminal *terminal, const char *name, const FitValue *value,
                gboolean is_restoring, GError **error)
{
  gboolean clears_own_kind =
      value == NULL && terminal->own_kind != NULL && g_str_equal (name, FIT_ATTRIBUTE_KIND);

  if (fit_field_key_is_about_kind (name) && terminal->type != NULL && !is_restoring &&
      !clears_own_kind)
    {
      g_autofree char *type = fit_text_excerpt (fit_terminal_get_title (terminal->type));

      return fit_fail (error, FIT_ERROR_INVALID,
                       _ ("An installed terminal has the kind of its type. Change it on “%s”."),
                       type);
    }
  if (fit_field_key_is_about_kind (name) && terminal->role == FIT_ROLE_CANDIDATE)
    return fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("Give this element a type first."));
  if (value != NULL && value->n_items > 1)
    return fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("Choose only one."));
  return TRUE;
}

FitValue *
fit_write_attribute (FitRecords *records, const FitTerminal *terminal, const char *name,
                     const FitValue *value, gboolean is_restoring)
{
  FitValue *old = read_value (records, terminal, name);
  const char *text = fit_value_get_text (value);
  char *written;

  if (!check_writable (terminal, name, value, is_restoring, &records->error) ||
      fit_value_equal (old, value))
    return old;

  if (!g_str_equal (name, FIT_ATTRIBUTE_KIND))
    written = fit_string_text (text);
  else if (text == NULL && terminal->role != FIT_ROLE_TYPE)
    written = g_strdup ("$");
  else
    written = g_strdup_printf (".%s.", text != NULL ? text : FIT_KIND_NOT_DEFINED);
  fit_records_set_attribute (records, terminal->record, get_stored_name (terminal, name), written);
  return old;
}

void
fit_drop_own_kind (FitDocument *document, const FitTerminal *terminal)
{
  FitRecords *records = fit_document_get_model (document);
  /* No terminal has one in IFC2X3, where that of another entity may be required. */
  g_autoptr (FitStepRecord) record =
      records->version >= FIT_IFC4 ? fit_records_get (records, terminal->record) : NULL;
  g_autofree char *stored = fit_records_dup_enumeration (records, record, FIT_ATTRIBUTE_KIND);
  g_autoptr (FitValue) old = NULL;

  if (stored == NULL)
    return;
  old = read_value (records, terminal, FIT_ATTRIBUTE_KIND);
  fit_records_set_attribute (records, terminal->record, FIT_ATTRIBUTE_KIND, g_strdup ("$"));
  if (old != NULL)
    fit_document_record (
        document, fit_change_new (FIT_CHANGE_SET_ATTRIBUTE, terminal->key, terminal->name, NULL,
                                  (const char *[]){ FIT_ATTRIBUTE_KIND, NULL }, old, NULL));
}

gboolean
fit_check_kind_is_named (FitRecords *records, const FitTerminal *terminal, GError **error)
{
  g_autoptr (FitValue) name = read_value (records, terminal, FIT_ATTRIBUTE_ELEMENT_TYPE);

  return name != NULL || g_strcmp0 (terminal->own_kind, FIT_KIND_USER_DEFINED) != 0 ||
         fit_fail (error, FIT_ERROR_INVALID, "%s",
                   _ ("The kind “Other” (USERDEFINED) needs a name of its own (ElementType)."));
}
