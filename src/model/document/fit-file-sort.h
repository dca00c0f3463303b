/* What sort of file a name or some contents are, among those that Fitout reads and writes. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define FIT_FILE_REVIEW_EXTENSION "bcf"
#define FIT_FILE_REVIEW_OLD_EXTENSION "bcfzip"

typedef enum
{
  FIT_FILE_UNKNOWN,
  FIT_FILE_MODEL,
  FIT_FILE_TABLE,
  FIT_FILE_CHANGES,
  FIT_FILE_REQUIREMENTS,
  FIT_FILE_DEFINITIONS,
  FIT_FILE_REVIEW, /* any BCF */
  FIT_FILE_REPORT,
  FIT_FILE_PICTURE,
  FIT_N_FILE_SORTS,
} FitFileSort;

FitFileSort fit_file_sort_of_name (const char *path);
/* @path is an ordinary file. Only its start is read, unless it is a zip. */
FitFileSort fit_file_sort_of_contents (const char *path);

G_END_DECLS
