/* Times what a whole process cannot show: one phase of Fitout's work apart from the opening. Prints
 * a JSON object of seconds.
 *
 *   phases save MODEL OUTPUT   rename the first terminal, and save
 *   phases edit MODEL WORD     set a property on the occurrences of the types named WORD, and undo
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "model/changes/fit-document-file.h"
#include "model/edit/fit-bulk-edit.h"
#include "model/edit/fit-edit.h"
#include "model/form/fit-lookup.h"
#include "schema/fit-value-notation.h"

static gint64 lap_start;

static double
lap (void)
{
  gint64 previous = lap_start;

  lap_start = g_get_monotonic_time ();
  return (double) (lap_start - previous) / G_USEC_PER_SEC;
}

static gboolean
refuse (GError **error, const char *message)
{
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_FAILED, message);
  return FALSE;
}

static gboolean
set_on_all (FitDocument *document, const GPtrArray *terminals, const char *name, const char *text,
            GError **error)
{
  g_autoptr (FitForm) form = NULL;
  g_autoptr (FitValue) value = NULL;
  const FitNotation notation = { 0 };
  const FitField *field;

  if (terminals->len == 0)
    return refuse (error, "There is no terminal to edit");
  form = fit_form_new (document, terminals->pdata[0]);
  field = fit_lookup_field (form, name);
  if (field == NULL)
    return fit_lookup_fail_field (document, form, name, error);
  return fit_value_parse (&field->spec, text, &notation, &value, error) &&
         fit_bulk_edit_set (document, terminals, field, value, error) &&
         (fit_document_is_modified (document) || refuse (error, "The edit changed nothing"));
}

static gboolean
time_save (FitDocument *document, const char *output, GError **error)
{
  const GPtrArray *all = fit_document_get_terminals (document);
  g_autoptr (GPtrArray) first = g_ptr_array_new ();

  if (all->len > 0)
    g_ptr_array_add (first, all->pdata[0]);
  if (!set_on_all (document, first, "Name", "Renamed by the benchmark", error))
    return FALSE;
  printf (", \"edit\": %.6f", lap ());
  if (!fit_document_save (document, output, NULL, error))
    return FALSE;
  printf (", \"save\": %.6f", lap ());
  return TRUE;
}

static gboolean
time_edit (FitDocument *document, const char *word, GError **error)
{
  const GPtrArray *all = fit_document_get_terminals (document);
  g_autoptr (GPtrArray) chosen = g_ptr_array_new ();

  for (guint i = 0; i < all->len; i++)
    {
      FitTerminal *terminal = all->pdata[i];

      if (terminal->type != NULL && strstr (fit_terminal_get_title (terminal->type), word) != NULL)
        g_ptr_array_add (chosen, terminal);
    }
  printf (", \"terminals\": %u", chosen->len);
  lap ();
  if (!set_on_all (document, chosen, "Pset_AirTerminalOccurrence.AirFlowRate", "333 m3/h", error))
    return FALSE;
  printf (", \"edit\": %.6f", lap ());
  fit_document_undo (document);
  printf (", \"undo\": %.6f", lap ());
  return !fit_document_is_modified (document) || refuse (error, "Undo left changes behind");
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FitDocument) document = NULL;

  if (argc != 4 || !(g_str_equal (argv[1], "save") || g_str_equal (argv[1], "edit")))
    {
      g_printerr ("Usage: phases save MODEL OUTPUT | phases edit MODEL WORD\n");
      return EXIT_FAILURE;
    }

  lap ();
  document = fit_document_open (argv[2], NULL, NULL, &error);
  if (document != NULL)
    {
      fit_document_get_terminals (document);
      printf ("{\"open\": %.6f", lap ());
      if ((g_str_equal (argv[1], "save") ? time_save : time_edit) (document, argv[3], &error))
        {
          printf ("}\n");
          return EXIT_SUCCESS;
        }
    }
  g_printerr ("%s\n", error->message);
  return EXIT_FAILURE;
}
