#include "model/form/fit-field.h"

#include <string.h>

#include "base/fit-text.h"
#include "model/form/fit-field-sort.h"
#include "schema/fit-labels.h"
#include "schema/fit-value-notation.h"

/* Keys are long, and begin alike. */
guint
fit_field_hash_key (const char *key)
{
  gsize length = strlen (key);
  guint64 parts[2] = { 0 };

  if (length < sizeof *parts)
    return g_str_hash (key);
  memcpy (&parts[0], key + length - sizeof *parts, sizeof *parts);
  memcpy (&parts[1], key + (length - sizeof *parts) / 2, sizeof *parts);
  return ((parts[0] * 31 + parts[1] + length) * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15)) >> 32;
}

static void
take_names (FitField *self, FitNames *names)
{
  fit_names_unref (self->names);
  self->names = names;
  self->set_name = names->set_name;
  self->path = names->path;
  self->name = names->name;
}

FitField *
fit_field_new_named (FitFieldSort sort, FitNames *names, const FitValueSpec *spec)
{
  FitField *self = g_new (FitField, 1);

  *self = (FitField){ sort, fit_field_hash_key (names->key), .key = names->key, .spec = *spec,
                      .n_refs = 1 };
  take_names (self, fit_names_ref (names));
  /* A property that only other versions define still has its label. */
  if (names->built_in != NULL)
    self->spec.concept_name = names->built_in->spec.concept_name;
  return self;
}

FitField *
fit_field_new (FitFieldSort sort, const char *set_name, const char *const *path,
               const FitValueSpec *spec)
{
  g_autoptr (FitNames) names = fit_names_obtain (set_name, path);

  return fit_field_new_named (sort, names, spec);
}

FitField *
fit_field_new_from_template (const FitPropertyTemplate *definition)
{
  FitField *self = g_new (FitField, 1);

  *self = (FitField){
    .sort = FIT_FIELD_PROPERTY,
    .key_hash = fit_field_hash_key (definition->key),
    .set_name = (char *) definition->set->name,
    .path = definition->own != NULL ? definition->own->path : self->plain_path,
    .name = (char *) definition->name,
    .key = (char *) definition->key,
    .definition = definition,
    .spec = definition->spec,
    .plain_path = { (char *) definition->name, NULL },
    .n_refs = 1,
  };
  return self;
}

gboolean
fit_field_rename (FitField *self, const char *set_name, const char *const *path)
{
  if (self->path == (char **) path || (g_str_equal (self->set_name, set_name) &&
                                       g_strv_equal ((const char *const *) self->path, path)))
    return FALSE;
  if (self->names != NULL && self->key == self->names->key && self->names_of_key == NULL)
    self->names_of_key = fit_names_ref (self->names);
  take_names (self, fit_names_obtain (set_name, path));
  return TRUE;
}

static gpointer
copy_place (gconstpointer place, gpointer unused)
{
  return fit_field_copy (place);
}

FitField *
fit_field_copy (const FitField *self)
{
  FitField *copy = g_memdup2 (self, sizeof *self);

  copy->n_refs = 1;
  fit_names_ref (self->names);
  fit_names_ref (self->names_of_key);
  if (self->path == self->plain_path)
    copy->path = copy->plain_path;
  copy->value = fit_value_share (self->value);
  copy->type_value = fit_value_share (self->type_value);
  copy->stored_value = fit_value_share (self->stored_value);
  copy->description = g_strdup (self->description);
  copy->unit_name = g_strdup (self->unit_name);
  copy->own_choices = fit_value_share (self->own_choices);
  if (copy->own_choices != NULL)
    copy->spec.choices = copy->own_choices;
  if (self->places != NULL)
    copy->places = g_ptr_array_copy (self->places, copy_place, NULL);
  if (self->home != NULL)
    copy->home = fit_field_copy (self->home);
  return copy;
}

FitField *
fit_field_share (const FitField *self)
{
  g_atomic_int_inc (&((FitField *) self)->n_refs);
  return (FitField *) self;
}

void
fit_field_free (FitField *self)
{
  if (!g_atomic_int_dec_and_test (&self->n_refs))
    return;
  g_clear_pointer (&self->home, fit_field_free);
  g_clear_pointer (&self->places, g_ptr_array_unref);
  fit_value_free (self->own_choices);
  g_free (self->unit_name);
  g_free (self->description);
  fit_value_free (self->stored_value);
  fit_value_free (self->type_value);
  fit_value_free (self->value);
  fit_names_unref (self->names_of_key);
  fit_names_unref (self->names);
  g_free (self);
}

FitChange *
fit_field_make_change (const FitField *self, const FitTerminal *terminal, const FitValue *old_value,
                       const FitValue *new_value)
{
  FitChange *change =
      fit_change_new (FIT_CHANGE_SET_FIELD, terminal->key, terminal->name, old_value, new_value);

  fit_change_set_field (change, self->sort, self->set_name, (const char *const *) self->path);
  return change;
}

gboolean
fit_field_is_filled (const FitField *self)
{
  return self->value != NULL && !self->is_placeholder;
}

gboolean
fit_field_inherits (const FitField *self, const FitValue *value)
{
  return self != NULL && self->origin == FIT_ORIGIN_TYPE &&
         (self->irregularities & FIT_IRREGULAR_VALUE) == 0 && fit_value_equal (self->value, value);
}

gboolean
fit_field_is_attribute (const FitField *self, const char *name)
{
  return self->sort == FIT_FIELD_ATTRIBUTE && g_str_equal (self->name, name);
}

gboolean
fit_field_is_exporters (const FitField *self)
{
  return self->sort == FIT_FIELD_PROPERTY && self->definition == NULL;
}

gboolean
fit_field_is_built_in (const FitField *self)
{
  return self->definition != NULL && self->definition->own == NULL;
}

const FitFactPlace *
fit_field_get_place (const FitField *self)
{
  if (self->names != NULL)
    return self->names->place;
  return fit_fact_table_find_place (self->set_name, (const char *const *) self->path);
}

const char *
fit_field_get_label (const FitField *self, const FitLanguage *language)
{
  const char *label = fit_field_sort_get_info (self->sort)->get_label (self, language);

  return label != NULL ? label : self->path[g_strv_length (self->path) - 1];
}

const char *
fit_field_get_help (const FitField *self, const FitLanguage *language)
{
  const char *help = fit_field_sort_get_info (self->sort)->get_help (self, language);

  return help != NULL ? help : self->description;
}

char *
fit_field_get_full_name (const FitField *self)
{
  return self->set_name != NULL ? g_strconcat (self->set_name, ".", self->name, NULL)
                                : g_strdup (self->name);
}

char *
fit_field_get_lookup_name (const FitField *self)
{
  return self->fact != NULL ? g_strdup (self->fact->name) : fit_field_get_full_name (self);
}

static void
append_quoted (GString *text, const char *name)
{
  g_autoptr (GString) doubled = g_string_new (name);

  g_string_replace (doubled, "\"", "\"\"", 0);
  g_string_append_printf (text, "%s\"%s\"", text->len > 0 ? "." : "", doubled->str);
}

char *
fit_field_get_exact_name (const FitField *self)
{
  GString *text;

  if (self->set_name == NULL)
    return g_strdup (self->name);
  text = g_string_new (NULL);
  append_quoted (text, self->set_name);
  for (char **part = self->path; *part != NULL; part++)
    append_quoted (text, *part);
  return g_string_free (text, FALSE);
}

GStrv
fit_field_split_exact_name (const char *text)
{
  g_autoptr (GStrvBuilder) parts = g_strv_builder_new ();

  for (guint n_parts = 1; *text++ == '"'; n_parts++)
    {
      g_autoptr (GString) part = g_string_new (NULL);

      for (; *text != '"' || *++text == '"'; text++)
        {
          if (*text == '\0')
            return NULL;
          g_string_append_c (part, *text);
        }
      g_strv_builder_add (parts, part->str);
      if (*text == '\0' && n_parts > 1)
        return g_strv_builder_end (parts);
      if (*text++ != '.')
        break;
    }
  return NULL;
}

char *
fit_field_describe_other_places (const FitField *self)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; self->places != NULL && i < self->places->len; i++)
    {
      const FitField *place = self->places->pdata[i];
      g_autofree char *value = NULL;
      g_autofree char *shown = NULL;
      g_autofree char *name = NULL;

      if ((place->irregularities & FIT_IRREGULAR_PLACES_DIFFER) == 0)
        continue;
      value = fit_value_format (&place->spec, place->value, &(FitNotation){ .rounded = TRUE });
      shown = fit_text_excerpt (value);
      name = fit_field_get_full_name (place);
      g_string_append_printf (g_string_append_c (text, ' '),
                              /* Translators: a value, and a name of the form Set.Property. */
                              _ ("The file also says “%s”, in %s."), shown, name);
    }
  g_string_append_printf (text, " %s", _ ("Enter the right value, which sets each place."));
  return g_strchug (g_string_free (text, FALSE));
}

char *
fit_field_describe_irregularities (const FitField *self)
{
  guint flags = self->irregularities;
  GString *text;

  if (self->is_placeholder)
    return g_strdup (_ ("This is only the exporter’s filler, and counts as not filled in."));
  if (flags == 0)
    return NULL;

  text = g_string_new (NULL);
  if (flags & FIT_IRREGULAR_UNITS_DIFFER)
    g_string_append (text,
                     _ ("Its unit is not known, because the file’s projects differ in theirs."));
  else if (flags & FIT_IRREGULAR_NO_UNIT)
    g_string_append (
        text, _ ("The file gives this number no known unit. Enter it again with the right one."));
  else if (flags & FIT_IRREGULAR_VALUE)
    g_string_append (
        text,
        _ ("This is not a value that the standard allows here. It stays until you replace it."));
  else if (flags & FIT_IRREGULAR_KIND)
    g_string_append (
        text,
        _ ("The file stores this differently from the standard. Editing it puts that right."));
  if (flags & FIT_IRREGULAR_TWICE)
    g_string_append_printf (text, " %s",
                            _ ("The file has this more than once. An edit sets each."));
  if (flags & FIT_IRREGULAR_OTHER_NAME)
    g_string_append_printf (g_string_append_c (text, ' '),
                            _ ("The file calls this %s, as another version of IFC does."),
                            self->name);
  if (flags & FIT_IRREGULAR_PLACES_DIFFER)
    {
      g_autofree char *others = fit_field_describe_other_places (self);

      g_string_append_printf (text, " %s", others);
    }
  return g_strchug (g_string_free (text, FALSE));
}

void
fit_field_append_names (const FitField *self, GString *names)
{
  const char *const all[] = { fit_field_get_label (self, NULL), self->name,
                              fit_label_standard_term (self->spec.concept_name, NULL, NULL) };

  for (gsize i = 0; i < G_N_ELEMENTS (all); i++)
    if (all[i] != NULL)
      g_string_append_c (g_string_append (names, all[i]), '\n');
  for (guint i = 0; self->places != NULL && i < self->places->len; i++)
    g_string_append_c (g_string_append (names, ((FitField *) self->places->pdata[i])->name), '\n');
}

gboolean
fit_field_matches (const FitField *self, const char *folded_query)
{
  g_autoptr (GString) names = g_string_new (NULL);
  g_autofree char *folded = NULL;

  fit_field_append_names (self, names);
  folded = fit_text_fold (names->str);
  return *folded_query != '\0' && strstr (folded, folded_query) != NULL;
}
