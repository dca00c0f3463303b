#include "review/bcf/fit-bcf-traits.h"

#include "base/fit-limits.h"

#define POSITION "position"

/* Each with what the tag calls it. */
static const struct
{
  FitTrait trait;
  const char *name;
} of_type[] = {
  { FIT_TRAIT_NAME, "type_name" },
  { FIT_TRAIT_TAG, "type_tag" },
  { FIT_TRAIT_KIND, "type_kind" },
};

static char *
format_position (FitVector position)
{
  char along[3][G_ASCII_DTOSTR_BUF_SIZE];

  return g_strjoin ("_", g_ascii_formatd (along[0], sizeof *along, "%.3f", position.x),
                    g_ascii_formatd (along[1], sizeof *along, "%.3f", position.y),
                    g_ascii_formatd (along[2], sizeof *along, "%.3f", position.z), NULL);
}

char *
fit_bcf_traits_append (char *text, const FitTraitTable *table, const char *terminal)
{
  const FitTraits *traits = fit_trait_table_find (table, terminal);
  const FitTraits *type = NULL;
  g_autofree char *position = NULL;

  if (traits == NULL)
    return text;
  type = fit_trait_table_find (table, traits->texts[FIT_TRAIT_TYPE]);
  position = traits->has_position ? format_position (traits->position) : NULL;
  for (FitTrait trait = 0; trait < FIT_N_TRAITS; trait++)
    text = fit_bcf_tag_extend (text, fit_trait_get_name (trait), traits->texts[trait]);
  for (gsize i = 0; type != NULL && i < G_N_ELEMENTS (of_type); i++)
    text = fit_bcf_tag_extend (text, of_type[i].name, type->texts[of_type[i].trait]);
  return fit_bcf_tag_extend (text, POSITION, position);
}

static gboolean
parse_position (const char *text, FitVector *position)
{
  g_auto (GStrv) along = g_strsplit (text != NULL ? text : "", "_", 4);

  if (g_strv_length (along) != 3)
    return FALSE;
  *position = (FitVector){ g_ascii_strtod (along[0], NULL), g_ascii_strtod (along[1], NULL),
                           g_ascii_strtod (along[2], NULL) };
  return fit_vector_length (*position) < FIT_MAX_DISTANCE;
}

gboolean
fit_bcf_traits_read (const FitBcfTag *tag, FitTraitTable *table, FitTraitTable *types)
{
  FitTraits traits = { fit_bcf_tag_get (tag, "on"), .is_partial = TRUE };
  FitTraits type = { fit_bcf_tag_get (tag, fit_trait_get_name (FIT_TRAIT_TYPE)),
                     { [FIT_TRAIT_ROLE] = FIT_TRAITS_OF_TYPE },
                     .is_partial = TRUE };

  for (FitTrait trait = 0; trait < FIT_N_TRAITS; trait++)
    traits.texts[trait] = fit_bcf_tag_get (tag, fit_trait_get_name (trait));
  if (traits.texts[FIT_TRAIT_ROLE] == NULL)
    return FALSE;
  traits.has_position = parse_position (fit_bcf_tag_get (tag, POSITION), &traits.position);
  fit_trait_table_add (table, &traits);
  for (gsize i = 0; i < G_N_ELEMENTS (of_type); i++)
    type.texts[of_type[i].trait] = fit_bcf_tag_get (tag, of_type[i].name);
  if (type.key != NULL)
    fit_trait_table_add (types, &type);
  return TRUE;
}
