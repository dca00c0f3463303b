/* What the chapters of a report say in the same way. */

#include "report/fit-report-chapters.h"

#include "base/fit-facts.h"
#include "ifc/fit-fillers.h"
#include "schema/fit-labels.h"

gboolean
fit_report_draft_has_review (const FitReportDraft *self)
{
  return self->options->review != NULL && !fit_review_is_empty (self->options->review);
}

gboolean
fit_report_draft_has_part (const FitReportDraft *self, FitReportPart part)
{
  const FitSurvey *survey = self->survey;
  const gboolean is_empty[FIT_N_PARTS] = {
    [FIT_PART_REGISTER] = survey->register_rows->len == 0,
    [FIT_PART_OVERVIEW] =
        survey->sheets->len == 0 && (survey->results == NULL || survey->results->len == 0),
    [FIT_PART_PLANS] = self->plans->len == 0,
  };

  return !self->options->omits[part] && !is_empty[part];
}

const char *
fit_report_chapter_get_title (FitReportPart part)
{
  static const char *const titles[FIT_N_PARTS] = {
    NC_ ("report", "Asset register"),
    NC_ ("report", "Overview"),
    NC_ ("report", "Data sheets"),
    NC_ ("report", "Plans"),
    NC_ ("report", "Changes"),
    NC_ ("report", "Findings"),
    NC_ ("report", "Verdicts and comments"),
    NC_ ("report", "Signatures"),
  };

  return fit_pgettext ("report", titles[part]);
}

gboolean
fit_report_chapter_is_filler (const FitValue *value, const char *set_name, GStrv path)
{
  g_autoptr (FitNames) names = value != NULL && path != NULL
                                   ? fit_names_obtain (set_name, (const char *const *) path)
                                   : NULL;

  return names != NULL && fit_fillers_include (value, names);
}

guint
fit_report_draft_count_changes (const FitReportDraft *self)
{
  return fit_change_set_get_size (self->changes) +
         (self->diff != NULL ? self->diff->came->len + self->diff->went->len : 0);
}

void
fit_report_draft_add_terminal_group (FitReportDraft *self, const FitTerminal *terminal)
{
  g_autoptr (GString) title = g_string_new (fit_terminal_get_title (terminal));
  g_autofree char *location = fit_terminal_dup_location (terminal);

  fit_facts_append (title, location);
  fit_report_content_add_group (self->content, title->str, terminal->global_id);
}

void
fit_report_draft_begin_list (FitReportDraft *self, const char *topic,
                             const FitReportColumn *columns)
{
  if (topic != NULL)
    fit_report_content_add_heading (self->content, FIT_REPORT_LEVEL_TOPIC, topic, 0);
  fit_report_content_add_table (self->content, FIT_TABLE_LIST, columns);
}

void
fit_report_draft_begin_facts (FitReportDraft *self, FitTableStyle style)
{
  fit_report_content_add_table (self->content, style,
                                (FitReportColumn[]){ { NULL, 48 }, { NULL, 52 }, { NULL } });
}

void
fit_report_draft_add_fact (FitReportDraft *self, const char *label, const char *text)
{
  if (text == NULL || *text == '\0')
    return;
  fit_report_content_add_cell (self->content, label);
  fit_report_content_add_cell (self->content, text);
}

void
fit_report_draft_add_value (FitReportDraft *self, const char *text)
{
  if (*text != '\0')
    fit_report_content_add_cell (self->content, text);
  else
    fit_report_content_add_cell (self->content, _ ("Not set"))->tone = FIT_TONE_QUIET;
}

void
fit_report_draft_add_review_state (FitReportDraft *self, FitTerminal *terminal)
{
  static const FitTone tones[FIT_N_REVIEW_STATES] = {
    [FIT_REVIEW_OPEN] = FIT_TONE_QUIET,
    [FIT_REVIEW_APPROVED] = FIT_TONE_GOOD,
    [FIT_REVIEW_LAPSED] = FIT_TONE_WARNING,
    [FIT_REVIEW_NEEDS_CHANGES] = FIT_TONE_BAD,
  };
  FitReviewState state = fit_review_get_state (self->options->review, self->document, terminal);

  fit_report_content_add_cell (self->content, fit_review_state_get_label (state))->tone =
      tones[state];
}

void
fit_report_draft_add_fault_counts (FitReportDraft *self, const guint *counts, const char *none)
{
  guint n_errors = counts[FIT_SEVERITY_ERROR];
  guint n_warnings = counts[FIT_SEVERITY_WARNING];
  g_autofree char *errors =
      g_strdup_printf (fit_ngettext ("%u error", "%u errors", n_errors), n_errors);
  g_autofree char *warnings =
      g_strdup_printf (fit_ngettext ("%u warning", "%u warnings", n_warnings), n_warnings);
  g_autoptr (GString) text = g_string_new (n_errors > 0 ? errors : "");

  fit_facts_append (text, n_warnings > 0 ? warnings : NULL);
  fit_report_content_add_cell (self->content, text->len > 0 ? text->str : none)->tone =
      n_errors > 0     ? FIT_TONE_BAD
      : n_warnings > 0 ? FIT_TONE_WARNING
                       : FIT_TONE_QUIET;
}

char *
fit_report_chapter_dup_sheet_kind (const FitSurveySheet *self, gboolean is_plural)
{
  const FitFamily *family = self->specimen->family;
  const char *kind = fit_terminal_get_kind (self->specimen);
  const char *label = fit_label_kind_title (kind, is_plural);

  if (family == NULL)
    return g_strdup (_ ("Possible terminals"));
  if (kind != NULL && !g_str_equal (kind, FIT_KIND_USER_DEFINED))
    return g_strdup (label);
  return g_strjoin (FIT_FACTS_SEPARATOR,
                    is_plural ? fit_label_family_plural (family->name, NULL)
                              : fit_label_family (family->name, NULL),
                    label, NULL);
}

char *
fit_report_chapter_dup_sheet_title (const FitSurveySheet *self)
{
  g_autofree char *kind = fit_report_chapter_dup_sheet_kind (self, TRUE);

  if (self->type != NULL)
    return g_strdup (fit_terminal_get_title (self->type));
  if (self->specimen->family == NULL)
    return g_steal_pointer (&kind);
  /* Translators: the title of a data sheet. %s is a kind of terminal, such as "Wash basins". */
  return g_strdup_printf (_ ("Without a type: %s"), kind);
}
