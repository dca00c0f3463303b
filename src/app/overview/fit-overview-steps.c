/* The next steps, and what else is within reach. */

#include "app/overview/fit-overview-sections.h"

#include "app/findings/fit-severity-mark.h"
#include "app/overview/fit-overview-list.h"
#include "base/fit-facts.h"
#include "base/fit-i18n.h"
#include "base/fit-path-text.h"
#include "check/ids/fit-ids.h"

/* Untranslated, and without their titles. */
static const FitOverviewLine steps[FIT_N_NEXT_STEPS] = {
  [FIT_NEXT_ADOPT] = {
    .icon = "list-add-symbolic",
    .detail = N_ ("Their names show them to be terminals."),
    /* Translators: makes objects of the model terminals. */
    .button = N_ ("Adopt…"),
    .action = "win.review-suggested",
    .target = "fixtures",
  },
  [FIT_NEXT_IDENTIFY] = {
    .icon = "dialog-question-symbolic",
    .detail = N_ ("Look at each, and say what it is."),
    .button = N_ ("Identify"),
    .action = "overview.ask-kind",
  },
  [FIT_NEXT_OTHERS] = {
    .icon = "system-search-symbolic",
    .detail = N_ ("Fixtures may be among them."),
    .button = N_ ("Look Through…"),
    .action = "win.other-objects",
  },
  [FIT_NEXT_ACCEPT] = {
    .icon = "emoji-objects-symbolic",
    .detail = N_ ("Suggested by their names. A kind brings its fields."),
    .button = N_ ("Accept…"),
    .action = "win.review-suggested",
    .target = "kinds",
  },
  [FIT_NEXT_CHOOSE] = {
    .icon = "view-list-symbolic",
    .detail = N_ ("Their names do not say what they are."),
    .button = N_ ("Choose"),
    .action = "overview.ask-kind",
  },
  [FIT_NEXT_TWINS] = {
    .icon = "edit-copy-symbolic",
    .detail = N_ ("Merged, a product is edited in one place."),
    .button = N_ ("Merge…"),
    .action = "win.review-twins",
  },
  [FIT_NEXT_ROOMS] = {
    .icon = "mark-location-symbolic",
    .detail = N_ ("This model has no rooms. Link the architect’s model to see where the terminals "
                  "are."),
    .button = N_ ("Link…"),
    .action = "win.link-model",
    .dismissal = "win.decline-links",
  },
  [FIT_NEXT_VALUES] = {
    .icon = "document-edit-symbolic",
    .detail = N_ ("The model has them under other names."),
    .button = N_ ("Fill In…"),
    .action = "win.review-values",
  },
  [FIT_NEXT_FINDINGS] = {
    .button = N_ ("Show"),
    .action = "win.show-findings",
    .target = "faults",
  },
};

static char *
make_title (FitNextStep step, guint n)
{
  switch (step)
    {
    case FIT_NEXT_ADOPT:
      return g_strdup_printf (fit_ngettext ("%u fixture to adopt", "%u fixtures to adopt", n), n);
    case FIT_NEXT_IDENTIFY:
      return g_strdup_printf (fit_ngettext ("%u possible terminal", "%u possible terminals", n), n);
    case FIT_NEXT_OTHERS:
      return g_strdup_printf (fit_ngettext ("%u other object", "%u other objects", n), n);
    case FIT_NEXT_ACCEPT:
      return g_strdup_printf (fit_ngettext ("%u kind to accept", "%u kinds to accept", n), n);
    case FIT_NEXT_CHOOSE:
      return g_strdup_printf (fit_ngettext ("%u kind to choose", "%u kinds to choose", n), n);
    case FIT_NEXT_TWINS:
      return g_strdup_printf (
          fit_ngettext ("%u product with twin types", "%u products with twin types", n), n);
    case FIT_NEXT_ROOMS:
      return g_strdup_printf (
          fit_ngettext ("%u terminal without a room", "%u terminals without a room", n), n);
    case FIT_NEXT_VALUES:
      return g_strdup_printf (fit_ngettext ("%u value found", "%u values found", n), n);
    case FIT_NEXT_FINDINGS:
    case FIT_N_NEXT_STEPS:
      break;
    }
  return g_strdup_printf (fit_ngettext ("%u finding", "%u findings", n), n);
}

static void
add_step (GtkListBox *list, FitOverview *overview, FitNextStep step, const guint *findings,
          gboolean is_first)
{
  const FitTerminal *first = fit_overview_get_first (overview, step);
  g_autofree char *title = make_title (step, fit_overview_count (overview, step));
  g_autoptr (GString) faults = g_string_new (NULL);
  FitOverviewLine line = steps[step];

  line.title = title;
  line.is_suggested = is_first;
  line.button = _ (line.button);
  if (line.target == NULL && first != NULL)
    line.target = first->key;
  if (step == FIT_NEXT_FINDINGS)
    {
      fit_severity_mark_append_all (faults, findings);
      line.icon = fit_severity_mark_get_icon (fit_severity_mark_find_gravest (findings));
      line.style = fit_severity_mark_get_class (fit_severity_mark_find_gravest (findings));
    }
  line.detail = line.detail != NULL ? _ (line.detail) : faults->str;
  fit_overview_list_add (list, &line);
}

void
fit_overview_sections_show_steps (GtkListBox *list, FitOverview *overview, FitSession *session)
{
  const guint *findings = fit_checker_get_tally (fit_session_get_checker (session))->counts;
  const FitOverviewLine counting = { "content-loading-symbolic", .title = _ ("Checking…") };
  const FitOverviewLine done = { "object-select-symbolic", "all-done", _ ("All done"),
                                 _ ("Nothing is left to tidy, and the checks find no fault.") };
  gboolean has_any = FALSE;

  fit_overview_list_begin (list);
  for (FitNextStep step = 0; step < FIT_N_NEXT_STEPS; step++)
    if (fit_overview_count (overview, step) == 0)
      fit_overview_list_skip (list);
    else
      {
        add_step (list, overview, step, findings, !has_any);
        has_any = TRUE;
      }
  if (!has_any)
    fit_overview_list_add (list, fit_overview_is_counting (overview) ? &counting : &done);
  fit_overview_list_end (list);
}

/* Not if @count is 0. */
static void
add_counted (GtkListBox *list, FitOverviewLine line, guint count)
{
  g_autofree char *figure = g_strdup_printf ("%u", count);

  line.figure = figure;
  if (count > 0)
    fit_overview_list_add (list, &line);
  else
    fit_overview_list_skip (list);
}

static void
add_links (GtkListBox *list, const GPtrArray *links)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < links->len; i++)
    {
      g_autofree char *name = fit_path_text_name (((const FitLink *) links->pdata[i])->path);

      fit_facts_append (names, name);
    }
  fit_overview_list_add (
      list, &(FitOverviewLine){ .title = _ ("Linked Models"),
                                .detail = links->len > 0 ? names->str
                                                         : _ ("Rooms and walls from another file"),
                                .action = "win.linked-models" });
}

void
fit_overview_sections_show_more (GtkListBox *list, FitOverview *overview, FitSession *session)
{
  FitDocument *document = fit_session_get_document (session);
  const guint *findings = fit_checker_get_tally (fit_session_get_checker (session))->counts;

  fit_overview_list_begin (list);
  add_counted (list,
               (FitOverviewLine){ .title = _ ("Missing Values"),
                                  .detail = _ ("What is still to be filled in"),
                                  .action = "win.show-findings",
                                  .target = "hints" },
               findings[FIT_SEVERITY_HINT]);
  add_counted (
      list,
      (FitOverviewLine){ .title = _ ("Other Objects"),
                         .detail = _ ("Look for terminals that the model does not list as such"),
                         .action = "win.other-objects" },
      fit_document_count_others (document) - fit_overview_count (overview, FIT_NEXT_OTHERS));
  add_links (list, fit_session_get_links (session));
  fit_overview_list_add (
      list, &(FitOverviewLine){ .title = _ ("Owner’s Requirements"),
                                .detail = fit_ids_of_document (document) != NULL
                                              ? _ ("They decide the handover figure")
                                              : _ ("Check the model against an IDS file"),
                                .action = "win.requirements" });
  fit_overview_list_end (list);
}
