#include "tables/export/fit-row-fingerprint.h"

#include <math.h>
#include <nettle/sha2.h>
#include <nettle/version.h>
#include <string.h>

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"
#include "schema/fit-number.h"
#include "schema/fit-period.h"

/* A fingerprint is "F1", then "c" or "x", a hash of the id and all that follows, and the cells.
 * Tables in people's hands depend on every hash in this file: a change needs a new version. */
#define FORMAT_VERSION 1
#define PREFIX "F" G_STRINGIFY (FORMAT_VERSION)
#define FLAG_OFFSET (sizeof PREFIX - 1)
#define CHECK_OFFSET (FLAG_OFFSET + 1)
#define CHECK_LENGTH 5
#define CELLS_OFFSET (CHECK_OFFSET + CHECK_LENGTH)
#define NO_BREAK_SPACE "\xc2\xa0"

G_STATIC_ASSERT (sizeof (FitCellFingerprint) == 16);

/* Unlike GChecksum, Nettle uses the processor's own instructions and allocates nothing. */
static void
hash (const char *salt, const char *text, char *out, gsize length)
{
  static const char digits[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";
  struct sha256_ctx context;
  guint8 digest[SHA256_DIGEST_SIZE];

  sha256_init (&context);
  sha256_update (&context, strlen (salt) + 1, (const guint8 *) salt);
  sha256_update (&context, strlen (text), (const guint8 *) text);
#if NETTLE_VERSION_MAJOR >= 4
  sha256_digest (&context, digest);
#else
  sha256_digest (&context, sizeof digest, digest);
#endif
  for (gsize i = 0; i < length; i++)
    out[i] = digits[digest[i] % (sizeof digits - 1)];
}

static gboolean
is_plain (const char *text)
{
  const char *at = text;

  while (g_ascii_isprint (*at))
    at++;
  return *at == '\0' && *text != ' ' && (at == text || at[-1] != ' ');
}

/* Spreadsheets change line ends and drop other control codes, and text that was copied may come
 * back with its accents apart and its spaces unbreakable. */
static char *
normalise (const char *text)
{
  g_autoptr (GString) kept = g_string_new (NULL);
  g_autofree char *trimmed = NULL;
  char *composed;

  for (const char *at = text; *at != '\0'; at++)
    if (*at == '\n' || (*at == '\r' && at[1] != '\n'))
      g_string_append_c (kept, '\n');
    else if (!g_ascii_iscntrl (*at))
      g_string_append_c (kept, *at);
  g_string_replace (kept, NO_BREAK_SPACE, " ", 0);
  trimmed = fit_text_trim (kept->str);
  composed = g_utf8_normalize (trimmed, -1, G_NORMALIZE_NFC);
  return composed != NULL ? composed : g_steal_pointer (&trimmed);
}

static void
hash_text (const char *text, FitCellFingerprint *print)
{
  g_autofree char *normal = is_plain (text) ? NULL : normalise (text);

  hash ("text", normal != NULL ? normal : text, print->text, sizeof print->text);
}

/* Excel saves a number to CSV as it shows it, in eleven characters. Only those digits count. */
static const char *
get_shown_format (double size)
{
  if (size >= 1e9)
    return "%.0f";
  if (size >= 1)
    return "%.10g";
  return size >= 1e-4 ? "%.9f" : "%.4e";
}

static gboolean
hash_number (const char *text, FitCellFingerprint *print)
{
  char shown[G_ASCII_DTOSTR_BUF_SIZE];
  const char *rest = "";
  double number;

  if (fit_number_read (text, NULL, &number, &rest) != FIT_NUMBER_READ ||
      (*rest != '\0' && !g_str_equal (rest, "%")))
    return FALSE;
  number /= *rest == '%' ? 100 : 1;
  number = g_ascii_strtod (g_ascii_formatd (shown, sizeof shown, "%.15g", number), NULL);
  if (fabs (number) < 1e15)
    number = g_ascii_strtod (
        g_ascii_formatd (shown, sizeof shown, get_shown_format (fabs (number)), number), NULL);
  hash ("number", g_ascii_formatd (shown, sizeof shown, "%.15g", number), print->text,
        sizeof print->text);
  return TRUE;
}

/* The same in any units and any version of IFC. */
static void
hash_value (const FitValue *value, FitCellFingerprint *print)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; value != NULL && i < value->n_items; i++)
    {
      const FitScalar *item = &value->items[i];
      char digits[G_ASCII_DTOSTR_BUF_SIZE];
      FitPeriod period;

      if (item->type != NULL && item->type->form == FIT_FORM_DURATION &&
          fit_period_from_scalar (item, &period))
        g_string_append (text, g_ascii_formatd (digits, sizeof digits, "%.10g",
                                                fit_period_to_seconds (&period)));
      else if (item->text != NULL)
        g_string_append (text, item->text);
      else if (item->type != NULL)
        g_string_append (text, g_ascii_formatd (digits, sizeof digits,
                                                item->type->quantity != NULL ? "%.10g" : "%.15g",
                                                item->number));
      g_string_append_c (text, '\x1f');
    }
  hash ("value", text->str, print->value, sizeof print->value);
}

void
fit_cell_fingerprint_set_column (FitCellFingerprint *self, const char *key)
{
  hash ("column", key, self->column, sizeof self->column);
}

FitCellFingerprint
fit_cell_fingerprint_make (const char *key, FitCellKind kind, const char *text,
                           const FitValue *value)
{
  FitCellFingerprint print = { 0 };

  if (key != NULL)
    fit_cell_fingerprint_set_column (&print, key);
  if (kind != FIT_CELL_NUMBER || !hash_number (text, &print))
    hash_text (text, &print);
  hash_value (value, &print);
  return print;
}

gboolean
fit_cell_fingerprint_has_text (const FitCellFingerprint *self, const char *text)
{
  FitCellFingerprint other;

  if (self == NULL)
    return *text == '\0';
  hash_text (text, &other);
  return memcmp (self->text, other.text, sizeof other.text) == 0 ||
         (hash_number (text, &other) && memcmp (self->text, other.text, sizeof other.text) == 0);
}

gboolean
fit_cell_fingerprint_has_value (const FitCellFingerprint *self, const FitValue *value)
{
  FitCellFingerprint other;

  if (self == NULL)
    return fit_value_is_empty (value);
  hash_value (value, &other);
  return memcmp (self->value, other.value, sizeof other.value) == 0;
}

char *
fit_row_fingerprint_format (const FitRowFingerprint *self, const char *id)
{
  GString *text = g_string_new (self->is_guarded ? PREFIX "c" : PREFIX "x");

  g_string_set_size (text, CELLS_OFFSET);
  if (self->n_cells > 0)
    g_string_append_len (text, (const char *) self->cells,
                         (gssize) (self->n_cells * sizeof (FitCellFingerprint)));
  hash (id, text->str + CELLS_OFFSET, text->str + CHECK_OFFSET, CHECK_LENGTH);
  return g_string_free (text, FALSE);
}

gboolean
fit_row_fingerprint_parse (FitRowFingerprint *self, const char *text, const char *id,
                           GError **error)
{
  gsize length = strlen (text);
  char check[CHECK_LENGTH];

  if (*text == 'F' && g_ascii_strtoull (text + 1, NULL, 10) > FORMAT_VERSION)
    return fit_fail (error, FIT_ERROR_FORMAT, "%s",
                     _ ("This row was exported by a newer version of Fitout. Update Fitout."));
  if (g_str_has_prefix (text, PREFIX) && length >= CELLS_OFFSET)
    {
      hash (id, text + CELLS_OFFSET, check, sizeof check);
      *self = (FitRowFingerprint){ text[FLAG_OFFSET] == 'c',
                                   (const FitCellFingerprint *) (text + CELLS_OFFSET),
                                   (length - CELLS_OFFSET) / sizeof (FitCellFingerprint) };
      if (memcmp (check, text + CHECK_OFFSET, sizeof check) == 0)
        return TRUE;
    }
  return fit_fail (error, FIT_ERROR_FORMAT, "%s",
                   _ ("The fingerprint is damaged or belongs to another row, as happens when only "
                      "some columns are sorted. Empty this cell to import the row as it stands."));
}

const FitCellFingerprint *
fit_row_fingerprint_find (const FitRowFingerprint *self, const char *key)
{
  FitCellFingerprint wanted;

  fit_cell_fingerprint_set_column (&wanted, key);
  for (gsize i = 0; i < self->n_cells; i++)
    if (memcmp (self->cells[i].column, wanted.column, sizeof wanted.column) == 0)
      return &self->cells[i];
  return NULL;
}
