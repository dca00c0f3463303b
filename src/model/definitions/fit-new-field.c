#include "model/definitions/fit-new-field.h"

#include "base/fit-error.h"
#include "base/fit-job.h"
#include "base/fit-text.h"
#include "model/definitions/fit-definition-store.h"
#include "model/edit/fit-bulk-edit.h"
#include "schema/fit-own-catalogue.h"

static const FitSort sorts[] = {
  { NC_ ("sort of value", "Text"), "IfcLabel" },
  { NC_ ("sort of value", "Long text"), "IfcText" },
  { NC_ ("sort of value", "Yes or no"), "IfcBoolean" },
  { NC_ ("sort of value", "Choice from a list"), "IfcLabel", TRUE },
  { NC_ ("sort of value", "Date"), "IfcDate" },
  { NC_ ("sort of value", "Duration"), "IfcDuration" },
  { NC_ ("sort of value", "Number"), "IfcReal" },
  { NC_ ("sort of value", "Whole number"), "IfcInteger" },
  { NC_ ("sort of value", "Length"), "IfcLengthMeasure" },
  { NC_ ("sort of value", "Area"), "IfcAreaMeasure" },
  { NC_ ("sort of value", "Volume"), "IfcVolumeMeasure" },
  { NC_ ("sort of value", "Air or water flow"), "IfcVolumetricFlowRateMeasure" },
  { NC_ ("sort of value", "Pressure"), "IfcPressureMeasure" },
  { NC_ ("sort of value", "Temperature"), "IfcThermodynamicTemperatureMeasure" },
  { NC_ ("sort of value", "Speed"), "IfcLinearVelocityMeasure" },
  { NC_ ("sort of value", "Weight"), "IfcMassMeasure" },
  { NC_ ("sort of value", "Angle"), "IfcPlaneAngleMeasure" },
  { NC_ ("sort of value", "Power"), "IfcPowerMeasure" },
  { NULL },
};

const FitSort *
fit_sort_list (void)
{
  return sorts;
}

gboolean
fit_sort_allows (const FitSort *self, FitValueKind kind)
{
  const FitDataType *type = fit_data_type_find (self->type);

  if (kind == FIT_VALUE_SINGLE || self->is_choice)
    return kind == FIT_VALUE_SINGLE;
  return fit_data_type_is_numeric (type) || (kind == FIT_VALUE_LIST && type->form == FIT_FORM_TEXT);
}

FitValueSpec
fit_sort_get_spec (const FitSort *self, FitValueKind kind, FitVersion version)
{
  const FitPropertyDefinition property = { .kind = self->is_choice ? FIT_VALUE_ENUMERATED : kind,
                                           .type = fit_data_type_find (self->type) };
  FitValueSpec spec;

  fit_property_definition_get_spec (&property, version, &spec);
  return spec;
}

static gboolean
check_name (const char *name, const char *if_missing, GError **error)
{
  return fit_batch_accepts_name (name) ||
         fit_fail (error, FIT_ERROR_INVALID, "%s",
                   *name == '\0' ? if_missing
                                 : _ ("A name must be one line of 1 to 255 characters."));
}

static gboolean
has_section (FitDocument *document, FitTerminal *terminal, const char *name)
{
  g_autoptr (FitForm) form = fit_form_new (document, terminal);

  for (guint i = 0; i < form->stored->sections->len; i++)
    if (g_str_equal (((FitSection *) form->stored->sections->pdata[i])->name, name))
      return TRUE;
  return FALSE;
}

/* A set that is for others cannot be widened to these, so they would not show the field. */
static gboolean
check_set (FitDocument *document, const GPtrArray *terminals, const char *name, GError **error)
{
  const FitSetTemplate *set = fit_catalogue_find_set (fit_document_get_version (document), name);

  for (guint i = 0; set != NULL && i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];
      gboolean fits =
          (set->own != NULL ||
           fit_set_template_is_for (set, terminal->family, fit_terminal_get_kind (terminal))) &&
          (!set->is_for_occurrences || terminal->role != FIT_ROLE_TYPE);

      if (!fits && !has_section (document, terminal, name))
        return fit_fail (
            error, FIT_ERROR_INVALID, "%s",
            _ ("This set is for another kind of terminal, or only for installed ones."));
    }
  return TRUE;
}

static gboolean
is_taken (const FitField *field, const char *set_name, const char *folded)
{
  g_autofree char *name = fit_text_fold (field->name);
  g_autofree char *label = fit_text_fold (fit_field_get_label (field, NULL));

  return g_str_equal (field->set_name, set_name) &&
         (g_str_equal (name, folded) || g_str_equal (label, folded));
}

static gboolean
check_is_new (FitDocument *document, FitTerminal *terminal, const FitSetDefinition *set,
              const char *const *path, GError **error)
{
  g_autoptr (FitForm) form = fit_form_new_with_all_sets (document, terminal);
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form->stored);
  g_autofree char *folded = fit_text_fold (path[0]);
  gboolean is_there =
      fit_set_definition_find (set, path) != NULL ||
      fit_own_catalogue_passes_over (fit_document_get_version (document), set->name, path);

  for (guint i = 0; !is_there && i < fields->len; i++)
    is_there = is_taken (fields->pdata[i], set->name, folded);
  return !is_there || fit_fail (error, FIT_ERROR_INVALID, "%s",
                                _ ("This set has a field of that name already."));
}

static gboolean
read_choices (const FitNewField *self, FitPropertyDefinition *property, GError **error)
{
  const FitValueSpec spec = { .kind = FIT_VALUE_LIST, .type = property->type };
  g_autoptr (FitValue) list = NULL;

  if (!fit_value_parse (&spec, self->choices, &self->notation, &list, error))
    return FALSE;
  for (guint i = 0; list != NULL && i < list->n_items; i++)
    {
      g_autofree char *name =
          fit_text_trim (list->items[i].text != NULL ? list->items[i].text : "");

      if (*name != '\0' && !fit_batch_accepts_name (name))
        return fit_fail (error, FIT_ERROR_INVALID, "%s",
                         _ ("A choice must be one line of 1 to 255 characters."));
      if (*name != '\0' && property->choices->len <= FIT_MAX_DEFINED_CHOICES)
        fit_property_definition_add_choice (property, name);
    }
  if (property->choices->len > FIT_MAX_DEFINED_CHOICES)
    return fit_fail (error, FIT_ERROR_LIMIT, _ ("A field can have at most %d choices."),
                     FIT_MAX_DEFINED_CHOICES);
  return property->choices->len >= 2 ||
         fit_fail (error, FIT_ERROR_INVALID, "%s",
                   _ ("Give at least two choices, with semicolons between them."));
}

static FitField *
make_field (const FitNewField *self, FitDocument *document, const char *set_name,
            const FitPropertyDefinition *property)
{
  FitValueSpec spec =
      fit_sort_get_spec (self->sort, self->kind, fit_document_get_version (document));
  FitField *field =
      fit_field_new (FIT_FIELD_PROPERTY, set_name, (const char *const *) property->path, &spec);

  field->spec.choices = field->own_choices =
      fit_property_definition_make_choices (property, spec.type);
  return field;
}

static gboolean
try_value (FitDocument *document, const GPtrArray *terminals, const FitField *field,
           const FitValue *value, GError **error)
{
  g_autoptr (GPtrArray) some = g_ptr_array_copy ((GPtrArray *) terminals, NULL, NULL);
  gboolean works;

  g_ptr_array_set_size (some, MIN (some->len, FIT_JOB_MOST_AT_ONCE));
  fit_document_begin (document);
  works = fit_bulk_edit_set (document, some, field, value, error);
  fit_document_rollback (document);
  return works;
}

static void
widen (FitSetDefinition *set, const GPtrArray *terminals, FitReach reach)
{
  if (set->targets->len > 0)
    reach = FIT_REACH_KIND;
  for (guint i = 0; i < terminals->len; i++)
    {
      const FitTerminal *terminal = terminals->pdata[i];

      fit_targets_add (set->targets, reach != FIT_REACH_ALL ? terminal->family : NULL,
                       reach == FIT_REACH_KIND ? fit_terminal_get_kind (terminal) : NULL);
    }
}

gboolean
fit_new_field_define (const FitNewField *self, FitDocument *document, const GPtrArray *terminals,
                      FitField **field, FitValue **value, FitNewFieldPart *culprit, GError **error)
{
  g_autofree char *set_name = fit_text_trim (self->set_name);
  g_autofree char *name = fit_text_trim (self->name);
  g_autoptr (FitPropertyDefinition) property = fit_property_definition_new (NULL, name);
  g_autoptr (FitFileLock) lock = NULL;
  g_autoptr (FitSetDefinition) set = NULL;

  g_return_val_if_fail (terminals->len > 0 && fit_sort_allows (self->sort, self->kind), FALSE);

  *culprit = FIT_NEW_FIELD_SET;
  if (!check_name (set_name, _ ("Give the set a name."), error) ||
      !check_set (document, terminals, set_name, error))
    return FALSE;
  lock = fit_definition_store_lock (error);
  set = lock != NULL ? fit_definition_store_check_out (set_name, error) : NULL;
  if (set == NULL)
    return FALSE;

  *culprit = FIT_NEW_FIELD_NAME;
  if (!check_name (name, _ ("Give the field a name."), error) ||
      !check_is_new (document, terminals->pdata[0], set, (const char *const *) property->path,
                     error))
    return FALSE;

  *culprit = FIT_NEW_FIELD_CHOICES;
  property->kind = self->sort->is_choice ? FIT_VALUE_ENUMERATED : self->kind;
  property->type = fit_data_type_find (self->sort->type);
  property->is_by_hand = TRUE;
  fit_wording_add_text (&property->wording.helps, NULL, self->help);
  if (self->sort->is_choice && !read_choices (self, property, error))
    return FALSE;

  *culprit = FIT_NEW_FIELD_VALUE;
  *field = make_field (self, document, set_name, property);
  if (!fit_value_parse (&(*field)->spec, self->value, &self->notation, value, error) ||
      (*value != NULL && !try_value (document, terminals, *field, *value, error)))
    return FALSE;

  *culprit = FIT_NEW_FIELD_OTHER;
  g_ptr_array_add (set->properties, g_steal_pointer (&property));
  widen (set, terminals, self->reach);
  return fit_definition_store_save (set, error);
}
