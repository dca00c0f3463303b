#include "base/fit-json-reader.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/fit-error.h"
#include "base/fit-file-reader.h"
#include "base/fit-i18n.h"
#include "base/fit-limits.h"
#include "base/fit-portal.h"

/* What the next mebibyte of text may take, as a tree and as what the caller makes of that. */
#define ROOM_TO_GO_ON (48 * FIT_MEBIBYTE)
/* json-glib holds a text several times over. */
#define COPIES_OF_TEXT 4

struct FitJsonReader
{
  FILE *file;
  const char *wide_encoding; /* NULL for UTF-8 */
  int next;                  /* the byte or the unit of UTF-16 that is looked at, or EOF */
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

static int
read_byte (FitJsonReader *self)
{
  int byte = self->has_failed ? EOF : getc_unlocked (self->file);

  if (byte == EOF && !self->has_failed && ferror (self->file))
    fit_fail (&self->error, FIT_ERROR_READ, "%s", fit_describe_errno (errno));
  else if (byte != EOF && ++self->n_read % FIT_MEBIBYTE == 0)
    check_room (self);
  if (self->error != NULL || (!self->is_recognised && self->n_read > FIT_JSON_HEAD_BYTES))
    fail (self);
  return self->has_failed ? EOF : byte;
}

static void
advance (FitJsonReader *self)
{
  int first = read_byte (self);
  int second = self->wide_encoding != NULL ? read_byte (self) : 0;

  if (first == EOF || second == EOF)
    self->next = EOF;
  else
    self->next = g_strcmp0 (self->wide_encoding, "UTF-16BE") == 0 ? first << 8 | second
                                                                  : second << 8 | first;
}

static gboolean
is_one_of (int unit, const char *characters)
{
  return unit > 0 && unit < 0x80 && strchr (characters, unit) != NULL;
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

/* PowerShell's redirection writes UTF-16, and Notepad a byte order mark. */
static void
read_mark (FitJsonReader *self)
{
  int first = read_byte (self);
  const char *rest = first == 0xef ? "\xbb\xbf" : first == 0xff ? "\xfe" : "\xff";

  self->next = first;
  if (first != 0xef && first != 0xff && first != 0xfe)
    return;
  for (; *rest != '\0'; rest++)
    if (read_byte (self) != (guchar) *rest)
      fail (self);
  if (first != 0xef)
    self->wide_encoding = first == 0xff ? "UTF-16LE" : "UTF-16BE";
  advance (self);
}

static FitJsonReader *
reader_new (FILE *file)
{
  FitJsonReader *self = g_new0 (FitJsonReader, 1);

  self->file = file;
  self->has_failed = file == NULL;
  self->piece = g_string_new (NULL);
  self->parser = json_parser_new ();
  read_mark (self);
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

static void
keep (FitJsonReader *self, int unit)
{
  gunichar2 wide = unit;

  if (self->wide_encoding != NULL)
    g_string_append_len (self->piece, (const char *) &wide, sizeof wide);
  else
    g_string_append_c (self->piece, (char) unit);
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
      int unit = self->next;

      if (in_string)
        in_string = is_escaped || unit != '"';
      else
        {
          in_string = unit == '"';
          depth += (unit == '[' || unit == '{') - (unit == ']' || unit == '}');
          n_values += unit == ',' || unit == '[' || unit == '{';
        }
      is_escaped = !is_escaped && unit == '\\';
      if (keeps &&
          (n_values > FIT_MAX_JSON_ENTRY_VALUES || self->piece->len > FIT_MAX_JSON_ENTRY_BYTES) &&
          self->error == NULL)
        fit_fail (&self->error, FIT_ERROR_LIMIT,
                  _ ("An entry in the file is past the limit of %d values or %u MiB."),
                  FIT_MAX_JSON_ENTRY_VALUES, (guint) (FIT_MAX_JSON_ENTRY_BYTES / FIT_MEBIBYTE));
      if (unit <= 0 || depth > FIT_MAX_NESTING || (!in_string && is_one_of (unit, "'/#")))
        {
          fail (self);
          return;
        }
      if (keeps)
        keep (self, unit);
    }
}

JsonNode *
fit_json_reader_read_value (FitJsonReader *self)
{
  g_autofree char *narrow = NULL;
  const char *text;
  JsonArray *values;

  /* Within brackets, since of several values in a row json-glib would keep only the last. */
  g_string_truncate (self->piece, 0);
  keep (self, '[');
  scan (self, TRUE);
  keep (self, ']');
  if (self->wide_encoding != NULL)
    narrow = g_utf16_to_utf8 ((gconstpointer) self->piece->str,
                              (glong) (self->piece->len / sizeof (gunichar2)), NULL, NULL, NULL);
  text = self->wide_encoding != NULL ? narrow : self->piece->str;
  if (self->has_failed || text == NULL ||
      !json_parser_load_from_data (self->parser, text, -1, NULL))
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
