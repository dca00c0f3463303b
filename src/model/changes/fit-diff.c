#include "model/changes/fit-diff.h"

#include "base/fit-progress.h"
#include "model/changes/fit-change-set-json.h"
#include "model/document/fit-change-meaning.h"
#include "model/document/fit-document-private.h"
#include "model/edit/fit-type-edit.h"
#include "model/form/fit-form.h"
#include "model/form/fit-property-details.h"

typedef struct
{
  FitDocument *old_document;
  FitDocument *new_document;
  GHashTable *partners; /* from each terminal to the same one in the other document */
  FitDiff *diff;
} Comparison;

/* How well two terminals that share a GlobalId, or have none, must agree to be taken for one. */
typedef enum
{
  LIKENESS_NAME_TAG_AND_ROOM,
  LIKENESS_NAME_AND_TAG,
  LIKENESS_NAME,
  LIKENESS_ID,
  N_LIKENESSES,
} Likeness;

static char *
identify (const FitTerminal *terminal, Likeness likeness)
{
  const char *const marks[] = { terminal->name, terminal->tag,
                                terminal->space != NULL ? terminal->space->title : NULL };
  GString *identity = g_string_new (terminal->role == FIT_ROLE_TYPE ? "type " : "element ");

  g_string_append (identity, terminal->global_id);
  for (gsize i = 0; i < G_N_ELEMENTS (marks) - likeness; i++)
    g_string_append (g_string_append_c (identity, '\n'), marks[i] != NULL ? marks[i] : "");
  return g_string_free (identity, FALSE);
}

/* From what identifies the terminals that have no partner yet to a GPtrArray of them. */
static GHashTable *
group_singles (Comparison *self, FitDocument *document, Likeness likeness)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);
  GHashTable *groups =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);

  for (guint i = 0; i < terminals->len; i++)
    if (!g_hash_table_contains (self->partners, terminals->pdata[i]))
      {
        g_autofree char *identity = identify (terminals->pdata[i], likeness);

        if (!g_hash_table_contains (groups, identity))
          g_hash_table_insert (groups, g_strdup (identity), g_ptr_array_new ());
        g_ptr_array_add (g_hash_table_lookup (groups, identity), terminals->pdata[i]);
      }
  return groups;
}

static int
compare_records (gconstpointer a, gconstpointer b)
{
  guint64 first = (*(FitTerminal *const *) a)->record;
  guint64 second = (*(FitTerminal *const *) b)->record;

  return (first > second) - (first < second);
}

static void
pair_terminals (Comparison *self, FitTerminal *before, FitTerminal *after)
{
  g_hash_table_insert (self->partners, before, after);
  g_hash_table_insert (self->partners, after, before);
}

/* Of two that have one key. */
static gboolean
is_same_record (const FitTerminal *before, const FitTerminal *after)
{
  g_autofree char *first = identify (before, LIKENESS_NAME_TAG_AND_ROOM);
  g_autofree char *second = identify (after, LIKENESS_NAME_TAG_AND_ROOM);

  return g_str_equal (first, second);
}

/* Twins that agree in everything go by their order. With less to go on, there must be no choice,
 * and one that has another name too must be plainly the same record. */
static void
pair_group (Comparison *self, GPtrArray *before, GPtrArray *after, Likeness likeness)
{
  FitTerminal *first = before->pdata[0];
  FitTerminal *second = after->pdata[0];

  if (before->len != after->len || (likeness != LIKENESS_NAME_TAG_AND_ROOM && before->len > 1) ||
      (likeness == LIKENESS_ID && !g_str_equal (first->key, second->key) &&
       (first->tag == NULL || g_strcmp0 (first->tag, second->tag) != 0)))
    return;
  g_ptr_array_sort (before, compare_records);
  g_ptr_array_sort (after, compare_records);
  for (guint i = 0; i < before->len; i++)
    pair_terminals (self, before->pdata[i], after->pdata[i]);
}

static void
find_partners (Comparison *self)
{
  const GPtrArray *new_terminals = fit_document_get_terminals (self->new_document);

  for (guint i = 0; i < new_terminals->len; i++)
    {
      FitTerminal *after = new_terminals->pdata[i];
      FitTerminal *before = fit_document_lookup (self->old_document, after->key);

      if (before != NULL && (before->role == FIT_ROLE_TYPE) == (after->role == FIT_ROLE_TYPE) &&
          (after->key == after->global_id || is_same_record (before, after)))
        pair_terminals (self, before, after);
    }
  for (Likeness likeness = 0; likeness < N_LIKENESSES; likeness++)
    {
      g_autoptr (GHashTable) old_groups = group_singles (self, self->old_document, likeness);
      g_autoptr (GHashTable) new_groups = group_singles (self, self->new_document, likeness);
      GHashTableIter iter;
      gpointer identity;
      gpointer group;

      g_hash_table_iter_init (&iter, old_groups);
      while (g_hash_table_iter_next (&iter, &identity, &group))
        if (g_hash_table_contains (new_groups, identity))
          pair_group (self, group, g_hash_table_lookup (new_groups, identity), likeness);
    }
}

/* The fields in which the terminal, which may be NULL, has a value of its own. */
static GPtrArray *
read_own_fields (FitDocument *document, const FitTerminal *terminal)
{
  GPtrArray *own = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_field_free);
  g_autoptr (FitForm) form = NULL;
  g_autoptr (GPtrArray) fields = NULL;
  FitTerminal untyped;

  if (terminal == NULL)
    return own;
  /* A type's properties are read once, and not again for everything installed as it. */
  untyped = *terminal;
  untyped.type = NULL;
  form = fit_form_new (document, &untyped);
  fields = fit_form_list_properties (form);
  for (guint i = 0; i < form->attributes->len + fields->len; i++)
    {
      const FitField *field = i < form->attributes->len ? form->attributes->pdata[i]
                                                        : fields->pdata[i - form->attributes->len];

      if (field->stored_value != NULL)
        g_ptr_array_add (own, fit_field_copy (field));
    }
  return own;
}

/* A type's kind hides an occurrence's own, and a candidate has no place for one. */
static gboolean
is_comparable (const FitField *field, const FitTerminal *before, const FitTerminal *after)
{
  if (before == NULL || after == NULL)
    return TRUE;
  if (g_str_equal (field->key, FIT_ATTRIBUTE_ELEMENT_TYPE) && before->role == FIT_ROLE_CANDIDATE)
    return FALSE;
  if (g_str_equal (field->key, FIT_ATTRIBUTE_KIND) && after->type != NULL)
    return after->type->own_kind == NULL && before->role != FIT_ROLE_CANDIDATE;
  return (fit_terminal_get_kind_source (after) == after && after->role != FIT_ROLE_CANDIDATE) ||
         !fit_field_key_is_about_kind (field->key);
}

static GStrv
read_details (FitDocument *document, const FitField *field)
{
  return field != NULL
             ? fit_property_details_read (fit_document_get_model (document), field->stored_record,
                                          field->definition, field->set_name)
             : NULL;
}

static void
compare_values (Comparison *self, const FitTerminal *before, const FitTerminal *after,
                const FitField *old_field, const FitField *new_field)
{
  const FitField *field = new_field != NULL ? new_field : old_field;
  const FitTerminal *terminal = before != NULL ? before : after;
  g_autoptr (FitChange) change = fit_change_new (
      field->set_name != NULL ? FIT_CHANGE_SET_PROPERTY : FIT_CHANGE_SET_ATTRIBUTE, terminal->key,
      terminal->name, field->set_name, (const char *const *) field->path,
      old_field != NULL ? old_field->stored_value : NULL,
      new_field != NULL ? new_field->stored_value : NULL);

  if (!is_comparable (field, before, after) ||
      fit_change_means_the_same (change, change->old_value, change->new_value))
    return;
  /* A property that comes or goes does so whole. */
  if (field->set_name != NULL && (old_field == NULL || new_field == NULL))
    fit_change_take_details (change, read_details (self->old_document, old_field),
                             read_details (self->new_document, new_field));
  change->regularity = fit_change_judge (change, fit_document_get_version (self->new_document));
  fit_change_set_add (self->diff->changes, g_steal_pointer (&change));
}

static const char *
get_key (const FitField *field)
{
  return field->key;
}

/* One version may keep in each kind's set what another keeps in a common one. */
static const char *
get_concept (const FitField *field)
{
  return field->set_name != NULL ? field->spec.concept_name : NULL;
}

/* Adds to @pairs, both ways round, the fields that are not in it and that @get_name calls alike. */
static void
pair_fields (const GPtrArray *old_fields, const GPtrArray *new_fields,
             const char *(*get_name) (const FitField *), GHashTable *pairs)
{
  g_autoptr (GHashTable) single = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < old_fields->len; i++)
    if (get_name (old_fields->pdata[i]) != NULL &&
        !g_hash_table_contains (pairs, old_fields->pdata[i]))
      g_hash_table_insert (single, (gpointer) get_name (old_fields->pdata[i]),
                           old_fields->pdata[i]);
  for (guint i = 0; i < new_fields->len; i++)
    {
      FitField *field = new_fields->pdata[i];
      gpointer partner;

      if (get_name (field) == NULL || g_hash_table_contains (pairs, field) ||
          !g_hash_table_steal_extended (single, get_name (field), NULL, &partner))
        continue;
      g_hash_table_insert (pairs, field, partner);
      g_hash_table_insert (pairs, partner, field);
    }
}

static void
compare_fields (Comparison *self, const FitTerminal *before, const FitTerminal *after)
{
  g_autoptr (GPtrArray) old_fields = read_own_fields (self->old_document, before);
  g_autoptr (GPtrArray) new_fields = read_own_fields (self->new_document, after);
  g_autoptr (GHashTable) pairs = g_hash_table_new (NULL, NULL);

  pair_fields (old_fields, new_fields, get_key, pairs);
  if (fit_document_get_version (self->old_document) !=
      fit_document_get_version (self->new_document))
    pair_fields (old_fields, new_fields, get_concept, pairs);

  /* Clearing comes first, as a complex property may take a simple one's name. */
  for (guint i = 0; i < old_fields->len; i++)
    if (!g_hash_table_contains (pairs, old_fields->pdata[i]))
      compare_values (self, before, after, old_fields->pdata[i], NULL);
  for (guint i = 0; i < new_fields->len; i++)
    compare_values (self, before, after, g_hash_table_lookup (pairs, new_fields->pdata[i]),
                    new_fields->pdata[i]);
}

static FitValue *
make_text (const char *text)
{
  return text != NULL ? fit_value_new_text (FIT_VALUE_SINGLE, fit_data_type_find ("IfcLabel"), text)
                      : NULL;
}

static void
add_structural (Comparison *self, FitOperation operation, const FitTerminal *terminal,
                const char *old_text, const char *new_text)
{
  g_autoptr (FitValue) old_value = make_text (old_text);
  g_autoptr (FitValue) new_value = make_text (new_text);

  fit_change_set_add (self->diff->changes, fit_change_new (operation, terminal->key, terminal->name,
                                                           NULL, NULL, old_value, new_value));
}

static void
compare_types (Comparison *self, const FitTerminal *before, const FitTerminal *after)
{
  const FitTerminal *known = g_hash_table_lookup (self->partners, after->type);
  const FitTerminal *type = known != NULL ? known : after->type;

  if (type != before->type)
    fit_change_set_add (self->diff->changes, fit_change_new_assignment (before, type));
}

static void
look_at_new (Comparison *self, FitTerminal *after)
{
  const FitTerminal *before = g_hash_table_lookup (self->partners, after);

  if (before == NULL && after->role != FIT_ROLE_TYPE)
    {
      g_ptr_array_add (self->diff->came, after);
      return;
    }
  if (before == NULL)
    add_structural (self, FIT_CHANGE_CREATE_TYPE, after, NULL, after->family->name);
  else
    compare_types (self, before, after);
  compare_fields (self, before, after);
}

static void
look_at_old (gpointer data, gpointer user_data)
{
  Comparison *self = user_data;
  FitTerminal *before = data;

  if (g_hash_table_contains (self->partners, before))
    return;
  if (before->role != FIT_ROLE_TYPE)
    {
      g_ptr_array_add (self->diff->went, before);
      return;
    }
  compare_fields (self, before, NULL);
  add_structural (self, FIT_CHANGE_REMOVE_TYPE, before, before->family->name, NULL);
}

FitDiff *
fit_diff_new_cancellable (FitDocument *old_document, FitDocument *new_document,
                          GCancellable *cancellable, GError **error)
{
  const GPtrArray *new_terminals = fit_document_get_terminals (new_document);
  g_autoptr (GHashTable) partners = g_hash_table_new (NULL, NULL);
  FitDiff *self = g_new (FitDiff, 1);
  Comparison comparison = { old_document, new_document, partners, self };

  *self = (FitDiff){ fit_change_set_new (), g_ptr_array_new (), g_ptr_array_new () };
  find_partners (&comparison);
  for (guint i = 0; i < new_terminals->len; i++)
    {
      if (!fit_progress_report (cancellable, i, new_terminals->len, error))
        {
          fit_diff_free (self);
          return NULL;
        }
      look_at_new (&comparison, new_terminals->pdata[i]);
    }
  g_ptr_array_foreach ((GPtrArray *) fit_document_get_terminals (old_document), look_at_old,
                       &comparison);
  return self;
}

FitDiff *
fit_diff_new (FitDocument *old_document, FitDocument *new_document)
{
  return fit_diff_new_cancellable (old_document, new_document, NULL, NULL);
}

void
fit_diff_free (FitDiff *self)
{
  g_ptr_array_unref (self->went);
  g_ptr_array_unref (self->came);
  fit_change_set_free (self->changes);
  g_free (self);
}

gboolean
fit_diff_is_empty (const FitDiff *self)
{
  return fit_change_set_get_size (self->changes) == 0 && self->came->len == 0 &&
         self->went->len == 0;
}

static void
write_terminals (FitJsonWriter *json, const char *name, const GPtrArray *terminals)
{
  fit_json_begin_array (json, name);
  for (guint i = 0; i < terminals->len; i++)
    {
      const FitTerminal *terminal = terminals->pdata[i];

      fit_json_begin_object (json, NULL);
      fit_json_add_string (json, "id", terminal->key);
      fit_json_add_string (json, "name", terminal->name);
      fit_json_end_object (json);
    }
  fit_json_end_array (json);
}

GBytes *
fit_diff_to_json (const FitDiff *self, const char *source)
{
  FitJsonWriter json = fit_change_set_begin_json (source);

  write_terminals (&json, "came", self->came);
  write_terminals (&json, "went", self->went);
  return fit_change_set_end_json (self->changes, &json);
}
