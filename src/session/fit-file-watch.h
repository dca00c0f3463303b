/* Says when a file may have been changed, once things have settled. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef struct FitFileWatch FitFileWatch;

/* @check is also called soon after this, and again for as long as it asks to continue. */
FitFileWatch *fit_file_watch_new (const char *path, GSourceFunc check, gpointer user_data);
void fit_file_watch_free (FitFileWatch *self);
void fit_file_watch_queue_check (FitFileWatch *self);

G_END_DECLS
