/* The order of a form's fields in the window. */

#include "model/edit/fit-bulk-edit.h"
#include "model/outline/fit-outline.h"
#include "support/test-model.h"

#define RECORDS(air)                                                                               \
  "#1=IFCSANITARYTERMINALTYPE('t',$,'Pan',$,$,$,$,$,$,.TOILETPAN.);\n"                             \
  "#2=IFCFLOWTERMINAL('o',$,'One',$,$,$,$,$);\n"                                                   \
  "#3=IFCFLOWTERMINAL('p',$,'Two',$,$,$,$,$);\n"                                                   \
  "#4=IFCRELDEFINESBYTYPE('r',$,$,$,(#2,#3),#1);\n"                                                \
  "#5=IFCAIRTERMINALTYPE('a',$,'Swirl',$,$,$,$,$,$,.DIFFUSER.);\n"                                 \
  "#6=" air ";\n"                                                                                  \
  "#7=IFCRELDEFINESBYTYPE('s',$,$,$,(#6),#5);\n"                                                   \
  "#8=IFCFLOWTERMINAL('c',$,'Loose',$,$,$,$,$);\n"                                                 \
  "#9=IFCSANITARYTERMINALTYPE('u',$,'Unknown',$,$,$,$,$,$,.NOTDEFINED.);\n"                        \
  "#10=IFCPROPERTYSINGLEVALUE('Mark',$,IFCLABEL('M1'),$);\n"                                       \
  "#11=IFCPROPERTYSINGLEVALUE('SerialNumber',$,IFCLABEL('S1'),$);\n"                               \
  "#12=IFCPROPERTYSET('e',$,'COBie_Extra',$,(#10,#11));\n"                                         \
  "#13=IFCRELDEFINESBYPROPERTIES('d',$,$,$,(#2),#12);\n"
#define OLDEST RECORDS ("IFCFLOWTERMINAL('v',$,'Vent',$,$,$,$,$)")
#define LATER                                                                                      \
  RECORDS ("IFCAIRTERMINAL('v',$,'Vent',$,$,$,$,$,$)")                                             \
  "#20=IFCAIRTERMINAL('g',$,'Grille',$,$,$,$,$,.GRILLE.);\n"                                       \
  "#21=IFCSPACE('room',$,'1.04',$,$,$,$,$,$,$,$);\n"

static const char *const models[] = {
  MODEL ("IFC2X3", OLDEST),
  MODEL ("IFC4", LATER),
  MODEL ("IFC4X3", LATER),
};

typedef struct
{
  FitForm *form;
  FitOutline *outline;
} Shown;

static void
shown_clear (Shown *shown)
{
  fit_outline_free (shown->outline);
  fit_form_free (shown->form);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Shown, shown_clear)

/* @names have commas between them. */
static GPtrArray *
select_terminals (FitDocument *document, const char *names)
{
  g_auto (GStrv) each = g_strsplit (names, ",", -1);
  GPtrArray *terminals = g_ptr_array_new ();

  for (guint i = 0; each[i] != NULL; i++)
    g_ptr_array_add (terminals, find_terminal (document, each[i]));
  return terminals;
}

static Shown
show (FitDocument *document, const char *names, const char *wanted)
{
  g_autoptr (GPtrArray) terminals = select_terminals (document, names);
  g_autoptr (FitFieldFilter) filter = fit_field_filter_new (wanted);
  FitForm *form = fit_form_new (document, terminals->pdata[0]);

  for (guint i = 1; i < terminals->len; i++)
    fit_bulk_edit_keep_common (form, document, terminals->pdata[i]);
  return (Shown){ form, fit_outline_new (document, terminals, form, filter) };
}

/* A part that starts open has a "+", and the second column comes after a "|". */
static void
describe (GString *text, const GPtrArray *parts, guint n_leading)
{
  for (guint i = 0; i < parts->len; i++)
    {
      const FitPart *part = parts->pdata[i];
      g_autofree char *title = fit_part_dup_title (part, NULL);

      if (i > 0)
        g_string_append (text, i == n_leading ? " | " : ", ");
      g_string_append_printf (text, "%s%s", part->starts_open ? "+" : "", title);
      if (part->parts == NULL)
        continue;
      g_string_append (text, " [");
      describe (text, part->parts, 0);
      g_string_append (text, "]");
    }
}

static void
assert_parts (FitDocument *document, const char *names, const char *wanted, const char *expected)
{
  g_auto (Shown) shown = show (document, names, wanted);
  g_autoptr (GString) text = g_string_new (NULL);

  describe (text, shown.outline->parts, shown.outline->n_leading);
  g_assert_cmpstr (text->str, ==, expected);
}

static void
assert_fields_start (FitDocument *document, const char *names, guint index, const char *expected)
{
  g_auto (Shown) shown = show (document, names, "");
  const FitPart *part = shown.outline->parts->pdata[index];
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < part->fields->len; i++)
    g_string_append_printf (text, "%s ", ((FitField *) part->fields->pdata[i])->name);
  g_assert_cmpstr (g_string_truncate (text, strlen (expected))->str, ==, expected);
}

#define LAST "+Name and description, Classification, Documents"

static void
test_type_starts_with_its_kind_and_maker (void)
{
  g_autoptr (FitDocument) document = open_text (models[FIT_IFC4]);

  assert_parts (document, "Pan", "",
                "+Kind, +Toilet pan, +Manufacturer | General, Warranty, Service life, "
                "Condition, " LAST);
  assert_parts (document, "Swirl", "",
                "+Kind, +Air terminal | +Manufacturer, Warranty, Service life, Condition, " LAST);
  assert_parts (document, "Unknown", "",
                "+Kind, +Manufacturer | General, Warranty, Service life, Condition, " LAST);
  assert_fields_start (document, "Pan", 2, "Manufacturer ModelLabel ModelReference ArticleNumber ");
}

static void
test_installed_starts_with_its_own (void)
{
  g_autoptr (FitDocument) document = open_text (models[FIT_IFC4]);

  assert_parts (document, "Vent", "",
                "+As installed | From their types [+Kind, +Air terminal, +Manufacturer, Warranty, "
                "Service life], Purchase and warranty dates, Condition, " LAST);
  assert_fields_start (document, "Vent", 0,
                       "Room Tag SerialNumber AirFlowRate AirflowType InstallationDate ");
  /* A fact is gathered from wherever the file has it. */
  assert_fields_start (document, "One", 0, "Room Tag SerialNumber InstallationDate ");
}

static void
test_without_one_type_nothing_is_inherited (void)
{
  g_autoptr (FitDocument) document = open_text (models[FIT_IFC4]);

  assert_parts (document, "Grille", "",
                "+Kind, +As installed | +Air terminal, +Manufacturer, Warranty, Service life, "
                "Purchase and warranty dates, Condition, " LAST);
  assert_parts (document, "Loose", "",
                "+Kind, +As installed | +Manufacturer, Warranty, Service life, "
                "Purchase and warranty dates, Condition, " LAST);
  assert_parts (document, "Vent,Swirl", "",
                "+Kind, +Air terminal | +Manufacturer, Warranty, Service life, Condition, " LAST);
  assert_parts (document, "One,Vent", "",
                "+As installed | From their types [+Manufacturer, Warranty, Service life], "
                "Purchase and warranty dates, Condition, " LAST);
}

static void
test_old_version_has_a_flow_too (void)
{
  g_autoptr (FitDocument) empty = open_text (models[FIT_IFC2X3]);
  g_autoptr (FitDocument) exported = open_text (MODEL (
      "IFC2X3", OLDEST "#20=IFCPROPERTYSINGLEVALUE('Flow',$,IFCVOLUMETRICFLOWRATEMEASURE(0.1),$);\n"
                       "#21=IFCPROPERTYSET('f',$,'Mechanical',$,(#20));\n"
                       "#22=IFCRELDEFINESBYPROPERTIES('h',$,$,$,(#6),#21);\n"));

  assert_fields_start (empty, "Vent", 0, "Tag SerialNumber AirFlowRate AirflowType ");
  assert_fields_start (exported, "Vent", 0, "Tag SerialNumber Flow AirflowType ");
  assert_fields_start (empty, "Vent,One", 0, "Tag SerialNumber InstallationDate ");
}

static guint
count_places (const FitOutline *outline, const FitField *field)
{
  guint count = 0;

  for (guint i = 0; i < outline->parts->len; i++)
    {
      const FitPart *part = outline->parts->pdata[i];

      for (guint j = 0; j < part->fields->len; j++)
        count += part->fields->pdata[j] == field;
    }
  return count;
}

static void
test_each_property_has_one_place (void)
{
  static const char *const selections[] = { "Pan", "One", "Swirl", "Vent", "Loose", "One,Two" };

  for (FitVersion version = 0; version < FIT_N_VERSIONS; version++)
    for (gsize s = 0; s < G_N_ELEMENTS (selections); s++)
      {
        g_autoptr (FitDocument) document = open_text (models[version]);
        g_auto (Shown) shown = show (document, selections[s], "");
        g_autoptr (GPtrArray) fields = fit_form_list_properties (shown.form);

        for (guint i = 0; i < fields->len; i++)
          g_assert_cmpuint (count_places (shown.outline, fields->pdata[i]), ==, 1);
        /* What is left of such a set would be under a heading that names what has gone. */
        for (guint i = 0; i < shown.outline->parts->len; i++)
          {
            const FitSection *set = ((FitPart *) shown.outline->parts->pdata[i])->section;

            g_assert_false (set != NULL && set->definition->is_for_occurrences);
          }
      }
}

static void
test_own_values_are_counted_and_stay_in_place (void)
{
  g_autoptr (FitDocument) document = open_text (models[FIT_IFC4]);
  g_auto (Shown) shown = { 0 };
  FitPartCount count;

  edit (document, "Pan", MAKER "Manufacturer=A\n" PAN "SpilloverLevel=400mm");
  edit (document, "Two", PAN "SpilloverLevel=450mm\n" MAKER "ModelLabel=B\nSerialNumber=7");
  shown = show (document, "Two", "");
  count = fit_part_count (shown.outline->parts->pdata[1]);
  g_assert_cmpint (fit_part_find (shown.outline->parts->pdata[1], PAN "SpilloverLevel"), >=, 0);
  g_assert_cmpuint (count.n_overrides, ==, 1);
  g_assert_cmpuint (count.n_added, ==, 1);
  g_assert_cmpuint (count.n_set, ==, 4); /* with the kind */
}

static void
test_filter_leaves_what_matches (void)
{
  g_autoptr (FitDocument) document = open_text (models[FIT_IFC4]);

  assert_parts (document, "One", "spillover", "From their types [+Toilet pan]");
  assert_parts (document, "One", "COBie_Extra mark", "From the exporter (1) [+COBie_Extra]");
  assert_parts (document, "Loose", "zzz", "");
}

static void
test_like_terminals (void)
{
  static const struct
  {
    const char *a, *b;
    gboolean are_alike;
  } pairs[] = { { "One", "Two", TRUE },    { "One", "Pan", FALSE },     { "One", "Vent", FALSE },
                { "Pan", "Pan", TRUE },    { "Pan", "Unknown", FALSE }, { "Vent", "Grille", FALSE },
                { "One,Two", "Two", TRUE } };
  g_autoptr (FitDocument) document = open_text (models[FIT_IFC4]);

  for (gsize i = 0; i < G_N_ELEMENTS (pairs); i++)
    {
      g_autoptr (GPtrArray) a = select_terminals (document, pairs[i].a);
      g_autoptr (GPtrArray) b = select_terminals (document, pairs[i].b);

      g_assert_cmpint (fit_outline_is_alike (a, b), ==, pairs[i].are_alike);
    }
}
int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/outline/type-starts-with-its-kind-and-maker",
                   test_type_starts_with_its_kind_and_maker);
  g_test_add_func ("/model/outline/installed-starts-with-its-own",
                   test_installed_starts_with_its_own);
  g_test_add_func ("/model/outline/without-one-type-nothing-is-inherited",
                   test_without_one_type_nothing_is_inherited);
  g_test_add_func ("/model/outline/each-property-has-one-place", test_each_property_has_one_place);
  g_test_add_func ("/model/outline/own-values-are-counted-and-stay-in-place",
                   test_own_values_are_counted_and_stay_in_place);
  g_test_add_func ("/model/outline/filter-leaves-what-matches", test_filter_leaves_what_matches);
  g_test_add_func ("/model/outline/like-terminals", test_like_terminals);
  g_test_add_func ("/model/outline/old-version-has-a-flow-too", test_old_version_has_a_flow_too);
  return g_test_run ();
}
