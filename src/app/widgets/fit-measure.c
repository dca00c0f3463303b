#include "app/widgets/fit-measure.h"

static int
measure_least (GtkWidget *widget, GtkOrientation orientation, int for_size)
{
  int least = 0;

  if (widget != NULL)
    gtk_widget_measure (widget, orientation, for_size, &least, NULL, NULL, NULL);
  return least;
}

int
fit_measure_least_width (gpointer widget)
{
  return measure_least (widget, GTK_ORIENTATION_HORIZONTAL, -1);
}

int
fit_measure_least_height (gpointer widget, int width)
{
  return measure_least (widget, GTK_ORIENTATION_VERTICAL, width);
}
