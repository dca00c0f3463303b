/* Turns a whole file into another version of BCF: its topics, documents, project and extensions. */

#include "review/bcf/fit-bcf.h"

#include <string.h>

#include "review/bcf/fit-bcf-dialect.h"
#include "review/bcf/fit-bcf-vocabulary.h"
#include "review/bcf/fit-markup.h"

#define DOCUMENTS_FOLDER "documents/"
#define GUID_LENGTH 36
#define PNG_SIGNATURE "\x89PNG"

/* 3.0 has a document at documents/GUID, with its name in a list. 2.1 knows it only by its path, so
 * there it is at documents/GUID/NAME. */
typedef struct
{
  FitBcf *bcf;
  xmlDoc *list;
  GHashTable *names; /* GUID → a name fit for a path */
  GHashTable *guids; /* GBytes → GUID, of those that are copied to the documents */
} Documents;

static void
read_list (Documents *documents)
{
  FIT_FOR_EACH_CHILD (item, fit_xml_first (fit_tree_root (documents->list), "Documents"),
                      "Document")
  {
    g_autofree char *guid = fit_markup_dup_guid (item);
    g_autofree char *name = fit_tree_dup_text (item, "Filename");
    g_autofree char *short_name =
        name != NULL ? g_utf8_substring (name, 0, MIN (g_utf8_strlen (name, -1), 200)) : NULL;

    if (guid != NULL && name != NULL && short_name[strspn (short_name, ". ")] != '\0')
      g_hash_table_insert (documents->names, g_steal_pointer (&guid),
                           g_strdelimit (g_steal_pointer (&short_name), "/\\:\t\r\n\x7f", '_'));
  }
}

static void
move_documents (Documents *documents)
{
  GTree *files = documents->bcf->files;
  gboolean is_3_0 = documents->bcf->version == FIT_BCF_3_0;
  GHashTableIter iter;
  gpointer guid, name;

  g_hash_table_iter_init (&iter, documents->names);
  while (g_hash_table_iter_next (&iter, &guid, &name))
    {
      g_autofree char *plain = g_strconcat (DOCUMENTS_FOLDER, guid, NULL);
      g_autofree char *named = g_strconcat (plain, "/", name, NULL);
      GBytes *contents = g_tree_lookup (files, is_3_0 ? named : plain);

      if (contents == NULL)
        continue;
      g_free (fit_bcf_files_put_beside (files, is_3_0 ? plain : named, contents));
      g_tree_remove (files, is_3_0 ? named : plain);
    }
}

static void
refer_as_2_1 (Documents *documents, xmlNode *reference)
{
  g_autofree char *guid = fit_tree_dup_text (reference, "DocumentGuid");
  const char *name = guid != NULL ? g_hash_table_lookup (documents->names, guid) : NULL;
  g_autofree char *path = NULL;

  if (guid != NULL)
    {
      path = g_strconcat ("../" DOCUMENTS_FOLDER, guid, name != NULL ? "/" : NULL, name, NULL);
      fit_tree_rename (fit_tree_set (reference, "DocumentGuid", path), "ReferencedDocument");
    }
  else if (fit_xml_first (reference, "Url") != NULL)
    {
      fit_tree_rename (fit_xml_first (reference, "Url"), "ReferencedDocument");
      fit_tree_set_attribute (reference, "isExternal", "true");
    }
}

/* The original stays, since a header or a snippet may point at it too. */
static const char *
enlist (Documents *documents, const char *path, GBytes *contents)
{
  g_autofree char *hash = NULL;
  g_autofree char *place = NULL;
  g_autofree char *name = g_path_get_basename (path);
  char *guid = g_hash_table_lookup (documents->guids, contents);
  xmlNode *item;

  if (guid != NULL)
    return guid;
  hash = g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, contents);
  guid = fit_markup_derive_guid ("document", hash);
  g_hash_table_insert (documents->guids, g_bytes_ref (contents), guid);
  if (g_hash_table_contains (documents->names, guid))
    return guid;
  place = g_strconcat (DOCUMENTS_FOLDER, guid, NULL);
  fit_bcf_files_put (documents->bcf->files, place, contents);
  item = fit_tree_add (fit_tree_ensure (fit_tree_root (documents->list), "Documents"), "Document",
                       NULL);
  fit_tree_set_attribute (item, "Guid", guid);
  fit_tree_add (item, "Filename", name);
  return guid;
}

/* The GUID of the document that @path means, or NULL if the archive lacks it. */
static char *
find_document (Documents *documents, const FitBcfTopic *topic, const char *path)
{
  gboolean is_outside = g_str_has_prefix (path, "../") || g_str_has_prefix (path, "..\\");
  const char *rest = is_outside ? path + strlen ("../") : path;
  GTree *files = !is_outside && fit_bcf_files_find (topic->files, rest) != NULL
                     ? topic->files
                     : documents->bcf->files;
  const char *name = fit_bcf_files_find (files, rest);
  g_autofree char *guid = g_str_has_prefix (rest, DOCUMENTS_FOLDER)
                              ? g_strndup (rest + strlen (DOCUMENTS_FOLDER), GUID_LENGTH)
                              : NULL;

  if (guid != NULL && g_hash_table_contains (documents->names, guid))
    return g_steal_pointer (&guid);
  return name != NULL ? g_strdup (enlist (documents, name, g_tree_lookup (files, name))) : NULL;
}

static void
refer_as_3_0 (Documents *documents, const FitBcfTopic *topic, xmlNode *reference)
{
  g_autofree char *path = fit_tree_dup_text (reference, "ReferencedDocument");
  g_autofree char *guid = path != NULL && !fit_tree_is_true (reference, "IsExternal")
                              ? find_document (documents, topic, path)
                              : NULL;

  fit_tree_set_attribute (reference, "IsExternal", NULL);
  if (path == NULL)
    fit_tree_remove (fit_xml_first (reference, "ReferencedDocument"));
  else
    fit_tree_rename (fit_tree_set (reference, "ReferencedDocument", guid != NULL ? guid : path),
                     guid != NULL ? "DocumentGuid" : "Url");
}

/* Gives @name to the first file that is listed as a @part and starts with @signature. */
static void
rename_first (FitBcfTopic *topic, const GPtrArray *listed, const char *part, const char *signature,
              const char *name, GHashTable *renamed)
{
  for (guint i = 0; i < listed->len && g_tree_lookup (topic->files, name) == NULL; i++)
    {
      g_autofree char *stated = fit_tree_dup_text (listed->pdata[i], part);
      const char *found = fit_bcf_files_find (topic->files, stated);
      GBytes *contents = found != NULL ? g_tree_lookup (topic->files, found) : NULL;

      if (contents == NULL || g_str_equal (found, FIT_BCF_MARKUP) ||
          g_bytes_get_size (contents) <= strlen (signature) ||
          memcmp (g_bytes_get_data (contents, NULL), signature, strlen (signature)) != 0)
        continue;
      g_hash_table_insert (renamed, g_steal_pointer (&stated), (gpointer) name);
      fit_bcf_files_put (topic->files, name, contents);
      g_tree_remove (topic->files, found);
    }
}

static void
convert_viewpoints (FitBcf *self, FitBcfTopic *topic, xmlDoc *markup, gboolean is_old)
{
  g_autoptr (GPtrArray) listed = fit_markup_list (markup, FIT_MARKUP_VIEWPOINTS);
  g_autoptr (GHashTable) done = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) renamed = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  /* 2.1 wants one of each under these names, and some tools look for no others. */
  if (self->version == FIT_BCF_2_1)
    {
      rename_first (topic, listed, "Viewpoint", "", FIT_BCF_VIEWPOINT, renamed);
      rename_first (topic, listed, "Snapshot", PNG_SIGNATURE, FIT_BCF_SNAPSHOT, renamed);
      fit_markup_repoint (fit_tree_root (markup), renamed);
    }
  for (guint i = 0; i < listed->len; i++)
    {
      g_autofree char *stated = fit_tree_dup_text (listed->pdata[i], "Viewpoint");
      const char *name = fit_bcf_files_find (topic->files, stated);
      g_autoptr (xmlDoc) viewpoint = name != NULL && g_hash_table_add (done, (gpointer) name)
                                         ? fit_bcf_load (self, topic, name)
                                         : NULL;
      g_autofree char *guid = fit_markup_dup_guid (listed->pdata[i]);

      if (!fit_tree_is_named (fit_tree_root (viewpoint), "VisualizationInfo"))
        continue;
      if (is_old)
        {
          fit_bcf_modernise_viewpoint (viewpoint);
          fit_tree_set_attribute (fit_tree_root (viewpoint), "Guid", guid);
        }
      fit_markup_repoint (fit_tree_root (viewpoint), renamed);
      fit_bcf_translate_viewpoint (self, viewpoint);
      fit_bcf_files_put_tree (topic->files, name, viewpoint);
    }
}

static void
convert_topic (Documents *documents, FitBcfTopic *topic)
{
  FitBcf *self = documents->bcf;
  g_autoptr (xmlDoc) markup = fit_bcf_load (self, topic, FIT_BCF_MARKUP);
  g_autoptr (GPtrArray) references = NULL;

  if (markup == NULL)
    return;
  fit_bcf_translate_markup (self, markup);
  references = fit_markup_list (markup, FIT_MARKUP_DOCUMENTS);
  for (guint i = 0; i < references->len; i++)
    {
      if (self->version == FIT_BCF_3_0)
        refer_as_3_0 (documents, topic, references->pdata[i]);
      else
        refer_as_2_1 (documents, references->pdata[i]);
    }
  convert_viewpoints (self, topic, markup, FALSE);
  fit_bcf_store_markup (self, topic, markup);
  /* The folder is named after the GUID, which is in lower case now. */
  if (g_uuid_string_is_valid (topic->folder))
    for (char *at = topic->folder; *at != '\0'; at++)
      *at = g_ascii_tolower (*at);
}

static void
convert_project (FitBcf *self, gboolean has_extensions)
{
  g_autoptr (xmlDoc) document = fit_bcf_load (self, NULL, FIT_BCF_PROJECT);
  xmlNode *project = fit_xml_first (fit_tree_root (document), "Project");
  g_autofree char *name = fit_tree_dup_text (project, "Name");
  g_autofree char *id = fit_xml_dup_attribute (project, "ProjectId");

  if (self->version == FIT_BCF_2_1)
    {
      if (document == NULL && !has_extensions)
        return;
      if (document == NULL)
        document = fit_tree_new ("ProjectExtension");
      fit_tree_rename (fit_tree_root (document), "ProjectExtension");
      fit_tree_set (fit_tree_root (document), "ExtensionSchema",
                    has_extensions ? FIT_BCF_EXTENSIONS_2_1 : NULL);
    }
  else if (project == NULL)
    {
      if (document != NULL)
        g_tree_remove (self->files, FIT_BCF_PROJECT);
      return;
    }
  else
    {
      fit_tree_rename (fit_tree_root (document), "ProjectInfo");
      fit_tree_remove (fit_xml_first (fit_tree_root (document), "ExtensionSchema"));
      if (name == NULL)
        fit_tree_remove (fit_xml_first (project, "Name"));
      if (id == NULL || *g_strstrip (id) == '\0')
        fit_tree_set_attribute (project, "ProjectId", "Unknown");
    }
  fit_bcf_files_put_tree (self->files, FIT_BCF_PROJECT, document);
}

void
fit_bcf_convert (FitBcf *self, FitBcfVersion version)
{
  g_autoptr (xmlDoc) list = NULL;
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (GHashTable) guids =
      g_hash_table_new_full (NULL, NULL, (GDestroyNotify) g_bytes_unref, g_free);
  gboolean has_extensions = g_tree_lookup (self->files, FIT_BCF_EXTENSIONS_3_0) != NULL;
  Documents documents;

  if (self->version == version)
    return;
  fit_bcf_vocabulary_note_declared (self, self);
  self->version = version;
  list = fit_bcf_load (self, NULL, FIT_BCF_DOCUMENTS);
  if (list == NULL)
    list = fit_tree_new ("DocumentInfo");
  documents = (Documents){ self, list, names, guids };
  read_list (&documents);
  move_documents (&documents);
  FIT_FOR_EACH_NODE (node, self->topics)
  convert_topic (&documents, g_tree_node_value (node));
  if (g_hash_table_size (guids) > 0)
    fit_bcf_files_put_tree (self->files, FIT_BCF_DOCUMENTS, list);
  convert_project (self, has_extensions);
  if (has_extensions || version == FIT_BCF_3_0)
    fit_bcf_vocabulary_create (self);
}

void
fit_bcf_modernise (FitBcf *bcf, FitBcfTopic *topic)
{
  g_autoptr (xmlDoc) markup = fit_bcf_load (bcf, topic, FIT_BCF_MARKUP);

  if (markup == NULL)
    return;
  fit_bcf_modernise_markup (bcf, markup);
  /* 1.0 has one viewpoint, which its markup does not mention. */
  if (bcf->version == FIT_BCF_2_1 && fit_xml_first (fit_tree_root (markup), "Viewpoints") == NULL &&
      g_tree_lookup (topic->files, FIT_BCF_VIEWPOINT) != NULL)
    fit_bcf_list_viewpoint (topic, markup);
  fit_bcf_translate_markup (bcf, markup);
  if (bcf->version == FIT_BCF_2_1)
    convert_viewpoints (bcf, topic, markup, TRUE);
  fit_bcf_store_markup (bcf, topic, markup);
}
