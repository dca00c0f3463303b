#include "app/review/fit-review-commands.h"

#include "app/dialogs/fit-file-chooser.h"
#include "base/fit-path-text.h"
#include "base/fit-progress.h"
#include "model/changes/fit-change-text.h"
#include "model/form/fit-form.h"

/* An approval reads the terminal's values, so more than this are approved in a thread. */
#define MOST_APPROVALS_AT_ONCE 200

static void
show_review (FitWindow *window)
{
  g_action_group_change_action_state (G_ACTION_GROUP (window), "view",
                                      g_variant_new_string ("review"));
}

static gboolean
has_selection (FitWindow *window)
{
  return fit_window_get_selection (window)->len > 0;
}

static FitCommentDraft *
get_draft (FitWindow *window)
{
  return fit_review_desk_get_draft (fit_window_get_desk (window));
}

static void
move (FitWindow *window, FitMove direction, const char *dead_end)
{
  FitTerminal *terminal = fit_review_desk_find (fit_window_get_desk (window), direction);

  if (terminal != NULL)
    g_action_group_activate_action (G_ACTION_GROUP (window), "select",
                                    g_variant_new_string (terminal->key));
  else
    fit_window_toast (window, dead_end);
}

static void
go_to_next (FitWindow *window, const char *argument)
{
  move (window, FIT_MOVE_NEXT, _ ("There are no more terminals to go through"));
}

static void
go_to_previous (FitWindow *window, const char *argument)
{
  move (window, FIT_MOVE_PREVIOUS, _ ("There are no terminals before this one"));
}

static void
go_to_open (FitWindow *window, const char *argument)
{
  move (window, FIT_MOVE_NEXT_OPEN, _ ("No terminal is left without a verdict"));
}

static void
toggle_only_changed (FitWindow *window, const char *argument)
{
  FitReviewDesk *desk = fit_window_get_desk (window);
  FitRoute route;

  fit_review_desk_set_only_changed (desk, !fit_review_desk_is_only_changed (desk));
  route = fit_review_desk_get_route (desk);
  if (!fit_review_desk_is_only_changed (desk) || route.position > 0)
    return;
  move (window,
        fit_review_desk_find (desk, FIT_MOVE_NEXT) != NULL ? FIT_MOVE_NEXT : FIT_MOVE_PREVIOUS,
        _ ("No other terminal has changed"));
}

typedef struct
{
  GPtrArray *keys;
  char *author;
  FitReview *review;
} Approvals;

static void
approvals_free (gpointer data)
{
  Approvals *approvals = data;

  g_ptr_array_unref (approvals->keys);
  g_free (approvals->author);
  g_object_unref (approvals->review);
  g_free (approvals);
}

static gboolean
approve_in_thread (FitDocument *clone, gpointer data, GCancellable *cancellable, GError **error)
{
  Approvals *approvals = data;

  for (guint i = 0; i < approvals->keys->len; i++)
    {
      if (!fit_progress_report (cancellable, i, approvals->keys->len, error))
        return FALSE;
      fit_review_set_verdict (approvals->review, clone,
                              fit_document_lookup (clone, approvals->keys->pdata[i]),
                              approvals->author, FIT_VERDICT_APPROVED);
    }
  return TRUE;
}

static void
on_approved (FitWindow *window, gpointer data, const GError *error)
{
  g_autoptr (GError) refusal = NULL;

  if (!fit_review_merge (fit_window_get_review (window), ((Approvals *) data)->review, NULL,
                         &refusal))
    fit_window_show_error (window, _ ("Could Not Approve the Terminals"), refusal->message);
}

static void
approve_many (FitWindow *window, const GPtrArray *terminals, const char *author)
{
  static const FitTask task = { approve_in_thread, on_approved, approvals_free };
  Approvals *approvals = g_new (Approvals, 1);

  *approvals =
      (Approvals){ g_ptr_array_new_with_free_func (g_free), g_strdup (author), fit_review_new () };
  for (guint i = 0; i < terminals->len; i++)
    g_ptr_array_add (approvals->keys, g_strdup (((FitTerminal *) terminals->pdata[i])->key));
  fit_window_run_task (window, _ ("Approving…"), &task, approvals);
}

static void
judge (FitWindow *window, FitVerdict verdict)
{
  const GPtrArray *terminals = fit_window_get_selection (window);
  g_autofree char *author = fit_review_desk_sign (fit_window_get_desk (window));

  if (!fit_window_post_comment (window))
    return;
  if (verdict == FIT_VERDICT_APPROVED && terminals->len > MOST_APPROVALS_AT_ONCE)
    approve_many (window, terminals, author);
  else
    for (guint i = 0; i < terminals->len; i++)
      fit_review_set_verdict (fit_window_get_review (window), fit_window_get_document (window),
                              terminals->pdata[i], author, verdict);
}

static void
approve (FitWindow *window, const char *argument)
{
  judge (window, FIT_VERDICT_APPROVED);
}

static void
ask_for_changes (FitWindow *window, const char *argument)
{
  gboolean has_said_why = !fit_comment_draft_is_blank (get_draft (window));

  judge (window, FIT_VERDICT_NEEDS_CHANGES);
  if (!has_said_why)
    fit_comment_draft_begin (get_draft (window), NULL);
}

static void
withdraw (FitWindow *window, const char *argument)
{
  judge (window, FIT_VERDICT_NONE);
}

/* @key is a FitField.key, or empty for the terminal as a whole. */
static void
comment_on (FitWindow *window, const char *key)
{
  g_autoptr (FitForm) form = fit_form_new_with_all_sets (
      fit_window_get_document (window), fit_window_get_selection (window)->pdata[0]);
  FitCommentDraft *draft = get_draft (window);
  const FitField *before = fit_comment_draft_get_field (draft);
  gboolean is_about_another = fit_comment_draft_get_edited (draft) != NULL ||
                              (*key != '\0' && before != NULL && !g_str_equal (before->key, key));

  if (is_about_another && !fit_window_post_comment (window))
    return;
  show_review (window);
  fit_comment_draft_begin (draft, fit_form_find (form, key));
}

static void
comment (FitWindow *window, const char *argument)
{
  show_review (window);
  g_signal_emit_by_name (get_draft (window), "begun");
}

static void
post_comment (FitWindow *window, const char *argument)
{
  fit_window_post_comment (window);
}

static void
edit_comment (FitWindow *window, const char *guid)
{
  g_autoptr (GPtrArray) comments = NULL;

  if (!fit_window_post_comment (window))
    return;
  comments = fit_review_list_comments (fit_window_get_review (window),
                                       fit_window_get_selection (window)->pdata[0], NULL);
  for (guint i = 0; i < comments->len; i++)
    if (g_str_equal (((FitReviewEntry *) comments->pdata[i])->guid, guid))
      fit_comment_draft_begin_editing (get_draft (window), comments->pdata[i]);
}

static void
delete_comment (FitWindow *window, const char *guid)
{
  g_autoptr (GError) error = NULL;

  if (!fit_review_delete_comment (fit_window_get_review (window), guid, &error))
    fit_window_toast (window, error->message);
  else if (g_strcmp0 (fit_comment_draft_get_edited (get_draft (window)), guid) == 0)
    fit_comment_draft_clear (get_draft (window));
}

static void
show_in_form (FitWindow *window, const char *key)
{
  fit_window_show_field (window, fit_window_get_selection (window)->pdata[0],
                         *key != '\0' ? key : NULL);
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
revert (FitWindow *window, const char *name)
{
  FitComparison *comparison = fit_review_desk_get_comparison (fit_window_get_desk (window));
  const FitChange *change = find_change (comparison, name);
  g_autoptr (GError) error = NULL;

  if (change == NULL)
    return;
  if (fit_comparison_revert (comparison, change, &error))
    fit_window_toast_with_undo (window, _ ("Change reverted"));
  else
    fit_window_show_error (window, _ ("Could Not Revert the Change"), error->message);
}

typedef struct
{
  char *path;
  FitComparison *comparison;
  FitDocument *baseline;
  FitDiff *diff;
} Comparing;

static void
comparing_free (gpointer data)
{
  Comparing *comparing = data;

  g_clear_pointer (&comparing->diff, fit_diff_free);
  g_clear_object (&comparing->baseline);
  g_object_unref (comparing->comparison);
  g_free (comparing->path);
  g_free (comparing);
}

static gboolean
compare_in_thread (FitDocument *clone, gpointer data, GCancellable *cancellable, GError **error)
{
  Comparing *comparing = data;

  fit_progress_begin_stage (cancellable, 0, 0.5);
  comparing->baseline = fit_document_open (comparing->path, NULL, cancellable, error);
  if (comparing->baseline == NULL)
    return FALSE;
  fit_progress_begin_stage (cancellable, 0.5, 1);
  comparing->diff = fit_diff_new_cancellable (comparing->baseline, clone, cancellable, error);
  return comparing->diff != NULL;
}

static void
on_compared (FitWindow *window, gpointer data, const GError *error)
{
  Comparing *comparing = data;
  g_autofree char *name = fit_path_display_name (comparing->path);
  g_autofree char *heading = g_strdup_printf (_ ("Could Not Open “%s”"), name);

  if (error != NULL)
    {
      fit_window_show_error (window, heading, error->message);
      return;
    }
  fit_comparison_set_baseline (comparing->comparison, comparing->baseline,
                               g_steal_pointer (&comparing->diff));
  fit_review_desk_compare (fit_window_get_desk (window), comparing->comparison, name);
  show_review (window);
}

static void
compare_with (FitWindow *window, const char *path)
{
  static const FitTask task = { compare_in_thread, on_compared, comparing_free };
  Comparing *comparing = g_new (Comparing, 1);

  *comparing =
      (Comparing){ g_strdup (path), fit_comparison_new (fit_window_get_document (window)) };
  fit_window_run_task (window, _ ("Comparing…"), &task, comparing);
}

static void
on_version_chosen (GtkWindow *window, GFile *file)
{
  fit_file_chooser_pass_on (window, "compare-with", file);
}

static void
choose_version (FitWindow *window, const char *argument)
{
  fit_file_chooser_ask (GTK_WINDOW (window), _ ("Compare with Another Version"), NULL, NULL,
                        on_version_chosen);
}

static void
compare_with_opened (FitWindow *window, const char *argument)
{
  fit_review_desk_compare (fit_window_get_desk (window), NULL, NULL);
}

static gboolean
has_chosen_version (FitWindow *window)
{
  return fit_window_get_baseline_name (window) != NULL;
}

void
fit_review_add_commands (FitWindow *window)
{
  static const FitCommandEntry entries[] = {
    { "next-terminal", go_to_next },
    { "previous-terminal", go_to_previous },
    { "next-without-verdict", go_to_open },
    { "only-changed", toggle_only_changed },
    { "approve", approve, FALSE, has_selection },
    { "needs-changes", ask_for_changes, FALSE, has_selection },
    { "withdraw-verdict", withdraw, FALSE, has_selection },
    { "comment", comment, FALSE, has_selection },
    { "comment-on", comment_on, TRUE, has_selection },
    { "post-comment", post_comment, FALSE, has_selection },
    { "edit-comment", edit_comment, TRUE, has_selection },
    { "delete-comment", delete_comment, TRUE },
    { "show-in-form", show_in_form, TRUE, has_selection },
    { "revert-change", revert, TRUE },
    { "compare", choose_version },
    { "compare-with", compare_with, TRUE },
    { "compare-with-opened", compare_with_opened, FALSE, has_chosen_version },
  };

  fit_window_add_commands (window, entries, G_N_ELEMENTS (entries));
}
