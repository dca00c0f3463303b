#include "app/review/fit-review-bar.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "base/fit-path-text.h"

struct _FitReviewBar
{
  GtkBox parent_instance;
  FitSession *session;
  FitJob *weighing;
  guint n_changed;

  GtkLabel *position;
  GtkWidget *filter_button;
  GtkProgressBar *progress;
  GtkLabel *tally; /* where it fits, and otherwise the summary that it begins with */
  GtkLabel *summary;
  GtkLabel *file;
  GtkLabel *other_topics; /* on the page */
};

G_DEFINE_FINAL_TYPE (FitReviewBar, fit_review_bar, GTK_TYPE_BOX)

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
  gtk_label_set_text (self->summary, line->str);
  for (FitReviewState state = FIT_REVIEW_APPROVED; state < FIT_N_REVIEW_STATES; state++)
    if (progress->n_in_state[state] > 0)
      /* Translators: a verdict, and how many terminals have it. */
      fit_facts_append_printf (line, C_ ("tally", "%1$s: %2$u"), fit_review_state_get_label (state),
                               progress->n_in_state[state]);
  if (self->n_changed > 0)
    fit_facts_append_printf (line, C_ ("tally", "%1$s: %2$u"), C_ ("filter", "Changed"),
                             self->n_changed);
  gtk_label_set_text (self->tally, line->str);
  fit_accessible_set_description (self->progress, line->str);
  fit_plain_text_show (self->other_topics, n_others > 0 ? others : NULL);
  gtk_progress_bar_set_fraction (self->progress, (double) n_done / MAX (progress->n_terminals, 1));
}

static void
on_weighed (gpointer bar)
{
  FitSession *session = FIT_REVIEW_BAR (bar)->session;
  FitReviewProgress progress = fit_review_get_progress (fit_session_get_review (session),
                                                        fit_session_get_document (session));

  show_progress (bar, &progress);
}

static void
show_route (FitReviewBar *self)
{
  FitRoute route = fit_session_get_route (self->session);
  g_autofree char *position = g_strdup_printf ("%u / %u", route.position, route.length);
  g_autofree char *nowhere = g_strdup_printf ("– / %u", route.length);

  gtk_label_set_text (self->position, route.position > 0 ? position : nowhere);
  gtk_widget_set_visible (self->filter_button, fit_session_is_only_changed (self->session));
  self->n_changed = route.n_changed;
}

static void
show_file (FitReviewBar *self)
{
  FitReview *review = fit_session_get_review (self->session);
  const char *path = fit_review_get_path (review);
  g_autofree char *name = path != NULL ? fit_path_text_name (path) : NULL;
  g_autofree char *line =
      fit_facts_join (name, fit_review_is_modified (review) ? _ ("Not saved") : NULL, NULL);

  fit_plain_text_show (self->file, line);
}

void
fit_review_bar_update (FitReviewBar *self, FitSession *session, GtkLabel *other_topics)
{
  g_set_object (&self->session, session);
  self->other_topics = other_topics;
  show_route (self);
  show_file (self);
  fit_session_weigh_verdicts (session,
                              fit_document_get_terminals (fit_session_get_document (session)),
                              &self->weighing, on_weighed, self);
}

static void
fit_review_bar_dispose (GObject *object)
{
  FitReviewBar *self = FIT_REVIEW_BAR (object);

  fit_job_cancel (&self->weighing);
  g_clear_object (&self->session);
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
  GtkMenuButton *menu_button = fit_ui_file_get (builder, "menu_button");
  GtkPopover *menu = gtk_menu_button_get_popover (menu_button);

  FIT_UI_FILE_BIND (builder, self, position);
  FIT_UI_FILE_BIND (builder, self, filter_button);
  FIT_UI_FILE_BIND (builder, self, progress);
  FIT_UI_FILE_BIND (builder, self, tally);
  FIT_UI_FILE_BIND (builder, self, summary);
  FIT_UI_FILE_BIND (builder, self, file);
  fit_accessible_set_name (menu_button, _ ("Review Menu"));
  fit_accessible_set_name (self->filter_button, _ ("Show All Terminals"));
  gtk_widget_set_halign (GTK_WIDGET (menu), GTK_ALIGN_END);
  gtk_popover_menu_add_child (GTK_POPOVER_MENU (menu), GTK_WIDGET (self->file), "file");
}
