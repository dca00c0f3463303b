#include "app/form/fit-form-view.h"

#include "app/form/fit-form-actions.h"
#include "app/form/fit-form-head.h"
#include "app/form/fit-section-view.h"
#include "app/refs/fit-refs-view.h"
#include "app/widgets/fit-job-bar.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-scroll.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-text.h"
#include "model/form/fit-fact.h"

/* Stands for the group of the exporter's sets among the sets' names, which are printable. */
#define EXPORTER_GROUP "\n"
/* Sections that the form no longer has are only hidden, since rows are slow to make. */
#define MAX_HIDDEN_SECTIONS 12

struct _FitFormView
{
  AdwBin parent_instance;
  FitSession *session;
  FitSubject *subject;
  GSignalGroup *subject_signals;
  GSignalGroup *document_signals;
  GHashTable *openness; /* a set's name → whether it is open, where the user has said */
  char *query;          /* folded; NULL for none */

  GtkScrolledWindow *scroller;
  GtkWidget *content;
  FitFormHead *head;
  GtkBox *sections;
  FitRefsView *refs[FIT_N_REF_SORTS];
  FitFold *exporter;
  GtkProgressBar *progress;
  GtkLabel *waiting;
};

static void view_init (FitViewInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (FitFormView, fit_form_view, ADW_TYPE_BIN,
                               G_IMPLEMENT_INTERFACE (FIT_TYPE_VIEW, view_init))

static void refresh (FitFormView *self);
static gboolean is_typing (FitView *view);
static gboolean commit (FitView *view);

static void
collect_from (GtkBox *box, GPtrArray *rows)
{
  for (GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (box)); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (gtk_widget_get_visible (child))
      fit_section_view_collect (FIT_SECTION_VIEW (child), rows);
}

/* The rows that show. Those of a closed section may be out of date. */
static GPtrArray *
list_rows (FitFormView *self)
{
  GPtrArray *rows = g_ptr_array_new_with_free_func (g_object_unref);

  if (self->subject == NULL || !gtk_widget_get_visible (self->content))
    return rows;
  fit_form_head_collect (self->head, rows);
  collect_from (self->sections, rows);
  if (fit_fold_is_open (self->exporter))
    collect_from (fit_fold_get_body (self->exporter), rows);
  return rows;
}

/* Its key in the table of what is open. */
static char *
name_fold (gpointer fold)
{
  if (FIT_IS_REFS_VIEW (fold))
    return g_strconcat (EXPORTER_GROUP, fit_refs_view_get_key (fold), NULL);
  return g_strdup (FIT_IS_SECTION_VIEW (fold) ? fit_section_view_get_name (fold) : EXPORTER_GROUP);
}

static void
on_toggled (FitFold *fold, FitFormView *self)
{
  gboolean opens = !fit_fold_is_open (fold);

  if (!opens && !commit (FIT_VIEW (self)))
    return;
  g_hash_table_insert (self->openness, name_fold (fold), GINT_TO_POINTER (opens));
  refresh (self);
}

static gboolean
is_open (FitFormView *self, const char *name, gboolean by_default)
{
  gpointer choice;

  return g_hash_table_lookup_extended (self->openness, name, NULL, &choice) ? choice != NULL
                                                                            : by_default;
}

static gboolean
has_match (FitFormView *self, const FitSection *section)
{
  for (guint i = 0; self->query != NULL && i < section->fields->len; i++)
    if (fit_field_matches (section->fields->pdata[i], self->query))
      return TRUE;
  return FALSE;
}

static gboolean
is_the_exporters (const FitSection *section)
{
  return section->definition == NULL && !fit_section_has_required (section);
}

static FitSectionView *
place_section (FitFormView *self, GtkBox *box, GtkWidget *previous, const char *name)
{
  GtkWidget *child = previous != NULL ? gtk_widget_get_next_sibling (previous)
                                      : gtk_widget_get_first_child (GTK_WIDGET (box));

  while (child != NULL && !g_str_equal (fit_section_view_get_name (FIT_SECTION_VIEW (child)), name))
    child = gtk_widget_get_next_sibling (child);
  if (child != NULL && gtk_widget_get_prev_sibling (child) != previous)
    gtk_box_reorder_child_after (box, child, previous);
  else if (child == NULL)
    {
      child = GTK_WIDGET (fit_section_view_new (name));
      g_signal_connect_object (child, "toggled", G_CALLBACK (on_toggled), self, 0);
      if (box == self->sections)
        gtk_widget_add_css_class (child, "card");
      gtk_box_insert_child_after (box, child, previous);
    }
  return FIT_SECTION_VIEW (child);
}

static void
put_away_sections (GtkBox *box, GtkWidget *first)
{
  GtkWidget *next;
  guint n_hidden = 0;

  for (GtkWidget *child = first; child != NULL; child = next)
    {
      next = gtk_widget_get_next_sibling (child);
      if (++n_hidden > MAX_HIDDEN_SECTIONS)
        gtk_box_remove (box, child);
      else if (gtk_widget_get_visible (child))
        fit_section_view_put_away (FIT_SECTION_VIEW (child));
    }
}

static void
update_sections (FitFormView *self, GtkBox *box, GPtrArray *sections)
{
  GtkWidget *previous = NULL;

  for (guint i = 0; i < sections->len; i++)
    {
      const FitSection *section = sections->pdata[i];
      FitSectionView *view = place_section (self, box, previous, section->name);
      gboolean is_prominent = section->definition != NULL
                                  ? section->applies && section->definition->is_main
                                  : sections->len == 1;

      fit_section_view_update (
          view, self->subject, section,
          is_open (self, section->name,
                   is_prominent || fit_section_has_required (section) || has_match (self, section)),
          self->query);
      previous = GTK_WIDGET (view);
      gtk_widget_show (previous);
    }
  put_away_sections (box, previous != NULL ? gtk_widget_get_next_sibling (previous)
                                           : gtk_widget_get_first_child (GTK_WIDGET (box)));
}

static char *
name_exporter_group (guint count)
{
  /* Translators: the properties that the program which wrote the model added, and how many. */
  return g_strdup_printf (_ ("From the exporter (%u)"), count);
}

static void
update_exporter (FitFormView *self, GPtrArray *sections)
{
  g_autofree char *title = NULL;
  g_autofree char *second_title = NULL;
  gboolean matches = FALSE;
  guint count = 0;

  for (guint i = 0; i < sections->len; i++)
    {
      guint n_set, n_fields;

      fit_section_count (sections->pdata[i], &n_set, &n_fields);
      count += n_fields;
      matches = matches || has_match (self, sections->pdata[i]);
    }
  title = name_exporter_group (count);
  second_title = FIT_IN_SECOND_LANGUAGE (name_exporter_group (count));
  fit_fold_set_heading (self->exporter, title, second_title, NULL);
  fit_fold_set_open (self->exporter, is_open (self, EXPORTER_GROUP, matches));
  gtk_widget_set_visible (GTK_WIDGET (self->exporter), sections->len > 0);
  if (fit_fold_is_open (self->exporter))
    update_sections (self, fit_fold_get_body (self->exporter), sections);
}

static void
update_refs (FitFormView *self, FitRefsView *view)
{
  g_autofree char *name = name_fold (view);

  fit_refs_view_update (view, self->subject,
                        is_open (self, name, fit_refs_view_has_news (view, self->subject)),
                        self->query);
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
refresh (FitFormView *self)
{
  gboolean has_terminal =
      self->subject != NULL && fit_subject_get_terminals (self->subject)->len > 0;
  g_autoptr (GPtrArray) standard = g_ptr_array_new ();
  g_autoptr (GPtrArray) exported = g_ptr_array_new ();
  const FitForm *form;

  if (has_terminal && !fit_subject_prepare_form (self->subject))
    {
      wait_for_form (self);
      return;
    }
  fit_job_bar_follow (self->progress, NULL);
  gtk_widget_set_visible (self->content, has_terminal);
  if (!has_terminal)
    return;
  form = fit_subject_get_form (self->subject);
  for (guint i = 0; i < form->sections->len; i++)
    {
      FitSection *section = form->sections->pdata[i];

      g_ptr_array_add (is_the_exporters (section) ? exported : standard, section);
    }
  fit_form_head_update (self->head, self->subject, form, self->query);
  update_sections (self, self->sections, standard);
  for (FitRefSort sort = 0; sort < FIT_N_REF_SORTS; sort++)
    update_refs (self, self->refs[sort]);
  update_exporter (self, exported);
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
  g_autoptr (GPtrArray) rows = list_rows (self);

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

static void
set_subject (FitFormView *self, FitSubject *subject)
{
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

static gboolean
is_closed (gpointer name, gpointer choice, gpointer user_data)
{
  return choice == NULL;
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
    g_hash_table_foreach_remove (self->openness, is_closed, NULL);
  refresh (self);
  fit_scroll_cancel (self->scroller);
  scroll_to_first_match (self);
}

static void
open_section_of (FitFormView *self, const char *key)
{
  const FitForm *form = fit_subject_get_form (self->subject);
  const FitField *field = fit_form_find (form, key);

  for (guint i = 0; i < form->sections->len; i++)
    {
      const FitSection *section = form->sections->pdata[i];
      gboolean is_folded_away = is_the_exporters (section);
      guint index;

      if (!g_ptr_array_find (section->fields, field, &index))
        continue;
      fit_section_view_extend (
          place_section (self, is_folded_away ? fit_fold_get_body (self->exporter) : self->sections,
                         NULL, section->name),
          index + 1);
      g_hash_table_insert (self->openness, g_strdup (section->name), GINT_TO_POINTER (TRUE));
      if (is_folded_away)
        g_hash_table_insert (self->openness, g_strdup (EXPORTER_GROUP), GINT_TO_POINTER (TRUE));
    }
}

void
fit_form_view_show_field (FitFormView *self, const char *key)
{
  g_autoptr (GPtrArray) rows = NULL;

  g_return_if_fail (self->subject != NULL);

  key = fit_fact_get_shown_key (fit_subject_get_form (self->subject), key);
  for (FitRefSort sort = 0; sort < FIT_N_REF_SORTS; sort++)
    if (g_str_equal (key, fit_refs_view_get_key (self->refs[sort])))
      {
        g_hash_table_insert (self->openness, name_fold (self->refs[sort]), GINT_TO_POINTER (TRUE));
        refresh (self);
        fit_refs_view_focus (self->refs[sort]);
      }
  open_section_of (self, key);
  refresh (self);
  rows = list_rows (self);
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
  FitFormView *self = FIT_FORM_VIEW (view);
  g_autoptr (GPtrArray) rows = list_rows (self);

  for (guint i = 0; i < rows->len; i++)
    if (fit_field_row_is_dirty (rows->pdata[i]))
      return TRUE;
  return FALSE;
}

static gboolean
commit (FitView *view)
{
  FitFormView *self = FIT_FORM_VIEW (view);
  g_autoptr (GPtrArray) rows = list_rows (self);
  FitFieldRow *refused = NULL;

  for (guint i = 0; i < rows->len; i++)
    if (!fit_field_row_commit (rows->pdata[i]) && refused == NULL)
      refused = rows->pdata[i];
  if (refused == NULL)
    return TRUE;
  fit_field_row_focus (refused);
  fit_scroll_into_view (GTK_WIDGET (refused));
  return FALSE;
}

static gboolean
drop_typing (FitView *view)
{
  FitFormView *self = FIT_FORM_VIEW (view);
  g_autoptr (GPtrArray) rows = list_rows (self);
  gboolean was_dirty = FALSE;

  for (guint i = 0; i < rows->len; i++)
    if (fit_field_row_is_dirty (rows->pdata[i]))
      {
        fit_field_row_restore (rows->pdata[i]);
        was_dirty = TRUE;
      }
  return was_dirty;
}

static GVariant *
save_state (FitView *view)
{
  FitFormView *self = FIT_FORM_VIEW (view);
  g_autoptr (GPtrArray) rows = list_rows (self);
  GVariantBuilder openness, drafts;
  GHashTableIter iter;
  gpointer name, choice;

  g_variant_builder_init (&openness, G_VARIANT_TYPE ("a{sb}"));
  g_hash_table_iter_init (&iter, self->openness);
  while (g_hash_table_iter_next (&iter, &name, &choice))
    g_variant_builder_add (&openness, "{sb}", name, choice != NULL);

  g_variant_builder_init (&drafts, G_VARIANT_TYPE_VARDICT);
  for (guint i = 0; i < rows->len; i++)
    if (fit_field_row_is_dirty (rows->pdata[i]))
      g_variant_builder_add (&drafts, "{sv}", fit_field_row_get_field (rows->pdata[i])->key,
                             fit_field_row_get_draft (rows->pdata[i]));

  return g_variant_ref_sink (g_variant_new (
      "(a{sb}a{sv}d)", &openness, &drafts,
      gtk_adjustment_get_value (gtk_scrolled_window_get_vadjustment (self->scroller))));
}

static void
load_state (FitView *view, GVariant *state)
{
  FitFormView *self = FIT_FORM_VIEW (view);
  g_autoptr (GVariantIter) openness = NULL;
  g_autoptr (GVariant) drafts = NULL;
  g_autoptr (GPtrArray) rows = NULL;
  const char *name;
  gboolean choice;
  double position;

  g_variant_get (state, "(a{sb}@a{sv}d)", &openness, &drafts, &position);
  while (g_variant_iter_next (openness, "{&sb}", &name, &choice))
    g_hash_table_insert (self->openness, g_strdup (name), GINT_TO_POINTER (choice));
  /* What was typed needs its rows now. */
  if (g_variant_n_children (drafts) > 0 && self->subject != NULL)
    fit_subject_get_form (self->subject);
  refresh (self);

  rows = list_rows (self);
  for (guint i = 0; i < rows->len; i++)
    {
      g_autoptr (GVariant) draft =
          g_variant_lookup_value (drafts, fit_field_row_get_field (rows->pdata[i])->key, NULL);

      if (draft != NULL)
        fit_field_row_set_draft (rows->pdata[i], draft);
    }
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
  g_hash_table_unref (FIT_FORM_VIEW (object)->openness);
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
  fit_form_actions_install (GTK_WIDGET_CLASS (klass));
  g_type_ensure (FIT_TYPE_FORM_HEAD);
  g_type_ensure (FIT_TYPE_FOLD);
}

static void
fit_form_view_init (FitFormView *self)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_apply (self, FIT_TYPE_FORM_VIEW, "form/form-view");

  FIT_UI_FILE_BIND (builder, self, scroller);
  FIT_UI_FILE_BIND (builder, self, content);
  FIT_UI_FILE_BIND (builder, self, head);
  FIT_UI_FILE_BIND (builder, self, sections);
  FIT_UI_FILE_BIND (builder, self, exporter);
  FIT_UI_FILE_BIND (builder, self, progress);
  FIT_UI_FILE_BIND (builder, self, waiting);
  for (FitRefSort sort = FIT_N_REF_SORTS; sort-- > 0;)
    {
      self->refs[sort] = fit_refs_view_new (sort);
      gtk_box_insert_child_after (GTK_BOX (self->content), GTK_WIDGET (self->refs[sort]),
                                  GTK_WIDGET (self->sections));
      g_signal_connect_object (self->refs[sort], "toggled", G_CALLBACK (on_toggled), self, 0);
    }
  g_signal_connect_object (self->exporter, "toggled", G_CALLBACK (on_toggled), self, 0);
  g_signal_connect_object (self->progress, "notify::visible", G_CALLBACK (dim_old_rows), self,
                           G_CONNECT_SWAPPED);

  self->openness = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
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
