#include "cli/fit-cli-match.h"

#include "base/fit-i18n.h"
#include "cli/fit-print.h"

void
fit_cli_match_print (const FitPairing *pairing)
{
  g_autoptr (GPtrArray) pairs = fit_pairing_list_wanted (pairing);
  g_autoptr (FitAlignedRows) rows = fit_aligned_rows_new ("  ");
  guint count = 0;

  for (guint i = 0; i < pairs->len; i++)
    {
      const FitPair *pair = pairs->pdata[i];
      g_autofree char *reason = fit_pair_describe (pair);

      if (!pair->is_taken)
        continue;
      fit_aligned_rows_add (rows, fit_traits_get_title (pair->before), pair->before->key, "→",
                            fit_traits_get_title (pair->after), pair->after->key, reason, NULL);
      count++;
    }
  if (count > 0)
    fit_print_line (fit_ngettext ("%u match:", "%u matches:", count), count);
  fit_aligned_rows_print (rows);
}

static void
warn_of_twin (const FitPair *twin)
{
  for (guint i = 0; i < twin->followers->len; i++)
    {
      const FitTraits *follower = twin->followers->pdata[i];

      /* Translators: an installed terminal, its GlobalId, a type, and the twin's GlobalId. */
      fit_print_notice (_ ("“%1$s”, %2$s, does not get the changes to the type “%3$s”, as it is "
                           "under that type’s twin %4$s."),
                        fit_traits_get_title (follower), follower->key,
                        fit_traits_get_title (twin->before), twin->after->key);
    }
}

void
fit_cli_match_warn_of_twins (const FitPairing *pairing)
{
  g_autoptr (GPtrArray) pairs = fit_pairing_list_wanted (pairing);

  for (guint i = 0; i < pairs->len; i++)
    if (((FitPair *) pairs->pdata[i])->followers != NULL)
      warn_of_twin (pairs->pdata[i]);
}

void
fit_cli_match_offer (const FitPairing *pairing)
{
  g_autoptr (GPtrArray) pairs = fit_pairing_list_wanted (pairing);
  guint count = 0;

  for (guint i = 0; i < pairs->len; i++)
    count += ((FitPair *) pairs->pdata[i])->is_certain;
  if (count > 0)
    fit_print_notice (fit_ngettext ("With --match, %u terminal is matched.",
                                    "With --match, %u terminals are matched.", count),
                      count);
}
