#include "base/fit-code-page.h"

#include <string.h>
#include <uchardet.h>

#include "base/fit-text.h"

static gboolean
is_shift_jis_pair (const guchar *at)
{
  return ((at[0] >= 0x81 && at[0] <= 0x9f) || (at[0] >= 0xe0 && at[0] <= 0xfc)) && at[1] >= 0x40 &&
         at[1] <= 0xfc && at[1] != 0x7f;
}

static gboolean
is_half_width_kana (guchar byte)
{
  return byte >= 0xa1 && byte <= 0xdf;
}

/* Older CAD programs write whole names in half-width katakana. As Western text, such a word would
 * be three or more signs and accented capitals mixed, with no plain letter beside them. */
static gboolean
is_half_width_word (const guchar *text, const guchar *start, const guchar *end)
{
  gboolean has_sign = FALSE;

  for (const guchar *at = start; at < end; at++)
    {
      if (!is_half_width_kana (*at))
        return FALSE;
      has_sign |= *at < 0xc0;
    }
  /* Small kana and the long vowel mark, which come before 0xB1, start no word. */
  return has_sign && end - start >= 3 && *start >= 0xb1 && !g_ascii_isalpha (*end) &&
         (start == text || !g_ascii_isalpha (start[-1]));
}

/* Names are too short for uchardet, which takes one word of kanji for anything. But kana and the
 * common kanji start with 0x81 to 0x9F, where Western text has only lone punctuation in words. */
gboolean
fit_code_page_looks_japanese (const GString *text)
{
  const guchar *start = (const guchar *) text->str;
  const guchar *end = start + text->len;
  gint64 score = 0;

  for (const guchar *at = start; at < end;)
    {
      const guchar *run = at;
      gint64 n_common = 0;
      gint64 n_characters = 0;

      for (; is_shift_jis_pair (at) || is_half_width_kana (*at); n_characters++)
        {
          n_common += *at <= 0x9f;
          at += is_half_width_kana (*at) ? 1 : 2;
        }

      if (n_characters == 0)
        score -= *at++ >= 0x80 ? 4 : 0;
      else if (is_half_width_word (start, run, at))
        score++;
      /* Chinese, Korean and Cyrillic text has words like those too, among others with no kana. */
      else if (n_characters > 1)
        score += n_common == 0 && at - run > n_characters ? -1 : n_common;
      /* Kana, signs such as ° and ①, and kanji whose first byte Western text lacks or hardly uses
       */
      else if (strchr ("\x81\x82\x83\x87\x8d\x8f\x90\x9d", *run) != NULL)
        score++;
      else if ((run > start && g_ascii_isalpha (run[-1])) || g_ascii_isalpha (*at))
        score--;
      else
        score += *run >= 0x88 ? n_common : 0;
    }
  return score > 0;
}

/* Accented letters stand among plain ones, where other scripts come in runs. */
static gboolean
looks_western (const GString *text)
{
  gsize n_high = 0;
  gsize n_in_runs = 0;

  for (gsize i = 0, run = 0; i < text->len; i++)
    {
      run = (guchar) text->str[i] >= 0x80 ? run + 1 : 0;
      n_high += run > 0;
      n_in_runs += run > 2;
    }
  return n_in_runs * 5 < n_high;
}

gboolean
fit_code_page_extends_ascii (const char *name)
{
  static const char probe[] = "#1=A('\\z');";
  g_autofree char *converted = g_convert (probe, -1, "UTF-8", name, NULL, NULL, NULL);

  return *name != '\0' && g_strcmp0 (converted, probe) == 0;
}

/* iconv's own Shift_JIS has a yen sign for the backslash, and lacks what Windows added. */
const char *
fit_code_page_find_name (const char *name)
{
  static const char *const aliases[][2] = {
    { "shiftjis", FIT_CODE_PAGE_JAPANESE },
    { "sjis", FIT_CODE_PAGE_JAPANESE },
    { "windows31j", FIT_CODE_PAGE_JAPANESE },
    { "ms932", FIT_CODE_PAGE_JAPANESE },
    { "cp1252", FIT_CODE_PAGE_WESTERN },
    { "utf8", "UTF-8" },
    { "utf8sig", "UTF-8" },
    { "latin1", "ISO-8859-1" },
  };
  g_autofree char *key = fit_text_key (name);
  g_autofree char *upper = g_ascii_strup (name, -1);

  for (gsize i = 0; i < G_N_ELEMENTS (aliases); i++)
    if (g_str_equal (key, aliases[i][0]))
      return aliases[i][1];
  return g_intern_string (upper);
}

/* Old Macs have Windows' small letters, and their capitals from 0x80 on. */
static gboolean
has_mac_capitals (const GString *text)
{
  for (gsize i = 0; i < text->len; i++)
    if ((guchar) text->str[i] >= 0x80 && (guchar) text->str[i] < 0xa0)
      return TRUE;
  return FALSE;
}

/* The name of the likeliest encoding, or "" if there is none. */
static char *
detect_charset (const GString *text)
{
  uchardet_t detector = uchardet_new ();
  char *name;

  uchardet_handle_data (detector, text->str, text->len);
  uchardet_data_end (detector);
  name = g_strdup (uchardet_get_charset (detector));
  uchardet_delete (detector);
  return name;
}

const char *
fit_code_page_guess (const GString *text)
{
  g_autofree char *detected = NULL;
  const char *name;

  if (fit_code_page_looks_japanese (text))
    return FIT_CODE_PAGE_JAPANESE;
  if (looks_western (text))
    return FIT_CODE_PAGE_WESTERN;

  detected = detect_charset (text);
  name = fit_code_page_find_name (detected);
  if (g_str_equal (name, "MAC-CYRILLIC") && !has_mac_capitals (text))
    return "WINDOWS-1251";
  return fit_code_page_extends_ascii (name) && !g_str_equal (name, "UTF-8") ? name
                                                                            : FIT_CODE_PAGE_WESTERN;
}
