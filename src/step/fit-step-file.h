/* An exchange file as it was read: its text, which never changes, and what one pass learns of it.
 * A file in UTF-16 is held as UTF-8, and written as it came. */

#pragma once

#include "step/fit-step-encoding.h"
#include "step/fit-step-index.h"

G_BEGIN_DECLS

typedef struct
{
  GBytes *bytes;
  const char *text;
  gsize length;
  const char *wide_charset; /* see fit_charset_detect_wide() */
  const char *line_end;
  FitEncoding encoding;
  FitStepIndex *index;
  GHashTable *dangling_ids; /* NULL until they are asked for */
} FitStepFile;

/* Whether @bytes, which may be only a file's start, are those of an exchange file. */
gboolean fit_step_file_recognise (GBytes *bytes);
/* Whether a file that starts with @head is none, whatever follows. */
gboolean fit_step_file_rule_out (GBytes *head);
/* As fit_step_file_dup_schema_name(), but NULL too if the start of a file does not tell. */
char *fit_step_file_peek_schema_name (GBytes *head);

/* @encoding is NULL to guess it. */
FitStepFile *fit_step_file_new (GBytes *bytes, const char *encoding, GCancellable *cancellable,
                                GError **error);
/* Whether the file is one to give to fit_step_file_load(). This loads its start. */
gboolean fit_step_file_can_load (FitFileLoader *loader);
/* Indexes the file while it is being read. Whatever the result, it is void if @loader has failed.
 */
FitStepFile *fit_step_file_load (FitFileLoader *loader, const char *encoding,
                                 GCancellable *cancellable, GError **error);
FitStepFile *fit_step_file_ref (FitStepFile *self);
void fit_step_file_unref (FitStepFile *self);

/* The first name in FILE_SCHEMA, or NULL. */
char *fit_step_file_dup_schema_name (const FitStepFile *self);
/* The time stamp in FILE_NAME, or NULL. */
char *fit_step_file_dup_time_stamp (const FitStepFile *self);
/* The ids above all records' that something may refer to, and that a new record must not get. The
 * first call, from any thread, reads the whole text. */
GHashTable *fit_step_file_get_dangling_ids (FitStepFile *self);
/* Just past the record that starts at @offset. */
const char *fit_step_file_find_record_end (const FitStepFile *self, gsize offset);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitStepFile, fit_step_file_unref)

G_END_DECLS
