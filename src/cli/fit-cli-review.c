/* The command review. */

#include "cli/fit-invocation.h"

#include "base/fit-error.h"
#include "base/fit-file-identity.h"
#include "base/fit-json-writer.h"
#include "base/fit-text.h"
#include "cli/fit-cli-destination.h"
#include "cli/fit-cli-match.h"
#include "cli/fit-cli-review.h"
#include "cli/fit-print.h"
#include "model/form/fit-lookup.h"
#include "model/match/fit-trait-reader.h"
#include "review/fit-review-pairing.h"

typedef struct
{
  const FitInvocation *call;
  FitDocument *document;
  FitReview *review;
  GPtrArray *terminals; /* those that the call names */
  FitPairing *pairing;
} Job;

static FitReview *
open_review (const char *path, GError **error)
{
  g_autoptr (GError) cause = NULL;
  FitReview *review = fit_review_open (path, NULL, &cause);

  if (review == NULL)
    fit_invocation_fail_to_open (path, cause, error);
  return review;
}

FitReview *
fit_cli_review_open (const char *path, GError **error)
{
  FitReview *review = open_review (path, error);
  g_autofree char *notice = review != NULL ? fit_review_take_notice (review) : NULL;

  if (notice != NULL)
    fit_print_notice ("%s", notice);
  return review;
}

static gboolean
add_comment (const Job *job, FitTerminal *terminal, const char *text, GError **error)
{
  const char *name = fit_invocation_get (job->call, "--field");
  g_autoptr (FitForm) form = fit_form_new_with_all_sets (job->document, terminal);
  const FitField *field = name != NULL ? fit_lookup_field (form, name) : NULL;

  if (name != NULL && (field == NULL || !fit_lookup_may_have (form, field)))
    return fit_lookup_fail_field (job->document, form, name, error);
  return fit_review_add_comment (job->review, job->document, terminal, field,
                                 fit_invocation_get (job->call, "--author"), text, error) != NULL;
}

static gboolean
add_entries (const Job *job, GError **error)
{
  const char *text = fit_invocation_get (job->call, "--comment");
  const char *name = fit_invocation_get (job->call, "--verdict");
  g_autofree char *shown = name != NULL ? fit_text_excerpt (name) : NULL;
  FitVerdict verdict = FIT_VERDICT_NONE;

  if (name != NULL && !fit_verdict_from_name (name, &verdict))
    return fit_fail (error, FIT_ERROR_INVALID, _ ("“%s” is not a value for %s. Use one of %s."),
                     shown, "--verdict", "approved|needs-changes|none");
  if ((text != NULL || name != NULL) && job->terminals->len == 0)
    return fit_fail (error, FIT_ERROR_INVALID, "%s",
                     _ ("Name the terminals that the comment or verdict is about."));
  for (guint i = 0; i < job->terminals->len; i++)
    {
      if (text != NULL && !add_comment (job, job->terminals->pdata[i], text, error))
        return FALSE;
      if (name != NULL)
        fit_review_set_verdict (job->review, job->document, job->terminals->pdata[i],
                                fit_invocation_get (job->call, "--author"), verdict);
    }
  return TRUE;
}

static gboolean
clear_the_way (const Job *job, const char *path, GError **error)
{
  gboolean is_forced = fit_invocation_get (job->call, "--force") != NULL;
  g_autoptr (GError) cause = NULL;
  FitFileStamp seen;

  if (fit_file_identity_is_same_place (path, fit_review_get_path (job->review)))
    return TRUE;
  if (!fit_review_check_is_not_model (path, job->call->arguments[0], &cause))
    return fit_invocation_fail_to_save (path, cause, error);
  if (!fit_cli_destination_check_links (job->call, path, error) ||
      !fit_cli_destination_check (path, FIT_FILE_REVIEW, is_forced, &seen, error))
    return FALSE;
  if (!is_forced && !fit_review_check_destination (job->review, path, NULL, &cause))
    return fit_cli_destination_fail_unless_forced (path, cause, error);
  fit_review_let_replace (job->review, &seen);
  return TRUE;
}

static gboolean
match (Job *job, GError **error)
{
  const char *old_path = fit_invocation_get (job->call, "--against");
  g_autoptr (FitDocument) old =
      old_path != NULL ? fit_invocation_open (job->call, old_path, error) : NULL;
  g_autoptr (FitTraitTable) earlier = fit_trait_table_new ();

  if (old_path != NULL && old == NULL)
    return FALSE;
  if (old != NULL)
    fit_trait_reader_add_all (earlier, old, fit_document_get_terminals (old));
  job->pairing = fit_review_find_pairing (job->review, job->document, NULL, earlier);
  if (fit_invocation_get (job->call, "--match") != NULL)
    fit_review_follow_pairing (job->review, job->document, job->pairing,
                               fit_invocation_get (job->call, "--author"));
  return TRUE;
}

static void
tell_of_matches (const Job *job)
{
  if (fit_invocation_get (job->call, "--match") == NULL)
    fit_cli_match_offer (job->pairing);
  else if (!job->call->json)
    fit_cli_match_print (job->pairing);
}

static void
job_clear (Job *job)
{
  g_clear_pointer (&job->pairing, fit_pairing_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Job, job_clear)

static gboolean
change_and_save (Job *job, GError **error)
{
  const char *other_path = fit_invocation_get (job->call, "--merge");
  const char *version_name = fit_invocation_get (job->call, "--bcf-version");
  const char *new_path = fit_invocation_get (job->call, "--save-as");
  const char *path = new_path != NULL ? new_path : job->call->arguments[1];
  FitBcfVersion version = fit_review_get_version (job->review);
  g_autoptr (FitReview) other = other_path != NULL ? open_review (other_path, error) : NULL;
  g_autoptr (GError) cause = NULL;

  if (other_path != NULL && other == NULL)
    return FALSE;
  if (other != NULL)
    fit_review_merge (job->review, other);
  if ((version_name != NULL && !fit_bcf_version_parse (version_name, &version, error)) ||
      !match (job, error) || !add_entries (job, error))
    return FALSE;
  if (fit_review_get_path (job->review) == NULL || new_path != NULL)
    {
      if (!fit_review_check_name (path, &cause))
        return fit_invocation_fail_to_save (path, cause, error);
      if (new_path != NULL && !clear_the_way (job, new_path, error))
        return FALSE;
    }
  else if (!fit_review_is_modified (job->review) && version == fit_review_get_version (job->review))
    return TRUE;
  return fit_review_save (job->review, job->document, path, version, NULL, &cause) ||
         fit_invocation_fail_to_save (path, cause, error);
}

static void
add_entries_as_json (FitJsonWriter *json, const char *name, const GPtrArray *entries,
                     const Job *job, FitTerminal *terminal)
{
  fit_json_writer_begin_array (json, name);
  for (guint i = 0; i < entries->len; i++)
    {
      const FitReviewEntry *entry = entries->pdata[i];
      g_autoptr (GDateTime) moment =
          entry->time != 0 ? g_date_time_new_from_unix_utc (entry->time / G_USEC_PER_SEC) : NULL;
      g_autofree char *time = moment != NULL ? g_date_time_format_iso8601 (moment) : NULL;
      g_autofree char *field = entry->field != NULL
                                   ? g_strdelimit (g_strdup (entry->field), FIT_KEY_SEPARATOR, '.')
                                   : NULL;

      fit_json_writer_begin_object (json, NULL);
      fit_json_writer_add_string (json, "guid", entry->guid);
      fit_json_writer_add_string (json, "author", entry->author);
      fit_json_writer_add_string (json, "time", time);
      if (entry->is_verdict)
        {
          fit_json_writer_add_string (json, "verdict", fit_verdict_get_name (entry->verdict));
          fit_json_writer_add_boolean (
              json, "lapsed", fit_review_has_lapsed (job->review, entry, job->document, terminal));
        }
      else
        {
          fit_json_writer_add_string (json, "field", field);
          fit_json_writer_add_string (json, "topic", entry->topic);
          fit_json_writer_add_string (json, "text", entry->text);
        }
      fit_json_writer_end_object (json);
    }
  fit_json_writer_end_array (json);
}

static void
print_entries (const GPtrArray *entries, const Job *job, FitTerminal *terminal)
{
  g_autoptr (FitForm) form = entries->len > 0 ? fit_form_new (job->document, terminal) : NULL;
  g_autoptr (FitAlignedRows) rows = fit_aligned_rows_new ("  ");

  for (guint i = 0; i < entries->len; i++)
    {
      const FitReviewEntry *entry = entries->pdata[i];
      const FitField *field = entry->field != NULL ? fit_form_find (form, entry->field) : NULL;
      const char *about = field != NULL ? fit_field_get_label (field, NULL) : entry->field_label;
      g_autofree char *time = fit_review_entry_format_time (entry);
      g_autofree char *text = NULL;

      if (about == NULL && g_strcmp0 (entry->topic, entry->text) != 0)
        about = entry->topic;
      if (fit_review_has_lapsed (job->review, entry, job->document, terminal))
        text = g_strdup (fit_review_state_get_label (FIT_REVIEW_LAPSED));
      else if (entry->is_verdict)
        text = g_strdup (fit_verdict_get_label (entry->verdict));
      else
        text = about != NULL ? g_strdup_printf ("[%s] %s", about, entry->text)
                             : g_strdup (entry->text);
      fit_aligned_rows_add (rows, time, entry->author, text, NULL);
    }
  fit_aligned_rows_print (rows);
}

static void
list_terminal (const Job *job, FitTerminal *terminal, FitJsonWriter *json)
{
  g_autoptr (GPtrArray) comments = fit_review_list_comments (job->review, terminal, NULL);
  g_autoptr (GPtrArray) verdicts = fit_review_list_verdicts (job->review, terminal);
  FitReviewState state = fit_review_get_state (job->review, job->document, terminal);

  if (job->terminals->len == 0 && comments->len + verdicts->len == 0)
    return;
  if (!job->call->json)
    {
      fit_print_line ("%s  %s  %s", terminal->global_id, fit_terminal_get_title (terminal),
                      fit_review_state_get_label (state));
      g_ptr_array_extend_and_steal (comments, g_steal_pointer (&verdicts));
      print_entries (comments, job, terminal);
      return;
    }
  fit_json_writer_begin_object (json, NULL);
  fit_json_writer_add_string (json, "id", terminal->global_id);
  fit_json_writer_add_string (json, "name", terminal->name);
  fit_json_writer_add_string (json, "state", fit_review_state_get_name (state));
  add_entries_as_json (json, "verdicts", verdicts, job, terminal);
  add_entries_as_json (json, "comments", comments, job, terminal);
  fit_json_writer_end_object (json);
}

static void
add_figure (FitJsonWriter *json, FitAlignedRows *rows, const char *name, const char *label,
            guint count)
{
  g_autofree char *digits = g_strdup_printf ("%u", count);

  fit_json_writer_add_number (json, name, count);
  fit_aligned_rows_add (rows, label, digits, NULL);
}

static void
list (const Job *job)
{
  const GPtrArray *terminals =
      job->terminals->len > 0 ? job->terminals : fit_document_get_terminals (job->document);
  FitReviewProgress progress = fit_review_get_progress (job->review, job->document);
  g_autoptr (FitAlignedRows) figures = fit_aligned_rows_new ("");
  g_autoptr (GString) text = g_string_new (NULL);
  FitJsonWriter json = { .out = text, .broken_depth = 4 };

  fit_json_writer_begin_object (&json, NULL);
  fit_json_writer_add_string (&json, "version",
                              fit_bcf_version_get_name (fit_review_get_version (job->review)));
  fit_json_writer_begin_array (&json, "terminals");
  for (guint i = 0; i < terminals->len; i++)
    list_terminal (job, terminals->pdata[i], &json);
  fit_json_writer_end_array (&json);
  fit_json_writer_begin_object (&json, "progress");
  for (FitReviewState state = 0; state < FIT_N_REVIEW_STATES; state++)
    add_figure (&json, figures, fit_review_state_get_name (state),
                fit_review_state_get_label (state), progress.n_in_state[state]);
  add_figure (&json, figures, "comments", _ ("Comments"), progress.n_comments);
  add_figure (&json, figures, "other_topics", _ ("Topics about other things"),
              progress.n_other_topics);
  fit_json_writer_end_object (&json);
  fit_json_writer_end_object (&json);
  if (job->call->json)
    fit_print_verbatim (text);
  else if (job->terminals->len == 0)
    fit_aligned_rows_print (figures);
}

static FitExit
run_review (const FitInvocation *call, GError **error)
{
  const char *path = call->arguments[1];
  gboolean adds = fit_invocation_get (call, "--comment") != NULL ||
                  fit_invocation_get (call, "--verdict") != NULL ||
                  fit_invocation_get (call, "--merge") != NULL;
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();
  g_autoptr (FitDocument) document = NULL;
  g_autoptr (FitReview) review = NULL;
  g_autofree char *notice = NULL;
  g_auto (Job) job = { 0 };

  if (fit_invocation_get (call, "--field") != NULL &&
      fit_invocation_get (call, "--comment") == NULL)
    fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("--field goes with --comment."));
  else
    document = fit_invocation_open (call, call->arguments[0], error);
  if (document == NULL ||
      !fit_lookup_terminals (document, (const char *const *) call->arguments + 2, terminals, error))
    return FIT_EXIT_REFUSED;
  review = adds && !g_file_test (path, G_FILE_TEST_EXISTS) ? fit_review_new ()
                                                           : open_review (path, error);
  job = (Job){ call, document, review, terminals };
  if (review == NULL || !change_and_save (&job, error))
    return FIT_EXIT_REFUSED;

  tell_of_matches (&job);
  list (&job);
  notice = fit_review_take_notice (review);
  if (notice != NULL)
    fit_print_notice ("%s", notice);
  fit_invocation_warn_of_damage (document);
  return FIT_EXIT_SUCCESS;
}

static const FitOwnOption options[] = {
  { "--comment", "TEXT", N_ ("Add a comment to the terminals") },
  { "--field", "NAME", N_ ("The field that the comment is about") },
  { "--verdict", "approved|needs-changes|none", N_ ("Give a verdict, or withdraw yours") },
  { "--author", "NAME", N_ ("Your name, in place of your account’s") },
  { "--merge", "OTHER.bcf", N_ ("Take in a colleague’s review") },
  { "--match", NULL, N_ ("Follow terminals to their new GlobalIds") },
  { "--against", "OLD", N_ ("The export that the review was made in, for --match") },
  { "--bcf-version", "2.1|3.0", N_ ("Save the review in this version of BCF") },
  { "--save-as", "OUT.bcf", N_ ("Save to this file, and leave the review as it is") },
  { "--force", NULL, N_ ("Replace even a review or a file of another sort") },
  { NULL },
};

const FitCommand fit_cli_review = {
  "review",
  "FILE REVIEW.bcf [ID…] [--json]",
  N_ ("List, add and merge comments and verdicts"),
  2,
  G_MAXUINT,
  FIT_TAKES_JSON | FIT_TAKES_LINKS,
  run_review,
  options,
};
