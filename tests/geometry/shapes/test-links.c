/* The rooms and walls that other models of the building give to a model's terminals. */

#include "geometry/shapes/fit-linked-model.h"
#include "geometry/shapes/fit-room-finder.h"
#include "model/document/fit-document-links.h"
#include "model/document/fit-document-private.h"
#include "support/test-shapes.h"

/* clang-format off */
#define SOLID(size) BODY (BLOCK ("<0,0,0>", size))
#define VENT(placement, shape) NAMED (20, "IFCAIRTERMINAL", "T") placement "," shape ",$,$);\n"
#define TOILET(placement, shape) TERMINAL (20, "T", placement, shape)
#define IN(storey) CONTAINS (21, storey, "#20")
#define ON_MAP(name, unit, numbers) \
  "#90=IFCMAPCONVERSION($,{IFCPROJECTEDCRS('" name "',$,$,$,$,$," unit ")}," numbers ",$);\n"
#define MILLIMETRE "{IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)}"

/* Nothing lies over the hall. The landing is half a storey up. */
#define ARCHITECTURE \
  STOREY (1, "Ground", "0") STOREY (2, "Upper", "3") STOREY (3, "Half", "1.5") \
  ROOM (10, "Office", AT ("<0,0,0>"), SOLID ("4,4,2.4")) \
  ROOM (11, "Hall", AT ("<4.4,0,0>"), SOLID ("4,4,2.4")) \
  ROOM (12, "Attic", AT ("<0,0.2,3>"), SOLID ("4,3.8,2.4")) \
  ROOM (13, "Landing", AT ("<10,0,1.5>"), SOLID ("2,4,2.4")) \
  HAS_ROOMS (14, "#1", "#10,#11") HAS_ROOMS (15, "#2", "#12") HAS_ROOMS (16, "#3", "#13") \
  WALL (30, AT ("<4,0,0>"), SOLID ("0.4,4,3")) WALL (31, AT ("<0,-0.2,3>"), SOLID ("8.4,0.2,3")) \
  CONTAINS (32, "#1", "#30") CONTAINS (33, "#2", "#31")

/* Its names and numbers are the architect's the other way round. */
#define SERVICES STOREY (2, "Upper", "-0.1") STOREY (1, "Ground", "2.9") STOREY (3, "Void", "2.5")
#define LOWER "#2"
#define HIGHER "#1"
#define VOID "#3"

typedef struct
{
  const char *name;
  const char *host;
  const char *room;
  const char *other; /* NULL for the architecture */
  const char *schema;
} Case;

static const Case cases[] = {
  { "lower-storey", TOILET (AT ("<1,1,0.4>"), "$") IN (LOWER), "Office" },
  { "higher-storey", TOILET (AT ("<1,1,3.4>"), "$") IN (HIGHER), "Attic" },
  { "no-storey", TOILET (AT ("<1,1,3.4>"), "$"), "Attic" },
  { "wrong-storey", TOILET (AT ("<1,1,3.4>"), "$") IN (LOWER), "Attic" },
  { "split-level", TOILET (AT ("<11,1,1.9>"), "$") IN (LOWER), "Landing" },
  { "just-under-the-next-floor", VENT (AT ("<1,1,2.98>"), "$") IN (LOWER), "Office" },
  { "hung-from-the-storey-above", VENT (AT ("<1,1,2.8>"), "$") IN (HIGHER), "Office" },
  { "hung-in-no-storey", VENT (AT ("<1,1,2.8>"), "$"), "Office" },
  { "in-a-storey-for-the-void", VENT (AT ("<1,1,2.6>"), "$") IN (VOID), "Office" },
  { "void-that-passes-the-next-floor", VENT (AT ("<6,1,3.5>"), "$") IN (LOWER), "Hall" },
  { "floor-grille", VENT (AT ("<1,1,2.7>"), SOLID ("0.3,0.3,0.3")) IN (HIGHER), "Attic" },
  { "floor-drain", TOILET (AT ("<1,1,2.8>"), "$") IN (HIGHER), "Attic" },
  { "in-the-wall-over-another-room", VENT (AT ("<1,0.1,3.3>"), "$") IN (LOWER), "Attic" },
  { "on-a-floor-without-rooms", TOILET (AT ("<6,1,3.4>"), "$") IN (HIGHER), NULL },
  { "deep-in-the-wall", VENT (AT ("<4,1,2>"), SOLID ("0.5,0.3,0.3")) IN (LOWER), "Office" },
  { "outside", VENT (AT ("<20,1,1>"), "$") IN (LOWER), NULL },
  { "other-unit-and-version", TOILET (AT ("<1,1,0.4>"), "$"), "Small",
    "#1=IFCPROJECT('p',$,$,$,$,$,$,$,{IFCUNITASSIGNMENT((" MILLIMETRE "))});\n"
    ROOM (10, "Small", AT ("<500,500,0>"), SOLID ("1000,1000,2400")), "IFC2X3" },
  { "turned-site", TOILET (AT ("<99,52,0.4>"), "$"), "Turned",
    ROOM (10, "Turned", WITHIN (WITHIN ("$", TURNED ("<100,50,0>", "$", "[0,1,0]")), ORIGIN),
          SOLID ("4,2,3")) },
  { "two-places-on-one-map",
    TOILET (AT ("<9,6,10.4>"), "$") ON_MAP ("A", "$", "1000,2000,0,$,$"), "Hall",
    ARCHITECTURE ON_MAP ("A", MILLIMETRE, "1010000,2000000,10000,0,1") },
  { "another-building-on-that-map",
    TOILET (AT ("<1,1,0.4>"), "$") ON_MAP ("A", "$", "1000,2000,0,$,$"), NULL,
    ARCHITECTURE ON_MAP ("A", "$", "1500,2000,0,$,$") },
  { "two-maps", TOILET (AT ("<1,1,0.4>"), "$") ON_MAP ("A", "$", "1000,2000,0,$,$"), "Office",
    ARCHITECTURE ON_MAP ("B", "$", "1500,2000,0,$,$") },
  { "same-numbers-in-another-unit",
    TOILET (AT ("<1,1,0.4>"), "$") ON_MAP ("A", "$", "1000,2000,0,$,$"), "Office",
    ARCHITECTURE ON_MAP ("A", MILLIMETRE, "1000,2000,0,$,$") },
  { "only-one-on-the-map", TOILET (AT ("<1,1,0.4>"), "$"), "Office",
    ARCHITECTURE ON_MAP ("A", "$", "1500,2000,0,$,$") },
  { "drawn-in-the-maps-numbers", TOILET (AT ("<1505,2001,0.4>"), "$"), "Hall",
    ARCHITECTURE ON_MAP ("A", "$", "1500,2000,0,$,$") },
  { "map-in-properties",
    TOILET (AT ("<105,1,0.4>"), "$") ON_MAP ("A", "$", "1000,2000,0,$,$"), "Hall",
    ARCHITECTURE NAMED (50, "IFCSITE", "Site") "$,$,$,.ELEMENT.,$,$,$,$,$);\n"
    "#51=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#50),{IFCPROPERTYSET('s',$,'ePSet_MapConversion',$,("
    "{IFCPROPERTYSINGLEVALUE('Eastings',$,IFCLENGTHMEASURE(1100.),$)},"
    "{IFCPROPERTYSINGLEVALUE('Northings',$,IFCLENGTHMEASURE(2000.),$)}))});\n", "IFC2X3" },
};
/* clang-format on */

static FitDocument *
open_linked (const char *host, const char *other, const char *schema)
{
  g_autofree char *records = g_strconcat (SERVICES, host, NULL);
  FitDocument *document = open_nested ("IFC4", records);
  g_autoptr (FitDocument) linked =
      open_nested (schema != NULL ? schema : "IFC4", other != NULL ? other : ARCHITECTURE);
  g_autoptr (GPtrArray) links = fit_linked_models_new ();

  g_ptr_array_add (links, fit_linked_model_new (linked, "other.ifc", document, NULL));
  fit_document_set_links (document, links);
  return document;
}

static const char *
find_room (FitDocument *document)
{
  fit_room_finder_run (document, NULL);
  return fit_place_get_name (find_terminal (document, "T")->inferred_space);
}

static void
test_room (gconstpointer data)
{
  const Case *sample = data;
  g_autoptr (FitDocument) document = open_linked (sample->host, sample->other, sample->schema);
  const FitLinkedModel *link = fit_document_get_links (document)->pdata[0];

  g_assert_cmpstr (find_room (document), ==, sample->room);
  g_assert_cmpint (link->overlaps, ==, sample->room != NULL);
}

static void
test_an_own_room_is_the_documents (void)
{
  g_autoptr (FitDocument) document = open_linked (
      TOILET (AT ("<1,1,0.4>"), "$") IN (LOWER) ROOM (40, "Own", AT ("<0,0,0>"), SOLID ("9,9,3"))
          HAS_ROOMS (41, LOWER, "#40"),
      NULL, NULL);

  g_assert_cmpstr (find_room (document), ==, "Own");
  g_assert_true (find_terminal (document, "T")->inferred_space ==
                 fit_roster_get_place (fit_document_get_roster (document), 40));
}

static void
test_a_clone_has_the_links_and_unlinking_takes_the_room (void)
{
  g_autoptr (FitDocument) document = open_linked (cases[0].host, NULL, NULL);
  g_autoptr (FitDocument) clone = fit_document_clone (document);
  const FitPlace *room;

  g_assert_cmpstr (find_room (clone), ==, "Office");
  g_assert_cmpstr (find_room (document), ==, "Office");
  room = find_terminal (document, "T")->inferred_space;
  g_assert_cmpuint (room->record, ==, FIT_STEP_NO_ID);
  g_clear_object (&clone);
  fit_document_set_links (document, NULL);
  g_assert_cmpstr (room->title, ==, "Office Room Office");
  g_assert_null (find_room (document));
}

/* Its rooms, and the height of each wall's cut. */
static char *
describe_plan (const char *host, guint64 storey)
{
  g_autoptr (FitDocument) document = open_linked (host, NULL, NULL);
  g_autoptr (FitShapeReader) reader = fit_shape_reader_new (document, NULL);
  g_autoptr (GArray) terminals = fit_plan_list_terminals (document, storey);
  g_autoptr (FitPlan) plan = fit_plan_read (reader, storey, terminals);
  GString *text = g_string_new (NULL);

  g_clear_pointer (&reader, fit_shape_reader_free);
  g_clear_object (&document);
  for (guint i = 0; i < plan->rooms->len; i++)
    g_string_append_printf (text, "%s ", g_array_index (plan->rooms, FitPlanRoom, i).name);
  for (guint i = 0; i < plan->walls->len; i++)
    g_string_append_printf (text, "%.0f ",
                            g_array_index (plan->walls, FitPlanWall, i).contour->bounds.low.z);
  return g_strchomp (g_string_free (text, FALSE));
}

static void
test_a_plan_has_the_storeys_at_its_height (void)
{
  const char *lower = TOILET (AT ("<1,1,0.4>"), "$") IN (LOWER);
  const char *split = TOILET (AT ("<1,1,0.4>"), "$") TERMINAL (22, "U", AT ("<11,1,2>"), "$")
      CONTAINS (21, LOWER, "#20,#22");

  assert_text (describe_plan (lower, 2), "Office Hall 1");
  assert_text (describe_plan (lower, 1), "Attic 4");
  assert_text (describe_plan (split, 2), "Office Hall Landing 1");
  assert_text (describe_plan (VENT (AT ("<1,1,2.6>"), "$") IN (VOID), 3), "Office Hall 1");
  assert_text (describe_plan (TOILET (AT ("<1,1,3.4>"), "$"), FIT_STEP_NO_ID), "Attic 4");
}

static void
test_a_model_that_lies_apart_is_on_no_plan (void)
{
  assert_text (describe_plan (TOILET (AT ("<500,1,0.4>"), "$") IN (LOWER), 2), "");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/geometry/links/room/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_room);
    }
  g_test_add_func ("/geometry/links/an-own-room-comes-first-and-is-the-documents",
                   test_an_own_room_is_the_documents);
  g_test_add_func ("/geometry/links/a-clone-has-the-links-and-unlinking-takes-the-room",
                   test_a_clone_has_the_links_and_unlinking_takes_the_room);
  g_test_add_func ("/geometry/links/a-plan-has-the-storeys-at-its-height",
                   test_a_plan_has_the_storeys_at_its_height);
  g_test_add_func ("/geometry/links/a-model-that-lies-apart-is-on-no-plan",
                   test_a_model_that_lies_apart_is_on_no_plan);
  return g_test_run ();
}
