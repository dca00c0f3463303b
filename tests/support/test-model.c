#include "support/test-model.h"

#include "model/document/fit-document-links.h"
#include "model/document/fit-document-private.h"
#include "model/edit/fit-assignment.h"
#include "model/form/fit-lookup.h"
#include "support/test-files.h"

FitDocument *
open_text (const char *text)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (GError) error = NULL;
  FitDocument *document = fit_document_new_from_bytes (bytes, NULL, &error);

  g_assert_no_error (error);
  return document;
}

FitDocument *
open_fixture (const char *name)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "fixtures", name, NULL);
  g_autofree char *text = read_text (path);

  return open_text (text);
}

char *
saved_text (FitDocument *document)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = fit_document_to_bytes (document, &error);

  g_assert_no_error (error);
  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

FitDocument *
reopen (FitDocument *document)
{
  g_autofree char *text = saved_text (document);

  return open_text (text);
}

FitTerminal *
find_terminal (FitDocument *document, const char *name)
{
  g_autoptr (GError) error = NULL;
  FitTerminal *terminal = fit_lookup_terminal (document, name, &error);

  if (terminal == NULL)
    g_error ("%s", error->message);
  return terminal;
}

void
infer_room (FitDocument *document, const char *terminal, guint64 room)
{
  g_autoptr (GHashTable) rooms = g_hash_table_new (NULL, NULL);

  g_hash_table_insert (rooms, GSIZE_TO_POINTER (find_terminal (document, terminal)->record),
                       (gpointer) fit_roster_get_place (fit_document_get_roster (document), room));
  fit_document_set_inferred_rooms (document, rooms);
}

FitField *
find_field (FitDocument *document, const char *terminal, const char *name)
{
  g_autoptr (FitForm) form =
      fit_form_new_with_all_sets (document, find_terminal (document, terminal));
  const FitField *field = fit_lookup_field (form, name);

  if (field == NULL)
    g_error ("%s has no field %s", terminal, name);
  return fit_field_copy (field);
}

char *
read_value (FitDocument *document, const char *terminal, const char *name)
{
  g_autoptr (FitField) field = find_field (document, terminal, name);

  return fit_value_format (&field->spec, field->value, &(FitNotation){ 0 });
}

gboolean
try_edit (FitDocument *document, const char *terminal, const char *assignments, GError **error)
{
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();
  g_auto (GStrv) each = g_strsplit (assignments, "\n", -1);

  g_ptr_array_add (terminals, find_terminal (document, terminal));
  return fit_assignments_apply (document, terminals, (const char *const *) each, NULL,
                                &(FitNotation){ 0 }, error);
}

void
edit (FitDocument *document, const char *terminal, const char *assignments)
{
  g_autoptr (GError) error = NULL;

  g_assert_true (try_edit (document, terminal, assignments, &error));
  g_assert_no_error (error);
}

guint
count_lines (FitDocument *document, const char *pattern)
{
  g_autofree char *text = saved_text (document);
  g_auto (GStrv) lines = g_strsplit_set (text, "\r\n", -1);
  guint count = 0;

  for (char **line = lines; *line != NULL; line++)
    count += g_pattern_match_simple (pattern, *line);
  return count;
}

void
check_lines_at (const char *file, int line, FitDocument *document, const char *pattern, guint count)
{
  g_autofree char *text = saved_text (document);
  g_autofree char *claim = g_strdup_printf ("should have %u of", count);

  check_text_at (file, line, count_lines (document, pattern) == count, text, claim, pattern);
}

void
check_value_at (const char *file, int line, FitDocument *document, const char *terminal,
                const char *name, const char *expected)
{
  g_autoptr (FitDocument) reopened = reopen (document);
  g_autofree char *now = read_value (document, terminal, name);
  g_autofree char *later = read_value (reopened, terminal, name);

  check_text_at (file, line, g_str_equal (now, expected), now, "should be", expected);
  check_text_at (file, line, g_str_equal (later, expected), later, "should be saved as", expected);
}

void
assert_sound (FitDocument *document)
{
  g_autofree char *text = saved_text (document);
  g_autoptr (GRegex) strings = g_regex_new ("'[^']*'", G_REGEX_RAW, 0, NULL);
  g_autofree char *bare = g_regex_replace_literal (strings, text, -1, 0, "s", 0, NULL);

  for (const char *at = strchr (bare, '#'); at != NULL; at = strchr (at + 1, '#'))
    {
      g_autofree char *start = g_strdup_printf ("\n%.*s=", (int) strspn (at, "#0123456789"), at);

      assert_contains (bare, start);
    }
  check_text_at (__FILE__, __LINE__, strstr (bare, "()") == NULL, text, "should lack", "()");
}

FitCompleteness
completeness_of_terminal (FitDocument *document, FitTerminal *terminal)
{
  g_autoptr (FitForm) form = fit_form_new (document, terminal);

  return fit_completeness_of_form (form);
}

FitCompleteness
completeness_of_model (FitDocument *document)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);
  FitCompleteness sum = { 0 };

  for (guint i = 0; i < terminals->len; i++)
    fit_completeness_add (&sum, completeness_of_terminal (document, terminals->pdata[i]));
  return sum;
}
