#include "review/fit-review-private.h"

#include "base/fit-error.h"
#include "base/fit-limits.h"
#include "base/fit-text.h"
#include "review/fit-approval-fingerprint.h"

static guint changed_signal;

G_DEFINE_FINAL_TYPE (FitReview, fit_review, G_TYPE_OBJECT)

static void
draft_free (gpointer data)
{
  FitReviewDraft *draft = data;

  g_ptr_array_unref (draft->entries);
  fit_bcf_subject_unref (draft->subject);
  g_free (draft);
}

static void
fit_review_finalize (GObject *object)
{
  FitReview *self = FIT_REVIEW (object);

  g_ptr_array_unref (self->merged_paths);
  g_free (self->path);
  g_hash_table_unref (self->drafts);
  g_clear_pointer (&self->index, fit_review_index_unref);
  g_clear_pointer (&self->bcf, fit_bcf_free);

  G_OBJECT_CLASS (fit_review_parent_class)->finalize (object);
}

static void
fit_review_class_init (FitReviewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_review_finalize;
  changed_signal = g_signal_new ("changed", FIT_TYPE_REVIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
fit_review_init (FitReview *self)
{
  self->drafts = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, draft_free);
  self->merged_paths = g_ptr_array_new_with_free_func (g_free);
}

FitReview *
fit_review_new (void)
{
  FitReview *self = g_object_new (FIT_TYPE_REVIEW, NULL);

  self->bcf = fit_bcf_new (FIT_BCF_2_1);
  self->index = fit_review_index_new (self->bcf, NULL, NULL);
  return self;
}

FitReview *
fit_review_copy (FitReview *self)
{
  FitReview *copy = g_object_new (FIT_TYPE_REVIEW, NULL);
  GHashTableIter iter;
  FitReviewDraft *draft;

  copy->bcf = fit_bcf_copy (self->bcf);
  copy->index = fit_review_index_ref (self->index);
  copy->path = g_strdup (self->path);
  copy->stamp = self->stamp;
  copy->n_merges = self->n_merges;
  g_hash_table_iter_init (&iter, self->drafts);
  while (g_hash_table_iter_next (&iter, NULL, (gpointer *) &draft))
    for (guint i = 0; i < draft->entries->len; i++)
      fit_review_add_unsaved (copy, draft->subject, draft->entries->pdata[i]);
  return copy;
}

void
fit_review_announce (FitReview *self, const char *terminal)
{
  g_signal_emit (self, changed_signal, 0, terminal);
}

void
fit_review_add_unsaved (FitReview *self, FitBcfSubject *subject, FitReviewEntry *entry)
{
  FitReviewDraft *draft = g_hash_table_lookup (self->drafts, subject->terminal);

  if (draft == NULL)
    {
      draft = g_new (FitReviewDraft, 1);
      *draft = (FitReviewDraft){ fit_bcf_subject_ref (subject), fit_review_entries_new () };
      g_hash_table_insert (self->drafts, subject->terminal, draft);
    }
  g_ptr_array_add (draft->entries, fit_review_entry_ref (entry));
}

void
fit_review_remove_unsaved (FitReview *self, FitReviewEntry *entry)
{
  FitReviewDraft *draft = g_hash_table_lookup (self->drafts, entry->terminal);

  if (draft != NULL && g_ptr_array_remove (draft->entries, entry) && draft->entries->len == 0)
    g_hash_table_remove (self->drafts, draft->subject->terminal);
}

char *
fit_review_resolve_author (const char *author)
{
  const char *const names[] = { author, g_get_real_name (), g_get_user_name () };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *clean = fit_tree_clean_text (names[i] != NULL ? names[i] : "");

      /* That is what GLib calls an account without a name. */
      if (*clean != '\0' && (i != 1 || !g_str_equal (clean, "Unknown")))
        return fit_text_printable (clean);
    }
  return g_strdup ("Unknown");
}

static FitReviewEntry *
make_entry (FitReview *self, const FitTerminal *terminal, const char *author)
{
  FitReviewEntry *entry = fit_review_entry_new ();

  self->last_time = MAX (g_get_real_time (), self->last_time + 1);
  entry->guid = g_uuid_string_random ();
  entry->terminal = g_strdup (terminal->key);
  entry->author = fit_review_resolve_author (author);
  entry->time = self->last_time;
  entry->is_unsaved = TRUE;
  return entry;
}

static void
add_entry (FitReview *self, FitDocument *document, const FitTerminal *terminal,
           FitReviewEntry *entry)
{
  g_autoptr (FitBcfSubject) subject = fit_bcf_subject_new (document, terminal);

  fit_review_add_unsaved (self, subject, entry);
}

void
fit_review_add_link (FitReview *self, FitDocument *document, const FitTerminal *terminal,
                     const char *former, gboolean is_twin, const char *author)
{
  g_autoptr (FitReviewEntry) entry = make_entry (self, terminal, author);

  entry->text = g_strdup ("");
  entry->former = g_strdup (former);
  entry->is_twin = is_twin;
  add_entry (self, document, terminal, entry);
}

static char *
accept_text (const char *text, GError **error)
{
  g_autofree char *clean = fit_tree_clean_text (text);

  if (*clean == '\0')
    fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("The comment is empty."));
  else if (g_utf8_strlen (clean, -1) > FIT_MAX_COMMENT_CHARACTERS)
    fit_fail (error, FIT_ERROR_INVALID, _ ("A comment can have at most %d characters."),
              FIT_MAX_COMMENT_CHARACTERS);
  else
    return g_steal_pointer (&clean);
  return NULL;
}

const FitReviewEntry *
fit_review_add_comment (FitReview *self, FitDocument *document, FitTerminal *terminal,
                        const FitField *field, const char *author, const char *text, GError **error)
{
  char *clean = accept_text (text, error);
  g_autoptr (FitReviewEntry) entry = NULL;

  if (clean == NULL)
    return NULL;
  entry = make_entry (self, terminal, author);
  entry->text = clean;
  entry->field = field != NULL ? g_strdup (field->key) : NULL;
  entry->field_label = field != NULL ? g_strdup (fit_field_get_label (field, NULL)) : NULL;
  add_entry (self, document, terminal, entry);
  fit_review_announce (self, terminal->key);
  return entry;
}

static gboolean
is_in_hand (FitReview *self, const FitReviewEntry *entry)
{
  return entry->is_unsaved &&
         (self->in_saving == NULL || !g_hash_table_contains (self->in_saving, entry));
}

/* The comment's place in its draft. */
static FitReviewEntry **
find_unsaved_comment (FitReview *self, const char *guid, GError **error)
{
  GHashTableIter iter;
  FitReviewDraft *draft;

  g_hash_table_iter_init (&iter, self->drafts);
  while (g_hash_table_iter_next (&iter, NULL, (gpointer *) &draft))
    for (guint i = 0; i < draft->entries->len; i++)
      {
        FitReviewEntry *entry = draft->entries->pdata[i];

        if (g_str_equal (entry->guid, guid) && !entry->is_verdict && is_in_hand (self, entry))
          return (FitReviewEntry **) &draft->entries->pdata[i];
      }
  fit_fail (error, FIT_ERROR_INVALID, "%s",
            _ ("A saved comment is part of the record, and cannot be changed. Add another."));
  return NULL;
}

gboolean
fit_review_edit_comment (FitReview *self, const char *guid, const char *text, GError **error)
{
  FitReviewEntry **place = find_unsaved_comment (self, guid, error);
  char *clean = place != NULL ? accept_text (text, error) : NULL;
  g_autoptr (FitReviewEntry) old = NULL;

  if (clean == NULL)
    return FALSE;
  old = *place;
  *place = fit_review_entry_copy (old);
  g_free ((*place)->text);
  (*place)->text = clean;
  fit_review_announce (self, old->terminal);
  return TRUE;
}

gboolean
fit_review_delete_comment (FitReview *self, const char *guid, GError **error)
{
  FitReviewEntry **place = find_unsaved_comment (self, guid, error);
  g_autoptr (FitReviewEntry) entry = place != NULL ? fit_review_entry_ref (*place) : NULL;

  if (entry == NULL)
    return FALSE;
  fit_review_remove_unsaved (self, entry);
  fit_review_announce (self, entry->terminal);
  return TRUE;
}

void
fit_review_set_verdict (FitReview *self, FitDocument *document, FitTerminal *terminal,
                        const char *author, FitVerdict verdict)
{
  g_autoptr (GPtrArray) entries = fit_review_collect (self, terminal->key);
  g_autoptr (FitReviewEntry) entry = make_entry (self, terminal, author);
  const FitReviewEntry *standing = NULL;

  entry->text = g_strdup ("");
  entry->is_verdict = TRUE;
  entry->verdict = verdict;
  if (verdict == FIT_VERDICT_APPROVED)
    entry->fingerprint = g_strdup (fit_approval_fingerprint_get (document, terminal));
  for (guint i = 0; i < entries->len; i++)
    {
      FitReviewEntry *earlier = entries->pdata[i];

      if (!earlier->is_verdict || !g_str_equal (earlier->author, entry->author))
        continue;
      /* One on a former key is still the verdict there. */
      if (is_in_hand (self, earlier) && g_str_equal (earlier->terminal, terminal->key))
        fit_review_remove_unsaved (self, earlier);
      else
        standing = earlier;
    }

  /* It must come last even if the author's other computer has a fast clock. */
  if (standing != NULL)
    entry->time = MAX (entry->time, standing->time + 1);
  if (standing != NULL ? standing->verdict != verdict ||
                             g_strcmp0 (standing->fingerprint, entry->fingerprint) != 0
                       : verdict != FIT_VERDICT_NONE)
    add_entry (self, document, terminal, entry);
  fit_review_announce (self, terminal->key);
}

const char *
fit_review_get_path (FitReview *self)
{
  return self->path;
}

FitBcfVersion
fit_review_get_version (FitReview *self)
{
  return self->bcf->version;
}

gboolean
fit_review_is_modified (FitReview *self)
{
  return g_hash_table_size (self->drafts) > 0 || self->n_merges > 0;
}

gboolean
fit_review_is_empty (FitReview *self)
{
  return g_hash_table_size (self->drafts) == 0 && g_tree_nnodes (self->bcf->topics) == 0;
}
