#include "geometry/drawing/fit-figure-source.h"

#include <string.h>

FitFigureSource
fit_figure_source_of (const FitTerminal *terminal)
{
  return (FitFigureSource){ fit_shape_sources_of (terminal), terminal->family,
                            fit_kind_icon_of (terminal) };
}

gboolean
fit_figure_source_has_same_shape (const FitFigureSource *self, const FitFigureSource *other)
{
  return self->family == other->family && self->sources.n_records == other->sources.n_records &&
         memcmp (self->sources.records, other->sources.records,
                 self->sources.n_records * sizeof (guint64)) == 0;
}

FitFigure *
fit_figure_source_read (const FitFigureSource *self, FitShapeReader *reader)
{
  FitTransform turn;
  g_autoptr (FitMesh) mesh = fit_shape_reader_read_upright (reader, &self->sources, &turn);
  /* What is of no family yet, and hangs upside down, is on a ceiling. */
  gboolean is_outlet =
      self->family != NULL ? g_str_equal (self->family->name, "air") : turn.z.z < 0;

  return mesh != NULL ? fit_figure_new (mesh, &(FitFrontClues){ is_outlet, turn.z }) : NULL;
}
