#include "review/fit-review-entry.h"

#include "base/fit-i18n.h"

static const struct
{
  const char *name;
  const char *label;
} verdicts[] = {
  [FIT_VERDICT_NONE] = { "none", N_ ("Verdict withdrawn") },
  [FIT_VERDICT_APPROVED] = { "approved", N_ ("Approved") },
  [FIT_VERDICT_NEEDS_CHANGES] = { "needs-changes", N_ ("Needs changes") },
};

FitReviewEntry *
fit_review_entry_new (void)
{
  return g_atomic_rc_box_new0 (FitReviewEntry);
}

FitReviewEntry *
fit_review_entry_copy (const FitReviewEntry *self)
{
  FitReviewEntry *copy = fit_review_entry_new ();

  *copy = *self;
  copy->guid = g_strdup (self->guid);
  copy->terminal = g_strdup (self->terminal);
  copy->author = g_strdup (self->author);
  copy->text = g_strdup (self->text);
  copy->field = g_strdup (self->field);
  copy->field_label = g_strdup (self->field_label);
  copy->topic = g_strdup (self->topic);
  copy->fingerprint = g_strdup (self->fingerprint);
  copy->former = g_strdup (self->former);
  return copy;
}

FitReviewEntry *
fit_review_entry_ref (FitReviewEntry *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_entry (gpointer data)
{
  FitReviewEntry *self = data;

  g_free (self->guid);
  g_free (self->terminal);
  g_free (self->author);
  g_free (self->text);
  g_free (self->field);
  g_free (self->field_label);
  g_free (self->topic);
  g_free (self->fingerprint);
  g_free (self->former);
}

void
fit_review_entry_unref (FitReviewEntry *self)
{
  g_atomic_rc_box_release_full (self, clear_entry);
}

GPtrArray *
fit_review_entries_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) fit_review_entry_unref);
}

char *
fit_review_entry_format_time (const FitReviewEntry *self)
{
  g_autoptr (GDateTime) time =
      self->time != 0 ? g_date_time_new_from_unix_local (self->time / G_USEC_PER_SEC) : NULL;

  return time != NULL ? g_date_time_format (time, "%Y-%m-%d %H:%M") : g_strdup ("");
}

const char *
fit_verdict_get_name (FitVerdict verdict)
{
  return verdicts[verdict].name;
}

gboolean
fit_verdict_from_name (const char *name, FitVerdict *verdict)
{
  for (gsize i = 0; i < G_N_ELEMENTS (verdicts); i++)
    if (g_strcmp0 (name, verdicts[i].name) == 0)
      {
        *verdict = (FitVerdict) i;
        return TRUE;
      }
  return FALSE;
}

const char *
fit_verdict_get_label (FitVerdict verdict)
{
  return _ (verdicts[verdict].label);
}
