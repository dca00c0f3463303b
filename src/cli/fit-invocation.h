/* One call of fitout-cli: its command, options and arguments, and the steps that commands share. */

#pragma once

#include "model/document/fit-document.h"
#include "schema/fit-value-notation.h"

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
  FIT_TAKES_OUTPUT = 1 << 1,        /* -o and --force */
  FIT_TAKES_IN_PLACE = 1 << 2,      /* --in-place and --dry-run, in place of -o */
  FIT_TAKES_ADDITIONS = 1 << 3,     /* --add and --type */
  FIT_TAKES_TWO_LANGUAGES = 1 << 4, /* --lang ja,de */
  FIT_TAKES_LINKS = 1 << 5,         /* --with */
  FIT_TAKES_NO_OUTPUT = 1 << 6,     /* -o may be left out */
  FIT_TAKES_DESTINATION = FIT_TAKES_OUTPUT | FIT_TAKES_IN_PLACE,
} FitTakes;

/* An option of one command. */
typedef struct
{
  const char *name;
  const char *placeholder; /* NULL for a flag */
  const char *help;        /* to translate */
} FitOwnOption;

typedef struct
{
  GStrv arguments; /* after the command, without options */
  guint n_arguments;
  FitNotation notation;
  char *encoding;
  GPtrArray *links; /* the path of each --with */
  gboolean json;
  char *output;
  FitFileStamp replaced; /* the file at @output as the call found it */
  gboolean force;
  gboolean in_place;
  gboolean dry_run;
  gboolean add;
  char *added_type;
  gboolean help;
  GHashTable *own_options;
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
  const FitOwnOption *own_options; /* up to one without a name; may be NULL */
} FitCommand;

/* Sets the language first, so that even a refusal of the other options is in it. */
gboolean fit_invocation_choose_language (char **argv, GError **error);
/* @argv is what follows the command's name. */
gboolean fit_invocation_parse (FitInvocation *self, const FitCommand *command, char **argv,
                               GError **error);
void fit_invocation_clear (FitInvocation *self);
/* The value of one of the command's own options: "" for a flag, and NULL if it was not given. */
const char *fit_invocation_get (const FitInvocation *self, const char *option);
/* Each of its values in turn, or NULL. */
const GPtrArray *fit_invocation_get_all (const FitInvocation *self, const char *option);
/* @command is NULL for the options that commands share. */
void fit_invocation_print_options (const FitCommand *command);

/* Both name the file before the cause. */
gboolean fit_invocation_fail_to_open (const char *path, const GError *cause, GError **error);
gboolean fit_invocation_fail_to_save (const char *path, const GError *cause, GError **error);

/* Says on standard error if the encoding was guessed. */
FitDocument *fit_invocation_open_unlinked (const FitInvocation *self, const char *path,
                                           GError **error);
/* That, with the models of --with and the rooms that are then inferred. */
FitDocument *fit_invocation_open (const FitInvocation *self, const char *path, GError **error);
/* Says on standard error what could not be read, once the work has shown what was needed. */
void fit_invocation_warn_of_damage (FitDocument *document);
/* Likewise, if the saved edits could not be read or noted. */
void fit_invocation_warn_of_ledger (FitDocument *document);
/* As -o, --in-place or --dry-run says. */
gboolean fit_invocation_save (const FitInvocation *self, FitDocument *document, GError **error);

extern const FitCommand fit_cli_list;
extern const FitCommand fit_cli_show;
extern const FitCommand fit_cli_query;
extern const FitCommand fit_cli_set;
extern const FitCommand fit_cli_adopt;
extern const FitCommand fit_cli_export;
extern const FitCommand fit_cli_import;
extern const FitCommand fit_cli_diff;
extern const FitCommand fit_cli_apply;
extern const FitCommand fit_cli_check;
extern const FitCommand fit_cli_review;
extern const FitCommand fit_cli_report;
extern const FitCommand fit_cli_draw;
extern const FitCommand fit_cli_measure;
extern const FitCommand fit_cli_fix;
extern const FitCommand fit_cli_tidy;
extern const FitCommand fit_cli_number;
extern const FitCommand fit_cli_property;
extern const FitCommand fit_cli_replace;
extern const FitCommand fit_cli_changes;
extern const FitCommand fit_cli_definitions;

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FitInvocation, fit_invocation_clear)

G_END_DECLS
