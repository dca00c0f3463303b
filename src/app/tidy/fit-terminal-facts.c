#include "app/tidy/fit-terminal-facts.h"

#include "base/fit-facts.h"
#include "model/document/fit-terminal-order.h"
#include "schema/fit-labels.h"

static const char *
name_place (const FitPlace *place)
{
  return place != NULL ? place->title : "";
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
        fit_facts_append (line, fit_label_kind_title (terminal->own_kind, FALSE));
      fit_facts_append (line, count);
    }
  fit_facts_append (line, name_place (terminal->storey));
  fit_facts_append (line, fit_terminal_get_room_title (terminal));
  return g_string_free (line, FALSE);
}

GPtrArray *
fit_terminal_facts_list_types (const GPtrArray *terminals)
{
  GPtrArray *types = g_ptr_array_new ();

  for (guint i = 0; i < terminals->len; i++)
    if (((const FitTerminal *) terminals->pdata[i])->role == FIT_ROLE_TYPE)
      g_ptr_array_add (types, terminals->pdata[i]);
  fit_terminal_order_sort (types);
  return types;
}
