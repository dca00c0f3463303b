#include "model/query/fit-row.h"

#include <string.h>

/* After this many single fields, the whole form is cheaper than more of them. */
#define MAX_SINGLE_READS 3

void
fit_row_clear (FitRow *self)
{
  g_clear_pointer (&self->read, g_ptr_array_unref);
}

static const FitForm *
keep (FitRow *self, FitForm *form)
{
  if (self->read == NULL)
    self->read = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_form_free);
  g_ptr_array_add (self->read, form);
  return form;
}

const FitForm *
fit_row_get_form (FitRow *self)
{
  if (self->form == NULL)
    self->form = keep (self, fit_form_new (self->document, self->terminal));
  return self->form;
}

void
fit_row_expect (FitRow *self, guint n_fields)
{
  if (n_fields > MAX_SINGLE_READS)
    fit_row_get_form (self);
}

const FitField *
fit_row_find (FitRow *self, const char *key)
{
  gboolean is_stored = g_str_has_prefix (key, FIT_ROW_STORED_PREFIX);
  const FitForm *form;

  if (is_stored)
    key += strlen (FIT_ROW_STORED_PREFIX);
  if (self->form != NULL || (self->read != NULL && self->read->len >= MAX_SINGLE_READS))
    form = fit_row_get_form (self);
  else
    form = keep (self, fit_form_new_for_key (self->document, self->terminal, key));
  return fit_form_find (is_stored ? form->stored : form, key);
}
