#include "schema/fit-kind-codes.h"

#include <string.h>

#include "schema/fit-data-file.h"

#define MAX_KEY_LENGTH 24
#define MIN_KEY_LENGTH 6

typedef struct
{
  char *label;
  gboolean is_other;
  FitKindSet kinds[FIT_N_VERSIONS];
} Code;

/* "23.45.05.14" and "23-45 05 14: Sinks" give the same. Returns the length. */
static gsize
make_key (const char *text, char *key)
{
  gsize length = 0;

  for (; g_ascii_isalpha (*text) && length < 2; text++)
    key[length++] = g_ascii_toupper (*text);
  for (; *text != '\0' && strchr ("0123456789 ._-", *text) != NULL && length < MAX_KEY_LENGTH;
       text++)
    if (g_ascii_isdigit (*text))
      key[length++] = *text;
  key[length] = '\0';
  return length;
}

static void
add_row (char **cells, gpointer codes)
{
  FitKindSet kinds[FIT_N_VERSIONS];

  for (FitVersion version = 0; version < FIT_N_VERSIONS; version++)
    kinds[version] = fit_kind_clue_parse_kinds (cells[1], version);
  for (char *rest = cells[2]; rest != NULL;)
    {
      const char *text = strsep (&rest, ",");
      Code *code = g_new (Code, 1);
      char key[MAX_KEY_LENGTH + 1];

      *code = (Code){ g_strjoin (" ", cells[0], text, NULL), *cells[1] == '\0' };
      memcpy (code->kinds, kinds, sizeof kinds);
      make_key (text, key);
      g_hash_table_insert (codes, g_strdup (key), code);
    }
}

static gpointer
load_codes (gpointer unused)
{
  GHashTable *codes = g_hash_table_new (g_str_hash, g_str_equal);

  fit_data_file_read_rows ("kind-codes.tsv", 3, add_row, codes);
  return codes;
}

FitKindClue
fit_kind_codes_read (const char *text, FitKindSet wanted, FitVersion version, const char **label)
{
  static GOnce once = G_ONCE_INIT;
  /* Revit's ClassificationCode is "[System]code:title". */
  const char *bracket = *text == '[' ? strchr (text, ']') : NULL;
  char key[MAX_KEY_LENGTH + 1];
  gsize length = make_key (bracket != NULL ? bracket + 1 + strspn (bracket + 1, " ") : text, key);
  const Code *code = NULL;

  /* A mere number may be an article's. */
  if (strspn (text, "0123456789") >= MIN_KEY_LENGTH)
    return (FitKindClue){ 0 };
  for (; code == NULL && length >= MIN_KEY_LENGTH; key[--length] = '\0')
    code = g_hash_table_lookup (g_once (&once, load_codes, NULL), key);
  if (code == NULL || (!code->is_other && (code->kinds[version] & wanted) == 0))
    return (FitKindClue){ 0 };
  *label = code->label;
  return (FitKindClue){ code->is_other ? FIT_KIND_CLUE_OTHER : FIT_KIND_CLUE_STRONG,
                        code->kinds[version] & wanted };
}
