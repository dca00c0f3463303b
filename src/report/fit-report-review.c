/* The chapters of a report that record a review: changes, findings and verdicts. */

#include "report/fit-report-chapters.h"

#include "check/ids/fit-ids.h"
#include "model/changes/fit-change-text.h"
#include "model/changes/fit-operation.h"

static void
add_lead (FitReportDraft *self, const char *text)
{
  fit_report_content_add_paragraph (self->content, FIT_TONE_QUIET, text)->is_lead = TRUE;
}

/* The old value may name a type that only the baseline has. */
static void
add_changed_value (FitReportDraft *self, const FitChange *change, const FitValue *value)
{
  const char *type = fit_operation_get_named_terminal (change, value);
  gboolean is_gone = type != NULL && self->options->baseline != NULL &&
                     fit_document_lookup (self->document, type) == NULL;
  g_autofree char *text = fit_change_format_value (
      change, is_gone ? self->options->baseline : self->document, value, self->options->units);

  if (fit_report_chapter_is_filler (value, change->set_name, change->path))
    fit_report_content_add_cell (self->content, C_ ("report", "Only a filler"))->tone =
        FIT_TONE_QUIET;
  else
    fit_report_draft_add_value (self, text);
}

static void
add_event (FitReportDraft *self, const char *label, const char *text)
{
  fit_report_content_add_cell (self->content, label);
  fit_report_content_add_cell (self->content, NULL);
  fit_report_content_add_cell (self->content, text);
}

static void
add_changes_of (FitReportDraft *self, const GPtrArray *changes)
{
  for (guint i = 0; i < changes->len; i++)
    {
      const FitChange *change = changes->pdata[i];

      if (fit_change_is_about_existence (change))
        {
          g_autofree char *text = fit_change_describe (change, NULL, self->options->units);

          add_event (self, fit_change_get_label (change), text);
          continue;
        }
      fit_report_content_add_cell (self->content, fit_change_get_label (change));
      add_changed_value (self, change, change->old_value);
      add_changed_value (self, change, change->new_value);
    }
}

static void
add_changes_of_removed (FitReportDraft *self)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);

  for (const GList *at = fit_change_set_list (self->changes); at != NULL; at = at->next)
    {
      const FitChange *change = at->data;

      if (fit_document_lookup (self->document, change->terminal) != NULL ||
          !g_hash_table_add (seen, change->terminal))
        continue;
      fit_report_content_add_group (self->content, fit_change_get_terminal_title (change),
                                    change->terminal);
      add_changes_of (self, fit_change_set_list_for (self->changes, change->terminal));
    }
}

static void
add_terminal_list (FitReportDraft *self, const char *title, const GPtrArray *terminals)
{
  if (terminals->len == 0)
    return;
  fit_report_draft_begin_list (
      self, title,
      (FitReportColumn[]){
          { _ ("Name"), 34 }, { C_ ("report", "Location"), 32 }, { "GlobalId", 34 }, { NULL } });
  for (guint i = 0; i < terminals->len; i++)
    {
      const FitTerminal *terminal = terminals->pdata[i];
      g_autofree char *location = fit_terminal_dup_location (terminal);

      fit_report_content_add_cell (self->content, fit_terminal_get_title (terminal));
      fit_report_content_add_cell (self->content, location);
      fit_report_content_add_cell (self->content, terminal->global_id);
    }
}

void
fit_report_draft_add_changes (FitReportDraft *self)
{
  const GPtrArray *terminals = self->survey->terminals;
  g_autofree char *against = NULL;

  if (self->options->baseline_name != NULL)
    against = g_strdup_printf (_ ("What differs from “%s”."), self->options->baseline_name);
  add_lead (self, against != NULL      ? against
                  : self->diff != NULL ? _ ("What has changed since the model was opened.")
                                       : _ ("What has been changed with Fitout on this computer."));
  if (fit_report_draft_count_changes (self) == 0)
    fit_report_content_add_paragraph (self->content, FIT_TONE_PLAIN, _ ("Nothing has changed."));
  fit_report_draft_begin_list (self, NULL,
                               (FitReportColumn[]){ { C_ ("report", "Property"), 36 },
                                                    { C_ ("report", "Old value"), 32 },
                                                    { C_ ("report", "New value"), 32 },
                                                    { NULL } });
  for (guint i = 0; i < terminals->len && !g_cancellable_is_cancelled (self->cancellable); i++)
    {
      const FitTerminal *terminal = terminals->pdata[i];
      const GPtrArray *changes = fit_change_set_list_for (self->changes, terminal->key);

      if (changes == NULL || changes->len == 0)
        continue;
      fit_report_draft_add_terminal_group (self, terminal);
      add_changes_of (self, changes);
    }
  add_changes_of_removed (self);
  if (self->diff != NULL)
    {
      add_terminal_list (self, _ ("Only in the new model"), self->diff->came);
      add_terminal_list (self, _ ("Only in the old model"), self->diff->went);
    }
}

/* Those of terminals are among their findings. */
static void
add_other_failures (FitReportDraft *self, const GPtrArray *results)
{
  gboolean has_table = FALSE;

  for (guint i = 0; i < results->len; i++)
    {
      const FitIdsResult *result = results->pdata[i];
      gboolean has_group = FALSE;

      for (guint j = 0; j < result->failures->len; j++)
        {
          const FitIdsFailure *failure = result->failures->pdata[j];
          g_autofree char *title = NULL;

          if (failure->terminal_key != NULL)
            continue;
          if (!has_table)
            {
              fit_report_draft_begin_list (self, _ ("Requirements that other elements do not meet"),
                                           (FitReportColumn[]){ { _ ("Name"), 38 },
                                                                { C_ ("report", "Finding"), 62 },
                                                                { NULL } });
            }
          if (!has_group)
            fit_report_content_add_group (self->content, result->name, result->identifier);
          has_table = has_group = TRUE;
          title = fit_ids_failure_dup_title (failure);
          fit_report_content_add_cell (self->content, title);
          fit_report_content_add_cell (self->content, failure->message);
        }
    }
}

void
fit_report_draft_add_findings (FitReportDraft *self)
{
  static const FitTone tones[FIT_N_SEVERITIES] = {
    [FIT_SEVERITY_ERROR] = FIT_TONE_BAD, [FIT_SEVERITY_WARNING] = FIT_TONE_WARNING
  };
  const GArray *faults = self->survey->faults;

  if (faults->len == 0)
    fit_report_content_add_paragraph (self->content, FIT_TONE_PLAIN,
                                      _ ("No terminal has errors or warnings."));
  fit_report_draft_begin_list (self, NULL,
                               (FitReportColumn[]){ { C_ ("report", "Severity"), 16 },
                                                    { C_ ("report", "Property"), 24 },
                                                    { C_ ("report", "Finding"), 60 },
                                                    { NULL } });
  for (guint i = 0; i < faults->len; i++)
    {
      const FitSurveyFinding *fault = &g_array_index (faults, FitSurveyFinding, i);

      if (i == 0 || fault[-1].terminal != fault->terminal)
        fit_report_draft_add_terminal_group (self, fault->terminal);
      fit_report_content_add_cell (self->content, fit_severity_get_label (fault->severity))->tone =
          tones[fault->severity];
      fit_report_content_add_cell (self->content, fault->label);
      fit_report_content_add_cell (self->content, fault->message);
    }
  if (self->survey->results != NULL)
    add_other_failures (self, self->survey->results);
}

static void
add_verdict (FitReportDraft *self, FitTerminal *terminal, const FitReviewEntry *entry,
             gboolean stands)
{
  const char *label = fit_verdict_get_label (entry->verdict);

  if (!stands && entry->verdict != FIT_VERDICT_NONE)
    {
      /* Translators: %s is a verdict, such as "Approved", that its author has since changed. */
      g_autofree char *text = g_strdup_printf (_ ("%s (no longer stands)"), label);

      fit_report_content_add_cell (self->content, text)->tone = FIT_TONE_QUIET;
    }
  else if (fit_review_has_lapsed (self->options->review, entry, self->document, terminal))
    fit_report_content_add_cell (self->content, fit_review_state_get_label (FIT_REVIEW_LAPSED))
        ->tone = FIT_TONE_WARNING;
  else
    fit_report_content_add_cell (self->content, label)->tone =
        entry->verdict == FIT_VERDICT_APPROVED        ? FIT_TONE_GOOD
        : entry->verdict == FIT_VERDICT_NEEDS_CHANGES ? FIT_TONE_BAD
                                                      : FIT_TONE_QUIET;
}

static const char *
get_subject (const FitForm *form, const FitReviewEntry *entry)
{
  const FitField *field = entry->field != NULL ? fit_form_find (form, entry->field) : NULL;

  if (field != NULL)
    return fit_field_get_label (field, NULL);
  if (entry->field != NULL)
    return entry->field_label != NULL ? entry->field_label : entry->field;
  return entry->topic != NULL ? entry->topic : C_ ("report", "Comment");
}

static void
add_entries (FitReportDraft *self, FitTerminal *terminal)
{
  g_autoptr (GPtrArray) entries = fit_review_list_entries (self->options->review, terminal);
  g_autoptr (GPtrArray) standing = NULL;
  g_autoptr (FitForm) form = NULL;

  if (entries->len == 0)
    return;
  standing = fit_review_list_verdicts (self->options->review, terminal);
  form = fit_form_new (self->document, terminal);
  fit_report_draft_add_terminal_group (self, terminal);
  for (guint i = 0; i < entries->len; i++)
    {
      const FitReviewEntry *entry = entries->pdata[i];
      g_autofree char *time = fit_review_entry_format_time (entry);
      g_autofree char *by = g_strjoin ("\n", entry->author, time, NULL);

      fit_report_content_add_cell (self->content, by);
      if (entry->is_verdict)
        add_verdict (self, terminal, entry, g_ptr_array_find (standing, entry, NULL));
      else
        fit_report_content_add_cell (self->content, get_subject (form, entry));
      fit_report_content_add_cell (self->content, entry->text);
    }
}

void
fit_report_draft_add_verdicts (FitReportDraft *self)
{
  const GPtrArray *terminals = self->survey->terminals;
  FitReviewProgress progress = { 0 };

  if (fit_report_draft_has_review (self))
    progress = fit_review_get_progress (self->options->review, self->document);
  if (progress.n_in_state[FIT_REVIEW_LAPSED] > 0)
    add_lead (self, _ ("An approval has lapsed if the terminal’s values were changed after it."));
  if (progress.n_other_topics > 0)
    {
      g_autofree char *text = g_strdup_printf (
          fit_ngettext ("%u topic of the review is about no terminal of this model.",
                        "%u topics of the review are about no terminal of this model.",
                        progress.n_other_topics),
          progress.n_other_topics);

      fit_report_content_add_paragraph (self->content, FIT_TONE_QUIET, text);
    }
  if (progress.n_comments == 0 && progress.n_in_state[FIT_REVIEW_OPEN] == progress.n_terminals)
    fit_report_content_add_paragraph (self->content, FIT_TONE_PLAIN,
                                      _ ("No terminal has a verdict or a comment."));
  if (!fit_report_draft_has_review (self))
    return;
  fit_report_draft_begin_list (self, NULL,
                               (FitReportColumn[]){ { C_ ("report", "Author and time"), 24 },
                                                    { C_ ("report", "Verdict or subject"), 26 },
                                                    { C_ ("report", "Comment"), 50 },
                                                    { NULL } });
  for (guint i = 0; i < terminals->len && !g_cancellable_is_cancelled (self->cancellable); i++)
    add_entries (self, terminals->pdata[i]);
}
