#include "app/review/fit-review-commands.h"

#include "app/dialogs/fit-file-chooser.h"
#include "model/changes/fit-change-text.h"
#include "model/form/fit-form.h"
#include "review/fit-change-lines.h"

static void
go_to_next (FitSession *session, const char *unused)
{
  fit_session_move (session, FIT_MOVE_NEXT);
}

static void
go_to_previous (FitSession *session, const char *unused)
{
  fit_session_move (session, FIT_MOVE_PREVIOUS);
}

static void
go_to_open (FitSession *session, const char *unused)
{
  fit_session_move (session, FIT_MOVE_NEXT_OPEN);
}

static void
approve (FitSession *session, const char *argument)
{
  fit_session_give_verdict (session, FIT_VERDICT_APPROVED);
}

static void
ask_for_changes (FitSession *session, const char *argument)
{
  gboolean has_said_why = !fit_comment_draft_is_blank (fit_session_get_draft (session));

  fit_session_give_verdict (session, FIT_VERDICT_NEEDS_CHANGES);
  if (!has_said_why)
    fit_comment_draft_begin (fit_session_get_draft (session), NULL);
}

static void
withdraw (FitSession *session, const char *argument)
{
  fit_session_give_verdict (session, FIT_VERDICT_NONE);
}

/* @key is a FitField.key, or empty for the terminal as a whole. */
static void
comment_on (FitSession *session, const char *key)
{
  g_autoptr (FitForm) form = fit_form_new_with_all_sets (
      fit_session_get_document (session), fit_session_get_selection (session)->pdata[0]);
  FitCommentDraft *draft = fit_session_get_draft (session);
  const FitField *before = fit_comment_draft_get_field (draft);
  gboolean is_about_another = fit_comment_draft_get_edited (draft) != NULL ||
                              (*key != '\0' && before != NULL && !g_str_equal (before->key, key));

  if (is_about_another && !fit_session_post_comment (session))
    return;
  fit_session_show_view (session, "review");
  fit_comment_draft_begin (draft, fit_form_find (form, key));
}

static void
comment (FitSession *session, const char *argument)
{
  fit_session_show_view (session, "review");
  g_signal_emit_by_name (fit_session_get_draft (session), "begun");
}

static void
post_comment (FitSession *session, const char *argument)
{
  fit_session_post_comment (session);
}

static void
edit_comment (FitSession *session, const char *guid)
{
  g_autoptr (GPtrArray) comments = NULL;

  if (!fit_session_post_comment (session))
    return;
  comments = fit_review_list_comments (fit_session_get_review (session),
                                       fit_session_get_selection (session)->pdata[0], NULL);
  for (guint i = 0; i < comments->len; i++)
    if (g_str_equal (((FitReviewEntry *) comments->pdata[i])->guid, guid))
      fit_comment_draft_begin_editing (fit_session_get_draft (session), comments->pdata[i]);
}

static void
delete_comment (FitSession *session, const char *guid)
{
  g_autoptr (GError) error = NULL;

  if (!fit_review_delete_comment (fit_session_get_review (session), guid, &error))
    fit_session_tell (session, error->message);
  else if (g_strcmp0 (fit_comment_draft_get_edited (fit_session_get_draft (session)), guid) == 0)
    fit_comment_draft_clear (fit_session_get_draft (session));
}

char *
fit_review_name_change (const FitChange *change)
{
  return g_strjoin (" ", change->terminal, fit_change_get_subject (change), NULL);
}

static const FitChange *
find_change (FitComparison *comparison, const char *name)
{
  /* Either half may hold spaces. */
  for (const char *space = strchr (name, ' '); space != NULL; space = strchr (space + 1, ' '))
    {
      g_autofree char *key = g_strndup (name, (gsize) (space - name));
      g_autoptr (GPtrArray) changes = fit_comparison_list_changes (comparison, key);

      for (guint i = 0; i < changes->len; i++)
        {
          g_autofree char *own_name = fit_review_name_change (changes->pdata[i]);

          if (g_str_equal (own_name, name))
            return changes->pdata[i];
        }
    }
  return NULL;
}

static void
revert (FitSession *session, const char *name, gboolean with_its_line)
{
  FitComparison *comparison = fit_session_get_comparison (session);
  const FitChange *change = find_change (comparison, name);
  g_autoptr (GError) error = NULL;

  if (change == NULL)
    return;
  if (with_its_line
          ? fit_change_lines_revert (comparison, fit_session_get_document (session), change, &error)
          : fit_comparison_revert (comparison, change, &error))
    fit_session_tell_undoable (session, _ ("Change reverted"));
  else
    fit_session_show_error (session, _ ("Could Not Revert the Change"), error->message);
}

static void
revert_change (FitSession *session, const char *name)
{
  revert (session, name, FALSE);
}

static void
revert_line (FitSession *session, const char *name)
{
  revert (session, name, TRUE);
}

static void
choose_version (FitSession *session, const char *unused)
{
  fit_file_chooser_ask (session, &(FitFileRequest){ _ ("Compare with Another Version"),
                                                    .use = fit_session_compare_with });
}

static gboolean
has_chosen_version (FitSession *session)
{
  return fit_session_get_baseline_name (session) != NULL;
}

static void
ask_for_review (FitSession *session, FitFileRequest request)
{
  request.filter = _ ("BCF reviews");
  request.suffixes[0] = FIT_FILE_REVIEW_EXTENSION;
  request.suffixes[1] = FIT_FILE_REVIEW_OLD_EXTENSION;
  fit_file_chooser_ask (session, &request);
}

static void
ask_to_open (FitSession *session, const char *unused)
{
  ask_for_review (session, (FitFileRequest){ _ ("Open a Review"), .use = fit_session_open_review });
}

static void
ask_to_merge (FitSession *session, const char *unused)
{
  ask_for_review (session,
                  (FitFileRequest){ _ ("Merge a Review"), .use = fit_session_merge_review });
}

static void
save_file_2_1 (FitSession *session, GFile *file)
{
  fit_session_save_review_as (session, file, FIT_BCF_2_1);
}

static void
save_file_3_0 (FitSession *session, GFile *file)
{
  fit_session_save_review_as (session, file, FIT_BCF_3_0);
}

void
fit_review_commands_ask_where_to_save (FitSession *session, FitBcfVersion version)
{
  g_autofree char *path = fit_review_suggest_path (
      fit_session_get_review (session), fit_document_get_path (fit_session_get_document (session)));

  ask_for_review (session, (FitFileRequest){ _ ("Save the Review"), .suggestion = path,
                                             .use_file = version == FIT_BCF_3_0 ? save_file_3_0
                                                                                : save_file_2_1 });
}

/* It asks where, unless it is given a path. */
static void
save_as (FitSession *session, const char *path, FitBcfVersion version)
{
  g_autoptr (GFile) file = path != NULL ? g_file_new_for_path (path) : NULL;

  if (file != NULL)
    fit_session_save_review_as (session, file, version);
  else
    fit_review_commands_ask_where_to_save (session, version);
}

static void
save_2_1 (FitSession *session, const char *path)
{
  save_as (session, path, FIT_BCF_2_1);
}

static void
save_3_0 (FitSession *session, const char *path)
{
  save_as (session, path, FIT_BCF_3_0);
}

const FitCommandEntry fit_review_commands[] = {
  { "next-terminal", go_to_next },
  { "previous-terminal", go_to_previous },
  { "next-without-verdict", go_to_open },
  { "only-changed", fit_session_toggle_only_changed },
  { "approve", approve, FALSE, fit_session_has_selection },
  { "needs-changes", ask_for_changes, FALSE, fit_session_has_selection },
  { "withdraw-verdict", withdraw, FALSE, fit_session_has_selection },
  { "comment", comment, FALSE, fit_session_has_selection },
  { "comment-on", comment_on, TRUE, fit_session_has_selection },
  { "post-comment", post_comment, FALSE, fit_session_has_selection },
  { "edit-comment", edit_comment, TRUE, fit_session_has_selection },
  { "delete-comment", delete_comment, TRUE },
  { "revert-change", revert_change, TRUE },
  { "revert-line", revert_line, TRUE },
  { "compare", choose_version },
  { "compare-with", fit_session_compare_with, TRUE },
  { "compare-with-opened", fit_session_compare_with, FALSE, has_chosen_version },
  { "open-review", ask_to_open },
  { "open-review-from", fit_session_open_review, TRUE },
  { "merge-review", ask_to_merge },
  { "merge-review-from", fit_session_merge_review, TRUE },
  { "match-review", fit_session_match_review },
  { "save-review", fit_session_save_review },
  { "save-review-as", save_2_1 },
  { "save-review-to", save_2_1, TRUE },
  { "save-review-3-as", save_3_0 },
  { "save-review-3-to", save_3_0, TRUE },
  { NULL },
};
