/* The insides of a FitIds, for the files of this folder. */

#pragma once

#include "base/fit-xml.h"
#include "check/ids/fit-ids-facet.h"
#include "check/ids/fit-ids.h"
#include "model/document/fit-document-requirements.h"

G_BEGIN_DECLS

#define FIT_IDS_RULE_PROHIBITED "ids-prohibited"

typedef struct
{
  char *name;
  char *identifier;
  char *description;
  char *instructions;
  FitIdsCardinality cardinality;
  GPtrArray *applicability; /* FitIdsFacet, the quickest to judge first */
  GPtrArray *requirements;  /* FitIdsFacet */
} FitIdsSpecification;

struct FitIds
{
  FitRequirements requirements;
  GBytes *bytes;
  char *title;
  char *description;
  GPtrArray *specifications;
  FitIdsPatterns *patterns;
};

/* Fills in all of @ids but its requirements and its bytes. */
gboolean fit_ids_read (FitIds *ids, xmlNode *root, GError **error);

gboolean fit_ids_specification_applies (const FitIdsSpecification *self, FitRecords *records,
                                        guint64 id);
/* Adds how @id stands against the specification at @index. FALSE if that does not apply to it. */
gboolean fit_ids_outcome_add (FitIdsOutcome *self, const FitIds *ids, guint index,
                              FitRecords *records, guint64 id);
GPtrArray *fit_ids_failures_new (void);
/* Takes @message. */
FitIdsFailure *fit_ids_failures_add (GPtrArray *failures, const char *rule, char *message);
/* Of FitIdsFailure, in the current language. */
GPtrArray *fit_ids_specification_list_hints (const FitIdsSpecification *self, guint n_applicable);

/* See FitRequirements. */
GPtrArray *fit_ids_list_fields (FitRequirements *requirements, FitDocument *document,
                                const FitTerminal *terminal);

G_END_DECLS
