/* Files in a folder that is the running test's own. */

#pragma once

#include "base/fit-sink.h"

G_BEGIN_DECLS

char *scratch_path (const char *name);
/* Gives the path. */
char *write_scratch_file (const char *name, const char *text);
char *read_text (const char *path);
/* The names in the folder, sorted, with spaces between. */
char *list_scratch_files (void);

FitSink string_sink (GString *out);
/* @parts are a name, its contents and so on, up to NULL. */
GBytes *zip_parts (const char *const *parts);

G_END_DECLS
