#include "base/fit-error.h"

#include <errno.h>

#include "base/fit-i18n.h"

G_DEFINE_QUARK (fit - error - quark, fit_error)

gboolean
fit_fail (GError **error, FitError code, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (FIT_ERROR, code, format, arguments));
  va_end (arguments);
  return FALSE;
}

/* The C library words these in the desktop's language, which need not be the window's. */
const char *
fit_error_describe_errno (int number)
{
  switch (number)
    {
    case ENOENT:
    case ENOTDIR:
      return _ ("The file or its folder does not exist.");
    case EACCES:
    case EPERM:
      return _ ("You do not have permission.");
    case EISDIR:
      return _ ("It is a folder.");
    case EROFS:
      return _ ("The disk is read-only.");
    case ENOSPC:
    case EDQUOT:
      return _ ("The disk is full.");
    case EFBIG:
      return _ ("The file would be larger than the system allows.");
    case ENAMETOOLONG:
      return _ ("The name is too long.");
    case ELOOP:
      return _ ("Its symbolic links go round in a circle.");
    case ENOMEM:
      return _ ("There is not enough memory.");
    case EIO:
    case ESTALE:
    case ENOTCONN:
    case ENODEV:
    case EHOSTDOWN:
    case ETIMEDOUT:
      return _ ("The disk or network share no longer answers.");
    default:
      return g_strerror (number);
    }
}
