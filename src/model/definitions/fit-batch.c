#include "model/definitions/fit-batch.h"

#include "base/fit-text.h"
#include "schema/fit-own-catalogue.h"
#include "schema/fit-reserved-names.h"

#define NAMES_TO_LIST 8

FitBatch *
fit_batch_new (void)
{
  FitBatch *self = g_new0 (FitBatch, 1);

  self->sets = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_set_definition_free);
  self->other_sets = g_ptr_array_new_with_free_func (g_free);
  self->notes = g_ptr_array_new_with_free_func (g_free);
  return self;
}

void
fit_batch_free (FitBatch *self)
{
  g_ptr_array_unref (self->notes);
  g_ptr_array_unref (self->other_sets);
  g_ptr_array_unref (self->sets);
  g_free (self);
}

gboolean
fit_batch_accepts_name (const char *name)
{
  if (*name == '\0' || g_utf8_strlen (name, -1) > fit_data_type_find ("IfcLabel")->max_length)
    return FALSE;
  for (; *name != '\0'; name = g_utf8_next_char (name))
    if (g_unichar_iscntrl (g_utf8_get_char (name)) || (g_utf8_get_char (name) & 0xfffe) == 0xfffe)
      return FALSE;
  return TRUE;
}

static char *
name_property (const FitSetDefinition *set, const FitPropertyDefinition *property)
{
  g_autofree char *path = g_strjoinv (".", property->path);
  g_autofree char *name = fit_text_excerpt (path);
  g_autofree char *set_name = fit_text_excerpt (set->name);

  return g_strjoin (".", set_name, name, NULL);
}

static gboolean
leave_out (GPtrArray *notes, const char *name, const char *reason)
{
  /* Translators: the name of a property or a set, and then a sentence that says why. */
  g_ptr_array_add (notes, g_strdup_printf (_ ("“%s” was left out. %s"), name, reason));
  return FALSE;
}

static const char *
describe_unusable_name (void)
{
  return _ ("A name must be one line of 1 to 255 characters.");
}

gboolean
fit_batch_begin_set (FitBatch *self, const FitSetDefinition *set)
{
  g_autofree char *name = fit_text_excerpt (set->name);

  self->n_offered++;
  self->n_properties = 0;
  if (!fit_batch_accepts_name (set->name))
    return leave_out (self->notes, name, describe_unusable_name ());
  if (set->targets->len == 0)
    {
      g_ptr_array_add (self->other_sets, g_strdup (set->name));
      return FALSE;
    }
  self->has_hit_limit |= self->sets->len >= FIT_MAX_DEFINED_SETS;
  return !self->has_hit_limit;
}

static gboolean
find_type (FitBatch *self, const char *shown, const FitPropertyDefinition *property,
           const char *name, const FitDataType **type)
{
  gboolean is_ordered = property->kind == FIT_VALUE_BOUNDED || property->kind == FIT_VALUE_TABLE;
  g_autofree char *trimmed = fit_text_trim (name != NULL ? name : "");
  g_autofree char *shown_type = fit_text_excerpt (trimmed);
  g_autofree char *reason = NULL;

  if (*trimmed == '\0')
    {
      *type = fit_data_type_find (is_ordered ? "IfcReal" : "IfcLabel");
      if (property->kind != FIT_VALUE_COMPLEX && property->kind != FIT_VALUE_ENUMERATED)
        g_ptr_array_add (self->notes,
                         g_strdup_printf (_ ("“%s” names no data type, so it is stored as %s."),
                                          shown, (*type)->name));
      return TRUE;
    }
  *type = fit_data_type_find (
      g_ascii_strcasecmp (trimmed, "IfcMaterialDefinition") == 0 ? "IfcMaterial" : trimmed);
  if (*type != NULL && (*type)->form != FIT_FORM_OTHER &&
      (!(*type)->is_entity || property->kind == FIT_VALUE_SINGLE ||
       property->kind == FIT_VALUE_REFERENCE))
    return TRUE;
  reason = g_strdup_printf (_ ("Fitout cannot edit values of the type %s."), shown_type);
  return leave_out (self->notes, shown, reason);
}

static gboolean
check_choices (FitBatch *self, const char *shown, FitPropertyDefinition *property)
{
  g_autoptr (FitValue) choices = fit_property_definition_make_choices (property, property->type);

  for (guint i = 0; i < property->choices->len; i++)
    if (!fit_batch_accepts_name (((FitChoiceDefinition *) property->choices->pdata[i])->name))
      return leave_out (self->notes, shown,
                        _ ("A choice must be one line of 1 to 255 characters."));
  if (property->enumeration != NULL && !fit_batch_accepts_name (property->enumeration))
    g_clear_pointer (&property->enumeration, g_free);
  if (choices == NULL && property->choices->len > 0)
    {
      g_ptr_array_add (self->notes,
                       g_strdup_printf (_ ("“%s” takes any value, because its choices are neither "
                                           "texts nor plain numbers."),
                                        shown));
      g_ptr_array_set_size (property->choices, 0);
    }
  return TRUE;
}

gboolean
fit_batch_offer (FitBatch *self, FitSetDefinition *set, FitPropertyDefinition *property,
                 const char *type, const char *second_type)
{
  g_autoptr (FitPropertyDefinition) owned = property;
  g_autofree char *shown = name_property (set, property);
  guint depth = g_strv_length (property->path);

  self->has_hit_limit |= ++self->n_properties > FIT_MAX_DEFINED_PROPERTIES ||
                         property->choices->len > FIT_MAX_DEFINED_CHOICES ||
                         depth > FIT_MAX_DEFINED_DEPTH;
  if (self->has_hit_limit)
    return FALSE;
  if (!fit_batch_accepts_name (property->path[depth - 1]))
    return leave_out (self->notes, shown, describe_unusable_name ());
  if (fit_set_definition_find (set, (const char *const *) property->path) != NULL)
    {
      g_ptr_array_add (self->notes,
                       g_strdup_printf (_ ("“%s” is defined twice. The first counts."), shown));
      return FALSE;
    }
  if (!find_type (self, shown, property, type, &property->type) ||
      (property->kind == FIT_VALUE_TABLE &&
       !find_type (self, shown, property, second_type, &property->second_type)) ||
      !check_choices (self, shown, property))
    return FALSE;
  g_ptr_array_add (set->properties, g_steal_pointer (&owned));
  return TRUE;
}

void
fit_batch_end_set (FitBatch *self, FitSetDefinition *set)
{
  g_autoptr (FitSetDefinition) owned = set;
  g_autofree char *name = fit_text_excerpt (set->name);

  if (set->properties->len == 0)
    {
      leave_out (self->notes, name, _ ("It has no property that Fitout can edit."));
      return;
    }
  self->n_admitted++;
  for (guint i = 0; i < self->sets->len; i++)
    if (g_str_equal (((FitSetDefinition *) self->sets->pdata[i])->name, set->name))
      {
        g_ptr_array_add (self->notes,
                         g_strdup_printf (_ ("“%s” is defined twice. The first counts."), name));
        return;
      }
  g_ptr_array_add (self->sets, g_steal_pointer (&owned));
}

static char *
list_names (const GPtrArray *names)
{
  GString *list = g_string_new (NULL);

  for (guint i = 0; i < MIN (names->len, NAMES_TO_LIST); i++)
    {
      g_autofree char *name = fit_text_excerpt (names->pdata[i]);

      g_string_append_printf (list, "%s%s", i > 0 ? ", " : "", name);
    }
  return g_string_free (g_string_append (list, names->len > NAMES_TO_LIST ? ", …" : ""), FALSE);
}

static gboolean
is_built_in_set (const char *name)
{
  for (int version = 0; version < FIT_N_VERSIONS; version++)
    {
      const FitSetTemplate *set = fit_catalogue_find_set (version, name);

      if (set != NULL && set->own == NULL)
        return TRUE;
    }
  return FALSE;
}

static void
describe_additions (GPtrArray *notes, const FitSetDefinition *set)
{
  guint n_notes = notes->len;

  if (!is_built_in_set (set->name))
    return;
  for (int version = 0; version < FIT_N_VERSIONS; version++)
    {
      g_autoptr (GPtrArray) added = g_ptr_array_new ();
      g_autofree char *list = NULL;

      for (guint i = 0; i < set->properties->len; i++)
        {
          char **path = ((FitPropertyDefinition *) set->properties->pdata[i])->path;

          if (path[1] == NULL &&
              !fit_own_catalogue_passes_over (version, set->name, (const char *const *) path))
            g_ptr_array_add (added, path[0]);
        }
      list = list_names (added);
      if (added->len > 0)
        g_ptr_array_add (
            notes,
            /* Translators: a property set, a version of IFC, and a list of properties. */
            g_strdup_printf (_ ("%s is built in and keeps its fields. In %s models it gains: %s"),
                             set->name, fit_version_get_name (version), list));
    }
  if (notes->len == n_notes)
    g_ptr_array_add (
        notes,
        g_strdup_printf (_ ("%s is built in, and has all these fields already."), set->name));
}

static void
describe_reserved_names (GPtrArray *notes, const FitSetDefinition *set)
{
  char *warning = NULL;

  for (guint i = 0; warning == NULL && i < set->properties->len; i++)
    warning = fit_reserved_name_warn (
        set->name, ((FitPropertyDefinition *) set->properties->pdata[i])->path[0]);
  if (warning != NULL)
    g_ptr_array_add (notes, warning);
}

static void
describe_substitutes (GPtrArray *notes, const FitSetDefinition *set,
                      const FitPropertyDefinition *property, FitVersion version, guint versions)
{
  g_autofree char *shown = name_property (set, property);
  const char *version_name = fit_version_get_name (version);
  FitValueSpec spec;

  if (fit_own_catalogue_passes_over (version, set->name, (const char *const *) property->path))
    return;
  if (!fit_property_definition_get_spec (property, version, &spec))
    g_ptr_array_add (notes,
                     g_strdup_printf (_ ("%s has no ranges of %s, so “%s” is left out there."),
                                      version_name, property->type->name, shown));
  else if (versions & 1U << version &&
           (spec.type != property->type || spec.second_type != property->second_type))
    {
      gboolean is_first = spec.type != property->type;

      g_ptr_array_add (
          notes,
          /* Translators: a version of IFC, a data type, a property, and another data type. */
          g_strdup_printf (_ ("%s has no %s, so “%s” is stored there as %s."), version_name,
                           (is_first ? property->type : property->second_type)->name, shown,
                           (is_first ? spec.type : spec.second_type)->name));
    }
}

GStrv
fit_batch_describe (const FitBatch *self, guint versions)
{
  GPtrArray *notes = g_ptr_array_new ();
  g_autofree char *others = list_names (self->other_sets);

  if (self->other_sets->len > 0)
    g_ptr_array_add (
        notes, g_strdup_printf (
                   fit_ngettext ("%u set was left out, because it is no property set for sanitary "
                                 "or air terminals: %s",
                                 "%u sets were left out, because they are no property sets for "
                                 "sanitary or air terminals: %s",
                                 self->other_sets->len),
                   self->other_sets->len, others));
  for (guint i = 0; i < self->notes->len; i++)
    g_ptr_array_add (notes, g_strdup (self->notes->pdata[i]));
  for (guint i = 0; i < self->sets->len; i++)
    {
      const FitSetDefinition *set = self->sets->pdata[i];

      describe_additions (notes, set);
      describe_reserved_names (notes, set);
      for (int version = 0; version < FIT_N_VERSIONS; version++)
        for (guint j = 0; j < set->properties->len; j++)
          describe_substitutes (notes, set, set->properties->pdata[j], version, versions);
    }
  g_ptr_array_add (notes, NULL);
  return (GStrv) g_ptr_array_free (notes, FALSE);
}
