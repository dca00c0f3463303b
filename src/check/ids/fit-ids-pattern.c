#include "check/ids/fit-ids-pattern.h"

#include <libxml/parser.h>
#include <libxml/xmlregexp.h>
#include <string.h>
#include <time.h>

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"

/* In seconds of processor time, so that a busy machine gives the same result. */
#define SLOW_STEP 0.005
#define ALLOWANCE 3.0
/* Compiling takes cubic time in these, and cannot be interrupted. */
#define MAX_OPTIONAL_PARTS 100
#define MAX_REMEMBERED 100000
#define MAX_REMEMBERED_BYTES 256
/* libxml2 limits its steps back, but each costs more the longer the pattern is. */
#define WATCHED_LENGTH 100
#define WATCHED_WAIT (10 * G_TIME_SPAN_SECOND)

struct FitIdsPatterns
{
  GHashTable *by_source;
  GMutex mutex; /* for what follows, and for each pattern's results */
  double slow_seconds;
  guint n_remembered;
  const FitIdsPattern *given_up;
};

struct FitIdsPattern
{
  FitIdsPatterns *owner;
  char *source;
  xmlRegexp **compiled; /* a g_atomic_rc_box, as a match that was given up may outlive us */
  gboolean is_watched;
  GHashTable *results; /* the same names and values come again and again */
};

/* A match in a thread of its own, since libxml2 cannot be interrupted. */
typedef struct
{
  xmlRegexp **compiled;
  char *text;
  GAsyncQueue *outcome;
} Match;

typedef struct
{
  int result;
  double seconds;
} Outcome;

static void
free_compiled (gpointer compiled)
{
  xmlRegFreeRegexp (*(xmlRegexp **) compiled);
}

static void
pattern_free (gpointer data)
{
  FitIdsPattern *self = data;

  g_hash_table_unref (self->results);
  g_atomic_rc_box_release_full (self->compiled, free_compiled);
  g_free (self->source);
  g_free (self);
}

FitIdsPatterns *
fit_ids_patterns_new (void)
{
  FitIdsPatterns *self = g_new0 (FitIdsPatterns, 1);

  self->by_source = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, pattern_free);
  g_mutex_init (&self->mutex);
  return self;
}

void
fit_ids_patterns_free (FitIdsPatterns *self)
{
  g_mutex_clear (&self->mutex);
  g_hash_table_unref (self->by_source);
  g_free (self);
}

static double
read_clock (void)
{
  struct timespec now = { 0 };

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &now);
  return (double) now.tv_sec + (double) now.tv_nsec / 1e9;
}

static void
charge (const FitIdsPattern *pattern, double seconds)
{

  if (seconds > SLOW_STEP)
    pattern->owner->slow_seconds += seconds;
  if (pattern->owner->slow_seconds > ALLOWANCE && pattern->owner->given_up == NULL)
    pattern->owner->given_up = pattern;
}

/* Authors escape punctuation as other dialects allow, such as \/, which XSD has as itself. */
static char *
drop_needless_escapes (const char *source)
{
  GString *out = g_string_new (NULL);

  for (const char *at = source; *at != '\0'; at++)
    {
      if (*at == '\\' && at[1] != '\0')
        {
          at++;
          if (strchr (" !\"#$%&',/:;<=>@_`~", *at) == NULL)
            g_string_append_c (out, '\\');
        }
      g_string_append_c (out, *at);
    }
  return g_string_free (out, FALSE);
}

/* What may be left out, and the branches that start with a class of characters, which likewise
 * leave the matcher several ways to go. It errs on the high side. */
static guint
count_optional_parts (const char *source)
{
  guint count = 0;

  for (const char *at = source; *at != '\0'; at++)
    {
      if (*at == '\\' && at[1] != '\0')
        at++;
      else
        count += *at == '?' || *at == '*' || (*at == '{' && at[1] == '0') ||
                 ((*at == '(' || *at == '|') && at[1] != '\0' && strchr (")|.[\\", at[1]) != NULL);
    }
  return count;
}

static void
ignore_message (void *context, const char *format, ...)
{
}

static xmlRegexp *
compile (const char *source)
{
  g_autofree char *plain = drop_needless_escapes (source);
  xmlRegexp *compiled;

  xmlSetGenericErrorFunc (NULL, ignore_message);
  compiled = xmlRegexpCompile ((const xmlChar *) plain);
  xmlSetGenericErrorFunc (NULL, NULL);
  xmlResetLastError ();
  return compiled;
}

FitIdsPattern *
fit_ids_patterns_add (FitIdsPatterns *self, const char *source, GError **error)
{
  FitIdsPattern *pattern = g_hash_table_lookup (self->by_source, source);
  g_autofree char *shown = fit_text_excerpt (source);
  double start = read_clock ();
  xmlRegexp *compiled;

  if (pattern != NULL)
    return pattern;
  if (g_utf8_strlen (source, -1) > FIT_IDS_MAX_PATTERN_LENGTH)
    {
      fit_fail (error, FIT_ERROR_LIMIT, _ ("A pattern is past the limit of %d characters."),
                FIT_IDS_MAX_PATTERN_LENGTH);
      return NULL;
    }
  if (count_optional_parts (source) > MAX_OPTIONAL_PARTS)
    {
      fit_fail (error, FIT_ERROR_LIMIT, _ ("A pattern is past the limit of %d optional parts."),
                MAX_OPTIONAL_PARTS);
      return NULL;
    }
  compiled = compile (source);
  if (compiled == NULL)
    {
      fit_fail (error, FIT_ERROR_FORMAT, _ ("“%s” is not a valid XML Schema pattern."), shown);
      return NULL;
    }

  pattern = g_new (FitIdsPattern, 1);
  *pattern =
      (FitIdsPattern){ self, g_strdup (source), g_atomic_rc_box_dup (sizeof (gpointer), &compiled),
                       strlen (source) > WATCHED_LENGTH && xmlRegexpIsDeterminist (compiled) != 1,
                       g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };
  g_hash_table_insert (self->by_source, pattern->source, pattern);
  charge (pattern, read_clock () - start);
  return fit_ids_patterns_check (self, error) ? pattern : NULL;
}

gboolean
fit_ids_patterns_check (FitIdsPatterns *self, GError **error)
{
  const FitIdsPattern *given_up;
  g_autofree char *shown = NULL;

  g_mutex_lock (&self->mutex);
  given_up = self->given_up;
  g_mutex_unlock (&self->mutex);
  if (given_up == NULL)
    return TRUE;
  shown = fit_text_excerpt (given_up->source);
  return fit_fail (error, FIT_ERROR_LIMIT,
                   _ ("The pattern “%s” takes too long to match. Write it more simply."), shown);
}

const char *
fit_ids_pattern_get_source (const FitIdsPattern *self)
{
  return self->source;
}

static Outcome
run (xmlRegexp *compiled, const char *text)
{
  double start = read_clock ();
  int result = xmlRegexpExec (compiled, (const xmlChar *) text);

  return (Outcome){ result, read_clock () - start };
}

static gpointer
run_in_thread (gpointer data)
{
  g_autofree Match *match = data;
  Outcome outcome = run (*match->compiled, match->text);

  g_atomic_rc_box_release_full (match->compiled, free_compiled);
  g_free (match->text);
  g_async_queue_push (match->outcome, g_memdup2 (&outcome, sizeof outcome));
  g_async_queue_unref (match->outcome);
  return NULL;
}

static Outcome
run_watched (const FitIdsPattern *self, const char *text)
{
  g_autoptr (GAsyncQueue) queue = g_async_queue_new_full (g_free);
  Match *match = g_new (Match, 1);
  g_autofree Outcome *outcome = NULL;
  GThread *thread;

  *match = (Match){ g_atomic_rc_box_acquire (self->compiled), g_strdup (text),
                    g_async_queue_ref (queue) };
  thread = g_thread_new ("pattern", run_in_thread, match);
  outcome = g_async_queue_timeout_pop (queue, WATCHED_WAIT);
  if (outcome == NULL)
    {
      g_thread_unref (thread);
      return (Outcome){ -1, 0 };
    }
  g_thread_join (thread);
  return *outcome;
}

gboolean
fit_ids_pattern_matches (FitIdsPattern *self, const char *text)
{
  FitIdsPatterns *owner = self->owner;
  gpointer known = NULL;
  gboolean is_settled;
  Outcome outcome;

  g_mutex_lock (&owner->mutex);
  is_settled =
      owner->given_up != NULL || g_hash_table_lookup_extended (self->results, text, NULL, &known);
  g_mutex_unlock (&owner->mutex);
  if (is_settled)
    return known != NULL;

  outcome = self->is_watched ? run_watched (self, text) : run (*self->compiled, text);

  g_mutex_lock (&owner->mutex);
  charge (self, outcome.seconds);
  /* libxml2 stops by itself after some million steps back. */
  if (outcome.result < 0)
    owner->given_up = self;
  else if (owner->n_remembered < MAX_REMEMBERED && strlen (text) <= MAX_REMEMBERED_BYTES)
    owner->n_remembered +=
        g_hash_table_insert (self->results, g_strdup (text), outcome.result > 0 ? self : NULL);
  g_mutex_unlock (&owner->mutex);
  return outcome.result > 0;
}
