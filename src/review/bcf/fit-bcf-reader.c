/* Finds the topics in an archive, however the tool that wrote it has laid them out. */

#include "review/bcf/fit-bcf.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-progress.h"
#include "base/fit-text.h"
#include "base/fit-zip.h"
#include "review/bcf/fit-bcf-dialect.h"
#include "review/bcf/fit-bcf-tag.h"
#include "review/bcf/fit-markup.h"

#define MAX_NAME_BYTES 1024

typedef struct
{
  FitBcf *bcf;
  GHashTable *by_folder;  /* → FitBcfTopic */
  GHashTable *old_topics; /* those with forms of BCF 1.0 or 2.0, whatever the file says it is */
  gboolean says_it_is_old;
} Reader;

static gboolean
is_safe_part (const char *part)
{
  for (const char *at = part; *at != '\0'; at++)
    if (g_ascii_iscntrl (*at) || *at == ':')
      return FALSE;
  /* Windows ignores the dots and spaces at the end of a name. */
  return part[strspn (part, ". ")] != '\0';
}

/* A name that could lead a careless tool out of its folder is flattened. */
static char *
make_safe_name (FitBcf *bcf, const char *name)
{
  g_auto (GStrv) parts = g_strsplit_set (name, "/\\", MAX_NAME_BYTES);
  g_autoptr (GString) path = g_string_new (NULL);
  g_autofree char *flat = NULL;
  gboolean is_safe = strlen (name) < MAX_NAME_BYTES;

  for (char **part = parts; *part != NULL; part++)
    if (**part != '\0' && !g_str_equal (*part, "."))
      {
        is_safe = is_safe && is_safe_part (*part);
        g_string_append_printf (path, "%s%s", path->len > 0 ? "/" : "", *part);
      }
  if (is_safe && path->len > 0)
    return g_strdup (path->str);

  fit_bcf_add_notice (bcf, _ ("Some files in the BCF archive have unsafe names. They are kept in "
                              "its folder “renamed”."));
  flat = g_strdup (path->str + path->len - MIN (path->len, 100));
  return g_strconcat ("renamed/_",
                      g_strcanon (flat, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS ".-", '_'), NULL);
}

/* The length of the path before @base, with its slash; -1 if the file has another name. */
static gssize
measure_folder (const char *path, const char *base)
{
  const char *slash = strrchr (path, '/');
  const char *name = slash != NULL ? slash + 1 : path;

  return g_ascii_strcasecmp (name, base) == 0 ? name - path : -1;
}

/* People unpack a file and zip the folder again. Gives that folder with its slash, "" for none, and
 * NULL if there is no BCF in the archive. */
static char *
find_root (const GPtrArray *members)
{
  const char *best = NULL;
  gssize shortest = G_MAXSSIZE;

  for (guint i = 0; i < members->len; i++)
    {
      const char *name = ((FitZipFile *) members->pdata[i])->name;
      gssize length = measure_folder (name, FIT_BCF_MARKUP);
      const char *slash = length > 0 ? memrchr (name, '/', length - 1) : NULL;

      if (length > 0)
        length = slash != NULL ? slash + 1 - name : 0;
      else
        length = measure_folder (name, FIT_BCF_VERSION_FILE);
      if (length >= 0 && length < shortest)
        {
          best = name;
          shortest = length;
        }
    }
  return best != NULL ? g_strndup (best, shortest) : NULL;
}

static gboolean
fail_member (const char *name, const char *cause, GError **error)
{
  g_autofree char *shown = fit_text_printable (name);

  return fit_fail (error, FIT_ERROR_FORMAT, _ ("“%s” in the BCF archive cannot be read. %s"), shown,
                   cause);
}

static xmlDoc *
parse_member (const FitZipFile *member, GError **error)
{
  g_autoptr (GError) cause = NULL;
  xmlDoc *document = fit_xml_parse (member->contents, &cause);

  if (document == NULL)
    fail_member (member->name, cause->message, error);
  return document;
}

static gboolean
read_version (Reader *reader, const FitZipFile *member, GError **error)
{
  g_autoptr (xmlDoc) document = parse_member (member, error);
  g_autofree char *stated = fit_xml_dup_attribute (fit_tree_root (document), "VersionId");
  g_autofree char *shown = stated != NULL ? fit_text_excerpt (stated) : NULL;
  double number = stated != NULL ? g_ascii_strtod (stated, NULL) : 0;

  if (number >= 4)
    return fit_fail (error, FIT_ERROR_FORMAT,
                     _ ("This is BCF %s, which Fitout does not read. Ask for BCF 2.1 or 3.0."),
                     shown);
  if (number >= 3)
    reader->bcf->version = FIT_BCF_3_0;
  reader->says_it_is_old = number > 0 && number < 2.05;
  return document != NULL;
}

/* A review's topic goes by its terminal, so that it is known again under any GUID. */
static char *
choose_key (const FitBcf *bcf, xmlNode *topic, const char *folder)
{
  g_autofree char *description = fit_tree_dup_text (topic, "Description");
  g_autoptr (FitBcfTag) tag = fit_bcf_tag_parse (description);
  gboolean is_review = g_strcmp0 (fit_bcf_tag_get (tag, "topic"), FIT_BCF_PURPOSE_REVIEW) == 0;
  g_autofree char *own =
      is_review ? fit_markup_derive_guid (FIT_BCF_PURPOSE_REVIEW, fit_bcf_tag_get (tag, "on"))
                : NULL;
  g_autofree char *stated = fit_markup_dup_guid (topic);
  g_autofree char *by_folder = fit_markup_derive_guid ("folder", folder);
  const char *const keys[] = { own, stated, by_folder };

  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    if (keys[i] != NULL && g_tree_lookup (bcf->topics, keys[i]) == NULL)
      return g_strdup (keys[i]);
  return g_uuid_string_random ();
}

static gboolean
read_markup (Reader *reader, const FitZipFile *member, const char *folder, GError **error)
{
  g_autoptr (xmlDoc) markup = parse_member (member, error);
  xmlNode *element = fit_markup_get_topic (markup);
  g_autofree char *key = NULL;
  g_autofree char *copy = NULL;
  FitBcfTopic *topic;

  if (element == NULL)
    return markup != NULL && fail_member (member->name, _ ("It holds no topic."), error);
  if (fit_xml_first (element, "Comments") != NULL || fit_xml_first (element, "Viewpoints") != NULL)
    reader->bcf->version = FIT_BCF_3_0;
  /* A zip can have one name twice. Neither may hide the other's comments. */
  if (g_hash_table_contains (reader->by_folder, folder))
    copy = g_uuid_string_random ();
  key = choose_key (reader->bcf, element, folder);
  topic = fit_bcf_add_topic (reader->bcf, key, copy != NULL ? copy : folder);
  fit_bcf_files_put (topic->files, FIT_BCF_MARKUP, member->contents);
  g_hash_table_insert (reader->by_folder, topic->folder, topic);
  if (fit_bcf_has_old_forms (markup))
    g_hash_table_add (reader->old_topics, topic);
  return TRUE;
}

static gboolean
read_other (Reader *reader, const FitZipFile *member, const char *folder, GError **error)
{
  FitBcfTopic *topic = folder != NULL ? g_hash_table_lookup (reader->by_folder, folder) : NULL;
  const char *name = member->name;

  if (topic != NULL && g_str_has_suffix (name, ".bcfv") &&
      g_bytes_get_size (member->contents) > 0 && strstr (name, "/._") == NULL)
    {
      g_autoptr (xmlDoc) viewpoint = parse_member (member, error);

      if (viewpoint == NULL)
        return FALSE;
      if (fit_bcf_has_old_forms (viewpoint))
        g_hash_table_add (reader->old_topics, topic);
    }
  if (measure_folder (name, FIT_BCF_VERSION_FILE) == 0)
    {
      name = FIT_BCF_VERSION_FILE;
      if (!read_version (reader, member, error))
        return FALSE;
    }
  g_free (fit_bcf_files_put_beside (topic != NULL ? topic->files : reader->bcf->files,
                                    topic != NULL ? name + strlen (folder) + 1 : name,
                                    member->contents));
  return TRUE;
}

/* The markups first, since they say which folders are topics. */
static gboolean
read_members (Reader *reader, const GPtrArray *members, GCancellable *cancellable, GError **error)
{
  for (guint i = 0; i < 2 * members->len; i++)
    {
      const FitZipFile *member = members->pdata[i < members->len ? i : i - members->len];
      const char *slash = strchr (member->name, '/');
      g_autofree char *folder =
          slash != NULL ? g_strndup (member->name, slash - member->name) : NULL;
      gboolean is_markup = slash != NULL && measure_folder (slash + 1, FIT_BCF_MARKUP) == 0;

      if (!fit_progress_report (cancellable, i, (guint64) 2 * members->len, error))
        return FALSE;
      if (is_markup == (i < members->len) &&
          !(is_markup ? read_markup : read_other) (reader, member, folder, error))
        return FALSE;
    }
  return TRUE;
}

static void
modernise (Reader *reader)
{
  FitBcf *bcf = reader->bcf;
  gboolean is_all_old = reader->says_it_is_old && bcf->version == FIT_BCF_2_1;

  /* 1.0 has no file that states the version. */
  if (g_tree_lookup (bcf->files, FIT_BCF_VERSION_FILE) == NULL && bcf->version == FIT_BCF_2_1)
    is_all_old = g_hash_table_size (reader->old_topics) > 0;
  if (is_all_old)
    fit_bcf_add_notice (bcf,
                        _ ("This file is in an older version of BCF, and is saved as 2.1 or 3.0."));
  FIT_FOR_EACH_NODE (node, bcf->topics)
  if (is_all_old || g_hash_table_contains (reader->old_topics, g_tree_node_value (node)))
    fit_bcf_modernise (bcf, g_tree_node_value (node));
}

static FitBcf *
fail_not_bcf (GError **error)
{
  fit_fail (error, FIT_ERROR_FORMAT, "%s",
            _ ("This is not a BCF file, which is a zip archive of topics."));
  return NULL;
}

FitBcf *
fit_bcf_read (GBytes *archive, GCancellable *cancellable, GError **error)
{
  g_autoptr (FitBcf) self = fit_bcf_new (FIT_BCF_2_1);
  g_autoptr (GHashTable) by_folder = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) old_topics = g_hash_table_new (NULL, NULL);
  Reader reader = { self, by_folder, old_topics };
  g_autoptr (GPtrArray) members = NULL;
  g_autofree char *root = NULL;

  if (!fit_zip_recognise (archive))
    return fail_not_bcf (error);
  fit_progress_begin_stage (cancellable, 0, 0.3);
  members = fit_zip_extract_all (archive, cancellable, error);
  if (members == NULL)
    return NULL;
  for (guint i = 0; i < members->len; i++)
    {
      FitZipFile *member = members->pdata[i];
      g_autofree char *given = member->name;

      member->name = make_safe_name (self, given);
    }
  root = find_root (members);
  if (root == NULL)
    return fail_not_bcf (error);
  for (guint i = 0; i < members->len; i++)
    {
      char *name = ((FitZipFile *) members->pdata[i])->name;

      if (g_str_has_prefix (name, root))
        memmove (name, name + strlen (root), strlen (name) - strlen (root) + 1);
    }

  fit_progress_begin_stage (cancellable, 0.3, 0.6);
  if (!read_members (&reader, members, cancellable, error))
    return NULL;
  modernise (&reader);
  return g_steal_pointer (&self);
}

static gboolean
check_head (GBytes *head, GError **error)
{
  if (!fit_zip_recognise (head))
    fail_not_bcf (error);
  return fit_zip_recognise (head);
}

GBytes *
fit_bcf_read_bytes (const char *path, FitFileStamp *stamp, GCancellable *cancellable,
                    GError **error)
{
  if (!fit_zip_file_lacks (path, (const char *[]){ FIT_BCF_MARKUP, FIT_BCF_VERSION_FILE, NULL }))
    return fit_file_read_checked (path, check_head, stamp, cancellable, error);
  fail_not_bcf (error);
  return NULL;
}
