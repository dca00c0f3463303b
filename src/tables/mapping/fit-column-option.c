#include "tables/mapping/fit-column-option.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-facts.h"
#include "base/fit-text.h"
#include "tables/mapping/fit-heading-words.h"

#define MAX_NAMES_IN_MESSAGE 30

/* From the closest way in which an option can name a column. */
typedef enum
{
  NAMED_EXACTLY,
  NAMED_ALIKE,
  NAMED_WITHOUT_UNIT,
  NAMED_BY_LETTERS,
  N_NAMINGS,
} Naming;

gboolean
fit_column_option_is_alike (const char *a, const char *b)
{
  g_autofree char *first = fit_text_key (a);
  g_autofree char *second = fit_text_key (b);

  return *first != '\0' && g_str_equal (first, second);
}

static gboolean
is_named (const FitMappedColumn *column, const char *text, Naming naming)
{
  g_autofree char *stem = NULL;
  g_autofree char *rest = NULL;
  gboolean is_bracketed = FALSE;

  if (naming == NAMED_EXACTLY)
    return *text != '\0' && g_str_equal (column->heading, text);
  if (naming == NAMED_ALIKE)
    return fit_column_option_is_alike (column->heading, text) ||
           fit_column_option_is_alike (column->own_heading, text);
  if (naming == NAMED_BY_LETTERS)
    {
      stem = fit_mapped_column_dup_letters (column);
      return g_str_equal (stem, text);
    }
  rest = fit_heading_words_split_unit (column->heading, &stem, &is_bracketed);
  return rest != NULL && is_bracketed && fit_column_option_is_alike (stem, text);
}

/* Of FitMappedColumn: those that fit best. */
static GPtrArray *
find_columns (const FitMapping *mapping, const char *text)
{
  GPtrArray *found = g_ptr_array_new ();

  for (Naming naming = 0; naming < N_NAMINGS && found->len == 0; naming++)
    for (guint i = 0; i < mapping->columns->len; i++)
      if (is_named (mapping->columns->pdata[i], text, naming))
        g_ptr_array_add (found, mapping->columns->pdata[i]);
  return found;
}

void
fit_column_option_append_name (GString *names, guint index, char *name)
{
  if (index <= MAX_NAMES_IN_MESSAGE)
    fit_facts_append (names, index < MAX_NAMES_IN_MESSAGE ? name : "…");
  g_free (name);
}

FitMappedColumn *
fit_column_option_split (const FitMapping *mapping, const char *option, const char **name,
                         GError **error)
{
  g_autofree char *first = g_strndup (option, strcspn (option, "="));
  g_autofree char *shown = fit_text_excerpt (first);
  g_autoptr (GString) names = g_string_new (NULL);
  const char *end = strrchr (option, '=');

  for (end = end != NULL ? end : strchr (option, '\0'); end != NULL;
       end = g_strrstr_len (option, end - option, "="))
    {
      g_autofree char *heading = g_strndup (option, end - option);
      g_autoptr (GPtrArray) found = find_columns (mapping, heading);

      *name = *end != '\0' ? end + 1 : NULL;
      if (found->len == 1)
        return found->pdata[0];
      for (guint i = 0; i < found->len; i++)
        fit_column_option_append_name (names, i, fit_mapped_column_dup_letters (found->pdata[i]));
      if (found->len == 0)
        continue;
      fit_fail (error, FIT_ERROR_INVALID,
                _ ("Several columns are headed “%s”. Name one by its letter: %s"), shown,
                names->str);
      return NULL;
    }
  for (guint i = 0; i < mapping->columns->len; i++)
    fit_column_option_append_name (names, i,
                                   fit_mapped_column_dup_title (mapping->columns->pdata[i]));
  fit_fail (error, FIT_ERROR_NOT_FOUND, _ ("No column is headed “%s”. The headings are: %s"), shown,
            names->str);
  return NULL;
}

void
fit_column_option_append (GString *out, const char *option, const FitMapping *mapping,
                          const FitMappedColumn *column, const char *value, const char *unit)
{
  g_autoptr (GString) word = g_string_new (NULL);
  g_autofree char *printable = NULL;
  g_autofree char *quoted = NULL;

  if (column != NULL)
    {
      g_autoptr (GPtrArray) found = find_columns (mapping, column->heading);
      g_autofree char *letters = fit_mapped_column_dup_letters (column);
      g_autofree char *title = fit_mapped_column_dup_title (column);

      g_string_printf (
          word, "%s=", found->len == 1 && g_str_equal (title, column->heading) ? title : letters);
    }
  g_string_append (word, value);
  if (unit != NULL)
    g_string_append_printf (word, "[%s]", unit);
  printable = fit_text_printable (word->str);
  quoted = g_shell_quote (printable);
  g_string_append_printf (out, "%s%s %s", out->len > 0 ? " " : "", option, quoted);
}
