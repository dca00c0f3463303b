/* What an IDS means for one terminal's form: the fields that it asks for, and its findings. */

#include "check/ids/fit-ids-private.h"

#include "base/fit-text.h"
#include "check/rules/fit-finding.h"
#include "model/form/fit-demand.h"
#include "model/form/fit-fact.h"
#include "schema/fit-value-validate.h"

/* How many of a type's occurrences are asked whether a specification applies to them. */
#define OCCURRENCES_TO_ASK 64
#define MAX_CHOICES 1000

typedef struct
{
  FitRecords *records;
  const FitIdsFacet *facet;
  GPtrArray *fields;
} Listing;

/* Without a dataType, a restriction's base or the look of the value tells what would pass. */
static const FitDataType *
guess_type (const FitIdsConstraint *value)
{
  static const char *const bases[][2] = {
    { "double", "IfcReal" },     { "decimal", "IfcReal" },    { "float", "IfcReal" },
    { "integer", "IfcInteger" }, { "boolean", "IfcBoolean" }, { "date", "IfcDate" },
  };
  const char *first = fit_ids_constraint_get_first (value);

  for (gsize i = 0; value != NULL && i < G_N_ELEMENTS (bases); i++)
    if (g_strcmp0 (value->base, bases[i][0]) == 0)
      return fit_data_type_find (bases[i][1]);
  if (g_strcmp0 (first, "true") == 0 || g_strcmp0 (first, "false") == 0)
    return fit_data_type_find ("IfcBoolean");
  return fit_data_type_find ("IfcLabel");
}

static gboolean
can_write (const FitDataType *type, FitVersion version)
{
  return type != NULL && !type->is_entity && type->form != FIT_FORM_OTHER &&
         (type->versions & 1U << version) != 0;
}

/* NULL if it lists no values of that type. */
static FitValue *
make_choices (const FitIdsConstraint *value, const FitDataType *type)
{
  g_autoptr (FitValue) choices = fit_value_new (FIT_VALUE_ENUMERATED);

  if (value == NULL || value->values->len > MAX_CHOICES)
    return NULL;
  for (guint i = 0; i < value->values->len; i++)
    {
      FitScalar item = { .type = type };

      if (type->form == FIT_FORM_TEXT)
        fit_value_append_text (choices, type, value->values->pdata[i]);
      else if (fit_data_type_is_numeric (type) &&
               fit_ids_parse_number (value->values->pdata[i], &item.number))
        fit_value_append (choices, &item);
    }
  return choices->n_items > 0 ? g_steal_pointer (&choices) : NULL;
}

static void
add_field (const char *set_name, const char *name, gpointer user_data)
{
  const Listing *listing = user_data;
  const FitIdsFacet *facet = listing->facet;
  const FitDataType *type = fit_ids_facet_get_type (facet);
  gboolean is_typed = can_write (type, listing->records->version);
  FitDemand *demand = g_new (FitDemand, 1);
  FitField *field;

  if (!is_typed)
    type = guess_type (facet->value);
  if (!can_write (type, listing->records->version))
    type = fit_data_type_find ("IfcLabel");
  field =
      fit_field_new (set_name != NULL ? FIT_FIELD_PROPERTY : FIT_FIELD_ATTRIBUTE, set_name,
                     (const char *[]){ name, NULL },
                     &(FitValueSpec){ .type = type, .is_period = type->form == FIT_FORM_DURATION });
  field->spec.choices = field->own_choices = make_choices (facet->value, type);
  field->stored_record = FIT_STEP_NO_ID;
  field->is_required = facet->cardinality == FIT_IDS_REQUIRED;
  field->description = g_strdup (facet->instructions);
  *demand = (FitDemand){ field, is_typed };
  g_ptr_array_add (listing->fields, demand);
}

static void
add_fields (Listing *listing, const FitIdsSpecification *specification, guint64 id,
            gboolean is_inherited)
{
  for (guint i = 0; i < specification->requirements->len; i++)
    {
      const FitIdsFacet *facet = listing->facet = specification->requirements->pdata[i];

      if (facet->cardinality == FIT_IDS_PROHIBITED)
        continue;
      if (facet->kind == FIT_IDS_PROPERTY)
        fit_ids_list_properties (facet, listing->records, id, add_field, listing);
      else if (facet->kind == FIT_IDS_ENTITY && facet->value != NULL)
        add_field (NULL, FIT_ATTRIBUTE_KIND, listing);
      else if (facet->kind == FIT_IDS_ATTRIBUTE && !is_inherited && facet->name->values->len == 1)
        add_field (NULL, facet->name->values->pdata[0], listing);
    }
}

static gboolean
applies_to_occurrences (const FitIdsSpecification *specification, FitRecords *records,
                        const FitTerminal *type)
{
  const GPtrArray *occurrences = type->occurrences;

  for (guint i = 0; occurrences != NULL && i < occurrences->len;
       i += occurrences->len / OCCURRENCES_TO_ASK + 1)
    if (fit_ids_specification_applies (specification, records,
                                       ((FitTerminal *) occurrences->pdata[i])->record))
      return TRUE;
  return FALSE;
}

/* A type also gets what is asked of its occurrences, since they inherit it from there. */
GPtrArray *
fit_ids_list_fields (FitRequirements *requirements, FitDocument *document,
                     const FitTerminal *terminal)
{
  const FitIds *self = (FitIds *) requirements;
  Listing listing = { fit_document_get_records (document), NULL,
                      g_ptr_array_new_with_free_func ((GDestroyNotify) fit_demand_free) };

  for (guint i = 0; i < self->specifications->len; i++)
    {
      const FitIdsSpecification *specification = self->specifications->pdata[i];

      if (specification->cardinality == FIT_IDS_PROHIBITED)
        continue;
      if (fit_ids_specification_applies (specification, listing.records, terminal->record))
        add_fields (&listing, specification, terminal->record, FALSE);
      else if (applies_to_occurrences (specification, listing.records, terminal))
        add_fields (&listing, specification, terminal->record, TRUE);
    }
  return listing.fields;
}

/* The field has the required data type, and storing its value as that loses nothing. */
static gboolean
can_be_rewritten (const FitField *field)
{
  return field->origin == FIT_ORIGIN_OWN && field->irregularities == 0 && !field->is_read_only &&
         field->stored_value != NULL && !fit_value_identical (field->value, field->stored_value) &&
         fit_value_equal (field->value, field->stored_value) &&
         fit_value_validate (field->value, &field->spec, NULL);
}

static char *
name_specification (const char *message, const char *specification)
{
  return g_strdup_printf (_ ("%s (Requirement “%s”)"), message, specification);
}

/* The fact that shows a value from another place than @field, which is required and empty. */
static const FitField *
find_filled_elsewhere (const FitForm *form, const FitField *field)
{
  const FitField *fact = field != NULL && field->is_required && !fit_field_is_filled (field)
                             ? fit_form_find (form, fit_fact_get_shown_key (form, field->key))
                             : NULL;

  return fact != NULL && fit_field_is_filled (fact) &&
                 !(fact->irregularities & (FIT_IRREGULAR_VALUE | FIT_IRREGULAR_PLACES_DIFFER))
             ? fact
             : NULL;
}

static void
add_finding (const FitForm *form, const FitIdsFailure *failure, const char *specification,
             GPtrArray *findings)
{
  const FitField *field =
      failure->field_key != NULL ? fit_form_find (form->stored, failure->field_key) : NULL;
  g_autofree char *message = name_specification (failure->message, specification);
  const FitField *fact = find_filled_elsewhere (form, field);
  FitFinding *finding =
      fit_findings_add_printf (findings, field, failure->rule, FIT_SEVERITY_ERROR, "%s", message);

  if (fact != NULL || (field != NULL && failure->has_wrong_type && can_be_rewritten (field)))
    finding->fix = FIT_FIX_REWRITE;
}

guint
fit_ids_add_findings (const FitIds *self, const FitIdsOutcome *outcome, const FitForm *form,
                      GPtrArray *findings)
{
  for (guint i = 0; i < outcome->failures->len; i++)
    {
      const FitIdsFailure *failure = outcome->failures->pdata[i];
      const FitIdsSpecification *specification =
          self->specifications->pdata[failure->specification];
      g_autofree char *name = fit_text_excerpt (specification->name);

      add_finding (form, failure, name, findings);
    }
  return outcome->n_met;
}

guint
fit_ids_check_form (FitDocument *document, const FitForm *form, GPtrArray *findings)
{
  const FitIds *self = fit_ids_of_document (document);
  g_autoptr (GPtrArray) failures = NULL;
  FitIdsOutcome outcome = { 0 };

  if (self == NULL)
    return 0;
  outcome.failures = failures = fit_ids_failures_new ();
  for (guint s = 0; s < self->specifications->len; s++)
    fit_ids_outcome_add (&outcome, self, s, fit_document_get_records (document),
                         form->terminal->record);
  /* A pattern that was given up matches nothing, which is no fault of the terminal. */
  if (failures->len > 0 && !fit_ids_patterns_check (self->patterns, NULL))
    return outcome.n_met;
  return fit_ids_add_findings (self, &outcome, form, findings);
}

static void
visit_finding (const FitIdsResult *result, FitIdsFailure failure, FitSeverity severity,
               FitIdsFindingFunc visit, gpointer user_data)
{
  g_autofree char *name = fit_text_excerpt (result->name);
  g_autofree char *message = name_specification (failure.message, name);

  failure.message = message;
  visit (&failure, severity, user_data);
}

void
fit_ids_result_visit_other_findings (const FitIdsResult *self, FitIdsFindingFunc visit,
                                     gpointer user_data)
{
  if (!self->has_passed && self->n_applicable == 0)
    visit_finding (self, (FitIdsFailure){ .rule = "ids-no-element", .message = self->summary },
                   FIT_SEVERITY_ERROR, visit, user_data);
  for (guint i = 0; i < self->failures->len; i++)
    {
      const FitIdsFailure *failure = self->failures->pdata[i];

      if (failure->terminal_key == NULL)
        visit_finding (self, *failure, FIT_SEVERITY_ERROR, visit, user_data);
    }
  for (guint i = 0; i < self->hints->len; i++)
    visit_finding (self, *(FitIdsFailure *) self->hints->pdata[i], FIT_SEVERITY_HINT, visit,
                   user_data);
}
