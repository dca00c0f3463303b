#include "model/edit/fit-exporter-property.h"

#include "base/fit-error.h"
#include "base/fit-progress.h"
#include "base/fit-text.h"
#include "ifc/fit-fillers.h"
#include "ifc/fit-properties.h"
#include "model/document/fit-document-private.h"
#include "model/edit/fit-edit.h"
#include "model/form/fit-lookup.h"
#include "model/form/fit-property-details.h"
#include "model/form/fit-repeated-property.h"
#include "model/form/fit-set-writer.h"
#include "schema/fit-value-validate.h"

/* A candidate may well be a lamp or a socket. */
static gboolean
is_reached (const FitTerminal *terminal)
{
  return terminal->role != FIT_ROLE_CANDIDATE;
}

gboolean
fit_exporter_property_is_field (const FitField *field)
{
  return fit_field_is_exporters (field) && field->fact == NULL &&
         field->spec.kind != FIT_VALUE_COMPLEX;
}

static gboolean
check_is_exporters (const FitField *field, GError **error)
{
  g_autofree char *label = NULL;

  if (fit_exporter_property_is_field (field))
    return TRUE;
  label = fit_text_excerpt (fit_field_get_label (field, NULL));
  return fit_fail (error, FIT_ERROR_INVALID, _ ("“%s” is not one of an exporter’s properties."),
                   label);
}

static void
add_names (const FitForm *form, GHashTable *names)
{
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form->stored);

  for (guint i = 0; i < fields->len; i++)
    if (fit_field_is_exporters (fields->pdata[i]))
      g_hash_table_add (names, fit_field_get_full_name (fields->pdata[i]));
}

static void
fail_unknown (const char *name, GHashTable *names, GError **error)
{
  g_autoptr (GPtrArray) known = g_ptr_array_new ();
  g_autofree char *shown = fit_text_printable (name);
  g_autofree char *nearest = NULL;
  GHashTableIter iter;
  gpointer one;

  g_hash_table_iter_init (&iter, names);
  while (g_hash_table_iter_next (&iter, &one, NULL))
    g_ptr_array_add (known, one);
  if (known->len > 0)
    nearest = fit_text_printable (fit_text_nearest (name, known));
  if (nearest != NULL)
    fit_fail (error, FIT_ERROR_NOT_FOUND, _ ("No terminal has the property %s. The nearest is %s."),
              shown, nearest);
  else
    fit_fail (error, FIT_ERROR_NOT_FOUND, "%s", _ ("No terminal has this property."));
}

char *
fit_exporter_property_look_up (FitDocument *document, const char *name, GError **error)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < terminals->len; i++)
    {
      g_autoptr (FitForm) form =
          is_reached (terminals->pdata[i]) ? fit_form_new (document, terminals->pdata[i]) : NULL;
      const FitField *field = form != NULL ? fit_lookup_field (form, name) : NULL;

      if (field != NULL && (field->is_stored || !fit_exporter_property_is_field (field)))
        return check_is_exporters (field, error) ? g_strdup (field->key) : NULL;
      if (form != NULL && fit_lookup_is_ambiguous (form, name))
        {
          fit_lookup_fail_field (document, form, name, error);
          return NULL;
        }
      if (form != NULL)
        add_names (form, names);
    }
  fail_unknown (name, names, error);
  return NULL;
}

static void
holder_free (gpointer data)
{
  FitHolder *self = data;

  fit_field_free (self->field);
  g_free (self->facts);
  g_free (self->title);
  g_free (self->key);
  g_free (self);
}

static void
add_holder (FitExporterProperty *self, FitDocument *document, const FitTerminal *terminal,
            const FitField *field)
{
  FitHolder *holder = g_new (FitHolder, 1);

  *holder = (FitHolder){
    g_strdup (terminal->key),
    g_strdup (fit_terminal_get_title (terminal)),
    fit_terminal_describe (terminal),
    fit_field_copy (field),
    field->irregularities & FIT_IRREGULAR_TWICE &&
        !fit_repeated_property_examine (document, terminal, field).agree,
  };
  self->n_contradictory += holder->is_contradictory;
  g_ptr_array_add (self->holders, holder);
}

static gboolean
read_terminal (FitExporterProperty *self, FitDocument *document, FitTerminal *terminal,
               const char *key, GError **error)
{
  const FitKeyScope scope = fit_key_scope_make (key);
  g_autoptr (GPtrArray) neighbours =
      fit_properties_read_in_scope (fit_document_get_records (document), terminal->record, &scope);
  FitTerminal untyped = *terminal;
  g_autoptr (FitForm) form = NULL;
  const FitField *field;

  /* Its type's value would hide a filler of its own, or that it has none. */
  untyped.type = NULL;
  form = fit_form_new_for_key (document, &untyped, key);
  field = fit_form_find (form->stored, key);
  for (guint i = 0; i < neighbours->len; i++)
    g_hash_table_add (self->neighbours,
                      g_strdup (((const FitStoredProperty *) neighbours->pdata[i])->key));
  if (field != NULL && !check_is_exporters (field, error))
    return FALSE;
  if (field != NULL && field->is_stored)
    add_holder (self, document, terminal, field);
  return TRUE;
}

FitExporterProperty *
fit_exporter_property_read (FitDocument *document, const char *key, GCancellable *cancellable,
                            GError **error)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);
  g_autoptr (FitExporterProperty) self = g_new0 (FitExporterProperty, 1);
  g_autoptr (GHashTable) holding = g_hash_table_new (NULL, NULL);

  self->holders = g_ptr_array_new_with_free_func (holder_free);
  self->neighbours = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];
      guint n_holders = self->holders->len;

      if (!fit_progress_report (cancellable, i, terminals->len, error) ||
          (is_reached (terminal) && !read_terminal (self, document, terminal, key, error)))
        return NULL;
      if (self->holders->len > n_holders)
        g_hash_table_add (holding, terminal);
      else
        self->n_heirs += g_hash_table_contains (holding, terminal->type);
    }
  if (self->holders->len == 0)
    {
      fit_fail (error, FIT_ERROR_NOT_FOUND, "%s", _ ("No terminal has this property."));
      return NULL;
    }
  self->field = ((FitHolder *) self->holders->pdata[0])->field;
  return g_steal_pointer (&self);
}

void
fit_exporter_property_free (FitExporterProperty *self)
{
  g_hash_table_unref (self->neighbours);
  g_ptr_array_unref (self->holders);
  g_free (self);
}

const char *
fit_exporter_property_get_name (const FitExporterProperty *self)
{
  return self->field->path[g_strv_length (self->field->path) - 1];
}

char *
fit_holder_describe_staying (const char *reason)
{
  /* Translators: of a value that is not moved or renamed. %s is a sentence that says why. */
  return g_strdup_printf (_ ("Stays. %s"), reason);
}

const char *
fit_holder_describe_contradiction (void)
{
  return _ ("The file has it more than once here, and the copies differ.");
}

FitTerminal *
fit_holder_find (const FitHolder *self, FitDocument *document, GError **error)
{
  FitTerminal *terminal = fit_document_lookup (document, self->key);

  if (terminal == NULL)
    fit_fail (error, FIT_ERROR_INVALID, "%s",
              _ ("The selected terminals are no longer in the model."));
  return terminal;
}

static FitField *
make_renamed (const FitField *field, const char *name)
{
  guint depth = g_strv_length (field->path);
  g_autofree const char **path = g_memdup2 (field->path, (depth + 1) * sizeof *path);

  path[depth - 1] = name;
  return fit_field_new (FIT_FIELD_PROPERTY, field->set_name, path, &field->spec);
}

gboolean
fit_exporter_property_check_name (const FitExporterProperty *self, FitVersion version,
                                  const char *name, GError **error)
{
  const FitValueSpec spec = { .kind = FIT_VALUE_SINGLE,
                              .type = fit_data_type_find ("IfcIdentifier") };
  g_autoptr (FitValue) value = fit_value_new_text (spec.kind, spec.type, name);
  g_autoptr (FitField) renamed = NULL;
  g_autofree char *full_name = NULL;
  g_autofree char *shown = NULL;

  if (*name == '\0')
    return fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("A property must have a name."));
  if (!fit_value_validate (value, &spec, error))
    return FALSE;
  renamed = make_renamed (self->field, name);
  full_name = fit_field_get_full_name (renamed);
  shown = fit_text_excerpt (name);
  if (renamed->names->built_in != NULL || fit_catalogue_find_property (version, full_name) != NULL)
    return fit_fail (error, FIT_ERROR_INVALID,
                     _ ("“%s” is a standard field of this set. Move the values there instead."),
                     shown);
  return !g_hash_table_contains (self->neighbours, renamed->key) ||
         fit_fail (error, FIT_ERROR_INVALID, _ ("This set has a property “%s” already."), shown);
}

/* As a copy of the record, so that even what Fitout cannot write survives. */
static gboolean
rename_one (FitDocument *document, FitTerminal *terminal, const FitField *field, const char *name,
            GError **error)
{
  FitRecords *records = fit_document_get_records (document);
  g_autoptr (FitField) renamed = make_renamed (field, name);
  g_autofree char *body = fit_records_dup_body (records, field->stored_record);
  g_autoptr (FitValue) label = fit_value_new_label (name);
  FitChange *change = fit_field_make_change (renamed, terminal, NULL, field->stored_value);
  /* Without a value the edit would clear. The record is written in its place. */
  const FitValue *value = field->stored_value != NULL ? field->stored_value : label;

  fit_document_begin (document);
  fit_set_writer_write (records, terminal,
                        &(FitFieldEdit){ renamed, value, TRUE, body, .is_sole = TRUE }, change);
  fit_property_details_note_empty (records, field->stored_record, &change->new_details);
  fit_document_record (document, change);
  if (!fit_document_end (document, TRUE, error))
    return FALSE;
  /* A filler that repeats the old name would pass for a value under the new. */
  return (!field->is_placeholder || fit_fillers_include (value, renamed->names) ||
          fit_edit_restore (document, terminal, renamed, label, error)) &&
         fit_edit_restore (document, terminal, field, NULL, error);
}

/* A NULL @name removes it. */
static gboolean
edit_all (const FitExporterProperty *self, FitDocument *document, const char *name,
          GCancellable *cancellable, GError **error)
{
  gboolean works = TRUE;

  fit_document_begin (document);
  for (guint i = 0; works && i < self->holders->len; i++)
    {
      const FitHolder *holder = self->holders->pdata[i];
      FitTerminal *terminal = fit_holder_find (holder, document, error);

      works = terminal != NULL && fit_progress_report (cancellable, i, self->holders->len, error);
      if (works && name == NULL)
        works = fit_edit_restore (document, terminal, holder->field, NULL, error);
      else if (works && !holder->is_contradictory)
        works = rename_one (document, terminal, holder->field, name, error);
    }
  return fit_document_end (document, works, error);
}

gboolean
fit_exporter_property_rename (const FitExporterProperty *self, FitDocument *document,
                              const char *name, GCancellable *cancellable, GError **error)
{
  return fit_exporter_property_check_name (self, fit_document_get_version (document), name,
                                           error) &&
         edit_all (self, document, name, cancellable, error);
}

gboolean
fit_exporter_property_remove (const FitExporterProperty *self, FitDocument *document,
                              GCancellable *cancellable, GError **error)
{
  return edit_all (self, document, NULL, cancellable, error);
}

char *
fit_exporter_property_describe_done (const FitExporterProperty *self, const char *name)
{
  guint n = self->holders->len - (name != NULL ? self->n_contradictory : 0);
  g_autofree char *shown = fit_text_excerpt (fit_exporter_property_get_name (self));

  return g_strdup_printf (
      name != NULL
          ? fit_ngettext ("Renamed “%s” on %u terminal", "Renamed “%s” on %u terminals", n)
          : fit_ngettext ("Removed “%s” from %u terminal", "Removed “%s” from %u terminals", n),
      shown, n);
}
