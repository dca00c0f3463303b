#include "cli/fit-cli-cobie.h"

#include "base/fit-error.h"
#include "cli/fit-print.h"
#include "tables/cobie/fit-cobie-export.h"

#define MAX_NAMED_TERMINALS 3

const FitOwnOption fit_cli_cobie_options[] = {
  { "--cobie", NULL, N_ ("Write a COBie 2.4 workbook, and say what it lacks") },
  { "--created-by", "EMAIL",
    N_ ("With --cobie, the author of rows whose own has no e-mail address") },
  { NULL },
};

gboolean
fit_cli_cobie_is_asked_for (const FitInvocation *call)
{
  return fit_invocation_get (call, "--cobie") != NULL ||
         fit_invocation_get (call, "--created-by") != NULL;
}

/* The first few, as the command set takes them. */
static char *
list_terminals (const FitCobieGap *gap)
{
  GString *keys = g_string_new (NULL);

  for (guint i = 0; i < gap->spots->len && i <= MAX_NAMED_TERMINALS; i++)
    g_string_append_printf (
        keys, "%s%s", i > 0 ? "," : "",
        i < MAX_NAMED_TERMINALS ? g_array_index (gap->spots, FitCobieSpot, i).terminal : "…");
  return g_string_free (keys, FALSE);
}

static void
print_gaps (const FitCobieGaps *gaps, const char *author)
{
  g_autoptr (FitAlignedRows) rows = fit_aligned_rows_new ("  ");

  if (gaps->gaps->len > 0)
    fit_print_line ("%s", _ ("COBie requires these, and the model lacks them:"));
  for (guint i = 0; i < gaps->gaps->len; i++)
    {
      const FitCobieGap *gap = gaps->gaps->pdata[i];
      g_autofree char *column = fit_cobie_gap_dup_column_name (gap);
      g_autofree char *count = fit_cobie_gap_describe_count (gap);
      g_autofree char *terminals = list_terminals (gap);

      fit_aligned_rows_add (rows, column, gap->label, count, terminals, NULL);
    }
  fit_aligned_rows_print (rows);
  if (gaps->needs_author && author == NULL)
    fit_print_line ("%s", _ ("The model has no e-mail address of its author. Give one with "
                             "--created-by."));
  for (guint i = 0; i < gaps->notes->len; i++)
    fit_print_line ("%s", (char *) gaps->notes->pdata[i]);
  if (gaps->overflow != NULL)
    fit_print_notice ("%s", gaps->overflow);
}

static gboolean
check_options (const FitInvocation *call, GError **error)
{
  if (fit_invocation_get (call, "--cobie") == NULL)
    return fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("--created-by needs --cobie."));
  return fit_cobie_export_check_author (fit_invocation_get (call, "--created-by"), error);
}

FitExit
fit_cli_cobie_export (const FitInvocation *call, GError **error)
{
  g_autofree char **links = g_new0 (char *, call->links->len + 1);
  g_autofree char *author = g_strdup (fit_invocation_get (call, "--created-by"));
  g_autoptr (FitDocument) document =
      check_options (call, error) ? fit_invocation_open (call, call->arguments[0], error) : NULL;
  g_autoptr (FitCobieGaps) gaps = NULL;
  g_autoptr (GError) cause = NULL;

  if (document == NULL)
    return FIT_EXIT_REFUSED;
  for (guint i = 0; i < call->links->len; i++)
    links[i] = call->links->pdata[i];
  gaps = fit_cobie_export_write (document, &(FitCobieOptions){ call->arguments[0], links, author },
                                 call->output, NULL, &cause);
  if (gaps == NULL)
    {
      fit_invocation_fail_to_save (call->output, cause, error);
      return FIT_EXIT_REFUSED;
    }
  print_gaps (gaps, author);
  fit_invocation_warn_of_damage (document);
  return FIT_EXIT_SUCCESS;
}
