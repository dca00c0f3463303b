#include "model/changes/fit-field-diff.h"

#include "model/changes/fit-place-change.h"
#include "model/document/fit-change-meaning.h"
#include "model/document/fit-kind.h"
#include "model/form/fit-form.h"
#include "model/form/fit-property-details.h"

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
  fields = fit_form_list_properties (form->stored);
  for (guint i = 0; i < form->attributes->len + fields->len; i++)
    {
      const FitField *field = i < form->attributes->len ? form->attributes->pdata[i]
                                                        : fields->pdata[i - form->attributes->len];

      if (field->stored_value != NULL && field->sort != FIT_FIELD_ROOM)
        g_ptr_array_add (own, fit_field_copy (field));
    }
  return own;
}

static GStrv
read_details (FitDocument *document, const FitField *field)
{
  return field != NULL
             ? fit_property_details_read (fit_document_get_records (document), field->stored_record,
                                          field->definition, field->set_name)
             : NULL;
}

static void
compare_values (const FitDiffSides *sides, const FitTerminal *before, const FitTerminal *after,
                const FitField *old_field, const FitField *new_field)
{
  const FitField *field = new_field != NULL ? new_field : old_field;
  const FitTerminal *terminal = before != NULL ? before : after;
  g_autoptr (FitChange) change =
      fit_field_make_change (field, terminal, old_field != NULL ? old_field->stored_value : NULL,
                             new_field != NULL ? new_field->stored_value : NULL);

  if ((before != NULL && after != NULL && !fit_kind_is_comparable (field->key, before, after)) ||
      fit_change_means_the_same (change, change->old_value, change->new_value))
    return;
  /* A property that comes or goes does so whole. */
  if (field->sort == FIT_FIELD_PROPERTY && (old_field == NULL || new_field == NULL))
    fit_change_take_details (change, read_details (sides->old_document, old_field),
                             read_details (sides->new_document, new_field));
  change->regularity = fit_change_judge (change, fit_document_get_version (sides->new_document));
  change->is_at_home = fit_change_is_at_home (
      change,
      fit_document_get_version (new_field != NULL ? sides->new_document : sides->old_document));
  fit_change_set_add (sides->changes, g_steal_pointer (&change));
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
  const FitFactPlace *place = fit_field_get_place (field);

  /* A period's homes differ in how they count it, so their values cannot be compared. */
  if (place != NULL && place->is_home && place->unit_property == NULL)
    return place->fact->concept_name;
  return field->sort == FIT_FIELD_PROPERTY ? field->spec.concept_name : NULL;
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

void
fit_field_diff_compare (const FitDiffSides *sides, const FitTerminal *before,
                        const FitTerminal *after)
{
  g_autoptr (GPtrArray) old_fields = read_own_fields (sides->old_document, before);
  g_autoptr (GPtrArray) new_fields = read_own_fields (sides->new_document, after);
  g_autoptr (GHashTable) pairs = g_hash_table_new (NULL, NULL);

  fit_place_change_compare (sides, before, after);
  pair_fields (old_fields, new_fields, get_key, pairs);
  if (fit_document_get_version (sides->old_document) !=
      fit_document_get_version (sides->new_document))
    pair_fields (old_fields, new_fields, get_concept, pairs);

  /* Clearing comes first, as a complex property may take a simple one's name. */
  for (guint i = 0; i < old_fields->len; i++)
    if (!g_hash_table_contains (pairs, old_fields->pdata[i]))
      compare_values (sides, before, after, old_fields->pdata[i], NULL);
  for (guint i = 0; i < new_fields->len; i++)
    compare_values (sides, before, after, g_hash_table_lookup (pairs, new_fields->pdata[i]),
                    new_fields->pdata[i]);
}
