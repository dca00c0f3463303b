/* The facet on properties, which takes in quantities and predefined property sets. */

#include "check/ids/fit-ids-facet.h"

#include "base/fit-text.h"
#include "check/ids/fit-ids-sets.h"
#include "schema/fit-catalogue.h"

static gboolean
has_type (const FitIdsFacet *facet, const FitIdsItem *item)
{
  return facet->data_type == NULL ||
         (item->type_name != NULL && g_ascii_strcasecmp (item->type_name, facet->data_type) == 0);
}

/* One of several values is enough, except that all must lie within bounds. */
static FitIdsVerdict
judge (const FitIdsFacet *facet, const FitIdsProperty *property)
{
  gboolean has_minimum = fit_ids_constraint_has_minimum (facet->value);
  gboolean has_maximum = fit_ids_constraint_has_maximum (facet->value);
  guint n_accepted = 0;
  guint n_refused = 0;

  if (property == NULL || property->items->len == 0)
    return FIT_IDS_ABSENT;
  if ((has_minimum && property->is_open_below) || (has_maximum && property->is_open_above))
    return FIT_IDS_DIFFERS;
  for (guint i = 0; i < property->items->len; i++)
    {
      const FitIdsItem *item = &g_array_index (property->items, FitIdsItem, i);

      if (has_type (facet, item))
        ++*(fit_ids_constraint_accepts (facet->value, item) ? &n_accepted : &n_refused);
    }
  return n_accepted > 0 && (n_refused == 0 || !(has_minimum || has_maximum)) ? FIT_IDS_MATCHES
                                                                             : FIT_IDS_DIFFERS;
}

static void
note_values (FitIdsEvidence *evidence, const FitIdsFacet *facet, const FitIdsProperty *property)
{
  const FitIdsItem *first = &g_array_index (property->items, FitIdsItem, 0);
  GString *found = g_string_new (property->is_open_below ? "…" : "");
  gboolean has_its_type = FALSE;

  for (guint i = 0; i < property->items->len; i++)
    {
      has_its_type |= has_type (facet, first + i);
      fit_ids_list_take (found, fit_ids_item_describe (first + i, evidence->spec.concept_name));
    }
  evidence->found =
      g_string_free (g_string_append (found, property->is_open_above ? ", …" : ""), FALSE);
  evidence->spec.type = first->type;
  if (!has_its_type && first->type_name != NULL)
    evidence->found_type =
        fit_text_excerpt (first->type != NULL ? first->type->name : first->type_name);
}

/* @set and @property are NULL where they are missing. */
static void
note (FitIdsEvidence *evidence, const FitIdsFacet *facet, const FitIdsSet *set,
      const FitIdsProperty *property)
{
  const FitPropertyTemplate *known;

  if (evidence == NULL)
    return;
  fit_ids_evidence_clear (evidence);
  evidence->set_name =
      g_strdup (set != NULL ? set->name : fit_ids_constraint_get_first (facet->set));
  evidence->name =
      g_strdup (property != NULL ? property->name : fit_ids_constraint_get_first (facet->name));
  known = evidence->name != NULL ? fit_catalogue_find_built_in (
                                       evidence->set_name, (const char *[]){ evidence->name, NULL })
                                 : NULL;
  if (known != NULL)
    evidence->spec = known->spec;
  if (property != NULL && property->items->len > 0)
    note_values (evidence, facet, property);
}

/* Each set that the facet names must have such a property, and each of those must be right. */
FitIdsVerdict
fit_ids_judge_property (const FitIdsFacet *facet, FitRecords *records, guint64 id,
                        FitIdsEvidence *evidence)
{
  g_autoptr (GPtrArray) sets = fit_ids_sets_read (facet, records, id);
  FitIdsVerdict worst = sets->len > 0 ? FIT_IDS_MATCHES : FIT_IDS_ABSENT;

  note (evidence, facet, NULL, NULL);
  for (guint s = 0; s < sets->len; s++)
    {
      const FitIdsSet *set = sets->pdata[s];

      for (guint i = 0; i < MAX (set->properties->len, 1); i++)
        {
          const FitIdsProperty *property =
              i < set->properties->len ? set->properties->pdata[i] : NULL;
          FitIdsVerdict verdict = judge (facet, property);

          if (verdict >= worst)
            note (evidence, facet, set, property);
          worst = MAX (worst, verdict);
        }
    }
  return worst;
}

void
fit_ids_list_properties (const FitIdsFacet *facet, FitRecords *records, guint64 id,
                         FitIdsPropertyFunc func, gpointer user_data)
{
  g_autoptr (GPtrArray) sets = fit_ids_sets_read (facet, records, id);
  const char *first_set = fit_ids_constraint_get_first (facet->set);
  const char *first_name = fit_ids_constraint_get_first (facet->name);

  /* A form writes property sets, which a set of quantities is not. */
  if (sets->len == 0 && first_set != NULL && first_name != NULL &&
      !g_str_has_prefix (first_set, "Qto_"))
    func (first_set, first_name, user_data);
  for (guint s = 0; s < sets->len; s++)
    {
      const FitIdsSet *set = sets->pdata[s];

      if (set->is_plain && set->properties->len == 0 && first_name != NULL)
        func (set->name, first_name, user_data);
      for (guint i = 0; set->is_plain && i < set->properties->len; i++)
        func (set->name, ((FitIdsProperty *) set->properties->pdata[i])->name, user_data);
    }
}
