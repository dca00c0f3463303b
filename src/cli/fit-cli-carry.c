/* The commands diff, apply and changes. */

#include "cli/fit-invocation.h"

#include "base/fit-error.h"
#include "cli/fit-cli-changes.h"
#include "cli/fit-cli-match.h"
#include "cli/fit-cli-review.h"
#include "model/changes/fit-carry.h"
#include "model/changes/fit-change-pairing.h"
#include "model/changes/fit-change-set-json.h"
#include "model/changes/fit-change-text.h"
#include "model/changes/fit-change-traits.h"
#include "model/changes/fit-diff.h"
#include "model/changes/fit-document-file.h"
#include "review/fit-review-pairing.h"

/* Takes @json. */
static void
print_json (GBytes *json)
{
  g_autoptr (GString) text =
      g_string_new_len (g_bytes_get_data (json, NULL), (gssize) g_bytes_get_size (json));

  g_bytes_unref (json);
  fit_print_verbatim (text);
}

static void
add_terminals (FitAlignedRows *rows, const GPtrArray *terminals, const char *remark)
{
  for (guint i = 0; i < terminals->len; i++)
    fit_aligned_rows_add (rows, fit_terminal_get_title (terminals->pdata[i]),
                          ((FitTerminal *) terminals->pdata[i])->key, remark, NULL);
}

static FitExit
run_diff (const FitInvocation *call, GError **error)
{
  g_autoptr (FitDocument) old_document =
      fit_invocation_open_unlinked (call, call->arguments[0], error);
  g_autoptr (FitDocument) new_document =
      old_document != NULL ? fit_invocation_open (call, call->arguments[1], error) : NULL;
  g_autoptr (FitPairing) pairing = NULL;
  g_autoptr (FitDiff) diff = NULL;
  g_autoptr (FitAlignedRows) rows = NULL;

  if (new_document == NULL)
    return FIT_EXIT_REFUSED;
  if (fit_invocation_get (call, "--match") != NULL)
    pairing = fit_diff_find_pairing (old_document, new_document);
  if (pairing != NULL && !call->json)
    fit_cli_match_print (pairing);
  diff = fit_diff_new_paired (old_document, new_document, pairing, NULL, NULL);
  if (call->json)
    {
      fit_change_traits_note (diff->changes, old_document);
      print_json (fit_diff_to_json (diff, call->arguments[1]));
    }
  else if (fit_diff_is_empty (diff))
    fit_print_line ("%s", _ ("The terminals of the two models do not differ."));
  else
    {
      rows = fit_cli_changes_describe (new_document, diff->changes, call->notation.units);
      add_terminals (rows, diff->came, _ ("Only in the new model"));
      add_terminals (rows, diff->went, _ ("Only in the old model"));
      fit_aligned_rows_print (rows);
    }
  fit_invocation_warn_of_damage (old_document);
  fit_invocation_warn_of_damage (new_document);
  return fit_diff_is_empty (diff) ? FIT_EXIT_SUCCESS : FIT_EXIT_FOUND;
}

static void
print_conflicts (const GPtrArray *conflicts)
{
  g_autoptr (FitAlignedRows) rows = fit_aligned_rows_new ("  ");

  for (guint i = 0; i < conflicts->len; i++)
    {
      const FitConflict *conflict = conflicts->pdata[i];
      g_autofree char *values = fit_conflict_describe_values (conflict, FALSE);
      g_autofree char *reason = g_strjoin (" ", conflict->message, values, NULL);

      fit_aligned_rows_add (rows, fit_change_get_terminal_title (conflict->change),
                            conflict->change->terminal, fit_change_get_label (conflict->change),
                            reason, NULL);
    }
  fit_print_line (fit_ngettext ("%u change is in conflict, and was not made:",
                                "%u changes are in conflict, and were not made:", conflicts->len),
                  conflicts->len);
  fit_aligned_rows_print (rows);
}

/* The model is saved by now, so a review that cannot be is only a notice. */
static void
let_review_follow (FitReview *review, FitDocument *document, const FitPairing *pairing)
{
  g_autofree char *path = g_strdup (fit_review_get_path (review));
  g_autoptr (GError) cause = NULL;
  g_autoptr (GError) error = NULL;

  if (fit_review_follow_pairing (review, document, pairing, NULL) == 0 ||
      fit_review_save (review, document, path, fit_review_get_version (review), NULL, &cause))
    return;
  fit_invocation_fail_to_save (path, cause, &error);
  fit_print_notice ("%s", error->message);
}

/* @review may be NULL. */
static FitExit
apply (const FitInvocation *call, FitDocument *document, const FitChangeSet *changes,
       FitReview *review, GError **error)
{
  g_autoptr (FitPairing) pairing = review != NULL
                                       ? fit_review_find_pairing (review, document, changes, NULL)
                                       : fit_change_pairing_find (document, changes, NULL);
  g_autoptr (FitChangeSet) matched = fit_invocation_get (call, "--match") != NULL
                                         ? fit_change_pairing_rewrite (pairing, changes)
                                         : NULL;
  g_autoptr (GPtrArray) conflicts =
      fit_replay (document, matched != NULL ? matched : changes, call->notation.units, FALSE);

  fit_change_pairing_explain (pairing, conflicts);
  if (!fit_cli_changes_save_and_print (call, document, _ ("Nothing has changed."), error))
    return FIT_EXIT_REFUSED;
  if (review != NULL && !call->dry_run)
    let_review_follow (review, document, pairing);
  if (matched != NULL)
    fit_cli_match_print (pairing);
  if (conflicts->len > 0)
    print_conflicts (conflicts);
  if (matched == NULL)
    {
      fit_cli_match_warn_of_twins (pairing);
      fit_cli_match_offer (pairing);
    }
  fit_invocation_warn_of_damage (document);
  return conflicts->len > 0 ? FIT_EXIT_FOUND : FIT_EXIT_SUCCESS;
}

static FitExit
run_apply (const FitInvocation *call, GError **error)
{
  const char *review_path = fit_invocation_get (call, "--review");
  g_autoptr (GError) cause = NULL;
  g_autoptr (FitChangeSet) changes = fit_change_set_load (call->arguments[1], &cause);
  g_autoptr (FitDocument) document = NULL;
  g_autoptr (FitReview) review = NULL;

  if (review_path != NULL && fit_invocation_get (call, "--match") == NULL)
    fit_fail (error, FIT_ERROR_INVALID, _ ("%1$s goes with %2$s."), "--review", "--match");
  else if (changes == NULL)
    fit_invocation_fail_to_open (call->arguments[1], cause, error);
  else
    document = fit_invocation_open (call, call->arguments[0], error);
  if (document != NULL && review_path != NULL)
    review = fit_cli_review_open (review_path, error);
  if (document == NULL || (review_path != NULL && review == NULL))
    return FIT_EXIT_REFUSED;
  return apply (call, document, changes, review, error);
}

static void
point_to_entry (const FitLedgerEntry *entry)
{
  g_autofree char *when = fit_ledger_entry_format_time (entry);

  /* Translators: a model, a date and time, and a file of changes. */
  fit_print_notice (_ ("Other changes, saved to “%1$s” on %2$s, are kept in %3$s"), entry->source,
                    when, entry->path);
}

/* The best comes last, where it is seen. FALSE if there is none. */
static gboolean
point_to_lacking_changes (FitDocument *document)
{
  g_autoptr (GPtrArray) entries = fit_carry_list_lacking (document);
  const FitLedgerEntry *best = entries->len > 0 ? entries->pdata[0] : NULL;

  for (guint i = entries->len; i > 1; i--)
    point_to_entry (entries->pdata[i - 1]);
  if (best != NULL)
    fit_print_notice (
        _ ("This file lacks changes that were saved to “%s”. To carry them over, apply %s"),
        best->source, best->path);
  return best != NULL;
}

static FitChangeSet *
load_changes_of_deleted (const char *path)
{
  g_autoptr (GPtrArray) entries = fit_ledger_load_of_path (path);

  for (guint i = 1; i < entries->len; i++)
    point_to_entry (entries->pdata[i]);
  return entries->len > 0 ? fit_change_set_load (((FitLedgerEntry *) entries->pdata[0])->path, NULL)
                          : NULL;
}

static FitExit
run_changes (const FitInvocation *call, GError **error)
{
  const char *path = call->arguments[0];
  g_autoptr (FitChangeSet) changes =
      g_file_test (path, G_FILE_TEST_EXISTS) ? NULL : load_changes_of_deleted (path);
  g_autoptr (FitDocument) document = NULL;
  g_autoptr (FitAlignedRows) rows = NULL;
  gboolean lacks_changes = FALSE;

  if (changes == NULL)
    {
      document = fit_invocation_open (call, path, error);
      if (document == NULL)
        return FIT_EXIT_REFUSED;
      changes = fit_document_dup_all_changes (document);
      if (call->json)
        fit_change_traits_note (changes, document);
      fit_invocation_warn_of_ledger (document);
      lacks_changes = point_to_lacking_changes (document);
    }

  if (call->json)
    print_json (fit_change_set_to_json (changes, path));
  else if (fit_change_set_get_size (changes) == 0)
    fit_print_line ("%s", lacks_changes
                              ? _ ("This file holds none of the changes that were saved earlier.")
                              : _ ("Fitout has saved no changes to this model."));
  else
    {
      rows = fit_cli_changes_describe (document, changes, call->notation.units);
      fit_aligned_rows_print (rows);
    }
  return FIT_EXIT_SUCCESS;
}

static const FitOwnOption diff_options[] = {
  { "--match", NULL, N_ ("Follow terminals to their new GlobalIds") },
  { NULL },
};

const FitCommand fit_cli_diff = {
  "diff",
  "OLD NEW [--match] [--json]",
  N_ ("List what differs between two models"),
  2,
  2,
  FIT_TAKES_JSON | FIT_TAKES_LINKS,
  run_diff,
  diff_options,
};

static const FitOwnOption apply_options[] = {
  { "--match", NULL, N_ ("Also where only the GlobalId differs, and in twin types") },
  { "--review", "REVIEW.bcf", N_ ("Let this review follow the matches too") },
  { NULL },
};

const FitCommand fit_cli_apply = {
  "apply",
  "FILE CHANGES.json [--match] OUTPUT",
  N_ ("Make the edits of a change set"),
  2,
  2,
  FIT_TAKES_DESTINATION | FIT_TAKES_LINKS,
  run_apply,
  apply_options,
};

const FitCommand fit_cli_changes = {
  "changes",      "FILE [--json]", N_ ("List all the edits that were saved to a model"), 1, 1,
  FIT_TAKES_JSON, run_changes,
};
