/* Where a file differs from what its version of IFC defines. */

#include "check/fit-rules.h"

#include "schema/fit-validate.h"

/* The first three exclude each other, and the first that applies says the most. */
static const struct
{
  FitIrregularity flag;
  const char *rule;
  FitSeverity severity;
  guint hidden_by;
} irregularities[] = {
  { FIT_IRREGULAR_NO_UNIT, "no-unit", FIT_SEVERITY_ERROR, 0 },
  { FIT_IRREGULAR_VALUE, "invalid-value", FIT_SEVERITY_ERROR, FIT_IRREGULAR_NO_UNIT },
  { FIT_IRREGULAR_KIND, "wrong-type", FIT_SEVERITY_WARNING, FIT_IRREGULAR_VALUE },
  { FIT_IRREGULAR_TWICE, "duplicate", FIT_SEVERITY_WARNING, 0 },
  { FIT_IRREGULAR_OTHER_NAME, "other-version-name", FIT_SEVERITY_WARNING, 0 },
};

static void
check_irregularities (const FitField *field, GPtrArray *findings)
{
  for (gsize i = 0; i < G_N_ELEMENTS (irregularities); i++)
    {
      FitField alone = *field;
      g_autofree char *message = NULL;

      if (!(field->irregularities & irregularities[i].flag) ||
          field->irregularities & irregularities[i].hidden_by)
        continue;
      alone.irregularities = irregularities[i].flag;
      alone.is_placeholder = FALSE;
      message = fit_field_describe_irregularities (&alone);
      fit_findings_add (findings, field, irregularities[i].rule, irregularities[i].severity,
                        message)
          ->is_irregularity = TRUE;
    }
}

static void
check_range (const FitField *field, GPtrArray *findings)
{
  g_autoptr (GError) error = NULL;

  if (!(field->irregularities & FIT_IRREGULAR_VALUE) &&
      !fit_value_validate (field->value, &field->spec, &error))
    fit_findings_add (findings, field, "out-of-range", FIT_SEVERITY_ERROR, error->message);
}

static void
check_section (const FitSection *section, gboolean has_kind, FitVersion version,
               GPtrArray *findings)
{
  gboolean is_out_of_place = !section->applies && has_kind;

  for (guint i = 0; i < section->fields->len; i++)
    {
      const FitField *field = section->fields->pdata[i];
      g_autofree char *retired = NULL;

      if (field->origin != FIT_ORIGIN_OWN ||
          (field->definition == NULL && field->spec.concept_name == NULL))
        continue;
      if (is_out_of_place)
        fit_findings_add (findings, field, "set-does-not-apply", FIT_SEVERITY_WARNING,
                          _ ("This set is for another kind of terminal, or only for installed "
                             "ones. Change the kind, or clear the set’s values."));
      is_out_of_place = FALSE;

      if (field->definition != NULL)
        {
          check_irregularities (field, findings);
          check_range (field, findings);
          continue;
        }
      retired = g_strdup_printf (
          _ ("%s does not have this property in this set, so other programs may not find it."),
          fit_version_get_name (version));
      fit_findings_add (findings, field, "not-in-this-version", FIT_SEVERITY_WARNING, retired);
    }
}

void
fit_check_standard_rules (FitDocument *document, const FitForm *form, GPtrArray *findings)
{
  FitVersion version = fit_document_get_version (document);

  for (guint i = 0; i < form->attributes->len; i++)
    if (((FitField *) form->attributes->pdata[i])->origin == FIT_ORIGIN_OWN)
      check_irregularities (form->attributes->pdata[i], findings);
  for (guint i = 0; i < form->sections->len; i++)
    check_section (form->sections->pdata[i], fit_terminal_get_kind (form->terminal) != NULL,
                   version, findings);
}
