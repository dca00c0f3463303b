#include "cli/fit-cli-terminal-json.h"

#include "cli/fit-print.h"
#include "model/form/fit-ref-fields.h"
#include "model/suggest/fit-suggestion.h"

/* Enough for any file's own digits, and few enough to hide the noise of converting. */
#define DIGITS 14

static void
add_item (FitJsonWriter *json, const char *name, const FitScalar *item)
{
  if (item->type == NULL || item->text != NULL)
    fit_json_writer_add_string (json, name, item->text);
  else if (item->type->form == FIT_FORM_BOOLEAN)
    fit_json_writer_add_boolean (json, name, item->number != 0);
  else
    fit_json_writer_add_number (
        json, name,
        item->is_converted ? fit_scale_from_si (FIT_SCALE_SI, item->number, DIGITS) : item->number);
}

void
fit_cli_terminal_json_add_value (FitJsonWriter *json, const char *name, const FitValue *value)
{
  if (value == NULL)
    fit_json_writer_add_string (json, name, NULL);
  else if (value->kind == FIT_VALUE_SINGLE || value->kind == FIT_VALUE_REFERENCE)
    add_item (json, name, &value->items[0]);
  else if (value->kind == FIT_VALUE_BOUNDED)
    {
      fit_json_writer_begin_object (json, name);
      add_item (json, "lower", &value->items[0]);
      add_item (json, "upper", &value->items[1]);
      fit_json_writer_end_object (json);
    }
  else
    {
      fit_json_writer_begin_array (json, name);
      for (guint i = 0; i < value->n_items; i++)
        {
          if (value->kind == FIT_VALUE_TABLE && i % 2 == 0)
            fit_json_writer_begin_array (json, NULL);
          add_item (json, NULL, &value->items[i]);
          if (value->kind == FIT_VALUE_TABLE && i % 2 == 1)
            fit_json_writer_end_array (json);
        }
      fit_json_writer_end_array (json);
    }
}

/* That of the value as it stands, which for a plain number is none, whatever the standard wants. */
static const char *
get_unit (const FitField *field, guint column)
{
  const FitValue *value = field->value;
  const FitDataType *type =
      value == NULL ? fit_value_spec_get_item_type (&field->spec, column) : NULL;

  for (guint i = column; value != NULL && type == NULL && i < value->n_items;
       i += value->kind == FIT_VALUE_TABLE ? 2 : 1)
    type = value->items[i].type;
  return type != NULL && type->quantity != NULL ? type->quantity->si_symbol : NULL;
}

static void
add_meaning (FitJsonWriter *json, const FitField *field)
{
  static const char *const origins[] = { [FIT_ORIGIN_OWN] = "own", [FIT_ORIGIN_TYPE] = "type" };
  FitValueKind kind = field->value != NULL ? field->value->kind : field->spec.kind;
  g_autofree char *note = fit_field_describe_irregularities (field);

  fit_json_writer_add_string (json, "label", fit_field_get_label (field, NULL));
  fit_cli_terminal_json_add_value (json, "value", field->value);
  /* Beside the value, whose shape scripts rely on. */
  if (fit_value_get_set_point (field->value) != NULL)
    add_item (json, "set_point", fit_value_get_set_point (field->value));
  fit_json_writer_add_string (json, "unit", get_unit (field, 0));
  if (kind == FIT_VALUE_TABLE)
    fit_json_writer_add_string (json, "second_unit", get_unit (field, 1));
  fit_json_writer_add_string (json, "origin", origins[field->origin]);
  if (field->is_placeholder)
    fit_json_writer_add_boolean (json, "placeholder", TRUE);
  if (note != NULL)
    fit_json_writer_add_string (json, "note", note);
}

static void
add_property (FitJsonWriter *json, const FitField *field)
{
  fit_json_writer_begin_object (json, NULL);
  fit_json_writer_add_string (json, "set", field->set_name);
  fit_json_writer_add_string (json, "name", field->name);
  add_meaning (json, field);
  fit_json_writer_end_object (json);
}

/* Only those with a value, as most terminals have few. */
static void
add_facts (FitJsonWriter *json, const FitForm *form)
{
  const GPtrArray *facts = fit_fact_table_list ();
  g_autoptr (GHashTable) fields = fit_form_index (form);

  fit_json_writer_begin_object (json, "facts");
  for (guint i = 0; i < facts->len; i++)
    {
      const FitFact *fact = facts->pdata[i];
      const FitField *field = g_hash_table_lookup (fields, fact->key);

      if (field == NULL || !fit_field_is_filled (field))
        continue;
      fit_json_writer_begin_object (json, fact->name);
      add_meaning (json, field);
      fit_json_writer_end_object (json);
    }
  fit_json_writer_end_object (json);
}

static void
add_refs (FitJsonWriter *json, FitDocument *document, const FitTerminal *terminal, FitRefSort sort)
{
  g_autoptr (GPtrArray) refs = fit_ref_fields_list (document, terminal, sort);

  fit_json_writer_begin_array (json, sort == FIT_REF_DOCUMENT ? "documents" : "classifications");
  for (guint i = 0; i < refs->len; i++)
    {
      const FitExternalRef *ref = refs->pdata[i];

      fit_json_writer_begin_object (json, NULL);
      if (sort == FIT_REF_CLASSIFICATION)
        {
          fit_json_writer_add_string (json, "system", ref->system);
          fit_json_writer_add_string (json, "code", ref->code);
        }
      fit_json_writer_add_string (json, "name", ref->name);
      if (sort == FIT_REF_DOCUMENT)
        fit_json_writer_add_string (json, "location", ref->location);
      fit_json_writer_end_object (json);
    }
  fit_json_writer_end_array (json);
}

static void
add_form (FitJsonWriter *json, FitDocument *document, FitTerminal *terminal)
{
  g_autoptr (FitForm) form = fit_form_new (document, terminal);
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form->stored);

  for (FitRefSort sort = 0; sort < FIT_N_REF_SORTS; sort++)
    add_refs (json, document, terminal, sort);
  fit_json_writer_begin_array (json, "properties");
  for (guint i = 0; i < fields->len; i++)
    add_property (json, fields->pdata[i]);
  for (guint i = 0; i < form->joined->len; i++)
    if (((FitField *) form->joined->pdata[i])->places == NULL)
      add_property (json, ((FitField *) form->joined->pdata[i])->home);
  fit_json_writer_end_array (json);
  add_facts (json, form);
}

static void
add_systems (FitJsonWriter *json, const char *const *systems)
{
  fit_json_writer_begin_array (json, "systems");
  for (; *systems != NULL; systems++)
    fit_json_writer_add_string (json, NULL, *systems);
  fit_json_writer_end_array (json);
}

void
fit_cli_terminal_json_add (FitJsonWriter *json, FitDocument *document, const GPtrArray *terminals,
                           gboolean with_properties)
{
  fit_json_writer_add_string (json, "schema",
                              fit_version_get_name (fit_document_get_version (document)));
  fit_json_writer_add_string (json, "file_schema", fit_document_get_schema_name (document));
  fit_json_writer_add_string (json, "guessed_encoding",
                              fit_document_get_guessed_encoding (document));
  fit_json_writer_begin_array (json, "terminals");
  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];
      const FitPlace *room = fit_terminal_get_room (terminal);

      fit_json_writer_begin_object (json, NULL);
      fit_json_writer_add_string (json, "id", terminal->global_id);
      fit_json_writer_add_string (json, "role", fit_role_get_name (terminal->role));
      fit_json_writer_add_string (json, "entity", terminal->entity);
      fit_json_writer_add_string (json, "name", terminal->name);
      fit_json_writer_add_string (json, "description", terminal->description);
      fit_json_writer_add_string (json, "tag", terminal->tag);
      fit_json_writer_add_string (json, "kind", fit_terminal_get_kind (terminal));
      fit_json_writer_add_string (json, "suggested_kind",
                                  fit_suggestion_for_terminal (document, terminal).kind);
      fit_json_writer_add_string (json, "type",
                                  terminal->type != NULL ? terminal->type->global_id : NULL);
      if (terminal->generic_type != NULL)
        {
          fit_json_writer_add_string (json, "generic_type", terminal->generic_type->global_id);
          fit_json_writer_add_string (json, "generic_type_name", terminal->generic_type->name);
        }
      fit_json_writer_add_string (json, "storey", fit_place_get_name (terminal->storey));
      fit_json_writer_add_string (json, "space", fit_place_get_name (room));
      fit_json_writer_add_boolean (json, "space_is_inferred", room != terminal->space);
      fit_json_writer_add_string (json, "space_description",
                                  room != NULL ? room->description : NULL);
      add_systems (json, fit_document_get_systems (document, terminal));
      if (with_properties)
        add_form (json, document, terminal);
      fit_json_writer_end_object (json);
      fit_print_verbatim (json->out);
    }
  fit_json_writer_end_array (json);
}

void
fit_cli_terminal_json_print (FitDocument *document, const GPtrArray *terminals,
                             gboolean with_properties)
{
  g_autoptr (GString) text = g_string_new (NULL);
  FitJsonWriter json = { .out = text, .broken_depth = with_properties ? 4 : 2 };

  fit_json_writer_begin_object (&json, NULL);
  fit_cli_terminal_json_add (&json, document, terminals, with_properties);
  fit_json_writer_end_object (&json);
  fit_print_verbatim (text);
}
