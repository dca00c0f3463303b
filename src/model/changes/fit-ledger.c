#include "model/changes/fit-ledger.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

#include "base/fit-atomic-file.h"
#include "base/fit-error.h"
#include "base/fit-file-identity.h"
#include "base/fit-i18n.h"
#include "base/fit-path.h"
#include "base/fit-portal.h"
#include "model/changes/fit-change-set-json.h"

/* An entry is "<project>-<path>.json", and an earlier one "<project>-<path>-<time>.json".
 * Superseded changes are named like the latter, in a folder of their own. */
#define HASH_LENGTH 16
#define STEM_LENGTH (2 * HASH_LENGTH + 1)
#define SUFFIX ".json"
#define SUPERSEDED_FOLDER "superseded"

typedef struct
{
  char *path;
  gint64 modified_ns;
} Listed;

static char *
get_folder (const char *subfolder)
{
  return fit_path_in_state_folder ("ledger", subfolder);
}

static char *
make_stem (const char *project, const char *path)
{
  g_autofree char *path_hash = fit_file_identity_dup (path);
  g_autofree char *project_hash =
      g_compute_checksum_for_string (G_CHECKSUM_SHA256, project != NULL ? project : "", -1);

  return g_strdup_printf ("%.*s-%.*s", HASH_LENGTH, project_hash, HASH_LENGTH, path_hash);
}

char *
fit_ledger_locate (const char *project, const char *path)
{
  g_autofree char *folder = get_folder (NULL);
  g_autofree char *stem = make_stem (project, path);

  return g_strconcat (folder, G_DIR_SEPARATOR_S, stem, SUFFIX, NULL);
}

static int
compare_newest_first (gconstpointer a, gconstpointer b)
{
  const Listed *first = a;
  const Listed *second = b;

  if (first->modified_ns != second->modified_ns)
    return first->modified_ns > second->modified_ns ? -1 : 1;
  return strcmp (second->path, first->path);
}

static GPtrArray *
list_folder (const char *subfolder, const char *project, const char *path)
{
  g_autofree char *folder = get_folder (subfolder);
  g_autofree char *stem = path != NULL ? make_stem (project, path) : NULL;
  g_autoptr (GDir) names = g_dir_open (folder, 0, NULL);
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (Listed));
  GPtrArray *paths = g_ptr_array_new_with_free_func (g_free);
  const char *name;

  while (names != NULL && (name = g_dir_read_name (names)) != NULL)
    {
      Listed listed;

      if (*name == '.' || strlen (name) <= STEM_LENGTH || !g_str_has_suffix (name, SUFFIX))
        continue;
      if (stem != NULL && (project == NULL || strncmp (name, stem, HASH_LENGTH) != 0) &&
          strncmp (name + HASH_LENGTH, stem + HASH_LENGTH, HASH_LENGTH + 1) != 0)
        continue;
      listed.path = g_build_filename (folder, name, NULL);
      listed.modified_ns = fit_file_stamp_take (listed.path).modified_ns;
      g_array_append_val (found, listed);
    }
  g_array_sort (found, compare_newest_first);
  for (guint i = 0; i < found->len; i++)
    g_ptr_array_add (paths, g_array_index (found, Listed, i).path);
  return paths;
}

GPtrArray *
fit_ledger_list (const char *project, const char *path)
{
  return list_folder (NULL, project, path);
}

GPtrArray *
fit_ledger_list_superseded (const char *project, const char *path)
{
  return list_folder (SUPERSEDED_FOLDER, project, path);
}

FitLedgerEntry *
fit_ledger_entry_load (const char *entry_path, GError **error)
{
  static const char *const names[] = { "source", "stamp", "saved", NULL };
  char *texts[G_N_ELEMENTS (names)] = { NULL };
  g_autoptr (GError) cause = NULL;
  g_autoptr (GBytes) bytes = fit_file_read (entry_path, NULL, NULL, &cause);
  g_autoptr (FitLedgerEntry) self = g_new0 (FitLedgerEntry, 1);
  g_autofree char *shown = g_filename_display_name (entry_path);

  if (bytes != NULL)
    self->changes = fit_change_set_from_json (bytes, names, texts, &cause);
  self->path = g_strdup (entry_path);
  self->source = texts[0];
  self->stamp = texts[1];
  self->saved = texts[2] != NULL ? g_date_time_new_from_iso8601 (texts[2], NULL) : NULL;
  g_free (texts[2]);
  if (self->changes != NULL && self->source != NULL && self->stamp != NULL && self->saved != NULL)
    return g_steal_pointer (&self);
  fit_fail (error, FIT_ERROR_FORMAT, _ ("Earlier changes were noted in %s, but cannot be read. %s"),
            shown,
            cause != NULL ? cause->message
                          : _ ("The file is not a change set of Fitout’s, or it is damaged."));
  return NULL;
}

char *
fit_ledger_entry_format_time (const FitLedgerEntry *self)
{
  g_autoptr (GDateTime) saved = g_date_time_to_local (self->saved);

  /* Translators: a date and time, in strftime's codes. Use only those that give numbers. */
  return g_date_time_format (saved, C_ ("date and time", "%Y-%m-%d %H:%M"));
}

void
fit_ledger_entry_free (FitLedgerEntry *self)
{
  g_clear_pointer (&self->changes, fit_change_set_free);
  g_clear_pointer (&self->saved, g_date_time_unref);
  g_free (self->stamp);
  g_free (self->source);
  g_free (self->path);
  g_free (self);
}

char *
fit_ledger_format_stamp (const FitFileStamp *stamp)
{
  return g_strdup_printf ("%" G_GUINT64_FORMAT "-%" G_GUINT64_FORMAT "-%" G_GINT64_FORMAT,
                          stamp->inode, stamp->size, stamp->modified_ns);
}

FitChangeSet *
fit_ledger_select_missing (const FitChangeSet *changes, const FitChangeSet *from)
{
  FitChangeSet *missing = fit_change_set_new ();

  for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
    {
      const FitChange *change = link->data;
      const FitChange *like = fit_change_set_find_like (from, change);

      if (like == NULL || like->operation != change->operation ||
          !fit_value_equal (like->new_value, change->new_value))
        fit_change_set_add (missing, fit_change_copy (change));
    }
  return missing;
}

gboolean
fit_ledger_covers (const FitChangeSet *changes, const FitChangeSet *other)
{
  g_autoptr (FitChangeSet) missing = fit_ledger_select_missing (other, changes);

  return fit_change_set_get_size (missing) == 0;
}

FitFileLock *
fit_ledger_lock (const char *project, const char *path, gboolean creates)
{
  g_autofree char *folder = get_folder (NULL);
  g_autofree char *entry_path = fit_ledger_locate (project, path);

  if (creates)
    g_mkdir_with_parents (folder, 0700);
  return fit_file_lock_take (entry_path, FIT_LOCK_SHORT_WAIT, NULL);
}

static gboolean
fail_with_errno (GError **error)
{
  return fit_fail (error, FIT_ERROR_WRITE, "%s", fit_error_describe_errno (errno));
}

static char *
name_after_now (const char *subfolder, const char *project, const char *path)
{
  g_autofree char *folder = get_folder (subfolder);
  g_autofree char *stem = make_stem (project, path);

  return g_strdup_printf ("%s/%s-%016" G_GINT64_MODIFIER "x" SUFFIX, folder, stem,
                          g_get_real_time ());
}

static gboolean
write_entry (const char *entry_path, const char *path, const char *stamp,
             const FitChangeSet *changes, GError **error)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();
  g_autofree char *saved = g_date_time_format_iso8601 (now);
  g_autofree char *folder = g_path_get_dirname (entry_path);
  g_autofree char *host_path = fit_portal_dup_host_path (path);
  FitJsonWriter json = fit_change_set_begin_json (changes, host_path != NULL ? host_path : path);
  g_autoptr (GBytes) bytes = NULL;

  fit_json_writer_add_string (&json, "saved", saved);
  fit_json_writer_add_string (&json, "stamp", stamp);
  bytes = fit_change_set_end_json (changes, &json);
  if (g_mkdir_with_parents (folder, 0700) != 0)
    return fail_with_errno (error);
  return fit_atomic_file_write (entry_path, g_bytes_get_data (bytes, NULL),
                                g_bytes_get_size (bytes), error);
}

/* The stamp stands before the changes, of which there may be very many. */
gboolean
fit_ledger_entry_has_stamp (const char *entry_path, const char *stamp)
{
  g_autofree char *member = g_strdup_printf ("\"stamp\": \"%s\",", stamp);
  g_autoptr (GBytes) head = fit_file_read_head (entry_path);
  gsize length = head != NULL ? g_bytes_get_size (head) : 0;

  return length > 0 &&
         g_strstr_len (g_bytes_get_data (head, NULL), (gssize) length, member) != NULL;
}

/* Keeps whatever the entry at @entry_path has and its successor lacks. */
static gboolean
retire_entry (const char *entry_path, const FitLedgerSave *save, GError **error)
{
  gboolean is_continued =
      save->continued != NULL && fit_ledger_entry_has_stamp (entry_path, save->continued);
  g_autofree char *kept =
      name_after_now (is_continued ? SUPERSEDED_FOLDER : NULL, save->project, save->path);
  g_autoptr (FitLedgerEntry) entry = NULL;

  if (is_continued)
    return fit_change_set_get_size (save->superseded) == 0 ||
           write_entry (kept, save->path, save->continued, save->superseded, error);
  entry = fit_ledger_entry_load (entry_path, NULL);
  return (entry != NULL && fit_ledger_covers (save->changes, entry->changes)) ||
         g_rename (entry_path, kept) == 0 || fail_with_errno (error);
}

gboolean
fit_ledger_write (const FitLedgerSave *save, GError **error)
{
  g_autofree char *entry_path = fit_ledger_locate (save->project, save->path);

  if (g_file_test (entry_path, G_FILE_TEST_EXISTS) && !retire_entry (entry_path, save, error))
    return FALSE;
  if (fit_change_set_get_size (save->changes) > 0)
    return write_entry (entry_path, save->path, save->stamp, save->changes, error);
  return !g_file_test (entry_path, G_FILE_TEST_EXISTS) || g_unlink (entry_path) == 0 ||
         fail_with_errno (error);
}

GPtrArray *
fit_ledger_load_of_path (const char *path)
{
  g_autoptr (GPtrArray) paths = fit_ledger_list (NULL, path);
  GPtrArray *entries = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_ledger_entry_free);

  for (guint i = 0; i < paths->len; i++)
    {
      g_autoptr (FitLedgerEntry) entry = fit_ledger_entry_load (paths->pdata[i], NULL);
      const FitLedgerEntry *latest = entries->len > 0 ? entries->pdata[0] : NULL;

      if (entry != NULL && (latest == NULL || !fit_ledger_covers (latest->changes, entry->changes)))
        g_ptr_array_add (entries, g_steal_pointer (&entry));
    }
  return entries;
}
