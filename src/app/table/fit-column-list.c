#include "app/table/fit-column-list.h"

#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-scroll.h"
#include "app/widgets/fit-tooltip.h"
#include "app/widgets/fit-ui-file.h"

#define PAGE_SIZE 30
#define KEY_KEY "fit-column-key"

static const char *const section_titles[] = {
  /* Translators: a heading over the columns that are often filtered by. */
  [FIT_COLUMNS_COMMON] = NC_ ("columns", "Often Used"),
  [FIT_COLUMNS_SHOWN] = NC_ ("columns", "Shown"),
  [FIT_COLUMNS_FILLED] = NC_ ("columns", "With Values"),
  [FIT_COLUMNS_EXPORTERS] = NC_ ("columns", "From the Exporter"),
  [FIT_COLUMNS_EMPTY] = NC_ ("columns", "Still Empty"),
};

struct _FitColumnList
{
  GtkBox parent_instance;

  GtkBox *top;
  GtkEditable *search;
  GtkScrolledWindow *scroller;
  GtkBox *rows;
  GtkWidget *nothing;

  FitGrid *grid;
  FitColumnPurpose purpose;
  FitColumnRowMaker make;
  gpointer owner;
  GPtrArray *offers;
  guint n_made;
  gboolean is_provisional; /* the grid was still finding columns */
  guint growth;
};

G_DEFINE_FINAL_TYPE (FitColumnList, fit_column_list, GTK_TYPE_BOX)

static GtkWidget *
make_text (const char *text, const char *css_class)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                                   "max-width-chars", 1, NULL);

  fit_plain_text_set_language (label);
  fit_plain_text_show_line (GTK_LABEL (label), text);
  if (css_class != NULL)
    gtk_widget_add_css_class (label, css_class);
  return label;
}

static GtkWidget *
make_label (const FitColumnOffer *offer)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand",
                                 TRUE, "valign", GTK_ALIGN_CENTER, NULL);

  gtk_box_append (GTK_BOX (box), make_text (offer->label, NULL));
  gtk_box_append (GTK_BOX (box), make_text (offer->details, "column-details"));
  fit_tooltip_set (box, offer->name);
  return box;
}

static void
add_page (FitColumnList *self)
{
  guint end = MIN (self->n_made + PAGE_SIZE, self->offers->len);

  for (; self->n_made < end; self->n_made++)
    {
      const FitColumnOffer *offer = self->offers->pdata[self->n_made];
      const FitColumnOffer *before =
          self->n_made > 0 ? self->offers->pdata[self->n_made - 1] : NULL;
      GtkWidget *row = self->make (offer, make_label (offer), self->owner);

      if (!fit_column_list_is_searching (self) &&
          (before == NULL || before->section != offer->section))
        gtk_box_append (
            self->rows,
            make_text (fit_pgettext ("columns", section_titles[offer->section]), "column-section"));
      g_object_set_data_full (G_OBJECT (row), KEY_KEY, g_strdup (offer->key), g_free);
      gtk_box_append (self->rows, row);
    }
}

static void
grow (gpointer user_data)
{
  FitColumnList *self = user_data;

  self->growth = 0;
  add_page (self);
}

/* Scrolling happens during an allocation too, in which no rows may be added. */
static void
on_scrolled (FitColumnList *self, GtkAdjustment *position)
{
  if (self->growth == 0 && self->offers != NULL && self->n_made < self->offers->len &&
      gtk_adjustment_get_value (position) + 2 * gtk_adjustment_get_page_size (position) >=
          gtk_adjustment_get_upper (position))
    self->growth = g_idle_add_once (grow, self);
}

void
fit_column_list_refill (FitColumnList *self)
{
  guint n_wanted = MAX (self->n_made, 1);
  GtkWidget *row;

  if (gtk_widget_get_focus_child (GTK_WIDGET (self->rows)) != NULL)
    gtk_widget_grab_focus (GTK_WIDGET (self->search));
  while ((row = gtk_widget_get_first_child (GTK_WIDGET (self->rows))) != NULL)
    gtk_box_remove (self->rows, row);
  g_clear_pointer (&self->offers, g_ptr_array_unref);
  self->offers =
      fit_column_offer_list (self->grid, self->purpose, gtk_editable_get_text (self->search));
  self->is_provisional = fit_grid_has_work (self->grid);
  self->n_made = 0;
  while (self->n_made < MIN (n_wanted, self->offers->len))
    add_page (self);
  gtk_widget_set_visible (self->nothing, self->offers->len == 0);
}

static void
on_search_changed (FitColumnList *self)
{
  self->n_made = 0;
  fit_column_list_refill (self);
  fit_scroll_to_top (self->scroller);
}

static void
on_search_activated (FitColumnList *self)
{
  GtkWidget *row = gtk_widget_get_first_child (GTK_WIDGET (self->rows));

  if (row != NULL && fit_column_list_is_searching (self))
    gtk_widget_activate (GTK_IS_BOX (row) ? gtk_widget_get_first_child (row) : row);
}

/* The entry keeps Escape to itself. */
static void
on_search_stopped (FitColumnList *self)
{
  gtk_popover_popdown (GTK_POPOVER (gtk_widget_get_ancestor (GTK_WIDGET (self), GTK_TYPE_POPOVER)));
}

/* Rows are not taken from under the keyboard. */
static void
on_grid_changed (FitColumnList *self)
{
  if (self->is_provisional && !fit_grid_has_work (self->grid) &&
      gtk_widget_get_focus_child (GTK_WIDGET (self->rows)) == NULL)
    fit_column_list_refill (self);
}

static gboolean
fit_column_list_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (FIT_COLUMN_LIST (widget)->search));
}

static void
fit_column_list_dispose (GObject *object)
{
  FitColumnList *self = FIT_COLUMN_LIST (object);

  g_clear_handle_id (&self->growth, g_source_remove);
  g_clear_pointer (&self->offers, g_ptr_array_unref);
  g_clear_object (&self->grid);
  G_OBJECT_CLASS (fit_column_list_parent_class)->dispose (object);
}

static void
fit_column_list_class_init (FitColumnListClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = fit_column_list_dispose;
  GTK_WIDGET_CLASS (klass)->grab_focus = fit_column_list_grab_focus;
}

static void
fit_column_list_init (FitColumnList *self)
{
  g_autoptr (GtkBuilder) builder =
      fit_ui_file_apply (self, FIT_TYPE_COLUMN_LIST, "table/column-list");

  FIT_UI_FILE_BIND (builder, self, top);
  FIT_UI_FILE_BIND (builder, self, search);
  FIT_UI_FILE_BIND (builder, self, scroller);
  FIT_UI_FILE_BIND (builder, self, rows);
  FIT_UI_FILE_BIND (builder, self, nothing);
  fit_ui_file_connect (builder, "search", "changed", G_CALLBACK (on_search_changed), self);
  fit_ui_file_connect (builder, "search", "activate", G_CALLBACK (on_search_activated), self);
  fit_ui_file_connect (builder, "search", "stop-search", G_CALLBACK (on_search_stopped), self);
  g_signal_connect_object (gtk_scrolled_window_get_vadjustment (self->scroller), "value-changed",
                           G_CALLBACK (on_scrolled), self, G_CONNECT_SWAPPED);
}

FitColumnList *
fit_column_list_new (FitGrid *grid, FitColumnPurpose purpose, FitColumnRowMaker make,
                     gpointer owner)
{
  FitColumnList *self = g_object_new (FIT_TYPE_COLUMN_LIST, NULL);

  self->grid = g_object_ref (grid);
  self->purpose = purpose;
  self->make = make;
  self->owner = owner;
  g_signal_connect_object (grid, "changed", G_CALLBACK (on_grid_changed), self, G_CONNECT_SWAPPED);
  return self;
}

void
fit_column_list_add_control (FitColumnList *self, GtkWidget *widget)
{
  gtk_box_append (self->top, widget);
}

gboolean
fit_column_list_is_searching (FitColumnList *self)
{
  return *gtk_editable_get_text (self->search) != '\0';
}

GtkWidget *
fit_column_list_find_row (FitColumnList *self, const char *key)
{
  GtkWidget *row = gtk_widget_get_first_child (GTK_WIDGET (self->rows));

  while (row != NULL && g_strcmp0 (g_object_get_data (G_OBJECT (row), KEY_KEY), key) != 0)
    row = gtk_widget_get_next_sibling (row);
  return row;
}

const char *
fit_column_list_get_key (GtkWidget *widget)
{
  while (widget != NULL && g_object_get_data (G_OBJECT (widget), KEY_KEY) == NULL)
    widget = gtk_widget_get_parent (widget);
  return widget != NULL ? g_object_get_data (G_OBJECT (widget), KEY_KEY) : NULL;
}
