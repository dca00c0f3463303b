#include "app/table/fit-table-bar.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-drop-down.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "base/fit-text.h"
#include "schema/fit-labels.h"

typedef struct
{
  GtkDropDown *widget;
  GPtrArray *values; /* what each item stands for; the first is NULL */
} Chooser;

struct _FitTableBar
{
  AdwBin parent_instance;

  GtkToggleButton *types;
  GtkToggleButton *installed;
  GtkCheckButton *exporter;
  Chooser kind;
  Chooser missing;
  gboolean is_showing;
};

G_DEFINE_FINAL_TYPE (FitTableBar, fit_table_bar, ADW_TYPE_BIN)

static void
fit_table_bar_finalize (GObject *object)
{
  g_ptr_array_unref (FIT_TABLE_BAR (object)->kind.values);
  g_ptr_array_unref (FIT_TABLE_BAR (object)->missing.values);
  G_OBJECT_CLASS (fit_table_bar_parent_class)->finalize (object);
}

static void
fit_table_bar_class_init (FitTableBarClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_table_bar_finalize;
  g_signal_new ("chosen", FIT_TYPE_TABLE_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
}

static void
on_chosen (FitTableBar *self)
{
  if (!self->is_showing)
    g_signal_emit_by_name (self, "chosen");
}

static void
init_chooser (FitTableBar *self, Chooser *chooser, GtkDropDown *widget, int max_characters)
{
  *chooser = (Chooser){ widget, g_ptr_array_new_with_free_func (g_free) };
  fit_drop_down_limit_width (widget, max_characters);
  g_signal_connect_object (widget, "notify::selected", G_CALLBACK (on_chosen), self,
                           G_CONNECT_SWAPPED);
}

static void
fit_table_bar_init (FitTableBar *self)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_apply (self, FIT_TYPE_TABLE_BAR, "table/table-bar");

  FIT_UI_FILE_BIND (builder, self, types);
  FIT_UI_FILE_BIND (builder, self, installed);
  FIT_UI_FILE_BIND (builder, self, exporter);
  init_chooser (self, &self->kind, fit_ui_file_get (builder, "kind"), 14);
  init_chooser (self, &self->missing, fit_ui_file_get (builder, "missing"), 18);
  g_signal_connect_object (self->installed, "toggled", G_CALLBACK (on_chosen), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->exporter, "toggled", G_CALLBACK (on_chosen), self,
                           G_CONNECT_SWAPPED);
  fit_accessible_name_drop_down (self->kind.widget, _ ("Kind"));
  fit_accessible_name_drop_down (self->missing.widget, _ ("Filter for Missing Values"));
}

/* @items has each value, and then its label. An open list is left alone if nothing has changed. */
static void
fill_chooser (Chooser *chooser, const GPtrArray *items, const char *chosen)
{
  gboolean is_same = items->len == 2 * chooser->values->len;

  for (guint i = 0; is_same && i < chooser->values->len; i++)
    is_same = g_strcmp0 (chooser->values->pdata[i], items->pdata[(gsize) 2 * i]) == 0;
  if (!is_same)
    {
      g_autoptr (GtkStringList) labels = gtk_string_list_new (NULL);

      g_ptr_array_set_size (chooser->values, 0);
      for (guint i = 0; i < items->len; i += 2)
        {
          g_ptr_array_add (chooser->values, g_strdup (items->pdata[i]));
          gtk_string_list_append (labels, items->pdata[i + 1]);
        }
      gtk_drop_down_set_model (chooser->widget, G_LIST_MODEL (labels));
    }
  for (guint i = 0; i < chooser->values->len; i++)
    if (g_strcmp0 (chooser->values->pdata[i], chosen) == 0)
      gtk_drop_down_set_selected (chooser->widget, i);
}

static void
add_item (GPtrArray *items, const char *value, const char *label)
{
  g_ptr_array_add (items, g_strdup (value));
  g_ptr_array_add (items, fit_text_printable (label));
}

static int
compare_kinds (gconstpointer a, gconstpointer b)
{
  return g_utf8_collate (fit_label_kind_title (a, TRUE), fit_label_kind_title (b, TRUE));
}

static void
show_kinds (FitTableBar *self, FitGrid *grid)
{
  const GPtrArray *all = fit_document_get_terminals (fit_grid_get_document (grid));
  const char *chosen = fit_grid_get_options (grid)->kind;
  g_autoptr (GPtrArray) items = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) present = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GList) kinds = NULL;

  if (chosen != NULL)
    g_hash_table_add (present, (gpointer) chosen);
  for (guint i = 0; i < all->len; i++)
    {
      const FitTerminal *terminal = all->pdata[i];

      if (terminal->type == NULL)
        g_hash_table_add (present, (gpointer) (fit_terminal_get_kind (terminal) != NULL
                                                   ? fit_terminal_get_kind (terminal)
                                                   : ""));
    }
  kinds = g_list_sort (g_hash_table_get_keys (present), compare_kinds);
  add_item (items, NULL, _ ("All kinds"));
  for (const GList *link = kinds; link != NULL; link = link->next)
    add_item (items, link->data, fit_label_kind_title (link->data, TRUE));
  fill_chooser (&self->kind, items, chosen);
}

static void
show_missing (FitTableBar *self, FitGrid *grid)
{
  const GPtrArray *columns = fit_grid_get_columns (grid);
  g_autoptr (GPtrArray) items = g_ptr_array_new_with_free_func (g_free);

  add_item (items, NULL, _ ("All rows"));
  add_item (items, FIT_MISSING_ANY, _ ("Any value missing"));
  for (guint i = 0; i < columns->len; i++)
    {
      const FitGridColumn *column = columns->pdata[i];
      g_autofree char *name = fit_facts_join (column->label, column->set_label, NULL);
      /* Translators: a filter for the rows that have no value in this column. */
      g_autofree char *label = g_strdup_printf (_ ("Missing: %s"), name);

      if (column->field != NULL)
        add_item (items, column->key, label);
    }
  fill_chooser (&self->missing, items, fit_grid_get_options (grid)->missing);
}

void
fit_table_bar_show (FitTableBar *self, FitGrid *grid)
{
  const FitGridOptions *options = fit_grid_get_options (grid);

  self->is_showing = TRUE;
  gtk_toggle_button_set_active (options->installed ? self->installed : self->types, TRUE);
  gtk_check_button_set_active (self->exporter, options->with_exporter_columns);
  show_kinds (self, grid);
  show_missing (self, grid);
  self->is_showing = FALSE;
}

static const char *
read_chooser (const Chooser *chooser)
{
  guint index = gtk_drop_down_get_selected (chooser->widget);

  return index < chooser->values->len ? chooser->values->pdata[index] : NULL;
}

void
fit_table_bar_read (FitTableBar *self, FitGridOptions *options)
{
  options->installed = gtk_toggle_button_get_active (self->installed);
  options->with_exporter_columns = gtk_check_button_get_active (self->exporter);
  options->kind = read_chooser (&self->kind);
  options->missing = read_chooser (&self->missing);
}
