/* The command set. */

#include "cli/fit-cli-invocation.h"

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "cli/fit-cli-output.h"
#include "model/fit-assignment.h"
#include "model/fit-change-text.h"
#include "model/fit-lookup.h"

static gboolean
find_added_type (const FitInvocation *call, const FitDataType **type, GError **error)
{
  g_autofree char *shown = NULL;

  if (call->added_type != NULL && !call->add)
    return fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("The option --type goes with --add."));
  if (!call->add)
    return TRUE;
  *type = fit_data_type_find (call->added_type != NULL ? call->added_type : "IfcLabel");
  if (*type != NULL && !(*type)->is_entity && (*type)->form != FIT_FORM_OTHER)
    return TRUE;
  shown = fit_text_excerpt (call->added_type);
  return fit_fail (error, FIT_ERROR_INVALID,
                   _ ("“%s” is not a data type such as IfcLabel, IfcBoolean or IfcLengthMeasure."),
                   shown);
}

static FitColumns *
describe_changes (FitDocument *document, const FitChangeSet *changes, FitUnitSystem units)
{
  FitColumns *columns = fit_columns_new ("");

  for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
    {
      const FitChange *change = link->data;
      g_autofree char *old_text =
          fit_change_format_value (change, document, change->old_value, units);
      g_autofree char *new_text =
          fit_change_format_value (change, document, change->new_value, units);
      g_autofree char *text = g_strdup_printf ("%s → %s", *old_text != '\0' ? old_text : "—",
                                               *new_text != '\0' ? new_text : "—");

      fit_columns_add (columns,
                       change->terminal_name != NULL ? change->terminal_name : change->terminal,
                       fit_change_get_label (change), text, NULL);
    }
  return columns;
}

FitExit
fit_cli_set (const FitInvocation *call, GError **error)
{
  g_autoptr (FitDocument) document = NULL;
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();
  g_autoptr (FitColumns) changes = NULL;
  const FitDataType *added_type = NULL;
  gboolean is_modified;

  if (find_added_type (call, &added_type, error))
    document = fit_invocation_open (call, call->arguments[0], error);
  if (document == NULL || !fit_lookup_terminals (document, call->arguments[1], terminals, error) ||
      !fit_assign (document, terminals, (const char *const *) call->arguments + 2, added_type,
                   &call->notation, error))
    return FIT_EXIT_REFUSED;

  is_modified = fit_document_is_modified (document);
  changes = describe_changes (document, fit_document_get_unsaved_changes (document),
                              call->notation.units);
  if (!fit_invocation_save (call, document, error))
    return FIT_EXIT_REFUSED;
  fit_columns_print (changes);
  if (!is_modified)
    fit_print_line ("%s", _ ("Nothing has changed."));
  fit_invocation_warn_of_damage (document);
  return FIT_EXIT_SUCCESS;
}
