/* The facts that models keep in several places, such as the manufacturer, from data/facts.tsv. */

#pragma once

#include "schema/fit-catalogue.h"

G_BEGIN_DECLS

#define FIT_MAX_FACTS 32

typedef struct FitFact FitFact;

/* A row of the table. */
typedef struct
{
  const FitFact *fact;
  GStrv sets;
  GStrv properties;
  const char *unit_property; /* may be NULL */
  gboolean suffices;
  gboolean is_home; /* in some version */
  const FitDataType *type;
} FitFactPlace;

struct FitFact
{
  const char *name;
  guint index;
  const char *set_name;     /* of its first row */
  const char *concept_name; /* finds its label */
  const char *key;          /* of its field, in every version */
  /* The catalogue's, or a stand-in that is named as the home. NULL where a version has neither. */
  const FitPropertyTemplate *definitions[FIT_N_VERSIONS];
  const FitFactPlace *homes[FIT_N_VERSIONS]; /* NULL unless the definition is a stand-in */
};

/* Of FitFact. */
const GPtrArray *fit_fact_table_list (void);
/* These give NULL if there is none. */
const FitFact *fit_fact_table_find (const char *name);
const FitFact *fit_fact_table_find_by_key (const char *key);
const FitFactPlace *fit_fact_table_find_place (const char *set_name, const char *const *path);

G_END_DECLS
