#include "check/rules/fit-repeats.h"

#include <string.h>

#include "base/fit-text.h"
#include "ifc/fit-records.h"
#include "model/form/fit-fact.h"
#include "schema/fit-value-notation.h"

static const struct
{
  const char *fact; /* NULL for the tag, which is an attribute */
  const char *rule;
} identifiers[] = {
  { FIT_FACT_SERIAL_NUMBER, "repeated-serial-number" },
  { FIT_FACT_ASSET_IDENTIFIER, "repeated-asset-tag" },
  { FIT_FACT_TAG_NUMBER, "repeated-asset-tag" },
  { NULL, "repeated-asset-tag" },
};

#define N_IDENTIFIERS G_N_ELEMENTS (identifiers)

/* The terminals with one value. */
typedef struct
{
  GQueue bearers;
  char value[];
} Group;

typedef struct
{
  GList link; /* in its group, to the FitTerminal */
  Group *group;
} Bearer;

typedef struct
{
  GHashTable *groups[N_IDENTIFIERS];  /* by value */
  GHashTable *bearers[N_IDENTIFIERS]; /* by FitTerminal */
  FitRepeatsFunc recheck;
  gpointer user_data;
  guint64 as_of; /* the stamp of when all were read */
  gboolean is_deferring;
} Index;

static void
index_free (gpointer data)
{
  Index *self = data;

  for (gsize i = 0; i < N_IDENTIFIERS; i++)
    {
      g_hash_table_unref (self->groups[i]);
      g_hash_table_unref (self->bearers[i]);
    }
  g_free (self);
}

static Index *
obtain_index (FitDocument *document)
{
  Index *self = g_object_get_data (G_OBJECT (document), "fit-repeats");

  if (self != NULL)
    return self;
  self = g_new0 (Index, 1);
  for (gsize i = 0; i < N_IDENTIFIERS; i++)
    {
      self->groups[i] = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);
      self->bearers[i] = g_hash_table_new_full (NULL, NULL, NULL, g_free);
    }
  g_object_set_data_full (G_OBJECT (document), "fit-repeats", self, index_free);
  return self;
}

/* When one joins or leaves them. A finding names the other of two, and says "several" of more. */
static void
recheck_others (const Index *self, const Group *group)
{
  if (self->recheck != NULL && group->bearers.length <= 2)
    for (GList *link = group->bearers.head; link != NULL; link = link->next)
      self->recheck (self->user_data, link->data);
}

static void
leave (Index *self, gsize identifier, FitTerminal *terminal)
{
  Bearer *bearer = g_hash_table_lookup (self->bearers[identifier], terminal);
  Group *group = bearer != NULL ? bearer->group : NULL;

  if (group == NULL)
    return;
  g_queue_unlink (&group->bearers, &bearer->link);
  g_hash_table_remove (self->bearers[identifier], terminal);
  recheck_others (self, group);
  if (group->bearers.length == 0)
    g_hash_table_remove (self->groups[identifier], group->value);
}

static Group *
join (Index *self, gsize identifier, FitTerminal *terminal, const char *value)
{
  Group *group = g_hash_table_lookup (self->groups[identifier], value);
  Bearer *bearer = g_hash_table_lookup (self->bearers[identifier], terminal);

  if (bearer != NULL && bearer->group == group)
    return group;
  leave (self, identifier, terminal);
  if (group == NULL)
    {
      gsize size = strlen (value) + 1;

      group = g_malloc0 (sizeof *group + size);
      memcpy (group->value, value, size);
      g_hash_table_insert (self->groups[identifier], group->value, group);
    }
  recheck_others (self, group);
  bearer = g_new (Bearer, 1);
  *bearer = (Bearer){ { terminal }, group };
  g_queue_push_tail_link (&group->bearers, &bearer->link);
  g_hash_table_insert (self->bearers[identifier], terminal, bearer);
  return group;
}

static const FitField *
find_field (const FitForm *form, gsize identifier)
{
  const char *fact = identifiers[identifier].fact;

  return fact != NULL ? fit_fact_find_field (form, fact) : fit_form_find (form, FIT_ATTRIBUTE_TAG);
}

/* Case, width and the spaces around it make no other number. NULL if it has none. */
static char *
dup_value (const FitField *field)
{
  g_autofree char *text = NULL;

  if (field == NULL || !fit_field_is_filled (field))
    return NULL;
  text = fit_value_get_text (field->value) != NULL
             ? g_strdup (fit_value_get_text (field->value))
             : fit_value_format (&field->spec, field->value, &(FitNotation){ 0 });
  return g_strstrip (fit_text_fold (text));
}

/* Gives the terminal's group, or NULL. */
static Group *
note (Index *self, gsize identifier, FitTerminal *terminal, const FitField *field)
{
  g_autofree char *value = dup_value (field);

  if (value != NULL)
    return join (self, identifier, terminal, value);
  leave (self, identifier, terminal);
  return NULL;
}

/* Never 0. */
static guint64
get_stamp (FitDocument *document)
{
  return 1 + fit_step_store_count_changes (fit_document_get_records (document)->store);
}

static void
forget_all (Index *self)
{
  for (gsize i = 0; i < N_IDENTIFIERS; i++)
    {
      g_hash_table_remove_all (self->groups[i]);
      g_hash_table_remove_all (self->bearers[i]);
    }
}

static void
read_all (Index *self, FitDocument *document)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);

  if (self->recheck != NULL || self->as_of == get_stamp (document))
    return;
  forget_all (self);
  for (guint t = 0; t < terminals->len; t++)
    {
      FitTerminal *terminal = terminals->pdata[t];
      g_autoptr (FitForm) form =
          terminal->role == FIT_ROLE_OCCURRENCE ? fit_form_new (document, terminal) : NULL;

      for (gsize i = 0; form != NULL && i < N_IDENTIFIERS; i++)
        note (self, i, terminal, find_field (form, i));
    }
  self->as_of = get_stamp (document);
}

static void
add_finding (GPtrArray *findings, const FitForm *form, const FitField *field, const char *rule,
             const Group *group)
{
  const GList *first = group->bearers.head;
  const FitTerminal *other = first->data != form->terminal ? first->data : first->next->data;
  g_autofree char *title = fit_text_excerpt (fit_terminal_get_title (other));

  if (group->bearers.length == 2)
    fit_findings_add_printf (findings, field, rule, FIT_SEVERITY_NOTE,
                             _ ("“%s” has the same value, but each terminal should have its own."),
                             title);
  else
    fit_findings_add (findings, field, rule, FIT_SEVERITY_NOTE,
                      _ ("Several terminals have this value, but each should have its own."));
}

void
fit_repeats_check_form (FitDocument *document, const FitForm *form, GPtrArray *findings)
{
  Index *self = obtain_index (document);

  for (gsize i = 0; form->terminal->role == FIT_ROLE_OCCURRENCE && i < N_IDENTIFIERS; i++)
    {
      const FitField *field = find_field (form, i);
      const Group *group;

      if (field != NULL && fit_field_is_filled (field))
        read_all (self, document);
      group = note (self, i, form->terminal, field);
      if (!self->is_deferring && group != NULL && group->bearers.length > 1)
        add_finding (findings, form, field, identifiers[i].rule, group);
    }
}

void
fit_repeats_follow (FitDocument *document, FitRepeatsFunc recheck, gpointer user_data)
{
  Index *self = obtain_index (document);

  self->recheck = recheck;
  self->user_data = user_data;
}

void
fit_repeats_forget (FitDocument *document, FitTerminal *terminal)
{
  Index *self = obtain_index (document);

  for (gsize i = 0; i < N_IDENTIFIERS; i++)
    leave (self, i, terminal);
}

void
fit_repeats_defer (FitDocument *document)
{
  Index *self = obtain_index (document);

  forget_all (self);
  self->as_of = get_stamp (document);
  self->is_deferring = TRUE;
}

static gboolean
has_repeat (const Index *self, const FitTerminal *terminal)
{
  for (gsize i = 0; i < N_IDENTIFIERS; i++)
    {
      const Bearer *bearer = g_hash_table_lookup (self->bearers[i], terminal);

      if (bearer != NULL && bearer->group->bearers.length > 1)
        return TRUE;
    }
  return FALSE;
}

GPtrArray *
fit_repeats_resume (FitDocument *document)
{
  Index *self = obtain_index (document);
  const GPtrArray *terminals = fit_document_get_terminals (document);
  GPtrArray *repeating = g_ptr_array_new ();

  self->is_deferring = FALSE;
  for (guint i = 0; i < terminals->len; i++)
    if (has_repeat (self, terminals->pdata[i]))
      g_ptr_array_add (repeating, terminals->pdata[i]);
  return repeating;
}
