#include "model/suggest/fit-code-clues.h"

#include "ifc/fit-associations.h"
#include "ifc/fit-properties.h"
#include "schema/fit-kind-codes.h"

typedef struct
{
  FitRecords *records;
  FitKindSet wanted;
  FitCodeClue found;
} Search;

/* A code for a kind wins over one for accessories, which product libraries put on fixtures too. */
static void
weigh (Search *search, const char *text)
{
  FitCodeClue *found = &search->found;
  const char *label = NULL;
  FitKindClue clue = fit_kind_codes_read (text, search->wanted, search->records->version, &label);

  if (clue.kinds != 0 && found->clue.strength == FIT_KIND_CLUE_OTHER)
    *found = (FitCodeClue){ clue, label };
  else if ((clue.kinds != 0 || found->clue.strength == FIT_KIND_CLUE_NONE) &&
           fit_kind_clue_add_equal (&found->clue, clue))
    found->label = label;
}

static void
weigh_classifications (Search *search, guint64 id)
{
  g_autoptr (GPtrArray) all = fit_associations_list_classifications (search->records, id);

  for (guint i = 0; i < all->len; i++)
    {
      const GPtrArray *codes = ((const FitClassification *) all->pdata[i])->codes;

      for (guint j = 0; j < codes->len; j++)
        weigh (search, codes->pdata[j]);
    }
}

static void
weigh_properties (Search *search, const GPtrArray *properties)
{
  for (guint i = 0; i < properties->len; i++)
    {
      const char *text =
          fit_value_get_text (((const FitStoredProperty *) properties->pdata[i])->value);

      if (text != NULL)
        weigh (search, text);
    }
}

FitCodeClue
fit_code_clues_find (FitDocument *document, const FitTerminal *element, const FitTerminal *type,
                     FitKindSet wanted, gboolean is_thorough)
{
  Search search = { fit_document_get_records (document), wanted };

  weigh_classifications (&search, (element != NULL ? element : type)->record);
  if (type != NULL)
    {
      g_autoptr (GPtrArray) properties = fit_properties_recall (search.records, type->record);

      weigh_properties (&search, properties);
    }
  if (element != NULL && is_thorough && search.found.clue.strength == FIT_KIND_CLUE_NONE)
    {
      g_autoptr (GPtrArray) properties = fit_properties_read (search.records, element->record);

      weigh_properties (&search, properties);
    }
  return search.found;
}
