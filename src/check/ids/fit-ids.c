#include "check/ids/fit-ids-private.h"

#include "base/fit-progress.h"
#include "base/fit-text.h"

/* Past this many in all, failing elements are only counted. */
#define MAX_LISTED_FAILURES 500000

typedef struct
{
  FitIds *ids;
  FitRecords *records;
  FitDocument *document;
  GCancellable *cancellable;
  GPtrArray *results;
  FitIdsTerminalFunc visit; /* may be NULL */
  gpointer user_data;
  guint n_elements;
  guint n_done;
  guint n_listed;
  GHashTable *by_keyword; /* GArray of the indexes of the specifications that may apply */
} Validation;

void
fit_ids_unref (FitIds *self)
{
  g_atomic_rc_box_release_full (self, self->requirements.clear);
}

const char *
fit_ids_get_title (const FitIds *self)
{
  return self->title != NULL ? self->title : _ ("Requirements");
}

const char *
fit_ids_get_description (const FitIds *self)
{
  return self->description;
}

GBytes *
fit_ids_get_bytes (const FitIds *self)
{
  return self->bytes;
}

void
fit_ids_attach (FitIds *self, FitDocument *document)
{
  fit_document_set_requirements (document, self != NULL ? &self->requirements : NULL);
}

FitIds *
fit_ids_of_document (FitDocument *document)
{
  return (FitIds *) fit_document_get_requirements (document);
}

static void
failure_free (gpointer data)
{
  FitIdsFailure *self = data;

  g_free (self->global_id);
  g_free (self->name);
  g_free (self->terminal_key);
  g_free (self->set_name);
  g_free (self->property);
  g_free (self->field_key);
  g_free (self->message);
  g_free (self);
}

GPtrArray *
fit_ids_failures_new (void)
{
  return g_ptr_array_new_with_free_func (failure_free);
}

char *
fit_ids_failure_dup_title (const FitIdsFailure *self)
{
  return self->name != NULL && *self->name != '\0'
             ? fit_text_printable (self->name)
             : g_strdup_printf ("%s #%" G_GUINT64_FORMAT, self->entity, self->record);
}

static void
result_free (gpointer data)
{
  FitIdsResult *self = data;

  g_clear_pointer (&self->hints, g_ptr_array_unref);
  g_ptr_array_unref (self->failures);
  g_free (self->summary);
  g_free (self->instructions);
  g_free (self->description);
  g_free (self->identifier);
  g_free (self->name);
  g_free (self);
}

gboolean
fit_ids_specification_applies (const FitIdsSpecification *self, FitRecords *records, guint64 id)
{
  for (guint i = 0; i < self->applicability->len; i++)
    if (!fit_ids_facet_matches (self->applicability->pdata[i], records, id))
      return FALSE;
  return TRUE;
}

FitIdsFailure *
fit_ids_failures_add (GPtrArray *failures, const char *rule, char *message)
{
  FitIdsFailure *failure = g_new0 (FitIdsFailure, 1);

  failure->rule = rule;
  failure->message = message;
  g_ptr_array_add (failures, failure);
  return failure;
}

static guint
check_specification (const FitIdsSpecification *self, FitRecords *records, guint64 id,
                     GPtrArray *failures)
{
  guint n_met = 0;

  if (self->cardinality == FIT_IDS_PROHIBITED)
    {
      fit_ids_failures_add (failures, FIT_IDS_RULE_PROHIBITED,
                            g_strdup (_ ("The model must not have an element like this.")));
      return 0;
    }
  for (guint i = 0; i < self->requirements->len; i++)
    {
      const FitIdsFacet *facet = self->requirements->pdata[i];
      g_auto (FitIdsEvidence) evidence = { 0 };
      char *message = fit_ids_facet_find_fault (facet, records, id, &evidence);
      FitIdsFailure *failure;

      n_met += message == NULL && facet->cardinality == FIT_IDS_REQUIRED;
      if (message == NULL)
        continue;
      failure = fit_ids_failures_add (failures, fit_ids_facet_get_rule (facet), message);
      if (evidence.name != NULL && (facet->set == NULL || evidence.set_name != NULL))
        failure->field_key =
            fit_catalogue_make_key (evidence.set_name, (const char *[]){ evidence.name, NULL });
      failure->has_wrong_type = evidence.found_type != NULL;
      failure->set_name = g_steal_pointer (&evidence.set_name);
      failure->property = g_steal_pointer (&evidence.name);
    }
  return n_met;
}

static void
name_element (const Validation *validation, guint64 id, FitIdsFailure *failure)
{
  const FitTerminal *terminal = fit_document_lookup_record (validation->document, id);
  g_autoptr (FitStepRecord) record = fit_records_get (validation->records, id);

  failure->record = id;
  failure->global_id = fit_records_dup_text (validation->records, record, "GlobalId");
  failure->name = fit_records_dup_text (validation->records, record, "Name");
  failure->entity = g_intern_string (fit_ids_get_entity_name (validation->records, id));
  failure->terminal_key = terminal != NULL ? g_strdup (terminal->key) : NULL;
}

gboolean
fit_ids_outcome_add (FitIdsOutcome *self, const FitIds *ids, guint index, FitRecords *records,
                     guint64 id)
{
  const FitIdsSpecification *specification = ids->specifications->pdata[index];
  guint first = self->failures->len;

  if (!fit_ids_specification_applies (specification, records, id))
    return FALSE;
  self->n_met += check_specification (specification, records, id, self->failures);
  for (guint i = first; i < self->failures->len; i++)
    ((FitIdsFailure *) self->failures->pdata[i])->specification = index;
  return TRUE;
}

/* Moves the @failures of @id to the results. */
static void
list_failures (Validation *validation, guint64 id, GPtrArray *failures)
{
  gsize count = 0;
  g_autofree gpointer *taken =
      validation->n_listed < MAX_LISTED_FAILURES ? g_ptr_array_steal (failures, &count) : NULL;

  for (gsize i = 0; i < count; i++, validation->n_listed++)
    {
      FitIdsFailure *failure = taken[i];
      FitIdsResult *result = validation->results->pdata[failure->specification];

      name_element (validation, id, failure);
      g_ptr_array_add (result->failures, failure);
    }
}

static gboolean
may_apply (const FitIdsSpecification *specification, FitVersion version, const char *keyword)
{
  for (guint i = 0; i < specification->applicability->len; i++)
    if (!fit_ids_facet_may_match (specification->applicability->pdata[i], version, keyword))
      return FALSE;
  return TRUE;
}

static gboolean
note_specifications (guint keyword, gpointer user_data)
{
  const Validation *validation = user_data;
  const GPtrArray *specifications = validation->ids->specifications;
  const char *name = fit_step_index_get_keyword (
      fit_step_store_get_file (validation->records->store)->index, keyword);
  GArray *indexes = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0;
       i < specifications->len && !g_cancellable_is_cancelled (validation->cancellable); i++)
    if (may_apply (specifications->pdata[i], validation->records->version, name))
      g_array_append_val (indexes, i);
  g_hash_table_insert (validation->by_keyword, GUINT_TO_POINTER (keyword), indexes);
  return indexes->len > 0;
}

static char *
summarise (const FitIdsResult *result, FitIdsCardinality cardinality)
{
  if (result->n_applicable == 0 && cardinality == FIT_IDS_REQUIRED)
    return g_strdup (_ ("The model must have such an element, and has none."));
  if (result->n_applicable == 0)
    return g_strdup (_ ("The model has no such element."));
  if (result->n_failed == 0)
    return g_strdup_printf (
        fit_ngettext ("%u element passes.", "All %u elements pass.", result->n_applicable),
        result->n_applicable);
  return g_strdup_printf (
      fit_ngettext ("%u element of %u fails.", "%u elements of %u fail.", result->n_failed),
      result->n_failed, result->n_applicable);
}

static FitIdsResult *
result_new (const FitIdsSpecification *specification)
{
  FitIdsResult *self = g_new (FitIdsResult, 1);

  *self = (FitIdsResult){
    .name = g_strdup (specification->name),
    .identifier = g_strdup (specification->identifier),
    .description = g_strdup (specification->description),
    .instructions = g_strdup (specification->instructions),
    .failures = fit_ids_failures_new (),
  };
  return self;
}

static gboolean
may_go_on (const Validation *validation, GError **error)
{
  return fit_progress_report (validation->cancellable, validation->n_done,
                              validation->n_elements + 1, error) &&
         fit_ids_patterns_check (validation->ids->patterns, error);
}

/* @terminal is NULL for another element. */
static gboolean
check_element (Validation *validation, guint64 id, FitTerminal *terminal, GError **error)
{
  guint keyword = fit_step_store_get_keyword (validation->records->store, id);
  const GArray *indexes = g_hash_table_lookup (validation->by_keyword, GUINT_TO_POINTER (keyword));
  g_autoptr (GPtrArray) failures = fit_ids_failures_new ();
  FitIdsOutcome outcome = { 0, failures };

  for (guint s = 0; indexes != NULL && s < indexes->len; s++)
    {
      guint index = g_array_index (indexes, guint, s);
      FitIdsResult *result = validation->results->pdata[index];
      guint n_before = failures->len;

      if (!may_go_on (validation, error))
        return FALSE;
      result->n_applicable +=
          fit_ids_outcome_add (&outcome, validation->ids, index, validation->records, id);
      result->n_failed += failures->len > n_before;
    }
  if (terminal != NULL && validation->visit != NULL)
    validation->visit (terminal, &outcome, validation->user_data);
  list_failures (validation, id, failures);
  validation->n_done++;
  return TRUE;
}

/* Element by element, so that each is read once for all specifications and for the visitor. */
static gboolean
check_elements (Validation *validation, GError **error)
{
  const GPtrArray *terminals = fit_document_get_terminals (validation->document);
  g_autoptr (GArray) ids =
      fit_step_store_select (validation->records->store, note_specifications, validation);
  g_autoptr (GHashTable) of_terminals = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) others = g_array_new (FALSE, FALSE, sizeof (guint64));

  for (guint i = 0; i < terminals->len; i++)
    g_hash_table_add (of_terminals,
                      FIT_STEP_ID_KEY (((FitTerminal *) terminals->pdata[i])->record));
  for (guint i = 0; i < ids->len; i++)
    if (!g_hash_table_contains (of_terminals, FIT_STEP_ID_KEY (FIT_ID_AT (ids, i))))
      g_array_append_val (others, FIT_ID_AT (ids, i));
  validation->n_elements = terminals->len + others->len;

  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];

      if (!check_element (validation, terminal->record, terminal, error))
        return FALSE;
    }
  for (guint i = 0; i < others->len; i++)
    if (!check_element (validation, FIT_ID_AT (others, i), NULL, error))
      return FALSE;
  return may_go_on (validation, error);
}

static int
compare_failures (gconstpointer a, gconstpointer b)
{
  guint64 first = (*(const FitIdsFailure *const *) a)->record;
  guint64 second = (*(const FitIdsFailure *const *) b)->record;

  return (first > second) - (first < second);
}

static void
conclude (const FitIdsSpecification *specification, FitIdsResult *result)
{
  FitIdsCardinality cardinality = specification->cardinality;

  g_ptr_array_sort (result->failures, compare_failures);
  result->has_passed =
      result->n_failed == 0 && (result->n_applicable > 0 || cardinality != FIT_IDS_REQUIRED);
  result->is_idle = result->n_applicable == 0 && cardinality == FIT_IDS_OPTIONAL;
  result->summary = summarise (result, cardinality);
  result->hints = fit_ids_specification_list_hints (specification, result->n_applicable);
}

GPtrArray *
fit_ids_validate_and_visit (FitIds *self, FitDocument *document, FitIdsTerminalFunc visit,
                            gpointer user_data, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) results = g_ptr_array_new_with_free_func (result_free);
  g_autoptr (GHashTable) by_keyword =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
  Validation validation = { self,      fit_document_get_records (document),
                            document,  cancellable,
                            results,   visit,
                            user_data, .by_keyword = by_keyword };

  for (guint i = 0; i < self->specifications->len; i++)
    g_ptr_array_add (results, result_new (self->specifications->pdata[i]));
  if (!check_elements (&validation, error))
    return NULL;
  for (guint i = 0; i < results->len; i++)
    conclude (self->specifications->pdata[i], results->pdata[i]);
  return g_steal_pointer (&results);
}

GPtrArray *
fit_ids_validate (FitIds *self, FitDocument *document, GCancellable *cancellable, GError **error)
{
  return fit_ids_validate_and_visit (self, document, NULL, NULL, cancellable, error);
}

guint
fit_ids_count_failed (const GPtrArray *results)
{
  guint count = 0;

  for (guint i = 0; i < results->len; i++)
    count += !((const FitIdsResult *) results->pdata[i])->has_passed;
  return count;
}

char *
fit_ids_summarise (const GPtrArray *results)
{
  guint n_met = results->len - fit_ids_count_failed (results);
  guint n_idle = 0;

  for (guint i = 0; i < results->len; i++)
    n_idle += ((const FitIdsResult *) results->pdata[i])->is_idle;
  if (n_idle == 0)
    return g_strdup_printf (_ ("Requirements met: %u of %u"), n_met, results->len);
  return g_strdup_printf (fit_ngettext ("Requirements met: %u of %u (%u applies to nothing)",
                                        "Requirements met: %u of %u (%u apply to nothing)", n_idle),
                          n_met, results->len, n_idle);
}

const char *
fit_ids_result_get_verdict (const FitIdsResult *self)
{
  return self->has_passed ? C_ ("requirement", "Met") : C_ ("requirement", "Not met");
}
