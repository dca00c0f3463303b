#include "ifc/fit-container.h"

#include <string.h>

#include "base/fit-charset.h"
#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-progress.h"
#include "base/fit-text.h"
#include "base/fit-zip.h"

static gboolean
starts_with (GBytes *bytes, const char *magic)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  return size >= strlen (magic) && memcmp (data, magic, strlen (magic)) == 0;
}

/* What the file is instead, and what to do; NULL if that cannot be told. */
static const char *
describe_other_format (GBytes *bytes)
{
  g_autofree char *text = fit_charset_decode_head (bytes);
  g_autofree char *head =
      g_strchug (g_ascii_strdown (text, (gssize) MIN (strlen (text), FIT_ZIP_HEAD_SIZE)));

  if (starts_with (bytes, "\xd0\xcf\x11\xe0"))
    return _ ("This looks like a Revit file or an Office document, not an IFC model. In Revit, "
              "choose File, Export, IFC, and open the result.");
  if (starts_with (bytes, "AC10"))
    return _ ("This is a DWG drawing, not an IFC model. Ask for an export of the model as IFC.");
  if (starts_with (bytes, "\x1f\x8b") || starts_with (bytes, "7z\xbc\xaf") ||
      starts_with (bytes, "Rar!"))
    return _ ("This is a compressed file, but not a zip archive. Unpack it first.");
  if (*head == '<' && (strstr (head, "ifcxml") != NULL || strstr (head, "iso_10303_28") != NULL))
    return _ ("This is an ifcXML file, which Fitout does not read. Export the model as ordinary "
              "IFC (.ifc) instead.");
  return NULL;
}

static gboolean
fail_unrecognised (GBytes *bytes, GError **error)
{
  const char *description = describe_other_format (bytes);

  if (g_bytes_get_size (bytes) == 0)
    description = _ ("The file is empty. Copy, download or export it again.");
  else if (description == NULL)
    description = _ ("This is not an IFC file: it does not start with ISO-10303-21. Export the "
                     "model as IFC (.ifc or .ifczip).");
  return fit_fail (error, FIT_ERROR_FORMAT, "%s", description);
}

static gboolean
has_ifc_name (const FitZipMember *member)
{
  g_autofree char *lower = g_ascii_strdown (member->name, -1);

  return g_str_has_suffix (lower, ".ifc");
}

static const FitZipMember *
choose_member (const GPtrArray *members, GError **error)
{
  g_autoptr (GPtrArray) named = g_ptr_array_new ();
  g_autoptr (GPtrArray) unnamed = g_ptr_array_new ();
  const GPtrArray *models;
  const FitZipMember *unreadable = NULL;
  const char *description = NULL;

  for (guint i = 0; i < members->len; i++)
    {
      FitZipMember *member = members->pdata[i];

      if (fit_step_file_recognise (member->head))
        g_ptr_array_add (has_ifc_name (member) ? named : unnamed, member);
      else if (has_ifc_name (member) && member->size > 0 && g_bytes_get_size (member->head) == 0)
        unreadable = member;
      else if (description == NULL)
        description = describe_other_format (member->head);
    }

  models = named->len > 0 ? named : unnamed;
  if (models->len == 1)
    return models->pdata[0];
  /* Unpacking it fails, and says why. */
  if (models->len == 0 && unreadable != NULL)
    return unreadable;

  if (models->len > 1)
    {
      g_autofree char *first = fit_text_excerpt (((FitZipMember *) models->pdata[0])->name);
      g_autofree char *second = fit_text_excerpt (((FitZipMember *) models->pdata[1])->name);

      fit_fail (error, FIT_ERROR_FORMAT,
                _ ("The zip archive holds more than one model, such as “%s” and “%s”. Unpack it, "
                   "and open the one that you want."),
                first, second);
    }
  else
    fit_fail (
        error, FIT_ERROR_FORMAT, "%s",
        description != NULL
            ? description
            : _ ("The zip archive holds no IFC model. Export the model as IFC (.ifc or .ifczip)."));
  return NULL;
}

static GBytes *
unzip (FitContainer *self, GBytes *archive, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) members = fit_zip_list (archive, error);
  const FitZipMember *member = members != NULL ? choose_member (members, error) : NULL;

  if (member == NULL)
    return NULL;
  self->archive = g_bytes_ref (archive);
  self->member = member->index;
  return fit_zip_extract (archive, member, cancellable, error);
}

static gboolean
find_version (const char *schema_name, FitVersion *version, GError **error)
{
  g_autofree char *shown = NULL;

  if (schema_name == NULL || *schema_name == '\0')
    return fit_fail (error, FIT_ERROR_FORMAT, "%s",
                     _ ("The file’s header does not name a version of IFC (FILE_SCHEMA). Export "
                        "the model again."));
  if (fit_version_from_schema_name (schema_name, version))
    return TRUE;

  shown = fit_text_excerpt (schema_name);
  if (g_ascii_strncasecmp (schema_name, "IFC", 3) == 0)
    return fit_fail (error, FIT_ERROR_FORMAT,
                     _ ("The file is in %s, which Fitout does not read. Export the model as "
                        "IFC2X3, IFC4 or IFC4X3."),
                     shown);
  return fit_fail (
      error, FIT_ERROR_FORMAT,
      _ ("This is a STEP file of the schema %s, not an IFC model. Export the model as IFC."),
      shown);
}

static gboolean
read_version (FitContainer *self, GError **error)
{
  self->schema_name = fit_step_file_dup_schema_name (self->file);
  return find_version (self->schema_name, &self->version, error);
}

static gboolean
check_schema (GBytes *head, GError **error)
{
  g_autofree char *name = fit_step_file_peek_schema_name (head);
  FitVersion version;

  return name == NULL || find_version (name, &version, error);
}

gboolean
fit_container_check_head (GBytes *head, GError **error)
{
  if (fit_zip_recognise (head))
    return TRUE;
  return fit_step_file_rule_out (head) ? fail_unrecognised (head, error)
                                       : check_schema (head, error);
}

gboolean
fit_container_open (FitContainer *self, GBytes *bytes, const char *encoding,
                    GCancellable *cancellable, GError **error)
{
  g_autoptr (GBytes) text = NULL;

  fit_progress_begin_stage (cancellable, 0.3, 0.6);
  text = fit_zip_recognise (bytes) ? unzip (self, bytes, cancellable, error) : g_bytes_ref (bytes);
  if (text == NULL)
    return FALSE;
  if (!fit_step_file_recognise (text))
    return fail_unrecognised (text, error);

  fit_progress_begin_stage (cancellable, self->archive != NULL ? 0.6 : 0.3, 0.9);
  self->file = fit_step_file_new (text, encoding, cancellable, error);
  return self->file != NULL && read_version (self, error);
}

/* For a large, bare model that keeps still. FALSE leaves the file to the way that takes any. */
static gboolean
index_while_reading (FitContainer *self, const char *path, const char *encoding,
                     FitFileStamp *stamp, GCancellable *cancellable, GError **error)
{
  g_autoptr (FitFileLoader) loader = fit_file_loader_new (path, FIT_STEP_CHUNK_SIZE);
  g_autoptr (FitStepFile) file = NULL;
  g_autoptr (GError) cause = NULL;

  if (loader == NULL || !fit_step_file_can_load (loader) ||
      !check_schema (fit_file_loader_get_bytes (loader), NULL))
    return FALSE;
  fit_progress_begin_stage (cancellable, 0, 0.9);
  file = fit_step_file_load (loader, encoding, cancellable, &cause);
  if (fit_file_loader_has_failed (loader))
    return FALSE;

  if (file == NULL)
    g_propagate_error (error, g_steal_pointer (&cause));
  self->file = g_steal_pointer (&file);
  *stamp = fit_file_loader_get_stamp (loader);
  return TRUE;
}

gboolean
fit_container_read (FitContainer *self, const char *path, const char *encoding, FitFileStamp *stamp,
                    GCancellable *cancellable, GError **error)
{
  g_autoptr (GBytes) bytes = NULL;

  if (index_while_reading (self, path, encoding, stamp, cancellable, error))
    return self->file != NULL && read_version (self, error);

  fit_progress_begin_stage (cancellable, 0, 0.3);
  bytes = fit_file_read_checked (path, fit_container_check_head, stamp, cancellable, error);
  return bytes != NULL && fit_container_open (self, bytes, encoding, cancellable, error);
}

void
fit_container_clear (FitContainer *self)
{
  g_clear_pointer (&self->file, fit_step_file_unref);
  g_clear_pointer (&self->schema_name, g_free);
  g_clear_pointer (&self->archive, g_bytes_unref);
}
