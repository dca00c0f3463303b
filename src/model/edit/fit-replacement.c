#include "model/edit/fit-replacement.h"

#include "base/fit-error.h"
#include "base/fit-progress.h"
#include "base/fit-text.h"
#include "ifc/fit-aliases.h"
#include "model/edit/fit-edit.h"
#include "model/form/fit-fact.h"
#include "schema/fit-data-file.h"

/* What a value belongs to. */
typedef enum
{
  OF_PLACE = 1,
  OF_PRODUCT,
  OF_UNIT,
} Owner;

typedef struct
{
  const char *pattern;
  Owner owner;
} Rule;

static void
add_rule (char **cells, gpointer rules)
{
  Rule rule = { cells[0], OF_PLACE };

  if (!g_str_equal (cells[1], "place"))
    rule.owner = g_str_equal (cells[1], "unit") ? OF_UNIT : OF_PRODUCT;
  g_array_append_val (rules, rule);
}

static gpointer
load_rules (gpointer unused)
{
  GArray *rules = g_array_new (FALSE, FALSE, sizeof (Rule));

  fit_data_file_read_rows ("replaced.tsv", 2, add_rule, rules);
  return rules;
}

/* 0 if no row names it. */
static Owner
find_rule (const char *name)
{
  static GOnce once = G_ONCE_INIT;
  const GArray *rules = g_once (&once, load_rules, NULL);

  for (guint i = 0; i < rules->len; i++)
    if (g_pattern_match_simple (g_array_index (rules, Rule, i).pattern, name))
      return g_array_index (rules, Rule, i).owner;
  return 0;
}

static void
add_aliases (GHashTable *owners, const FitPropertyTemplate *definition)
{
  const GArray *aliases = fit_aliases_find (definition->spec.concept_name);

  for (guint i = 0; aliases != NULL && i < aliases->len; i++)
    g_hash_table_insert (owners, g_array_index (aliases, FitAlias, i).key,
                         GUINT_TO_POINTER (find_rule (definition->spec.concept_name)));
}

static gpointer
load_aliases (gpointer unused)
{
  GHashTable *owners = g_hash_table_new (g_str_hash, g_str_equal);

  for (FitVersion version = 0; version < FIT_N_VERSIONS; version++)
    {
      const GPtrArray *sets = fit_catalogue_get_built_in_sets (version);

      for (guint i = 0; i < sets->len; i++)
        {
          const GPtrArray *properties = ((const FitSetTemplate *) sets->pdata[i])->properties;

          for (guint j = 0; j < properties->len; j++)
            add_aliases (owners, properties->pdata[j]);
        }
    }
  return owners;
}

/* An old serial number that stayed under an exporter's name would be offered as a found value. */
static Owner
find_owner (const FitField *field)
{
  static GOnce once = G_ONCE_INIT;
  g_autofree char *name = fit_field_get_full_name (field);
  g_autofree char *key = NULL;
  Owner owner = find_rule (name);

  if (owner == 0 && fit_field_is_exporters (field) && field->fact == NULL)
    {
      key = fit_text_key (field->path[g_strv_length (field->path) - 1]);
      owner = GPOINTER_TO_UINT (g_hash_table_lookup (g_once (&once, load_aliases, NULL), key));
    }
  return owner != 0 ? owner : OF_PLACE;
}

static GHashTable *
owners_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
}

/* Of FitField. @owners remembers each key's. */
static GPtrArray *
list_old (const FitForm *form, const FitTerminal *type, GHashTable *owners)
{
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form);
  const FitField *date = fit_fact_find_field (form, FIT_FACT_INSTALLATION_DATE);
  Owner least = type != NULL && form->terminal->type == type ? OF_UNIT : OF_PRODUCT;
  GPtrArray *old = g_ptr_array_new ();

  g_ptr_array_extend (fields, form->attributes, NULL, NULL);
  for (guint i = 0; i < fields->len; i++)
    {
      FitField *field = fields->pdata[i];

      if (field == date || field->origin != FIT_ORIGIN_OWN || !fit_field_is_filled (field))
        continue;
      if (!g_hash_table_contains (owners, field->key))
        g_hash_table_insert (owners, g_strdup (field->key), GUINT_TO_POINTER (find_owner (field)));
      if (GPOINTER_TO_UINT (g_hash_table_lookup (owners, field->key)) >= least)
        g_ptr_array_add (old, field);
    }
  return old;
}

gboolean
fit_replacement_check (const GPtrArray *terminals, GError **error)
{
  for (guint i = 0; i < terminals->len; i++)
    if (((const FitTerminal *) terminals->pdata[i])->role != FIT_ROLE_OCCURRENCE)
      {
        g_autofree char *name = fit_text_excerpt (fit_terminal_get_title (terminals->pdata[i]));

        return fit_fail (error, FIT_ERROR_INVALID,
                         _ ("“%s” is not a terminal yet. Give it a kind or a type first."), name);
      }
  return terminals->len > 0 ||
         fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("None of these terminals is installed."));
}

static void
leftover_free (gpointer data)
{
  fit_field_free (((FitLeftover *) data)->field);
  g_free (data);
}

GPtrArray *
fit_replacement_list_leftovers (FitDocument *document, const GPtrArray *terminals,
                                const FitTerminal *type, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) leftovers = g_ptr_array_new_with_free_func (leftover_free);
  g_autoptr (GHashTable) by_key = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) owners = owners_new ();

  for (guint i = 0; i < terminals->len; i++)
    {
      g_autoptr (FitForm) form = fit_form_new (document, terminals->pdata[i]);
      g_autoptr (GPtrArray) old = list_old (form, type, owners);

      if (!fit_progress_report (cancellable, i, terminals->len, error))
        return NULL;
      for (guint j = 0; j < old->len; j++)
        {
          FitLeftover *leftover = g_hash_table_lookup (by_key, ((FitField *) old->pdata[j])->key);

          if (leftover == NULL)
            {
              leftover = g_new0 (FitLeftover, 1);
              leftover->field = fit_field_copy (old->pdata[j]);
              g_ptr_array_add (leftovers, leftover);
              g_hash_table_insert (by_key, leftover->field->key, leftover);
            }
          leftover->count++;
        }
    }
  return g_steal_pointer (&leftovers);
}

static gboolean
renew (FitDocument *document, FitTerminal *terminal, const FitTerminal *type, const FitValue *date,
       const char *const *kept, GHashTable *owners, GError **error)
{
  g_autoptr (FitForm) form = fit_form_new (document, terminal);
  g_autoptr (GPtrArray) old = list_old (form, type, owners);

  /* The date comes first, so that a set which it shares with the serial number stays. */
  if (!fit_edit_set (document, terminal, fit_fact_find_field (form, FIT_FACT_INSTALLATION_DATE),
                     date, error))
    return FALSE;
  for (guint i = 0; i < old->len; i++)
    if (!g_strv_contains (kept, ((FitField *) old->pdata[i])->key) &&
        !fit_edit_set (document, terminal, old->pdata[i], NULL, error))
      return FALSE;
  return TRUE;
}

gboolean
fit_replacement_apply (FitDocument *document, const GPtrArray *terminals, FitTerminal *type,
                       const char *date, const char *const *kept, GCancellable *cancellable,
                       GError **error)
{
  g_autoptr (GHashTable) owners = owners_new ();
  g_autoptr (FitValue) value = fit_value_new_label (date);
  gboolean works = fit_replacement_check (terminals, error);

  fit_document_begin (document);
  for (guint i = 0; works && i < terminals->len; i++)
    works = fit_progress_report (cancellable, i, terminals->len, error) &&
            renew (document, terminals->pdata[i], type, value, kept, owners, error);
  return fit_document_end (document,
                           works && fit_edit_assign_type (document, terminals, type, error), error);
}

char *
fit_replacement_describe_done (guint count, const FitTerminal *type)
{
  g_autofree char *name = fit_text_excerpt (fit_terminal_get_title (type));

  return g_strdup_printf (
      /* Translators: %s is the name of a type. */
      fit_ngettext ("Replaced %u terminal with “%s”", "Replaced %u terminals with “%s”", count),
      count, name);
}
