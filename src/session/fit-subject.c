#include "session/fit-subject.h"

#include "base/fit-progress.h"
#include "base/fit-text.h"
#include "check/fit-check.h"
#include "model/edit/fit-bulk-edit.h"
#include "model/form/fit-fact.h"
#include "session/fit-settings.h"

struct _FitSubject
{
  GObject parent_instance;
  FitSession *session;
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

  guint n_merged; /* of the terminals, into the form */
  FitJob *merging;
  guint n_read; /* of the occurrences, into the overrides */
  FitJob *reading;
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
  g_object_unref (FIT_SUBJECT (object)->session);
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
fit_subject_new (FitSession *session)
{
  FitSubject *self = g_object_new (FIT_TYPE_SUBJECT, NULL);

  self->session = g_object_ref (session);
  self->document = g_object_ref (fit_session_get_document (session));
  self->terminals =
      g_ptr_array_copy ((GPtrArray *) fit_session_get_selection (session), NULL, NULL);
  self->notation = (FitNotation){ .language = fit_language_get_current (),
                                  .units = fit_settings_get_units (),
                                  .unit_is_named = TRUE,
                                  .rounded = TRUE };
  return self;
}

FitSession *
fit_subject_get_session (FitSubject *self)
{
  return self->session;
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

static gboolean
merge_some_terminals (gpointer subject, gint64 deadline)
{
  FitSubject *self = subject;
  guint end = MIN (self->n_merged + FIT_JOB_MOST_AT_ONCE, self->terminals->len);

  for (; self->n_merged < end; self->n_merged++)
    {
      FitTerminal *terminal = self->terminals->pdata[self->n_merged];

      if (self->form == NULL)
        self->form = fit_form_new (self->document, terminal);
      else if (!terminal->is_gone)
        fit_bulk_edit_keep_common (self->form, self->document, terminal);
    }
  if (self->merging != NULL)
    fit_progress_report (fit_job_get_cancellable (self->merging), end, self->terminals->len, NULL);
  return self->n_merged < self->terminals->len;
}

static void
on_merged (gpointer subject)
{
  g_signal_emit (subject, form_read_signal, 0);
}

gboolean
fit_subject_prepare_form (FitSubject *self)
{
  if (self->merging == NULL && merge_some_terminals (self, 0))
    fit_job_run_in_slices (&self->merging, G_PRIORITY_DEFAULT_IDLE, merge_some_terminals, on_merged,
                           self);
  return self->n_merged == self->terminals->len;
}

FitJob *
fit_subject_get_job (FitSubject *self)
{
  return self->merging;
}

/* Whoever waits for the signal still gets it. */
const FitForm *
fit_subject_get_form (FitSubject *self)
{
  while (merge_some_terminals (self, 0))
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
      char *key = finding->field != NULL
                      ? (char *) fit_fact_get_shown_key (self->form, finding->field->key)
                      : "";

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
fit_subject_get_findings (FitSubject *self)
{
  if (self->findings == NULL && fit_subject_get_only (self) != NULL)
    check (self);
  return self->findings;
}

const GPtrArray *
fit_subject_find_findings (FitSubject *self, const char *key)
{
  if (fit_subject_get_findings (self) == NULL)
    return NULL;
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

static gboolean
read_some_occurrences (gpointer subject, gint64 deadline)
{
  FitSubject *self = subject;
  const GPtrArray *occurrences = fit_subject_get_only (self)->occurrences;
  guint end = MIN (self->n_read + FIT_JOB_MOST_AT_ONCE, occurrences->len);

  for (; self->n_read < end; self->n_read++)
    fit_overrides_table_add (self->overrides, self->document, occurrences->pdata[self->n_read]);
  return self->n_read < occurrences->len;
}

static void
on_overrides_found (gpointer subject)
{
  g_signal_emit (subject, overrides_found_signal, 0);
}

static GHashTable *
get_overrides (FitSubject *self)
{
  const FitTerminal *only = fit_subject_get_only (self);

  if (self->overrides == NULL && only != NULL && only->role == FIT_ROLE_TYPE)
    {
      self->overrides = fit_overrides_table_new ();
      self->n_read = 0;
      if (read_some_occurrences (self, 0))
        fit_job_run_in_slices (&self->reading, G_PRIORITY_DEFAULT_IDLE, read_some_occurrences,
                               on_overrides_found, self);
    }
  return self->reading == NULL ? self->overrides : NULL;
}

void
fit_subject_finish_overrides (FitSubject *self)
{
  get_overrides (self);
  fit_job_finish (&self->reading);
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
    self->movable = fit_overrides_list_movable_among (self->document, fit_subject_get_only (self),
                                                      self->overrides);
  return (const char *const *) self->movable;
}

/* The values of thousands take a while to free, which can wait until the next frame is shown. */
static void
forget_overrides (FitSubject *self)
{
  fit_job_cancel (&self->reading);
  if (self->overrides != NULL && self->n_read > FIT_JOB_MOST_AT_ONCE)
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
  fit_job_cancel (&self->merging);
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
          const FitChange *change = changes->pdata[k];
          const char *key = change->field_key;

          if (key != NULL && change->names->place != NULL &&
              !g_hash_table_contains (keys, change->names->place->fact->name))
            g_hash_table_add (keys, g_strdup (change->names->place->fact->name));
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
  return g_hash_table_contains (self->changed_keys, field->key) ||
         (field->fact != NULL && g_hash_table_contains (self->changed_keys, field->fact->name));
}

static gboolean
has_field (FitDocument *document, FitTerminal *terminal, const char *key)
{
  g_autoptr (FitForm) form = fit_form_new_for_key (document, terminal, key);

  return fit_form_find (form, key) != NULL;
}

FitTerminal *
fit_subject_find_neighbour (FitSubject *self, const char *key, gboolean goes_back)
{
  FitTerminalList *list = fit_session_get_terminal_list (fit_subject_get_session (self));
  g_autoptr (GPtrArray) order = fit_terminal_list_list_terminals (list);
  const GPtrArray *own = fit_subject_get_terminals (self);
  gboolean is_type = own->len > 0 && ((FitTerminal *) own->pdata[0])->role == FIT_ROLE_TYPE;
  guint start = 0;

  for (guint i = 0; i < order->len; i++)
    if (fit_terminal_list_is_selected (list, order->pdata[goes_back ? order->len - 1 - i : i]))
      start = i + 1;
  for (guint i = start; i < order->len; i++)
    {
      FitTerminal *terminal = order->pdata[goes_back ? order->len - 1 - i : i];

      if (!terminal->is_gone && (terminal->role == FIT_ROLE_TYPE) == is_type &&
          (key == NULL || has_field (fit_subject_get_document (self), terminal, key)))
        return terminal;
    }
  return NULL;
}
