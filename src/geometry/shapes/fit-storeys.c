/* The storeys of a model, and which terminals are in them. This reads no geometry. */

#include "geometry/shapes/fit-plan.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"
#include "model/document/fit-document-private.h"

#define MAX_LISTED_STOREYS 30

static void
storey_free (gpointer data)
{
  FitStorey *storey = data;

  g_free (storey->name);
  g_free (storey->title);
  g_free (storey);
}

static FitStorey *
storey_new (guint64 record, const FitPlace *place)
{
  FitStorey storey = { record, g_strdup (place->name), g_strdup (place->title), place->elevation };

  return g_memdup2 (&storey, sizeof storey);
}

static int
compare_storeys (gconstpointer first, gconstpointer second)
{
  const FitStorey *a = *(FitStorey *const *) first;
  const FitStorey *b = *(FitStorey *const *) second;

  return a->elevation != b->elevation ? (a->elevation < b->elevation ? -1 : 1)
                                      : strverscmp (a->title, b->title);
}

guint64
fit_storey_record_of (const FitTerminal *terminal)
{
  return terminal->storey != NULL ? terminal->storey->record : FIT_STEP_NO_ID;
}

GPtrArray *
fit_storeys_list (FitDocument *document)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);
  g_autoptr (GArray) records = fit_records_select (fit_document_get_records (document),
                                                   (const char *[]){ "IfcBuildingStorey", NULL });
  g_autoptr (GHashTable) by_record = g_hash_table_new (NULL, NULL);
  GPtrArray *storeys = g_ptr_array_new_with_free_func (storey_free);
  FitStorey *outside = storey_new (FIT_STEP_NO_ID, &(FitPlace){ .title = "" });

  for (guint i = 0; i < records->len; i++)
    {
      guint64 record = FIT_ID_AT (records, i);
      FitStorey *storey =
          storey_new (record, fit_roster_get_place (fit_document_get_roster (document), record));

      g_ptr_array_add (storeys, storey);
      g_hash_table_insert (by_record, FIT_STEP_ID_KEY (record), storey);
    }
  g_ptr_array_sort (storeys, compare_storeys);
  g_ptr_array_add (storeys, outside);
  for (guint i = 0; i < terminals->len; i++)
    {
      const FitTerminal *terminal = terminals->pdata[i];
      FitStorey *storey =
          g_hash_table_lookup (by_record, FIT_STEP_ID_KEY (fit_storey_record_of (terminal)));

      (storey != NULL ? storey : outside)->n_terminals += terminal->role != FIT_ROLE_TYPE;
    }
  if (outside->n_terminals == 0)
    g_ptr_array_remove (storeys, outside);
  return storeys;
}

const char *
fit_storey_get_title (const FitStorey *self)
{
  if (self->record == FIT_STEP_NO_ID)
    return _ ("In no storey");
  return *self->title != '\0' ? self->title : _ ("Unnamed");
}

guint
fit_storeys_find_fullest (const GPtrArray *storeys)
{
  guint fullest = 0;

  for (guint i = 1; i < storeys->len; i++)
    if (((FitStorey *) storeys->pdata[i])->n_terminals >
        ((FitStorey *) storeys->pdata[fullest])->n_terminals)
      fullest = i;
  return fullest;
}

static gboolean
is_called (const char *name, const char *wanted, gboolean exactly)
{
  g_autofree char *folded = fit_text_fold (name != NULL ? name : "");
  g_autofree char *folded_wanted = fit_text_fold (wanted);

  return exactly ? g_strcmp0 (name, wanted) == 0 : g_str_equal (folded, folded_wanted);
}

/* Of several with one name, as in a model of two buildings, the one with the most terminals. */
const FitStorey *
fit_storeys_find (const GPtrArray *storeys, const char *wanted, GError **error)
{
  g_autoptr (GPtrArray) matches = g_ptr_array_new ();
  g_autoptr (GString) names = g_string_new (NULL);

  if (storeys->len == 0)
    {
      fit_fail (error, FIT_ERROR_INVALID, "%s",
                _ ("The model has no storeys and no installed terminals, so it has no plan."));
      return NULL;
    }
  for (int exactly = TRUE; exactly >= FALSE && matches->len == 0; exactly--)
    for (guint i = 0; i < storeys->len; i++)
      if (wanted == NULL || is_called (((FitStorey *) storeys->pdata[i])->name, wanted, exactly) ||
          is_called (fit_storey_get_title (storeys->pdata[i]), wanted, exactly))
        g_ptr_array_add (matches, storeys->pdata[i]);
  if (matches->len > 0)
    return matches->pdata[fit_storeys_find_fullest (matches)];
  for (guint i = 0; i < MIN (storeys->len, MAX_LISTED_STOREYS); i++)
    {
      g_autofree char *name = fit_text_excerpt (fit_storey_get_title (storeys->pdata[i]));

      g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", name);
    }
  fit_fail (error, FIT_ERROR_INVALID, _ ("There is no storey “%1$s”. The model has: %2$s."), wanted,
            names->str);
  return NULL;
}

GArray *
fit_plan_list_terminals (FitDocument *document, guint64 storey)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);
  GArray *records = g_array_new (FALSE, FALSE, sizeof (guint64));

  for (guint i = 0; i < terminals->len; i++)
    {
      const FitTerminal *terminal = terminals->pdata[i];

      if (terminal->role != FIT_ROLE_TYPE && fit_storey_record_of (terminal) == storey)
        g_array_append_val (records, terminal->record);
    }
  return records;
}
