#include "session/fit-session-review.h"

#include "app/widgets/fit-author-entry.h"

struct _FitReviewDesk
{
  GObject parent_instance;
  FitReview *review;
  FitCommentDraft *draft;
  GPtrArray *authors;
  FitTerminalList *terminal_list;
  GPtrArray *order; /* NULL until it is needed */
  gboolean is_only_changed;
  FitComparison *opened;
  FitComparison *chosen; /* may be NULL, with its name */
  char *chosen_name;
};

G_DEFINE_FINAL_TYPE (FitReviewDesk, fit_review_desk, G_TYPE_OBJECT)

static guint changed_signal;

static void
announce (FitReviewDesk *self)
{
  g_signal_emit (self, changed_signal, 0);
}

/* Points @slot at @object, which may be NULL, and passes its changes on. */
static void
follow (FitReviewDesk *self, gpointer slot, gpointer object)
{
  GObject **followed = slot;

  if (*followed != NULL)
    g_signal_handlers_disconnect_by_data (*followed, self);
  g_set_object (followed, object);
  if (object != NULL)
    g_signal_connect_object (object, "changed", G_CALLBACK (announce), self, G_CONNECT_SWAPPED);
}

static void
fit_review_desk_finalize (GObject *object)
{
  FitReviewDesk *self = FIT_REVIEW_DESK (object);

  g_free (self->chosen_name);
  g_clear_object (&self->chosen);
  g_clear_object (&self->opened);
  g_clear_pointer (&self->order, g_ptr_array_unref);
  g_clear_object (&self->terminal_list);
  g_ptr_array_unref (self->authors);
  g_object_unref (self->draft);
  g_object_unref (self->review);
  G_OBJECT_CLASS (fit_review_desk_parent_class)->finalize (object);
}

static void
fit_review_desk_class_init (FitReviewDeskClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_review_desk_finalize;
  changed_signal = g_signal_new ("changed", FIT_TYPE_REVIEW_DESK, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
fit_review_desk_init (FitReviewDesk *self)
{
  g_autoptr (FitReview) review = fit_review_new ();

  self->draft = fit_comment_draft_new ();
  self->authors = g_ptr_array_new_with_free_func (g_free);
  fit_review_desk_set_review (self, review);
}

FitReviewDesk *
fit_review_desk_new (void)
{
  return g_object_new (FIT_TYPE_REVIEW_DESK, NULL);
}

static void
forget_order (FitReviewDesk *self)
{
  g_clear_pointer (&self->order, g_ptr_array_unref);
  announce (self);
}

/* After a reload, a comparison with the new document takes over the old one's baseline. */
static void
renew (FitReviewDesk *self, FitComparison **slot, gboolean keeps_baseline)
{
  g_autoptr (FitComparison) comparison = fit_comparison_new (fit_review_desk_get_document (self));

  if (keeps_baseline && *slot != NULL)
    fit_comparison_take_over (comparison, *slot);
  follow (self, slot, comparison);
}

void
fit_review_desk_set_outline (FitReviewDesk *self, FitTerminalList *terminal_list,
                             gboolean keeps_opened)
{
  if (self->terminal_list != NULL)
    g_signal_handlers_disconnect_by_data (self->terminal_list, self);
  g_set_object (&self->terminal_list, terminal_list);
  fit_terminal_list_set_review (terminal_list, self->review);
  g_signal_connect_object (terminal_list, "refreshed", G_CALLBACK (forget_order), self,
                           G_CONNECT_SWAPPED);
  renew (self, &self->opened, keeps_opened);
  if (self->chosen != NULL)
    renew (self, &self->chosen, TRUE);
  forget_order (self);
}

FitDocument *
fit_review_desk_get_document (FitReviewDesk *self)
{
  return fit_terminal_list_get_document (self->terminal_list);
}

const GPtrArray *
fit_review_desk_get_selection (FitReviewDesk *self)
{
  return fit_terminal_list_get_selection (self->terminal_list);
}

FitReview *
fit_review_desk_get_review (FitReviewDesk *self)
{
  return self->review;
}

void
fit_review_desk_set_review (FitReviewDesk *self, FitReview *review)
{
  follow (self, &self->review, review);
  if (self->terminal_list != NULL)
    fit_terminal_list_set_review (self->terminal_list, review);
  g_signal_connect_object (review, "notify", G_CALLBACK (announce), self, G_CONNECT_SWAPPED);
  announce (self);
}

FitCommentDraft *
fit_review_desk_get_draft (FitReviewDesk *self)
{
  return self->draft;
}

char *
fit_review_desk_sign (FitReviewDesk *self)
{
  char *author = fit_author_get ();

  if (!g_ptr_array_find_with_equal_func (self->authors, author, g_str_equal, NULL))
    g_ptr_array_add (self->authors, g_strdup (author));
  return author;
}

const GPtrArray *
fit_review_desk_get_authors (FitReviewDesk *self)
{
  return self->authors;
}

gboolean
fit_review_desk_post_draft (FitReviewDesk *self, GError **error)
{
  g_autofree char *author =
      fit_comment_draft_is_blank (self->draft) ? NULL : fit_review_desk_sign (self);

  return fit_comment_draft_post (self->draft, self->review, fit_review_desk_get_document (self),
                                 fit_review_desk_get_selection (self), author, error);
}

FitComparison *
fit_review_desk_get_comparison (FitReviewDesk *self)
{
  return self->chosen != NULL ? self->chosen : self->opened;
}

const char *
fit_review_desk_get_baseline_name (FitReviewDesk *self)
{
  return self->chosen_name;
}

void
fit_review_desk_compare (FitReviewDesk *self, FitComparison *comparison, const char *name)
{
  follow (self, &self->chosen, comparison);
  g_free (self->chosen_name);
  self->chosen_name = g_strdup (name);
  announce (self);
}

gboolean
fit_review_desk_is_only_changed (FitReviewDesk *self)
{
  return self->is_only_changed;
}

void
fit_review_desk_set_only_changed (FitReviewDesk *self, gboolean is_only_changed)
{
  self->is_only_changed = is_only_changed;
  announce (self);
}

static const GPtrArray *
get_order (FitReviewDesk *self)
{
  if (self->order == NULL)
    self->order = fit_terminal_list_list_terminals (self->terminal_list);
  return self->order;
}

static gboolean
is_on_the_way (FitReviewDesk *self, FitTerminal *terminal)
{
  return !terminal->is_gone &&
         (!self->is_only_changed ||
          fit_comparison_has_changed (fit_review_desk_get_comparison (self), terminal));
}

FitRoute
fit_review_desk_get_route (FitReviewDesk *self)
{
  const GPtrArray *order = get_order (self);
  const GPtrArray *selection = fit_review_desk_get_selection (self);
  FitRoute route = { 0 };

  for (guint i = 0; i < order->len; i++)
    {
      route.n_changed +=
          fit_comparison_has_changed (fit_review_desk_get_comparison (self), order->pdata[i]);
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
lacks_verdict (FitReviewDesk *self, FitTerminal *terminal, const char *author)
{
  FitReviewState state;

  if (author != NULL)
    return fit_review_get_verdict_of (self->review, terminal, author) == FIT_VERDICT_NONE;
  state = fit_review_get_state (self->review, fit_review_desk_get_document (self), terminal);
  return state == FIT_REVIEW_OPEN || state == FIT_REVIEW_LAPSED;
}

static FitTerminal *
find_open (FitReviewDesk *self, guint start, const char *author)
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

FitTerminal *
fit_review_desk_find (FitReviewDesk *self, FitMove move)
{
  const GPtrArray *order = get_order (self);
  g_autofree char *author = fit_author_get ();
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
