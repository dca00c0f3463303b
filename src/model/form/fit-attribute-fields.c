/* A terminal's name, description, kind, element type and tag, as fields. */

#include "model/form/fit-field-sort.h"

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "model/document/fit-kind.h"
#include "schema/fit-labels.h"
#include "schema/fit-value-conform.h"

typedef struct
{
  const char *name;
  FitValueKind kind;
  const char *type;
  const char *label;
  const char *help;
} Attribute;

static const Attribute attributes[] = {
  { FIT_ATTRIBUTE_NAME, FIT_VALUE_SINGLE, "IfcLabel", N_ ("Name"),
    N_ ("What it is called in the model and in schedules.") },
  { FIT_ATTRIBUTE_DESCRIPTION, FIT_VALUE_SINGLE, "IfcText", N_ ("Description"),
    N_ ("Anything more that helps to recognise it.") },
  { FIT_ATTRIBUTE_KIND, FIT_VALUE_ENUMERATED, "IfcLabel", N_ ("Kind"),
    N_ ("What sort of terminal it is. This decides which fields it has.") },
  { FIT_ATTRIBUTE_ELEMENT_TYPE, FIT_VALUE_SINGLE, "IfcLabel", N_ ("Name of the kind"),
    N_ ("What to call its kind where none in the list fits.") },
  { FIT_ATTRIBUTE_TAG, FIT_VALUE_SINGLE, "IfcLabel", N_ ("Tag"),
    N_ ("The number or mark that identifies this one terminal.") },
};

static const Attribute *
find_attribute (const FitField *field)
{
  for (gsize i = 0; i < G_N_ELEMENTS (attributes); i++)
    if (g_str_equal (attributes[i].name, field->name))
      return &attributes[i];
  return NULL;
}

static const char *
get_label (const FitField *field, const FitLanguage *language)
{
  const Attribute *attribute = find_attribute (field);

  return attribute != NULL ? fit_language_translate (language, NULL, attribute->label) : NULL;
}

static const char *
get_help (const FitField *field, const FitLanguage *language)
{
  const Attribute *attribute = find_attribute (field);

  return attribute != NULL ? fit_language_translate (language, NULL, attribute->help) : NULL;
}

static const char *
get_stored_name (const FitTerminal *terminal, const char *name)
{
  return g_str_equal (name, FIT_ATTRIBUTE_ELEMENT_TYPE) ? fit_kind_get_name_attribute (terminal)
                                                        : name;
}

/* Every form has one, and copying it costs less than looking its names up. */
static const FitField *
get_blank_field (const Attribute *attribute)
{
  static FitField *blanks[G_N_ELEMENTS (attributes)];
  FitField **blank = &blanks[attribute - attributes];

  if (g_once_init_enter (blank))
    {
      FitValueSpec spec = { attribute->kind, fit_data_type_find (attribute->type) };

      spec.concept_name = spec.kind == FIT_VALUE_ENUMERATED ? FIT_CONCEPT_KIND : NULL;
      g_once_init_leave (blank, fit_field_new (FIT_FIELD_ATTRIBUTE, NULL,
                                               (const char *[]){ attribute->name, NULL }, &spec));
    }
  return *blank;
}

static FitValue *
read_value (FitRecords *records, const FitTerminal *terminal, const FitField *blank)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, terminal->record);
  const FitValueSpec *spec = &blank->spec;
  g_autofree char *text =
      spec->kind == FIT_VALUE_ENUMERATED
          ? g_strdup (terminal->own_kind)
          : fit_records_dup_text (records, record, get_stored_name (terminal, blank->name));

  return text != NULL && *text != '\0' ? fit_value_new_text (spec->kind, spec->type, text) : NULL;
}

static FitField *
read_field (FitRecords *records, const FitTerminal *terminal, const FitField *blank)
{
  gboolean is_of_kind = fit_kind_has_key (blank->name);
  const FitTerminal *source = is_of_kind ? fit_terminal_get_kind_source (terminal) : terminal;
  FitValue *value = read_value (records, source, blank);
  FitField *field;

  if (value == NULL && !is_of_kind)
    return fit_field_share (blank);
  field = fit_field_copy (blank);
  if (field->spec.kind == FIT_VALUE_ENUMERATED && terminal->family != NULL)
    field->spec.choices = terminal->family->kinds[records->version];
  field->is_read_only = terminal->type != NULL && is_of_kind;
  field->value = value;
  if (source != terminal)
    field->type_value = fit_value_share (value);
  if (!field->is_read_only)
    field->stored_value = fit_value_share (value);
  else if (field->spec.kind == FIT_VALUE_ENUMERATED)
    field->stored_value = read_value (records, terminal, blank);
  field->is_stored = field->stored_value != NULL;
  if (value == NULL)
    return field;

  field->origin = source != terminal ? FIT_ORIGIN_TYPE : FIT_ORIGIN_OWN;
  if (field->spec.choices != NULL &&
      fit_value_spec_find_choice (&field->spec, &value->items[0]) == NULL)
    field->irregularities = FIT_IRREGULAR_VALUE;
  return field;
}

static gboolean
has_attribute (FitRecords *records, const FitTerminal *terminal, const char *name)
{
  if (g_str_equal (name, FIT_ATTRIBUTE_TAG))
    return fit_records_is_a (records, terminal->record, "IfcElement");
  return fit_kind_has_place (terminal) || !fit_kind_has_key (name);
}

static void
read_attributes (FitDocument *document, FitForm *form, const char *key, gboolean with_all_sets)
{
  for (gsize i = 0; i < G_N_ELEMENTS (attributes); i++)
    {
      const char *name = attributes[i].name;

      if ((key == NULL || g_str_equal (key, name)) &&
          has_attribute (fit_document_get_records (document), form->terminal, name))
        g_ptr_array_add (form->attributes,
                         read_field (fit_document_get_records (document), form->terminal,
                                     get_blank_field (&attributes[i])));
    }
}

static gboolean
check_writable (const FitTerminal *terminal, const char *name, const FitValue *value,
                gboolean is_restoring, GError **error)
{
  gboolean clears_own_kind =
      value == NULL && terminal->own_kind != NULL && g_str_equal (name, FIT_ATTRIBUTE_KIND);

  if (fit_kind_has_key (name) && terminal->type != NULL && !is_restoring && !clears_own_kind)
    {
      g_autofree char *type = fit_text_excerpt (fit_terminal_get_title (terminal->type));

      return fit_fail (error, FIT_ERROR_INVALID,
                       _ ("An installed terminal has the kind of its type. Change it on “%s”."),
                       type);
    }
  if (fit_kind_has_key (name) && terminal->role == FIT_ROLE_CANDIDATE)
    return fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("Give this element a type first."));
  if (value != NULL && value->n_items > 1)
    return fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("Choose only one."));
  return TRUE;
}

static void
write_attribute (FitDocument *document, const FitTerminal *terminal, const FitFieldEdit *edit,
                 FitChange *change)
{
  FitRecords *records = fit_document_get_records (document);
  const char *name = edit->field->name;
  const char *text = fit_value_get_text (edit->value);
  char *written;

  change->old_value =
      read_value (records, terminal, get_blank_field (find_attribute (edit->field)));
  if (!check_writable (terminal, name, edit->value, edit->is_restoring, &records->error) ||
      fit_value_equal (change->old_value, edit->value))
    return;

  if (!g_str_equal (name, FIT_ATTRIBUTE_KIND))
    written = fit_records_format_string (text);
  else if (text == NULL && terminal->role != FIT_ROLE_TYPE)
    written = g_strdup ("$");
  else
    written = g_strdup_printf (".%s.", text != NULL ? text : FIT_KIND_NOT_DEFINED);
  fit_records_set_attribute (records, terminal->record, get_stored_name (terminal, name), written);
}

const FitFieldSortInfo fit_attribute_fields = {
  .operation_name = "set-attribute",
  .takes_one_choice = TRUE,
  .get_label = get_label,
  .get_help = get_help,
  .read = read_attributes,
  .write = write_attribute,
};
