#include "session/overview/fit-overview.h"

#include "base/fit-signal.h"
#include "model/suggest/fit-found-values.h"
#include "model/suggest/fit-suggestion.h"
#include "model/suggest/fit-twins.h"
#include "session/fit-trace.h"

/* Reading every form waits for the checker, whose findings all views show. */
#define READING_PRIORITY (G_PRIORITY_LOW + 1)

typedef struct
{
  guint counts[FIT_N_NEXT_STEPS];
  const FitTerminal *firsts[FIT_N_NEXT_STEPS];
} Steps;

struct _FitOverview
{
  GObject parent_instance;
  FitSession *session;
  FitDocument *document;
  FitChecker *checker;
  gboolean is_active;
  gboolean is_current; /* nothing has been edited since the last count */

  Steps steps;
  FitInventory *inventory;
  FitEndings *endings;

  /* The count under way: first the kinds, which is quick, and then the forms */
  FitJob *job;
  guint position;
  Steps new_steps;
  FitEndings *new_endings;
  FitFoundValuesCounter *values;
};

G_DEFINE_FINAL_TYPE (FitOverview, fit_overview, G_TYPE_OBJECT)

static guint changed_signal;

static guint
count_roomless (FitOverview *self)
{
  const GPtrArray *terminals = fit_document_get_terminals (self->document);
  guint count = 0;

  if (!fit_session_wants_rooms (self->session))
    return 0;
  for (guint i = 0; i < terminals->len; i++)
    count += ((const FitTerminal *) terminals->pdata[i])->role != FIT_ROLE_TYPE;
  return count;
}

/* With all that is known without counting. */
static void
report (FitOverview *self)
{
  const guint *findings = fit_checker_get_tally (self->checker)->counts;
  guint *counts = self->steps.counts;

  g_clear_pointer (&self->inventory, fit_inventory_free);
  self->inventory = fit_inventory_new (self->checker);
  counts[FIT_NEXT_OTHERS] = self->inventory->n_installed == self->inventory->n_possible
                                ? fit_document_count_others (self->document)
                                : 0;
  counts[FIT_NEXT_FINDINGS] = 0;
  for (FitSeverity severity = 0; severity < FIT_SEVERITY_HINT; severity++)
    counts[FIT_NEXT_FINDINGS] += findings[severity];
  g_signal_emit (self, changed_signal, 0);
}

static void
stop (FitOverview *self)
{
  fit_job_cancel (&self->job);
  g_clear_pointer (&self->new_endings, fit_endings_free);
  g_clear_pointer (&self->values, fit_found_values_counter_free);
}

static gboolean
read_forms (gpointer overview, gint64 deadline)
{
  FitOverview *self = overview;
  const GPtrArray *terminals = fit_document_get_terminals (self->document);

  while (self->position < terminals->len && g_get_monotonic_time () < deadline)
    {
      FitTerminal *terminal = terminals->pdata[self->position++];
      g_autoptr (FitForm) form = fit_form_new_without_attributes (self->document, terminal);
      FitRow row = { self->document, terminal, form };

      self->new_steps.counts[FIT_NEXT_VALUES] += fit_found_values_counter_add (self->values, form);
      fit_endings_offer (self->new_endings, &row);
    }
  return self->position < terminals->len;
}

static void
on_forms_read (gpointer overview)
{
  FitOverview *self = overview;

  self->steps.counts[FIT_NEXT_VALUES] = self->new_steps.counts[FIT_NEXT_VALUES];
  g_clear_pointer (&self->endings, fit_endings_free);
  self->endings = g_steal_pointer (&self->new_endings);
  self->is_current = TRUE;
  stop (self);
  report (self);
  fit_trace_mark ("counted");
}

static FitNextStep
find_step (FitDocument *document, const FitTerminal *kindless)
{
  gboolean is_suggested = fit_suggestion_for_terminal (document, kindless).kind != NULL;

  if (kindless->role == FIT_ROLE_CANDIDATE)
    return is_suggested ? FIT_NEXT_ADOPT : FIT_NEXT_IDENTIFY;
  return is_suggested ? FIT_NEXT_ACCEPT : FIT_NEXT_CHOOSE;
}

static gboolean
weigh_kinds (gpointer overview, gint64 deadline)
{
  FitOverview *self = overview;
  const GPtrArray *terminals = fit_document_get_top_terminals (self->document);

  while (self->position < terminals->len && g_get_monotonic_time () < deadline)
    {
      const FitTerminal *terminal = terminals->pdata[self->position++];
      FitNextStep step;

      if (terminal->own_kind != NULL)
        continue;
      step = find_step (self->document, terminal);
      if (self->new_steps.counts[step]++ == 0)
        self->new_steps.firsts[step] = terminal;
    }
  return self->position < terminals->len;
}

static void
on_kinds_weighed (gpointer overview)
{
  FitOverview *self = overview;
  guint n_values = self->steps.counts[FIT_NEXT_VALUES];
  GDate today = fit_end_date_get_today ();

  self->steps = self->new_steps;
  self->steps.counts[FIT_NEXT_TWINS] = fit_twins_count_products (self->document);
  self->steps.counts[FIT_NEXT_ROOMS] = count_roomless (self);
  self->steps.counts[FIT_NEXT_VALUES] = n_values;

  self->position = 0;
  self->new_endings = fit_endings_new (&today);
  self->values = fit_found_values_counter_new ();
  fit_job_run_in_slices (&self->job, READING_PRIORITY, read_forms, on_forms_read, self);
  report (self);
}

static void
count_anew (FitOverview *self)
{
  stop (self);
  self->is_current = FALSE;
  self->position = 0;
  self->new_steps = (Steps){ 0 };
  if (self->is_active)
    fit_job_run_in_slices (&self->job, G_PRIORITY_DEFAULT_IDLE, weigh_kinds, on_kinds_weighed,
                           self);
}

static void
on_checked (FitOverview *self)
{
  if (self->is_active && self->inventory != NULL)
    report (self);
}

static void
on_links (FitOverview *self)
{
  if (self->is_active)
    self->steps.counts[FIT_NEXT_ROOMS] = count_roomless (self);
  on_checked (self);
}

static gboolean
is_of_today (const FitEndings *endings)
{
  GDate today = fit_end_date_get_today ();

  return g_date_compare (&today, &endings->today) == 0;
}

void
fit_overview_set_active (FitOverview *self, gboolean is_active)
{
  if (self->is_active == is_active)
    return;
  self->is_active = is_active;
  if (self->is_current && is_of_today (self->endings))
    on_links (self);
  else
    count_anew (self);
}

static void
fit_overview_finalize (GObject *object)
{
  FitOverview *self = FIT_OVERVIEW (object);

  stop (self);
  g_clear_pointer (&self->endings, fit_endings_free);
  g_clear_pointer (&self->inventory, fit_inventory_free);
  g_object_unref (self->checker);
  g_object_unref (self->document);
  g_object_unref (self->session);
  G_OBJECT_CLASS (fit_overview_parent_class)->finalize (object);
}

static void
fit_overview_class_init (FitOverviewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_overview_finalize;
  changed_signal = g_signal_new ("changed", FIT_TYPE_OVERVIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
fit_overview_init (FitOverview *self)
{
}

FitOverview *
fit_overview_new (FitSession *session)
{
  FitOverview *self = g_object_new (FIT_TYPE_OVERVIEW, NULL);

  self->session = g_object_ref (session);
  self->document = g_object_ref (fit_session_get_document (session));
  self->checker = g_object_ref (fit_session_get_checker (session));
  fit_signal_follow (self, self->document, "changed", G_CALLBACK (count_anew));
  fit_signal_follow (self, self->document, "requirements-changed", G_CALLBACK (count_anew));
  fit_signal_follow (self, self->checker, "changed", G_CALLBACK (on_checked));
  fit_signal_follow (self, session, "notify::links", G_CALLBACK (on_links));
  return self;
}

gboolean
fit_overview_is_counting (FitOverview *self)
{
  return !self->is_current || fit_checker_count_waiting (self->checker) > 0;
}

guint
fit_overview_count (FitOverview *self, FitNextStep step)
{
  return self->steps.counts[step];
}

const FitTerminal *
fit_overview_get_first (FitOverview *self, FitNextStep step)
{
  return self->steps.firsts[step];
}

const FitInventory *
fit_overview_get_inventory (FitOverview *self)
{
  return self->inventory;
}

const FitEndings *
fit_overview_get_endings (FitOverview *self)
{
  return self->endings;
}
