/* Reads any bytes as a review, merges it, and saves it in both versions, which must open again.
 * What is not a zip is packed first, so that checksums do not stop every mutation: form feeds part
 * it into a name, its contents, a name, its contents and so on. */

#include <glib/gstdio.h>
#include <unistd.h>

#include "base/fit-zip.h"
#include "fuzz-target.h"
#include "review/fit-review.h"

static gboolean
append (gpointer target, const void *data, gsize length, GError **error)
{
  return g_byte_array_append (target, data, length) != NULL;
}

static GBytes *
pack (const uint8_t *data, size_t size)
{
  g_autofree char *text = g_strndup (size > 0 ? (const char *) data : "", size);
  g_auto (GStrv) parts = g_strsplit (text, "\f", -1);
  g_autoptr (GPtrArray) files = fit_zip_files_new ();
  GByteArray *archive = g_byte_array_new ();

  for (char **part = parts; part[0] != NULL && part[1] != NULL; part += 2)
    {
      g_autoptr (GBytes) contents = g_bytes_new (part[1], strlen (part[1]));
      g_autofree char *name = g_utf8_make_valid (part[0], -1);

      fit_zip_files_add (files, g_strconcat ("./", name, NULL), contents);
    }
  fit_zip_write_all (files, &(FitSink){ append, archive }, NULL, NULL);
  return g_byte_array_free_to_bytes (archive);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) given = g_bytes_new (data, size);
  g_autoptr (GBytes) archive = fit_zip_recognise (given) ? g_bytes_ref (given) : pack (data, size);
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
