#include "check/fit-completeness.h"

#include "base/fit-facts.h"
#include "check/rules/fit-rules.h"

#define AIR "Pset_AirTerminalTypeCommon."
#define BASIN "Pset_SanitaryTerminalTypeWashHandBasin."
#define CISTERN "Pset_SanitaryTerminalTypeCistern."
#define SINK "Pset_SanitaryTerminalTypeSink."

/* Fields that make sense only while another has one of these choices, or only while it has not. */
static const struct
{
  const char *key;
  const char *decider;
  const char *choices;
  gboolean is_needed_then;
} conditions[] = {
  { BASIN "MountingOffset", BASIN "Mounting", "COUNTERTOP", TRUE },
  { SINK "MountingOffset", SINK "Mounting", "COUNTERTOP", TRUE },
  { CISTERN "CisternCapacity", CISTERN "CisternHeight", "NONE", FALSE },
  { CISTERN "FlushRate", CISTERN "CisternHeight", "NONE", FALSE },
  { AIR "SlotWidth", AIR "Shape", "SLOT", TRUE },
  { AIR "SlotLength", AIR "Shape", "SLOT", TRUE },
  { AIR "NumberOfSlots", AIR "Shape", "SLOT", TRUE },
  { AIR "CoreSetHorizontal", AIR "CoreType", "NONE", FALSE },
  { AIR "CoreSetVertical", AIR "CoreType", "NONE", FALSE },
  { AIR "FinishColor", AIR "FinishType", "NONE", FALSE },
  { AIR "AirFlowrateVersusFlowControlElement", AIR "FlowControlType", "NONE", FALSE },
};

static gboolean
makes_sense (const FitForm *form, const FitField *field)
{
  for (gsize i = 0; i < G_N_ELEMENTS (conditions); i++)
    if (g_str_equal (conditions[i].key, field->key))
      {
        const FitField *decider = fit_form_find (form, conditions[i].decider);

        return conditions[i].is_needed_then ==
               (decider != NULL && decider->value != NULL &&
                fit_rules_match_choices (decider->value, conditions[i].choices));
      }
  return TRUE;
}

/* Of FitField, whether filled in or not. */
static GPtrArray *
list_expected (const FitForm *form)
{
  gboolean is_typed = form->terminal->type != NULL;
  GPtrArray *expected = g_ptr_array_new ();

  for (guint i = 0; i < form->attributes->len; i++)
    {
      FitField *field = form->attributes->pdata[i];

      if (field->is_required || (!is_typed && g_str_equal (field->key, FIT_ATTRIBUTE_KIND)))
        g_ptr_array_add (expected, field);
    }
  for (guint i = 0; i < form->stored->sections->len; i++)
    {
      const FitSection *section = form->stored->sections->pdata[i];
      const FitSetTemplate *set = section->definition;
      gboolean counts =
          set != NULL && set->is_main && section->applies && (!is_typed || set->is_for_occurrences);

      for (guint j = 0; j < section->fields->len; j++)
        {
          FitField *field = section->fields->pdata[j];

          if (field->spec.kind != FIT_VALUE_COMPLEX &&
              (field->is_required || (counts && field->definition != NULL &&
                                      (fit_field_is_filled (field) || makes_sense (form, field)))))
            g_ptr_array_add (expected, field);
        }
    }
  return expected;
}

/* It has no field for a kind until it has a type, and the kind is missing all the same. */
static gboolean
lacks_a_type (const FitForm *form)
{
  return form->terminal->role == FIT_ROLE_CANDIDATE;
}

void
fit_rules_check_missing_values (const FitForm *form, GPtrArray *findings)
{
  g_autoptr (GPtrArray) expected = list_expected (form);

  if (lacks_a_type (form))
    fit_findings_add (findings, NULL, "missing-kind", FIT_SEVERITY_HINT,
                      _ ("The model does not say what this is. If it is a sanitary or an air "
                         "terminal, give it a type."));
  for (guint i = 0; i < expected->len; i++)
    {
      const FitField *field = expected->pdata[i];

      /* A requirement that is not met says so itself. */
      if (fit_field_is_filled (field) || field->is_required)
        continue;
      if (fit_field_is_attribute (field, FIT_ATTRIBUTE_KIND))
        fit_findings_add (findings, field, "missing-kind", FIT_SEVERITY_HINT,
                          _ ("The kind is not set. Choose it to get the fields that go with it."));
      else
        fit_findings_add (findings, field, "missing-value", FIT_SEVERITY_HINT,
                          _ ("This is not filled in. Enter it if you know it."));
    }
}

FitCompleteness
fit_completeness_of_form (const FitForm *form)
{
  g_autoptr (GPtrArray) expected = list_expected (form);
  FitCompleteness completeness = { 0, expected->len + lacks_a_type (form) };

  for (guint i = 0; i < expected->len; i++)
    completeness.n_filled += fit_field_is_filled (expected->pdata[i]);
  return completeness;
}

void
fit_completeness_add (FitCompleteness *self, FitCompleteness other)
{
  self->n_filled += other.n_filled;
  self->n_expected += other.n_expected;
}

guint
fit_completeness_get_percent (FitCompleteness self)
{
  return self.n_expected > 0 ? (guint) (self.n_filled * G_GUINT64_CONSTANT (100) / self.n_expected)
                             : 100;
}

char *
fit_completeness_format (FitCompleteness self)
{
  /* Translators: a percentage. */
  return g_strdup_printf (_ ("%u%%"), fit_completeness_get_percent (self));
}

void
fit_completeness_append (GString *line, FitCompleteness self)
{
  g_autofree char *percent = fit_completeness_format (self);

  if (self.n_expected > 0)
    /* Translators: %s is a percentage, such as "75%". */
    fit_facts_append_printf (line, _ ("%s complete"), percent);
}
