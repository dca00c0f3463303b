#include "geometry/drawing/fit-chart.h"

#include "geometry/shapes/fit-points.h"
#include "schema/fit-number.h"

#define DAMPER_CURVE "Pset_AirTerminalTypeCommon.AirFlowrateVersusFlowControlElement"
/* Beyond these, an axis could not be divided. */
#define MAX_MAGNITUDE 1e30
#define LEAST_SPAN 1e-30
#define MAX_DOTS 60

typedef struct
{
  char *title;
  double least, most; /* of what must show */
} Axis;

struct FitChart
{
  GArray *points; /* FitVector, in the units shown, by rising x */
  Axis axes[2];
  int shaded_axis; /* -1 if there is no range */
  double range[2]; /* an open end is infinite */
  char *range_label;
  FitNotation notation;
};

/* An axis as it is drawn. */
typedef struct
{
  double low, step;
  int n_steps;
  double start, end; /* on the surface */
} Ruler;

gboolean
fit_chart_suits_field (const FitField *field)
{
  return field->spec.kind == FIT_VALUE_TABLE && field->spec.type != NULL &&
         field->spec.second_type != NULL && fit_data_type_is_numeric (field->spec.type) &&
         fit_data_type_is_numeric (field->spec.second_type);
}

/* FALSE for an item that is empty, or is not what the axis measures. */
static gboolean
convert (const FitChart *self, const FitScalar *item, const FitDataType *type, double *number)
{
  const FitUnit *unit = fit_notation_get_unit (&self->notation, type);

  if (item->type == NULL || !fit_data_type_is_numeric (item->type) ||
      item->type->quantity != type->quantity)
    return FALSE;
  *number = unit != NULL ? fit_scale_from_si (unit->scale, item->number, 12) : item->number;
  return fabs (*number) < MAX_MAGNITUDE;
}

static void
widen (Axis *axis, double number)
{
  axis->least = fmin (axis->least, number);
  axis->most = fmax (axis->most, number);
}

static const char *
name_axis (const FitField *field, int column, const FitLanguage *language)
{
  static const char *const names[2][2] = {
    { N_ ("Column 1"), N_ ("Column 2") },
    { N_ ("Air flow"), N_ ("Damper position, 1 = open") },
  };

  return fit_language_translate (
      language, NULL, names[g_strcmp0 (field->spec.concept_name, DAMPER_CURVE) == 0][column]);
}

static char *
make_title (const FitChart *self, const FitField *field, int column, const FitLanguage *second)
{
  const FitUnit *unit =
      fit_notation_get_unit (&self->notation, fit_value_spec_get_item_type (&field->spec, column));
  g_autofree char *name = fit_pen_join_languages (
      name_axis (field, column, self->notation.language), name_axis (field, column, second));

  return unit != NULL && *unit->symbol != '\0' ? g_strdup_printf ("%s (%s)", name, unit->symbol)
                                               : g_steal_pointer (&name);
}

static gboolean
take_range (FitChart *self, const FitField *range, int column, const FitDataType *type,
            const FitLanguage *second)
{
  if (range->value == NULL || range->value->kind != FIT_VALUE_BOUNDED || type->quantity == NULL)
    return FALSE;
  for (int end = 0; end < 2; end++)
    if (convert (self, &range->value->items[end], type, &self->range[end]))
      {
        self->shaded_axis = column;
        widen (&self->axes[column], self->range[end]);
      }
    else
      self->range[end] = end == 0 ? -INFINITY : INFINITY;
  if (self->shaded_axis >= 0)
    self->range_label = fit_pen_join_languages (fit_field_get_label (range, NULL),
                                                fit_field_get_label (range, second));
  return self->shaded_axis >= 0;
}

static void
find_range (FitChart *self, const FitForm *form, const FitField *field, const FitLanguage *second)
{
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form);

  for (int column = 0; column < 2; column++)
    for (guint i = 0; i < fields->len; i++)
      if (g_strcmp0 (((FitField *) fields->pdata[i])->set_name, field->set_name) == 0 &&
          take_range (self, fields->pdata[i], column,
                      fit_value_spec_get_item_type (&field->spec, column), second))
        return;
}

static int
compare_keys (gconstpointer a, gconstpointer b)
{
  return (((const FitVector *) a)->x > ((const FitVector *) b)->x) -
         (((const FitVector *) a)->x < ((const FitVector *) b)->x);
}

FitChart *
fit_chart_new (const FitForm *form, const FitField *field, const FitValue *table,
               FitUnitSystem units, const FitLanguage *second)
{
  g_autoptr (FitChart) self = NULL;

  if (!fit_chart_suits_field (field) || table == NULL || table->kind != FIT_VALUE_TABLE)
    return NULL;
  self = g_new0 (FitChart, 1);
  self->points = fit_points_new ();
  self->shaded_axis = -1;
  self->notation =
      (FitNotation){ .language = fit_language_get_current (), .units = units, .rounded = TRUE };
  self->axes[0] = self->axes[1] = (Axis){ NULL, INFINITY, -INFINITY };
  for (guint i = 0; i + 1 < table->n_items; i += 2)
    {
      FitVector point = { 0 };

      if (!convert (self, &table->items[i], field->spec.type, &point.x) ||
          !convert (self, &table->items[i + 1], field->spec.second_type, &point.y))
        continue;
      fit_points_add (self->points, point);
      widen (&self->axes[0], point.x);
      widen (&self->axes[1], point.y);
    }
  if (self->points->len == 0)
    return NULL;
  g_array_sort (self->points, compare_keys);
  second = second != NULL ? second : self->notation.language;
  for (int column = 0; column < 2; column++)
    self->axes[column].title = make_title (self, field, column, second);
  find_range (self, form, field, second);
  return g_steal_pointer (&self);
}

void
fit_chart_free (FitChart *self)
{
  g_array_unref (self->points);
  g_free (self->axes[0].title);
  g_free (self->axes[1].title);
  g_free (self->range_label);
  g_free (self);
}

/* It starts at zero, unless that would squeeze the curve into its far end. */
static Ruler
make_ruler (const Axis *axis, double start, double end, double least_gap)
{
  double low = axis->least > 0 && axis->least <= 0.6 * axis->most ? 0 : axis->least;
  double span = axis->most - low;
  Ruler ruler = { .start = start, .end = end };

  if (span <= fmax (1e-4 * fabs (low), LEAST_SPAN))
    {
      span = fabs (low) > LEAST_SPAN ? fabs (low) : 1;
      low -= low != 0 ? span / 2 : 0;
    }
  ruler.step =
      fit_pen_round_step (2.4 * span / CLAMP (floor (fabs (end - start) / least_gap), 2, 6));
  ruler.low = floor (low / ruler.step + 1e-9);
  ruler.n_steps = (int) fmax (ceil ((low + span) / ruler.step - 1e-9) - ruler.low, 1);
  ruler.low *= ruler.step;
  return ruler;
}

static double
locate (const Ruler *ruler, double number)
{
  double share = (number - ruler->low) / (ruler->step * ruler->n_steps);

  return ruler->start + CLAMP (share, 0, 1) * (ruler->end - ruler->start);
}

static char *
format_tick (const FitChart *self, const Ruler *ruler, int tick)
{
  double number = (round (ruler->low / ruler->step) + tick) * ruler->step;

  return fit_number_format (fit_scale_from_si (FIT_SCALE_SI, number + 0.0, 6), &self->notation);
}

static double
measure_ticks (const FitChart *self, const FitPen *pen, const Ruler *ruler)
{
  double widest = 0;

  for (int i = 0; i <= ruler->n_steps; i++)
    {
      g_autofree char *text = format_tick (self, ruler, i);
      g_autoptr (PangoLayout) layout = fit_pen_set_text (pen, text, FALSE, -1);

      widest = fmax (widest, fit_pen_measure_text (layout));
    }
  return widest;
}

static void
draw_grid (const FitChart *self, const FitPen *pen, const Ruler *rulers, int column)
{
  const Ruler *ruler = &rulers[column];
  const Ruler *other = &rulers[1 - column];

  for (int i = 0; i <= ruler->n_steps; i++)
    {
      g_autofree char *text = format_tick (self, ruler, i);
      double at = locate (ruler, ruler->low + i * ruler->step);

      cairo_move_to (pen->cr, column == 0 ? at : other->start, column == 0 ? other->start : at);
      cairo_line_to (pen->cr, column == 0 ? at : other->end, column == 0 ? other->end : at);
      fit_palette_use_colour (pen->cr, i == 0 ? pen->palette->quiet_ink : pen->palette->rule, 1);
      cairo_stroke (pen->cr);
      if (column == 0)
        fit_pen_write (pen, text, pen->palette->quiet_ink, at, other->start + pen->text_size * 0.9,
                       0.5);
      else
        fit_pen_write (pen, text, pen->palette->quiet_ink, other->start - pen->text_size * 0.45, at,
                       1);
    }
}

static void
shade_range (const FitChart *self, const FitPen *pen, const Ruler *rulers)
{
  double from[2] = { rulers[0].start, rulers[1].start }, to[2] = { rulers[0].end, rulers[1].end };

  from[self->shaded_axis] = locate (&rulers[self->shaded_axis], self->range[0]);
  to[self->shaded_axis] = locate (&rulers[self->shaded_axis], self->range[1]);
  cairo_rectangle (pen->cr, from[0], from[1], to[0] - from[0], to[1] - from[1]);
  fit_palette_use_colour (pen->cr, pen->palette->accent, 0.2);
  cairo_fill (pen->cr);
}

static void
draw_curve (const FitChart *self, const FitPen *pen, const Ruler *rulers)
{
  const GArray *points = self->points;

  fit_palette_use_colour (pen->cr, pen->palette->accent, 1);
  cairo_set_line_width (pen->cr, pen->text_size / 6);
  cairo_set_line_join (pen->cr, CAIRO_LINE_JOIN_ROUND);
  for (guint i = 0; i < points->len; i++)
    cairo_line_to (pen->cr, locate (&rulers[0], FIT_POINT_AT (points, i).x),
                   locate (&rulers[1], FIT_POINT_AT (points, i).y));
  cairo_stroke (pen->cr);
  for (guint i = 0; points->len <= MAX_DOTS && i < points->len; i++)
    {
      cairo_arc (pen->cr, locate (&rulers[0], FIT_POINT_AT (points, i).x),
                 locate (&rulers[1], FIT_POINT_AT (points, i).y), pen->text_size * 0.28, 0,
                 2 * G_PI);
      cairo_fill (pen->cr);
    }
}

static void
write_title (const FitPen *pen, const char *text, double x, double y, double along, double room)
{
  g_autoptr (PangoLayout) layout = fit_pen_set_text (pen, text, FALSE, fmax (room, 0));

  /* The unit is at the end. */
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_MIDDLE);
  fit_pen_show (pen, layout, pen->palette->ink, x, y, along);
}

void
fit_chart_draw (const FitChart *self, const FitPen *pen, double width, double height)
{
  double line = fit_pen_get_line_height (pen);
  double bottom = height - (self->shaded_axis >= 0 ? 3.3 : 2.2) * line;
  Ruler rulers[2];

  rulers[1] = make_ruler (&self->axes[1], bottom, 1.6 * line, 1.2 * line);
  rulers[0] = make_ruler (&self->axes[0], measure_ticks (self, pen, &rulers[1]) + line / 2,
                          width - 1.3 * line, 3 * line);
  cairo_save (pen->cr);
  cairo_set_line_width (pen->cr, pen->text_size / 14);
  if (self->shaded_axis >= 0)
    {
      shade_range (self, pen, rulers);
      cairo_rectangle (pen->cr, 0, height - 0.95 * line, 1.2 * line, 0.7 * line);
      cairo_fill (pen->cr);
      write_title (pen, self->range_label, 1.6 * line, height - 0.6 * line, 0, width - 1.6 * line);
    }
  draw_grid (self, pen, rulers, 0);
  draw_grid (self, pen, rulers, 1);
  draw_curve (self, pen, rulers);
  write_title (pen, self->axes[1].title, 0, line / 2, 0, width);
  write_title (pen, self->axes[0].title, width, bottom + 1.7 * line, 1, width);
  cairo_restore (pen->cr);
}

char *
fit_chart_describe (const FitChart *self)
{
  const FitVector *first = &FIT_POINT_AT (self->points, 0);
  const FitVector *last = &FIT_POINT_AT (self->points, self->points->len - 1);
  double ends[] = { first->y, last->y, first->x, last->x };
  g_auto (GStrv) texts = g_new0 (char *, G_N_ELEMENTS (ends) + 1);

  for (gsize i = 0; i < G_N_ELEMENTS (ends); i++)
    texts[i] = fit_number_format (fit_scale_from_si (FIT_SCALE_SI, ends[i], 6), &self->notation);
  /* Translators: a chart in words. %1$s and %4$s are the titles of its axes; the rest are numbers.
   */
  return g_strdup_printf (_ ("%1$s goes from %2$s to %3$s as %4$s goes from %5$s to %6$s."),
                          self->axes[1].title, texts[0], texts[1], self->axes[0].title, texts[2],
                          texts[3]);
}
