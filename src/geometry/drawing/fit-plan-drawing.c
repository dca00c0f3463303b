#include "geometry/drawing/fit-plan-drawing.h"

#include <string.h>

#include "geometry/shapes/fit-contour.h"
#include "schema/fit-number.h"

/* In metres: a single terminal does not fill the view. */
#define LEAST_EXTENT 4.0
/* Cairo's coordinates have 24 bits before the point. */
#define MAX_COORDINATE 4e6
#define FOOT 0.3048
/* Of one wall. Each makes the next dearer to draw. */
#define MAX_GAPS 400
/* More markers at one spot share these places. */
#define MAX_IN_RING 8

typedef struct
{
  const FitPlan *plan;
  const FitPen *pen;
  const FitViewport *viewport;
  GArray *spots; /* FitVector: where the markers in view are */
  GArray *names; /* FitBounds: where rooms have been named */
} Drawing;

FitViewport
fit_viewport_fit (const FitBounds *extent, double width, double height, double margin)
{
  FitBounds shown = fit_bounds_is_empty (extent) ? (FitBounds){ 0 } : *extent;
  FitVector size = fit_bounds_get_size (&shown);

  return (FitViewport){ width, height, fit_bounds_get_centre (&shown),
                        fmin (fmax (width - 2 * margin, 1) / fmax (size.x, LEAST_EXTENT),
                              fmax (height - 2 * margin, 1) / fmax (size.y, LEAST_EXTENT)) };
}

FitVector
fit_viewport_from_model (const FitViewport *self, FitVector point)
{
  double x = self->width / 2 + (point.x - self->centre.x) * self->scale;
  double y = self->height / 2 - (point.y - self->centre.y) * self->scale;

  return (FitVector){ CLAMP (x, -MAX_COORDINATE, MAX_COORDINATE),
                      CLAMP (y, -MAX_COORDINATE, MAX_COORDINATE), 0 };
}

FitVector
fit_viewport_to_model (const FitViewport *self, double x, double y)
{
  return (FitVector){ self->centre.x + (x - self->width / 2) / self->scale,
                      self->centre.y - (y - self->height / 2) / self->scale, 0 };
}

static double
measure_ring (const FitPlanMarker *marker, const FitPen *pen)
{
  return marker->n_at_spot > 1
             ? fit_pen_get_marker_radius (pen) * (1 + 0.35 * MIN (marker->n_at_spot, MAX_IN_RING))
             : 0;
}

FitVector
fit_plan_locate_marker (const FitPlan *self, guint marker, const FitPen *pen,
                        const FitViewport *viewport)
{
  const FitPlanMarker *one = FIT_MARKER_AT (self, marker);
  double angle = 2 * G_PI * one->rank_at_spot / MIN (one->n_at_spot, MAX_IN_RING);

  return fit_vector_advance (fit_viewport_from_model (viewport, one->spot),
                             (FitVector){ -cos (angle), -sin (angle), 0 }, measure_ring (one, pen));
}

double
fit_plan_measure_overhang (const FitPlan *self, const FitPen *pen)
{
  double widest = 0;

  for (guint i = 0; i < self->markers->len; i++)
    widest = fmax (widest, measure_ring (FIT_MARKER_AT (self, i), pen));
  return widest + pen->text_size;
}

static gboolean
is_in_view (const Drawing *self, const FitBounds *box)
{
  FitVector low = fit_viewport_from_model (self->viewport, box->low);
  FitVector high = fit_viewport_from_model (self->viewport, box->high);
  double slack = 3 * self->pen->text_size;

  return high.x > -slack && low.x < self->viewport->width + slack && low.y > -slack &&
         high.y < self->viewport->height + slack;
}

static void
trace_loop (const Drawing *self, const FitVector *points, guint n_points)
{
  cairo_new_sub_path (self->pen->cr);
  for (guint i = 0; i < n_points; i++)
    {
      FitVector at = fit_viewport_from_model (self->viewport, points[i]);

      cairo_line_to (self->pen->cr, at.x, at.y);
    }
  cairo_close_path (self->pen->cr);
}

static void
trace_contour (const Drawing *self, const FitMesh *contour)
{
  for (guint loop = 0; loop < contour->loop_ends->len; loop++)
    {
      FitSpan span = fit_mesh_get_points (contour, loop);

      trace_loop (self, &FIT_POINT_AT (contour->points, span.first), span.end - span.first);
    }
}

/* All are filled before any is outlined, since a flat or a zone may lie over its rooms. */
static void
draw_rooms (const Drawing *self, guint32 colour, void (*paint) (cairo_t *cr))
{
  fit_palette_use_colour (self->pen->cr, colour, 1);
  for (guint i = 0; i < self->plan->rooms->len; i++)
    {
      const FitMesh *contour = g_array_index (self->plan->rooms, FitPlanRoom, i).contour;

      if (!is_in_view (self, &contour->bounds))
        continue;
      trace_contour (self, contour);
      paint (self->pen->cr);
    }
}

/* Keeps all drawing out of the loop, and a little further, as a wall's outline would show beside an
 * opening that is just as thick. */
static void
leave_gap (const Drawing *self, const FitMesh *openings, guint loop)
{
  FitSpan span = fit_mesh_get_points (openings, loop);
  FitVector first = FIT_POINT_AT (openings->points, span.first);
  FitVector before = FIT_POINT_AT (openings->points, span.end - 1);
  double reach = 1.5 * cairo_get_line_width (self->pen->cr) / self->viewport->scale;
  g_autoptr (GArray) grown = fit_points_new ();
  double area = 0;

  for (guint i = span.first; i < span.end; i++)
    area += fit_vector_cross (fit_vector_subtract (FIT_POINT_AT (openings->points, i), first),
                              fit_vector_subtract (
                                  FIT_POINT_AT (openings->points, fit_span_next (span, i)), first))
                .z;
  for (guint i = span.first; i < span.end; i++)
    {
      FitVector at = FIT_POINT_AT (openings->points, i);
      FitVector outwards = fit_vector_normalize (
          fit_vector_cross (fit_vector_subtract (at, before), FIT_Z_AXIS), (FitVector){ 0 });

      fit_points_add (grown, fit_vector_advance (before, outwards, copysign (reach, area)));
      fit_points_add (grown, fit_vector_advance (at, outwards, copysign (reach, area)));
      before = at;
    }
  cairo_rectangle (self->pen->cr, 0, 0, self->viewport->width, self->viewport->height);
  trace_loop (self, (const FitVector *) grown->data, grown->len);
  cairo_clip (self->pen->cr);
}

/* A gap is left rather than painted over, since another wall may pass through it. */
static void
draw_wall (const Drawing *self, const FitPlanWall *wall)
{
  cairo_t *cr = self->pen->cr;

  if (!is_in_view (self, &wall->contour->bounds))
    return;
  cairo_save (cr);
  for (guint loop = 0; loop < MIN (wall->openings->loop_ends->len, MAX_GAPS); loop++)
    leave_gap (self, wall->openings, loop);
  trace_contour (self, wall->contour);
  fit_palette_use_colour (cr, self->pen->palette->wall, 1);
  cairo_fill_preserve (cr);
  /* The outline closes the hairline gaps between walls, and keeps a pane of glass in sight. */
  cairo_stroke (cr);
  cairo_restore (cr);
}

static gboolean
hides_marker (const Drawing *self, FitVector at, double width, double height)
{
  double radius = fit_pen_get_marker_radius (self->pen);

  for (guint i = 0; i < self->spots->len; i++)
    if (fabs (FIT_POINT_AT (self->spots, i).x - at.x) < width / 2 + radius &&
        fabs (FIT_POINT_AT (self->spots, i).y - at.y) < height / 2 + radius)
      return TRUE;
  return FALSE;
}

/* In the middle of the room, or above or below that if a marker is in the way. */
static FitVector
place_name (const Drawing *self, const FitPlanRoom *room, double width, double height)
{
  static const int steps[] = { 0, -1, 1, -2, 2, -3, 3, -4, 4 };
  FitVector middle = fit_viewport_from_model (self->viewport, room->middle);

  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    {
      FitVector at = { middle.x, middle.y + steps[i] * self->pen->text_size * 0.7, 0 };

      if (!hides_marker (self, at, width, height) &&
          fit_contour_contains (
              room->contour,
              fit_viewport_to_model (self->viewport, at.x, at.y + copysign (height / 2, steps[i]))))
        return at;
    }
  return middle;
}

/* Some models have each room several times, or a flat over its rooms. */
static gboolean
claim_place (const Drawing *self, FitVector at, double width, double height)
{
  FitBounds box = { { at.x - width / 2, at.y - height / 2, 0 },
                    { at.x + width / 2, at.y + height / 2, 0 } };

  for (guint i = 0; i < self->names->len; i++)
    {
      const FitBounds *other = &g_array_index (self->names, FitBounds, i);

      if (box.low.x < other->high.x && other->low.x < box.high.x && box.low.y < other->high.y &&
          other->low.y < box.high.y)
        return FALSE;
    }
  g_array_append_val (self->names, box);
  return TRUE;
}

/* Its number over its name, as far as there is room for them. */
static void
name_room (const Drawing *self, const FitPlanRoom *room)
{
  const FitPen *pen = self->pen;
  double width = room->width * self->viewport->scale - pen->text_size / 3;
  double depth = fit_bounds_get_size (&room->contour->bounds).y * self->viewport->scale;
  double line = fit_pen_get_line_height (pen);
  gboolean has_name = room->name != NULL && *room->name != '\0';
  g_autoptr (PangoLayout) first = NULL;
  g_autoptr (PangoLayout) second = NULL;
  FitVector at;

  if (width < 1.6 * pen->text_size || depth < line || !has_name ||
      !is_in_view (self, &room->contour->bounds))
    return;
  first = fit_pen_set_text (pen, room->name, TRUE, width);
  if (pango_layout_is_ellipsized (first) && width < 5 * pen->text_size)
    return;
  if (room->description != NULL && depth > 2 * line && width > 3 * pen->text_size)
    second = fit_pen_set_text (pen, room->description, FALSE, width);
  width = fmax (fit_pen_measure_text (first), second != NULL ? fit_pen_measure_text (second) : 0);
  depth = second != NULL ? 2 * line : line;
  at = place_name (self, room, width, depth);
  if (!claim_place (self, at, width, depth))
    return;
  fit_pen_show (pen, first, pen->palette->quiet_ink, at.x, at.y - (second != NULL ? line / 2 : 0),
                0.5);
  if (second != NULL)
    fit_pen_show (pen, second, pen->palette->quiet_ink, at.x, at.y + line / 2, 0.5);
}

static gboolean
is_marker_in_view (const Drawing *self, const FitPlanMarker *marker)
{
  FitBounds box = FIT_NO_BOUNDS;

  for (gsize i = 0; i < G_N_ELEMENTS (marker->footprint); i++)
    fit_bounds_include (&box, marker->footprint[i]);
  return is_in_view (self, &box);
}

static void
draw_footprint (const Drawing *self, const FitPlanMarker *marker, const FitCategory *category)
{
  cairo_t *cr = self->pen->cr;

  if (fit_vector_distance (marker->footprint[0], marker->footprint[2]) * self->viewport->scale <
      self->pen->text_size * 1.5)
    return;
  trace_loop (self, marker->footprint, G_N_ELEMENTS (marker->footprint));
  fit_palette_use_colour (cr, category->colour, 0.16);
  cairo_fill_preserve (cr);
  fit_palette_use_colour (cr, category->colour, 0.8);
  cairo_stroke (cr);
}

/* From the spot to a marker that has stepped aside. */
static void
draw_tether (const Drawing *self, const FitPlanMarker *marker, FitVector at)
{
  FitVector spot = fit_viewport_from_model (self->viewport, marker->spot);
  cairo_t *cr = self->pen->cr;

  if (marker->n_at_spot < 2 || marker->rank_at_spot >= MAX_IN_RING)
    return;
  cairo_save (cr);
  cairo_move_to (cr, spot.x, spot.y);
  cairo_line_to (cr, at.x, at.y);
  fit_palette_use_colour (cr, self->pen->palette->ink, 1);
  cairo_set_line_width (cr, self->pen->text_size / 9);
  cairo_stroke (cr);
  cairo_restore (cr);
}

static void
draw_marker (const Drawing *self, guint marker, const FitCategory *category, gboolean is_selected)
{
  FitVector at = fit_plan_locate_marker (self->plan, marker, self->pen, self->viewport);
  double radius = fit_pen_get_marker_radius (self->pen);
  cairo_t *cr = self->pen->cr;

  if (is_selected)
    {
      cairo_arc (cr, at.x, at.y, radius * 2, 0, 2 * G_PI);
      fit_palette_use_colour (cr, self->pen->palette->paper, 0.75);
      cairo_fill_preserve (cr);
      fit_palette_use_colour (cr, self->pen->palette->accent, 1);
      cairo_set_line_width (cr, radius * 0.45);
      cairo_stroke (cr);
    }
  fit_category_draw (category, self->pen, at.x, at.y);
}

void
fit_plan_draw (const FitPlan *self, const FitLegend *legend, const gboolean *selection,
               const FitPen *pen, const FitViewport *viewport)
{
  g_autoptr (GArray) spots = fit_points_new ();
  g_autoptr (GArray) names = g_array_new (FALSE, FALSE, sizeof (FitBounds));
  Drawing drawing = { self, pen, viewport, spots, names };
  cairo_t *cr = pen->cr;

  cairo_save (cr);
  cairo_rectangle (cr, 0, 0, viewport->width, viewport->height);
  cairo_clip (cr);
  cairo_set_fill_rule (cr, CAIRO_FILL_RULE_EVEN_ODD);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width (cr, pen->text_size / 12);
  draw_rooms (&drawing, pen->palette->room, cairo_fill);
  draw_rooms (&drawing, pen->palette->rule, cairo_stroke);
  cairo_set_line_width (cr, pen->text_size / 20);
  for (guint i = 0; i < self->walls->len; i++)
    draw_wall (&drawing, &g_array_index (self->walls, FitPlanWall, i));
  for (guint i = 0; i < self->markers->len; i++)
    if (is_marker_in_view (&drawing, FIT_MARKER_AT (self, i)))
      {
        FitVector at = fit_plan_locate_marker (self, i, pen, viewport);

        fit_points_add (spots, at);
        draw_footprint (&drawing, FIT_MARKER_AT (self, i), legend->categories->pdata[i]);
        draw_tether (&drawing, FIT_MARKER_AT (self, i), at);
      }
  for (guint i = 0; i < self->rooms->len; i++)
    name_room (&drawing, &g_array_index (self->rooms, FitPlanRoom, i));
  for (gboolean on_top = FALSE; on_top <= TRUE; on_top++)
    for (guint i = 0; i < self->markers->len; i++)
      if ((selection != NULL && selection[i]) == on_top &&
          is_marker_in_view (&drawing, FIT_MARKER_AT (self, i)))
        draw_marker (&drawing, i, legend->categories->pdata[i], on_top);
  cairo_restore (cr);
}

void
fit_plan_draw_scale (const FitPen *pen, const FitViewport *viewport, FitUnitSystem units, double x,
                     double y)
{
  double unit = (units == FIT_UNITS_US ? FOOT : 1) * viewport->scale;
  double length = fit_pen_round_step (9 * pen->text_size / unit);
  double tick = pen->text_size / 3;
  g_autofree char *number = fit_number_format (length, &(FitNotation){ .rounded = TRUE });
  g_autofree char *text = g_strconcat (number, units == FIT_UNITS_US ? " ft" : " m", NULL);

  cairo_move_to (pen->cr, x, y - tick);
  cairo_line_to (pen->cr, x, y + tick);
  cairo_line_to (pen->cr, x + length * unit, y + tick);
  cairo_line_to (pen->cr, x + length * unit, y - tick);
  fit_palette_use_colour (pen->cr, pen->palette->ink, 1);
  cairo_set_line_width (pen->cr, pen->text_size / 11);
  cairo_stroke (pen->cr);
  fit_pen_write (pen, text, pen->palette->ink, x + length * unit + 1.5 * tick, y, 0);
}

char *
fit_plan_describe_gaps (const FitPlan *self)
{
  guint count = self->n_unplaced;

  if (count == 0)
    return NULL;
  return g_strdup_printf (
      fit_ngettext ("%u terminal is not shown, because the model gives it no position.",
                    "%u terminals are not shown, because the model gives them no position.", count),
      count);
}
