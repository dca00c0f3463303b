/* The fields of one terminal, each read when it is first asked for. */

#pragma once

#include "model/form/fit-form.h"

G_BEGIN_DECLS

/* Before a key: exactly that property, rather than the fact of which it is a place. */
#define FIT_ROW_STORED_PREFIX "@stored:"

/* For the stack: g_auto (FitRow) row = { document, terminal }; */
typedef struct
{
  FitDocument *document;
  FitTerminal *terminal;
  const FitForm *form; /* its whole form, where the caller has one; or NULL */
  GPtrArray *read;     /* private: the forms that it has made */
} FitRow;

void fit_row_clear (FitRow *self);
/* Says that about so many fields will be asked for, which may be cheaper to read at once. */
void fit_row_expect (FitRow *self, guint n_fields);
/* By FitField.key. NULL if the terminal has no such field. These last as long as @self. */
const FitField *fit_row_find (FitRow *self, const char *key);
const FitForm *fit_row_get_form (FitRow *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FitRow, fit_row_clear)

G_END_DECLS
