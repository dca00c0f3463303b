/* The record of a model's terminals and of what was agreed about them. Any one thread may make a
 * report, provided that it has the documents and the review to itself. */

#pragma once

#include "model/match/fit-pairing.h"
#include "report/fit-report-pages.h"
#include "review/fit-review.h"
#include "schema/fit-quantity.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_REPORT_PDF,
  FIT_REPORT_HTML,
  FIT_REPORT_BCF, /* only the findings: see fit-findings-bcf.h */
} FitReportFormat;

/* What follows the summary, in this order. */
typedef enum
{
  FIT_PART_REGISTER,
  FIT_PART_OVERVIEW,
  FIT_PART_SHEETS,
  FIT_PART_PLANS,
  FIT_PART_CHANGES,
  FIT_PART_FINDINGS,
  FIT_PART_VERDICTS,
  FIT_PART_SIGNATURES,
  FIT_N_PARTS,
} FitReportPart;

/* All may be zero but the model's name. Requirements are those that the document carries. */
typedef struct
{
  const char *model_name;
  const FitLanguage *language; /* NULL for the current one */
  const FitLanguage *second_language;
  FitUnitSystem units;
  FitPaper paper;
  FitBcfVersion bcf_version;
  gboolean omits[FIT_N_PARTS];
  gboolean shows_empty; /* fields, and columns of the register */
  const char *author;
  /* The version to list the changes against. Without one, they are all that Fitout has made. */
  FitDocument *baseline;
  const char *baseline_name; /* NULL if it is this model's file as it was opened */
  const FitPairing *pairing; /* from the baseline: see fit_diff_find_pairing(); may be NULL */
  FitReview *review;
  const FitFileStamp *replaced; /* see FitFindingsBcfOptions */
} FitReportOptions;

/* "sheets", "changes"… */
const char *fit_report_part_get_name (FitReportPart part);
/* The part of that name, or FIT_N_PARTS. */
FitReportPart fit_report_part_find (const char *name);
/* With its point: ".pdf". */
const char *fit_report_format_get_extension (FitReportFormat format);
/* Fails unless the extension of @path names a format, and @path is none of the @n_inputs files,
 * which may be NULL. The error does not name the file. */
gboolean fit_report_check_destination (const char *path, const char *const *inputs, gsize n_inputs,
                                       FitReportFormat *format, GError **error);

/* Pass a FitProgress as @cancellable to follow the work, of which this is the first half. */
FitReportContent *fit_report_compose (FitDocument *document, const FitReportOptions *options,
                                      GCancellable *cancellable, GError **error);
/* Writes all or nothing. The error does not name the file. */
gboolean fit_report_write (FitDocument *document, const FitReportOptions *options,
                           FitReportFormat format, const char *path, GCancellable *cancellable,
                           GError **error);

G_END_DECLS
