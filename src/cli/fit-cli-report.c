/* The command report. */

#include "cli/fit-invocation.h"

#include "base/fit-error.h"
#include "check/ids/fit-ids.h"
#include "cli/fit-cli-destination.h"
#include "cli/fit-cli-match.h"
#include "cli/fit-cli-review.h"
#include "model/changes/fit-diff.h"
#include "report/fit-report.h"

static const FitOwnOption own_options[] = {
  { "--against", "OLD", N_ ("List the changes against this version of the model") },
  { "--match", NULL, N_ ("Follow terminals to their new GlobalIds") },
  { "--review", "REVIEW.bcf", N_ ("Include the verdicts and comments of this review") },
  { "--ids", "RULES.ids", N_ ("Include the results of these requirements") },
  { "--parts", "register,sheets,…", N_ ("What follows the summary") },
  { "--without", "plans,changes,…", N_ ("Leave out these chapters") },
  { "--empty-fields", NULL, N_ ("Also show the fields that are empty") },
  { "--author", "NAME", N_ ("Who prepared the report") },
  { "--paper", "a4|letter", N_ ("The size of a PDF’s pages") },
  { "--bcf-version", "2.1|3.0", N_ ("The version of a BCF file") },
  { NULL },
};

static gboolean
refuse_part (const char *name, gboolean may_be_summary, GError **error)
{
  g_autoptr (GString) choices = g_string_new (may_be_summary ? "summary" : NULL);

  for (FitReportPart part = 0; part < FIT_N_PARTS; part++)
    g_string_append_printf (choices, "%s%s", choices->len > 0 ? ", " : "",
                            fit_report_part_get_name (part));
  return fit_fail (error, FIT_ERROR_INVALID, _ ("“%s” is not one of the choices: %s."), name,
                   choices->str);
}

/* @text may be NULL. The summary is always there, so it may be kept but not omitted. */
static gboolean
parse_parts (const char *text, gboolean omits, FitReportOptions *options, GError **error)
{
  g_auto (GStrv) names = g_strsplit (text != NULL ? text : "", ",", -1);

  for (char **name = names; *name != NULL; name++)
    {
      FitReportPart part = fit_report_part_find (g_strstrip (*name));

      if (part < FIT_N_PARTS)
        options->omits[part] = omits;
      else if (omits || !g_str_equal (*name, "summary"))
        return refuse_part (*name, !omits, error);
    }
  return TRUE;
}

static gboolean
parse_options (const FitInvocation *call, FitReportOptions *options, GError **error)
{
  const char *paper = fit_invocation_get (call, "--paper");
  const char *parts = fit_invocation_get (call, "--parts");
  const char *version = fit_invocation_get (call, "--bcf-version");

  *options = (FitReportOptions){
    .second_language = fit_language_get_second (),
    .units = call->notation.units,
    .author = fit_invocation_get (call, "--author"),
    .shows_empty = fit_invocation_get (call, "--empty-fields") != NULL,
  };
  if (fit_invocation_get (call, "--match") != NULL &&
      fit_invocation_get (call, "--against") == NULL)
    return fit_fail (error, FIT_ERROR_INVALID, _ ("%1$s goes with %2$s."), "--match", "--against");
  if (paper != NULL && g_ascii_strcasecmp (paper, "letter") == 0)
    options->paper = FIT_PAPER_LETTER;
  else if (paper != NULL && g_ascii_strcasecmp (paper, "a4") != 0)
    return fit_fail (error, FIT_ERROR_INVALID, _ ("“%s” is not one of the choices: %s."), paper,
                     "a4, letter");
  /* To --parts, the overview belongs to the summary. */
  for (FitReportPart part = 0; part < FIT_N_PARTS; part++)
    options->omits[part] = parts != NULL && part != FIT_PART_OVERVIEW;
  return parse_parts (parts, FALSE, options, error) &&
         parse_parts (fit_invocation_get (call, "--without"), TRUE, options, error) &&
         (version == NULL || fit_bcf_version_parse (version, &options->bcf_version, error));
}

static gboolean
load_requirements (const char *path, FitDocument *document, GError **error)
{
  g_autoptr (GError) cause = NULL;
  g_autoptr (FitIds) ids = fit_ids_load (path, &cause);

  if (ids == NULL)
    return fit_invocation_fail_to_open (path, cause, error);
  fit_ids_attach (ids, document);
  return TRUE;
}

static FitExit
run_report (const FitInvocation *call, GError **error)
{
  const char *against = fit_invocation_get (call, "--against");
  const char *review_path = fit_invocation_get (call, "--review");
  const char *ids_path = fit_invocation_get (call, "--ids");
  const char *const inputs[] = { call->arguments[0], against, review_path, ids_path };
  g_autofree char *name = g_filename_display_basename (call->arguments[0]);
  g_autofree char *old_name = against != NULL ? g_filename_display_basename (against) : NULL;
  g_autoptr (FitDocument) document = NULL;
  g_autoptr (FitDocument) baseline = NULL;
  g_autoptr (FitPairing) pairing = NULL;
  g_autoptr (FitReview) review = NULL;
  g_autoptr (GError) cause = NULL;
  FitReportOptions options;
  FitReportFormat format;

  if (!parse_options (call, &options, error))
    return FIT_EXIT_REFUSED;
  if (!fit_report_check_destination (call->output, inputs, G_N_ELEMENTS (inputs), &format, &cause))
    {
      fit_invocation_fail_to_save (call->output, cause, error);
      return FIT_EXIT_REFUSED;
    }
  if (format == FIT_REPORT_BCF && !call->force &&
      !fit_review_check_destination (NULL, call->output, NULL, &cause))
    {
      fit_cli_destination_fail_unless_forced (call->output, cause, error);
      return FIT_EXIT_REFUSED;
    }

  document = fit_invocation_open (call, call->arguments[0], error);
  if (document == NULL || (ids_path != NULL && !load_requirements (ids_path, document, error)))
    return FIT_EXIT_REFUSED;
  baseline = against != NULL ? fit_invocation_open_unlinked (call, against, error) : NULL;
  if (against != NULL && baseline == NULL)
    return FIT_EXIT_REFUSED;
  review = review_path != NULL ? fit_cli_review_open (review_path, error) : NULL;
  if (review_path != NULL && review == NULL)
    return FIT_EXIT_REFUSED;

  if (fit_invocation_get (call, "--match") != NULL)
    pairing = fit_diff_find_pairing (baseline, document);
  options.pairing = pairing;
  options.model_name = name;
  options.baseline = baseline;
  options.baseline_name = old_name;
  options.review = review;
  options.replaced = &call->replaced;
  if (!fit_report_write (document, &options, format, call->output, NULL, &cause))
    {
      fit_invocation_fail_to_save (call->output, cause, error);
      return FIT_EXIT_REFUSED;
    }
  if (pairing != NULL)
    fit_cli_match_print (pairing);
  fit_invocation_warn_of_damage (document);
  fit_invocation_warn_of_ledger (document);
  return FIT_EXIT_SUCCESS;
}

const FitCommand fit_cli_report = {
  "report",
  "FILE -o REPORT.pdf|.html|.bcf [--against OLD]",
  N_ ("Write a report to sign, or the findings as BCF"),
  1,
  1,
  FIT_TAKES_OUTPUT | FIT_TAKES_TWO_LANGUAGES | FIT_TAKES_LINKS,
  run_report,
  own_options,
};
