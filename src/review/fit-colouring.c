#include "review/fit-colouring.h"

#define GREEN 0x26a269
#define AMBER 0xf5b400
#define RED 0xe01b24
#define GREY 0x868d96

/* Sanitary terminals are solid, and air terminals hollow. The last two catch all others. */
static const FitCategory kinds[] = {
  { "TOILETPAN", NULL, FIT_GLYPH_CIRCLE, 0x3584e4 },
  { "WCSEAT", NULL, FIT_GLYPH_PLUS, 0x99c1f1 },
  { "CISTERN", NULL, FIT_GLYPH_BAR, 0x9141ac },
  { "URINAL", NULL, FIT_GLYPH_WEDGE, 0xf5c211 },
  { "BIDET", NULL, FIT_GLYPH_PENTAGON, 0xe66fb1 },
  { "WASHHANDBASIN", NULL, FIT_GLYPH_DIAMOND, 0x2ec27e },
  { "SINK", NULL, FIT_GLYPH_SQUARE, 0xb5835a },
  { "BATH", NULL, FIT_GLYPH_TRIANGLE, 0x19b5c8 },
  { "SHOWER", NULL, FIT_GLYPH_STAR, 0xff7800 },
  { "SANITARYFOUNTAIN", NULL, FIT_GLYPH_CROSS, 0x8fb800 },
  { "DIFFUSER", NULL, FIT_GLYPH_SQUARE, 0xe66100, TRUE },
  { "LINEARDIFFUSER", NULL, FIT_GLYPH_BAR, 0xc88800, TRUE },
  { "GRILLE", NULL, FIT_GLYPH_DIAMOND, 0x0e9aa7, TRUE },
  { "LINEARGRILLE", NULL, FIT_GLYPH_PLUS, 0x3584e4, TRUE },
  { "REGISTER", NULL, FIT_GLYPH_TRIANGLE, 0xb250cf, TRUE },
  { "LOUVRE", NULL, FIT_GLYPH_WEDGE, 0x26a269, TRUE },
  { "EYEBALL", NULL, FIT_GLYPH_STAR, 0xe0569b, TRUE },
  { "IRIS", NULL, FIT_GLYPH_CROSS, 0x7fa000, TRUE },
  { FIT_KIND_USER_DEFINED, NULL, FIT_GLYPH_PENTAGON, 0xb5835a, TRUE },
  { NULL, NULL, FIT_GLYPH_CIRCLE, 0xd4268f, TRUE },
};

enum
{
  WORST,
  MIDDLING,
  BEST,
  UNKNOWN,
};

static const FitCategory completeness[] = {
  [WORST] = { NULL, N_ ("Less than half complete"), FIT_GLYPH_SQUARE, RED },
  [MIDDLING] = { NULL, N_ ("At least half complete"), FIT_GLYPH_TRIANGLE, AMBER },
  [BEST] = { NULL, N_ ("Nothing missing"), FIT_GLYPH_CIRCLE, GREEN },
  [UNKNOWN] = { NULL, N_ ("Not checked yet"), FIT_GLYPH_CIRCLE, GREY, TRUE },
};

static const FitCategory findings[] = {
  [WORST] = { NULL, N_ ("With errors"), FIT_GLYPH_SQUARE, RED },
  [MIDDLING] = { NULL, N_ ("With warnings"), FIT_GLYPH_TRIANGLE, AMBER },
  [BEST] = { NULL, N_ ("No errors or warnings"), FIT_GLYPH_CIRCLE, GREEN },
  [UNKNOWN] = { NULL, N_ ("Not checked yet"), FIT_GLYPH_CIRCLE, GREY, TRUE },
};

static const FitCategory verdicts[] = {
  [WORST] = { NULL, N_ ("Needs changes"), FIT_GLYPH_SQUARE, RED },
  [MIDDLING] = { NULL, N_ ("Approval lapsed"), FIT_GLYPH_TRIANGLE, AMBER },
  [BEST] = { NULL, N_ ("Approved"), FIT_GLYPH_CIRCLE, GREEN },
  [UNKNOWN] = { NULL, N_ ("Not reviewed"), FIT_GLYPH_CIRCLE, GREY, TRUE },
};

const char *
fit_colouring_get_name (FitColouring self)
{
  static const char *const names[FIT_N_COLOURINGS] = { "kind", "completeness", "findings",
                                                       "verdict" };

  return names[self];
}

const char *
fit_colouring_get_label (FitColouring self)
{
  static const char *const labels[FIT_N_COLOURINGS] = { N_ ("By kind"), N_ ("By completeness"),
                                                        N_ ("By findings"), N_ ("By verdict") };

  return _ (labels[self]);
}

gboolean
fit_colouring_needs_checks (FitColouring self)
{
  return self == FIT_COLOUR_BY_COMPLETENESS || self == FIT_COLOUR_BY_FINDINGS;
}

static const FitCategory *
sort_by_kind (const FitTerminal *terminal)
{
  const char *kind = terminal != NULL ? fit_terminal_get_kind (terminal) : NULL;
  const FitCategory *other = &kinds[G_N_ELEMENTS (kinds) - 2];
  const FitCategory *category = kinds;

  if (kind == NULL)
    return other + 1;
  while (category < other && !g_str_equal (category->kind, kind))
    category++;
  return category;
}

static const FitCategory *
sort_by_checks (FitColouring self, FitChecker *checker, const FitTerminal *terminal)
{
  const FitCategory *categories = self == FIT_COLOUR_BY_FINDINGS ? findings : completeness;
  FitTally sum = { 0 };
  guint percent;

  for (const FitTerminal *part = terminal; part != NULL; part = part->type)
    {
      const FitStanding *standing = fit_checker_get_standing (checker, part);

      if (standing == NULL)
        return &categories[UNKNOWN];
      fit_completeness_add (&sum.completeness, standing->tally.completeness);
      for (guint i = 0; i < FIT_N_SEVERITIES; i++)
        sum.counts[i] += standing->tally.counts[i];
    }
  if (self == FIT_COLOUR_BY_FINDINGS)
    return &categories[sum.counts[FIT_SEVERITY_ERROR] > 0     ? WORST
                       : sum.counts[FIT_SEVERITY_WARNING] > 0 ? MIDDLING
                                                              : BEST];
  percent = fit_completeness_get_percent (sum.completeness);
  return &categories[percent < 50 ? WORST : percent < 100 ? MIDDLING : BEST];
}

/* The graver of its own verdict and its type's. */
static const FitCategory *
sort_by_verdict (FitReview *review, FitDocument *document, FitTerminal *terminal)
{
  static const int grades[FIT_N_REVIEW_STATES] = {
    [FIT_REVIEW_OPEN] = UNKNOWN,
    [FIT_REVIEW_APPROVED] = BEST,
    [FIT_REVIEW_LAPSED] = MIDDLING,
    [FIT_REVIEW_NEEDS_CHANGES] = WORST,
  };
  int gravest = UNKNOWN;

  for (FitTerminal *part = terminal; review != NULL && part != NULL; part = part->type)
    {
      int grade = grades[fit_review_get_state (review, document, part)];

      gravest = MIN (gravest, grade);
    }
  return &verdicts[gravest];
}

FitLegend *
fit_colouring_apply (FitColouring self, const FitPlan *plan, FitDocument *document,
                     FitChecker *checker, FitReview *review)
{
  FitLegend *legend = fit_legend_new ();

  for (guint i = 0; i < plan->markers->len; i++)
    {
      FitTerminal *terminal =
          fit_document_lookup_record (document, FIT_MARKER_AT (plan, i)->record);

      if (fit_colouring_needs_checks (self))
        fit_legend_add (legend, sort_by_checks (self, checker, terminal));
      else if (self == FIT_COLOUR_BY_VERDICT)
        fit_legend_add (legend, sort_by_verdict (review, document, terminal));
      else
        fit_legend_add (legend, sort_by_kind (terminal));
    }
  return legend;
}
