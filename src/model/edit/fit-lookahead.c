#include "model/edit/fit-lookahead.h"

#include "model/document/fit-document-private.h"
#include "model/edit/fit-set-writer.h"

#define LEAST_TERMINALS 1000
/* The thread keeps this far in front, so that the two do not read the same terminal. */
#define LEAD 8

struct FitLookahead
{
  FitDocument *clone;
  const GPtrArray *terminals;
  const FitField *field;
  const FitValue *value;
  GThread *thread;
  int position;  /* of the edit; atomic, as are the next */
  int *outlooks; /* FitOutlook */
  GArray **sets; /* each is there before its outlook */
};

gboolean
fit_field_inherits (const FitField *own, const FitValue *value)
{
  return own != NULL && own->origin == FIT_ORIGIN_TYPE &&
         (own->irregularities & FIT_IRREGULAR_VALUE) == 0 && fit_value_equal (own->value, value);
}

static gboolean
is_written_alike (const FitField *a, const FitField *b)
{
  return a->definition == b->definition && a->is_read_only == b->is_read_only &&
         g_str_equal (a->set_name, b->set_name) &&
         g_strv_equal ((const char *const *) a->path, (const char *const *) b->path) &&
         a->spec.kind == b->spec.kind && a->spec.type == b->spec.type &&
         a->spec.second_type == b->spec.second_type && a->spec.is_period == b->spec.is_period &&
         fit_value_identical (a->spec.choices, b->spec.choices);
}

static FitOutlook
look_at (FitLookahead *self, guint index)
{
  FitTerminal *terminal = self->terminals->pdata[index];
  g_autoptr (FitForm) form = fit_form_new_for_key (self->clone, terminal, self->field->key);
  const FitField *own = fit_form_find (form, self->field->key);

  if (fit_field_inherits (own, self->value))
    return FIT_OUTLOOK_INHERITED;
  /* An edit of a range takes the set point from the field that it is given. */
  if (own != NULL &&
      (!is_written_alike (own, self->field) || fit_value_get_set_point (own->value) != NULL ||
       fit_value_get_set_point (self->field->value) != NULL))
    return FIT_OUTLOOK_UNKNOWN;
  self->sets[index] = fit_find_sets_for_key (fit_document_get_model (self->clone), terminal->record,
                                             self->field->key);
  return FIT_OUTLOOK_ALIKE;
}

static gpointer
read_ahead (gpointer data)
{
  FitLookahead *self = data;

  for (guint i = 0;; i++)
    {
      guint first_of_use = (guint) g_atomic_int_get (&self->position) + LEAD;

      i = MAX (i, first_of_use);
      if (i >= self->terminals->len)
        return NULL;
      g_atomic_int_set (&self->outlooks[i], look_at (self, i));
    }
}

/* An edit of a type changes what others inherit, and one of a terminal changes its own sets. */
static gboolean
are_independent (const GPtrArray *terminals)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < terminals->len; i++)
    if (((FitTerminal *) terminals->pdata[i])->role == FIT_ROLE_TYPE ||
        !g_hash_table_add (seen, terminals->pdata[i]))
      return FALSE;
  return TRUE;
}

FitLookahead *
fit_lookahead_start (FitDocument *document, const GPtrArray *terminals, const FitField *field,
                     const FitValue *value)
{
  FitLookahead *self;

  /* An edit of an attribute changes the FitTerminal. */
  if (terminals->len < LEAST_TERMINALS || field->set_name == NULL || g_get_num_processors () < 2 ||
      !are_independent (terminals))
    return NULL;
  self = g_new (FitLookahead, 1);
  *self = (FitLookahead){ fit_document_clone_for_editing (document),
                          terminals,
                          field,
                          value,
                          .outlooks = g_new0 (int, terminals->len),
                          .sets = g_new0 (GArray *, terminals->len) };
  self->thread = g_thread_try_new ("lookahead", read_ahead, self, NULL);
  return self;
}

FitOutlook
fit_lookahead_get (FitLookahead *self, guint index)
{
  if (self == NULL)
    return FIT_OUTLOOK_UNKNOWN;
  g_atomic_int_set (&self->position, (int) index);
  return g_atomic_int_get (&self->outlooks[index]);
}

GArray *
fit_lookahead_get_sets (FitLookahead *self, guint index)
{
  return self->sets[index];
}

void
fit_lookahead_free (FitLookahead *self)
{
  g_atomic_int_set (&self->position, (int) self->terminals->len);
  if (self->thread != NULL)
    g_thread_join (self->thread);
  g_object_unref (self->clone);
  for (guint i = 0; i < self->terminals->len; i++)
    g_clear_pointer (&self->sets[i], g_array_unref);
  g_free (self->sets);
  g_free (self->outlooks);
  g_free (self);
}
