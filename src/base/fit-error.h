/* The errors that a user can cause. Their messages are translated plain text, ready to show. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define FIT_ERROR (fit_error_quark ())

typedef enum
{
  FIT_ERROR_READ,            /* the system could not read a file */
  FIT_ERROR_WRITE,           /* the system could not write a file; another place may work */
  FIT_ERROR_FORMAT,          /* a file is damaged, or not what it should be */
  FIT_ERROR_LIMIT,           /* a file is past one of the limits in fit-limits.h */
  FIT_ERROR_CHANGED_ON_DISK, /* saving would overwrite somebody else's work */
  FIT_ERROR_WOULD_REPLACE,   /* saving would destroy another file, unless the user wants that */
  FIT_ERROR_INVALID,         /* a value or an edit is refused */
  FIT_ERROR_NOT_FOUND,       /* no terminal or field has that name, or several have */
} FitError;

GQuark fit_error_quark (void);

/* As g_set_error() in this domain. Returns FALSE, for "return fit_fail (…)". */
gboolean fit_fail (GError **error, FitError code, const char *format, ...) G_GNUC_PRINTF (3, 4);

/* An errno as a sentence in the current language. */
const char *fit_error_describe_errno (int number);

G_END_DECLS
