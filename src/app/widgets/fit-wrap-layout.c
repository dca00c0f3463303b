#include "app/widgets/fit-wrap-layout.h"

#define SPACING 6

struct _FitWrapLayout
{
  GtkLayoutManager parent_instance;
};

G_DEFINE_FINAL_TYPE (FitWrapLayout, fit_wrap_layout, GTK_TYPE_LAYOUT_MANAGER)

/* Gives the height. */
static int
flow (GtkWidget *widget, int width, gboolean allocates)
{
  GtkAllocation place = { 0 };
  int bottom = 0;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    {
      int least;

      if (!gtk_widget_should_layout (child))
        continue;
      gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, &least, &place.width, NULL, NULL);
      place.width = MAX (least, MIN (place.width, width));
      gtk_widget_measure (child, GTK_ORIENTATION_VERTICAL, place.width, NULL, &place.height, NULL,
                          NULL);
      if (place.x > 0 && place.x + place.width > width)
        {
          place.x = 0;
          place.y = bottom + SPACING;
        }
      if (allocates)
        gtk_widget_size_allocate (child, &place, -1);
      place.x += place.width + SPACING;
      bottom = MAX (bottom, place.y + place.height);
    }
  return bottom;
}

static void
measure (GtkLayoutManager *manager, GtkWidget *widget, GtkOrientation orientation, int for_size,
         int *minimum, int *natural, int *minimum_baseline, int *natural_baseline)
{
  *minimum = *natural = 0;
  if (orientation == GTK_ORIENTATION_VERTICAL)
    {
      *minimum = *natural = flow (widget, for_size >= 0 ? for_size : G_MAXINT, FALSE);
      return;
    }
  /* It asks for no more than its widest child, and so never widens a popover. */
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    {
      int least;
      int wanted;

      gtk_widget_measure (child, orientation, -1, &least, &wanted, NULL, NULL);
      *minimum = MAX (*minimum, least);
      *natural = MAX (*natural, wanted);
    }
}

static void
allocate (GtkLayoutManager *manager, GtkWidget *widget, int width, int height, int baseline)
{
  flow (widget, width, TRUE);
}

static GtkSizeRequestMode
get_request_mode (GtkLayoutManager *manager, GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
fit_wrap_layout_class_init (FitWrapLayoutClass *klass)
{
  GTK_LAYOUT_MANAGER_CLASS (klass)->measure = measure;
  GTK_LAYOUT_MANAGER_CLASS (klass)->allocate = allocate;
  GTK_LAYOUT_MANAGER_CLASS (klass)->get_request_mode = get_request_mode;
}

static void
fit_wrap_layout_init (FitWrapLayout *self)
{
}
