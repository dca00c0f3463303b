#include "check/rules/fit-rule.h"

#include "base/fit-i18n.h"

/* The first pattern that fits counts. */
static const struct
{
  const char *pattern;
  const char *label;
} labels[] = {
  { "invalid-value", NC_ ("rule", "Unreadable value") },
  { "unknown-choice", NC_ ("rule", "Unknown choice") },
  { "no-unit", NC_ ("rule", "No unit") },
  { "out-of-range", NC_ ("rule", "Out of range") },
  { "wrong-kind", NC_ ("rule", "Wrong kind of property") },
  { "wrong-type", NC_ ("rule", "Wrong data type") },
  { "choice-spelling", NC_ ("rule", "Spelling of a choice") },
  { "duplicate", NC_ ("rule", "Duplicate") },
  { "places-differ", NC_ ("rule", "Contradicting values") },
  { "duplicate-id", NC_ ("rule", "Repeated GlobalId") },
  { "same-spot", NC_ ("rule", "At one spot") },
  { "other-version-name", NC_ ("rule", "Another version’s name") },
  { "not-in-this-version", NC_ ("rule", "Another version’s property") },
  { "retired-property", NC_ ("rule", "Retired property") },
  { "set-does-not-apply", NC_ ("rule", "Set does not fit") },
  { "implausible-value", NC_ ("rule", "Implausible value") },
  { "set-point-outside-range", NC_ ("rule", "Set point") },
  { "conflicting-units", NC_ ("rule", "Conflicting units") },
  { "repeated-serial-number", NC_ ("rule", "Repeated serial number") },
  { "repeated-asset-tag", NC_ ("rule", "Repeated asset tag") },
  { "warranty-dates", NC_ ("rule", "Warranty dates") },
  { "missing-for-handover", NC_ ("rule", "Missing for the handover") },
  { "missing-kind", NC_ ("rule", "Missing kind") },
  { "missing-value", NC_ ("rule", "Missing value") },
  { "ids-*", NC_ ("rule", "Owner’s requirements") },
  { "*flush*", NC_ ("rule", "Flushing") },
  { "hand-rinse-*", NC_ ("rule", "Hand-rinse basin") },
  { "*mounting*", NC_ ("rule", "Mounting") },
  { "slot-*", NC_ ("rule", "Slot") },
  { "diffusion-index", NC_ ("rule", "Air diffusion index") },
  { "*flow*", NC_ ("rule", "Air flow") },
};

const char *
fit_rule_get_label (const char *rule)
{
  for (gsize i = 0; i < G_N_ELEMENTS (labels); i++)
    if (g_pattern_match_simple (labels[i].pattern, rule))
      return C_ ("rule", labels[i].label);
  return rule;
}

const char *const *
fit_rule_list_fixable (void)
{
  static const char *const rules[] = {
    "wrong-kind",         "wrong-type",          "choice-spelling",  "duplicate",
    "other-version-name", "not-in-this-version", "retired-property", NULL,
  };

  return rules;
}
