#include "model/form/fit-lookup.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "model/document/fit-terminal-order.h"

#define IDS_TO_NAME 5
#define MAX_COMMAS_IN_NAME 8

typedef struct
{
  FitDocument *document;
  const GPtrArray *named; /* the FitTerminal that a name can mean */
  gboolean with_others;
  GHashTable *by_name; /* made when it is first needed */
} Finder;

static void
finder_clear (Finder *finder)
{
  g_clear_pointer (&finder->by_name, g_hash_table_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Finder, finder_clear)

static void
fail_ambiguous (const GPtrArray *matches, const char *id, GError **error)
{
  g_autofree char *shown = fit_text_excerpt (id);
  g_autoptr (GString) ids = g_string_new (NULL);

  for (guint i = 0; i < MIN (matches->len, IDS_TO_NAME); i++)
    {
      const FitTerminal *terminal = matches->pdata[i];
      g_autofree char *own = g_str_equal (terminal->global_id, id)
                                 ? g_strdup_printf ("#%" G_GUINT64_FORMAT, terminal->record)
                                 : fit_text_excerpt (terminal->key);

      g_string_append_printf (ids, "%s%s", i > 0 ? ", " : "", own);
    }
  g_string_append (ids, matches->len > IDS_TO_NAME ? ", …" : "");
  fit_fail (error, FIT_ERROR_NOT_FOUND,
            _ ("“%s” matches more than one terminal. Use one of these ids: %s"), shown, ids->str);
}

static void
fail_repeated (const GPtrArray *namesakes, const char *global_id, GError **error)
{
  g_autofree char *shown = fit_text_excerpt (global_id);
  g_autoptr (GString) terminals = g_string_new (NULL);

  for (guint i = 0; i < MIN (namesakes->len, IDS_TO_NAME); i++)
    {
      const FitTerminal *terminal = namesakes->pdata[i];
      g_autofree char *title = fit_text_excerpt (fit_terminal_get_title (terminal));
      g_autofree char *key = fit_text_excerpt (terminal->key);

      g_string_append_printf (terminals, "%s%s (%s)", i > 0 ? ", " : "", title, key);
    }
  g_string_append (terminals, namesakes->len > IDS_TO_NAME ? ", …" : "");
  fit_fail (error, FIT_ERROR_INVALID,
            _ ("Several terminals have the GlobalId %s, and nothing tells which is meant: %s"),
            shown, terminals->str);
}

static void
fail_unknown (const GPtrArray *terminals, const char *id, GError **error)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autofree char *shown = fit_text_excerpt (id);
  g_autofree char *nearest = NULL;

  for (guint i = 0; i < terminals->len; i++)
    if (((FitTerminal *) terminals->pdata[i])->name != NULL)
      g_ptr_array_add (names, ((FitTerminal *) terminals->pdata[i])->name);
  if (names->len == 0)
    {
      fit_fail (error, FIT_ERROR_NOT_FOUND, _ ("No terminal has the id or name “%s”."), shown);
      return;
    }
  nearest = fit_text_excerpt (fit_text_nearest (id, names));
  fit_fail (error, FIT_ERROR_NOT_FOUND,
            _ ("No terminal has the id or name “%s”. The nearest name is “%s”."), shown, nearest);
}

/* From a name in composed form, since macOS types é as two characters, to its FitTerminal. */
static GHashTable *
index_names (const GPtrArray *terminals)
{
  GHashTable *by_name =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);

  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];
      g_autofree char *name =
          terminal->name != NULL ? g_utf8_normalize (terminal->name, -1, G_NORMALIZE_NFC) : NULL;

      if (name == NULL || *name == '\0')
        continue;
      if (!g_hash_table_contains (by_name, name))
        g_hash_table_insert (by_name, g_strdup (name), g_ptr_array_new ());
      g_ptr_array_add (g_hash_table_lookup (by_name, name), terminal);
    }
  return by_name;
}

static void
add_match (const Finder *finder, FitTerminal *terminal, GPtrArray *matches)
{
  if (terminal != NULL && (finder->with_others || !terminal->is_gone) &&
      fit_document_lookup_any_record (finder->document, terminal->record) != NULL)
    g_ptr_array_add (matches, terminal);
}

/* By key, by record as "#12", and by a GlobalId that several have. */
static void
find_by_id (const Finder *finder, const char *id, GPtrArray *matches)
{
  const GPtrArray *namesakes = fit_document_find_namesakes (finder->document, id);
  guint64 record;

  add_match (finder, fit_document_lookup_any (finder->document, id), matches);
  for (guint i = 0; namesakes != NULL && i < namesakes->len; i++)
    add_match (finder, namesakes->pdata[i], matches);
  if (matches->len == 0 && *id == '#' &&
      g_ascii_string_to_unsigned (id + 1, 10, 0, G_MAXUINT64, &record, NULL))
    add_match (finder, fit_document_lookup_any_record (finder->document, record), matches);
}

/* The very spelling goes before an equivalent one. */
static void
find_by_name (GHashTable *by_name, const char *name, GPtrArray *matches)
{
  g_autofree char *normal =
      g_utf8_validate (name, -1, NULL) ? g_utf8_normalize (name, -1, G_NORMALIZE_NFC) : NULL;
  GPtrArray *equivalent = normal != NULL ? g_hash_table_lookup (by_name, normal) : NULL;

  for (guint i = 0; equivalent != NULL && i < equivalent->len; i++)
    if (g_str_equal (((FitTerminal *) equivalent->pdata[i])->name, name))
      g_ptr_array_add (matches, equivalent->pdata[i]);
  if (equivalent != NULL && matches->len == 0)
    g_ptr_array_extend (matches, equivalent, NULL, NULL);
}

/* Exporters often call an element after its generic type, and then the element is meant. */
static void
drop_generic_types (GPtrArray *matches)
{
  for (guint i = matches->len; matches->len > 1 && i-- > 0;)
    if (((FitTerminal *) matches->pdata[i])->role == FIT_ROLE_GENERIC_TYPE &&
        ((FitTerminal *) matches->pdata[0])->role != FIT_ROLE_GENERIC_TYPE)
      g_ptr_array_remove_index (matches, i);
}

static GPtrArray *
find_matches (Finder *finder, const char *id)
{
  GPtrArray *matches = g_ptr_array_new ();

  find_by_id (finder, id, matches);
  if (matches->len > 0)
    return matches;
  if (finder->by_name == NULL)
    finder->by_name = index_names (finder->named);
  find_by_name (finder->by_name, id, matches);
  drop_generic_types (matches);
  return matches;
}

static FitTerminal *
choose_match (const Finder *finder, const GPtrArray *matches, const char *id, GError **error)
{
  const FitTerminal *other = fit_document_lookup_any (finder->document, id);
  g_autofree char *name = NULL;

  if (matches->len == 1)
    return matches->pdata[0];
  if (matches->len > 1)
    fail_ambiguous (matches, id, error);
  else if (other == NULL)
    fail_unknown (finder->named, id, error);
  else
    {
      name = fit_text_excerpt (fit_terminal_get_title (other));
      fit_fail (error, FIT_ERROR_NOT_FOUND, _ ("“%s” is not a terminal. Make it one with adopt."),
                name);
    }
  return NULL;
}

static FitTerminal *
find_among (FitDocument *document, const GPtrArray *named, const char *id, GError **error)
{
  g_auto (Finder) finder = { document, named };
  g_autoptr (GPtrArray) matches = find_matches (&finder, id);

  return choose_match (&finder, matches, id, error);
}

FitTerminal *
fit_lookup_terminal (FitDocument *document, const char *id, GError **error)
{
  return find_among (document, fit_document_get_terminals (document), id, error);
}

FitTerminal *
fit_lookup_type (FitDocument *document, const char *id, GError **error)
{
  g_autoptr (GPtrArray) types =
      fit_terminal_order_list_types (fit_document_get_terminals (document));
  FitTerminal *type = find_among (document, types, id, error);
  g_autofree char *name = NULL;

  if (type == NULL || type->role == FIT_ROLE_TYPE)
    return type;
  name = fit_text_excerpt (fit_terminal_get_title (type));
  fit_fail (error, FIT_ERROR_INVALID, _ ("“%s” is not a type."), name);
  return NULL;
}

FitTerminal *
fit_lookup_by_id (FitDocument *document, const char *key, const char *name, GError **error)
{
  FitTerminal *by_key = fit_document_lookup (document, key);
  g_autofree char *global_id = NULL;
  g_autoptr (GPtrArray) named = NULL;
  const GPtrArray *namesakes;
  FitTerminal *last = NULL;
  guint n_terminals = 0;

  if (by_key != NULL && by_key->key == by_key->global_id)
    return by_key;
  global_id = fit_terminal_key_dup_global_id (key);
  namesakes = fit_document_find_namesakes (document, global_id);
  if (namesakes == NULL)
    {
      /* Of several, one is left, which need not be the one that was meant. */
      FitTerminal *sole = fit_document_lookup (document, global_id);

      return sole != NULL && name != NULL && g_strcmp0 (sole->name, name) == 0 ? sole : by_key;
    }

  named = g_ptr_array_new ();
  for (guint i = 0; i < namesakes->len; i++)
    {
      FitTerminal *namesake = namesakes->pdata[i];

      if (namesake->is_gone)
        continue;
      last = namesake;
      n_terminals++;
      if (name != NULL && g_strcmp0 (namesake->name, name) == 0)
        g_ptr_array_add (named, namesake);
    }
  /* The rest are no terminals, so no table or change can have meant them by the bare id. */
  if (n_terminals == 0 || (n_terminals == 1 && g_str_equal (key, global_id)))
    return last;
  if (by_key != NULL && (named->len == 0 || g_ptr_array_find (named, by_key, NULL)))
    return by_key;
  if (by_key == NULL && named->len == 1)
    return named->pdata[0];
  fail_repeated (namesakes, global_id, error);
  return NULL;
}

/* Appends the terminal that starts at @parts, and gives how many of them it took; 0 on an error. A
 * name may have commas too, so the longest run of parts that is one counts. */
static guint
take_terminal (Finder *finder, char **parts, GPtrArray *terminals, GHashTable *taken,
               GError **error)
{
  guint n_parts = 1;

  while (n_parts <= MAX_COMMAS_IN_NAME && parts[n_parts] != NULL)
    n_parts++;
  for (;; n_parts--)
    {
      char *following = g_steal_pointer (&parts[n_parts]);
      g_autofree char *id = g_strjoinv (",", parts);
      g_autoptr (GPtrArray) matches = find_matches (finder, id);
      FitTerminal *terminal;

      parts[n_parts] = following;
      if (matches->len == 0 && n_parts > 1)
        continue;
      terminal = choose_match (finder, matches, id, error);
      if (terminal != NULL && g_hash_table_add (taken, terminal))
        g_ptr_array_add (terminals, terminal);
      return terminal != NULL ? n_parts : 0;
    }
}

static gboolean
take_lists (Finder *finder, const char *const *lists, GPtrArray *terminals, GError **error)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < terminals->len; i++)
    g_hash_table_add (taken, terminals->pdata[i]);
  for (; *lists != NULL; lists++)
    {
      g_auto (GStrv) parts =
          **lists != '\0' ? g_strsplit (*lists, ",", -1) : g_strdupv ((char *[]){ "", NULL });
      guint n_taken;

      for (char **at = parts; *at != NULL; at += n_taken)
        {
          n_taken = take_terminal (finder, at, terminals, taken, error);
          if (n_taken == 0)
            return FALSE;
        }
    }
  return TRUE;
}

gboolean
fit_lookup_terminals (FitDocument *document, const char *const *lists, GPtrArray *terminals,
                      GError **error)
{
  g_auto (Finder) finder = { document, fit_document_get_terminals (document) };

  return take_lists (&finder, lists, terminals, error);
}

gboolean
fit_lookup_with_others (FitDocument *document, const char *list, GPtrArray *terminals,
                        GError **error)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new ();
  g_auto (Finder) finder = { document, all, TRUE };

  g_ptr_array_extend (all, (GPtrArray *) fit_document_get_terminals (document), NULL, NULL);
  g_ptr_array_extend (all, (GPtrArray *) fit_document_get_others (document), NULL, NULL);
  g_ptr_array_extend (all, (GPtrArray *) fit_document_get_generic_types (document), NULL, NULL);
  return take_lists (&finder, (const char *[]){ list, NULL }, terminals, error);
}

gboolean
fit_lookup_to_read (FitDocument *document, const char *const *lists, GPtrArray *terminals,
                    GError **error)
{
  for (; *lists != NULL; lists++)
    {
      const char *const one[] = { *lists, NULL };

      if (!fit_lookup_terminals (document, one, terminals, NULL) &&
          !fit_lookup_with_others (document, *lists, terminals, error))
        return FALSE;
    }
  return TRUE;
}
