#include "app/review/fit-review-bar.h"

#include "app/widgets/fit-labelling.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-path-text.h"

#define SLICE_MICROSECONDS 15000

struct _FitReviewBar
{
  GtkBox parent_instance;
  FitReviewDesk *desk;
  guint n_counted;
  guint counting_source;

  GtkLabel *position;
  GtkWidget *filter;
  GtkLabel *filter_label;
  GtkProgressBar *progress;
  GtkLabel *summary;
  GtkLabel *file;
  GtkLabel *other_topics;
};

G_DEFINE_FINAL_TYPE (FitReviewBar, fit_review_bar, GTK_TYPE_BOX)

static void
append_count (GString *line, const char *label, guint count)
{
  /* Translators: a verdict, and how many terminals have it. */
  g_autofree char *text = g_strdup_printf (C_ ("tally", "%1$s: %2$u"), label, count);

  fit_append_fact (line, count > 0 ? text : NULL);
}

static void
show_progress (FitReviewBar *self, const FitReviewProgress *progress)
{
  guint n_done =
      progress->n_in_state[FIT_REVIEW_APPROVED] + progress->n_in_state[FIT_REVIEW_NEEDS_CHANGES];
  guint n_others = progress->n_other_topics;
  g_autoptr (GString) line = g_string_new (NULL);
  g_autofree char *others = g_strdup_printf (
      fit_ngettext ("%u topic of this review is about none of these terminals. It is kept.",
                    "%u topics of this review are about none of these terminals. They are kept.",
                    n_others),
      n_others);

  g_string_printf (line, _ ("%1$u of %2$u reviewed"), n_done, progress->n_terminals);
  for (FitReviewState state = FIT_REVIEW_APPROVED; state < FIT_N_REVIEW_STATES; state++)
    append_count (line, fit_review_state_get_label (state), progress->n_in_state[state]);
  fit_show_text (self->summary, line->str);
  fit_show_text (self->other_topics, n_others > 0 ? others : NULL);
  gtk_progress_bar_set_fraction (self->progress, (double) n_done / MAX (progress->n_terminals, 1));
}

/* Whether an approval holds takes a look at the values, which the review then remembers. */
static gboolean
count_some (gpointer user_data)
{
  FitReviewBar *self = user_data;
  FitDocument *document = fit_review_desk_get_document (self->desk);
  FitReview *review = fit_review_desk_get_review (self->desk);
  const GPtrArray *terminals = fit_document_get_terminals (document);
  gint64 end = g_get_monotonic_time () + SLICE_MICROSECONDS;
  FitReviewProgress progress;

  while (self->n_counted < terminals->len)
    {
      fit_review_get_state (review, document, terminals->pdata[self->n_counted++]);
      if (g_get_monotonic_time () > end)
        return G_SOURCE_CONTINUE;
    }
  progress = fit_review_get_progress (review, document);
  show_progress (self, &progress);
  self->counting_source = 0;
  return G_SOURCE_REMOVE;
}

static void
show_route (FitReviewBar *self)
{
  FitRoute route = fit_review_desk_get_route (self->desk);
  g_autofree char *position = g_strdup_printf ("%u / %u", route.position, route.length);
  g_autofree char *nowhere = g_strdup_printf ("– / %u", route.length);
  g_autofree char *filter = g_strdup_printf (_ ("Only changed (%u)"), route.n_changed);

  gtk_label_set_text (self->position, route.position > 0 ? position : nowhere);
  gtk_label_set_text (self->filter_label, filter);
  fit_set_accessible_name (self->filter, filter);
  gtk_check_button_set_active (GTK_CHECK_BUTTON (self->filter),
                               fit_review_desk_is_only_changed (self->desk));
}

static void
show_file (FitReviewBar *self)
{
  FitReview *review = fit_review_desk_get_review (self->desk);
  const char *path = fit_review_get_path (review);
  g_autofree char *name = path != NULL ? fit_path_display_name (path) : NULL;
  g_autoptr (GString) line = g_string_new (name);

  if (fit_review_is_modified (review))
    fit_append_fact (line, _ ("Not saved"));
  fit_show_text (self->file, line->str);
}

void
fit_review_bar_update (FitReviewBar *self, FitReviewDesk *desk)
{
  g_set_object (&self->desk, desk);
  show_route (self);
  show_file (self);
  self->n_counted = 0;
  g_clear_handle_id (&self->counting_source, g_source_remove);
  if (count_some (self))
    self->counting_source = g_idle_add (count_some, self);
}

static void
on_filter_toggled (FitReviewBar *self)
{
  if (gtk_check_button_get_active (GTK_CHECK_BUTTON (self->filter)) !=
      fit_review_desk_is_only_changed (self->desk))
    gtk_widget_activate_action (GTK_WIDGET (self), "win.only-changed", NULL);
}

static void
fit_review_bar_dispose (GObject *object)
{
  FitReviewBar *self = FIT_REVIEW_BAR (object);

  g_clear_handle_id (&self->counting_source, g_source_remove);
  g_clear_object (&self->desk);
  G_OBJECT_CLASS (fit_review_bar_parent_class)->dispose (object);
}

static void
fit_review_bar_class_init (FitReviewBarClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = fit_review_bar_dispose;
}

static void
fit_review_bar_init (FitReviewBar *self)
{
  g_autoptr (GtkBuilder) builder =
      fit_ui_file_apply (self, FIT_TYPE_REVIEW_BAR, "review/review-bar");

  FIT_UI_FILE_BIND (builder, self, position);
  FIT_UI_FILE_BIND (builder, self, filter);
  FIT_UI_FILE_BIND (builder, self, filter_label);
  FIT_UI_FILE_BIND (builder, self, progress);
  FIT_UI_FILE_BIND (builder, self, summary);
  FIT_UI_FILE_BIND (builder, self, file);
  FIT_UI_FILE_BIND (builder, self, other_topics);
  fit_set_accessible_name (fit_ui_file_get (builder, "menu_button"), _ ("Review Menu"));
  g_signal_connect_object (self->filter, "toggled", G_CALLBACK (on_filter_toggled), self,
                           G_CONNECT_SWAPPED);
}
