#include "model/fit-ledger.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/fit-atomic-file.h"
#include "base/fit-error.h"
#include "base/fit-file-identity.h"
#include "base/fit-i18n.h"
#include "base/fit-portal.h"
#include "model/fit-change-set-json.h"

/* An entry is "<project>-<path>.json", and an earlier one "<project>-<path>-<time>.json". */
#define HASH_LENGTH 16
#define STEM_LENGTH (2 * HASH_LENGTH + 1)
#define SUFFIX ".json"
#define MAX_EARLIER_ENTRIES 24
#define LOCK_ATTEMPTS 500
#define LOCK_PAUSE_US 10000
#define HEAD_SIZE 8192

typedef struct
{
  char *path;
  gint64 modified_ns;
} Listed;

static char *
get_folder (void)
{
  return g_build_filename (g_get_user_state_dir (), "fitout", "ledger", NULL);
}

static char *
make_stem (const char *project, const char *path)
{
  g_autofree char *path_hash = fit_file_identify (path);
  g_autofree char *project_hash =
      g_compute_checksum_for_string (G_CHECKSUM_SHA256, project != NULL ? project : "", -1);

  return g_strdup_printf ("%.*s-%.*s", HASH_LENGTH, project_hash, HASH_LENGTH, path_hash);
}

char *
fit_ledger_locate (const char *project, const char *path)
{
  g_autofree char *folder = get_folder ();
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

GPtrArray *
fit_ledger_list (const char *project, const char *path)
{
  g_autofree char *folder = get_folder ();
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
    self->changes = fit_change_set_from_json_with (bytes, names, texts, &cause);
  self->path = g_strdup (entry_path);
  self->source = texts[0];
  self->stamp = texts[1];
  self->saved = texts[2] != NULL ? g_date_time_new_from_iso8601 (texts[2], NULL) : NULL;
  g_free (texts[2]);
  if (self->source != NULL && self->stamp != NULL && self->saved != NULL)
    return g_steal_pointer (&self);
  fit_fail (error, FIT_ERROR_FORMAT, _ ("Earlier changes were noted in %s, but cannot be read. %s"),
            shown,
            cause != NULL ? cause->message
                          : _ ("The file is not a change set of Fitout’s, or it is damaged."));
  return NULL;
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

int
fit_ledger_lock (gboolean creates)
{
  g_autofree char *folder = get_folder ();
  int lock;

  if (creates && g_mkdir_with_parents (folder, 0700) != 0)
    return -1;
  lock = open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  for (int i = 0; lock >= 0 && i < LOCK_ATTEMPTS; i++)
    {
      if (flock (lock, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
        break;
      g_usleep (LOCK_PAUSE_US);
    }
  return lock;
}

void
fit_ledger_unlock (int lock)
{
  if (lock >= 0)
    close (lock);
}

static gboolean
fail_with_errno (GError **error)
{
  return fit_fail (error, FIT_ERROR_WRITE, "%s", fit_describe_errno (errno));
}

static gboolean
keep_as_earlier (const char *path, const char *entry_path, GError **error)
{
  g_autofree char *prefix =
      g_strdup_printf ("%.*s-", (int) (strlen (entry_path) - strlen (SUFFIX)), entry_path);
  g_autofree char *earlier =
      g_strdup_printf ("%s%016" G_GINT64_MODIFIER "x" SUFFIX, prefix, g_get_real_time ());
  g_autoptr (GPtrArray) entries = NULL;
  guint n_earlier = 0;

  if (g_rename (entry_path, earlier) != 0)
    return fail_with_errno (error);
  entries = fit_ledger_list (NULL, path);
  for (guint i = 0; i < entries->len; i++)
    if (g_str_has_prefix (entries->pdata[i], prefix) && ++n_earlier > MAX_EARLIER_ENTRIES)
      g_unlink (entries->pdata[i]);
  return TRUE;
}

static GBytes *
make_json (const char *path, const FitFileStamp *stamp, const FitChangeSet *changes)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();
  g_autofree char *saved = g_date_time_format_iso8601 (now);
  g_autofree char *stamp_text = fit_ledger_format_stamp (stamp);
  g_autofree char *host_path = fit_portal_dup_host_path (path);
  FitJsonWriter json = fit_change_set_begin_json (host_path != NULL ? host_path : path);

  fit_json_add_string (&json, "saved", saved);
  fit_json_add_string (&json, "stamp", stamp_text);
  return fit_change_set_end_json (changes, &json);
}

/* The stamp stands before the changes, of which there may be very many. */
static gboolean
starts_with_stamp (const char *entry_path, const char *stamp)
{
  g_autofree char *member = g_strdup_printf ("\"stamp\": \"%s\",", stamp);
  char head[HEAD_SIZE];
  int file = open (entry_path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  gssize length;

  if (file < 0)
    return FALSE;
  length = read (file, head, sizeof head);
  close (file);
  return length > 0 && g_strstr_len (head, length, member) != NULL;
}

static gboolean
has_stamp (const char *entry_path, const char *stamp)
{
  g_autoptr (FitLedgerEntry) entry = NULL;

  if (stamp == NULL || starts_with_stamp (entry_path, stamp))
    return stamp != NULL;
  entry = fit_ledger_entry_load (entry_path, NULL);

  return entry != NULL && g_str_equal (entry->stamp, stamp);
}

gboolean
fit_ledger_write (const char *project, const char *path, const FitFileStamp *stamp,
                  const FitChangeSet *changes, const char *continued, GError **error)
{
  g_autofree char *folder = get_folder ();
  g_autofree char *entry_path = fit_ledger_locate (project, path);
  g_autoptr (GBytes) json = NULL;

  if (g_file_test (entry_path, G_FILE_TEST_EXISTS) && !has_stamp (entry_path, continued) &&
      !keep_as_earlier (path, entry_path, error))
    return FALSE;
  if (fit_change_set_get_size (changes) == 0)
    return !g_file_test (entry_path, G_FILE_TEST_EXISTS) || g_unlink (entry_path) == 0 ||
           fail_with_errno (error);
  if (g_mkdir_with_parents (folder, 0700) != 0)
    return fail_with_errno (error);
  json = make_json (path, stamp, changes);
  return fit_atomic_file_write (entry_path, g_bytes_get_data (json, NULL), g_bytes_get_size (json),
                                error);
}
