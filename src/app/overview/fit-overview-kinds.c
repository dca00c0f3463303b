/* The tiles of what is installed. */

#include "app/overview/fit-overview-sections.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "base/fit-text.h"
#include "check/fit-handover.h"
#include "geometry/drawing/fit-kind-icon.h"
#include "schema/fit-labels.h"

#define TILE_KEY "fit-kind-tile"

typedef struct
{
  GtkWidget *tile;
  GtkWidget *picture;
  GtkLabel *count;
  GtkLabel *title;
  GtkLabel *figures;
  GtkProgressBar *bar;
  const FitKindIcon *icon;
} Tile;

static void
draw_icon (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer tile)
{
  GdkRGBA colour;

  gtk_style_context_get_color (gtk_widget_get_style_context (GTK_WIDGET (area)), &colour);
  gdk_cairo_set_source_rgba (cr, &colour);
  fit_kind_icon_draw (((Tile *) tile)->icon, cr, 0, 0, MIN (width, height));
}

static GtkWidget *
append_tile (GtkWidget *tiles)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("overview/kind-tile");
  Tile *self = g_new0 (Tile, 1);

  FIT_UI_FILE_BIND (builder, self, tile);
  FIT_UI_FILE_BIND (builder, self, picture);
  FIT_UI_FILE_BIND (builder, self, count);
  FIT_UI_FILE_BIND (builder, self, title);
  FIT_UI_FILE_BIND (builder, self, figures);
  FIT_UI_FILE_BIND (builder, self, bar);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->picture), draw_icon, self, NULL);
  g_object_set_data_full (G_OBJECT (self->tile), TILE_KEY, self, g_free);
  gtk_box_append (GTK_BOX (tiles), self->tile);
  return self->tile;
}

static void
show_stock (Tile *self, const FitStock *stock)
{
  g_autofree char *title = fit_text_printable (fit_label_kind_title (stock->kind, TRUE));
  g_autofree char *count = g_strdup_printf ("%u", stock->n_installed);
  g_autofree char *view = g_strconcat ("kind:", stock->kind, NULL);
  g_autoptr (GString) figures = g_string_new (NULL);
  g_autoptr (GString) description = g_string_new (NULL);

  fit_handover_append (figures, stock->handover);
  fit_completeness_append (figures, stock->completeness);
  fit_terminal_append_installed (description, stock->n_installed);
  fit_facts_append (description, figures->str);

  self->icon = fit_kind_icon_of (stock->sample);
  gtk_widget_queue_draw (self->picture);
  gtk_label_set_text (self->count, count);
  gtk_label_set_text (self->title, title);
  /* It keeps its line while the figures are on their way. */
  fit_plain_text_show (self->figures, figures->len > 0 ? figures->str : " ");
  gtk_progress_bar_set_fraction (self->bar, stock->handover.n_filled /
                                                (double) MAX (stock->handover.n_expected, 1));
  gtk_actionable_set_action_target (GTK_ACTIONABLE (self->tile), "s", view);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (self->tile), "win.table-view");
  fit_accessible_set_name (self->tile, title);
  fit_accessible_set_description (self->tile, description->str);
  gtk_widget_show (self->tile);
}

void
fit_overview_sections_show_kinds (GtkWidget *tiles, const FitInventory *inventory)
{
  GtkWidget *tile = gtk_widget_get_first_child (tiles);

  for (guint i = 0; i < inventory->stocks->len; i++, tile = gtk_widget_get_next_sibling (tile))
    {
      if (tile == NULL)
        tile = append_tile (tiles);
      show_stock (g_object_get_data (G_OBJECT (tile), TILE_KEY),
                  &g_array_index (inventory->stocks, FitStock, i));
    }
  for (; tile != NULL; tile = gtk_widget_get_next_sibling (tile))
    gtk_widget_hide (tile);
}
