#include "model/fit-change-set.h"

#include "model/fit-field.h"

struct FitChangeSet
{
  GQueue changes;
  GHashTable *links;       /* what a change is about → its link in the queue */
  GHashTable *by_terminal; /* key → GPtrArray of FitChange */
};

/* Takes @names and the values. */
static FitChange *
change_new (FitOperation operation, const char *terminal, const char *terminal_name,
            FitNames *names, FitValue *old_value, FitValue *new_value)
{
  FitChange *self = g_new (FitChange, 1);

  *self = (FitChange){
    .operation = operation,
    .terminal = g_strdup (terminal),
    .terminal_name = g_strdup (terminal_name),
    .set_name = names != NULL ? names->set_name : NULL,
    .path = names != NULL ? names->path : NULL,
    .field_key = names != NULL ? names->key : NULL,
    .old_value = old_value,
    .new_value = new_value,
    .names = names,
  };
  return self;
}

FitChange *
fit_change_new (FitOperation operation, const char *terminal, const char *terminal_name,
                const char *set_name, const char *const *path, const FitValue *old_value,
                const FitValue *new_value)
{
  return change_new (operation, terminal, terminal_name,
                     path != NULL ? fit_names_obtain (set_name, path) : NULL,
                     fit_value_copy (old_value), fit_value_copy (new_value));
}

void
fit_change_set_former_names (FitChange *self, const char *set_name, const char *name)
{
  g_free (self->former_set_name);
  g_free (self->former_name);
  self->former_set_name = g_strdup (set_name);
  self->former_name = g_strdup (name);
}

gboolean
fit_change_renames (const FitChange *self)
{
  if (self->former_name == NULL || self->path == NULL)
    return FALSE;

  return g_strcmp0 (self->former_set_name, self->set_name) != 0 ||
         g_strcmp0 (self->former_name, self->path[0]) != 0;
}

FitChange *
fit_change_copy (const FitChange *self)
{
  FitChange *copy =
      change_new (self->operation, self->terminal, self->terminal_name, fit_names_ref (self->names),
                  fit_value_share (self->old_value), fit_value_share (self->new_value));

  copy->old_record = g_strdup (self->old_record);
  copy->regularity = self->regularity;
  fit_change_set_former_names (copy, self->former_set_name, self->former_name);
  return copy;
}

FitChange *
fit_change_invert (const FitChange *self)
{
  FitOperation operation = self->operation;

  if (self->former_name != NULL)
    {
      FitChange *inverse = fit_change_new (
          operation, self->terminal, self->terminal_name, self->former_set_name,
          (const char *[]){ self->former_name, NULL }, self->new_value, self->old_value);

      fit_change_set_former_names (inverse, self->set_name, self->path[0]);
      return inverse;
    }

  if (operation == FIT_CHANGE_CREATE_TYPE)
    operation = FIT_CHANGE_REMOVE_TYPE;
  else if (operation == FIT_CHANGE_REMOVE_TYPE)
    operation = FIT_CHANGE_CREATE_TYPE;
  return change_new (operation, self->terminal, self->terminal_name, fit_names_ref (self->names),
                     fit_value_share (self->new_value), fit_value_share (self->old_value));
}

void
fit_change_free (FitChange *self)
{
  fit_change_set_former_names (self, NULL, NULL);
  g_free (self->old_record);
  fit_value_free (self->new_value);
  fit_value_free (self->old_value);
  fit_names_unref (self->names);
  g_free (self->terminal_name);
  g_free (self->terminal);
  g_free (self);
}

const char *
fit_change_get_label (const FitChange *self)
{
  g_autoptr (FitField) field = NULL;
  guint last;
  const char *label;

  if (self->path == NULL)
    return _ ("Type");
  field = fit_field_new (self->set_name, (const char *const *) self->path, &(FitValueSpec){ 0 });
  last = g_strv_length (self->path) - 1;
  label = fit_field_get_label (field, NULL);
  return label == field->path[last] ? self->path[last] : label;
}

FitChangeSet *
fit_change_set_new (void)
{
  FitChangeSet *self = g_new0 (FitChangeSet, 1);

  self->links = g_hash_table_new_full (fit_name_hash, g_str_equal, g_free, NULL);
  self->by_terminal = g_hash_table_new_full (fit_name_hash, g_str_equal, g_free,
                                             (GDestroyNotify) g_ptr_array_unref);
  return self;
}

FitChangeSet *
fit_change_set_copy (const FitChangeSet *self)
{
  FitChangeSet *copy = fit_change_set_new ();

  fit_change_set_add_all (copy, self);
  return copy;
}

void
fit_change_set_free (FitChangeSet *self)
{
  g_hash_table_unref (self->by_terminal);
  g_hash_table_unref (self->links);
  g_queue_clear_full (&self->changes, (GDestroyNotify) fit_change_free);
  g_free (self);
}

static char *
make_subject (const char *terminal, const char *field_key)
{
  return g_strconcat (terminal, "\n", field_key, NULL);
}

static char *
get_subject (const FitChange *change)
{
  if (change->field_key != NULL)
    return make_subject (change->terminal, change->field_key);
  return make_subject (change->terminal,
                       change->operation == FIT_CHANGE_ASSIGN_TYPE ? "\ntype" : "\nexistence");
}

void
fit_change_set_add (FitChangeSet *self, FitChange *change)
{
  g_autofree char *subject = get_subject (change);
  GList *link = g_hash_table_lookup (self->links, subject);
  GPtrArray *siblings = g_hash_table_lookup (self->by_terminal, change->terminal);

  if (link != NULL)
    {
      g_autoptr (FitChange) earlier = link->data;

      fit_value_free (change->old_value);
      change->old_value = g_steal_pointer (&earlier->old_value);
      g_free (change->old_record);
      change->old_record = g_steal_pointer (&earlier->old_record);
      if (earlier->former_name != NULL)
        fit_change_set_former_names (change, earlier->former_set_name, earlier->former_name);
      g_ptr_array_remove (siblings, earlier);
      g_queue_delete_link (&self->changes, link);
      g_hash_table_remove (self->links, subject);
      if (fit_value_identical (change->old_value, change->new_value) &&
          (change->new_value == NULL || !fit_change_renames (change)))
        {
          if (siblings->len == 0)
            g_hash_table_remove (self->by_terminal, change->terminal);
          fit_change_free (change);
          return;
        }
    }

  if (siblings == NULL)
    {
      siblings = g_ptr_array_new ();
      g_hash_table_insert (self->by_terminal, g_strdup (change->terminal), siblings);
    }
  g_ptr_array_add (siblings, change);
  g_queue_push_tail (&self->changes, change);
  g_hash_table_insert (self->links, g_steal_pointer (&subject), self->changes.tail);
}

void
fit_change_set_add_all (FitChangeSet *self, const FitChangeSet *later)
{
  for (const GList *link = later->changes.head; link != NULL; link = link->next)
    fit_change_set_add (self, fit_change_copy (link->data));
}

guint
fit_change_set_get_size (const FitChangeSet *self)
{
  return self->changes.length;
}

const GList *
fit_change_set_list (const FitChangeSet *self)
{
  return self->changes.head;
}

const GPtrArray *
fit_change_set_list_for (const FitChangeSet *self, const char *terminal)
{
  return g_hash_table_lookup (self->by_terminal, terminal);
}

const FitChange *
fit_change_set_find (const FitChangeSet *self, const char *terminal, const char *field_key)
{
  g_autofree char *subject = make_subject (terminal, field_key);
  const GList *link = g_hash_table_lookup (self->links, subject);

  return link != NULL ? link->data : NULL;
}

const FitChange *
fit_change_set_find_like (const FitChangeSet *self, const FitChange *other)
{
  g_autofree char *subject = get_subject (other);
  const GList *link = g_hash_table_lookup (self->links, subject);

  return link != NULL ? link->data : NULL;
}
