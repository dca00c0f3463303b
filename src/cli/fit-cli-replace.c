/* The command replace. */

#include "cli/fit-invocation.h"

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "cli/fit-cli-changes.h"
#include "model/document/fit-terminal-order.h"
#include "model/edit/fit-assignment.h"
#include "model/edit/fit-edit.h"
#include "model/edit/fit-replacement.h"
#include "model/form/fit-fact.h"
#include "model/form/fit-lookup.h"
#include "model/suggest/fit-suggestion.h"
#include "schema/fit-date.h"

/* Of the family of the old units, and of their kind unless --kind names another. */
static FitTerminal *
create_type (const FitInvocation *call, FitDocument *document, const GPtrArray *terminals,
             GError **error)
{
  const FitFamily *family = ((FitTerminal *) terminals->pdata[0])->family;
  const char *kind = fit_invocation_get (call, "--kind");
  const char *likely = fit_suggestion_in_common (document, terminals).kind;
  g_autofree char *assignment = g_strconcat (FIT_ATTRIBUTE_KIND "=", kind, NULL);
  g_autoptr (GPtrArray) one = g_ptr_array_new ();
  FitTerminal *type;

  if (g_strcmp0 (likely, FIT_KIND_USER_DEFINED) == 0 ||
      !fit_family_has_kind (family, fit_document_get_version (document), likely))
    likely = NULL;
  type = fit_edit_create_type (document, family, fit_invocation_get (call, "--new-type"), likely,
                               NULL, error);
  g_ptr_array_add (one, type);
  return type == NULL || kind == NULL ||
                 fit_assignments_apply (document, one, (const char *[]){ assignment, NULL }, NULL,
                                        &call->notation, error)
             ? type
             : NULL;
}

static char *
find_key (FitDocument *document, const GPtrArray *terminals, const char *name, GError **error)
{
  for (guint i = 0; i < terminals->len; i++)
    {
      g_autoptr (FitForm) form = fit_form_new_with_all_sets (document, terminals->pdata[i]);
      const FitField *field = fit_lookup_field (form, name);

      if (field != NULL)
        return g_strdup (fit_fact_get_shown_key (form, field->key));
      if (i + 1 == terminals->len)
        fit_lookup_fail_field (document, form, name, error);
    }
  return NULL;
}

static GStrv
find_kept (const FitInvocation *call, FitDocument *document, const GPtrArray *terminals,
           GError **error)
{
  const char *names = fit_invocation_get (call, "--except");
  GStrv kept = g_strsplit (names != NULL ? names : "", ";", -1);

  for (char **name = kept; *name != NULL; name++)
    {
      char *key = find_key (document, terminals, g_strstrip (*name), error);

      if (key == NULL)
        {
          g_strfreev (kept);
          return NULL;
        }
      g_free (*name);
      *name = key;
    }
  return kept;
}

/* Returns a line on what it has done. */
static char *
replace (const FitInvocation *call, FitDocument *document, const char *date, GError **error)
{
  const char *id = fit_invocation_get (call, "--type");
  g_autoptr (GPtrArray) named = g_ptr_array_new ();
  g_autoptr (GPtrArray) terminals = NULL;
  g_auto (GStrv) kept = NULL;
  FitTerminal *type = NULL;

  if (!fit_lookup_terminals (document, (const char *[]){ call->arguments[1], NULL }, named, error))
    return NULL;
  terminals = fit_terminal_order_list_installed (named);
  if (fit_replacement_check (terminals, error))
    kept = find_kept (call, document, terminals, error);
  if (kept != NULL)
    type = id != NULL ? fit_lookup_type (document, id, error)
                      : create_type (call, document, terminals, error);
  return type != NULL && fit_replacement_apply (document, terminals, type, date,
                                                (const char *const *) kept, NULL, error)
             ? fit_replacement_describe_done (terminals->len, type)
             : NULL;
}

static char *
check_options (const FitInvocation *call, GError **error)
{
  const char *date = fit_invocation_get (call, "--date");
  gboolean is_new = fit_invocation_get (call, "--new-type") != NULL;

  if (is_new == (fit_invocation_get (call, "--type") != NULL) ||
      (!is_new && fit_invocation_get (call, "--kind") != NULL))
    fit_fail (error, FIT_ERROR_INVALID, "%s",
              _ ("Give either --type TYPE or --new-type NAME. Only the second takes --kind."));
  else if (date == NULL || !g_utf8_validate (date, -1, NULL))
    fit_fail (error, FIT_ERROR_INVALID, "%s",
              _ ("Say when the new units were installed, as in --date 2026-03-31."));
  else
    return fit_date_parse (date, &call->notation, error);
  return NULL;
}

static FitExit
run_replace (const FitInvocation *call, GError **error)
{
  g_autofree char *date = check_options (call, error);
  g_autoptr (FitDocument) document =
      date != NULL ? fit_invocation_open (call, call->arguments[0], error) : NULL;
  g_autofree char *done = document != NULL ? replace (call, document, date, error) : NULL;

  if (done == NULL || !fit_cli_changes_save_and_print (call, document, NULL, error))
    return FIT_EXIT_REFUSED;
  fit_print_line ("%s", done);
  fit_invocation_warn_of_damage (document);
  return FIT_EXIT_SUCCESS;
}

static const FitOwnOption options[] = {
  { "--type", "TYPE", N_ ("The new product: a type of the model, by GlobalId or name") },
  { "--new-type", "NAME", N_ ("In place of that, the name of a type to create") },
  { "--kind", "KIND", N_ ("Its kind; that of the old units by default") },
  { "--date", "DATE", N_ ("When the new units were installed") },
  { "--except", "NAME;…", N_ ("Fields that are not to be cleared") },
  { NULL },
};

const FitCommand fit_cli_replace = {
  "replace",
  "FILE ID[,ID…] --type TYPE | --new-type NAME --date DATE OUTPUT",
  N_ ("Replace installed terminals with another product"),
  2,
  2,
  FIT_TAKES_DESTINATION | FIT_TAKES_LINKS,
  run_replace,
  options,
};
