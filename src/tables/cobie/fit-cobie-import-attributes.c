/* The rows of Attribute. Name is a property's, and ExtObject its set's. */

#include "tables/cobie/fit-cobie-import-private.h"

#include <string.h>

#include "base/fit-text.h"
#include "model/form/fit-fact.h"
#include "model/form/fit-lookup.h"
#include "schema/fit-reserved-names.h"

/* For properties that the row names no set for. */
#define DEFAULT_SET "COBie_Attributes"
#define MAX_LABEL_LENGTH 255

/* One of the names under which a field is kept. */
typedef struct
{
  const FitField *place;
  FitField *field;
} Name;

typedef struct
{
  FitCobieEntry entry;
  const char *category; /* in its terminal's row of Type, or NULL */
  const char *name;
  const char *set_name; /* these two may be NULL */
  const char *unit;
  const FitCell *value;
} Attribute;

static char *
make_key (const char *name)
{
  g_autofree char *key = fit_text_key (name);

  return *key != '\0' ? g_steal_pointer (&key) : g_strdup (name);
}

static void
enter (GHashTable *index, const char *text, Name name)
{
  g_autofree char *key = make_key (text);
  GArray *names = g_hash_table_lookup (index, key);

  if (names == NULL)
    {
      names = g_array_new (FALSE, FALSE, sizeof (Name));
      g_hash_table_insert (index, g_steal_pointer (&key), names);
    }
  g_array_append_val (names, name);
}

static void
enter_field (GHashTable *index, const FitField *place, FitField *field)
{
  g_autofree char *full = fit_field_get_full_name (place);

  enter (index, place->name, (Name){ place, field });
  if (place->set_name != NULL)
    enter (index, full, (Name){ place, field });
}

/* From make_key() to an array of Name. */
static GHashTable *
index_fields (const FitForm *form)
{
  GHashTable *index =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_array_unref);
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form);

  g_ptr_array_add (fields, fit_form_find (form, FIT_ATTRIBUTE_TAG));
  g_ptr_array_add (fields, fit_form_find (form, FIT_KEY_CLASSIFICATION));
  for (guint i = 0; i < fields->len; i++)
    {
      FitField *field = fields->pdata[i];

      if (field == NULL)
        continue;
      enter_field (index, field, field);
      for (guint p = 0; field->places != NULL && p < field->places->len; p++)
        enter_field (index, field->places->pdata[p], field);
    }
  return index;
}

/* The export puts a number before a full name that is taken. */
static const GArray *
find_names (GHashTable *index, const Attribute *self)
{
  const char *rest = self->name + strspn (self->name, "0123456789");
  g_autofree char *key = make_key (self->name);

  if (!g_hash_table_contains (index, key) && self->set_name != NULL && *rest == ' ' &&
      g_str_has_prefix (rest + 1, self->set_name))
    {
      g_free (key);
      key = make_key (rest + 1);
    }
  return g_hash_table_lookup (index, key);
}

static gboolean
is_in_set (const Attribute *self, const Name *name)
{
  g_autofree char *own =
      name->place->set_name != NULL ? fit_text_trim (name->place->set_name) : NULL;

  return own != NULL && self->set_name != NULL && g_ascii_strcasecmp (own, self->set_name) == 0;
}

/* 0 if it is not meant. */
static guint
rank (const Attribute *self, const Name *name)
{
  g_autofree char *full = fit_field_get_full_name (name->place);
  gboolean is_exact = g_str_equal (name->place->name, self->name) || g_str_equal (full, self->name);
  gboolean suits = self->set_name != NULL ? is_in_set (self, name) : name->place->set_name == NULL;

  if (self->set_name != NULL && !suits && name->field->fact == NULL)
    return 0;
  return 1 + 8 * suits + 4 * is_exact + 2 * fit_field_is_filled (name->field) +
         name->field->is_stored;
}

static gboolean
is_as_exported (const Attribute *self, FitField *field)
{
  const char *unit = NULL;
  g_auto (FitCobieCell) exported = { NULL };

  if (fit_value_is_empty (field->value))
    return FALSE;
  exported = fit_cobie_cells_read_attribute (field, self->entry.import->own_length, &unit);
  return fit_cobie_import_says (self->value, exported.text) &&
         (unit == NULL || self->unit == NULL || g_str_equal (unit, self->unit));
}

static gboolean
read_value (const Attribute *self, const FitField *field, FitValue **value, GError **error)
{
  const FitQuantity *quantity = field->spec.type->quantity;
  gboolean is_text = field->spec.type->form == FIT_FORM_TEXT && field->spec.choices == NULL &&
                     field->spec.kind == FIT_VALUE_SINGLE;
  gboolean is_foreign_unit = quantity != NULL && self->unit != NULL &&
                             fit_quantity_find_unit (quantity, self->unit) == NULL;
  g_autofree char *text = NULL;

  /* A text has nowhere else to keep it, and the parser says what is wrong with an unknown one. */
  if (self->unit == NULL || g_strcmp0 (self->unit, field->unit_name) == 0 ||
      !((is_text && g_ascii_isdigit (self->value->shown[strlen (self->value->shown) - 1])) ||
        is_foreign_unit))
    return fit_cobie_entry_read (&self->entry, "Value", self->value, self->unit, &field->spec,
                                 value, error);
  text = g_strjoin (" ", is_text ? self->value->shown : self->value->text, self->unit, NULL);
  return fit_value_parse (&field->spec, text, &(FitNotation){ .is_foreign = TRUE }, value, error);
}

/* What a column shows of it. NULL if it has no limits. */
static const FitScalar *
get_limit (const FitValue *value)
{
  for (guint i = 0; value != NULL && i < MIN (value->n_items, 2); i++)
    if (value->items[i].type != NULL)
      return &value->items[i];
  return NULL;
}

/* Whether no column gives the range another lower limit. Then @value takes the column's place. */
static gboolean
settle_limit (const Attribute *self, const FitField *field, const FitValue *value)
{
  for (guint i = 0; i < self->entry.limits->len; i++)
    {
      FitCobieLimit *limit = &g_array_index (self->entry.limits, FitCobieLimit, i);
      const FitScalar *shown = get_limit (limit->value != NULL ? limit->value : field->value);

      if (limit->field != field || shown == NULL)
        continue;
      if (get_limit (value) == NULL || !fit_scalar_equal (shown, get_limit (value)))
        return FALSE;
      g_clear_pointer (&limit->value, fit_value_free);
    }
  return TRUE;
}

static void
note_column (const Attribute *self, const FitField *field)
{
  fit_cobie_entry_log (&self->entry, FIT_IMPORT_NOTE, "Value", fit_field_get_label (field, NULL),
                       _ ("A column of Type or Component gives this too, so the row is left out."));
}

static void
take_value (const Attribute *self, const FitField *field)
{
  g_autoptr (FitValue) value = NULL;
  g_autoptr (GError) error = NULL;
  const FitCell *column = g_hash_table_lookup (self->entry.in_columns, field);

  if (fit_cobie_import_is_placeholder (self->value, field))
    return;
  /* Or each import would take whichever of the two the model does not have. */
  if (column != NULL && field->sort == FIT_FIELD_PROPERTY)
    {
      if (!fit_cobie_import_says (self->value, column->shown))
        note_column (self, field);
      return;
    }
  if (!read_value (self, field, &value, &error))
    fit_cobie_entry_log (&self->entry, FIT_IMPORT_REJECTED, "Value",
                         fit_field_get_label (field, NULL), error->message);
  else if (field->sort == FIT_FIELD_CLASSIFICATION)
    fit_cobie_entry_take_codes (&self->entry, value, self->category);
  else if (!settle_limit (self, field, value))
    note_column (self, field);
  else
    fit_cobie_entry_set (&self->entry, "Value", field, value);
}

static const char *
choose_type (const Attribute *self)
{
  static const char *const measures[] = {
    "IfcLengthMeasure", "IfcAreaMeasure",     "IfcVolumeMeasure", "IfcVolumetricFlowRateMeasure",
    "IfcMassMeasure",   "IfcPressureMeasure", "IfcPowerMeasure",  "IfcLinearVelocityMeasure",
  };
  gboolean is_number =
      self->value->kind == FIT_CELL_NUMBER && self->value->shown == self->value->text;
  double number;

  for (gsize i = 0; self->unit != NULL && i < G_N_ELEMENTS (measures); i++)
    if (fit_quantity_find_unit (fit_quantity_find (measures[i]), self->unit) != NULL &&
        fit_cobie_cells_read_plain_number (&(FitScalar){ .text = (char *) self->value->text },
                                           &number))
      return measures[i];
  if (is_number && self->unit == NULL && strchr (self->value->text, '%') == NULL)
    return "IfcReal";
  return g_utf8_strlen (self->value->shown, -1) > MAX_LABEL_LENGTH ? "IfcText" : "IfcLabel";
}

/* For a row that none of the terminal's fields fits. It may be in another version's spelling, or of
 * a standard set that the terminal's kind does not have yet. */
static void
take_new (const Attribute *self, FitForm **all_sets)
{
  const FitCobieEntry *entry = &self->entry;
  g_autofree char *full =
      self->set_name != NULL ? g_strjoin (".", self->set_name, self->name, NULL) : NULL;
  g_autofree char *warning =
      self->set_name != NULL ? fit_reserved_name_warn (self->set_name, self->name) : NULL;
  const FitField *field = fit_fact_find_field (entry->form, self->name);
  g_autoptr (FitField) own = NULL;

  if (field == NULL && full != NULL)
    {
      if (*all_sets == NULL)
        *all_sets =
            fit_form_new_with_all_sets (entry->import->importer->original, entry->form->terminal);
      field = fit_lookup_field (*all_sets, full);
      if (field != NULL && !fit_lookup_may_have (*all_sets, field))
        field = NULL;
    }
  if (field == NULL)
    {
      own = fit_cobie_import_new_field (full != NULL && warning == NULL ? self->set_name
                                                                        : DEFAULT_SET,
                                        self->name, choose_type (self));
      field = fit_form_find (entry->form->stored, own->key);
    }
  take_value (self, field != NULL ? field : own);
}

static void
take_attribute (const Attribute *self, GHashTable *index, FitForm **all_sets)
{
  const GArray *names = find_names (index, self);
  const FitField *best = NULL;
  gboolean has_rival = FALSE;
  gboolean has_set = FALSE;
  guint best_rank = 0;

  for (guint i = 0; names != NULL && i < names->len; i++)
    has_set |= is_in_set (self, &g_array_index (names, Name, i));
  for (guint i = 0; names != NULL && i < names->len; i++)
    {
      const Name *name = &g_array_index (names, Name, i);
      guint own_rank = rank (self, name);

      if ((!has_set || is_in_set (self, name)) && is_as_exported (self, name->field))
        return;
      if (own_rank == 0 || own_rank < best_rank)
        continue;
      has_rival = own_rank == best_rank && (has_rival || best != name->field);
      best = name->field;
      best_rank = own_rank;
    }
  if (has_rival)
    fit_cobie_entry_log (&self->entry, FIT_IMPORT_NOTE, "Name", fit_field_get_label (best, NULL),
                         _ ("Several fields have this name, so the row is left out. Put the name "
                            "of the property set in ExtObject."));
  else if (best != NULL)
    take_value (self, best);
  else
    take_new (self, all_sets);
}

/* A property may well be called "Name", which elsewhere is a filler. */
static const char *
read_name (const FitCobieEntry *row)
{
  const FitHeading *heading = fit_cobie_table_get_heading (row->table, "Name");
  const FitCell *cell = heading->label != NULL ? fit_heading_find_cell (heading, row->cells) : NULL;

  return cell != NULL && g_ascii_strcasecmp (cell->text, "Name") == 0
             ? cell->text
             : fit_cobie_entry_get_text (row, "Name");
}

/* Other programs put an entity there, or a class of their own. */
static const char *
read_set_name (const FitCobieEntry *row)
{
  const char *text = fit_cobie_entry_get_text (row, "ExtObject");

  if (text == NULL || g_str_has_prefix (text, "Autodesk.") ||
      g_ascii_strcasecmp (text, row->form->terminal->entity) == 0 ||
      g_str_has_prefix (text, "IfcProperty"))
    return NULL;
  return text;
}

void
fit_cobie_entry_take_attributes (const FitCobieEntry *self, const GPtrArray *rows,
                                 const char *category)
{
  g_autoptr (GHashTable) index = index_fields (self->form);
  g_autoptr (FitForm) all_sets = NULL;

  for (guint i = 0; i < rows->len; i++)
    {
      Attribute attribute = { *self, category };

      attribute.entry.cells = rows->pdata[i];
      attribute.name = read_name (&attribute.entry);
      attribute.set_name = read_set_name (&attribute.entry);
      attribute.unit = fit_cobie_entry_get_text (&attribute.entry, "Unit");
      attribute.value = fit_cobie_entry_find_cell (&attribute.entry, "Value");
      if (attribute.name != NULL && attribute.value != NULL)
        take_attribute (&attribute, index, &all_sets);
      else if (attribute.value != NULL)
        fit_cobie_entry_log (&attribute.entry, FIT_IMPORT_NOTE, "Value", NULL,
                             _ ("The row has no Name, so it is left out."));
    }
}
