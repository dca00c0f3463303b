/* Reads any bytes as an IDS. One that is accepted is applied to the example building, whose forms
 * and findings must agree with its results. */

#include "check/ids/fit-ids.h"
#include "check/rules/fit-finding.h"
#include "fuzz-target.h"

static guint
count_failures_of (const GPtrArray *results, const FitTerminal *terminal)
{
  guint count = 0;

  for (guint r = 0; r < results->len; r++)
    {
      const GPtrArray *failures = ((FitIdsResult *) results->pdata[r])->failures;

      for (guint i = 0; i < failures->len; i++)
        {
          const FitIdsFailure *failure = failures->pdata[i];

          g_assert_true (g_utf8_validate (failure->message, -1, NULL));
          count += failure->record == terminal->record;
        }
    }
  return count;
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  static FitDocument *document;
  g_autoptr (GBytes) input = g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (FitIds) ids = NULL;
  g_autoptr (GPtrArray) results = NULL;
  const GPtrArray *terminals;

  make_warnings_fatal ();
  if (document == NULL)
    document = fit_document_new_example ();
  ids = fit_ids_new_from_bytes (input, &error);
  results = ids != NULL ? fit_ids_validate (ids, document, NULL, &error) : NULL;
  if (results == NULL)
    {
      check_refusal (error);
      return 0;
    }

  fit_ids_attach (ids, document);
  terminals = fit_document_get_terminals (document);
  for (guint i = 0; i < terminals->len; i += 7)
    {
      g_autoptr (FitForm) form = fit_form_new (document, terminals->pdata[i]);
      g_autoptr (GPtrArray) findings = fit_findings_new ();

      fit_ids_check_form (document, form, findings);
      g_assert_cmpuint (findings->len, ==, count_failures_of (results, form->terminal));
    }
  fit_ids_attach (NULL, document);
  return 0;
}
