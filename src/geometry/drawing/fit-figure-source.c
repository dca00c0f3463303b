#include "geometry/drawing/fit-figure-source.h"

#include <string.h>

#include "schema/fit-kind-words.h"

/* A candidate is of the family that its name suggests, in whichever version. */
static const FitFamily *
find_family (const FitTerminal *terminal)
{
  const FitFamily *family = terminal->family;

  for (const FitTerminal *named = terminal;
       terminal->role == FIT_ROLE_CANDIDATE && family == NULL && named != NULL;
       named = named->generic_type)
    fit_kind_clue_get_kind (
        fit_kind_words_read (named->name, fit_kind_clue_list_kinds (NULL, FIT_IFC4), FIT_IFC4),
        FIT_IFC4, &family);
  return family;
}

FitFigureSource
fit_figure_source_of (const FitTerminal *terminal)
{
  return (FitFigureSource){ fit_shape_sources_of (terminal), find_family (terminal),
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
