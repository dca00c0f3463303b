#include "model/definitions/fit-definition-store.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

#include "base/fit-atomic-file.h"
#include "base/fit-error.h"
#include "base/fit-text.h"
#include "model/definitions/fit-psd.h"
#include "schema/fit-own-catalogue.h"

#define SUFFIX ".xml"
#define NAME_BYTES_IN_PATH 48
#define HASH_DIGITS_IN_PATH 12

static GStrv faults;
static GHashTable *paths; /* of the published sets, by name */

static char *
get_folder (void)
{
  return g_build_filename (g_get_user_data_dir (), "fitout", "definitions", NULL);
}

static char *
get_path (const char *name)
{
  const char *known = paths != NULL ? g_hash_table_lookup (paths, name) : NULL;
  g_autofree char *folder = get_folder ();
  g_autofree char *hash = g_compute_checksum_for_string (G_CHECKSUM_SHA256, name, -1);
  g_autofree char *plain = g_strndup (name, NAME_BYTES_IN_PATH);

  if (known != NULL)
    return g_strdup (known);
  g_strcanon (plain, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS, '_');
  return g_strdup_printf ("%s/%s-%.*s" SUFFIX, folder, plain, HASH_DIGITS_IN_PATH, hash);
}

static FitSetDefinition *
read_copy (const char *path, GError **error)
{
  g_autoptr (GError) cause = NULL;
  g_autoptr (FitBatch) batch = fit_batch_new ();
  g_autoptr (GBytes) bytes = fit_file_read (path, NULL, NULL, &cause);
  g_autofree char *name = g_filename_display_name (path);

  if (bytes != NULL && fit_psd_read (batch, bytes, &cause) && batch->n_offered == 1 &&
      batch->sets->len == 1 && batch->notes->len == 0 && !batch->has_hit_limit)
    return g_ptr_array_steal_index (batch->sets, 0);
  fit_fail (error, FIT_ERROR_FORMAT,
            /* Translators: a file, and then a sentence that says why. */
            _ ("The remembered fields in “%s” are not in use. %s Load them again, or delete that "
               "file."),
            name, cause != NULL ? cause->message : _ ("The file is damaged."));
  return NULL;
}

static int
compare_texts (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

static GPtrArray *
list_copies (GStrvBuilder *found_faults)
{
  GPtrArray *copies = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *folder = get_folder ();
  g_autoptr (GError) error = NULL;
  g_autoptr (GDir) listing = g_dir_open (folder, 0, &error);
  const char *name;

  if (g_error_matches (error, G_FILE_ERROR, G_FILE_ERROR_ACCES))
    {
      g_autofree char *shown = g_filename_display_name (folder);
      g_autofree char *fault =
          g_strdup_printf (_ ("Cannot open “%s”. %s"), shown, fit_error_describe_errno (EACCES));

      g_strv_builder_add (found_faults, fault);
    }
  while (listing != NULL && (name = g_dir_read_name (listing)) != NULL)
    if (*name != '.' && g_str_has_suffix (name, SUFFIX))
      g_ptr_array_add (copies, g_build_filename (folder, name, NULL));
  g_ptr_array_sort (copies, compare_texts);
  return copies;
}

/* From the folder rather than from memory, since the other program may have changed it. */
static void
publish (void)
{
  g_autoptr (GStrvBuilder) found_faults = g_strv_builder_new ();
  g_autoptr (GPtrArray) copies = list_copies (found_faults);
  GPtrArray *sets = g_ptr_array_new ();

  g_clear_pointer (&paths, g_hash_table_unref);
  paths = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);
  for (guint i = 0; i < copies->len; i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (FitSetDefinition) set = read_copy (copies->pdata[i], &error);

      if (error != NULL)
        g_strv_builder_add (found_faults, error->message);
      else if (set != NULL && !g_hash_table_contains (paths, set->name))
        {
          g_hash_table_insert (paths, set->name, g_strdup (copies->pdata[i]));
          g_ptr_array_add (sets, g_steal_pointer (&set));
        }
    }
  g_strfreev (faults);
  faults = g_strv_builder_end (found_faults);
  fit_own_catalogue_publish (sets);
}

GStrv
fit_definition_store_load (void)
{
  publish ();
  return g_strdupv (faults);
}

const char *const *
fit_definition_store_get_faults (void)
{
  static const char *const none[] = { NULL };

  return faults != NULL ? (const char *const *) faults : none;
}

static gboolean
fail_in_folder (const char *reason, GError **error)
{
  g_autofree char *folder = get_folder ();
  g_autofree char *shown = g_filename_display_name (folder);

  return fit_fail (error, FIT_ERROR_WRITE, _ ("Cannot change the remembered fields in “%s”. %s"),
                   shown, reason);
}

FitFileLock *
fit_definition_store_lock (GError **error)
{
  g_autofree char *folder = get_folder ();
  g_autofree char *parent = g_path_get_dirname (folder);
  g_autoptr (GError) cause = NULL;
  FitFileLock *lock;

  g_mkdir_with_parents (parent, 0700);
  lock = fit_file_lock_take (folder, FIT_LOCK_SHORT_WAIT, &cause);
  if (lock == NULL)
    fail_in_folder (cause->message, error);
  return lock;
}

static gboolean
write_copy (const FitSetDefinition *set, GError **error)
{
  g_autofree char *folder = get_folder ();
  g_autofree char *path = get_path (set->name);
  g_autoptr (GString) text = fit_psd_write (set);
  g_autoptr (GError) cause = NULL;

  if (set->properties->len > FIT_MAX_DEFINED_PROPERTIES)
    return fit_fail (error, FIT_ERROR_LIMIT, _ ("A set can have at most %d fields."),
                     FIT_MAX_DEFINED_PROPERTIES);
  if (g_mkdir_with_parents (folder, 0700) != 0)
    return fail_in_folder (fit_error_describe_errno (errno), error);
  return fit_atomic_file_write (path, text->str, text->len, &cause) ||
         fail_in_folder (cause->message, error);
}

FitSetDefinition *
fit_definition_store_check_out (const char *name, GError **error)
{
  g_autofree char *path = get_path (name);

  return g_file_test (path, G_FILE_TEST_EXISTS) ? read_copy (path, error)
                                                : fit_set_definition_new (name);
}

gboolean
fit_definition_store_save (const FitSetDefinition *set, GError **error)
{
  if (!write_copy (set, error))
    return FALSE;
  publish ();
  return TRUE;
}

static void
take_over_additions (FitBatch *batch, FitSetDefinition *set)
{
  g_autoptr (FitSetDefinition) old = fit_definition_store_check_out (set->name, NULL);
  g_autoptr (GString) dropped = g_string_new (NULL);

  while (old != NULL && old->properties->len > 0)
    {
      g_autoptr (FitPropertyDefinition) property = g_ptr_array_steal_index (old->properties, 0);

      if (fit_set_definition_find (set, (const char *const *) property->path) != NULL)
        continue;
      if (property->is_by_hand)
        g_ptr_array_add (set->properties, g_steal_pointer (&property));
      else if (property->path[1] == NULL)
        g_string_append_printf (dropped, "%s%s", dropped->len > 0 ? ", " : "", property->path[0]);
    }
  if (dropped->len > 0)
    g_ptr_array_add (batch->notes,
                     g_strdup_printf (_ ("“%s” replaces an earlier definition, which also had: %s"),
                                      set->name, dropped->str));
}

gboolean
fit_definition_store_add (FitBatch *batch, GError **error)
{
  g_autoptr (FitFileLock) lock = fit_definition_store_lock (error);
  gboolean works = lock != NULL;

  for (guint i = 0; works && i < batch->sets->len; i++)
    {
      take_over_additions (batch, batch->sets->pdata[i]);
      works = write_copy (batch->sets->pdata[i], error);
    }
  publish ();
  return works;
}

static gboolean
fail_unknown (const char *name, GError **error)
{
  const GPtrArray *sets = fit_own_catalogue_list ();
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autofree char *shown = fit_text_excerpt (name);

  for (guint i = 0; i < sets->len; i++)
    g_ptr_array_add (names, ((FitSetDefinition *) sets->pdata[i])->name);
  if (names->len == 0 || !g_utf8_validate (name, -1, NULL))
    return fit_fail (error, FIT_ERROR_NOT_FOUND, _ ("“%s” is not one of your own sets."), shown);
  return fit_fail (error, FIT_ERROR_NOT_FOUND,
                   _ ("“%s” is not one of your own sets. The nearest is “%s”."), shown,
                   fit_text_nearest (name, names));
}

static gboolean
remove_sets (const char *const *names, GError **error)
{
  gboolean works = TRUE;

  for (const char *const *name = names; *name != NULL; name++)
    {
      g_autofree char *path = get_path (*name);

      if (fit_own_catalogue_find_definition (*name) == NULL &&
          !g_file_test (path, G_FILE_TEST_EXISTS))
        return fail_unknown (*name, error);
    }
  for (const char *const *name = names; works && *name != NULL; name++)
    {
      g_autofree char *path = get_path (*name);

      if (g_unlink (path) != 0 && errno != ENOENT)
        works = fail_in_folder (fit_error_describe_errno (errno), error);
    }
  publish ();
  return works;
}

gboolean
fit_definition_store_remove (const char *const *names, GError **error)
{
  g_autoptr (FitFileLock) lock = fit_definition_store_lock (error);

  return lock != NULL && remove_sets (names, error);
}

gboolean
fit_definition_store_remove_property (const char *set_name, const char *name, GError **error)
{
  g_autoptr (FitFileLock) lock = fit_definition_store_lock (error);
  g_autoptr (FitSetDefinition) set =
      lock != NULL ? fit_definition_store_check_out (set_name, error) : NULL;

  if (set == NULL)
    return FALSE;
  for (guint i = set->properties->len; i > 0; i--)
    if (g_str_equal (((FitPropertyDefinition *) set->properties->pdata[i - 1])->path[0], name))
      g_ptr_array_remove_index (set->properties, i - 1);
  return set->properties->len > 0 ? fit_definition_store_save (set, error)
                                  : remove_sets ((const char *[]){ set_name, NULL }, error);
}
