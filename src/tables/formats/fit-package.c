#include "tables/formats/fit-package.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-i18n.h"

struct FitPackage
{
  GBytes *archive;
  GCancellable *cancellable;
  GPtrArray *members;
  GHashTable *by_path; /* see make_key() → FitZipMember */
};

typedef struct
{
  GBytes *archive;
  const FitZipMember *member;
} Source;

/* Writers differ in which of a target and a member's name they percent-encode, and in their case
 * and slashes. */
static char *
make_key (const char *path, const char *folder)
{
  g_autofree char *decoded = g_uri_unescape_string (path, NULL);
  g_autofree char *plain = g_strdelimit (g_strdup (decoded != NULL ? decoded : path), "\\", '/');
  g_autofree char *whole = g_canonicalize_filename (plain, folder);

  return g_ascii_strdown (whole, -1);
}

FitPackage *
fit_package_new (GBytes *archive, GCancellable *cancellable, GError **error)
{
  GPtrArray *members = fit_zip_list (archive, error);
  FitPackage *self;

  if (members == NULL)
    return NULL;
  self = g_new (FitPackage, 1);
  *self = (FitPackage){ archive, cancellable, members,
                        g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };
  for (guint i = members->len; i-- > 0;)
    g_hash_table_insert (self->by_path, make_key (((FitZipMember *) members->pdata[i])->name, "/"),
                         members->pdata[i]);
  return self;
}

void
fit_package_free (FitPackage *self)
{
  g_hash_table_unref (self->by_path);
  g_ptr_array_unref (self->members);
  g_free (self);
}

const FitZipMember *
fit_package_find_part (const FitPackage *self, const char *path)
{
  return g_hash_table_lookup (self->by_path, path);
}

static void
relationship_free (gpointer data)
{
  FitRelationship *relationship = data;

  g_free (relationship->address);
  g_free (relationship->type);
  g_free (relationship->id);
  g_free (relationship);
}

static FitRelationship *
read_relationship (const FitPackage *self, xmlNode *node, const char *folder)
{
  g_autofree char *type = fit_xml_dup_attribute (node, "Type");
  g_autofree char *target = fit_xml_dup_attribute (node, "Target");
  g_autofree char *key = target != NULL ? make_key (target, folder) : NULL;
  FitRelationship *relationship = g_new (FitRelationship, 1);

  *relationship = (FitRelationship){ fit_xml_dup_attribute (node, "Id"),
                                     g_path_get_basename (type != NULL ? type : ""),
                                     key != NULL ? fit_package_find_part (self, key) : NULL };
  if (g_str_equal (relationship->type, "hyperlink"))
    relationship->address = g_steal_pointer (&target);
  return relationship;
}

GPtrArray *
fit_package_list_relationships (const FitPackage *self, const FitZipMember *part, GError **error)
{
  g_autofree char *path = make_key (part != NULL ? part->name : "", "/");
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *name = g_strconcat (strrchr (path, '/') + 1, ".rels", NULL);
  g_autofree char *list_path = g_build_filename (folder, "_rels", name, NULL);
  const FitZipMember *list_part = fit_package_find_part (self, list_path);
  g_autoptr (xmlDoc) list = list_part != NULL ? fit_package_load (self, list_part, error) : NULL;
  GPtrArray *relationships;

  if (list_part != NULL && list == NULL)
    return NULL;
  relationships = g_ptr_array_new_with_free_func (relationship_free);
  for (xmlNode *node = fit_xml_first (xmlDocGetRootElement (list), "Relationship"); node != NULL;
       node = fit_xml_next (node))
    g_ptr_array_add (relationships, read_relationship (self, node, folder));
  return relationships;
}

const FitRelationship *
fit_relationships_find (const GPtrArray *relationships, const char *type)
{
  for (guint i = 0; i < relationships->len; i++)
    if (g_str_equal (((FitRelationship *) relationships->pdata[i])->type, type))
      return relationships->pdata[i];
  return NULL;
}

xmlDoc *
fit_package_load (const FitPackage *self, const FitZipMember *part, GError **error)
{
  g_autoptr (GBytes) bytes = NULL;

  if (part == NULL)
    fit_package_fail_damaged (error);
  else
    bytes = fit_zip_extract (self->archive, part, self->cancellable, error);
  return bytes != NULL ? fit_xml_parse (bytes, error) : NULL;
}

static gboolean
send_part (gpointer data, const FitSink *sink, GError **error)
{
  const Source *source = data;

  return fit_zip_send (source->archive, source->member, sink, error);
}

gboolean
fit_package_visit (const FitPackage *self, const FitZipMember *part, const FitXmlVisitor *visitors,
                   gpointer data, GError **error)
{
  if (part == NULL)
    return fit_package_fail_damaged (error);
  return fit_xml_visit (send_part, &(Source){ self->archive, part }, visitors, data, error);
}

gboolean
fit_package_fail_damaged (GError **error)
{
  return fit_fail (error, FIT_ERROR_FORMAT, "%s",
                   _ ("The workbook is damaged. Open it in a spreadsheet and save it again."));
}

gboolean
fit_package_fail_no_workbook (GError **error)
{
  return fit_fail (
      error, FIT_ERROR_FORMAT, "%s",
      _ ("The file is not an XLSX or ODS workbook. Save the table as XLSX, ODS or CSV."));
}
