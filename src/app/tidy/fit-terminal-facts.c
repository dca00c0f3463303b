#include "app/tidy/fit-terminal-facts.h"

#include <string.h>

#include "app/widgets/fit-labelling.h"
#include "schema/fit-labels.h"

static const char *
name_place (const FitPlace *place)
{
  return place != NULL ? place->title : "";
}

const char *
fit_name_kind (const char *kind)
{
  const char *label = kind != NULL ? fit_label_kind (kind, NULL) : _ ("Kind not set");

  return label != NULL ? label : kind;
}

char *
fit_terminal_describe (const FitTerminal *terminal)
{
  GString *line = g_string_new (NULL);

  if (terminal->role == FIT_ROLE_TYPE)
    {
      guint n = terminal->occurrences->len;
      g_autofree char *count =
          g_strdup_printf (fit_ngettext ("%u installed", "%u installed", n), n);

      if (terminal->own_kind != NULL)
        fit_append_fact (line, fit_name_kind (terminal->own_kind));
      fit_append_fact (line, count);
    }
  fit_append_fact (line, name_place (terminal->storey));
  fit_append_fact (line, fit_terminal_get_room_title (terminal));
  return g_string_free (line, FALSE);
}

GPtrArray *
fit_list_types (const GPtrArray *terminals)
{
  GPtrArray *types = g_ptr_array_new ();

  for (guint i = 0; i < terminals->len; i++)
    if (((const FitTerminal *) terminals->pdata[i])->role == FIT_ROLE_TYPE)
      g_ptr_array_add (types, terminals->pdata[i]);
  fit_sort_terminals (types);
  return types;
}

static int
compare_terminals (gconstpointer a, gconstpointer b, gpointer keys)
{
  const FitTerminal *one = *(const FitTerminal *const *) a;
  const FitTerminal *other = *(const FitTerminal *const *) b;
  double height = one->storey != NULL ? one->storey->elevation : G_MAXDOUBLE;
  double other_height = other->storey != NULL ? other->storey->elevation : G_MAXDOUBLE;

  if (height != other_height)
    return height < other_height ? -1 : 1;
  return strcmp (g_hash_table_lookup (keys, one), g_hash_table_lookup (keys, other));
}

void
fit_sort_terminals (GPtrArray *terminals)
{
  g_autoptr (GHashTable) keys = g_hash_table_new_full (NULL, NULL, NULL, g_free);

  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];
      g_autofree char *text =
          g_strjoin (".", name_place (terminal->storey), fit_terminal_get_room_title (terminal),
                     fit_terminal_get_title (terminal), NULL);

      g_hash_table_insert (keys, terminal, g_utf8_collate_key_for_filename (text, -1));
    }
  g_ptr_array_sort_with_data (terminals, compare_terminals, keys);
}
