/* Works out how a file's text is encoded, where the file does not say. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef struct
{
  const char *name;  /* for iconv, and for --encoding */
  const char *label; /* to translate with _() */
} FitEncodingChoice;

/* The names are interned and for iconv, or NULL for what the standard says. */
typedef struct
{
  const char *raw;     /* of unescaped bytes that are not UTF-8 */
  const char *escaped; /* of the bytes in \X\ and \S\ escapes */
  gboolean is_chosen;  /* by the user, so it holds even for bytes that could be UTF-8 */
  const char *guessed; /* whichever of them the user should hear about, or NULL */
} FitEncoding;

/* The encodings worth offering, ending in one whose name is NULL. */
const FitEncodingChoice *fit_encoding_list_choices (void);

/* @samples are GBytes: the insides of strings that hold escapes or bytes beyond ASCII. */
FitEncoding fit_encoding_guess (const GPtrArray *samples);
gboolean fit_encoding_choose (const char *name, const GPtrArray *samples, FitEncoding *encoding,
                              GError **error);

G_END_DECLS
