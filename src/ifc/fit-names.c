#include "ifc/fit-names.h"

#include "ifc/fit-aliases.h"

#define MAX_KNOWN 8192

/* Each thread has its own set of the names that it has seen, and so needs no lock. */
static GPrivate known_names = G_PRIVATE_INIT ((GDestroyNotify) g_hash_table_unref);

static guint
hash_names (gconstpointer data)
{
  const FitNames *self = data;
  guint hash = self->set_name != NULL ? g_str_hash (self->set_name) : 0;

  for (char **part = self->path; *part != NULL; part++)
    hash = hash * 31 + g_str_hash (*part);
  return hash;
}

static gboolean
names_equal (gconstpointer a, gconstpointer b)
{
  const FitNames *first = a;
  const FitNames *second = b;

  return g_strcmp0 (first->set_name, second->set_name) == 0 &&
         g_strv_equal ((const char *const *) first->path, (const char *const *) second->path);
}

FitNames *
fit_names_obtain (const char *set_name, const char *const *path)
{
  GHashTable *known = g_private_get (&known_names);
  FitNames *self;

  if (known == NULL)
    {
      known =
          g_hash_table_new_full (hash_names, names_equal, (GDestroyNotify) fit_names_unref, NULL);
      g_private_set (&known_names, known);
    }
  self = g_hash_table_lookup (known,
                              &(FitNames){ .set_name = (char *) set_name, .path = (char **) path });
  if (self != NULL)
    return fit_names_ref (self);

  self = g_new (FitNames, 1);
  *self = (FitNames){
    .set_name = g_strdup (set_name),
    .path = g_strdupv ((char **) path),
    .name = g_strjoinv (".", (char **) path),
    .key = fit_catalogue_make_key (set_name, path),
    .built_in = fit_catalogue_find_built_in (set_name, path),
    .place = fit_fact_table_find_place (set_name, path),
    .n_refs = 1,
  };
  self->is_well_known =
      self->built_in != NULL ||
      (set_name != NULL && fit_aliases_include (path[g_strv_length (self->path) - 1]));
  if (g_hash_table_size (known) >= MAX_KNOWN)
    g_hash_table_remove_all (known);
  g_hash_table_add (known, self);
  return fit_names_ref (self);
}

FitNames *
fit_names_ref (FitNames *self)
{
  if (self != NULL)
    g_atomic_int_inc (&self->n_refs);
  return self;
}

void
fit_names_unref (FitNames *self)
{
  if (self == NULL || !g_atomic_int_dec_and_test (&self->n_refs))
    return;
  g_free (self->key);
  g_free (self->name);
  g_strfreev (self->path);
  g_free (self->set_name);
  g_free (self);
}
