#include "app/overview/fit-trail-layout.h"

#include "app/widgets/fit-measure.h"
#include "app/widgets/fit-style.h"

#define SPACING 12
#define LINE_SPACING 9

struct _FitTrailLayout
{
  GtkLayoutManager parent_instance;
  int text_width;
};

G_DEFINE_FINAL_TYPE (FitTrailLayout, fit_trail_layout, GTK_TYPE_LAYOUT_MANAGER)

static GtkAllocation
fit_in (GtkWidget *widget, int width)
{
  GtkAllocation place = { .width = MAX (width, fit_measure_least_width (widget)) };

  gtk_widget_measure (widget, GTK_ORIENTATION_VERTICAL, place.width, NULL, &place.height, NULL,
                      NULL);
  return place;
}

/* Gives the height. */
static int
arrange (FitTrailLayout *self, GtkWidget *widget, int width, GtkAllocation *text_place,
         GtkAllocation *trail_place)
{
  GtkWidget *text = gtk_widget_get_first_child (widget);
  GtkWidget *trail = gtk_widget_get_last_child (widget);
  int trail_width, left, height;
  gboolean is_beside;

  gtk_widget_measure (trail, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &trail_width, NULL, NULL);
  left = trail_width > 0 ? width - trail_width - SPACING : width;
  is_beside = trail_width == 0 || left >= MAX (self->text_width, fit_measure_least_width (text));
  *text_place = fit_in (text, is_beside ? left : width);
  *trail_place = fit_in (trail, MIN (trail_width, width));
  if (!is_beside)
    {
      trail_place->y = text_place->height + LINE_SPACING;
      return trail_place->y + trail_place->height;
    }
  height = MAX (text_place->height, trail_place->height);
  text_place->y = (height - text_place->height) / 2;
  trail_place->y = (height - trail_place->height) / 2;
  trail_place->x = width - trail_width;
  return height;
}

static void
fit_trail_layout_measure (GtkLayoutManager *layout, GtkWidget *widget, GtkOrientation orientation,
                          int for_size, int *minimum, int *natural, int *minimum_baseline,
                          int *natural_baseline)
{
  GtkAllocation text, trail;

  if (orientation == GTK_ORIENTATION_VERTICAL)
    *minimum = arrange (FIT_TRAIL_LAYOUT (layout), widget, for_size < 0 ? G_MAXSHORT : for_size,
                        &text, &trail);
  else
    *minimum = MAX (fit_measure_least_width (gtk_widget_get_first_child (widget)),
                    fit_measure_least_width (gtk_widget_get_last_child (widget)));
  *natural = *minimum;
}

static void
fit_trail_layout_allocate (GtkLayoutManager *layout, GtkWidget *widget, int width, int height,
                           int baseline)
{
  GtkAllocation text, trail;
  int slack = height - arrange (FIT_TRAIL_LAYOUT (layout), widget, width, &text, &trail);

  text.y += slack / 2;
  trail.y += slack / 2;
  gtk_widget_size_allocate (gtk_widget_get_first_child (widget), &text, -1);
  gtk_widget_size_allocate (gtk_widget_get_last_child (widget), &trail, -1);
}

static GtkSizeRequestMode
fit_trail_layout_get_request_mode (GtkLayoutManager *layout, GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
fit_trail_layout_class_init (FitTrailLayoutClass *klass)
{
  GtkLayoutManagerClass *layout_class = GTK_LAYOUT_MANAGER_CLASS (klass);

  layout_class->get_request_mode = fit_trail_layout_get_request_mode;
  layout_class->measure = fit_trail_layout_measure;
  layout_class->allocate = fit_trail_layout_allocate;
}

static void
fit_trail_layout_init (FitTrailLayout *self)
{
}

void
fit_trail_layout_apply (GtkWidget *widget, int text_width)
{
  FitTrailLayout *self = g_object_new (FIT_TYPE_TRAIL_LAYOUT, NULL);

  self->text_width = fit_style_scale_with_text (text_width);
  gtk_widget_set_layout_manager (widget, GTK_LAYOUT_MANAGER (self));
}
