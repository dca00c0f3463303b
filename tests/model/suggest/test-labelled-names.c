/* Holds the suggestions to lists of labelled names. It prints the shares, and each
 * name that is missed. */

#include "model/suggest/fit-suggestion.h"
#include "support/test-model.h"

#define NONE "-"

enum
{
  SOURCE,
  KIND,
  SORT,
  TYPE,
  NAME,
  DESCRIPTION,
  CODE,
  N_COLUMNS,
};

typedef struct
{
  const char *name;
  double min_right; /* of the names of terminals */
  double max_wrong; /* of all names */
} List;

static char *
quote (const char *text)
{
  return fit_records_format_string (*text != '\0' ? text : NULL);
}

/* The element is #10, and its type #11. A code goes where Revit puts it. */
static FitDocument *
open_row (char **cells)
{
  gboolean is_proxy = g_str_equal (cells[SORT], "proxy");
  const FitFamily *family = fit_family_find (cells[SORT]);
  g_autofree char *type_entity = g_ascii_strup (family != NULL ? family->type_entity
                                                : is_proxy     ? "IfcBuildingElementProxyType"
                                                               : "IfcDistributionElementType",
                                                -1);
  g_autofree char *type = quote (cells[TYPE]);
  g_autofree char *name = quote (cells[NAME]);
  g_autofree char *description = quote (cells[DESCRIPTION]);
  g_autoptr (GString) text = g_string_new (MODEL_HEAD ("IFC4"));

  g_string_append_printf (text, "#10=%s('e',$,%s,%s,$,$,$,$%s);\n",
                          is_proxy ? "IFCBUILDINGELEMENTPROXY" : "IFCFLOWTERMINAL", name,
                          description, is_proxy ? ",$" : "");
  if (*cells[TYPE] != '\0' || family != NULL)
    g_string_append_printf (text,
                            "#11=%s('t',$,%s,$,$,$,$,$,$%s);\n"
                            "#12=IFCRELDEFINESBYTYPE('r',$,$,$,(#10),#11);\n",
                            type_entity, type, family != NULL || is_proxy ? ",.NOTDEFINED." : "");
  if (*cells[CODE] != '\0')
    g_string_append_printf (text,
                            "#13=IFCPROPERTYSINGLEVALUE('Code',$,IFCTEXT('%s'),$);\n"
                            "#14=IFCPROPERTYSET('s',$,'Identity Data',$,(#13));\n"
                            "#15=IFCRELDEFINESBYPROPERTIES('p',$,$,$,(#10),#14);\n",
                            cells[CODE]);
  return open_text (g_string_append (text, MODEL_TAIL)->str);
}

/* A proxy that is no candidate gets no suggestion. */
static const char *
suggest (char **cells)
{
  g_autoptr (FitDocument) document = open_row (cells);
  const FitTerminal *element = fit_document_lookup (document, "e");
  const char *kind = element != NULL ? fit_suggestion_for_terminal (document, element).kind : NULL;

  return kind != NULL ? kind : NONE;
}

static void
test_shares (gconstpointer data)
{
  const List *list = data;
  g_autofree char *file = g_strdup_printf ("kind-names-%s.tsv", list->name);
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "fixtures", file, NULL);
  g_autofree char *text = NULL;
  g_auto (GStrv) lines = NULL;
  guint n_names = 0;
  guint n_terminals = 0;
  guint n_right = 0;
  guint n_wrong = 0;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  lines = g_strsplit (strstr (text, "\tcode\n") + strlen ("\tcode\n"), "\n", -1);
  for (char **line = lines; **line != '\0'; line++)
    {
      g_auto (GStrv) given = g_strsplit (*line, "\t", N_COLUMNS);
      g_auto (GStrv) labels = g_strsplit (given[KIND], "|", -1);
      char *cells[N_COLUMNS];
      const char *kind;
      gboolean is_right;

      for (guint i = 0; i < N_COLUMNS; i++)
        cells[i] = i < g_strv_length (given) ? given[i] : (char *) "";
      kind = suggest (cells);
      is_right = g_strv_contains ((const char *const *) labels, kind);
      n_names++;
      n_terminals += !g_str_equal (labels[0], NONE);
      n_right += !g_str_equal (labels[0], NONE) && is_right;
      n_wrong += !is_right && !g_str_equal (kind, NONE);
      if (!is_right)
        g_test_message ("%s for %s", kind, *line);
    }
  g_test_message ("%u of %u terminals right; %u of %u names wrong", n_right, n_terminals, n_wrong,
                  n_names);
  g_assert_cmpfloat ((double) n_right / n_terminals, >=, list->min_right);
  g_assert_cmpfloat ((double) n_wrong / n_names, <, list->max_wrong);
}

int
main (int argc, char **argv)
{
  static const List lists[] = {
    { "real", 0.95, 0.01 },
    { "written", 0.95, 0.01 },
    /* An accessory that is named by a fixture and an unknown word passes for the fixture. */
    { "held-out", 0.95, 0.03 },
  };

  init_tests (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (lists); i++)
    {
      g_autofree char *path = g_strconcat ("/model/labelled-names/", lists[i].name, NULL);

      g_test_add_data_func (path, &lists[i], test_shares);
    }
  return g_test_run ();
}
