#include "review/fit-comparison.h"

#include "base/fit-error.h"
#include "base/fit-job.h"
#include "model/changes/fit-operation.h"
#include "model/changes/fit-replay.h"
#include "model/document/fit-change-meaning.h"
#include "model/document/fit-kind.h"
#include "model/edit/fit-edit.h"
#include "model/form/fit-form.h"

struct _FitComparison
{
  GObject parent_instance;
  FitDocument *document;
  FitDocument *baseline; /* NULL until it is needed, if it is the file as opened */
  FitChangeSet *changes;
  FitChangeSet *unsaved; /* the document's, as they were last seen */
  GHashTable *came;      /* keys of installed terminals */
  GPtrArray *went;       /* likewise */
  FitJob *job;           /* while it is compared with a baseline that it took over */
};

G_DEFINE_FINAL_TYPE (FitComparison, fit_comparison, G_TYPE_OBJECT)

static guint changed_signal;

/* An edit is the difference between the unsaved changes before it and after it. */
static void
follow_terminal (FitComparison *self, const char *key)
{
  const GPtrArray *now =
      fit_change_set_list_for (fit_document_get_unsaved_changes (self->document), key);
  const GPtrArray *before = fit_change_set_list_for (self->unsaved, key);
  g_autoptr (GPtrArray) steps = g_ptr_array_new ();

  for (guint i = 0; before != NULL && i < before->len; i++)
    g_ptr_array_add (steps, fit_change_invert (before->pdata[i]));
  for (guint i = 0; now != NULL && i < now->len; i++)
    g_ptr_array_add (steps, fit_change_copy (now->pdata[i]));
  for (guint i = 0; i < steps->len; i++)
    {
      fit_change_set_add (self->changes, fit_change_copy (steps->pdata[i]));
      fit_change_set_add (self->unsaved, steps->pdata[i]);
    }
}

static void
collect_gone (FitComparison *self, const FitChangeSet *changes, GHashTable *keys)
{
  for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
    if (fit_document_lookup (self->document, ((FitChange *) link->data)->terminal) == NULL)
      g_hash_table_add (keys, g_strdup (((FitChange *) link->data)->terminal));
}

static void
on_changed (FitComparison *self, GPtrArray *terminals, gboolean restructured)
{
  g_autoptr (GHashTable) gone = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  GHashTableIter iter;
  gpointer key;

  for (guint i = 0; i < terminals->len; i++)
    follow_terminal (self, ((FitTerminal *) terminals->pdata[i])->key);
  /* The signal leaves out the types that have gone. */
  if (restructured)
    {
      collect_gone (self, self->unsaved, gone);
      collect_gone (self, fit_document_get_unsaved_changes (self->document), gone);
    }
  g_hash_table_iter_init (&iter, gone);
  while (g_hash_table_iter_next (&iter, &key, NULL))
    follow_terminal (self, key);
  g_signal_emit (self, changed_signal, 0);
}

static void
note_unsaved (FitComparison *self)
{
  g_clear_pointer (&self->unsaved, fit_change_set_free);
  self->unsaved = fit_change_set_copy (fit_document_get_unsaved_changes (self->document));
}

static void
fit_comparison_finalize (GObject *object)
{
  FitComparison *self = FIT_COMPARISON (object);

  fit_job_cancel (&self->job);
  g_ptr_array_unref (self->went);
  g_hash_table_unref (self->came);
  fit_change_set_free (self->unsaved);
  fit_change_set_free (self->changes);
  g_clear_object (&self->baseline);
  g_object_unref (self->document);
  G_OBJECT_CLASS (fit_comparison_parent_class)->finalize (object);
}

static void
fit_comparison_class_init (FitComparisonClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_comparison_finalize;
  changed_signal = g_signal_new ("changed", FIT_TYPE_COMPARISON, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
fit_comparison_init (FitComparison *self)
{
  self->changes = fit_change_set_new ();
  self->came = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->went = g_ptr_array_new_with_free_func (g_free);
}

FitComparison *
fit_comparison_new (FitDocument *document)
{
  FitComparison *self = g_object_new (FIT_TYPE_COMPARISON, NULL);

  self->document = g_object_ref (document);

  note_unsaved (self);
  g_signal_connect_object (document, "changed", G_CALLBACK (on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "saved", G_CALLBACK (note_unsaved), self, G_CONNECT_SWAPPED);
  return self;
}

void
fit_comparison_set_baseline (FitComparison *self, FitDocument *baseline, FitDiff *diff)
{
  FitChangeSet *meanwhile = self->changes;

  g_set_object (&self->baseline, baseline);
  self->changes = diff->changes;
  diff->changes = meanwhile;
  fit_change_set_add_all (self->changes, meanwhile);
  for (guint i = 0; i < diff->came->len; i++)
    g_hash_table_add (self->came, g_strdup (((FitTerminal *) diff->came->pdata[i])->key));
  for (guint i = 0; i < diff->went->len; i++)
    g_ptr_array_add (self->went, g_strdup (((FitTerminal *) diff->went->pdata[i])->key));
  fit_diff_free (diff);
  g_signal_emit (self, changed_signal, 0);
}

FitDocument *
fit_comparison_get_baseline (FitComparison *self)
{
  if (self->baseline == NULL)
    self->baseline = fit_document_clone_as_opened (self->document);
  return self->baseline;
}

typedef struct
{
  FitDocument *before;
  FitDocument *after;
  FitDiff *diff;
} Clones;

static void
clones_free (gpointer data)
{
  Clones *clones = data;

  g_clear_pointer (&clones->diff, fit_diff_free);
  g_object_unref (clones->before);
  g_object_unref (clones->after);
  g_free (clones);
}

static gboolean
compare (gpointer data, GCancellable *cancellable, GError **error)
{
  Clones *clones = data;

  clones->diff = fit_diff_new (clones->before, clones->after, cancellable, error);
  return clones->diff != NULL;
}

static void
on_compared (gpointer owner, gpointer clones, const GError *error)
{
  FitComparison *self = owner;

  fit_comparison_set_baseline (self, self->baseline, g_steal_pointer (&((Clones *) clones)->diff));
}

void
fit_comparison_take_over (FitComparison *self, FitComparison *other)
{
  static const FitJobSteps steps = { compare, on_compared, clones_free };
  Clones *clones = g_new (Clones, 1);

  g_set_object (&self->baseline, fit_comparison_get_baseline (other));
  *clones = (Clones){ fit_document_clone (self->baseline), fit_document_clone (self->document) };
  fit_job_run (&self->job, &steps, self, clones);
}

/* As in fit-diff.h, another spelling or unit of the same value is no change. */
static gboolean
matters (const FitChange *change)
{
  return change->path == NULL ||
         !fit_change_means_the_same (change, change->old_value, change->new_value);
}

GPtrArray *
fit_comparison_list_changes (FitComparison *self, const char *key)
{
  const GPtrArray *all = fit_change_set_list_for (self->changes, key);
  GPtrArray *changes = g_ptr_array_new ();

  for (guint i = 0; all != NULL && i < all->len; i++)
    if (matters (all->pdata[i]))
      g_ptr_array_add (changes, all->pdata[i]);
  return changes;
}

gboolean
fit_comparison_is_new (FitComparison *self, const FitTerminal *terminal)
{
  return fit_change_set_find_creation (self->changes, terminal->key) != NULL ||
         g_hash_table_contains (self->came, terminal->key);
}

gboolean
fit_comparison_has_changed (FitComparison *self, const FitTerminal *terminal)
{
  g_autoptr (GPtrArray) changes = fit_comparison_list_changes (self, terminal->key);

  return changes->len > 0 || g_hash_table_contains (self->came, terminal->key);
}

static void
add_from_baseline (FitComparison *self, const char *key, GPtrArray *terminals)
{
  FitTerminal *terminal = fit_document_lookup (fit_comparison_get_baseline (self), key);

  if (terminal != NULL)
    g_ptr_array_add (terminals, terminal);
}

GPtrArray *
fit_comparison_list_gone (FitComparison *self)
{
  GPtrArray *gone = g_ptr_array_new ();

  for (guint i = 0; i < self->went->len; i++)
    add_from_baseline (self, self->went->pdata[i], gone);
  for (const GList *link = fit_change_set_list (self->changes); link != NULL; link = link->next)
    if (((FitChange *) link->data)->operation == FIT_CHANGE_REMOVE_TYPE)
      add_from_baseline (self, ((FitChange *) link->data)->terminal, gone);
  return gone;
}

static void
add_inverse (FitComparison *self, const FitChange *change, FitChangeSet *inverses)
{
  FitChange *inverse = fit_change_invert (change);

  /* What a file held comes back even if it could not be typed in. */
  inverse->regularity = fit_change_judge (
      inverse, fit_document_get_version (self->baseline != NULL ? self->baseline : self->document));
  fit_change_set_add (inverses, inverse);
}

static void
add_all_inverses (FitComparison *self, const char *key, FitChangeSet *inverses)
{
  const GPtrArray *changes = fit_change_set_list_for (self->changes, key);

  for (guint i = 0; changes != NULL && i < changes->len; i++)
    add_inverse (self, changes->pdata[i], inverses);
}

static FitChangeSet *
plan_revert (FitComparison *self, const FitChange *change)
{
  FitChangeSet *inverses = fit_change_set_new ();
  const char *old_type = fit_operation_get_named_terminal (change, change->old_value);

  if (fit_change_is_about_existence (change))
    {
      add_all_inverses (self, change->terminal, inverses);
      return inverses;
    }
  if (old_type != NULL && fit_document_lookup (self->document, old_type) == NULL)
    add_all_inverses (self, old_type, inverses);
  add_inverse (self, change, inverses);
  if (fit_kind_find_companion (self->changes, change) != NULL)
    add_inverse (self, fit_kind_find_companion (self->changes, change), inverses);
  return inverses;
}

/* Until a save, the document has the old property in full, with its description and unit. */
static FitField *
find_restorable (FitComparison *self, const FitChange *change, FitTerminal *terminal)
{
  const FitChange *unsaved = fit_change_set_find_like (self->unsaved, change);
  g_autoptr (FitForm) form = NULL;
  const FitField *field;

  if (change->sort != FIT_FIELD_PROPERTY || terminal == NULL || unsaved == NULL ||
      !fit_value_identical (unsaved->old_value, change->old_value))
    return NULL;
  form = fit_form_new (self->document, terminal);
  field = fit_form_find (form->stored, change->field_key);
  return field != NULL ? fit_field_copy (field) : NULL;
}

gboolean
fit_comparison_revert (FitComparison *self, const FitChange *change, GError **error)
{
  FitTerminal *terminal = fit_document_lookup (self->document, change->terminal);
  g_autoptr (FitField) field = find_restorable (self, change, terminal);
  g_autoptr (FitChangeSet) inverses = NULL;
  g_autoptr (GPtrArray) conflicts = NULL;

  if (field != NULL)
    return fit_edit_revert (self->document, terminal, field, error);
  inverses = plan_revert (self, change);
  fit_document_begin (self->document);
  conflicts = fit_replay (self->document, inverses, FIT_UNITS_METRIC, TRUE);
  if (conflicts->len > 0)
    fit_fail (error, FIT_ERROR_INVALID, "%s", ((FitConflict *) conflicts->pdata[0])->message);
  return fit_document_end (self->document, conflicts->len == 0, error);
}
