#include "app/overview/fit-tile-layout.h"

#include "app/widgets/fit-measure.h"
#include "app/widgets/fit-style.h"

struct _FitTileLayout
{
  GtkLayoutManager parent_instance;
  int width;
  int spacing;
  gboolean fills;
};

G_DEFINE_FINAL_TYPE (FitTileLayout, fit_tile_layout, GTK_TYPE_LAYOUT_MANAGER)

/* @least is what the widest of them insists on. */
static GPtrArray *
list_tiles (GtkWidget *widget, int *least)
{
  GPtrArray *tiles = g_ptr_array_new ();

  *least = 0;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (gtk_widget_should_layout (child))
      {
        int width = fit_measure_least_width (child);

        *least = MAX (*least, width);
        g_ptr_array_add (tiles, child);
      }
  return tiles;
}

/* Gives the height. */
static int
arrange (FitTileLayout *self, GtkWidget *widget, int width, gboolean allocates)
{
  int least, y = 0;
  g_autoptr (GPtrArray) tiles = list_tiles (widget, &least);
  int n_tiles = (int) tiles->len;
  int room = MAX (width, least) + self->spacing;
  int n_fitting = room / (MAX (self->width, least) + self->spacing);
  int n_columns = MAX (self->fills ? MIN (n_fitting, n_tiles) : n_fitting, 1);
  GtkAllocation place = { .width = room / n_columns - self->spacing };

  for (int first = 0; first < n_tiles; first += n_columns)
    {
      int end = MIN (first + n_columns, n_tiles);

      place.y = first > 0 ? y + self->spacing : 0;
      place.height = 0;
      for (int i = first; i < end; i++)
        {
          int height;

          gtk_widget_measure (tiles->pdata[i], GTK_ORIENTATION_VERTICAL, place.width, NULL, &height,
                              NULL, NULL);
          place.height = MAX (place.height, height);
        }
      for (int i = first; allocates && i < end; i++)
        {
          place.x = (i - first) * room / n_columns;
          gtk_widget_size_allocate (tiles->pdata[i], &place, -1);
        }
      y = place.y + place.height;
    }
  return y;
}

static void
fit_tile_layout_measure (GtkLayoutManager *layout, GtkWidget *widget, GtkOrientation orientation,
                         int for_size, int *minimum, int *natural, int *minimum_baseline,
                         int *natural_baseline)
{
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    g_ptr_array_unref (list_tiles (widget, minimum));
  else
    *minimum =
        arrange (FIT_TILE_LAYOUT (layout), widget, for_size < 0 ? G_MAXSHORT : for_size, FALSE);
  *natural = *minimum;
}

static void
fit_tile_layout_allocate (GtkLayoutManager *layout, GtkWidget *widget, int width, int height,
                          int baseline)
{
  arrange (FIT_TILE_LAYOUT (layout), widget, width, TRUE);
}

static GtkSizeRequestMode
fit_tile_layout_get_request_mode (GtkLayoutManager *layout, GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
fit_tile_layout_class_init (FitTileLayoutClass *klass)
{
  GTK_LAYOUT_MANAGER_CLASS (klass)->measure = fit_tile_layout_measure;
  GTK_LAYOUT_MANAGER_CLASS (klass)->allocate = fit_tile_layout_allocate;
  GTK_LAYOUT_MANAGER_CLASS (klass)->get_request_mode = fit_tile_layout_get_request_mode;
}

static void
fit_tile_layout_init (FitTileLayout *self)
{
}

void
fit_tile_layout_apply (GtkWidget *widget, int width, int spacing, gboolean fills)
{
  FitTileLayout *self = g_object_new (FIT_TYPE_TILE_LAYOUT, NULL);

  self->width = fit_style_scale_with_text (width);
  self->spacing = spacing;
  self->fills = fills;
  gtk_widget_set_layout_manager (widget, GTK_LAYOUT_MANAGER (self));
}
