#include "report/fit-report.h"

#include "base/fit-atomic-file.h"
#include "base/fit-error.h"
#include "base/fit-file-identity.h"
#include "base/fit-path.h"
#include "base/fit-progress.h"
#include "geometry/shapes/fit-room-finder.h"
#include "ifc/fit-building.h"
#include "model/changes/fit-change-pairing.h"
#include "model/changes/fit-document-file.h"
#include "model/document/fit-file-sort.h"
#include "report/fit-report-chapters.h"
#include "report/fit-report-html.h"
#include "review/fit-findings-bcf.h"

#define CHECKSUM_STEP ((gsize) 4 * 1024 * 1024)

const char *
fit_report_part_get_name (FitReportPart part)
{
  static const char *const names[FIT_N_PARTS] = {
    "register", "overview", "sheets", "plans", "changes", "findings", "verdicts", "signatures"
  };

  return names[part];
}

FitReportPart
fit_report_part_find (const char *name)
{
  FitReportPart part = 0;

  while (part < FIT_N_PARTS && !g_str_equal (name, fit_report_part_get_name (part)))
    part++;
  return part;
}

const char *
fit_report_format_get_extension (FitReportFormat format)
{
  static const char *const extensions[] = { ".pdf", ".html", ("." FIT_FILE_REVIEW_EXTENSION) };

  return extensions[format];
}

gboolean
fit_report_check_destination (const char *path, const char *const *inputs, gsize n_inputs,
                              FitReportFormat *format, GError **error)
{
  FitFileSort sort = fit_file_sort_of_name (path);

  for (gsize i = 0; i < n_inputs; i++)
    if (fit_file_identity_is_same (inputs[i], path))
      return fit_fail (error, FIT_ERROR_INVALID, "%s",
                       _ ("The report is made from that file. Choose another name for it."));
  if (sort != FIT_FILE_REPORT && sort != FIT_FILE_REVIEW)
    return fit_fail (error, FIT_ERROR_INVALID, "%s",
                     _ ("The name of a report must end in .pdf, .html or .bcf."));
  if (sort == FIT_FILE_REVIEW)
    *format = FIT_REPORT_BCF;
  else
    *format = fit_path_has_extension (path, "pdf") ? FIT_REPORT_PDF : FIT_REPORT_HTML;
  return TRUE;
}

/* It ties the signatures to one state of the model. NULL if that could not be saved. */
static char *
compute_checksum (FitDocument *document, GCancellable *cancellable)
{
  g_autoptr (GBytes) bytes = fit_document_to_bytes (document, NULL);
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA256);
  gsize size = 0;
  const guchar *data = bytes != NULL ? g_bytes_get_data (bytes, &size) : NULL;

  for (gsize at = 0; at < size && fit_progress_report (cancellable, at, size, NULL);
       at += CHECKSUM_STEP)
    g_checksum_update (checksum, data + at, (gssize) MIN (CHECKSUM_STEP, size - at));
  return bytes != NULL ? g_strdup (g_checksum_get_string (checksum)) : NULL;
}

/* In the current language. @start and @end are its stretch of the progress. */
static FitReportContent *
draft_report (FitReportDraft draft, double start, double end, GError **error)
{
  static void (*const add_part[FIT_N_PARTS]) (FitReportDraft *) = {
    fit_report_draft_add_register, fit_report_draft_add_overview,   fit_report_draft_add_sheets,
    fit_report_draft_add_plans,    fit_report_draft_add_changes,    fit_report_draft_add_findings,
    fit_report_draft_add_verdicts, fit_report_draft_add_signatures,
  };
  g_autoptr (FitSurvey) survey = NULL;
  g_autofree char *building =
      fit_building_dup_name (fit_document_get_records (draft.document), draft.options->model_name);
  g_autoptr (FitReportContent) content = fit_report_content_new (
      _ ("Sanitary and air terminals"), building, draft.options->author, draft.date);

  fit_progress_begin_stage (draft.cancellable, start, (start + end) / 2);
  survey = fit_survey_new (draft.document, !draft.options->omits[FIT_PART_REGISTER],
                           draft.cancellable, error);
  if (survey == NULL)
    return NULL;
  draft.survey = survey;
  draft.content = content;

  fit_progress_begin_stage (draft.cancellable, (start + end) / 2, end);
  fit_report_draft_add_summary (&draft);
  for (FitReportPart part = 0; part < FIT_N_PARTS; part++)
    if (fit_report_draft_has_part (&draft, part))
      {
        fit_report_content_add_heading (content, FIT_REPORT_LEVEL_CHAPTER,
                                        fit_report_chapter_get_title (part),
                                        FIT_ANCHOR_OF_PART (part));
        add_part[part](&draft);
      }
  return fit_progress_report (draft.cancellable, 1, 1, error) ? g_steal_pointer (&content) : NULL;
}

/* The changes are to the document's own keys. */
static FitDiff *
compare (FitDocument *document, const FitReportOptions *options, GCancellable *cancellable,
         GError **error)
{
  FitDiff *diff =
      fit_diff_new_paired (options->baseline, document, options->pairing, cancellable, error);
  g_autoptr (FitChangeSet) found = NULL;

  if (diff != NULL && options->pairing != NULL)
    {
      found = diff->changes;
      diff->changes = fit_change_pairing_rewrite (options->pairing, found);
    }
  return diff;
}

FitReportContent *
fit_report_compose (FitDocument *document, const FitReportOptions *options,
                    GCancellable *cancellable, GError **error)
{
  const FitLanguage *first =
      options->language != NULL ? options->language : fit_language_get_current ();
  const FitLanguage *second = options->second_language != first ? options->second_language : NULL;
  double middle = second != NULL ? 0.35 : 0.5;
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *date = g_date_time_format (now, "%Y-%m-%d %H:%M (UTC%:z)");
  g_autoptr (FitDiff) diff =
      options->baseline != NULL ? compare (document, options, cancellable, error) : NULL;
  g_autoptr (FitChangeSet) saved = diff == NULL ? fit_document_dup_all_changes (document) : NULL;
  g_autofree char *checksum = NULL;
  g_autoptr (FitReportContent) content = NULL;
  g_autoptr (FitReportContent) twin = NULL;
  g_autoptr (FitShapeReader) reader = fit_shape_reader_new (document, cancellable);
  g_autoptr (GPtrArray) storeys = fit_storeys_list (document);
  g_autoptr (GPtrArray) plans = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_plan_unref);
  g_autoptr (GHashTable) sizes = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  FitReportDraft draft = {
    .document = document,
    .options = options,
    .cancellable = cancellable,
    .date = date,
    .changes = diff != NULL ? diff->changes : saved,
    .diff = diff,
    .reader = reader,
    .storeys = storeys,
    .plans = plans,
    .sizes = sizes,
    .second = second,
  };

  if (options->baseline != NULL && diff == NULL)
    return NULL;
  fit_progress_begin_stage (cancellable, 0, 0.05);
  if (!options->omits[FIT_PART_SIGNATURES])
    checksum = compute_checksum (document, cancellable);
  draft.checksum = checksum;
  fit_room_finder_run (document, cancellable);
  fit_report_draft_read_plans (&draft);

  fit_language_push (first);
  content = draft_report (draft, 0.15, middle, error);
  fit_language_pop ();
  if (content == NULL || second == NULL)
    return g_steal_pointer (&content);

  draft.is_twin = TRUE;
  fit_language_push (second);
  twin = draft_report (draft, middle, 0.5, error);
  fit_language_pop ();
  if (twin == NULL)
    return NULL;
  fit_report_content_add_language (content, twin);
  return g_steal_pointer (&content);
}

static gboolean
write_pdf (const FitReportContent *content, FitPaper paper, const FitSink *sink,
           GCancellable *cancellable, GError **error)
{
  g_autoptr (FitReportPages) pages = NULL;

  fit_progress_begin_stage (cancellable, 0.5, 0.7);
  pages = fit_report_pages_new (content, paper, cancellable, error);
  fit_progress_begin_stage (cancellable, 0.7, 1);
  return pages != NULL && fit_report_pages_write_pdf (pages, sink, cancellable, error);
}

gboolean
fit_report_write (FitDocument *document, const FitReportOptions *options, FitReportFormat format,
                  const char *path, GCancellable *cancellable, GError **error)
{
  g_autoptr (FitAtomicFile) file = NULL;
  g_autoptr (FitReportContent) content = NULL;
  FitSink sink;

  if (format == FIT_REPORT_BCF)
    return fit_findings_bcf_write (
        document, path,
        &(FitFindingsBcfOptions){ options->bcf_version, options->language, options->second_language,
                                  options->author, options->replaced },
        NULL, cancellable, error);

  /* First, so that a place that cannot be written to is refused before the work. */
  file = fit_atomic_file_new (path, error);
  content = file != NULL ? fit_report_compose (document, options, cancellable, error) : NULL;
  if (content == NULL)
    return FALSE;
  sink = fit_atomic_file_get_sink (file);
  fit_progress_begin_stage (cancellable, 0.5, 1);
  return (format == FIT_REPORT_PDF ? write_pdf (content, options->paper, &sink, cancellable, error)
                                   : fit_report_html_write (content, &sink, cancellable, error)) &&
         fit_progress_report (cancellable, 1, 1, error) &&
         fit_atomic_file_commit (file, NULL, NULL, error);
}
