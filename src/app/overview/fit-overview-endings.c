/* The warranties and service lives that end within a year. */

#include "app/overview/fit-overview-sections.h"

#include "app/overview/fit-overview-list.h"
#include "base/fit-facts.h"
#include "base/fit-i18n.h"
#include "schema/fit-date.h"

static const char *const end_labels[FIT_N_ENDS] = {
  [FIT_END_WARRANTY] = N_ ("Warranty"),
  [FIT_END_SERVICE_LIFE] = N_ ("Service life"),
};

static void
add_ending (GtkListBox *list, const FitEnding *ending, guint index)
{
  const GDate *date = &ending->when.date;
  g_autofree char *day =
      fit_date_to_iso (g_date_get_year (date), g_date_get_month (date), g_date_get_day (date));
  g_autofree char *place = fit_terminal_dup_location (ending->terminals->pdata[0]);
  g_autofree char *target = g_strdup_printf ("%u", index);
  g_autoptr (GString) detail = g_string_new (_ (end_labels[ending->end]));

  if (ending->terminals->len == 1 && *place != '\0')
    fit_facts_append (detail, place);
  else
    fit_terminal_append_installed (detail, ending->terminals->len);
  fit_overview_list_add (
      list, &(FitOverviewLine){ .title = fit_terminal_get_title (ending->product),
                                .detail = detail->str,
                                .figure = day,
                                /* Translators: of a date worked out from a start and a period. */
                                .note = ending->when.is_derived ? _ ("derived") : NULL,
                                .action = "overview.ending",
                                .target = target });
}

static void
add_summary (GtkListBox *list, const FitEndings *endings)
{
  guint n = endings != NULL ? endings->n_terminals : 0;
  g_autofree char *count = g_strdup_printf ("%u", n);
  FitOverviewLine line = { .title = _ ("Show All in the Table"),
                           .figure = count,
                           .action = "win.table-view",
                           .target = "ends-soon" };

  if (endings == NULL)
    line = (FitOverviewLine){ .title = _ ("Checking…") };
  else if (endings->n_dated == 0)
    line = (FitOverviewLine){
      .title = _ ("No dates yet"),
      .detail = _ ("Enter a warranty, or an installation date and a service life."),
    };
  else if (n == 0)
    line = (FitOverviewLine){ .title = _ ("No warranty or service life ends within a year") };
  fit_overview_list_add (list, &line);
}

void
fit_overview_sections_show_endings (GtkListBox *list, const FitEndings *endings)
{
  fit_overview_list_begin (list);
  for (guint i = 0; i < FIT_ENDINGS_MOST; i++)
    if (endings != NULL && i < endings->soonest->len)
      add_ending (list, &g_array_index (endings->soonest, FitEnding, i), i);
    else
      fit_overview_list_skip (list);
  add_summary (list, endings);
  fit_overview_list_end (list);
}
