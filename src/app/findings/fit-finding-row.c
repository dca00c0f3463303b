#include "app/findings/fit-finding-row.h"

#include "app/findings/fit-severity-mark.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-lazy-row.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-tooltip.h"
#include "app/widgets/fit-ui-file.h"
#include "app/workarounds/fit-button-names.h"
#include "base/fit-facts.h"
#include "base/fit-text.h"
#include "check/fit-fix.h"
#include "check/rules/fit-rule.h"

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
show_fix (FitFindingRow *self, FitFix fix)
{
  gtk_widget_set_visible (GTK_WIDGET (self->fix_button), fix != FIT_FIX_NONE);
  if (fix == FIT_FIX_NONE)
    return;
  gtk_button_set_label (self->fix_button, fit_fix_get_label (fix));
  fit_button_names_take_label (self->fix_button);
  fit_tooltip_set (self->fix_button, fit_fix_get_description (fix));
}

static const char *
get_heading (const FitNote *note)
{
  return *note->field_label != '\0' ? note->field_label : fit_rule_get_label (note->rule);
}

static char *
describe_place (FitFindingItem *item)
{
  const FitTerminal *terminal = fit_finding_item_get_terminal (item);

  return fit_facts_join (fit_terminal_get_title (terminal),
                         terminal->is_gone ? NULL : fit_terminal_get_room_title (terminal), NULL);
}

static void
update (FitFindingRow *self)
{
  const FitNote *note = fit_finding_item_get_note (self->item);
  g_autofree char *place = describe_place (self->item);

  fit_severity_mark_show (self->mark, note->severity);
  fit_plain_text_show_line (self->field, get_heading (note));
  fit_plain_text_show_line (self->place, place);
  fit_plain_text_show_line (self->message, note->message);
  show_fix (self, note->fix);
}

/* A screen reader can reach a line before it is in view. */
static guint
announce_row (GtkListItem *list_item, gpointer data)
{
  GtkWidget *list_row = gtk_widget_get_parent (gtk_list_item_get_child (list_item));
  const FitNote *note = fit_finding_item_get_note (gtk_list_item_get_item (list_item));
  g_autofree char *place = describe_place (gtk_list_item_get_item (list_item));
  g_autofree char *message = fit_text_printable (note->message);
  g_autofree char *facts =
      fit_facts_join (fit_severity_get_label (note->severity), get_heading (note), place);
  g_autofree char *name = fit_text_printable (facts);

  if (list_row != NULL)
    {
      fit_accessible_set_name (list_row, name);
      fit_accessible_set_description (list_row, message);
    }
  return note->fix != FIT_FIX_NONE;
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
  g_autoptr (GtkBuilder) builder =
      fit_ui_file_apply (self, FIT_TYPE_FINDING_ROW, "findings/finding-row");

  FIT_UI_FILE_BIND (builder, self, mark);
  FIT_UI_FILE_BIND (builder, self, field);
  FIT_UI_FILE_BIND (builder, self, place);
  FIT_UI_FILE_BIND (builder, self, message);
  FIT_UI_FILE_BIND (builder, self, fix_button);
  g_signal_connect_swapped (self->fix_button, "clicked", G_CALLBACK (on_fix_clicked), self);
}

static GtkWidget *
make_row (gpointer data)
{
  return g_object_ref_sink (g_object_new (FIT_TYPE_FINDING_ROW, NULL));
}

static void
fill_row (GtkWidget *row, GtkListItem *list_item, gpointer data)
{
  g_set_object (&FIT_FINDING_ROW (row)->item, gtk_list_item_get_item (list_item));
  update (FIT_FINDING_ROW (row));
}

void
fit_finding_rows_set_up (GtkListView *list, FitFindingList *findings)
{
  static const FitRowMaker maker = { make_row, fill_row, announce_row };

  fit_lazy_rows_set_up (list, &maker, NULL, NULL);
  g_signal_connect_object (findings, "refreshed", G_CALLBACK (fit_lazy_rows_refresh), list,
                           G_CONNECT_SWAPPED);
}
