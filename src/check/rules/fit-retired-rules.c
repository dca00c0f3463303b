/* Properties that belong to another version of IFC, above all those that IFC4 retired. */

#include "check/rules/fit-rules.h"

#include "model/form/fit-repeated-property.h"
#include "schema/fit-labels.h"
#include "schema/fit-value-conform.h"
#include "schema/fit-value-validate.h"

#define SANITARY "Pset_SanitaryTerminalType"
#define COMMON SANITARY "Common"

typedef struct
{
  const char *name;      /* in any of the sets of one kind */
  const char *successor; /* a concept; NULL for a material, which is no property any more */
} Retired;

static const Retired retired[] = {
  { "NominalLength", COMMON ".NominalLength" },
  { "NominalWidth", COMMON ".NominalWidth" },
  { "NominalDepth", COMMON ".NominalDepth" },
  { "Color", COMMON ".Color" },
  { "Colour", COMMON ".Color" },
  { "PanColor", COMMON ".Color" },
  { "UrinalColor", COMMON ".Color" },
  { "CisternColor", COMMON ".Color" },
  { "SeatColor", COMMON ".Color" },
  { "Material" },
  { "MaterialThickness" },
  { "PanMaterial" },
  { "UrinalMaterial" },
  { "CisternMaterial" },
  { "SeatMaterial" },
};

static const Retired *
find_retired (const FitField *field, FitVersion version)
{
  if (version == FIT_IFC2X3 ||
      (!g_str_has_prefix (field->set_name, SANITARY) &&
       !g_str_equal (field->key, "Pset_AirTerminalTypeCommon.Material")) ||
      fit_catalogue_find_set (FIT_IFC2X3, field->set_name) == NULL)
    return NULL;
  for (gsize i = 0; i < G_N_ELEMENTS (retired); i++)
    if (g_str_equal (retired[i].name, field->name))
      return &retired[i];
  return NULL;
}

const FitField *
fit_rules_find_successor (const FitForm *form, const FitField *field, FitVersion version)
{
  const Retired *entry = find_retired (field, version);
  const char *concept_name = entry != NULL ? entry->successor : field->spec.concept_name;
  const FitField *successor =
      concept_name != NULL ? fit_form_find (form->stored, concept_name) : NULL;

  return successor != NULL && successor->definition != NULL ? successor : NULL;
}

/* The colour of a cistern need not be that of the pan that lists it. */
static gboolean
is_about_terminal (const FitField *field, const FitTerminal *terminal)
{
  const FitSetTemplate *set = fit_catalogue_find_set (FIT_IFC2X3, field->set_name);
  const char *kind = fit_terminal_get_kind (terminal);

  return set != NULL &&
         fit_set_template_is_for (set, terminal->family, kind != NULL ? kind : set->kind);
}

static char *
advise_on_move (FitDocument *document, const FitForm *form, const FitField *field,
                const FitField *successor, FitFix *fix)
{
  g_autoptr (FitValue) value = fit_value_conform (field->value, &successor->spec);
  const char *label = fit_field_get_label (successor, NULL);
  const char *set = fit_label_set (successor->set_name, NULL);

  if (set == NULL)
    set = successor->set_name;
  if (value == NULL || field->is_placeholder || !is_about_terminal (field, form->terminal) ||
      !fit_value_validate (value, &successor->spec, NULL) ||
      (field->irregularities & FIT_IRREGULAR_TWICE &&
       !fit_repeated_property_examine (document, form->terminal, field).agree))
    return g_strdup_printf (_ ("Enter the right value as “%s” under “%s”, and clear this one."),
                            label, set);
  if (successor->stored_value != NULL &&
      (successor->origin != FIT_ORIGIN_OWN || !fit_value_equal (value, successor->value) ||
       !fit_repeated_property_examine (document, form->terminal, successor).agree))
    return g_strdup_printf (
        _ ("“%s” under “%s” has another value. Keep the right one there, and clear this one."),
        label, set);
  *fix = FIT_FIX_MOVE;
  return g_strdup_printf (_ ("Move it to “%s” under “%s”."), label, set);
}

gboolean
fit_rules_check_other_version (FitDocument *document, const FitForm *form, const FitField *field,
                               GPtrArray *findings)
{
  FitVersion version = fit_document_get_version (document);
  const Retired *entry = find_retired (field, version);
  const FitField *successor;
  g_autofree char *fault = NULL;
  g_autofree char *advice = NULL;
  FitFix fix = FIT_FIX_NONE;

  if (entry == NULL && field->spec.concept_name == NULL)
    return FALSE;
  successor = fit_rules_find_successor (form, field, version);
  if (entry != NULL)
    fault = g_strdup (_ ("IFC4 retired this property, so other programs may not find it."));
  else
    fault = g_strdup_printf (
        _ ("%s does not have this property in this set, so other programs may not find it."),
        fit_version_get_name (version));

  if (successor != NULL)
    advice = advise_on_move (document, form, field, successor, &fix);
  else if (entry != NULL && entry->successor == NULL)
    advice = g_strdup (
        _ ("Assign the material in the program that made the model, and then clear this."));
  else if (fit_field_get_place (field) != NULL &&
           fit_field_get_place (field)->fact->homes[version] != NULL)
    advice = g_strdup (_ ("Programs that write COBie keep it here, so it can stay."));
  else
    advice = g_strdup (_ ("Clear it unless somebody relies on it."));

  /* Translators: two sentences: what is wrong, and what to do. */
  fit_findings_add_printf (findings, field,
                           entry != NULL ? "retired-property" : "not-in-this-version",
                           FIT_SEVERITY_WARNING, C_ ("two sentences", "%s %s"), fault, advice)
      ->fix = fix;
  return TRUE;
}
