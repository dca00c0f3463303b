#include "step/fit-step-file.h"

#include <string.h>

#include "base/fit-charset.h"
#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-memory.h"
#include "step/fit-step-record.h"
#include "step/fit-step-string.h"

#define HEAD_SIZE 65536

gboolean
fit_step_file_recognise (GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);
  const char *charset = fit_charset_detect_wide (data, size);
  g_autofree char *head = NULL;
  gsize n_read;

  if (charset == NULL)
    return size > 0 && fit_step_index_recognise (data, size);

  head = fit_charset_convert (data, MIN (size, HEAD_SIZE), charset, &n_read, &size);
  return head != NULL && fit_step_index_recognise (head, size);
}

gboolean
fit_step_file_rule_out (GBytes *head)
{
  gsize size;
  const char *data = g_bytes_get_data (head, &size);

  return fit_charset_detect_wide (data, size) != NULL ? !fit_step_file_recognise (head)
                                                      : fit_step_index_rule_out (data, size);
}

static GBytes *
narrow (const char *data, gsize size, const char *charset, GError **error)
{
  gsize n_read = 0;
  gsize length;
  g_autofree char *text = NULL;

  if (!fit_memory_check (size, error))
    return NULL;
  text = fit_charset_convert (data, size, charset, &n_read, &length);
  if (text != NULL && n_read == size)
    return g_bytes_new_take (g_steal_pointer (&text), length);

  fit_fail (error, FIT_ERROR_FORMAT,
            _ ("The file is in UTF-16, but is damaged or cut short at byte %lu. Copy or export it "
               "again."),
            (gulong) n_read);
  return NULL;
}

/* That of the last line of data, which new records will follow; or else the first after it. */
static const char *
detect_line_end (const char *text, gsize length, gsize data_end)
{
  gsize at = data_end;

  while (at > 0 && text[at] != '\n' && text[at] != '\r')
    at--;
  if (at == 0)
    for (at = data_end; at < length && text[at] != '\n' && text[at] != '\r';)
      at++;

  if (at == length)
    return "\n";
  if (text[at] == '\n')
    return text[at - 1] == '\r' ? "\r\n" : "\n";
  return at + 1 < length && text[at + 1] == '\n' ? "\r\n" : "\r";
}

static void
file_clear (gpointer data)
{
  FitStepFile *self = data;

  g_clear_pointer (&self->dangling_ids, g_hash_table_unref);
  g_clear_pointer (&self->index, fit_step_index_free);
  g_clear_pointer (&self->bytes, g_bytes_unref);
}

static FitStepFile *
make_file (GBytes *bytes, FitFileLoader *loader, const char *encoding, GCancellable *cancellable,
           GError **error)
{
  FitStepScanPlan plan = fit_step_scan_plan (loader);
  g_autoptr (FitStepFile) self = g_atomic_rc_box_new0 (FitStepFile);
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  self->wide_charset = fit_charset_detect_wide (data, size);
  self->bytes = self->wide_charset != NULL ? narrow (data, size, self->wide_charset, error)
                                           : g_bytes_ref (bytes);
  if (self->bytes == NULL)
    return NULL;

  self->text = g_bytes_get_data (self->bytes, &self->length);
  self->index = fit_step_index_new (self->length > 0 ? self->text : "", self->length, &plan,
                                    cancellable, error);
  if (self->index == NULL)
    return NULL;

  self->line_end = detect_line_end (self->text, self->length, self->index->data_end);
  if (encoding == NULL)
    self->encoding = fit_encoding_guess (self->index->samples);
  else if (!fit_encoding_choose (encoding, self->index->samples, &self->encoding, error))
    return NULL;
  if (self->wide_charset != NULL)
    self->encoding.raw = NULL;
  return g_steal_pointer (&self);
}

FitStepFile *
fit_step_file_new (GBytes *bytes, const char *encoding, GCancellable *cancellable, GError **error)
{
  return make_file (bytes, NULL, encoding, cancellable, error);
}

gboolean
fit_step_file_can_load (FitFileLoader *loader)
{
  gsize size;
  const char *data = g_bytes_get_data (fit_file_loader_get_bytes (loader), &size);

  size = MIN (size, HEAD_SIZE);
  fit_file_loader_load (loader, 0, size);
  return fit_charset_detect_wide (data, size) == NULL &&
         fit_step_index_recognise_for_certain (data, size);
}

FitStepFile *
fit_step_file_load (FitFileLoader *loader, const char *encoding, GCancellable *cancellable,
                    GError **error)
{
  return make_file (fit_file_loader_get_bytes (loader), loader, encoding, cancellable, error);
}

FitStepFile *
fit_step_file_ref (FitStepFile *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
fit_step_file_unref (FitStepFile *self)
{
  g_atomic_rc_box_release_full (self, file_clear);
}

GHashTable *
fit_step_file_get_dangling_ids (FitStepFile *self)
{
  if (g_once_init_enter (&self->dangling_ids))
    g_once_init_leave (&self->dangling_ids,
                       fit_step_search_ids_from (self->text, self->length,
                                                 fit_step_index_get_first_free_id (self->index)));
  return self->dangling_ids;
}

const char *
fit_step_file_find_record_end (const FitStepFile *self, gsize offset)
{
  const char *start = self->text + offset;
  const char *end = self->text + self->length;
  guint64 id;
  const char *keyword = fit_step_syntax_read_record_start (start, end, &id);

  return fit_step_syntax_skip_statement (
      fit_step_syntax_skip_keyword (keyword != NULL ? keyword : start, end), end, NULL, NULL);
}

/* The first string in the argument at @index of the header's statement at @offset. */
static char *
dup_header_text (const FitStepFile *self, gsize offset, guint index)
{
  g_autoptr (FitStepRecord) statement = NULL;
  const FitStepValue *name;

  if (offset != 0)
    statement = fit_step_record_parse (self->text + offset,
                                       fit_step_file_find_record_end (self, offset), NULL);
  if (statement == NULL)
    return NULL;

  for (name = fit_step_value_get_item (&statement->arguments, index);
       fit_step_value_is (name, FIT_STEP_LIST);)
    name = fit_step_value_get_item (name, 0);
  if (!fit_step_value_is (name, FIT_STEP_STRING))
    return NULL;
  return g_strstrip (
      fit_step_string_decode (name->start + 1, name->end - name->start - 2, &self->encoding));
}

char *
fit_step_file_dup_schema_name (const FitStepFile *self)
{
  return dup_header_text (self, self->index->schema_offset, 0);
}

char *
fit_step_file_dup_time_stamp (const FitStepFile *self)
{
  return dup_header_text (self, self->index->name_offset, 1);
}

char *
fit_step_file_peek_schema_name (GBytes *head)
{
  gsize size;
  const char *data = g_bytes_get_data (head, &size);
  const char *end =
      size > 0 ? memmem (data, MIN (size, HEAD_SIZE), "ENDSEC", strlen ("ENDSEC")) : NULL;
  g_autoptr (GBytes) emptied = NULL;
  g_autoptr (FitStepFile) file = NULL;

  if (end == NULL)
    return NULL;
  emptied = g_string_free_to_bytes (g_string_append (g_string_new_len (data, end - data),
                                                     "ENDSEC;DATA;ENDSEC;END-ISO-10303-21;"));
  file = fit_step_file_new (emptied, "UTF-8", NULL, NULL);
  return file != NULL ? fit_step_file_dup_schema_name (file) : NULL;
}
