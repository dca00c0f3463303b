#include "review/fit-colouring.h"

#include <stdlib.h>
#include <string.h>

#include "base/fit-text.h"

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

/* Each glyph is used solid, and then hollow in another colour. The circle is left for the rest. */
static const guint32 system_colours[] = { 0x3584e4, 0xe66100, 0x26a269, 0x9141ac, 0xe01b24,
                                          0x0e9aa7, 0xc88800, 0xe0569b, 0x986a44, 0x7fa000 };
#define N_SYSTEM_GLYPHS (FIT_N_GLYPHS - 1)
#define MAX_SYSTEM_LOOKS (2 * N_SYSTEM_GLYPHS)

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

static const FitCategory handover[] = {
  [WORST] = { NULL, N_ ("Less than half ready for handover"), FIT_GLYPH_SQUARE, RED },
  [MIDDLING] = { NULL, N_ ("At least half ready for handover"), FIT_GLYPH_TRIANGLE, AMBER },
  [BEST] = { NULL, N_ ("Ready for handover"), FIT_GLYPH_CIRCLE, GREEN },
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
  static const char *const names[FIT_N_COLOURINGS] = { "kind",     "system",   "completeness",
                                                       "handover", "findings", "verdict" };

  return names[self];
}

const char *
fit_colouring_get_label (FitColouring self)
{
  static const char *const labels[FIT_N_COLOURINGS] = { N_ ("By kind"),         N_ ("By system"),
                                                        N_ ("By completeness"), N_ ("By handover"),
                                                        N_ ("By findings"),     N_ ("By verdict") };

  return _ (labels[self]);
}

gboolean
fit_colouring_needs_checks (FitColouring self)
{
  return self == FIT_COLOUR_BY_COMPLETENESS || self == FIT_COLOUR_BY_HANDOVER ||
         self == FIT_COLOUR_BY_FINDINGS;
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
  const FitCategory *categories = self == FIT_COLOUR_BY_FINDINGS   ? findings
                                  : self == FIT_COLOUR_BY_HANDOVER ? handover
                                                                   : completeness;
  FitTally sum = { 0 };
  guint percent;

  for (const FitTerminal *part = terminal; part != NULL; part = part->type)
    {
      const FitStanding *standing = fit_checker_get_standing (checker, part);

      if (standing == NULL)
        return &categories[UNKNOWN];
      fit_tally_add (&sum, &standing->tally);
    }
  if (self == FIT_COLOUR_BY_FINDINGS)
    return &categories[sum.counts[FIT_SEVERITY_ERROR] > 0     ? WORST
                       : sum.counts[FIT_SEVERITY_WARNING] > 0 ? MIDDLING
                                                              : BEST];
  percent = fit_completeness_get_percent (self == FIT_COLOUR_BY_HANDOVER ? sum.handover
                                                                         : sum.completeness);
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

/* The markers that are in just the same systems. */
typedef struct
{
  char *names;
  char *sort_key;
  guint count;
  guint category;
} Membership;

static void
membership_free (gpointer data)
{
  g_free (((Membership *) data)->names);
  g_free (((Membership *) data)->sort_key);
  g_free (data);
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strcmp ((*(Membership *const *) a)->sort_key, (*(Membership *const *) b)->sort_key);
}

static int
compare_counts (gconstpointer a, gconstpointer b)
{
  guint first = (*(Membership *const *) a)->count, second = (*(Membership *const *) b)->count;

  return first != second ? (first < second) - (first > second) : compare_names (a, b);
}

/* The largest of @memberships get a category each, by name. Two more follow, for the others and for
 * what is in no system. */
static void
make_system_categories (GPtrArray *memberships, GArray *categories)
{
  static const FitCategory rest[] = {
    { NULL, N_ ("Other systems"), FIT_GLYPH_CIRCLE, GREY },
    { NULL, N_ ("In no system"), FIT_GLYPH_CIRCLE, GREY, TRUE },
  };
  guint n_looks = MIN (memberships->len, MAX_SYSTEM_LOOKS);

  g_ptr_array_sort (memberships, compare_counts);
  if (n_looks > 0)
    qsort (memberships->pdata, n_looks, sizeof (gpointer), compare_names);
  for (guint i = 0; i < memberships->len; i++)
    ((Membership *) memberships->pdata[i])->category = MIN (i, n_looks);
  for (guint i = 0; i < n_looks; i++)
    {
      FitCategory category = {
        .glyph = FIT_GLYPH_CIRCLE + 1 + i % N_SYSTEM_GLYPHS,
        .colour = system_colours[i % G_N_ELEMENTS (system_colours)],
        .is_hollow = i >= N_SYSTEM_GLYPHS,
        .name = fit_text_printable (((Membership *) memberships->pdata[i])->names),
      };

      g_array_append_val (categories, category);
    }
  g_array_append_vals (categories, rest, G_N_ELEMENTS (rest));
}

static void
sort_by_system (const FitPlan *plan, FitDocument *document, FitLegend *legend)
{
  g_autoptr (GPtrArray) memberships = g_ptr_array_new_with_free_func (membership_free);
  g_autoptr (GHashTable) by_systems = g_hash_table_new (NULL, NULL);
  g_autofree Membership **of_markers = g_new0 (Membership *, plan->markers->len);

  for (guint i = 0; i < plan->markers->len; i++)
    {
      const FitTerminal *terminal =
          fit_document_lookup_record (document, FIT_MARKER_AT (plan, i)->record);
      const char *const *systems =
          terminal != NULL ? fit_document_get_systems (document, terminal) : NULL;

      if (systems == NULL || systems[0] == NULL)
        continue;
      of_markers[i] = g_hash_table_lookup (by_systems, systems);
      if (of_markers[i] == NULL)
        {
          of_markers[i] = g_new0 (Membership, 1);
          of_markers[i]->names = fit_document_dup_systems (document, terminal);
          of_markers[i]->sort_key = fit_text_sort_key (of_markers[i]->names);
          g_hash_table_insert (by_systems, (gpointer) systems, of_markers[i]);
          g_ptr_array_add (memberships, of_markers[i]);
        }
      of_markers[i]->count++;
    }
  make_system_categories (memberships, legend->own);
  for (guint i = 0; i < plan->markers->len; i++)
    fit_legend_add (legend, &g_array_index (legend->own, FitCategory,
                                            of_markers[i] != NULL ? of_markers[i]->category
                                                                  : legend->own->len - 1));
}

FitLegend *
fit_colouring_apply (FitColouring self, const FitPlan *plan, FitDocument *document,
                     FitChecker *checker, FitReview *review)
{
  FitLegend *legend = fit_legend_new ();

  if (self == FIT_COLOUR_BY_SYSTEM)
    {
      sort_by_system (plan, document, legend);
      return legend;
    }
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
