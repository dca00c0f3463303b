/* Where a file differs from what its version of IFC defines. */

#include "check/rules/fit-rules.h"

#include "base/fit-text.h"
#include "model/form/fit-repeated-property.h"
#include "schema/fit-value-validate.h"

typedef struct
{
  FitDocument *document;
  const FitForm *form;
  GPtrArray *findings;
} Check;

static void
mark_as_irregularity (FitFinding *finding, FitFix fix)
{
  finding->is_irregularity = TRUE;
  finding->fix = fix;
}

static char *
quote_value (const FitField *field)
{
  g_autofree char *text =
      fit_value_format (&field->spec, field->value, &(FitNotation){ .rounded = TRUE });

  return fit_text_excerpt (text);
}

static void
report_unreadable (const FitField *field, GPtrArray *findings)
{
  g_autofree char *shown = quote_value (field);
  FitFinding *finding;

  if (field->irregularities & FIT_IRREGULAR_NO_UNIT)
    finding = fit_findings_add (
        findings, field, "no-unit", FIT_SEVERITY_ERROR,
        _ ("The file gives this number no known unit. Enter it again with the right one."));
  else if (field->spec.choices != NULL)
    finding = fit_findings_add_printf (
        findings, field, "unknown-choice", FIT_SEVERITY_ERROR,
        _ ("“%s” is not one of the choices. Choose one from the list, or clear it."), shown);
  else
    finding = fit_findings_add_printf (
        findings, field, "invalid-value", FIT_SEVERITY_ERROR,
        _ ("“%s” is not a value that this field can hold. Replace it, or clear it."), shown);
  mark_as_irregularity (finding, FIT_FIX_NONE);
}

/* The first of the file's own texts that is not spelt as the choice it was taken for. */
static gboolean
find_misspelling (const FitField *field, guint *index)
{
  if (field->spec.choices == NULL || field->stored_value->n_items != field->value->n_items)
    return FALSE;
  for (*index = 0; *index < field->value->n_items; ++*index)
    if (g_strcmp0 (field->stored_value->items[*index].text, field->value->items[*index].text) != 0)
      return TRUE;
  return FALSE;
}

static void
check_storage (const FitField *field, FitFix fix, GPtrArray *findings)
{
  guint index;

  if (field->irregularities & FIT_IRREGULAR_KIND)
    mark_as_irregularity (
        field->stored_value->kind != field->spec.kind
            ? fit_findings_add (findings, field, "wrong-kind", FIT_SEVERITY_WARNING,
                                _ ("The file stores this as another kind of property than the "
                                   "standard’s, so other programs may misread it. Write it anew."))
            : fit_findings_add_printf (
                  findings, field, "wrong-type", FIT_SEVERITY_WARNING,
                  _ ("The file does not store this as %s, so other programs may misread it. Write "
                     "it anew."),
                  field->spec.type->name),
        fix);
  else if (find_misspelling (field, &index))
    {
      g_autofree char *found = fit_text_excerpt (field->stored_value->items[index].text);
      g_autofree char *wanted = fit_text_excerpt (field->value->items[index].text);

      fit_findings_add_printf (findings, field, "choice-spelling", FIT_SEVERITY_WARNING,
                               _ ("The file spells this choice “%s”, and other programs expect "
                                  "“%s”. Write it anew."),
                               found, wanted)
          ->fix = fix;
    }
}

static void
check_value (const FitField *field, gboolean is_certain, GPtrArray *findings)
{
  g_autoptr (GError) error = NULL;

  if (field->irregularities & FIT_IRREGULAR_VALUE)
    {
      report_unreadable (field, findings);
      return;
    }
  if (fit_value_validate (field->value, &field->spec, &error))
    fit_rules_check_plausibility (field, findings);
  else
    /* Translators: %s is a sentence such as "It must be greater than 0." */
    fit_findings_add_printf (findings, field, "out-of-range", FIT_SEVERITY_ERROR,
                             _ ("%s Correct the value, or clear it."), error->message);
  check_storage (field, is_certain && error == NULL ? FIT_FIX_REWRITE : FIT_FIX_NONE, findings);
}

static void
check_repetition (const FitField *field, FitRepetition repetition, GPtrArray *findings)
{
  gboolean is_simple = field->path[1] == NULL && field->spec.kind != FIT_VALUE_COMPLEX;
  const char *message = NULL;

  if (!repetition.agree)
    message = _ ("The file has this more than once, and the copies differ. Enter the right value, "
                 "which sets each.");
  else if (repetition.count > 1)
    message = _ ("The file has this more than once. Merge the copies.");
  else if (repetition.is_astray)
    message = _ ("This is in a second set of the same name, which other programs may pass over. "
                 "Merge the sets.");
  if (message != NULL)
    mark_as_irregularity (
        fit_findings_add (findings, field, "duplicate", FIT_SEVERITY_WARNING, message),
        repetition.agree && is_simple ? FIT_FIX_MERGE : FIT_FIX_NONE);
}

static void
check_name (const Check *check, const FitField *field, gboolean is_certain)
{
  const FitPropertyTemplate *definition = field->definition;
  gboolean is_same_set = g_str_equal (field->set_name, definition->set->name);

  mark_as_irregularity (
      fit_findings_add_printf (
          check->findings, field, "other-version-name", FIT_SEVERITY_WARNING,
          /* Translators: a name, a version such as IFC4, and that version's name for it. */
          _ ("%s is another version’s name, and programs that read %s look for %s. Rename it."),
          is_same_set ? field->name : field->set_name,
          fit_version_get_name (fit_document_get_version (check->document)),
          is_same_set ? definition->name : definition->set->name),
      is_certain ? FIT_FIX_RENAME : FIT_FIX_NONE);
}

/* Returns whether some version of the standard, or an owner, defines it. */
static gboolean
check_field (const Check *check, const FitSection *section, const FitField *field)
{
  FitRepetition repetition = { 1, TRUE, FALSE };
  gboolean is_known = field->definition != NULL;

  fit_rules_check_set_point (field, check->findings);
  if (!is_known &&
      fit_rules_check_other_version (check->document, check->form, field, check->findings))
    {
      fit_rules_check_plausibility (field, check->findings);
      return TRUE;
    }
  if (!is_known && section->definition == NULL)
    return FALSE;

  /* Only a field of the catalogue says that its set is there twice. */
  if (!is_known || field->irregularities & FIT_IRREGULAR_TWICE)
    repetition = fit_repeated_property_examine (check->document, check->form->terminal, field);
  /* check_units() reports those, once. */
  if (is_known && !(field->irregularities & FIT_IRREGULAR_UNITS_DIFFER))
    check_value (field, repetition.agree, check->findings);
  check_repetition (field, repetition, check->findings);
  if (is_known && field->irregularities & FIT_IRREGULAR_OTHER_NAME)
    check_name (check, field, repetition.agree);
  return is_known;
}

static void
report_misfit (const Check *check, const FitSetTemplate *set, const FitField *field)
{
  const FitTerminal *terminal = check->form->terminal;
  const char *message;

  if (!fit_set_template_is_for (set, terminal->family, fit_terminal_get_kind (terminal)))
    message = _ ("This set is for another kind of terminal. Change the kind, or clear the set’s "
                 "values.");
  else if (set->is_for_occurrences && terminal->role == FIT_ROLE_TYPE)
    message = _ ("This set is for installed terminals, not for a type. Enter its values on them, "
                 "and clear them here.");
  else
    message = _ ("This set is for another shape. Change the shape, or clear the set’s values.");
  fit_findings_add (check->findings, field, "set-does-not-apply", FIT_SEVERITY_WARNING, message);
}

/* Without a kind, a set of the terminal's own family may well be the right one. */
static gboolean
is_misfit (const FitSection *section, const FitTerminal *terminal)
{
  const FitSetTemplate *set = section->definition;

  if (section->applies || set == NULL || terminal->family == NULL)
    return FALSE;
  return fit_terminal_get_kind (terminal) != NULL ||
         (set->family != NULL && set->family != terminal->family) ||
         (set->is_for_occurrences && terminal->role == FIT_ROLE_TYPE);
}

static void
check_section (const Check *check, const FitSection *section)
{
  gboolean is_to_report = is_misfit (section, check->form->terminal);

  for (guint i = 0; i < section->fields->len; i++)
    {
      const FitField *field = section->fields->pdata[i];

      if (field->origin == FIT_ORIGIN_OWN && check_field (check, section, field) && is_to_report)
        {
          report_misfit (check, section->definition, field);
          is_to_report = FALSE;
        }
    }
}

/* It concerns the whole file, so not each installed terminal repeats it. */
static void
check_units (const Check *check)
{
  const char *conflict = check->form->terminal->type == NULL
                             ? fit_document_describe_conflicting_units (check->document)
                             : NULL;

  if (conflict != NULL)
    fit_findings_add (check->findings, NULL, "conflicting-units", FIT_SEVERITY_ERROR, conflict);
}

static void
check_global_id (const Check *check)
{
  const FitTerminal *terminal = check->form->terminal;
  const GPtrArray *namesakes = fit_document_find_namesakes (check->document, terminal->global_id);
  g_autofree char *other = NULL;

  if (namesakes == NULL)
    return;
  other =
      fit_text_excerpt (fit_terminal_get_title (namesakes->pdata[namesakes->pdata[0] == terminal]));
  fit_findings_add_printf (check->findings, NULL, "duplicate-id", FIT_SEVERITY_ERROR,
                           _ ("“%s” has the same GlobalId, so other programs cannot tell the two "
                              "apart. Ask for a new export of the model."),
                           other);
}

/* A hint, as no standard says that the places must agree. */
static void
check_places (const FitForm *form, GPtrArray *findings)
{
  for (guint i = 0; form->joined != NULL && i < form->joined->len; i++)
    {
      const FitField *field = form->joined->pdata[i];
      g_autofree char *message = NULL;

      if (field->origin != FIT_ORIGIN_OWN || !(field->irregularities & FIT_IRREGULAR_PLACES_DIFFER))
        continue;
      message = fit_field_describe_other_places (field);
      mark_as_irregularity (fit_findings_add_printf (findings, field, "places-differ",
                                                     FIT_SEVERITY_HINT, "%s", message),
                            FIT_FIX_NONE);
    }
}

void
fit_rules_check_standard (FitDocument *document, const FitForm *form, GPtrArray *findings)
{
  const Check check = { document, form->stored, findings };

  check_global_id (&check);
  check_units (&check);
  for (guint i = 0; i < form->attributes->len; i++)
    {
      const FitField *field = form->attributes->pdata[i];

      if (field->origin == FIT_ORIGIN_OWN && field->irregularities & FIT_IRREGULAR_VALUE)
        report_unreadable (field, findings);
    }
  for (guint i = 0; i < form->stored->sections->len; i++)
    check_section (&check, form->stored->sections->pdata[i]);
  check_places (form, findings);
}
