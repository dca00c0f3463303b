/* An ordinary file is known by its resolved path, and a lent one by its path outside the sandbox.
 * Older portals do not tell that. So for each name there is a note with a group for each lent file
 * of that name, which holds the paths and the stamp that it last had. Either one finds it again. */

#include "base/fit-file-identity.h"

#include "base/fit-atomic-file.h"
#include "base/fit-file-lock.h"
#include "base/fit-path.h"
#include "base/fit-portal.h"

#define FORMAT_GROUP "Format"
#define FORMAT_VERSION 1
#define MAX_PATHS 8

static char *
hash (const char *text)
{
  return g_compute_checksum_for_string (G_CHECKSUM_SHA256, text, -1);
}

static char *
locate_note (const char *path)
{
  g_autofree char *name = g_path_get_basename (path);
  g_autofree char *digest = hash (name);

  return fit_path_in_state_folder ("lent", digest);
}

static char *
format_stamp (const char *path)
{
  FitFileStamp stamp = fit_file_stamp_take (path);

  if (!stamp.exists)
    return NULL;
  return g_strdup_printf ("%" G_GUINT64_FORMAT "-%" G_GINT64_FORMAT "-%" G_GINT64_FORMAT,
                          stamp.size, stamp.modified_ns, stamp.changed_ns);
}

static char *
find_group (GKeyFile *keys, const char *key, const char *value)
{
  g_auto (GStrv) groups = g_key_file_get_groups (keys, NULL);

  for (guint i = 0; value != NULL && groups[i] != NULL; i++)
    {
      g_auto (GStrv) values = g_key_file_get_string_list (keys, groups[i], key, NULL, NULL);

      if (values != NULL && g_strv_contains ((const char *const *) values, value))
        return g_strdup (groups[i]);
    }
  return NULL;
}

/* Puts @value first in a list of at most @limit. FALSE if it was in the list already. */
static gboolean
add_value (GKeyFile *keys, const char *group, const char *key, const char *value, guint limit)
{
  g_auto (GStrv) old = g_key_file_get_string_list (keys, group, key, NULL, NULL);
  const char *values[MAX_PATHS] = { value };
  guint count = 1;

  if (value == NULL || (old != NULL && g_strv_contains ((const char *const *) old, value)))
    return FALSE;
  for (; old != NULL && old[count - 1] != NULL && count < limit; count++)
    values[count] = old[count - 1];
  g_key_file_set_string_list (keys, group, key, values, count);
  return TRUE;
}

/* If this fails, the file is still known for as long as its ID lasts. */
static void
write_note (const char *note, GKeyFile *keys)
{
  g_autofree char *text = NULL;
  gsize length;

  g_key_file_set_integer (keys, FORMAT_GROUP, "Version", FORMAT_VERSION);
  text = g_key_file_to_data (keys, &length, NULL);
  fit_atomic_file_write (note, text, length, NULL);
}

/* NULL if another program is stuck, which is no reason not to go on. */
static FitFileLock *
lock_note (const char *note)
{
  g_autofree char *folder = g_path_get_dirname (note);

  g_mkdir_with_parents (folder, 0700);
  return fit_file_lock_take (note, FIT_LOCK_SHORT_WAIT, NULL);
}

static char *
identify_lent (const char *path)
{
  g_autofree char *note = locate_note (path);
  G_GNUC_UNUSED g_autoptr (FitFileLock) lock = lock_note (note);
  g_autofree char *host_path = fit_portal_dup_host_path (path);
  g_autofree char *stamp = format_stamp (path);
  g_autofree char *digest = hash (path);
  g_autoptr (GKeyFile) keys = g_key_file_new ();
  char *identity = host_path != NULL ? hash (host_path) : NULL;
  gboolean has_news;

  if (g_key_file_load_from_file (keys, note, G_KEY_FILE_NONE, NULL) &&
      g_key_file_get_integer (keys, FORMAT_GROUP, "Version", NULL) > FORMAT_VERSION)
    return identity != NULL ? identity : g_steal_pointer (&digest);
  if (identity == NULL)
    identity = find_group (keys, "Paths", digest);
  if (identity == NULL)
    identity = find_group (keys, "Stamp", stamp);
  /* The note may be damaged, and the result becomes a file's name. */
  if (identity == NULL || !g_regex_match_simple ("^[0-9a-f]{64}$", identity, 0, 0))
    {
      g_free (identity);
      identity = g_strdup (digest);
    }
  has_news = add_value (keys, identity, "Paths", digest, MAX_PATHS);
  if (add_value (keys, identity, "Stamp", stamp, 1) || has_news)
    write_note (note, keys);
  return identity;
}

char *
fit_file_identity_dup (const char *path)
{
  g_autofree char *resolved = fit_atomic_file_resolve_path (path);

  return fit_portal_lends (resolved) ? identify_lent (resolved) : hash (resolved);
}

gboolean
fit_file_identity_is_same_place (const char *a, const char *b)
{
  g_autofree char *first = a != NULL ? fit_atomic_file_resolve_path (a) : NULL;
  g_autofree char *second = b != NULL ? fit_atomic_file_resolve_path (b) : NULL;

  return first != NULL && second != NULL &&
         (g_str_equal (first, second) || fit_portal_is_same_file (first, second));
}

gboolean
fit_file_identity_is_same (const char *a, const char *b)
{
  struct stat first, second;

  if (a == NULL || b == NULL)
    return FALSE;
  return (stat (a, &first) == 0 && stat (b, &second) == 0 && first.st_dev == second.st_dev &&
          first.st_ino == second.st_ino) ||
         fit_file_identity_is_same_place (a, b);
}
