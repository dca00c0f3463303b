#include "model/changes/fit-journal.h"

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
#include "base/fit-job.h"
#include "base/fit-path.h"
#include "model/changes/fit-change-set-json.h"
#include "model/changes/fit-document-file.h"

#define DELAY_MS 200
#define PREFIX_LENGTH 32
#define JOURNAL_SUFFIX ".json"
#define LOCK_SUFFIX ".lock"
#define WAITING_MARK "-waiting"

typedef struct
{
  char *path;
  GBytes *json;
} Writing;

/* A journal is "<model>-<time>-<random>.json". While its program runs, that holds a lock on the
 * file of the same name with ".lock"; the system drops it however the program ends.
 * Edits that wait are in "<model>-waiting-<time>-<random>.json", which is never locked. */
struct _FitJournal
{
  GObject parent_instance;

  const FitJournalKind *kind;
  FitDocument *document;
  GObject *source;
  char *stem; /* the path without a suffix; NULL while there is no file */
  int lock;
  guint timeout;
  FitJob *writing;
  gboolean is_unwritten; /* the last write failed */
  GPtrArray *recovered;  /* stems */
  gboolean is_discarded;
  gboolean has_failed;
};

static guint failed_signal;

G_DEFINE_FINAL_TYPE (FitJournal, fit_journal, G_TYPE_OBJECT)

static char *
get_prefix (FitJournal *self)
{
  const char *path = fit_document_get_path (self->document);
  g_autofree char *hash = path != NULL ? fit_file_identity_dup (path)
                                       : g_compute_checksum_for_string (G_CHECKSUM_SHA256, "", -1);

  return g_strndup (hash, PREFIX_LENGTH);
}

/* Makes the folder too. NULL, with errno, if it cannot. */
static char *
make_stem (FitJournal *self, const char *mark)
{
  g_autofree char *folder = fit_path_in_state_folder (self->kind->folder, NULL);
  g_autofree char *prefix = get_prefix (self);

  if (g_mkdir_with_parents (folder, 0700) != 0)
    return NULL;
  return g_strdup_printf ("%s/%s%s-%016" G_GINT64_MODIFIER "x-%08x", folder, prefix, mark,
                          g_get_real_time (), g_random_int ());
}

static gboolean
is_waiting (const char *stem)
{
  return strstr (strrchr (stem, '/'), WAITING_MARK) != NULL;
}

static int
take_lock (const char *stem)
{
  g_autofree char *path = g_strconcat (stem, LOCK_SUFFIX, NULL);
  int fd = open (path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);

  if (fd >= 0 && flock (fd, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    {
      close (fd);
      errno = EWOULDBLOCK;
      return -1;
    }
  return fd;
}

static void
remove_files (const char *stem)
{
  g_autofree char *journal = g_strconcat (stem, JOURNAL_SUFFIX, NULL);
  g_autofree char *lock = g_strconcat (stem, LOCK_SUFFIX, NULL);

  g_unlink (journal);
  g_unlink (lock);
}

static void
report_failure (FitJournal *self, const GError *error)
{
  g_autofree char *message = self->kind->explain_unwritable (error->message);

  if (!self->has_failed)
    g_signal_emit (self, failed_signal, 0, message);
  self->has_failed = TRUE;
}

static void
writing_free (gpointer data)
{
  Writing *writing = data;

  g_bytes_unref (writing->json);
  g_free (writing->path);
  g_free (writing);
}

static void
on_written (gpointer journal, gpointer data, const GError *error)
{
  FIT_JOURNAL (journal)->is_unwritten = error != NULL;
  if (error != NULL)
    report_failure (journal, error);
}

static gboolean
write_in_thread (gpointer data, GCancellable *cancellable, GError **error)
{
  Writing *writing = data;

  return fit_atomic_file_write (writing->path, g_bytes_get_data (writing->json, NULL),
                                g_bytes_get_size (writing->json), error);
}

static void
let_go (FitJournal *self, gboolean removes_file)
{
  fit_job_finish (&self->writing);
  if (self->stem == NULL)
    return;
  if (removes_file)
    remove_files (self->stem);
  close (self->lock);
  g_clear_pointer (&self->stem, g_free);
}

static gboolean
start_writing (FitJournal *self, GBytes *json, GError **error)
{
  static const FitJobSteps steps = { write_in_thread, on_written, writing_free };
  Writing writing;

  if (self->stem == NULL)
    {
      g_autofree char *stem = make_stem (self, "");

      self->lock = stem != NULL ? take_lock (stem) : -1;
      if (self->lock < 0)
        return fit_fail (error, FIT_ERROR_WRITE, "%s", fit_error_describe_errno (errno));
      self->stem = g_steal_pointer (&stem);
    }
  writing = (Writing){ g_strconcat (self->stem, JOURNAL_SUFFIX, NULL), g_bytes_ref (json) };
  fit_job_run (&self->writing, &steps, self, g_memdup2 (&writing, sizeof writing));
  return TRUE;
}

static gboolean
start_update (FitJournal *self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) json = self->is_discarded ? NULL : self->kind->describe (self->source);

  g_clear_handle_id (&self->timeout, g_source_remove);
  fit_job_finish (&self->writing);
  if (json == NULL)
    let_go (self, TRUE);
  else if (!start_writing (self, json, &error))
    report_failure (self, error);
  return error == NULL;
}

/* Returns whether the journal now says what its source does. */
static gboolean
bring_up_to_date (FitJournal *self)
{
  gboolean has_started = start_update (self);

  self->is_unwritten = FALSE;
  fit_job_finish (&self->writing);
  return has_started && !self->is_unwritten;
}

void
fit_journal_flush (FitJournal *self)
{
  if (self->timeout != 0)
    start_update (self);
  fit_job_finish (&self->writing);
}

static gboolean
on_timeout (gpointer user_data)
{
  FitJournal *self = user_data;

  if (self->writing != NULL)
    return G_SOURCE_CONTINUE;
  self->timeout = 0;
  start_update (self);
  return G_SOURCE_REMOVE;
}

void
fit_journal_schedule (FitJournal *self)
{
  if (self->timeout == 0)
    self->timeout = g_timeout_add (DELAY_MS, on_timeout, self);
}

/* The document may have another path now, and so another journal. What the save does not hold is in
 * that before the old one goes. */
static void
on_saved (FitJournal *self)
{
  g_autofree char *stem = NULL;
  int lock = self->lock;

  fit_job_finish (&self->writing);
  stem = g_steal_pointer (&self->stem);
  bring_up_to_date (self);
  if (stem == NULL)
    return;
  remove_files (stem);
  close (lock);
}

static void
warn_of_ledger (FitJournal *self)
{
  g_autofree char *warning = fit_document_take_ledger_warning (self->document);

  if (warning != NULL)
    g_signal_emit (self, failed_signal, 0, warning);
}

static void
fit_journal_dispose (GObject *object)
{
  FitJournal *self = FIT_JOURNAL (object);

  fit_journal_flush (self);
  let_go (self, FALSE);
  g_clear_object (&self->source);
  g_clear_object (&self->document);
  g_clear_pointer (&self->recovered, g_ptr_array_unref);

  G_OBJECT_CLASS (fit_journal_parent_class)->dispose (object);
}

static void
fit_journal_class_init (FitJournalClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = fit_journal_dispose;
  failed_signal = g_signal_new ("failed", FIT_TYPE_JOURNAL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
fit_journal_init (FitJournal *self)
{
  self->recovered = g_ptr_array_new_with_free_func (g_free);
}

FitJournal *
fit_journal_new_of_kind (const FitJournalKind *kind, FitDocument *document, GObject *source)
{
  FitJournal *self = g_object_new (FIT_TYPE_JOURNAL, NULL);

  self->kind = kind;
  self->document = g_object_ref (document);
  self->source = g_object_ref (source);
  g_signal_connect_object (document, "saved", G_CALLBACK (on_saved), self, G_CONNECT_SWAPPED);
  return self;
}

static GBytes *
describe_edits (GObject *source)
{
  const FitChangeSet *changes = fit_document_get_unsaved_changes (FIT_DOCUMENT (source));

  if (fit_change_set_get_size (changes) == 0)
    return NULL;
  return fit_change_set_to_json (changes, fit_document_get_path (FIT_DOCUMENT (source)));
}

static gboolean
read_edits (const char *path, gpointer recovered, GError **error)
{
  g_autoptr (FitChangeSet) changes = fit_change_set_load (path, error);

  if (changes != NULL)
    fit_change_set_put_all (recovered, changes);
  return changes != NULL;
}

static char *
explain_unwritable (const char *cause)
{
  return g_strdup_printf (_ ("Unsaved edits cannot be kept safe from a crash, so save often. %s"),
                          cause);
}

static char *
explain_unreadable (const char *path, const char *cause)
{
  return g_strdup_printf (_ ("Unsaved edits were left in %s, but cannot be read. %s"), path, cause);
}

FitJournal *
fit_journal_new (FitDocument *document)
{
  static const FitJournalKind edits = { "journal", describe_edits, read_edits, explain_unwritable,
                                        explain_unreadable };
  FitJournal *self = fit_journal_new_of_kind (&edits, document, G_OBJECT (document));

  g_signal_connect_object (document, "changed", G_CALLBACK (fit_journal_schedule), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "saved", G_CALLBACK (warn_of_ledger), self, G_CONNECT_SWAPPED);
  if (fit_document_is_modified (document))
    fit_journal_schedule (self);
  return self;
}

static int
compare_stems (gconstpointer a, gconstpointer b)
{
  const char *first = *(char *const *) a;
  const char *second = *(char *const *) b;

  if (is_waiting (first) != is_waiting (second))
    return is_waiting (first) ? -1 : 1;
  return strcmp (first, second);
}

/* Oldest first. What waits is older than any edit that was made beside it. */
static GPtrArray *
find_abandoned (FitJournal *self)
{
  g_autofree char *folder = fit_path_in_state_folder (self->kind->folder, NULL);
  g_autofree char *prefix = get_prefix (self);
  g_autoptr (GDir) entries = g_dir_open (folder, 0, NULL);
  GPtrArray *stems = g_ptr_array_new_with_free_func (g_free);
  const char *name;

  while (entries != NULL && (name = g_dir_read_name (entries)) != NULL)
    {
      g_autofree char *stem = NULL;
      int lock;

      if (!g_str_has_prefix (name, prefix) || !g_str_has_suffix (name, JOURNAL_SUFFIX))
        continue;
      stem = g_strdup_printf ("%s/%.*s", folder, (int) (strlen (name) - strlen (JOURNAL_SUFFIX)),
                              name);
      lock = is_waiting (stem) ? -1 : take_lock (stem);
      if (is_waiting (stem) || lock >= 0 || errno != EWOULDBLOCK)
        g_ptr_array_add (stems, g_steal_pointer (&stem));
      if (lock >= 0)
        close (lock);
    }
  g_ptr_array_sort (stems, compare_stems);
  return stems;
}

void
fit_journal_read_abandoned (FitJournal *self, gpointer recovered, GError **error)
{
  g_autoptr (GPtrArray) stems = find_abandoned (self);
  g_autofree char *failure = NULL;

  g_ptr_array_set_size (self->recovered, 0);
  for (guint i = 0; i < stems->len; i++)
    {
      g_autofree char *path = g_strconcat (stems->pdata[i], JOURNAL_SUFFIX, NULL);
      g_autofree char *shown = g_filename_display_name (path);
      g_autoptr (GError) cause = NULL;

      if (self->kind->read (path, recovered, &cause))
        g_ptr_array_add (self->recovered, g_strdup (stems->pdata[i]));
      else if (failure == NULL)
        failure = self->kind->explain_unreadable (shown, cause->message);
    }
  if (failure != NULL)
    fit_fail (error, FIT_ERROR_FORMAT, "%s", failure);
}

FitChangeSet *
fit_journal_recover (FitJournal *self, gboolean *has_crashed, GError **error)
{
  g_autoptr (FitChangeSet) all = fit_change_set_new ();
  g_autoptr (GError) failure = NULL;

  fit_journal_read_abandoned (self, all, &failure);
  *has_crashed = FALSE;
  for (guint i = 0; i < self->recovered->len; i++)
    *has_crashed |= !is_waiting (self->recovered->pdata[i]);
  if (fit_change_set_get_size (all) > 0)
    return g_steal_pointer (&all);
  if (failure != NULL)
    g_propagate_error (error, g_steal_pointer (&failure));
  return NULL;
}

void
fit_journal_forget_recovered (FitJournal *self)
{
  /* The old journals go only once what was taken from them is in the new one. */
  if (!bring_up_to_date (self))
    return;
  for (guint i = 0; i < self->recovered->len; i++)
    remove_files (self->recovered->pdata[i]);
  g_ptr_array_set_size (self->recovered, 0);
}

static char *
write_waiting (FitJournal *self, const FitChangeSet *changes, GError **error)
{
  g_autoptr (GBytes) json =
      fit_change_set_to_json (changes, fit_document_get_path (self->document));
  g_autofree char *stem = make_stem (self, WAITING_MARK);
  g_autofree char *path = stem != NULL ? g_strconcat (stem, JOURNAL_SUFFIX, NULL) : NULL;

  if (stem == NULL)
    fit_fail (error, FIT_ERROR_WRITE, "%s", fit_error_describe_errno (errno));
  else if (fit_atomic_file_write (path, g_bytes_get_data (json, NULL), g_bytes_get_size (json),
                                  error))
    return g_steal_pointer (&stem);
  return NULL;
}

gboolean
fit_journal_keep_waiting (FitJournal *self, const FitChangeSet *changes)
{
  g_autofree char *prefix = get_prefix (self);
  g_autoptr (GError) error = NULL;
  char *stem = NULL;
  gboolean is_up_to_date = bring_up_to_date (self);

  /* No later document would be known for one without a file. */
  if (fit_change_set_get_size (changes) > 0 && fit_document_get_path (self->document) != NULL)
    stem = write_waiting (self, changes, &error);
  if (error != NULL)
    {
      report_failure (self, error);
      return FALSE;
    }
  /* Those of the path before a Save As go on waiting there too. */
  for (guint i = self->recovered->len; is_up_to_date && i > 0; i--)
    if (g_str_has_prefix (strrchr (self->recovered->pdata[i - 1], '/') + 1, prefix))
      {
        remove_files (self->recovered->pdata[i - 1]);
        g_ptr_array_remove_index (self->recovered, i - 1);
      }
  if (stem != NULL)
    g_ptr_array_add (self->recovered, stem);
  return is_up_to_date;
}

void
fit_journal_discard (FitJournal *self)
{
  self->is_discarded = TRUE;
  bring_up_to_date (self);
}
