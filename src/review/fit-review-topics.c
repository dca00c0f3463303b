/* Writes a review's entries as BCF comments, in one topic for each terminal. A verdict is a comment
 * too, so that merging two files keeps everybody's. */

#include "review/fit-review-private.h"

#include "base/fit-memory.h"
#include "base/fit-progress.h"
#include "review/bcf/fit-bcf-traits.h"
#include "review/bcf/fit-markup.h"

static char *
format_comment (const FitReviewEntry *entry, const FitBcfSubject *subject)
{
  g_autofree char *time = g_strdup_printf ("%" G_GINT64_FORMAT, entry->time);

  if (entry->former != NULL)
    return fit_bcf_traits_append (
        fit_bcf_tag_format ("", entry->is_twin ? _ ("Twin type") : _ ("New GlobalId"), "on",
                            entry->terminal, "was", entry->former, "twin",
                            entry->is_twin ? "1" : NULL, "at", time, NULL),
        subject->traits, subject->terminal);
  return fit_bcf_tag_format (
      entry->text, entry->is_verdict ? fit_verdict_get_label (entry->verdict) : entry->field_label,
      "on", entry->terminal, "field", entry->field, "verdict",
      entry->is_verdict ? fit_verdict_get_name (entry->verdict) : NULL, "values",
      entry->fingerprint, "at", time, NULL);
}

static char *
dup_first_viewpoint (xmlDoc *markup)
{
  g_autoptr (GPtrArray) viewpoints = fit_markup_list (markup, FIT_MARKUP_VIEWPOINTS);

  return viewpoints->len > 0 ? fit_markup_dup_guid (viewpoints->pdata[0]) : NULL;
}

static void
add_comment (xmlDoc *markup, FitBcfVersion version, const FitReviewEntry *entry,
             const FitBcfSubject *subject, const char *viewpoint)
{
  g_autofree char *text = format_comment (entry, subject);
  const char *name;
  xmlNode *parent = fit_markup_ensure_list (markup, FIT_MARKUP_COMMENTS, version, &name);
  xmlNode *comment = fit_tree_add (parent, name, NULL);

  fit_tree_set_attribute (comment, "Guid", entry->guid);
  fit_markup_set_time (comment, "Date", entry->time);
  fit_tree_add (comment, "Author", entry->author);
  fit_tree_add (comment, "Comment", text);
  if (viewpoint != NULL)
    fit_tree_set_attribute (fit_tree_add (comment, "Viewpoint", NULL), "Guid", viewpoint);
}

static gboolean
write_draft (FitReview *self, const FitReviewDraft *draft, FitBcfViews *views,
             gboolean has_snapshot, GError **error)
{
  FitBcf *bcf = self->bcf;
  const char *key = fit_review_find_topic_key (self, draft->subject->terminal);
  const FitReviewEntry *first = draft->entries->pdata[0];
  FitBcfTopicHead head = { FIT_BCF_PURPOSE_REVIEW,
                           "Review",
                           _ ("Review of this terminal’s data."),
                           first->author,
                           first->time,
                           views,
                           has_snapshot,
                           key != draft->subject->terminal ? key : NULL };
  FitBcfTopic *topic;
  g_autoptr (xmlDoc) markup = fit_bcf_subject_open_topic (draft->subject, bcf, &head, &topic);
  g_autoptr (GPtrArray) comments = fit_markup_list (markup, FIT_MARKUP_COMMENTS);
  g_autoptr (GHashTable) present = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree char *viewpoint = head.former != NULL
                                   ? fit_bcf_subject_derive_later_viewpoint (draft->subject)
                                   : dup_first_viewpoint (markup);

  /* It was read once already, so nothing else can be wrong with it. */
  if (markup == NULL)
    return fit_memory_fail (error);
  for (guint i = 0; i < comments->len; i++)
    {
      char *guid = fit_markup_dup_guid (comments->pdata[i]);

      if (guid != NULL)
        g_hash_table_add (present, guid);
    }
  for (guint i = 0; i < draft->entries->len; i++)
    if (!g_hash_table_contains (present, ((FitReviewEntry *) draft->entries->pdata[i])->guid))
      add_comment (markup, bcf->version, draft->entries->pdata[i], draft->subject, viewpoint);
  fit_bcf_store_markup (bcf, topic, markup);
  return TRUE;
}

/* A status that somebody set in another tool since the last verdict stands. */
static void
update_status (FitReview *self, const char *terminal, GStrv prints)
{
  g_autofree char *guid =
      fit_markup_derive_guid (FIT_BCF_PURPOSE_REVIEW, fit_review_find_topic_key (self, terminal));
  FitBcfTopic *topic = g_tree_lookup (self->bcf->topics, guid);
  g_autoptr (xmlDoc) markup =
      topic != NULL ? fit_bcf_load (self->bcf, topic, FIT_BCF_MARKUP) : NULL;
  xmlNode *element = fit_markup_get_topic (markup);
  g_autofree char *stated = fit_xml_dup_attribute (element, "TopicStatus");
  g_autoptr (GPtrArray) entries = fit_review_collect (self, terminal);
  g_autoptr (GPtrArray) verdicts = fit_review_pick_verdicts (entries);
  const char *status =
      fit_review_weigh (verdicts, prints) == FIT_REVIEW_APPROVED ? "Closed" : "Open";
  const FitReviewEntry *last = NULL;

  for (guint i = 0; i < entries->len; i++)
    if (((FitReviewEntry *) entries->pdata[i])->is_verdict)
      last = entries->pdata[i];
  if (element == NULL || last == NULL || g_strcmp0 (stated, status) == 0 ||
      fit_markup_get_time (element, "ModifiedDate") > last->time)
    return;
  /* Without the model, there is no telling that an open topic's approval has not lapsed. */
  if (prints == NULL && g_str_equal (status, "Closed") &&
      fit_markup_get_time (element, "ModifiedDate") / G_USEC_PER_SEC == last->time / G_USEC_PER_SEC)
    return;
  fit_tree_set_attribute (element, "TopicStatus", status);
  fit_markup_set_time (element, "ModifiedDate", last->time);
  fit_tree_set (element, "ModifiedAuthor", last->author);
  fit_bcf_store_markup (self->bcf, topic, markup);
}

gboolean
fit_review_write_topics (FitReview *self, GHashTable *prints, FitBcfViews *views,
                         GCancellable *cancellable, GError **error)
{
  gboolean has_snapshots = g_tree_nnodes (self->bcf->topics) + g_hash_table_size (self->drafts) <=
                           FIT_MAX_TOPICS_WITH_SNAPSHOTS;
  g_autoptr (GHashTable) successors = NULL;
  GHashTableIter iter;
  gpointer terminal, draft;
  guint n_done = 0;

  fit_progress_begin_stage (cancellable, 0, 0.3);
  g_hash_table_iter_init (&iter, self->drafts);
  while (g_hash_table_iter_next (&iter, NULL, &draft))
    if (!fit_progress_report (cancellable, n_done++, g_hash_table_size (self->drafts), error) ||
        !write_draft (self, draft, views, has_snapshots, error))
      return FALSE;
  g_hash_table_remove_all (self->drafts);

  fit_progress_begin_stage (cancellable, 0.3, 0.6);
  g_clear_pointer (&self->index, fit_review_index_unref);
  self->index = fit_review_index_new (self->bcf, cancellable, error);
  if (self->index == NULL)
    return FALSE;
  successors = fit_review_map_successors (self);
  g_hash_table_iter_init (&iter, fit_review_index_get_judged (self->index));
  while (g_hash_table_iter_next (&iter, &terminal, NULL))
    if (!g_hash_table_contains (successors, terminal) || g_hash_table_contains (prints, terminal))
      update_status (self, terminal, g_hash_table_lookup (prints, terminal));
  return TRUE;
}
