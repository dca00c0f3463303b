/* Reads any bytes as a model, and draws its terminals and its plans, linked with itself. */

#include "fuzz-target.h"
#include "geometry/drawing/fit-figure-source.h"
#include "geometry/drawing/fit-plan-drawing.h"
#include "geometry/shapes/fit-linked-model.h"
#include "geometry/shapes/fit-room-finder.h"
#include "geometry/shapes/fit-shape-size.h"
#include "model/document/fit-document-links.h"
#include "review/fit-colouring.h"

#define SIZE 48
#define MOST_DRAWN 4

static void
draw_terminal (FitShapeReader *reader, const FitTerminal *terminal)
{
  FitFigureSource source = fit_figure_source_of (terminal);
  g_autoptr (FitFigure) figure = fit_figure_source_read (&source, reader);
  FitShapeSize size;

  if (figure == NULL)
    return;
  size = fit_shape_size_of (fit_figure_get_mesh (figure));
  g_assert_true (isfinite (size.width + size.depth + size.height));
  cairo_surface_destroy (fit_figure_render (figure, (FitEye){ 0, 0 }, SIZE / 4, SIZE / 4));
}

static void
draw_plan (FitShapeReader *reader, FitDocument *document, const FitStorey *storey)
{
  g_autoptr (GArray) terminals = fit_plan_list_terminals (document, storey->record);
  g_autoptr (FitPlan) plan = fit_plan_read (reader, storey->record, terminals);
  g_autoptr (FitLegend) legend =
      fit_colouring_apply (FIT_COLOUR_BY_KIND, plan, document, NULL, NULL);
  g_autoptr (cairo_surface_t) surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, SIZE, SIZE);
  g_autoptr (cairo_t) cr = cairo_create (surface);
  FitViewport viewport = fit_viewport_fit (&plan->extent, SIZE, SIZE, 0);

  /* No name fits at this size, so no font is loaded. */
  fit_plan_draw (plan, legend, NULL, &(FitPen){ cr, fit_palette_get (FALSE, FALSE), SIZE },
                 &viewport);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) input = g_bytes_new (data, size);
  g_autoptr (FitDocument) document = NULL;
  g_autoptr (FitShapeReader) reader = NULL;
  g_autoptr (GPtrArray) storeys = NULL;
  g_autoptr (GPtrArray) links = fit_linked_models_new ();
  const GPtrArray *terminals;

  make_warnings_fatal ();
  document = fit_document_new_from_bytes (input, NULL, NULL);
  if (document == NULL)
    return 0;
  g_ptr_array_add (links, fit_linked_model_new (document, "itself", document, NULL));
  fit_document_set_links (document, links);
  reader = fit_shape_reader_new (document, NULL);
  terminals = fit_document_get_terminals (document);
  storeys = fit_storeys_list (document);
  for (guint i = 0; i < MIN (terminals->len, MOST_DRAWN); i++)
    draw_terminal (reader, terminals->pdata[i]);
  for (guint i = 0; i < MIN (storeys->len, MOST_DRAWN); i++)
    draw_plan (reader, document, storeys->pdata[i]);
  fit_room_finder_run (document, NULL);
  return 0;
}
