/* Finds the value of an empty standard field under another name that exporters are known to use. */

#pragma once

#include "model/form/fit-form.h"

G_BEGIN_DECLS

typedef struct
{
  const FitField *field;  /* the empty one; both belong to the form */
  const FitField *source; /* the one that holds the value */
  FitValue *value;        /* ready for fit_edit_set() */
} FitOffer;

/* Of FitOffer, in the order of the form. An occurrence is offered only values of its own: what its
 * type holds is offered on the type. */
GPtrArray *fit_list_offers (const FitForm *form);
/* Takes every offer for each FitTerminal of @terminals, as one step. @n_taken may be NULL. */
gboolean fit_accept_offers (FitDocument *document, const GPtrArray *terminals, guint *n_taken,
                            GError **error);

/* An offer that outlasts its form, so that it can be found in a clone and taken in the original. */
typedef struct
{
  char *terminal; /* its key */
  FitField *field;
  FitValue *value;
  FitField *source;
} FitFoundValue;

/* Of FitFoundValue, for the whole model, each terminal's together. It leaves out what an occurrence
 * would inherit from its type's offer. NULL if it is cancelled. */
GPtrArray *fit_find_values (FitDocument *document, GCancellable *cancellable, GError **error);
/* Takes each FitFoundValue of @found as one step, unless its field has been filled in since. */
gboolean fit_accept_found_values (FitDocument *document, const GPtrArray *found, guint *n_taken,
                                  GError **error);

G_END_DECLS
