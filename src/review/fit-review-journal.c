#include "review/fit-review-journal.h"

#include "base/fit-error.h"
#include "base/fit-json-writer.h"
#include "base/fit-json.h"
#include "model/changes/fit-traits-json.h"
#include "review/fit-review-private.h"

#define FORMAT_NAME "fitout-review-journal"
#define FORMAT_VERSION 1

static void
write_draft (FitJsonWriter *json, const FitReviewDraft *draft)
{
  fit_json_writer_begin_object (json, NULL);
  fit_json_writer_add_string (json, "id", draft->subject->terminal);
  fit_json_writer_add_string (json, "title", draft->subject->title);
  fit_json_writer_add_string (json, "model", draft->subject->model);
  fit_json_writer_begin_array (json, "selection");
  for (char **id = draft->subject->selection; *id != NULL; id++)
    fit_json_writer_add_string (json, NULL, *id);
  fit_json_writer_end_array (json);
  fit_traits_json_write (json, "traits", draft->subject->traits);
  fit_json_writer_begin_array (json, "entries");
  for (guint i = 0; i < draft->entries->len; i++)
    {
      const FitReviewEntry *entry = draft->entries->pdata[i];
      g_autofree char *time = g_strdup_printf ("%" G_GINT64_FORMAT, entry->time);

      fit_json_writer_begin_object (json, NULL);
      fit_json_writer_add_string (json, "guid", entry->guid);
      fit_json_writer_add_string (json, "author", entry->author);
      fit_json_writer_add_string (json, "time", time);
      fit_json_writer_add_string (json, "text", entry->text);
      fit_json_writer_add_string (json, "field", entry->field);
      fit_json_writer_add_string (json, "label", entry->field_label);
      fit_json_writer_add_string (json, "verdict",
                                  entry->is_verdict ? fit_verdict_get_name (entry->verdict) : NULL);
      fit_json_writer_add_string (json, "values", entry->fingerprint);
      if (entry->former != NULL)
        fit_json_writer_add_string (json, entry->is_twin ? "twin_of" : "was", entry->former);
      fit_json_writer_end_object (json);
    }
  fit_json_writer_end_array (json);
  fit_json_writer_end_object (json);
}

static GBytes *
describe (GObject *source)
{
  FitReview *review = FIT_REVIEW (source);
  FitJsonWriter json = { .broken_depth = 2 };
  GHashTableIter iter;
  gpointer draft;

  if (!fit_review_is_modified (review))
    return NULL;
  json.out = g_string_new (NULL);
  fit_json_writer_begin_object (&json, NULL);
  fit_json_writer_add_string (&json, "format", FORMAT_NAME);
  fit_json_writer_add_number (&json, "version", FORMAT_VERSION);
  fit_json_writer_begin_array (&json, "merged");
  for (guint i = 0; i < review->merged_paths->len; i++)
    {
      g_autofree char *uri = g_filename_to_uri (review->merged_paths->pdata[i], NULL, NULL);

      fit_json_writer_add_string (&json, NULL, uri);
    }
  fit_json_writer_end_array (&json);
  fit_json_writer_begin_array (&json, "terminals");
  g_hash_table_iter_init (&iter, review->drafts);
  while (g_hash_table_iter_next (&iter, NULL, &draft))
    write_draft (&json, draft);
  fit_json_writer_end_array (&json);
  fit_json_writer_end_object (&json);
  return g_string_free_to_bytes (json.out);
}

static char *
dup_member (JsonNode *node, const char *name)
{
  return g_strdup (fit_json_get_string (fit_json_get_member (node, name)));
}

static GList *
list_member (JsonNode *node, const char *name)
{
  JsonArray *items = fit_json_get_array (fit_json_get_member (node, name));

  return items != NULL ? json_array_get_elements (items) : NULL;
}

static gboolean
read_entry (FitReview *review, FitBcfSubject *subject, JsonNode *node)
{
  g_autoptr (FitReviewEntry) entry = fit_review_entry_new ();
  const char *time = fit_json_get_string (fit_json_get_member (node, "time"));

  entry->guid = dup_member (node, "guid");
  entry->terminal = g_strdup (subject->terminal);
  entry->author = dup_member (node, "author");
  entry->text = dup_member (node, "text");
  entry->field = dup_member (node, "field");
  entry->field_label = dup_member (node, "label");
  entry->is_verdict = fit_verdict_from_name (
      fit_json_get_string (fit_json_get_member (node, "verdict")), &entry->verdict);
  entry->fingerprint = dup_member (node, "values");
  entry->is_twin = fit_json_get_member (node, "twin_of") != NULL;
  entry->former = dup_member (node, entry->is_twin ? "twin_of" : "was");
  entry->is_unsaved = TRUE;
  if (entry->guid == NULL || entry->author == NULL || entry->text == NULL || time == NULL ||
      !g_ascii_string_to_signed (time, 10, 0, G_MAXINT64 / 2, &entry->time, NULL))
    return FALSE;
  fit_review_add_unsaved (review, subject, entry);
  return TRUE;
}

static gboolean
read_draft (FitReview *review, JsonNode *node)
{
  g_autoptr (FitBcfSubject) subject = fit_bcf_subject_new_empty ();
  g_autoptr (GStrvBuilder) selection = g_strv_builder_new ();
  g_autoptr (GList) ids = list_member (node, "selection");
  g_autoptr (GList) entries = list_member (node, "entries");
  g_autoptr (GList) traits = list_member (node, "traits");

  for (GList *item = traits; item != NULL; item = item->next)
    fit_traits_json_read (item->data, subject->traits);
  for (GList *id = ids; id != NULL; id = id->next)
    if (fit_json_get_string (id->data) != NULL)
      g_strv_builder_add (selection, fit_json_get_string (id->data));
  subject->terminal = dup_member (node, "id");
  subject->title = dup_member (node, "title");
  subject->model = dup_member (node, "model");
  subject->selection = g_strv_builder_end (selection);
  for (GList *entry = entries; entry != NULL; entry = entry->next)
    if (subject->terminal == NULL || !read_entry (review, subject, entry->data))
      return FALSE;
  return TRUE;
}

static void
merge_again (FitReview *review, const char *uri)
{
  g_autofree char *path = uri != NULL ? g_filename_from_uri (uri, NULL, NULL) : NULL;
  g_autoptr (GError) error = NULL;
  g_autoptr (FitReview) other = path != NULL ? fit_review_open (path, NULL, &error) : NULL;
  g_autofree char *shown = path != NULL ? g_filename_display_name (path) : NULL;
  g_autofree char *notice = NULL;

  if (other != NULL)
    fit_review_merge (review, other);
  if (error == NULL)
    return;
  notice =
      g_strdup_printf (_ ("“%s” had been merged into the review, but cannot be read again. %s"),
                       shown, error->message);
  fit_bcf_add_notice (review->bcf, notice);
}

/* FALSE if it is not as it should be. */
static gboolean
read_members (FitJsonReader *json, FitReview *review, GPtrArray *merged)
{
  gboolean is_known = FALSE;
  const char *name;
  JsonNode *node;

  while ((name = fit_json_reader_next_member (json)) != NULL)
    if (g_str_equal (name, "version"))
      {
        node = fit_json_reader_read_value (json);
        is_known = fit_json_get_value_type (node) == G_TYPE_INT64 &&
                   json_node_get_int (node) == FORMAT_VERSION;
        if (is_known)
          fit_json_reader_recognise (json);
      }
    else if (g_str_equal (name, "merged"))
      while ((node = fit_json_reader_next_item (json)) != NULL)
        g_ptr_array_add (merged, g_strdup (fit_json_get_string (node)));
    else if (g_str_equal (name, "terminals"))
      {
        while ((node = fit_json_reader_next_item (json)) != NULL)
          if (!read_draft (review, node))
            return FALSE;
      }
    else
      fit_json_reader_skip_value (json);
  return is_known;
}

static gboolean
read_journal (const char *path, gpointer recovered, GError **error)
{
  const char *damage = _ ("The file is damaged, or from a newer version of Fitout.");
  g_autoptr (FitJsonReader) json = fit_json_reader_open (path, error);
  g_autoptr (FitReview) review = fit_review_new ();
  g_autoptr (GPtrArray) merged = g_ptr_array_new_with_free_func (g_free);
  gboolean is_sound = json != NULL && read_members (json, review, merged);

  if (json == NULL || !fit_json_reader_finish (json, damage, error))
    return FALSE;
  if (!is_sound)
    return fit_fail (error, FIT_ERROR_FORMAT, "%s", damage);
  for (guint i = 0; i < merged->len; i++)
    merge_again (review, merged->pdata[i]);
  fit_review_merge (recovered, review);
  return TRUE;
}

static char *
explain_unwritable (const char *cause)
{
  return g_strdup_printf (
      _ ("Unsaved comments cannot be kept safe from a crash, so save the review often. %s"), cause);
}

static char *
explain_unreadable (const char *path, const char *cause)
{
  return g_strdup_printf (_ ("Unsaved comments were left in %s, but cannot be read. %s"), path,
                          cause);
}

FitJournal *
fit_review_journal_new (FitReview *review, FitDocument *document)
{
  static const FitJournalKind kind = { "review-journal", describe, read_journal, explain_unwritable,
                                       explain_unreadable };
  FitJournal *journal = fit_journal_new_of_kind (&kind, document, G_OBJECT (review));

  g_signal_connect_object (review, "changed", G_CALLBACK (fit_journal_schedule), journal,
                           G_CONNECT_SWAPPED);
  if (fit_review_is_modified (review))
    fit_journal_schedule (journal);
  return journal;
}

FitReview *
fit_review_journal_recover (FitJournal *journal, guint *n_entries, GError **error)
{
  g_autoptr (FitReview) review = fit_review_new ();
  g_autoptr (GError) failure = NULL;
  GHashTableIter iter;
  FitReviewDraft *draft;
  guint count;

  fit_journal_read_abandoned (journal, review, &failure);
  count = fit_review_index_count_entries (review->index);
  g_hash_table_iter_init (&iter, review->drafts);
  while (g_hash_table_iter_next (&iter, NULL, (gpointer *) &draft))
    count += draft->entries->len;
  if (n_entries != NULL)
    *n_entries = count;
  if (!fit_review_is_empty (review))
    return g_steal_pointer (&review);
  if (failure != NULL)
    g_propagate_error (error, g_steal_pointer (&failure));
  return NULL;
}
