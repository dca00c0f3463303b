#include "app/carry/fit-matches-dialog.h"

#include "app/dialogs/fit-dialog.h"
#include "app/tidy/fit-checklist.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "app/workarounds/fit-button-names.h"
#include "base/fit-facts.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"

#define WIDTH 560
#define HEIGHT 620
#define BATCH_SIZE 20

typedef struct
{
  FitQuestion *question;
  FitPairing *pairing;
  GPtrArray *pairs;
  GPtrArray *rows; /* Row, of the first pairs */
  gboolean is_showing;

  GtkWindow *frame;
  GtkListBox *list;
  GtkWidget *more;
  GtkLabel *count;
} Dialog;

typedef struct
{
  Dialog *dialog;
  FitPair *pair;

  GtkCheckButton *check;
  GtkLabel *after;
  GtkLabel *after_facts;
  GtkLabel *reason;
  FitChecklist *choices; /* while the user chooses */
} Row;

static void
dialog_free (gpointer data)
{
  Dialog *self = data;

  g_ptr_array_unref (self->rows);
  g_ptr_array_unref (self->pairs);
  fit_question_unref (self->question);
  g_free (self);
}

/* The objects are those of a tidy dialog. */
static GtkBuilder *
load_frame (const char *title, const char *confirm_label, const char *introduction)
{
  GtkBuilder *builder = fit_ui_file_load ("tidy/tidy-dialog");

  gtk_window_set_title (fit_ui_file_get (builder, "frame"), title);
  gtk_window_set_default_size (fit_ui_file_get (builder, "frame"), WIDTH, HEIGHT);
  gtk_button_set_label (fit_ui_file_get (builder, "confirm"), confirm_label);
  fit_button_names_take_label (fit_ui_file_get (builder, "confirm"));
  fit_plain_text_show (fit_ui_file_get (builder, "introduction"), introduction);
  return builder;
}

static void
show_row (Row *row)
{
  const FitPair *pair = row->pair;
  g_autofree char *reason = fit_pair_describe (pair);
  g_autofree char *name = NULL;
  g_autofree char *title = NULL;
  g_autofree char *facts = NULL;
  g_autofree char *description = NULL;

  if (pair->after != NULL)
    {
      name = fit_text_excerpt (fit_traits_get_title (pair->after));
      title = g_strconcat ("→ ", name, NULL);
      facts = fit_trait_table_describe (row->dialog->pairing->after, pair->after);
    }
  description = fit_facts_join (name, facts, reason);
  fit_plain_text_show (row->after, title);
  fit_plain_text_show (row->after_facts, facts);
  fit_plain_text_show (row->reason, reason);
  fit_style_set_class (GTK_WIDGET (row->reason), "warning", !pair->is_certain && !pair->is_taken);
  gtk_widget_set_sensitive (GTK_WIDGET (row->check), pair->after != NULL);
  gtk_check_button_set_active (row->check, pair->is_taken);
  fit_accessible_set_description (row->check, description);
}

/* All of them, as taking one may take its terminal from another. */
static void
show_rows (Dialog *self)
{
  g_autofree char *count = NULL;
  guint n_taken = 0;

  self->is_showing = TRUE;
  for (guint i = 0; i < self->rows->len; i++)
    show_row (self->rows->pdata[i]);
  self->is_showing = FALSE;
  for (guint i = 0; i < self->pairs->len; i++)
    n_taken += ((FitPair *) self->pairs->pdata[i])->is_taken;
  count = g_strdup_printf (fit_ngettext ("%u of %u selected", "%u of %u selected", n_taken),
                           n_taken, self->pairs->len);
  gtk_label_set_text (self->count, count);
}

static void
on_toggled (Row *row)
{
  if (row->dialog->is_showing)
    return;
  if (gtk_check_button_get_active (row->check))
    fit_pairing_take (row->dialog->pairing, row->pair);
  else
    row->pair->is_taken = FALSE;
  show_rows (row->dialog);
}

static void
on_chosen (Row *row, GtkWidget *confirm)
{
  g_autoptr (GPtrArray) checked = fit_checklist_list_checked (row->choices);

  fit_pairing_choose (row->dialog->pairing, row->pair, checked->pdata[0]);
  show_rows (row->dialog);
  gtk_window_destroy (GTK_WINDOW (gtk_widget_get_root (confirm)));
}

static void
on_choice_changed (FitChecklist *choices, GtkWidget *confirm)
{
  gtk_widget_set_sensitive (confirm, fit_checklist_count_checked (choices) > 0);
}

static void
choose (Row *row)
{
  const FitPairing *pairing = row->dialog->pairing;
  g_autoptr (GPtrArray) choices = fit_pairing_list_choices (pairing, row->pair);
  g_autofree char *name = fit_text_excerpt (fit_traits_get_title (row->pair->before));
  g_autofree char *question = g_strdup_printf (_ ("Which terminal of this model is “%s”?"), name);
  g_autoptr (GtkBuilder) builder = load_frame (_ ("Choose the Match"), _ ("C_hoose"), question);
  GtkWidget *confirm = fit_ui_file_get (builder, "confirm");

  row->choices = fit_checklist_new (_ ("Terminals"), FIT_CHECK_ONE);
  for (guint i = 0; i < choices->len; i++)
    {
      FitTraits *choice = choices->pdata[i];
      g_autofree char *facts = fit_trait_table_describe (pairing->after, choice);

      fit_checklist_add (row->choices, fit_traits_get_title (choice), facts,
                         choice == row->pair->after, choice);
    }
  fit_checklist_finish (row->choices);
  gtk_box_append (fit_ui_file_get (builder, "body"), GTK_WIDGET (row->choices));
  on_choice_changed (row->choices, confirm);
  g_signal_connect (row->choices, "changed", G_CALLBACK (on_choice_changed), confirm);
  g_signal_connect_swapped (confirm, "clicked", G_CALLBACK (on_chosen), row);
  fit_dialog_present (fit_ui_file_get (builder, "frame"), row->dialog->frame);
}

static void
add_row (Dialog *self, FitPair *pair)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("carry/match-row");
  g_autofree char *name = fit_text_excerpt (fit_traits_get_title (pair->before));
  g_autofree char *facts = fit_trait_table_describe (self->pairing->before, pair->before);
  GtkWidget *button = fit_ui_file_get (builder, "choose");
  Row *row = g_memdup2 (&(Row){ self, pair }, sizeof (Row));

  FIT_UI_FILE_BIND (builder, row, check);
  FIT_UI_FILE_BIND (builder, row, after);
  FIT_UI_FILE_BIND (builder, row, after_facts);
  FIT_UI_FILE_BIND (builder, row, reason);
  fit_plain_text_show (fit_ui_file_get (builder, "before"), name);
  fit_plain_text_show (fit_ui_file_get (builder, "before_facts"), facts);
  fit_accessible_set_name (fit_ui_file_get (builder, "row"), name);
  fit_accessible_set_name (row->check, name);
  fit_accessible_name_part (button, name, _ ("Choose the Match"));
  gtk_widget_set_visible (button, pair->followers == NULL);
  g_signal_connect_swapped (row->check, "toggled", G_CALLBACK (on_toggled), row);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (choose), row);
  gtk_list_box_append (self->list, fit_ui_file_get (builder, "row"));
  g_ptr_array_add (self->rows, row);
}

static void
add_batch (Dialog *self)
{
  for (guint i = 0; i < BATCH_SIZE && self->rows->len < self->pairs->len; i++)
    add_row (self, self->pairs->pdata[self->rows->len]);
  gtk_widget_set_visible (self->more, self->rows->len < self->pairs->len);
  show_rows (self);
}

static void
on_edge_reached (Dialog *self, GtkPositionType edge)
{
  if (edge == GTK_POS_BOTTOM)
    add_batch (self);
}

static void
on_confirmed (Dialog *self)
{
  g_autoptr (FitQuestion) question = fit_question_ref (self->question);

  gtk_window_destroy (self->frame);
  fit_question_answer (question, "match");
}

void
fit_matches_dialog_present (FitQuestion *question)
{
  g_autoptr (GtkBuilder) frame =
      load_frame (_ ("Match Terminals"), _ ("C_ontinue"), question->body);
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("carry/match-list");
  GtkWidget *confirm = fit_ui_file_get (frame, "confirm");
  Dialog *self = g_new (Dialog, 1);

  *self = (Dialog){ fit_question_ref (question), question->pairing,
                    fit_pairing_list_wanted (question->pairing),
                    g_ptr_array_new_with_free_func (g_free) };
  FIT_UI_FILE_BIND (frame, self, frame);
  FIT_UI_FILE_BIND (builder, self, list);
  FIT_UI_FILE_BIND (builder, self, more);
  FIT_UI_FILE_BIND (builder, self, count);
  g_object_set_data_full (G_OBJECT (self->frame), "fit-matches-dialog", self, dialog_free);
  gtk_box_append (fit_ui_file_get (frame, "body"), fit_ui_file_get (builder, "content"));
  add_batch (self);
  g_signal_connect_swapped (fit_ui_file_get (builder, "scroller"), "edge-reached",
                            G_CALLBACK (on_edge_reached), self);
  g_signal_connect_swapped (self->more, "clicked", G_CALLBACK (add_batch), self);
  g_signal_connect_swapped (confirm, "clicked", G_CALLBACK (on_confirmed), self);
  fit_dialog_present (self->frame, fit_dialog_get_parent (question->session));
  gtk_widget_grab_focus (confirm);
}
