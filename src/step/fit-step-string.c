#include "step/fit-step-string.h"

#include <string.h>

#define REPLACEMENT 0xfffd

typedef struct
{
  const FitEncoding *encoding; /* NULL to collect the bytes undecoded */
  GString *out;
  /* Plain characters and 8-bit escapes, held back since two may be one character in Shift_JIS */
  GString *bytes;
  int page; /* the part of ISO 8859 that \S\ draws on */
} Decoder;

static gboolean
is_ascii (const char *text, gsize length)
{
  guchar all = 0;

  for (gsize i = 0; i < length; i++)
    all |= (guchar) text[i];
  return all < 0x80;
}

static void
append_converted (GString *out, const char *bytes, gsize length, const char *charset)
{
  GIConv converter = g_iconv_open ("UTF-8", charset);
  char *in = (char *) bytes;

  g_return_if_fail (converter != (GIConv) -1);

  for (gboolean flushed = FALSE; !flushed;)
    {
      char buffer[256];
      char *written = buffer;
      gsize room = sizeof buffer;
      gsize status;

      flushed = length == 0;
      status = g_iconv (converter, flushed ? NULL : &in, &length, &written, &room);
      g_string_append_len (out, buffer, written - buffer);
      if (status == (gsize) -1 && written == buffer && !flushed)
        {
          g_string_append_unichar (out, REPLACEMENT);
          in++;
          length--;
        }
    }
  g_iconv_close (converter);
}

gboolean
fit_step_string_looks_like_utf8 (const char *bytes, gsize length)
{
  gboolean follows_other = FALSE;

  if (!g_utf8_validate_len (bytes, length, NULL))
    return FALSE;
  /* "Ø½" is valid too, as one Arabic letter. Real text is Latin, or comes in runs. */
  for (const char *at = bytes; at < bytes + length; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);

      if (c >= 0x80 && (c < 0x100 || c > 0x7ff || follows_other || (guchar) at[1] < 0xa0))
        return TRUE;
      follows_other = c >= 0x80;
    }
  return FALSE;
}

static void
flush_bytes (Decoder *decoder)
{
  const FitEncoding *encoding = decoder->encoding;
  const GString *bytes = decoder->bytes;

  if (encoding == NULL || is_ascii (bytes->str, bytes->len) ||
      (!(encoding->is_chosen && encoding->escaped != NULL) &&
       fit_step_string_looks_like_utf8 (bytes->str, bytes->len)))
    g_string_append_len (decoder->out, bytes->str, (gssize) bytes->len);
  else
    /* ISO 8859-1 has control codes where this has the quotation marks that exporters mean. */
    append_converted (decoder->out, bytes->str, bytes->len,
                      encoding->escaped != NULL ? encoding->escaped : "WINDOWS-1252");
  g_string_truncate (decoder->bytes, 0);
}

static void
append_character (Decoder *decoder, gunichar c)
{
  flush_bytes (decoder);
  if (decoder->encoding != NULL)
    g_string_append_unichar (decoder->out, c != 0 && g_unichar_validate (c) ? c : REPLACEMENT);
}

static gboolean
read_hex (const char *at, int n_digits, gunichar *value)
{
  *value = 0;
  for (int i = 0; i < n_digits; i++)
    {
      if (!g_ascii_isxdigit (at[i]))
        return FALSE;
      *value = *value << 4 | (gunichar) g_ascii_xdigit_value (at[i]);
    }
  return TRUE;
}

/* Each read_ function gives where its escape ends, or NULL if it is not well formed. */
static const char *
read_wide_escape (Decoder *decoder, const char *digits, int width)
{
  gsize n_digits = strspn (digits, "0123456789ABCDEFabcdef");
  const char *end = digits + n_digits;
  gboolean is_closed = g_ascii_strncasecmp (end, "\\X0\\", 4) == 0;

  if (n_digits % width != 0 || (!is_closed && (*end != '\0' || n_digits == 0)))
    return NULL;
  for (const char *at = digits; at < end; at += width)
    {
      gunichar c;
      gunichar low;

      read_hex (at, width, &c);
      if (c >= 0xd800 && c < 0xdc00)
        {
          /* Some exporters close and reopen the escape between the halves of a pair. */
          gboolean reopens = at + width == end && g_str_has_prefix (end, "\\X0\\\\X2\\");
          const char *next = reopens ? end + 8 : at + width;

          if (read_hex (next, width, &low) && low >= 0xdc00 && low < 0xe000)
            {
              c = 0x10000 + ((c - 0xd800) << 10) + (low - 0xdc00);
              at += width;
              if (reopens)
                {
                  digits = next + width;
                  end = digits + strspn (digits, "0123456789ABCDEFabcdef") / width * width;
                  is_closed = g_str_has_prefix (end, "\\X0\\");
                  at = next;
                }
            }
        }
      append_character (decoder, c);
    }
  return is_closed ? end + 4 : end;
}

static const char *
read_page_escape (Decoder *decoder, const char *at)
{
  char byte = (char) (*at + 0x80);

  if (*at < ' ' || *at > '~')
    return NULL;
  if (decoder->page == 1)
    g_string_append_c (decoder->bytes, byte);
  else if (decoder->encoding != NULL)
    {
      char charset[16];

      g_snprintf (charset, sizeof charset, "ISO-8859-%d", decoder->page);
      flush_bytes (decoder);
      append_converted (decoder->out, &byte, 1, charset);
    }

  /* Some exporters double the apostrophe or the backslash even here. */
  if (*at == '\'' && strspn (at, "'") % 2 == 0)
    return at + 2;
  if (*at == '\\' && at[1] == '\\' && at[2] != '\\' &&
      (at[2] == '\0' || strchr ("SXP", at[2]) == NULL))
    return at + 2;
  return at + 1;
}

static const char *
read_escape (Decoder *decoder, const char *at)
{
  gunichar byte;

  if (at[1] == '\\')
    {
      g_string_append_c (decoder->bytes, '\\');
      return at + 2;
    }
  if (g_str_has_prefix (at, "\\S\\"))
    return read_page_escape (decoder, at + 3);
  if (g_str_has_prefix (at, "\\X\\") && read_hex (at + 3, 2, &byte))
    {
      if (byte == 0)
        append_character (decoder, REPLACEMENT);
      else
        g_string_append_c (decoder->bytes, (char) byte);
      return at + 5;
    }
  if (g_ascii_strncasecmp (at, "\\X2\\", 4) == 0 || g_ascii_strncasecmp (at, "\\X4\\", 4) == 0)
    return read_wide_escape (decoder, at + 4, at[2] == '2' ? 4 : 8);
  if (at[1] == 'P' && at[2] >= 'A' && at[2] <= 'I' && at[3] == '\\')
    {
      decoder->page = at[2] - 'A' + 1;
      return at + 4;
    }
  return NULL;
}

/* @text is valid UTF-8. */
static GString *
unescape (const char *text, const FitEncoding *encoding)
{
  g_autoptr (GString) bytes = g_string_new (NULL);
  Decoder decoder = { encoding, g_string_new (NULL), bytes, 1 };

  for (const char *at = text; *at != '\0';)
    {
      const char *next = *at == '\\' ? read_escape (&decoder, at) : NULL;

      if (next != NULL)
        at = next;
      else if ((guchar) *at >= 0x80)
        {
          append_character (&decoder, g_utf8_get_char (at));
          at = g_utf8_next_char (at);
        }
      else
        {
          g_string_append_c (bytes, *at);
          at += at[0] == '\'' && at[1] == '\'' ? 2 : 1;
        }
    }
  flush_bytes (&decoder);
  return decoder.out;
}

/* This comes before the escapes, as a character of Shift_JIS may end in the byte of a backslash. */
static char *
raw_to_utf8 (const char *text, gsize length, const FitEncoding *encoding)
{
  g_autoptr (GString) unfolded = g_string_sized_new (length);
  g_autoptr (GString) converted = NULL;

  /* A line may be folded anywhere, and its end is not part of the string. */
  for (gsize i = 0; i < length; i++)
    if (text[i] != '\r' && text[i] != '\n' && text[i] != '\0')
      g_string_append_c (unfolded, text[i]);

  if (encoding == NULL || encoding->raw == NULL || is_ascii (unfolded->str, unfolded->len) ||
      (!encoding->is_chosen && fit_step_string_looks_like_utf8 (unfolded->str, unfolded->len)))
    return g_utf8_make_valid (unfolded->str, -1);

  converted = g_string_new (NULL);
  append_converted (converted, unfolded->str, unfolded->len, encoding->raw);
  return g_utf8_make_valid (converted->str, -1);
}

static gboolean
is_plain (const char *text, gsize length)
{
  for (gsize i = 0; i < length; i++)
    if (text[i] < ' ' || text[i] > '~' || text[i] == '\\' || text[i] == '\'')
      return FALSE;
  return TRUE;
}

char *
fit_step_string_decode (const char *text, gsize length, const FitEncoding *encoding)
{
  g_autofree char *utf8 = NULL;
  g_autoptr (GString) decoded = NULL;

  if (is_plain (text, length))
    return g_strndup (text, length);
  utf8 = raw_to_utf8 (text, length, encoding);
  decoded = unescape (utf8, encoding);
  return g_utf8_make_valid (decoded->str, -1);
}

GString *
fit_step_string_get_escaped_bytes (const char *text, gsize length)
{
  g_autofree char *utf8 = raw_to_utf8 (text, length, NULL);

  return unescape (utf8, NULL);
}

gboolean
fit_step_string_needs_encoding (const char *text, gsize length)
{
  const char *end = text + length;

  for (const char *at = memchr (text, '\\', length); at != NULL && end - at > 3;
       at = memchr (at + 1, '\\', end - at - 1))
    if (at[2] == '\\' && (at[1] == 'S' || (at[1] == 'X' && at[3] >= '8')))
      return TRUE;
  return !is_ascii (text, length) && !g_utf8_validate_len (text, length, NULL);
}

void
fit_step_string_append (GString *out, const char *text)
{
  int open_width = 0;

  g_string_append_c (out, '\'');
  for (const char *at = text;; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);
      int width = c > 0xffff ? 8 : 4;

      if (c == 0 || (c >= ' ' && c <= '~'))
        width = 0;
      if (width != open_width && open_width != 0)
        g_string_append (out, "\\X0\\");
      if (width != open_width && width != 0)
        g_string_append (out, width == 4 ? "\\X2\\" : "\\X4\\");
      open_width = width;

      if (c == 0)
        break;
      if (width != 0)
        g_string_append_printf (out, "%0*X", width, c);
      else
        g_string_append_c (out, *at);
      if (c == '\'' || c == '\\')
        g_string_append_c (out, *at);
    }
  g_string_append_c (out, '\'');
}
