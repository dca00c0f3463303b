/* The six facets of IDS, and how one element of a model stands against each. */

#pragma once

#include "check/ids/fit-ids-constraint.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_IDS_ENTITY,
  FIT_IDS_ATTRIBUTE,
  FIT_IDS_PART_OF,
  FIT_IDS_CLASSIFICATION,
  FIT_IDS_MATERIAL,
  FIT_IDS_PROPERTY,
  FIT_IDS_N_FACETS,
} FitIdsFacetKind;

typedef enum
{
  FIT_IDS_REQUIRED,
  FIT_IDS_OPTIONAL,
  FIT_IDS_PROHIBITED,
} FitIdsCardinality;

typedef enum
{
  FIT_IDS_AGGREGATES = 1 << 0,
  FIT_IDS_GROUPS = 1 << 1,
  FIT_IDS_CONTAINS = 1 << 2,
  FIT_IDS_NESTS = 1 << 3,
  FIT_IDS_VOIDS = 1 << 4,
  FIT_IDS_FILLS = 1 << 5,
  FIT_IDS_ANY_RELATION = (1 << 6) - 1,
} FitIdsRelation;

typedef struct
{
  FitIdsFacetKind kind;
  FitIdsCardinality cardinality;
  FitIdsConstraint *set;   /* of a property */
  FitIdsConstraint *name;  /* of an entity, a whole, an attribute, a property or a system */
  FitIdsConstraint *value; /* for an entity or a whole, its predefined type */
  char *data_type;
  guint relations; /* FitIdsRelation */
  char *instructions;
  guint serial; /* tells it from all others, even those that had its address */
} FitIdsFacet;

typedef enum
{
  FIT_IDS_MATCHES,
  FIT_IDS_ABSENT, /* which is enough for an optional facet */
  FIT_IDS_DIFFERS,
} FitIdsVerdict;

/* What a verdict rests on. Each member may be NULL. */
typedef struct
{
  char *set_name;
  char *name; /* of the property or attribute */
  char *found;
  char *found_type;  /* where that is what differs */
  FitValueSpec spec; /* only its type and concept, by which values are shown */
} FitIdsEvidence;

FitIdsFacet *fit_ids_facet_new (void);
void fit_ids_facet_free (FitIdsFacet *self);
/* The rule of its findings: "ids-property". */
const char *fit_ids_facet_get_rule (const FitIdsFacet *self);
/* Whatever its cardinality. */
gboolean fit_ids_facet_matches (const FitIdsFacet *self, FitRecords *records, guint64 id);
/* FALSE if no record of @keyword can match. */
gboolean fit_ids_facet_may_match (const FitIdsFacet *self, FitVersion version, const char *keyword);
/* NULL if the element meets the requirement; otherwise says why not, and fills in @evidence. */
char *fit_ids_facet_find_fault (const FitIdsFacet *self, FitRecords *records, guint64 id,
                                FitIdsEvidence *evidence);
/* The data type that it names, or NULL. */
const FitDataType *fit_ids_facet_get_type (const FitIdsFacet *self);
void fit_ids_evidence_clear (FitIdsEvidence *self);

/* One for each kind. @evidence is NULL where only the verdict is wanted. */
typedef FitIdsVerdict FitIdsJudge (const FitIdsFacet *facet, FitRecords *records, guint64 id,
                                   FitIdsEvidence *evidence);
FitIdsJudge fit_ids_judge_entity;
FitIdsJudge fit_ids_judge_attribute;
FitIdsJudge fit_ids_judge_part_of;
FitIdsJudge fit_ids_judge_classification;
FitIdsJudge fit_ids_judge_material;
FitIdsJudge fit_ids_judge_property;

/* Whether a record of @keyword has the entity @name, or may have it through its type in IFC2X3. */
gboolean fit_ids_entity_may_match (const FitIdsConstraint *name, FitVersion version,
                                   const char *keyword);
/* As the standard spells it, or else as the file does. */
const char *fit_ids_get_entity_name (FitRecords *records, guint64 id);
/* Calls @func for each property, own or inherited, whose names @facet accepts, and for each that
 * the element lacks and @facet names outright. It leaves out what a form cannot write. */
typedef void (*FitIdsPropertyFunc) (const char *set_name, const char *name, gpointer user_data);
void fit_ids_list_properties (const FitIdsFacet *facet, FitRecords *records, guint64 id,
                              FitIdsPropertyFunc func, gpointer user_data);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FitIdsEvidence, fit_ids_evidence_clear)

G_END_DECLS
