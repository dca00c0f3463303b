#include "model/document/fit-destination.h"

#include "base/fit-error.h"
#include "base/fit-file-identity.h"
#include "base/fit-i18n.h"

static const struct
{
  const char *would_replace;
  const char *is_misnamed;
} messages[FIT_N_FILE_SORTS] = {
  [FIT_FILE_UNKNOWN] = { N_ (
      "This would replace a file of another sort, which Fitout does not recognise.") },
  [FIT_FILE_MODEL] = { N_ ("This would replace a model with another sort of file."),
                       N_ ("That is the name of another sort of file. End a model’s name in .ifc "
                           "or .ifczip.") },
  [FIT_FILE_TABLE] = { N_ ("This would replace a table with another sort of file.") },
  [FIT_FILE_CHANGES] = { N_ ("This would replace exported changes with another sort of file."),
                         N_ ("That is the name of another sort of file. End the name of exported "
                             "changes in .json.") },
  [FIT_FILE_REQUIREMENTS] = { N_ ("This would replace requirements with another sort of file.") },
  [FIT_FILE_DEFINITIONS] = { N_ (
      "This would replace definitions of fields with another sort of file.") },
  [FIT_FILE_REVIEW] = { N_ ("This would replace a review with another sort of file."),
                        N_ ("The name of a review ends in .bcf.") },
  [FIT_FILE_REPORT] = { N_ ("This would replace a report with another sort of file.") },
  [FIT_FILE_PICTURE] = { N_ ("This would replace a picture with another sort of file.") },
};

gboolean
fit_destination_check_name (const char *path, FitFileSort sort, GError **error)
{
  FitFileSort named = fit_file_sort_of_name (path);

  return named == sort || named == FIT_FILE_UNKNOWN || messages[sort].is_misnamed == NULL ||
         fit_fail (error, FIT_ERROR_WRITE, "%s", _ (messages[sort].is_misnamed));
}

gboolean
fit_destination_check_contents (const char *path, FitFileSort sort, FitFileStamp *seen,
                                GError **error)
{
  FitFileSort found;

  *seen = fit_file_stamp_take (path);
  /* An empty file holds no work, and saving refuses all but ordinary files. */
  if (seen->size == 0 || !g_file_test (path, G_FILE_TEST_IS_REGULAR))
    return TRUE;
  found = fit_file_sort_of_contents (path);
  return (found == sort && found != FIT_FILE_UNKNOWN) ||
         fit_fail (error, FIT_ERROR_WOULD_REPLACE, "%s", _ (messages[found].would_replace));
}

gboolean
fit_destination_check_is_not_link (const char *path, const char *link, GError **error)
{
  return !fit_file_identity_is_same (path, link) ||
         fit_fail (error, FIT_ERROR_WRITE, "%s",
                   _ ("That is a linked model, which Fitout only reads. Choose another name."));
}
