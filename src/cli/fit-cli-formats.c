/* Takes the place of the functions that need libarchive, libxml2 or uchardet, and passes each call
 * on to the module that has them. See fit-cli-module.h. */

#include <stdlib.h>

#include "base/fit-zip.h"
#include "cli/fit-cli-module.h"
#include "cli/fit-cli-output.h"
#include "model/definitions/fit-psd.h"
#include "step/fit-charset-detector.h"

#define FIND(function, error)                                                                      \
  ((__typeof__ (&(function))) fit_cli_load_symbol (FIT_FORMATS_MODULE, #function, error))

/* These are not exported, so that the modules' own calls stay within them. */

G_GNUC_INTERNAL GPtrArray *
fit_zip_list (GBytes *archive, GError **error)
{
  __auto_type real = FIND (fit_zip_list, error);

  return real != NULL ? real (archive, error) : NULL;
}

G_GNUC_INTERNAL GBytes *
fit_zip_extract (GBytes *archive, const FitZipMember *member, GCancellable *cancellable,
                 GError **error)
{
  __auto_type real = FIND (fit_zip_extract, error);

  return real != NULL ? real (archive, member, cancellable, error) : NULL;
}

G_GNUC_INTERNAL gboolean
fit_zip_rewrite (GBytes *archive, guint index, guint64 size, FitProducer produce, gpointer source,
                 const FitSink *sink, GError **error)
{
  __auto_type real = FIND (fit_zip_rewrite, error);

  return real != NULL && real (archive, index, size, produce, source, sink, error);
}

G_GNUC_INTERNAL gboolean
fit_zip_write (const char *name, guint64 size, FitProducer produce, gpointer source,
               const FitSink *sink, GError **error)
{
  __auto_type real = FIND (fit_zip_write, error);

  return real != NULL && real (name, size, produce, source, sink, error);
}

G_GNUC_INTERNAL gboolean
fit_psd_read (FitBatch *batch, GBytes *bytes, GError **error)
{
  __auto_type real = FIND (fit_psd_read, error);

  return real != NULL && real (batch, bytes, error);
}

/* It cannot fail, and going on would misread the file. Nothing has been written yet. */
G_GNUC_INTERNAL char *
fit_detect_charset (const GString *text)
{
  static GError *error;
  __auto_type real = FIND (fit_detect_charset, &error);

  if (real != NULL)
    return real (text);
  fit_print_notice ("%s", error->message);
  exit (FIT_EXIT_REFUSED);
}
