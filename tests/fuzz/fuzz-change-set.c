/* Reads any bytes as a change set. One that is accepted must survive being written and read again,
 * and its replay on the example must be a step that can be undone. */

#include "fuzz-target.h"
#include "model/changes/fit-change-set-json.h"
#include "model/changes/fit-replay.h"

static void
replay (const FitChangeSet *changes)
{
  g_autoptr (FitDocument) document = fit_document_new_example ();
  g_autoptr (GBytes) before = fit_document_to_bytes (document, NULL);
  g_autoptr (GBytes) after = NULL;

  g_ptr_array_unref (fit_replay (document, changes, FIT_UNITS_METRIC, TRUE));
  if (fit_document_can_undo (document))
    fit_document_undo (document);
  after = fit_document_to_bytes (document, NULL);
  g_assert_true (g_bytes_equal (before, after));
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) input = g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (FitChangeSet) changes = NULL;
  g_autoptr (FitChangeSet) again = NULL;
  g_autoptr (GBytes) written = NULL;

  make_warnings_fatal ();
  changes = fit_change_set_from_json (input, NULL, NULL, &error);
  if (changes == NULL)
    {
      check_refusal (error);
      return 0;
    }

  written = fit_change_set_to_json (changes, NULL);
  again = fit_change_set_from_json (written, NULL, NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (fit_change_set_get_size (again), ==, fit_change_set_get_size (changes));
  replay (changes);
  return 0;
}
