#include "base/fit-json.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/fit-charset.h"
#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-limits.h"
#include "base/fit-memory.h"
#include "base/fit-portal.h"

/* What the next mebibyte of text may take, as a tree and as what the caller makes of that. */
#define ROOM_TO_GO_ON (48 * FIT_MEBIBYTE)
/* json-glib holds a text several times over. */
#define COPIES_OF_TEXT 4
/* One chunk is all that is read of a file that is not recognised. */
#define CHUNK_BYTES FIT_JSON_HEAD_BYTES
#define MAX_CHARACTER_BYTES 4

struct FitJsonReader
{
  FILE *file;
  const char *wide_charset; /* NULL for UTF-8 */
  GString *bytes;           /* read, but not yet text */
  GString *text;
  gsize position; /* in the text, past the next byte */
  int next;       /* the byte that is looked at, or EOF */
  guint64 n_read;
  gboolean is_recognised;
  gboolean is_in_object;
  gboolean is_in_array;
  gboolean has_ended;
  gboolean has_failed;
  GError *error; /* NULL if it has failed for the text's own fault */
  GString *piece;
  JsonParser *parser;
  char *name;
};

static gpointer
fail (FitJsonReader *self)
{
  self->has_failed = TRUE;
  self->next = EOF;
  return NULL;
}

static void
check_room (FitJsonReader *self)
{
  if (self->n_read > FIT_MAX_JSON_BYTES)
    fit_fail (&self->error, FIT_ERROR_LIMIT, _ ("The file is larger than the limit of %u MiB."),
              (guint) (FIT_MAX_JSON_BYTES / FIT_MEBIBYTE));
  else if (!fit_memory_check (ROOM_TO_GO_ON + COPIES_OF_TEXT * self->piece->len, NULL))
    fit_memory_fail (&self->error);
}

/* PowerShell's redirection writes UTF-16, and Notepad a byte order mark. */
static void
decode_bytes (FitJsonReader *self, gboolean is_start)
{
  GString *bytes = self->bytes;
  g_autofree char *converted = NULL;
  gsize n_used = bytes->len;
  gsize length = bytes->len;

  if (is_start)
    self->wide_charset = fit_charset_detect_wide (bytes->str, bytes->len);
  if (self->wide_charset != NULL)
    converted = fit_charset_convert (bytes->str, bytes->len, self->wide_charset, &n_used, &length);
  g_string_append_len (g_string_truncate (self->text, 0),
                       converted != NULL ? converted : bytes->str, (gssize) length);
  g_string_erase (bytes, 0, (gssize) n_used);
  self->position = is_start ? fit_charset_measure_marks (self->text->str, length) : 0;
}

static void
read_chunk (FitJsonReader *self)
{
  gsize n_left = self->bytes->len;
  gsize size = fread (g_string_set_size (self->bytes, n_left + CHUNK_BYTES)->str + n_left, 1,
                      CHUNK_BYTES, self->file);

  g_string_truncate (self->bytes, n_left + size);
  self->n_read += size;
  if (ferror (self->file))
    fit_fail (&self->error, FIT_ERROR_READ, "%s", fit_error_describe_errno (errno));
  else if (size > 0 && self->n_read % FIT_MEBIBYTE == 0)
    check_room (self);
  /* More than the start of one character is left over only if the text is damaged. */
  if (self->error != NULL || n_left >= MAX_CHARACTER_BYTES || (n_left > 0 && size == 0) ||
      (!self->is_recognised && self->n_read > FIT_JSON_HEAD_BYTES))
    fail (self);
  else
    decode_bytes (self, self->n_read == size);
}

static void
advance (FitJsonReader *self)
{
  if (self->error != NULL)
    fail (self);
  if (!self->has_failed && self->position == self->text->len)
    read_chunk (self);
  self->next = !self->has_failed && self->position < self->text->len
                   ? (guchar) self->text->str[self->position++]
                   : EOF;
}

static gboolean
is_one_of (int byte, const char *characters)
{
  return byte > 0 && strchr (characters, byte) != NULL;
}

static int
skip_blanks (FitJsonReader *self)
{
  while (is_one_of (self->next, " \t\r\n"))
    advance (self);
  return self->next;
}

static gboolean
accept (FitJsonReader *self, char c)
{
  if (skip_blanks (self) != c)
    return FALSE;
  advance (self);
  return TRUE;
}

static FitJsonReader *
reader_new (FILE *file)
{
  FitJsonReader *self = g_new0 (FitJsonReader, 1);

  self->file = file;
  self->has_failed = file == NULL;
  self->bytes = g_string_new (NULL);
  self->text = g_string_new (NULL);
  self->piece = g_string_new (NULL);
  self->parser = json_parser_new ();
  advance (self);
  return self;
}

FitJsonReader *
fit_json_reader_open (const char *path, GError **error)
{
  FILE *file = fopen (path, "rbe");

  if (file != NULL)
    return reader_new (file);
  fit_fail (error, FIT_ERROR_READ, "%s", fit_portal_describe_errno (path, errno));
  return NULL;
}

FitJsonReader *
fit_json_reader_new (GBytes *bytes)
{
  gsize size;
  gconstpointer data = g_bytes_get_data (bytes, &size);

  return reader_new (size > 0 ? fmemopen ((gpointer) data, size, "rb") : NULL);
}

void
fit_json_reader_free (FitJsonReader *self)
{
  if (self->file != NULL)
    (void) fclose (self->file);
  g_clear_error (&self->error);
  g_string_free (self->bytes, TRUE);
  g_string_free (self->text, TRUE);
  g_string_free (self->piece, TRUE);
  g_object_unref (self->parser);
  g_free (self->name);
  g_free (self);
}

void
fit_json_reader_recognise (FitJsonReader *self)
{
  self->is_recognised = TRUE;
}

/* Goes to the end of one value, which it @keeps or not. json-glib's parser recurses without a
 * limit. It also takes comments and strings in apostrophes, which could hide brackets from this
 * count, and which are not JSON. */
static void
scan (FitJsonReader *self, gboolean keeps)
{
  gboolean in_string = FALSE;
  gboolean is_escaped = FALSE;
  guint depth = 0;
  guint n_values = 0;

  for (; in_string || depth > 0 || !is_one_of (self->next, ",:]}"); advance (self))
    {
      int byte = self->next;

      if (in_string)
        in_string = is_escaped || byte != '"';
      else
        {
          in_string = byte == '"';
          depth += (byte == '[' || byte == '{') - (byte == ']' || byte == '}');
          n_values += byte == ',' || byte == '[' || byte == '{';
        }
      is_escaped = !is_escaped && byte == '\\';
      if (keeps &&
          (n_values > FIT_MAX_JSON_ENTRY_VALUES || self->piece->len > FIT_MAX_JSON_ENTRY_BYTES) &&
          self->error == NULL)
        fit_fail (&self->error, FIT_ERROR_LIMIT,
                  _ ("An entry in the file is past the limit of %d values or %u MiB."),
                  FIT_MAX_JSON_ENTRY_VALUES, (guint) (FIT_MAX_JSON_ENTRY_BYTES / FIT_MEBIBYTE));
      if (byte <= 0 || depth > FIT_MAX_NESTING || (!in_string && is_one_of (byte, "'/#")))
        {
          fail (self);
          return;
        }
      if (keeps)
        g_string_append_c (self->piece, (char) byte);
    }
}

JsonNode *
fit_json_reader_read_value (FitJsonReader *self)
{
  JsonArray *values;

  /* Within brackets, since of several values in a row json-glib would keep only the last. */
  g_string_assign (self->piece, "[");
  scan (self, TRUE);
  g_string_append_c (self->piece, ']');
  if (self->has_failed || !json_parser_load_from_data (self->parser, self->piece->str, -1, NULL))
    return fail (self);
  values = fit_json_get_array (json_parser_get_root (self->parser));
  return values != NULL && json_array_get_length (values) == 1 ? json_array_get_element (values, 0)
                                                               : fail (self);
}

void
fit_json_reader_skip_value (FitJsonReader *self)
{
  scan (self, FALSE);
}

/* Whether there is another member or item. @is_inside says that it is not the first. */
static gboolean
step (FitJsonReader *self, gboolean *is_inside, char opening, char closing)
{
  gboolean is_first = !*is_inside;

  if (is_first && !accept (self, opening))
    fail (self);
  *is_inside = !accept (self, closing);
  if (*is_inside && !is_first && !accept (self, ','))
    fail (self);
  return *is_inside && !self->has_failed;
}

const char *
fit_json_reader_next_member (FitJsonReader *self)
{
  g_clear_pointer (&self->name, g_free);
  self->has_ended = !step (self, &self->is_in_object, '{', '}');
  if (self->has_ended)
    return NULL;
  self->name = g_strdup (fit_json_get_string (fit_json_reader_read_value (self)));
  return self->name != NULL && accept (self, ':') ? self->name : fail (self);
}

JsonNode *
fit_json_reader_next_item (FitJsonReader *self)
{
  return step (self, &self->is_in_array, '[', ']') ? fit_json_reader_read_value (self) : NULL;
}

gboolean
fit_json_reader_finish (FitJsonReader *self, const char *damage, GError **error)
{
  if (self->has_ended && skip_blanks (self) == EOF && !self->has_failed)
    return TRUE;
  if (self->error == NULL)
    return fit_fail (error, FIT_ERROR_FORMAT, "%s", damage);
  g_propagate_error (error, g_error_copy (self->error));
  return FALSE;
}

JsonNode *
fit_json_get_member (JsonNode *node, const char *name)
{
  return node != NULL && JSON_NODE_HOLDS_OBJECT (node)
             ? json_object_get_member (json_node_get_object (node), name)
             : NULL;
}

JsonArray *
fit_json_get_array (JsonNode *node)
{
  return node != NULL && JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;
}

GType
fit_json_get_value_type (JsonNode *node)
{
  return node != NULL && JSON_NODE_HOLDS_VALUE (node) ? json_node_get_value_type (node)
                                                      : G_TYPE_INVALID;
}

const char *
fit_json_get_string (JsonNode *node)
{
  const char *text =
      fit_json_get_value_type (node) == G_TYPE_STRING ? json_node_get_string (node) : NULL;

  return text != NULL && g_utf8_validate (text, -1, NULL) ? text : NULL;
}
