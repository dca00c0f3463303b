#include "cli/fit-invocation.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "cli/fit-print.h"
#include "geometry/shapes/fit-linked-model.h"
#include "geometry/shapes/fit-room-finder.h"
#include "model/changes/fit-document-file.h"
#include "model/document/fit-document-links.h"

/* GOptionContext would word its errors in the desktop's language, not that of --lang. */
typedef struct
{
  const char *name;
  const char *short_name;
  const char *placeholder; /* NULL for a flag */
  guint needs;             /* FitTakes */
  glong member;            /* a gboolean or a string; negative for those read apart */
  const char *help;
} Option;

#define MEMBER(name) G_STRUCT_OFFSET (FitInvocation, name)
#define OWN_OPTION (-2)

static const Option options[] = {
  { "--json", NULL, NULL, FIT_TAKES_JSON, MEMBER (json), N_ ("Print JSON, with values in SI") },
  { "--output", "-o", "OUT", FIT_TAKES_OUTPUT, MEMBER (output), N_ ("Write to this file") },
  { "--force", NULL, NULL, FIT_TAKES_OUTPUT, MEMBER (force),
    N_ ("Replace even a review or a file of another sort") },
  { "--in-place", NULL, NULL, FIT_TAKES_IN_PLACE, MEMBER (in_place),
    N_ ("Replace the model’s own file") },
  { "--dry-run", NULL, NULL, FIT_TAKES_IN_PLACE, MEMBER (dry_run),
    N_ ("Show the changes and write nothing") },
  { "--add", NULL, NULL, FIT_TAKES_ADDITIONS, MEMBER (add),
    N_ ("Add a property that the terminal’s form does not have") },
  { "--type", NULL, "TYPE", FIT_TAKES_ADDITIONS, MEMBER (added_type),
    N_ ("The data type of an added property; IfcLabel by default") },
  { "--with", NULL, "OTHER.ifc", FIT_TAKES_LINKS, -1,
    N_ ("Take rooms and walls from this model too; once for each") },
  { "--lang", NULL, "en|ja|fr|de", 0, -1, N_ ("The language of labels and messages") },
  { "--units", NULL, "metric|metric-litres|us", 0, -1, N_ ("The units to show") },
  { "--encoding", NULL, "NAME", 0, MEMBER (encoding),
    N_ ("The encoding of the model’s text, in place of a guess") },
  { "--help", "-h", NULL, 0, MEMBER (help), N_ ("Show this help") },
};

static gboolean
names_option (const char *word, const char *name)
{
  return g_str_has_prefix (word, name) && strcspn (word, "=") == strlen (name);
}

static const Option *
find_option (const char *word, const char **attached)
{
  gsize length = strcspn (word, "=");

  *attached = word[length] == '=' ? word + length + 1 : NULL;
  for (gsize i = 0; i < G_N_ELEMENTS (options); i++)
    if (names_option (word, options[i].name) || g_strcmp0 (options[i].short_name, word) == 0)
      return &options[i];
  return NULL;
}

static gboolean
find_own_option (const FitCommand *command, const char *word, Option *found)
{
  for (const FitOwnOption *own = command->own_options; own != NULL && own->name != NULL; own++)
    if (names_option (word, own->name))
      {
        *found = (Option){ own->name, NULL, own->placeholder, 0, OWN_OPTION };
        return TRUE;
      }
  return FALSE;
}

static gboolean
fail_choice (const char *text, const Option *option, const char *choices, GError **error)
{
  g_autofree char *shown = fit_text_excerpt (text);

  return fit_fail (error, FIT_ERROR_INVALID, _ ("“%s” is not a value for %s. Use one of %s."),
                   shown, option->name, choices);
}

gboolean
fit_invocation_choose_language (char **argv, GError **error)
{
  fit_language_set_current (fit_language_of_desktop ());
  for (; *argv != NULL && !g_str_equal (*argv, "--"); argv++)
    {
      const char *code;
      const Option *option = find_option (*argv, &code);
      g_autofree char *codes = NULL;
      const FitLanguage *first, *second;

      if (option != NULL && code == NULL && option->placeholder != NULL && argv[1] != NULL)
        code = *++argv;
      if (option == NULL || code == NULL || !g_str_equal (option->name, "--lang"))
        continue;
      if (fit_languages_parse (code, &first, &second))
        {
          fit_language_set_current (first);
          fit_language_set_second (second);
          continue;
        }
      codes = fit_languages_list_codes ();
      return fail_choice (code, option, codes, error);
    }
  return TRUE;
}

static void
add_own_option (FitInvocation *self, const char *name, const char *value)
{
  if (!g_hash_table_contains (self->own_options, name))
    g_hash_table_insert (self->own_options, (gpointer) name,
                         g_ptr_array_new_with_free_func (g_free));
  g_ptr_array_add (g_hash_table_lookup (self->own_options, name), g_strdup (value));
}

static gboolean
take_option (FitInvocation *self, const Option *option, const char *value, GError **error)
{
  if (option->placeholder != NULL && value == NULL)
    return fit_fail (error, FIT_ERROR_INVALID, _ ("The option %s needs a value."), option->name);
  if (option->placeholder == NULL && value != NULL)
    return fit_fail (error, FIT_ERROR_INVALID, _ ("The option %s takes no value."), option->name);

  if (g_str_equal (option->name, "--units"))
    return fit_unit_system_from_name (value, &self->notation.units) ||
           fail_choice (value, option, option->placeholder, error);
  if (g_str_equal (option->name, "--with"))
    g_ptr_array_add (self->links, g_strdup (value));
  else if (option->member == OWN_OPTION)
    add_own_option (self, option->name, value != NULL ? value : "");
  else if (option->member >= 0 && value == NULL)
    G_STRUCT_MEMBER (gboolean, self, option->member) = TRUE;
  else if (option->member >= 0)
    {
      g_free (G_STRUCT_MEMBER (char *, self, option->member));
      G_STRUCT_MEMBER (char *, self, option->member) = g_strdup (value);
    }
  return TRUE;
}

static gboolean
check_call (const FitInvocation *self, const FitCommand *command, GError **error)
{
  if (self->n_arguments < command->min_arguments || self->n_arguments > command->max_arguments ||
      (command->takes & (FIT_TAKES_OUTPUT | FIT_TAKES_IN_PLACE) &&
       !(command->takes & (FIT_TAKES_IN_PLACE | FIT_TAKES_NO_OUTPUT)) && self->output == NULL))
    return fit_fail (error, FIT_ERROR_INVALID, _ ("Usage: fitout-cli %s %s"), command->name,
                     command->usage);
  if (fit_language_get_second () != NULL && !(command->takes & FIT_TAKES_TWO_LANGUAGES))
    return fit_fail (error, FIT_ERROR_INVALID, _ ("The command %s takes only one language."),
                     command->name);
  if (command->takes & FIT_TAKES_IN_PLACE &&
      (self->output != NULL) + self->in_place + self->dry_run != 1)
    return fit_fail (
        error, FIT_ERROR_INVALID, "%s",
        _ ("Say where the result goes, with exactly one of -o OUT, --in-place and --dry-run."));
  return TRUE;
}

gboolean
fit_invocation_parse (FitInvocation *self, const FitCommand *command, char **argv, GError **error)
{
  gboolean has_options = TRUE;

  self->arguments = g_new0 (char *, g_strv_length (argv) + 1);
  self->links = g_ptr_array_new_with_free_func (g_free);
  self->own_options =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_ptr_array_unref);
  for (; *argv != NULL; argv++)
    {
      const char *value;
      const Option *option = find_option (*argv, &value);
      Option own;

      if (find_own_option (command, *argv, &own))
        option = &own;

      if (!has_options || **argv != '-' || (*argv)[1] == '\0')
        self->arguments[self->n_arguments++] = g_strdup (*argv);
      else if (g_str_equal (*argv, "--"))
        has_options = FALSE;
      else if (option == NULL || (option->needs & ~command->takes) != 0)
        {
          g_autofree char *shown = fit_text_excerpt (*argv);

          return fit_fail (error, FIT_ERROR_INVALID, _ ("The command %s has no option %s."),
                           command->name, shown);
        }
      else
        {
          if (value == NULL && option->placeholder != NULL && argv[1] != NULL)
            value = *++argv;
          if (!take_option (self, option, value, error))
            return FALSE;
        }
    }
  return self->help || check_call (self, command, error);
}

void
fit_invocation_clear (FitInvocation *self)
{
  g_strfreev (self->arguments);
  g_free (self->encoding);
  g_clear_pointer (&self->links, g_ptr_array_unref);
  g_free (self->output);
  g_free (self->added_type);
  g_clear_pointer (&self->own_options, g_hash_table_unref);
}

const char *
fit_invocation_get (const FitInvocation *self, const char *option)
{
  const GPtrArray *values = fit_invocation_get_all (self, option);

  return values != NULL ? values->pdata[values->len - 1] : NULL;
}

const GPtrArray *
fit_invocation_get_all (const FitInvocation *self, const char *option)
{
  return g_hash_table_lookup (self->own_options, option);
}

void
fit_invocation_print_options (const FitCommand *command)
{
  g_autoptr (FitAlignedRows) rows = fit_aligned_rows_new ("  ");
  const FitOwnOption *own = command != NULL ? command->own_options : NULL;
  guint takes = command != NULL ? command->takes : G_MAXUINT;

  for (; own != NULL && own->name != NULL; own++)
    {
      g_autofree char *usage = g_strjoin (" ", "  ", own->name, own->placeholder, NULL);

      fit_aligned_rows_add (rows, usage, _ (own->help), NULL);
    }

  for (gsize i = 0; i < G_N_ELEMENTS (options); i++)
    {
      const Option *option = &options[i];
      g_autofree char *usage =
          g_strjoin (" ", option->short_name != NULL ? option->short_name : "  ", option->name,
                     option->placeholder, NULL);

      if ((option->needs & ~takes) == 0)
        fit_aligned_rows_add (rows, usage, _ (option->help), NULL);
    }
  fit_aligned_rows_print (rows);
}

/* The system takes the memory back at once, where freeing a large model takes a tenth of the run.
 * LeakSanitizer needs it done, though. */
static void
keep_until_exit (FitDocument *document)
{
#ifndef FIT_SANITIZED
  static GSList *kept;

  kept = g_slist_prepend (kept, g_object_ref (document));
#endif
}

gboolean
fit_invocation_fail_to_open (const char *path, const GError *cause, GError **error)
{
  return fit_fail (error, cause->code, _ ("Cannot open “%s”. %s"), path, cause->message);
}

gboolean
fit_invocation_fail_to_save (const char *path, const GError *cause, GError **error)
{
  return fit_fail (error, cause->code, _ ("Cannot save “%s”. %s"), path, cause->message);
}

FitDocument *
fit_invocation_open_unlinked (const FitInvocation *self, const char *path, GError **error)
{
  g_autoptr (GError) cause = NULL;
  FitDocument *document = fit_document_open (path, self->encoding, NULL, &cause);

  if (document == NULL)
    {
      fit_invocation_fail_to_open (path, cause, error);
      return NULL;
    }
  keep_until_exit (document);
  if (fit_document_get_guessed_encoding (document) != NULL)
    fit_print_notice (_ ("The encoding of the text was guessed to be %s. If names look wrong, "
                         "choose another with --encoding."),
                      fit_document_get_guessed_encoding (document));
  return document;
}

static gboolean
add_link (GPtrArray *links, const char *path, FitDocument *host, GError **error)
{
  g_autoptr (GError) cause = NULL;
  FitLinkedModel *model = fit_linked_model_open (path, host, NULL, &cause);
  g_autofree char *trouble = NULL;

  if (model == NULL)
    return fit_invocation_fail_to_open (path, cause, error);
  trouble = fit_linked_model_describe_trouble (model);
  if (trouble != NULL)
    fit_print_notice ("%s", trouble);
  g_ptr_array_add (links, model);
  return TRUE;
}

FitDocument *
fit_invocation_open (const FitInvocation *self, const char *path, GError **error)
{
  g_autoptr (FitDocument) document = fit_invocation_open_unlinked (self, path, error);
  g_autoptr (GPtrArray) links = fit_linked_models_new ();

  if (document == NULL)
    return NULL;
  for (guint i = 0; i < self->links->len; i++)
    if (!add_link (links, self->links->pdata[i], document, error))
      return NULL;
  fit_document_set_links (document, links);
  fit_room_finder_run_if_linked (document, NULL);
  return g_steal_pointer (&document);
}

void
fit_invocation_warn_of_damage (FitDocument *document)
{
  g_autofree char *damage = fit_document_describe_damage (document);

  if (damage != NULL)
    fit_print_notice ("%s", damage);
}

void
fit_invocation_warn_of_ledger (FitDocument *document)
{
  g_autofree char *warning = fit_document_take_ledger_warning (document);

  if (warning != NULL)
    fit_print_notice ("%s", warning);
}

gboolean
fit_invocation_save (const FitInvocation *self, FitDocument *document, GError **error)
{
  const char *path = self->in_place ? self->arguments[0] : self->output;
  g_autoptr (GError) cause = NULL;

  if (!self->dry_run && !fit_document_save (document, path, &self->replaced, &cause))
    return fit_invocation_fail_to_save (path, cause, error);
  fit_invocation_warn_of_ledger (document);
  return TRUE;
}
