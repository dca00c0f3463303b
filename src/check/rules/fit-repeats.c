#include "check/rules/fit-repeats.h"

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

/* Of one identifier. Values stand as their hashes, which takes a quarter of the memory. */
typedef struct
{
  GPtrArray *values;  /* by FitTerminal.serial; NULL for none */
  GHashTable *alone;  /* from a value to its only FitTerminal */
  GHashTable *crowds; /* from a value to the set of its several */
} Bearers;

typedef struct
{
  Bearers bearers[N_IDENTIFIERS];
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
      g_ptr_array_unref (self->bearers[i].values);
      g_hash_table_unref (self->bearers[i].alone);
      g_hash_table_unref (self->bearers[i].crowds);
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
    self->bearers[i] =
        (Bearers){ g_ptr_array_new (), g_hash_table_new (NULL, NULL),
                   g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_hash_table_unref) };
  g_object_set_data_full (G_OBJECT (document), "fit-repeats", self, index_free);
  return self;
}

static gpointer
get_value (const Bearers *bearers, const FitTerminal *terminal)
{
  return terminal->serial < bearers->values->len ? bearers->values->pdata[terminal->serial] : NULL;
}

/* NULL unless the terminal shares its value. */
static GHashTable *
find_crowd (const Bearers *bearers, const FitTerminal *terminal)
{
  return g_hash_table_lookup (bearers->crowds, get_value (bearers, terminal));
}

static gboolean
is_other (gpointer member, gpointer unused, gpointer terminal)
{
  return member != terminal;
}

/* When one joins or leaves them. A finding names the other of two, and says "several" of more. */
static void
recheck_others (const Index *self, GHashTable *crowd)
{
  GHashTableIter iter;
  gpointer member;

  if (self->recheck == NULL || g_hash_table_size (crowd) > 2)
    return;
  g_hash_table_iter_init (&iter, crowd);
  while (g_hash_table_iter_next (&iter, &member, NULL))
    self->recheck (self->user_data, member);
}

static void
leave (const Index *self, Bearers *bearers, FitTerminal *terminal)
{
  gpointer value = get_value (bearers, terminal);
  GHashTable *crowd = find_crowd (bearers, terminal);

  if (value == NULL)
    return;
  bearers->values->pdata[terminal->serial] = NULL;
  if (crowd == NULL)
    {
      g_hash_table_remove (bearers->alone, value);
      return;
    }
  g_hash_table_remove (crowd, terminal);
  recheck_others (self, crowd);
  if (g_hash_table_size (crowd) > 1)
    return;
  g_hash_table_insert (bearers->alone, value, g_hash_table_find (crowd, is_other, terminal));
  g_hash_table_remove (bearers->crowds, value);
}

static void
join (const Index *self, Bearers *bearers, FitTerminal *terminal, gpointer value)
{
  GHashTable *crowd = g_hash_table_lookup (bearers->crowds, value);
  gpointer first;

  if (terminal->serial >= bearers->values->len)
    g_ptr_array_set_size (bearers->values, (int) terminal->serial + 1);
  bearers->values->pdata[terminal->serial] = value;
  if (g_hash_table_steal_extended (bearers->alone, value, NULL, &first))
    {
      crowd = g_hash_table_new (NULL, NULL);
      g_hash_table_add (crowd, first);
      g_hash_table_insert (bearers->crowds, value, crowd);
    }
  if (crowd == NULL)
    {
      g_hash_table_insert (bearers->alone, value, terminal);
      return;
    }
  recheck_others (self, crowd);
  g_hash_table_add (crowd, terminal);
}

static const FitField *
find_field (const FitForm *form, gsize identifier)
{
  const char *fact = identifiers[identifier].fact;

  return fact != NULL ? fit_fact_find_field (form, fact) : fit_form_find (form, FIT_ATTRIBUTE_TAG);
}

/* Case, width and the spaces around it make no other number. NULL if it has none. */
static gpointer
hash_value (const FitField *field)
{
  g_autofree char *text = NULL;
  g_autofree char *folded = NULL;
  guint64 hash = 0xcbf29ce484222325U; /* FNV-1a: g_str_hash() would collide among thousands */

  if (field == NULL || !fit_field_is_filled (field))
    return NULL;
  text = fit_value_get_text (field->value) != NULL
             ? g_strdup (fit_value_get_text (field->value))
             : fit_value_format (&field->spec, field->value, &(FitNotation){ 0 });
  folded = fit_text_fold (text);
  for (const char *c = g_strstrip (folded); *c != '\0'; c++)
    hash = (hash ^ (guchar) *c) * 0x100000001b3U;
  return GSIZE_TO_POINTER (hash);
}

static void
note (Index *self, gsize identifier, FitTerminal *terminal, const FitField *field)
{
  Bearers *bearers = &self->bearers[identifier];
  gpointer value = hash_value (field);

  if (value == get_value (bearers, terminal))
    return;
  leave (self, bearers, terminal);
  if (value != NULL)
    join (self, bearers, terminal, value);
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
      g_ptr_array_set_size (self->bearers[i].values, 0);
      g_hash_table_remove_all (self->bearers[i].alone);
      g_hash_table_remove_all (self->bearers[i].crowds);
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
             GHashTable *crowd)
{
  const FitTerminal *other = g_hash_table_find (crowd, is_other, form->terminal);
  g_autofree char *title = fit_text_excerpt (fit_terminal_get_title (other));

  if (g_hash_table_size (crowd) == 2)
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
      GHashTable *crowd;

      if (field != NULL && fit_field_is_filled (field))
        read_all (self, document);
      note (self, i, form->terminal, field);
      crowd = find_crowd (&self->bearers[i], form->terminal);
      if (crowd != NULL && !self->is_deferring)
        add_finding (findings, form, field, identifiers[i].rule, crowd);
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
    leave (self, &self->bearers[i], terminal);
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
    if (find_crowd (&self->bearers[i], terminal) != NULL)
      return TRUE;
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
