/* The command number. */

#include "cli/fit-invocation.h"

#include "base/fit-error.h"
#include "cli/fit-cli-changes.h"
#include "geometry/shapes/fit-room-finder.h"
#include "model/document/fit-terminal-order.h"
#include "model/edit/fit-numbering.h"
#include "model/form/fit-lookup.h"

/* Without an ID, all that are installed. */
static FitNumbering *
read_terminals (const FitInvocation *call, FitDocument *document, GError **error)
{
  const GPtrArray *all = fit_document_get_terminals (document);
  g_autoptr (GPtrArray) named = g_ptr_array_new ();
  g_autoptr (GPtrArray) installed = NULL;

  if (!fit_lookup_terminals (document, (const char *const *) call->arguments + 1, named, error))
    return NULL;
  for (guint i = 0; call->n_arguments == 1 && i < all->len; i++)
    if (((FitTerminal *) all->pdata[i])->role == FIT_ROLE_OCCURRENCE)
      g_ptr_array_add (named, all->pdata[i]);
  installed = fit_terminal_order_list_installed (named);
  /* Even without links, so that the order is the window's. */
  fit_room_finder_run_for (document, installed, NULL);
  return fit_numbering_new (document, installed, NULL, error);
}

static FitExit
run_number (const FitInvocation *call, GError **error)
{
  const char *pattern = fit_invocation_get (call, "--pattern");
  const char *into = fit_invocation_get (call, "--into");
  FitNumberField field = FIT_NUMBER_ASSET_IDENTIFIER;
  g_autoptr (FitDocument) document = NULL;
  g_autoptr (FitNumbering) numbering = NULL;
  g_autofree char *done = NULL;

  if (pattern == NULL)
    fit_fail (error, FIT_ERROR_INVALID, _ ("Usage: fitout-cli %s %s"), fit_cli_number.name,
              fit_cli_number.usage);
  else if (into == NULL || fit_numbering_find_field (into, &field, error))
    document = fit_invocation_open (call, call->arguments[0], error);
  if (document != NULL)
    numbering = read_terminals (call, document, error);
  if (numbering == NULL ||
      !fit_numbering_plan (numbering, pattern, field, fit_invocation_get (call, "--keep") != NULL,
                           error) ||
      !fit_numbering_apply (numbering, document, NULL, error) ||
      !fit_cli_changes_save_and_print (call, document, NULL, error))
    return FIT_EXIT_REFUSED;
  done = fit_numbering_describe_done (numbering);
  fit_print_line ("%s", numbering->n_changed > 0 ? done : _ ("All have their numbers already."));
  fit_invocation_warn_of_damage (document);
  return FIT_EXIT_SUCCESS;
}

static const FitOwnOption options[] = {
  { "--pattern", "PATTERN",
    N_ ("Text with {storey}, {room}, {type}, {kind}, {system} and a counter such as {01}") },
  { "--into", "AssetIdentifier|TagNumber|Tag",
    N_ ("The field that gets the numbers; the first by default") },
  { "--keep", NULL, N_ ("Number only those that have no value there") },
  { NULL },
};

const FitCommand fit_cli_number = {
  "number",
  "FILE [ID…] --pattern PATTERN OUTPUT",
  N_ ("Number installed terminals by a pattern"),
  1,
  G_MAXUINT,
  FIT_TAKES_DESTINATION | FIT_TAKES_LINKS,
  run_number,
  options,
};
