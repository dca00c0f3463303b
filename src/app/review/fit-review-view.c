#include "app/review/fit-review-view.h"

#include "app/review/fit-review-bar.h"
#include "app/review/fit-review-composer.h"
#include "app/review/fit-review-page.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-arrangement.h"
#include "app/widgets/fit-fold.h"
#include "app/widgets/fit-job-bar.h"
#include "app/widgets/fit-scroll.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-twin-label.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "schema/fit-labels.h"
#include "session/fit-settings.h"

#define FIRST_LIMIT 40

struct _FitReviewView
{
  GtkBox parent_instance;
  FitReviewPage page;
  GHashTable *openness;
  guint n_comments; /* that the selection had when it was last shown; G_MAXUINT if it was not */
  guint refresh_source;
  FitJob *weighing;
  GActionGroup *options; /* which the widget owns */

  FitReviewBar *bar;
  FitReviewComposer *composer;
  GtkScrolledWindow *scroller;
  GtkWidget *content;
  GtkLabel *title;
  GtkLabel *facts;
  GtkWidget *installed_button;
  GtkBox *verdicts;
  GtkLabel *baseline;
  GtkBox *changes;
  GtkWidget *no_changes;
  FitFold *gone;
  GtkWidget *findings_heading;
  GtkBox *findings;
  GtkWidget *comments_heading;
  GtkBox *comments;
  GtkLabel *other_topics;
  GtkBox *values;
};

static void view_init (FitViewInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (FitReviewView, fit_review_view, GTK_TYPE_BOX,
                               G_IMPLEMENT_INTERFACE (FIT_TYPE_VIEW, view_init))

static char *
describe (const FitTerminal *terminal)
{
  g_autofree char *facts = fit_terminal_describe (terminal);
  const char *kind = terminal->role != FIT_ROLE_TYPE ? fit_terminal_get_kind (terminal) : NULL;

  return fit_facts_join (kind != NULL ? fit_label_kind_title (kind, FALSE) : NULL, facts, NULL);
}

static void
show_head (FitReviewView *self)
{
  const FitTerminal *only = fit_subject_get_only (self->page.subject);
  guint count = fit_subject_get_terminals (self->page.subject)->len;
  g_autofree char *several =
      g_strdup_printf (fit_ngettext ("%u terminal", "%u terminals", count), count);
  g_autofree char *facts = only != NULL ? describe (only) : NULL;
  g_autofree char *second_facts = only != NULL ? FIT_IN_SECOND_LANGUAGE (describe (only)) : NULL;

  fit_twin_label_show (self->title, only != NULL ? fit_terminal_get_title (only) : several, NULL);
  if (only != NULL)
    fit_twin_label_show (self->facts, facts, second_facts);
  else
    FIT_SHOW_TWIN (self->facts, _ ("A comment or a verdict goes to each of them."));
  gtk_widget_set_visible (self->installed_button,
                          only != NULL && only->occurrences != NULL && only->occurrences->len > 0);
}

static void
show_baseline (FitReviewView *self)
{
  const char *name = fit_session_get_baseline_name (self->page.session);
  /* Translators: %s is the file that changes are shown against. */
  g_autofree char *against = name != NULL ? g_strdup_printf (_ ("Against “%s”"), name) : NULL;

  gtk_label_set_text (self->baseline, against != NULL ? against : _ ("Since the file was opened"));
}

/* Returns whether there is anything in the card. @heading may be NULL. */
static gboolean
fill (FitReviewView *self, GtkBox *card, GtkWidget *heading,
      void (*fill_card) (const FitReviewPage *page, GtkBox *card))
{
  gboolean has_rows;

  fit_review_clear (card);
  fill_card (&self->page, card);
  has_rows = gtk_widget_get_first_child (GTK_WIDGET (card)) != NULL;
  gtk_widget_set_visible (GTK_WIDGET (card), has_rows);
  if (heading != NULL)
    gtk_widget_set_visible (heading, has_rows);
  return has_rows;
}

static void
show_gone (FitReviewView *self)
{
  g_autoptr (GPtrArray) gone =
      fit_comparison_list_gone (fit_session_get_comparison (self->page.session));
  g_autofree char *count =
      g_strdup_printf (fit_ngettext ("%u terminal", "%u terminals", gone->len), gone->len);

  gtk_widget_set_visible (GTK_WIDGET (self->gone), gone->len > 0);
  fit_fold_set_heading (self->gone, _ ("No longer in the model"),
                        FIT_IN_SECOND_LANGUAGE (_ ("No longer in the model")), count);
  fit_review_clear (fit_fold_get_body (self->gone));
  if (fit_fold_is_open (self->gone))
    fit_review_fill_gone (&self->page, fit_fold_get_body (self->gone));
}

static void
on_gone_toggled (FitReviewView *self)
{
  fit_fold_set_open (self->gone, !fit_fold_is_open (self->gone));
  show_gone (self);
}

static void
show_comments (FitReviewView *self)
{
  FitTerminal *only = fit_subject_get_only (self->page.subject);
  g_autoptr (GPtrArray) comments =
      only != NULL
          ? fit_review_list_comments (fit_session_get_review (self->page.session), only, NULL)
          : NULL;
  guint count = comments != NULL ? comments->len : 0;

  if (fill (self, self->comments, self->comments_heading, fit_review_fill_comments) &&
      count > self->n_comments)
    fit_scroll_into_view (gtk_widget_get_last_child (GTK_WIDGET (self->comments)));
  self->n_comments = count;
}

/* The keyboard keeps its place when the button that has the focus goes. */
static void
rescue_focus (FitReviewView *self)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self)));
  GtkBox *const cards[] = { self->verdicts, self->changes,  fit_fold_get_body (self->gone),
                            self->findings, self->comments, self->values };

  for (guint i = 0; focus != NULL && i < G_N_ELEMENTS (cards); i++)
    if (gtk_widget_is_ancestor (focus, GTK_WIDGET (cards[i])))
      gtk_widget_grab_focus (GTK_WIDGET (self->scroller));
}

static void
on_weighed (gpointer view)
{
  fill (view, FIT_REVIEW_VIEW (view)->verdicts, NULL, fit_review_fill_verdicts);
}

static void
show_verdicts (FitReviewView *self)
{
  gtk_widget_hide (GTK_WIDGET (self->verdicts));
  fit_session_weigh_verdicts (self->page.session, fit_subject_get_terminals (self->page.subject),
                              &self->weighing, on_weighed, self);
}

static void show_values (FitReviewView *self);

static void
on_form_read (FitReviewView *self, FitSubject *subject)
{
  if (subject == self->page.subject)
    show_values (self);
}

static void
show_values (FitReviewView *self)
{
  GtkWidget *bar;

  fit_review_clear (self->values);
  if (fit_subject_prepare_form (self->page.subject))
    {
      fit_review_fill_values (&self->page, self->values, self->openness);
      return;
    }
  bar = g_object_new (GTK_TYPE_PROGRESS_BAR, "visible", FALSE, NULL);
  fit_accessible_set_name (bar, _ ("Progress"));
  gtk_box_append (self->values, bar);
  fit_job_bar_follow (GTK_PROGRESS_BAR (bar), fit_subject_get_job (self->page.subject));
  g_signal_connect_object (self->page.subject, "form-read", G_CALLBACK (on_form_read), self,
                           G_CONNECT_SWAPPED);
}

static gboolean
refresh (gpointer user_data)
{
  FitReviewView *self = user_data;
  const GPtrArray *selection = fit_session_get_selection (self->page.session);

  self->refresh_source = 0;
  fit_job_cancel (&self->weighing);
  if (!gtk_widget_get_visible (GTK_WIDGET (self)) ||
      gtk_widget_get_root (GTK_WIDGET (self)) == NULL)
    return G_SOURCE_REMOVE;
  rescue_focus (self);
  fit_review_clear (self->values);
  g_clear_object (&self->page.subject);
  fit_review_bar_update (self->bar, self->page.session, self->other_topics);
  g_action_group_change_action_state (
      self->options, "only-changed",
      g_variant_new_boolean (fit_session_is_only_changed (self->page.session)));
  gtk_widget_set_visible (self->content, selection->len > 0);
  if (selection->len == 0)
    return G_SOURCE_REMOVE;

  self->page.subject = fit_subject_new (self->page.session);
  show_head (self);
  show_baseline (self);
  show_verdicts (self);
  gtk_widget_set_visible (self->no_changes,
                          !fill (self, self->changes, NULL, fit_review_fill_changes));
  show_gone (self);
  fill (self, self->findings, self->findings_heading, fit_review_fill_findings);
  show_comments (self);
  show_values (self);
  return G_SOURCE_REMOVE;
}

/* Before the next frame, and not at once: the button that asked for it is among what goes. */
static void
queue_refresh (FitReviewView *self)
{
  if (self->refresh_source == 0 && gtk_widget_get_visible (GTK_WIDGET (self)))
    self->refresh_source = g_idle_add_full (G_PRIORITY_HIGH_IDLE, refresh, self, NULL);
}

static void
show_selection (FitView *view)
{
  FitReviewView *self = FIT_REVIEW_VIEW (view);

  self->page.limit = FIRST_LIMIT;
  self->n_comments = G_MAXUINT;
  fit_scroll_to_top (self->scroller);
  queue_refresh (self);
}

static void
show_more (GtkWidget *widget, const char *name, GVariant *parameter)
{
  FitReviewView *self = FIT_REVIEW_VIEW (widget);

  self->page.limit += 2 * FIRST_LIMIT;
  queue_refresh (self);
}

static void
on_show_help (GSimpleAction *action, GVariant *state, gpointer view)
{
  g_simple_action_set_state (action, state);
  FIT_REVIEW_VIEW (view)->page.shows_help = g_variant_get_boolean (state);
  queue_refresh (view);
}

/* A menu's tick needs a state, which the window's action lacks. */
static void
on_only_changed (GSimpleAction *action, GVariant *parameter, gpointer view)
{
  gtk_widget_activate_action (view, "win.only-changed", NULL);
}

static void
add_options (FitReviewView *self)
{
  static const GActionEntry entries[] = {
    { "only-changed", on_only_changed, NULL, "false" },
    { "show-help", NULL, NULL, "false", on_show_help },
  };
  g_autoptr (GSimpleActionGroup) group = g_simple_action_group_new ();

  g_action_map_add_action_entries (G_ACTION_MAP (group), entries, G_N_ELEMENTS (entries), self);
  self->options = G_ACTION_GROUP (group);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "page", self->options);
}

static void
fit_review_view_dispose (GObject *object)
{
  FitReviewView *self = FIT_REVIEW_VIEW (object);

  g_clear_handle_id (&self->refresh_source, g_source_remove);
  fit_job_cancel (&self->weighing);
  G_OBJECT_CLASS (fit_review_view_parent_class)->dispose (object);
}

static void
fit_review_view_finalize (GObject *object)
{
  FitReviewView *self = FIT_REVIEW_VIEW (object);

  g_clear_object (&self->page.subject);
  g_clear_object (&self->page.session);
  g_hash_table_unref (self->openness);
  G_OBJECT_CLASS (fit_review_view_parent_class)->finalize (object);
}

static void
view_init (FitViewInterface *iface)
{
  iface->show_selection = show_selection;
}

static void
fit_review_view_class_init (FitReviewViewClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = fit_review_view_dispose;
  G_OBJECT_CLASS (klass)->finalize = fit_review_view_finalize;
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "review.show-more", NULL, show_more);
  g_type_ensure (FIT_TYPE_FOLD);
  g_type_ensure (FIT_TYPE_REVIEW_BAR);
  g_type_ensure (FIT_TYPE_REVIEW_COMPOSER);
  fit_style_add_sheet ("review/review");
}

static void
fit_review_view_init (FitReviewView *self)
{
  g_autoptr (GtkBuilder) builder =
      fit_ui_file_apply (self, FIT_TYPE_REVIEW_VIEW, "review/review-view");

  FIT_UI_FILE_BIND (builder, self, bar);
  FIT_UI_FILE_BIND (builder, self, composer);
  FIT_UI_FILE_BIND (builder, self, scroller);
  FIT_UI_FILE_BIND (builder, self, content);
  FIT_UI_FILE_BIND (builder, self, title);
  FIT_UI_FILE_BIND (builder, self, facts);
  FIT_UI_FILE_BIND (builder, self, installed_button);
  FIT_UI_FILE_BIND (builder, self, verdicts);
  FIT_UI_FILE_BIND (builder, self, baseline);
  FIT_UI_FILE_BIND (builder, self, changes);
  FIT_UI_FILE_BIND (builder, self, no_changes);
  FIT_UI_FILE_BIND (builder, self, gone);
  FIT_UI_FILE_BIND (builder, self, findings_heading);
  FIT_UI_FILE_BIND (builder, self, findings);
  FIT_UI_FILE_BIND (builder, self, comments_heading);
  FIT_UI_FILE_BIND (builder, self, comments);
  FIT_UI_FILE_BIND (builder, self, other_topics);
  FIT_UI_FILE_BIND (builder, self, values);
  gtk_widget_set_layout_manager (fit_ui_file_get (builder, "columns"),
                                 fit_arrangement_new_columns ());
  add_options (self);
  self->openness = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  FIT_SHOW_TWIN (fit_ui_file_get (builder, "changes_heading"), _ ("Changes"));
  FIT_SHOW_TWIN (GTK_LABEL (self->no_changes), _ ("Nothing has changed here."));
  FIT_SHOW_TWIN (GTK_LABEL (self->findings_heading), _ ("Findings"));
  FIT_SHOW_TWIN (GTK_LABEL (self->comments_heading), _ ("Comments"));
  FIT_SHOW_TWIN (fit_ui_file_get (builder, "values_heading"), _ ("Values"));
  fit_accessible_set_name (fit_ui_file_get (builder, "baseline_button"),
                           _ ("What to Compare With"));
  g_signal_connect_object (self->gone, "toggled", G_CALLBACK (on_gone_toggled), self,
                           G_CONNECT_SWAPPED);
}

static void
follow (FitReviewView *self, gpointer source, const char *signal)
{
  g_signal_connect_object (source, signal, G_CALLBACK (queue_refresh), self, G_CONNECT_SWAPPED);
}

FitView *
fit_review_view_new (FitSession *session)
{
  FitReviewView *self = g_object_new (FIT_TYPE_REVIEW_VIEW, NULL);

  self->page.session = g_object_ref (session);
  fit_review_composer_set_session (self->composer, session);
  follow (self, session, "review-changed");
  follow (self, session, "notify::comparison");
  follow (self, session, "notify::only-changed");
  follow (self, fit_session_get_terminal_list (session), "refreshed");
  follow (self, fit_settings_get (), "changed::author");
  return FIT_VIEW (self);
}
