/* Memory for what grows with a file, so that too large a file is refused and does not end the
 * program. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Refuses, with FIT_ERROR_LIMIT, @size bytes of a file that would leave no room to work on them. */
gboolean fit_memory_check (guint64 size, GError **error);
/* For a file's contents, after the same check. Release it with g_free(). */
gpointer fit_memory_allocate (guint64 size, GError **error);
gboolean fit_memory_fail (GError **error);
/* FALSE if the address space is limited. Each thread reserves some 70 MB of that, which
 * fit_memory_check() does not allow for. */
gboolean fit_memory_has_room_for_threads (void);

/* For a large array that grows: it is never copied, and takes few page faults. @table is NULL at
 * first, and stays as it is if the result is NULL. */
gpointer fit_memory_resize_table (gpointer table, gsize size, gsize new_size);
void fit_memory_free_table (gpointer table, gsize size);

G_END_DECLS
