#include "review/fit-review-index.h"

#include <string.h>

#include "base/fit-progress.h"
#include "review/bcf/fit-bcf-traits.h"
#include "review/bcf/fit-markup.h"

/* The end of the year 9999 */
#define MAX_TIME ((gint64) 253402300799 * G_USEC_PER_SEC)

/* Entries that are about the same terminals share a thread, so that many comments on a selection of
 * many cost their sum and not their product. */
struct FitReviewIndex
{
  GHashTable *threads; /* terminal → GPtrArray of threads, each a GPtrArray of entries */
  GHashTable *judged;
  GHashTable *links;
  FitTraitTable *traits;
  FitTraitTable *types; /* as their occurrences tell them, while the topics are read */
  GTree *titles;
  GPtrArray *topics; /* for each, the set of its terminals */
  guint n_entries;
};

typedef struct
{
  FitReviewIndex *index;
  GHashTable *seen; /* the identities of tagged comments, in any topic */
  const char *guid;
  char *title;              /* NULL in a review's own topic */
  GHashTable *terminals;    /* all that it is about */
  GPtrArray *common;        /* the thread for all that it selects */
  GHashTable *by_viewpoint; /* GUID → the thread for what that selects */
} TopicReader;

static GHashTable *
table_new (GDestroyNotify free_value)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, free_value);
}

static void
attach (TopicReader *reader, const char *terminal, GPtrArray *thread)
{
  GPtrArray *threads = g_hash_table_lookup (reader->index->threads, terminal);

  if (threads == NULL)
    {
      threads = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
      g_hash_table_insert (reader->index->threads, g_strdup (terminal), threads);
    }
  if (threads->len == 0 || threads->pdata[threads->len - 1] != thread)
    g_ptr_array_add (threads, g_ptr_array_ref (thread));
}

/* A thread for what the viewpoint selects, or else the common one. */
static GPtrArray *
read_selection (TopicReader *reader, GBytes *bytes)
{
  g_autoptr (xmlDoc) viewpoint = fit_xml_parse (bytes, NULL);
  xmlNode *selection =
      fit_xml_first (fit_xml_first (fit_tree_root (viewpoint), "Components"), "Selection");
  GPtrArray *thread = fit_xml_first (selection, "Component") != NULL
                          ? fit_review_entries_new ()
                          : g_ptr_array_ref (reader->common);

  FIT_FOR_EACH_CHILD (component, selection, "Component")
  {
    char *id = fit_xml_dup_attribute (component, "IfcGuid");

    if (id == NULL)
      continue;
    attach (reader, g_strstrip (id), thread);
    g_hash_table_add (reader->terminals, id);
  }
  return thread;
}

static void
read_viewpoints (TopicReader *reader, const FitBcfTopic *topic, xmlDoc *markup)
{
  g_autoptr (GPtrArray) listed = fit_markup_list (markup, FIT_MARKUP_VIEWPOINTS);
  g_autoptr (GHashTable) by_file = table_new ((GDestroyNotify) g_ptr_array_unref);

  FIT_FOR_EACH_NODE (file, topic->files)
  if (listed->len == 0 && g_str_has_suffix (g_tree_node_key (file), ".bcfv"))
    g_ptr_array_unref (read_selection (reader, g_tree_node_value (file)));
  for (guint i = 0; i < listed->len; i++)
    {
      g_autofree char *stated = fit_tree_dup_text (listed->pdata[i], "Viewpoint");
      g_autofree char *guid = fit_markup_dup_guid (listed->pdata[i]);
      const char *name = fit_bcf_files_find (topic->files, stated);

      if (name != NULL && !g_hash_table_contains (by_file, name))
        g_hash_table_insert (by_file, g_strdup (name),
                             read_selection (reader, g_tree_lookup (topic->files, name)));
      if (name != NULL && guid != NULL)
        g_hash_table_insert (reader->by_viewpoint, g_steal_pointer (&guid),
                             g_ptr_array_ref (g_hash_table_lookup (by_file, name)));
    }
}

static char *
dup_or_empty (xmlNode *parent, const char *name)
{
  char *text = fit_tree_dup_text (parent, name);

  return text != NULL ? text : g_strdup ("");
}

static void
apply_tag (FitReviewEntry *entry, const FitBcfTag *tag)
{
  const char *at = fit_bcf_tag_get (tag, "at");
  gint64 time = 0;

  g_free (entry->text);
  entry->text = g_strdup (tag->text);
  entry->terminal = g_strdup (fit_bcf_tag_get (tag, "on"));
  entry->field = g_strdup (fit_bcf_tag_get (tag, "field"));
  entry->field_label = entry->field != NULL ? g_strdup (tag->label) : NULL;
  /* With words around it, a verdict is only being quoted. */
  entry->is_verdict = *tag->text == '\0' &&
                      fit_verdict_from_name (fit_bcf_tag_get (tag, "verdict"), &entry->verdict);
  if (entry->is_verdict)
    entry->fingerprint = g_strdup (fit_bcf_tag_get (tag, "values"));
  else if (*tag->text == '\0')
    entry->former = g_strdup (fit_bcf_tag_get (tag, "was"));
  entry->is_twin = fit_bcf_tag_get (tag, "twin") != NULL;
  if (at != NULL && g_ascii_string_to_signed (at, 10, 1, MAX_TIME, &time, NULL) &&
      (entry->is_verdict || entry->time == 0 || ABS (time - entry->time) <= G_USEC_PER_SEC))
    entry->time = time;
}

static void
add_link (FitReviewIndex *self, FitReviewEntry *link, const FitBcfTag *tag)
{
  if (!g_hash_table_contains (self->links, link->terminal))
    g_hash_table_insert (self->links, g_strdup (link->terminal), fit_review_entries_new ());
  g_ptr_array_add (g_hash_table_lookup (self->links, link->terminal), fit_review_entry_ref (link));
  g_hash_table_add (self->judged, g_strdup (link->terminal));
  fit_bcf_traits_read (tag, self->traits, self->types);
}

static void
read_comment (TopicReader *reader, xmlNode *comment)
{
  g_autoptr (FitReviewEntry) entry = fit_review_entry_new ();
  g_autoptr (FitBcfTag) tag = NULL;
  g_autoptr (GPtrArray) thread = NULL;
  g_autofree char *viewpoint = fit_markup_dup_guid (fit_xml_first (comment, "Viewpoint"));
  g_autofree char *identity = fit_markup_identify_comment (comment);

  entry->guid = fit_markup_dup_guid (comment);
  if (entry->guid == NULL)
    entry->guid = fit_markup_derive_guid ("comment", identity);
  entry->author = dup_or_empty (comment, "Author");
  entry->text = dup_or_empty (comment, "Comment");
  entry->time = fit_markup_get_time (comment, "Date");
  entry->topic = g_strdup (reader->title);
  tag = fit_bcf_tag_parse (entry->text);
  if (*entry->text == '\0' ||
      (tag != NULL && !g_hash_table_add (reader->seen, g_steal_pointer (&identity))))
    return;

  if (tag != NULL)
    {
      apply_tag (entry, tag);
      g_hash_table_add (reader->terminals, g_strdup (entry->terminal));
      if (entry->former != NULL)
        {
          add_link (reader->index, entry, tag);
          return;
        }
      thread = fit_review_entries_new ();
      attach (reader, entry->terminal, thread);
      if (entry->is_verdict)
        g_hash_table_add (reader->index->judged, g_strdup (entry->terminal));
    }
  else if (viewpoint != NULL && g_hash_table_contains (reader->by_viewpoint, viewpoint))
    thread = g_ptr_array_ref (g_hash_table_lookup (reader->by_viewpoint, viewpoint));
  g_ptr_array_add (thread != NULL ? thread : reader->common, g_steal_pointer (&entry));
  reader->index->n_entries++;
}

/* Another tool's topic often says all that it has to say in its title and description. */
static void
read_opening (TopicReader *reader, xmlNode *topic)
{
  FitReviewEntry *entry = fit_review_entry_new ();

  entry->guid = g_strdup (reader->guid);
  entry->author = dup_or_empty (topic, "CreationAuthor");
  entry->time = fit_markup_get_time (topic, "CreationDate");
  entry->topic = g_strdup (reader->title);
  entry->text = fit_tree_dup_text (topic, "Description");
  if (entry->text == NULL)
    entry->text = dup_or_empty (topic, "Title");
  g_ptr_array_add (reader->common, entry);
  reader->index->n_entries++;
}

/* The terminal of a topic of Fitout's, even one whose description was rewritten; or NULL. */
static char *
find_own_terminal (const char *guid, xmlDoc *markup, const GPtrArray *comments, gboolean *is_review)
{
  for (guint i = 0; i <= comments->len; i++)
    {
      g_autofree char *text = i == 0
                                  ? fit_tree_dup_text (fit_markup_get_topic (markup), "Description")
                                  : fit_tree_dup_text (comments->pdata[i - 1], "Comment");
      g_autoptr (FitBcfTag) tag = fit_bcf_tag_parse (text);
      g_autofree char *own =
          tag != NULL ? fit_markup_derive_guid (FIT_BCF_PURPOSE_REVIEW, fit_bcf_tag_get (tag, "on"))
                      : NULL;

      *is_review = g_strcmp0 (own, guid) == 0;
      if (*is_review || (i == 0 && tag != NULL))
        return g_strdup (fit_bcf_tag_get (tag, "on"));
    }
  return NULL;
}

static void
note_traits (FitReviewIndex *self, const char *terminal, xmlNode *topic)
{
  g_autofree char *description = fit_tree_dup_text (topic, "Description");
  g_autoptr (FitBcfTag) tag = fit_bcf_tag_parse (description);

  if (!fit_bcf_traits_read (tag, self->traits, self->types))
    g_tree_insert (self->titles, g_strdup (terminal), dup_or_empty (topic, "Title"));
}

static void
read_topic (FitReviewIndex *self, GHashTable *seen, const char *guid, const FitBcfTopic *topic)
{
  g_autoptr (xmlDoc) markup = fit_xml_parse (g_tree_lookup (topic->files, FIT_BCF_MARKUP), NULL);
  g_autoptr (GPtrArray) comments = fit_markup_list (markup, FIT_MARKUP_COMMENTS);
  g_autoptr (GPtrArray) common = fit_review_entries_new ();
  g_autoptr (GHashTable) by_viewpoint = table_new ((GDestroyNotify) g_ptr_array_unref);
  gboolean is_review = FALSE;
  g_autofree char *own = find_own_terminal (guid, markup, comments, &is_review);
  g_autofree char *whole_title =
      is_review ? NULL : fit_tree_dup_text (fit_markup_get_topic (markup), "Title");
  /* Every entry has a copy of it. */
  g_autofree char *title =
      whole_title != NULL
          ? g_utf8_substring (whole_title, 0, MIN (g_utf8_strlen (whole_title, -1), 255))
          : NULL;
  TopicReader reader = { self, seen, guid, title, table_new (NULL), common, by_viewpoint };
  GHashTableIter iter;
  gpointer terminal;

  if (own != NULL)
    {
      g_hash_table_add (reader.terminals, g_strdup (own));
      note_traits (self, own, fit_markup_get_topic (markup));
    }
  else
    {
      read_viewpoints (&reader, topic, markup);
      read_opening (&reader, fit_markup_get_topic (markup));
    }
  g_hash_table_iter_init (&iter, reader.terminals);
  while (g_hash_table_iter_next (&iter, &terminal, NULL))
    attach (&reader, terminal, common);
  for (guint i = 0; i < comments->len; i++)
    read_comment (&reader, comments->pdata[i]);
  g_ptr_array_add (self->topics, reader.terminals);
}

static int
compare_keys (gconstpointer a, gconstpointer b, gpointer unused)
{
  return strcmp (a, b);
}

FitReviewIndex *
fit_review_index_new (const FitBcf *bcf, GCancellable *cancellable, GError **error)
{
  g_autoptr (FitReviewIndex) self = g_atomic_rc_box_new0 (FitReviewIndex);
  g_autoptr (GHashTable) seen = table_new (NULL);

  self->threads = table_new ((GDestroyNotify) g_ptr_array_unref);
  self->judged = table_new (NULL);
  self->links = table_new ((GDestroyNotify) g_ptr_array_unref);
  self->traits = fit_trait_table_new ();
  self->types = fit_trait_table_new ();
  self->titles = g_tree_new_full (compare_keys, NULL, g_free, g_free);
  self->topics = g_ptr_array_new_with_free_func ((GDestroyNotify) g_hash_table_unref);
  FIT_FOR_EACH_NODE (node, bcf->topics)
  {
    if (!fit_progress_report (cancellable, self->topics->len, g_tree_nnodes (bcf->topics), error))
      return NULL;
    read_topic (self, seen, g_tree_node_key (node), g_tree_node_value (node));
  }
  fit_trait_table_add_all (self->traits, self->types);
  return g_steal_pointer (&self);
}

FitReviewIndex *
fit_review_index_ref (FitReviewIndex *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_index (gpointer data)
{
  FitReviewIndex *self = data;

  g_ptr_array_unref (self->topics);
  g_tree_unref (self->titles);
  fit_trait_table_unref (self->types);
  fit_trait_table_unref (self->traits);
  g_hash_table_unref (self->links);
  g_hash_table_unref (self->judged);
  g_hash_table_unref (self->threads);
}

void
fit_review_index_unref (FitReviewIndex *self)
{
  g_atomic_rc_box_release_full (self, clear_index);
}

void
fit_review_index_collect (const FitReviewIndex *self, const char *terminal, GPtrArray *entries)
{
  const GPtrArray *threads = g_hash_table_lookup (self->threads, terminal);

  for (guint t = 0; threads != NULL && t < threads->len; t++)
    {
      const GPtrArray *thread = threads->pdata[t];

      for (guint i = 0; i < thread->len; i++)
        g_ptr_array_add (entries, fit_review_entry_ref (thread->pdata[i]));
    }
}

GHashTable *
fit_review_index_get_judged (const FitReviewIndex *self)
{
  return self->judged;
}

GHashTable *
fit_review_index_get_links (const FitReviewIndex *self)
{
  return self->links;
}

const FitTraitTable *
fit_review_index_get_traits (const FitReviewIndex *self)
{
  return self->traits;
}

GTree *
fit_review_index_get_titles (const FitReviewIndex *self)
{
  return self->titles;
}

guint
fit_review_index_count_entries (const FitReviewIndex *self)
{
  return self->n_entries;
}

static gboolean
is_in_document (gpointer terminal, gpointer value, gpointer document)
{
  return fit_document_knows_id (document, terminal);
}

static gboolean
is_among (gpointer terminal, gpointer value, gpointer keys)
{
  return g_hash_table_contains (keys, terminal);
}

guint
fit_review_index_count_other_topics (const FitReviewIndex *self, FitDocument *document,
                                     GHashTable *aliases)
{
  guint count = 0;

  for (guint i = 0; i < self->topics->len; i++)
    count += g_hash_table_find (self->topics->pdata[i], is_in_document, document) == NULL &&
             g_hash_table_find (self->topics->pdata[i], is_among, aliases) == NULL;
  return count;
}
