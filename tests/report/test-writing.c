/* What the command line cannot show: progress, cancelling and failing sinks. The pages themselves
 * are read in tests/cli/test_report.py. */

#include "base/fit-progress.h"
#include "report/fit-report-html.h"
#include "report/fit-report.h"
#include "support/test-files.h"
#include "support/test-model.h"

static void
test_progress_reaches_the_end (void)
{
  g_autoptr (FitDocument) document = fit_document_new_example ();
  g_autofree char *path = scratch_path ("report");

  for (FitReportFormat format = FIT_REPORT_PDF; format <= FIT_REPORT_HTML; format++)
    {
      g_autoptr (FitProgress) progress = fit_progress_new ();

      g_assert_true (fit_report_write (document, &(FitReportOptions){ "Example" }, format, path,
                                       G_CANCELLABLE (progress), NULL));
      g_assert_cmpfloat (fit_progress_get_fraction (progress), ==, 1);
    }
}

static void
test_cancelling_keeps_the_old_file (void)
{
  g_autoptr (FitDocument) document = fit_document_new_example ();
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autofree char *path = write_scratch_file ("report", "old");

  g_cancellable_cancel (cancellable);
  for (FitReportFormat format = FIT_REPORT_PDF; format <= FIT_REPORT_BCF; format++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_false (fit_report_write (document, &(FitReportOptions){ "Example" }, format, path,
                                        cancellable, &error));
      g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
      assert_text (read_text (path), "old");
      assert_text (list_scratch_files (), "report");
    }
}

static gboolean
fail_to_write (gpointer target, const void *data, gsize length, GError **error)
{
  return fit_fail (error, FIT_ERROR_WRITE, "Full");
}

static gboolean
cancel_on_writing (gpointer target, const void *data, gsize length, GError **error)
{
  g_cancellable_cancel (target);
  return TRUE;
}

static void
test_writers_stop_midway (void)
{
  g_autoptr (FitDocument) document = fit_document_new_example ();
  g_autoptr (FitReportContent) content =
      fit_report_compose (document, &(FitReportOptions){ "Example" }, NULL, NULL);
  g_autoptr (FitReportPages) pages = fit_report_pages_new (content, FIT_PAPER_A4, NULL, NULL);

  for (guint i = 0; i < 4; i++)
    {
      gboolean cancels = i >= 2;
      g_autoptr (GCancellable) cancellable = g_cancellable_new ();
      FitSink sink = { cancels ? cancel_on_writing : fail_to_write, cancellable };
      g_autoptr (GError) error = NULL;

      g_assert_false (i % 2 == 0 ? fit_report_pages_write_pdf (pages, &sink, cancellable, &error)
                                 : fit_report_html_write (content, &sink, cancellable, &error));
      g_assert_cmpstr (error->message, ==, cancels ? "The work was cancelled." : "Full");
    }
}

static FitReportContent *
say (const char *code, const char *label, const char *value)
{
  FitReportContent *content;

  fit_language_push (fit_language_find (code));
  content = fit_report_content_new ("", "", NULL, "");
  fit_language_pop ();
  fit_report_content_add_figure (content, value, label);
  return content;
}

static void
test_second_language_repeats_nothing (void)
{
  g_autoptr (FitReportContent) content = say ("en", "Flush\r\nrate\a", "4.5%");
  g_autoptr (FitReportContent) twin = say ("de", "Spülmenge", "4,5\u00a0%");
  const FitReportBlock *block = content->blocks->pdata[0];

  fit_report_content_add_language (content, twin);
  g_assert_null (fit_report_block_get_text (block, 0)->second);
  g_assert_cmpstr (fit_report_block_get_text (block, 1)->first, ==, "Flush\nrate\ufffd");
  g_assert_cmpstr (fit_report_block_get_text (block, 1)->second, ==, "Spülmenge");
}

static void
test_second_language_repeats_no_line (void)
{
  g_autoptr (FitReportContent) content = say ("en", "2 years\n2026-04-01", "");
  g_autoptr (FitReportContent) twin = say ("de", "2 Jahre\n2026-04-01", "");

  fit_report_content_add_language (content, twin);
  g_assert_cmpstr (fit_report_block_get_text (content->blocks->pdata[0], 1)->second, ==, "2 Jahre");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/report/progress-reaches-the-end", test_progress_reaches_the_end);
  g_test_add_func ("/report/cancelling-keeps-the-old-file", test_cancelling_keeps_the_old_file);
  g_test_add_func ("/report/writers-stop-midway", test_writers_stop_midway);
  g_test_add_func ("/report/second-language-repeats-nothing", test_second_language_repeats_nothing);
  g_test_add_func ("/report/second-language-repeats-no-line", test_second_language_repeats_no_line);
  return g_test_run ();
}
