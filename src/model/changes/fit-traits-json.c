#include "model/changes/fit-traits-json.h"

#include "base/fit-limits.h"

#define STEPS_PER_METRE 1e4

static void
write_traits (FitJsonWriter *json, const FitTraits *traits)
{
  const double along[] = { traits->position.x, traits->position.y, traits->position.z };

  fit_json_writer_begin_object (json, NULL);
  fit_json_writer_add_string (json, "id", traits->key);
  for (FitTrait trait = 0; trait < FIT_N_TRAITS; trait++)
    if (traits->texts[trait] != NULL)
      fit_json_writer_add_string (json, fit_trait_get_name (trait), traits->texts[trait]);
  if (traits->has_position)
    {
      fit_json_writer_begin_array (json, "position");
      for (gsize i = 0; i < G_N_ELEMENTS (along); i++)
        fit_json_writer_add_number (json, NULL,
                                    round (along[i] * STEPS_PER_METRE) / STEPS_PER_METRE + 0.0);
      fit_json_writer_end_array (json);
    }
  if (traits->is_partial)
    fit_json_writer_add_boolean (json, "partial", TRUE);
  fit_json_writer_end_object (json);
}

void
fit_traits_json_write (FitJsonWriter *json, const char *name, const FitTraitTable *table)
{
  const GPtrArray *all = table != NULL ? fit_trait_table_list (table) : NULL;
  guint broken_depth = json->broken_depth;

  if (all == NULL || all->len == 0)
    return;
  /* A line for each, at the most. */
  json->broken_depth = MIN (broken_depth, json->depth + 1);
  fit_json_writer_begin_array (json, name);
  for (guint i = 0; i < all->len; i++)
    write_traits (json, all->pdata[i]);
  fit_json_writer_end_array (json);
  json->broken_depth = broken_depth;
}

static gboolean
read_position (JsonArray *items, FitVector *position)
{
  double along[3];

  if (items == NULL || json_array_get_length (items) != G_N_ELEMENTS (along))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (along); i++)
    {
      GType type = fit_json_get_value_type (json_array_get_element (items, i));

      if (type != G_TYPE_DOUBLE && type != G_TYPE_INT64)
        return FALSE;
      along[i] = json_array_get_double_element (items, i);
    }
  *position = (FitVector){ along[0], along[1], along[2] };
  return fit_vector_length (*position) < FIT_MAX_DISTANCE;
}

void
fit_traits_json_read (JsonNode *node, FitTraitTable *table)
{
  FitTraits traits = { fit_json_get_string (fit_json_get_member (node, "id")) };

  for (FitTrait trait = 0; trait < FIT_N_TRAITS; trait++)
    traits.texts[trait] =
        fit_json_get_string (fit_json_get_member (node, fit_trait_get_name (trait)));
  traits.has_position =
      read_position (fit_json_get_array (fit_json_get_member (node, "position")), &traits.position);
  traits.is_partial = fit_json_get_member (node, "partial") != NULL;
  if (traits.key != NULL)
    fit_trait_table_add (table, &traits);
}
