#include "app/refs/fit-ref-dialog.h"

#include "app/dialogs/fit-dialog.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-ui-file.h"
#include "app/workarounds/fit-button-names.h"
#include "model/form/fit-ref-uses.h"

/* A model may hold a whole system, and the search finds the rest. */
#define MAX_ROWS 40
#define DIALOG_WIDTH 480
#define HEIGHT_WITH_CHOICES 600
#define REF_KEY "fit-ref"

typedef struct
{
  FitSubject *subject;
  FitRefSort sort;
  FitExternalRef *former;
  FitRefChoices *choices;

  GtkWindow *dialog;
  GtkButton *add_button;
  GtkEditable *system_row;
  GtkEditable *code_row;
  GtkEditable *location_row;
  GtkEditable *name_row;
  GtkLabel *error_label;
  GtkEditable *search_entry;
  GtkListBox *list;
  GtkLabel *more_label;
} Dialog;

static void
dialog_free (gpointer data)
{
  Dialog *self = data;

  g_clear_pointer (&self->former, fit_external_ref_free);
  g_clear_pointer (&self->choices, fit_ref_choices_free);
  g_object_unref (self->subject);
  g_free (self);
}

/* NULL while it is blank. */
static FitExternalRef *
read_entries (Dialog *self)
{
  const char *name = gtk_editable_get_text (self->name_row);

  return self->sort == FIT_REF_DOCUMENT
             ? fit_external_ref_new_document (gtk_editable_get_text (self->location_row), name)
             : fit_external_ref_new_classification (gtk_editable_get_text (self->system_row),
                                                    gtk_editable_get_text (self->code_row), name);
}

static void
fill_entries (Dialog *self, const FitExternalRef *ref)
{
  gtk_editable_set_text (self->system_row, ref->system != NULL ? ref->system : "");
  gtk_editable_set_text (self->code_row, ref->code != NULL ? ref->code : "");
  gtk_editable_set_text (self->location_row, ref->location != NULL ? ref->location : "");
  gtk_editable_set_text (self->name_row, ref->name != NULL ? ref->name : "");
}

static void
on_typed (Dialog *self)
{
  g_autoptr (FitExternalRef) ref = read_entries (self);

  fit_plain_text_show (self->error_label, NULL);
  gtk_widget_set_sensitive (GTK_WIDGET (self->add_button), ref != NULL);
}

static void
on_add (Dialog *self)
{
  g_autoptr (FitExternalRef) ref = read_entries (self);
  g_autoptr (GError) error = NULL;

  if (ref == NULL)
    return;
  if (fit_subject_replace_ref (self->subject, self->former, ref, &error))
    gtk_window_close (self->dialog);
  else
    fit_plain_text_show_line (self->error_label, error->message);
}

/* A system still needs its code. */
static void
on_picked (Dialog *self, GtkListBoxRow *row)
{
  const FitExternalRef *ref = g_object_get_data (G_OBJECT (row), REF_KEY);
  gboolean is_system = ref->system != NULL && ref->code == NULL && ref->name == NULL;

  fill_entries (self, ref);
  gtk_widget_grab_focus (is_system ? GTK_WIDGET (self->code_row) : GTK_WIDGET (self->add_button));
}

static void
pick_first (Dialog *self)
{
  GtkListBoxRow *row = gtk_list_box_get_row_at_index (self->list, 0);

  if (row != NULL)
    on_picked (self, row);
}

static void
add_choice (Dialog *self, FitExternalRef *ref)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("refs/choice-row");
  g_autofree char *title = fit_external_ref_dup_title (ref);
  g_autofree char *details = fit_external_ref_dup_details (ref);
  GtkLabel *title_label = fit_ui_file_get (builder, "title");
  GtkLabel *details_label = fit_ui_file_get (builder, "details");
  GtkWidget *row = fit_ui_file_get (builder, "row");

  fit_plain_text_show_line (title_label, title);
  fit_plain_text_show_line (details_label, details);
  fit_accessible_set_name (row, gtk_label_get_text (title_label));
  fit_accessible_set_description (row, gtk_label_get_text (details_label));
  g_object_set_data (G_OBJECT (row), REF_KEY, ref);
  gtk_list_box_append (self->list, row);
}

/* Returns whether there are any. */
static gboolean
list_choices (Dialog *self)
{
  g_autoptr (GPtrArray) found =
      fit_ref_choices_find (self->choices, gtk_editable_get_text (self->search_entry));
  guint n_more = MAX (found->len, MAX_ROWS) - MAX_ROWS;
  g_autofree char *more = g_strdup_printf (
      fit_ngettext ("Search to find %u more.", "Search to find %u more.", n_more), n_more);
  GtkListBoxRow *old;

  while ((old = gtk_list_box_get_row_at_index (self->list, 0)) != NULL)
    gtk_list_box_remove (self->list, GTK_WIDGET (old));
  for (guint i = 0; i < found->len - n_more; i++)
    add_choice (self, found->pdata[i]);
  gtk_widget_set_visible (GTK_WIDGET (self->list), found->len > 0);
  if (found->len == 0)
    fit_plain_text_show (self->more_label, _ ("The model has none like that. Type it above."));
  else
    fit_plain_text_show (self->more_label, n_more > 0 ? more : NULL);
  return found->len > 0;
}

static void
on_search_changed (Dialog *self)
{
  list_choices (self);
}

static void
connect_signals (Dialog *self, GtkBuilder *builder)
{
  static const char *const rows[] = { "system_row", "code_row", "location_row", "name_row" };

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      fit_ui_file_connect (builder, rows[i], "changed", G_CALLBACK (on_typed), self);
      fit_ui_file_connect (builder, rows[i], "entry-activated", G_CALLBACK (on_add), self);
    }
  fit_ui_file_connect (builder, "add_button", "clicked", G_CALLBACK (on_add), self);
  fit_ui_file_connect (builder, "list", "row-activated", G_CALLBACK (on_picked), self);
  fit_ui_file_connect (builder, "search_entry", "changed", G_CALLBACK (on_search_changed), self);
  fit_ui_file_connect (builder, "search_entry", "activate", G_CALLBACK (pick_first), self);
  fit_ui_file_connect (builder, "search_entry", "stop-search", G_CALLBACK (gtk_window_close),
                       self->dialog);
}

/* Gives the widget to begin in. */
static gpointer
arrange (Dialog *self, GtkBuilder *builder)
{
  gboolean is_document = self->sort == FIT_REF_DOCUMENT;

  gtk_widget_set_visible (GTK_WIDGET (self->system_row), !is_document);
  gtk_widget_set_visible (GTK_WIDGET (self->code_row), !is_document);
  gtk_widget_set_visible (GTK_WIDGET (self->location_row), is_document);
  gtk_widget_set_visible (fit_ui_file_get (builder, "location_hint"), is_document);
  if (self->former != NULL)
    {
      gtk_window_set_title (self->dialog,
                            is_document ? _ ("Edit Document") : _ ("Edit Classification"));
      gtk_button_set_label (self->add_button, _ ("_Apply"));
      fit_button_names_take_label (self->add_button);
      fill_entries (self, self->former);
      return self->name_row;
    }
  gtk_window_set_title (self->dialog,
                        is_document ? _ ("Add a Document") : _ ("Add a Classification"));
  self->choices = fit_ref_choices_new (fit_subject_get_document (self->subject), self->sort);
  if (!list_choices (self))
    return is_document ? self->location_row : self->system_row;
  gtk_widget_show (fit_ui_file_get (builder, "choices_group"));
  gtk_window_set_default_size (self->dialog, DIALOG_WIDTH, HEIGHT_WITH_CHOICES);
  return is_document ? self->location_row : self->search_entry;
}

void
fit_ref_dialog_present (FitSubject *subject, FitRefSort sort, const FitExternalRef *former)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("refs/ref-dialog");
  Dialog *self = g_new (Dialog, 1);
  GtkWidget *first;

  *self = (Dialog){ g_object_ref (subject), sort,
                    former != NULL ? fit_external_ref_copy (former) : NULL };
  FIT_UI_FILE_BIND (builder, self, dialog);
  FIT_UI_FILE_BIND (builder, self, add_button);
  FIT_UI_FILE_BIND (builder, self, system_row);
  FIT_UI_FILE_BIND (builder, self, code_row);
  FIT_UI_FILE_BIND (builder, self, location_row);
  FIT_UI_FILE_BIND (builder, self, name_row);
  FIT_UI_FILE_BIND (builder, self, error_label);
  FIT_UI_FILE_BIND (builder, self, search_entry);
  FIT_UI_FILE_BIND (builder, self, list);
  FIT_UI_FILE_BIND (builder, self, more_label);
  g_object_set_data_full (G_OBJECT (self->dialog), REF_KEY, self, dialog_free);
  connect_signals (self, builder);
  first = arrange (self, builder);
  fit_dialog_present (self->dialog, fit_dialog_get_parent (fit_subject_get_session (subject)));
  gtk_widget_grab_focus (first);
}
