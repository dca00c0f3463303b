#include "model/match/fit-trait-reader.h"

#include "ifc/fit-associations.h"
#include "ifc/fit-placement.h"

/* Gives its key, or NULL if @element has no type. */
static const char *
add_generic_type (FitTraitTable *table, FitRecords *records, guint64 element)
{
  g_autoptr (FitStepRecord) type =
      fit_records_get (records, fit_associations_find_type (records, element));
  g_autofree char *key = fit_records_dup_text (records, type, "GlobalId");
  g_autofree char *name = fit_records_dup_text (records, type, "Name");
  g_autofree char *tag = fit_records_dup_text (records, type, "Tag");

  if (key == NULL || *key == '\0')
    return NULL;
  fit_trait_table_add (table, &(FitTraits){ key,
                                            { [FIT_TRAIT_ROLE] = FIT_TRAITS_OF_TYPE,
                                              [FIT_TRAIT_NAME] = name,
                                              [FIT_TRAIT_TAG] = tag } });
  return fit_trait_table_find (table, key)->key;
}

void
fit_trait_reader_add (FitTraitTable *table, FitDocument *document, const FitTerminal *terminal)
{
  FitRecords *records = fit_document_get_records (document);
  gboolean is_type = terminal->role == FIT_ROLE_TYPE;
  FitTraits traits = {
    terminal->key,
    {
        [FIT_TRAIT_ROLE] = is_type ? FIT_TRAITS_OF_TYPE : FIT_TRAITS_OF_ELEMENT,
        [FIT_TRAIT_FAMILY] = terminal->family != NULL ? terminal->family->name : NULL,
        [FIT_TRAIT_KIND] = terminal->own_kind,
        [FIT_TRAIT_NAME] = terminal->name,
        [FIT_TRAIT_TAG] = terminal->tag,
        [FIT_TRAIT_STOREY] = fit_place_get_name (terminal->storey),
        [FIT_TRAIT_ROOM] = terminal->space != NULL ? terminal->space->title : NULL,
    },
  };
  FitTransform placement;

  if (fit_trait_table_find (table, terminal->key) != NULL)
    return;
  if (terminal->type != NULL)
    fit_trait_reader_add (table, document, terminal->type);
  if (!is_type)
    traits.texts[FIT_TRAIT_TYPE] = terminal->type != NULL
                                       ? terminal->type->key
                                       : add_generic_type (table, records, terminal->record);
  traits.has_position = !is_type && fit_placement_read (records, terminal->record, &placement);
  if (traits.has_position)
    traits.position = placement.origin;
  fit_trait_table_add (table, &traits);
}

void
fit_trait_reader_add_all (FitTraitTable *table, FitDocument *document, const GPtrArray *terminals)
{
  for (guint i = 0; i < terminals->len; i++)
    fit_trait_reader_add (table, document, terminals->pdata[i]);
}
