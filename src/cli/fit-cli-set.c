/* The command set. */

#include "cli/fit-cli-invocation.h"

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "cli/fit-cli-changes.h"
#include "model/edit/fit-assignment.h"
#include "model/form/fit-lookup.h"
#include "schema/fit-reserved-names.h"

static gboolean
find_added_type (const FitInvocation *call, const FitDataType **type, GError **error)
{
  g_autofree char *shown = NULL;

  if (call->added_type != NULL && !call->add)
    return fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("The option --type goes with --add."));
  if (call->added_type == NULL)
    return TRUE;
  *type = fit_data_type_find (call->added_type);
  if (*type != NULL && !(*type)->is_entity && (*type)->form != FIT_FORM_OTHER)
    return TRUE;
  shown = fit_text_excerpt (call->added_type);
  return fit_fail (error, FIT_ERROR_INVALID,
                   _ ("“%s” is not a data type such as IfcLabel, IfcBoolean or IfcLengthMeasure."),
                   shown);
}

/* Adds a sentence on each property that was added under a name that the standard reserves. */
static void
warn_of_reserved_names (FitDocument *document, GPtrArray *warnings)
{
  for (const GList *link = fit_change_set_list (fit_document_get_unsaved_changes (document));
       link != NULL; link = link->next)
    {
      const FitChange *change = link->data;
      g_autofree char *warning = change->sort == FIT_FIELD_PROPERTY && change->old_value == NULL
                                     ? fit_warn_of_reserved_name (change->set_name, change->path[0])
                                     : NULL;

      if (warning != NULL &&
          !g_ptr_array_find_with_equal_func (warnings, warning, g_str_equal, NULL))
        g_ptr_array_add (warnings, g_steal_pointer (&warning));
    }
}

static FitExit
run_set (const FitInvocation *call, GError **error)
{
  g_autoptr (FitDocument) document = NULL;
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();
  g_autoptr (FitColumns) changes = NULL;
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);
  FitNotation notation = call->notation;
  FitAdditions additions = { NULL };
  gboolean is_modified;

  notation.warnings = warnings;
  if (find_added_type (call, &additions.type, error))
    document = fit_invocation_open (call, call->arguments[0], error);
  if (document == NULL ||
      !fit_lookup_terminals (document, (const char *[]){ call->arguments[1], NULL }, terminals,
                             error) ||
      !fit_assign (document, terminals, (const char *const *) call->arguments + 2,
                   call->add ? &additions : NULL, &notation, error))
    return FIT_EXIT_REFUSED;

  is_modified = fit_document_is_modified (document);
  changes = fit_cli_describe_changes (document, fit_document_get_unsaved_changes (document),
                                      call->notation.units);
  if (call->add)
    warn_of_reserved_names (document, warnings);
  if (!fit_invocation_save (call, document, error))
    return FIT_EXIT_REFUSED;
  fit_columns_print (changes);
  if (!is_modified)
    fit_print_line ("%s", _ ("Nothing has changed."));
  for (guint i = 0; i < warnings->len; i++)
    fit_print_notice ("%s", (char *) warnings->pdata[i]);
  fit_invocation_warn_of_damage (document);
  return FIT_EXIT_SUCCESS;
}

const FitCommand fit_cli_set = {
  "set",
  "FILE ID[,ID…] NAME=VALUE… OUTPUT",
  N_ ("Set or clear properties"),
  3,
  G_MAXUINT,
  FIT_TAKES_DESTINATION | FIT_TAKES_ADDITIONS,
  run_set,
};
