#include "app/findings/fit-finding-row.h"

#include "app/findings/fit-severity-mark.h"
#include "app/widgets/fit-labelling.h"
#include "app/widgets/fit-layout.h"
#include "base/fit-text.h"
#include "check/fit-fix.h"
#include "check/fit-rule-names.h"

struct _FitFindingRow
{
  GtkBox parent_instance;
  FitFindingItem *item;

  GtkImage *mark;
  GtkLabel *field;
  GtkLabel *place;
  GtkLabel *message;
  GtkButton *fix_button;
};

G_DEFINE_FINAL_TYPE (FitFindingRow, fit_finding_row, GTK_TYPE_BOX)

static void
show_line (GtkLabel *label, const char *text, GString *spoken)
{
  g_autofree char *printable = fit_text_printable (text);

  fit_show_text (label, printable);
  if (spoken != NULL)
    fit_append_fact (spoken, printable);
}

static void
show_fix (FitFindingRow *self, FitFix fix)
{
  gtk_widget_set_visible (GTK_WIDGET (self->fix_button), fix != FIT_FIX_NONE);
  if (fix == FIT_FIX_NONE)
    return;
  gtk_button_set_label (self->fix_button, fit_fix_get_label (fix));
  fit_name_button_by_label (self->fix_button);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->fix_button), fit_fix_get_description (fix));
}

static void
update (FitFindingRow *self)
{
  GtkWidget *list_row = gtk_widget_get_parent (GTK_WIDGET (self));
  g_autoptr (GString) place = g_string_new (NULL);
  g_autoptr (GString) name = g_string_new (NULL);
  const FitTerminal *terminal;
  const FitNote *note;

  if (self->item == NULL)
    return;
  terminal = fit_finding_item_get_terminal (self->item);
  note = fit_finding_item_get_note (self->item);
  fit_append_fact (place, fit_terminal_get_title (terminal));
  if (!terminal->is_gone && terminal->space != NULL)
    fit_append_fact (place, terminal->space->title);

  fit_show_severity (self->mark, note->severity);
  fit_append_fact (name, fit_severity_get_label (note->severity));
  show_line (self->field,
             *note->field_label != '\0' ? note->field_label : fit_rule_get_label (note->rule),
             name);
  show_line (self->place, place->str, name);
  show_line (self->message, note->message, NULL);
  show_fix (self, note->fix);
  if (list_row == NULL)
    return;
  fit_set_accessible_name (list_row, name->str);
  fit_set_accessible_description (list_row, gtk_label_get_text (self->message));
}

static void
on_fix_clicked (FitFindingRow *self)
{
  const FitNote *note = fit_finding_item_get_note (self->item);
  g_autofree char *target =
      fit_fix_make_target (fit_finding_item_get_terminal (self->item), note->rule, note->field_key);

  gtk_widget_activate_action (GTK_WIDGET (self), "win.fix", "s", target);
}

static void
fit_finding_row_finalize (GObject *object)
{
  g_clear_object (&FIT_FINDING_ROW (object)->item);
  G_OBJECT_CLASS (fit_finding_row_parent_class)->finalize (object);
}

static void
fit_finding_row_class_init (FitFindingRowClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_finding_row_finalize;
}

static void
fit_finding_row_init (FitFindingRow *self)
{
  g_autoptr (GtkBuilder) builder = fit_layout_apply (self, FIT_TYPE_FINDING_ROW, "finding-row");

  FIT_LAYOUT_BIND (builder, self, mark);
  FIT_LAYOUT_BIND (builder, self, field);
  FIT_LAYOUT_BIND (builder, self, place);
  FIT_LAYOUT_BIND (builder, self, message);
  FIT_LAYOUT_BIND (builder, self, fix_button);
  g_signal_connect_swapped (self->fix_button, "clicked", G_CALLBACK (on_fix_clicked), self);
}

GtkWidget *
fit_finding_row_new (FitFindingList *list)
{
  GtkWidget *self = g_object_new (FIT_TYPE_FINDING_ROW, NULL);

  g_signal_connect_object (list, "refreshed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  return self;
}

void
fit_finding_row_set_item (FitFindingRow *self, FitFindingItem *item)
{
  g_set_object (&self->item, item);
  update (self);
}

gboolean
fit_finding_row_focus_fix (FitFindingRow *self)
{
  GtkWidget *button = GTK_WIDGET (self->fix_button);

  return gtk_widget_get_visible (button) && !gtk_widget_is_focus (button) &&
         gtk_widget_grab_focus (button);
}
