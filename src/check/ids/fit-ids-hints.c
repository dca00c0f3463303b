/* Points out what IDS allows, but the author of a specification hardly meant. */

#include "check/ids/fit-ids-private.h"

#include "base/fit-text.h"

/* For one specification. More would only repeat the advice. */
#define MAX_HINTS 10

/* Takes @message. */
static void
add_hint (GPtrArray *hints, const char *rule, char *message)
{
  gboolean is_needed = hints->len < MAX_HINTS;

  for (guint i = 0; is_needed && i < hints->len; i++)
    is_needed = !g_str_equal (((FitIdsFailure *) hints->pdata[i])->message, message);
  if (is_needed)
    fit_ids_failures_add (hints, rule, message);
  else
    g_free (message);
}

static void
add_anchors (GPtrArray *hints, const FitIdsConstraint *constraint)
{
  for (guint i = 0; constraint != NULL && i < constraint->patterns->len; i++)
    if (fit_ids_pattern_has_anchor (constraint->patterns->pdata[i]))
      {
        g_autofree char *shown =
            fit_text_excerpt (fit_ids_pattern_get_source (constraint->patterns->pdata[i]));

        add_hint (hints, "ids-pattern-anchor",
                  g_strdup_printf (_ ("In the pattern “%s”, ^ and $ are ordinary characters that "
                                      "the text must contain. Leave them out: a pattern always "
                                      "covers the whole text."),
                                   shown));
      }
}

static gboolean
is_any_case_of (const char *text, const char *word)
{
  return text != NULL && g_ascii_strcasecmp (text, word) == 0;
}

/* Where the data type is not given, only "true" and "false" in another case are suspect. */
static void
add_booleans (GPtrArray *hints, const FitIdsFacet *facet)
{
  const FitIdsConstraint *value = facet->value;
  gboolean is_boolean = is_any_case_of (facet->data_type, "IfcBoolean") ||
                        is_any_case_of (facet->data_type, "IfcLogical") ||
                        g_strcmp0 (value->base, "boolean") == 0;

  if (is_boolean && value->patterns->len > 0)
    add_hint (hints, "ids-boolean-spelling",
              g_strdup (_ ("A pattern never matches a yes-or-no value. Ask for “true” or “false” "
                           "instead.")));
  for (guint i = 0; i < value->values->len && (is_boolean || facet->data_type == NULL); i++)
    {
      const char *text = value->values->pdata[i];
      g_autofree char *shown = NULL;
      double number;

      if (fit_ids_parse_boolean (text, &number) ||
          !(is_boolean || is_any_case_of (text, "true") || is_any_case_of (text, "false")))
        continue;
      shown = fit_text_excerpt (text);
      add_hint (hints, "ids-boolean-spelling",
                g_strdup_printf (_ ("“%s” never matches a yes-or-no value. IDS writes those as "
                                    "“true” and “false”, in lower case."),
                                 shown));
    }
}

static void
add_facets (GPtrArray *hints, const GPtrArray *facets)
{
  for (guint i = 0; i < facets->len; i++)
    {
      const FitIdsFacet *facet = facets->pdata[i];

      add_anchors (hints, facet->set);
      add_anchors (hints, facet->name);
      add_anchors (hints, facet->value);
      if (facet->value != NULL &&
          (facet->kind == FIT_IDS_PROPERTY || facet->kind == FIT_IDS_ATTRIBUTE))
        add_booleans (hints, facet);
    }
}

GPtrArray *
fit_ids_specification_list_hints (const FitIdsSpecification *self, guint n_applicable)
{
  GPtrArray *hints = fit_ids_failures_new ();

  /* To find nothing is the very aim of a prohibition. */
  if (n_applicable == 0 && self->cardinality != FIT_IDS_PROHIBITED)
    add_hint (hints, "ids-applies-to-nothing",
              g_strdup (_ ("This applies to nothing in the model, so no values were checked.")));
  add_facets (hints, self->applicability);
  add_facets (hints, self->requirements);
  return hints;
}

char *
fit_ids_result_dup_hints (const FitIdsResult *self)
{
  GString *lines = g_string_new (NULL);

  for (guint i = 0; i < self->hints->len; i++)
    {
      g_string_append (lines, i > 0 ? "\n" : "");
      g_string_append_printf (lines, C_ ("requirement", "Hint: %s"),
                              ((FitIdsFailure *) self->hints->pdata[i])->message);
    }
  return g_string_free (lines, lines->len == 0);
}
