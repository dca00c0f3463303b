/* The command draw. */

#include "cli/fit-invocation.h"

#include "base/fit-atomic-file.h"
#include "base/fit-error.h"
#include "base/fit-memory.h"
#include "check/fit-checker.h"
#include "cli/fit-cli-review.h"
#include "cli/fit-print.h"
#include "geometry/drawing/fit-picture.h"
#include "geometry/shapes/fit-shape-size.h"
#include "model/form/fit-lookup.h"
#include "review/fit-colouring.h"

/* Pixels to a point. */
#define DETAIL 2

static const FitOwnOption own_options[] = {
  { "--storey", "NAME", N_ ("The storey to draw, in place of the one with the most terminals") },
  { "--colour", "kind|system|completeness|handover|findings|verdict",
    N_ ("What the markers of a plan show") },
  { "--review", "REVIEW.bcf", N_ ("The review whose verdicts the markers show") },
  { NULL },
};

static gboolean
choose_colouring (const FitInvocation *call, FitColouring *colouring, GError **error)
{
  const char *name = fit_invocation_get (call, "--colour");

  *colouring =
      fit_invocation_get (call, "--review") != NULL ? FIT_COLOUR_BY_VERDICT : FIT_COLOUR_BY_KIND;
  if (name == NULL)
    return TRUE;
  for (*colouring = 0; *colouring < FIT_N_COLOURINGS; ++*colouring)
    if (g_str_equal (name, fit_colouring_get_name (*colouring)))
      return TRUE;
  return fit_fail (error, FIT_ERROR_INVALID, _ ("“%s” is not one of the choices: %s."), name,
                   "kind, system, completeness, handover, findings, verdict");
}

static FitPicture *
draw_plan (const FitInvocation *call, FitDocument *document, FitShapeReader *reader, GError **error)
{
  const char *review_path = fit_invocation_get (call, "--review");
  g_autoptr (GPtrArray) storeys = fit_storeys_list (document);
  const FitStorey *storey =
      fit_storeys_find (storeys, fit_invocation_get (call, "--storey"), error);
  g_autoptr (FitReview) review = NULL;
  g_autoptr (FitChecker) checker = NULL;
  g_autoptr (GArray) terminals = NULL;
  g_autoptr (FitPlan) plan = NULL;
  g_autofree char *gaps = NULL;
  FitColouring colouring;

  if (storey == NULL || !choose_colouring (call, &colouring, error))
    return NULL;
  review = review_path != NULL ? fit_cli_review_open (review_path, error) : NULL;
  if (review_path != NULL && review == NULL)
    return NULL;
  terminals = fit_plan_list_terminals (document, storey->record);
  plan = fit_plan_read (reader, storey->record, terminals);
  gaps = fit_plan_describe_gaps (plan);
  if (gaps == NULL && fit_bounds_is_empty (&plan->extent))
    gaps = g_strdup (_ ("The model has no shapes for this storey."));
  if (gaps != NULL)
    fit_print_notice ("%s", gaps);
  if (fit_colouring_needs_checks (colouring))
    {
      checker = fit_checker_new (document);
      fit_checker_finish (checker);
    }
  return fit_picture_with_title (
      fit_picture_of_plan (plan, fit_colouring_apply (colouring, plan, document, checker, review),
                           call->notation.units, NULL, 900, 800, 8.5),
      fit_storey_get_title (storey), gaps);
}

/* A picture helps to tell what one of the other objects is. */
static const FitTerminal *
find_subject (FitDocument *document, const char *id, GError **error)
{
  g_autoptr (GPtrArray) found = g_ptr_array_new ();

  return fit_lookup_to_read (document, (const char *[]){ id, NULL }, found, NULL) && found->len == 1
             ? found->pdata[0]
             : fit_lookup_terminal (document, id, error);
}

static FitPicture *
draw_terminal (const FitInvocation *call, FitDocument *document, FitShapeReader *reader,
               GError **error)
{
  const FitTerminal *terminal = find_subject (document, call->arguments[1], error);
  g_autoptr (FitFigure) figure = NULL;
  g_autofree char *caption = NULL;
  FitFigureSource source;

  if (terminal == NULL)
    return NULL;
  source = fit_figure_source_of (terminal);
  figure = fit_figure_source_read (&source, reader);
  if (figure != NULL)
    {
      FitShapeSize size = fit_shape_size_of (fit_figure_get_mesh (figure));

      caption = fit_shape_size_describe (&size, call->notation.units, " · ");
    }
  else
    {
      caption = g_strdup (_ ("The model has no shape for it."));
      fit_print_notice ("%s: %s", fit_terminal_get_title (terminal), caption);
    }
  return fit_picture_with_title (fit_picture_of_terminal (figure, source.icon, 440, 330, DETAIL),
                                 fit_terminal_get_title (terminal), caption);
}

static FitExit
run_draw (const FitInvocation *call, GError **error)
{
  const char *const inputs[] = { call->arguments[0], fit_invocation_get (call, "--review") };
  g_autoptr (FitDocument) document = NULL;
  g_autoptr (FitShapeReader) reader = NULL;
  g_autoptr (FitPicture) picture = NULL;
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (GError) cause = NULL;
  FitPictureFormat format;

  for (const FitOwnOption *option = own_options; call->n_arguments > 1 && option->name != NULL;
       option++)
    if (fit_invocation_get (call, option->name) != NULL)
      {
        fit_fail (error, FIT_ERROR_INVALID,
                  _ ("%s is for a plan. Leave it out, or leave out the ID."), option->name);
        return FIT_EXIT_REFUSED;
      }
  if (!fit_picture_check_destination (call->output, inputs, G_N_ELEMENTS (inputs), &format, &cause))
    {
      fit_invocation_fail_to_save (call->output, cause, error);
      return FIT_EXIT_REFUSED;
    }
  document = fit_invocation_open (call, call->arguments[0], error);
  if (document == NULL)
    return FIT_EXIT_REFUSED;
  reader = fit_shape_reader_new (document, NULL);
  picture = (call->n_arguments > 1 ? draw_terminal : draw_plan) (call, document, reader, error);
  if (picture == NULL)
    return FIT_EXIT_REFUSED;
  bytes = fit_picture_encode (picture, format, DETAIL);
  if (bytes == NULL)
    fit_memory_fail (&cause);
  if (bytes == NULL || !fit_atomic_file_write (call->output, g_bytes_get_data (bytes, NULL),
                                               g_bytes_get_size (bytes), &cause))
    {
      fit_invocation_fail_to_save (call->output, cause, error);
      return FIT_EXIT_REFUSED;
    }
  fit_invocation_warn_of_damage (document);
  return FIT_EXIT_SUCCESS;
}

const FitCommand fit_cli_draw = {
  "draw",
  "FILE [ID] -o PICTURE.png|.svg",
  N_ ("Draw a terminal, or without ID the plan of a storey"),
  1,
  2,
  FIT_TAKES_OUTPUT | FIT_TAKES_LINKS,
  run_draw,
  own_options,
};
