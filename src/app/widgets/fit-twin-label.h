/* A text with the same in the second language beneath it, in one plain GtkLabel or GtkInscription.
 * Get the second with FIT_IN_SECOND_LANGUAGE() or fit_twin_label_format_value(). */

#pragma once

#include <gtk/gtk.h>

#include "schema/fit-value-notation.h"

G_BEGIN_DECLS

/* Each text is made one printable line. @second may be NULL, and is left out if it says the same.
 * Hides @label where @first is NULL or empty. */
void fit_twin_label_show (GtkLabel *label, const char *first, const char *second);
/* Returns whether the text is new. */
gboolean fit_twin_label_inscribe (GtkInscription *inscription, const char *first,
                                  const char *second);
/* Both on one line, for a screen reader or a status line. */
char *fit_twin_label_join (const char *first, const char *second);
/* As fit_value_format(), for a value in words, such as a choice. NULL for numbers and texts. */
char *fit_twin_label_format_value (const FitValueSpec *spec, const FitValue *value,
                                   const FitNotation *notation);

/* Shows what @text, a const char *, comes to in each language. */
#define FIT_SHOW_TWIN(label, text) fit_twin_label_show (label, text, FIT_IN_SECOND_LANGUAGE (text))

G_END_DECLS
