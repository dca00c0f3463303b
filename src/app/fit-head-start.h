/* Begins to open the command line's first file while the toolkit is still starting. */

#pragma once

#include "base/fit-progress.h"
#include "model/document/fit-document.h"

G_BEGIN_DECLS

/* @encoding may be NULL. If the main loop sees the work end unclaimed, its result is dropped. */
void fit_head_start_begin (const char *path, const char *encoding);
/* If that very work has begun, this is its progress, and otherwise NULL. Unref it. */
FitProgress *fit_head_start_claim (const char *path, const char *encoding,
                                   GAsyncReadyCallback callback, gpointer user_data);
/* Cancels it, unless it was claimed. */
void fit_head_start_drop (void);

G_END_DECLS
