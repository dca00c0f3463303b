#include "model/search/fit-other-list.h"

#include <string.h>

#include "base/fit-facts.h"
#include "base/fit-i18n.h"
#include "base/fit-job.h"
#include "base/fit-signal.h"
#include "base/fit-text.h"
#include "model/document/fit-likeness.h"
#include "model/document/fit-terminal-order.h"

#define MAX_ROOMS_TO_NAME 3
#define ELEMENTS_PER_LOOK_AT_CLOCK 64

typedef struct
{
  GPtrArray *elements;
  const char *sort_key;
  gboolean is_found;
} Product;

typedef struct
{
  Product *product;
  FitTerminal *element;
} Line;

struct _FitOtherList
{
  GObject parent_instance;
  FitDocument *document;
  GPtrArray *products;
  gboolean is_sorted;
  GArray *lines;
  GStrv words;
  /* By FitTerminal, so that they outlast an adoption. */
  GHashTable *sort_keys;
  GHashTable *texts;
  GHashTable *expanded; /* the first elements of products */

  FitJob *job;
  guint next_product;
  guint next_element;
};

static void list_model_init (GListModelInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (FitOtherList, fit_other_list, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

static guint refreshed_signal;

static void
product_free (gpointer data)
{
  g_ptr_array_unref (((Product *) data)->elements);
  g_free (data);
}

static const char *
get_sort_key (FitOtherList *self, FitTerminal *element)
{
  char *key = g_hash_table_lookup (self->sort_keys, element);
  g_autofree char *name = NULL;

  if (key != NULL)
    return key;
  name = fit_terminal_dup_type_name (element);
  key = fit_text_sort_key (name);
  g_hash_table_insert (self->sort_keys, element, key);
  return key;
}

static const char *
get_text (FitOtherList *self, FitTerminal *element)
{
  const FitTerminal *type = element->generic_type;
  char *folded = g_hash_table_lookup (self->texts, element);
  g_autofree char *location = NULL;
  g_autoptr (GString) text = NULL;

  if (folded != NULL)
    return folded;
  location = fit_terminal_dup_location (element);
  text = g_string_new (location);
  fit_facts_append (text, element->name);
  fit_facts_append (text, element->description);
  fit_facts_append (text, element->tag);
  fit_facts_append (text, element->global_id);
  fit_facts_append (text, type != NULL ? type->name : NULL);
  fit_facts_append (text, type != NULL ? type->description : NULL);
  folded = fit_text_fold (text->str);
  g_hash_table_insert (self->texts, element, folded);
  return folded;
}

static gboolean
has_words (FitOtherList *self, FitTerminal *element)
{
  for (char **word = self->words; *word != NULL; word++)
    if (**word != '\0' && strstr (get_text (self, element), *word) == NULL)
      return FALSE;
  return TRUE;
}

static gboolean
work (gpointer list, gint64 deadline)
{
  FitOtherList *self = list;

  for (guint count = 1; self->next_product < self->products->len; count++)
    {
      Product *product = self->products->pdata[self->next_product];

      if (count % ELEMENTS_PER_LOOK_AT_CLOCK == 0 && g_get_monotonic_time () >= deadline)
        return TRUE;
      if (product->sort_key == NULL)
        product->sort_key = get_sort_key (self, product->elements->pdata[0]);
      product->is_found = has_words (self, product->elements->pdata[self->next_element++]);
      if (product->is_found || self->next_element == product->elements->len)
        {
          self->next_product++;
          self->next_element = 0;
        }
    }
  return FALSE;
}

static int
compare_products (gconstpointer a, gconstpointer b)
{
  return strcmp ((*(Product *const *) a)->sort_key, (*(Product *const *) b)->sort_key);
}

static gboolean
is_expanded (FitOtherList *self, const Product *product)
{
  return product->elements->len > 1 &&
         g_hash_table_contains (self->expanded, product->elements->pdata[0]);
}

static void
append_lines (FitOtherList *self, Product *product, GArray *lines)
{
  g_autoptr (GPtrArray) elements = NULL;

  g_array_append_val (lines, ((Line){ product }));
  if (!is_expanded (self, product))
    return;
  elements = g_ptr_array_copy (product->elements, NULL, NULL);
  fit_terminal_order_sort (elements);
  for (guint i = 0; i < elements->len; i++)
    g_array_append_val (lines, ((Line){ product, elements->pdata[i] }));
}

static gboolean
is_same_line (const GArray *a, guint i, const GArray *b, guint j)
{
  return memcmp (&g_array_index (a, Line, i), &g_array_index (b, Line, j), sizeof (Line)) == 0;
}

/* Only the lines that differ are announced, so that a list keeps its place. */
static void
show_lines (gpointer list)
{
  FitOtherList *self = list;
  g_autoptr (GArray) old = self->lines;
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (Line));
  guint n_before = 0;
  guint n_after = 0;

  if (!self->is_sorted)
    g_ptr_array_sort (self->products, compare_products);
  self->is_sorted = TRUE;
  for (guint i = 0; i < self->products->len; i++)
    if (((Product *) self->products->pdata[i])->is_found)
      append_lines (self, self->products->pdata[i], lines);
  self->lines = lines;

  while (n_before < MIN (old->len, lines->len) && is_same_line (old, n_before, lines, n_before))
    n_before++;
  while (n_before + n_after < MIN (old->len, lines->len) &&
         is_same_line (old, old->len - 1 - n_after, lines, lines->len - 1 - n_after))
    n_after++;
  if (n_before + n_after < MAX (old->len, lines->len))
    g_list_model_items_changed (G_LIST_MODEL (self), n_before, old->len - n_before - n_after,
                                lines->len - n_before - n_after);
  g_signal_emit (self, refreshed_signal, 0);
}

static void
start (FitOtherList *self)
{
  self->next_product = self->next_element = 0;
  fit_job_run_in_slices (&self->job, G_PRIORITY_DEFAULT_IDLE, work, show_lines, self);
  fit_job_run_slice (&self->job);
  if (self->job != NULL)
    g_signal_emit (self, refreshed_signal, 0);
}

static void
list_products (FitOtherList *self)
{
  g_autoptr (GPtrArray) groups =
      fit_likeness_group_by_product (fit_document_get_others (self->document));
  guint n_lines = self->lines->len;

  g_array_set_size (self->lines, 0);
  if (n_lines > 0)
    g_list_model_items_changed (G_LIST_MODEL (self), 0, n_lines, 0);
  g_ptr_array_set_size (self->products, 0);
  for (guint i = 0; i < groups->len; i++)
    g_ptr_array_add (self->products, g_memdup2 (&(Product){ g_ptr_array_ref (groups->pdata[i]) },
                                                sizeof (Product)));
  self->is_sorted = FALSE;
  start (self);
}

/* Returns how many are left. */
static guint
drop_adopted (FitOtherList *self, Product *product)
{
  GPtrArray *elements = product->elements;
  gboolean was_expanded = g_hash_table_remove (self->expanded, elements->pdata[0]);
  int n_kept = 0;

  for (guint i = 0; i < elements->len; i++)
    if (((FitTerminal *) elements->pdata[i])->role == FIT_ROLE_OTHER)
      elements->pdata[n_kept++] = elements->pdata[i];
  g_ptr_array_set_size (elements, n_kept);
  if (was_expanded && n_kept > 0)
    g_hash_table_add (self->expanded, elements->pdata[0]);
  return elements->len;
}

/* After an adoption the products that are left stay as they are. */
static void
on_changed (FitOtherList *self, GPtrArray *terminals, gboolean restructured)
{
  g_autoptr (GPtrArray) emptied = g_ptr_array_new_with_free_func (product_free);
  gsize n_products;
  g_autofree Product **products = NULL;
  guint n_elements = 0;

  if (!restructured)
    return;
  fit_job_finish (&self->job);
  products = (Product **) g_ptr_array_steal (self->products, &n_products);
  for (gsize i = 0; i < n_products; i++)
    {
      guint n_left = drop_adopted (self, products[i]);

      g_ptr_array_add (n_left > 0 ? self->products : emptied, products[i]);
      n_elements += n_left;
    }
  if (n_elements == fit_document_count_others (self->document))
    show_lines (self);
  else
    list_products (self);
}

static GType
get_item_type (GListModel *model)
{
  return G_TYPE_OBJECT;
}

static guint
get_n_items (GListModel *model)
{
  return FIT_OTHER_LIST (model)->lines->len;
}

static gpointer
get_item (GListModel *model, guint position)
{
  return position < get_n_items (model) ? g_object_new (G_TYPE_OBJECT, NULL) : NULL;
}

static void
list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

static void
fit_other_list_finalize (GObject *object)
{
  FitOtherList *self = FIT_OTHER_LIST (object);

  fit_job_cancel (&self->job);
  g_hash_table_unref (self->expanded);
  g_hash_table_unref (self->texts);
  g_hash_table_unref (self->sort_keys);
  g_strfreev (self->words);
  g_array_unref (self->lines);
  g_ptr_array_unref (self->products);
  g_object_unref (self->document);
  G_OBJECT_CLASS (fit_other_list_parent_class)->finalize (object);
}

static void
fit_other_list_class_init (FitOtherListClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_other_list_finalize;
  refreshed_signal = g_signal_new ("refreshed", FIT_TYPE_OTHER_LIST, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 0);
}

static void
fit_other_list_init (FitOtherList *self)
{
  self->products = g_ptr_array_new_with_free_func (product_free);
  self->lines = g_array_new (FALSE, FALSE, sizeof (Line));
  self->words = g_new0 (char *, 1);
  self->sort_keys = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->texts = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->expanded = g_hash_table_new (NULL, NULL);
}

FitOtherList *
fit_other_list_new (FitDocument *document)
{
  FitOtherList *self = g_object_new (FIT_TYPE_OTHER_LIST, NULL);

  self->document = g_object_ref (document);
  fit_signal_follow (self, document, "changed", G_CALLBACK (on_changed));
  list_products (self);
  return self;
}

void
fit_other_list_set_query (FitOtherList *self, const char *query)
{
  g_autofree char *folded = fit_text_fold (query);

  g_strfreev (self->words);
  self->words = g_strsplit (folded, " ", -1);
  start (self);
}

void
fit_other_list_follow_rooms (FitOtherList *self)
{
  g_hash_table_remove_all (self->texts);
  start (self);
}

gboolean
fit_other_list_is_working (FitOtherList *self)
{
  return self->job != NULL;
}

void
fit_other_list_finish (FitOtherList *self)
{
  fit_job_finish (&self->job);
}

FitOtherLine
fit_other_list_get_line (FitOtherList *self, guint position)
{
  const Line *line = &g_array_index (self->lines, Line, position);

  return (FitOtherLine){ line->product->elements, line->element,
                         line->element == NULL && is_expanded (self, line->product) };
}

void
fit_other_list_set_expanded (FitOtherList *self, guint position, gboolean expands)
{
  FitOtherLine line = fit_other_list_get_line (self, position);

  if (line.element != NULL)
    return;
  if (expands)
    g_hash_table_add (self->expanded, line.elements->pdata[0]);
  else
    g_hash_table_remove (self->expanded, line.elements->pdata[0]);
  /* A search under way shows it when it is done. */
  if (self->job == NULL)
    show_lines (self);
}

char *
fit_other_line_dup_title (const FitOtherLine *self)
{
  return self->element != NULL ? g_strdup (fit_terminal_get_title (self->element))
                               : fit_terminal_dup_type_name (self->elements->pdata[0]);
}

static void
append_places (GString *facts, const GPtrArray *elements)
{
  g_autoptr (GPtrArray) places = g_ptr_array_new ();
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < elements->len && places->len <= MAX_ROOMS_TO_NAME; i++)
    {
      const FitTerminal *element = elements->pdata[i];
      const FitPlace *room = fit_terminal_get_room (element);
      const FitPlace *place = room != NULL ? room : element->storey;

      if (place == NULL || *place->title == '\0' || g_ptr_array_find (places, place, NULL))
        continue;
      g_string_append (text, places->len > 0 ? ", " : "");
      if (places->len == MAX_ROOMS_TO_NAME)
        g_string_append (text, "…");
      else
        g_string_append (text, room != NULL ? fit_terminal_get_room_title (element) : place->title);
      g_ptr_array_add (places, (gpointer) place);
    }
  fit_facts_append (facts, text->str);
}

char *
fit_other_line_describe (const FitOtherLine *self)
{
  const FitTerminal *first = self->element != NULL ? self->element : self->elements->pdata[0];
  g_autofree char *title = fit_other_line_dup_title (self);
  g_autofree char *location = fit_terminal_dup_location (first);
  GString *facts = g_string_new (NULL);

  if (self->element == NULL && self->elements->len > 1)
    {
      fit_terminal_append_installed (facts, self->elements->len);
      append_places (facts, self->elements);
    }
  else
    fit_facts_append (facts, location);
  if (first->name != NULL && strstr (first->name, title) == NULL)
    fit_facts_append (facts, first->name);
  if (self->element != NULL && first->tag != NULL && strstr (title, first->tag) == NULL)
    fit_facts_append (facts, first->tag);
  return g_string_free (facts, FALSE);
}

GPtrArray *
fit_other_line_list_elements (const FitOtherLine *self)
{
  GPtrArray *elements = g_ptr_array_new ();

  if (self->element != NULL)
    g_ptr_array_add (elements, self->element);
  else
    g_ptr_array_extend (elements, (GPtrArray *) self->elements, NULL, NULL);
  return elements;
}
