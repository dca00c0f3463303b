#include "geometry/drawing/fit-figure-source.h"

#include <string.h>

FitFigureSource
fit_figure_source_of (const FitTerminal *terminal)
{
  /* Most air terminals hang in a ceiling. */
  return (FitFigureSource){ fit_shape_sources_of (terminal),
                            terminal->family != NULL && g_str_equal (terminal->family->name, "air"),
                            fit_kind_icon_of (terminal) };
}

gboolean
fit_figure_source_has_same_shape (const FitFigureSource *self, const FitFigureSource *other)
{
  return self->may_face_down == other->may_face_down &&
         self->sources.n_records == other->sources.n_records &&
         memcmp (self->sources.records, other->sources.records,
                 self->sources.n_records * sizeof (guint64)) == 0;
}

FitFigure *
fit_figure_source_read (const FitFigureSource *self, FitShapeReader *reader)
{
  g_autoptr (FitMesh) mesh = fit_shape_reader_read_upright (reader, &self->sources);

  return mesh != NULL ? fit_figure_new (mesh, self->may_face_down) : NULL;
}
