#include "model/suggest/fit-found-values.h"

#include "base/fit-progress.h"
#include "base/fit-text.h"
#include "ifc/fit-aliases.h"
#include "model/edit/fit-edit.h"
#include "model/form/fit-fact-value.h"
#include "schema/fit-number.h"
#include "schema/fit-value-conform.h"
#include "schema/fit-value-validate.h"

static void
found_value_free (gpointer data)
{
  FitFoundValue *found = data;

  fit_field_free (found->source);
  fit_value_free (found->value);
  fit_field_free (found->field);
  g_free (found->terminal);
  g_free (found);
}

/* The plain number of @source with the alias's unit after it, or NULL if it holds none. */
static char *
add_unit (const FitField *source, const char *unit)
{
  const FitScalar *item = &source->value->items[0];
  g_autofree char *digits = NULL;
  const char *rest = "";
  double number = item->number;

  if (unit == NULL || source->value->kind != FIT_VALUE_SINGLE || item->type->quantity != NULL ||
      item->type->form == FIT_FORM_BOOLEAN ||
      (item->text != NULL &&
       (fit_number_read (item->text, NULL, &number, &rest) != FIT_NUMBER_READ || *rest != '\0')))
    return NULL;
  digits = fit_number_format (number, NULL);
  return g_strjoin (" ", digits, source->unit_name != NULL ? source->unit_name : unit, NULL);
}

/* Exporters write 0 for a number that nobody has entered. */
static gboolean
says_nothing (const FitValue *value)
{
  const FitScalar *item = &value->items[0];

  return item->type != NULL &&
         ((fit_data_type_is_numeric (item->type) && item->number == 0) ||
          g_strcmp0 (item->text, FIT_UNSET_DATE) == 0 || g_strcmp0 (item->text, "P0D") == 0);
}

static FitValue *
convert (const FitField *source, const FitAlias *alias, const FitField *field)
{
  g_autofree char *with_unit = add_unit (source, alias->unit);
  g_autoptr (FitValue) value = NULL;

  if (with_unit != NULL)
    fit_value_parse (&field->spec, with_unit, &(FitNotation){ .decimal_separator = '.' }, &value,
                     NULL);
  else
    value = fit_value_conform (source->value, &field->spec);
  if (value == NULL || says_nothing (value) || says_nothing (source->value) ||
      !fit_value_validate (value, &field->spec, NULL))
    return NULL;
  return g_steal_pointer (&value);
}

/* From the key of a name to the fields of that name that hold something. */
static GHashTable *
index_sources (const GPtrArray *fields)
{
  GHashTable *sources =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);

  for (guint i = 0; i < fields->len; i++)
    {
      FitField *field = fields->pdata[i];
      g_autofree char *key = NULL;

      if (field->definition != NULL || field->origin != FIT_ORIGIN_OWN ||
          !fit_field_is_filled (field))
        continue;
      key = fit_text_key (field->path[g_strv_length (field->path) - 1]);
      if (!g_hash_table_contains (sources, key))
        g_hash_table_insert (sources, g_strdup (key), g_ptr_array_new ());
      g_ptr_array_add (g_hash_table_lookup (sources, key), field);
    }
  return sources;
}

static FitFoundValue *
find_value (const FitTerminal *terminal, const FitField *field, const GArray *aliases,
            GHashTable *sources)
{
  for (guint i = 0; aliases != NULL && i < aliases->len; i++)
    {
      const FitAlias *alias = &g_array_index (aliases, FitAlias, i);
      const GPtrArray *namesakes = g_hash_table_lookup (sources, alias->key);

      for (guint j = 0; namesakes != NULL && j < namesakes->len; j++)
        {
          FitValue *value = convert (namesakes->pdata[j], alias, field);
          FitFoundValue *found;

          if (value == NULL)
            continue;
          found = g_new (FitFoundValue, 1);
          *found = (FitFoundValue){ g_strdup (terminal->key), fit_field_copy (field), value,
                                    fit_field_copy (namesakes->pdata[j]) };
          return found;
        }
    }
  return NULL;
}

GPtrArray *
fit_found_values_list (const FitForm *form)
{
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form);
  g_autoptr (GHashTable) sources = index_sources (fields);
  GPtrArray *all = g_ptr_array_new_with_free_func (found_value_free);

  for (guint i = 0; i < fields->len; i++)
    {
      const FitField *field = fields->pdata[i];
      FitFoundValue *found = NULL;

      if (field->definition != NULL && !fit_field_is_filled (field))
        found = find_value (form->terminal, field, fit_aliases_find (field->spec.concept_name),
                            sources);
      if (found != NULL)
        g_ptr_array_add (all, found);
    }
  return all;
}

struct FitFoundValuesCounter
{
  GHashTable *of_types; /* from a type's key and a field's to the FitValue found */
};

FitFoundValuesCounter *
fit_found_values_counter_new (void)
{
  FitFoundValuesCounter *self = g_new (FitFoundValuesCounter, 1);

  self->of_types =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) fit_value_free);
  return self;
}

void
fit_found_values_counter_free (FitFoundValuesCounter *self)
{
  g_hash_table_unref (self->of_types);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitFoundValuesCounter, fit_found_values_counter_free)

/* Of FitFoundValue: those that the terminal would not inherit. */
static GPtrArray *
list_new_values (FitFoundValuesCounter *self, const FitForm *form)
{
  const FitTerminal *terminal = form->terminal;
  const FitTerminal *type = terminal->type != NULL ? terminal->type : terminal;
  /* A candidate may well be a lamp or a socket. */
  GPtrArray *own =
      terminal->role != FIT_ROLE_CANDIDATE ? fit_found_values_list (form) : g_ptr_array_new ();

  for (guint i = own->len; i-- > 0;)
    {
      FitFoundValue *found = own->pdata[i];
      g_autofree char *key = g_strjoin (" ", type->key, found->field->key, NULL);

      if (fit_value_equal (g_hash_table_lookup (self->of_types, key), found->value))
        g_ptr_array_remove_index (own, i);
      else if (terminal->role == FIT_ROLE_TYPE)
        g_hash_table_insert (self->of_types, g_steal_pointer (&key), fit_value_copy (found->value));
    }
  return own;
}

guint
fit_found_values_counter_add (FitFoundValuesCounter *self, const FitForm *form)
{
  g_autoptr (GPtrArray) own = list_new_values (self, form);

  return own->len;
}

GPtrArray *
fit_found_values_search (FitDocument *document, GCancellable *cancellable, GError **error)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func (found_value_free);
  g_autoptr (FitFoundValuesCounter) counter = fit_found_values_counter_new ();

  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];
      g_autoptr (FitForm) form = NULL;

      if (!fit_progress_report (cancellable, i, terminals->len, error))
        return NULL;
      form = fit_form_new_without_attributes (document, terminal);
      g_ptr_array_extend_and_steal (all, list_new_values (counter, form));
    }
  return g_steal_pointer (&all);
}

gboolean
fit_found_values_accept (FitDocument *document, const GPtrArray *found, guint *n_taken,
                         GError **error)
{
  g_autoptr (FitForm) form = NULL;
  gboolean works = TRUE;

  *n_taken = 0;
  fit_document_begin (document);
  for (guint i = 0; works && i < found->len; i++)
    {
      const FitFoundValue *one = found->pdata[i];
      FitTerminal *terminal = fit_document_lookup (document, one->terminal);
      const FitField *field;

      if (terminal == NULL)
        continue;
      if (form == NULL || form->terminal != terminal)
        {
          g_clear_pointer (&form, fit_form_free);
          form = fit_form_new (document, terminal);
        }
      field = fit_form_find (form, one->field->key);
      if (field == NULL || (field->origin == FIT_ORIGIN_OWN && fit_field_is_filled (field)))
        continue;
      works = fit_edit_set (document, terminal, field, one->value, error);
      ++*n_taken;
    }
  return fit_document_end (document, works, error);
}
