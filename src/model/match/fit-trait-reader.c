#include "model/match/fit-trait-reader.h"

#include "ifc/fit-placement.h"

void
fit_trait_reader_add (FitTraitTable *table, FitDocument *document, const FitTerminal *terminal)
{
  FitRecords *records = fit_document_get_records (document);
  gboolean is_type = terminal->occurrences != NULL;
  const FitTerminal *type = fit_terminal_get_any_type (terminal);
  FitTraits traits = {
    terminal->key,
    {
        [FIT_TRAIT_ROLE] = is_type ? FIT_TRAITS_OF_TYPE : FIT_TRAITS_OF_ELEMENT,
        [FIT_TRAIT_FAMILY] = terminal->family != NULL ? terminal->family->name : NULL,
        [FIT_TRAIT_KIND] = terminal->own_kind,
        [FIT_TRAIT_NAME] = terminal->name,
        [FIT_TRAIT_TAG] = terminal->tag,
        [FIT_TRAIT_TYPE] = type != NULL ? type->key : NULL,
        [FIT_TRAIT_STOREY] = fit_place_get_name (terminal->storey),
        [FIT_TRAIT_ROOM] = terminal->space != NULL ? terminal->space->title : NULL,
    },
  };
  FitTransform placement;

  if (fit_trait_table_find (table, terminal->key) != NULL)
    return;
  if (type != NULL)
    fit_trait_reader_add (table, document, type);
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

gboolean
fit_trait_reader_finds_all (const FitTraitTable *table, FitDocument *document)
{
  const GPtrArray *all = fit_trait_table_list (table);

  for (guint i = 0; i < all->len; i++)
    {
      const FitTraits *traits = all->pdata[i];
      const FitTerminal *terminal = fit_document_lookup_any (document, traits->key);
      const char *type = traits->texts[FIT_TRAIT_TYPE];

      if (terminal == NULL ||
          (type != NULL && terminal->type != NULL && !g_str_equal (type, terminal->type->key)))
        return FALSE;
    }
  return TRUE;
}

GHashTable *
fit_trait_reader_collect_names (FitDocument *document)
{
  const GPtrArray *const lists[] = { fit_document_get_terminals (document),
                                     fit_document_get_others (document) };
  GHashTable *names = g_hash_table_new (g_str_hash, g_str_equal);

  for (gsize k = 0; k < G_N_ELEMENTS (lists); k++)
    for (guint i = 0; i < lists[k]->len; i++)
      if (((FitTerminal *) lists[k]->pdata[i])->name != NULL)
        g_hash_table_add (names, ((FitTerminal *) lists[k]->pdata[i])->name);
  return names;
}
