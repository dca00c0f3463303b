/* Numbering the selected terminals by a pattern. */

#include "app/tidy/fit-preview-list.h"
#include "app/tidy/fit-tidy-dialog.h"
#include "app/tidy/fit-tidy.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-drop-down.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "geometry/shapes/fit-room-finder.h"
#include "model/document/fit-terminal-order.h"
#include "model/edit/fit-numbering.h"

#define FIELD_CHARACTERS 20
/* On the session: most number one kind after another, by much the same pattern. */
#define LAST_PATTERN "fit-last-pattern"

static gpointer
get (FitTidyDialog *dialog, const char *id)
{
  return fit_ui_file_get (dialog->builder, id);
}

static FitPreviewLine
describe_line (gpointer data, guint index)
{
  const FitNumbering *numbering = data;
  const FitNumbered *numbered = numbering->terminals->pdata[index];
  const char *present = numbered->present[numbering->field];
  FitPreviewLine line = { .detail = fit_facts_join (numbered->location, numbered->title, NULL) };

  if (numbered->number != NULL)
    line.title = g_strdup (numbered->number);
  else
    /* Translators: the number that a terminal has, and keeps. */
    line.title = present != NULL ? g_strdup_printf (_ ("%s (unchanged)"), present) : g_strdup ("—");
  if (numbered->number != NULL && present != NULL)
    line.warning = g_strdup_printf (_ ("Replaces “%s”"), present);
  return line;
}

static char *
summarize (const FitNumbering *numbering)
{
  GString *line = g_string_new (NULL);
  guint n = numbering->n_changed;

  if (n == 0)
    fit_facts_append (line, _ ("All have their numbers already."));
  else
    fit_facts_append_printf (
        line, fit_ngettext ("%u terminal gets a number", "%u terminals get a number", n), n);
  n = numbering->n_replaced;
  if (n > 0)
    fit_facts_append_printf (
        line, fit_ngettext ("%u existing value is replaced", "%u existing values are replaced", n),
        n);
  return g_string_free (line, FALSE);
}

/* It makes the plan, and shows it. */
static gboolean
is_ready (FitTidyDialog *dialog)
{
  FitNumbering *numbering = dialog->data;
  GtkEditable *pattern = get (dialog, "pattern");
  g_autoptr (GError) error = NULL;
  g_autofree char *summary = NULL;

  if (fit_numbering_plan (numbering, gtk_editable_get_text (pattern),
                          gtk_drop_down_get_selected (get (dialog, "field")),
                          gtk_check_button_get_active (get (dialog, "keep")), &error))
    {
      summary = summarize (numbering);
      fit_preview_list_show (dialog->preview, numbering->terminals->len, summary);
    }
  else
    fit_preview_list_refuse (dialog->preview, numbering->terminals->len, error->message);
  fit_accessible_set_standing (pattern, error != NULL ? error->message : summary, error != NULL);
  fit_style_set_class (pattern, "error", error != NULL);
  gtk_widget_set_visible (get (dialog, "tag_note"),
                          numbering->field == FIT_NUMBER_TAG && numbering->n_replaced > 0);
  return numbering->n_changed > 0;
}

static gboolean
number (FitTask *task, GError **error)
{
  const FitNumbering *numbering = ((FitTidyDialog *) task->data)->data;

  task->message = fit_numbering_describe_done (numbering);
  return fit_numbering_apply (numbering, task->document, task->cancellable, error);
}

static void
prepare (FitTidyDialog *dialog, FitTask *task)
{
  task->size = ((FitNumbering *) dialog->data)->n_changed;
  g_object_set_data_full (G_OBJECT (dialog->session), LAST_PATTERN,
                          g_strdup (gtk_editable_get_text (get (dialog, "pattern"))), g_free);
}

/* At the cursor. The whole pattern is selected after a Tab through it, and must not be lost. */
static void
on_insert (GtkWidget *button, GtkEditable *pattern)
{
  int position = gtk_editable_get_position (pattern);

  gtk_editable_insert_text (pattern, g_object_get_data (G_OBJECT (button), "text"), -1, &position);
  gtk_entry_grab_focus_without_selecting (GTK_ENTRY (pattern));
  gtk_editable_set_position (pattern, position);
}

/* Takes @text. */
static void
add_button (FitTidyDialog *dialog, const char *label, char *text)
{
  GtkWidget *button = gtk_button_new_with_label (label);
  /* Translators: a button's tooltip. %s is a placeholder, such as {Storey}. */
  g_autofree char *tooltip = g_strdup_printf (_ ("Insert %s"), text);

  gtk_widget_set_tooltip_text (button, tooltip);
  gtk_widget_set_focus_on_click (button, FALSE);
  g_object_set_data_full (G_OBJECT (button), "text", text, g_free);
  g_signal_connect (button, "clicked", G_CALLBACK (on_insert), get (dialog, "pattern"));
  gtk_flow_box_append (get (dialog, "buttons"), button);
  gtk_widget_set_focusable (gtk_widget_get_parent (button), FALSE);
}

/* One that works: by the storey, if all have one. */
static char *
suggest_pattern (const FitNumbering *numbering)
{
  g_autofree char *storey = fit_placeholder_dup_text (FIT_PLACEHOLDER_STOREY);

  for (guint i = 0; i < numbering->terminals->len; i++)
    if (((FitNumbered *) numbering->terminals->pdata[i])->texts[FIT_PLACEHOLDER_STOREY] == NULL)
      return g_strdup (FIT_PATTERN_COUNTER);
  return g_strconcat (storey, "-", FIT_PATTERN_COUNTER, NULL);
}

static void
show_dialog (FitSession *session, FitTask *task)
{
  static const FitTidyJob job = {
    .layout = "tidy/number",
    .title = N_ ("Number Terminals"),
    .confirm_label = N_ ("_Number"),
    .is_ready = is_ready,
    .work = number,
    .prepare = prepare,
  };
  FitNumbering *numbering = g_steal_pointer (&task->data);
  FitTidyDialog *dialog = fit_tidy_dialog_new (session, &job, NULL);
  const char *last = g_object_get_data (G_OBJECT (session), LAST_PATTERN);
  g_autofree char *suggested = suggest_pattern (numbering);
  GtkEditable *pattern = get (dialog, "pattern");

  dialog->data = numbering;
  dialog->free_data = task->free_data;
  for (FitPlaceholder i = 0; i < FIT_N_PLACEHOLDERS; i++)
    add_button (dialog, fit_placeholder_get_label (i), fit_placeholder_dup_text (i));
  add_button (dialog, _ ("Counter"), g_strdup (FIT_PATTERN_COUNTER));
  for (FitNumberField i = 0; i < FIT_N_NUMBER_FIELDS; i++)
    gtk_string_list_append (get (dialog, "fields"), numbering->labels[i]);
  fit_drop_down_limit_width (get (dialog, "field"), FIELD_CHARACTERS);
  fit_accessible_name_drop_down (get (dialog, "field"), _ ("Field"));
  gtk_editable_set_text (pattern, last != NULL ? last : suggested);
  fit_tidy_dialog_add_preview (dialog, NULL, describe_line, numbering);

  fit_tidy_dialog_follow (dialog, pattern, "changed");
  fit_tidy_dialog_follow (dialog, get (dialog, "field"), "notify::selected");
  fit_tidy_dialog_follow (dialog, get (dialog, "keep"), "toggled");
  fit_tidy_dialog_present (dialog, GTK_WIDGET (pattern));
  /* What is typed first is mostly a prefix. */
  gtk_editable_set_position (pattern, 0);
}

static gboolean
read_terminals (FitTask *task, GError **error)
{
  g_autoptr (GPtrArray) installed = fit_terminal_order_list_installed (task->terminals);

  fit_room_finder_run_for (task->document, installed, task->cancellable);
  task->data = fit_numbering_new (task->document, installed, task->cancellable, error);
  return task->data != NULL;
}

void
fit_tidy_number (FitSession *session, const char *argument)
{
  /* Rooms are found from the shapes, which takes a thread however few the terminals are. */
  fit_tidy_dialog_read (session, (FitTask){ .work = read_terminals,
                                            .done = show_dialog,
                                            .terminals = fit_session_get_selection (session),
                                            .size = G_MAXUINT,
                                            .names_rooms = TRUE,
                                            .free_data = (GDestroyNotify) fit_numbering_free });
}
