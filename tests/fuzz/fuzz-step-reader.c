/* Scans any bytes in the fast and the plain way, opens them as a model, reads every form, saves,
 * edits, opens the result and undoes. */

#include "../support/test-scan.h"
#include "base/fit-zip.h"
#include "fuzz-target.h"
#include "model/edit/fit-edit.h"
#include "model/form/fit-form.h"
#include "schema/fit-value-notation.h"

#define EDITS_PER_TERMINAL 3
#define TERMINALS_TO_EDIT 3

static void
read_forms (FitDocument *document)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);

  for (guint i = 0; i < terminals->len; i++)
    {
      g_autoptr (FitForm) form = fit_form_new (document, terminals->pdata[i]);
      g_autoptr (GPtrArray) fields = fit_form_list_properties (form);

      g_assert_true (g_utf8_validate (fit_terminal_get_title (form->terminal), -1, NULL));
      for (guint j = 0; j < fields->len; j++)
        {
          const FitField *field = fields->pdata[j];
          g_autofree char *text =
              fit_value_format (&field->spec, field->value, &(FitNotation){ .rounded = TRUE });

          g_assert_true (g_utf8_validate (text, -1, NULL));
          g_free (fit_field_describe_irregularities (field));
        }
    }
  g_free (fit_document_describe_damage (document));
}

static FitValue *
make_value (const FitField *field)
{
  static const char *const texts[] = { "2", "2:3", "2030-04-05", "P2Y", "yes" };
  FitValue *value = NULL;

  if (field->spec.choices != NULL && field->spec.choices->n_items > 0)
    {
      value = fit_value_new (field->spec.kind);
      fit_value_append (value, &field->spec.choices->items[0]);
    }
  for (gsize i = 0; value == NULL && i < G_N_ELEMENTS (texts); i++)
    fit_value_parse (&field->spec, texts[i], &(FitNotation){ .unit_is_named = TRUE }, &value, NULL);
  return value;
}

static gboolean
has_value (const FitField *field)
{
  return field->is_stored || field->value != NULL;
}

/* Mostly of what the file holds, since that is where the input has a say. */
static void
edit_field (FitDocument *document, FitTerminal *terminal, GRand *random)
{
  g_autoptr (FitForm) form = fit_form_new (document, terminal);
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form);
  g_autoptr (FitValue) value = NULL;
  g_autoptr (GError) error = NULL;
  const FitField *field = form->attributes->pdata[g_rand_int (random) % form->attributes->len];

  for (guint tries = g_rand_int (random) % 16; fields->len > 0 && tries > 0; tries--)
    {
      field = fields->pdata[g_rand_int (random) % fields->len];
      if (has_value (field))
        break;
    }
  if (g_rand_int (random) % 4 != 0)
    value = make_value (field);
  if (!fit_edit_set (document, terminal, field, value, &error))
    check_refusal (error);
}

static void
assert_saves_as (FitDocument *document, GBytes *expected)
{
  g_autoptr (GBytes) saved = fit_document_to_bytes (document, NULL);

  g_assert_nonnull (saved);
  g_assert_true (g_bytes_equal (saved, expected));
}

/* In one chunk, and in chunks that end anywhere. */
static void
compare_scans (const char *text, gsize length, GRand *random)
{
  g_auto (ScanResult) plain = scan_text (text, length, NULL);

  assert_scans_alike (&plain, length, length + 1, 1);
  assert_scans_alike (&plain, length, g_rand_int (random) % (length + 1) + 1,
                      g_rand_int (random) % 16 == 0 ? 2 : 1);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) input = g_bytes_new (data, size);
  g_autoptr (GRand) random = g_rand_new_with_seed (g_bytes_hash (input));
  g_autoptr (GError) error = NULL;
  g_autoptr (FitDocument) document = NULL;
  g_autoptr (FitDocument) reopened = NULL;
  g_autoptr (GBytes) original = NULL;
  g_autoptr (GBytes) edited = NULL;
  const GPtrArray *terminals;

  make_warnings_fatal ();
  if (size > 0)
    compare_scans ((const char *) data, size, random);
  document = fit_document_new_from_bytes (input, NULL, &error);
  if (document == NULL)
    {
      check_refusal (error);
      return 0;
    }

  original =
      fit_zip_recognise (input) ? fit_document_to_bytes (document, NULL) : g_bytes_ref (input);
  read_forms (document);
  assert_saves_as (document, original);

  terminals = fit_document_get_terminals (document);
  for (guint i = 0; i < MIN (terminals->len, TERMINALS_TO_EDIT); i++)
    {
      FitTerminal *terminal = terminals->pdata[g_rand_int (random) % terminals->len];

      for (guint j = 0; j < EDITS_PER_TERMINAL; j++)
        edit_field (document, terminal, random);
    }

  edited = fit_document_to_bytes (document, &error);
  g_assert_no_error (error);
  reopened = fit_document_new_from_bytes (edited, NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (fit_document_get_terminals (reopened)->len, ==, terminals->len);

  while (fit_document_can_undo (document))
    fit_document_undo (document);
  assert_saves_as (document, original);
  return 0;
}
