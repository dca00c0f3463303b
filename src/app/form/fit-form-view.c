#include "app/form/fit-form-view.h"

#include "app/form/fit-form-actions.h"
#include "app/form/fit-form-finder.h"
#include "app/form/fit-form-head.h"
#include "app/form/fit-form-keys.h"
#include "app/form/fit-form-sections.h"
#include "app/form/fit-typed-rows.h"
#include "app/widgets/fit-job-bar.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-scroll.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-text.h"
#include "model/form/fit-fact.h"
#include "model/outline/fit-outline.h"

#define PAGE_WIDTH 1480
/* Too little for two columns, so that the fields found stand under the find bar. */
#define NARROWED_PAGE_WIDTH 720
#define PAGE_EASING 100

struct _FitFormView
{
  AdwBin parent_instance;
  FitSession *session;
  FitSubject *subject;
  GSignalGroup *subject_signals;
  GSignalGroup *document_signals;
  char *query;            /* the sidebar's search, folded; NULL for none */
  FitFieldFilter *filter; /* what the form is narrowed to, or NULL */

  GtkScrolledWindow *scroller;
  AdwClamp *clamp;
  GtkWidget *content;
  FitFormHead *head;
  FitFormSections *sections;
  GtkWidget *add_button;
  GtkProgressBar *progress;
  GtkLabel *waiting;
  FitFormFinder *finder;
};

static void view_init (FitViewInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (FitFormView, fit_form_view, ADW_TYPE_BIN,
                               G_IMPLEMENT_INTERFACE (FIT_TYPE_VIEW, view_init))

static guint widened_signal;

static gboolean is_typing (FitView *view);
static gboolean commit (FitView *view);

GPtrArray *
fit_form_view_list_rows (FitFormView *self)
{
  GPtrArray *rows = g_ptr_array_new_with_free_func (g_object_unref);

  if (self->subject == NULL || !gtk_widget_get_visible (self->content))
    return rows;
  fit_form_sections_collect (self->sections, rows);
  return rows;
}

/* After an edit, the rows stay meanwhile, so that the keyboard keeps its place. */
static void
wait_for_form (FitFormView *self)
{
  guint count = fit_subject_get_terminals (self->subject)->len;
  g_autofree char *text = g_strdup_printf (
      fit_ngettext ("Reading %u terminal…", "Reading %u terminals…", count), count);

  fit_plain_text_show (self->waiting, gtk_widget_get_visible (self->content) ? NULL : text);
  fit_job_bar_follow (self->progress, fit_subject_get_job (self->subject));
}

static void
dim_old_rows (FitFormView *self)
{
  fit_style_set_class (self->content, "dim-label",
                       gtk_widget_get_visible (GTK_WIDGET (self->progress)));
}

static void
limit_width (FitFormView *self)
{
  int width = self->filter != NULL ? fit_style_scale_with_text (NARROWED_PAGE_WIDTH) : PAGE_WIDTH;

  adw_clamp_set_maximum_size (self->clamp, width);
  adw_clamp_set_tightening_threshold (self->clamp, width - PAGE_EASING);
}

/* @key, unless NULL, is that of a field to reveal. */
static void
update (FitFormView *self, const char *key)
{
  gboolean has_terminal =
      self->subject != NULL && fit_subject_get_terminals (self->subject)->len > 0;

  if (has_terminal && !fit_subject_prepare_form (self->subject))
    {
      wait_for_form (self);
      return;
    }
  fit_job_bar_follow (self->progress, NULL);
  gtk_widget_set_visible (self->content, has_terminal);
  if (has_terminal)
    {
      limit_width (self);
      fit_form_head_update (self->head, self->subject, self->filter != NULL);
      fit_form_sections_update (self->sections, self->subject, self->query, self->filter, key);
      gtk_widget_set_visible (self->add_button, self->filter == NULL);
    }
  fit_form_finder_update (self->finder);
}

static void
refresh (FitFormView *self)
{
  update (self, NULL);
}

static void
reread (FitFormView *self)
{
  if (self->subject != NULL)
    fit_subject_forget (self->subject, NULL);
  refresh (self);
}

/* Saving changes no occurrence, so a type keeps its overrides. */
static void
on_saved (FitFormView *self)
{
  fit_subject_forget (self->subject, fit_subject_get_terminals (self->subject));
  refresh (self);
}

static void
on_changed (FitFormView *self, GPtrArray *terminals, gboolean restructured)
{
  fit_subject_forget (self->subject, restructured ? NULL : terminals);
  refresh (self);
}

static void
scroll_to_first_match (FitFormView *self)
{
  g_autoptr (GPtrArray) rows = fit_form_view_list_rows (self);

  for (guint i = 0; self->query != NULL && i < rows->len; i++)
    if (fit_field_matches (fit_field_row_get_field (rows->pdata[i]), self->query))
      {
        fit_scroll_into_view (rows->pdata[i]);
        return;
      }
}

/* The keyboard waits in the form. */
static void
hide_content (FitFormView *self)
{
  if (gtk_widget_get_focus_child (self->content) != NULL)
    gtk_widget_grab_focus (GTK_WIDGET (self->scroller));
  gtk_widget_hide (self->content);
}

/* NULL unless it is in the content. */
static GtkWidget *
ref_focus (FitFormView *self)
{
  GtkRoot *root = gtk_widget_get_root (self->content);
  GtkWidget *focus = root != NULL ? gtk_root_get_focus (root) : NULL;

  return focus != NULL && gtk_widget_is_ancestor (focus, self->content) ? g_object_ref (focus)
                                                                        : NULL;
}

static void
set_subject (FitFormView *self, FitSubject *subject)
{
  gboolean is_alike = self->subject != NULL && subject != NULL &&
                      fit_outline_is_alike (fit_subject_get_terminals (self->subject),
                                            fit_subject_get_terminals (subject));
  g_autoptr (GtkWidget) focus = ref_focus (self);

  /* Hidden rows still hold the old one, which would go on reading. */
  if (self->subject != NULL)
    fit_subject_forget (self->subject, NULL);
  if (subject != NULL && !fit_subject_prepare_form (subject))
    hide_content (self);
  g_set_object (&self->subject, subject);
  g_signal_group_set_target (self->subject_signals, subject);
  g_signal_group_set_target (self->document_signals,
                             subject != NULL ? fit_subject_get_document (subject) : NULL);
  refresh (self);
  /* Or GTK would give the keyboard to some other field of the new terminal. */
  if (subject != NULL && focus != NULL &&
      (gtk_widget_get_root (focus) == NULL || !gtk_widget_is_visible (focus)))
    gtk_widget_grab_focus (GTK_WIDGET (self->scroller));
  if (is_alike)
    fit_scroll_cancel (self->scroller);
  else
    fit_scroll_to_top (self->scroller);
  scroll_to_first_match (self);
}

static void
show_selection (FitView *view)
{
  FitFormView *self = FIT_FORM_VIEW (view);
  g_autoptr (FitSubject) subject =
      fit_session_has_selection (self->session) ? fit_subject_new (self->session) : NULL;

  set_subject (self, subject);
}

/* A hidden form is about nothing, so that it costs nothing while the table is edited. */
static void
fit_form_view_hide (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (fit_form_view_parent_class)->hide (widget);
  set_subject (FIT_FORM_VIEW (widget), NULL);
}

FitSubject *
fit_form_view_get_subject (FitFormView *self)
{
  return self->subject;
}

/* Opens and highlights the fields that match. */
static void
follow_query (FitFormView *self, FitTerminalList *list)
{
  const char *query = fit_terminal_list_get_query (list);
  g_autofree char *folded = *query != '\0' ? fit_text_fold (query) : NULL;

  if (fit_terminal_list_is_searching (list) || g_strcmp0 (folded, self->query) == 0)
    return;
  /* A section that only the old query opened must not close on typed text. */
  if (is_typing (FIT_VIEW (self)))
    return;
  g_free (self->query);
  self->query = g_steal_pointer (&folded);
  if (self->query != NULL)
    fit_form_sections_forget_closed (self->sections);
  refresh (self);
  fit_scroll_cancel (self->scroller);
  scroll_to_first_match (self);
}

gboolean
fit_form_view_narrow (FitFormView *self, const char *text)
{
  g_autoptr (FitFieldFilter) filter = text != NULL ? fit_field_filter_new (text) : NULL;

  if (filter == NULL && self->filter == NULL)
    return TRUE;
  if (!commit (FIT_VIEW (self)))
    return FALSE;
  g_clear_pointer (&self->filter, fit_field_filter_free);
  self->filter = g_steal_pointer (&filter);
  refresh (self);
  fit_scroll_to_top (self->scroller);
  return TRUE;
}

void
fit_form_view_add_bar (FitFormView *self, GtkWidget *bar)
{
  gtk_box_prepend (GTK_BOX (adw_bin_get_child (ADW_BIN (self))), bar);
}

void
fit_form_view_show_field (FitFormView *self, const char *key)
{
  g_autoptr (GPtrArray) rows = NULL;
  const FitField *field;

  g_return_if_fail (self->subject != NULL);

  key = fit_fact_get_shown_key (fit_subject_get_form (self->subject), key);
  field = fit_form_find (fit_subject_get_form (self->subject), key);
  if (self->filter != NULL &&
      (field == NULL || fit_field_filter_match (self->filter, field) == FIT_FIELD_MATCH_NONE))
    {
      g_clear_pointer (&self->filter, fit_field_filter_free);
      g_signal_emit (self, widened_signal, 0);
    }
  update (self, key);
  rows = fit_form_view_list_rows (self);
  for (guint i = 0; i < rows->len; i++)
    if (g_str_equal (fit_field_row_get_field (rows->pdata[i])->key, key))
      {
        fit_field_row_focus (rows->pdata[i]);
        fit_scroll_into_view (rows->pdata[i]);
      }
}

static void
show_field (FitView *view, const char *key)
{
  fit_form_view_show_field (FIT_FORM_VIEW (view), key);
}

static gboolean
is_typing (FitView *view)
{
  g_autoptr (GPtrArray) rows = fit_form_view_list_rows (FIT_FORM_VIEW (view));

  return fit_typed_rows_exist (rows);
}

static gboolean
commit (FitView *view)
{
  g_autoptr (GPtrArray) rows = fit_form_view_list_rows (FIT_FORM_VIEW (view));

  return fit_typed_rows_commit (rows);
}

static gboolean
drop_typing (FitView *view)
{
  g_autoptr (GPtrArray) rows = fit_form_view_list_rows (FIT_FORM_VIEW (view));

  return fit_typed_rows_drop (rows);
}

static GVariant *
save_state (FitView *view)
{
  FitFormView *self = FIT_FORM_VIEW (view);
  g_autoptr (GPtrArray) rows = fit_form_view_list_rows (self);

  return g_variant_ref_sink (g_variant_new (
      "(@a{sb}s@a{sv}d)", fit_form_sections_save (self->sections),
      fit_form_finder_get_text (self->finder), fit_typed_rows_save (rows),
      gtk_adjustment_get_value (gtk_scrolled_window_get_vadjustment (self->scroller))));
}

static void
load_state (FitView *view, GVariant *state)
{
  FitFormView *self = FIT_FORM_VIEW (view);
  g_autoptr (GVariant) openness = NULL;
  g_autoptr (GVariant) drafts = NULL;
  g_autoptr (GPtrArray) rows = NULL;
  const char *found;
  double position;

  g_variant_get (state, "(@a{sb}&s@a{sv}d)", &openness, &found, &drafts, &position);
  fit_form_finder_set_text (self->finder, found);
  fit_form_sections_load (self->sections, openness);
  /* What was typed needs its rows now. */
  if (g_variant_n_children (drafts) > 0 && self->subject != NULL)
    fit_subject_get_form (self->subject);
  refresh (self);
  rows = fit_form_view_list_rows (self);
  fit_typed_rows_load (rows, drafts);
  fit_scroll_to_position (self->scroller, position);
}

static void
on_typed (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_signal_emit_by_name (widget, "typed");
}

static void
on_refresh (GtkWidget *widget, const char *action, GVariant *parameter)
{
  reread (FIT_FORM_VIEW (widget));
}

static void
on_find (GtkWidget *widget, const char *action, GVariant *parameter)
{
  fit_form_finder_open (FIT_FORM_VIEW (widget)->finder);
}

static void
fit_form_view_dispose (GObject *object)
{
  g_clear_object (&FIT_FORM_VIEW (object)->subject_signals);
  g_clear_object (&FIT_FORM_VIEW (object)->document_signals);
  g_clear_object (&FIT_FORM_VIEW (object)->subject);
  G_OBJECT_CLASS (fit_form_view_parent_class)->dispose (object);
}

static void
fit_form_view_finalize (GObject *object)
{
  g_clear_pointer (&FIT_FORM_VIEW (object)->filter, fit_field_filter_free);
  g_free (FIT_FORM_VIEW (object)->query);
  g_object_unref (FIT_FORM_VIEW (object)->session);
  G_OBJECT_CLASS (fit_form_view_parent_class)->finalize (object);
}

static void
view_init (FitViewInterface *iface)
{
  iface->show_selection = show_selection;
  iface->show_field = show_field;
  iface->is_typing = is_typing;
  iface->commit = commit;
  iface->drop_typing = drop_typing;
  iface->save_state = save_state;
  iface->load_state = load_state;
}

static void
fit_form_view_class_init (FitFormViewClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = fit_form_view_dispose;
  G_OBJECT_CLASS (klass)->finalize = fit_form_view_finalize;
  GTK_WIDGET_CLASS (klass)->hide = fit_form_view_hide;
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "form.typed", NULL, on_typed);
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "form.refresh", NULL, on_refresh);
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "form.find", NULL, on_find);
  fit_form_actions_install (GTK_WIDGET_CLASS (klass));
  fit_form_keys_install (GTK_WIDGET_CLASS (klass));
  g_type_ensure (FIT_TYPE_FORM_HEAD);
  g_type_ensure (FIT_TYPE_FORM_SECTIONS);
  widened_signal = g_signal_new ("widened", FIT_TYPE_FORM_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
fit_form_view_init (FitFormView *self)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_apply (self, FIT_TYPE_FORM_VIEW, "form/form-view");

  FIT_UI_FILE_BIND (builder, self, scroller);
  FIT_UI_FILE_BIND (builder, self, clamp);
  FIT_UI_FILE_BIND (builder, self, content);
  FIT_UI_FILE_BIND (builder, self, head);
  FIT_UI_FILE_BIND (builder, self, sections);
  FIT_UI_FILE_BIND (builder, self, add_button);
  FIT_UI_FILE_BIND (builder, self, progress);
  FIT_UI_FILE_BIND (builder, self, waiting);
  fit_plain_text_wrap_button (self->add_button);
  g_signal_connect_object (self->sections, "toggled", G_CALLBACK (refresh), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->progress, "notify::visible", G_CALLBACK (dim_old_rows), self,
                           G_CONNECT_SWAPPED);

  self->finder = fit_form_finder_new (self, self->scroller, GTK_BOX (self->content));
  fit_form_keys_attach (self);
  self->subject_signals = g_signal_group_new (FIT_TYPE_SUBJECT);
  g_signal_group_connect_swapped (self->subject_signals, "form-read", G_CALLBACK (refresh), self);
  g_signal_group_connect_swapped (self->subject_signals, "overrides-found", G_CALLBACK (refresh),
                                  self);
  self->document_signals = g_signal_group_new (FIT_TYPE_DOCUMENT);
  g_signal_group_connect_swapped (self->document_signals, "rooms-inferred", G_CALLBACK (refresh),
                                  self);
  g_signal_group_connect_swapped (self->document_signals, "changed", G_CALLBACK (on_changed), self);
  g_signal_group_connect_swapped (self->document_signals, "saved", G_CALLBACK (on_saved), self);
  g_signal_group_connect_swapped (self->document_signals, "requirements-changed",
                                  G_CALLBACK (reread), self);
}

FitView *
fit_form_view_new (FitSession *session)
{
  FitFormView *self = g_object_new (FIT_TYPE_FORM_VIEW, "visible", FALSE, NULL);
  FitTerminalList *list = fit_session_get_terminal_list (session);

  self->session = g_object_ref (session);
  g_signal_connect_object (list, "refreshed", G_CALLBACK (follow_query), self, G_CONNECT_SWAPPED);
  follow_query (self, list);
  return FIT_VIEW (self);
}
