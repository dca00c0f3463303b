/* The command adopt. */

#include "cli/fit-invocation.h"

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "cli/fit-cli-changes.h"
#include "model/document/fit-terminal-order.h"
#include "model/edit/fit-adoption.h"
#include "model/edit/fit-edit.h"
#include "model/form/fit-lookup.h"
#include "schema/fit-labels.h"

/* A type stands for all that it defines. */
static GPtrArray *
find_elements (FitDocument *document, const char *ids, GError **error)
{
  g_autoptr (GPtrArray) named = g_ptr_array_new ();

  return fit_lookup_with_others (document, ids, named, error)
             ? fit_terminal_order_list_installed (named)
             : NULL;
}

static gboolean
adopt_as_kind (const FitInvocation *call, FitDocument *document, GPtrArray *elements,
               const char *text, GError **error)
{
  const GPtrArray *families = fit_family_list ();
  FitVersion version = fit_document_get_version (document);
  g_autoptr (FitValue) kinds = fit_value_new (FIT_VALUE_LIST);
  FitValueSpec spec = { .kind = FIT_VALUE_ENUMERATED,
                        .type = fit_data_type_find ("IfcLabel"),
                        .choices = kinds,
                        .concept_name = FIT_CONCEPT_KIND };
  g_autoptr (FitValue) value = NULL;
  const char *kind;

  /* "Other" would not tell the family. */
  for (guint f = 0; f < families->len; f++)
    {
      const FitValue *own = ((FitFamily *) families->pdata[f])->kinds[version];

      for (guint i = 0; i < own->n_items; i++)
        if (!g_str_equal (own->items[i].text, FIT_KIND_USER_DEFINED))
          fit_value_append_text (kinds, spec.type, own->items[i].text);
    }
  if (!fit_value_parse (&spec, text, &call->notation, &value, error))
    {
      g_prefix_error (error, "--kind: ");
      return FALSE;
    }
  kind = value != NULL && value->n_items == 1 ? value->items[0].text : NULL;
  /* Running it again does nothing. */
  for (guint i = elements->len; kind != NULL && i-- > 0;)
    if (g_strcmp0 (fit_terminal_get_kind (elements->pdata[i]), kind) == 0)
      g_ptr_array_remove_index (elements, i);
  for (guint f = 0; f < families->len; f++)
    if (fit_family_has_kind (families->pdata[f], version, kind))
      return fit_adoption_make_terminals (document, elements, families->pdata[f], kind, NULL,
                                          error);
  return fit_fail (error, FIT_ERROR_INVALID, "--kind: %s", _ ("Choose only one."));
}

static gboolean
adopt_as_type (FitDocument *document, const GPtrArray *elements, const char *id, GError **error)
{
  FitTerminal *type = fit_lookup_type (document, id, error);

  return type != NULL && fit_edit_assign_type (document, elements, type, error);
}

static FitExit
run_adopt (const FitInvocation *call, GError **error)
{
  const char *kind = fit_invocation_get (call, "--kind");
  const char *type = fit_invocation_get (call, "--type");
  g_autoptr (FitDocument) document = NULL;
  g_autoptr (GPtrArray) elements = NULL;

  if ((kind != NULL) == (type != NULL) || g_strcmp0 (kind, "") == 0)
    fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("Give either --kind KIND or --type TYPE."));
  else
    document = fit_invocation_open (call, call->arguments[0], error);
  if (document != NULL)
    elements = find_elements (document, call->arguments[1], error);
  if (elements == NULL ||
      !(kind != NULL ? adopt_as_kind (call, document, elements, kind, error)
                     : adopt_as_type (document, elements, type, error)) ||
      !fit_cli_changes_save_and_print (call, document, _ ("Nothing has changed."), error))
    return FIT_EXIT_REFUSED;
  fit_invocation_warn_of_damage (document);
  return FIT_EXIT_SUCCESS;
}

static const FitOwnOption options[] = {
  { "--kind", "KIND", N_ ("The kind that they are, such as TOILETPAN or its label") },
  { "--type", "TYPE", N_ ("A type of the model that they are, by GlobalId or name") },
  { NULL },
};

const FitCommand fit_cli_adopt = {
  "adopt",
  "FILE ID[,ID…] --kind KIND | --type TYPE OUTPUT",
  N_ ("Make terminals of other objects"),
  2,
  2,
  FIT_TAKES_DESTINATION | FIT_TAKES_LINKS,
  run_adopt,
  options,
};
