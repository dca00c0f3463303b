#include "model/edit/fit-edit.h"
#include "support/test-model.h"
#include "support/test-values.h"

static char *
make_model (const FitSetTemplate *set)
{
  const FitFamily *family = set->family != NULL ? set->family : fit_family_find ("air");
  g_autofree char *entity = g_ascii_strup (family->type_entity, -1);

  return g_strdup_printf (MODEL ("%s", MILLIMETRE_PROJECT
                                 "#4=IFCOWNERHISTORY($,$,$,.NOCHANGE.,$,$,$,1);\n"
                                 "#5=%s('t',#4,'Type',$,$,$,$,$,$,.%s.);\n"
                                 "#6=IFCFLOWTERMINAL('o',#4,'Occurrence',$,$,$,$,$);\n"
                                 "#7=IFCRELDEFINESBYTYPE('r',#4,$,$,(#6),#5);\n"),
                          fit_version_get_name (set->version), entity,
                          set->kind != NULL ? set->kind : FIT_KIND_NOT_DEFINED);
}

static void
check_property (const FitPropertyTemplate *property, GRand *random)
{
  const char *terminal = property->set->is_for_occurrences ? "Occurrence" : "Type";
  g_autofree char *name = g_strconcat (property->set->name, ".", property->name, NULL);
  g_autofree char *pattern = g_strconcat ("*=IFCPROPERTY*VALUE('", property->name, "',*", NULL);
  g_autofree char *text = make_model (property->set);
  g_autoptr (FitDocument) document = open_text (text);
  g_autoptr (FitDocument) reopened = NULL;
  g_autoptr (FitField) field = find_field (document, terminal, name);
  g_autoptr (FitField) saved = NULL;
  g_autoptr (FitValue) value = random_value (random, &property->spec);
  g_autoptr (GError) error = NULL;

  fit_edit_set (document, find_terminal (document, terminal), field, value, &error);
  g_assert_no_error (error);
  assert_line (document, pattern);
  assert_sound (document);

  reopened = reopen (document);
  saved = find_field (reopened, terminal, name);
  check_text_at (__FILE__, __LINE__, fit_value_identical (saved->value, value), name, "should be",
                 "read back");
  g_assert_cmpuint (saved->irregularities, ==, 0);

  g_assert_true (fit_edit_set (reopened, find_terminal (reopened, terminal), saved, NULL, NULL));
  assert_lines (reopened, pattern, 0);
  assert_lines (reopened, "*=IFCPROPERTYSET(*", 0);
  assert_sound (reopened);
}

static void
test_every_property_is_set_read_back_and_cleared (void)
{
  g_autoptr (GRand) random = seeded_random ();

  for (FitVersion version = 0; version < FIT_N_VERSIONS; version++)
    {
      g_autoptr (GPtrArray) properties = list_catalogue (version);

      for (guint i = 0; i < properties->len; i++)
        check_property (properties->pdata[i], random);
    }
}

/* Every other terminal's own values, as one text. */
static char *
describe_others (FitDocument *document, const FitTerminal *edited)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < terminals->len; i++)
    {
      g_autoptr (FitForm) form = fit_form_new (document, terminals->pdata[i]);
      g_autoptr (GPtrArray) fields = fit_form_list_properties (form);

      for (guint j = 0; form->terminal != edited && j < fields->len; j++)
        {
          const FitField *field = fields->pdata[j];

          for (guint k = 0; field->stored_value != NULL && k < field->stored_value->n_items; k++)
            g_string_append_printf (
                text, "%u %s %g %s\n", i, field->key, field->stored_value->items[k].number,
                field->stored_value->items[k].text != NULL ? field->stored_value->items[k].text
                                                           : "");
        }
    }
  return g_string_free (text, FALSE);
}

static void
edit_at_random (FitDocument *document, GRand *random)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);
  FitTerminal *terminal = terminals->pdata[g_rand_int (random) % terminals->len];
  g_autofree char *others = describe_others (document, terminal);
  g_autoptr (FitForm) form = fit_form_new (document, terminal);
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form);
  const FitField *field = fields->pdata[g_rand_int (random) % fields->len];
  g_autoptr (FitValue) value = NULL;
  g_autoptr (GError) error = NULL;

  for (int tries = 0; tries < 8 && !field->is_stored; tries++)
    field = fields->pdata[g_rand_int (random) % fields->len];
  if (g_rand_int (random) % 3 != 0)
    value = random_value (random, &field->spec);
  fit_edit_set (document, terminal, field, value, &error);
  g_assert_no_error (error);
  assert_text (describe_others (document, terminal), others);
  assert_sound (document);
}

static void
test_random_edits_reach_no_other_and_undo_to_the_same_bytes (void)
{
  static const char *const fixtures[] = { "shared-sets.ifc", "us-units.ifc", "irregular.ifc" };
  g_autoptr (GRand) random = seeded_random ();

  for (gsize run = 0; run < G_N_ELEMENTS (fixtures) * 3; run++)
    {
      g_autoptr (FitDocument) document = open_fixture (fixtures[run % G_N_ELEMENTS (fixtures)]);
      g_autofree char *original = saved_text (document);
      g_autofree char *edited = NULL;

      for (int i = 0; i < 30; i++)
        {
          if (i % 7 == 6 && fit_document_can_undo (document))
            fit_document_undo (document);
          edit_at_random (document, random);
        }
      while (fit_document_can_redo (document))
        fit_document_redo (document);
      edited = saved_text (document);
      g_assert_cmpstr (edited, !=, original);

      while (fit_document_can_undo (document))
        fit_document_undo (document);
      assert_text (saved_text (document), original);
      g_assert_false (fit_document_is_modified (document));
      while (fit_document_can_redo (document))
        fit_document_redo (document);
      assert_text (saved_text (document), edited);
    }
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/catalogue/every-property-is-set-read-back-and-cleared",
                   test_every_property_is_set_read_back_and_cleared);
  g_test_add_func ("/model/catalogue/random-edits-reach-no-other-and-undo-to-the-same-bytes",
                   test_random_edits_reach_no_other_and_undo_to_the_same_bytes);
  return g_test_run ();
}
