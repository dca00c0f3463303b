#include "check/fit-checker.h"

#include <string.h>

#include "base/fit-job.h"
#include "check/fit-check.h"
#include "check/rules/fit-repeats.h"
#include "check/rules/fit-same-spot.h"

/* Whoever listens goes through all terminals, so a long pass reports only now and then. */
#define REPORT_INTERVAL_US 400000

struct _FitChecker
{
  GObject parent_instance;
  FitDocument *document;
  const FitLanguage *language;
  const GPtrArray *catalogue;

  GStringChunk *texts;     /* each once, so that notes compare by address */
  GHashTable *distinct;    /* the set of all FitStanding */
  GHashTable *by_terminal; /* to one of those */
  FitTally tally;

  GQueue queue;        /* FitTerminal */
  GHashTable *waiting; /* the same, as a set */
  FitJob *job;
  gint64 reported_at;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (FitChecker, fit_checker, G_TYPE_OBJECT)

static guint
hash_standing (gconstpointer key)
{
  const FitStanding *standing = key;
  guint hash = standing->tally.completeness.n_filled;

  for (guint i = 0; i < standing->n_notes; i++)
    hash = (hash * 31 + g_direct_hash (standing->notes[i].field_key)) * 31 +
           g_direct_hash (standing->notes[i].message);
  return hash;
}

static gboolean
standings_equal (gconstpointer a, gconstpointer b)
{
  const FitStanding *first = a;
  const FitStanding *second = b;

  return first->n_notes == second->n_notes &&
         memcmp (&first->tally, &second->tally, sizeof first->tally) == 0 &&
         memcmp (first->notes, second->notes, first->n_notes * sizeof (FitNote)) == 0;
}

static const FitStanding *
examine (FitChecker *self, FitTerminal *terminal)
{
  g_autoptr (FitForm) form = fit_form_new (self->document, terminal);
  FitTally tally;
  g_autoptr (GPtrArray) findings = fit_check_form (self->document, form, &tally);
  g_autofree FitStanding *standing =
      g_malloc0 (sizeof *standing + findings->len * sizeof (FitNote));
  const FitStanding *known;

  standing->tally = tally;
  standing->n_notes = findings->len;
  for (guint i = 0; i < findings->len; i++)
    {
      const FitFinding *finding = findings->pdata[i];
      const FitField *field = finding->field;

      standing->notes[i] = (FitNote){
        g_string_chunk_insert_const (self->texts, finding->rule),
        g_string_chunk_insert_const (self->texts, field != NULL ? field->key : ""),
        g_string_chunk_insert_const (self->texts,
                                     field != NULL ? fit_field_get_label (field, NULL) : ""),
        g_string_chunk_insert_const (self->texts, finding->message),
        finding->severity,
        finding->fix,
      };
    }

  known = g_hash_table_lookup (self->distinct, standing);
  if (known != NULL)
    return known;
  g_hash_table_add (self->distinct, standing);
  return g_steal_pointer (&standing);
}

static void
enqueue (FitChecker *self, FitTerminal *terminal)
{
  if (g_hash_table_add (self->waiting, terminal))
    g_queue_push_tail (&self->queue, terminal);
}

static gboolean
is_known_to_share_spot (FitChecker *self, const FitTerminal *terminal)
{
  const FitStanding *standing = fit_checker_get_standing (self, terminal);

  for (guint i = 0;
       standing != NULL && standing->tally.counts[FIT_SEVERITY_NOTE] > 0 && i < standing->n_notes;
       i++)
    if (g_str_equal (standing->notes[i].rule, FIT_RULE_SAME_SPOT))
      return TRUE;
  return FALSE;
}

static void
check_next (FitChecker *self)
{
  FitTerminal *terminal = g_queue_pop_head (&self->queue);
  const FitStanding *standing = fit_checker_get_standing (self, terminal);
  FitTerminal *partner;

  g_hash_table_remove (self->waiting, terminal);
  if (terminal->is_gone)
    return;
  if (standing != NULL)
    fit_tally_subtract (&self->tally, &standing->tally);
  standing = examine (self, terminal);
  fit_tally_add (&self->tally, &standing->tally);
  g_hash_table_insert (self->by_terminal, terminal, (gpointer) standing);
  /* It may have only just got the type of the one at its spot. */
  partner = fit_same_spot_find (self->document, terminal);
  if (partner != NULL && !partner->is_gone && !is_known_to_share_spot (self, partner))
    enqueue (self, partner);
}

static void
report (gpointer checker)
{
  FIT_CHECKER (checker)->reported_at = g_get_monotonic_time ();
  g_signal_emit (checker, changed_signal, 0);
}

static gboolean
work (gpointer checker, gint64 deadline)
{
  FitChecker *self = checker;

  while (self->queue.length > 0 && g_get_monotonic_time () < deadline)
    check_next (self);
  if (self->queue.length > 0 && deadline > self->reported_at + REPORT_INTERVAL_US)
    report (self);
  return self->queue.length > 0;
}

static void
schedule (FitChecker *self)
{
  fit_job_run_in_slices (&self->job, G_PRIORITY_LOW, work, report, self);
}

static void
enqueue_each (FitChecker *self, const GPtrArray *terminals)
{
  for (guint i = 0; terminals != NULL && i < terminals->len; i++)
    enqueue (self, terminals->pdata[i]);
  schedule (self);
}

static void
enqueue_all (FitChecker *self)
{
  enqueue_each (self, fit_document_get_terminals (self->document));
}

static void
recheck (gpointer checker, FitTerminal *terminal)
{
  enqueue (checker, terminal);
  schedule (checker);
}

static gboolean
forget_if_gone (gpointer terminal, gpointer standing, gpointer checker)
{
  FitChecker *self = checker;

  if (!((FitTerminal *) terminal)->is_gone)
    return FALSE;
  fit_tally_subtract (&self->tally, &((FitStanding *) standing)->tally);
  fit_repeats_forget (self->document, terminal);
  return TRUE;
}

/* A type counts towards the handover only while nothing is installed as it. */
static gboolean
has_come_into_or_out_of_use (FitChecker *self, const FitTerminal *terminal)
{
  const FitStanding *standing = fit_checker_get_standing (self, terminal);

  return terminal->role == FIT_ROLE_TYPE &&
         (terminal->occurrences->len == 0) != (standing->tally.handover.n_expected > 0);
}

static void
on_changed (FitChecker *self, GPtrArray *terminals, gboolean restructured)
{
  const GPtrArray *all = fit_document_get_terminals (self->document);

  /* What the user is looking at goes first, even while a long pass runs. */
  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];

      if (g_hash_table_add (self->waiting, terminal))
        g_queue_push_head (&self->queue, terminal);
      enqueue_each (self, terminal->occurrences);
      fit_repeats_forget (self->document, terminal);
    }
  self->reported_at = 0;
  schedule (self);
  if (!restructured)
    return;
  g_hash_table_foreach_remove (self->by_terminal, forget_if_gone, self);
  for (guint i = 0; i < all->len; i++)
    if (!g_hash_table_contains (self->by_terminal, all->pdata[i]) ||
        is_known_to_share_spot (self, all->pdata[i]) ||
        has_come_into_or_out_of_use (self, all->pdata[i]))
      enqueue (self, all->pdata[i]);
}

static void
fit_checker_finalize (GObject *object)
{
  FitChecker *self = FIT_CHECKER (object);

  fit_job_cancel (&self->job);
  fit_repeats_follow (self->document, NULL, NULL);
  g_object_unref (self->document);
  g_queue_clear (&self->queue);
  g_hash_table_unref (self->waiting);
  g_hash_table_unref (self->by_terminal);
  g_hash_table_unref (self->distinct);
  g_string_chunk_free (self->texts);
  G_OBJECT_CLASS (fit_checker_parent_class)->finalize (object);
}

static void
fit_checker_class_init (FitCheckerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_checker_finalize;
  changed_signal = g_signal_new ("changed", FIT_TYPE_CHECKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
fit_checker_init (FitChecker *self)
{
  self->texts = g_string_chunk_new (4096);
  self->distinct = g_hash_table_new_full (hash_standing, standings_equal, g_free, NULL);
  self->by_terminal = g_hash_table_new (NULL, NULL);
  self->waiting = g_hash_table_new (NULL, NULL);
}

FitChecker *
fit_checker_new (FitDocument *document)
{
  FitChecker *self = g_object_new (FIT_TYPE_CHECKER, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (document, "changed", G_CALLBACK (on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "requirements-changed", G_CALLBACK (enqueue_all), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "rooms-inferred", G_CALLBACK (enqueue_each), self,
                           G_CONNECT_SWAPPED);
  fit_repeats_follow (document, recheck, self);
  fit_checker_follow_settings (self);
  return self;
}

void
fit_checker_follow_settings (FitChecker *self)
{
  const GPtrArray *catalogue = fit_catalogue_get_sets (fit_document_get_version (self->document));

  if (self->language == fit_language_get_current () && self->catalogue == catalogue)
    return;
  self->language = fit_language_get_current ();
  self->catalogue = catalogue;
  enqueue_all (self);
}

void
fit_checker_finish (FitChecker *self)
{
  fit_job_finish (&self->job);
}

FitDocument *
fit_checker_get_document (FitChecker *self)
{
  return self->document;
}

guint
fit_checker_count_waiting (FitChecker *self)
{
  return self->queue.length;
}

const FitStanding *
fit_checker_get_standing (FitChecker *self, const FitTerminal *terminal)
{
  return g_hash_table_lookup (self->by_terminal, terminal);
}

FitCompleteness
fit_checker_get_handover (FitChecker *self, const FitTerminal *terminal)
{
  guint n_occurrences = terminal->occurrences != NULL ? terminal->occurrences->len : 0;
  FitCompleteness sum = { 0 };

  for (guint i = 0; i <= n_occurrences; i++)
    {
      const FitStanding *standing = fit_checker_get_standing (
          self, i < n_occurrences ? terminal->occurrences->pdata[i] : terminal);

      if (standing == NULL)
        return (FitCompleteness){ 0 };
      fit_completeness_add (&sum, standing->tally.handover);
    }
  return sum;
}

const FitTally *
fit_checker_get_tally (FitChecker *self)
{
  return &self->tally;
}
