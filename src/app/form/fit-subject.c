#include "app/form/fit-subject.h"

#include "app/window/fit-window-commands.h"
#include "base/fit-text.h"
#include "check/fit-check.h"
#include "model/fit-bulk-edit.h"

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

  guint n_read;         /* of the occurrences, into the overrides */
  guint reading_source; /* while some are left */
};

G_DEFINE_FINAL_TYPE (FitSubject, fit_subject, G_TYPE_OBJECT)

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

FitForm *
fit_subject_make_form (FitSubject *self)
{
  return fit_form_new_common (self->document, self->terminals);
}

const FitForm *
fit_subject_get_form (FitSubject *self)
{
  if (self->form == NULL)
    self->form = fit_subject_make_form (self);
  return self->form;
}

const FitOffer *
fit_subject_find_offer (FitSubject *self, const char *key)
{
  if (fit_subject_get_only (self) == NULL)
    return NULL;
  if (self->offers == NULL)
    self->offers = fit_list_offers (fit_subject_get_form (self));
  for (guint i = 0; i < self->offers->len; i++)
    if (g_str_equal (((FitOffer *) self->offers->pdata[i])->field->key, key))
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
  g_clear_pointer (&self->form, fit_form_free);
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

gboolean
fit_subject_has_changed (FitSubject *self, const FitField *field)
{
  const FitChangeSet *changes = fit_document_get_unsaved_changes (self->document);

  for (guint i = 0; i < self->terminals->len; i++)
    if (fit_change_set_find (changes, ((FitTerminal *) self->terminals->pdata[i])->key,
                             field->key) != NULL)
      return TRUE;
  return FALSE;
}

static gboolean
set_on (FitDocument *document, const GPtrArray *terminals, const FitField *field,
        const FitValue *value, GError **error)
{
  /* The edit refreshes the form, which frees the field that the caller holds. */
  G_GNUC_UNUSED g_autoptr (FitField) kept = fit_field_copy (field);

  if (kept->is_mixed && value != NULL && value->kind == FIT_VALUE_BOUNDED)
    return fit_edit_set_limits_on_all (document, terminals, kept, value, error);
  return fit_edit_set_on_all (document, terminals, kept, value, error);
}

gboolean
fit_subject_set (FitSubject *self, const FitField *field, const FitValue *value, GError **error)
{
  return set_on (self->document, self->terminals, field, value, error);
}

typedef struct
{
  GStrv keys;
  FitField *field;
  FitValue *value;
} Setting;

static gboolean
set_on_keys (FitDocument *document, gpointer data, GCancellable *cancellable, GError **error)
{
  const Setting *setting = data;
  g_autoptr (GPtrArray) terminals = fit_look_up_keys (document, setting->keys);

  return set_on (document, terminals, setting->field, setting->value, error);
}

static void
on_set (FitWindow *window, gpointer data, const GError *error)
{
  if (error != NULL)
    fit_window_show_error (window, _ ("Nothing Was Changed"), error->message);
}

static void
setting_free (gpointer data)
{
  Setting *setting = data;

  fit_value_free (setting->value);
  fit_field_free (setting->field);
  g_strfreev (setting->keys);
  g_free (setting);
}

gboolean
fit_subject_set_soon (FitSubject *self, FitWindow *window, const FitField *field,
                      const FitValue *value, GError **error)
{
  static const FitTask task = { set_on_keys, on_set, setting_free };
  Setting *setting;

  if (window == NULL || !fit_edit_is_long (self->terminals->len))
    return fit_subject_set (self, field, value, error);
  if (!fit_subject_try (self, field, value, error))
    return FALSE;
  setting = g_new (Setting, 1);
  *setting = (Setting){ fit_list_keys (self->terminals), fit_field_copy (field),
                        value != NULL ? fit_value_copy (value) : NULL };
  fit_window_run_edit (window, self->terminals->len, &task, setting);
  return TRUE;
}

gboolean
fit_subject_try (FitSubject *self, const FitField *field, const FitValue *value, GError **error)
{
  g_autoptr (GPtrArray) first = g_ptr_array_new ();
  gboolean works;

  g_ptr_array_add (first, self->terminals->pdata[0]);
  fit_document_begin (self->document);
  works = set_on (self->document, first, field, value, error);
  fit_document_rollback (self->document);
  return works;
}

gboolean
fit_subject_revert (FitSubject *self, const FitField *field, GError **error)
{
  G_GNUC_UNUSED g_autoptr (FitField) kept = fit_field_copy (field);

  return fit_edit_revert_on_all (self->document, self->terminals, kept, error);
}

static gboolean
set_attribute (FitSubject *self, const FitForm *form, const char *name, const char *text,
               GError **error)
{
  const FitField *field = fit_form_find (form, name);
  g_autoptr (FitValue) value = fit_value_new_text (field->spec.kind, field->spec.type, text);

  return fit_subject_set (self, field, value, error);
}

gboolean
fit_subject_set_kind (FitSubject *self, const char *kind, const char *own_name, GError **error)
{
  g_autoptr (FitForm) form = fit_form_new (self->document, self->terminals->pdata[0]);

  fit_document_begin (self->document);
  if ((own_name == NULL ||
       set_attribute (self, form, FIT_ATTRIBUTE_ELEMENT_TYPE, own_name, error)) &&
      set_attribute (self, form, FIT_ATTRIBUTE_KIND, kind, error))
    return fit_document_commit (self->document, error);
  fit_document_rollback (self->document);
  return FALSE;
}

gboolean
fit_field_is_attribute (const FitField *field, const char *name)
{
  return field->set_name == NULL && g_str_equal (field->name, name);
}
