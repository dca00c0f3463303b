/* The commands export and import. */

#include "cli/fit-invocation.h"

#include "base/fit-error.h"
#include "base/fit-facts.h"
#include "cli/fit-cli-cobie.h"
#include "cli/fit-print.h"
#include "tables/export/fit-export.h"
#include "tables/incoming/fit-table-file.h"
#include "tables/mapping/fit-mapping-options.h"

static FitExit
run_export (const FitInvocation *call, GError **error)
{
  g_autoptr (FitDocument) document = NULL;
  g_autoptr (GError) cause = NULL;

  if (fit_cli_cobie_is_asked_for (call))
    return fit_cli_cobie_export (call, error);
  document = fit_invocation_open (call, call->arguments[0], error);
  if (document == NULL)
    return FIT_EXIT_REFUSED;
  if (!fit_export_table (document, call->arguments[0], call->output, call->notation.units, NULL,
                         &cause))
    {
      fit_invocation_fail_to_save (call->output, cause, error);
      return FIT_EXIT_REFUSED;
    }
  fit_invocation_warn_of_damage (document);
  return FIT_EXIT_SUCCESS;
}

static const char *
or_dash (const char *text)
{
  return *text != '\0' ? text : "—";
}

static void
print_trouble (const FitImportEntry *entry)
{
  const char *parts[] = { entry->address, entry->terminal, entry->label };
  g_autoptr (GString) place = g_string_new (NULL);
  g_autofree char *conflict = NULL;
  const char *message;

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    fit_facts_append (place, parts[i]);
  if (entry->kind == FIT_IMPORT_CONFLICT)
    conflict = g_strdup_printf (
        _ ("Conflict: since the export, this was changed to “%s” in the model and to “%s” in the "
           "table."),
        or_dash (entry->old_text), or_dash (entry->new_text));
  message = conflict != NULL ? conflict : entry->message;
  if (place->len > 0)
    fit_print_notice (C_ ("refusal", "%s: %s"), place->str, message);
  else
    fit_print_notice ("%s", message);
}

static void
print_entries (const FitImport *import)
{
  g_autoptr (FitAlignedRows) changes = fit_aligned_rows_new ("");

  for (guint i = 0; i < import->entries->len; i++)
    {
      const FitImportEntry *entry = import->entries->pdata[i];
      g_autofree char *text = NULL;

      if (entry->kind != FIT_IMPORT_CHANGE)
        {
          print_trouble (entry);
          continue;
        }
      text = g_strdup_printf ("%s → %s", or_dash (entry->old_text), or_dash (entry->new_text));
      fit_aligned_rows_add (changes, entry->address, entry->terminal, entry->label, text, NULL);
    }
  fit_aligned_rows_print (changes);
}

static FitImport *
import_table (const FitInvocation *call, FitDocument *document, GError **error)
{
  const FitMappingOptions options = {
    fit_invocation_get (call, "--sheet"),   fit_invocation_get (call, "--key"),
    fit_invocation_get_all (call, "--map"), fit_invocation_get (call, "--decimal"),
    fit_invocation_get (call, "--dates"),
  };
  gboolean has_options = g_hash_table_size (call->own_options) > 0;
  gboolean names_columns = options.sheet != NULL || options.key != NULL || options.maps != NULL;
  FitNotation notation = { .units = call->notation.units };
  g_autoptr (GError) cause = NULL;
  g_autoptr (FitTableFile) file = fit_table_file_read (
      call->arguments[1], has_options ? FIT_READ_ALL : FIT_READ_KNOWN, NULL, &cause);
  g_autoptr (FitMapper) mapper = NULL;
  g_autoptr (FitMapping) mapping = NULL;
  FitImport *import = NULL;

  if (file != NULL && file->sort == FIT_TABLE_COBIE && !names_columns)
    {
      if (fit_mapping_options_read_notation (&options, &notation, &cause))
        import = fit_table_file_import_cobie (file, &notation, document, &cause);
    }
  else if (file != NULL && (has_options || file->sort == FIT_TABLE_FOREIGN))
    {
      mapper = fit_mapper_new (document, NULL, NULL);
      mapping = fit_mapping_options_read (&options, mapper, document, file->sheets, &cause);
    }
  if (cause == NULL && import == NULL)
    import =
        fit_table_file_import_mapped (file, mapping, document, call->notation.units, NULL, &cause);
  if (file == NULL)
    fit_invocation_fail_to_open (call->arguments[1], cause, error);
  else if (import == NULL)
    fit_fail (error, cause->code, _ ("Cannot import “%s”. %s"), call->arguments[1], cause->message);
  return import;
}

static FitExit
run_import (const FitInvocation *call, GError **error)
{
  g_autoptr (FitDocument) document = fit_invocation_open (call, call->arguments[0], error);
  g_autoptr (FitImport) import = NULL;
  guint n_refused;

  if (document == NULL)
    return FIT_EXIT_REFUSED;
  import = import_table (call, document, error);
  if (import == NULL)
    return FIT_EXIT_REFUSED;

  n_refused = import->counts[FIT_IMPORT_REJECTED] + import->counts[FIT_IMPORT_CONFLICT];
  if (n_refused == 0 && !fit_invocation_save (call, document, error))
    return FIT_EXIT_REFUSED;
  print_entries (import);
  if (n_refused > 0)
    {
      fit_fail (error, FIT_ERROR_INVALID,
                fit_ngettext ("%u cell cannot be imported, so nothing was written.",
                              "%u cells cannot be imported, so nothing was written.", n_refused),
                n_refused);
      return FIT_EXIT_REFUSED;
    }
  if (import->counts[FIT_IMPORT_CHANGE] == 0)
    fit_print_line ("%s", _ ("Nothing has changed."));
  fit_invocation_warn_of_damage (document);
  return FIT_EXIT_SUCCESS;
}

const FitCommand fit_cli_export = {
  "export",
  "FILE -o TABLE.xlsx|.csv [--cobie]",
  N_ ("Write the terminals as a table"),
  1,
  1,
  FIT_TAKES_OUTPUT | FIT_TAKES_LINKS,
  run_export,
  fit_cli_cobie_options,
};

static const FitOwnOption import_options[] = {
  { "--key", "HEADING=NAME", N_ ("Match the rows by this column, as in Pos=Tag") },
  { "--map", "HEADING=NAME[UNIT]", N_ ("The field of a column, or nothing to leave it out") },
  { "--sheet", "NAME", N_ ("The sheet to read") },
  { "--decimal", "point|comma", N_ ("How to read 1,250 or 1.250") },
  { "--dates", "dmy|mdy", N_ ("How to read 03/04/2026") },
  { NULL },
};

const FitCommand fit_cli_import = {
  "import",
  "FILE TABLE [--key HEADING=NAME] [--map HEADING=NAME]… OUTPUT",
  N_ ("Take over what was changed in a table"),
  2,
  2,
  FIT_TAKES_DESTINATION | FIT_TAKES_LINKS,
  run_import,
  import_options,
};
