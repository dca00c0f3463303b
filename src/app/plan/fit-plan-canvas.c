#include "app/plan/fit-plan-canvas-private.h"

#include "app/pictures/fit-drawing-style.h"
#include "app/widgets/fit-style.h"
#include "session/fit-settings.h"

/* With room for a ring of markers. */
#define MARGIN fit_style_scale_with_text (34)
/* In pixels to a metre. */
#define MAX_SCALE 1500.0
#define LEAST_SHARE_OF_FIT 0.25
/* In radii of a marker. */
#define REACH 2.4

G_DEFINE_FINAL_TYPE (FitPlanCanvas, fit_plan_canvas, GTK_TYPE_WIDGET)

static guint picked_signal;

static FitViewport
get_fitting (FitPlanCanvas *self)
{
  FitViewport fitting =
      fit_viewport_fit (self->plan != NULL ? &self->plan->extent : &FIT_NO_BOUNDS,
                        self->viewport.width - self->covered, self->viewport.height, MARGIN);

  fitting.width += self->covered;
  fitting.centre.x += self->covered / 2.0 / fitting.scale;
  return fitting;
}

void
fit_plan_canvas_fit (FitPlanCanvas *self)
{
  self->viewport = get_fitting (self);
  self->is_fitted = TRUE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
fit_plan_canvas_pan (FitPlanCanvas *self, double x, double y)
{
  self->viewport.centre = fit_viewport_to_model (&self->viewport, self->viewport.width / 2 - x,
                                                 self->viewport.height / 2 - y);
  self->is_fitted = FALSE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
fit_plan_canvas_zoom_about (FitPlanCanvas *self, double factor, FitVector fixed)
{
  FitVector place = fit_viewport_to_model (&self->viewport, fixed.x, fixed.y);
  FitVector moved;

  self->viewport.scale = fmax (fmin (self->viewport.scale * factor, MAX_SCALE),
                               LEAST_SHARE_OF_FIT * get_fitting (self).scale);
  moved = fit_viewport_from_model (&self->viewport, place);
  fit_plan_canvas_pan (self, fixed.x - moved.x, fixed.y - moved.y);
}

FitVector
fit_plan_canvas_locate (FitPlanCanvas *self, guint marker)
{
  return fit_plan_locate_marker (self->plan, marker, &(FitPen){ .text_size = self->text_size },
                                 &self->viewport);
}

static gboolean
is_in_view (FitPlanCanvas *self, guint marker)
{
  FitVector at = fit_plan_canvas_locate (self, marker);
  double edge = self->text_size;

  return at.x >= edge && at.y >= edge && at.x <= self->viewport.width - self->covered - edge &&
         at.y <= self->viewport.height - edge;
}

/* Towards the selection, so that zooming in does not lose it. */
void
fit_plan_canvas_zoom (FitPlanCanvas *self, double factor)
{
  fit_plan_canvas_zoom_about (
      self, factor,
      self->cursor >= 0 && is_in_view (self, self->cursor)
          ? fit_plan_canvas_locate (self, self->cursor)
          : (FitVector){ self->viewport.width / 2, self->viewport.height / 2, 0 });
}

void
fit_plan_canvas_reveal (FitPlanCanvas *self, guint marker)
{
  if (self->viewport.width <= 2 * MARGIN || is_in_view (self, marker))
    return;
  self->viewport.centre = FIT_MARKER_AT (self->plan, marker)->position;
  fit_plan_canvas_pan (self, 0, 0);
}

void
fit_plan_canvas_reveal_selection (FitPlanCanvas *self)
{
  if (self->plan == NULL)
    return;
  for (guint i = 0; i < self->plan->markers->len; i++)
    if (self->selection[i] && is_in_view (self, i))
      return;
  if (self->cursor >= 0)
    fit_plan_canvas_reveal (self, self->cursor);
}

static gboolean
shows_some_of_plan (FitPlanCanvas *self)
{
  FitVector low = fit_viewport_from_model (&self->viewport, self->plan->extent.low);
  FitVector high = fit_viewport_from_model (&self->viewport, self->plan->extent.high);

  return high.x > 0 && low.x < self->viewport.width && low.y > 0 && high.y < self->viewport.height;
}

static void
forget_plan (FitPlanCanvas *self)
{
  g_clear_pointer (&self->plan, fit_plan_unref);
  g_clear_pointer (&self->selection, g_free);
  self->cursor = -1;
}

void
fit_plan_canvas_show (FitPlanCanvas *self, FitPlan *plan, FitLegend *legend)
{
  g_clear_pointer (&self->legend, fit_legend_free);
  self->legend = legend;
  gtk_widget_queue_draw (GTK_WIDGET (self));
  if (plan == self->plan)
    return;
  forget_plan (self);
  if (plan == NULL)
    return;
  self->plan = fit_plan_ref (plan);
  self->selection = g_new0 (gboolean, plan->markers->len);
  if (self->is_fitted || !shows_some_of_plan (self))
    fit_plan_canvas_fit (self);
}

const FitLegend *
fit_plan_canvas_get_legend (FitPlanCanvas *self)
{
  return self->legend;
}

void
fit_plan_canvas_set_selection (FitPlanCanvas *self, gboolean *selection)
{
  g_free (self->selection);
  self->selection = selection;
  if (self->cursor >= 0 && !selection[self->cursor])
    self->cursor = -1;
  for (guint i = 0; self->cursor < 0 && i < self->plan->markers->len; i++)
    if (selection[i])
      self->cursor = (int) i;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

int
fit_plan_canvas_find_marker (FitPlanCanvas *self, double x, double y)
{
  double least = REACH * fit_pen_get_marker_radius (&(FitPen){ .text_size = self->text_size });
  int nearest = -1;

  for (guint i = 0; self->plan != NULL && i < self->plan->markers->len; i++)
    {
      double distance =
          fit_vector_distance (fit_plan_canvas_locate (self, i), (FitVector){ x, y, 0 });

      if (distance < least)
        {
          least = distance;
          nearest = (int) i;
        }
    }
  return nearest;
}

void
fit_plan_canvas_pick (FitPlanCanvas *self, guint marker, FitPick how)
{
  g_autoptr (GArray) markers = g_array_new (FALSE, FALSE, sizeof (guint));

  self->cursor = (int) marker;
  g_signal_emit (self, picked_signal, 0, g_array_append_val (markers, marker), how);
}

void
fit_plan_canvas_pick_within (FitPlanCanvas *self, const FitBounds *box, FitPick how)
{
  g_autoptr (GArray) markers = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; self->plan != NULL && i < self->plan->markers->len; i++)
    {
      FitVector at = fit_plan_canvas_locate (self, i);

      if (at.x >= box->low.x && at.x <= box->high.x && at.y >= box->low.y && at.y <= box->high.y)
        g_array_append_val (markers, i);
    }
  if (markers->len > 0)
    g_signal_emit (self, picked_signal, 0, markers, how);
}

void
fit_plan_canvas_set_drag_pans (FitPlanCanvas *self, gboolean drag_pans)
{
  self->drag_pans = drag_pans;
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), drag_pans ? "grab" : NULL);
}

void
fit_plan_canvas_keep_clear_of (FitPlanCanvas *self, GtkWidget *tools)
{
  self->tools = tools;
  g_signal_connect_object (tools, "show", G_CALLBACK (gtk_widget_queue_allocate), self,
                           G_CONNECT_SWAPPED);
}

static void
draw_box (FitPlanCanvas *self, const FitPen *pen)
{
  FitVector size = fit_vector_subtract (self->drag_end, self->drag_start);

  cairo_rectangle (pen->cr, round (self->drag_start.x) + 0.5, round (self->drag_start.y) + 0.5,
                   round (size.x), round (size.y));
  fit_palette_use_colour (pen->cr, pen->palette->accent, 0.15);
  cairo_fill_preserve (pen->cr);
  fit_palette_use_colour (pen->cr, pen->palette->accent, 1);
  cairo_set_line_width (pen->cr, 1);
  cairo_stroke (pen->cr);
}

static void
fit_plan_canvas_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  FitPlanCanvas *self = FIT_PLAN_CANVAS (widget);
  g_autoptr (cairo_t) cr = fit_drawing_style_begin (widget, snapshot);
  FitPen pen = fit_drawing_style_get_pen (widget, cr);

  fit_palette_use_colour (cr, pen.palette->paper, 1);
  cairo_paint (cr);
  if (self->plan == NULL || fit_bounds_is_empty (&self->plan->extent))
    return;
  fit_plan_draw (self->plan, self->legend, self->selection, &pen, &self->viewport);
  fit_plan_draw_scale (&pen, &self->viewport, fit_settings_get_units (), pen.text_size,
                       self->viewport.height - 1.2 * pen.text_size);
  if (self->is_boxing)
    draw_box (self, &pen);
}

static void
fit_plan_canvas_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  FitPlanCanvas *self = FIT_PLAN_CANVAS (widget);

  self->viewport.width = width;
  self->viewport.height = height;
  self->text_size = fit_drawing_style_get_pen (widget, NULL).text_size;
  if (self->tools != NULL && gtk_widget_get_visible (self->tools))
    gtk_widget_measure (self->tools, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &self->covered, NULL,
                        NULL);
  if (self->is_fitted)
    self->viewport = get_fitting (self);
}

static void
fit_plan_canvas_finalize (GObject *object)
{
  forget_plan (FIT_PLAN_CANVAS (object));
  g_clear_pointer (&FIT_PLAN_CANVAS (object)->legend, fit_legend_free);
  G_OBJECT_CLASS (fit_plan_canvas_parent_class)->finalize (object);
}

static void
fit_plan_canvas_class_init (FitPlanCanvasClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = fit_plan_canvas_finalize;
  widget_class->snapshot = fit_plan_canvas_snapshot;
  widget_class->size_allocate = fit_plan_canvas_size_allocate;
  gtk_widget_class_set_css_name (widget_class, "plancanvas");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  picked_signal = g_signal_new ("picked", FIT_TYPE_PLAN_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_INT);
  g_signal_new ("activated", FIT_TYPE_PLAN_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
}

static void
fit_plan_canvas_init (FitPlanCanvas *self)
{
  self->cursor = -1;
  fit_plan_canvas_fit (self);
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  fit_drawing_style_follow_style (GTK_WIDGET (self));
  fit_plan_canvas_add_pointer (self);
  fit_plan_canvas_add_keys (self);
}
