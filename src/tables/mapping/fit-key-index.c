#include "tables/mapping/fit-key-index.h"

#include <stdio.h>
#include <string.h>

#include "base/fit-cell-guard.h"
#include "base/fit-text.h"
#include "ifc/fit-fillers.h"
#include "model/form/fit-fact.h"
#include "model/form/fit-lookup.h"
#include "schema/fit-value-notation.h"
#include "tables/sheet/fit-column-keys.h"

#define DIGITS "0123456789"
#define MINUS_SIGN 0x2212
#define LONG_VOWEL_MARK 0x30fc

typedef enum
{
  SPELLING_EXACT,
  SPELLING_LOOSE,
  SPELLING_NUMBER,
  N_SPELLINGS,
} Spelling;

struct FitKeyIndex
{
  GHashTable *matches[N_SPELLINGS]; /* a text → FitKeyMatch */
  GStringChunk *terminals;
  gboolean is_exact;
  FitKeyIndex *fallback; /* for what fits nothing here; may be NULL */
};

const char *const *
fit_key_index_list_keys (void)
{
  static const char *const keys[] = { FIT_ATTRIBUTE_TAG,
                                      FIT_ATTRIBUTE_NAME,
                                      FIT_FACT_SERIAL_NUMBER,
                                      FIT_FACT_ASSET_IDENTIFIER,
                                      FIT_FACT_TAG_NUMBER,
                                      FIT_FACT_ARTICLE_NUMBER,
                                      FIT_KEY_TYPE,
                                      FIT_KEY_ID,
                                      NULL };

  return keys;
}

const char *
fit_key_index_get_label (const char *key)
{
  const FitFact *fact = fit_fact_table_find (key);
  g_autoptr (FitField) field =
      fact != NULL ? fit_field_new_from_template (fact->definitions[FIT_IFC4X3]) : NULL;

  if (field != NULL)
    return g_intern_string (fit_field_get_label (field, NULL));
  return g_strv_contains (fit_key_index_list_keys (), key) ? fit_gettext (key) : key;
}

/* Without case, width, spaces and invisible marks, and with one dash for all. Other punctuation
 * stays, as 1.10 and 11.0 are two tags. */
static char *
spell_loosely (const char *text)
{
  g_autofree char *folded = fit_text_fold (text);
  GString *loose = g_string_new (NULL);

  for (const char *at = folded; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);

      if (g_unichar_type (c) == G_UNICODE_DASH_PUNCTUATION || c == MINUS_SIGN ||
          c == LONG_VOWEL_MARK)
        g_string_append_c (loose, '-');
      else if (!g_unichar_isspace (c) && g_unichar_type (c) != G_UNICODE_FORMAT)
        g_string_append_unichar (loose, c);
    }
  return g_string_free (loose, FALSE);
}

/* The digits in the first @length bytes, without leading zeros. */
static char *
spell_digits (const char *text, gsize length)
{
  GString *digits = g_string_new (NULL);

  for (gsize i = 0; i < length; i++)
    if (g_ascii_isdigit (text[i]) && (text[i] != '0' || digits->len > 0))
      g_string_append_c (digits, text[i]);
  return g_string_free (digits, FALSE);
}

static void
enter (FitKeyIndex *self, Spelling spelling, char *text, const FitKeyMatch *match)
{
  FitKeyMatch *earlier = g_hash_table_lookup (self->matches[spelling], text);

  if (earlier == NULL)
    {
      g_hash_table_insert (self->matches[spelling], text, g_memdup2 (match, sizeof *match));
      return;
    }
  earlier->count++;
  g_free (text);
}

/* @text may be NULL. */
static void
add (FitKeyIndex *self, const char *text, const FitTerminal *terminal)
{
  g_autofree char *loose = text != NULL ? spell_loosely (text) : NULL;
  FitKeyMatch match = { 1, NULL, terminal->family, terminal->role == FIT_ROLE_TYPE };

  if (loose == NULL || *loose == '\0' || fit_fillers_include_text (text, ""))
    return;
  match.terminal = g_string_chunk_insert (self->terminals, terminal->key);
  enter (self, SPELLING_EXACT, fit_text_trim (text), &match);
  if (self->is_exact)
    return;
  if (loose[strspn (loose, DIGITS)] == '\0')
    enter (self, SPELLING_NUMBER, spell_digits (loose, strlen (loose)), &match);
  enter (self, SPELLING_LOOSE, g_steal_pointer (&loose), &match);
}

static FitKeyIndex *
index_new (void)
{
  FitKeyIndex *self = g_new0 (FitKeyIndex, 1);

  for (int i = 0; i < N_SPELLINGS; i++)
    self->matches[i] = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->terminals = g_string_chunk_new (BUFSIZ);
  return self;
}

static FitKeyIndex *
get_fallback (FitKeyIndex *self)
{
  if (self->fallback == NULL)
    self->fallback = index_new ();
  return self->fallback;
}

static char *
dup_own_value (FitDocument *document, FitTerminal *terminal, const char *name)
{
  const char *key = fit_fact_get_key (name);
  g_autoptr (FitForm) form = key != NULL ? fit_form_new_for_key (document, terminal, key)
                                         : fit_form_new (document, terminal);
  const FitField *field = fit_lookup_field (form, name);

  if (field == NULL || field->origin != FIT_ORIGIN_OWN || !fit_field_is_filled (field))
    return NULL;
  return fit_value_format (&field->spec, field->value,
                           &(FitNotation){ .language = fit_language_find ("en") });
}

/* With those that are installed as @type. Exporters often put an article number on each of them,
 * where it means the type all the same. */
static void
add_values (FitKeyIndex *self, FitDocument *document, FitTerminal *type, const char *name)
{
  g_autofree char *shared = dup_own_value (document, type, name);
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
  gboolean agree = shared == NULL && g_str_equal (name, FIT_FACT_ARTICLE_NUMBER);
  gboolean is_of_unit = !g_str_equal (name, FIT_FACT_ARTICLE_NUMBER);

  for (guint i = 0; type->occurrences != NULL && i < type->occurrences->len; i++)
    {
      g_ptr_array_add (texts, dup_own_value (document, type->occurrences->pdata[i], name));
      agree = agree && g_strcmp0 (texts->pdata[0], texts->pdata[i]) == 0;
    }
  if (agree && texts->len > 0)
    shared = g_strdup (texts->pdata[0]);
  add (self, shared, type);
  for (guint i = 0; type->occurrences != NULL && i < texts->len; i++)
    if (is_of_unit || g_strcmp0 (texts->pdata[i], shared) != 0)
      add (self, texts->pdata[i], type->occurrences->pdata[i]);
}

static void
add_terminal (FitKeyIndex *self, FitDocument *document, FitTerminal *terminal, const char *key)
{
  gboolean is_type = terminal->role == FIT_ROLE_TYPE;
  /* Revit calls a type "Family:Type". */
  const char *colon = is_type && terminal->name != NULL ? strchr (terminal->name, ':') : NULL;

  if (g_str_equal (key, FIT_KEY_ID))
    add (self, terminal->global_id, terminal);
  else if (g_str_equal (key, FIT_ATTRIBUTE_TAG))
    add (is_type ? get_fallback (self) : self, terminal->tag, terminal);
  else if (g_str_equal (key, FIT_ATTRIBUTE_NAME))
    add (is_type ? get_fallback (self) : self, terminal->name, terminal);
  else if (g_str_equal (key, FIT_KEY_TYPE))
    {
      add (self, is_type ? terminal->name : NULL, terminal);
      add (get_fallback (self), colon != NULL ? colon + 1 : NULL, terminal);
    }
  else if (terminal->type == NULL)
    add_values (self, document, terminal, key);
}

FitKeyIndex *
fit_key_index_new (FitDocument *document, const char *key, GCancellable *cancellable,
                   GError **error)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);
  g_autoptr (FitKeyIndex) self = index_new ();

  self->is_exact = g_str_equal (key, FIT_KEY_ID);
  for (guint i = 0; i < terminals->len; i++)
    {
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return NULL;
      add_terminal (self, document, terminals->pdata[i], key);
    }
  return g_steal_pointer (&self);
}

void
fit_key_index_free (FitKeyIndex *self)
{
  g_clear_pointer (&self->fallback, fit_key_index_free);
  g_string_chunk_free (self->terminals);
  for (int i = 0; i < N_SPELLINGS; i++)
    g_hash_table_unref (self->matches[i]);
  g_free (self);
}

gboolean
fit_key_index_is_empty (const FitKeyIndex *self)
{
  return g_hash_table_size (self->matches[SPELLING_EXACT]) == 0 &&
         (self->fallback == NULL || fit_key_index_is_empty (self->fallback));
}

static FitKeyMatch
look_up (const FitKeyIndex *self, Spelling spelling, const char *text)
{
  const FitKeyMatch *match = g_hash_table_lookup (self->matches[spelling], text);

  return match != NULL ? *match : (FitKeyMatch){ 0 };
}

/* Each has a whole number's digits in its first group. */
static gpointer
compile_numbers (gpointer unused)
{
  static const char *const patterns[] = {
    "^(\\d+)([.,]0+)?$",
    "^([1-9]\\d{0,2}([.,'])\\d{3}(?:\\2\\d{3})*)((?!\\2)[.,]0+)?$",
    "^([1-9][.,](\\d+))e\\+(\\d+)$",
  };
  GPtrArray *all = g_ptr_array_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (patterns); i++)
    g_ptr_array_add (all, g_regex_new (patterns[i], 0, 0, NULL));
  return all;
}

/* 1.23457e+06 has lost a digit, and 1.234567e+06 none. */
static gboolean
has_lost_digits (const char *loose)
{
  const char *exponent = strchr (loose, 'e');

  return exponent != NULL &&
         g_ascii_strtoll (exponent + 1, NULL, 10) != exponent - loose - (int) strlen ("1.");
}

/* 1.000 may be 1 or 1000, and then fits both. */
static FitKeyMatch
look_up_number (const FitKeyIndex *self, const char *loose)
{
  static GOnce once = G_ONCE_INIT;
  const GPtrArray *patterns = g_once (&once, compile_numbers, NULL);
  FitKeyMatch all = { 0 };

  if (!g_ascii_isdigit (*loose) || g_hash_table_size (self->matches[SPELLING_NUMBER]) == 0 ||
      has_lost_digits (loose))
    return all;
  for (guint i = 0; i < patterns->len; i++)
    {
      g_autoptr (GMatchInfo) info = NULL;
      g_autofree char *digits = NULL;
      FitKeyMatch match;
      int end;

      if (!g_regex_match (patterns->pdata[i], loose, 0, &info) ||
          !g_match_info_fetch_pos (info, 1, NULL, &end))
        continue;
      digits = spell_digits (loose, end);
      match = look_up (self, SPELLING_NUMBER, digits);
      if (all.count == 0)
        all = match;
      else
        all.count += match.count;
    }
  return all;
}

FitKeyMatch
fit_key_index_find (const FitKeyIndex *self, const FitCell *cell)
{
  const char *text = fit_cell_guard_remove (cell->shown, FIT_GUARD_CONVERSIONS);
  g_autofree char *loose = NULL;
  FitKeyMatch match = { 0 };

  if (cell->kind == FIT_CELL_ERROR || cell->kind == FIT_CELL_UNCALCULATED)
    return match;
  /* The number 7 may well have been typed as 007, unless its format tells. */
  if (cell->kind == FIT_CELL_NUMBER && cell->shown == cell->text)
    match = look_up_number (self, cell->text);
  if (match.count == 0)
    match = look_up (self, SPELLING_EXACT, text);
  if (match.count > 0 || self->is_exact)
    return match;
  loose = spell_loosely (text);
  match = look_up (self, SPELLING_LOOSE, loose);
  if (match.count == 0)
    match = look_up_number (self, loose);
  if (match.count == 0 && cell->kind == FIT_CELL_NUMBER)
    match = look_up_number (self, cell->text);
  return match.count == 0 && self->fallback != NULL ? fit_key_index_find (self->fallback, cell)
                                                    : match;
}
