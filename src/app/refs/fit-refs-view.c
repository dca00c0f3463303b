#include "app/refs/fit-refs-view.h"

#include "app/refs/fit-ref-commands.h"
#include "app/refs/fit-ref-dialog.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-scroll.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-tooltip.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-text.h"
#include "model/form/fit-ref-uses.h"

/* Thousands of terminals may each have a certificate. */
#define MAX_ROWS 30
#define REF_KEY "fit-ref"

struct _FitRefsView
{
  FitFold parent_instance;
  FitRefSort sort;
  FitSubject *subject;
  char *listed; /* all that the rows say, so that they are kept while it stays the same */

  /* NULL until it is first opened */
  GtkBox *rows;
  GtkLabel *note;
  GtkWidget *add_button;
  GtkWidget *revert_button;
};

G_DEFINE_FINAL_TYPE (FitRefsView, fit_refs_view, FIT_TYPE_FOLD)

static void
fit_refs_view_finalize (GObject *object)
{
  g_clear_object (&FIT_REFS_VIEW (object)->subject);
  g_free (FIT_REFS_VIEW (object)->listed);
  G_OBJECT_CLASS (fit_refs_view_parent_class)->finalize (object);
}

static void
fit_refs_view_class_init (FitRefsViewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_refs_view_finalize;
}

static void
fit_refs_view_init (FitRefsView *self)
{
  gtk_widget_add_css_class (GTK_WIDGET (self), "card");
}

FitRefsView *
fit_refs_view_new (FitRefSort sort)
{
  FitRefsView *self = g_object_new (FIT_TYPE_REFS_VIEW, NULL);

  self->sort = sort;
  return self;
}

const char *
fit_refs_view_get_key (FitRefsView *self)
{
  return fit_ref_fields_get_key (self->sort);
}

static const FitField *
find_field (FitRefsView *self, FitSubject *subject)
{
  return fit_form_find (fit_subject_get_form (subject), fit_refs_view_get_key (self));
}

static gboolean
has_focus_within (gpointer widget)
{
  return gtk_widget_get_focus_child (widget) != NULL;
}

gboolean
fit_refs_view_has_news (FitRefsView *self, FitSubject *subject)
{
  const FitField *field = find_field (self, subject);

  return field->value != NULL || field->is_mixed || field->is_required ||
         fit_subject_has_changed (subject, field) ||
         (subject == self->subject && has_focus_within (fit_fold_get_body (FIT_FOLD (self))));
}

static FitSession *
get_session (FitRefsView *self)
{
  return fit_subject_get_session (self->subject);
}

static void
show_refusal (FitRefsView *self, const GError *error)
{
  if (error != NULL)
    fit_session_show_error (get_session (self), _ ("Nothing Was Changed"), error->message);
}

/* A copy, as the row goes with the edit. NULL while something that was typed is refused. */
static FitExternalRef *
begin_with (FitRefsView *self, GObject *button)
{
  g_autoptr (FitExternalRef) ref = fit_external_ref_copy (g_object_get_data (button, REF_KEY));

  return fit_session_commit (get_session (self)) ? g_steal_pointer (&ref) : NULL;
}

static void
on_open (FitRefsView *self, GObject *button)
{
  fit_ref_commands_open_document (get_session (self), g_object_get_data (button, REF_KEY));
}

static void
on_edit (FitRefsView *self, GObject *button)
{
  g_autoptr (FitExternalRef) ref = begin_with (self, button);

  if (ref != NULL)
    fit_ref_dialog_present (self->subject, self->sort, ref);
}

static void
on_remove (FitRefsView *self, GObject *button)
{
  g_autoptr (FitExternalRef) ref = begin_with (self, button);
  g_autoptr (GError) error = NULL;

  if (ref != NULL && !fit_subject_replace_ref (self->subject, ref, NULL, &error))
    show_refusal (self, error);
}

static void
on_spread (FitRefsView *self, GObject *button)
{
  g_autoptr (FitExternalRef) ref = begin_with (self, button);
  g_autoptr (GError) error = NULL;

  if (ref != NULL && !fit_subject_replace_ref (self->subject, NULL, ref, &error))
    show_refusal (self, error);
}

static void
on_revert (FitRefsView *self)
{
  g_autoptr (GError) error = NULL;

  gtk_widget_grab_focus (self->add_button);
  if (fit_session_commit (get_session (self)) &&
      !fit_subject_revert (self->subject, find_field (self, self->subject), &error))
    show_refusal (self, error);
}

static char *
describe_use (const FitRefUse *use, guint n_terminals)
{
  guint count = use->n_own + use->n_inherited;

  if (count == n_terminals)
    return g_strdup (use->n_own == 0 ? _ ("From the type") : "");
  if (use->n_own == 0)
    return g_strdup_printf (_ ("On %1$u of %2$u, from the type"), count, n_terminals);
  /* Translators: how many of the selected terminals have a classification or a document. */
  return g_strdup_printf (_ ("On %1$u of %2$u"), count, n_terminals);
}

/* Takes @name. */
static void
offer (FitRefsView *self, GtkWidget *button, char *name, GCallback run, const FitExternalRef *ref)
{
  g_object_set_data_full (G_OBJECT (button), REF_KEY, fit_external_ref_copy (ref),
                          (GDestroyNotify) fit_external_ref_free);
  g_signal_connect_object (button, "clicked", run, self, G_CONNECT_SWAPPED);
  fit_tooltip_set (button, name);
  fit_accessible_set_name (button, name);
  gtk_widget_show (button);
  g_free (name);
}

static gboolean
matches (const FitExternalRef *ref, const char *folded_query)
{
  g_autofree char *folded = folded_query != NULL ? fit_text_fold (ref->text) : NULL;

  return folded != NULL && strstr (folded, folded_query) != NULL;
}

static void
add_row (FitRefsView *self, const FitRefUse *use, const char *folded_query)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("refs/ref-row");
  guint n_terminals = fit_subject_get_terminals (self->subject)->len;
  const FitExternalRef *ref = use->ref;
  g_autofree char *title = fit_external_ref_dup_title (ref);
  g_autofree char *shown = fit_text_excerpt (title);
  g_autofree char *details = fit_external_ref_dup_details (ref);
  g_autofree char *standing = describe_use (use, n_terminals);
  GtkLabel *details_label = fit_ui_file_get (builder, "details");
  GtkWidget *row = fit_ui_file_get (builder, "row");

  fit_plain_text_show_line (fit_ui_file_get (builder, "title"), title);
  fit_plain_text_show_line (details_label, details);
  /* A long address is cut, and one should be able to see where it leads. */
  fit_tooltip_set (details_label, gtk_label_get_text (details_label));
  fit_plain_text_show (fit_ui_file_get (builder, "standing"), standing);
  fit_style_set_class (row, "match", matches (ref, folded_query));
  if (ref->location != NULL)
    offer (self, fit_ui_file_get (builder, "open_button"), g_strdup_printf (_ ("Open “%s”"), shown),
           G_CALLBACK (on_open), ref);
  if (use->n_own + use->n_inherited < n_terminals)
    offer (self, fit_ui_file_get (builder, "spread_button"),
           g_strdup_printf (_ ("Add “%s” to All"), shown), G_CALLBACK (on_spread), ref);
  if (use->n_own > 0)
    {
      offer (self, fit_ui_file_get (builder, "edit_button"),
             g_strdup_printf (_ ("Edit “%s”"), shown), G_CALLBACK (on_edit), ref);
      offer (self, fit_ui_file_get (builder, "remove_button"),
             g_strdup_printf (_ ("Remove “%s”"), shown), G_CALLBACK (on_remove), ref);
    }
  gtk_box_append (self->rows, row);
}

static void
build_body (FitRefsView *self)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("refs/refs-body");
  gboolean is_document = self->sort == FIT_REF_DOCUMENT;

  FIT_UI_FILE_BIND (builder, self, rows);
  FIT_UI_FILE_BIND (builder, self, note);
  FIT_UI_FILE_BIND (builder, self, revert_button);
  self->add_button = fit_ui_file_get (builder, is_document ? "file_button" : "classify_button");
  gtk_widget_show (self->add_button);
  gtk_widget_set_visible (fit_ui_file_get (builder, "address_button"), is_document);
  fit_ui_file_connect (builder, "revert_button", "clicked", G_CALLBACK (on_revert), self);
  gtk_box_append (fit_fold_get_body (FIT_FOLD (self)), fit_ui_file_get (builder, "body"));
}

static void
update_rows (FitRefsView *self, const GArray *uses, const char *folded_query)
{
  guint n_terminals = fit_subject_get_terminals (self->subject)->len;
  guint n_rows = MIN (uses->len, MAX_ROWS);
  g_autoptr (GString) listed = g_string_new (NULL);
  GtkWidget *old;

  for (guint i = 0; i < n_rows; i++)
    {
      const FitRefUse *use = &g_array_index (uses, FitRefUse, i);

      g_string_append_printf (listed, "%u %u %u %d %s\n", use->n_own, use->n_inherited, n_terminals,
                              matches (use->ref, folded_query), use->ref->text);
    }
  if (g_strcmp0 (listed->str, self->listed) == 0)
    return;
  g_free (self->listed);
  self->listed = g_strdup (listed->str);
  if (has_focus_within (self->rows))
    gtk_widget_grab_focus (self->add_button);
  while ((old = gtk_widget_get_first_child (GTK_WIDGET (self->rows))) != NULL)
    gtk_box_remove (self->rows, old);
  for (guint i = 0; i < n_rows; i++)
    add_row (self, &g_array_index (uses, FitRefUse, i), folded_query);
}

/* NULL where the rows say it all. */
static char *
make_note (FitRefsView *self, const FitField *field, guint count)
{
  if (count > MAX_ROWS)
    return g_strdup_printf (fit_ngettext ("And %u more", "And %u more", count - MAX_ROWS),
                            count - MAX_ROWS);
  if (count > 0)
    return NULL;
  return g_strdup (self->sort == FIT_REF_DOCUMENT
                       ? _ ("Drop a data sheet, a manual or a certificate here.")
                       : fit_field_get_help (field, NULL));
}

void
fit_refs_view_update (FitRefsView *self, FitSubject *subject, gboolean is_open,
                      const char *folded_query)
{
  const FitField *field = find_field (self, subject);
  g_autoptr (GArray) uses = fit_ref_uses_list (fit_subject_get_document (subject),
                                               fit_subject_get_terminals (subject), self->sort);
  g_autofree char *count = g_strdup_printf ("%u", uses->len);
  g_autofree char *note = NULL;

  g_set_object (&self->subject, subject);
  fit_fold_set_heading (FIT_FOLD (self), fit_field_get_label (field, NULL),
                        FIT_IN_SECOND_LANGUAGE (fit_field_get_label (field, NULL)),
                        uses->len > 0 ? count : _ ("Not set"));
  fit_fold_set_open (FIT_FOLD (self), is_open);
  if (!is_open)
    return;
  if (self->rows == NULL)
    build_body (self);
  update_rows (self, uses, folded_query);
  note = make_note (self, field, uses->len);
  fit_plain_text_show (self->note, note);
  gtk_widget_set_visible (self->revert_button, fit_subject_has_changed (subject, field));
}

void
fit_refs_view_focus (FitRefsView *self)
{
  if (self->add_button != NULL)
    gtk_widget_grab_focus (self->add_button);
  fit_scroll_into_view (GTK_WIDGET (self));
}
