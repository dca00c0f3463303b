#include "tables/cobie/fit-cobie-details.h"

#include <string.h>

#include "ifc/fit-properties.h"
#include "ifc/fit-ref-reader.h"
#include "ifc/fit-systems.h"
#include "model/form/fit-ref-fields.h"

/* What each of a system's rows says. */
typedef struct
{
  const char *name;
  char *category;
  char *description;
  char *global_id;
  const char *entity;
  const FitCobieOrigin *origin;
  const char *last_component;
} System;

struct FitCobieDetails
{
  FitCobieBook *book;
  FitCobieContacts *contacts;
  FitRecords *records;
  const FitUnit *length;
  gboolean has_systems;
  GHashTable *systems;         /* System, by its record */
  GHashTable *by_relationship; /* likewise, as a relationship may list thousands */
  const char *component;       /* whose systems are being added */
  guint n_left_out;
};

/* These have no column, but are worth handing over. */
static const char *const keys_of_attributes[] = { FIT_ATTRIBUTE_TAG, FIT_KEY_CLASSIFICATION };

static void
system_free (gpointer data)
{
  System *system = data;

  g_free (system->global_id);
  g_free (system->description);
  g_free (system->category);
  g_free (system);
}

FitCobieDetails *
fit_cobie_details_new (FitCobieBook *book, FitCobieContacts *contacts, FitDocument *document)
{
  FitCobieDetails *self = g_new (FitCobieDetails, 1);

  *self = (FitCobieDetails){
    .book = book,
    .contacts = contacts,
    .records = fit_document_get_records (document),
    .length = fit_cobie_cells_get_length_unit (document),
    .has_systems = fit_document_has_systems (document),
    .systems = g_hash_table_new_full (NULL, NULL, NULL, system_free),
    .by_relationship = g_hash_table_new (NULL, NULL),
  };
  return self;
}

void
fit_cobie_details_free (FitCobieDetails *self)
{
  g_hash_table_unref (self->by_relationship);
  g_hash_table_unref (self->systems);
  g_free (self);
}

/* Its classification, or else what sort of system it says it is. */
static char *
read_category (FitRecords *records, const FitStepRecord *system)
{
  char *category = fit_cobie_cells_dup_category (records, system->id);
  g_autofree char *sort = fit_records_dup_text (records, system, "ObjectType");
  g_autofree char *kind = fit_records_dup_enumeration (records, system, "PredefinedType");

  if (category == NULL)
    category = fit_cobie_cells_make_text (sort);
  if (category == NULL && kind != NULL && !g_str_has_suffix (kind, "DEFINED"))
    category = g_steal_pointer (&kind);
  return category;
}

static System *
read_system (FitCobieDetails *self, guint64 id, const char *name)
{
  g_autoptr (FitStepRecord) record = fit_records_get (self->records, id);
  System *system = g_new (System, 1);

  *system = (System){
    .category = read_category (self->records, record),
    .description = fit_records_dup_text (self->records, record, "Description"),
    .global_id = fit_records_dup_text (self->records, record, "GlobalId"),
    .entity = fit_entity_get_name (fit_records_get_entity (self->records, id)),
    .origin = fit_cobie_contacts_get_origin (self->contacts, self->records, id),
  };
  /* COBie knows a system by its name and its category together. */
  system->name = fit_cobie_book_claim_name (self->book, FIT_COBIE_SYSTEM, system->category, name);
  return system;
}

static System *
obtain_system (FitCobieDetails *self, const char *name, guint64 relationship)
{
  System *system = g_hash_table_lookup (self->by_relationship, FIT_STEP_ID_KEY (relationship));
  g_autoptr (FitStepRecord) record = NULL;
  guint64 id;

  if (system != NULL)
    return system;
  record = fit_records_get (self->records, relationship);
  id = fit_records_get_id (self->records, record, "RelatingGroup");
  if (!g_hash_table_contains (self->systems, FIT_STEP_ID_KEY (id)))
    g_hash_table_insert (self->systems, FIT_STEP_ID_KEY (id), read_system (self, id, name));
  system = g_hash_table_lookup (self->systems, FIT_STEP_ID_KEY (id));
  g_hash_table_insert (self->by_relationship, FIT_STEP_ID_KEY (relationship), system);
  return system;
}

/* A row for each component, as one cell could not list those of a large system. */
static void
add_system (const char *name, guint64 relationship, gpointer data)
{
  FitCobieDetails *self = data;
  System *system = obtain_system (self, name, relationship);
  FitCobieRow row;

  if (system->last_component == self->component)
    return;
  system->last_component = self->component;
  row = fit_cobie_book_add_row (self->book, FIT_COBIE_SYSTEM);
  fit_cobie_row_set (row, "Name", system->name);
  fit_cobie_row_set (row, "Category", system->category);
  fit_cobie_row_set (row, "ComponentNames", self->component);
  fit_cobie_row_set (row, "Description", system->description);
  fit_cobie_origin_write (system->origin, row, system->entity, system->global_id);
}

void
fit_cobie_details_add_systems (FitCobieDetails *self, const FitCobieOwner *component)
{
  self->component = component->name;
  if (self->has_systems)
    fit_systems_visit (self->records, component->form->terminal->record, add_system, self);
}

static FitCobieRow
add_row (FitCobieDetails *self, FitCobieSheet sheet, const FitCobieOwner *owner, const char *name)
{
  FitCobieRow row = fit_cobie_book_add_row (self->book, sheet);

  fit_cobie_row_set (row, "Name", name);
  fit_cobie_row_set (row, "SheetName", fit_cobie_columns_get_sheet_name (owner->sheet));
  fit_cobie_row_set (row, "RowName", owner->name);
  return row;
}

static const char *
claim_name (FitCobieDetails *self, FitCobieSheet sheet, const FitCobieOwner *owner,
            const char *wanted)
{
  g_autofree char *scope = g_strdup_printf ("%u %s", owner->sheet, owner->name);

  return fit_cobie_book_claim_name (self->book, sheet, scope, wanted);
}

/* An address stays whole, so that it can be opened from its cell. */
static void
write_location (FitCobieRow row, const char *location)
{
  const char *slash = strstr (location, "://") == NULL ? strrchr (location, '/') : NULL;

  if (slash == NULL || slash == location || slash[1] == '\0')
    {
      fit_cobie_row_set (row, "File", location);
      return;
    }
  fit_cobie_row_take (row, "Directory", g_strndup (location, slash - location));
  fit_cobie_row_set (row, "File", slash + 1);
}

void
fit_cobie_details_add_documents (FitCobieDetails *self, const FitCobieOwner *owner)
{
  const FitTerminal *terminal = owner->form->terminal;
  g_autoptr (GPtrArray) documents =
      fit_ref_reader_list (self->records, FIT_REF_DOCUMENT, terminal->record);

  for (guint i = 0; i < documents->len; i++)
    {
      const FitExternalRef *document = documents->pdata[i];
      g_autofree char *title = fit_external_ref_dup_title (document);
      FitCobieRow row = add_row (self, FIT_COBIE_DOCUMENT, owner,
                                 claim_name (self, FIT_COBIE_DOCUMENT, owner, title));

      if (document->location != NULL)
        write_location (row, document->location);
      fit_cobie_row_set (row, "Description", document->name);
      fit_cobie_origin_write (owner->origin, row, terminal->entity, terminal->key);
    }
}

/* From the name of each of the terminal's sets to its GlobalId. */
static GHashTable *
identify_sets (FitRecords *records, const FitTerminal *terminal)
{
  g_autoptr (GArray) sets = fit_property_sets_find (records, terminal->record);
  GHashTable *ids = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);

  for (guint i = 0; i < sets->len; i++)
    {
      g_autoptr (FitStepRecord) set = fit_records_get (records, FIT_ID_AT (sets, i));
      char *name = fit_records_dup_text (records, set, "Name");

      if (name != NULL)
        g_hash_table_insert (ids, name, fit_records_dup_text (records, set, "GlobalId"));
    }
  return ids;
}

static char *
list_choices (const FitField *field)
{
  const FitValue *choices = field->spec.choices;
  GString *list = g_string_new (NULL);

  for (guint i = 0; choices != NULL && i < choices->n_items; i++)
    if (choices->items[i].text != NULL)
      g_string_append_printf (list, "%s%s", list->len > 0 ? "," : "", choices->items[i].text);
  return g_string_free (list, FALSE);
}

/* The columns give each duration in years, whatever the model counts it in. */
static gboolean
is_unit_of_duration (const FitField *field)
{
  const char *dot = strrchr (field->name, '.');
  const char *name = dot != NULL ? dot + 1 : field->name;

  return g_str_has_suffix (name, "DurationUnit") &&
         fit_cobie_columns_find (FIT_COBIE_TYPE, name) != NULL;
}

/* Of FitField. */
static GPtrArray *
list_attributes (const FitForm *form, GHashTable *shown)
{
  g_autoptr (GPtrArray) all = fit_form_list_properties (form);
  GPtrArray *fields = g_ptr_array_new ();

  for (gsize i = G_N_ELEMENTS (keys_of_attributes); i-- > 0;)
    g_ptr_array_insert (all, 0, fit_form_find (form, keys_of_attributes[i]));
  for (guint i = 0; i < all->len; i++)
    {
      const FitField *field = all->pdata[i];

      if (field != NULL && field->origin == FIT_ORIGIN_OWN && fit_field_is_filled (field) &&
          !fit_value_is_empty (field->value) && !g_hash_table_contains (shown, field) &&
          !is_unit_of_duration (field))
        g_ptr_array_add (fields, all->pdata[i]);
    }
  return fields;
}

/* Its own name if that is enough to tell it by, or else with its set's, or else with a number. */
static char *
name_attribute (const FitField *field, GHashTable *taken)
{
  g_autofree char *full = fit_field_get_full_name (field);
  char *name = fit_cobie_cells_make_text (field->name);

  for (guint tries = 1; name == NULL || !g_hash_table_add (taken, g_utf8_casefold (name, -1));
       tries++)
    {
      g_autofree char *next = tries == 1 ? g_strdup (full) : g_strdup_printf ("%u %s", tries, full);

      g_free (name);
      name = fit_cobie_cells_make_text (next);
    }
  return name;
}

/* A code that stood in two cells could be corrected in one, and brought back by the other. So these
 * are neither the one in Category nor the type's. */
static FitCobieCell
read_other_codes (FitCobieDetails *self, const FitCobieOwner *owner, const FitField *field)
{
  g_autoptr (GPtrArray) own =
      fit_ref_reader_list (self->records, FIT_REF_CLASSIFICATION, owner->form->terminal->record);
  g_autoptr (FitValue) value = NULL;

  if (owner->sheet == FIT_COBIE_TYPE)
    g_ptr_array_remove (own, fit_cobie_cells_choose_category (own));
  value = fit_ref_fields_make_value (own);
  return (FitCobieCell){ value != NULL ? fit_cobie_cells_format_value (field, value, self->length)
                                       : NULL };
}

void
fit_cobie_details_add_attributes (FitCobieDetails *self, const FitCobieOwner *owner,
                                  GHashTable *shown)
{
  const FitTerminal *terminal = owner->form->terminal;
  g_autoptr (GPtrArray) fields = list_attributes (owner->form, shown);
  g_autoptr (GHashTable) set_ids = identify_sets (self->records, terminal);
  g_autoptr (GHashTable) taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < fields->len; i++)
    {
      FitField *field = fields->pdata[i];
      const char *unit = NULL;
      g_auto (FitCobieCell) value =
          field->sort == FIT_FIELD_CLASSIFICATION
              ? read_other_codes (self, owner, field)
              : fit_cobie_cells_read_attribute (field, self->length, &unit);
      g_autofree char *name = NULL;
      FitCobieRow row;

      if (value.text == NULL)
        continue;
      if (fit_cobie_book_is_full (self->book, FIT_COBIE_ATTRIBUTE))
        {
          self->n_left_out++;
          continue;
        }
      name = name_attribute (field, taken);
      row = add_row (self, FIT_COBIE_ATTRIBUTE, owner, name);
      fit_cobie_row_set_cell (row, "Value", &value);
      fit_cobie_row_set (row, "Unit", unit);
      fit_cobie_row_set (row, "Description",
                         field->description != NULL
                             ? field->description
                             : fit_field_get_label (field, fit_language_find ("en")));
      fit_cobie_row_take (row, "AllowedValues", list_choices (field));
      if (field->set_name == NULL)
        fit_cobie_origin_write (owner->origin, row, terminal->entity, terminal->key);
      else
        fit_cobie_origin_write (owner->origin, row, field->set_name,
                                g_hash_table_lookup (set_ids, field->set_name));
    }
}

guint
fit_cobie_details_count_left_out (const FitCobieDetails *self)
{
  return self->n_left_out;
}
