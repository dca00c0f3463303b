#include "model/document/fit-change-set.h"

struct FitChangeSet
{
  GQueue changes;
  GHashTable *links;       /* what a change is about → its link in the queue */
  GHashTable *by_terminal; /* key → GPtrArray of FitChange */
  FitTraitTable *traits;
};

FitChange *
fit_change_new (FitOperation operation, const char *terminal, const char *terminal_name,
                const FitValue *old_value, const FitValue *new_value)
{
  FitChange *self = g_new (FitChange, 1);

  *self = (FitChange){
    .operation = operation,
    .terminal = g_strdup (terminal),
    .terminal_name = g_strdup (terminal_name),
    .old_value = fit_value_share (old_value),
    .new_value = fit_value_share (new_value),
  };
  return self;
}

FitChange *
fit_change_new_of_texts (FitOperation operation, const char *terminal, const char *terminal_name,
                         const char *old_text, const char *new_text)
{
  g_autoptr (FitValue) old_value = fit_value_new_label (old_text);
  g_autoptr (FitValue) new_value = fit_value_new_label (new_text);

  return fit_change_new (operation, terminal, terminal_name, old_value, new_value);
}

/* Takes @names, which may be NULL. */
static void
take_names (FitChange *self, FitFieldSort sort, FitNames *names)
{
  if (names == NULL)
    return;
  fit_names_unref (self->names);
  self->sort = sort;
  self->set_name = names->set_name;
  self->path = names->path;
  self->field_key = names->key;
  self->names = names;
}

void
fit_change_set_field (FitChange *self, FitFieldSort sort, const char *set_name,
                      const char *const *path)
{
  take_names (self, sort, fit_names_obtain (set_name, path));
}

gboolean
fit_change_is_about_existence (const FitChange *self)
{
  return self->operation == FIT_CHANGE_CREATE_TYPE || self->operation == FIT_CHANGE_REMOVE_TYPE;
}

void
fit_change_set_former_names (FitChange *self, const char *set_name, const char *name)
{
  g_free (self->former_set_name);
  g_free (self->former_name);
  self->former_set_name = g_strdup (set_name);
  self->former_name = g_strdup (name);
}

void
fit_change_details_take (GStrv *details, const char *name, char *text)
{
  guint length = *details != NULL ? g_strv_length (*details) : 0;

  if (text == NULL)
    return;
  *details = g_renew (char *, *details, length + 3);
  (*details)[length] = g_strdup (name);
  (*details)[length + 1] = text;
  (*details)[length + 2] = NULL;
}

const char *
fit_change_details_find (const char *const *details, const char *name)
{
  for (; details != NULL && *details != NULL; details += 2)
    if (g_str_equal (details[0], name))
      return details[1];
  return NULL;
}

static gboolean
are_among (const char *const *details, const char *const *others)
{
  for (; details != NULL && *details != NULL; details += 2)
    if (g_strcmp0 (fit_change_details_find (others, details[0]), details[1]) != 0)
      return FALSE;
  return TRUE;
}

static gboolean
details_equal (const char *const *a, const char *const *b)
{
  return are_among (a, b) && are_among (b, a);
}

void
fit_change_take_details (FitChange *self, GStrv old_details, GStrv new_details)
{
  g_strfreev (self->old_details);
  g_strfreev (self->new_details);
  self->old_details = old_details;
  self->new_details = new_details;
  if (!details_equal ((const char *const *) old_details, (const char *const *) new_details))
    return;
  g_clear_pointer (&self->old_details, g_strfreev);
  g_clear_pointer (&self->new_details, g_strfreev);
}

gboolean
fit_change_has_details (const FitChange *self)
{
  return self->old_details != NULL || self->new_details != NULL;
}

void
fit_change_set_type_names (FitChange *self, const char *old_name, const char *new_name)
{
  g_autofree char *former_old = g_steal_pointer (&self->old_type_name);
  g_autofree char *former_new = g_steal_pointer (&self->new_type_name);

  self->old_type_name = g_strdup (old_name);
  self->new_type_name = g_strdup (new_name);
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
  FitChange *copy = fit_change_new (self->operation, self->terminal, self->terminal_name,
                                    self->old_value, self->new_value);

  take_names (copy, self->sort, fit_names_ref (self->names));
  copy->old_record = g_strdup (self->old_record);
  copy->regularity = self->regularity;
  copy->is_at_home = self->is_at_home;
  copy->old_details = g_strdupv (self->old_details);
  copy->new_details = g_strdupv (self->new_details);
  fit_change_set_type_names (copy, self->old_type_name, self->new_type_name);
  fit_change_set_former_names (copy, self->former_set_name, self->former_name);
  return copy;
}

FitChange *
fit_change_invert (const FitChange *self)
{
  FitChange *inverse = fit_change_new (self->operation, self->terminal, self->terminal_name,
                                       self->new_value, self->old_value);

  if (fit_change_is_about_existence (self))
    inverse->operation =
        self->operation == FIT_CHANGE_CREATE_TYPE ? FIT_CHANGE_REMOVE_TYPE : FIT_CHANGE_CREATE_TYPE;
  take_names (inverse, self->sort, fit_names_ref (self->names));
  if (self->former_name != NULL)
    {
      fit_change_set_field (inverse, self->sort, self->former_set_name,
                            (const char *[]){ self->former_name, NULL });
      fit_change_set_former_names (inverse, self->set_name, self->path[0]);
    }
  inverse->is_at_home = self->is_at_home && self->former_name == NULL;
  inverse->old_details = g_strdupv (self->new_details);
  inverse->new_details = g_strdupv (self->old_details);
  fit_change_set_type_names (inverse, self->new_type_name, self->old_type_name);
  return inverse;
}

void
fit_change_free (FitChange *self)
{
  fit_change_set_type_names (self, NULL, NULL);
  fit_change_take_details (self, NULL, NULL);
  fit_change_set_former_names (self, NULL, NULL);
  g_free (self->old_record);
  fit_value_free (self->new_value);
  fit_value_free (self->old_value);
  fit_names_unref (self->names);
  g_free (self->terminal_name);
  g_free (self->terminal);
  g_free (self);
}

FitChangeSet *
fit_change_set_new (void)
{
  FitChangeSet *self = g_new0 (FitChangeSet, 1);

  self->links = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->by_terminal =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);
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
  fit_change_set_drop_traits (self);
  g_hash_table_unref (self->by_terminal);
  g_hash_table_unref (self->links);
  g_queue_clear_full (&self->changes, (GDestroyNotify) fit_change_free);
  g_free (self);
}

/* Creating and removing are about the same thing. */
static char *
get_subject (const FitChange *change)
{
  if (change->field_key != NULL)
    return g_strconcat (change->terminal, "\n", change->field_key, NULL);
  return g_strdup_printf ("%s\n\n%u", change->terminal,
                          fit_change_is_about_existence (change) ? FIT_CHANGE_CREATE_TYPE
                                                                 : change->operation);
}

/* NULL if there is no change about @subject. */
static FitChange *
take_out (FitChangeSet *self, const char *subject)
{
  GList *link = g_hash_table_lookup (self->links, subject);
  FitChange *change = link != NULL ? link->data : NULL;
  GPtrArray *siblings;

  if (change == NULL)
    return NULL;
  siblings = g_hash_table_lookup (self->by_terminal, change->terminal);
  g_ptr_array_remove (siblings, change);
  if (siblings->len == 0)
    g_hash_table_remove (self->by_terminal, change->terminal);
  g_queue_delete_link (&self->changes, link);
  g_hash_table_remove (self->links, subject);
  return change;
}

/* Makes @change start where @earlier did. */
static void
go_on_from (FitChange *change, const FitChange *earlier)
{
  gboolean clears_property = change->set_name != NULL && change->new_value == NULL;

  fit_value_free (change->old_value);
  change->old_value = fit_value_share (earlier->old_value);
  g_free (change->old_record);
  change->old_record = g_strdup (earlier->old_record);
  if (earlier->former_name != NULL)
    fit_change_set_former_names (change, earlier->former_set_name, earlier->former_name);
  fit_change_set_type_names (change, earlier->old_type_name, change->new_type_name);
  if (fit_change_has_details (earlier))
    fit_change_take_details (change, g_strdupv (earlier->old_details),
                             g_strdupv (fit_change_has_details (change) || clears_property
                                            ? change->new_details
                                            : earlier->new_details));
}

static gboolean
comes_to_nothing (const FitChange *change)
{
  if (!fit_value_identical (change->old_value, change->new_value))
    return FALSE;
  if (change->operation != FIT_CHANGE_SET_FIELD)
    return TRUE;
  if (change->new_value == NULL)
    return change->new_details == NULL;
  return !fit_change_renames (change) && !fit_change_has_details (change);
}

void
fit_change_set_add (FitChangeSet *self, FitChange *change)
{
  g_autofree char *subject = get_subject (change);
  g_autoptr (FitChange) earlier = take_out (self, subject);
  GPtrArray *siblings = g_hash_table_lookup (self->by_terminal, change->terminal);

  if (earlier != NULL)
    go_on_from (change, earlier);
  if (earlier != NULL && comes_to_nothing (change))
    {
      fit_change_free (change);
      return;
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
  fit_change_set_put_traits (self, later->traits);
}

FitTraitTable *
fit_change_set_get_traits (const FitChangeSet *self)
{
  return self->traits;
}

void
fit_change_set_drop_traits (FitChangeSet *self)
{
  g_clear_pointer (&self->traits, fit_trait_table_unref);
}

void
fit_change_set_put_traits (FitChangeSet *self, FitTraitTable *traits)
{
  g_autoptr (FitTraitTable) former = NULL;

  if (traits == NULL || traits == self->traits)
    return;
  former = self->traits;
  self->traits = former != NULL ? fit_trait_table_new () : fit_trait_table_ref (traits);
  if (former == NULL)
    return;
  fit_trait_table_add_all (self->traits, traits);
  fit_trait_table_add_all (self->traits, former);
}

void
fit_change_set_put_all (FitChangeSet *self, const FitChangeSet *others)
{
  fit_change_set_remove_all (self, others);
  fit_change_set_add_all (self, others);
}

void
fit_change_set_remove_all (FitChangeSet *self, const FitChangeSet *others)
{
  for (const GList *link = others->changes.head; link != NULL; link = link->next)
    {
      g_autofree char *subject = get_subject (link->data);
      g_autoptr (FitChange) removed = take_out (self, subject);
    }
  if (self->changes.length == 0)
    fit_change_set_drop_traits (self);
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
  return fit_change_set_find_like (
      self, &(FitChange){ .terminal = (char *) terminal, .field_key = (char *) field_key });
}

const FitChange *
fit_change_set_find_operation (const FitChangeSet *self, const char *terminal,
                               FitOperation operation)
{
  const FitChange *change =
      fit_change_set_find_like (self, &(FitChange){ operation, (char *) terminal });

  return change != NULL && change->operation == operation ? change : NULL;
}

const FitChange *
fit_change_set_find_creation (const FitChangeSet *self, const char *terminal)
{
  return fit_change_set_find_operation (self, terminal, FIT_CHANGE_CREATE_TYPE);
}

const char *
fit_change_set_find_name (const FitChangeSet *self, const char *terminal)
{
  const FitChange *naming = fit_change_set_find (self, terminal, FIT_ATTRIBUTE_NAME);
  const GPtrArray *changes = fit_change_set_list_for (self, terminal);

  if (naming != NULL)
    return fit_value_get_text (naming->old_value != NULL ? naming->old_value : naming->new_value);
  for (guint i = 0; changes != NULL && i < changes->len; i++)
    if (((FitChange *) changes->pdata[i])->terminal_name != NULL)
      return ((FitChange *) changes->pdata[i])->terminal_name;
  return NULL;
}

const FitChange *
fit_change_set_find_like (const FitChangeSet *self, const FitChange *other)
{
  g_autofree char *subject = get_subject (other);
  const GList *link = g_hash_table_lookup (self->links, subject);

  return link != NULL ? link->data : NULL;
}
