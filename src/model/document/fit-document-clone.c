/* The part of a document that makes copies of it for other threads, and takes their edits back. */

#include "model/document/fit-document-private.h"

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "ifc/fit-resources.h"
#include "model/document/fit-document-links.h"

static FitDocument *
make_clone (FitDocument *self, gboolean with_edits)
{
  FitDocument *clone = g_object_new (FIT_TYPE_DOCUMENT, NULL);

  clone->container.file = fit_step_file_ref (self->container.file);
  clone->container.schema_name = g_strdup (self->container.schema_name);
  clone->container.version = self->container.version;
  clone->records = fit_records_clone (self->records, with_edits);
  fit_document_set_requirements (clone, self->requirements);
  fit_document_set_links (clone, self->links);
  clone->ledger.continued = g_strdup (self->ledger.continued);
  clone->ledger.original_path = g_strdup (self->disk.path);
  return clone;
}

FitDocument *
fit_document_clone (FitDocument *self)
{
  return make_clone (self, TRUE);
}

FitDocument *
fit_document_clone_as_opened (FitDocument *self)
{
  return make_clone (self, FALSE);
}

FitDocument *
fit_document_clone_for_editing (FitDocument *self)
{
  FitDocument *clone = make_clone (self, TRUE);

  fit_change_set_add_all (clone->unsaved, self->unsaved);
  clone->origin = self;
  clone->origin_changes = fit_step_store_count_changes (self->records->store);
  return clone;
}

gboolean
fit_document_take_over (FitDocument *self, FitDocument *clone, GError **error)
{
  g_autoptr (GPtrArray) patches = g_ptr_array_new ();
  g_autoptr (GPtrArray) changes = g_ptr_array_new ();

  g_return_val_if_fail (clone->origin == self, FALSE);
  g_return_val_if_fail (self->marks->len == 0 && clone->marks->len == 0, FALSE);

  if (clone->n_done == 0)
    return TRUE;
  if (clone->origin_changes != fit_step_store_count_changes (self->records->store))
    return fit_fail (
        error, FIT_ERROR_INVALID, "%s",
        _ ("The model was edited in the meantime, so this edit was not made. Try again."));

  for (guint i = 0; i < clone->n_done; i++)
    {
      FitHistoryStep *step = clone->steps->pdata[i];

      g_ptr_array_add (patches, step->patch);
      g_ptr_array_extend (changes, step->changes, NULL, NULL);
      g_free (g_ptr_array_steal (step->changes, NULL));
    }
  clone->origin = NULL;
  fit_document_begin (self);
  fit_step_store_take_over (self->records->store, clone->records->store, patches);
  fit_resources_forget (self->records);
  fit_document_record_all (self, changes);
  return fit_document_commit (self, error);
}

void
fit_document_warm_up (FitDocument *self)
{
  g_array_unref (fit_records_find_original_property_referrers (self->records, FIT_STEP_NO_ID));
  fit_step_file_get_dangling_ids (fit_step_store_get_file (self->records->store));
}
