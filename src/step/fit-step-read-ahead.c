#include "step/fit-step-read-ahead.h"

#include <sched.h>

/* How far the reading may get ahead, for each thread */
#define SLOTS_PER_THREAD 2

typedef struct
{
  FitStepSweep *sweep;
  gboolean is_ready;
} Slot;

struct FitStepReadAhead
{
  const char *text;
  gsize length;
  FitStepScanPlan plan;
  gsize n_chunks;
  GPtrArray *threads;
  int home_processor;

  GMutex mutex;
  GCond has_changed;
  Slot *slots; /* a ring, by chunk */
  guint n_slots;
  gsize n_claimed;
  gsize current; /* the chunk that the scanner is in */
  gboolean is_stopping;

  /* The scanner's place in the current chunk */
  FitStepSweep *sweep; /* NULL until that is ready */
  gsize entry;
  guint run;
  guint string;
};

/* With the lock held, sweeps a chunk or else waits for something to change. */
static void
work_or_wait (FitStepReadAhead *self)
{
  gsize chunk = self->n_claimed;
  Slot *slot = &self->slots[chunk % self->n_slots];
  gsize from = chunk * self->plan.chunk_size;
  gsize to = MIN (from + self->plan.chunk_size, self->length);

  if (chunk >= MIN (self->n_chunks, self->current + self->n_slots))
    {
      g_cond_wait (&self->has_changed, &self->mutex);
      return;
    }
  self->n_claimed++;
  g_mutex_unlock (&self->mutex);

  if (self->plan.loader != NULL)
    fit_file_loader_load (self->plan.loader, from, to);
  fit_step_sweep_run (slot->sweep, self->text, from, to, self->plan.instructions);

  g_mutex_lock (&self->mutex);
  slot->is_ready = TRUE;
  g_cond_broadcast (&self->has_changed);
}

/* A new thread may share its maker's processor for much of a scan before the kernel moves it. */
static void
leave_processor (int processor)
{
  cpu_set_t allowed;
  cpu_set_t others;

  if (processor < 0 || sched_getcpu () != processor ||
      sched_getaffinity (0, sizeof allowed, &allowed) != 0)
    return;
  others = allowed;
  CPU_CLR (processor, &others);
  if (sched_setaffinity (0, sizeof others, &others) == 0)
    sched_setaffinity (0, sizeof allowed, &allowed);
}

static gpointer
read_chunks (gpointer data)
{
  FitStepReadAhead *self = data;

  leave_processor (self->home_processor);

  g_mutex_lock (&self->mutex);
  while (!self->is_stopping && self->n_claimed < self->n_chunks)
    work_or_wait (self);
  g_mutex_unlock (&self->mutex);
  return NULL;
}

FitStepReadAhead *
fit_step_read_ahead_new (const char *text, gsize length, const FitStepScanPlan *plan)
{
  FitStepReadAhead *self = g_new0 (FitStepReadAhead, 1);
  guint n_threads;

  self->text = text;
  self->length = length;
  self->plan = *plan;
  self->home_processor = sched_getcpu ();
  self->n_chunks = length / plan->chunk_size + 1;
  self->threads = g_ptr_array_new ();
  g_mutex_init (&self->mutex);
  g_cond_init (&self->has_changed);

  n_threads = MIN (MAX (plan->n_threads, 1), self->n_chunks);
  self->n_slots = n_threads > 1 ? n_threads * SLOTS_PER_THREAD : 1;
  self->slots = g_new0 (Slot, self->n_slots);
  for (guint i = 0; i < self->n_slots; i++)
    self->slots[i].sweep = fit_step_sweep_new (MIN (plan->chunk_size, length));

  /* The work gets done without any that the system refuses. */
  for (guint i = 1; i < n_threads; i++)
    {
      GThread *thread = g_thread_try_new ("read-ahead", read_chunks, self, NULL);

      if (thread != NULL)
        g_ptr_array_add (self->threads, thread);
    }
  if (self->threads->len > 0)
    g_thread_yield ();
  return self;
}

void
fit_step_read_ahead_free (FitStepReadAhead *self)
{
  g_mutex_lock (&self->mutex);
  self->is_stopping = TRUE;
  g_cond_broadcast (&self->has_changed);
  g_mutex_unlock (&self->mutex);
  for (guint i = 0; i < self->threads->len; i++)
    g_thread_join (self->threads->pdata[i]);

  for (guint i = 0; i < self->n_slots; i++)
    fit_step_sweep_free (self->slots[i].sweep);
  g_free (self->slots);
  g_cond_clear (&self->has_changed);
  g_mutex_clear (&self->mutex);
  g_ptr_array_unref (self->threads);
  g_free (self);
}

static void
enter_next_chunk (FitStepReadAhead *self)
{
  g_mutex_lock (&self->mutex);
  if (self->sweep != NULL)
    {
      self->slots[self->current++ % self->n_slots].is_ready = FALSE;
      g_cond_broadcast (&self->has_changed);
    }
  while (!self->slots[self->current % self->n_slots].is_ready)
    work_or_wait (self);
  g_mutex_unlock (&self->mutex);

  self->sweep = self->slots[self->current % self->n_slots].sweep;
  self->entry = 0;
  self->run = 0;
  self->string = 0;
}

static void
skip_strings_before (FitStepReadAhead *self, gsize offset)
{
  const GArray *strings = self->sweep->strings;

  while (self->string < strings->len &&
         g_array_index (strings, FitSweptString, self->string).start < self->text + offset)
    self->string++;
}

gboolean
fit_step_read_ahead_take_run (FitStepReadAhead *self, gsize offset, FitStepRun *run)
{
  const FitStepSweep *sweep;
  gsize last;
  guint first_string;

  while (self->sweep == NULL || offset >= (self->current + 1) * self->plan.chunk_size)
    enter_next_chunk (self);
  sweep = self->sweep;

  while (self->entry < sweep->n_entries && sweep->entries[self->entry].offset < offset)
    self->entry++;
  if (self->entry == sweep->n_entries)
    {
      /* The scanner is about to need the next chunk's text, and can work while it waits. */
      if (offset >= self->current * self->plan.chunk_size && self->current + 1 < self->n_chunks)
        enter_next_chunk (self);
      return FALSE;
    }
  while (sweep->run_ends[self->run] <= self->entry)
    self->run++;

  /* The scanner reads the last record itself, as only it can tell what follows that. */
  last = sweep->run_ends[self->run] - 1;
  if (sweep->entries[self->entry].offset != offset || self->entry == last)
    return FALSE;

  *run = (FitStepRun){
    .entries = sweep->entries + self->entry,
    .n_entries = last - self->entry,
    .spellings = self->sweep->spellings,
    .end = sweep->entries[last].offset,
  };
  self->entry = last;
  skip_strings_before (self, offset);
  first_string = self->string;
  skip_strings_before (self, run->end);
  run->n_strings = self->string - first_string;
  if (run->n_strings > 0)
    run->strings = &g_array_index (sweep->strings, FitSweptString, first_string);
  return TRUE;
}
