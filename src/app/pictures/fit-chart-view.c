#include "app/pictures/fit-chart-view.h"

#include "app/pictures/fit-drawing-style.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-style.h"

#define LEAST_WIDTH 180
#define HEIGHT 190

struct _FitChartView
{
  GtkWidget parent_instance;
  FitChart *chart;
};

G_DEFINE_FINAL_TYPE (FitChartView, fit_chart_view, GTK_TYPE_WIDGET)

static void
fit_chart_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  g_autoptr (cairo_t) cr = fit_drawing_style_begin (widget, snapshot);
  FitPen pen = fit_drawing_style_get_pen (widget, cr);

  pen.text_size *= 0.92;
  fit_chart_draw (FIT_CHART_VIEW (widget)->chart, &pen, gtk_widget_get_width (widget),
                  gtk_widget_get_height (widget));
}

void
fit_chart_view_show (FitChartView *self, FitChart *chart)
{
  g_autofree char *description = chart != NULL ? fit_chart_describe (chart) : NULL;

  g_clear_pointer (&self->chart, fit_chart_free);
  self->chart = chart;
  fit_accessible_set_description (self, description);
  gtk_widget_set_visible (GTK_WIDGET (self), chart != NULL);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
fit_chart_view_finalize (GObject *object)
{
  g_clear_pointer (&FIT_CHART_VIEW (object)->chart, fit_chart_free);
  G_OBJECT_CLASS (fit_chart_view_parent_class)->finalize (object);
}

static void
fit_chart_view_class_init (FitChartViewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_chart_view_finalize;
  GTK_WIDGET_CLASS (klass)->snapshot = fit_chart_view_snapshot;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "chartview");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void
fit_chart_view_init (FitChartView *self)
{
  gtk_widget_set_size_request (GTK_WIDGET (self), LEAST_WIDTH, fit_style_scale_with_text (HEIGHT));
  gtk_widget_hide (GTK_WIDGET (self));
  fit_drawing_style_follow_style (GTK_WIDGET (self));
}

FitChartView *
fit_chart_view_new (const char *label)
{
  FitChartView *self = g_object_new (FIT_TYPE_CHART_VIEW, NULL);

  fit_accessible_name_part (self, label, C_ ("part of a field", "curve"));
  return self;
}
