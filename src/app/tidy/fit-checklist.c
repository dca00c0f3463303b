#include "app/tidy/fit-checklist.h"

#include <string.h>

#include "app/tidy/fit-check-row.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-stack-page.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-i18n.h"
#include "base/fit-signal.h"
#include "base/fit-text.h"

#define MIN_LINES_TO_SEARCH 7

struct _FitChecklist
{
  GtkBox parent_instance;

  GtkEditable *search;
  GtkStack *pages;
  GtkListView *list;
  GtkWidget *footer;
  GtkLabel *count;

  FitCheckMode mode;
  GPtrArray *items;
  GListStore *shown;
  GHashTable *bound; /* the GtkListItem that show an item */
  FitCheckItem *last_heading;
  guint n_lines;
  guint n_checked;
};

G_DEFINE_FINAL_TYPE (FitChecklist, fit_checklist, GTK_TYPE_BOX)

static guint changed_signal;

static void
recount (FitChecklist *self)
{
  g_autofree char *count = NULL;

  self->n_checked = 0;
  for (guint i = 0; i < self->items->len; i++)
    {
      FitCheckItem *item = self->items->pdata[i];

      item->n_shown = item->n_checked = 0;
      self->n_checked += item->is_checked;
      if (item->heading != NULL && item->is_shown)
        {
          item->heading->n_shown++;
          item->heading->n_checked += item->is_checked;
        }
    }
  /* Translators: how many lines of a list are ticked, and how many it has. */
  count = g_strdup_printf (fit_ngettext ("%u of %u selected", "%u of %u selected", self->n_checked),
                           self->n_checked, self->n_lines);
  gtk_label_set_text (self->count, count);
}

static void
show_states (FitChecklist *self)
{
  GHashTableIter iter;
  gpointer place;

  g_hash_table_iter_init (&iter, self->bound);
  while (g_hash_table_iter_next (&iter, &place, NULL))
    fit_check_row_show_state (FIT_CHECK_ROW (gtk_list_item_get_child (place)),
                              gtk_list_item_get_item (place));
}

static void
announce_change (FitChecklist *self)
{
  recount (self);
  show_states (self);
  g_signal_emit (self, changed_signal, 0);
}

static gboolean
matches (FitCheckItem *item, char **words)
{
  if (*words != NULL && item->folded == NULL)
    {
      g_autofree char *text = g_strjoin (" ", item->heading != NULL ? item->heading->title : "",
                                         item->title, item->detail, NULL);

      item->folded = fit_text_fold (text);
    }
  for (; *words != NULL; words++)
    if (strstr (item->folded, *words) == NULL)
      return FALSE;
  return TRUE;
}

static void
filter (FitChecklist *self)
{
  g_autofree char *query = fit_text_fold (gtk_editable_get_text (self->search));
  g_auto (GStrv) words = g_strsplit (query, " ", -1);
  g_autoptr (GPtrArray) shown = g_ptr_array_new ();

  for (guint i = 0; i < self->items->len; i++)
    {
      FitCheckItem *item = self->items->pdata[i];

      item->is_shown = item->data != NULL && matches (item, words);
    }
  recount (self);
  for (guint i = 0; i < self->items->len; i++)
    {
      FitCheckItem *item = self->items->pdata[i];

      if (item->is_shown || item->n_shown > 0)
        g_ptr_array_add (shown, item);
    }
  g_list_store_splice (self->shown, 0, g_list_model_get_n_items (G_LIST_MODEL (self->shown)),
                       shown->pdata, shown->len);
  show_states (self);
  fit_stack_page_show (self->pages, shown->len > 0 ? "list" : "nothing");
}

/* A NULL @heading stands for all. */
static void
check_shown (FitChecklist *self, const FitCheckItem *heading, gboolean is_checked)
{
  for (guint i = 0; i < self->items->len; i++)
    {
      FitCheckItem *item = self->items->pdata[i];

      if (item->is_shown && (heading == NULL || item->heading == heading))
        item->is_checked = is_checked;
    }
}

static void
on_activate (FitChecklist *self, guint position)
{
  g_autoptr (FitCheckItem) item = g_list_model_get_item (G_LIST_MODEL (self->shown), position);

  if (self->mode == FIT_CHECK_ANY && item->data == NULL)
    check_shown (self, item, item->n_checked < item->n_shown);
  else if (self->mode == FIT_CHECK_ANY)
    item->is_checked = !item->is_checked;
  else if (item->data != NULL)
    for (guint i = 0; i < self->items->len; i++)
      {
        FitCheckItem *other = self->items->pdata[i];

        if (self->mode == FIT_CHECK_ONE || other->heading == item->heading)
          other->is_checked = other == item;
      }
  announce_change (self);
}

static void
check_all_or_none (GtkWidget *widget, const char *action, GVariant *parameter)
{
  check_shown (FIT_CHECKLIST (widget), NULL, g_str_equal (action, "checklist.all"));
  announce_change (FIT_CHECKLIST (widget));
}

/* In a list, the space bar would select the row rather than tick it. */
static gboolean
on_key (FitChecklist *self, guint key)
{
  GtkWidget *row = gtk_widget_get_focus_child (GTK_WIDGET (self->list));

  return key == GDK_KEY_space && row != NULL && gtk_widget_activate (row);
}

/* The entry would keep Escape from the dialog. */
static void
on_stop_search (FitChecklist *self)
{
  if (*gtk_editable_get_text (self->search) != '\0')
    gtk_editable_set_text (self->search, "");
  else
    gtk_widget_activate_action (GTK_WIDGET (self), "window.close", NULL);
}

static void
on_setup (FitChecklist *self, GtkListItem *place)
{
  gtk_list_item_set_child (place, GTK_WIDGET (fit_check_row_new (self->mode != FIT_CHECK_ANY)));
}

static void
on_bind (FitChecklist *self, GtkListItem *place)
{
  const FitCheckItem *item = gtk_list_item_get_item (place);

  gtk_list_item_set_activatable (place, item->data != NULL || self->mode == FIT_CHECK_ANY);
  fit_check_row_show (FIT_CHECK_ROW (gtk_list_item_get_child (place)), item);
  g_hash_table_add (self->bound, place);
}

static void
on_unbind (FitChecklist *self, GtkListItem *place)
{
  g_hash_table_remove (self->bound, place);
}

static void
fit_checklist_finalize (GObject *object)
{
  FitChecklist *self = FIT_CHECKLIST (object);

  g_hash_table_unref (self->bound);
  g_object_unref (self->shown);
  g_ptr_array_unref (self->items);
  G_OBJECT_CLASS (fit_checklist_parent_class)->finalize (object);
}

static void
fit_checklist_class_init (FitChecklistClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = fit_checklist_finalize;
  gtk_widget_class_install_action (widget_class, "checklist.all", NULL, check_all_or_none);
  gtk_widget_class_install_action (widget_class, "checklist.none", NULL, check_all_or_none);
  changed_signal = g_signal_new ("changed", FIT_TYPE_CHECKLIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
fit_checklist_init (FitChecklist *self)
{
  self->items = g_ptr_array_new_with_free_func (g_object_unref);
  self->shown = g_list_store_new (FIT_TYPE_CHECK_ITEM);
  self->bound = g_hash_table_new (NULL, NULL);
}

FitChecklist *
fit_checklist_new (const char *name, FitCheckMode mode)
{
  FitChecklist *self = g_object_new (FIT_TYPE_CHECKLIST, NULL);
  g_autoptr (GtkBuilder) builder = fit_ui_file_apply (self, FIT_TYPE_CHECKLIST, "tidy/checklist");
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkNoSelection) model =
      gtk_no_selection_new (G_LIST_MODEL (g_object_ref (self->shown)));

  self->mode = mode;
  FIT_UI_FILE_BIND (builder, self, search);
  FIT_UI_FILE_BIND (builder, self, pages);
  FIT_UI_FILE_BIND (builder, self, list);
  FIT_UI_FILE_BIND (builder, self, footer);
  FIT_UI_FILE_BIND (builder, self, count);
  fit_signal_follow (self, factory, "setup", G_CALLBACK (on_setup));
  fit_signal_follow (self, factory, "bind", G_CALLBACK (on_bind));
  fit_signal_follow (self, factory, "unbind", G_CALLBACK (on_unbind));
  fit_signal_follow (self, self->list, "activate", G_CALLBACK (on_activate));
  fit_signal_follow (self, self->search, "search-changed", G_CALLBACK (filter));
  fit_signal_follow (self, self->search, "stop-search", G_CALLBACK (on_stop_search));
  fit_signal_follow (self, fit_ui_file_get (builder, "keys"), "key-pressed", G_CALLBACK (on_key));
  gtk_list_view_set_factory (self->list, factory);
  gtk_list_view_set_model (self->list, GTK_SELECTION_MODEL (model));
  fit_accessible_set_name (self->list, name);
  return self;
}

static FitCheckItem *
add_item (FitChecklist *self, const char *title, const char *detail)
{
  FitCheckItem *item = g_object_new (FIT_TYPE_CHECK_ITEM, NULL);

  item->title = fit_text_printable (title);
  item->detail = fit_text_printable (detail != NULL ? detail : "");
  g_ptr_array_add (self->items, item);
  return item;
}

void
fit_checklist_add_heading (FitChecklist *self, const char *title, const char *detail)
{
  self->last_heading = add_item (self, title, detail);
}

void
fit_checklist_add (FitChecklist *self, const char *title, const char *detail, gboolean is_checked,
                   gpointer data)
{
  FitCheckItem *item = add_item (self, title, detail);

  item->heading = self->last_heading;
  item->is_checked = is_checked;
  item->data = data;
  self->n_lines++;
}

void
fit_checklist_clear (FitChecklist *self)
{
  g_list_store_remove_all (self->shown);
  g_ptr_array_set_size (self->items, 0);
  self->last_heading = NULL;
  self->n_lines = 0;
}

void
fit_checklist_finish (FitChecklist *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self->search), self->n_lines >= MIN_LINES_TO_SEARCH);
  gtk_widget_set_visible (self->footer, self->mode == FIT_CHECK_ANY);
  filter (self);
}

guint
fit_checklist_count_lines (FitChecklist *self)
{
  return self->n_lines;
}

guint
fit_checklist_count_checked (FitChecklist *self)
{
  return self->n_checked;
}

GPtrArray *
fit_checklist_list_checked (FitChecklist *self)
{
  GPtrArray *checked = g_ptr_array_new ();

  for (guint i = 0; i < self->items->len; i++)
    {
      const FitCheckItem *item = self->items->pdata[i];

      if (item->is_checked)
        g_ptr_array_add (checked, item->data);
    }
  return checked;
}
