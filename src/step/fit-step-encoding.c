#include "step/fit-step-encoding.h"

#include "base/fit-code-page.h"
#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"
#include "step/fit-step-string.h"

static const FitEncodingChoice choices[] = {
  { "UTF-8", N_ ("Unicode (UTF-8)") },
  { FIT_CODE_PAGE_WESTERN, N_ ("Western European (Windows-1252)") },
  { FIT_CODE_PAGE_JAPANESE, N_ ("Japanese (Shift_JIS)") },
  { "EUC-JP", N_ ("Japanese (EUC-JP)") },
  { "WINDOWS-1250", N_ ("Central European (Windows-1250)") },
  { "WINDOWS-1251", N_ ("Cyrillic (Windows-1251)") },
  { "GB18030", N_ ("Simplified Chinese (GB18030)") },
  { "BIG5", N_ ("Traditional Chinese (Big5)") },
  { "CP949", N_ ("Korean (Windows-949)") },
  { NULL, NULL },
};

/* The strings whose bytes need an encoding, one to a line. */
typedef struct
{
  GString *raw;
  GString *escaped;
  gboolean has_escaped_utf8;
} Evidence;

const FitEncodingChoice *
fit_encoding_list_choices (void)
{
  return choices;
}

static void
evidence_clear (Evidence *evidence)
{
  g_string_free (evidence->raw, TRUE);
  g_string_free (evidence->escaped, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Evidence, evidence_clear)

static Evidence
gather (const GPtrArray *samples)
{
  Evidence evidence = { g_string_new (NULL), g_string_new (NULL), FALSE };

  for (guint i = 0; i < samples->len; i++)
    {
      gsize length;
      const char *text = g_bytes_get_data (samples->pdata[i], &length);
      g_autoptr (GString) bytes = fit_step_string_get_escaped_bytes (text, length);

      if (!g_utf8_validate_len (text, length, NULL))
        g_string_append_c (g_string_append_len (evidence.raw, text, (gssize) length), '\n');
      else if (fit_step_string_looks_like_utf8 (bytes->str, bytes->len))
        evidence.has_escaped_utf8 = TRUE;
      else if (!g_str_is_ascii (bytes->str))
        g_string_append_printf (evidence.escaped, "%s\n", bytes->str);
    }
  return evidence;
}

FitEncoding
fit_encoding_guess (const GPtrArray *samples)
{
  g_auto (Evidence) evidence = gather (samples);
  FitEncoding encoding = { 0 };

  if (evidence.has_escaped_utf8)
    encoding.guessed = "UTF-8";
  if (fit_code_page_looks_japanese (evidence.escaped))
    encoding.guessed = encoding.escaped = FIT_CODE_PAGE_JAPANESE;
  if (evidence.raw->len > 0)
    encoding.guessed = encoding.raw = fit_code_page_guess (evidence.raw);
  return encoding;
}

gboolean
fit_encoding_choose (const char *name, const GPtrArray *samples, FitEncoding *encoding,
                     GError **error)
{
  FitEncoding guess = fit_encoding_guess (samples);
  const char *chosen = fit_code_page_find_name (name);
  gboolean escapes_are_standard;

  /* A file in UTF-16 cannot be taken for anything else, and is UTF-8 by now. */
  if (g_str_has_prefix (chosen, "UTF-16") || g_str_has_prefix (chosen, "UTF16"))
    {
      *encoding = guess;
      return TRUE;
    }
  if (!fit_code_page_extends_ascii (chosen))
    {
      g_autofree char *shown = fit_text_excerpt (name);

      return fit_fail (
          error, FIT_ERROR_INVALID,
          _ ("“%s” is not an encoding that Fitout can read. Try UTF-8, Windows-1252 or "
             "Shift_JIS."),
          shown);
    }

  /* Where the doubt is about raw bytes, correct escapes beside them keep their meaning. */
  escapes_are_standard =
      guess.escaped == NULL && (guess.raw != NULL || g_str_equal (chosen, "UTF-8"));
  *encoding = (FitEncoding){
    .raw = chosen,
    .escaped = escapes_are_standard ? NULL : chosen,
    .is_chosen = TRUE,
  };
  return TRUE;
}
