#include "review/fit-approval-fingerprint.h"

#include <string.h>

#include "base/fit-text.h"
#include "ifc/fit-records.h"
#include "model/document/fit-change-meaning.h"
#include "model/form/fit-form.h"
#include "schema/fit-period.h"

/* Approvals in people's files depend on all that is hashed here: a change needs a new version. */
#define FORMAT_VERSION "2"
/* Its prints are the first hash alone: it knew no set points, and no kinds of typed occurrences. */
#define FIRST_FORMAT_VERSION "1"
#define HASH_LENGTH 24
/* Moves round decimals off the edge at which a conversion's noise would round them either way. */
#define ROUNDING_BIAS (1 + 3.7e-10)

static int
compare_texts (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

static char *
describe_number (double number, gboolean is_measure)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  if (number == 0)
    return g_strdup ("0");
  return g_strdup (is_measure
                       ? g_ascii_formatd (digits, sizeof digits, "%.8g", number * ROUNDING_BIAS)
                       : g_ascii_formatd (digits, sizeof digits, "%.15g", number));
}

static char *
describe_item (const FitScalar *item, FitValueKind kind)
{
  FitPeriod period;

  if (item->type == NULL)
    return g_strdup ("");
  if (item->type->form == FIT_FORM_DURATION && fit_period_from_scalar (item, &period))
    return describe_number (fit_period_to_seconds (&period), TRUE);
  if (item->text == NULL)
    return describe_number (item->number, item->type->quantity != NULL);
  /* A nameless reference shows its record's number, which differs in every export. */
  if (kind == FIT_VALUE_REFERENCE && item->type->form == FIT_FORM_OTHER)
    return g_strndup (item->text, strcspn (item->text, "#"));
  return g_utf8_normalize (item->text, -1, G_NORMALIZE_NFC);
}

static void
append_part (GString *line, const char *part)
{
  g_string_append_printf (line, "%zu:%s", strlen (part), part);
}

static void
add_line (GPtrArray *lines, const FitField *field, const FitValue *value)
{
  const FitPropertyTemplate *known;
  g_autoptr (GPtrArray) items = NULL;
  gboolean is_choice;
  GString *line;

  if (fit_value_is_empty (value) || fit_change_value_is_blank (value))
    return;
  if (fit_field_is_attribute (field, FIT_ATTRIBUTE_KIND) &&
      g_strcmp0 (fit_value_get_text (value), "NOTDEFINED") == 0)
    return;
  known = fit_catalogue_find_built_in (field->set_name, (const char *const *) field->path);
  is_choice = value->kind == FIT_VALUE_ENUMERATED;
  items = g_ptr_array_new_with_free_func (g_free);
  for (guint i = 0; i < value->n_items; i++)
    {
      g_autofree char *item = describe_item (&value->items[i], value->kind);

      /* Only the standard's choices are spelt differently from version to version. */
      g_ptr_array_add (items,
                       is_choice && known != NULL && !(field->irregularities & FIT_IRREGULAR_VALUE)
                           ? fit_text_key (item)
                           : g_strdup (item != NULL ? item : ""));
    }
  if (is_choice)
    g_ptr_array_sort (items, compare_texts);

  line = g_string_new (NULL);
  append_part (line, known != NULL && known->spec.concept_name != NULL ? known->spec.concept_name
                                                                       : field->key);
  for (guint i = 0; i < items->len; i++)
    append_part (line, items->pdata[i]);
  g_ptr_array_add (lines, g_string_free (line, FALSE));
}

/* To @lines what version 1 hashed, and to @later_lines the rest. */
static void
add_field (GPtrArray *lines, GPtrArray *later_lines, const FitField *field)
{
  const FitScalar *set_point = fit_value_get_set_point (field->value);

  if (set_point == NULL)
    {
      add_line (lines, field, field->value);
      return;
    }
  add_line (lines, field,
            &(FitValue){ FIT_VALUE_BOUNDED, FIT_SET_POINT_INDEX, field->value->items });
  add_line (later_lines, field, &(FitValue){ FIT_VALUE_SINGLE, 1, (FitScalar *) set_point });
}

static void
append_hash (GString *print, const char *first_part, GPtrArray *lines)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *hash = NULL;

  g_ptr_array_sort (lines, compare_texts);
  append_part (text, first_part);
  for (guint i = 0; i < lines->len; i++)
    if (i == 0 || !g_str_equal (lines->pdata[i], lines->pdata[i - 1]))
      append_part (text, lines->pdata[i]);
  hash = g_compute_checksum_for_string (G_CHECKSUM_SHA256, text->str, -1);
  g_string_append_printf (print, "-%.*s", HASH_LENGTH, hash);
}

static char *
make_print (FitDocument *document, FitTerminal *terminal, const char *type)
{
  g_autoptr (FitForm) form = fit_form_new (document, terminal);
  g_autoptr (GPtrArray) properties = fit_form_list_properties (form->stored);
  g_autoptr (GPtrArray) lines = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) later_lines = g_ptr_array_new_with_free_func (g_free);
  GString *print = g_string_new (FORMAT_VERSION);

  for (guint i = 0; i < form->attributes->len; i++)
    {
      const FitField *field = form->attributes->pdata[i];

      /* An approval is of what a terminal is, and not of where it stands or how it is numbered. */
      if (field->sort != FIT_FIELD_ATTRIBUTE || fit_field_is_attribute (field, FIT_ATTRIBUTE_TAG))
        continue;
      add_line (field->is_read_only && field->origin == FIT_ORIGIN_OWN ? later_lines : lines, field,
                field->value);
    }
  for (guint i = 0; i < properties->len; i++)
    add_field (lines, later_lines, properties->pdata[i]);

  append_hash (print, type, lines);
  if (later_lines->len > 0)
    append_hash (print, "", later_lines);
  return g_string_free (print, FALSE);
}

gboolean
fit_approval_fingerprint_holds (const char *stored, const char *present)
{
  gsize length = strlen (FIRST_FORMAT_VERSION "-");

  if (stored != NULL && g_str_has_prefix (stored, FIRST_FORMAT_VERSION "-"))
    return strlen (stored) == length + HASH_LENGTH &&
           strncmp (stored + length, present + length, HASH_LENGTH) == 0;
  return g_strcmp0 (stored, present) == 0;
}

/* From FitTerminal to a GStrv: GlobalIds of its type, each followed by the print under that. */
static GHashTable *
get_prints (FitDocument *document)
{
  return fit_records_obtain_cache (fit_document_get_records (document), "approval prints", FALSE,
                                   (GDestroyNotify) g_strfreev);
}

/* A hook runs before every handler, so none of them sees a stale print. */
static gboolean
forget_changed (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GHashTable *prints = get_prints (g_value_get_object (&values[0]));
  const GPtrArray *terminals = g_value_get_boxed (&values[1]);

  if (g_value_get_boolean (&values[2]))
    g_hash_table_remove_all (prints);
  for (guint i = 0; i < terminals->len; i++)
    {
      const FitTerminal *terminal = terminals->pdata[i];

      g_hash_table_remove (prints, terminal);
      for (guint o = 0; terminal->occurrences != NULL && o < terminal->occurrences->len; o++)
        g_hash_table_remove (prints, terminal->occurrences->pdata[o]);
    }
  return TRUE;
}

static gpointer
add_hook (gpointer data)
{
  g_signal_add_emission_hook (g_signal_lookup ("changed", FIT_TYPE_DOCUMENT), 0, forget_changed,
                              NULL, NULL);
  return NULL;
}

const char *
fit_approval_fingerprint_get_under (FitDocument *document, FitTerminal *terminal, const char *type)
{
  static GOnce hook = G_ONCE_INIT;
  GHashTable *prints = get_prints (document);
  GStrv known = g_hash_table_lookup (prints, terminal);

  g_once (&hook, add_hook, NULL);
  if (fit_change_details_find ((const char *const *) known, type) == NULL)
    {
      g_hash_table_steal (prints, terminal);
      fit_change_details_take (&known, type, make_print (document, terminal, type));
      g_hash_table_insert (prints, terminal, known);
    }
  return fit_change_details_find ((const char *const *) known, type);
}

const char *
fit_approval_fingerprint_get (FitDocument *document, FitTerminal *terminal)
{
  return fit_approval_fingerprint_get_under (
      document, terminal, terminal->type != NULL ? terminal->type->global_id : "");
}
