#include "app/workarounds/fit-width-first.h"

#include "app/workarounds/fit-toolkit-bugs.h"

struct _FitWidthFirst
{
  AdwBin parent_instance;
};

G_DEFINE_FINAL_TYPE (FitWidthFirst, fit_width_first, ADW_TYPE_BIN)

static GtkSizeRequestMode
fit_width_first_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
fit_width_first_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                         int *natural, int *minimum_baseline, int *natural_baseline)
{
  gtk_widget_measure (adw_bin_get_child (ADW_BIN (widget)), orientation,
                      orientation == GTK_ORIENTATION_VERTICAL ? for_size : -1, minimum, natural,
                      NULL, NULL);
}

static void
fit_width_first_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  gtk_widget_allocate (adw_bin_get_child (ADW_BIN (widget)), width, height, -1, NULL);
}

static void
fit_width_first_class_init (FitWidthFirstClass *klass)
{
  GTK_WIDGET_CLASS (klass)->get_request_mode = fit_width_first_get_request_mode;
  GTK_WIDGET_CLASS (klass)->measure = fit_width_first_measure;
  GTK_WIDGET_CLASS (klass)->size_allocate = fit_width_first_size_allocate;
}

static void
fit_width_first_init (FitWidthFirst *self)
{
  /* With its layout manager, it is a plain AdwBin. */
  if (fit_toolkit_bug_is_present (FIT_BUG_ALIGNMENT_SEARCHES_WIDTH))
    gtk_widget_set_layout_manager (GTK_WIDGET (self), NULL);
}
