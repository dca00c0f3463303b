#include "session/fit-subject.h"

#include "base/fit-text.h"
#include "check/fit-check.h"
#include "model/edit/fit-bulk-edit.h"

/* A few milliseconds of reading */
#define OCCURRENCES_AT_ONCE 150

struct _FitSubject
{
  GObject parent_instance;
  FitDocument *document;
  GPtrArray *terminals;
  FitNotation notation;

  /* Each is NULL until it is needed. */
  FitForm *form;
  GPtrArray *offers;
  GPtrArray *findings;
  GPtrArray *second_findings; /* the same, in the second language */
  GHashTable *findings_by_key;
  GHashTable *overrides;
  GStrv movable;
  GHashTable *changed_keys;

  guint n_merged;       /* of the terminals, into the form */
  guint merging_source; /* while some are left */
  guint n_read;         /* of the occurrences, into the overrides */
  guint reading_source; /* while some are left */
};

G_DEFINE_FINAL_TYPE (FitSubject, fit_subject, G_TYPE_OBJECT)

static guint form_read_signal;
static guint overrides_found_signal;

static void
fit_subject_finalize (GObject *object)
{
  fit_subject_forget (FIT_SUBJECT (object), NULL);
  g_ptr_array_unref (FIT_SUBJECT (object)->terminals);
  g_object_unref (FIT_SUBJECT (object)->document);
  G_OBJECT_CLASS (fit_subject_parent_class)->finalize (object);
}

static void
fit_subject_class_init (FitSubjectClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_subject_finalize;
  form_read_signal = g_signal_new ("form-read", FIT_TYPE_SUBJECT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
  overrides_found_signal = g_signal_new ("overrides-found", FIT_TYPE_SUBJECT, G_SIGNAL_RUN_LAST, 0,
                                         NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
fit_subject_init (FitSubject *self)
{
}

FitSubject *
fit_subject_new (FitDocument *document, const GPtrArray *terminals, FitUnitSystem units)
{
  FitSubject *self = g_object_new (FIT_TYPE_SUBJECT, NULL);

  self->document = g_object_ref (document);
  self->terminals = g_ptr_array_new ();
  g_ptr_array_extend (self->terminals, (GPtrArray *) terminals, NULL, NULL);
  self->notation = (FitNotation){
    .language = fit_language_get_current (), .units = units, .unit_is_named = TRUE, .rounded = TRUE
  };
  return self;
}

FitDocument *
fit_subject_get_document (FitSubject *self)
{
  return self->document;
}

const GPtrArray *
fit_subject_get_terminals (FitSubject *self)
{
  return self->terminals;
}

FitTerminal *
fit_subject_get_only (FitSubject *self)
{
  return self->terminals->len == 1 ? self->terminals->pdata[0] : NULL;
}

const FitNotation *
fit_subject_get_notation (FitSubject *self)
{
  return &self->notation;
}

/* TRUE if more are left. */
static gboolean
merge_some_terminals (FitSubject *self)
{
  guint end = MIN (self->n_merged + OCCURRENCES_AT_ONCE, self->terminals->len);

  for (; self->n_merged < end; self->n_merged++)
    {
      FitTerminal *terminal = self->terminals->pdata[self->n_merged];

      if (self->form == NULL)
        self->form = fit_form_new (self->document, terminal);
      else if (!terminal->is_gone)
        fit_form_keep_common (self->form, self->document, terminal);
    }
  return self->n_merged < self->terminals->len;
}

static gboolean
go_on_merging (gpointer user_data)
{
  FitSubject *self = user_data;

  if (merge_some_terminals (self))
    return G_SOURCE_CONTINUE;
  self->merging_source = 0;
  g_signal_emit (self, form_read_signal, 0);
  return G_SOURCE_REMOVE;
}

gboolean
fit_subject_prepare_form (FitSubject *self)
{
  if (self->merging_source == 0 && merge_some_terminals (self))
    self->merging_source = g_idle_add (go_on_merging, self);
  return self->n_merged == self->terminals->len;
}

double
fit_subject_get_progress (FitSubject *self)
{
  return (double) self->n_merged / MAX (self->terminals->len, 1);
}

/* Whoever waits for the signal still gets it. */
const FitForm *
fit_subject_get_form (FitSubject *self)
{
  while (merge_some_terminals (self))
    continue;
  return self->form;
}

const FitFoundValue *
fit_subject_find_offer (FitSubject *self, const char *key)
{
  if (fit_subject_get_only (self) == NULL)
    return NULL;
  if (self->offers == NULL)
    self->offers = fit_found_values_list (fit_subject_get_form (self));
  for (guint i = 0; i < self->offers->len; i++)
    if (g_str_equal (((FitFoundValue *) self->offers->pdata[i])->field->key, key))
      return self->offers->pdata[i];
  return NULL;
}

static void
check (FitSubject *self)
{
  self->findings = fit_check_form_for_faults (self->document, fit_subject_get_form (self));
  self->findings_by_key =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_ptr_array_unref);
  for (guint i = 0; i < self->findings->len; i++)
    {
      FitFinding *finding = self->findings->pdata[i];
      char *key = finding->field != NULL ? finding->field->key : "";

      if (!g_hash_table_contains (self->findings_by_key, key))
        g_hash_table_insert (self->findings_by_key, key, g_ptr_array_new ());
      g_ptr_array_add (g_hash_table_lookup (self->findings_by_key, key), finding);
    }
  if (self->findings->len == 0 || !fit_language_push_second ())
    return;
  self->second_findings = fit_check_form_for_faults (self->document, self->form);
  fit_language_pop ();
}

const GPtrArray *
fit_subject_find_findings (FitSubject *self, const char *key)
{
  if (fit_subject_get_only (self) == NULL)
    return NULL;
  if (self->findings == NULL)
    check (self);
  return g_hash_table_lookup (self->findings_by_key, key != NULL ? key : "");
}

const char *
fit_subject_get_second_message (FitSubject *self, const FitFinding *finding)
{
  guint index;

  if (self->second_findings == NULL || !g_ptr_array_find (self->findings, finding, &index) ||
      index >= self->second_findings->len)
    return NULL;
  return ((FitFinding *) self->second_findings->pdata[index])->message;
}

/* TRUE if more are left. */
static gboolean
read_some_occurrences (FitSubject *self)
{
  const GPtrArray *occurrences = fit_subject_get_only (self)->occurrences;
  guint end = MIN (self->n_read + OCCURRENCES_AT_ONCE, occurrences->len);

  for (; self->n_read < end; self->n_read++)
    fit_overrides_table_add (self->overrides, self->document, occurrences->pdata[self->n_read]);
  return self->n_read < occurrences->len;
}

static gboolean
go_on_reading (gpointer user_data)
{
  FitSubject *self = user_data;

  if (read_some_occurrences (self))
    return G_SOURCE_CONTINUE;
  self->reading_source = 0;
  g_signal_emit (self, overrides_found_signal, 0);
  return G_SOURCE_REMOVE;
}

static GHashTable *
get_overrides (FitSubject *self)
{
  const FitTerminal *only = fit_subject_get_only (self);

  if (self->overrides == NULL && only != NULL && only->role == FIT_ROLE_TYPE)
    {
      self->overrides = fit_overrides_table_new ();
      self->n_read = 0;
      if (read_some_occurrences (self))
        self->reading_source = g_idle_add (go_on_reading, self);
    }
  return self->reading_source == 0 ? self->overrides : NULL;
}

void
fit_subject_finish_overrides (FitSubject *self)
{
  while (get_overrides (self) == NULL && self->reading_source != 0)
    if (!read_some_occurrences (self))
      g_clear_handle_id (&self->reading_source, g_source_remove);
}

const FitOverrides *
fit_subject_find_overrides (FitSubject *self, const char *key)
{
  return get_overrides (self) != NULL ? g_hash_table_lookup (self->overrides, key) : NULL;
}

const char *const *
fit_subject_get_movable (FitSubject *self)
{
  static const char *const none[] = { NULL };

  if (get_overrides (self) == NULL)
    return none;
  if (self->movable == NULL)
    self->movable =
        fit_list_movable_among (self->document, fit_subject_get_only (self), self->overrides);
  return (const char *const *) self->movable;
}

/* The values of thousands take a while to free, which can wait until the next frame is shown. */
static void
forget_overrides (FitSubject *self)
{
  g_clear_handle_id (&self->reading_source, g_source_remove);
  if (self->overrides != NULL && self->n_read > OCCURRENCES_AT_ONCE)
    g_idle_add_once ((GSourceOnceFunc) g_hash_table_unref, g_steal_pointer (&self->overrides));
  g_clear_pointer (&self->overrides, g_hash_table_unref);
}

void
fit_subject_forget (FitSubject *self, const GPtrArray *changed)
{
  /* Finding overrides reads every occurrence, which an edit of the type leaves as it is. */
  if (changed == NULL || changed->len != 1 || changed->pdata[0] != fit_subject_get_only (self))
    forget_overrides (self);
  g_clear_pointer (&self->movable, g_strfreev);
  g_clear_pointer (&self->offers, g_ptr_array_unref);
  g_clear_pointer (&self->findings, g_ptr_array_unref);
  g_clear_pointer (&self->second_findings, g_ptr_array_unref);
  g_clear_pointer (&self->findings_by_key, g_hash_table_unref);
  g_clear_pointer (&self->changed_keys, g_hash_table_unref);
  g_clear_pointer (&self->form, fit_form_free);
  g_clear_handle_id (&self->merging_source, g_source_remove);
  self->n_merged = 0;
  for (guint i = self->terminals->len; i > 0; i--)
    if (((FitTerminal *) self->terminals->pdata[i - 1])->is_gone)
      g_ptr_array_remove_index (self->terminals, i - 1);
}

char *
fit_subject_quote_value (FitSubject *self, const FitField *field, const FitValue *value)
{
  FitNotation notation = self->notation;
  g_autofree char *text = NULL;

  notation.unit_is_named = FALSE;
  notation.language = fit_language_get_current ();
  text = fit_value_format (&field->spec, value, &notation);
  return fit_text_excerpt (text);
}

static GHashTable *
list_changed_keys (FitSubject *self)
{
  const FitChangeSet *unsaved = fit_document_get_unsaved_changes (self->document);
  GHashTable *keys = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < self->terminals->len; i++)
    {
      const GPtrArray *changes =
          fit_change_set_list_for (unsaved, ((FitTerminal *) self->terminals->pdata[i])->key);

      for (guint k = 0; changes != NULL && k < changes->len; k++)
        {
          const char *key = ((FitChange *) changes->pdata[k])->field_key;

          if (key != NULL && !g_hash_table_contains (keys, key))
            g_hash_table_add (keys, g_strdup (key));
        }
    }
  return keys;
}

gboolean
fit_subject_has_changed (FitSubject *self, const FitField *field)
{
  if (self->changed_keys == NULL)
    self->changed_keys = list_changed_keys (self);
  return g_hash_table_contains (self->changed_keys, field->key);
}
