/* Tells whether replacing a BCF file would lose anybody's work. */

#include "review/fit-review-private.h"

#include "base/fit-error.h"
#include "review/bcf/fit-bcf-tag.h"
#include "review/bcf/fit-markup.h"

/* As a report wrote it, so that the next can write it again. */
static gboolean
is_untouched_finding (xmlNode *topic)
{
  g_autofree char *description = fit_tree_dup_text (topic, "Description");
  g_autofree char *status = fit_xml_dup_attribute (topic, "TopicStatus");
  g_autofree char *assignee = fit_tree_dup_text (topic, "AssignedTo");
  g_autoptr (FitBcfTag) tag = fit_bcf_tag_parse (description);

  return g_strcmp0 (fit_bcf_tag_get (tag, "topic"), "findings") == 0 &&
         g_strcmp0 (status, "Open") == 0 && assignee == NULL &&
         fit_markup_get_time (topic, "ModifiedDate") <= fit_markup_get_time (topic, "CreationDate");
}

static gboolean
has_comments_of (xmlDoc *ours, xmlDoc *theirs)
{
  g_autoptr (GPtrArray) needed = fit_markup_list (theirs, FIT_MARKUP_COMMENTS);
  g_autoptr (GPtrArray) present = fit_markup_list (ours, FIT_MARKUP_COMMENTS);
  g_autoptr (GHashTable) known = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < present->len; i++)
    g_hash_table_add (known, fit_markup_identify_comment (present->pdata[i]));
  for (guint i = 0; i < needed->len; i++)
    if (g_hash_table_add (known, fit_markup_identify_comment (needed->pdata[i])))
      return FALSE;
  return TRUE;
}

/* @self may be NULL. */
static gboolean
keeps_topic (const FitReview *self, const FitBcf *old, GTreeNode *node)
{
  const FitBcfTopic *same =
      self != NULL ? g_tree_lookup (self->bcf->topics, g_tree_node_key (node)) : NULL;
  g_autoptr (xmlDoc) ours = same != NULL ? fit_bcf_load (self->bcf, same, FIT_BCF_MARKUP) : NULL;
  g_autoptr (xmlDoc) theirs = fit_bcf_load (old, g_tree_node_value (node), FIT_BCF_MARKUP);
  xmlNode *topic = fit_markup_get_topic (theirs);

  if (topic == NULL || !has_comments_of (ours, theirs))
    return FALSE;
  return is_untouched_finding (topic) ||
         (ours != NULL && fit_markup_get_time (topic, "ModifiedDate") <=
                              fit_markup_get_time (fit_markup_get_topic (ours), "ModifiedDate"));
}

static gboolean
keeps_all (const FitReview *self, const FitBcf *old)
{
  FIT_FOR_EACH_NODE (node, old->topics)
  if (!keeps_topic (self, old, node))
    return FALSE;
  return TRUE;
}

gboolean
fit_review_check_destination (FitReview *self, const char *path, GCancellable *cancellable,
                              GError **error)
{
  g_autoptr (GBytes) archive = NULL;
  g_autoptr (FitBcf) old = NULL;

  if (fit_file_stamp_take (path).size == 0 || !g_file_test (path, G_FILE_TEST_IS_REGULAR))
    return TRUE;
  archive = fit_file_read (path, NULL, cancellable, NULL);
  old = archive != NULL ? fit_bcf_read (archive, cancellable, NULL) : NULL;
  return (old != NULL && keeps_all (self, old)) ||
         fit_fail (error, FIT_ERROR_WOULD_REPLACE, "%s",
                   _ ("This would replace a review, and its comments and verdicts would be lost."));
}
