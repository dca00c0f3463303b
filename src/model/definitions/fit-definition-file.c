#include "model/definitions/fit-definition-file.h"

#include <string.h>

#include "base/fit-charset.h"
#include "base/fit-error.h"
#include "base/fit-text.h"
#include "base/fit-zip.h"
#include "ifc/fit-container.h"
#include "model/definitions/fit-psd.h"
#include "model/definitions/fit-templates-read.h"

#define REASONS_TO_GIVE 5

/* How much a batch held before a file was read into it. */
typedef struct
{
  guint n_offered;
  guint n_admitted;
  guint n_others;
  guint n_notes;
} Mark;

static Mark
take_mark (const FitBatch *batch)
{
  return (Mark){ batch->n_offered, batch->n_admitted, batch->other_sets->len, batch->notes->len };
}

static gboolean
is_xml (GBytes *bytes)
{
  g_autofree char *head = fit_charset_decode_head (bytes);

  return *g_strchug (head) == '<';
}

static gboolean
check_outcome (const FitBatch *batch, const Mark *before, GError **error)
{
  g_autoptr (FitBatch) own = fit_batch_new ();
  g_auto (GStrv) notes = NULL;
  g_autofree char *reasons = NULL;

  if (batch->has_hit_limit)
    return fit_fail (error, FIT_ERROR_LIMIT,
                     _ ("The definitions are too large. Fitout takes up to %d sets at a time, %d "
                        "properties in a set, %d choices in a property, and %d levels of "
                        "properties within properties."),
                     FIT_MAX_DEFINED_SETS, FIT_MAX_DEFINED_PROPERTIES, FIT_MAX_DEFINED_CHOICES,
                     FIT_MAX_DEFINED_DEPTH);
  if (batch->n_offered == before->n_offered)
    return fit_fail (error, FIT_ERROR_NOT_FOUND, "%s",
                     _ ("The model defines no fields: it has no property set templates."));
  if (batch->n_admitted > before->n_admitted)
    return TRUE;

  for (guint i = before->n_others; i < batch->other_sets->len; i++)
    g_ptr_array_add (own->other_sets, g_strdup (batch->other_sets->pdata[i]));
  for (guint i = before->n_notes; i < MIN (batch->notes->len, before->n_notes + REASONS_TO_GIVE);
       i++)
    g_ptr_array_add (own->notes, g_strdup (batch->notes->pdata[i]));
  notes = fit_batch_describe (own, G_MAXUINT);
  reasons = g_strjoinv (" ", notes);
  return fit_fail (error, FIT_ERROR_NOT_FOUND, "%s", reasons);
}

static gboolean
fail_unrecognised (GError **error)
{
  return fit_fail (error, FIT_ERROR_FORMAT, "%s",
                   _ ("This is neither a property set definition (PSD XML) nor an IFC model."));
}

static gboolean
check_head (GBytes *head, GError **error)
{
  g_autofree char *markup = is_xml (head) ? fit_charset_decode_head (head) : NULL;

  if (markup != NULL)
    return strstr (markup, "PropertySetDef") != NULL || fail_unrecognised (error);
  if (!fit_zip_recognise (head) && fit_step_file_rule_out (head))
    return fail_unrecognised (error);
  return fit_container_check_head (head, error);
}

static gboolean
read_model (FitBatch *batch, GBytes *bytes, const char *encoding, GCancellable *cancellable,
            GError **error)
{
  FitContainer container = { 0 };
  gboolean is_open;

  if (g_bytes_get_size (bytes) > 0 && !fit_zip_recognise (bytes) &&
      !fit_step_file_recognise (bytes))
    return fail_unrecognised (error);
  is_open = fit_container_open (&container, bytes, encoding, cancellable, error);
  if (is_open)
    {
      FitRecords *records = fit_records_new (container.file, container.version);

      fit_templates_read (batch, records);
      fit_records_free (records);
    }
  fit_container_clear (&container);
  return is_open;
}

gboolean
fit_definition_file_read (FitBatch *batch, const char *path, const char *encoding,
                          GCancellable *cancellable, GError **error)
{
  const Mark mark = take_mark (batch);
  g_autoptr (GError) cause = NULL;
  g_autoptr (GBytes) bytes = fit_file_read_checked (path, check_head, NULL, cancellable, &cause);
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *shown = fit_text_printable (name);

  if (bytes != NULL &&
      (is_xml (bytes) ? fit_psd_read (batch, bytes, &cause)
                      : read_model (batch, bytes, encoding, cancellable, &cause)) &&
      check_outcome (batch, &mark, &cause))
    return TRUE;
  g_set_error (error, cause->domain, cause->code, _ ("Cannot load fields from “%s”. %s"), shown,
               cause->message);
  return FALSE;
}

gboolean
fit_definition_file_read_document (FitBatch *batch, FitDocument *document, GError **error)
{
  const Mark mark = take_mark (batch);

  fit_templates_read (batch, fit_document_get_records (document));
  return check_outcome (batch, &mark, error);
}
