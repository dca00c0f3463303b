/* Replacing the selected terminals: first with which product, then when, and what is cleared. */

#include "app/tidy/fit-property-dialogs.h"
#include "app/tidy/fit-tidy.h"
#include "app/tidy/fit-type-choice.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-calendar.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "base/fit-text.h"
#include "model/document/fit-terminal-order.h"
#include "model/edit/fit-replacement.h"
#include "schema/fit-date.h"

#define CLEARED FIT_TYPE_CHOICE_N_LISTS

typedef struct
{
  GtkBuilder *builder;  /* of the last page */
  GPtrArray *leftovers; /* NULL while they are looked for */
  char *date;           /* NULL while what is typed is none */
} Replacing;

static void
replacing_free (gpointer data)
{
  Replacing *self = data;

  g_clear_pointer (&self->leftovers, g_ptr_array_unref);
  g_object_unref (self->builder);
  g_free (self->date);
  g_free (self);
}

static gpointer
get (FitTidyDialog *dialog, const char *id)
{
  return fit_ui_file_get (((Replacing *) dialog->data)->builder, id);
}

static gboolean
is_ready (FitTidyDialog *dialog)
{
  Replacing *replacing = dialog->data;
  GtkEditable *entry = get (dialog, "date");
  g_autoptr (GError) error = NULL;
  const char *refusal;

  if (!dialog->is_on_last_page)
    return fit_type_choice_is_made (dialog);
  g_free (replacing->date);
  replacing->date = fit_date_parse (gtk_editable_get_text (entry), &(FitNotation){ 0 }, &error);
  refusal = error != NULL ? error->message : NULL;
  fit_plain_text_show (get (dialog, "date_error"), refusal);
  fit_accessible_set_standing (entry, refusal, refusal != NULL);
  fit_style_set_class (entry, "error", refusal != NULL);
  return replacing->date != NULL && replacing->leftovers != NULL;
}

static gboolean
find_leftovers (FitTask *task, GError **error)
{
  FitTidyLook *look = task->data;

  look->found = fit_replacement_list_leftovers (
      task->document, task->terminals,
      task->argument != NULL ? fit_document_lookup (task->document, task->argument) : NULL,
      task->cancellable, error);
  return look->found != NULL;
}

static void
add_leftover (FitChecklist *list, FitLeftover *leftover)
{
  const FitField *field = leftover->field;
  g_autofree char *value = fit_property_dialogs_format (
      field, field->sort == FIT_FIELD_PROPERTY ? field->value : field->stored_value);
  g_autoptr (GString) detail = g_string_new (NULL);
  guint n = leftover->count - 1;

  fit_facts_append (detail, value);
  if (n > 0)
    fit_facts_append_printf (detail,
                             fit_ngettext ("and %u more terminal", "and %u more terminals", n), n);
  if (fit_exporter_property_is_field (field))
    fit_facts_append (detail, field->set_name);
  fit_checklist_add (list, fit_field_get_label (field, NULL), detail->str, TRUE, leftover);
}

static void
show_leftovers (FitTidyDialog *dialog, gpointer found)
{
  FitChecklist *list = dialog->lists->pdata[CLEARED];
  GPtrArray *leftovers = found;

  ((Replacing *) dialog->data)->leftovers = leftovers;
  for (guint i = 0; i < leftovers->len; i++)
    add_leftover (list, leftovers->pdata[i]);
  fit_checklist_finish (list);
  gtk_widget_set_visible (GTK_WIDGET (list), leftovers->len > 0);
  fit_plain_text_show (get (dialog, "note"),
                       leftovers->len > 0
                           ? _ ("These values belonged to the old units, and will be cleared. "
                                "Untick any that are to stay.")
                           : _ ("The old units have no values of their own to clear."));
}

static void
enter_last_page (FitTidyDialog *dialog)
{
  const FitTerminal *type = fit_type_choice_get_existing (dialog);
  g_autofree char *typed = fit_tidy_dialog_dup_name (dialog);
  g_autofree char *name = fit_text_excerpt (type != NULL ? fit_terminal_get_title (type) : typed);
  g_autofree char *product = g_strdup_printf (_ ("New product: %s"), name);

  fit_plain_text_show (get (dialog, "product"), product);
  fit_plain_text_show (get (dialog, "note"), _ ("Reading the terminals…"));
  gtk_widget_hide (dialog->lists->pdata[CLEARED]);
  fit_checklist_clear (dialog->lists->pdata[CLEARED]);
  g_clear_pointer (&((Replacing *) dialog->data)->leftovers, g_ptr_array_unref);
  fit_tidy_dialog_look (dialog,
                        (FitTask){ .work = find_leftovers,
                                   .terminals = dialog->selection,
                                   .argument = type != NULL ? g_strdup (type->key) : NULL },
                        (FitTidyLook){ NULL, show_leftovers, (GDestroyNotify) g_ptr_array_unref });
}

static gboolean
replace (FitTask *task, GError **error)
{
  FitTidyDialog *dialog = task->data;
  const Replacing *replacing = dialog->data;
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();
  FitTerminal *type;

  for (guint i = 0; i < replacing->leftovers->len; i++)
    if (!g_ptr_array_find (dialog->checked[CLEARED], replacing->leftovers->pdata[i], NULL))
      g_ptr_array_add (kept, ((FitLeftover *) replacing->leftovers->pdata[i])->field->key);
  g_ptr_array_add (kept, NULL);

  fit_document_begin (task->document);
  type = fit_type_choice_obtain (task, error);
  if (type != NULL)
    task->message = fit_replacement_describe_done (task->terminals->len, type);
  return fit_document_end (task->document,
                           type != NULL && fit_replacement_apply (task->document, task->terminals,
                                                                  type, replacing->date,
                                                                  (const char *const *) kept->pdata,
                                                                  task->cancellable, error),
                           error);
}

static void
on_picked (FitTidyDialog *dialog, const char *date)
{
  gtk_editable_set_text (get (dialog, "date"), date);
  gtk_menu_button_popdown (get (dialog, "calendar_button"));
}

static void
fill_calendar (GtkMenuButton *button, gpointer dialog)
{
  GtkWidget *calendar = fit_calendar_new (((Replacing *) ((FitTidyDialog *) dialog)->data)->date);

  g_signal_connect_swapped (calendar, "picked", G_CALLBACK (on_picked), dialog);
  gtk_menu_button_set_popover (button, g_object_new (GTK_TYPE_POPOVER, "child", calendar, NULL));
}

static void
add_last_page (FitTidyDialog *dialog)
{
  Replacing *replacing = g_new0 (Replacing, 1);
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *today = g_date_time_format (now, "%F");

  replacing->builder = fit_ui_file_load ("tidy/replace-product");
  dialog->data = replacing;
  dialog->free_data = replacing_free;
  gtk_box_append (dialog->body, get (dialog, "page"));
  fit_tidy_dialog_add_list_to (dialog, get (dialog, "page"), _ ("Values"), FIT_CHECK_ANY);
  gtk_editable_set_text (get (dialog, "date"), today);
  fit_tidy_dialog_follow (dialog, get (dialog, "date"), "changed");
  gtk_menu_button_set_create_popup_func (get (dialog, "calendar_button"), fill_calendar, dialog,
                                         NULL);
  fit_tidy_dialog_set_pages (dialog, fit_ui_file_get (dialog->builder, "content"),
                             get (dialog, "page"));
}

void
fit_tidy_replace_product (FitSession *session, const char *argument)
{
  static const FitTidyJob job = {
    .layout = FIT_TYPE_CHOICE_LAYOUT,
    .title = N_ ("Replace Product"),
    .confirm_label = N_ ("Re_place"),
    .is_ready = is_ready,
    .enter_last_page = enter_last_page,
    .work = replace,
    .prepare = fit_type_choice_prepare,
  };
  g_autoptr (GPtrArray) installed =
      fit_terminal_order_list_installed (fit_session_get_selection (session));
  g_autofree char *introduction = g_strdup_printf (
      fit_ngettext ("%u terminal gets a new unit. Its number, room, system and shape stay.",
                    "%u terminals get new units. Their numbers, rooms, systems and shapes stay.",
                    installed->len),
      installed->len);
  FitTidyDialog *dialog = fit_type_choice_new_dialog (session, &job, introduction, installed, TRUE);

  if (dialog == NULL)
    return;
  add_last_page (dialog);
  fit_type_choice_present (dialog, "");
}
