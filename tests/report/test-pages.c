/* What must hold of the pages, however many rows there are. */

#include "report/fit-report-layout.h"
#include "support/test-program.h"

#define PAGE_HEIGHT 792.0
#define ROOM (PAGE_HEIGHT - FIT_PAGE_TOP_MARGIN - FIT_PAGE_BOTTOM_MARGIN)

/* Each text begins with what it is: "H" a heading, "C" a column's, "G" a group, "R" a row. */
typedef struct
{
  FitReportContent *content;
  guint n_rows;
  guint n_groups;
} Draft;

static void
add_rows (Draft *draft, FitTableStyle style, guint n_rows, guint rows_in_group)
{
  fit_report_content_add_table (draft->content, style,
                                (FitReportColumn[]){ { "C", 1 }, { NULL, 1 }, { NULL } });
  for (guint i = 0; i < n_rows; i++)
    {
      g_autofree char *group = NULL;
      g_autofree char *row = NULL;

      if (i % rows_in_group == 0)
        {
          group = g_strdup_printf ("G%u", ++draft->n_groups);
          fit_report_content_add_group (draft->content, group, NULL);
        }
      row = g_strdup_printf ("R%u G%u", draft->n_rows++, draft->n_groups);
      fit_report_content_add_cell (draft->content, row);
      fit_report_content_add_cell (draft->content, i % 7 == 3 ? ".\n.\n." : ".");
    }
}

static void
add_heading (Draft *draft, FitReportLevel level)
{
  fit_report_content_add_heading (draft->content, level, "H", 0);
}

static void
add_plan (Draft *draft, double height)
{
  add_heading (draft, FIT_REPORT_LEVEL_SHEET);
  fit_report_content_add_picture (draft->content, fit_picture_new ((FitPicture){ 480, height }),
                                  "");
}

typedef struct
{
  guint n_rows;
  const char *group; /* the last on this page */
  char last;         /* the first letter of its last text */
  gboolean has_columns;
} Reading;

static void
read_line (const char *text, gboolean are_lists, Reading *reading)
{
  g_autofree char *expected = NULL;

  if (*text == '.')
    return;
  reading->last = *text;
  reading->has_columns |= *text == 'C';
  if (*text == 'G')
    reading->group = text;
  if (*text != 'R')
    return;
  /* Each row comes once, in order, and beneath its headings. */
  g_assert_nonnull (reading->group);
  expected = g_strdup_printf ("R%u %s", reading->n_rows++, reading->group);
  g_assert_cmpstr (text, ==, expected);
  g_assert_true (reading->has_columns || !are_lists);
}

/* Frees the content, and gives the number of pages. */
static guint
check_pages (Draft *draft, gboolean are_lists)
{
  g_autoptr (FitReportContent) content = draft->content;
  g_autoptr (FitPageFlow) flow = fit_page_flow_new (content, 500, NULL);
  g_autoptr (GArray) marks = g_array_new (FALSE, FALSE, sizeof (FitMark));
  g_autoptr (GArray) starts = g_array_new (FALSE, FALSE, sizeof (guint));
  Reading reading = { 0 };

  g_assert_true (fit_report_layout_run (flow, NULL));
  fit_page_flow_deal (flow, PAGE_HEIGHT, marks, starts);
  for (guint page = 0; page + 1 < starts->len; page++)
    {
      double bottom = 0;

      reading = (Reading){ reading.n_rows };
      for (guint i = g_array_index (starts, guint, page);
           i < g_array_index (starts, guint, page + 1); i++)
        {
          const FitMark *mark = &g_array_index (marks, FitMark, i);

          bottom = MAX (bottom, mark->y + mark->height - FIT_PAGE_TOP_MARGIN);
          if (mark->kind == FIT_MARK_LINE)
            read_line (mark->line.text, are_lists, &reading);
          else if (mark->kind == FIT_MARK_PICTURE)
            reading.last = 'P';
        }
      g_assert_cmpfloat (bottom, <, ROOM + 0.1);
      g_assert_cmpfloat (bottom, >, starts->len > 2 ? ROOM / 3 : 0);
      g_assert_true (reading.last == 'R' || reading.last == 'P');
    }
  g_assert_cmpuint (reading.n_rows, ==, draft->n_rows);
  return starts->len - 1;
}

static Draft
begin (void)
{
  Draft draft = { fit_report_content_new ("", "", NULL, "") };

  add_heading (&draft, FIT_REPORT_LEVEL_CHAPTER);
  return draft;
}

static void
test_no_length_of_table_leaves_leftovers (void)
{
  static const guint rows_in_group[] = { 1, 4, 1000 };

  for (gsize i = 0; i < G_N_ELEMENTS (rows_in_group); i++)
    for (guint n_rows = 1; n_rows <= 130; n_rows++)
      {
        Draft draft = begin ();
        guint n_pages;

        add_rows (&draft, FIT_TABLE_LIST, n_rows, rows_in_group[i]);
        n_pages = check_pages (&draft, TRUE);
        /* Nor is that bought with paper: a page holds 30 rows and groups, and more. */
        g_assert_cmpuint (n_pages, <=, 1 + (n_rows + draft.n_groups) / 30);
      }
}

static void
test_sheets_keep_their_rows_in_order (void)
{
  for (guint n_rows = 1; n_rows <= 150; n_rows++)
    {
      Draft draft = begin ();

      add_heading (&draft, FIT_REPORT_LEVEL_SHEET);
      add_rows (&draft, FIT_TABLE_SHEET, n_rows, 1 + n_rows % 9);
      check_pages (&draft, FALSE);
    }
}

static void
test_mixed_chapters_leave_no_leftovers (void)
{
  g_autoptr (GRand) random = seeded_random ();

  for (guint round = 0; round < 300; round++)
    {
      Draft draft = begin ();

      /* A report opens with its summary. */
      add_rows (&draft, FIT_TABLE_LIST, 14, 14);
      for (int n = g_rand_int_range (random, 1, 9); n > 0; n--)
        {
          int sort = g_rand_int_range (random, 0, 4);
          int most = g_rand_boolean (random) ? 5 : 60;

          if (sort == 0)
            {
              add_plan (&draft, g_rand_double_range (random, 200, 520));
              continue;
            }
          add_heading (&draft, sort == 1 ? FIT_REPORT_LEVEL_SHEET : FIT_REPORT_LEVEL_CHAPTER);
          add_rows (&draft, sort == 1 ? FIT_TABLE_SHEET : FIT_TABLE_LIST,
                    (guint) g_rand_int_range (random, 1, most),
                    (guint) g_rand_int_range (random, 1, 12));
        }
      check_pages (&draft, FALSE);
    }
}

static void
test_short_chapters_share_a_page (void)
{
  Draft draft = begin ();

  add_rows (&draft, FIT_TABLE_LIST, 2, 2);
  for (guint i = 0; i < 4; i++)
    {
      add_heading (&draft, FIT_REPORT_LEVEL_CHAPTER);
      add_rows (&draft, FIT_TABLE_LIST, 2, 2);
    }
  g_assert_cmpuint (check_pages (&draft, TRUE), ==, 1);
}

static GArray *
break_rows (guint n_rows)
{
  g_autofree FitSlice *slices = g_new (FitSlice, n_rows);

  for (guint i = 0; i < n_rows; i++)
    slices[i] = (FitSlice){ .height = 10, .give = 0.05F, .before = FIT_BREAK_FAIR };
  return fit_page_breaks_choose (slices, n_rows, 1000);
}

static void
test_pages_are_tightened_or_else_balanced (void)
{
  g_autoptr (GArray) tight = break_rows (103);
  g_autoptr (GArray) balanced = break_rows (110);

  g_assert_cmpuint (tight->len, ==, 1);
  g_assert_cmpfloat_with_epsilon (g_array_index (tight, FitPageBreak, 0).tightness, 30 / 51.5,
                                  1e-4);
  g_assert_cmpuint (balanced->len, ==, 2);
  g_assert_cmpuint (g_array_index (balanced, FitPageBreak, 1).first, ==, 110 - 36);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/report/pages/no-length-of-table-leaves-leftovers",
                   test_no_length_of_table_leaves_leftovers);
  g_test_add_func ("/report/pages/sheets-keep-their-rows-in-order",
                   test_sheets_keep_their_rows_in_order);
  g_test_add_func ("/report/pages/mixed-chapters-leave-no-leftovers",
                   test_mixed_chapters_leave_no_leftovers);
  g_test_add_func ("/report/pages/short-chapters-share-a-page", test_short_chapters_share_a_page);
  g_test_add_func ("/report/pages/tightened-or-else-balanced",
                   test_pages_are_tightened_or_else_balanced);
  return g_test_run ();
}
