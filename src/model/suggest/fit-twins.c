#include "model/suggest/fit-twins.h"

#include <string.h>

#include "base/fit-progress.h"
#include "model/edit/fit-type-edit.h"
#include "model/edit/fit-type-merge.h"
#include "model/form/fit-form.h"
#include "schema/fit-kind-words.h"

static GPtrArray *
new_list_of_lists (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
}

static gboolean
is_namesake (const FitTerminal *one, const FitTerminal *other)
{
  return one->family == other->family && one->name != NULL && *one->name != '\0' &&
         g_strcmp0 (one->name, other->name) == 0;
}

static guint
hash_name (gconstpointer type)
{
  return g_str_hash (((const FitTerminal *) type)->name);
}

/* Older Revits name a type by its variant alone, such as "600 mm", and its occurrences in full. */
static const char *
find_full_name (const FitTerminal *type)
{
  const FitTerminal *first = type->occurrences->len > 0 ? type->occurrences->pdata[0] : NULL;

  return first != NULL && fit_kind_words_is_variant (type->name, first->name) ? first->name : NULL;
}

static gboolean
are_of_one_revit_family (const FitTerminal *one, const FitTerminal *other)
{
  const char *first = find_full_name (one);
  const char *second = find_full_name (other);

  return first == NULL || second == NULL || strncmp (first, second, strcspn (first, ":") + 1) == 0;
}

static char *
dup_kind_name (FitDocument *document, const FitTerminal *type)
{
  FitRecords *records = fit_document_get_records (document);
  g_autoptr (FitStepRecord) record = fit_records_get (records, type->record);

  return fit_records_dup_text (records, record, FIT_ATTRIBUTE_ELEMENT_TYPE);
}

/* ArchiCAD calls every shower's type "SHOWER", and tells the products apart by this. */
static gboolean
have_one_kind_name (FitDocument *document, const FitTerminal *heir, const FitTerminal *twin)
{
  g_autofree char *first = dup_kind_name (document, heir);
  g_autofree char *second = dup_kind_name (document, twin);

  if (g_strcmp0 (first, second) == 0)
    return TRUE;
  return g_strcmp0 (twin->own_kind, FIT_KIND_USER_DEFINED) != 0 &&
         (first == NULL || *first == '\0' || second == NULL || *second == '\0');
}

/* Under a type with a kind, an occurrence cannot keep another. */
static gboolean
keeps_kinds (FitDocument *document, const FitTerminal *heir, const FitTerminal *twin)
{
  if (!have_one_kind_name (document, heir, twin))
    return FALSE;
  if (twin->own_kind != NULL)
    return g_strcmp0 (twin->own_kind, heir->own_kind) == 0;
  for (guint i = 0; heir->own_kind != NULL && i < twin->occurrences->len; i++)
    {
      const char *kind = ((const FitTerminal *) twin->occurrences->pdata[i])->own_kind;

      if (kind != NULL && !g_str_equal (kind, heir->own_kind))
        return FALSE;
    }
  return TRUE;
}

/* The one that stays has a kind if any has, and then the most occurrences. */
static int
compare_heirs (gconstpointer a, gconstpointer b)
{
  const FitTerminal *one = *(FitTerminal *const *) a;
  const FitTerminal *other = *(FitTerminal *const *) b;
  int difference = (other->own_kind != NULL) - (one->own_kind != NULL);

  return difference != 0 ? difference : (int) other->occurrences->len - (int) one->occurrences->len;
}

/* Appends to @groups a list for each product among the @namesakes, with its heir first. */
static void
divide (FitDocument *document, GPtrArray *namesakes, GPtrArray *groups)
{
  guint first = groups->len;

  g_ptr_array_sort (namesakes, compare_heirs);
  for (guint i = 0; i < namesakes->len; i++)
    {
      FitTerminal *type = namesakes->pdata[i];
      guint at = first;

      while (at < groups->len)
        {
          const FitTerminal *heir = ((GPtrArray *) groups->pdata[at])->pdata[0];

          if (are_of_one_revit_family (heir, type) && keeps_kinds (document, heir, type))
            break;
          at++;
        }
      if (at < groups->len && fit_type_edit_is_held (document, type))
        continue;
      if (at == groups->len)
        g_ptr_array_add (groups, g_ptr_array_new ());
      g_ptr_array_add (groups->pdata[at], type);
    }
}

/* Lists of types. With @only, just its namesakes. */
static GPtrArray *
list_groups (FitDocument *document, const FitTerminal *only)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);
  g_autoptr (GHashTable) by_name = g_hash_table_new (hash_name, (GEqualFunc) is_namesake);
  g_autoptr (GPtrArray) namesakes = new_list_of_lists ();
  GPtrArray *groups = new_list_of_lists ();

  /* The types come first. */
  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *type = terminals->pdata[i];

      if (type->role != FIT_ROLE_TYPE)
        break;
      if (!is_namesake (type, only != NULL ? only : type))
        continue;
      if (!g_hash_table_contains (by_name, type))
        {
          g_ptr_array_add (namesakes, g_ptr_array_new ());
          g_hash_table_insert (by_name, type, namesakes->pdata[namesakes->len - 1]);
        }
      g_ptr_array_add (g_hash_table_lookup (by_name, type), type);
    }
  for (guint i = 0; i < namesakes->len; i++)
    divide (document, namesakes->pdata[i], groups);
  return groups;
}

guint
fit_twins_count (FitDocument *document, const FitTerminal *type)
{
  g_autoptr (GPtrArray) groups = list_groups (document, type);

  for (guint i = 0; i < groups->len; i++)
    if (g_ptr_array_find (groups->pdata[i], type, NULL))
      return ((GPtrArray *) groups->pdata[i])->len - 1;
  return 0;
}

guint
fit_twins_count_products (FitDocument *document)
{
  g_autoptr (GPtrArray) groups = list_groups (document, NULL);
  guint count = 0;

  for (guint i = 0; i < groups->len; i++)
    count += ((GPtrArray *) groups->pdata[i])->len > 1;
  return count;
}

static void
option_free (gpointer data)
{
  FitTwinOption *option = data;

  g_clear_pointer (&option->field, fit_field_free);
  g_free (option->type);
  g_free (option);
}

static void
difference_free (gpointer data)
{
  g_ptr_array_unref (((FitTwinDifference *) data)->options);
  g_free (data);
}

static void
twins_free (gpointer data)
{
  FitTwins *twins = data;

  g_ptr_array_unref (twins->differences);
  g_strfreev (twins->types);
  g_free (twins->name);
  g_free (twins);
}

static FitTwinOption *
add_option (FitTwinDifference *difference, guint position)
{
  FitTwinOption *option = g_new0 (FitTwinOption, 1);

  option->difference = difference;
  g_ptr_array_insert (difference->options, (int) position, option);
  difference->chosen = difference->options->pdata[0];
  return option;
}

static void
count_value (FitTwinDifference *difference, const FitTerminal *type, const FitField *field)
{
  FitTwinOption *option = NULL;

  for (guint i = 0; option == NULL && i < difference->options->len; i++)
    if (fit_value_equal (((FitTwinOption *) difference->options->pdata[i])->field->value,
                         field->value))
      option = difference->options->pdata[i];
  if (option == NULL)
    {
      option = add_option (difference, difference->options->len);
      option->field = fit_field_copy (field);
      option->type = g_strdup (type->key);
    }
  option->n_types++;
  option->n_installed += type->occurrences->len;
  difference->field = difference->chosen->field;
}

static GPtrArray *
list_differences (FitDocument *document, const GPtrArray *types)
{
  GPtrArray *differences = g_ptr_array_new_with_free_func (difference_free);
  g_autoptr (GHashTable) by_key = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < types->len; i++)
    {
      g_autoptr (FitForm) form = fit_form_new (document, types->pdata[i]);
      g_autoptr (GPtrArray) fields = fit_type_merge_list_fields (form);

      for (guint j = 0; j < fields->len; j++)
        {
          const FitField *field = fields->pdata[j];
          FitTwinDifference *difference = g_hash_table_lookup (by_key, field->key);

          if (!fit_field_is_filled (field))
            continue;
          if (difference == NULL)
            {
              difference = g_new0 (FitTwinDifference, 1);
              difference->options = g_ptr_array_new_with_free_func (option_free);
              g_ptr_array_add (differences, difference);
              g_hash_table_insert (by_key, g_strdup (field->key), difference);
            }
          count_value (difference, form->terminal, field);
        }
    }
  for (guint i = differences->len; i-- > 0;)
    {
      FitTwinDifference *difference = differences->pdata[i];

      if (difference->options->len > 1)
        add_option (difference, 0);
      else if (difference->chosen->n_types == types->len)
        g_ptr_array_remove_index (differences, i);
    }
  return differences;
}

static FitTwins *
twins_new (FitDocument *document, const GPtrArray *types)
{
  const FitTerminal *heir = types->pdata[0];
  FitTwins *twins = g_new0 (FitTwins, 1);

  twins->name = g_strdup (heir->name);
  twins->types = fit_terminal_dup_keys (types);
  twins->differences = list_differences (document, types);
  for (guint i = 0; i < types->len; i++)
    {
      const FitTerminal *type = types->pdata[i];

      twins->n_installed += type->occurrences->len;
      if (i > 0 && !twins->associations_differ)
        twins->associations_differ = fit_type_merge_has_other_associations (document, type, heir);
    }
  return twins;
}

GPtrArray *
fit_twins_search (FitDocument *document, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) groups = list_groups (document, NULL);
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func (twins_free);

  for (guint i = 0; i < groups->len; i++)
    {
      if (!fit_progress_report (cancellable, i, groups->len, error))
        return NULL;
      if (((GPtrArray *) groups->pdata[i])->len > 1)
        g_ptr_array_add (all, twins_new (document, groups->pdata[i]));
    }
  return g_steal_pointer (&all);
}

/* @chosen is NULL where the twins agree, or have only fillers, which are kept too. */
static gboolean
settle (FitDocument *document, const FitTerminal *twin, const FitField *field, FitTerminal *heir,
        const FitField *of_heir, const FitTwinOption *chosen, GError **error)
{
  if (chosen == NULL)
    return (of_heir != NULL && of_heir->stored_value != NULL) ||
           fit_type_merge_copy_value (document, field, heir, error);
  if (chosen->field != NULL)
    return !g_str_equal (chosen->type, twin->key) ||
           fit_type_merge_copy_value (document, field, heir, error);
  return !fit_field_is_filled (field) ||
         (of_heir != NULL && fit_value_equal (of_heir->value, field->value)) ||
         fit_type_merge_keep_value (document, field, twin->occurrences, error);
}

static gboolean
merge_one (FitDocument *document, FitTerminal *twin, FitTerminal *heir, GHashTable *choices,
           GError **error)
{
  g_autoptr (FitForm) form = fit_form_new (document, twin);
  g_autoptr (FitForm) heir_form = fit_form_new (document, heir);
  g_autoptr (GHashTable) of_heir = fit_form_index (heir_form->stored);
  g_autoptr (GPtrArray) fields = fit_type_merge_list_fields (form);
  g_autoptr (GPtrArray) occurrences = g_ptr_array_new ();

  for (guint i = 0; i < fields->len; i++)
    {
      const FitField *field = fields->pdata[i];

      if (!settle (document, twin, field, heir, g_hash_table_lookup (of_heir, field->key),
                   g_hash_table_lookup (choices, field->key), error))
        return FALSE;
    }
  g_ptr_array_extend (occurrences, twin->occurrences, NULL, NULL);
  return fit_type_merge_finish (document, twin, heir, occurrences, error);
}

static gboolean
merge_group (FitDocument *document, const FitTwins *twins, GError **error)
{
  g_autoptr (GPtrArray) types = fit_document_lookup_all (document, twins->types);
  g_autoptr (GHashTable) choices = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < twins->differences->len; i++)
    {
      const FitTwinDifference *difference = twins->differences->pdata[i];

      g_hash_table_insert (choices, difference->field->key, (gpointer) difference->chosen);
    }
  for (guint i = 1; i < types->len; i++)
    if (!merge_one (document, types->pdata[i], types->pdata[0], choices, error))
      return FALSE;
  return TRUE;
}

gboolean
fit_twins_merge (FitDocument *document, const GPtrArray *all, GError **error)
{
  gboolean works = TRUE;

  fit_document_begin (document);
  for (guint i = 0; works && i < all->len; i++)
    works = merge_group (document, all->pdata[i], error);
  return fit_document_end (document, works, error);
}

char *
fit_twins_describe_merged (const GPtrArray *all)
{
  guint count = 0;

  if (all->len == 0)
    return g_strdup (_ ("No types are twins"));
  for (guint i = 0; i < all->len; i++)
    count += g_strv_length (((const FitTwins *) all->pdata[i])->types);
  /* Translators: how many types there were, at least 2, and how many are left. */
  return g_strdup_printf (_ ("Merged %1$u types into %2$u"), count, all->len);
}
