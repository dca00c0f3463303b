/* While one field is set on thousands of terminals, a second thread reads ahead in a clone, and
 * says which of them need no closer look. Nobody ever waits for it. Private to model/. */

#pragma once

#include "model/form/fit-form.h"

G_BEGIN_DECLS

typedef struct FitLookahead FitLookahead;

typedef enum
{
  FIT_OUTLOOK_UNKNOWN,   /* read the terminal's own field */
  FIT_OUTLOOK_INHERITED, /* it has the value from its type */
  FIT_OUTLOOK_ALIKE,     /* its field is written as the given one is */
} FitOutlook;

/* NULL where it would not pay, or where one edit could change what the next one finds. The
 * arguments must outlive it. */
FitLookahead *fit_lookahead_start (FitDocument *document, const GPtrArray *terminals,
                                   const FitField *field, const FitValue *value);
/* For a rising @index. @self may be NULL. */
FitOutlook fit_lookahead_get (FitLookahead *self, guint index);
/* Once its outlook is FIT_OUTLOOK_ALIKE: the terminal's sets that the edit is about. */
GArray *fit_lookahead_get_sets (FitLookahead *self, guint index);
void fit_lookahead_free (FitLookahead *self);

/* Whether @own, which may be NULL, has @value from the terminal's type. */
gboolean fit_field_inherits (const FitField *own, const FitValue *value);

G_END_DECLS
