#include "base/fit-zip.h"

#include <archive.h>
#include <archive_entry.h>
#include <locale.h>
#include <string.h>

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-limits.h"
#include "base/fit-memory.h"
#include "base/fit-progress.h"

#define CHUNK FIT_MEBIBYTE

typedef struct archive_entry Entry;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Entry, archive_entry_free)

/* libarchive converts names to the thread's character set, and loses those that do not fit. */
typedef struct
{
  locale_t own;
  locale_t previous;
} Locale;

typedef struct
{
  Locale locale;
  struct archive *archive;
  Entry *entry; /* NULL at the end */
} Reader;

typedef struct
{
  Locale locale;
  struct archive *archive;
  const FitSink *sink;
  GError *error;
} Writer;

static Locale
enter_locale (const char *name)
{
  locale_t own = newlocale (LC_CTYPE_MASK, name, NULL);

  return (Locale){ own, uselocale (own) };
}

static void
leave_locale (const Locale *locale)
{
  if (locale->own == NULL)
    return;
  uselocale (locale->previous);
  freelocale (locale->own);
}

static void
reader_clear (Reader *reader)
{
  archive_read_free (reader->archive);
  leave_locale (&reader->locale);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Reader, reader_clear)

static gboolean
fail_damaged (GError **error)
{
  return fit_fail (error, FIT_ERROR_FORMAT, "%s",
                   _ ("The zip archive is damaged or cut short. Copy or download it again."));
}

static void
reader_init (Reader *reader)
{
  reader->locale = enter_locale ("C.UTF-8");
  reader->archive = archive_read_new ();
  /* Only the central directory has every member's size before it is unpacked. */
  archive_read_support_format_zip_seekable (reader->archive);
  /* An option with a NULL value is off: macOS's extra members are to stay members. */
  archive_read_set_format_option (reader->archive, "zip", "mac-ext", NULL);
}

static gboolean
reader_open (Reader *reader, GBytes *bytes, GError **error)
{
  gsize size;
  const void *data = g_bytes_get_data (bytes, &size);

  reader_init (reader);
  return archive_read_open_memory (reader->archive, data, size) == ARCHIVE_OK ||
         fail_damaged (error);
}

static gboolean
reader_next (Reader *reader, GError **error)
{
  int status = archive_read_next_header (reader->archive, &reader->entry);

  if (status == ARCHIVE_EOF)
    reader->entry = NULL;
  else if (status < ARCHIVE_WARN)
    return fail_damaged (error);
  else if (archive_entry_is_encrypted (reader->entry))
    return fit_fail (error, FIT_ERROR_FORMAT, "%s",
                     _ ("The zip archive is protected by a password. Unpack it first."));
  return TRUE;
}

static void
member_free (gpointer data)
{
  FitZipMember *member = data;

  g_bytes_unref (member->head);
  g_free (member->name);
  g_free (member);
}

static gboolean
check_limits (guint n_members, guint64 unpacked, guint64 packed, GError **error)
{
  if (n_members > FIT_MAX_ZIP_MEMBERS)
    return fit_fail (error, FIT_ERROR_LIMIT,
                     _ ("The zip archive has more members than the limit of %d. Unpack the file "
                        "that you need first."),
                     FIT_MAX_ZIP_MEMBERS);
  if (unpacked > FIT_MAX_UNPACKED_BYTES)
    return fit_fail (error, FIT_ERROR_LIMIT,
                     _ ("The zip archive unpacks to more than the limit of %d GiB."),
                     (int) (FIT_MAX_UNPACKED_BYTES / FIT_MEBIBYTE / 1024));
  if (unpacked > FIT_ZIP_RATIO_EXEMPT_BYTES && unpacked / packed >= FIT_MAX_ZIP_RATIO)
    return fit_fail (error, FIT_ERROR_LIMIT,
                     _ ("The zip archive unpacks to more than %d times its size, which is the "
                        "limit. If you trust it, unpack it first."),
                     FIT_MAX_ZIP_RATIO);
  return TRUE;
}

static char *
dup_name (Reader *reader)
{
  const char *name = archive_entry_pathname (reader->entry);

  return g_utf8_make_valid (name != NULL ? name : "", -1);
}

static FitZipMember *
read_member (Reader *reader, guint index)
{
  FitZipMember *member = g_new (FitZipMember, 1);
  char head[FIT_ZIP_HEAD_SIZE];
  gssize length = archive_read_data (reader->archive, head, sizeof head);

  member->index = index;
  member->name = dup_name (reader);
  member->size = archive_entry_size (reader->entry);
  member->head = g_bytes_new (head, MAX (length, 0));
  return member;
}

/* Holds the directory to the limits. @members may be NULL. */
static gboolean
survey (GBytes *archive, GPtrArray *members, guint64 *unpacked, GError **error)
{
  g_auto (Reader) reader = { 0 };

  if (!reader_open (&reader, archive, error))
    return FALSE;
  for (guint index = 0; reader_next (&reader, error); index++)
    {
      if (reader.entry == NULL)
        return TRUE;
      *unpacked += MIN ((guint64) archive_entry_size (reader.entry), FIT_MAX_UNPACKED_BYTES + 1);
      if (!check_limits (index + 1, *unpacked, g_bytes_get_size (archive), error))
        break;
      if (members != NULL && archive_entry_filetype (reader.entry) == AE_IFREG)
        g_ptr_array_add (members, read_member (&reader, index));
    }
  return FALSE;
}

GPtrArray *
fit_zip_list (GBytes *archive, GError **error)
{
  g_autoptr (GPtrArray) members = g_ptr_array_new_with_free_func (member_free);
  guint64 unpacked = 0;

  return survey (archive, members, &unpacked, error) ? g_steal_pointer (&members) : NULL;
}

gboolean
fit_zip_file_lacks (const char *path, const char *const *endings)
{
  g_auto (Reader) reader = { 0 };

  reader_init (&reader);
  if (!g_file_test (path, G_FILE_TEST_IS_REGULAR) ||
      archive_read_open_filename (reader.archive, path, FIT_ZIP_HEAD_SIZE) != ARCHIVE_OK)
    return FALSE;
  while (reader_next (&reader, NULL))
    {
      g_autofree char *name = reader.entry != NULL ? dup_name (&reader) : NULL;
      g_autofree char *lower = name != NULL ? g_ascii_strdown (name, -1) : NULL;

      if (lower == NULL)
        return TRUE;
      for (const char *const *ending = endings; *ending != NULL; ending++)
        if (g_str_has_suffix (lower, *ending))
          return FALSE;
    }
  return FALSE;
}

/* Sends on exactly as many bytes as the directory declares, or fails. */
static gboolean
unpack (gpointer source, const FitSink *sink, GError **error)
{
  Reader *reader = source;
  guint64 left = archive_entry_size (reader->entry);
  gsize capacity = MIN (left + 1, CHUNK);
  g_autofree char *chunk = g_malloc (capacity);

  for (;;)
    {
      gssize length = archive_read_data (reader->archive, chunk, capacity);

      if (length == 0 && left == 0)
        return TRUE;
      if (length <= 0 || (guint64) length > left)
        return fail_damaged (error);
      left -= length;
      if (!fit_sink_write (sink, chunk, length, error))
        return FALSE;
    }
}

typedef struct
{
  char *data;
  guint64 length;
  guint64 size;
  GCancellable *cancellable;
} Extraction;

static gboolean
collect (gpointer target, const void *data, gsize length, GError **error)
{
  Extraction *extraction = target;

  memcpy (extraction->data + extraction->length, data, length);
  extraction->length += length;
  return fit_progress_report (extraction->cancellable, extraction->length, extraction->size, error);
}

gboolean
fit_zip_send (GBytes *archive, const FitZipMember *member, const FitSink *sink, GError **error)
{
  g_auto (Reader) reader = { 0 };

  if (!reader_open (&reader, archive, error))
    return FALSE;
  for (guint index = 0; index <= member->index; index++)
    if (!reader_next (&reader, error))
      return FALSE;
  return unpack (&reader, sink, error);
}

GBytes *
fit_zip_extract (GBytes *archive, const FitZipMember *member, GCancellable *cancellable,
                 GError **error)
{
  g_autofree char *data = fit_memory_allocate (member->size, error);
  Extraction extraction = { data, 0, member->size, cancellable };

  if (data == NULL || !fit_zip_send (archive, member, &(FitSink){ collect, &extraction }, error))
    return NULL;
  return g_bytes_new_take (g_steal_pointer (&data), member->size);
}

static void
file_free (gpointer data)
{
  FitZipFile *file = data;

  g_bytes_unref (file->contents);
  g_free (file->name);
  g_free (file);
}

GPtrArray *
fit_zip_files_new (void)
{
  return g_ptr_array_new_with_free_func (file_free);
}

void
fit_zip_files_add (GPtrArray *files, char *name, GBytes *contents)
{
  FitZipFile *file = g_new (FitZipFile, 1);

  file->name = name;
  file->contents = g_bytes_ref (contents);
  g_ptr_array_add (files, file);
}

GPtrArray *
fit_zip_extract_all (GBytes *archive, GCancellable *cancellable, GError **error)
{
  g_auto (Reader) reader = { 0 };
  g_autoptr (GPtrArray) files = fit_zip_files_new ();
  g_autoptr (GBytes) all = NULL;
  Extraction extraction = { .cancellable = cancellable };

  if (!survey (archive, NULL, &extraction.size, error))
    return NULL;
  extraction.data = fit_memory_allocate (extraction.size + 1, error);
  if (extraction.data == NULL)
    return NULL;
  all = g_bytes_new_take (extraction.data, extraction.size + 1);
  if (!reader_open (&reader, archive, error))
    return NULL;
  while (reader_next (&reader, error))
    {
      guint64 start = extraction.length;
      g_autoptr (GBytes) contents = NULL;

      if (reader.entry == NULL)
        return g_steal_pointer (&files);
      if (archive_entry_filetype (reader.entry) != AE_IFREG)
        continue;
      if (!unpack (&reader, &(FitSink){ collect, &extraction }, error))
        break;
      contents = g_bytes_new_from_bytes (all, start, extraction.length - start);
      fit_zip_files_add (files, dup_name (&reader), contents);
    }
  return NULL;
}

static la_ssize_t
send_to_sink (struct archive *archive, void *user_data, const void *data, size_t length)
{
  Writer *writer = user_data;

  /* A failure is for writer_check(): told of it, libarchive would leak its compressor. */
  if (writer->sink != NULL && writer->error == NULL)
    fit_sink_write (writer->sink, data, length, &writer->error);
  return (la_ssize_t) length;
}

static void
writer_clear (Writer *writer)
{
  writer->sink = NULL;
  archive_write_free (writer->archive);
  g_clear_error (&writer->error);
  leave_locale (&writer->locale);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Writer, writer_clear)

static gboolean
writer_check (Writer *writer, gint64 status, GError **error)
{
  if (writer->error != NULL)
    {
      g_propagate_error (error, g_error_copy (writer->error));
      return FALSE;
    }
  return status >= ARCHIVE_WARN ||
         fit_fail (error, FIT_ERROR_WRITE, "%s", _ ("The zip archive could not be written."));
}

static gboolean
writer_open (Writer *writer, const FitSink *sink, GError **error)
{
  writer->sink = sink;
  writer->archive = archive_write_new ();
  archive_write_set_format_zip (writer->archive);
  archive_write_set_bytes_in_last_block (writer->archive, 1);
  return writer_check (
      writer, archive_write_open (writer->archive, writer, NULL, send_to_sink, NULL), error);
}

static gboolean
pack (gpointer target, const void *data, gsize length, GError **error)
{
  Writer *writer = target;

  for (gsize done = 0; done < length; done += CHUNK)
    {
      gsize part = MIN (length - done, CHUNK);
      gssize n_packed = archive_write_data (writer->archive, (const char *) data + done, part);

      if (!writer_check (writer, n_packed == (gssize) part ? ARCHIVE_OK : ARCHIVE_FATAL, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
writer_add (Writer *writer, Entry *entry, FitProducer produce, gpointer source, GError **error)
{
  return writer_check (writer, archive_write_header (writer->archive, entry), error) &&
         (produce == NULL || archive_entry_filetype (entry) != AE_IFREG ||
          produce (source, &(FitSink){ pack, writer }, error));
}

/* Whether some name is in a code page, as Windows writes them. */
static gboolean
has_legacy_names (GBytes *archive)
{
  g_auto (Reader) reader = { 0 };

  if (!reader_open (&reader, archive, NULL))
    return FALSE;
  while (reader_next (&reader, NULL) && reader.entry != NULL)
    {
      const char *name = archive_entry_pathname (reader.entry);

      if (name != NULL && !g_utf8_validate (name, -1, NULL))
        return TRUE;
    }
  return FALSE;
}

static gboolean
copy_member (Reader *reader, Writer *writer, gboolean legacy, FitProducer produce, gpointer source,
             GError **error)
{
  /* Outside a UTF-8 locale, libarchive writes a name's bytes without marking them as UTF-8. */
  Locale locale = enter_locale (legacy ? "C" : "C.UTF-8");
  gboolean copied = writer_add (writer, reader->entry, produce, source, error);

  leave_locale (&locale);
  return copied;
}

gboolean
fit_zip_rewrite (GBytes *archive, guint index, guint64 size, FitProducer produce, gpointer source,
                 const FitSink *sink, GError **error)
{
  gboolean legacy = has_legacy_names (archive);
  g_auto (Reader) reader = { 0 };
  g_auto (Writer) writer = { 0 };

  if (!reader_open (&reader, archive, error) || !writer_open (&writer, sink, error))
    return FALSE;
  for (guint at = 0; reader_next (&reader, error); at++)
    {
      if (reader.entry == NULL)
        return writer_check (&writer, archive_write_close (writer.archive), error);
      if (at == index)
        {
          archive_entry_set_size (reader.entry, (gint64) size);
          archive_entry_set_mtime (reader.entry, time (NULL), 0);
        }
      if (!copy_member (&reader, &writer, legacy, at == index ? produce : unpack,
                        at == index ? source : &reader, error))
        break;
    }
  return FALSE;
}

/* A folder, if @produce is NULL. */
static gboolean
writer_add_new (Writer *writer, const char *name, guint64 size, FitProducer produce,
                gpointer source, GError **error)
{
  g_autoptr (Entry) entry = archive_entry_new ();

  archive_entry_copy_pathname (entry, name);
  archive_entry_set_mode (entry, produce != NULL ? AE_IFREG | 0644 : AE_IFDIR | 0755);
  archive_entry_set_size (entry, (gint64) size);
  archive_entry_set_mtime (entry, time (NULL), 0);
  return writer_add (writer, entry, produce, source, error);
}

gboolean
fit_zip_write (const char *name, guint64 size, FitProducer produce, gpointer source,
               const FitSink *sink, GError **error)
{
  g_auto (Writer) writer = { .locale = enter_locale ("C.UTF-8") };

  return writer_open (&writer, sink, error) &&
         writer_add_new (&writer, name, size, produce, source, error) &&
         writer_check (&writer, archive_write_close (writer.archive), error);
}

static gboolean
produce_bytes (gpointer source, const FitSink *sink, GError **error)
{
  return fit_sink_write (sink, g_bytes_get_data (source, NULL), g_bytes_get_size (source), error);
}

/* Gives each folder in the path @name its entry, unless it is among @written. */
static gboolean
writer_add_folders (Writer *writer, const char *name, GHashTable *written, guint n_allowed,
                    GError **error)
{
  for (const char *slash = strchr (name, '/');
       slash != NULL && g_hash_table_size (written) < n_allowed; slash = strchr (slash + 1, '/'))
    {
      char *folder = g_strndup (name, slash + 1 - name);

      if (g_hash_table_add (written, folder) &&
          !writer_add_new (writer, folder, 0, NULL, NULL, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
fit_zip_write_all (const GPtrArray *files, const FitSink *sink, GCancellable *cancellable,
                   GError **error)
{
  g_auto (Writer) writer = { .locale = enter_locale ("C.UTF-8") };
  g_autoptr (GHashTable) folders = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  guint room = FIT_MAX_ZIP_MEMBERS - MIN (files->len, FIT_MAX_ZIP_MEMBERS);

  if (!writer_open (&writer, sink, error))
    return FALSE;
  for (guint i = 0; i < files->len; i++)
    {
      const FitZipFile *file = files->pdata[i];

      if (!fit_progress_report (cancellable, i, files->len, error) ||
          !writer_add_folders (&writer, file->name, folders, room, error) ||
          !writer_add_new (&writer, file->name, g_bytes_get_size (file->contents), produce_bytes,
                           file->contents, error))
        return FALSE;
    }
  return writer_check (&writer, archive_write_close (writer.archive), error);
}
