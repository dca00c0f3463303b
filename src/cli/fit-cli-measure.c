/* The command measure. */

#include "cli/fit-invocation.h"

#include "base/fit-json-writer.h"
#include "cli/fit-print.h"
#include "geometry/shapes/fit-room-finder.h"
#include "geometry/shapes/fit-shape-reader.h"
#include "geometry/shapes/fit-shape-size.h"
#include "model/form/fit-lookup.h"

/* Micrometres: the digits beyond are the noise of turning and converting. */
static double
round_length (double metres)
{
  return round (metres * 1e6) / 1e6 + 0.0;
}

static void
add_vector (FitJsonWriter *json, const char *name, FitVector vector)
{
  fit_json_writer_begin_array (json, name);
  fit_json_writer_add_number (json, NULL, round_length (vector.x));
  fit_json_writer_add_number (json, NULL, round_length (vector.y));
  fit_json_writer_add_number (json, NULL, round_length (vector.z));
  fit_json_writer_end_array (json);
}

static void
add_size (FitJsonWriter *json, const FitMesh *mesh)
{
  FitShapeSize size;

  fit_json_writer_add_string (json, "shape",
                              mesh == NULL           ? NULL
                              : mesh->is_approximate ? "approximate"
                                                     : "exact");
  if (mesh == NULL)
    {
      fit_json_writer_add_string (json, "size", NULL);
      return;
    }
  size = fit_shape_size_of (mesh);
  fit_json_writer_begin_object (json, "size");
  fit_json_writer_add_number (json, "width", round_length (size.width));
  fit_json_writer_add_number (json, "depth", round_length (size.depth));
  fit_json_writer_add_number (json, "height", round_length (size.height));
  fit_json_writer_end_object (json);
}

/* Both may be NULL. */
static void
add_place (FitJsonWriter *json, const FitTransform *placement, const FitMesh *mesh)
{
  g_autoptr (FitMesh) placed =
      placement != NULL && mesh != NULL ? fit_mesh_new_transformed (mesh, placement) : NULL;

  if (placement != NULL)
    add_vector (json, "position", placement->origin);
  else
    fit_json_writer_add_string (json, "position", NULL);
  if (placed == NULL)
    {
      fit_json_writer_add_string (json, "box", NULL);
      return;
    }
  fit_json_writer_begin_object (json, "box");
  add_vector (json, "low", placed->bounds.low);
  add_vector (json, "high", placed->bounds.high);
  fit_json_writer_end_object (json);
}

static void
add_terminal (FitJsonWriter *json, FitShapeReader *reader, const FitTerminal *terminal)
{
  FitShapeSources sources = fit_shape_sources_of (terminal);
  g_autoptr (FitMesh) own = fit_shape_reader_read (reader, terminal->record);
  g_autoptr (FitMesh) mesh = fit_shape_reader_read_upright (reader, &sources, NULL);
  const FitPlace *room = fit_terminal_get_room (terminal);
  FitTransform placement;

  fit_json_writer_begin_object (json, NULL);
  fit_json_writer_add_string (json, "id", terminal->global_id);
  fit_json_writer_add_string (json, "role", fit_role_get_name (terminal->role));
  fit_json_writer_add_string (json, "name", terminal->name);
  fit_json_writer_add_string (json, "storey", fit_place_get_name (terminal->storey));
  fit_json_writer_add_string (json, "space", fit_place_get_name (room));
  fit_json_writer_add_boolean (json, "space_is_inferred", room != terminal->space);
  add_size (json, mesh);
  add_place (json,
             fit_shape_reader_read_placement (reader, terminal->record, &placement) ? &placement
                                                                                    : NULL,
             own);
  fit_json_writer_end_object (json);
}

static void
print_json (FitShapeReader *reader, const GPtrArray *terminals)
{
  g_autoptr (GString) text = g_string_new (NULL);
  FitJsonWriter json = { .out = text, .broken_depth = 2 };

  fit_json_writer_begin_object (&json, NULL);
  fit_json_writer_begin_array (&json, "terminals");
  for (guint i = 0; i < terminals->len; i++)
    {
      add_terminal (&json, reader, terminals->pdata[i]);
      fit_print_verbatim (text);
    }
  fit_json_writer_end_array (&json);
  fit_json_writer_end_object (&json);
  fit_print_verbatim (text);
}

static void
print_lines (FitShapeReader *reader, const GPtrArray *terminals, FitUnitSystem units)
{
  g_autoptr (FitAlignedRows) rows = fit_aligned_rows_new ("");

  for (guint i = 0; i < terminals->len; i++)
    {
      const FitTerminal *terminal = terminals->pdata[i];
      FitShapeSources sources = fit_shape_sources_of (terminal);
      g_autoptr (FitMesh) mesh = fit_shape_reader_read_upright (reader, &sources, NULL);
      FitShapeSize size = mesh != NULL ? fit_shape_size_of (mesh) : (FitShapeSize){ 0 };
      g_autofree char *text = mesh != NULL ? fit_shape_size_describe (&size, units, " · ")
                                           : g_strdup (_ ("The model has no shape for it."));

      fit_aligned_rows_add (rows, terminal->global_id, fit_terminal_get_title (terminal),
                            fit_terminal_get_room_title (terminal), text, NULL);
    }
  fit_aligned_rows_print (rows);
}

static FitExit
run_measure (const FitInvocation *call, GError **error)
{
  g_autoptr (FitDocument) document = fit_invocation_open (call, call->arguments[0], error);
  g_autoptr (GPtrArray) chosen = g_ptr_array_new ();
  g_autoptr (FitShapeReader) reader = NULL;
  const GPtrArray *terminals;

  if (document == NULL ||
      !fit_lookup_to_read (document, (const char *const *) call->arguments + 1, chosen, error))
    return FIT_EXIT_REFUSED;
  terminals = call->n_arguments > 1 ? chosen : fit_document_get_terminals (document);
  fit_room_finder_run (document, NULL);
  reader = fit_shape_reader_new (document, NULL);
  if (call->json)
    print_json (reader, terminals);
  else
    print_lines (reader, terminals, call->notation.units);
  fit_invocation_warn_of_damage (document);
  return FIT_EXIT_SUCCESS;
}

const FitCommand fit_cli_measure = {
  "measure",
  "FILE [ID…] [--json]",
  N_ ("Show the size, position and room that the geometry gives"),
  1,
  G_MAXUINT,
  FIT_TAKES_JSON | FIT_TAKES_LINKS,
  run_measure,
};
