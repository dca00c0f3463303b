/* Prints the sidebar's rows for a model, with its rooms inferred: the arrangement, the role, the
 * key, the title and the subtitle, between tabs. */

#include <stdio.h>

#include "base/fit-text.h"
#include "geometry/shapes/fit-room-finder.h"
#include "model/document/fit-captions.h"

int
main (int argc, char **argv)
{
  g_autoptr (FitDocument) document = fit_document_open (argv[1], NULL, NULL, NULL);
  const GPtrArray *terminals;

  if (document == NULL)
    return 2;
  fit_room_finder_run (document, NULL);
  terminals = fit_document_get_terminals (document);
  for (FitArrangement arrangement = FIT_BY_KIND; arrangement <= FIT_BY_SYSTEM; arrangement++)
    {
      FitCaptions *captions = fit_captions_new (document, arrangement);

      for (guint i = 0; i < terminals->len; i++)
        {
          const FitTerminal *terminal = terminals->pdata[i];
          g_autoptr (GString) facts = g_string_new (NULL);
          g_autofree char *title =
              fit_text_printable (fit_captions_get (captions, terminal, facts));
          g_autofree char *subtitle = fit_text_printable (facts->str);

          printf ("%u\t%s\t%s\t%s\t%s\n", arrangement, fit_role_get_name (terminal->role),
                  terminal->key, title, subtitle);
        }
      fit_captions_free (captions);
    }
  return 0;
}
