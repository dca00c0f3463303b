/* The command tidy. */

#include "cli/fit-invocation.h"

#include "cli/fit-cli-changes.h"
#include "model/suggest/fit-found-values.h"
#include "model/suggest/fit-suggestion.h"
#include "model/suggest/fit-twins.h"

/* Each returns a line on what it has done, or NULL with an @error. */
typedef char *(*Step) (FitDocument *document, GError **error);

static char *
accept_kinds (FitDocument *document, GError **error)
{
  g_autoptr (GPtrArray) terminals = fit_suggestions_list (document, NULL);
  guint n = terminals->len;

  if (n == 0)
    return g_strdup (_ ("No name suggests a kind"));
  if (!fit_suggestions_accept (document, terminals, error))
    return NULL;
  return g_strdup_printf (
      fit_ngettext ("Accepted %u suggested kind", "Accepted %u suggested kinds", n), n);
}

static char *
merge_twins (FitDocument *document, GError **error)
{
  g_autoptr (GPtrArray) all = fit_twins_search (document, NULL, error);

  return all != NULL && fit_twins_merge (document, all, error) ? fit_twins_describe_merged (all)
                                                               : NULL;
}

static char *
take_values (FitDocument *document, GError **error)
{
  g_autoptr (GPtrArray) found = fit_found_values_search (document, NULL, error);
  guint n = 0;

  if (found == NULL || !fit_found_values_accept (document, found, &n, error))
    return NULL;
  if (n == 0)
    return g_strdup (_ ("No values found under other names"));
  return g_strdup_printf (fit_ngettext ("Filled in %u value", "Filled in %u values", n), n);
}

/* In this order: the kinds make the types that may be twins, and the fields that values go in. */
static const Step steps[] = { accept_kinds, merge_twins, take_values };
static const FitOwnOption options[] = {
  { "--kinds", NULL, N_ ("Accept the suggested kinds") },
  { "--twins", NULL, N_ ("Merge the types that stand for one product") },
  { "--values", NULL, N_ ("Take the values that are found under other names") },
  { NULL },
};

static FitExit
run_tidy (const FitInvocation *call, GError **error)
{
  g_autoptr (FitDocument) document = fit_invocation_open (call, call->arguments[0], error);
  g_autoptr (GPtrArray) lines = g_ptr_array_new_with_free_func (g_free);
  gboolean takes_all = TRUE;

  if (document == NULL)
    return FIT_EXIT_REFUSED;
  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    takes_all &= fit_invocation_get (call, options[i].name) == NULL;
  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    if (takes_all || fit_invocation_get (call, options[i].name) != NULL)
      {
        char *line = steps[i](document, error);

        if (line == NULL)
          return FIT_EXIT_REFUSED;
        g_ptr_array_add (lines, line);
      }
  if (!fit_cli_changes_save_and_print (call, document, NULL, error))
    return FIT_EXIT_REFUSED;
  for (guint i = 0; i < lines->len; i++)
    fit_print_line ("%s", (const char *) lines->pdata[i]);
  fit_invocation_warn_of_damage (document);
  return FIT_EXIT_SUCCESS;
}

const FitCommand fit_cli_tidy = {
  "tidy",
  "FILE [--kinds] [--twins] [--values] OUTPUT",
  N_ ("Accept suggested kinds, merge twin types and take found values"),
  1,
  1,
  FIT_TAKES_DESTINATION | FIT_TAKES_LINKS,
  run_tidy,
  options,
};
