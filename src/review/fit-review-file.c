/* Opens, merges and saves a review. */

#include "review/fit-review-private.h"

#include "base/fit-error.h"
#include "base/fit-file-identity.h"
#include "base/fit-progress.h"

/* Somebody may save again between the merge and the write. Each attempt that fails is another
 * program's success, so this many can save at once. */
#define MAX_ATTEMPTS 200
#define MAX_READINGS 5
#define READING_PAUSE_US 20000

/* A save works on a copy, which becomes the review only once it is on disk. */
typedef struct
{
  FitReview *copy;
  GPtrArray *entries; /* the unsaved ones that it writes */
  GHashTable *prints;
  char *path;
  FitBcfVersion version;
  guint n_merges;
  FitBcfViews *views;    /* NULL without a document */
  FitFileStamp expected; /* of the file that holds nothing to take in */
} Save;

FitReview *
fit_review_new_from_bytes (GBytes *bytes, GCancellable *cancellable, GError **error)
{
  g_autoptr (FitReview) self = g_object_new (FIT_TYPE_REVIEW, NULL);

  self->bcf = fit_bcf_read (bytes, cancellable, error);
  if (self->bcf == NULL)
    return NULL;
  fit_progress_begin_stage (cancellable, 0.6, 1);
  self->index = fit_review_index_new (self->bcf, cancellable, error);
  return self->index != NULL ? g_steal_pointer (&self) : NULL;
}

/* While another program replaces the file, a share may show it as missing or stale for a moment. */
static GBytes *
read_patiently (const char *path, FitFileStamp *stamp, GCancellable *cancellable, GError **error)
{
  for (guint attempt = 1;; attempt++)
    {
      g_autoptr (GError) cause = NULL;
      GBytes *bytes = fit_bcf_read_bytes (path, stamp, cancellable, &cause);

      if (bytes != NULL)
        return bytes;
      if (attempt == MAX_READINGS || !g_error_matches (cause, FIT_ERROR, FIT_ERROR_READ))
        {
          g_propagate_error (error, g_steal_pointer (&cause));
          return NULL;
        }
      g_usleep (READING_PAUSE_US);
    }
}

FitReview *
fit_review_open (const char *path, GCancellable *cancellable, GError **error)
{
  FitFileStamp stamp;
  g_autoptr (GBytes) bytes = read_patiently (path, &stamp, cancellable, error);
  FitReview *self = bytes != NULL ? fit_review_new_from_bytes (bytes, cancellable, error) : NULL;

  if (self != NULL)
    {
      self->path = g_canonicalize_filename (path, NULL);
      self->stamp = stamp;
    }
  return self;
}

static gboolean
merge_file (FitReview *self, const FitBcf *other)
{
  if (!fit_bcf_merge (self->bcf, other))
    return FALSE;
  fit_review_index_unref (self->index);
  self->index = fit_review_index_new (self->bcf, NULL, NULL);
  return TRUE;
}

static guint
merge_draft (FitReview *self, const FitReviewDraft *draft)
{
  g_autoptr (GPtrArray) present = fit_review_collect (self, draft->subject->terminal);
  g_autoptr (GHashTable) guids = g_hash_table_new (g_str_hash, g_str_equal);
  guint n_known;

  for (guint i = 0; i < present->len; i++)
    g_hash_table_add (guids, ((FitReviewEntry *) present->pdata[i])->guid);
  n_known = g_hash_table_size (guids);
  for (guint i = 0; i < draft->entries->len; i++)
    {
      FitReviewEntry *entry = draft->entries->pdata[i];

      if (entry->former != NULL ? !fit_review_has_alias (self, entry->terminal, entry->former)
                                : g_hash_table_add (guids, entry->guid))
        fit_review_add_unsaved (self, draft->subject, entry);
    }
  return g_hash_table_size (guids) - n_known;
}

guint
fit_review_merge (FitReview *self, FitReview *other)
{
  guint n_before = fit_review_index_count_entries (self->index);
  guint count;
  GHashTableIter iter;
  gpointer draft;

  g_return_val_if_fail (self != other, 0);

  if (merge_file (self, other->bcf))
    {
      self->n_merges++;
      g_ptr_array_extend (self->merged_paths, other->merged_paths, (GCopyFunc) (GCallback) g_strdup,
                          NULL);
      if (other->path != NULL)
        g_ptr_array_add (self->merged_paths, g_strdup (other->path));
    }
  count = MAX (fit_review_index_count_entries (self->index), n_before) - n_before;
  g_hash_table_iter_init (&iter, other->drafts);
  while (g_hash_table_iter_next (&iter, NULL, &draft))
    count += merge_draft (self, draft);
  fit_review_announce (self, NULL);
  return count;
}

char *
fit_review_take_notice (FitReview *self)
{
  GPtrArray *notices = self->bcf->notices;
  char *text;

  if (notices->len == 0)
    return NULL;
  g_ptr_array_add (notices, NULL);
  text = g_strjoinv (" ", (char **) notices->pdata);
  g_ptr_array_set_size (notices, 0);
  return text;
}

static void
save_free (Save *save)
{
  g_object_unref (save->copy);
  g_ptr_array_unref (save->entries);
  g_hash_table_unref (save->prints);
  g_clear_pointer (&save->views, fit_bcf_views_free);
  g_free (save->path);
  g_free (save);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Save, save_free)

static Save *
begin_save (FitReview *self, FitDocument *document, const char *path, FitBcfVersion version,
            GCancellable *cancellable)
{
  const GPtrArray *terminals = document != NULL ? fit_document_get_terminals (document) : NULL;
  Save *save = g_new (Save, 1);
  GHashTableIter iter;
  FitReviewDraft *draft;

  *save =
      (Save){ fit_review_copy (self),
              fit_review_entries_new (),
              g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_strfreev),
              g_canonicalize_filename (path, NULL),
              version,
              self->n_merges,
              document != NULL ? fit_bcf_views_new (document, cancellable) : NULL,
              fit_file_identity_is_same_place (self->path, path) ? self->stamp
                                                                 : self->replaceable };
  self->replaceable = (FitFileStamp){ 0 };
  self->in_saving = g_hash_table_new (NULL, NULL);
  g_hash_table_iter_init (&iter, self->drafts);
  while (g_hash_table_iter_next (&iter, NULL, (gpointer *) &draft))
    for (guint i = 0; i < draft->entries->len; i++)
      {
        g_ptr_array_add (save->entries, fit_review_entry_ref (draft->entries->pdata[i]));
        g_hash_table_add (self->in_saving, draft->entries->pdata[i]);
      }
  for (guint i = 0; terminals != NULL && i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];
      FitReviewState state = fit_review_get_state (self, document, terminal);

      if (g_hash_table_contains (self->drafts, terminal->key))
        fit_bcf_views_want (save->views, terminal);
      if (state == FIT_REVIEW_APPROVED || state == FIT_REVIEW_LAPSED)
        g_hash_table_insert (save->prints, g_strdup (terminal->key),
                             fit_review_dup_prints (self, document, terminal));
    }
  return save;
}

static gboolean
take_outside_changes (Save *save, GCancellable *cancellable, GError **error)
{
  FitReview *self = save->copy;
  FitFileStamp found = fit_file_stamp_take (save->path);
  g_autoptr (GError) cause = NULL;
  g_autoptr (FitReview) outside = NULL;

  if (!found.exists || fit_file_stamp_equal (&found, &save->expected))
    return TRUE;
  outside = fit_review_open (save->path, cancellable, &cause);
  if (outside == NULL)
    return !g_cancellable_set_error_if_cancelled (cancellable, error) &&
           fit_fail (error, FIT_ERROR_CHANGED_ON_DISK,
                     _ ("Something else has changed the file, and it cannot be merged. Save the "
                        "review under another name. %s"),
                     cause->message);
  save->expected = outside->stamp;
  if (fit_bcf_merge (self->bcf, outside->bcf))
    fit_bcf_add_notice (
        self->bcf,
        _ ("Somebody else had saved to this review meanwhile. Their work was merged in."));
  return TRUE;
}

static gboolean
run_save (Save *save, GCancellable *cancellable, GError **error)
{
  FitReview *copy = save->copy;
  g_autoptr (GError) cause = NULL;

  fit_bcf_convert (copy->bcf, save->version);
  for (guint attempt = 0; attempt < MAX_ATTEMPTS; attempt++)
    {
      FitFileStamp written;

      g_clear_error (&cause);
      if (!take_outside_changes (save, cancellable, error) ||
          !fit_review_write_topics (copy, save->prints, save->views, cancellable, error))
        return FALSE;
      fit_progress_begin_stage (cancellable, 0.6, 1);
      if (fit_bcf_write (copy->bcf, save->path, &save->expected, &written, cancellable, &cause))
        {
          copy->stamp = written;
          return TRUE;
        }
      if (!g_error_matches (cause, FIT_ERROR, FIT_ERROR_CHANGED_ON_DISK))
        break;
    }
  g_propagate_error (error, g_steal_pointer (&cause));
  return FALSE;
}

static gboolean
end_save (FitReview *self, Save *save, gboolean has_succeeded)
{
  g_autoptr (FitBcf) before = NULL;

  g_clear_pointer (&self->in_saving, g_hash_table_unref);
  if (!has_succeeded)
    return FALSE;
  for (guint i = 0; i < save->entries->len; i++)
    fit_review_remove_unsaved (self, save->entries->pdata[i]);
  before = self->bcf;
  self->bcf = g_steal_pointer (&save->copy->bcf);
  fit_bcf_add_notices_of (self->bcf, before);
  fit_review_index_unref (self->index);
  self->index = g_steal_pointer (&save->copy->index);
  self->stamp = save->copy->stamp;

  /* What was merged while the save ran is still unsaved. */
  self->n_merges -= save->n_merges;
  if (self->n_merges > 0)
    merge_file (self, before);
  else
    g_ptr_array_set_size (self->merged_paths, 0);
  g_free (self->path);
  self->path = g_strdup (save->path);
  fit_review_announce (self, NULL);
  return TRUE;
}

void
fit_review_let_replace (FitReview *self, const FitFileStamp *stamp)
{
  self->replaceable = *stamp;
}

gboolean
fit_review_save (FitReview *self, FitDocument *document, const char *path, FitBcfVersion version,
                 GCancellable *cancellable, GError **error)
{
  g_autoptr (Save) save = NULL;

  g_return_val_if_fail (self->in_saving == NULL, FALSE);

  save = begin_save (self, document, path, version, cancellable);
  return end_save (self, save, run_save (save, cancellable, error));
}

static void
save_in_thread (GTask *task, gpointer source, gpointer save, GCancellable *cancellable)
{
  GError *error = NULL;

  if (run_save (save, cancellable, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

void
fit_review_save_async (FitReview *self, FitDocument *document, const char *path,
                       FitBcfVersion version, GCancellable *cancellable,
                       GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = NULL;

  g_return_if_fail (self->in_saving == NULL);

  task = g_task_new (self, cancellable, callback, user_data);
  /* A save that went through has happened, however late it was cancelled. */
  g_task_set_check_cancellable (task, FALSE);
  g_task_set_task_data (task, begin_save (self, document, path, version, cancellable),
                        (GDestroyNotify) save_free);
  g_task_run_in_thread (task, save_in_thread);
}

gboolean
fit_review_save_finish (FitReview *self, GAsyncResult *result, GError **error)
{
  return end_save (self, g_task_get_task_data (G_TASK (result)),
                   g_task_propagate_boolean (G_TASK (result), error));
}
