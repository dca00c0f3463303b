#include "app/carry/fit-change-list.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"
#include "model/changes/fit-change-text.h"

#define BATCH_SIZE 20
#define COMFORTABLE_WIDTH 500
#define ROOM_AROUND 120

typedef enum
{
  PART_CHOICES,
  PART_LOSSES,
  PART_CHANGES,
  N_PARTS,
} Part;

typedef struct
{
  Part part;
  const FitChange *change;
  const FitConflict *conflict; /* NULL among the changes */
  GtkToggleButton *ours;       /* these two once the row of a choice is built */
  GtkToggleButton *theirs;
} Item;

struct _FitChangeList
{
  AdwBin parent_instance;

  GtkBox *rows;
  GtkWidget *more;

  GPtrArray *conflicts;
  FitDocument *trial;
  FitUnitSystem units;
  GArray *items;
  guint sizes[N_PARTS];
  guint n_built;
  gboolean unbuilt_keep_theirs;
};

G_DEFINE_FINAL_TYPE (FitChangeList, fit_change_list, ADW_TYPE_BIN)

/* Installed terminals often share a name, and then the room tells them apart. */
static char *
make_title (FitChangeList *self, const FitChange *change)
{
  const FitTerminal *terminal =
      self->trial != NULL ? fit_document_lookup (self->trial, change->terminal) : NULL;
  g_autofree char *name = fit_text_excerpt (fit_change_get_terminal_title (change));
  g_autofree char *room = terminal != NULL && fit_terminal_get_room (terminal) != NULL
                              ? fit_text_excerpt (fit_terminal_get_room_title (terminal))
                              : NULL;
  g_autofree char *field = fit_text_excerpt (fit_change_get_label (change));

  return fit_facts_join (name, room, field);
}

static GtkToggleButton *
show_side (GtkBuilder *builder, const char *id, const char *title, const char *side,
           const char *value)
{
  GtkToggleButton *button = fit_ui_file_get (builder, id);
  g_autofree char *label_id = g_strconcat (id, "_value", NULL);
  g_autofree char *shown = fit_text_excerpt (value);

  gtk_label_set_text (fit_ui_file_get (builder, label_id), shown);
  fit_accessible_name_part (button, title, side);
  fit_accessible_set_description (button, shown);
  return button;
}

static char *
explain (FitChangeList *self, const Item *item)
{
  g_autofree char *text = NULL;

  if (item->conflict == NULL)
    {
      text = fit_change_describe (item->change, self->trial, self->units);
      return fit_text_printable (text);
    }
  text = fit_conflict_describe_values (item->conflict, TRUE);
  return g_strjoin ("\n", text, item->conflict->message, NULL);
}

static void
add_row (FitChangeList *self, Item *item)
{
  gboolean is_choice = item->part == PART_CHOICES;
  g_autoptr (GtkBuilder) builder =
      fit_ui_file_load (is_choice ? "carry/conflict-row" : "carry/change-row");
  g_autofree char *title = make_title (self, item->change);
  g_autofree char *detail = is_choice ? NULL : explain (self, item);

  gtk_label_set_text (fit_ui_file_get (builder, "title"), title);
  if (is_choice)
    {
      item->ours = show_side (builder, "ours", title, _ ("Your value"), item->conflict->ours);
      item->theirs =
          show_side (builder, "theirs", title, _ ("The file’s value"), item->conflict->theirs);
      gtk_toggle_button_set_active (self->unbuilt_keep_theirs ? item->theirs : item->ours, TRUE);
    }
  else
    gtk_label_set_text (fit_ui_file_get (builder, "detail"), detail);
  gtk_box_append (self->rows, fit_ui_file_get (builder, "row"));
}

static void
keep_all (FitChangeList *self, gboolean keeps_theirs)
{
  self->unbuilt_keep_theirs = keeps_theirs;
  for (guint i = 0; i < MIN (self->n_built, self->sizes[PART_CHOICES]); i++)
    {
      const Item *item = &g_array_index (self->items, Item, i);

      gtk_toggle_button_set_active (keeps_theirs ? item->theirs : item->ours, TRUE);
    }
}

static void
keep_all_ours (FitChangeList *self)
{
  keep_all (self, FALSE);
}

static void
keep_all_theirs (FitChangeList *self)
{
  keep_all (self, TRUE);
}

static char *
describe_part (Part part, guint size)
{
  if (part == PART_CHOICES)
    return g_strdup_printf (fit_ngettext ("%u value was changed in the file too",
                                          "%u values were changed in the file too", size),
                            size);
  if (part == PART_LOSSES)
    return g_strdup_printf (
        fit_ngettext ("%u change cannot be made", "%u changes cannot be made", size), size);
  return g_strdup_printf (fit_ngettext ("%u change is ready", "%u changes are ready", size), size);
}

static void
add_heading (FitChangeList *self, Part part)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("carry/change-heading");
  g_autofree char *text = describe_part (part, self->sizes[part]);
  GtkButton *ours = fit_ui_file_get (builder, "all_ours");
  GtkButton *theirs = fit_ui_file_get (builder, "all_theirs");

  gtk_label_set_text (fit_ui_file_get (builder, "title"), text);
  gtk_widget_set_visible (fit_ui_file_get (builder, "buttons"),
                          part == PART_CHOICES && self->sizes[part] > 1);
  g_signal_connect_object (ours, "clicked", G_CALLBACK (keep_all_ours), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (theirs, "clicked", G_CALLBACK (keep_all_theirs), self,
                           G_CONNECT_SWAPPED);
  gtk_box_append (self->rows, fit_ui_file_get (builder, "heading"));
}

static void
build_batch (FitChangeList *self)
{
  guint end = MIN (self->n_built + BATCH_SIZE, self->items->len);

  for (; self->n_built < end; self->n_built++)
    {
      Item *item = &g_array_index (self->items, Item, self->n_built);

      if (self->n_built == 0 || item[-1].part != item->part)
        add_heading (self, item->part);
      add_row (self, item);
    }
  gtk_widget_set_visible (self->more, self->n_built < self->items->len);
}

static void
on_edge_reached (FitChangeList *self, GtkPositionType edge)
{
  if (edge == GTK_POS_BOTTOM)
    build_batch (self);
}

static void
fit_change_list_finalize (GObject *object)
{
  FitChangeList *self = FIT_CHANGE_LIST (object);

  g_array_unref (self->items);
  g_clear_object (&self->trial);
  g_ptr_array_unref (self->conflicts);

  G_OBJECT_CLASS (fit_change_list_parent_class)->finalize (object);
}

static void
fit_change_list_class_init (FitChangeListClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_change_list_finalize;
}

static void
fit_change_list_init (FitChangeList *self)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("carry/change-list");
  GtkWidget *scroller = fit_ui_file_get (builder, "scroller");

  FIT_UI_FILE_BIND (builder, self, rows);
  FIT_UI_FILE_BIND (builder, self, more);
  self->items = g_array_new (FALSE, FALSE, sizeof (Item));
  adw_bin_set_child (ADW_BIN (self), scroller);
  g_signal_connect_object (scroller, "edge-reached", G_CALLBACK (on_edge_reached), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->more, "clicked", G_CALLBACK (build_batch), self,
                           G_CONNECT_SWAPPED);
}

static void
add_item (FitChangeList *self, Item item)
{
  g_array_append_val (self->items, item);
  self->sizes[item.part]++;
}

FitChangeList *
fit_change_list_new (GPtrArray *conflicts, FitDocument *trial, FitUnitSystem units)
{
  FitChangeList *self = g_object_new (FIT_TYPE_CHANGE_LIST, NULL);

  self->conflicts = g_ptr_array_ref (conflicts);
  self->units = units;
  g_set_object (&self->trial, trial);
  for (Part part = PART_CHOICES; part <= PART_LOSSES; part++)
    for (guint i = 0; i < conflicts->len; i++)
      {
        const FitConflict *conflict = conflicts->pdata[i];

        if ((conflict->kind == FIT_CONFLICT_CHANGED) == (part == PART_CHOICES))
          add_item (self, (Item){ part, conflict->change, conflict });
      }
  for (const GList *link =
           trial != NULL ? fit_change_set_list (fit_document_get_unsaved_changes (trial)) : NULL;
       link != NULL; link = link->next)
    add_item (self, (Item){ PART_CHANGES, link->data });
  build_batch (self);
  return self;
}

/* A message dialog is otherwise only as wide as its buttons. */
void
fit_change_list_place (FitChangeList *self, AdwMessageDialog *dialog, GtkWindow *parent)
{
  int room = parent != NULL ? gtk_widget_get_width (GTK_WIDGET (parent)) - ROOM_AROUND : -1;

  gtk_widget_set_size_request (GTK_WIDGET (self), CLAMP (room, -1, COMFORTABLE_WIDTH), -1);
  adw_message_dialog_set_extra_child (dialog, GTK_WIDGET (self));
}

FitChangeSet *
fit_change_list_dup_winners (FitChangeList *self)
{
  FitChangeSet *winners = fit_change_set_new ();

  for (guint i = 0; i < self->sizes[PART_CHOICES]; i++)
    {
      const Item *item = &g_array_index (self->items, Item, i);

      if (item->ours != NULL ? gtk_toggle_button_get_active (item->ours)
                             : !self->unbuilt_keep_theirs)
        fit_change_set_add (winners, fit_change_copy (item->change));
    }
  return winners;
}
