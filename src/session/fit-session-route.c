/* What a review shows changes against, and its way through the terminals. */

#include "session/fit-session-private.h"

#include "base/fit-path-text.h"
#include "base/fit-progress.h"
#include "session/fit-settings.h"

typedef struct
{
  FitComparison *comparison;
  FitDocument *baseline;
  FitDiff *diff;
} Comparing;

static void
notify_comparison (gpointer session)
{
  g_object_notify (session, "comparison");
}

/* @comparison may be NULL. */
static void
follow (FitSession *self, FitComparison **slot, FitComparison *comparison)
{
  if (*slot != NULL)
    g_signal_handlers_disconnect_by_data (*slot, self);
  g_set_object (slot, comparison);
  if (comparison != NULL)
    g_signal_connect_object (comparison, "changed", G_CALLBACK (notify_comparison), self,
                             G_CONNECT_SWAPPED);
}

/* After a reload, a comparison with the new document takes over the old one's baseline. */
static void
renew (FitSession *self, FitComparison **slot, gboolean keeps_baseline)
{
  g_autoptr (FitComparison) comparison = fit_comparison_new (self->document);

  if (keeps_baseline && *slot != NULL)
    fit_comparison_take_over (comparison, *slot);
  follow (self, slot, comparison);
}

void
fit_session_renew_comparisons (FitSession *self, gboolean keeps_opened)
{
  renew (self, &self->opened, keeps_opened);
  if (self->chosen != NULL)
    renew (self, &self->chosen, TRUE);
}

FitComparison *
fit_session_get_comparison (FitSession *self)
{
  return self->chosen != NULL ? self->chosen : self->opened;
}

const char *
fit_session_get_baseline_name (FitSession *self)
{
  return self->chosen_name;
}

static void
choose (FitSession *self, FitComparison *comparison, const char *path)
{
  follow (self, &self->chosen, comparison);
  g_free (self->chosen_name);
  self->chosen_name = path != NULL ? fit_path_text_name (path) : NULL;
  notify_comparison (self);
}

static void
comparing_free (gpointer data)
{
  Comparing *comparing = data;

  g_clear_pointer (&comparing->diff, fit_diff_free);
  g_clear_object (&comparing->baseline);
  g_object_unref (comparing->comparison);
  g_free (comparing);
}

static gboolean
compare (FitTask *task, GError **error)
{
  Comparing *comparing = task->data;

  fit_progress_begin_stage (task->cancellable, 0, 0.5);
  comparing->baseline = fit_document_open (task->argument, NULL, task->cancellable, error);
  if (comparing->baseline == NULL)
    return FALSE;
  fit_progress_begin_stage (task->cancellable, 0.5, 1);
  comparing->diff = fit_diff_new (comparing->baseline, task->document, task->cancellable, error);
  return comparing->diff != NULL;
}

static void
on_compared (FitSession *self, FitTask *task)
{
  Comparing *comparing = task->data;

  fit_comparison_set_baseline (comparing->comparison, comparing->baseline,
                               g_steal_pointer (&comparing->diff));
  choose (self, comparing->comparison, task->argument);
  fit_session_show_view (self, "review");
}

void
fit_session_compare_with (FitSession *self, const char *path)
{
  Comparing comparing = { path != NULL ? fit_comparison_new (self->document) : NULL };

  if (path == NULL)
    choose (self, NULL, NULL);
  else
    fit_session_run_task (self, (FitTask){ _ ("Comparing…"), compare, on_compared,
                                           .failure = fit_path_text_unopened (path),
                                           .argument = g_strdup (path),
                                           .data = g_memdup2 (&comparing, sizeof comparing),
                                           .free_data = comparing_free });
}

void
fit_session_forget_route (FitSession *self)
{
  g_clear_pointer (&self->route, g_ptr_array_unref);
}

static const GPtrArray *
get_order (FitSession *self)
{
  if (self->route == NULL)
    self->route = fit_terminal_list_list_terminals (self->terminal_list);
  return self->route;
}

static gboolean
is_on_the_way (FitSession *self, FitTerminal *terminal)
{
  return !terminal->is_gone &&
         (!self->is_only_changed ||
          fit_comparison_has_changed (fit_session_get_comparison (self), terminal));
}

FitRoute
fit_session_get_route (FitSession *self)
{
  const GPtrArray *order = get_order (self);
  const GPtrArray *selection = fit_session_get_selection (self);
  FitRoute route = { 0 };

  for (guint i = 0; i < order->len; i++)
    {
      route.n_changed +=
          fit_comparison_has_changed (fit_session_get_comparison (self), order->pdata[i]);
      if (!is_on_the_way (self, order->pdata[i]))
        continue;
      route.length++;
      if (selection->len == 1 && selection->pdata[0] == order->pdata[i])
        route.position = route.length;
    }
  return route;
}

/* With an @author, their own verdict counts and no other. */
static gboolean
lacks_verdict (FitSession *self, FitTerminal *terminal, const char *author)
{
  FitReviewState state;

  if (author != NULL)
    return fit_review_get_verdict_of (self->review, terminal, author) == FIT_VERDICT_NONE;
  state = fit_review_get_state (self->review, self->document, terminal);
  return state == FIT_REVIEW_OPEN || state == FIT_REVIEW_LAPSED;
}

static FitTerminal *
find_open (FitSession *self, guint start, const char *author)
{
  const GPtrArray *order = get_order (self);

  for (guint i = 0; i < order->len; i++)
    {
      FitTerminal *terminal = order->pdata[(start + i) % order->len];

      if (is_on_the_way (self, terminal) && lacks_verdict (self, terminal, author))
        return terminal;
    }
  return NULL;
}

static FitTerminal *
find (FitSession *self, FitMove move)
{
  const GPtrArray *order = get_order (self);
  g_autofree char *author = fit_settings_dup_author ();
  guint first = order->len, after = 0;
  FitTerminal *open;

  for (guint i = 0; i < order->len; i++)
    if (fit_terminal_list_is_selected (self->terminal_list, order->pdata[i]))
      {
        first = MIN (first, i);
        after = i + 1;
      }
  for (guint i = first; move == FIT_MOVE_PREVIOUS && i > 0; i--)
    if (is_on_the_way (self, order->pdata[i - 1]))
      return order->pdata[i - 1];
  for (guint i = after; move == FIT_MOVE_NEXT && i < order->len; i++)
    if (is_on_the_way (self, order->pdata[i]))
      return order->pdata[i];
  if (move != FIT_MOVE_NEXT_OPEN)
    return NULL;
  /* Once everything has somebody's verdict, the next reviewer takes their turn. */
  open = find_open (self, after, NULL);
  return open != NULL ? open : find_open (self, after, author);
}

static void
go_or_tell (FitSession *self, const FitTerminal *terminal, const char *dead_end)
{
  if (terminal != NULL)
    fit_session_go_to (self, terminal->key);
  else
    fit_session_tell (self, dead_end);
}

void
fit_session_move (FitSession *self, FitMove move)
{
  static const char *const dead_ends[] = {
    [FIT_MOVE_PREVIOUS] = N_ ("There are no terminals before this one"),
    [FIT_MOVE_NEXT] = N_ ("There are no more terminals to go through"),
    [FIT_MOVE_NEXT_OPEN] = N_ ("No terminal is left without a verdict"),
  };

  go_or_tell (self, find (self, move), _ (dead_ends[move]));
}

gboolean
fit_session_is_only_changed (FitSession *self)
{
  return self->is_only_changed;
}

void
fit_session_toggle_only_changed (FitSession *self, const char *unused)
{
  FitTerminal *next;

  self->is_only_changed = !self->is_only_changed;
  g_object_notify (G_OBJECT (self), "only-changed");
  if (!self->is_only_changed || fit_session_get_route (self).position > 0)
    return;
  next = find (self, FIT_MOVE_NEXT);
  go_or_tell (self, next != NULL ? next : find (self, FIT_MOVE_PREVIOUS),
              _ ("No other terminal has changed"));
}
