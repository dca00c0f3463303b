/* Reads a large file into memory a block at a time, on whichever threads need the blocks, so that
 * work on it can start at once. It reports no errors: where it gives up, fit_file_read() either
 * copes or says why. */

#pragma once

#include "base/fit-file.h"

G_BEGIN_DECLS

typedef struct FitFileLoader FitFileLoader;

/* NULL unless @path is an ordinary file of more than one block that fits in memory. */
FitFileLoader *fit_file_loader_new (const char *path, gsize block_size);
void fit_file_loader_free (FitFileLoader *self);

/* Of the whole file's size. Only what has been loaded may be looked at. */
GBytes *fit_file_loader_get_bytes (const FitFileLoader *self);
FitFileStamp fit_file_loader_get_stamp (const FitFileLoader *self);

/* Returns once the stretch is in memory. Any thread may call it. */
void fit_file_loader_load (FitFileLoader *self, gsize from, gsize to);
/* Whether a read has failed, or the file has not had the size that it had at first. The bytes that
 * could not be read are zeros. */
gboolean fit_file_loader_has_failed (const FitFileLoader *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitFileLoader, fit_file_loader_free)

G_END_DECLS
