/* The first pages of a report and its last: what it is about, how the model stands, and who signs.
 */

#include "report/fit-report-chapters.h"

#include "base/fit-facts.h"
#include "check/ids/fit-ids.h"
#include "geometry/shapes/fit-linked-model.h"
#include "model/document/fit-document-links.h"

/* NULL if there are none. */
static char *
name_links (FitDocument *document)
{
  const GPtrArray *links = fit_document_get_links (document);
  GString *names;

  if (links == NULL)
    return NULL;
  names = g_string_new (NULL);
  for (guint i = 0; i < links->len; i++)
    fit_facts_append (names, ((FitLinkedModel *) links->pdata[i])->name);
  return g_string_free (names, FALSE);
}

static void
add_facts (FitReportDraft *self)
{
  FitIds *ids = fit_ids_of_document (self->document);
  g_autofree char *damage = fit_document_describe_damage (self->document);
  g_autofree char *links = name_links (self->document);

  fit_report_draft_begin_facts (self, FIT_TABLE_FACTS);
  fit_report_draft_add_fact (self, _ ("Model"), self->options->model_name);
  fit_report_draft_add_fact (self, C_ ("report", "IFC version"),
                             fit_document_get_schema_name (self->document));
  fit_report_draft_add_fact (self, _ ("Linked models"), links);
  fit_report_draft_add_fact (self, C_ ("report", "Compared with"), self->options->baseline_name);
  fit_report_draft_add_fact (self, C_ ("report", "Requirements"),
                             ids != NULL ? fit_ids_get_title (ids) : NULL);
  fit_report_draft_add_fact (self, C_ ("report", "Date"), self->date);
  fit_report_draft_add_fact (self, C_ ("report", "Prepared by"), self->options->author);
  if (damage != NULL)
    fit_report_content_add_paragraph (self->content, FIT_TONE_WARNING, damage);
}

static void
add_count (FitReportDraft *self, guint count, const char *caption, FitTone tone_of_any)
{
  g_autofree char *figure = g_strdup_printf ("%u", count);

  fit_report_content_add_figure (self->content, figure, caption)->tone =
      count > 0 ? tone_of_any : FIT_TONE_PLAIN;
}

static void
add_share (FitReportDraft *self, guint part, guint all, const char *caption)
{
  g_autofree char *figure = g_strdup_printf ("%u / %u", part, all);

  fit_report_content_add_figure (self->content, figure, caption)->percent =
      (int) (100.0 * part / MAX (all, 1));
}

static void
add_percent (FitReportDraft *self, FitCompleteness completeness, const char *caption)
{
  g_autofree char *figure = fit_completeness_format (completeness);

  if (completeness.n_expected > 0)
    fit_report_content_add_figure (self->content, figure, caption)->percent =
        (int) fit_completeness_get_percent (completeness);
}

static void
add_figures (FitReportDraft *self)
{
  const FitSurvey *survey = self->survey;

  add_count (self, survey->n_in_role[FIT_ROLE_TYPE], _ ("Types"), FIT_TONE_PLAIN);
  add_count (self, survey->n_in_role[FIT_ROLE_OCCURRENCE], C_ ("report", "Installed"),
             FIT_TONE_PLAIN);
  if (survey->n_in_role[FIT_ROLE_CANDIDATE] > 0)
    add_count (self, survey->n_in_role[FIT_ROLE_CANDIDATE], _ ("Possible terminals"),
               FIT_TONE_PLAIN);
  add_count (self, fit_report_draft_count_changes (self), C_ ("report", "Changes"), FIT_TONE_PLAIN);
  add_percent (self, survey->handover, _ ("Handover"));
  add_percent (self, survey->completeness, C_ ("report", "Complete"));
  add_count (self, survey->counts[FIT_SEVERITY_ERROR], C_ ("report", "Errors"), FIT_TONE_BAD);
  add_count (self, survey->counts[FIT_SEVERITY_WARNING], C_ ("report", "Warnings"),
             FIT_TONE_WARNING);
  add_count (self, survey->counts[FIT_SEVERITY_HINT], C_ ("report", "Missing values"),
             FIT_TONE_PLAIN);
  if (survey->results != NULL)
    add_share (self, survey->results->len - fit_ids_count_failed (survey->results),
               survey->results->len, C_ ("report", "Specifications met"));
}

static void
add_review_progress (FitReportDraft *self)
{
  FitReviewProgress progress = fit_review_get_progress (self->options->review, self->document);

  fit_report_content_add_heading (self->content, FIT_REPORT_LEVEL_TOPIC, C_ ("report", "Review"),
                                  0);
  add_share (self, progress.n_in_state[FIT_REVIEW_APPROVED], progress.n_terminals,
             fit_review_state_get_label (FIT_REVIEW_APPROVED));
  add_count (self, progress.n_in_state[FIT_REVIEW_NEEDS_CHANGES],
             fit_review_state_get_label (FIT_REVIEW_NEEDS_CHANGES), FIT_TONE_BAD);
  add_count (self, progress.n_in_state[FIT_REVIEW_LAPSED],
             fit_review_state_get_label (FIT_REVIEW_LAPSED), FIT_TONE_WARNING);
  add_count (self, progress.n_in_state[FIT_REVIEW_OPEN],
             fit_review_state_get_label (FIT_REVIEW_OPEN), FIT_TONE_PLAIN);
}

static void
add_contents (FitReportDraft *self)
{
  fit_report_draft_begin_list (
      self, NULL,
      (FitReportColumn[]){ { C_ ("report", "Contents"), 88 },
                           { C_ ("report", "Page"), 12, FIT_REPORT_CELLS_PAGE },
                           { NULL } });
  for (FitReportPart part = 0; part < FIT_N_PARTS; part++)
    if (fit_report_draft_has_part (self, part))
      {
        fit_report_content_add_cell (self->content, fit_report_chapter_get_title (part))->target =
            FIT_ANCHOR_OF_PART (part);
        fit_report_content_add_cell (self->content, NULL);
      }
}

static void
add_specifications (FitReportDraft *self, const GPtrArray *results)
{
  fit_report_draft_begin_list (self, C_ ("report", "Requirements"),
                               (FitReportColumn[]){ { C_ ("report", "Specification"), 38 },
                                                    { C_ ("report", "Result"), 17 },
                                                    { NULL, 45 },
                                                    { NULL } });
  for (guint i = 0; i < results->len; i++)
    {
      const FitIdsResult *result = results->pdata[i];
      g_autofree char *hints = fit_ids_result_dup_hints (result);
      g_autofree char *remarks = g_strjoin ("\n", result->summary, hints, NULL);
      FitTone tone_if_met = result->is_idle ? FIT_TONE_QUIET : FIT_TONE_GOOD;

      fit_report_content_add_cell (self->content, result->name);
      fit_report_content_add_cell (self->content, fit_ids_result_get_verdict (result))->tone =
          result->has_passed ? tone_if_met : FIT_TONE_BAD;
      fit_report_content_add_cell (self->content, remarks);
    }
}

static gboolean
are_of_one_group (const FitSurveySheet *a, const FitSurveySheet *b)
{
  if (a->type == NULL || b->type == NULL)
    return a->type == b->type;
  return a->type->family == b->type->family &&
         g_strcmp0 (fit_terminal_get_kind (a->type), fit_terminal_get_kind (b->type)) == 0;
}

static void
add_types (FitReportDraft *self)
{
  const GPtrArray *sheets = self->survey->sheets;
  gboolean has_sheets = fit_report_draft_has_part (self, FIT_PART_SHEETS);
  gboolean has_review = fit_report_draft_has_review (self);
  FitReportColumn columns[8] = {
    { _ ("Type"), has_review ? 27 : 40 },
    { C_ ("report", "Installed"), 13, FIT_REPORT_CELLS_NUMBER },
    { _ ("Handover"), 13, FIT_REPORT_CELLS_NUMBER },
    { C_ ("report", "Complete"), 14, FIT_REPORT_CELLS_NUMBER },
    { C_ ("report", "Findings"), 19 },
  };

  if (has_review)
    columns[5] = (FitReportColumn){ C_ ("report", "Verdict"), 19 };
  if (has_sheets)
    columns[5 + has_review] = (FitReportColumn){ C_ ("report", "Page"), 8, FIT_REPORT_CELLS_PAGE };
  fit_report_draft_begin_list (self, self->survey->results != NULL ? _ ("Types") : NULL, columns);
  for (guint i = 0; i < sheets->len; i++)
    {
      const FitSurveySheet *sheet = sheets->pdata[i];
      g_autofree char *kind = fit_report_chapter_dup_sheet_kind (sheet, TRUE);
      g_autofree char *complete = fit_completeness_format (sheet->completeness);
      g_autofree char *handover = fit_completeness_format (sheet->handover);

      if (i == 0 || !are_of_one_group (sheets->pdata[i - 1], sheet))
        fit_report_content_add_group (
            self->content, sheet->type != NULL ? kind : _ ("Terminals without a type"), NULL);
      fit_report_content_add_cell (
          self->content, sheet->type != NULL ? fit_terminal_get_title (sheet->type) : kind)
          ->target = has_sheets ? FIT_ANCHOR_OF_SHEET (i) : 0;
      fit_report_content_add_count (self->content, sheet->installed->len);
      fit_report_content_add_cell (self->content, sheet->handover.n_expected > 0 ? handover : "—");
      fit_report_content_add_cell (self->content,
                                   sheet->completeness.n_expected > 0 ? complete : "—");
      fit_report_draft_add_fault_counts (self, sheet->counts, "—");
      if (has_review && sheet->type != NULL)
        fit_report_draft_add_review_state (self, sheet->type);
      else if (has_review)
        fit_report_content_add_cell (self->content, NULL);
      if (has_sheets)
        fit_report_content_add_cell (self->content, NULL);
    }
}

void
fit_report_draft_add_summary (FitReportDraft *self)
{
  fit_report_content_add_heading (self->content, FIT_REPORT_LEVEL_TITLE, self->content->subject, 0);
  fit_report_content_add_paragraph (self->content, FIT_TONE_QUIET, self->content->title)
      ->is_subtitle = TRUE;
  add_facts (self);
  fit_report_content_add_heading (self->content, FIT_REPORT_LEVEL_CHAPTER, C_ ("report", "Summary"),
                                  0);
  add_figures (self);
  if (fit_report_draft_has_review (self))
    add_review_progress (self);
  add_contents (self);
}

void
fit_report_draft_add_overview (FitReportDraft *self)
{
  if (self->survey->results != NULL && self->survey->results->len > 0)
    add_specifications (self, self->survey->results);
  if (self->survey->sheets->len > 0)
    add_types (self);
}

void
fit_report_draft_add_signatures (FitReportDraft *self)
{
  const char *const roles[] = { C_ ("report", "Supplier"), C_ ("report", "Engineer"),
                                C_ ("report", "Owner") };

  fit_report_content_add_paragraph (
      self->content, FIT_TONE_PLAIN,
      _ ("The undersigned agree that this report records the terminals of the model, and the "
         "state of their review, on the date of the report."))
      ->is_lead = TRUE;
  if (self->checksum != NULL)
    {
      g_autofree char *text =
          g_strdup_printf ("%s\nSHA-256 %s", self->options->model_name, self->checksum);

      fit_report_content_add_paragraph (self->content, FIT_TONE_QUIET, text)->is_lead = TRUE;
    }
  fit_report_content_add_table (self->content, FIT_TABLE_BLANKS,
                                (FitReportColumn[]){ { NULL, 20 },
                                                     { C_ ("person", "Name"), 28 },
                                                     { C_ ("report", "Place and date"), 22 },
                                                     { C_ ("report", "Signature"), 30 },
                                                     { NULL } });
  for (gsize i = 0; i < G_N_ELEMENTS (roles); i++)
    for (guint column = 0; column < 4; column++)
      fit_report_content_add_cell (self->content, column == 0 ? roles[i] : NULL);
}
