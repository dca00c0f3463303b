/* Reads any bytes as a review, merges it, and saves it in both versions, which must open again. */

#include <glib/gstdio.h>
#include <unistd.h>

#include "fuzz-archive.h"
#include "fuzz-target.h"
#include "review/fit-review.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) archive = make_archive (data, size);
  g_autofree char *path = g_strdup_printf ("%s/fuzz-%d.bcf", g_get_tmp_dir (), getpid ());
  g_autoptr (GError) error = NULL;
  g_autoptr (FitReview) review = NULL;

  make_warnings_fatal ();
  review = fit_review_new_from_bytes (archive, NULL, &error);
  if (review == NULL)
    check_refusal (error);
  for (int round = 0; review != NULL && round < 2; round++)
    {
      g_autoptr (FitReview) original = fit_review_new_from_bytes (archive, NULL, NULL);
      g_autoptr (FitReview) reopened = NULL;

      fit_review_merge (review, original);
      g_assert_true (
          fit_review_save (review, NULL, path, round == 0 ? FIT_BCF_3_0 : FIT_BCF_2_1, NULL, NULL));
      reopened = fit_review_open (path, NULL, &error);
      g_assert_no_error (error);
      g_assert_nonnull (reopened);
      g_unlink (path);
    }
  return 0;
}
