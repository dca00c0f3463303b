#include "review/bcf/fit-bcf-header.h"

#include "base/fit-text.h"
#include "ifc/fit-global-id.h"

/* BCF asks for the time stamp in the model's own header. Without one, the file's time serves. */
static gint64
find_time (FitDocument *document, const FitRecords *model)
{
  g_autofree char *stamp = fit_step_file_dup_time_stamp (fit_step_store_get_file (model->store));
  const char *path = fit_document_get_path (document);
  gint64 time = fit_markup_parse_time (stamp);

  return time == 0 && path != NULL ? fit_file_stamp_take (path).modified_ns / 1000 : time;
}

FitBcfModel
fit_bcf_model_read (FitDocument *document)
{
  FitRecords *model = fit_document_get_records (document);
  g_autoptr (FitStepRecord) project =
      fit_records_get (model, fit_records_find_first (model, "IfcProject"));
  g_autofree char *id = fit_records_dup_text (model, project, "GlobalId");
  gint64 time = find_time (document, model);

  return (FitBcfModel){ id != NULL && fit_global_id_is_valid (id) ? g_steal_pointer (&id) : NULL,
                        time > 0 ? fit_markup_format_time (time) : NULL };
}

void
fit_bcf_model_clear (FitBcfModel *self)
{
  g_clear_pointer (&self->project, g_free);
  g_clear_pointer (&self->date, g_free);
}

void
fit_bcf_model_describe (const FitBcfModel *self, const char *file_name, xmlDoc *markup,
                        FitBcfVersion version)
{
  g_autoptr (GPtrArray) files = fit_markup_list (markup, FIT_MARKUP_FILES);
  xmlNode *file = files->len > 0 ? files->pdata[0] : NULL;
  g_autofree char *listed = fit_tree_dup_text (file, "Filename");
  g_autofree char *name = file_name != NULL ? fit_text_printable (file_name) : NULL;
  const char *element;

  if (self == NULL && name == NULL)
    return;
  if (file == NULL)
    {
      xmlNode *parent = fit_markup_ensure_list (markup, FIT_MARKUP_FILES, version, &element);

      file = fit_tree_add (parent, element, NULL);
      if (name != NULL)
        fit_tree_add (file, "Filename", name);
    }
  else if (g_strcmp0 (listed, name) != 0 || xmlChildElementCount (file) != 1 ||
           file->properties != NULL)
    return;
  if (self != NULL)
    fit_tree_set_attribute (file, "IfcProject", self->project);
  if (self != NULL && self->date != NULL)
    fit_tree_add (file, "Date", self->date);
}
