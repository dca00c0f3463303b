/* One call of fitout-cli: its command, options and arguments, and the steps that commands share. */

#pragma once

#include "model/fit-document.h"
#include "schema/fit-notation.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_EXIT_SUCCESS = 0,
  FIT_EXIT_FOUND = 1,   /* a finding, a difference or a conflict */
  FIT_EXIT_REFUSED = 2, /* the cause is on standard error, and nothing was written */
} FitExit;

/* The options that a command takes beyond --lang, --units and --encoding. */
typedef enum
{
  FIT_TAKES_JSON = 1 << 0,
  FIT_TAKES_OUTPUT = 1 << 1,    /* -o */
  FIT_TAKES_IN_PLACE = 1 << 2,  /* --in-place and --dry-run, in place of -o */
  FIT_TAKES_ADDITIONS = 1 << 3, /* --add and --type */
} FitTakes;

typedef struct
{
  GStrv arguments; /* after the command, without options */
  guint n_arguments;
  FitNotation notation;
  char *encoding;
  gboolean json;
  char *output;
  gboolean in_place;
  gboolean dry_run;
  gboolean add;
  char *added_type;
  gboolean help;
} FitInvocation;

typedef struct
{
  const char *name;
  const char *usage;
  const char *summary; /* to translate */
  guint min_arguments;
  guint max_arguments;
  guint takes; /* FitTakes */
  /* Sets @error if, and only if, it returns FIT_EXIT_REFUSED. */
  FitExit (*run) (const FitInvocation *call, GError **error);
} FitCommand;

/* Sets the language first, so that even a refusal of the other options is in it. */
gboolean fit_invocation_choose_language (char **argv, GError **error);
/* @argv is what follows the command's name. */
gboolean fit_invocation_parse (FitInvocation *self, const FitCommand *command, char **argv,
                               GError **error);
void fit_invocation_clear (FitInvocation *self);
void fit_invocation_print_options (guint takes);

/* Says on standard error if the encoding was guessed. */
FitDocument *fit_invocation_open (const FitInvocation *self, const char *path, GError **error);
/* Says on standard error what could not be read, once the work has shown what was needed. */
void fit_invocation_warn_of_damage (FitDocument *document);
/* Likewise, if the saved edits could not be read or noted. */
void fit_invocation_warn_of_ledger (FitDocument *document);
/* As -o, --in-place or --dry-run says. */
gboolean fit_invocation_save (const FitInvocation *self, FitDocument *document, GError **error);

FitExit fit_cli_list (const FitInvocation *call, GError **error);
FitExit fit_cli_show (const FitInvocation *call, GError **error);
FitExit fit_cli_set (const FitInvocation *call, GError **error);
FitExit fit_cli_export (const FitInvocation *call, GError **error);
FitExit fit_cli_import (const FitInvocation *call, GError **error);
FitExit fit_cli_diff (const FitInvocation *call, GError **error);
FitExit fit_cli_apply (const FitInvocation *call, GError **error);
FitExit fit_cli_check (const FitInvocation *call, GError **error);
FitExit fit_cli_changes (const FitInvocation *call, GError **error);
FitExit fit_cli_definitions (const FitInvocation *call, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FitInvocation, fit_invocation_clear)

G_END_DECLS
