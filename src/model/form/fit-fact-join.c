/* fit_fact_join() of fit-fact.h. */

#include "model/form/fit-fact.h"

#include "ifc/fit-fillers.h"
#include "model/form/fit-fact-value.h"

/* The stand-ins' section goes before this one. */
#define FIRST_MAKERS_SET "Pset_ManufacturerTypeInformation"

typedef struct
{
  FitDocument *document;
  FitForm *form;
  FitVersion version;
  FitField *fields[FIT_MAX_FACTS]; /* by the fact's index, or NULL */
} Joining;

/* What one place says. */
typedef struct
{
  const FitField *place;
  FitValue *value; /* as it stands, unless is_understood */
  gboolean is_understood;
  gboolean is_filler;
} Reading;

static const FitPropertyTemplate *
find_definition (const Joining *joining, const FitFact *fact)
{
  const FitPropertyTemplate *definition = fact->definitions[joining->version];

  return definition != NULL && (!definition->set->is_for_occurrences ||
                                joining->form->terminal->role != FIT_ROLE_TYPE)
             ? definition
             : NULL;
}

static FitField *
obtain_field (Joining *joining, const FitFact *fact)
{
  FitField **field = &joining->fields[fact->index];

  if (*field == NULL)
    {
      *field = fit_field_new_from_template (fact->definitions[joining->version]);
      (*field)->fact = fact;
    }
  return *field;
}

static void
add_place (FitField *field, FitField *place, int position)
{
  if (field->places == NULL)
    field->places = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_field_free);
  g_ptr_array_insert (field->places, position, place);
}

/* A copy that knows what it counts, and what to be written as. */
static FitField *
copy_place (const FitSection *section, const FitField *stored, const FitFactPlace *row,
            FitVersion version)
{
  FitField *place = fit_field_copy (stored);

  for (guint i = 0; row->unit_property != NULL && i < section->fields->len; i++)
    {
      const FitField *unit = section->fields->pdata[i];

      if (place->unit_name == NULL && fit_field_is_filled (unit) &&
          g_ascii_strcasecmp (unit->name, row->unit_property) == 0)
        place->unit_name = g_strdup (fit_value_get_text (unit->value));
    }
  /* A property that holds $ has no data type, and a form takes it for a label. */
  if (place->value == NULL && place->is_stored && place->definition == NULL &&
      !place->is_required && place->spec.kind == FIT_VALUE_SINGLE &&
      g_str_equal (place->spec.type->name, "IfcLabel") && row->type->versions & 1U << version)
    place->spec.type = row->type;
  return place;
}

/* Gives the fields of @section that are not places, or NULL if that is all of them. */
static GPtrArray *
take_places (Joining *joining, const FitSection *section, const FitFact *only)
{
  GPtrArray *rest = NULL;

  for (guint i = 0; i < section->fields->len; i++)
    {
      FitField *stored = section->fields->pdata[i];
      const FitFactPlace *row =
          fit_field_is_built_in (stored) ? NULL : fit_field_get_place (stored);
      g_autoptr (FitField) place = NULL;
      const FitPropertyTemplate *definition = row != NULL && (only == NULL || only == row->fact)
                                                  ? find_definition (joining, row->fact)
                                                  : NULL;

      if (definition != NULL)
        place = copy_place (section, stored, row, joining->version);
      if (place == NULL || !fit_fact_value_suits (&(FitField){ .spec = definition->spec }, place))
        {
          if (rest != NULL)
            g_ptr_array_add (rest, fit_field_share (stored));
          continue;
        }
      add_place (obtain_field (joining, row->fact), g_steal_pointer (&place), -1);
      if (rest != NULL)
        continue;
      rest = g_ptr_array_new_full (section->fields->len, (GDestroyNotify) fit_field_free);
      for (guint before = 0; before < i; before++)
        g_ptr_array_add (rest, fit_field_share (section->fields->pdata[before]));
    }
  return rest;
}

/* A home that was cleared stays a place until the next save, as any other property does. */
static gboolean
is_in_use (const Joining *joining, const FitField *home)
{
  return home->is_stored || home->value != NULL || home->is_required ||
         fit_change_set_find (fit_document_get_unsaved_changes (joining->document),
                              joining->form->terminal->key, home->key) != NULL;
}

static void
add_home (const Joining *joining, FitField *field)
{
  const FitFactPlace *row = field->fact->homes[joining->version];
  g_autoptr (FitField) home = NULL;

  if (row == NULL)
    home = fit_field_copy (fit_form_find (joining->form->stored, field->key));
  else
    home = fit_field_new (FIT_FIELD_PROPERTY, field->set_name, (const char *const *) field->path,
                          &(FitValueSpec){ .type = row->type });

  if (row == NULL && is_in_use (joining, home))
    add_place (field, g_steal_pointer (&home), 0);
  for (guint i = 0; home != NULL && field->places != NULL && i < field->places->len; i++)
    if (g_str_equal (((FitField *) field->places->pdata[i])->key, home->key))
      return;
  field->home = g_steal_pointer (&home);
}

/* A fact with no place, whose home is outside the catalogue. It is the same in every form. */
static FitField *
share_vacant_field (Joining *joining, const FitFact *fact)
{
  static FitField *vacant[FIT_N_VERSIONS][FIT_MAX_FACTS];
  FitField **field = &vacant[joining->version][fact->index];

  if (g_once_init_enter (field))
    {
      add_home (joining, obtain_field (joining, fact));
      g_once_init_leave (field, joining->fields[fact->index]);
    }
  return fit_field_share (*field);
}

static Reading
read_place (const FitField *field, const FitField *place, const FitValue *value)
{
  Reading reading = { place, fit_fact_value_read (field, place, value) };
  g_autoptr (FitNames) names = NULL;

  reading.is_understood = reading.value != NULL;
  if (!reading.is_understood)
    reading.value = fit_value_share (value);
  if (value != place->value)
    names = fit_names_obtain (place->set_name, (const char *const *) place->path);
  reading.is_filler =
      (names != NULL ? fit_fillers_include (value, names) : place->is_placeholder) ||
      (reading.is_understood && !fit_field_is_built_in (place) &&
       fit_fact_value_is_unset (reading.value, &field->spec));
  return reading;
}

/* A real value goes before a filler, and then the terminal's own before its type's. */
static int
rank (const Reading *reading, gboolean of_type)
{
  if (reading->value == NULL)
    return -1;
  return !reading->is_filler * 4 + (!of_type && reading->place->origin == FIT_ORIGIN_OWN) * 2 +
         reading->is_understood;
}

static Reading
choose_reading (const FitField *field, gboolean of_type)
{
  Reading best = { 0 };

  for (guint i = 0; i < field->places->len; i++)
    {
      const FitField *place = field->places->pdata[i];
      const FitValue *value = of_type ? place->type_value : place->value;
      Reading reading = value != NULL ? read_place (field, place, value) : (Reading){ 0 };
      gboolean is_better = rank (&reading, of_type) > rank (&best, of_type);

      fit_value_free (is_better ? best.value : reading.value);
      if (is_better)
        best = reading;
    }
  return best;
}

/* What an occurrence overrides is no contradiction, and shows as its type's value. */
static gboolean
contradicts (const FitField *field, const FitField *place)
{
  Reading reading;

  if (place->origin != field->origin || fit_value_equal (place->value, field->value))
    return FALSE;
  reading = read_place (field, place, place->value);
  fit_value_free (reading.value);
  return !reading.is_filler && ((field->irregularities & FIT_IRREGULAR_VALUE) != 0 ||
                                !fit_fact_value_is_held (field, place, field->value));
}

static void
fill (FitField *field)
{
  Reading shown = choose_reading (field, FALSE);

  field->value = shown.value;
  field->type_value = choose_reading (field, TRUE).value;
  if (shown.value != NULL)
    {
      field->origin = shown.place->origin;
      field->is_placeholder = shown.is_filler;
      field->irregularities = shown.place->irregularities;
      if (!shown.is_understood)
        field->irregularities |= FIT_IRREGULAR_VALUE;
      if (field->origin == FIT_ORIGIN_OWN)
        field->stored_value = fit_value_share (shown.value);
      field->stored_record = shown.place->stored_record;
    }
  for (guint i = 0; i < field->places->len; i++)
    {
      FitField *place = field->places->pdata[i];

      field->is_stored |= place->is_stored;
      field->is_required |= place->is_required;
      if (field->own_choices == NULL && place->is_required && place->spec.choices != NULL &&
          field->spec.type->form == FIT_FORM_TEXT)
        field->spec.choices = field->own_choices = fit_value_share (place->spec.choices);
      if (place == shown.place || !fit_field_is_filled (field) || !contradicts (field, place))
        continue;
      place->irregularities |= FIT_IRREGULAR_PLACES_DIFFER;
      field->irregularities |= FIT_IRREGULAR_PLACES_DIFFER;
    }
}

static guint
find_section (const GPtrArray *sections, const char *name)
{
  guint i = 0;

  while (i < sections->len && !g_str_equal (((FitSection *) sections->pdata[i])->name, name))
    i++;
  return i;
}

/* Takes @fields. */
static FitSection *
copy_section (const FitSection *stored, GPtrArray *fields)
{
  FitSection *section = fit_section_new (stored->name, fields);

  section->definition = stored->definition;
  section->applies = stored->applies;
  return section;
}

/* The home's, or else that of a later version's set for the fact, which has the same label. */
static guint
find_section_for (const FitForm *form, const FitField *field)
{
  guint index = find_section (form->sections, field->definition->set->name);

  return index < form->sections->len ? index : find_section (form->sections, field->fact->set_name);
}

/* The section for @field, made the form's own to change. */
static FitSection *
claim_section (FitForm *form, const FitField *field)
{
  const FitSetTemplate *set = field->definition->set;
  guint index = find_section_for (form, field);
  FitSection *section;

  if (index == form->sections->len)
    section = fit_section_new (set->name,
                               g_ptr_array_new_with_free_func ((GDestroyNotify) fit_field_free));
  else
    section = g_ptr_array_steal_index (form->sections, index);
  if (g_atomic_int_get (&section->n_refs) > 1)
    {
      FitSection *shared = section;

      section = fit_section_copy (shared);
      fit_section_unref (shared);
    }
  if (section->definition == NULL)
    {
      section->definition = set;
      index = find_section (form->sections, FIRST_MAKERS_SET);
      while (!set->is_main && index < form->sections->len &&
             ((FitSection *) form->sections->pdata[index])->definition != NULL &&
             ((FitSection *) form->sections->pdata[index])->applies)
        index++;
    }
  g_ptr_array_insert (form->sections, (int) index, section);
  return section;
}

/* Instead of its home, or else after the other facts of its section. */
static void
show (FitForm *form, FitField *field)
{
  GPtrArray *fields = claim_section (form, field)->fields;
  guint index = 0;

  for (guint i = 0; i < fields->len; i++)
    {
      FitField *other = fields->pdata[i];

      if (other->definition == field->definition)
        {
          fields->pdata[i] = fit_field_share (field);
          fit_field_free (other);
          return;
        }
      if (other->fact != NULL)
        index = i + 1;
    }
  g_ptr_array_insert (fields, (int) index, fit_field_share (field));
}

void
fit_fact_join (FitDocument *document, FitForm *form, const FitFact *only)
{
  const GPtrArray *facts = fit_fact_table_list ();
  Joining joining = { document, form, fit_document_get_version (document) };

  fit_form_set_stored_apart (form);
  for (guint i = 0; i < form->stored->sections->len; i++)
    {
      FitSection *stored = form->stored->sections->pdata[i];
      g_autoptr (GPtrArray) rest = take_places (&joining, stored, only);

      if (rest == NULL)
        g_ptr_array_add (form->sections, fit_section_ref (stored));
      else if (rest->len > 0)
        g_ptr_array_add (form->sections, copy_section (stored, g_steal_pointer (&rest)));
    }

  for (guint i = 0; i < facts->len; i++)
    {
      const FitFact *fact = facts->pdata[i];
      FitField *field = joining.fields[i];

      if (field != NULL)
        {
          add_home (&joining, field);
          fill (field);
        }
      else if (fact->homes[joining.version] != NULL && (only == NULL || only == fact) &&
               find_definition (&joining, fact) != NULL)
        field = share_vacant_field (&joining, fact);
      else
        continue;
      g_ptr_array_add (form->joined, field);
      show (form, field);
    }
}
