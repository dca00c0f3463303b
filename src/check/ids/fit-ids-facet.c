#include "check/ids/fit-ids-facet.h"

#include "base/fit-text.h"
#include "model/form/fit-field.h"

static const struct
{
  const char *rule;
  FitIdsJudge *judge;
} kinds[FIT_IDS_N_FACETS] = {
  [FIT_IDS_ENTITY] = { "ids-entity", fit_ids_judge_entity },
  [FIT_IDS_ATTRIBUTE] = { "ids-attribute", fit_ids_judge_attribute },
  [FIT_IDS_PART_OF] = { "ids-part-of", fit_ids_judge_part_of },
  [FIT_IDS_CLASSIFICATION] = { "ids-classification", fit_ids_judge_classification },
  [FIT_IDS_MATERIAL] = { "ids-material", fit_ids_judge_material },
  [FIT_IDS_PROPERTY] = { "ids-property", fit_ids_judge_property },
};

FitIdsFacet *
fit_ids_facet_new (void)
{
  static int n_made;
  FitIdsFacet *self = g_new0 (FitIdsFacet, 1);

  self->serial = g_atomic_int_add (&n_made, 1);
  return self;
}

void
fit_ids_facet_free (FitIdsFacet *self)
{
  fit_ids_constraint_free (self->set);
  fit_ids_constraint_free (self->name);
  fit_ids_constraint_free (self->value);
  g_free (self->data_type);
  g_free (self->instructions);
  g_free (self);
}

void
fit_ids_evidence_clear (FitIdsEvidence *self)
{
  g_free (self->set_name);
  g_free (self->name);
  g_free (self->found);
  g_free (self->found_type);
  *self = (FitIdsEvidence){ 0 };
}

const char *
fit_ids_facet_get_rule (const FitIdsFacet *self)
{
  return kinds[self->kind].rule;
}

const FitDataType *
fit_ids_facet_get_type (const FitIdsFacet *self)
{
  return self->data_type != NULL ? fit_data_type_find (self->data_type) : NULL;
}

gboolean
fit_ids_facet_matches (const FitIdsFacet *self, FitRecords *records, guint64 id)
{
  return kinds[self->kind].judge (self, records, id, NULL) == FIT_IDS_MATCHES;
}

static gboolean
has_attribute (const FitEntity *entity, const FitIdsConstraint *names)
{
  for (guint i = 0; i < fit_entity_count_attributes (entity); i++)
    {
      g_autofree char *name = fit_entity_dup_attribute_name (entity, i);

      if (fit_ids_constraint_accepts_text (names, name))
        return TRUE;
    }
  return FALSE;
}

gboolean
fit_ids_facet_may_match (const FitIdsFacet *self, FitVersion version, const char *keyword)
{
  const FitEntity *entity = fit_entity_find (version, keyword);

  if (self->kind == FIT_IDS_ENTITY)
    return fit_ids_entity_may_match (self->name, version, keyword);
  if (self->kind == FIT_IDS_ATTRIBUTE)
    return has_attribute (entity, self->name);
  if (self->kind == FIT_IDS_PART_OF || self->kind == FIT_IDS_MATERIAL)
    return fit_entity_is_a (entity, "IfcObjectDefinition");
  /* Resources have properties and classifications too, but not the geometry that fills a file. */
  return entity != NULL && !fit_entity_is_a (entity, "IfcRepresentationItem") &&
         !fit_entity_is_a (entity, "IfcRelationship");
}

/* The one name that it allows, or else what it allows. */
static char *
describe_names (const FitIdsConstraint *names)
{
  g_autofree char *description = NULL;

  if (names->values->len == 1)
    return fit_text_excerpt (names->values->pdata[0]);
  description = fit_ids_constraint_describe (names, &(FitValueSpec){ 0 });
  return g_strdup_printf ("[%s]", description);
}

/* As a form labels it, where it is one of ours. */
static char *
describe_field (const FitIdsFacet *self, const FitIdsEvidence *evidence)
{
  g_autofree char *name =
      evidence->name != NULL ? fit_text_excerpt (evidence->name) : describe_names (self->name);
  g_autofree char *set = NULL;

  if (evidence->name != NULL && (self->set == NULL || evidence->spec.concept_name != NULL))
    {
      g_autoptr (FitField) field = fit_field_new (
          self->set != NULL ? FIT_FIELD_PROPERTY : FIT_FIELD_ATTRIBUTE, evidence->set_name,
          (const char *[]){ evidence->name, NULL }, &(FitValueSpec){ 0 });

      return fit_text_excerpt (fit_field_get_label (field, NULL));
    }
  if (self->set == NULL)
    return g_steal_pointer (&name);
  set = evidence->set_name != NULL ? fit_text_excerpt (evidence->set_name)
                                   : describe_names (self->set);
  return g_strconcat (set, ".", name, NULL);
}

static char *
describe_subject (const FitIdsFacet *self, const FitIdsEvidence *evidence)
{
  if (self->kind == FIT_IDS_PROPERTY || self->kind == FIT_IDS_ATTRIBUTE || evidence->name != NULL)
    return describe_field (self, evidence);
  if (self->kind == FIT_IDS_CLASSIFICATION)
    return g_strdup (C_ ("facet", "Classification"));
  if (self->kind == FIT_IDS_MATERIAL)
    return g_strdup (C_ ("facet", "Material"));
  return g_strdup (self->kind == FIT_IDS_PART_OF ? C_ ("facet", "Part of")
                                                 : C_ ("facet", "IFC class"));
}

static const char *
describe_relations (guint relations)
{
  switch (relations)
    {
    case FIT_IDS_AGGREGATES:
      return _ ("as one of its parts");
    case FIT_IDS_GROUPS:
      return _ ("as one of its members");
    case FIT_IDS_CONTAINS:
      return _ ("located in it");
    case FIT_IDS_NESTS:
      return _ ("nested in it");
    case FIT_IDS_ANY_RELATION:
      return NULL;
    default:
      return _ ("through an opening");
    }
}

static char *
describe_wanted (const FitIdsFacet *self, const FitIdsEvidence *evidence)
{
  const FitDataType *type = fit_ids_facet_get_type (self);
  const FitValueSpec spec = { .type = type != NULL ? type : evidence->spec.type,
                              .concept_name = evidence->spec.concept_name };
  g_autofree char *value = fit_ids_constraint_describe (self->value, &spec);
  g_autofree char *name = NULL;
  GString *text;

  if (self->kind == FIT_IDS_PROPERTY && evidence->found_type != NULL)
    return fit_text_excerpt (type != NULL ? type->name : self->data_type);
  if (self->name == NULL || self->kind == FIT_IDS_PROPERTY || evidence->name != NULL ||
      self->kind == FIT_IDS_ATTRIBUTE)
    return g_steal_pointer (&value);
  name = fit_ids_constraint_describe (self->name, &(FitValueSpec){ 0 });
  if (self->kind == FIT_IDS_CLASSIFICATION)
    return g_strdup_printf (_ ("%s in the system %s"), value, name);

  text = g_string_new (name);
  if (self->value != NULL)
    g_string_append_printf (text, " / %s", value);
  if (self->kind == FIT_IDS_PART_OF && describe_relations (self->relations) != NULL)
    g_string_append_printf (text, " (%s)", describe_relations (self->relations));
  return g_string_free (text, FALSE);
}

char *
fit_ids_facet_find_fault (const FitIdsFacet *self, FitRecords *records, guint64 id,
                          FitIdsEvidence *evidence)
{
  FitIdsVerdict verdict = kinds[self->kind].judge (self, records, id, NULL);
  gboolean is_prohibited = self->cardinality == FIT_IDS_PROHIBITED;
  g_autofree char *subject = NULL;
  g_autofree char *wanted = NULL;

  if ((verdict == FIT_IDS_MATCHES) != is_prohibited ||
      (verdict == FIT_IDS_ABSENT && self->cardinality == FIT_IDS_OPTIONAL))
    return NULL;

  kinds[self->kind].judge (self, records, id, evidence);
  subject = describe_subject (self, evidence);
  wanted = describe_wanted (self, evidence);
  if (evidence->found_type != NULL)
    return g_strdup_printf (_ ("%s: stored as %s. Required: %s."), subject, evidence->found_type,
                            wanted);
  if (evidence->found == NULL)
    return g_strdup_printf (_ ("%s: not set. Required: %s."), subject, wanted);
  if (is_prohibited)
    return g_strdup_printf (_ ("%s: found %s, which is not allowed."), subject, evidence->found);
  return g_strdup_printf (_ ("%s: found %s. Required: %s."), subject, evidence->found, wanted);
}
