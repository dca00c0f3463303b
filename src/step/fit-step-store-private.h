/* The insides of a store, for the file that reads it and the one that changes it. */

#pragma once

#include "step/fit-step-referrers.h"
#include "step/fit-step-store.h"

G_BEGIN_DECLS

#define N_RECENT 1024

typedef struct
{
  GRefString *text;
  guint keyword;
} Override;

/* A NULL text is the record as the file has it, or its absence. */
typedef struct
{
  guint64 id;
  GRefString *before;
  GRefString *after;
} LogEntry;

struct FitStepPatch
{
  GArray *log;
};

/* Reading or editing a terminal asks for the same few records again and again. */
typedef struct
{
  guint64 id;
  guint keyword;
  const FitStepEntry *entry; /* NULL unless it is as the file has it */
  FitStepRecord *record;     /* NULL until it is parsed, and for a long one */
} Recent;

struct FitStepStore
{
  FitStepFile *file;
  GHashTable *overlay;         /* id → Override */
  FitStepReferrers *referrers; /* NULL until they are asked for */
  GArray *n_overridden;        /* guint, by keyword */
  GArray *log;
  guint64 next_id;
  guint64 n_changes;
  GHashTable *cache; /* id → FitStepRecord */
  gsize cached_bytes;
  GHashTable *damaged_ids;
  Recent recent[N_RECENT];
};

static inline GRefString *
acquire (GRefString *text)
{
  return text != NULL ? g_ref_string_acquire (text) : NULL;
}

static inline void
log_entry_clear (gpointer data)
{
  LogEntry *entry = data;

  g_clear_pointer (&entry->before, g_ref_string_release);
  g_clear_pointer (&entry->after, g_ref_string_release);
}

static inline GArray *
log_new (void)
{
  GArray *log = g_array_new (FALSE, FALSE, sizeof (LogEntry));

  g_array_set_clear_func (log, log_entry_clear);
  return log;
}

static inline void
forget (Recent *recent)
{
  g_clear_pointer (&recent->record, fit_step_record_unref);
  *recent = (Recent){ .id = FIT_STEP_NO_ID, .keyword = FIT_STEP_NO_KEYWORD };
}

static inline void
forget_all (FitStepStore *self)
{
  for (guint i = 0; i < N_RECENT; i++)
    forget (&self->recent[i]);
  g_hash_table_remove_all (self->cache);
  self->cached_bytes = 0;
}

static inline Override *
find_override (const FitStepStore *self, guint64 id)
{
  return self->n_changes > 0 ? g_hash_table_lookup (self->overlay, FIT_STEP_ID_KEY (id)) : NULL;
}

G_END_DECLS
