/* fitout-cli: finds the command, runs it, and prints its refusal. */

#include <locale.h>
#include <signal.h>
#include <string.h>

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "cli/fit-cli-destination.h"
#include "cli/fit-print.h"
#include "model/definitions/fit-definition-store.h"

/* In the order of the help. */
static const FitCommand *const commands[] = {
  &fit_cli_list,        &fit_cli_show,   &fit_cli_query,  &fit_cli_set,      &fit_cli_adopt,
  &fit_cli_export,      &fit_cli_import, &fit_cli_diff,   &fit_cli_apply,    &fit_cli_check,
  &fit_cli_fix,         &fit_cli_tidy,   &fit_cli_number, &fit_cli_property, &fit_cli_replace,
  &fit_cli_review,      &fit_cli_report, &fit_cli_draw,   &fit_cli_measure,  &fit_cli_changes,
  &fit_cli_definitions,
};

/* @command is NULL for the help on all. */
static void
print_help (const FitCommand *command)
{
  g_autoptr (FitAlignedRows) rows = fit_aligned_rows_new ("");

  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    {
      g_autofree char *usage =
          g_strdup_printf ("fitout-cli %s %s", commands[i]->name, commands[i]->usage);

      if (command == NULL || command == commands[i])
        fit_aligned_rows_add (rows, usage, _ (commands[i]->summary), NULL);
    }
  fit_aligned_rows_print (rows);
  fit_print_line ("%s", "");
  if (command == NULL || command->takes & FIT_TAKES_IN_PLACE)
    fit_print_line ("%s", _ ("OUTPUT is -o OUT, --in-place or --dry-run."));
  if (command == NULL || strstr (command->usage, "ID") != NULL)
    fit_print_line ("%s", _ ("ID is a GlobalId, or a name that only one terminal has."));
  if (command == NULL || command->takes & FIT_TAKES_ADDITIONS)
    fit_print_line ("%s", _ ("NAME is Set.Property, Name, Description, PredefinedType or "
                             "ElementType. Nothing after = clears it."));
  fit_invocation_print_options (command);
}

/* Moves the command's name to the front, past the options that may stand before it. */
static const FitCommand *
take_command (char **argv)
{
  for (guint at = 0; argv[at] != NULL; at++)
    {
      for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
        if (g_str_equal (argv[at], commands[i]->name))
          {
            for (; at > 0; at--)
              argv[at] = argv[at - 1];
            return commands[i];
          }
      if (*argv[at] != '-' && (at == 0 || *argv[at - 1] != '-'))
        break;
    }
  return NULL;
}

static FitExit
run_without_command (char **argv, GError **error)
{
  const char *const *words = (const char *const *) argv;
  g_autofree char *shown = NULL;

  if (g_strv_contains (words, "--version"))
    fit_print_line ("fitout-cli %s", FIT_VERSION);
  else if (g_strv_contains (words, "--help") || g_strv_contains (words, "-h") ||
           g_strcmp0 (*argv, "help") == 0)
    print_help (NULL);
  else if (*argv == NULL || **argv == '-')
    fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("A command is missing. See fitout-cli --help."));
  else
    {
      shown = fit_text_excerpt (*argv);
      fit_fail (error, FIT_ERROR_INVALID, _ ("There is no command “%s”. See fitout-cli --help."),
                shown);
    }
  return *error == NULL ? FIT_EXIT_SUCCESS : FIT_EXIT_REFUSED;
}

static void
load_definitions (void)
{
  g_auto (GStrv) faults = fit_definition_store_load ();

  for (char **fault = faults; *fault != NULL; fault++)
    fit_print_notice ("%s", *fault);
}

static FitExit
run (char **argv, GError **error)
{
  g_auto (FitInvocation) call = { 0 };
  const FitCommand *command;

  if (!fit_invocation_choose_language (argv, error))
    return FIT_EXIT_REFUSED;
  command = take_command (argv);
  if (command == NULL)
    return run_without_command (argv, error);
  if (!fit_invocation_parse (&call, command, argv + 1, error))
    return FIT_EXIT_REFUSED;
  if (call.help)
    {
      print_help (command);
      return FIT_EXIT_SUCCESS;
    }
  if (!fit_cli_destination_check_output (&call, command, error))
    return FIT_EXIT_REFUSED;
  load_definitions ();
  return command->run (&call, error);
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  FitExit status;

  (void) setlocale (LC_ALL, "");
  /* A limit on file size is to fail the write, which can be cleared up, and not end the program. */
  (void) signal (SIGXFSZ, SIG_IGN);

  fit_print_start ();
  status = run (argv + MIN (argc, 1), &error);
  if (status != FIT_EXIT_REFUSED && !fit_print_finish (&error))
    status = FIT_EXIT_REFUSED;
  if (error != NULL)
    fit_print_notice ("%s", error->message);
  return status;
}
