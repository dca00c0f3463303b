#include "app/requirements/fit-result-list.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "base/fit-text.h"

#define LIST_KEY "fit-result-list"
#define ROW_KEY "fit-result-row"
/* A specification with more failures than this starts closed. */
#define FEW_FAILURES 5

#define FIT_TYPE_RESULT_ITEM (fit_result_item_get_type ())
G_DECLARE_FINAL_TYPE (FitResultItem, fit_result_item, FIT, RESULT_ITEM, GObject)

struct _FitResultItem
{
  GObject parent_instance;

  guint index;
  const FitIdsResult *result;
  const FitIdsFailure *failure; /* NULL in the specification's own row */
  gboolean is_open;
};

G_DEFINE_FINAL_TYPE (FitResultItem, fit_result_item, G_TYPE_OBJECT)

static void
fit_result_item_class_init (FitResultItemClass *klass)
{
}

static void
fit_result_item_init (FitResultItem *self)
{
}

typedef struct
{
  GListStore *store;
  GPtrArray *results;
  GHashTable *toggled; /* from a result's index to whether the user left it open */
  FitFailureChosen on_chosen;
  gpointer user_data;
} List;

typedef struct
{
  GtkWidget *row;
  GtkImage *mark;
  GtkLabel *title;
  GtkLabel *text;
  GtkLabel *hints;
  GtkLabel *note;
  GtkImage *arrow;
} Row;

static void
list_free (gpointer data)
{
  List *self = data;

  g_object_unref (self->store);
  g_hash_table_unref (self->toggled);
  g_clear_pointer (&self->results, g_ptr_array_unref);
  g_free (self);
}

static void
set_up_row (GtkListItemFactory *factory, GtkListItem *item)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("requirements/requirement-row");
  Row *row = g_new (Row, 1);

  FIT_UI_FILE_BIND (builder, row, row);
  FIT_UI_FILE_BIND (builder, row, mark);
  FIT_UI_FILE_BIND (builder, row, title);
  FIT_UI_FILE_BIND (builder, row, text);
  FIT_UI_FILE_BIND (builder, row, hints);
  FIT_UI_FILE_BIND (builder, row, note);
  FIT_UI_FILE_BIND (builder, row, arrow);
  g_object_set_data_full (G_OBJECT (row->row), ROW_KEY, row, g_free);
  gtk_list_item_set_child (item, row->row);
}

static void
show_arrow (const Row *row, const FitResultItem *item)
{
  const char *icon = item->is_open ? "pan-up-symbolic" : "pan-down-symbolic";

  gtk_image_set_from_icon_name (row->arrow, item->failure != NULL ? "go-next-symbolic" : icon);
}

static void
show_note (const Row *row, const char *first, const char *second)
{
  g_autofree char *note = fit_facts_join (first, second, NULL);
  g_autofree char *printable = fit_text_printable_lines (note);

  fit_plain_text_show (row->note, printable);
}

static void
show_result (const Row *row, const FitIdsResult *result)
{
  g_autofree char *text =
      fit_facts_join (fit_ids_result_get_verdict (result), result->summary, NULL);
  g_autofree char *hints = fit_ids_result_dup_hints (result);
  const char *icon_if_met =
      result->is_idle ? "dialog-information-symbolic" : "object-select-symbolic";

  fit_plain_text_show_line (row->title, result->name);
  fit_plain_text_show (row->text, text);
  fit_plain_text_show (row->hints, hints);
  show_note (row, result->description, result->has_passed ? NULL : result->instructions);
  gtk_image_set_from_icon_name (row->mark,
                                result->has_passed ? icon_if_met : "dialog-error-symbolic");
  fit_style_set_class (row->mark, "success", result->has_passed && !result->is_idle);
  fit_style_set_class (row->mark, "error", !result->has_passed);
}

static void
show_failure (const Row *row, const FitIdsFailure *failure)
{
  g_autofree char *title = fit_ids_failure_dup_title (failure);

  fit_plain_text_show (row->title, title);
  fit_plain_text_show (row->text, failure->message);
  fit_plain_text_show (row->hints, NULL);
  /* Other elements can only be found, and mended, in the program that made the model. */
  if (failure->terminal_key == NULL)
    show_note (row, failure->entity, failure->global_id);
  else
    show_note (row, NULL, NULL);
  gtk_image_clear (row->mark);
}

static void
bind_row (GtkListItemFactory *factory, GtkListItem *list_item)
{
  FitResultItem *item = gtk_list_item_get_item (list_item);
  Row *row = g_object_get_data (G_OBJECT (gtk_list_item_get_child (list_item)), ROW_KEY);
  gboolean is_activatable =
      item->failure != NULL ? item->failure->terminal_key != NULL : item->result->failures->len > 0;
  g_autofree char *name = NULL;

  if (item->failure != NULL)
    show_failure (row, item->failure);
  else
    show_result (row, item->result);
  show_arrow (row, item);
  g_object_set_data (G_OBJECT (item), ROW_KEY, row);
  fit_style_set_class (row->title, "heading", item->failure == NULL);
  gtk_widget_set_margin_start (row->row, item->failure != NULL ? 28 : 12);
  gtk_widget_set_visible (GTK_WIDGET (row->arrow), is_activatable);
  gtk_list_item_set_activatable (list_item, is_activatable);

  name = g_strjoin (" · ", gtk_label_get_text (row->title), gtk_label_get_text (row->text), NULL);
  if (gtk_widget_get_parent (row->row) != NULL)
    {
      fit_accessible_set_name (gtk_widget_get_parent (row->row), name);
      fit_accessible_set_description (gtk_widget_get_parent (row->row),
                                      gtk_label_get_text (row->hints));
    }
}

static void
unbind_row (GtkListItemFactory *factory, GtkListItem *list_item)
{
  g_object_set_data (gtk_list_item_get_item (list_item), ROW_KEY, NULL);
}

static FitResultItem *
add_item (GPtrArray *items, const FitIdsResult *result, const FitIdsFailure *failure)
{
  FitResultItem *item = g_object_new (FIT_TYPE_RESULT_ITEM, NULL);

  item->result = result;
  item->failure = failure;
  g_ptr_array_add (items, item);
  return item;
}

static void
add_failures (GPtrArray *items, const FitResultItem *head)
{
  for (guint i = 0; head->is_open && i < head->result->failures->len; i++)
    add_item (items, head->result, head->result->failures->pdata[i]);
}

static void
on_activate (GtkListView *view, guint position, List *self)
{
  g_autoptr (FitResultItem) item = g_list_model_get_item (G_LIST_MODEL (self->store), position);
  g_autoptr (GPtrArray) items = g_ptr_array_new_with_free_func (g_object_unref);
  const Row *row = g_object_get_data (G_OBJECT (item), ROW_KEY);

  if (item->failure != NULL)
    {
      self->on_chosen (item->failure, self->user_data);
      return;
    }
  item->is_open = !item->is_open;
  g_hash_table_insert (self->toggled, GUINT_TO_POINTER (item->index),
                       GINT_TO_POINTER (item->is_open));
  if (row != NULL)
    show_arrow (row, item);
  add_failures (items, item);
  g_list_store_splice (self->store, position + 1, item->is_open ? 0 : item->result->failures->len,
                       items->pdata, items->len);
}

void
fit_result_list_set_up (GtkListView *view, FitFailureChosen on_chosen, gpointer user_data)
{
  List *self = g_new (List, 1);
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkNoSelection) selection = NULL;

  *self = (List){ g_list_store_new (FIT_TYPE_RESULT_ITEM), NULL, g_hash_table_new (NULL, NULL),
                  on_chosen, user_data };
  g_object_set_data_full (G_OBJECT (view), LIST_KEY, self, list_free);
  selection = gtk_no_selection_new (G_LIST_MODEL (g_object_ref (self->store)));
  g_signal_connect (factory, "setup", G_CALLBACK (set_up_row), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_row), NULL);
  g_signal_connect (factory, "unbind", G_CALLBACK (unbind_row), NULL);
  g_signal_connect (view, "activate", G_CALLBACK (on_activate), self);
  gtk_list_view_set_factory (view, factory);
  gtk_list_view_set_model (view, GTK_SELECTION_MODEL (selection));
}

void
fit_result_list_show (GtkListView *view, GPtrArray *results)
{
  List *self = g_object_get_data (G_OBJECT (view), LIST_KEY);
  G_GNUC_UNUSED g_autoptr (GPtrArray) old = self->results;
  g_autoptr (GPtrArray) items = g_ptr_array_new_with_free_func (g_object_unref);

  self->results = results != NULL ? g_ptr_array_ref (results) : NULL;
  if (results == NULL)
    g_hash_table_remove_all (self->toggled);
  for (guint i = 0; results != NULL && i < results->len; i++)
    {
      FitResultItem *head = add_item (items, results->pdata[i], NULL);
      gpointer is_open;

      head->index = i;
      head->is_open =
          g_hash_table_lookup_extended (self->toggled, GUINT_TO_POINTER (i), NULL, &is_open)
              ? is_open != NULL
              : head->result->failures->len <= FEW_FAILURES;
      add_failures (items, head);
    }
  g_list_store_splice (self->store, 0, g_list_model_get_n_items (G_LIST_MODEL (self->store)),
                       items->pdata, items->len);
}
