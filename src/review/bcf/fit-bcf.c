#include "review/bcf/fit-bcf.h"

#include <string.h>

#include "base/fit-atomic-file.h"
#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-limits.h"
#include "base/fit-zip.h"
#include "review/bcf/fit-bcf-vocabulary.h"
#include "review/bcf/fit-markup.h"

static int
compare_names (gconstpointer a, gconstpointer b, gpointer data)
{
  return strcmp (a, b);
}

static GTree *
files_new (void)
{
  return g_tree_new_full (compare_names, NULL, g_free, (GDestroyNotify) g_bytes_unref);
}

static void
topic_free (gpointer data)
{
  FitBcfTopic *topic = data;

  g_tree_unref (topic->files);
  g_free (topic->folder);
  g_free (topic);
}

FitBcf *
fit_bcf_new (FitBcfVersion version)
{
  FitBcf *self = g_new (FitBcf, 1);

  self->version = version;
  self->topics = g_tree_new_full (compare_names, NULL, g_free, topic_free);
  self->files = files_new ();
  self->undeclared = g_tree_new_full (compare_names, NULL, g_free, NULL);
  self->notices = g_ptr_array_new_with_free_func (g_free);
  return self;
}

static void
copy_files (GTree *from, GTree *to)
{
  FIT_FOR_EACH_NODE (file, from)
  fit_bcf_files_put (to, g_tree_node_key (file), g_tree_node_value (file));
}

FitBcf *
fit_bcf_copy (const FitBcf *self)
{
  FitBcf *copy = fit_bcf_new (self->version);

  copy_files (self->files, copy->files);
  FIT_FOR_EACH_NODE (node, self->topics)
  {
    const FitBcfTopic *topic = g_tree_node_value (node);

    copy_files (topic->files,
                fit_bcf_add_topic (copy, g_tree_node_key (node), topic->folder)->files);
  }
  FIT_FOR_EACH_NODE (word, self->undeclared)
  g_tree_insert (copy->undeclared, g_strdup (g_tree_node_key (word)), NULL);
  return copy;
}

void
fit_bcf_free (FitBcf *self)
{
  g_ptr_array_unref (self->notices);
  g_tree_unref (self->undeclared);
  g_tree_unref (self->files);
  g_tree_unref (self->topics);
  g_free (self);
}

void
fit_bcf_add_notice (FitBcf *self, const char *sentence)
{
  if (!g_ptr_array_find_with_equal_func (self->notices, sentence, g_str_equal, NULL))
    g_ptr_array_add (self->notices, g_strdup (sentence));
}

void
fit_bcf_add_notices_of (FitBcf *self, const FitBcf *other)
{
  for (guint i = 0; i < other->notices->len; i++)
    fit_bcf_add_notice (self, other->notices->pdata[i]);
}

FitBcfTopic *
fit_bcf_add_topic (FitBcf *self, const char *guid, const char *folder)
{
  FitBcfTopic *topic = g_new (FitBcfTopic, 1);

  topic->folder = g_strdup (folder);
  topic->files = files_new ();
  g_tree_insert (self->topics, g_strdup (guid), topic);
  return topic;
}

xmlDoc *
fit_bcf_load (const FitBcf *self, const FitBcfTopic *topic, const char *name)
{
  return fit_tree_load (g_tree_lookup (topic != NULL ? topic->files : self->files, name));
}

void
fit_bcf_store_markup (FitBcf *self, FitBcfTopic *topic, xmlDoc *markup)
{
  fit_markup_order (markup);
  fit_bcf_vocabulary_note_markup (self, markup);
  fit_bcf_files_put_tree (topic->files, FIT_BCF_MARKUP, markup);
}

void
fit_bcf_list_viewpoint (const FitBcfTopic *topic, xmlDoc *markup)
{
  g_autofree char *guid = fit_markup_derive_guid ("viewpoint", topic->folder);
  xmlNode *item = fit_tree_add (fit_tree_root (markup), "Viewpoints", NULL);

  fit_tree_set_attribute (item, "Guid", guid);
  fit_tree_add (item, "Viewpoint", FIT_BCF_VIEWPOINT);
  if (g_tree_lookup (topic->files, FIT_BCF_SNAPSHOT) != NULL)
    fit_tree_add (item, "Snapshot", FIT_BCF_SNAPSHOT);
}

void
fit_bcf_files_put (GTree *files, const char *name, GBytes *contents)
{
  g_tree_insert (files, g_strdup (name), g_bytes_ref (contents));
}

void
fit_bcf_files_put_tree (GTree *files, const char *name, xmlDoc *document)
{
  g_tree_insert (files, g_strdup (name), fit_tree_to_bytes (document));
}

char *
fit_bcf_files_put_beside (GTree *files, const char *name, GBytes *contents)
{
  GBytes *present = g_tree_lookup (files, name);
  const char *slash = strrchr (name, '/');
  int folder_length = slash != NULL ? (int) (slash + 1 - name) : 0;
  g_autofree char *hash = NULL;
  char *other;

  if (present == NULL)
    fit_bcf_files_put (files, name, contents);
  if (present == NULL || g_bytes_equal (present, contents))
    return g_strdup (name);
  hash = g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, contents);
  other = g_strdup_printf ("%.*s%.16s-%s", folder_length, name, hash, name + folder_length);
  fit_bcf_files_put (files, other, contents);
  return other;
}

const char *
fit_bcf_files_find (GTree *files, const char *reference)
{
  g_autofree char *path = reference != NULL ? g_strdelimit (g_strdup (reference), "\\", '/') : NULL;
  g_autofree char *name = path != NULL ? g_path_get_basename (path) : NULL;
  g_autofree char *lower = name != NULL ? g_ascii_strdown (name, -1) : NULL;
  const char *const spellings[] = { path, name, lower };

  for (gsize i = 0; reference != NULL && i < G_N_ELEMENTS (spellings); i++)
    {
      GTreeNode *file = g_tree_lookup_node (files, spellings[i]);

      if (file != NULL)
        return g_tree_node_key (file);
    }
  return NULL;
}

static void
ensure_version_file (FitBcf *self)
{
  const char *name = fit_bcf_version_get_name (self->version);
  g_autoptr (xmlDoc) document = fit_bcf_load (self, NULL, FIT_BCF_VERSION_FILE);
  g_autofree char *stated = fit_xml_dup_attribute (fit_tree_root (document), "VersionId");
  xmlNode *root;

  if (g_strcmp0 (stated, name) == 0)
    return;
  if (document == NULL)
    document = fit_tree_new ("Version");
  root = fit_tree_root (document);
  fit_tree_set_attribute (root, "VersionId", name);
  if (self->version == FIT_BCF_2_1)
    fit_tree_set (root, "DetailedVersion", name);
  else
    fit_tree_remove (fit_xml_first (root, "DetailedVersion"));
  fit_bcf_files_put_tree (self->files, FIT_BCF_VERSION_FILE, document);
}

static GPtrArray *
list_members (const FitBcf *self)
{
  GPtrArray *members = fit_zip_files_new ();
  g_autoptr (GHashTable) folders = g_hash_table_new (g_str_hash, g_str_equal);

  FIT_FOR_EACH_NODE (file, self->files)
  fit_zip_files_add (members, g_strdup (g_tree_node_key (file)), g_tree_node_value (file));
  FIT_FOR_EACH_NODE (node, self->topics)
  {
    const FitBcfTopic *topic = g_tree_node_value (node);
    /* Topics of two files may have come in folders of one name. */
    g_autofree char *folder = g_hash_table_add (folders, topic->folder) ? g_strdup (topic->folder)
                                                                        : g_uuid_string_random ();

    FIT_FOR_EACH_NODE (file, topic->files)
    fit_zip_files_add (members, g_strconcat (folder, "/", g_tree_node_key (file), NULL),
                       g_tree_node_value (file));
  }
  return members;
}

gboolean
fit_bcf_write (FitBcf *self, const char *path, const FitFileStamp *expected, FitFileStamp *written,
               GCancellable *cancellable, GError **error)
{
  g_autoptr (FitAtomicFile) file = NULL;
  g_autoptr (GPtrArray) members = NULL;
  FitSink sink;

  ensure_version_file (self);
  fit_bcf_vocabulary_declare (self);
  members = list_members (self);
  if (members->len > FIT_MAX_ZIP_MEMBERS)
    return fit_fail (error, FIT_ERROR_LIMIT,
                     _ ("A BCF file may have %d members, and this one would need %u: two or more "
                        "for each terminal in it."),
                     FIT_MAX_ZIP_MEMBERS, members->len);
  file = fit_atomic_file_new (path, error);
  if (file == NULL)
    return FALSE;
  sink = fit_atomic_file_get_sink (file);
  return fit_zip_write_all (members, &sink, cancellable, error) &&
         fit_atomic_file_commit (file, expected, written, error);
}
