/* Holds the fast scan to the plain one, for the tests and the fuzzer alike. */

#pragma once

#include "step/fit-step-index.h"

G_BEGIN_DECLS

typedef struct
{
  const char *text;
  FitStepIndex *index;
  GError *error;
} ScanResult;

static inline ScanResult
scan_text (const char *text, gsize length, const FitStepScanPlan *plan)
{
  ScanResult result = { text };

  result.index = fit_step_index_new (text, length, plan, NULL, &result.error);
  return result;
}

static inline void
scan_result_clear (ScanResult *self)
{
  g_clear_pointer (&self->index, fit_step_index_free);
  g_clear_error (&self->error);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ScanResult, scan_result_clear)

static inline void
assert_same_samples (const ScanResult *fast, const ScanResult *plain)
{
  g_assert_cmpuint (fast->index->samples->len, ==, plain->index->samples->len);
  for (guint i = 0; i < plain->index->samples->len; i++)
    {
      gsize fast_size;
      gsize plain_size;
      const char *fast_start = g_bytes_get_data (fast->index->samples->pdata[i], &fast_size);
      const char *plain_start = g_bytes_get_data (plain->index->samples->pdata[i], &plain_size);

      g_assert_cmpint (fast_start - fast->text, ==, plain_start - plain->text);
      g_assert_cmpuint (fast_size, ==, plain_size);
    }
}

static inline void
assert_same_scan (const ScanResult *fast, const ScanResult *plain)
{
  const FitStepIndex *found = fast->index;
  const FitStepIndex *expected = plain->index;

  if (expected == NULL)
    {
      g_assert_error (fast->error, plain->error->domain, plain->error->code);
      g_assert_cmpstr (fast->error->message, ==, plain->error->message);
      return;
    }
  g_assert_no_error (fast->error);
  g_assert_cmpuint (found->n_entries, ==, expected->n_entries);
  if (expected->n_entries > 0)
    g_assert_true (memcmp (found->entries, expected->entries,
                           expected->n_entries * sizeof (FitStepEntry)) == 0);
  g_assert_cmpuint (found->schema_offset, ==, expected->schema_offset);
  g_assert_cmpuint (found->data_end, ==, expected->data_end);
  g_assert_cmpuint (found->keywords->len, ==, expected->keywords->len);
  for (guint i = 0; i < expected->keywords->len; i++)
    g_assert_cmpstr (found->keywords->pdata[i], ==, expected->keywords->pdata[i]);
  assert_same_samples (fast, plain);
}

/* With each set of instructions. */
static inline void
assert_scans_alike (const ScanResult *plain, gsize length, gsize chunk_size, guint n_threads)
{
  for (FitStepInstructions set = 0; set <= FIT_STEP_PORTABLE_INSTRUCTIONS; set++)
    {
      g_auto (ScanResult) fast =
          scan_text (plain->text, length, &(FitStepScanPlan){ chunk_size, n_threads, set });

      assert_same_scan (&fast, plain);
    }
}

G_END_DECLS
