/* Prints for people. Everything goes out as UTF-8, with no control code that a file could have put
 * there. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Before anything is printed. */
void fit_print_start (void);

/* Rows of cells, lined up. */
typedef struct FitAlignedRows FitAlignedRows;

FitAlignedRows *fit_aligned_rows_new (const char *indent);
void fit_aligned_rows_free (FitAlignedRows *self);
void fit_aligned_rows_add (FitAlignedRows *self, const char *first_cell,
                           ...) G_GNUC_NULL_TERMINATED;
void fit_aligned_rows_add_all (FitAlignedRows *self, const GPtrArray *cells);
/* One that runs across the columns, and does not widen them. */
void fit_aligned_rows_add_line (FitAlignedRows *self, const char *text);
void fit_aligned_rows_print (const FitAlignedRows *self);

void fit_print_line (const char *format, ...) G_GNUC_PRINTF (1, 2);
/* On standard error. */
void fit_print_notice (const char *format, ...) G_GNUC_PRINTF (1, 2);
/* Prints @text as it is, and empties it. */
void fit_print_verbatim (GString *text);
/* Fails if anything printed could not be written. */
gboolean fit_print_finish (GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitAlignedRows, fit_aligned_rows_free)

G_END_DECLS
