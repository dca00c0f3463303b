/* The facets on what is associated with an element or its type: classifications and materials. */

#include "check/ids/fit-ids-facet.h"

#include "base/fit-i18n.h"
#include "ifc/fit-associations.h"

static gboolean
accepts_any (const FitIdsConstraint *constraint, const GPtrArray *texts)
{
  for (guint i = 0; i < texts->len; i++)
    if (fit_ids_constraint_accepts_text (constraint, texts->pdata[i]))
      return TRUE;
  return constraint == NULL;
}

static char *
describe_classification (const FitClassification *self)
{
  g_autofree char *code = fit_ids_quote (self->codes->len > 0 ? self->codes->pdata[0] : "");
  g_autofree char *system = fit_ids_quote (self->system != NULL ? self->system : "");

  return g_strdup_printf (_ ("%s in the system %s"), code, system);
}

FitIdsVerdict
fit_ids_judge_classification (const FitIdsFacet *facet, FitRecords *records, guint64 id,
                              FitIdsEvidence *evidence)
{
  g_autoptr (GPtrArray) all = fit_associations_list_classifications (records, id);
  g_autoptr (GString) found = g_string_new (NULL);
  FitIdsVerdict verdict = FIT_IDS_ABSENT;

  for (guint i = 0; i < all->len && verdict != FIT_IDS_MATCHES; i++)
    {
      const FitClassification *classification = all->pdata[i];

      verdict = FIT_IDS_DIFFERS;
      if (fit_ids_constraint_accepts_text (facet->name, classification->system) &&
          accepts_any (facet->value, classification->codes))
        {
          verdict = FIT_IDS_MATCHES;
          g_string_truncate (found, 0);
        }
      if (evidence != NULL)
        fit_ids_list_take (found, describe_classification (classification));
    }
  if (evidence != NULL && found->len > 0)
    evidence->found = g_strdup (found->str);
  return verdict;
}

FitIdsVerdict
fit_ids_judge_material (const FitIdsFacet *facet, FitRecords *records, guint64 id,
                        FitIdsEvidence *evidence)
{
  g_autoptr (GPtrArray) names = fit_associations_list_material_names (records, id);

  if (names == NULL)
    return FIT_IDS_ABSENT;
  if (evidence != NULL)
    {
      GString *found = g_string_new (names->len > 0 ? "" : _ ("an empty value"));

      for (guint i = 0; i < names->len; i++)
        fit_ids_list_take (found, fit_ids_quote (names->pdata[i]));
      evidence->found = g_string_free (found, FALSE);
    }
  return accepts_any (facet->value, names) ? FIT_IDS_MATCHES : FIT_IDS_DIFFERS;
}
