#include "support/test-model.h"

/* The type T is installed as A and B. C has no type. */
#define BASINS                                                                                     \
  "#10=IFCSANITARYTERMINALTYPE('t',$,'T',$,$,$,$,$,$,.WASHHANDBASIN.);\n"                          \
  "#11=IFCSANITARYTERMINAL('a',$,'A',$,$,$,$,$,$);\n"                                              \
  "#12=IFCSANITARYTERMINAL('b',$,'B',$,$,$,$,$,$);\n"                                              \
  "#13=IFCSANITARYTERMINAL('c',$,'C',$,$,$,$,$,$);\n"                                              \
  "#14=IFCRELDEFINESBYTYPE('r',$,$,$,(#11,#12),#10);\n"

#define GROUPS                                                                                     \
  "#20=IFCDISTRIBUTIONSYSTEM('s1',$,'Waste',$,$,$,$);\n"                                           \
  "#21=IFCSYSTEM('s2',$,'Cold',$,$);\n"                                                            \
  "#22=IFCDISTRIBUTIONSYSTEM('s3',$,$,$,$,'Hot',$);\n"                                             \
  "#23=IFCZONE('z',$,'Wet rooms',$,$,$);\n"                                                        \
  "#24=IFCGROUP('g',$,'Second phase',$,$);\n"

static void
assert_systems (FitDocument *document, const char *terminal, const char *expected)
{
  g_autofree char *systems =
      fit_document_dup_systems (document, find_terminal (document, terminal));

  g_assert_cmpstr (systems, ==, expected);
}

static void
test_systems (void)
{
  g_autoptr (FitDocument) document = open_text (
      MODEL ("IFC4", BASINS GROUPS "#30=IFCRELASSIGNSTOGROUP('r1',$,$,$,(#11,#12),$,#20);\n"
                                   "#31=IFCRELASSIGNSTOGROUP('r2',$,$,$,(#11),$,#21);\n"
                                   "#32=IFCRELASSIGNSTOGROUP('r3',$,$,$,(#12),$,#22);\n"
                                   "#33=IFCRELASSIGNSTOGROUP('r4',$,$,$,(#11,#13),$,#23);\n"
                                   "#34=IFCRELASSIGNSTOGROUP('r5',$,$,$,(#11,#13),$,#24);\n"
                                   "#35=IFCRELASSIGNSTOGROUP('r6',$,$,$,(#11),$,#20);\n"));

  assert_systems (document, "A", "Cold, Waste");
  assert_systems (document, "B", "Hot, Waste");
  assert_systems (document, "C", "");
  assert_systems (document, "T", "Cold, Hot, Waste");
}

static void
test_systems_of_ports (void)
{
  g_autoptr (FitDocument) document = open_text (
      MODEL ("IFC4", BASINS GROUPS "#30=IFCDISTRIBUTIONPORT('p1',$,$,$,$,$,$,$,$,$);\n"
                                   "#31=IFCDISTRIBUTIONPORT('p2',$,$,$,$,$,$,$,$,$);\n"
                                   "#32=IFCRELNESTS('n',$,$,$,#11,(#30,#13));\n"
                                   "#33=IFCRELCONNECTSPORTTOELEMENT('k',$,$,$,#31,#12);\n"
                                   "#34=IFCRELASSIGNSTOGROUP('r1',$,$,$,(#30,#31),$,#20);\n"
                                   "#35=IFCRELASSIGNSTOGROUP('r2',$,$,$,(#13),$,#21);\n"));

  assert_systems (document, "A", "Waste");
  assert_systems (document, "C", "Cold");
  g_assert_true (fit_document_get_systems (document, find_terminal (document, "A")) ==
                 fit_document_get_systems (document, find_terminal (document, "B")));
}

static void
test_room_descriptions (void)
{
  static const struct
  {
    const char *name, *stored_description, *long_name, *description, *title;
  } cases[] = {
    { "'B104'", "'Bathroom 1'", "$", "Bathroom 1", "B104 Bathroom 1" },
    { "'B104'", "'Tiled'", "'Bathroom 1'", "Bathroom 1", "B104 Bathroom 1" },
    { "'B104'", "'Bathroom 1'", "'B104'", "Bathroom 1", "B104 Bathroom 1" },
    { "'B104'", "'Bathroom 1'", "'n/a'", "Bathroom 1", "B104 Bathroom 1" },
    { "'B104'", "'Description'", "' '", NULL, "B104" },
    { "'Bath'", "'BATH'", "$", NULL, "Bath" },
    { "$", "$", "'Bath'", NULL, "Bath" },
    { "$", "$", "$", NULL, "" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strdup_printf (
          MODEL ("IFC4", BASINS "#20=IFCSPACE('s',$,%s,%s,$,$,$,%s,$,$,$);\n"
                                "#21=IFCRELCONTAINEDINSPATIALSTRUCTURE('k',$,$,$,(#11),#20);\n"),
          cases[i].name, cases[i].stored_description, cases[i].long_name);
      g_autoptr (FitDocument) document = open_text (text);
      const FitPlace *room = find_terminal (document, "A")->space;

      g_assert_cmpstr (room->description, ==, cases[i].description);
      g_assert_cmpstr (room->title, ==, cases[i].title);
    }
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/places/systems-are-sorted-and-no-zones", test_systems);
  g_test_add_func ("/model/places/ports-give-their-systems", test_systems_of_ports);
  g_test_add_func ("/model/places/room-has-long-name-or-description", test_room_descriptions);
  return g_test_run ();
}
