/* Makes a FitIds from a file, within the limits. */

#include "check/ids/fit-ids-private.h"

#include "base/fit-error.h"
#include "base/fit-file.h"
#include "base/fit-limits.h"
#include "schema/fit-data-file.h"

#define MAX_MEBIBYTES 16

static void
clear_ids (gpointer data)
{
  FitIds *self = data;

  g_ptr_array_unref (self->specifications);
  fit_ids_patterns_free (self->patterns);
  g_free (self->description);
  g_free (self->title);
  g_bytes_unref (self->bytes);
}

static gboolean
check_size (guint64 size, GError **error)
{
  return size <= MAX_MEBIBYTES * FIT_MEBIBYTE ||
         fit_fail (error, FIT_ERROR_LIMIT, _ ("The file is past the limit of %d MiB for an IDS."),
                   MAX_MEBIBYTES);
}

static gboolean
fail_not_ids (GError **error)
{
  return fit_fail (error, FIT_ERROR_FORMAT, "%s",
                   _ ("This is not an IDS file (Information Delivery Specification)."));
}

/* A model or a zip, chosen by mistake, is neither damaged XML nor too large. */
static gboolean
check_head (GBytes *head, GError **error)
{
  return fit_xml_may_have_root (head, "ids") || fail_not_ids (error);
}

/* Of a file that is past the limit */
static gboolean
refuse_head (GBytes *head, GError **error)
{
  return check_head (head, error) && check_size (G_MAXUINT64, error);
}

static xmlDoc *
parse (GBytes *bytes, GError **error)
{
  g_autoptr (xmlDoc) document =
      check_head (bytes, error) && check_size (g_bytes_get_size (bytes), error)
          ? fit_xml_parse (bytes, error)
          : NULL;

  if (document == NULL ||
      xmlStrEqual (xmlDocGetRootElement (document)->name, (const xmlChar *) "ids"))
    return g_steal_pointer (&document);
  fail_not_ids (error);
  return NULL;
}

FitIds *
fit_ids_new_from_bytes (GBytes *bytes, GError **error)
{
  g_autoptr (xmlDoc) document = parse (bytes, error);
  g_autoptr (FitIds) self = NULL;

  if (document == NULL)
    return NULL;
  self = g_atomic_rc_box_new0 (FitIds);
  self->requirements = (FitRequirements){ fit_ids_list_fields, clear_ids };
  self->bytes = g_bytes_ref (bytes);
  return fit_ids_read (self, xmlDocGetRootElement (document), error) ? g_steal_pointer (&self)
                                                                     : NULL;
}

FitIds *
fit_ids_load (const char *path, GError **error)
{
  gboolean is_too_large = !check_size (fit_file_stamp_take (path).size, NULL);
  g_autoptr (GBytes) bytes =
      fit_file_read_checked (path, is_too_large ? refuse_head : check_head, NULL, NULL, error);

  return bytes != NULL ? fit_ids_new_from_bytes (bytes, error) : NULL;
}

FitIds *
fit_ids_new_example (void)
{
  g_autoptr (GBytes) bytes = fit_data_file_load ("example.ids");

  return fit_ids_new_from_bytes (bytes, NULL);
}
