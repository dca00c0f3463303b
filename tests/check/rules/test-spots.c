/* Terminals of one type at one spot. */

#include "check/fit-checker.h"
#include "model/edit/fit-edit.h"
#include "support/test-findings.h"
#include "support/test-shapes.h"

#define FOUND "hint same-spot"

/* clang-format off */
#define TYPED(id, type, elements) \
  "#" #id "=IFCRELDEFINESBYTYPE('types" #id "',$,$,$,(" elements ")," type ");\n"
#define TWO(first, first_shape, second, second_shape) \
  FIXTURE (1, "Pan", "$", "TOILETPAN") TYPED (2, "#1", "#10,#11") \
  TERMINAL (10, "A", first, first_shape) TERMINAL (11, "B", second, second_shape)
#define BOX_AT(corner) BODY (BLOCK (corner, "1,1,1"))

static const struct
{
  const char *name, *records, *faults;
} cases[] = {
  { "a-copy-in-place", TWO (AT ("<1,2,0>"), SOLID ("1,1,1"), AT ("<1,2,0>"), SOLID ("1,1,1")), FOUND },
  { "nearly-and-shapeless", TWO (AT ("<1,2,0>"), "$", AT ("<1.03,2,0>"), "$"), FOUND },
  { "through-other-parents",
    TWO (AT ("<3,2,0>"), "$", WITHIN (AT ("<2,0,0>"), AXES ("<1,2,0>")), "$"), FOUND },
  { "beside", TWO (AT ("<1,2,0>"), "$", AT ("<1.06,2,0>"), "$"), "" },
  { "above", TWO (AT ("<1,2,0>"), "$", AT ("<1,2,3>"), "$"), "" },
  { "back-to-back",
    TWO (AT ("<1,2,0>"), "$", WITHIN ("$", TURNED ("<1,2,0>", "$", "[-1,0,0]")), "$"), "" },
  { "unplaced", TWO ("$", "$", "$", "$"), "" },
  { "left-at-the-origin", TWO (AT ("<0,0,0>"), "$", AT ("<0,0,0>"), "$"), "" },
  { "apart-by-their-shapes",
    TWO (AT ("<0,0,0>"), BOX_AT ("<1,0,0>"), AT ("<0,0,0>"), BOX_AT ("<5,0,0>")), "" },
  { "together-by-their-shapes",
    TWO (AT ("<0,0,0>"), BOX_AT ("<5,0,0>"), AT ("<0,0,0>"), BOX_AT ("<5,0,0>")), FOUND },
};

static const char two_types[] =
  FIXTURE (1, "Pan", "$", "TOILETPAN") FIXTURE (2, "Seat", "$", "WCSEAT")
  TERMINAL (10, "A", AT ("<1,2,0>"), "$") TERMINAL (11, "B", AT ("<1,2,0>"), "$")
  TERMINAL (12, "C", AT ("<4,2,0>"), "$") TYPED (20, "#1", "#10,#12") TYPED (21, "#2", "#11");
/* clang-format on */

static void
test_case (gconstpointer index)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", cases[GPOINTER_TO_SIZE (index)].records);

  assert_text (describe_faults (document, "A"), cases[GPOINTER_TO_SIZE (index)].faults);
  assert_text (describe_faults (document, "B"), cases[GPOINTER_TO_SIZE (index)].faults);
  assert_text (describe_faults (document, "Pan"), "");
}

static guint
count_notes (FitChecker *checker)
{
  fit_checker_finish (checker);
  return fit_checker_get_tally (checker)->counts[FIT_SEVERITY_NOTE];
}

static void
test_the_finding_follows_a_change_of_type (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", two_types);
  g_autoptr (FitChecker) checker = fit_checker_new (document);
  g_autoptr (GPtrArray) moved = g_ptr_array_new ();

  g_assert_cmpuint (count_notes (checker), ==, 0);
  g_ptr_array_add (moved, find_terminal (document, "B"));
  g_assert_true (fit_edit_assign_type (document, moved, find_terminal (document, "Pan"), NULL));
  g_assert_cmpuint (count_notes (checker), ==, 2);
  fit_document_undo (document);
  g_assert_cmpuint (count_notes (checker), ==, 0);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/check/spots/", cases[i].name, NULL);

      g_test_add_data_func (path, GSIZE_TO_POINTER (i), test_case);
    }
  g_test_add_func ("/check/spots/the-finding-follows-a-change-of-type",
                   test_the_finding_follows_a_change_of_type);
  return g_test_run ();
}
